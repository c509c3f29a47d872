#include "views/views.h"

#include <algorithm>

#include "base/utf8.h"
#include "tree/hunks.h"
#include "tree/sections.h"
#include "tree/table_language.h"
#include "views/byte_views.h"
#include "views/hunk_views.h"
#include "views/inner_views.h"
#include "views/selection.h"

namespace whittle::inline views {
namespace {

std::vector<FilePart> filesOf(const Tree& tree) {
  if (tree.sections.empty())
    return {{tree, *tree.language, tree.text, 0, static_cast<uint32_t>(tree.tokens.size())}};
  std::vector<FilePart> files;
  for (const Section& section : tree.sections) {
    if (!section.entry->language) continue;
    files.push_back({tree, *section.entry->language, textOf(tree, section), section.marker + 1,
                     ownEndOf(tree, section), section.node, section.entry->symbols});
  }
  return files;
}

/// A record of text with a binary header is mostly taken for text.
bool hasControlBytes(std::string_view text) {
  return std::ranges::any_of(
      text, [](char c) { return static_cast<unsigned char>(c) < ' ' && !isBlank(c) && c != '\x1B'; });
}

bool hasUnparsed(const FilePart& file) {
  const Nodes& nodes = file.tree.nodes;
  for (NodeIndex node = file.node; node < nodes[file.node].end; ++node) {
    if (nodes[node].slot == kLoose) return true;
  }
  return false;
}

/// Whole lines go, byte for byte, whatever brackets and indentation say.
void addLineView(std::string_view text, Views& views) {
  std::vector<std::string_view> lines = linesOf(text);
  if (lines.size() < 2) return;
  const size_t count = lines.size();
  const auto write = [text, lines = std::move(lines)](const Kept& kept) {
    std::string left;
    for (size_t line = 0; line < lines.size(); ++line) left += kept[line] ? lines[line] : "";
    if (!text.ends_with('\n') && left.ends_with('\n')) left.pop_back();
    return left;
  };
  views.push_back(selectionOf("lines", text, flatParts(count), write));
}

void addTableView(const FilePart& file, Views& views) {
  if (!file.language.hints().cellSeparators.empty() || !looksLikeTable(file.text)) return;
  views.push_back({.name = "table",
                   .kind = View::Kind::Reading,
                   .stretch = file.text,
                   .text = std::string(file.text),
                   .language = tableLanguage,
                   .encode = [](std::string_view text) { return std::string(text); }});
}

}  // namespace

Views viewsBeforeSearch(const Tree& tree) {
  Views views;
  for (const FilePart& file : filesOf(tree)) {
    const Medium medium = file.language.hints().medium;
    if (medium == Medium::Lines) addHunkViews(file.text, views);
    if (medium == Medium::Bytes || (medium == Medium::Lines && hasControlBytes(file.text)))
      addByteViews(file.text, medium, views);
  }
  return views;
}

Views viewsAfterSearch(const Tree& tree, const LanguageFinder& findLanguage) {
  Views views;
  for (const FilePart& file : filesOf(tree)) {
    const Medium medium = file.language.hints().medium;
    if (medium == Medium::Bytes) continue;
    // These come first, since the others may take away the line that ends an inner text.
    addInnerViews(file, findLanguage, views);
    if (medium == Medium::Lines || hasUnparsed(file)) addLineView(file.text, views);
    if (medium == Medium::Lines) addTableView(file, views);
  }
  return views;
}

std::span<const std::string_view> viewNames() {
  static constexpr std::string_view kNames[] = {"hunks", "blocks", "lengths", "zeros",
                                                "lines", "table",  "inner"};
  return kNames;
}

}  // namespace whittle::inline views

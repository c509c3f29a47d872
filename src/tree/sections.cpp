#include "tree/sections.h"

#include <algorithm>

namespace whittle::inline tree {
namespace {

std::vector<Section>::const_iterator firstSectionFrom(const Tree& tree, uint32_t token) {
  return std::ranges::lower_bound(tree.sections, token, {}, &Section::marker);
}

uint32_t firstMarkerFrom(const Tree& tree, uint32_t token) {
  const auto section = firstSectionFrom(tree, token);
  return section == tree.sections.end() ? tree.tokens.size() : section->marker;
}

}  // namespace

uint32_t ownEndOf(const Tree& tree, const Section& section) {
  return &section == &tree.sections.back() ? tree.tokens.size() : (&section + 1)->marker;
}

std::string_view textOf(const Tree& tree, const Section& section) {
  const uint32_t after = ownEndOf(tree, section);
  const size_t begin = tree.tokens[section.marker].end;
  const size_t end = after == tree.tokens.size() ? tree.text.size() : tree.tokens[after].begin;
  return std::string_view(tree.text).substr(begin, end - begin);
}

const Section* sectionAt(const Tree& tree, uint32_t token) {
  const auto after = firstSectionFrom(tree, token + 1);
  return after == tree.sections.begin() ? nullptr : &*(after - 1);
}

bool holdsMarker(const Tree& tree, uint32_t first, uint32_t last) {
  return firstMarkerFrom(tree, first) < last;
}

std::vector<std::string> variantsByFile(const Tree& tree,
                                        std::vector<std::string> (*variantsOf)(const Tree&)) {
  std::vector<std::string> texts;
  for (const Section& section : tree.sections) {
    const std::string own(textOf(tree, section));
    std::vector<std::string> variants;
    if (section.entry->language) variants = variantsOf(section.entry->language->parse(own));
    while (texts.size() < variants.size())
      texts.push_back(tree.text.substr(0, tree.tokens[section.marker].begin));
    for (size_t i = 0; i < texts.size(); ++i)
      texts[i].append(tree.textOf(section.marker)).append(i < variants.size() ? variants[i] : own);
  }
  return texts;
}

std::vector<Cut> withinSections(const Tree& tree, const std::vector<Cut>& cuts) {
  std::vector<Cut> kept;
  const auto keep = [&](Cut cut) {
    if (!kept.empty() && cut.first < kept.back().last) cut = {kept.back().last, cut.last};
    if (cut.first < cut.last) kept.push_back(cut);
  };
  for (Cut cut : cuts) {
    if (cut.pieces && holdsMarker(tree, cut.first, cut.last)) continue;
    for (auto section = firstSectionFrom(tree, cut.first);
         section != tree.sections.end() && section->marker < cut.last; ++section) {
      if (!section->entry->stays && tree.nodes[section->node].last <= cut.last) {
        cut.last = std::max(cut.last, section->last);
      } else {
        keep({cut.first, section->marker});
        cut.first = section->marker + 1;
      }
    }
    keep(cut);
  }
  return kept;
}

void locateSections(Tree& tree) {
  auto next = tree.sections.begin();
  for (NodeIndex index = 0; next != tree.sections.end(); ++index) {
    const Node node = tree.nodes[index];
    if (node.kind != NodeKind::Leaf || tree.tokens[node.first].role != Role::Marker) continue;
    next->node = node.parent;
    next->marker = node.first;
    ++next;
  }
  for (Section& section : tree.sections) section.last = firstMarkerFrom(tree, tree.nodes[section.node].last);
}

}  // namespace whittle::inline tree

#include "cli/languages.h"

#include <algorithm>

#include "cli/values.h"
#include "cli/wording.h"

namespace whittle::cli {
namespace {

constexpr std::pair<std::string_view, std::string_view> kPersesNames[] = {
    {"python3", "python"}, {"smtlibv2", "smtlib"}, {"sqlite", "sql"}, {"mysql", "sql"}, {"line", "text"}};

/// Perses's name for a language counts unless the user has a language of that name.
std::string ownName(const std::string& name, const Catalog& catalog) {
  for (const auto& [theirs, ours] : kPersesNames) {
    if (lowerCase(name) != theirs) continue;
    const auto isNamed = [&](const LanguageListing& listing) { return listing.name == name; };
    if (std::ranges::none_of(catalog.list(), isNamed)) return std::string(ours);
  }
  return name;
}

}  // namespace

Languages::Languages(const Options& options, Console& console)
    : options_(options),
      catalog_(options.languagePath, [&console](const std::string& line) { console.note(line); }) {}

LanguagePtr Languages::forFile(const fs::path& file, std::string_view text) {
  if (chosen_ == nullptr && !options_.grammar.empty()) {
    chosen_ = catalog_.fromGrammar(options_.grammar, options_.startRule, text);
  } else if (chosen_ == nullptr && !options_.language.empty()) {
    chosen_ = catalog_.named(ownName(options_.language, catalog_), options_.startRule);
  }
  return chosen_ != nullptr ? chosen_ : catalog_.forFile(file, text, options_.startRule);
}

std::string describeUnparsed(const fs::path& file, const Tree& tree) {
  const Unparsed& first = tree.unparsed.front();
  const Position position = positionAt(tree.text, first.at);
  std::string text = shownPath(file) + ":" + std::to_string(position.line) + ":" +
                     std::to_string(position.column) + ": " + first.cause;
  if (tree.unparsed.size() > 1) text += " (and " + counted(std::ssize(tree.unparsed) - 1, "more place") + ")";
  return text;
}

}  // namespace whittle::cli

#include "inputs/language_choice.h"

#include <algorithm>

#include "base/wording.h"
#include "base/words.h"
#include "parse/grammar_language.h"

namespace whittle::inline inputs {
namespace {

constexpr std::pair<std::string_view, std::string_view> kPersesNames[] = {
    {"python3", "python"}, {"smtlibv2", "smtlib"}, {"sqlite", "sql"},
    {"mysql", "sql"},      {"line", "text"},       {"system_verilog", "systemverilog"}};

/// Perses's name for a language counts unless the user has a language of that name.
std::string ownName(const std::string& name, const Languages& languages) {
  for (const auto& [theirs, ours] : kPersesNames) {
    if (lowerCase(name) != theirs) continue;
    const auto isNamed = [&](const LanguageListing& listing) { return listing.name == name; };
    if (std::ranges::none_of(languages.list(), isNamed)) return std::string(ours);
  }
  return name;
}

}  // namespace

LanguageChoice::LanguageChoice(const InputOptions& options, Notify notify)
    : options_(options), languages_(options.languagePath, std::move(notify), options.runsGrammarCode) {}

LanguagePtr LanguageChoice::forFile(const fs::path& file, std::string_view text) {
  if (chosen_ == nullptr && !options_.grammar.empty()) {
    chosen_ = languages_.fromGrammar(options_.grammar, options_.startRule, text);
  } else if (chosen_ == nullptr && !options_.language.empty()) {
    chosen_ = languages_.named(ownName(options_.language, languages_), options_.startRule);
  }
  return chosen_ != nullptr ? chosen_ : languages_.forFile(file, text, options_.startRule);
}

std::string describeUnparsed(const fs::path& file, const Tree& tree) {
  const Unparsed& first = tree.unparsed.front();
  const Position position = positionAt(tree.text, first.at);
  std::string text = shownPath(file) + ":" + std::to_string(position.line) + ":" +
                     std::to_string(position.column) + ": " + first.cause;
  if (tree.unparsed.size() > 1) text += " (and " + counted(std::ssize(tree.unparsed) - 1, "more place") + ")";
  const auto* grammar = dynamic_cast<const GrammarLanguage*>(tree.language);
  if (grammar && grammar->skipsCode())
    text += " (the grammar has code: --run-grammar-code runs it, with your rights)";
  return text;
}

}  // namespace whittle::inline inputs

#include "parse/languages.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/error.h"
#include "base/text_form.h"
#include "base/words.h"
#include "grammar/code_host.h"
#include "grammar/grammar_cache.h"
#include "grammar/recognition.h"
#include "parse/grammar_language.h"
#include "tree/diff_language.h"
#include "tree/plain_languages.h"
#include "tree/table_language.h"

namespace whittle::inline parse {

namespace fs = std::filesystem;

namespace {

/// A guess must leave fewer bytes unparsed.
size_t limitForGuess(std::string_view text) {
  constexpr double kMostUnparsed = 0.1;
  return std::ceil(kMostUnparsed * static_cast<double>(text.size()));
}

}  // namespace

Languages::Languages(const std::vector<fs::path>& languagePath, Notify notify, bool runsCode)
    : notify_(notify ? std::move(notify) : [](const std::string&) {}),
      runsCode_(runsCode),
      catalog_(readCatalog(languagePath, notify_)),
      text_(textLanguage()),
      binary_(binaryLanguage()) {}

LanguagePtr Languages::make(CatalogEntry entry, const std::string& startRule, std::string_view sample) const {
  Manifest& manifest = entry.manifest;
  if (manifest.reader != Manifest::Reader::Grammar)
    return manifest.reader == Manifest::Reader::Table ? tableLanguage() : diffLanguage();
  if (entry.grammar.empty()) manifest = readManifest(entry.builtIn.manifest, std::string(kManifestName));
  if (!startRule.empty()) manifest.start = {startRule};
  if (entry.grammar.empty()) {
    const Generated tables{.lexer = std::string(entry.builtIn.lexer),
                           .parser = std::string(entry.builtIn.parser)};
    return std::make_shared<GrammarLanguage>(tables, manifest, sample,
                                             GrammarLanguage::Origin{.builtIn = true});
  }
  const GrammarSet grammar = grammarOf(entry, notify_);
  const bool hasCode = std::ranges::any_of(grammar.files, &GrammarFile::hasCode);
  if (hasCode && !runsCode_ && manifest.hooks.empty()) {
    notify_(manifest.name +
            ": the grammar's actions, predicates and superClass are not run; going on without them");
  }
  const auto host = hasCode && runsCode_ ? std::make_shared<CodeHost>(grammar, notify_) : nullptr;
  auto language = std::make_shared<GrammarLanguage>(
      generateCached(grammar), manifest, sample, GrammarLanguage::Origin{.hasCode = hasCode, .host = host});
  std::string inferred = manifest.start.text.empty() ? "start rule " + language->startRuleName() : "";
  if (manifest.nameTokens.empty()) {
    inferred += inferred.empty() ? "identifier tokens" : ", identifier tokens";
    for (const std::string& name : language->nameTokenNames()) inferred += " " + name;
    if (language->nameTokenNames().empty()) inferred += " (none)";
  }
  for (const std::string& hook : language->inferredHooks())
    inferred += (inferred.empty() ? "the hook " : ", the hook ") + hook;
  if (!inferred.empty()) notify_(manifest.name + ": inferred " + inferred);
  return language;
}

LanguagePtr Languages::load(const CatalogEntry& entry, const std::string& startRule,
                            std::string_view sample) {
  LanguagePtr& language = loaded_[{entry.manifest.name, startRule}];
  if (!language) language = make(entry, startRule, sample);
  return language;
}

std::vector<LanguageListing> Languages::list() const {
  std::vector<LanguageListing> listings;
  for (const CatalogEntry& entry : catalog_) {
    listings.push_back({entry.manifest.name, entry.manifest.extensions, entry.manifest.filenames,
                        entry.folder.empty() ? "built in" : entry.folder.string()});
  }
  for (const LanguagePtr& plain : {text_, binary_}) {
    if (!entryNamed(catalog_, plain->name()))
      listings.push_back({.name = plain->name(), .origin = "built in"});
  }
  return listings;
}

LanguagePtr Languages::named(std::string_view name, const std::string& startRule) {
  if (const CatalogEntry* entry = entryNamed(catalog_, name)) return load(*entry, startRule, {});
  for (const LanguagePtr& plain : {text_, binary_}) {
    if (plain->name() == lowerCase(name)) return plain;
  }
  if (const CatalogEntry* entry = entryCalled(catalog_, lowerCase(name))) return load(*entry, startRule, {});
  std::string message = "unknown language `" + std::string(name) + "`; known:";
  for (const LanguageListing& listing : list()) message += " " + listing.name;
  throw InputError(message);
}

LanguagePtr Languages::bestParser(const std::vector<const CatalogEntry*>& entries,
                                  const std::string& startRule, std::string_view text, size_t limit,
                                  size_t enough) {
  LanguagePtr best;
  for (const CatalogEntry* entry : entries) {
    LanguagePtr language = load(*entry, startRule, text);
    const size_t unparsed = unparsedBytes(language->parse(std::string(text)));
    if (unparsed < limit) std::tie(limit, best) = std::pair(unparsed, std::move(language));
    if (unparsed < enough) break;
  }
  return best;
}

LanguagePtr Languages::forInnerText(const std::vector<std::string>& names, std::string_view text) {
  const size_t limit = limitForGuess(text);
  const LanguagePtr best = bestParser(guessInnerLanguages(catalog_, names, text), {}, text, limit, limit);
  return best ? best : text_;
}

LanguagePtr Languages::forFile(const fs::path& file, std::string_view text, const std::string& startRule) {
  if (looksBinary(text)) return binary_;
  if (file.empty()) return text_;
  const Recognition recognition = recognize(catalog_, file, text);
  if (recognition.claimed && recognition.entries.size() == 1)
    return load(*recognition.entries[0], startRule, text);

  const size_t limit = recognition.claimed ? SIZE_MAX : limitForGuess(text);
  if (LanguagePtr best = bestParser(recognition.entries, startRule, text, limit, 1)) return best;
  if (!std::exchange(toldOfPlainText_, true)) {
    notify_(file.filename().string() +
            ": no grammar is known for this file, so it counts as plain text; --grammar takes any ANTLR 4 "
            "grammar, and --lang one of --list-langs");
  }
  return text_;
}

LanguagePtr Languages::fromGrammar(const std::vector<fs::path>& paths, const std::string& startRule,
                                   std::string_view sample) const {
  return make(entryForGrammar(paths, notify_), startRule, sample);
}

}  // namespace whittle::inline parse

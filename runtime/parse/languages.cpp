#include "parse/languages.h"

#include "base/error.h"
#include "base/text_form.h"
#include "base/words.h"
#include "parse/grammar_language.h"
#include "tree/plain_languages.h"

namespace whittle {

namespace fs = std::filesystem;

Languages::Languages(const std::vector<fs::path>& languagePath, Notify notify)
    : notify_(notify ? std::move(notify) : [](const std::string&) {}),
      catalog_(readCatalog(languagePath, notify_)),
      text_(textLanguage()),
      binary_(binaryLanguage()) {}

LanguagePtr Languages::make(CatalogEntry entry, const std::string& startRule, std::string_view sample) const {
  Manifest& manifest = entry.manifest;
  if (!startRule.empty()) manifest.start = {startRule};
  const Generated generated = tablesOf(entry, notify_);
  auto language = std::make_shared<GrammarLanguage>(generated, manifest, sample);
  if (entry.grammar.empty()) return language;
  std::string inferred = manifest.start.text.empty() ? "start rule " + language->startRuleName() : "";
  if (manifest.nameTokens.empty()) {
    inferred += inferred.empty() ? "identifier tokens" : ", identifier tokens";
    for (const std::string& name : language->nameTokenNames()) inferred += " " + name;
    if (language->nameTokenNames().empty()) inferred += " (none)";
  }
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
    listings.push_back({entry.manifest.name, entry.manifest.extensions,
                        entry.folder.empty() ? "built in" : entry.folder.string()});
  }
  for (const LanguagePtr& plain : {text_, binary_}) {
    if (!entryNamed(catalog_, plain->name())) listings.push_back({plain->name(), {}, "built in"});
  }
  return listings;
}

LanguagePtr Languages::named(std::string_view name, const std::string& startRule) {
  if (const CatalogEntry* entry = entryNamed(catalog_, name)) return load(*entry, startRule, {});
  for (const LanguagePtr& plain : {text_, binary_}) {
    if (plain->name() == lowerCase(name)) return plain;
  }
  std::string message = "unknown language `" + std::string(name) + "`; known:";
  for (const LanguageListing& listing : list()) message += " " + listing.name;
  throw InputError(message);
}

LanguagePtr Languages::forFile(const fs::path& file, std::string_view text, const std::string& startRule) {
  if (looksBinary(text)) return binary_;
  const std::string name = lowerCase(file.filename().string());
  for (const CatalogEntry& entry : catalog_) {
    for (const std::string& extension : entry.manifest.extensions) {
      if (name.ends_with("." + extension)) return load(entry, startRule, text);
    }
  }
  return text_;
}

LanguagePtr Languages::fromGrammar(const std::vector<fs::path>& paths, const std::string& startRule,
                                   std::string_view sample) const {
  return make(entryForGrammar(paths), startRule, sample);
}

}  // namespace whittle

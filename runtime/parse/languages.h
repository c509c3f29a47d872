#pragma once

#include <map>

#include "grammar/catalog.h"
#include "tree/language.h"

namespace whittle::inline parse {

struct LanguageListing {
  std::string name;
  std::vector<std::string> extensions;  // lower case, without the dot
  std::vector<std::string> filenames;
  std::string origin;  // "built in", or the folder
};

/// Loads languages, each once: those of the catalog, the plain ones, or one from grammar files.
/// Failures are InputErrors.
class Languages {
 public:
  /// `notify` may be null. With `runsCode`, grammars run their embedded code, in Java.
  Languages(const std::vector<std::filesystem::path>& languagePath, Notify notify, bool runsCode = false);

  std::vector<LanguageListing> list() const;
  /// `startRule` may be empty.
  LanguagePtr named(std::string_view name, const std::string& startRule = {});
  /// By the name and the decoded content; else `binary` or `text`.
  LanguagePtr forFile(const std::filesystem::path& file, std::string_view text,
                      const std::string& startRule = {});
  /// For a text that a token holds: by `names`, which may be extensions or programs too, then by the content.
  /// A language must parse most of the text; else it is `text`.
  LanguagePtr forInnerText(const std::vector<std::string>& names, std::string_view text);
  /// From `.g4` files, or one folder of them. `sample` helps to infer the start rule.
  LanguagePtr fromGrammar(const std::vector<std::filesystem::path>& paths, const std::string& startRule,
                          std::string_view sample) const;

 private:
  LanguagePtr make(CatalogEntry entry, const std::string& startRule, std::string_view sample) const;
  LanguagePtr load(const CatalogEntry& entry, const std::string& startRule, std::string_view sample);
  /// The language that leaves the least unparsed, if that is under `limit`. The first that leaves under
  /// `enough` is taken at once.
  LanguagePtr bestParser(const std::vector<const CatalogEntry*>& entries, const std::string& startRule,
                         std::string_view text, size_t limit, size_t enough);

  Notify notify_;
  bool runsCode_;
  std::vector<CatalogEntry> catalog_;
  std::map<std::pair<std::string, std::string>, LanguagePtr> loaded_;  // by name and start rule
  LanguagePtr text_;
  LanguagePtr binary_;
  bool toldOfPlainText_ = false;
};

}  // namespace whittle::inline parse

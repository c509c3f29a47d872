#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tree/language.h"

namespace whittle {

struct LanguageListing {
  std::string name;
  std::vector<std::string> extensions;  // lower case, without the dot
  std::string origin;                   // "built in", or the folder
};

/// Finds and loads languages: built in, on the language path, or from grammar files.
/// Failures are InputErrors, with file, line and column where there are any.
class Catalog {
 public:
  /// Takes one line for the user: a warning, or what was inferred.
  using Notify = std::function<void(const std::string&)>;

  /// The user's config folder is searched after `languagePath`, and the built-in languages last.
  Catalog(const std::vector<std::filesystem::path>& languagePath, Notify notify);
  ~Catalog();

  std::vector<LanguageListing> list() const;
  /// `startRule` may be empty.
  LanguagePtr named(std::string_view name, const std::string& startRule = {});
  /// By extension; else `binary` or `text`, by the decoded content.
  LanguagePtr forFile(const std::filesystem::path& file, std::string_view text,
                      const std::string& startRule = {});
  /// From `.g4` files, or one folder of them. `sample` helps to infer the start rule.
  LanguagePtr fromGrammar(const std::vector<std::filesystem::path>& paths, const std::string& startRule,
                          std::string_view sample);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace whittle

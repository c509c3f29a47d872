#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline grammar {

/// A manifest's word for a rule, a token or a text, with its place for error messages.
struct Word {
  std::string text;
  std::string place;  // file:line:column
};

using Words = std::vector<Word>;

/// A `language.toml`, checked for form. Its names are looked up in the grammar later.
struct Manifest {
  using TextsByRule = std::vector<std::pair<Word, Words>>;
  struct Rewrite {
    Word rule;
    Word match;
    Word into;
  };

  /// What parses the files. The readers are for formats that no grammar can describe.
  enum class Reader { Grammar, Table, Diff };

  struct Inner {
    Words tokens;
    std::optional<std::string> open;
    std::optional<std::string> close;
    Word escapes;
    std::vector<std::string> after;
    std::vector<std::string> languages;
  };

  struct Files {
    std::vector<std::string> after;
    bool anywhere = false;
    std::string separator;
    std::vector<std::string> index;
    std::string inPlace;
  };

  std::string name;
  std::vector<std::string> extensions;  // lower case, without the dot
  std::vector<std::string> filenames;   // these three are patterns, as in a shell
  std::vector<std::string> interpreters;
  std::vector<std::string> signs;
  std::vector<std::string> grammars;  // empty: all in the folder
  std::vector<std::string> errorForms;
  Reader reader = Reader::Grammar;
  Word start;
  bool greedy = false;
  bool lines = false;
  uint32_t margin = 0;
  Words prose;
  Words columns;
  std::vector<Inner> inner;
  Words statements;
  Words lenient;
  Words nameTokens;
  std::optional<Words> binders;
  Words keptNames;
  std::map<std::string, Words> scoping;  // by the other keys under `names`
  TextsByRule defaults;
  TextsByRule stubs;
  TextsByRule wrappers;
  std::vector<Rewrite> rewrites;
  Files files;
  std::map<std::string, Words> preprocessor;  // by key
  std::map<std::string, Words> hooks;         // by key, such as `regex.token`
};

constexpr std::string_view kManifestName = "language.toml";

/// Throws InputError with `path`, line and column.
Manifest readManifest(std::string_view text, const std::string& path);

}  // namespace whittle::inline grammar

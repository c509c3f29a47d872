#pragma once

#include <string_view>
#include <vector>

#include "grammar/catalog.h"

namespace whittle::inline grammar {

/// What the manifests make of a file's name and content, before any parse.
struct Recognition {
  std::vector<const CatalogEntry*> entries;  // the likeliest first
  bool claimed = false;                      // by name or `#!` line; else they are guesses from `signs`
};

Recognition recognize(const std::vector<CatalogEntry>& catalog, const std::filesystem::path& file,
                      std::string_view text);

/// By a name, an extension or a program, in lower case. Null if no language has it.
const CatalogEntry* entryCalled(const std::vector<CatalogEntry>& catalog, const std::string& word);

/// For a text within a file: the languages that the words name, and then those that it looks like.
std::vector<const CatalogEntry*> guessInnerLanguages(const std::vector<CatalogEntry>& catalog,
                                                     const std::vector<std::string>& words,
                                                     std::string_view text);

}  // namespace whittle::inline grammar

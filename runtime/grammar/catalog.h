#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/generated.h"
#include "grammar/grammar_files.h"
#include "grammar/manifest.h"

namespace whittle::inline grammar {

/// Takes one line for the user: a warning, or what was inferred.
using Notify = std::function<void(const std::string&)>;

/// A manifest, and where its grammar is.
struct CatalogEntry {
  Manifest manifest;                           // if built in, only its name and the keys that choose files
  std::filesystem::path folder;                // that holds the manifest, if any does
  std::vector<std::filesystem::path> grammar;  // empty if built in
  BuiltInLanguage builtIn;
};

/// The languages of `languagePath`, then those of the user's config folder, then the built-in ones.
/// The first of each name wins. Failures are InputErrors, with file, line and column where there are any.
std::vector<CatalogEntry> readCatalog(const std::vector<std::filesystem::path>& languagePath,
                                      const Notify& notify);

/// Null if there is none of that name, in any letter case.
const CatalogEntry* entryNamed(const std::vector<CatalogEntry>& catalog, std::string_view name);

/// For `.g4` files, or one folder of them, which may have a manifest.
CatalogEntry entryForGrammar(const std::vector<std::filesystem::path>& paths, const Notify& notify);

/// The files of an entry that is not built in. An entry without a name gets that of its grammar.
GrammarSet grammarOf(CatalogEntry& entry, const Notify& notify);

}  // namespace whittle::inline grammar

#include "grammar/catalog.h"

#include <algorithm>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "base/words.h"
#include "grammar/code_pages.h"
#include "grammar/grammar_cache.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;

bool hasManifest(const fs::path& folder) {
  std::error_code error;
  return fs::exists(folder / kManifestName, error);
}

CatalogEntry entryIn(const fs::path& folder, const Notify& notify) {
  const fs::path path = folder / kManifestName;
  const std::string bytes = readFile(path);
  const std::string warning = codePageWarning(path, decodeText(bytes).text, kManifestSyntax);
  if (!warning.empty()) notify(warning);
  CatalogEntry entry{readManifest(bytes, path.string()), folder};
  for (const std::string& file : entry.manifest.grammars) entry.grammar.push_back(folder / file);
  if (entry.grammar.empty()) entry.grammar = {folder};
  return entry;
}

/// The folder itself if it is a language, and else the languages in it.
std::vector<fs::path> languageFolders(const fs::path& root) {
  if (hasManifest(root)) return {root};
  std::vector<fs::path> folders;
  std::error_code error;
  for (const fs::directory_entry& child : fs::directory_iterator(root, error)) {
    if (hasManifest(child.path())) folders.push_back(child.path());
  }
  std::sort(folders.begin(), folders.end());
  return folders;
}

/// A built-in manifest says which files it is for before its key `start`. Only the language that is used
/// needs the rest.
std::string_view headingOf(const BuiltInLanguage& language) {
  return language.manifest.substr(0, language.manifest.find("\nstart ="));
}

}  // namespace

std::vector<CatalogEntry> readCatalog(const std::vector<fs::path>& languagePath, const Notify& notify) {
  std::vector<CatalogEntry> catalog;
  const auto add = [&](CatalogEntry entry) {
    if (!entryNamed(catalog, entry.manifest.name)) catalog.push_back(std::move(entry));
  };
  for (const fs::path& root : languagePath) {
    std::error_code error;
    if (!fs::is_directory(root, error))
      throw InputError(root.string() + ": no such folder on the language path");
    for (const fs::path& folder : languageFolders(root)) add(entryIn(folder, notify));
  }
  const fs::path config = userFolder("XDG_CONFIG_HOME", ".config");
  for (const fs::path& folder :
       config.empty() ? std::vector<fs::path>() : languageFolders(config / "languages")) {
    // One broken language in the config folder must not block work in all the others.
    try {
      add(entryIn(folder, notify));
    } catch (const InputError& error) {
      notify(std::string(error.what()) + "; this language is left out");
    }
  }
  for (const BuiltInLanguage& builtIn : builtInLanguages()) {
    add({.manifest = readManifest(headingOf(builtIn), std::string(kManifestName)), .builtIn = builtIn});
  }
  return catalog;
}

const CatalogEntry* entryNamed(const std::vector<CatalogEntry>& catalog, std::string_view name) {
  const auto named = [&](const CatalogEntry& entry) {
    return lowerCase(entry.manifest.name) == lowerCase(name);
  };
  const auto found = std::find_if(catalog.begin(), catalog.end(), named);
  return found == catalog.end() ? nullptr : &*found;
}

CatalogEntry entryForGrammar(const std::vector<fs::path>& paths, const Notify& notify) {
  return paths.size() == 1 && hasManifest(paths[0]) ? entryIn(paths[0], notify)
                                                    : CatalogEntry{.grammar = paths};
}

GrammarSet grammarOf(CatalogEntry& entry, const Notify& notify) {
  GrammarSet grammar = collectGrammar(entry.grammar);
  if (entry.manifest.name.empty()) entry.manifest.name = grammar.roots.back();
  if (grammar.guessed)
    notify("of several parser grammars, using the largest: " + grammar.files[0].path.string());
  for (const GrammarFile& file : grammar.files) {
    if (!file.warning.empty()) notify(file.warning);
  }
  return grammar;
}

}  // namespace whittle::inline grammar

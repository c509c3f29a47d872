#include "runtime/catalog.h"

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "runtime/grammar_cache.h"
#include "runtime/grammar_language.h"
#include "tree/plain_languages.h"

namespace whittle {
namespace {

namespace fs = std::filesystem;

struct Entry {
  Manifest manifest;
  fs::path folder;  // empty if built in
  BuiltInLanguage builtIn;
};

bool hasManifest(const fs::path& folder) {
  std::error_code error;
  return fs::exists(folder / kManifestName, error);
}

Entry entryIn(const fs::path& folder) {
  const fs::path path = folder / kManifestName;
  return {readManifest(readFile(path), path.string()), folder};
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

std::vector<fs::path> grammarPaths(const Entry& entry) {
  std::vector<fs::path> paths;
  for (const std::string& file : entry.manifest.grammars) paths.push_back(entry.folder / file);
  return paths.empty() ? std::vector{entry.folder} : paths;
}

}  // namespace

struct Catalog::State {
  Notify notify;
  std::vector<Entry> entries;
  std::map<std::pair<const Entry*, std::string>, LanguagePtr> loaded;  // by start rule too
  LanguagePtr text = textLanguage();
  LanguagePtr binary = binaryLanguage();

  const Entry* find(std::string_view name) const {
    const auto named = [&](const Entry& entry) { return lowerCase(entry.manifest.name) == lowerCase(name); };
    const auto found = std::find_if(entries.begin(), entries.end(), named);
    return found == entries.end() ? nullptr : &*found;
  }

  void add(Entry entry) {
    if (!find(entry.manifest.name)) entries.push_back(std::move(entry));
  }

  LanguagePtr generate(const std::vector<fs::path>& paths, Manifest manifest, std::string_view sample) const {
    const GrammarSet grammar = collectGrammar(paths);
    if (manifest.name.empty()) manifest.name = grammar.roots.back();
    if (grammar.guessed)
      notify("of several parser grammars, using the largest: " + grammar.files[0].path.string());
    const auto hasCode = [](const GrammarFile& file) { return file.hasCode; };
    if (manifest.hooks.empty() && std::any_of(grammar.files.begin(), grammar.files.end(), hasCode)) {
      notify(manifest.name +
             ": the grammar's actions, predicates and superClass are not run; going on without them");
    }
    auto language = std::make_shared<GrammarLanguage>(generateCached(grammar), manifest, sample);
    std::string inferred = manifest.start.text.empty() ? "start rule " + language->startRuleName() : "";
    if (manifest.nameTokens.empty()) {
      inferred += inferred.empty() ? "identifier tokens" : ", identifier tokens";
      for (const std::string& name : language->nameTokenNames()) inferred += " " + name;
      if (language->nameTokenNames().empty()) inferred += " (none)";
    }
    if (!inferred.empty()) notify(manifest.name + ": inferred " + inferred);
    return language;
  }

  LanguagePtr load(const Entry& entry, const std::string& startRule, std::string_view sample) {
    LanguagePtr& language = loaded[{&entry, startRule}];
    if (language) return language;
    Manifest manifest = entry.manifest;
    if (!startRule.empty()) manifest.start = {startRule};
    if (!entry.folder.empty()) return language = generate(grammarPaths(entry), manifest, sample);
    const Generated generated{std::string(entry.builtIn.lexer), std::string(entry.builtIn.parser)};
    return language = std::make_shared<GrammarLanguage>(generated, manifest, sample);
  }
};

Catalog::Catalog(const std::vector<fs::path>& languagePath, Notify notify)
    : state_(std::make_unique<State>()) {
  state_->notify = notify ? std::move(notify) : [](const std::string&) {};
  for (const fs::path& root : languagePath) {
    std::error_code error;
    if (!fs::is_directory(root, error))
      throw InputError(root.string() + ": no such folder on the language path");
    for (const fs::path& folder : languageFolders(root)) state_->add(entryIn(folder));
  }
  const fs::path config = userFolder("XDG_CONFIG_HOME", ".config");
  for (const fs::path& folder :
       config.empty() ? std::vector<fs::path>() : languageFolders(config / "languages")) {
    // One broken language in the config folder must not block work in all the others.
    try {
      state_->add(entryIn(folder));
    } catch (const InputError& error) {
      state_->notify(std::string(error.what()) + "; this language is left out");
    }
  }
  for (const BuiltInLanguage& builtIn : builtInLanguages()) {
    state_->add({readManifest(builtIn.manifest, std::string(kManifestName)), {}, builtIn});
  }
}

Catalog::~Catalog() = default;

std::vector<LanguageListing> Catalog::list() const {
  std::vector<LanguageListing> listings;
  for (const Entry& entry : state_->entries) {
    listings.push_back({entry.manifest.name, entry.manifest.extensions,
                        entry.folder.empty() ? "built in" : entry.folder.string()});
  }
  for (const LanguagePtr& plain : {state_->text, state_->binary}) {
    if (!state_->find(plain->name())) listings.push_back({plain->name(), {}, "built in"});
  }
  return listings;
}

LanguagePtr Catalog::named(std::string_view name, const std::string& startRule) {
  if (const Entry* entry = state_->find(name)) return state_->load(*entry, startRule, {});
  for (const LanguagePtr& plain : {state_->text, state_->binary}) {
    if (plain->name() == lowerCase(name)) return plain;
  }
  std::string message = "unknown language `" + std::string(name) + "`; known:";
  for (const LanguageListing& listing : list()) message += " " + listing.name;
  throw InputError(message);
}

LanguagePtr Catalog::forFile(const fs::path& file, std::string_view text, const std::string& startRule) {
  if (looksBinary(text)) return state_->binary;
  const std::string name = lowerCase(file.filename().string());
  for (const Entry& entry : state_->entries) {
    for (const std::string& extension : entry.manifest.extensions) {
      if (name.ends_with("." + extension)) return state_->load(entry, startRule, text);
    }
  }
  return state_->text;
}

LanguagePtr Catalog::fromGrammar(const std::vector<fs::path>& paths, const std::string& startRule,
                                 std::string_view sample) {
  const bool isLanguage = paths.size() == 1 && hasManifest(paths[0]);
  Entry entry = isLanguage ? entryIn(paths[0]) : Entry();
  if (!startRule.empty()) entry.manifest.start = {startRule};
  return state_->generate(isLanguage ? grammarPaths(entry) : paths, entry.manifest, sample);
}

}  // namespace whittle

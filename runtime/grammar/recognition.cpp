#include "grammar/recognition.h"

#include <fnmatch.h>

#include <algorithm>
#include <sstream>

#include "base/words.h"

namespace whittle::inline grammar {
namespace {

using Entries = std::vector<const CatalogEntry*>;

bool matchesAny(const std::vector<std::string>& patterns, const std::string& text) {
  return std::ranges::any_of(
      patterns, [&](const std::string& pattern) { return ::fnmatch(pattern.c_str(), text.c_str(), 0) == 0; });
}

template <class Predicate>
Entries entriesWhere(const std::vector<CatalogEntry>& catalog, const Predicate& holds) {
  Entries entries;
  for (const CatalogEntry& entry : catalog) {
    if (holds(entry.manifest)) entries.push_back(&entry);
  }
  return entries;
}

/// The program of a `#!` line, without its folder, and after `env` and its options.
std::string interpreterOf(std::string_view text) {
  if (!text.starts_with("#!")) return {};
  std::istringstream words{std::string(text.substr(2, text.find('\n') - 2))};
  for (std::string word; words >> word;) {
    if (word.starts_with('-') || word.find('=') != std::string::npos) continue;
    word.erase(0, word.rfind('/') + 1);
    if (word != "env") return word;
  }
  return {};
}

Entries entriesRunBy(const std::vector<CatalogEntry>& catalog, const std::string& program) {
  const std::string unversioned = program.substr(0, program.find_last_not_of("0123456789.-") + 1);
  return entriesWhere(catalog, [&](const Manifest& manifest) {
    return matchesAny(manifest.interpreters, program) || matchesAny(manifest.interpreters, unversioned);
  });
}

/// How many of the text's first lines match one of the language's signs.
size_t signsIn(std::string_view text, const CatalogEntry& entry) {
  constexpr size_t kBytesSearched = 1 << 16;
  constexpr size_t kLongestLine = 200;  // a pattern with several stars takes more than linear time
  size_t count = 0;
  std::istringstream lines{std::string(text.substr(0, kBytesSearched))};
  for (std::string line; std::getline(lines >> std::ws, line);) {
    line.resize(std::min(line.find_last_not_of(" \t\r") + 1, kLongestLine));
    count += matchesAny(entry.manifest.signs, line) ? 1 : 0;
  }
  return count;
}

/// The first claim to an extension holds, but for a later one that can tell its files by their content.
/// A built-in language never contests the user's.
Entries contest(Entries claims, std::string_view text) {
  const CatalogEntry* first = claims.front();
  std::erase_if(claims, [&](const CatalogEntry* entry) {
    return entry != first &&
           (entry->manifest.signs.empty() || entry->folder.empty() != first->folder.empty());
  });
  std::stable_partition(claims.begin(), claims.end(), [&](const CatalogEntry* entry) {
    return entry != first && signsIn(text, *entry) > 0;
  });
  return claims;
}

Entries guessBySigns(const std::vector<CatalogEntry>& catalog, std::string_view text) {
  std::multimap<size_t, const CatalogEntry*, std::greater<>> bySigns;
  for (const CatalogEntry& entry : catalog) {
    if (const size_t count = signsIn(text, entry)) bySigns.emplace(count, &entry);
  }
  Entries entries;
  for (const auto& [count, entry] : bySigns) entries.push_back(entry);
  return entries;
}

}  // namespace

Recognition recognize(const std::vector<CatalogEntry>& catalog, const std::filesystem::path& file,
                      std::string_view text) {
  const std::string name = file.filename().string();
  const Entries byName =
      entriesWhere(catalog, [&](const Manifest& manifest) { return matchesAny(manifest.filenames, name); });
  if (!byName.empty()) return {.entries = {byName.front()}, .claimed = true};

  const auto endsName = [lower = lowerCase(name)](const std::string& extension) {
    return lower.ends_with("." + extension);
  };
  const Entries byExtension = entriesWhere(
      catalog, [&](const Manifest& manifest) { return std::ranges::any_of(manifest.extensions, endsName); });
  if (!byExtension.empty()) return {.entries = contest(byExtension, text), .claimed = true};

  const std::string program = interpreterOf(text);
  const Entries byInterpreter = entriesRunBy(catalog, program);
  if (!program.empty() && !byInterpreter.empty())
    return {.entries = {byInterpreter.front()}, .claimed = true};

  if (!program.empty() || file.has_extension()) return {};
  return {.entries = guessBySigns(catalog, text)};
}

const CatalogEntry* entryCalled(const std::vector<CatalogEntry>& catalog, const std::string& word) {
  if (const CatalogEntry* named = entryNamed(catalog, word)) return named;
  Entries entries = entriesWhere(
      catalog, [&](const Manifest& manifest) { return std::ranges::count(manifest.extensions, word) > 0; });
  if (entries.empty()) entries = entriesRunBy(catalog, word);
  return entries.empty() ? nullptr : entries.front();
}

Entries guessInnerLanguages(const std::vector<CatalogEntry>& catalog, const std::vector<std::string>& words,
                            std::string_view text) {
  Entries entries;
  const auto add = [&](const CatalogEntry* entry) {
    if (entry && std::ranges::count(entries, entry) == 0) entries.push_back(entry);
  };
  for (const std::string& word : words) add(entryCalled(catalog, word));
  std::ranges::for_each(entriesRunBy(catalog, interpreterOf(text)), add);
  std::ranges::for_each(guessBySigns(catalog, text), add);
  // Code in a string is often one line, in which a statement may start after any bracket, in either case.
  std::string statements(text);
  for (char& c : statements)
    c = c == '(' || c == ';' ? '\n' : static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  std::ranges::for_each(guessBySigns(catalog, statements), add);
  return entries;
}

}  // namespace whittle::inline grammar

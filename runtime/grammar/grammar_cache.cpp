#include "grammar/grammar_cache.h"

#include <cstdlib>
#include <optional>
#include <system_error>

#include "base/digest.h"
#include "base/error.h"
#include "base/files.h"
#include "grammar/antlr_tool.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;

// An entry is this line, the checksum of the rest, and the rest.
constexpr std::string_view kHeader = "whittle grammar tables 1\n";

std::string entryOf(const std::string& payload) {
  return std::string(kHeader) + digestOf(payload).hex() + payload;
}

std::optional<std::string> readEntry(const fs::path& path) {
  std::string entry;
  try {
    entry = readFile(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
  std::string payload = entry.substr(std::min(entry.size(), entryOf("").size()));
  if (entry != entryOf(payload)) return std::nullopt;
  return payload;
}

}  // namespace

fs::path userFolder(const char* variable, const char* fallback) {
  const char* named = std::getenv(variable);
  if (named && *named != '\0') return fs::path(named) / "whittle";
  const char* home = std::getenv("HOME");
  return home && *home != '\0' ? fs::path(home) / fallback / "whittle" : fs::path();
}

std::string cached(const std::string& fileName, const std::function<std::string()>& make) {
  const fs::path folder = userFolder("XDG_CACHE_HOME", ".cache");
  if (folder.empty()) return make();
  if (std::optional<std::string> payload = readEntry(folder / fileName)) return std::move(*payload);
  std::string payload = make();
  try {
    fs::create_directories(folder);
    writeFileAtomically(folder / fileName, entryOf(payload));
  } catch (const std::system_error&) {
    // Without a cache the next run is slower, and nothing else.
  }
  return payload;
}

Generated generateCached(const GrammarSet& grammar) {
  std::string content(kHeader);
  for (const GrammarFile& file : grammar.files) content += digestOf(file.text).hex();
  const std::string tables = cached(digestOf(content).hex() + ".tables", [&] {
    const Generated generated = runAntlrTool(grammar);
    return generated.lexer + '\0' + generated.parser;
  });
  const size_t split = tables.find('\0');
  return {.lexer = tables.substr(0, split), .parser = tables.substr(split + 1)};
}

}  // namespace whittle::inline grammar

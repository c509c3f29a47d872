#include "grammar/grammar_cache.h"

#include <cstdlib>
#include <optional>
#include <system_error>

#include "base/digest.h"
#include "base/error.h"
#include "base/files.h"
#include "grammar/antlr_tool.h"

namespace whittle {
namespace {

namespace fs = std::filesystem;

// An entry is this line, the checksum of the rest, the lexer's tables, a NUL and the parser's.
constexpr std::string_view kHeader = "whittle grammar tables 1\n";

std::string entryOf(const std::string& payload) {
  return std::string(kHeader) + digestOf(payload).hex() + payload;
}

std::optional<Generated> readEntry(const fs::path& path) {
  std::string entry;
  try {
    entry = readFile(path);
  } catch (const InputError&) {
    return std::nullopt;
  }
  const std::string payload = entry.substr(std::min(entry.size(), entryOf("").size()));
  const size_t split = payload.find('\0');
  if (split == std::string::npos || entry != entryOf(payload)) return std::nullopt;
  return Generated{payload.substr(0, split), payload.substr(split + 1)};
}

}  // namespace

fs::path userFolder(const char* variable, const char* fallback) {
  const char* named = std::getenv(variable);
  if (named && *named != '\0') return fs::path(named) / "whittle";
  const char* home = std::getenv("HOME");
  return home && *home != '\0' ? fs::path(home) / fallback / "whittle" : fs::path();
}

Generated generateCached(const GrammarSet& grammar) {
  const fs::path folder = userFolder("XDG_CACHE_HOME", ".cache");
  if (folder.empty()) return runAntlrTool(grammar);
  std::string content(kHeader);
  for (const GrammarFile& file : grammar.files) content += digestOf(file.text).hex();
  const fs::path path = folder / (digestOf(content).hex() + ".tables");
  if (std::optional<Generated> cached = readEntry(path)) return std::move(*cached);
  Generated generated = runAntlrTool(grammar);
  try {
    fs::create_directories(folder);
    writeFileAtomically(path, entryOf(generated.lexer + '\0' + generated.parser));
  } catch (const std::system_error&) {
    // Without a cache the next run is slower, and nothing else.
  }
  return generated;
}

}  // namespace whittle

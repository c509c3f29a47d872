#include "triage/compile_commands.h"

#include <nlohmann/json.hpp>

#include "base/error.h"
#include "base/files.h"
#include "base/text_form.h"
#include "inputs/layout.h"
#include "triage/pattern.h"
#include "triage/shell_words.h"

namespace whittle::inline triage {
namespace {

std::string commandOfEntry(const nlohmann::json& entry) {
  if (!entry.contains("arguments")) return entry.at("command").get<std::string>();
  std::vector<std::string> words;
  for (const nlohmann::json& word : entry.at("arguments"))
    words.push_back(quotedWord(word.get<std::string>()));
  return joinedBy(words, " ");
}

}  // namespace

std::string compileCommandFor(const fs::path& source, const fs::path& database) {
  std::error_code error;
  if (!fs::is_regular_file(source, error)) throw InputError(source.string() + ": no such source file");
  try {
    const nlohmann::json entries = nlohmann::json::parse(decodeText(readFile(database)).text);
    if (!entries.is_array()) throw InputError(database.string() + ": expected a list of compile commands");
    for (const nlohmann::json& entry : entries) {
      const fs::path folder = resolved(database).parent_path() / entry.at("directory").get<std::string>();
      if (!fs::equivalent(folder / entry.at("file").get<std::string>(), source, error)) continue;
      if (!fs::is_directory(folder, error)) {
        throw InputError(database.string() + ": the command for " + source.string() + " runs in " +
                         folder.string() + ", which is not there");
      }
      return "cd " + quotedWord(folder.string()) + " && " + commandOfEntry(entry);
    }
  } catch (const nlohmann::json::exception& failure) {
    const std::string_view cause = failure.what();
    throw InputError(database.string() +
                     ": not a list of compile commands:" + std::string(cause.substr(cause.find(']') + 1)));
  }
  throw InputError(database.string() + " has no command for " + source.string());
}

std::optional<fs::path> findCompileCommands(const fs::path& source) {
  std::vector<fs::path> folders{fs::current_path()};
  for (fs::path above = resolved(source); above.has_relative_path();)
    folders.push_back(above = above.parent_path());
  for (const fs::path& folder : folders) {
    for (const fs::path& file : {folder / kCompileCommandsName, folder / "build" / kCompileCommandsName}) {
      if (std::error_code error; fs::is_regular_file(file, error)) return file;
    }
  }
  return std::nullopt;
}

}  // namespace whittle::inline triage

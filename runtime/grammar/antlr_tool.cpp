#include "grammar/antlr_tool.h"

#include <sstream>

#include "base/error.h"
#include "base/files.h"
#include "grammar/java_tools.h"

namespace whittle::inline grammar {
namespace {

namespace fs = std::filesystem;

/// The tool's errors, with the user's paths in place of those of the copies.
std::string errorsIn(const std::string& log, const GrammarSet& grammar) {
  std::string errors;
  std::istringstream lines(log);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("error(")) continue;
    line.erase(0, line.find(' ') + 1);
    if (line.starts_with("./")) line.erase(0, 2);
    for (const GrammarFile& file : grammar.files) {
      if (!line.starts_with(file.name + ".g4:")) continue;
      line.replace(0, file.name.size() + 3, file.path.string());
      break;
    }
    errors += (errors.empty() ? "" : "\n") + line;
  }
  return errors.empty()
             ? "the ANTLR tool failed on " + grammar.files[0].path.string() + ":\n" + log.substr(0, 2000)
             : errors;
}

}  // namespace

void generateJava(const GrammarSet& grammar, const fs::path& folder,
                  const std::vector<std::string>& options) {
  const fs::path java = findProgram("java");
  if (java.empty()) {
    throw InputError(
        "Java is needed the first time that a grammar is used; on Debian, install default-jre-headless");
  }
  // The tool wants each file in UTF-8 and under its grammar's name.
  for (const GrammarFile& file : grammar.files) writeFileAtomically(folder / (file.name + ".g4"), file.text);
  std::vector<std::string> arguments = quickJavaOptions();
  arguments.insert(arguments.end(), {"-jar", findJar().string(), "-Dlanguage=Java", "-encoding", "UTF-8"});
  arguments.insert(arguments.end(), options.begin(), options.end());
  for (const std::string& name : grammar.roots) arguments.push_back(name + ".g4");
  const ToolRun run = runTool(java, arguments, folder);
  if (!run.succeeded) throw InputError(errorsIn(run.output, grammar));
}

Generated runAntlrTool(const GrammarSet& grammar) {
  const TemporaryFolder folder;
  generateJava(grammar, folder.path(), {"-no-listener", "-no-visitor"});
  const fs::path lexer = folder.path() / (grammar.lexerName + ".interp");
  const fs::path parser = folder.path() / (grammar.roots.back() + ".interp");
  if (!fs::exists(lexer))
    throw InputError(grammar.files[0].path.string() + ":1:1: the grammar has no lexer rules");
  return {readFile(lexer), readFile(parser)};
}

}  // namespace whittle::inline grammar

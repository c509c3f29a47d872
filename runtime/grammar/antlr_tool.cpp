#include "grammar/antlr_tool.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include "base/boost_process.h"
#include "base/error.h"
#include "base/files.h"

namespace whittle {
namespace {

namespace fs = std::filesystem;
namespace process = boost::process;

fs::path findJar() {
  std::error_code error;
  if (const char* named = std::getenv("WHITTLE_ANTLR_JAR")) {
    if (!fs::is_regular_file(named, error))
      throw InputError(std::string("WHITTLE_ANTLR_JAR names no file: ") + named);
    return fs::absolute(named);
  }
  const fs::path program = fs::read_symlink("/proc/self/exe", error).parent_path();
  for (const fs::path& folder :
       {program, program / "../share/whittle", fs::path(WHITTLE_DATA_DIR), fs::path("/usr/share/whittle")}) {
    if (fs::is_regular_file(folder / "antlr.jar", error)) return folder / "antlr.jar";
  }
  throw InputError(
      "the ANTLR tool (antlr.jar) is not installed; reinstall Whittle, or set WHITTLE_ANTLR_JAR");
}

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = (fs::temp_directory_path() / "whittle-antlr-XXXXXX").string();
    if (!::mkdtemp(name.data()))
      throw InputError("cannot make the folder " + name + ": " + std::strerror(errno));
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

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

Generated runAntlrTool(const GrammarSet& grammar) {
  const auto java = process::search_path("java");
  if (java.empty()) {
    throw InputError(
        "Java is needed the first time that a grammar is used; on Debian, install default-jre-headless");
  }
  const TemporaryFolder folder;
  // The tool wants each file in UTF-8 and under its grammar's name.
  for (const GrammarFile& file : grammar.files)
    writeFileAtomically(folder.path() / (file.name + ".g4"), file.text);
  std::vector<std::string> arguments = {"-XX:TieredStopAtLevel=1",
                                        "-XX:+UseSerialGC",
                                        "-XX:-UsePerfData",
                                        "-Xss64m",
                                        "-jar",
                                        findJar().string(),
                                        "-Dlanguage=Java",
                                        "-encoding",
                                        "UTF-8",
                                        "-no-listener",
                                        "-no-visitor"};
  for (const std::string& name : grammar.roots) arguments.push_back(name + ".g4");
  const fs::path log = folder.path() / "log";
  process::child tool(java, process::args(arguments), process::start_dir(folder.path().string()),
                      process::std_in<process::null, (process::std_out & process::std_err)> log.string());
  tool.wait();
  const fs::path lexer = folder.path() / (grammar.lexerName + ".interp");
  const fs::path parser = folder.path() / (grammar.roots.back() + ".interp");
  if (tool.exit_code() != 0) throw InputError(errorsIn(readFile(log), grammar));
  if (!fs::exists(lexer))
    throw InputError(grammar.files[0].path.string() + ":1:1: the grammar has no lexer rules");
  return {readFile(lexer), readFile(parser)};
}

}  // namespace whittle

#include "grammar/java_tools.h"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "base/boost_process.h"
#include "base/error.h"
#include "base/files.h"

namespace whittle::inline grammar {

namespace fs = std::filesystem;
namespace process = boost::process;

namespace {

/// The shared library that holds this code, or else the program.
fs::path ownFile() {
  Dl_info info{};
  const bool isKnown = ::dladdr(reinterpret_cast<void*>(&ownFile), &info) != 0 && info.dli_fname != nullptr;
  std::error_code error;
  return fs::canonical(isKnown && info.dli_fname[0] == '/' ? info.dli_fname : "/proc/self/exe", error);
}

}  // namespace

fs::path findJar() {
  std::error_code error;
  if (const char* named = std::getenv("WHITTLE_ANTLR_JAR")) {
    if (!fs::is_regular_file(named, error))
      throw InputError(std::string("WHITTLE_ANTLR_JAR names no file: ") + named);
    return fs::absolute(named);
  }
  const fs::path own = ownFile().parent_path();
  for (const fs::path& folder :
       {own, own / "../share/whittle", fs::path(WHITTLE_DATA_DIR), fs::path("/usr/share/whittle")}) {
    if (folder.is_absolute() && fs::is_regular_file(folder / "antlr.jar", error)) return folder / "antlr.jar";
  }
  throw InputError(
      "the ANTLR tool (antlr.jar) is not installed; reinstall Whittle, or set WHITTLE_ANTLR_JAR");
}

std::vector<std::string> quickJavaOptions() {
  return {"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xss64m"};
}

TemporaryFolder::TemporaryFolder() {
  std::string name = fs::absolute(fs::temp_directory_path() / "whittle-antlr-XXXXXX").string();
  if (!::mkdtemp(name.data()))
    throw InputError("cannot make the folder " + name + ": " + std::strerror(errno));
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

ToolRun runTool(const fs::path& program, const std::vector<std::string>& arguments, const fs::path& folder) {
  const fs::path log = folder / "log";
  fs::remove(log);
  process::child tool(process::exe(program.string()), process::args(arguments),
                      process::start_dir(folder.string()),
                      process::std_in<process::null, (process::std_out & process::std_err)> log.string());
  tool.wait();
  return {.succeeded = tool.exit_code() == 0, .output = readFile(log)};
}

pid_t startServer(const fs::path& program, const std::vector<std::string>& arguments, const fs::path& folder,
                  int socket, const fs::path& errorLog) {
  fs::remove(errorLog);
  process::child server(process::exe(program.string()), process::args(arguments),
                        process::start_dir(folder.string()), process::posix::fd.bind(STDIN_FILENO, socket),
                        process::posix::fd.bind(STDOUT_FILENO, socket), process::std_err > errorLog.string(),
                        process::extend::on_exec_setup([](auto& /*executor*/) { ::setsid(); }));
  server.detach();
  return server.id();
}

}  // namespace whittle::inline grammar

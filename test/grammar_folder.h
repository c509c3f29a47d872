#pragma once

#include <cstdlib>
#include <filesystem>

#include "base/files.h"
#include "fixtures.h"

namespace whittle::testing {

/// A folder for grammar files, with a cache and a config folder of its own.
class GrammarFolder {
 public:
  GrammarFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "whittle-grammars-XXXXXX").string();
    REQUIRE(::mkdtemp(name.data()) != nullptr);
    path = name;
    const std::filesystem::path build =
        std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
    ::setenv("WHITTLE_ANTLR_JAR", (build / "antlr.jar").c_str(), 1);
    ::setenv("XDG_CACHE_HOME", (path / "cache").c_str(), 1);
    ::setenv("XDG_CONFIG_HOME", (path / "config").c_str(), 1);
  }
  GrammarFolder(const GrammarFolder&) = delete;
  ~GrammarFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::filesystem::path write(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories((path / name).parent_path());
    writeFileAtomically(path / name, text);
    return path / name;
  }

  LanguagePtr load(const std::vector<std::filesystem::path>& files, const std::string& startRule = {}) {
    return Languages({}, [&](const std::string& line) { notices += line + "\n"; })
        .fromGrammar(files, startRule, "");
  }

  std::filesystem::path path;
  std::string notices;
};

}  // namespace whittle::testing

#pragma once

#include <doctest/doctest.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <regex>
#include <string>

#include "languages/syntax_checks.h"
#include "whittle/whittle.h"

namespace whittle {

struct Case {
  std::string language;
  std::string tool;
  std::string file;
  std::string command;  // succeeds if the file is interesting
  std::string input;
  uint64_t mostTokens = 0;
  uint64_t maxTests = 0;
};

/// A folder in which to run a compiler.
class Workshop {
 public:
  Workshop() : folder_(std::filesystem::temp_directory_path() / "whittle-languages-XXXXXX") {
    REQUIRE(::mkdtemp(folder_.data()) != nullptr);
  }
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  void write(const std::string& file, const std::string& text) const {
    std::ofstream(std::filesystem::path(folder_) / file, std::ios::binary) << text;
  }

  bool succeeds(const std::string& command) const {
    // Debian keeps Go off the path unless golang-go is installed too.
    const std::string line = "cd '" + folder_ +
                             "' && export LC_ALL=C PATH=\"$PATH:/usr/lib/go-1.19/bin\" && (" + command +
                             ") >/dev/null 2>&1";
    return std::system(line.c_str()) == 0;
  }

 private:
  std::string folder_;
};

inline void reduceChecked(const Case& given, const std::function<bool(const std::string&)>& interesting) {
  const Result result =
      reduce(given.input, interesting, {.language = given.language, .maxTests = given.maxTests});
  INFO("after ", result.tests, " tests: ", result.text);
  CHECK(interesting(result.text));
  CHECK(result.tokensBefore > 2 * given.mostTokens);
  CHECK(result.tokensAfter <= given.mostTokens);
}

inline void checkReduction(const Case& given) {
  const Workshop workshop;
  if (!workshop.succeeds("command -v " + given.tool)) {
    MESSAGE("skipped: the end-to-end test of ", given.language, ", which needs ", given.tool);
    return;
  }
  reduceChecked(given, [&](const std::string& text) {
    workshop.write(given.file, text);
    return workshop.succeeds(given.command);
  });
}

/// For a language whose compiler is too large for a test: a file is interesting if it parses whole and has
/// the pattern.
inline void checkReductionTo(const std::string& pattern, const Case& given) {
  const LanguagePtr language = languageNamed(given.language);
  const std::regex wanted(pattern);
  reduceChecked(given, [&](const std::string& text) {
    return std::regex_search(text, wanted) && language->parse(text).unparsed.empty();
  });
}

}  // namespace whittle

#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace whittle {

/// The fields take the same words as the program's flags of the same names.
struct Options {
  std::string language = "text";     // a built-in language, or one on the language path
  std::vector<std::string> grammar;  // `.g4` files or a folder; if given, `language` is not used
  std::string startRule;
  std::vector<std::string> languagePath;
  std::string strategy = "auto";
  std::string minimizer = "wprobdd";
  std::string effort = "normal";
  std::uint64_t seed = 0;
  std::uint64_t maxTests = UINT64_MAX;
  bool keepNames = false;
  // The predicate may miss the bug or pass without it, and is asked as often as that needs.
  bool flaky = false;
};

struct Result {
  std::string text;
  std::uint64_t tokensBefore = 0;
  std::uint64_t tokensAfter = 0;
  std::uint64_t tests = 0;  // calls of the predicate, the first one on the input too
};

/// Whether a candidate is interesting.
using Predicate = std::function<bool(const std::string& candidate)>;

/// Reduces `input` on the calling thread. Throws std::runtime_error if the input is not interesting or an
/// option or grammar cannot be used, and passes on what the predicate throws.
Result reduce(const std::string& input, const Predicate& interesting, const Options& options = {});

}  // namespace whittle

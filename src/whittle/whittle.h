#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace whittle {

struct Result {
  std::string text;
  std::uint64_t tokensBefore = 0;
  std::uint64_t tokensAfter = 0;
  std::uint64_t tests = 0;  // calls of the predicate, the first one on the input too
};

/// Whether a candidate is interesting.
using Predicate = std::function<bool(const std::string& candidate)>;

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
  // With more than one, so many threads call the predicate and `isValid`. The reduced text is the same.
  unsigned jobs = 1;
  // Asked first, like `--check`. The predicate sees only the candidates that it accepts.
  Predicate isValid = nullptr;
  // Told of each new best text, on the calling thread.
  std::function<void(const Result& best)> onProgress = nullptr;
  // Asked on the calling thread, between tests and while it waits for other threads. True ends the run early.
  std::function<bool()> shouldStop = nullptr;
};

/// Reduces `input`. Throws std::runtime_error if the input is not interesting or an option or grammar cannot
/// be used, and passes on what a callback throws. No callback is running when it returns or throws.
Result reduce(const std::string& input, const Predicate& interesting, const Options& options = {});

/// The same, but `best` holds the best text so far even if it throws.
void reduceInto(Result& best, const std::string& input, const Predicate& interesting,
                const Options& options = {});

}  // namespace whittle

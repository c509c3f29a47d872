#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>

namespace whittle::inline oracle {

/// The part of a stream of any length that is likely to say what was wrong with a candidate: its start, and
/// the first lines after that which speak of an error. It does not depend on how the stream was cut up.
class Excerpt {
 public:
  static constexpr size_t kMostBytes = 8 << 10;

  void append(std::string_view bytes);
  std::string take();

 private:
  void endLine();

  std::string text_;
  std::string line_;  // that has not ended yet
  size_t bytesRead_ = 0;
  int linesToKeep_ = 0;
};

/// Finds the logs that a test leaves in its folder, as `cc 2>log` does.
class TestLogs {
 public:
  static constexpr size_t kMostLogs = 3;

  /// Before the test runs.
  explicit TestLogs(std::filesystem::path folder);

  /// Of the text files that have appeared at the top of the folder and name one of the others.
  std::string excerpts() const;

 private:
  std::filesystem::path folder_;
  std::set<std::string> given_;
};

}  // namespace whittle::inline oracle

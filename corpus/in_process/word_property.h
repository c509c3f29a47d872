#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace whittle {

/// What a script from `bench artifact` asks of one of the paper's C programs, asked of libtcc with no process
/// started: certain words stand in order, and tcc compiles the file.
class WordProperty {
 public:
  /// Takes the text of such a script. Throws InputError for any other.
  explicit WordProperty(std::string_view script);

  bool holdsFor(const std::string& program) const { return hasWords(program) && compiles(program); }

 private:
  bool hasWords(std::string_view program) const;
  bool compiles(const std::string& program) const;

  std::vector<std::string> words_;
  std::vector<std::string> undeclared_;  // the functions that may be called without a declaration
};

}  // namespace whittle

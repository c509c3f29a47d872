#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/verdict.h"

namespace whittle::inline verify {

/// How a tool prints an error, such as `{file}:{line}: error: {message}`.
/// Matching never goes back, so its time is linear in what it reads.
class ErrorForm {
 public:
  /// Throws InputError.
  explicit ErrorForm(std::string_view form);

  /// The error that `output` starts with. Its file is as the tool spelt it.
  std::optional<Diagnostic> matchStart(std::string_view output) const;

 private:
  enum class Field { Literal, File, Line, Column, Message, Any, Caret, Indented };
  struct Part {
    Field field = Field::Literal;
    std::string text;
  };

  std::vector<Part> parts_;
};

}  // namespace whittle::inline verify

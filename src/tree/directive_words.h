#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline tree {

enum class DirectiveKind : uint8_t {
  Other,
  Define,
  Undefine,
  Include,
  LineMarker,
  If,
  ElseIf,
  Else,
  EndIf,
};

/// How a language spells its preprocessor. What it lacks is empty.
struct DirectiveWords {
  std::string mark;                                         // starts a directive
  std::map<std::string, DirectiveKind, std::less<>> kinds;  // by the word after the mark
  std::vector<std::string> tests;                           // ask whether the name after them is a macro
  std::string useMark;                                      // stands before a macro's name where it is used
  std::string paste;
  std::string stringize;
  std::string variadic;      // the parameter that takes all further arguments
  std::string variadicName;  // stands for those in a body
  std::string ifVariadic;    // what it has in brackets counts only if there are any

  DirectiveKind kindOf(std::string_view word) const {
    const auto found = kinds.find(word);
    return found == kinds.end() ? DirectiveKind::Other : found->second;
  }
};

}  // namespace whittle::inline tree

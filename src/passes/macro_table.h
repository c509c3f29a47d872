#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tree/directives.h"

namespace whittle::inline passes {

/// Tokens [first, last).
struct TokenRange {
  uint32_t first = 0;
  uint32_t last = 0;
};

/// A macro's name, with its arguments if it takes any.
struct MacroUse {
  TokenRange range;
  std::vector<TokenRange> arguments;
  bool inBody = false;  // of another macro
};

struct Macro {
  Directive line;
  uint32_t name = 0;
  bool takesArguments = false;
  bool variadic = false;                   // its last parameter takes all further arguments
  std::vector<TokenRange> parameters;      // as they are written
  std::vector<std::string_view> standIns;  // what the body calls each
  TokenRange body;
  std::vector<MacroUse> uses;  // in order
  bool tested = false;         // a condition asks whether it is defined

  /// `standIns.size()` for a word that is no parameter.
  size_t parameterNamed(std::string_view word) const;
};

/// The macros of a tree, and where each is used. No condition is evaluated: a use means the last
/// definition before it in its file, and failing that one from elsewhere.
class MacroTable {
 public:
  explicit MacroTable(const Tree& tree);

  const std::vector<Macro>& macros() const { return macros_; }
  const Macro* find(std::string_view name, uint32_t token) const;

 private:
  void define(const Directive& line);
  void findUses(const std::vector<Directive>& directives);
  void noteUse(uint32_t token, const Directive* line, const Macro* within);
  std::optional<size_t> indexOf(std::string_view name, uint32_t token, bool inBody) const;
  /// What the bracket holds, split at commas into at most `most` parts. Nothing if it holds a directive.
  std::optional<std::vector<TokenRange>> split(uint32_t bracket, size_t most) const;
  /// The text of the nearest token in that direction that is no comment.
  std::string_view neighbour(uint32_t& token, int step) const;

  const Tree& tree_;
  const DirectiveWords& words_;
  std::vector<uint32_t> partners_;
  std::vector<Macro> macros_;
  std::unordered_map<std::string_view, std::vector<size_t>> definitions_;
  std::unordered_map<std::string_view, std::vector<uint32_t>> undefinitions_;
};

}  // namespace whittle::inline passes

#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "grammar/tables.h"

namespace whittle::inline parse {

/// The runtime's LexerInterpreter, run over bytes: matches one token at a time, and keeps the modes.
class Matcher {
 public:
  struct Match {
    int type = 0;  // 0 if no rule matched
    size_t length = 0;
    size_t scanned = 0;  // how far a longer match still seemed possible
    bool hidden = false;
    bool hasPredicate = false;  // the rule that matched may have one
    bool hasAction = false;
    bool leftMode = false;  // by `popMode`
  };
  /// Says whether a predicate holds at an offset.
  using Answers = std::function<bool(int predicate, size_t offset)>;

  /// Empty tokens can switch modes, but must not do so for ever.
  static constexpr int kMostEmptyMatches = 8;

  /// The tables must outlive the matcher.
  explicit Matcher(const Tables& tables);
  ~Matcher();

  /// Without `answers` all predicates hold, which is much faster.
  Match match(std::string_view text, size_t offset, const Answers& answers = nullptr);
  /// Takes back what the last match did to the modes.
  void undo();
  void restart(size_t mode);
  void enterMode(size_t mode);
  void leaveMode();
  size_t mode() const;
  size_t depth() const;

 private:
  class Interpreter;
  std::unique_ptr<Interpreter> interpreter_;
};

}  // namespace whittle::inline parse

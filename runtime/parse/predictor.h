#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "grammar/tables.h"

namespace whittle::inline parse {

/// One rule being parsed.
struct Frame {
  StateIndex caller = kNoState;
  StateIndex resume = kNoState;
  int precedence = 0;
};

/// The runtime's ParserInterpreter and its ALL(*) prediction, under a budget. Keeps its DFA between parses.
class Predictor {
 public:
  struct Question {
    StateIndex state;
    size_t position;
    const std::vector<Frame>& frames;
    bool fullContext;                              // LL, where SLL finds a conflict
    const std::vector<uint32_t>* steps = nullptr;  // for each position the next to look at; null for all
  };

  explicit Predictor(const Tables& tables);
  ~Predictor();

  /// `types` ends with kEofLabel and outlives the parse.
  void startParse(const std::vector<int>& types);
  /// The alternative, from 0. Nothing if none fits, or if the budget does not suffice.
  std::optional<size_t> predict(const Question& question);
  /// Whether the last answer was only an alternative that ends before some error.
  bool guessed() const;
  /// Takes work done elsewhere from the budget.
  void charge(int64_t steps);
  bool exhausted() const;
  /// The steps since the parse began.
  int64_t spent() const;
  /// Whether this parse has cost far more than is usual, or a prediction was given up.
  bool struggles() const;

 private:
  class Interpreter;
  std::unique_ptr<Interpreter> interpreter_;
  bool gaveUp_ = false;
};

}  // namespace whittle::inline parse

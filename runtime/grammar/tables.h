#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace whittle::inline grammar {

using StateIndex = uint32_t;
constexpr StateIndex kNoState = UINT32_MAX;
constexpr int kEofLabel = -1;

// These three are numbered as in ANTLR's serialized ATN, format 4.
enum class StateType : uint8_t {
  Unused,
  Basic,
  RuleStart,
  BlockStart,
  PlusBlockStart,
  StarBlockStart,
  TokenStart,
  RuleStop,
  BlockEnd,
  StarLoopBack,
  StarLoopEntry,
  PlusLoopBack,
  LoopEnd,
};
enum class EdgeType : uint8_t {
  Epsilon = 1,
  Range,
  Rule,
  Predicate,
  Atom,
  Action,
  Set,
  NotSet,
  Wildcard,
  Precedence
};
enum class ActionType : uint8_t { Channel, Custom, Mode, More, PopMode, PushMode, Skip, Type };

using Intervals = std::vector<std::pair<int, int>>;

struct Edge {
  EdgeType type = EdgeType::Epsilon;
  StateIndex target = 0;  // for a rule, the state to return to
  uint32_t rule = 0;
  int argument = 0;  // a precedence, or the index of a lexer's action or predicate
  Intervals labels;

  bool consumes() const {
    return type == EdgeType::Range || type == EdgeType::Atom ||
           (type >= EdgeType::Set && type <= EdgeType::Wildcard);
  }
  bool matches(int label) const {
    if (type == EdgeType::Wildcard) return label > 0;
    bool listed = false;
    for (const auto& [low, high] : labels) listed = listed || (label >= low && label <= high);
    return type == EdgeType::NotSet ? label > 0 && !listed : listed;
  }
};

struct State {
  StateType type = StateType::Unused;
  uint32_t rule = 0;
  StateIndex partner = kNoState;  // a block's start and end name each other; a loop's end names its way back
  int decision = -1;
  bool nonGreedy = false;
  bool optional = false;       // starts a block with an empty alternative
  bool leftRecursion = false;  // starts a left-recursive rule, or is the entry of that rule's loop
  std::vector<Edge> edges;
};

struct LexerAction {
  ActionType type = ActionType::Skip;
  int argument = 0;
};

struct RuleInfo {
  StateIndex start = kNoState;
  StateIndex stop = kNoState;
  int tokenType = 0;       // in a lexer; 0 for a fragment
  bool hasAction = false;  // of embedded code, in a lexer
};

/// A lexer or parser as the ANTLR tool wrote it to an `.interp` file. Embedded actions, and a parser's
/// predicates, have become empty edges. Every index in it is in range.
struct Tables {
  bool isLexer = false;
  int maxTokenType = 0;
  std::vector<std::string> literals;  // by token type; the text itself, or empty
  std::vector<std::string> tokenNames;
  std::vector<std::string> ruleNames;
  std::vector<State> states;
  std::vector<RuleInfo> rules;
  std::vector<StateIndex> modes;
  std::vector<StateIndex> decisions;
  std::vector<LexerAction> actions;
};

/// Throws InputError if the text is damaged.
Tables readTables(std::string_view interp);

}  // namespace whittle::inline grammar

#include "grammar/tables.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "base/error.h"
#include "base/utf8.h"

namespace whittle::inline grammar {
namespace {

constexpr int kLastCodePoint = 0x10FFFF;

void require(bool condition, const char* what) {
  if (!condition) throw InputError(std::string("damaged grammar tables: ") + what);
}

/// The text of a literal such as `'\n'`.
std::string unquote(std::string_view literal) {
  std::string text;
  for (size_t i = 1; i + 1 < literal.size(); ++i) {
    if (literal[i] != '\\' || i + 2 >= literal.size()) {
      text += literal[i];
    } else if (literal[++i] == 'u') {
      const bool braced = literal[i + 1] == '{';
      const std::string_view digits = literal.substr(i + (braced ? 2 : 1), braced ? 6 : 4);
      uint32_t code = 0;
      const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
      appendUtf8(text, std::min<uint32_t>(code, kLastCodePoint));
      i = end - literal.data() - (braced ? 0 : 1);
    } else {
      const size_t escape = std::string_view("nrtbf").find(literal[i]);
      text += escape == std::string_view::npos ? literal[i] : "\n\r\t\b\f"[escape];
    }
  }
  return text;
}

/// An `.interp` file is a run of sections: a heading, its lines, an empty line.
std::map<std::string_view, std::vector<std::string_view>> sectionsOf(std::string_view text) {
  std::map<std::string_view, std::vector<std::string_view>> sections;
  std::vector<std::string_view>* section = nullptr;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (line.empty()) {
      section = nullptr;
    } else if (section) {
      section->push_back(line);
    } else {
      section = &sections[line];
    }
  }
  return sections;
}

class AtnReader {
 public:
  AtnReader(std::string_view numbers, Tables& tables) : rest_(numbers), tables_(tables) {}

  void read() {
    require(number() == 4, "not ATN format 4");
    tables_.isLexer = below(2) == 0;
    tables_.maxTokenType = below(UINT16_MAX);
    readStates();
    for (uint32_t left = count(); left > 0; --left) tables_.states[state()].nonGreedy = true;
    for (uint32_t left = count(); left > 0; --left)
      tables_.states[state(StateType::RuleStart)].leftRecursion = true;
    readRules();
    for (uint32_t left = count(); left > 0; --left) tables_.modes.push_back(state(StateType::TokenStart));
    require(tables_.isLexer == !tables_.modes.empty(), "modes");
    readSets();
    for (uint32_t left = count(); left > 0; --left) readEdge();
    for (uint32_t left = count(); left > 0; --left) {
      tables_.decisions.push_back(state());
      tables_.states[tables_.decisions.back()].decision = tables_.decisions.size() - 1;
    }
    for (uint32_t left = tables_.isLexer ? count() : 0; left > 0; --left) readAction();
    for (StateIndex index = 0; index < tables_.states.size(); ++index) link(index);
    for (State& state : tables_.states) classify(state);
  }

 private:
  int number() {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of("[, ")));
    int value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    require(error == std::errc(), "cut short");
    rest_.remove_prefix(end - rest_.data());
    return value;
  }

  static uint32_t checked(int value, size_t limit) {
    require(value >= 0 && static_cast<size_t>(value) < limit, "a number is out of range");
    return value;
  }
  uint32_t below(size_t limit) { return checked(number(), limit); }
  uint32_t count() { return below(rest_.size()); }
  StateIndex state() {
    const StateIndex index = below(tables_.states.size());
    require(tables_.states[index].type != StateType::Unused, "an unused state is used");
    return index;
  }
  StateIndex state(StateType type) {
    const StateIndex index = state();
    require(tables_.states[index].type == type, "a state has the wrong type");
    return index;
  }

  void readStates() {
    tables_.states.resize(count());
    for (State& state : tables_.states) {
      state.type = static_cast<StateType>(below(static_cast<size_t>(StateType::LoopEnd) + 1));
      if (state.type == StateType::Unused) continue;
      state.rule = std::max(number(), 0);
      const bool block = state.type >= StateType::BlockStart && state.type <= StateType::StarBlockStart;
      if (block || state.type == StateType::LoopEnd) state.partner = below(tables_.states.size());
    }
  }

  void readRules() {
    tables_.rules.resize(count());
    require(!tables_.rules.empty() && tables_.rules.size() == tables_.ruleNames.size(), "rule names");
    for (RuleInfo& rule : tables_.rules) {
      rule.start = state(StateType::RuleStart);
      if (tables_.isLexer) rule.tokenType = checked(std::max(number(), 0), tables_.maxTokenType + 1);
    }
    for (StateIndex index = 0; index < tables_.states.size(); ++index) {
      RuleInfo& rule = tables_.rules[checked(tables_.states[index].rule, tables_.rules.size())];
      if (tables_.states[index].type == StateType::RuleStop) rule.stop = index;
    }
    for (const RuleInfo& rule : tables_.rules) require(rule.stop != kNoState, "a rule has no end");
  }

  void readSets() {
    sets_.resize(count());
    for (Intervals& set : sets_) {
      uint32_t left = count();
      if (number() != 0) set.emplace_back(kEofLabel, kEofLabel);
      for (; left > 0; --left) {
        const int low = below(kLastCodePoint + 1);
        set.emplace_back(low, below(kLastCodePoint + 1));
      }
    }
  }

  void readEdge() {
    State& source = tables_.states[state()];
    Edge edge{.target = state()};
    edge.type = static_cast<EdgeType>(below(static_cast<size_t>(EdgeType::Precedence) + 1));
    const int first = number();
    const int second = number();
    const int third = number();
    if (edge.type == EdgeType::Range || edge.type == EdgeType::Atom) {
      const int low = third != 0 ? kEofLabel : static_cast<int>(checked(first, kLastCodePoint + 1));
      edge.labels = {{low, edge.type == EdgeType::Atom ? low : checked(second, kLastCodePoint + 1)}};
    } else if (edge.type == EdgeType::Set || edge.type == EdgeType::NotSet) {
      edge.labels = sets_[checked(first, sets_.size())];
    } else if (edge.type == EdgeType::Rule) {
      edge.rule = checked(second, tables_.rules.size());
      edge.argument = checked(third, UINT16_MAX);
    } else if (edge.type == EdgeType::Precedence && !tables_.isLexer) {
      edge.argument = first;
    } else if (edge.type == EdgeType::Action && tables_.isLexer) {
      edge.argument = second;
    } else if (edge.type == EdgeType::Predicate && tables_.isLexer) {
      edge.argument = checked(second, UINT16_MAX);
    } else if (edge.type != EdgeType::Wildcard) {
      edge.type = EdgeType::Epsilon;
    }
    source.edges.push_back(std::move(edge));
  }

  void readAction() {
    LexerAction action{static_cast<ActionType>(below(static_cast<size_t>(ActionType::Type) + 1)), number()};
    number();
    if (action.type == ActionType::Mode || action.type == ActionType::PushMode)
      checked(action.argument, tables_.modes.size());
    tables_.actions.push_back(action);
  }

  void link(StateIndex index) {
    State& state = tables_.states[index];
    if (state.type >= StateType::BlockStart && state.type <= StateType::StarBlockStart) {
      require(tables_.states[state.partner].type == StateType::BlockEnd, "a block has no end");
      tables_.states[state.partner].partner = index;
    }
    require(tables_.isLexer || state.edges.size() <= 1 || state.decision >= 0, "a choice is no decision");
    for (Edge& edge : state.edges) {
      if (edge.type != EdgeType::Action) continue;
      const LexerAction& action = tables_.actions[checked(edge.argument, tables_.actions.size())];
      if (action.type != ActionType::Custom) continue;
      edge.type = EdgeType::Epsilon;
      tables_.rules[state.rule].hasAction = true;
    }
  }

  void classify(State& state) const {
    require(state.type != StateType::BlockEnd || state.partner != kNoState, "a block has no start");
    if (state.type == StateType::BlockStart) {
      for (const Edge& edge : state.edges)
        state.optional = state.optional || skipEmpty(edge.target) == state.partner;
    }
    if (state.type == StateType::StarLoopEntry &&
        tables_.states[tables_.rules[state.rule].start].leftRecursion) {
      require(!state.edges.empty(), "a loop has no exit");
      const State& exit = tables_.states[state.edges.back().target];
      state.leftRecursion = exit.type == StateType::LoopEnd && exit.edges.size() == 1 &&
                            tables_.states[exit.edges[0].target].type == StateType::RuleStop;
    }
  }

  StateIndex skipEmpty(StateIndex index) const {
    for (int steps = 0; steps < 100; ++steps) {
      const State& state = tables_.states[index];
      if (state.type != StateType::Basic || state.edges.size() != 1 ||
          state.edges[0].type != EdgeType::Epsilon)
        break;
      index = state.edges[0].target;
    }
    return index;
  }

  std::string_view rest_;
  Tables& tables_;
  std::vector<Intervals> sets_;
};

}  // namespace

Tables readTables(std::string_view interp) {
  auto sections = sectionsOf(interp);
  Tables tables;
  for (const std::string_view line : sections["token literal names:"]) {
    tables.literals.push_back(line == "null" ? "" : unquote(line));
  }
  for (const std::string_view line : sections["token symbolic names:"]) {
    tables.tokenNames.emplace_back(line == "null" ? "" : line);
  }
  for (const std::string_view line : sections["rule names:"]) tables.ruleNames.emplace_back(line);
  require(sections["atn:"].size() == 1, "no ATN");
  AtnReader(sections["atn:"][0], tables).read();
  tables.literals.resize(tables.maxTokenType + 1);
  tables.tokenNames.resize(tables.maxTokenType + 1);
  return tables;
}

}  // namespace whittle::inline grammar

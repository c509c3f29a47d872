#include "parse/chart.h"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <unordered_set>

namespace whittle::inline parse {
namespace {

// A step is one edge followed. The bound holds time to some seconds, and memory to some hundred MB.
constexpr int64_t kMostSteps = 40'000'000;
constexpr int64_t kStepsPerCall = 10;
constexpr size_t kMostMoves = 8'000'000;
// Rules may match the end of the file more than once, as a last line's end and then as the file's.
constexpr uint32_t kMostEofMatches = 4;

struct OutOfSteps {};

/// A state of the grammar at a position of the input.
using Place = uint64_t;
Place placeOf(StateIndex state, uint32_t position) { return uint64_t{position} << 32 | state; }
StateIndex stateOf(Place place) { return static_cast<StateIndex>(place); }
uint32_t positionOf(Place place) { return place >> 32; }

using Positions = std::vector<uint32_t>;

struct Call {
  uint32_t rule;
  int precedence;
  uint32_t position;

  uint64_t key() const { return (uint64_t{position} << 20 | rule) << 12 | (precedence & 0xFFF); }
};

/// All ways through one call of a rule, as far as they have been followed.
struct Exploration {
  Call call;
  std::vector<Place> pending;
  std::unordered_set<Place> seen;
  Positions ends;
  bool keepsMoves = false;
  std::vector<std::pair<Place, Place>> moves;  // to, from
};

/// One call on the way to a whole parse.
struct Derivation {
  Call call;
  Place at;
  std::unordered_set<Place> viable;  // from which the rest of the file parses
};

class Chart {
 public:
  Chart(const Tables& tables, const Lookahead& lookahead, const std::vector<int>& types)
      : tables_(tables), lookahead_(lookahead), types_(types), length_(types.size() - 2) {}

  std::vector<uint16_t> choices(uint32_t startRule) {
    const Call top{startRule, 0, 0};
    recognize(top);
    Positions ends = ends_.at(top.key());
    std::erase_if(ends, [&](uint32_t end) { return end < length_; });
    if (ends.empty()) return {};
    stepsLeft_ = kMostSteps;  // deriving repeats a part of the same work
    return derive(top, ends);
  }

 private:
  int typeAt(uint32_t position) const { return position < length_ ? types_[position] : kEofLabel; }

  void spend(int64_t steps) {
    stepsLeft_ -= steps;
    if (stepsLeft_ < 0) throw OutOfSteps();
  }

  bool isPromising(StateIndex state, uint32_t position) const {
    return lookahead_.begins(state, typeAt(position)) ||
           (lookahead_.nullable(state) && lookahead_.follows(tables_.states[state].rule, typeAt(position)));
  }

  /// Calls `reach` with each place that the edge leads to. False if it needs a call that is not yet charted.
  template <typename Reach>
  bool follow(const Edge& edge, uint32_t position, int precedence, const Reach& reach) const {
    if (edge.type == EdgeType::Rule) {
      if (!isPromising(tables_.rules[edge.rule].start, position)) return true;
      const auto known = ends_.find(Call{edge.rule, edge.argument, position}.key());
      if (known == ends_.end()) return false;
      for (const uint32_t end : known->second) reach(placeOf(edge.target, end));
    } else if (edge.consumes()) {
      if (edge.matches(typeAt(position)) && position < length_ + kMostEofMatches)
        reach(placeOf(edge.target, position + 1));
    } else if (edge.type != EdgeType::Precedence || edge.argument >= precedence) {
      reach(placeOf(edge.target, position));
    }
    return true;
  }

  Place startOf(const Call& call) const { return placeOf(tables_.rules[call.rule].start, call.position); }

  /// Goes on until all ways are followed, or returns the edge of a call that must be charted first.
  const Edge* explore(Exploration& run) {
    while (!run.pending.empty()) {
      const Place from = run.pending.back();
      const State& state = tables_.states[stateOf(from)];
      run.pending.pop_back();
      if (state.type == StateType::RuleStop) {
        run.ends.push_back(positionOf(from));
        continue;
      }
      for (const Edge& edge : state.edges) {
        const auto reach = [&](Place to) {
          spend(1);
          if (!isPromising(stateOf(to), positionOf(to))) return;
          if (run.keepsMoves) run.moves.emplace_back(to, from);
          // Ways can meet only after a call or at these states, so others need no look-up.
          const StateType type = tables_.states[stateOf(to)].type;
          const bool joins = edge.type == EdgeType::Rule || type != StateType::Basic;
          if (!joins || run.seen.insert(to).second) run.pending.push_back(to);
        };
        if (follow(edge, positionOf(from), run.call.precedence, reach)) continue;
        run.pending.push_back(from);
        return &edge;
      }
      if (run.moves.size() > kMostMoves) throw OutOfSteps();
    }
    return nullptr;
  }

  /// The tool has turned left recursion into loops, so no call waits for itself.
  void recognize(const Call& top) {
    std::deque<Exploration> stack{{top, {startOf(top)}}};
    while (!stack.empty()) {
      Exploration& run = stack.back();
      if (const Edge* edge = explore(run)) {
        spend(kStepsPerCall);
        const Call call{edge->rule, edge->argument, positionOf(run.pending.back())};
        stack.push_back({call, {startOf(call)}});
      } else {
        ends_[run.call.key()] = std::move(run.ends);
        stack.pop_back();
      }
    }
  }

  Derivation beginDerivation(const Call& call, const Positions& ends) {
    Exploration run{.call = call, .pending = {startOf(call)}, .keepsMoves = true};
    explore(run);
    std::sort(run.moves.begin(), run.moves.end());
    Derivation derivation{call, startOf(call)};
    std::vector<Place> pending;
    for (const uint32_t end : ends) pending.push_back(placeOf(tables_.rules[call.rule].stop, end));
    while (!pending.empty()) {
      const Place to = pending.back();
      pending.pop_back();
      if (!derivation.viable.insert(to).second) continue;
      auto move = std::lower_bound(run.moves.begin(), run.moves.end(), std::pair<Place, Place>(to, 0));
      for (; move != run.moves.end() && move->first == to; ++move) pending.push_back(move->second);
    }
    return derivation;
  }

  /// Takes at each decision the first alternative from which the rest of the file parses.
  std::vector<uint16_t> derive(const Call& top, const Positions& ends) {
    std::vector<uint16_t> choices;
    std::deque<Derivation> stack{beginDerivation(top, ends)};
    while (true) {
      Derivation& current = stack.back();
      const State& state = tables_.states[stateOf(current.at)];
      const uint32_t position = positionOf(current.at);
      if (state.type == StateType::RuleStop) {
        stack.pop_back();
        if (stack.empty()) return choices;
        stack.back().at = placeOf(stateOf(stack.back().at), position);
        continue;
      }
      Positions onward;
      size_t alternative = 0;
      for (;; ++alternative) {
        spend(1);
        follow(state.edges.at(alternative), position, current.call.precedence, [&](Place to) {
          if (current.viable.contains(to)) onward.push_back(positionOf(to));
        });
        if (!onward.empty()) break;
      }
      if (state.edges.size() > 1) choices.push_back(alternative);
      const Edge& edge = state.edges[alternative];
      current.at = placeOf(edge.target, onward[0]);
      if (edge.type == EdgeType::Rule)
        stack.push_back(beginDerivation({edge.rule, edge.argument, position}, onward));
    }
  }

  const Tables& tables_;
  const Lookahead& lookahead_;
  const std::vector<int>& types_;
  uint32_t length_;
  int64_t stepsLeft_ = kMostSteps;
  std::unordered_map<uint64_t, Positions> ends_;  // by call
};

}  // namespace

std::vector<uint16_t> chartChoices(const Tables& tables, const Lookahead& lookahead,
                                   const std::vector<int>& types, uint32_t startRule) {
  try {
    return Chart(tables, lookahead, types).choices(startRule);
  } catch (const OutOfSteps&) {
    return {};
  }
}

}  // namespace whittle::inline parse

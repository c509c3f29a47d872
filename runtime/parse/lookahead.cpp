#include "parse/lookahead.h"

#include <algorithm>

namespace whittle::inline parse {

Lookahead::Lookahead(const Tables& tables)
    : tables_(tables),
      words_((tables.maxTokenType + 1) / 64 + 1),
      first_(tables.states.size() * words_),
      follow_(tables.rules.size() * words_),
      nullable_(tables.states.size()) {
  for (StateIndex index = 0; index < tables.states.size(); ++index) {
    nullable_[index] = tables.states[index].type == StateType::RuleStop;
    for (const Edge& edge : tables.states[index].edges) {
      const bool listed = edge.type != EdgeType::NotSet && edge.type != EdgeType::Wildcard;
      for (const auto& [low, high] : listed ? edge.labels : Intervals{{1, tables.maxTokenType}}) {
        for (int token = low; token <= std::min(high, tables.maxTokenType); ++token) {
          if (listed || edge.matches(token))
            first_[index * words_ + (token + 1) / 64] |= 1ULL << ((token + 1) % 64);
        }
      }
    }
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (StateIndex index = tables.states.size(); index-- > 0;) changed = spreadFirst(index) || changed;
    for (StateIndex index = 0; index < tables.states.size(); ++index) changed = spreadFirst(index) || changed;
  }
  computeFollow();
}

bool Lookahead::unite(Bits& into, size_t row, const Bits& from, size_t fromRow) const {
  uint64_t added = 0;
  for (size_t word = 0; word < words_; ++word) {
    added |= from[fromRow * words_ + word] & ~into[row * words_ + word];
    into[row * words_ + word] |= from[fromRow * words_ + word];
  }
  return added != 0;
}

bool Lookahead::spreadFirst(StateIndex index) {
  bool changed = false;
  for (const Edge& edge : tables_.states[index].edges) {
    if (edge.consumes()) continue;
    if (edge.type == EdgeType::Rule) {
      const StateIndex start = tables_.rules[edge.rule].start;
      changed = unite(first_, index, first_, start) || changed;
      if (!nullable(start)) continue;
    }
    changed =
        unite(first_, index, first_, edge.target) || changed || (nullable(edge.target) && !nullable(index));
    nullable_[index] |= nullable_[edge.target];
  }
  return changed;
}

void Lookahead::computeFollow() {
  // Any rule may be the start rule, so the end of the file may follow each.
  for (size_t rule = 0; rule < tables_.rules.size(); ++rule) follow_[rule * words_] = 1;
  for (bool changed = true; changed;) {
    changed = false;
    for (const State& state : tables_.states) {
      for (const Edge& edge : state.edges) {
        if (edge.type != EdgeType::Rule) continue;
        changed = unite(follow_, edge.rule, first_, edge.target) || changed;
        if (nullable(edge.target)) changed = unite(follow_, edge.rule, follow_, state.rule) || changed;
      }
    }
  }
}

uint8_t Lookahead::fitAfterOne(StateIndex state, const Query& query) const {
  return (nullable(state) ? kEndsAfterOne : 0) | (begins(state, query.nextToken) ? kTakesBoth : 0);
}

// The depth of this recursion is bounded by the grammar, not by the input.
uint8_t Lookahead::fit(StateIndex state, int precedence, Query& query) const {
  if (!begins(state, query.token)) return 0;
  const auto [known, fresh] = query.known.try_emplace(uint64_t{state} << 16 | precedence, 0);
  uint8_t& result = known->second;
  if (!fresh) return result;
  for (const Edge& edge : tables_.states[state].edges) {
    if (edge.consumes()) {
      if (edge.matches(query.token)) result |= fitAfterOne(edge.target, query);
    } else if (edge.type == EdgeType::Rule) {
      const StateIndex start = tables_.rules[edge.rule].start;
      const uint8_t inner = fit(start, edge.argument, query);
      result |= (inner & kTakesBoth) | ((inner & kEndsAfterOne) != 0 ? fitAfterOne(edge.target, query) : 0);
      if (nullable(start)) result |= fit(edge.target, precedence, query);
    } else if (edge.type != EdgeType::Precedence || edge.argument >= precedence) {
      result |= fit(edge.target, precedence, query);
    }
  }
  return result;
}

Lookahead::Choice Lookahead::decide(StateIndex state, int precedence, int token, int nextToken) const {
  enum Rank { kImpossible, kFailsAtSecond, kEmpty, kTakesOne, kTakesTwo };
  const State& decision = tables_.states[state];
  Query query{token, nextToken};
  std::vector<Rank> ranks;
  for (const Edge& edge : decision.edges) {
    const uint8_t fits = fit(edge.target, precedence, query);
    if ((fits & kTakesBoth) != 0) {
      ranks.push_back(kTakesTwo);
    } else if (fits != 0 && has(follow_, decision.rule, nextToken)) {
      ranks.push_back(kTakesOne);
    } else if (nullable(edge.target) && has(follow_, decision.rule, token)) {
      ranks.push_back(kEmpty);
    } else {
      ranks.push_back(begins(edge.target, token) ? kFailsAtSecond : kImpossible);
    }
  }
  const auto best = std::max_element(ranks.begin(), ranks.end());
  Choice choice{static_cast<uint16_t>(best - ranks.begin())};
  if (*best == kImpossible) choice.alternative = ranks.size() - 1;
  choice.settled = std::count_if(ranks.begin(), ranks.end(), [](Rank rank) { return rank >= kEmpty; }) <= 1;
  // A greedy parser enters every loop and option that it can, and otherwise takes the longest match.
  const auto tied = std::count(ranks.begin(), ranks.end(), *best);
  const bool loop = decision.type == StateType::StarLoopEntry || decision.type == StateType::PlusLoopBack;
  const bool optional = loop || (decision.optional && ranks.size() == 2);
  if (optional && ranks[0] >= kTakesOne && !choice.settled) choice.alternative = 0;
  choice.settledIfGreedy =
      choice.settled || (!decision.nonGreedy && (optional || tied == 1 || *best < kTakesTwo));
  return choice;
}

Lookahead::Choice Lookahead::choose(StateIndex state, int precedence, int token, int nextToken) {
  const uint64_t decision = tables_.states[state].decision;
  const uint64_t tokens = static_cast<uint64_t>(token + 1) << 16 | (nextToken + 1);
  const auto [known, fresh] = choices_.try_emplace((decision << 12 | (precedence & 0xFFF)) << 32 | tokens);
  if (fresh) known->second = decide(state, precedence, token, nextToken);
  return known->second;
}

}  // namespace whittle::inline parse

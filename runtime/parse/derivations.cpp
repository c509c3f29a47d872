#include "parse/derivations.h"

#include <algorithm>
#include <unordered_set>

#include "parse/symbols.h"

namespace whittle::inline parse {

Derivations::Derivations(const Tables& parser, const Lookahead& lookahead,
                         std::vector<std::optional<Piece>> samples)
    : tables_(parser),
      lookahead_(lookahead),
      samples_(std::move(samples)),
      paths_(parser, [this](const Edge& edge) { return costOf(cheapestType(edge)); }) {}

uint64_t Derivations::costOf(int type) const {
  if (type == kEofLabel) return 0;
  if (static_cast<size_t>(type) >= samples_.size() || !samples_[type]) return ShortestPaths::kNever;
  // A made-up name is seldom defined, so a literal of the same length is the better choice.
  const Piece& piece = *samples_[type];
  return isVirtual(piece.role) ? 1 : 1000 + 2 * piece.text.size() + (piece.role == Role::Name ? 1 : 0);
}

int Derivations::cheapestType(const Edge& edge) const {
  if (edge.type == EdgeType::Atom) return edge.labels[0].first;
  int cheapest = 0;
  for (int type = 1; type <= tables_.maxTokenType; ++type) {
    if (costOf(type) < costOf(cheapest) && edge.matches(type)) cheapest = type;
  }
  return cheapest;
}

bool Derivations::skippable(const Edge& edge) const {
  if (edge.type == EdgeType::Rule) return lookahead_.nullable(tables_.rules[edge.rule].start);
  return !edge.consumes() || (edge.type == EdgeType::Atom && edge.matches(kEofLabel));
}

/// The states between `from` and `to` that need no token to be reached.
std::vector<StateIndex> Derivations::reachedEmpty(StateIndex from, StateIndex to) const {
  std::vector<StateIndex> reached{from};
  std::unordered_set<StateIndex> seen{from};
  for (size_t i = 0; i < reached.size(); ++i) {
    if (reached[i] == to) continue;
    for (const Edge& edge : tables_.states[reached[i]].edges) {
      if (skippable(edge) && seen.insert(edge.target).second) reached.push_back(edge.target);
    }
  }
  return reached;
}

const std::vector<Symbol>& Derivations::directUnits(Symbol symbol) {
  const auto [known, fresh] = directUnits_.try_emplace(symbol);
  const auto [start, end] = statesOf(tables_, symbol);
  if (!fresh || start == kNoState) return known->second;
  for (const StateIndex state : reachedEmpty(start, end)) {
    for (const Edge& edge : tables_.states[state].edges) {
      if (state == end || (edge.type != EdgeType::Rule && !edge.consumes())) continue;
      const std::vector<StateIndex> after = reachedEmpty(edge.target, end);
      if (std::find(after.begin(), after.end(), end) == after.end()) continue;
      if (edge.type == EdgeType::Rule) known->second.push_back(ruleSymbol(tables_, edge.rule));
      for (int type = 1; edge.consumes() && type <= tables_.maxTokenType; ++type) {
        if (edge.matches(type)) known->second.push_back(type);
      }
    }
  }
  return known->second;
}

const std::vector<bool>& Derivations::units(Symbol symbol) {
  const auto [known, fresh] = units_.try_emplace(symbol, blockSymbol(tables_, 0));
  for (std::vector<Symbol> pending(fresh ? 1 : 0, symbol); !pending.empty();) {
    const Symbol outer = pending.back();
    pending.pop_back();
    for (const Symbol inner : directUnits(outer)) {
      if (!known->second[inner]) pending.push_back(inner);
      known->second[inner] = true;
    }
  }
  return known->second;
}

bool Derivations::derives(Symbol outer, Symbol inner) {
  if (outer == kNoSymbol || outer == inner) return outer != kNoSymbol;
  return inner < blockSymbol(tables_, 0) && units(outer)[inner];
}

const std::optional<Pieces>& Derivations::shortest(Symbol symbol) {
  const auto [known, fresh] = shortest_.try_emplace(symbol);
  if (!fresh) return known->second;
  const auto [start, end] = statesOf(tables_, symbol);
  if (start == kNoState) {
    if (symbol < samples_.size() && samples_[symbol]) known->second = Pieces{*samples_[symbol]};
  } else if (const auto edges = paths_.between(start, end, true)) {
    Pieces& pieces = known->second.emplace();
    for (const Edge* edge : *edges) {
      if (const int type = cheapestType(*edge); type != kEofLabel) pieces.push_back(*samples_[type]);
    }
  }
  return known->second;
}

void Derivations::addForms(Symbol symbol, std::vector<std::vector<Symbol>>& forms) const {
  auto [state, end] = statesOf(tables_, symbol);
  if (state == kNoState) return;
  // The alternatives branch at the first choice, after any tokens that they share.
  std::vector<Symbol> shared;
  const auto append = [&](std::vector<Symbol>& form, const Edge& edge) {
    if (edge.type == EdgeType::Rule && !skippable(edge)) form.push_back(ruleSymbol(tables_, edge.rule));
    if (edge.consumes() && cheapestType(edge) != kEofLabel) form.push_back(cheapestType(edge));
  };
  while (state != end &&
         (tables_.states[state].type != StateType::BlockStart || tables_.states[state].optional)) {
    const Edge& edge = tables_.states[state].edges.back();
    append(shared, edge);
    state = edge.target;
    if (tables_.states[state].nonGreedy) return;
  }
  if (state == end) forms.push_back(shared);
  for (size_t i = 0; state != end && i < tables_.states[state].edges.size(); ++i) {
    const auto edges = paths_.between(tables_.states[state].edges[i].target, end, false);
    if (!edges) continue;
    forms.push_back(shared);
    for (const Edge* edge : *edges) append(forms.back(), *edge);
  }
}

const std::vector<std::vector<Symbol>>& Derivations::forms(Symbol symbol) {
  const auto [known, fresh] = forms_.try_emplace(symbol);
  if (!fresh) return known->second;
  std::vector<std::vector<Symbol>>& forms = known->second;
  for (Symbol rule = ruleSymbol(tables_, 0); rule < blockSymbol(tables_, 0); ++rule) {
    if (derives(symbol, rule)) addForms(rule, forms);
  }
  std::erase_if(forms, [](const std::vector<Symbol>& form) { return form.size() < 2; });
  std::sort(forms.begin(), forms.end());
  forms.erase(std::unique(forms.begin(), forms.end()), forms.end());
  return forms;
}

}  // namespace whittle::inline parse

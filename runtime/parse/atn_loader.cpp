#include "parse/atn_loader.h"

#include "base/error.h"
#include "parse/antlr_runtime.h"

namespace whittle::inline parse {
namespace {

namespace atn = antlr4::atn;

atn::ATNState* newState(StateType type) {
  switch (type) {
    case StateType::Unused:
      return nullptr;
    case StateType::Basic:
      return new atn::BasicState;
    case StateType::RuleStart:
      return new atn::RuleStartState;
    case StateType::BlockStart:
      return new atn::BasicBlockStartState;
    case StateType::PlusBlockStart:
      return new atn::PlusBlockStartState;
    case StateType::StarBlockStart:
      return new atn::StarBlockStartState;
    case StateType::TokenStart:
      return new atn::TokensStartState;
    case StateType::RuleStop:
      return new atn::RuleStopState;
    case StateType::BlockEnd:
      return new atn::BlockEndState;
    case StateType::StarLoopBack:
      return new atn::StarLoopbackState;
    case StateType::StarLoopEntry:
      return new atn::StarLoopEntryState;
    case StateType::PlusLoopBack:
      return new atn::PlusLoopbackState;
    case StateType::LoopEnd:
      return new atn::LoopEndState;
  }
  return nullptr;
}

LexerActionHandle newAction(const LexerAction& action) {
  switch (action.type) {
    case ActionType::Channel:
      return std::make_shared<atn::LexerChannelAction>(action.argument);
    case ActionType::Mode:
      return std::make_shared<atn::LexerModeAction>(action.argument);
    case ActionType::More:
      return atn::LexerMoreAction::getInstance();
    case ActionType::PopMode:
      return atn::LexerPopModeAction::getInstance();
    case ActionType::PushMode:
      return std::make_shared<atn::LexerPushModeAction>(action.argument);
    case ActionType::Type:
      return std::make_shared<atn::LexerTypeAction>(action.argument);
    default:
      return atn::LexerSkipAction::getInstance();  // no edge leads to a custom action
  }
}

antlr4::misc::IntervalSet setOf(const Intervals& labels) {
  antlr4::misc::IntervalSet set;
  for (const auto& [low, high] : labels) set.add(low, high);
  return set;
}

atn::Transition* newTransition(const atn::ATN& network, const State& source, const Edge& edge,
                               Predicates predicates) {
  atn::ATNState* target = network.states[edge.target];
  switch (edge.type) {
    case EdgeType::Atom:
      return new atn::AtomTransition(target, static_cast<size_t>(edge.labels[0].first));
    case EdgeType::Range:
    case EdgeType::Set:
      return new atn::SetTransition(target, setOf(edge.labels));
    case EdgeType::NotSet:
      return new atn::NotSetTransition(target, setOf(edge.labels));
    case EdgeType::Wildcard:
      return new atn::WildcardTransition(target);
    case EdgeType::Rule:
      return new atn::RuleTransition(network.ruleToStartState[edge.rule], edge.rule, edge.argument, target);
    case EdgeType::Action:
      return new atn::ActionTransition(target, source.rule, edge.argument, false);
    case EdgeType::Precedence:
      return new atn::PrecedencePredicateTransition(target, edge.argument);
    case EdgeType::Predicate:
      if (predicates == Predicates::Asked)
        return new atn::PredicateTransition(target, source.rule, edge.argument, false);
      [[fallthrough]];
    default:
      return new atn::EpsilonTransition(target);
  }
}

/// Not `addTransition`, which drops a second edge to the same state and so renumbers alternatives.
void connect(atn::ATNState* source, atn::Transition* transition) {
  source->epsilonOnlyTransitions =
      transition->isEpsilon() && (source->transitions.empty() || source->epsilonOnlyTransitions);
  source->transitions.push_back(TransitionHandle(transition));
}

template <typename Wanted>
Wanted* as(atn::ATNState* state) {
  auto* wanted = dynamic_cast<Wanted*>(state);
  if (!wanted) throw InputError("damaged grammar tables: a state has the wrong type");
  return wanted;
}

void linkState(atn::ATN& network, const Tables& tables, StateIndex index, Predicates predicates) {
  const State& state = tables.states[index];
  atn::ATNState* made = network.states[index];
  for (const Edge& edge : state.edges) {
    connect(made, newTransition(network, state, edge, predicates));
    atn::ATNState* target = network.states[edge.target];
    if (edge.type == EdgeType::Rule) {
      const bool outermost = network.ruleToStartState[edge.rule]->isLeftRecursiveRule && edge.argument == 0;
      connect(network.ruleToStopState[edge.rule],
              new atn::EpsilonTransition(target, outermost ? edge.rule : INVALID_INDEX));
    } else if (state.type == StateType::StarLoopBack) {
      as<atn::StarLoopEntryState>(target)->loopBackState = as<atn::StarLoopbackState>(made);
    } else if (state.type == StateType::PlusLoopBack &&
               tables.states[edge.target].type == StateType::PlusBlockStart) {
      as<atn::PlusBlockStartState>(target)->loopBackState = as<atn::PlusLoopbackState>(made);
    }
  }
  if (state.nonGreedy) as<atn::DecisionState>(made)->nonGreedy = true;
  if (state.type == StateType::StarLoopEntry)
    as<atn::StarLoopEntryState>(made)->isPrecedenceDecision = state.leftRecursion;
  if (state.type == StateType::LoopEnd)
    as<atn::LoopEndState>(made)->loopBackState = network.states[state.partner];
  if (state.type == StateType::BlockEnd) {
    auto* start = as<atn::BlockStartState>(network.states[state.partner]);
    start->endState = as<atn::BlockEndState>(made);
    start->endState->startState = start;
  }
}

}  // namespace

std::shared_ptr<atn::ATN> loadAtn(const Tables& tables, Predicates predicates) {
  auto network = std::make_shared<atn::ATN>(tables.isLexer ? atn::ATNType::LEXER : atn::ATNType::PARSER,
                                            tables.maxTokenType);
  for (const State& state : tables.states) {
    atn::ATNState* made = newState(state.type);
    if (made) made->ruleIndex = state.rule;
    network->addState(made);
  }
  for (const RuleInfo& rule : tables.rules) {
    auto* start = as<atn::RuleStartState>(network->states[rule.start]);
    start->stopState = as<atn::RuleStopState>(network->states[rule.stop]);
    start->isLeftRecursiveRule = tables.states[rule.start].leftRecursion;
    network->ruleToStartState.push_back(start);
    network->ruleToStopState.push_back(start->stopState);
    if (tables.isLexer) network->ruleToTokenType.push_back(rule.tokenType);
  }
  for (const StateIndex mode : tables.modes)
    network->modeToStartState.push_back(as<atn::TokensStartState>(network->states[mode]));
  for (StateIndex index = 0; index < tables.states.size(); ++index)
    linkState(*network, tables, index, predicates);
  for (const StateIndex decision : tables.decisions)
    network->defineDecisionState(as<atn::DecisionState>(network->states[decision]));
  for (const LexerAction& action : tables.actions) network->lexerActions.push_back(newAction(action));
  return network;
}

}  // namespace whittle::inline parse

#pragma once

// The parts of the ANTLR runtime that we use, and all that must know of its version. Its own
// `antlr4-runtime.h` has a header that Clang refuses as C++20.

#include <CharStream.h>
#include <Exceptions.h>
#include <LexerInterpreter.h>
#include <LexerNoViableAltException.h>
#include <NoViableAltException.h>
#include <ParserInterpreter.h>
#include <ParserRuleContext.h>
#include <Token.h>
#include <TokenStream.h>
#include <Vocabulary.h>
#include <atn/ATN.h>
#include <atn/ATNConfig.h>
#include <atn/ATNConfigSet.h>
#include <atn/ATNType.h>
#include <atn/ActionTransition.h>
#include <atn/AtomTransition.h>
#include <atn/BasicBlockStartState.h>
#include <atn/BasicState.h>
#include <atn/BlockEndState.h>
#include <atn/EpsilonTransition.h>
#include <atn/LexerATNSimulator.h>
#include <atn/LexerChannelAction.h>
#include <atn/LexerModeAction.h>
#include <atn/LexerMoreAction.h>
#include <atn/LexerPopModeAction.h>
#include <atn/LexerPushModeAction.h>
#include <atn/LexerSkipAction.h>
#include <atn/LexerTypeAction.h>
#include <atn/LoopEndState.h>
#include <atn/NotSetTransition.h>
#include <atn/OrderedATNConfigSet.h>
#include <atn/ParserATNSimulator.h>
#include <atn/PlusBlockStartState.h>
#include <atn/PlusLoopbackState.h>
#include <atn/PrecedencePredicateTransition.h>
#include <atn/PredicateTransition.h>
#include <atn/PredictionMode.h>
#include <atn/RuleStartState.h>
#include <atn/RuleStopState.h>
#include <atn/RuleTransition.h>
#include <atn/SetTransition.h>
#include <atn/StarBlockStartState.h>
#include <atn/StarLoopEntryState.h>
#include <atn/StarLoopbackState.h>
#include <atn/TokensStartState.h>
#include <atn/WildcardTransition.h>
#include <dfa/DFA.h>
#include <dfa/DFAState.h>
#include <misc/Interval.h>
#include <misc/IntervalSet.h>

#include <memory>

namespace whittle::inline parse {

/// A state holds its transitions by plain pointers in 4.9, and by `unique_ptr` since 4.10.
using TransitionHandle = decltype(antlr4::atn::ATNState::transitions)::value_type;
/// To const since 4.10.
using LexerActionHandle = decltype(antlr4::atn::ATN::lexerActions)::value_type;

/// Since 4.10 the runtime's own empty one is deprecated.
inline const antlr4::dfa::Vocabulary& noVocabulary() {
  static const antlr4::dfa::Vocabulary none({}, {});
  return none;
}

/// A lexer's simulator that tells whether it has passed an accepting state.
class LexerSimulatorBase : public antlr4::atn::LexerATNSimulator {
 public:
  using LexerATNSimulator::LexerATNSimulator;

 protected:
#if __has_include(<atn/TransitionType.h>)  // 4.10 and later
  bool hasAccepted() const { return _prevAccept.dfaState != nullptr; }
#else
  bool hasAccepted() const { return _prevAccept.*&Exposed::dfaState != nullptr; }

  /// The runtime's own leaks a set of configurations where a predicate leaves it empty.
  antlr4::dfa::DFAState* computeTargetState(antlr4::CharStream* input, antlr4::dfa::DFAState* from,
                                            size_t character) override {
    auto reach = std::make_unique<antlr4::atn::OrderedATNConfigSet>();
    getReachableConfigSet(input, from->configs.get(), reach.get(), character);
    if (!reach->isEmpty()) return addDFAEdge(from, character, reach.release());
    if (!reach->hasSemanticContext) addDFAEdge(from, character, ERROR.get());
    return ERROR.get();
  }

 private:
  struct Exposed : SimState {
    using SimState::dfaState;
  };
#endif
};

}  // namespace whittle::inline parse

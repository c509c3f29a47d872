#include "parse/predictor.h"

#include <deque>

#include "parse/antlr_runtime.h"
#include "parse/atn_loader.h"

namespace whittle::inline parse {
namespace {

// The budget counts steps, not seconds, so that a busy machine gets the same tree.
// A step is one token of lookahead, and takes some tens of nanoseconds.
constexpr int64_t kBaseBudget = 400'000'000;
constexpr int64_t kBudgetPerToken = 400;
constexpr int64_t kUsualBase = 20'000'000;
constexpr int64_t kClosureSteps = 20;
// The runtime recurses over the rule stack and over nested lookahead; these bound its depth.
constexpr size_t kDeepestContext = 400;
constexpr int kDeepestClosure = 2000;
constexpr size_t kMostNewStates = 2000;

int64_t budgetFor(const std::vector<int>& types) { return kBaseBudget + kBudgetPerToken * std::ssize(types); }

struct OverBudget {};

struct Budget {
  int64_t left = 0;

  void spend(int64_t steps) {
    left -= steps;
    if (left < 0) throw OverBudget();
  }
};

/// Prediction looks at token types alone.
class TypeStream final : public antlr4::TokenStream {
 public:
  const std::vector<int>* types = nullptr;
  const std::vector<uint32_t>* steps = nullptr;
  Budget budget;

  void consume() override {
    budget.spend(1);
    if (position_ + 1 < types->size()) position_ = steps ? (*steps)[position_] : position_ + 1;
  }
  size_t LA(ssize_t /*ahead*/) override {
    return static_cast<size_t>(static_cast<ssize_t>((*types)[position_]));
  }
  ssize_t mark() override { return 0; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return position_; }
  void seek(size_t index) override { position_ = index; }
  size_t size() override { return types->size(); }
  std::string getSourceName() const override { return {}; }
  antlr4::Token* LT(ssize_t /*ahead*/) override { return nullptr; }
  antlr4::Token* get(size_t /*index*/) const override { return nullptr; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  size_t position_ = 0;
};

class Simulator final : public antlr4::atn::ParserATNSimulator {
 public:
  using ParserATNSimulator::ParserATNSimulator;

  Budget* budget = nullptr;
  bool conflicted = false;  // whether the last SLL prediction had to break a tie
  bool stuck = false;       // whether the last prediction met a token that no alternative takes

  void startPrediction() {
    depth_ = 0;
    newStates_ = 0;
    conflicted = stuck = false;
  }

 protected:
  antlr4::dfa::DFAState* getExistingTargetState(antlr4::dfa::DFAState* from, size_t token) override {
    const auto found = from->edges.find(token);
    return found == from->edges.end() ? nullptr : note(found->second);
  }
  antlr4::dfa::DFAState* computeTargetState(antlr4::dfa::DFA& dfa, antlr4::dfa::DFAState* from,
                                            size_t token) override {
    return note(ParserATNSimulator::computeTargetState(dfa, from, token));
  }
  std::unique_ptr<antlr4::atn::ATNConfigSet> computeReachSet(antlr4::atn::ATNConfigSet* from, size_t token,
                                                             bool fullContext) override {
    if (++newStates_ > kMostNewStates) throw OverBudget();
    budget->spend(static_cast<int64_t>(from->size()));
    auto reach = ParserATNSimulator::computeReachSet(from, token, fullContext);
    stuck = stuck || !reach;
    return reach;
  }
  void closureCheckingStopState(const std::shared_ptr<antlr4::atn::ATNConfig>& config,
                                antlr4::atn::ATNConfigSet* configs, antlr4::atn::ATNConfig::Set& busy,
                                bool collectPredicates, bool fullContext, int depth,
                                bool eofIsEpsilon) override {
    budget->spend(kClosureSteps);
    if (++depth_ > kDeepestClosure) throw OverBudget();
    ParserATNSimulator::closureCheckingStopState(config, configs, busy, collectPredicates, fullContext, depth,
                                                 eofIsEpsilon);
    --depth_;
  }

 private:
  antlr4::dfa::DFAState* note(antlr4::dfa::DFAState* state) {
    conflicted = conflicted || state->requiresFullContext;
    stuck = stuck || state == ERROR.get();
    return state;
  }

  int depth_ = 0;
  size_t newStates_ = 0;
};

/// What the interpreter refers to, and so must be made before it.
struct ParserParts {
  std::shared_ptr<antlr4::atn::ATN> network;
  TypeStream stream;
};

}  // namespace

class Predictor::Interpreter final : public ParserParts, public antlr4::ParserInterpreter {
 public:
  explicit Interpreter(const Tables& tables)
      : ParserParts{loadAtn(tables)},
        ParserInterpreter("", noVocabulary(), tables.ruleNames, *network, &stream),
        tables_(tables),
        simulator_(new Simulator(this, *network, _decisionToDFA, _sharedContextCache)) {
    simulator_->budget = &stream.budget;
    setInterpreter(simulator_);
    removeErrorListeners();
  }

  bool stuck() const { return simulator_->stuck; }

  size_t predict(const Question& question) {
    _precedenceStack.assign(1, question.frames.back().precedence);
    const size_t quick = run(question, antlr4::atn::PredictionMode::SLL, nullptr);
    if (!question.fullContext || !simulator_->conflicted || question.frames.size() > kDeepestContext)
      return quick;
    std::deque<antlr4::ParserRuleContext> contexts(1);
    for (size_t i = 1; i < question.frames.size(); ++i)
      contexts.emplace_back(&contexts.back(), question.frames[i].caller);
    return run(question, antlr4::atn::PredictionMode::LL, &contexts.back());
  }

 private:
  size_t run(const Question& question, antlr4::atn::PredictionMode mode, antlr4::ParserRuleContext* context) {
    stream.seek(question.position);
    stream.steps = question.steps;
    simulator_->startPrediction();
    simulator_->setPredictionMode(mode);
    return simulator_->adaptivePredict(&stream, tables_.states[question.state].decision, context) - 1;
  }

  const Tables& tables_;
  Simulator* simulator_;  // owned by the base class
};

Predictor::Predictor(const Tables& tables) : interpreter_(std::make_unique<Interpreter>(tables)) {}

Predictor::~Predictor() = default;

void Predictor::startParse(const std::vector<int>& types) {
  interpreter_->stream.types = &types;
  interpreter_->stream.budget.left = budgetFor(types);
  gaveUp_ = false;
}

std::optional<size_t> Predictor::predict(const Question& question) {
  if (exhausted()) return std::nullopt;
  try {
    return interpreter_->predict(question);
  } catch (const antlr4::NoViableAltException&) {
    return std::nullopt;
  } catch (const OverBudget&) {
    gaveUp_ = true;
    return std::nullopt;
  }
}

bool Predictor::guessed() const { return interpreter_->stuck(); }

void Predictor::charge(int64_t steps) { interpreter_->stream.budget.left -= steps; }

bool Predictor::exhausted() const { return interpreter_->stream.budget.left < 0; }

int64_t Predictor::spent() const {
  return budgetFor(*interpreter_->stream.types) - interpreter_->stream.budget.left;
}

bool Predictor::struggles() const {
  const TypeStream& stream = interpreter_->stream;
  const int64_t unusual = kBudgetPerToken / 2 * static_cast<int64_t>(stream.types->size());
  return gaveUp_ || stream.budget.left < kBaseBudget - kUsualBase + unusual;
}

}  // namespace whittle::inline parse

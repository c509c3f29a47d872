#include "parse/matcher.h"

#include <algorithm>
#include <utility>

#include "base/utf8.h"
#include "parse/antlr_runtime.h"
#include "parse/atn_loader.h"

namespace whittle::inline parse {
namespace {

/// Characters for the runtime, indexed by byte offset.
class ByteStream final : public antlr4::CharStream {
 public:
  void open(std::string_view text, size_t offset) {
    text_ = text;
    offset_ = furthest_ = offset;
  }
  size_t furthest() const { return furthest_; }

  void consume() override {
    offset_ += characterAt(text_, offset_).length;
    furthest_ = std::max(furthest_, offset_);
  }
  size_t LA(ssize_t /*ahead*/) override {
    return offset_ < text_.size() ? characterAt(text_, offset_).code : EOF;
  }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  size_t index() override { return offset_; }
  void seek(size_t index) override { offset_ = index; }
  size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string toString() const override { return {}; }

 private:
  std::string_view text_;
  size_t offset_ = 0;
  size_t furthest_ = 0;
};

/// Keeps DFA edges for all characters, where the runtime keeps them for ASCII alone, and reports
/// "no match" without an exception.
class LexerSimulator final : public LexerSimulatorBase {
 public:
  using LexerSimulatorBase::LexerSimulatorBase;

  void consume(antlr4::CharStream* input) override { input->consume(); }

 protected:
  using LexerATNSimulator::addDFAEdge;

  antlr4::dfa::DFAState* getExistingTargetState(antlr4::dfa::DFAState* from, size_t character) override {
    const auto found = from->edges.find(character);
    return found == from->edges.end() ? nullptr : found->second;
  }
  void addDFAEdge(antlr4::dfa::DFAState* from, size_t character, antlr4::dfa::DFAState* to) override {
    from->edges[character] = to;
  }
  size_t failOrAccept(antlr4::CharStream* input, antlr4::atn::ATNConfigSet* reach,
                      size_t character) override {
    return hasAccepted() ? LexerATNSimulator::failOrAccept(input, reach, character) : 0;
  }
};

/// What the interpreter refers to, and so must be made before it.
struct LexerParts {
  std::shared_ptr<antlr4::atn::ATN> network;
  ByteStream stream;
  std::vector<std::string> noNames;
};

/// A second simulator, whose network has the predicates. The runtime keeps no DFA across those.
struct Asking {
  Asking(antlr4::Lexer& lexer, const Tables& tables)
      : network(loadAtn(tables, Predicates::Asked)), simulator(&lexer, *network, automata, contexts) {
    for (size_t mode = 0; mode < tables.modes.size(); ++mode)
      automata.emplace_back(network->modeToStartState[mode], mode);
  }

  std::shared_ptr<antlr4::atn::ATN> network;
  std::vector<antlr4::dfa::DFA> automata;
  antlr4::atn::PredictionContextCache contexts;
  LexerSimulator simulator;
};

struct Code {
  bool predicate = false;
  bool action = false;
};

/// By token type. Rules that end in `more` or `type` have none, and share type 0.
std::vector<Code> codeOfTypes(const Tables& tables) {
  std::vector<bool> guarded(tables.rules.size());
  for (bool changed = true; std::exchange(changed, false);) {
    for (const State& state : tables.states) {
      for (const Edge& edge : state.edges) {
        const bool guards =
            edge.type == EdgeType::Predicate || (edge.type == EdgeType::Rule && guarded[edge.rule]);
        if (guards && !guarded[state.rule]) guarded[state.rule] = changed = true;
      }
    }
  }
  std::vector<Code> code(tables.maxTokenType + 1);
  for (const StateIndex mode : tables.modes) {
    for (const Edge& edge : tables.states[mode].edges) {
      const uint32_t rule = tables.states[edge.target].rule;
      Code& ofType = code[tables.rules[rule].tokenType];
      ofType.predicate = ofType.predicate || guarded[rule];
      ofType.action = ofType.action || tables.rules[rule].hasAction;
    }
  }
  return code;
}

}  // namespace

class Matcher::Interpreter final : private LexerParts, public antlr4::LexerInterpreter {
 public:
  explicit Interpreter(const Tables& tables)
      : LexerParts{loadAtn(tables)},
        LexerInterpreter("", noVocabulary(), noNames, noNames, noNames, *network, &stream),
        tables_(tables),
        code_(codeOfTypes(tables)),
        simulator_(new LexerSimulator(this, *network, _decisionToDFA, _sharedContextCache)) {
    setInterpreter(simulator_);
  }

  /// An unmatched closing bracket must not end the run.
  size_t popMode() override {
    leftMode_ = true;
    if (modeStack.empty()) return mode;
    if (modeStack.size() + popped_.size() == depthBefore_) popped_.push_back(modeStack.back());
    return LexerInterpreter::popMode();
  }

  bool sempred(antlr4::RuleContext* /*context*/, size_t /*rule*/, size_t predicate) override {
    return (*answers_)(static_cast<int>(predicate), stream.index());
  }

  void undo() {
    modeStack.resize(depthBefore_ - popped_.size());
    modeStack.insert(modeStack.end(), popped_.rbegin(), popped_.rend());
    mode = modeBefore_;
  }

  Match match(std::string_view text, size_t offset, const Answers& answers) {
    if (answers && !asking_) asking_ = std::make_unique<Asking>(*this, tables_);
    LexerSimulator& simulator = answers ? asking_->simulator : *simulator_;
    answers_ = &answers;
    modeBefore_ = mode;
    depthBefore_ = modeStack.size();
    popped_.clear();
    leftMode_ = false;
    stream.open(text, offset);
    channel = DEFAULT_TOKEN_CHANNEL;
    Match match;
    size_t matched = 0;
    for (int stalls = 0; stalls < kMostEmptyMatches;) {
      const size_t before = stream.index();
      type = antlr4::Token::INVALID_TYPE;
      matched = simulator.match(&stream, mode);
      if (matched < code_.size()) {
        match.hasPredicate = match.hasPredicate || code_[matched].predicate;
        match.hasAction = code_[matched].action;
      }
      if (type != antlr4::Token::INVALID_TYPE) matched = type;
      if (matched != MORE) break;
      stalls += stream.index() == before;
    }
    match.scanned = stream.furthest() - offset;
    match.leftMode = leftMode_;
    if (matched != SKIP && (matched == 0 || matched >= code_.size())) return match;
    match.type = matched == SKIP ? 0 : static_cast<int>(matched);
    match.length = stream.index() - offset;
    match.hidden = matched == SKIP || channel != DEFAULT_TOKEN_CHANNEL;
    return match;
  }

 private:
  const Tables& tables_;
  std::vector<Code> code_;
  LexerSimulator* simulator_;  // owned by the base class
  std::unique_ptr<Asking> asking_;
  const Answers* answers_ = nullptr;
  size_t modeBefore_ = 0;
  size_t depthBefore_ = 0;
  std::vector<size_t> popped_;  // what the last match took from the stack that it found
  bool leftMode_ = false;
};

Matcher::Matcher(const Tables& tables) : interpreter_(std::make_unique<Interpreter>(tables)) {}

Matcher::~Matcher() = default;

Matcher::Match Matcher::match(std::string_view text, size_t offset, const Answers& answers) {
  return interpreter_->match(text, offset, answers);
}

void Matcher::undo() { interpreter_->undo(); }

void Matcher::restart(size_t mode) {
  interpreter_->modeStack.clear();
  interpreter_->mode = mode;
}

void Matcher::enterMode(size_t mode) { interpreter_->pushMode(mode); }

void Matcher::leaveMode() { interpreter_->popMode(); }

size_t Matcher::mode() const { return interpreter_->mode; }

size_t Matcher::depth() const { return interpreter_->modeStack.size(); }

}  // namespace whittle::inline parse

#include "parse/lexer.h"

#include "base/utf8.h"
#include "parse/antlr_runtime.h"
#include "parse/atn_loader.h"
#include "tree/plain_languages.h"

namespace whittle {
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
class Simulator final : public LexerSimulatorBase {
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

}  // namespace

class Lexer::Interpreter final : private LexerParts, public antlr4::LexerInterpreter {
 public:
  explicit Interpreter(const Tables& tables)
      : LexerParts{loadAtn(tables)},
        LexerInterpreter("", noVocabulary(), noNames, noNames, noNames, *network, &stream),
        maxTokenType_(tables.maxTokenType),
        simulator_(new Simulator(this, *network, _decisionToDFA, _sharedContextCache)) {
    setInterpreter(simulator_);
  }

  /// An unmatched closing bracket must not end the run.
  size_t popMode() override { return modeStack.empty() ? mode : LexerInterpreter::popMode(); }

  void restart(size_t startMode) {
    modeStack.clear();
    mode = startMode;
  }

  Match match(std::string_view text, size_t offset) {
    stream.open(text, offset);
    channel = DEFAULT_TOKEN_CHANNEL;
    size_t matched = 0;
    for (int stalls = 0; stalls < kMostEmptyMatches;) {
      const size_t before = stream.index();
      type = antlr4::Token::INVALID_TYPE;
      matched = simulator_->match(&stream, mode);
      if (type != antlr4::Token::INVALID_TYPE) matched = type;
      if (matched != MORE) break;
      stalls += stream.index() == before;
    }
    const size_t scanned = stream.furthest() - offset;
    if (matched == SKIP) return {0, stream.index() - offset, scanned, true};
    if (matched == 0 || matched > maxTokenType_) return {0, 0, scanned, false};
    return {static_cast<int>(matched), stream.index() - offset, scanned, channel != DEFAULT_TOKEN_CHANNEL};
  }

  /// Empty tokens can switch modes, but must not do so for ever.
  static constexpr int kMostEmptyMatches = 8;

 private:
  size_t maxTokenType_;
  Simulator* simulator_;  // owned by the base class
};

Lexer::Lexer(const Tables& tables)
    : interpreter_(std::make_unique<Interpreter>(tables)), modeOfType_(tables.maxTokenType + 1, 0) {
  for (size_t mode = tables.modes.size(); mode-- > 0;) {
    for (const Edge& edge : tables.states[tables.modes[mode]].edges) {
      modeOfType_[tables.rules[tables.states[edge.target].rule].tokenType] = mode;
    }
  }
  modeOfType_[0] = 0;
}

Lexer::~Lexer() = default;

Lexer::Match Lexer::matchInMode(size_t mode, std::string_view text) {
  interpreter_->restart(mode);
  return interpreter_->match(text, 0);
}

Lexer::Match Lexer::matchLike(int likeType, std::string_view text) {
  return matchInMode(static_cast<size_t>(likeType) < modeOfType_.size() ? modeOfType_[likeType] : 0, text);
}

std::vector<Token> Lexer::tokenize(std::string_view text, const RegexHook& regex) {
  // Many comments that never close would each be read to the end of the file.
  int64_t scanBudget = 16 * static_cast<int64_t>(text.size()) + (1 << 22);
  std::vector<Token> tokens;
  interpreter_->restart(0);
  int previousType = 0;
  int emptyMatches = 0;
  for (uint32_t offset = 0; offset < text.size();) {
    const size_t modeBefore = interpreter_->mode;
    const std::string_view seen = scanBudget > 0 ? text : text.substr(0, offset + 256);
    Match match = interpreter_->match(seen, offset);
    scanBudget -= static_cast<int64_t>(match.scanned);
    if (match.type != 0 && match.type == regex.token && regex.notAfter.has(previousType)) {
      match = interpreter_->match(text.substr(0, offset + (text.substr(offset, 2) == "/=" ? 2 : 1)), offset);
    }
    emptyMatches = match.length == 0 ? emptyMatches + 1 : 0;
    if (match.length == 0 &&
        (interpreter_->mode == modeBefore || emptyMatches > Interpreter::kMostEmptyMatches)) {
      const bool blank = isBlank(text[offset]);
      match = {.length = blank ? 1 : plainTokenAt(text, offset).end - offset, .hidden = blank};
    }
    Token token{offset, static_cast<uint32_t>(offset + match.length), 0, static_cast<uint16_t>(match.type)};
    offset = token.end;
    if (match.hidden) {
      token.role = Role::Comment;
      while (token.begin < token.end && isBlank(text[token.begin])) ++token.begin;
      while (token.begin < token.end && isBlank(text[token.end - 1])) --token.end;
      if (token.begin == token.end) continue;
    } else {
      previousType = match.type;
    }
    tokens.push_back(token);
  }
  return tokens;
}

}  // namespace whittle

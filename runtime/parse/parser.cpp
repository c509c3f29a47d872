#include "parse/parser.h"

#include <algorithm>
#include <optional>

#include "parse/chart.h"
#include "parse/stretches.h"
#include "parse/symbols.h"

namespace whittle::inline parse {

/// One parse. It starts with cheap prediction. At an error it goes back a little and tries full LL,
/// and if that fails too it skips one round of an open loop as an unparsed stretch.
class Parser::Walk {
 public:
  Walk(Parser& parser, Lexed& lexed, uint32_t startRule, bool greedy, std::span<const Decision> decided)
      : parser_(parser),
        tables_(parser.tables_),
        lexed_(lexed),
        startRule_(startRule),
        greedy_(greedy),
        decided_(decided) {
    visible_.reserve(lexed.tokens.size());
    types_.reserve(lexed.tokens.size() + 2);
    for (uint32_t i = 0; i < lexed.tokens.size(); ++i) {
      if (lexed.tokens[i].role == Role::Comment) continue;
      visible_.push_back(i);
      types_.push_back(lexed.tokens[i].type <= tables_.maxTokenType ? lexed.tokens[i].type : 0);
    }
    types_.insert(types_.end(), 2, kEofLabel);
    parser.predictor_.startParse(types_);
    if (greedy) findSteps();
  }

  Parse run() {
    restart();
    while (!advance() && (retry() || skipStretch())) decided_ = {};
    return {.events = std::move(events_), .steps = parser_.predictor_.spent()};
  }

 private:
  using Kind = ParseEvent::Kind;

  /// An open loop, as it was when its current round began.
  struct Loop {
    StateIndex decision;  // whether to go round again
    StateIndex round;     // where this round began
    size_t position;
    size_t frames;
    size_t events;
    size_t unparsed;
  };

  /// What stands in braces or angle brackets is long and seldom decides anything, so a greedy
  /// prediction first sees them as empty.
  void findSteps() {
    std::vector<uint32_t> open;
    steps_.reserve(types_.size());
    for (uint32_t at = 0; at < types_.size(); ++at) {
      steps_.push_back(at + 1);
      const Role role = at < visible_.size() ? lexed_.tokens[visible_[at]].role : Role::Plain;
      if (role == Role::Open) open.push_back(at);
      if (role != Role::Close || open.empty()) continue;
      const std::string_view opener = lexed_.textOf(visible_[open.back()]);
      // Such as the one after a pattern of the shell.
      if (lexed_.textOf(visible_[at]) == ")" && !opener.ends_with('(')) continue;
      if (opener == "{" || opener == "<") steps_[open.back()] = at;
      open.pop_back();
    }
  }

  void restart() {
    frames_.assign(1, {});
    loops_.clear();
    events_.assign(1, {ruleSymbol(tables_, startRule_), Kind::Rule});
    lexed_.unparsed.clear();
    position_ = 0;
    state_ = tables_.rules[startRule_].start;
    again_ = false;
  }

  void close() {
    const Kind last = events_.back().kind;
    if (last == Kind::Token || last == Kind::Close) {
      events_.emplace_back(0, Kind::Close);
    } else {
      events_.pop_back();
    }
  }

  void beginRound(StateIndex decision) {
    loops_.back() = {decision, state_, position_, frames_.size(), events_.size(), lexed_.unparsed.size()};
  }

  void enter(const State& state) {
    switch (state.type) {
      case StateType::StarLoopEntry:
        if (!again_) openLoop(state.leftRecursion ? Kind::Suffixes : Kind::Star);
        beginRound(state_);
        break;
      case StateType::PlusLoopBack:
        beginRound(state_);
        break;
      case StateType::PlusBlockStart:
        if (!again_) openLoop(Kind::Plus);
        beginRound(tables_.states[state.partner].edges.at(0).target);
        [[fallthrough]];
      case StateType::StarBlockStart:
        events_.emplace_back(blockSymbol(tables_, state_), Kind::Group);
        break;
      case StateType::BlockStart:
        if (!state.optional) break;
        events_.emplace_back(kNoSymbol, Kind::Optional);
        events_.emplace_back(blockSymbol(tables_, state_), Kind::Group);
        break;
      case StateType::BlockEnd:
        if (tables_.states[state.partner].optional) close();
        if (tables_.states[state.partner].optional ||
            tables_.states[state.partner].type != StateType::BlockStart)
          close();
        break;
      case StateType::LoopEnd:
        loops_.pop_back();
        close();
        break;
      default:
        break;
    }
    again_ = state.type == StateType::StarLoopBack || state.type == StateType::PlusLoopBack;
  }

  void openLoop(Kind kind) {
    events_.emplace_back(kNoSymbol, kind);
    loops_.emplace_back();
  }

  /// Parses on to the end of the file, or to an error.
  bool advance() {
    constexpr int kMostEofMatches = 1000;  // `(x | EOF)*` would go round for ever
    for (int eofMatches = 0; eofMatches < kMostEofMatches;) {
      if (mayChart_ && parser_.predictor_.struggles()) consultChart();
      const State& state = tables_.states[state_];
      if (state.type == StateType::RuleStop) {
        if (frames_.size() == 1 && position_ < visible_.size()) return false;
        close();
        if (frames_.size() == 1) return true;
        state_ = frames_.back().resume;
        frames_.pop_back();
        continue;
      }
      enter(state);
      const Edge& edge = state.edges.at(state.edges.size() > 1 ? choose() : 0);
      if (edge.type == EdgeType::Rule) {
        frames_.push_back({state_, edge.target, edge.argument});
        events_.emplace_back(ruleSymbol(tables_, edge.rule), Kind::Rule);
        state_ = tables_.rules[edge.rule].start;
        continue;
      }
      if (edge.consumes()) {
        if (!edge.matches(types_[position_])) return false;
        eofMatches += position_ == visible_.size();
        if (position_ < visible_.size()) events_.emplace_back(visible_[position_++], Kind::Token);
      } else if (tables_.states[edge.target].type == StateType::LoopEnd && !state.leftRecursion &&
                 !canGoOn(edge.target, frames_.size(), position_)) {
        return false;  // while the loop is still open, so that a stretch can become its next round
      }
      state_ = edge.target;
    }
    return false;
  }

  /// Starts again along the chart's choices, if it finds a whole parse.
  void consultChart() {
    mayChart_ = false;
    charted_ = chartChoices(tables_, parser_.lookahead_, types_, startRule_);
    if (!charted_.empty()) restart();
  }

  /// Generated code reports only the decisions that one token does not settle.
  std::optional<size_t> takeDecided() {
    while (!decided_.empty() && decided_.front().position < position_) decided_ = decided_.subspan(1);
    if (decided_.empty()) return std::nullopt;
    const Decision next = decided_.front();
    const State& state = tables_.states[state_];
    if (next.position != position_ || next.number != state.decision || next.alternative >= state.edges.size())
      return std::nullopt;
    decided_ = decided_.subspan(1);
    return next.alternative;
  }

  size_t choose() {
    if (chartedSoFar_ < charted_.size()) return charted_[chartedSoFar_++];
    if (const auto decided = takeDecided()) return *decided;
    const Lookahead::Choice choice = parser_.lookahead_.choose(state_, frames_.back().precedence,
                                                               types_[position_], types_[position_ + 1]);
    const bool exact = position_ < exactUntil_;
    if (choice.settled) return choice.alternative;
    if (greedy_ && exact) {
      // If no choice avoids the error, the greedy one meets it where it is, and the least text is skipped.
      const auto careful = parser_.predictor_.predict({state_, position_, frames_, true});
      if (careful && !parser_.predictor_.guessed()) return *careful;
    }
    if (greedy_) {
      if (choice.settledIfGreedy) return choice.alternative;
      if (const auto quick = parser_.predictor_.predict({state_, position_, frames_, false, &steps_}))
        return *quick;
    }
    return parser_.predictor_.predict({state_, position_, frames_, exact && !greedy_})
        .value_or(choice.alternative);
  }

  /// Whether the token at `position` can come next, with the lowest `depth` frames on the stack.
  bool canGoOn(StateIndex state, size_t depth, size_t position) const {
    constexpr int kMostFrames = 64;
    for (int climbed = 0; climbed < kMostFrames; ++climbed) {
      if (parser_.lookahead_.begins(state, types_[position])) return true;
      if (!parser_.lookahead_.nullable(state)) return false;
      if (depth == 1) return position == visible_.size();
      state = frames_[--depth].resume;
    }
    return true;
  }

  void rewind(size_t loop) {
    const Loop to = loops_[loop];
    loops_.resize(loop + 1);
    frames_.resize(to.frames);
    events_.erase(events_.begin() + to.events, events_.end());
    lexed_.unparsed.resize(to.unparsed);
    position_ = to.position;
    state_ = to.round;
    again_ = true;
  }

  bool retry() {
    constexpr size_t kWindow = 200;
    if (parser_.predictor_.exhausted()) return false;
    // Going back over a skipped stretch would meet its error again, and so on until the budget is spent.
    if (position_ >= exactUntil_ && !loops_.empty() && loops_.back().unparsed == lexed_.unparsed.size()) {
      exactUntil_ = position_ + 1;
      size_t loop = loops_.size() - 1;
      while (loop > 0 && position_ - loops_[loop - 1].position <= kWindow &&
             loops_[loop - 1].unparsed == lexed_.unparsed.size()) {
        --loop;
      }
      parser_.predictor_.charge(static_cast<int64_t>(position_ - loops_[loop].position));
      rewind(loop);
      return true;
    }
    // SLL may have gone wrong long before. A greedy grammar is too ambiguous for LL on a whole file.
    if (restarted_ || (greedy_ && visible_.size() > kWindow)) return false;
    restarted_ = true;
    exactUntil_ = SIZE_MAX;
    restart();
    return true;
  }

  /// Goes on after the shortest stretch that some open loop can take as a round. False if none can.
  bool skipStretch() {
    constexpr size_t kInnerLoops = 24;
    constexpr size_t kPatience = 200;
    if (!stretches_) stretches_.emplace(lexed_, visible_);
    const size_t error = position_;
    size_t bestEnd = SIZE_MAX;
    size_t bestLoop = 0;
    for (size_t i = loops_.size(); i-- > 0;) {
      if (i + kInnerLoops < loops_.size()) i = 0;
      const Loop& loop = loops_[i];
      if (tables_.states[loop.decision].leftRecursion) continue;
      const auto end =
          stretches_->findEnd(loop.position, error, i == 0 && bestEnd == SIZE_MAX ? SIZE_MAX : kPatience,
                              [&](size_t at) { return canGoOn(loop.decision, loop.frames, at); });
      if (end && *end < bestEnd) std::tie(bestEnd, bestLoop) = std::pair(*end, i);
    }
    const bool found = bestEnd != SIZE_MAX;
    if (!loops_.empty()) {
      rewind(bestLoop);
    } else if (frames_.size() > 1 || tables_.states[state_].type != StateType::RuleStop) {
      restart();
    }
    stretches_->emit(position_, found ? bestEnd : visible_.size(), error, parser_.predictor_.exhausted(),
                     events_);
    if (!found) {
      closeAll();
      return false;
    }
    position_ = exactUntil_ = bestEnd;
    state_ = loops_.back().decision;
    return true;
  }

  void closeAll() {
    ptrdiff_t open = 0;
    for (const ParseEvent& event : events_)
      open += event.kind == Kind::Close ? -1 : event.kind != Kind::Token;
    events_.insert(events_.end(), open, {0, Kind::Close});
  }

  Parser& parser_;
  const Tables& tables_;
  Lexed& lexed_;
  uint32_t startRule_;
  bool greedy_;
  std::span<const Decision> decided_;
  std::vector<uint32_t> visible_;
  std::vector<int> types_;
  std::vector<uint32_t> steps_;
  std::vector<Frame> frames_;
  std::vector<Loop> loops_;
  ParseEvents events_;
  std::optional<Stretches> stretches_;
  StateIndex state_ = 0;
  size_t position_ = 0;
  bool again_ = false;  // the walk came to `state_` on a loop's way back
  size_t exactUntil_ = 0;
  bool restarted_ = false;
  bool mayChart_ = !greedy_;
  std::vector<uint16_t> charted_;
  size_t chartedSoFar_ = 0;
};

Parser::Parse Parser::parse(Lexed& lexed, uint32_t startRule, bool greedy,
                            std::span<const Decision> decided) {
  return Walk(*this, lexed, startRule, greedy, decided).run();
}

}  // namespace whittle::inline parse

#include "parse/lexer.h"

#include <algorithm>

#include "base/utf8.h"
#include "base/words.h"
#include "parse/embedded_text.h"
#include "parse/tag_finder.h"
#include "tree/plain_languages.h"

namespace whittle::inline parse {
namespace {

constexpr std::string_view kOpeners = "([{";
constexpr std::string_view kClosers = ")]}";

/// Whether the rule is one fixed text, with no predicate.
bool isFixedText(const Tables& tables, const RuleInfo& rule) {
  StateIndex at = rule.start;
  for (size_t steps = 0; at != rule.stop && steps < tables.states.size(); ++steps) {
    const std::vector<Edge>& edges = tables.states[at].edges;
    if (edges.size() != 1 || edges[0].type == EdgeType::Predicate || edges[0].type == EdgeType::Rule) break;
    at = edges[0].target;
  }
  return at == rule.stop;
}

}  // namespace

/// One pass over a text.
class Lexer::Scan {
 public:
  Scan(Lexer& lexer, std::string_view text, const LexerHooks& hooks, const std::vector<Guess>& guesses)
      : lexer_(lexer), matcher_(lexer.matcher_), text_(text), hooks_(hooks), guesses_(guesses) {}

  std::vector<Token> tokenize(std::vector<OpenToken>& openTokens) {
    // Many comments that never close would each be read to the end of the file.
    int64_t scanBudget = 16 * static_cast<int64_t>(text_.size()) + (1 << 22);
    constexpr size_t kShortScan = 256;
    std::vector<Token> tokens;
    matcher_.restart(0);
    EmbeddedText embedded(hooks_, text_);
    if (hooks_.startsAfterLineBreak) takeFirstComment(tokens);
    int emptyMatches = 0;
    while (offset_ < text_.size()) {
      const size_t modeBefore = matcher_.mode();
      const size_t depthBefore = matcher_.depth();
      Match match = matcher_.match(scanBudget > 0 ? text_ : text_.substr(0, offset_ + kShortScan), offset_);
      scanBudget -= static_cast<int64_t>(match.scanned);
      if (isOpen(match)) {
        openTokens.push_back(
            {.offset = offset_, .mode = static_cast<uint32_t>(modeBefore), .previousType = previousType_});
        match = choose(match);
      }
      if (opensTag(match)) {
        match.type = hooks_.tags.open;
        matcher_.enterMode(lexer_.modeOfType_[hooks_.tags.close]);
      }
      followBrackets(match, depthBefore);
      if (match.hidden && lexer_.commentOpeners_.has(match.type)) match.length = commentEnd(match) - offset_;
      emptyMatches = match.length == 0 ? emptyMatches + 1 : 0;
      if (match.length == 0 && (matcher_.mode() == modeBefore || emptyMatches > Matcher::kMostEmptyMatches)) {
        const bool blank = isBlank(text_[offset_]);
        match = {.length = blank ? 1 : plainTokenAt(text_, offset_).end - offset_, .hidden = blank};
      }
      const Token token{.begin = offset_,
                        .end = static_cast<uint32_t>(offset_ + match.length),
                        .type = static_cast<uint16_t>(match.type)};
      offset_ = token.end;
      if (match.hidden && token.type != 0 && token.type == hooks_.semicolons.continuation) {
        tokens.push_back({.begin = token.begin, .end = token.end, .type = token.type, .role = Role::Comment});
      } else if (match.hidden) {
        addComment(text_, token, tokens);
      } else {
        previousType_ = match.type;
        tokens.push_back(token);
      }
      offset_ = embedded.takeAfter(offset_, tokens);
    }
    return tokens;
  }

  std::vector<Question> questionsAt(const OpenToken& token) {
    std::vector<Question> questions;
    asked_ = &questions;
    offset_ = token.offset;
    previousType_ = token.previousType;
    matcher_.restart(token.mode);
    choose(matcher_.match(text_, offset_));
    return questions;
  }

 private:
  /// An open bracket, and the depth of the stack of modes around it.
  struct Bracket {
    char closer = 0;
    size_t depthOutside = 0;
    size_t depthInside = 0;
    bool hidden = false;
  };

  bool isRegex(const Match& match) const { return hooks_.regex.tokens.has(match.type); }
  bool isOpen(const Match& match) const { return match.hasPredicate || isRegex(match); }
  bool midLine() const { return offset_ > 0 && text_[offset_ - 1] != '\n'; }

  /// A comment that a mark in the first column starts is known by the line break before it.
  void takeFirstComment(std::vector<Token>& tokens) {
    const Match match = matcher_.match("\n" + std::string(text_.substr(0, text_.find('\n'))), 0);
    matcher_.undo();
    if (!match.hidden || match.length == 0) return;
    offset_ = match.length - 1;
    addComment(text_, {.end = offset_, .type = static_cast<uint16_t>(match.type)}, tokens);
  }

  bool opensTag(const Match& match) {
    return hooks_.tags.open != 0 && match.length == 1 && text_[offset_] == '<' && matcher_.mode() == 0 &&
           literalMayStart(hooks_, text_, offset_, previousType_) && tags_.opensTag(offset_);
  }

  bool ask(int predicate, size_t offset, bool usual) {
    Question question{.predicate = predicate,
                      .offset = static_cast<uint32_t>(offset),
                      .nextCharacter = offset < text_.size() ? text_[offset] : '\0',
                      .previousType = previousType_,
                      .midLine = midLine(),
                      .answer = usual};
    question.answer = answerTo(question, guesses_);
    if (asked_) asked_->push_back(question);
    return question.answer;
  }

  /// The token that the guesses make of one for which every predicate held.
  Match choose(const Match& match) {
    if (isRegex(match) &&
        !ask(kRegexPredicate, offset_, literalMayStart(hooks_, text_, offset_, previousType_))) {
      matcher_.undo();
      constexpr size_t kLongestOperator = 2;
      const size_t length = match.length > kLongestOperator ? kLongestOperator : 1;
      return matcher_.match(text_.substr(0, offset_ + length), offset_);
    }
    // A comment's predicate mostly asks for the first column. To hide code by mistake gives no error.
    const bool usual = !(match.hidden && midLine());
    if (!match.hasPredicate || (usual && guesses_.empty() && !asked_)) return match;
    matcher_.undo();
    return matcher_.match(text_.substr(0, offset_ + match.scanned + sizeof(char32_t)), offset_,
                          [&](int predicate, size_t offset) { return ask(predicate, offset, usual); });
  }

  /// Code on a closing bracket is there to leave the mode that its opener entered, and no other:
  /// that is how a string goes on after an interpolation.
  void followBrackets(Match& match, size_t depthBefore) {
    if (match.length == 0) return;
    const char last = text_[offset_ + match.length - 1];
    const size_t kind = kOpeners.find(last);
    const bool opens =
        kind != std::string_view::npos && (match.length == 1 || matcher_.depth() > depthBefore);
    while (!brackets_.empty() && brackets_.back().depthInside > depthBefore) brackets_.pop_back();
    if (opens) {
      brackets_.push_back({.closer = kClosers[kind],
                           .depthOutside = depthBefore,
                           .depthInside = matcher_.depth(),
                           .hidden = match.hidden});
      return;
    }
    if (brackets_.empty() || match.length != 1) return;
    const Bracket opener = brackets_.back();
    if (last != opener.closer || opener.depthInside != depthBefore) return;
    brackets_.pop_back();
    const bool entered = opener.depthInside > opener.depthOutside;
    if (entered && match.hasAction && matcher_.depth() == depthBefore) {
      matcher_.leaveMode();
      match.hidden = match.hidden || opener.hidden;
    } else if (!entered && match.hasPredicate && match.leftMode) {
      matcher_.undo();
      match = matcher_.match(text_.substr(0, offset_ + 1), offset_, [](int, size_t) { return false; });
    }
  }

  /// The end of the line, or of a long string in brackets that follows at once, as in Lua's `--[[ ]]`.
  size_t commentEnd(const Match& opener) {
    const size_t body = offset_ + opener.length;
    if (body < text_.size() && kOpeners.find(text_[body]) != std::string_view::npos) {
      const size_t length = matcher_.match(text_, body).length;
      matcher_.undo();
      if (length > 1) return body + length;
    }
    return std::min(text_.find('\n', body), text_.size());
  }

  Lexer& lexer_;
  Matcher& matcher_;
  std::string_view text_;
  const LexerHooks& hooks_;
  const std::vector<Guess>& guesses_;
  TagFinder tags_{hooks_.tags, text_};
  uint32_t offset_ = 0;
  int previousType_ = 0;
  std::vector<Bracket> brackets_;
  std::vector<Question>* asked_ = nullptr;
};

Lexer::Lexer(const Tables& tables) : matcher_(tables), modeOfType_(tables.maxTokenType + 1, 0) {
  for (size_t mode = tables.modes.size(); mode-- > 0;) {
    for (const Edge& edge : tables.states[tables.modes[mode]].edges) {
      modeOfType_[tables.rules[tables.states[edge.target].rule].tokenType] = mode;
    }
  }
  modeOfType_[0] = 0;
  for (size_t index = 0; index < tables.rules.size(); ++index) {
    const RuleInfo& rule = tables.rules[index];
    const bool named = lowerCase(tables.ruleNames[index]).ends_with("comment");
    if (rule.hasAction && rule.tokenType != 0 && named && isFixedText(tables, rule))
      commentOpeners_.add(rule.tokenType);
  }
}

Lexer::Match Lexer::matchInMode(size_t mode, std::string_view text) {
  matcher_.restart(mode);
  return matcher_.match(text, 0);
}

Lexer::Match Lexer::matchLike(int likeType, std::string_view text) {
  return matchInMode(static_cast<size_t>(likeType) < modeOfType_.size() ? modeOfType_[likeType] : 0, text);
}

std::vector<Token> Lexer::tokenize(std::string_view text, const LexerHooks& hooks,
                                   const std::vector<Guess>& guesses, std::vector<OpenToken>& openTokens) {
  return Scan(*this, text, hooks, guesses).tokenize(openTokens);
}

std::vector<Question> Lexer::questionsAt(std::string_view text, const LexerHooks& hooks,
                                         const std::vector<Guess>& guesses, const OpenToken& token) {
  return Scan(*this, text, hooks, guesses).questionsAt(token);
}

void addComment(std::string_view text, Token token, std::vector<Token>& tokens) {
  token.role = Role::Comment;
  while (token.begin < token.end && isBlank(text[token.begin])) ++token.begin;
  while (token.begin < token.end && isBlank(text[token.end - 1])) --token.end;
  if (token.begin < token.end) tokens.push_back(token);
}

}  // namespace whittle::inline parse

// The tree of one directive.

#include <algorithm>

#include "base/utf8.h"
#include "parse/preprocessor.h"
#include "tree/builder.h"

namespace whittle::inline parse {
namespace {

uint32_t skipComments(const Lexed& lexed, uint32_t token) {
  while (token < lexed.tokens.size() && lexed.tokens[token].role == Role::Comment) ++token;
  return token;
}

/// Tokens [first, last) with their text.
Lexed partOf(const Lexed& lexed, uint32_t first, uint32_t last) {
  const uint32_t begin = lexed.tokens[first].begin;
  Lexed part{.language = lexed.language,
             .text = lexed.text.substr(begin, lexed.tokens[last - 1].end - begin),
             .tokens = {lexed.tokens.begin() + first, lexed.tokens.begin() + last}};
  for (Token& token : part.tokens) {
    token.begin -= begin;
    token.end -= begin;
  }
  return part;
}

Token joined(const Lexed& lexed, uint32_t first, uint32_t last, Role role) {
  return {.begin = lexed.tokens[first].begin, .end = lexed.tokens[last - 1].end, .role = role};
}

Tree sequenceOf(Lexed lexed) {
  ParseEvents events{{kNoSymbol, ParseEvent::Kind::Rule}};
  for (uint32_t i = skipComments(lexed, 0); i < lexed.tokens.size(); i = skipComments(lexed, i + 1))
    events.emplace_back(i, ParseEvent::Kind::Token);
  events.emplace_back(0, ParseEvent::Kind::Close);
  return buildTree(std::move(lexed), std::move(events));
}

/// The token after a macro's name and parameters.
uint32_t endOfMacroHead(const Lexed& line, uint32_t name) {
  if (name + 1 >= line.tokens.size()) return line.tokens.size();
  if (line.textOf(name + 1) != "(" || !line.gapBefore(name + 1).empty()) return name + 1;
  const uint32_t closer = matchBrackets(line)[name + 1];
  return closer == kNoNode ? name + 1 : closer + 1;
}

/// Hooks add tokens, so a graft's comment is found again by where it begins.
uint32_t commentAt(const Tree& tree, uint32_t begin) {
  auto token = std::ranges::lower_bound(tree.tokens, begin, {}, &Token::begin);
  while ((*token).role != Role::Comment) ++token;
  return token - tree.tokens.begin();
}

}  // namespace

/// The lexer would take each operator for the start of another directive, so it sees blanks there.
std::vector<Token> Preprocessor::tokenizeDirective(std::string_view text) const {
  std::string masked(text);
  masked.replace(0, words_.mark.size(), words_.mark.size(), ' ');
  std::vector<Token> operators;
  for (uint32_t at = words_.mark.size(); at < text.size(); ++at) {
    for (const std::string* mark : {&words_.paste, &words_.stringize}) {
      if (mark->empty() || masked.compare(at, mark->size(), *mark) != 0) continue;
      masked.replace(at, mark->size(), mark->size(), ' ');
      operators.push_back({.begin = at, .end = static_cast<uint32_t>(at + mark->size())});
    }
  }
  std::vector<Token> tokens{{.end = static_cast<uint32_t>(words_.mark.size()), .role = Role::DirectiveStart}};
  auto next = operators.begin();
  const auto addOperators = [&](uint32_t until) {
    for (; next != operators.end() && next->begin < until; ++next) {
      if (next->begin >= tokens.back().end) tokens.push_back(*next);
    }
  };
  for (Token token : tokenize(masked)) {
    addOperators(token.begin);
    // A continuation takes its line break along, so that no edit inside the directive can end it.
    const size_t lineBreak = text.find_first_not_of(" \t\r", token.end);
    if (text[token.end - 1] == '\\' && lineBreak < text.size() && text[lineBreak] == '\n')
      token = {.begin = token.begin, .end = static_cast<uint32_t>(lineBreak + 1), .role = Role::Comment};
    tokens.push_back(token);
  }
  addOperators(text.size());
  return tokens;
}

/// The grammar sees `a ## b` as `a`, and `# a` and `defined a` likewise. The rest is grafted on.
Tree Preprocessor::parseOperands(Lexed operands, DirectiveKind kind) const {
  const bool balanced = disarmLoneBrackets(operands);
  std::vector<Graft> grafts;
  std::vector<Token> tokens;
  for (uint32_t i = 0; i < operands.tokens.size(); ++i) {
    const std::string_view text = operands.textOf(i);
    const uint32_t next = skipComments(operands, i + 1);
    const Role nextRole = next < operands.tokens.size() ? operands.tokens[next].role : Role::Comment;
    const bool tests = std::ranges::count(words_.tests, text) > 0;
    if (tests || text == words_.variadicName || text == words_.ifVariadic)
      operands.tokens[i].role = Role::Plain;
    if (text != words_.paste && text != words_.stringize && !(tests && nextRole == Role::Name)) {
      tokens.push_back(operands.tokens[i]);
      continue;
    }
    const bool pastes = text == words_.paste && operands.textOf(std::max(i, 1U) - 1) != "," &&
                        (nextRole == Role::Name || nextRole == Role::Plain);
    const uint32_t last = pastes ? next + 1 : i + 1;
    grafts.push_back({.token = operands.tokens[i].begin, .tree = sequenceOf(partOf(operands, i, last))});
    tokens.push_back(joined(operands, i, last, Role::Comment));
    i = last - 1;
  }
  operands.tokens = std::move(tokens);
  const bool code =
      kind == DirectiveKind::Define || kind == DirectiveKind::If || kind == DirectiveKind::ElseIf;
  Tree tree = build(std::move(operands), code && balanced ? settings_.body : std::nullopt, false);
  for (Graft& part : grafts) part.token = commentAt(tree, part.token);
  graft(tree, grafts);
  return tree;
}

Tree Preprocessor::parseDirective(std::string_view text, DirectiveKind kind) const {
  Lexed line{.language = &grammar_.language, .text = std::string(text), .tokens = tokenizeDirective(text)};
  const uint32_t word = skipComments(line, 1);
  if (word < line.tokens.size()) line.tokens[word] = joined(line, word, word + 1, Role::Plain);
  uint32_t first = skipComments(line, std::min<uint32_t>(word + 1, line.tokens.size()));
  uint32_t last = line.tokens.size();
  while (last > first && line.tokens[last - 1].role == Role::Comment) --last;

  const bool named = first < last && line.tokens[first].role == Role::Name;
  const auto replace = [&](const Token& token) {
    line.tokens.erase(line.tokens.begin() + first + 1, line.tokens.begin() + last);
    line.tokens[first] = token;
    last = first + 1;
  };
  std::vector<Graft> grafts;
  if (kind == DirectiveKind::Define && first < last)
    first = std::min(skipComments(line, endOfMacroHead(line, first)), last);
  if (kind == DirectiveKind::Include && !named && last > first + 1) {
    replace(joined(line, first, last, Role::Plain));  // `<sys/types.h>` is one word
  } else if (kind == DirectiveKind::Define ? first < last : last > first + 1) {
    grafts.push_back({.token = first, .tree = parseOperands(partOf(line, first, last), kind)});
    replace(joined(line, first, last, Role::Comment));
  }
  const uint32_t end = line.tokens[last - 1].end;
  line.tokens.insert(line.tokens.begin() + last, {.begin = end, .end = end, .role = Role::DirectiveEnd});
  disarmLoneBrackets(line);
  Tree tree = sequenceOf(std::move(line));
  tree.tokens.changeEach(
      [&](Token& token) { token.binds = kind == DirectiveKind::Define && token.role == Role::Name; });
  graft(tree, grafts);
  return tree;
}

}  // namespace whittle::inline parse

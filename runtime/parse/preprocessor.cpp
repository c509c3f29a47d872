#include "parse/preprocessor.h"

#include <algorithm>
#include <cctype>

#include "base/utf8.h"
#include "tree/builder.h"

namespace whittle::inline parse {
namespace {

constexpr int kDeepestAlternative = 16;  // each level lexes its text again, and takes stack

/// The type of the comment that stands for a hidden branch. No lexer has that many.
constexpr uint16_t kHiddenBranch = UINT16_MAX;

struct OpenChain {
  uint32_t branchStart = 0;
  int depthAtStart = 0;
  int depthAfterFirst = 0;
  bool hasFirst = false;  // a branch with tokens has ended
  bool whole = true;      // all branches are balanced, and end as statements do
  std::vector<std::pair<uint32_t, uint32_t>> later;
};

/// The rule then begins with a token that no lexer makes.
Tables withoutRule(Tables tables, uint32_t rule) {
  const int never = tables.maxTokenType + 1;
  Edge& edge = tables.states[tables.rules[rule].start].edges.at(0);
  edge = {.type = EdgeType::Atom, .target = edge.target, .labels = {{never, never}}};
  return tables;
}

}  // namespace

Preprocessor::Preprocessor(const Grammar& grammar)
    : grammar_(grammar),
      settings_(grammar.settings.preprocessor),
      words_(grammar.settings.hints.directives) {}

std::vector<Token> Preprocessor::tokenize(std::string_view text) const {
  std::vector<OpenToken> open;
  std::vector<Token> tokens = grammar_.lexer.tokenize(text, grammar_.settings.hooks, {}, open);
  for (Token& token : tokens) {
    if (token.role == Role::Plain)
      token.role = grammar_.settings.roleOf(token.type, text.substr(token.begin, token.end - token.begin));
  }
  return tokens;
}

std::optional<DirectiveKind> Preprocessor::kindOf(std::string_view text, const Token& token) const {
  text = text.substr(token.begin, token.end - token.begin);
  if (token.type != settings_.token || !text.starts_with(words_.mark)) return std::nullopt;
  text.remove_prefix(words_.mark.size());
  const auto* const first = std::ranges::find_if_not(text, isBlank);
  const std::string_view word(first, std::find_if_not(first, text.end(), isWordCharacter));
  const DirectiveKind kind = words_.kindOf(word);
  const bool number = !word.empty() && std::isdigit(static_cast<unsigned char>(word[0])) != 0;
  return word.empty() || number || kind == DirectiveKind::LineMarker ? std::nullopt : std::optional(kind);
}

/// Branches that make no sense one after another, such as two headers for one body, are alternatives.
/// The grammar sees the first, and each of the others becomes a comment.
void Preprocessor::hideAlternatives(Lexed& lexed) const {
  std::vector<OpenChain> open;
  std::vector<std::pair<uint32_t, uint32_t>> hidden;
  int depth = 0;
  uint32_t lastVisible = 0;
  for (uint32_t i = 0; i < lexed.tokens.size(); ++i) {
    const Role role = lexed.tokens[i].role;
    depth += static_cast<int>(opens(role)) - static_cast<int>(closes(role));
    if (role != Role::Comment) lastVisible = i;
    const DirectiveKind kind = kindOf(lexed.text, lexed.tokens[i]).value_or(DirectiveKind::Other);
    if (kind == DirectiveKind::If) open.push_back({.branchStart = i + 1, .depthAtStart = depth});
    if (kind <= DirectiveKind::If || open.empty()) continue;
    OpenChain& chain = open.back();
    const bool empty = lastVisible < chain.branchStart;
    const bool ended = empty || settings_.branchEnds.empty() ||
                       std::ranges::count(settings_.branchEnds, lexed.textOf(lastVisible)) > 0;
    chain.whole = chain.whole && ended && depth == chain.depthAtStart;
    if (chain.hasFirst) {
      chain.later.emplace_back(chain.branchStart, i);
    } else if (!empty) {
      chain.hasFirst = true;
      chain.depthAfterFirst = depth;
    }
    depth = chain.depthAtStart;
    chain.branchStart = i + 1;
    if (kind != DirectiveKind::EndIf) continue;
    if (chain.hasFirst) depth = chain.depthAfterFirst;
    if (!chain.whole) hidden.insert(hidden.end(), chain.later.begin(), chain.later.end());
    open.pop_back();
  }
  if (hidden.empty()) return;
  std::ranges::sort(hidden);
  std::vector<Token> tokens;
  uint32_t next = 0;
  for (const auto& [first, last] : hidden) {
    if (first < next || first == last) continue;
    tokens.insert(tokens.end(), lexed.tokens.begin() + next, lexed.tokens.begin() + first);
    tokens.push_back({.begin = lexed.tokens[first].begin,
                      .end = lexed.tokens[last - 1].end,
                      .type = kHiddenBranch,
                      .role = Role::Comment});
    next = last;
  }
  tokens.insert(tokens.end(), lexed.tokens.begin() + next, lexed.tokens.end());
  lexed.tokens = std::move(tokens);
}

bool Preprocessor::disarmLoneBrackets(Lexed& lexed) {
  const std::vector<uint32_t> partners = matchBrackets(lexed);
  bool balanced = true;
  for (uint32_t i = 0; i < lexed.tokens.size(); ++i) {
    Role& role = lexed.tokens[i].role;
    if (partners[i] != kNoNode || (role != Role::Open && role != Role::Close)) continue;
    role = Role::Plain;
    balanced = false;
  }
  return balanced;
}

Tree Preprocessor::build(Lexed lexed, std::optional<uint32_t> rule, bool preprocessed) const {
  if (!rule) {
    ParseEvents events;
    nestByBrackets(lexed, matchBrackets(lexed), 0, lexed.tokens.size(), events);
    return buildTree(std::move(lexed), std::move(events));
  }
  applyHooks(grammar_.settings.hooks, lexed.text, lexed.tokens);
  if (preprocessed && settings_.standIn) {
    // NOLINTNEXTLINE(modernize-make-unique): Clang 14 makes no aggregate that way
    if (!lean_) lean_.reset(new Lean{.tables = withoutRule(grammar_.parserTables, *settings_.standIn)});
    ParseEvents events = lean_->parser.parse(lexed, *rule, grammar_.greedy).events;
    if (lexed.unparsed.empty()) return buildTree(std::move(lexed), std::move(events));
  }
  ParseEvents events = grammar_.parser.parse(lexed, *rule, grammar_.greedy).events;
  return buildTree(std::move(lexed), std::move(events));
}

// NOLINTNEXTLINE(misc-no-recursion): no deeper than kDeepestAlternative
Tree Preprocessor::parseLines(std::string text, std::optional<uint32_t> rule, int depth) const {
  Lexed lexed{.language = &grammar_.language, .text = std::move(text)};
  lexed.tokens = tokenize(lexed.text);
  bool preprocessed = depth == 0;
  for (const Token& token : lexed.tokens)
    preprocessed =
        preprocessed && kindOf(lexed.text, token).value_or(DirectiveKind::Other) == DirectiveKind::Other;
  if (!preprocessed && depth < kDeepestAlternative) hideAlternatives(lexed);
  const bool balanced = depth == 0 || disarmLoneBrackets(lexed);
  Tree tree = build(std::move(lexed), balanced ? rule : std::nullopt, preprocessed);

  std::vector<Graft> grafts;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (const std::optional<DirectiveKind> kind = kindOf(tree.text, tree.tokens[i])) {
      grafts.push_back({.token = i, .tree = parseDirective(tree.textOf(i), *kind), .directive = kind});
    } else if (tree.tokens[i].type == kHiddenBranch) {
      grafts.push_back(
          {.token = i, .tree = parseLines(std::string(tree.textOf(i)), settings_.body, depth + 1)});
    }
  }
  graft(tree, grafts);
  return tree;
}

}  // namespace whittle::inline parse

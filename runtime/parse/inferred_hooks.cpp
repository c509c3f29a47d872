#include "parse/inferred_hooks.h"

#include <algorithm>
#include <set>

#include "base/words.h"

namespace whittle::inline parse {
namespace {

Words wordFor(const Tables& tables, int type) {
  const std::string& name = tables.tokenNames[type];
  return {{.text = name.empty() ? tables.literals[type] : name}};
}

/// The token of that name, in any case, if no lexer rule makes it; else 0.
int madeByCode(const Tables& lexer, const Tables& parser, std::string_view name) {
  const auto found = std::ranges::find(parser.tokenNames, name, lowerCase);
  if (found == parser.tokenNames.end()) return 0;
  const auto type = static_cast<int>(found - parser.tokenNames.begin());
  return std::ranges::count(lexer.rules, type, &RuleInfo::tokenType) == 0 ? type : 0;
}

/// The one token that the parser's rules always have directly before `type`, or 0.
int alwaysBefore(const Tables& parser, int type) {
  std::vector<std::vector<std::pair<StateIndex, const Edge*>>> into(parser.states.size());
  std::vector<StateIndex> pending;
  for (StateIndex index = 0; index < parser.states.size(); ++index) {
    for (const Edge& edge : parser.states[index].edges) {
      into[edge.target].emplace_back(index, &edge);
      if (edge.type == EdgeType::Atom && edge.matches(type)) pending.push_back(index);
    }
  }
  std::set<StateIndex> seen;
  std::set<int> before;
  while (!pending.empty()) {
    const StateIndex state = pending.back();
    pending.pop_back();
    if (!seen.insert(state).second) continue;
    if (parser.states[state].type == StateType::RuleStart) return 0;
    for (const auto& [from, edge] : into[state]) {
      if (edge->type == EdgeType::Epsilon) {
        pending.push_back(from);
      } else {
        before.insert(edge->type == EdgeType::Atom ? edge->labels[0].first : 0);
      }
    }
  }
  return before.size() == 1 && *before.begin() <= parser.maxTokenType ? std::max(*before.begin(), 0) : 0;
}

/// Blocks are `NEWLINE INDENT ... DEDENT`, and only code can make the last two.
bool inferIndentation(const Tables& lexer, const Tables& parser, Manifest& manifest) {
  const int indent = madeByCode(lexer, parser, "indent");
  const int dedent = madeByCode(lexer, parser, "dedent");
  const int newline = indent != 0 && dedent != 0 ? alwaysBefore(parser, indent) : 0;
  if (newline == 0 || parser.tokenNames[newline].empty() ||
      parser.literals[newline].find_first_not_of("\r\n") != std::string::npos)
    return false;
  manifest.hooks["indentation.newline"] = wordFor(parser, newline);
  manifest.hooks["indentation.indent"] = wordFor(parser, indent);
  manifest.hooks["indentation.dedent"] = wordFor(parser, dedent);
  return true;
}

/// A predicate tells a token between slashes from a division.
bool inferRegex(const Tables& tables, Lexer& lexer, Manifest& manifest) {
  const auto typeOf = [&](std::string_view text) {
    const Lexer::Match match = lexer.matchInMode(0, text);
    return match.length == text.size() && !match.hidden && !wordFor(tables, match.type)[0].text.empty()
               ? match.type
               : 0;
  };
  constexpr std::string_view kRegex = "/a/";
  if (typeOf(kRegex) == 0 || !lexer.matchInMode(0, kRegex).hasPredicate || typeOf("/") == 0) return false;
  manifest.hooks["regex.token"] = wordFor(tables, typeOf(kRegex));
  Words& operandEnds = manifest.hooks["regex.not_after"];
  for (const std::string_view text :
       {"quzk", "Quzk", "1", "1.5", "0x1", "\"a\"", ")", "]", "++", "--", "this"}) {
    if (typeOf(text) != 0) operandEnds.push_back(wordFor(tables, typeOf(text))[0]);
  }
  return true;
}

}  // namespace

std::vector<std::string> inferHooks(const Tables& lexerTables, const Tables& parserTables, Lexer& lexer,
                                    Manifest& manifest) {
  std::vector<std::string> names;
  if (!manifest.hooks.contains("indentation.newline") &&
      inferIndentation(lexerTables, parserTables, manifest))
    names.emplace_back("indentation");
  if (!manifest.hooks.contains("regex.token") && inferRegex(lexerTables, lexer, manifest))
    names.emplace_back("regex");
  return names;
}

}  // namespace whittle::inline parse

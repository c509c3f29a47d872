#include "errors.h"
#include "grammar_folder.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The tokens that the parser saw, with a bar after each.
std::string tokensOf(const Language& language, const std::string& text) {
  const Tree tree = language.parse(text);
  if (!tree.unparsed.empty()) return tree.unparsed[0].cause;
  std::string tokens;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].role != Role::Comment) tokens.append(tree.textOf(i)).append("|");
  }
  return tokens;
}

}  // namespace

TEST_CASE("a grammar's lexer does without its code") {
  GrammarFolder folder;
  folder.write("L.g4", R"(lexer grammar L;
tokens { INDENT, DEDENT }
Remark : { firstColumn() }? 'c ' ~'\n'* -> skip ;
Comment : '--' { readComment(); } -> channel(HIDDEN) ;
Long : '[[' .*? ']]' ;
Name : [a-z]+ ;
Float : [0-9]+ '.' { noDotFollows() }? ;
Integer : [0-9]+ ;
Range : '..' ;
Slash : '/' ;
Regex : '/' ~[/\n]+ '/' { regexMayStand() }? ;
Colon : ':' ;
Question : '?' ;
Open : '(' ;
Close : ')' { leaveInterpolation(); } ;
OpenBrace : '{' ;
Resume : { inTemplate() }? '}' -> popMode ;
CloseBrace : '}' ;
Quote : '"' -> pushMode(Text) ;
Newline : '\n' { markBlocks(); } ;
Space : ' '+ -> skip ;
mode Text;
End : '"' -> popMode ;
Hole : '\\(' -> pushMode(DEFAULT_MODE) ;
Template : '${' -> pushMode(DEFAULT_MODE) ;
Characters : ~["\\$]+ ;
)");
  folder.write("P.g4", R"(parser grammar P;
options { tokenVocab = L; }
file : line* EOF ;
line : value+ (':' Newline INDENT line+ DEDENT | Newline) | '?' '(' value ')' Regex Newline ;
value : atom (('/' | '..') atom)* ;
atom : Name | Float | Integer | Regex | '(' value ')' | '{' value CloseBrace
     | Quote (Characters | Hole value ')' | Template value Resume)* End ;
)");
  const LanguagePtr language = folder.load({folder.path});
  CHECK(has(folder.notices, "the hook indentation, the hook regex"));
  const std::pair<std::string, std::string> rows[] = {
      {"a:\n  b\nd\n", "a|:|||b|||d||"},
      {"c all of this\na c b\n", "a|c|b||"},
      {"a -- it's (\nb --[[ (\n ]] d\n", "a||b|d||"},
      {"1..2 3. 4..5\n", "1|..|2|3.|4|..|5||"},
      {"a / b / /x y/\n", "a|/|b|/|/x y/||"},
      {"? (a) /)/\n", "?|(|a|)|/)/||"},
      {"\"x \\((a)) (\" b\n", "\"|x |\\(|(|a|)|)| (|\"|b||"},
      {"{a} \"${{b}} y\"\n", "{|a|}|\"|${|{|b|}|}| y|\"||"},
      {"1..2 ) 3\n", "unexpected ')'"},
  };
  for (const auto& [text, tokens] : rows) CHECK(tokensOf(*language, text) == tokens);
}

TEST_CASE("a grammar that needs CRLF or a byte-order mark gets them") {
  GrammarFolder folder;
  const LanguagePtr language = folder.load({folder.write("Rows.g4", R"(grammar Rows;
file : Mark (Cell End)+ EOF ;
Mark : '\uFEFF' ;
Cell : ~[\r\uFEFF]+ ;
End : '\r\n' ;
)")});
  CHECK(tokensOf(*language, "a\nb c\n") == "|a|\n|b c|\n|");
}

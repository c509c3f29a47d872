#include "grammar_folder.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The texts of the elements of the first list that has several.
std::vector<std::string> listIn(const Tree& tree) {
  std::vector<std::string> texts;
  for (NodeIndex node = 0; node < tree.nodes.size() && texts.size() < 2; ++node) {
    texts.clear();
    for (const NodeIndex child :
         tree.nodes[node].isList() ? tree.childrenOf(node) : std::vector<NodeIndex>()) {
      texts.emplace_back();
      for (const Piece& piece : tree.piecesOf(tree.nodes[child].first, tree.nodes[child].last))
        texts.back() += piece.text;
    }
  }
  return texts;
}

std::vector<std::string> unparsedIn(const std::string& name, const std::string& text) {
  std::vector<std::string> stretches;
  const TreePtr tree = parsed(name, text);
  for (const Unparsed& stretch : tree->unparsed)
    stretches.push_back(text.substr(stretch.begin, stretch.end - stretch.begin));
  return stretches;
}

std::string repeated(const std::string& part, size_t count) {
  std::string text;
  for (; count > 0; --count) text += part;
  return text;
}

}  // namespace

TEST_CASE("recursion and separated lists become lists") {
  GrammarFolder folder;
  const LanguagePtr language = folder.load({folder.write("Lists.g4", R"(grammar Lists;
file : ('1' left | '2' right | '3' tail | '4' loop | '5' mirrored | '6' bare | '7' empty | '8' leftBare | '9' context) EOF ;
left : left ',' item | item ;
right : item ',' right | item ;
tail : item (',' tail)? ;
loop : item (',' item)* ;
mirrored : (item ',')* item ;
bare : item bare | item ;
empty : item empty | ;
leftBare : leftBare item | item ;
context : '<' maybe Name Name '!' | '>' maybe Name '!' ;
maybe : Name? ;
item : Name | '(' Name ')' ;
Name : [a-z] ;
Space : ' ' -> skip ;
)")});
  for (const std::string text :
       {"1a,(b),c", "2a,(b),c", "3a,(b),c", "4a,(b),c", "5a,(b),c", "6a(b)c", "7a(b)c", "8a(b)c"}) {
    const TreePtr tree = parsed(*language, text);
    CAPTURE(text);
    CHECK(listIn(*tree) == std::vector<std::string>{"a", "(b)", "c"});
    CHECK(reduceTree(tree, containing({"c"}), {StrategyKind::Perses}).text == text.substr(0, 1) + "c");
  }
  // SLL cannot tell the two callers of `maybe` apart.
  for (const std::string text : {"9<a b!", "9>a b!", "9<a b c!", "9>a!"})
    CHECK_MESSAGE(language->parse(text).unparsed.empty(), text);
}

TEST_CASE("a whole file can become one of its tokens") {
  GrammarFolder folder;
  const LanguagePtr language = folder.load({folder.write("Choice.g4", R"(grammar Choice;
file : value EOF ;
value : 'if' value 'then' value 'else' value | Digit ;
Digit : [0-9] ;
Space : ' ' -> skip ;
)")});
  const auto valid = [&](const std::string& text) {
    return containing({"2"})(text) && language->parse(text).unparsed.empty();
  };
  CHECK(reduceTree(parsed(*language, "if 1 then 2 else 3"), valid).text == "2");
  CHECK(reduceTree(parsed(*language, "if 0 then if 1 then 2 else 3 else 4"), valid, {StrategyKind::Perses})
            .text.size() < 20);
}

TEST_CASE("a syntax error costs only its own stretch") {
  using Texts = std::vector<std::string>;
  CHECK(unparsedIn("c", "int a; int f() { a++; if a) @ {b;} return a; } int g;") == Texts{"if a) @ {b;}"});
  CHECK(unparsedIn("c", "int a; ? ?; int b; ! 1; int c;") == Texts{"? ?;", "! 1;"});
  CHECK(unparsedIn("json", "[1, {\"a\": 2}, oops, 3]") == Texts{", oops"});
  CHECK(unparsedIn("json", "[NaN, -Infinity]").empty());
  CHECK(unparsedIn("c", "int a; int f() { a++;") == Texts{"int f() { a++;"});
  CHECK(unparsedIn("c", "").empty());

  const TreePtr tree = parsed("c", "int a;\nint é = ? 1;\n");
  REQUIRE(tree->unparsed.size() == 1);
  const Position position = positionAt(tree->text, tree->unparsed[0].at);
  CHECK(position.line == 2);
  CHECK(position.column == 9);
  CHECK(tree->unparsed[0].cause == "unexpected '?'");
}

TEST_CASE("a syntax error can be the bug") {
  const TreePtr tree =
      parsed("c", "int a; int f(int b) { a++; while (b) { g(1, [@ x (y z)], 2); } return a; }");
  CHECK(squeezed(reduceTree(tree, containing({"@"})).text) == "@");
}

TEST_CASE("nesting 100,000 deep parses whole") {
  constexpr size_t kDepth = 100'000;
  const std::vector<Sample> deep = {
      {"c", "int x = " + repeated("(", kDepth) + "1" + repeated(")", kDepth) + ";"},
      {"c", "int f() " + repeated("{", kDepth) + repeated("}", kDepth)},
      {"json", repeated("{\"a\":", kDepth) + "1" + repeated("}", kDepth)},
      {"xml", repeated("<a>", kDepth) + repeated("</a>", kDepth)},
      {"text", repeated("(", kDepth) + repeated(")", kDepth)},
  };
  for (const Sample& sample : deep) {
    const TreePtr tree = parsed(sample.language, sample.text);
    CHECK(tree->unparsed.empty());
    CHECK(tree->nodes.size() > 2 * kDepth);
  }
  CHECK(parsed("json", repeated("[", kDepth))->size.tokens == kDepth);
}

TEST_CASE("what looks like a comment inside a string is part of the string") {
  const TreePtr tree =
      parsed("c", "char *a = \"http://x\", *b = \"/*\"; // c\n#define D \"//\" /* e\nf */ g\nint h;");
  CHECK(tree->size.tokens == 19);
  CHECK(tree->unparsed.empty());
}

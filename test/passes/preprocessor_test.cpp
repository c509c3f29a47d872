#include <random>
#include <string>
#include <vector>

#include "fixtures.h"
#include "passes/layout.h"
#include "passes/macro_expander.h"
#include "sandbox.h"
#include "tree/project_language.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// Without spaces and blank lines. Other line breaks matter to a preprocessor.
std::string lines(const std::string& text) {
  std::string dense;
  for (const char c : text + "\n") {
    if (c != ' ' && (c != '\n' || (!dense.empty() && dense.back() != '\n'))) dense += c;
  }
  return dense;
}

/// Whether one step leads from one text to the other.
bool leadsTo(const std::string& before, const std::string& after, const std::string& name = "c") {
  const Predicate same = [&](const std::string& text) { return lines(text) == lines(after); };
  return same(reduceTree(parsed(name, before), same, {.effort = Effort::Thorough}).text);
}

/// What the last use in the text stands for, with spaces between its tokens.
std::string expansionOf(const std::string& text, Expansion expansion) {
  const TreePtr tree = parsed("c", text);
  const MacroTable table(*tree);
  for (const Macro& macro : table.macros()) {
    for (const MacroUse& use : macro.uses) {
      if (use.range.last != tree->tokens.size()) continue;
      const std::optional<Pieces> pieces = expand(*tree, table, macro, use, expansion, 100);
      if (!pieces) return "too long";
      std::string words;
      for (const Piece& piece : *pieces) words.append(words.empty() ? "" : " ").append(piece.text);
      return words;
    }
  }
  return "no use";
}

/// Each token but the comments is one leaf, in order, and each node spans its children.
void checkShape(const Tree& tree) {
  uint32_t token = 0;
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node& node = tree.nodes[index];
    REQUIRE(node.parent < index);
    REQUIRE(node.end <= tree.nodes[node.parent].end);
    REQUIRE((node.kind == NodeKind::Leaf) == (node.end == index + 1));
    REQUIRE(node.last == tree.nodes[node.end - 1].last);
    while (tree.tokens[token].role == Role::Comment) ++token;
    REQUIRE(node.first == token);
    token += node.kind == NodeKind::Leaf ? 1 : 0;
  }
  REQUIRE(tree.nodes[0].weight == tree.size.tokens);
  for (uint32_t i = 0; i <= tree.tokens.size(); ++i)
    REQUIRE(tree.gapBefore(i).find_first_not_of(" \n") == std::string_view::npos);
}

}  // namespace

TEST_CASE("the tokens of directives count, and those of line markers do not") {
  CHECK(parsed("c", "#define F(a) a ## 1 + \\\n #a // c\n")->size.tokens == 12);
  CHECK(parsed("cpp", "#include <sys/types.h>\n#include \"a b.h\"\n")->size.tokens == 6);
  CHECK(parsed("c", "# 1 \"a.c\" 3\n#line 7\n#\nint a;\n")->size.tokens == 3);
}

TEST_CASE("branches that cannot follow one another parse whole") {
  for (const char* text : {
           "void f() {\n#if A\nif (a) {\n#elif B\nwhile (b) {\n#else\n{\n#endif\ng(); } }\n",
           "#ifdef A\nint f(int a)\n#else\nint f(void)\n#endif\n{ return 1; }\n",
           "int a =\n#if A\n#if B\n(1\n#else\n(2\n#endif\n#else\n(3\n#endif\n);\n",
           "#define BEGIN {\n#define END )}\nint a;\n",
       }) {
    const TreePtr tree = parsed("c", text);
    CHECK_MESSAGE(tree->unparsed.empty(), text);
    checkShape(*tree);
  }
}

TEST_CASE("directives may stand anywhere, and keep their lines through any deletion") {
  const std::vector<std::string> directives = {"#if A > 1",
                                               "#ifdef B",
                                               "#elif defined C",
                                               "#else",
                                               "#endif /* c */",
                                               "#endif",
                                               "#define",
                                               "#if",
                                               "#define F(x, ...) x ## 1 \\\n + #x",
                                               "#define G {",
                                               "#define H(",
                                               "#include <a/b.h>",
                                               "#pragma p(1) // #"};
  const TreePtr plain =
      parsed("c", "enum { A, B }; int f(int a, int b) { if (a) { } return a + b + f(1, 2); }");
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::string text;
    for (uint32_t i = 0; i <= plain->tokens.size(); ++i) {
      while (random() % 5 == 0) text += "\n" + directives[random() % directives.size()] + "\n";
      if (i < plain->tokens.size()) text.append(plain->textOf(i)).append(" ");
    }
    INFO(text);
    const TreePtr tree = parsed(round % 2 == 0 ? "c" : "cpp", text);
    checkShape(*tree);
    for (const std::string& layout : layoutsOf(*tree))
      CHECK(directivesOf(*parsed("c", layout)).size() == directivesOf(*tree).size());
    NodeIndex node = random() % tree->nodes.size();
    while (node != 0 && !tree->isElement(node)) node = tree->nodes[node].parent;
    const Tree edited = apply(*tree, {.deletions = {node}});
    CHECK(directivesOf(edited).size() == directivesOf(*parsed("c", edited.text)).size());
  }
}

TEST_CASE("a macro expands as a preprocessor would have it") {
  struct Case {
    std::string text;
    std::string expected;
    Expansion expansion = Expansion::Full;
  };
  const std::string joins = "#define N 3\n#define CAT(a, b) a ## b\n#define XCAT(a, b) CAT(a, b)\n";
  const std::vector<Case> cases = {
      {joins + "CAT(x, N)", "xN"},
      {joins + "XCAT(x, N)", "x3"},
      {joins + "XCAT(x, N)", "CAT ( x , 3 )", Expansion::Arguments},
      {joins + "XCAT(x, N)", "CAT ( x , N )", Expansion::OneStep},
      {joins + "CAT(, N)", "3"},
      {joins + "CAT(a b, c d)", "a bc d"},
      {"#define C(a, b, c) x a##b##c\nC(, , 1)", "x 1"},
      {"#define S(a) #a\nS( f( \"a\\n\",  'b') )", R"x("f( \"a\\n\", 'b')")x"},
      {"#define P(f, ...) p(f, ## __VA_ARGS__)\nP(a)", "p ( a )"},
      {"#define P(f, rest...) p(f, ## rest)\nP(a, b, (c, d))", "p ( a , b , ( c , d ) )"},
      {"#define P(...) p(0 __VA_OPT__(,) __VA_ARGS__)\nP()", "p ( 0 )"},
      {"#define P(...) p(0 __VA_OPT__(,) __VA_ARGS__)\nP(1, 2)", "p ( 0 , 1 , 2 )"},
      {"#define A B + A\n#define B A\nA", "A + A"},
      {"#define F(a) -a\n#define G F\n#define H G(1)\nH", "- 1"},
      {"#define O (a)\nO", "( a )"},
      {"#define A 1\n#undef A\n#define A 2\nA", "2"},
      {"#define A 1\n#undef A\nA", "no use"},
      {"#define F(a) a\nF", "no use"},
      {"#define T(a) a a a a\nT(T(T(T(T(T(T(T(T(T(T(T(T(T(T(T(1))))))))))))))))", "too long"},
  };
  for (const Case& given : cases)
    CHECK_MESSAGE(expansionOf(given.text, given.expansion) == given.expected, given.text);
}

TEST_CASE("macros expand as gcc -E expands them") {
  // Rescanning, painted names, and __VA_OPT__ by the examples' kinds in the C standard.
  std::vector<std::string> texts = {
      "#define f(a) a*g\n#define g(a) f(a)\n#define T f(2)(9)\nT",
      "#define I(x) x\n#define A A 1\nI(I(A))",
      "#define F(x) x\n#define O F(1\n#define T O) 2\nT",
      "#define F(x) x F\n#define T F(1)(2)\nT",
      "#define E\n#define V(...) a __VA_OPT__(b)\nV(E)",
      "#define V(x, ...) #__VA_OPT__(x##x x##x) __VA_OPT__(a x ## x) ## b\nV(, 1)",
      "#define P(f, ...) p(f, ## __VA_ARGS__)\nP(a,)",
      "#define P(...) p(0, ## __VA_ARGS__)\nP()"};
  std::mt19937 random(3);
  const auto anyOf = [&](const std::vector<std::string>& words) { return words[random() % words.size()]; };
  const auto phrase = [&](const std::vector<std::string>& operands) {
    std::string text;
    for (size_t left = random() % 5; left > 0; --left) {
      const std::string operand = anyOf(operands);
      text += " " + anyOf({operand, operand, "A", "B", "F", "V", "F(" + operand + ")", "(" + operand + ")",
                           "V(" + operand + "," + anyOf(operands) + ")"});
    }
    return text;
  };
  while (texts.size() < 200) {
    std::string text = "#define E\n#define A" + phrase({"1", "B"});
    text += "\n#define B" + phrase({"E", "A"});
    text += "\n#define F(x)" + phrase({"x", "x", "A"});
    text += "\n#define V(x, ...)" + phrase({"x", "__VA_ARGS__", "__VA_OPT__(x F)", "x ## __VA_OPT__()"});
    texts.push_back(text + "\n#define T" + phrase({"A", "E", "F", "2"}) + "\nT");
  }

  const Sandbox sandbox;
  std::string all;
  for (const std::string& text : texts) {
    all += text + "\n;\n";
    for (const char name : std::string_view("fgABEFIOPTV")) all += std::string("#undef ") + name + "\n";
  }
  const std::string command =
      "gcc -E -P -std=gnu2x " + sandbox.write("all.c", all).string() + " >" + sandbox.record("out");
  REQUIRE(std::system(command.c_str()) == 0);
  const auto dense = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  };
  std::istringstream printed(dense(readFile(sandbox.record("out"))));
  int compared = 0;
  for (const std::string& text : texts) {
    std::string expected;
    REQUIRE(std::getline(printed, expected, ';'));
    const std::string expansion = expansionOf(text, Expansion::Full);
    if (expansion == "too long") continue;
    CHECK_MESSAGE(dense(expansion) == expected, text);
    ++compared;
  }
  CHECK(compared > 150);
}

TEST_CASE("macros are expanded, and lose their parts") {
  CHECK(leadsTo("#define G(n) int get_##n = 1;\nG(x)\n", "int get_x = 1;"));
  CHECK(leadsTo("#define N 3\nint a = N, b = N;\n", "int a = 3, b = 3;"));
  CHECK(leadsTo("#define N 3\nint a = N, b = N;\n", "#define N 3\nint a = 3, b = N;"));
  CHECK(leadsTo("#define D(a, b) a / b\nint x = D(1, 0), y = D(2, 0);\n",
                "#define D(a) a / 0\nint x = D(1), y = D(2);"));
  CHECK(leadsTo("#define Z() 0\nint x = Z();\n", "#define Z 0\nint x = Z;"));
  CHECK(leadsTo("#define M(a) (a + \\\n g(a))\nint x = M(1);\n", "#define M(a) (a)\nint x = M(1);"));
  CHECK(leadsTo("#define M do { f(); g(); } while (0)\nint h() { M; }\n",
                "#define M do { g(); } while (0)\nint h() { M; }"));
  CHECK(leadsTo("#define LONG 1\n#ifdef LONG\nint a = LONG;\n#endif\n",
                "#define A 1\n#ifdef A\nint a = A;\n#endif"));
}

TEST_CASE("a chain gives way to any of its branches") {
  const std::string chain =
      "void f() {\n#if A\nif (a) {\n#elif B || C\nif (b) {\n#else\n{\n#endif\ng(); } }\n";
  for (const std::string branch : {"if (a) {", "if (b) {", "{"})
    CHECK(leadsTo(chain, "void f() {\n" + branch + "\ng(); } }"));
  CHECK(leadsTo(chain, "void f() {\n#if B || C\nif (b) {\n#else\n{\n#endif\ng(); } }"));
  CHECK(leadsTo(chain, "void f() {\n#if A\nif (a) {\n#elif C\nif (b) {\n#else\n{\n#endif\ng(); } }"));
  CHECK(leadsTo("#if A\nint a;\n#endif\nint b;\n#if A\nint c;\n#else\nint d;\n#endif\n", "int b;\nint d;"));
}

TEST_CASE("any language may have a preprocessor") {
  CHECK(leadsTo("#version 450\n#define V(n) float v##n;\nV(a)\n", "#version 450\nfloat va;", "glsl"));
  CHECK(leadsTo("`define W(n) wire w``n;\nmodule m; `W(a) endmodule\n", "module m; wire wa; endmodule",
                "systemverilog"));
  CHECK(leadsTo("module m; `ifdef A wire a; `else wire b; `endif endmodule\n", "module m; wire b; endmodule",
                "systemverilog"));
}

TEST_CASE("a chain with very many branches, or a very deep nest, is bisected") {
  std::string wide = "#if A\n";
  std::string deep = "int needle;\n";
  for (int i = 0; i < 300; ++i) {
    wide += "#elif B\nint " + (i == 123 ? "needle" : "a" + std::to_string(i)) + ";\n";
    deep.insert(0, "#if A\nint a;\n").append("#else\nint b;\n#endif\n");
  }
  for (const std::string& text : {wide + "#endif\n", deep}) {
    const Reduced reduced = reduceTree(parsed("c", text), containing({"int needle;"}));
    CHECK(squeezed(reduced.text) == "intneedle;");
    CHECK(reduced.tests < 150);
  }
}

TEST_CASE("a macro of one file is expanded in another, and in no file of another language") {
  const LanguagePtr c(LanguagePtr(), &language("c"));
  const LanguagePtr text(LanguagePtr(), &language("text"));
  const std::vector<ProjectPart> parts = {
      {0, "int a = N;\n#define N 2\nint b = N;\n"}, {1, "N\n"}, {2, "#define N 1\n"}};
  const ProjectLanguage project({{"a.c", c}, {"notes", text}, {"z.h", c}}, parts);
  const Tree tree = project.parse(project.format().join(parts));
  const MacroTable table(tree);
  REQUIRE(table.macros().size() == 2);
  for (const Macro& macro : table.macros()) {
    REQUIRE(macro.uses.size() == 1);
    CHECK(tree.textOf(macro.uses[0].range.first - 2) == (tree.textOf(macro.body.first) == "1" ? "a" : "b"));
  }
}

TEST_CASE("line markers go in one test, even if a comment must stay") {
  CHECK(leadsTo("// RUN\n# 1 \"a.c\"\nint a =\n# 5 \"b.h\" 3\n1;\n#line 9\n", "// RUN\nint a = 1;"));
}

TEST_CASE("the papers' strategies reduce inside directives and around them") {
  const TreePtr tree =
      parsed("c", "#include <a.h>\n#if A\nint a;\n#define K(x) f(x) + needle\n#endif\nint b;\n");
  for (const StrategyKind kind : {StrategyKind::Perses, StrategyKind::Hdd, StrategyKind::Tokens}) {
    const std::string text = reduceTree(tree, containing({"#define K", "needle"}), {.kind = kind}).text;
    for (const char* gone : {"include", "int", "f(", "+"})
      CHECK_MESSAGE(text.find(gone) == std::string::npos, text);
  }
}

#include <set>
#include <tuple>

#include "names/retention.h"
#include "project.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct Resolved {
  Resolved(const std::string& language, const std::string& text) : tree(parsed(language, text)) {}

  /// Cuts the first occurrence of these bytes.
  Cut cutOf(const std::string& part) const {
    const auto tokenAt = [&](size_t offset) -> uint32_t {
      return std::ranges::count_if(tree->tokens, [&](const Token& token) { return token.begin < offset; });
    };
    REQUIRE(tree->text.find(part) != std::string::npos);
    return {tokenAt(tree->text.find(part)), tokenAt(tree->text.find(part) + part.size())};
  }

  std::string freedBy(const std::string& part) const {
    const std::vector<bool> roots = references.where([](const auto& statement) { return statement.isRoot; });
    std::string text;
    for (const NodeIndex node : references.freedBy({cutOf(part)}, {cutOf(part)}, roots)) {
      for (const Piece& piece : tree->piecesOf(tree->nodes[node].first, tree->nodes[node].last))
        text += piece.text;
    }
    return text;
  }

  double tokensRetainedBy(const std::string& part) const {
    const Retention retention(references);
    const std::vector<double> retained =
        retention.retained([](uint32_t first, uint32_t last) { return last - first; });
    std::vector<StatementIndex> freed;
    retention.addFreed(cutOf(part).first, cutOf(part).last, freed);
    double tokens = 0;
    for (const StatementIndex definition : freed) tokens += retained[definition];
    return tokens;
  }

  TreePtr tree;
  Outline outline{*tree};
  Names names = resolveNames(*tree, outline, true);
  References references{*tree, outline, names};
};

std::vector<bool> reachedWithout(size_t vertices, const Adjacency::Pairs& edges, uint32_t removed) {
  std::vector<bool> reached(vertices);
  reached[0] = removed != 0;
  for (size_t pass = 0; pass < vertices; ++pass) {
    for (const auto& [from, to] : edges) reached[to] = reached[to] || (reached[from] && to != removed);
  }
  return reached;
}

}  // namespace

TEST_CASE("a name means its innermost definition") {
  const TreePtr tree = parsed(
      "c",
      "int i; int f(int i) { return i; } int g() { { int i; i; } return i + s.m; } struct { int m; } s;");
  const Names names = resolveNames(*tree, Outline(*tree), true);
  std::multiset<std::string> found;
  for (const Entity& entity : names.entities) {
    found.insert(std::string(entity.name) + std::to_string(entity.bindings.size()) +
                 std::to_string(entity.uses.size()));
  }
  CHECK(found == std::multiset<std::string>{"f10", "g10", "i11", "i11", "i11", "m11", "s11"});
}

TEST_CASE("without a manifest, definitions are guessed from where names first stand") {
  const TreePtr tree = parsed("text", "a = 1 + 1\nb = 1 + a + a\nc = 1 + b + a + b\n");
  const Names names = resolveNames(*tree, Outline(*tree), true);
  for (const Entity& entity : names.entities) {
    if (entity.name.size() == 1) CHECK_MESSAGE(entity.bindings.size() == 1, entity.name);
  }
}

TEST_CASE("a use frees all that only it keeps alive, and weighs as much") {
  const Resolved file("c",
                      "int a; int b = a; int shared; int f() { return b + shared + f(); } int main() { f(); "
                      "return shared; }");
  CHECK(file.freedBy("f(); return") == squeezed("int a; int b = a; int f() { return b + shared + f(); }"));
  CHECK(file.tokensRetainedBy("f(); return") == 3 + 5 + 15);
  CHECK(file.freedBy("return shared").empty());
  CHECK(file.tokensRetainedBy("return shared") == 0);
}

TEST_CASE("what nothing uses is a root, in a cycle too") {
  const Resolved file("c",
                      "int a; int f() { return g(); } int g() { return f() + a; } int main() { return a; }");
  CHECK(file.freedBy("return a").empty());
}

TEST_CASE("a member's name keeps no other record alive, and specializations go with their primary") {
  const Resolved file("cpp", R"(template <class> struct a { using type = int; };
    template <> struct a<int> { using type = char; };
    struct b { using type = long; };
    template <class T> typename T::type f(b);
    int main() { a<int>::type x = f<int>({}); return x; })");
  CHECK(file.freedBy("a<int>::type") == squeezed("template <class> struct a { using type = int; }; template "
                                                 "<> struct a<int> { using type = char; };"));
}

TEST_CASE("a specialization that must stay keeps its primary") {
  const Resolved file("cpp",
                      R"(template <int> struct a; template <> struct a<1> {}; template <> struct a<2> {};
    int main() { a<1>(); })");
  std::vector<bool> kept = file.references.where([](const auto& statement) { return statement.isRoot; });
  kept[file.references.statementAt(file.cutOf("struct a<1>").first)] = true;
  const Cut use = file.cutOf("a<1>()");
  const StatementIndex other = file.references.statementAt(file.cutOf("struct a<2>").first);
  CHECK(file.references.freedBy({use}, {use}, kept) == std::vector{file.references.statements[other].node});
}

TEST_CASE("a qualified name means the member of that record or of its base") {
  const Resolved file("cpp",
                      "struct a { static int m; }; struct b { static int m; }; struct c : a {}; int main() { "
                      "return c::m + b::m; }");
  CHECK(std::ranges::equal(file.names.of(file.cutOf("m + b").first).bindings,
                           std::vector{file.cutOf("m; }; struct b").first}));
}

TEST_CASE("a namespace is one scope, and an import goes with what it names") {
  const Resolved file(
      "cpp",
      "int f(); namespace n { int v; } namespace n { using ::f; } int main() { return n::v + n::f(); }");
  CHECK(file.freedBy("+ n::f()") == squeezed("int f(); namespace n { using ::f; }"));
}

TEST_CASE("a trailing return type is no member") {
  const Resolved file("cpp", "template <class T> auto f() -> T;");
  CHECK(file.names.of(file.cutOf("T>").first).uses.size() == 1);
}

TEST_CASE("an assignment defines a member where the manifest says so") {
  const Resolved file("javascript", "var o = {}; o.used = 1; o.other = 2; f(o.used, o.other);");
  CHECK(file.freedBy(", o.other") == "o.other=2;");
}

TEST_CASE("a member of a Java class lives by its use from another class") {
  const Resolved file("java",
                      "class A { int f() {} int g() {} } class B { int main(A a) { a.f(); a.g(); } }");
  CHECK(file.freedBy("a.g();") == "intg(){}");
}

TEST_CASE("an import is a definition, in a group too, and goes with its last use") {
  const Resolved go("go",
                    "package p\nimport (\n\"io\"\n\"image/color\"\n)\nvar a = io.EOF\nvar b = color.Black\n");
  CHECK(go.freedBy("color.Black") == "\"image/color\"");
  const Resolved rust("rust", "use std::fs;\nuse std::io;\nfn main() { fs::read(); io::stdin(); }");
  CHECK(rust.freedBy("fs::read();") == "usestd::fs;");
  for (const char* name : {"typescript", "javascript"}) {
    const Resolved script(name, "import {a} from 'x';\nimport {b as c} from 'y';\na(); c();");
    CHECK(script.freedBy("c();") == "import{basc}from'y';");
  }
}

TEST_CASE("a loop's or an arrow's variable reaches no further than it") {
  const Resolved go("go", "package p\nvar i = 1\nfunc main() { for i := range v { f(i) }; g(i) }\n");
  CHECK(go.freedBy("g(i)") == "vari=1");
  const Resolved script("javascript", "var a = 1; f(a => a); g(a);");
  CHECK(script.freedBy("g(a);") == "vara=1;");
}

TEST_CASE("dominators are those of their definition, on random graphs") {
  constexpr uint32_t kVertices = 12;
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    Adjacency::Pairs edges(20);
    for (auto& edge : edges) edge = {random() % kVertices, random() % kVertices};
    const Dominators found = dominatorsOf(kVertices, edges);
    for (uint32_t removed = 0; removed < kVertices; ++removed) {
      const std::vector<bool> reached = reachedWithout(kVertices, edges, removed);
      for (uint32_t vertex : found.order) {
        const bool isCutOff = !reached[vertex];
        while (vertex != kNoVertex && vertex != removed) vertex = found.nearest[vertex];
        REQUIRE(isCutOff == (vertex == removed));
      }
    }
  }
}

TEST_CASE("each file of a mixed project has the marks of its own language") {
  const std::string cpp = "namespace a { int x; } namespace b { int x; } int y = a::x;";
  const std::string python = "class C:\n  m = 1\nclass D:\n  m = 2\nm = 3\nC.m\n";
  const auto entitiesOf = [](const std::vector<File>& files) {
    const Project project(files);
    const Outline outline(*project.tree);
    std::multiset<std::tuple<std::string, size_t, size_t>> entities;
    const Names names = resolveNames(*project.tree, outline, true);
    for (const Entity& entity : names.entities) {
      if (!entity.bindings.empty())
        entities.emplace(project.tree->textOf(entity.bindings[0]), entity.bindings.size(),
                         entity.uses.size());
    }
    return entities;
  };
  auto apart = entitiesOf({{"a.cpp", "cpp", cpp}});
  apart.merge(entitiesOf({{"b.py", "python", python}}));
  const std::string padding(200, '\n');
  CHECK(entitiesOf({{"a.cpp", "cpp", cpp + padding}, {"b.py", "python", python}}) == apart);
  CHECK(entitiesOf({{"a.cpp", "cpp", cpp}, {"b.py", "python", python + padding}}) == apart);
}

TEST_CASE("a plain name may mean a member of a base, or of the record whose member is being defined") {
  const std::string record = "int end(); struct s { int end(); int f(); }; ";
  for (const char* user :
       {"int s::f() { return end() + 1; }", "struct t : s { int g() { return end() + 1; } };"}) {
    const Resolved resolved("cpp", record + user);
    const uint32_t use = resolved.cutOf("end() + 1").first;
    CHECK(resolved.names.of(use).bindings.front() == resolved.cutOf("end(); int f").first);
  }
}

TEST_CASE("a pointer of a type with a name is defined in C, and is no product") {
  const Resolved resolved("c", "typedef int T; int f() { T *p = 0; return *p + 1; }");
  CHECK(resolved.freedBy("*p + 1") == "typedefintT;T*p=0;");
}

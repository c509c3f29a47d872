#include "passes/passes.h"

#include <numeric>

#include "fixtures.h"
#include "passes/layout.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// What the pass can make of the text, without white space.
std::set<std::string> outcomes(std::string_view passName, const std::string& text,
                               const std::string& languageName = "c", uint32_t grain = 1) {
  const TreePtr tree = parsed(languageName, text);
  const Outline outline(*tree);
  const Names names = resolveNames(*tree, outline, true);
  const References references(*tree, outline, names);
  std::vector<NodeIndex> nodes(tree->nodes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  Proposals proposals;
  for (const Pass& pass : allPasses()) {
    if (pass.name == passName) pass.propose({*tree, outline, names, references, nodes, grain}, proposals);
  }
  std::set<std::string> texts;
  for (const Proposal& proposal : proposals) texts.insert(squeezed(print(*tree, proposal.edit)));
  return texts;
}

struct Case {
  std::string pass;
  std::string before;
  std::string after;
  std::string language = "c";
  uint32_t grain = 1;
};

}  // namespace

TEST_CASE("each pass proposes its kind of edit") {
  const std::vector<Case> cases = {
      {"comments", "/* a */ int x; // b\n", "int x;"},
      {"unused",
       "int a; int b = a; int f() { return g(); } int g() { return f(); } int c; int main() { int d; return "
       "c; }",
       "int c; int main() { return c; }"},
      {"markers", "// a\n# 1 \"b\"\nint x;\n#line 2\n", "// a\nint x;"},
      {"conditionals", "#if A\nint a;\n#else\nint b;\n#endif\n", "int b;"},
      {"macros", "#define F(a) -a\nint x = F(1);", "int x = -1;"},
      {"delete", "static int a, b;", "static int b;"},
      {"runs", "int f() { a; b; return c; }", "int f() { return c; }"},
      {"hoist", "int f() { if (a) { b; c; } d; }", "int f() { b; c; d; }"},
      {"hoist", "<a><b><c/><d/></b></a>", "<a><c/><d/></a>", "xml"},
      {"replace", "int x = f(a) + 2;", "int x = 0;"},
      {"replace", "unsigned long x;", "int x;"},
      {"templates", "int f() { return g(1); }", "int f() { g(1); }"},
      {"templates", "<a b='1'>text</a>", "<a b='1'/>", "xml"},
      {"definitions", "int f(); int f() {} int a;", "int a;"},
      {"definitions", "int a; int f() { a++; b; a--; }", "int f() { b; }"},
      {"definitions", "struct s { int m; }; int f() { struct s v; return v.m; }",
       "int f() { int v; return v; }"},
      {"shorten", "char *s = \"text\", *t = \"text\";", "char *s = \"\", *t = \"\";"},
      {"shorten", "char *s = \"éé\";", "char *s = \"é\";"},
      {"inline", "typedef unsigned short u; u a; u b;", "unsigned short a; unsigned short b;"},
      {"inline", "int f(int p) { return p * 2; } int x = f(7);", "int x = 7 * 2;"},
      {"inline", "void f(int p) { g(p); } int h() { f(7); }", "int h() { { g(7); } }"},
      {"assignments", "int f() { a.b = a.c; g(a.b, a.d); }", "int f() { g(a.c, a.d); }"},
      {"inline", "struct s { int m; }; struct s v, w;", "struct s { int m; } v, w;"},
      {"join", "int f(int a) { a; } int g(int b) { -b; }", "int f(int a) { a; -a; }"},
      {"join", "int f(int); int g() { f(1); }", "int f(int) { f(1); }"},
      {"parameters", "template <class, int> struct s {}; s<int, 1> v;", "template <int> struct s {}; s<1> v;",
       "cpp"},
      {"parameters", "template <class> struct s {}; s<int> v;", "struct s {}; s v;", "cpp"},
      {"parameters", "template <class T> struct s { T m; }; s<char> v;", "struct s { char m; }; s v;", "cpp"},
      {"parameters", "template <class T> T f(T); int v = f(1);", "int f(int); int v = f(1);", "cpp"},
      {"merge", "int a; int b; int f() { return a + b; }", "int a; int f() { return a + a; }"},
      {"join", "int f() { a; } int g() { b; }", "int g() { a; b; }"},
      {"parameters", "int f(int a, int b) {} int x = f(1, 2) + f(3, 4);",
       "int f(int b) {} int x = f(2) + f(4);"},
      {"parameters", "int a[2]; int x = a[1];", "int a; int x = a;"},
      {"entries", "function f() { a; b; c; } f(); f(1);", "function f() { a; b; c; }", "javascript", 8},
      {"unused",
       "struct a {}; struct b {}; struct c {}; a operator-(a); b operator-(b); int main() { a v; return v; }",
       "struct a {}; a operator-(a); int main() { a v; return v; }", "cpp"},
      {"shorten", "x = r'ab(c|d)e'\n", "x = r'abe'", "python"},
      {"shorten", "abcdefgh", "abcdgh", "text"},
      {"qualifiers", "namespace n { int a; } namespace n { int b = n::a; } int c = n::b;",
       "int a; int b = a; int c = b;", "cpp"},
      {"qualifiers", "namespace n { namespace m { int a; } } namespace m = n::m; int b = m::a;",
       "int a; int b = a;", "cpp"},
      {"extract", "template <class T> void f(T a) { g(); h(a); }", "int a; auto b = h(a);", "cpp"},
      {"extract", "int operator+(S a, int) { g(a); }", "void b(S a) { g(a); }", "cpp"},
      {"extract", "int f() { for (int a : g()) ; }", "int f() { g(); }", "cpp"},
      {"parallel-lists", "struct s { int a, b; }; void f() { auto [c, d] = s(); }",
       "struct s { int b; }; void f() { auto [d] = s(); }", "cpp"},
      {"unused",
       "int f(); int g(); struct s { int m(); int n(); }; int s::m() { return f(); } int s::n() { return "
       "g(); } int main() { s().m(); }",
       "int f(); struct s { int m(); }; int s::m() { return f(); } int main() { s().m(); }", "cpp"},
      {"qualifiers", "namespace n { int a; } using n::a; int b = a;", "int a; int b = a;", "cpp"},
      {"qualifiers", "mod n { struct A; struct B; } use n::{A, B};", "struct A; struct B;", "rust"},
      {"inline", "template <int l> using j = typename k<l>::f; j<1> v;", "typename k<1>::f v;", "cpp"},
      {"inline", "template <class T> struct k { using f = T*; }; typename k<int>::f v;", "int* v;", "cpp"},
      {"inline",
       "template <class> struct k; template <class T> struct k<w<T>> { using f = T; }; k<w<char>>::f v;",
       "char v;", "cpp"},
      {"inline", "template <class... T> using all = s<k<T>...>; all<int, char> v;", "s<k<int>, k<char>> v;",
       "cpp"},
      {"inline", "template <class T> struct w {}; w<int> a; w<char> b;", "int a; char b;", "cpp"},
      {"inline", "x = (function (a) { return a + 1 })(2)", "x = 2 + 1", "javascript"},
      {"inline", "var f = function (a) { return -a }; x = f(2)", "x = -2", "javascript"},
      {"inline", "var o = {p: 7}; x = o.p", "x = 7", "javascript"},
      {"packs", "template <class... T> void f(T... x) { g<T...>(h(x)...); }",
       "template <class T> void f(T x) { g<T>(h(x)); }", "cpp"},
      {"families", "template <class> struct s; template <class T> struct s<w<T>> { T m; }; s<w<int>> v;",
       "template <class T> struct s { T m; }; s<int> v;", "cpp"},
      {"families", "template <class T> struct b { T m; }; struct d : b<int> {};",
       "template <class T> struct b { T m; }; struct d { int m; };", "cpp"},
      {"types", "template <class> struct w {}; struct a {}; w<int> x; void f(w<int>);",
       "template <class> struct w {}; struct a {}; a x; void f(a);", "cpp"},
      {"types", "template <class T> void f(w<T>); struct a { int m; };",
       "struct a { int m; }; template <class T> void f(a);", "cpp"},
      {"types", "struct a {}; int g(int); int v = f(g(1));", "struct a {}; int g(int); int v = f(a());",
       "cpp"},
      {"templates", "void f() { w<int> v = g(1); }", "void f() { extern w<int> v; }", "cpp"},
      {"parameters", "template <class T> struct w { T m; }; struct a {}; w<a> v;",
       "struct a {}; struct w { a m; }; w v;", "cpp"},
      {"parameters", "(function (a, b) { b() })(0, f)", "(function (b) { b() })(f)", "javascript"},
      {"inline", "template <class T> w<T> f(); decltype(f<int>()) v;", "w<int> v;", "cpp"},
      {"templates", "template <class T> typename on<T::v>::type f(T);",
       "template <class T> int f(T) requires(bool(T::v));", "cpp"},
      {"records", "int f(struct s { int m; } v) { return v.m; }", "int f(int v) { return v; }"},
      {"qualifiers", "var o = {}; o.f = 1; g(o.f)", "f = 1; g(f)", "javascript"},
      {"parameters", "template <class T> struct w { T m; }; struct a { int n; }; w<a> v;",
       "struct a { int n; }; struct w { a m; }; w v;", "cpp"},
      {"inline", "local sub = string.sub print(sub(1))", "print(string.sub(1))", "lua"},
      {"rename", "local sub = string.sub print(sub)", "local a = string.sub print(a)", "lua"},
      {"rename", "define void @f() {\nstart:\n  br label %start\n}\n", "define void @f() { a: br label %a }",
       "llvm"},
      {"numbers", "define i8 @f(i8 %0) {\n  %2 = add i8 %0, 1\n  ret i8 %2\n}\n",
       "define i8 @f(i8 %a) { %b = add i8 %a, 1 ret i8 %b }", "llvm"},
      {"replace", "package p\nfunc f() int { return g(1) }\n", "package p func f() int { for {} }", "go"},
      {"replace", "class A { int f() { return g(1); } }", "class A { int f() { throw null; } }", "java"},
      {"replace", "function f(): T { return g(1) }", "function f(): T { throw 0 }", "typescript"},
      {"parallel-lists", "CREATE TABLE t (a, b); INSERT INTO t VALUES (1, 2), (3, 4);",
       "CREATE TABLE t (b); INSERT INTO t VALUES (2), (4);", "sql"},
      {"parallel-lists", "struct s { int a; int b; } v = {1, 2};", "struct s { int b; } v = {2};"},
      {"parallel-lists", "(a, b) = (1, 2)\n", "(a) = (1)", "python"},
      {"extract", "int f(int n) { long a = g(); while (n) h(a + 1); }", "void f(long a) { h(a + 1); }"},
      {"extract", "fn k(s: &[u8]) {} fn f(v: V) { for j in v { k(&j) } }",
       "fn k(s: &[u8]) {} fn f(j: &[u8]) { k(&j); }", "rust"},
      {"extract", "class A { int f(Object o) { return g((A) o); } }",
       "class A { Object o; Object f = (A) o; }", "java"},
      {"extract", "int main() { w<int> t; t.f(3); }", "w<int> t; auto a = t.f(3);", "cpp"},
      {"extract", "define i1 @f(i8 %a) {\n  %b = zext i8 %a to i64\n  %c = lshr i64 1, %b\n  ret i1 0\n}\n",
       "define i64 @f(i64 %b) { %c = lshr i64 1, %b ret i64 %c }", "llvm"},
      {"extract", "int g; int u; int f(int n) { h(); return n + g; } int main() { f(u); }",
       "int g; void f(int n) { n + g; }"},
      {"extract", "def f(a, i):\n  return a[i]\nf(1, 2)\n", "0[0]", "python"},
      {"extract", "fn f(b: [i8; 4]) { match b.get(0) { Some(&s) => s as u8 } }", "fn f(s: i8) { s as u8; }",
       "rust"},
      {"extract", "struct S { m: u8 } impl S { fn f(&self) { h(); g(self.m) } }",
       "struct S { m: u8 } fn f(a: S) { g(a.m); }", "rust"},
      {"isolate", "int a; int b; int f(int p) { return p * a + 1; } int main() { return f(b); }",
       "int a; int f(int p) { return p * a + 1; }"},
      {"isolate",
       "class A implements List { int n; A() {} int size() { return 0; } int f(int p) { return p * n; } }",
       "class A { int n; int f(int p) { return p * n; } }", "java"},
      {"isolate", "struct S; /** Shows it. */ impl Display for S { fn fmt() {} } fn f(s: S) { g(s, 1) }",
       "struct S; fn f(s: S) { g(s, 1) }", "rust"},
      {"isolate", "class A implements List { int size() { return 0; } }",
       "class A { int size() { return 0; } }", "java"},
      {"unused",
       "class A implements List { int size() { return 1 + 2 + 3; } } class B {} class C {} class D { void "
       "main() { new A(); } }",
       "class A implements List { int size() { return 1 + 2 + 3; } } class D { void main() { new A(); } }",
       "java"},
      {"definitions", "typedef int T; void f() { T *p = 0; g(p); }", "typedef int T; void f() { g(0); }"},
      {"definitions", "struct s { int m; } v; struct s w; int x = v;",
       "struct s { int m; }; struct s w; int x = 0;"},
      {"definitions", "template <class T> struct s {}; template <class T> s(T) -> s<T>; int a;", "int a;",
       "cpp"},
      {"parameters", "class A:\n  def f(self, a, b): pass\nA().f(1, 2)\n",
       "class A: def f(self, b): pass A().f(2)", "python"},
      {"inline", "function f(s) return s:len() end x = f('a')", "x = ('a'):len()", "lua"},
      {"inline", "%t = type i8\ndeclare %t @f(%t*)\n", "declare i8 @f(i8*)", "llvm"},
      {"merge",
       "define void @f(i1 %c) {\n  br i1 %c, label %a, label %b\na:\n  br label %b\nb:\n  ret void\n}\n",
       "define void @f(i1 %c) { br i1 %c, label %b, label %b b: ret void }", "llvm"},
      {"records", "interface A { m: string }\nfunction f(a: A) { a.m }", "function f(a: string) { a }",
       "typescript"},
      {"types", "struct s {}; int f() { s v; v.g(); }", "struct s {}; int f() { s().g(); }", "cpp"},
      {"new-parameters", "int a; int f() { a; }", "int f(int a) { a; }"},
      {"new-parameters", "long g(); void f() { h(g()); }", "long g(); void f(long a) { h(a); }"},
      {"fold", "enum { A, B, C }; int v = (C + 1) * 4;", "enum { A, B, C }; int v = 12;"},
      {"copies", "unsigned long a; unsigned long f();", "int a; int f();"},
      {"declarations", "int a; int b = 1;", "int a, b = 1;"},
      {"declarations", "int f() { int a; g(); a = 2; }", "int f() { int a = 2; g(); }"},
      {"declarations", "int a; int f() { int t; t = g(); a = t; }", "int a; int f() { a = g(); }"},
      {"variables", "int f(int a) { g(a); h(1 + 2); }", "int f(int a) { g(a); h(a); }"},
      {"records", "struct s { int m, n; }; struct s v; int f() { return v.m; }",
       "int m, n; int f() { return m; }"},
      {"calls", "int f(int p) { g(p); return -p; } int h() { return f(7); }", "int h() { g(7); return -7; }"},
      {"calls", "define void @f() {\na:\n  br label %b\nb:\n  ret void\n}\n",
       "define void @f() { a: ret void }", "llvm"},
      {"templates", "int f() { for (i = 0; i <= 7; i++) g(i); }", "int f() { { i = 7; g(i); } }"},
      {"templates", "int f() { for (i = 0; i < 7; i++) g(i); }", "int f() { { i = 2; g(i); } }"},
      {"calls",
       "define i8 @f() {\na:\n  br label %b\nb:\n  br label %c\nc:\n  %p = phi i8 [0, %b]\n  ret i8 %p\n}\n",
       "define i8 @f() { a: br label %c c: %p = phi i8 [0, %a] ret i8 %p }", "llvm"},
      {"brackets", "int (f)(int);", "int f(int);"},
      {"records", "struct s { int m, n; } v, w; int f() { return v.m + v.n + w.m; }",
       "int a, b; struct s { int m, n; } w; int f() { return a + b + w.m; }"},
      {"swap", "int f() { a(); b(); }", "int f() { b(); a(); }"},
      {"columns", "a,b\n1,2\n", "b 2", "csv"},
      {"rebuild", "<a><b/></a>", "<a/>", "xml"},
      {"brackets", "int (a);", "int a;"},
      {"rename", "int total, a = total;", "int b, a = b;"},
      {"windows", "int x = a ? b : c;", "int x = a ? c;"},
  };
  std::set<std::string_view> covered;
  for (const Case& each : cases) {
    CHECK_MESSAGE(outcomes(each.pass, each.before, each.language, each.grain).contains(squeezed(each.after)),
                  each.pass, ": ", each.before);
    covered.insert(each.pass);
  }
  covered.insert({"files", "includes"});  // need a project, and have files_test.cpp
  CHECK(covered.size() == allPasses().size());
}

TEST_CASE("a type, a value and a label do not take each other's places") {
  const std::set<std::string> types = outcomes("inline", "typedef short a; a v;");
  CHECK(types.contains(squeezed("short v;")));
  CHECK_FALSE(types.contains(squeezed("typedef short v;")));
  const std::set<std::string> values =
      outcomes("inline", "fn f() -> bool { true } fn g() { h(f()) }", "rust");
  CHECK(values.contains(squeezed("fn g() { h(true) }")));
  CHECK_FALSE(values.contains(squeezed("fn g() { h(bool) }")));
  CHECK(outcomes("merge", "define i8 @f() {\na:\n  %b = add i8 1, 1\n  ret i8 %b\n}\n", "llvm").empty());
}

TEST_CASE("no value takes the place of a whole statement, and no type that of an argument") {
  const std::set<std::string> replaced = outcomes("replace", "int f(int a) { g(a); h(); }");
  CHECK(replaced.contains(squeezed("int f(int a) { g(0); h(); }")));
  CHECK_FALSE(replaced.contains(squeezed("int f(int a) { g(int); h(); }")));
  CHECK_FALSE(replaced.contains(squeezed("int f(int a) { g(a); 0; }")));
}

TEST_CASE("no slice starts in a template, which does nothing alone") {
  const std::string text = "template <class T> T f(T a) { return a + a * a; } int v = 1;";
  CHECK(outcomes("isolate", text, "cpp").empty());
}

TEST_CASE("no pass reads outside a tiny file") {
  for (const Pass& pass : allPasses()) {
    for (const char* text : {"", "{}", ";", "a", "{a;}", "a=;a"})
      CHECK(outcomes(pass.name, text).size() < 100);
  }
}

TEST_CASE("the first layout has one statement a line") {
  CHECK(layoutsOf(*parsed("c", "\n\nint  a ;int f( ) {\n\n\t\tif (a) { a = 1; }  }\n"))[0] ==
        "int a;\nint f() {\n  if (a) {\n    a = 1;\n  }\n}\n");
  CHECK(layoutsOf(*parsed("python", "if a:\n\n        f(1,\n  2)\n"))[0] == "if a:\n  f(1, 2)\n");
  CHECK(layoutsOf(*parsed("c", "int a;\n")).empty());
}

TEST_CASE("names stay with keepNames") {
  const TreePtr tree = parsed("c", "int counter = 7;\n");
  const Predicate defined = [](const std::string& text) {
    return containing({"int", "=7;"})(text) && !containing({"int="})(text);
  };
  CHECK(reduceTree(tree, defined).text == "int a = 7;\n");
  CHECK(reduceTree(tree, defined, {.keepNames = true}).text == "int counter = 7;\n");
}

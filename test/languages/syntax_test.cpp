#include <doctest/doctest.h>

#include <string>

#include "languages/syntax_checks.h"

namespace whittle {
namespace {

/// The text with only its angle brackets left.
std::string anglesOf(const std::string& name, const std::string& text) {
  const LanguagePtr language = languageNamed(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  std::string angles;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].role != Role::Plain && (tree.textOf(i) == "<" || tree.textOf(i) == ">"))
      angles += tree.textOf(i);
  }
  return angles;
}

TEST_CASE("each extension finds its language") {
  Languages catalog({}, [](const std::string&) {});
  const std::pair<const char*, const char*> files[] = {
      {"a.ii", "cpp"}, {"a.cc", "cpp"},  {"a.py", "python"}, {"a.mjs", "javascript"}, {"A.java", "java"},
      {"a.go", "go"},  {"a.rs", "rust"}, {"a.sql", "sql"},   {"a.smt2", "smtlib"},
  };
  for (const auto& [file, name] : files) CHECK(catalog.forFile(file, "")->name() == name);
}

TEST_CASE("no grammar takes an unclosed bracket, or a lone closing one") {
  for (const char* name : {"c", "cpp", "python", "javascript", "java", "go", "rust", "sql", "smtlib"}) {
    const LanguagePtr language = languageNamed(name);
    CHECK_MESSAGE(!language->parse("(a (b)\n").unparsed.empty(), name);
    CHECK_MESSAGE(!language->parse(")\n").unparsed.empty(), name);
  }
}

TEST_CASE("C that is not preprocessed") {
  checkWhole("c",
             {
                 "#ifdef __cplusplus\nextern \"C\" {\n#endif\nint f(void);\n#ifdef __cplusplus\n}\n#endif\n",
                 "__BEGIN_DECLS extern int f(char *__restrict s) __THROW __nonnull((1)); __END_DECLS",
                 "API const Type * CALL make OF((int a, char FAR *b));",
                 "struct s { OBJECT_HEAD int a; }; DEFINE_LIST(s, 4) static int n;",
                 "void f(void) { for_each(p, list) { use(BAD_CAST p); } }",
                 "int f(a, b) int a; char *b; { return a; }",
             });
}

TEST_CASE("C: errors in one round of a loop cost no more than that round") {
  const LanguagePtr c = languageNamed("c");
  const Tree tree = c->parse("int f() { x = (a ? ? *)b; y = (a ? ? *)b; return g(= =) = = 1; } int after;");
  REQUIRE(!tree.unparsed.empty());
  for (const Unparsed& stretch : tree.unparsed) {
    CHECK(stretch.cause != "over the parse budget");
    CHECK(stretch.end <= tree.text.find("int after"));
  }
}

TEST_CASE("C++ syntax") {
  checkWhole(
      "cpp",
      {
          "template <class T, template <class...> class C, int N = (1 > 2)> struct A<C<T>> final {};",
          "template <class... T> auto f(T&&... t) noexcept -> decltype((t + ...)) { return (... && t); }",
          "template <class T> concept C = requires(T t) { { *t } -> D<int>; typename T::x; };",
          "template <class T> requires C<T> && (sizeof(T) > 1) void f() requires true;",
          "struct A : virtual B { A() try : b{1}, c(2) {} catch (...) {} ~A() = default; int n : 3; };",
          "struct A { explicit operator bool() const &; friend bool operator< <>(A, A); };",
          "void* operator new[](size_t); A& operator>>(A&, int); auto operator<=>(A) = delete;",
          "int (A::*p)(int) const, A::*q; void (*signal(int, void (*)(int)))(int);",
          "using F = std::function<int(char*, ...)>; template class A<int>; A(int) -> A<long>;",
          "void f() { auto [a, b] = [&, c = 1]<class T>(T x) mutable { return x; }(1'000); }",
          "void f() { if (int n = g(); n) [[likely]] n = p->template h<int>(); for (auto& x : {1, 2}); }",
          "void f() { delete[] new (p) int[3]{1}; p->~T(); throw; }",
          "auto s = R\"x(a)\" b)x\" \"http://x\"sv; namespace a::inline b { enum class E : int { x }; }",
          "int f() {\n#pragma omp parallel\n# 3 \"a.h\" 1\n  return 0; }",
      });
}

TEST_CASE("C++: an error in a member leaves the rest of its class parsed") {
  const LanguagePtr cpp = languageNamed("cpp");
  const Tree tree = cpp->parse("class A final : public B { int a; int f() { g(); 1 2 3; } int b; };");
  REQUIRE(tree.unparsed.size() == 1);
  CHECK(tree.text.substr(tree.unparsed[0].begin, tree.unparsed[0].end - tree.unparsed[0].begin) == "1 2 3;");
}

TEST_CASE("C++ tells the brackets of templates from operators") {
  CHECK(anglesOf("cpp", "A<B<int>> x;") == "<<>>");
  CHECK(anglesOf("cpp", "A<n < 3, (n > 1)> x;") == "<>");
  CHECK(anglesOf("cpp", "A<a && b> x; A < T && > y;") == "<><>");
  CHECK(anglesOf("cpp", "bool x = a < b && c > d;").empty());
  CHECK(anglesOf("cpp", "bool x = c ? a < b : a > b;").empty());
  CHECK(anglesOf("cpp", "template < bool B = a || b > struct A : C < D < a && b > ::E, a && b > {};") ==
        "<><<>>");
  CHECK(anglesOf("cpp", "A<a < b && c < d> x; A< B < T >::value, C > y;") == "<><<>>");
  CHECK(anglesOf("cpp", "bool x = i<n>>k;").empty());
}

TEST_CASE("C++ tells declarations from expressions") {
  CHECK(nodesOf("cpp", "variables", "void f() { T* p = q; std::g(x); A<B>::C c(1); if (a && b) h<T>(y); }") ==
        Texts{"T* p = q", "A<B>::C c(1)"});
  CHECK(boundNames("cpp", "template <class T> struct A { using U = T; B f(U u); }; int A::n;") ==
        Texts{"T", "A", "U", "f", "u"});
}

TEST_CASE("Python syntax") {
  checkWhole("python",
             {
                 "@a.b(1)\nasync def f[T](a, /, b: int = 1, *c, d, **e) -> T:\n\tawait g(x for x in c)",
                 "match p:\n  case [1, *r] | {'a': b as c} if r: pass\n  case P(x=0): pass\n",
                 "match = type(case)\nmatch(1)\ntype A = int\n",
                 "try:\n  x = (1 +\n2) \\\n + 3\n# c\nexcept* E as e: raise A from e\nfinally: pass\n",
                 "with (a as b, c as d): print(f\"{x[\"k\"]!r}\", '''a\n'b''', rb'\\'', y[::2, ...])\n",
                 "x = [a if b else c for a in d if e if (f := g)]; h = lambda *, k=1: (yield)\r\n",
             });
  CHECK(boundNames("python", "import a\ndef f(b):\n  c = g(k=b)\n  for d in c: e.h = d\n") ==
        Texts{"a", "f", "b", "c", "d"});
}

TEST_CASE("JavaScript syntax") {
  checkWhole("javascript", {
                               "#!/usr/bin/env node\nimport a, { b as c } from 'x'; export * as d from 'y'",
                               "class A extends B { static #x = 1; static {} get get() {} async *[k]() {} }",
                               "const { a = 1, b: [, c], ...d } = e, f = async ({ g }, h = 1) => ({ g })",
                               "x = `a${`b${{ c: 1 }.c}`}$`; y = a?.[0]?.(1) ?? new.target; z = [, 1, , 2n]",
                               "l: for await (const a of b) { do continue l; while (0) }",
                           });
  CHECK(nodesOf("javascript", "Regex", "a = b / c / d; e = /[/]'/g.test(f); g(h) / 2 / i") ==
        Texts{"/[/]'/g"});
  CHECK(nodesOf("javascript", "(program)", "a = 1\nb\n  .c()\nreturn\nd") ==
        Texts{"a = 1", "b\n  .c()", "return", "d"});
}

TEST_CASE("Java syntax") {
  checkWhole(
      "java",
      {
          "class A { int x = 1<<2, y = x>>>1; List<List<T>> z = new ArrayList<>(); }",
          "sealed interface I permits R {} record R<T>(int... a) implements I { R {} }",
          "enum E { A(1) { void f() {} }, B; @A(x = {1, 2}) <T extends B & C> E(T t) {} }",
          "class A { int x = switch (o) { case R(int a) when a > 0 -> 1; default -> { yield 2; } }; }",
          "class A { void f() { g(a < b, c > d); h((I & J) () -> {}, int[]::new, B.<T>k(), L<T>::m); } }",
          "class A { String s = \"\"\"\n a \"b\" \"\"\"; { try (var r = g()) {} catch (E | F e) {} } }",
          "open module a.b { requires static c; exports d to e, f; }",
      });
  CHECK(anglesOf("java", "class A { List<List<T>> x = 1<<2; boolean b = i < n >> k; }") == "<<>>");
}

TEST_CASE("Go syntax") {
  checkWhole(
      "go",
      {
          "package p\nimport (\n\t. \"a\"\n\tb \"c\"\n)\nconst (a = iota; b)",
          "type L[T ~int | any] struct { *A; b, c []T `x`; d.E }\ntype A [n]int\n",
          "func (l *L[T]) f(a, b int, c ...func() <-chan T) (_ map[K]V, err error)\n",
          "func f() {\n\tfor _, x := range []T{{1}, {2}} {\n\t\tif y := (T{}); x == y { break }\n\t}\n}\n",
          "func f() {\nl:\n\tswitch v := x.(type) { case int, *T: goto l }\n}\n",
          "func f() {\n\tselect { case c <- s[1:2:3]: }\n}\n",
      });
  CHECK(nodesOf("go", "statement", "func f() {\n\ta := b +\n\t\tc\n\t(*d).e()\n}\n") ==
        Texts{"a := b +\n\t\tc", "(*d).e()"});
}

TEST_CASE("Rust syntax") {
  checkWhole(
      "rust",
      {
          "#![no_std]\nuse a::{self, b as c, d::*};",
          "pub(crate) struct S<'a, const N: usize>(pub &'a [u8; N]);",
          "impl<T: ?Sized> A for B<T> where for<'a> &'a T: Fn(u8) -> Vec<Vec<u8>> { type C = <T as D>::E; }",
          "macro_rules! m { ($($x:expr),* ; $y:tt) => { $($x;)* }; }\nm!(a, , b => ;);",
          "fn f() { let Some(x @ 1..=2) = g::<u8>(1.0, 2., t.0.1, 'a', r#\"\"\"#) else { return }; }",
          "fn f() { 'l: for i in 0..n { if x == y { S { a, ..b } } else { break 'l } } /* /* */ */ }",
          "async fn f() { match x { A | B if c => {} _ => (move |a: u8| a << 1)(2).await?, } }",
      });
}

TEST_CASE("C++ syntax of an operator with template arguments") {
  checkWhole("cpp", {"void f() { g.template operator()<A, B>(); h.operator[]<int>(0); }"});
}

TEST_CASE("SQL syntax of operators without operands") {
  checkWhole("sql",
             {"CREATE OPERATOR ## (commutator = -, negator = ?#); SELECT (a ## b), +-!1 IS NOT NULL;"});
}

TEST_CASE("SQL syntax") {
  checkWhole("sql",
             {
                 "WITH RECURSIVE c(x) AS (VALUES (1) UNION ALL SELECT x + 1 FROM c) SELECT * FROM c;",
                 "select case when a is not null then 'it''s' end, sum(b) over (partition by c) from \"t\"",
                 "CREATE TABLE t (a INT PRIMARY KEY, b TEXT DEFAULT x'00' CHECK (b NOT IN (1, 2)));",
                 "CREATE FUNCTION f() RETURNS int[] AS $$ select ( $$; SELECT a::int, `b`, [c], @d; -- (",
             });
  CHECK(nodesOf("sql", "clause", "SELECT a FROM t LEFT JOIN u ON b WHERE c ORDER BY d") ==
        Texts{"FROM t", "LEFT JOIN u ON b", "WHERE c", "ORDER BY d"});
  CHECK(nodesOf("sql", "block", "BEGIN; CREATE TRIGGER r AFTER INSERT ON t BEGIN SELECT 1; END; COMMIT;") ==
        Texts{"BEGIN SELECT 1; END"});
}

TEST_CASE("SMT-LIB syntax") {
  checkWhole("smtlib", {
                           "(set-info :source |a\n(b|) (set-option :x true) (echo \"a\"\"(\") ; (",
                           "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))",
                           "(assert (! (= ((_ extract 3 0) #xff) ((as const (Array Int Int)) 0)) :named n))",
                           "(push 1) (check-sat-using (using-params smt :a true)) (get-value (a (f b)))",
                       });
  CHECK(boundNames("smtlib", "(define-fun f ((a Int)) Bool (let ((b a)) (exists ((c S)) (g b c))))") ==
        Texts{"f", "a", "b", "c"});
}

}  // namespace
}  // namespace whittle

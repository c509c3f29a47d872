// Valid code from the corners of each language, which is where compilers' tests live.

#include <doctest/doctest.h>

#include <initializer_list>
#include <string>

#include "parse/languages.h"

namespace whittle {
namespace {

void checkWhole(const std::string& name, std::initializer_list<std::string> snippets) {
  const LanguagePtr language = Languages({}, nullptr).named(name);
  for (const std::string& snippet : snippets)
    CHECK_MESSAGE(language->parse(snippet).unparsed.empty(), snippet);
}

uint64_t tokensIn(const std::string& name, const std::string& text) {
  const LanguagePtr language = Languages({}, nullptr).named(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  return tree.size.tokens;
}

TEST_CASE("corners of Python") {
  for (const char* text : {"f'{f'{f'{a}'}'}'", "f'{\n  a  # it's\n}'", "f'''{'''a'''}'''", R"(rf"\{"a"}")",
                           "t'{a:{'>'}{b}}'", "f'{ {1: 2}['}'] }'"})
    CHECK(tokensIn("python", text) == 1);
  CHECK(tokensIn("python", "f'{{' + a + '}}'") == 5);
  CHECK(tokensIn("python", "f'{a:#x}' + f'{b}'\nc = '}'") == 6);
  checkWhole("python", {"f(*lambda: a, **not b)", "type type = int", "lazy from a import b"});
}

TEST_CASE("corners of Rust") {
  CHECK(tokensIn("rust", "const A: B<C<u8>>= a >= b;") == 15);
  checkWhole("rust",
             {
                 "unsafe extern { pub safe static A: u8; safe fn f(); }",
                 "fn f() { for i in 0..[1, 2].len() {} for i in ..m!() {} loop { if break {} } match .. {} }",
                 "fn f() { for<'a> |#[b] c: &'a u8| (); const || 1; async gen move { yield 1; }; }",
                 "fn f() { try!(a); become f() }",
                 "fn f(2. ..3.: A) { let gen = 1; match a { const { 1 }..=2 => a.match { _ => 1 }, ! } }",
                 "type A = Box<B + 'static>; type C = &(for<'a> D<'a> + Send); type E = F::(G) -> H;",
                 "const A<T, const N: [u8; 2]>: u8 = 1 where T: B; struct S { a: u8 = 1 } const { f() }",
                 "fn f<T: for<'a> [const] A + !B>() where #[c] T::m(..): Send { builtin # offset_of(A, b); }",
                 "---\n[dependencies]\n---\nfn f() { a = ---b; }",
             });
}

TEST_CASE("corners of Java") {
  checkWhole("java",
             {
                 "class A { int @B [] f(@B Object @C ... a) @D [] { return new @B int @C [1] @D []; } }",
                 "class A { A(B B.this) { <T>super(); } a.when.B b; boolean c = a < b & c > d; }",
                 "class A { void f() { switch (a) { case b ? 1 : 2: case B c when new D().e(): } } }",
             });
}

TEST_CASE("corners of JavaScript") {
  CHECK(tokensIn("javascript", "if (a) /[(]/.test(b); c = (d) / e / f") == 20);
  CHECK(tokensIn("javascript", "a = {} / (b / c)") == 10);
  CHECK(tokensIn("javascript", "<!-- (\nwhile (a-->0) b?.5:c?.d\n--> )") == 14);
  checkWhole(
      "javascript",
      {
          "var yield, {await} = a; function await(yield) { await: for (;;) f(await); } yield => 1; class of "
          "{}",
          "if (a) break\n; else %DebugPrint(b);",
          "for (await using a of b); import defer * as c from 'c'; @a.b(1) export class C { @(d) m() {} }",
      });
}

TEST_CASE("corners of Go") { checkWhole("go", {"package p\nfunc f() { if ; a {} else if b := 1; b {} }"}); }

TEST_CASE("corners of SQL") {
  CHECK(tokensIn("sql", R"(SELECT 'it\'s \'(\' now', 'b')") == 4);
  CHECK(tokensIn("sql", R"(SELECT 'C:\', 'b', q'[it's]')") == 6);
  CHECK(tokensIn("sql", "SELECT /* a /* b */ ( */ 1") == 2);
  CHECK(tokensIn("sql", "SELECT /* a /* b */ 1 /* c */") == 2);
}

}  // namespace
}  // namespace whittle

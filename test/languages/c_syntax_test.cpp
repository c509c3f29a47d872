#include <doctest/doctest.h>

#include "languages/syntax_checks.h"

namespace whittle {
namespace {

TEST_CASE("C23, and what the tests of GCC and Clang use") {
  checkWhole(
      "c",
      {
          "void (__attribute__((noreturn)) *stop)(void); void (^block)(int) = ^(int x) { use(x); };",
          "constexpr int n = 1'000; typeof_unqual(n) m; alignas(8) thread_local bool t = alignof(int);",
          "enum e : unsigned char { A [[x]] = 0b1 }; enum f : long; struct s { enum e : 2; enum e x : 3; };",
          "unsigned _BitInt(7) b = 3uwb; long _Fract r = (long _Fract)0.5r; _Decimal32 d;",
          "int f [[a]] (void) [[b]]; int v[2] [[c]]; int * [[d]] p; int g(int n; int c[n]);",
          "void f(...) { static_assert(1); l: int y = {}; [[a]] if (x) [[b]] {} (static int){1}; m: }",
          "void f() { if (int n = g(); n) __real z = _Generic(int, int: 1); }",
          "int a<:2:> = <%1, 2%>; int caf\\u{e9};",
          "void f() { BEGIN_TEST if (a) FAIL else CHECK(1, +) return; }",
      });
}

TEST_CASE("C++23, and what the tests of GCC and Clang use") {
  checkWhole("cpp",
             {
                 "bool r = g(a < b, c > d); int v[] = {x.a < b, c > d + 1};",
                 "int n = sizeof 1 + sizeof -x + sizeof static_cast<int>(y);",
                 "auto [x, y] = pair; static const auto& [z] = one;",
                 "struct S { int c : 2 {1}; char b : 8 __attribute__((packed)); void f(this S&& self); };",
                 "int a[2] = {[0] = 1}; B b = {.a.y[1 ... 2] = 5};",
                 "module; export module a.b:c; import :d; import <sys/types.h>; module :private;",
                 R"(export import "x.h"; template <class T> concept bool C() { return true; })",
                 "T f() { co_yield {}; a and_eq not b; if not consteval {} goto *&&label; }",
                 "int a<:2:> = <%1, 2%>; vector<::x> v; int b = a<:1:> > 2;",
                 "void f() { for (int i = 0; auto& x : a); if (int a, b = 1; b); if (using T = int; x); }",
                 "auto l = [...&x = t] [[noreturn]] () static {}; int k = z.operator()<int, 3>(5);",
                 R"(template <class T> requires C<T> and D<T> void f(void() noexcept) = delete("why");)",
                 "typedef void (__stdcall* P)(); typedef char*(F)(int); int *(r[2]); operator int S::*();",
                 "namespace std VISIBLE(default) { BEGIN template <class T> NODISCARD CONSTEXPR T f(); END }",
             });
}

}  // namespace
}  // namespace whittle

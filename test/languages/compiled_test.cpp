#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"
#include "tree/edit.h"

namespace whittle {
namespace {

TEST_CASE("TypeScript syntax") {
  checkWhole(
      "typescript",
      {
          "import type { A, type B as C } from 'a'; import d = require('d'); export * as e from 'e'",
          ("type A<const T extends B<C<D>>= E> = { "
           "-readonly [K in keyof T as `a${K}`]+?: T[K] extends (infer U)[] ? U : never }"),
          ("declare module 'a' { export function f(this: A, ...b: [c?: D]): asserts b is E; "
           "const enum F { G = 1 } }"),
          ("@a() export abstract class B<T> extends C<T> implements D { #e?: T; "
           "constructor(private f: new () => T) { super() } get g(): T }"),
          "const f = async <T,>(a: T, { b }: B = {}): Promise<T> => <T>a! satisfies T; type = x >>= /a/.b",
          "interface A { (b: C): D; new (): A; [k: string]: unknown, get?<T>(): typeof import('e') }",
      });
  CHECK(nodesOf("typescript", "instantiation", "f<A<B>>(c < d, e >> 1); g.get<H>()") ==
        Texts{"<A<B>>", "<H>"});
  CHECK(boundNames("typescript", "interface A<T> { b: T } function c(d: A<E>) {}") ==
        Texts{"A", "T", "b", "c", "d"});
}

TEST_CASE("TypeScript is reduced to a generic call") {
  checkReductionTo(R"(\w<Map<\w+, *\w+>>\()", {.language = "typescript",
                                               .input = R"(import { load } from './store'
export class Cache<T extends object> {
  private hits: number = 0
  async get(key: string, fallback?: T): Promise<T | undefined> {
    for (const part of key.split('/')) {
      if (part.length > 0) return (await load<Map<string, T>>(`${part}.json`)).get(key) ?? fallback
    }
  }
}
)",
                                               .mostTokens = 12,
                                               .maxTests = 300});
}

TEST_CASE("Solidity syntax") {
  checkWhole("solidity",
             {
                 ("pragma solidity >=0.4 <0.9; import {A as B} from \"a\"; using {f as +} for T global; "
                  "type T is int8; error E(uint);"),
                 ("abstract contract A is B(1) { mapping(address a => uint[2][]) public override(B, C) m; "
                  "event E(uint indexed) anonymous; receive() external payable {} }"),
                 ("function f(function() view returns (uint) g) m(1) { "
                  "(, A.B memory a) = new C{value: 1 ether}({b: c[1:]}); try d.e() returns (uint x) {} "
                  "catch Error(string memory) { revert E(); } }"),
                 ("modifier m { unchecked { _; } assembly (\"memory-safe\") { "
                  "let a, b := f(x.slot) switch a case 0 { return(0, 0) } default {} } }"),
             });
  CHECK(boundNames("solidity", "contract A { B c; function d(uint e) { B[] memory f = c[e]; } }") ==
        Texts{"A", "c", "d", "e", "f"});
}

TEST_CASE("Solidity is reduced to a contract's shift") {
  checkReductionTo(R"(contract[^]*function[^]*unchecked[^]*<<)", {.language = "solidity",
                                                                  .input = R"(pragma solidity ^0.8.0;
contract Vault {
    mapping(address => uint256) private balances;
    event Paid(address indexed to, uint256 amount);
    function pay(address to, uint8 bits) external returns (bool) {
        require(bits < 8, "too many");
        if (to != address(0)) { unchecked { balances[to] += 1 << bits; } }
        emit Paid(to, balances[to]);
        return true;
    }
}
)",
                                                                  .mostTokens = 17,
                                                                  .maxTests = 300});
}

TEST_CASE("Scala syntax") {
  checkWhole("scala",
             {
                 ("package a.b\nimport c.{d => _, given}, e.*\n"
                  "@f(1) sealed abstract class G[+A <: B : C, F[_]] private (val h: => A, i: "
                  "Int*)(implicit j: J)\n  extends K(h) with L { self: M =>\n}"),
                 ("val (a, b) :: c = for { d <- e if d > 0; case F(g) <- h } yield s\"${g + \"}\"} "
                  "$$\" max 'c' /* /* */ */"),
                 ("def a_+(b: B): C = try b match { case d @ E(_*) | _: F if g => 1 case _ => } catch { "
                  "case h => throw h } finally i"),
                 ("enum A derives B:\n  case C, D\n  private case E(f: Int) extends A\nend A\n"
                  "given g: H with\n  inline def i = '{ ${ j } }"),
             });
  CHECK(boundNames("scala", "class A[T](b: T) { def c(d: E) = { val f = d; g } }") ==
        Texts{"A", "T", "b", "c", "d", "f"});
}

TEST_CASE("Scala's indentation opens a block only where one can start") {
  CHECK(nodesOf("scala", "(indented)", "def a(b: B,\n      c: C) =\n  d\n    .e\n  f(g =>\n    h)\ni\n") ==
        Texts{"d\n    .e", "f(g =>\n    h)", "h"});
}

TEST_CASE("What follows a Scala block stays outside it") {
  const LanguagePtr language = languageNamed("scala");
  const Tree tree = language->parse("def a =\n  b\n  c\nval d = 1\n");
  NodeIndex node = 0;
  while (node < tree.nodes.size() && textOf(tree, tree.nodes[node]) != "c") ++node;
  REQUIRE(node < tree.nodes.size());
  CHECK(print(tree, {.deletions = {node}}) == "def a =\n  b\nval d = 1\n");
}

TEST_CASE("Scala is reduced to a guarded case") {
  checkReductionTo(R"(object[^]*match[^]*case \w+ if \w+ *=>)", {.language = "scala",
                                                                 .input = R"(import scala.util.Try
object Shapes:
  case class Circle(radius: Double)
  def area(shapes: List[Any], strict: Boolean): Double =
    val sizes = shapes.map { shape =>
      shape match
        case Circle(r) => math.Pi * r * r
        case other if strict => sys.error(s"unknown: $other")
        case _ => 0.0
    }
    sizes.sum
)",
                                                                 .mostTokens = 12,
                                                                 .maxTests = 300});
}

}  // namespace
}  // namespace whittle

#include <doctest/doctest.h>

#include "languages/syntax_checks.h"
#include "names/names.h"

namespace whittle {
namespace {

/// Each name that a statement defines, with the number of its uses. Parameters are left out.
std::string definitionsIn(const std::string& name, const std::string& text) {
  const LanguagePtr language = languageNamed(name);
  const Tree tree = language->parse(text);
  CHECK_MESSAGE(tree.unparsed.empty(), text);
  const Outline outline(tree);
  const Names names = resolveNames(tree, outline, true);
  std::string found;
  for (const uint32_t binding : names.bindings) {
    if (names.isParameter[binding]) continue;
    found.append(found.empty() ? "" : " ").append(tree.textOf(binding)) +=
        ":" + std::to_string(names.of(binding).uses.size());
  }
  return found;
}

TEST_CASE("an import defines the name that it brings") {
  CHECK(definitionsIn("php", R"(<?php use A\B; use \C\{D, E as F}; new B(F::g);)") == "B:1 D:0 F:1");
  CHECK(definitionsIn("scala", "import a.B\nimport c.{D, E => F, G as H, given i.J[K]}\nB(F, F)") ==
        "B:1 D:0 F:2 H:0");
  CHECK(definitionsIn("solidity", "import {A, B as C} from 'd'; contract E is C {}") == "A:0 C:1 E:0");
}

TEST_CASE("a definition reaches beyond brackets that open no scope") {
  CHECK(definitionsIn("wat", "(func $f (local $a i32) (local.get $a)) (func $g (call $f))") ==
        "$f:1 $a:1 $g:0");
  CHECK(definitionsIn("smtlib", "(declare-const a Int) (define-fun f ((b Int)) Int (+ a b))") == "a:1 f:0");
  CHECK(definitionsIn("solidity", "function f() { (uint a, uint b) = g(); a; }") == "f:0 a:1 b:0");
  CHECK(definitionsIn("php", "<?php $a = 1; function f() { if (1) { $a = 2; } return $a; }") ==
        "$a:0 f:0 $a:1");
}

TEST_CASE("a use finds a member or a parameter that is spelt or scoped in another way") {
  CHECK(definitionsIn("php", "<?php class A { public $b; function c() { return $this->b; } }") ==
        "A:0 $b:1 c:0");
  CHECK(definitionsIn("ruby", "a = 1\nb.each do |a|\n  p a\nend\n") == "a:0");
}

TEST_CASE("a connection by name uses the port") {
  const LanguagePtr language = languageNamed("systemverilog");
  const Tree tree = language->parse("module m(input a); endmodule module n; m u(.a(0)); endmodule");
  const Names names = resolveNames(tree, Outline(tree), true);
  const auto [first, last] = names.spelt("a");
  CHECK(last - first == 1);
}

}  // namespace
}  // namespace whittle

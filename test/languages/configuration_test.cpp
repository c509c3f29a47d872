#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"
#include "tree/edit.h"

namespace whittle {
namespace {

TEST_CASE("Make syntax") {
  checkWhole("make",
             {
                 "export override A ::= $(shell echo '#' $$x) ${B:.c=.o} # note \\\n  more\nA+=g++",
                 "a b &: c | d ; @e\n\n# note\n\tcase $@ in a) if x; then y; \\\n\telse z; fi;; esac\n",
                 "ifeq ($(A),)\n\tB = 1\nelse ifdef C\n-include d\nelse\nlib.a(m.o): X := 1\nendif\n",
                 "define rule =\n$(1): ; {\nifdef A\n\t@:\nendef\n$(eval $(call rule,a))\n",
             });
  CHECK(nodesOf("make", "makeRule", "a: b \\\n\tc\n\td\n\n\te\nf:\n") ==
        Texts{"a: b \\\n\tc\n\td\n\n\te", "f:"});
  CHECK(boundNames("make", "A = $(B)\nc.o d: e\n\tF=g\n") == Texts{"A", "c.o", "d"});
}

TEST_CASE("A Makefile is reduced against make, and recipes keep their tabs") {
  checkReduction({.language = "make",
                  .tool = "make",
                  .file = "Makefile",
                  .command = "MAKEFLAGS= timeout 10 make -rn 2>&1 | grep -q '^compile util.o'",
                  .input = "OBJECTS = main.o \\\n\tutil.o \\\n\textra.o\n"
                           "ifeq ($(DEBUG),1)\n  FLAGS += -g\nelse\n  FLAGS += -O2\nendif\n"
                           ".PHONY: all clean\n"
                           "all: tool\n"
                           "tool: $(OBJECTS)\n\tlink $^\n"
                           "%.o:\n\t@echo $(FLAGS)\n\n\tcompile $@ $(FLAGS)\n"
                           "clean:\n\trm -f $(OBJECTS)\n",
                  .mostTokens = 14,
                  .maxTests = 200});
}

TEST_CASE("YAML syntax") {
  checkWhole("yaml",
             {
                 "%YAML 1.2\n--- !t\n? [a, b]\n: &x {c: d, ? e, \"f\":g, h: [*x, !!str i j,]}\n...\n--- k\n",
                 "a: it's 1:2 # note\n\"b\": 'c''\n  d'\nurl: http://x/#y\n-n: --- x\n<<: *z\n",
                 "- - a\n  - b\n-\n  c:\n-   d:\n      e\n    f: >-\n     [\n",
             });
  CHECK(nodesOf("yaml", "entry", "a:\n- b: 1\n  c: 2\n- d\ne: 3\n") ==
        Texts{"a:\n- b: 1\n  c: 2\n- d", "b: 1", "c: 2", "e: 3"});
  CHECK(boundNames("yaml", "a: &b 1\nc: *b\n") == Texts{"b"});
}

TEST_CASE("YAML's scalars go on over deeper lines, whatever those hold") {
  CHECK(tokensOf("yaml", "Text", "- a: | # note\n    if (\n\n      # \"\n  b: c\n   - [d\n- e\n  'f\n") ==
        Texts{"if (", "  # \"", "- [d", "'f"});
}

TEST_CASE("A bracket in YAML's text opens nothing") {
  CHECK(tokensOf("yaml", "Text", "a: |\n  {\n  b\nc: d\n") == Texts{"{", "b"});
  CHECK(tokensOf("yaml", "Word", "a: \"( b\n  [\"\nc: d\n") == Texts{"b", "\n  ["});
}

TEST_CASE("What is left of a YAML file keeps its columns") {
  const LanguagePtr language = languageNamed("yaml");
  const auto without = [&](const std::string& entry, const std::string& text) {
    const Tree tree = language->parse(text);
    NodeIndex node = 0;
    while (node < tree.nodes.size() && !(tree.isElement(node) && textOf(tree, tree.nodes[node]) == entry))
      ++node;
    REQUIRE(node < tree.nodes.size());
    return print(tree, {.deletions = {node}});
  };
  const std::string kept = "a:\n- b:\n     c: |\n      x\n\n        y\n  d: 1\n-   - e\n    - f\n";
  CHECK(without("z: 1", kept + "z: 1\n") == kept);
  CHECK(without("a: 1", "-   a: 1\n    b: 2\n    c: 3\n") == "- b: 2\n  c: 3\n");
}

TEST_CASE("YAML is reduced against fy-tool") {
  checkReduction({.language = "yaml",
                  .tool = "fy-tool",
                  .file = "a.yaml",
                  .command = "fy-tool --resolve --mode json-oneline a.yaml | grep -qF 'make\\n  check'",
                  .input = R"(defaults: &defaults
  image: debian
  tags: [fast, linux]
jobs:
  - name: build
    <<: *defaults
    steps:
    - uses: checkout
    - env:
        CC: gcc
      run: |
        cd build
        make
          check
        echo done
  - name: lint
)",
                  .mostTokens = 5,
                  .maxTests = 100});
}

}  // namespace
}  // namespace whittle

#include <doctest/doctest.h>

#include "languages/reduction_checks.h"
#include "languages/syntax_checks.h"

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

}  // namespace
}  // namespace whittle

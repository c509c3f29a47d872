#include <random>

#include "reporting.h"
#include "triage/command_reader.h"
#include "triage/shell_words.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct Commands : Reporting {
  Commands() {
    for (const char* name : {"src/a.c", "src/b.c", "my include/a.h", "build/parser"}) write(name, "x");
  }

  Command parsed(const std::string& text) const { return readCommand(text, root(), tree, rules); }
  std::string written(const std::string& text) const { return parsed(text).text(root()); }

  const TriageRules rules = readTriageRules({});
  const UserTree tree{root(), rules};
  const std::string top = root().string();
};

}  // namespace

TEST_CASE_FIXTURE(Commands, "the user's paths become relative, wherever they stand in a word") {
  CHECK(written("cd " + top + "/build && cc '-I" + top + "/my include' -isystem /usr/include -o " + top +
                "/build/a.o --x=" + top + "/src -c " + top + "/src/a.c 2>" + top + "/log") ==
        "cd build && cc '-I../my include' -isystem /usr/include -o a.o --x=../src -c ../src/a.c 2>../log");
  CHECK(
      written("P=" + top + "/src:" + top + "/build " + top + "/build/parser \"$PWD\"/src/*.c $PWD/src/a.c") ==
      "P=src:build build/parser src/a.c src/b.c src/a.c");
  CHECK(written("(cd build; " + top + "/build/parser) && bash -c 'cat " + top + "/src/a.c | wc'") ==
        "( cd build; ./parser) && bash -c 'cat src/a.c | wc'");
}

TEST_CASE_FIXTURE(Commands, "what only a shell can read stays as it was typed, and so does a variable") {
  ::setenv("WHITTLE_TEST_TOKEN", "secret", 1);
  for (const char* text :
       {"tool --token $WHITTLE_TEST_TOKEN \"$(cat src/a.c | tr ')' x)\" 2>&1 | sed '/a b/d'",
        "for f in 1 2; do echo \"$f\" `date`; done", "cat <<END\nit's\nEND"}) {
    CHECK(written(text) == text);
  }
}

TEST_CASE_FIXTURE(Commands, "a flag goes with its value, and a wrapper is not the program") {
  const auto groups = [&](const std::string& text) {
    const CommandStep step = parsed(text).steps[0];
    std::string shown = step.programName() + ":";
    for (const Argument& argument : argumentsOf(step, rules)) shown += " " + std::to_string(argument.count);
    return shown;
  };
  CHECK(groups("env A=1 timeout 5 ccache g++-11 -c src/a.c -MF a.d -Xclang -v") == "g++-11: 1 1 1 2 2");
  CHECK(groups("tool --level 3 --x=1 run -v -q <src/a.c") == "tool: 2 1 1 1 1");
}

TEST_CASE_FIXTURE(Commands, "any words reach the program as they were given") {
  std::mt19937 random(22);
  const std::string_view alphabet = "a1 \t\n'\"\\$`(){}[]*?~#&|;<>=!%-\xc3\xa9";
  Strings words{"printf", "%s\\0"};
  std::string expected;
  for (int count = 0; count < 300; ++count) {
    std::string& word = words.emplace_back();
    for (size_t length = random() % 7; length > 0; --length) word += alphabet[random() % alphabet.size()];
    expected += word + '\0';
  }
  CHECK(shell(written(shellCommandFor(words))).out == expected);
}

#include "verify/error_reader.h"

#include <random>

#include "base/programs.h"
#include "errors.h"
#include "oracle/excerpt.h"
#include "parse/languages.h"
#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

ErrorReader readerFor(const std::vector<std::string>& names, std::string_view printedByInput = "") {
  static Languages languages({}, nullptr);
  Workspace workspace;
  for (const std::string& name : names) {
    WorkFile& file = workspace.files.emplace_back();
    file.place.name = name;
    file.language = languages.forFile(name, "");
  }
  return {workspace, printedByInput};
}

Verdict verdictOn(const ErrorReader& reader, std::string_view printed, const Run& run = {}) {
  Excerpt excerpt;
  excerpt.append(printed);
  return reader.verdictOf({.run = run, .excerpt = excerpt.take()});
}

std::string errorsRead(const ErrorReader& reader, std::string_view printed) {
  const Verdict verdict = verdictOn(reader, printed);
  CHECK(verdict.validity == (verdict.errors.empty() ? Validity::Unknown : Validity::Invalid));
  std::string shown;
  for (const Diagnostic& error : verdict.errors) {
    shown += error.file + ":" + std::to_string(error.line) + ":" + std::to_string(error.column) + " " +
             error.message + "\n";
  }
  return shown;
}

}  // namespace

TEST_CASE_FIXTURE(Program, "the errors of real tools are read, with their place") {
  struct Mistake {
    std::string command;
    std::string file;
    const char* text;
    std::string place;
    const char* word;  // of the message, whose wording is the tool's to change
  };
  const char* const c = "int a;\nint f(void) { return lost; }\n";
  const char* const rust = "fn main() {\n    lost();\n}\n";
  for (const Mistake& mistake : std::vector<Mistake>{
           {"gcc -fsyntax-only", "a.c", c, "2:22", "lost"},
           {"gcc -fsyntax-only -fdiagnostics-color=always", "my src/a b.c", c, "2:22", "lost"},
           {"gcc -fsyntax-only", "b.c", "\n#include \"lost.h\"\n", "2:10", "lost.h"},
           {"clang-14 -fsyntax-only", "a.c", c, "2:22", "lost"},
           {"tcc -c", "a.c", c, "2:0", "lost"},
           {"rustc --emit=metadata", "a.rs", rust, "2:5", "lost"},
           {"rustc --emit=metadata --error-format=short", "a.rs", rust, "2:5", "lost"},
           {"go tool compile -p main", "a.go", "package main\nfunc main() { lost() }\n", "2:15", "lost"},
           {"javac", "A.java", "class A {\n  int f() { return lost; }\n}\n", "2:20", "symbol"},
           {"python3 -S", "a.py", "def f():\n  return lost\nf()\n", "2:0", "NameError"},
           {"python3 -S", "b.py", "import json\njson.loads(1)\n", "2:0", "TypeError"},
           {"python3 -S", "c.py", "a = 1\nb = = 2\n", "2:0", "SyntaxError"},
           {"python3 -S -m py_compile", "d.py", "a = 1\n  b = 2\n", "2:0", "IndentationError"},
           {"node", "a.js", "let a;\na = lost;\n", "2:1", "lost"},
           {"llvm-as", "a.ll", "define i32 @f() {\n  ret i32 %lost\n}\n", "2:11", "%lost"},
           {"llc-14", "a.ll", "define i32 @f() {\n  ret i32 %lost\n}\n", "2:11", "%lost"},
           {"luac -p", "a.lua", "local a\nlocal b = = 2\n", "2:0", "'='"},
           {"lua5.3", "b.lua", "local a\nlost()\n", "2:0", "lost"},
           {"ruby -c", "a.rb", "a = 1\ndef (\n", "2:0", "unexpected"},
           {"php -l", "a.php", "<?php\nf(;\n", "2:0", "unexpected"},
       }) {
    const std::string tool = mistake.command.substr(0, mistake.command.find(' '));
    if (findProgram(tool).empty()) {
      MESSAGE("skipped: reading the errors of ", tool);
      continue;
    }
    write(mistake.file, mistake.text);
    const std::string printed = shell(mistake.command + " " + shellQuoted(mistake.file) + " 2>&1").out;
    const std::string errors = errorsRead(readerFor({mistake.file}), printed);
    INFO(mistake.command, " prints:\n", printed, "which is read as:\n", errors);
    CHECK(errors.starts_with(mistake.file + ":" + mistake.place + " "));
    CHECK(holds(errors, mistake.word));
    CHECK(std::ranges::count(errors, '\n') == 1);
  }
}

TEST_CASE("the errors of tsc and of LLVM's verifier are read") {
  const ErrorReader reader = readerFor({"in.ts", "in.ll"});
  CHECK(errorsRead(reader, "in.ts(2,9): error TS2304: Cannot find name 'lost'.\r\n") ==
        "in.ts:2:9 TS2304: Cannot find name 'lost'.\n");
  CHECK(errorsRead(reader,
                   "\033[96min.ts\033[0m:\033[93m2\033[0m:\033[93m9\033[0m - \033[91merror\033[0m\033[90m "
                   "TS2304: \033[0mCannot find name 'lost'.\n") ==
        "in.ts:2:9 TS2304: Cannot find name 'lost'.\n");
  CHECK(
      errorsRead(reader, "llvm-as: assembly parsed, but does not verify as correct!\nOnly PHI nodes may\n") ==
      ":0:0 Only PHI nodes may\n");
}

TEST_CASE("only an error in an input counts, and its file is told by the end of its path") {
  const ErrorReader reader = readerFor({"p/a/x.c", "p/b/x.c"});
  CHECK(errorsRead(reader, "/tmp/1/p/b/x.c:3:4: error: one\n../a/x.c:5:6: error: two\n") ==
        "p/b/x.c:3:4 one\np/a/x.c:5:6 two\n");
  CHECK(errorsRead(reader,
                   "/usr/include/y.h:3:4: error: elsewhere\nax.c:1:1: error: another file\n"
                   "x.c:1:1: warning: no error\nx.c:1:1: internal compiler error: the bug\nerror: no place\n")
            .empty());
}

TEST_CASE("the kinds of error that the input has printed belong to the bug") {
  const ErrorReader reader = readerFor({"in.c"}, "in.c:90:1: error: ‘big’ has 12 fields\n");
  const std::string same = "in.c:2:5: error: ‘a’ has 1 fields\n";
  CHECK(errorsRead(reader, same).empty());
  CHECK(errorsRead(reader, same + "in.c:3:1: error: expected ‘;’\n") == "in.c:3:1 expected ‘;’\n");
  // The check has accepted the input, so all that it prints counts.
  CHECK(verdictOn(reader, same, {.checkSeconds = 1, .failedCheck = true}).errors.size() == 1);
}

TEST_CASE("a check decides validity, whatever is printed") {
  const ErrorReader reader = readerFor({"in.c"});
  const std::string error = "in.c:1:1: error: x\n";
  CHECK(verdictOn(reader, error, {.checkSeconds = 1}) == Verdict{.validity = Validity::Valid});
  CHECK(verdictOn(reader, "", {.checkSeconds = 1, .failedCheck = true}) ==
        Verdict{.validity = Validity::Invalid});
  CHECK(reader.verdictOf({.interesting = true, .excerpt = error}) == Verdict{.interesting = true});
}

TEST_CASE("any bytes give a few short errors, each of one line") {
  const ErrorReader reader = readerFor({"in.c", "in.go", "in.ll"});
  using namespace std::string_literals;
  const std::vector<std::string> pieces{"in.c:1:2: error: ",
                                        "in.go:",
                                        "\n",
                                        "\n",
                                        ":",
                                        "7",
                                        "99999999999",
                                        " ",
                                        "\t",
                                        "^",
                                        "\033[",
                                        "\0"s,
                                        "\xff",
                                        "\r",
                                        "error: ",
                                        "--> in.c:",
                                        "(",
                                        "File \"in.c\", line 1",
                                        std::string(500, 'x')};
  std::mt19937 random(20);
  size_t errors = 0;
  for (int round = 0; round < 200; ++round) {
    std::string printed;
    for (size_t count = random() % 400; count > 0; --count) printed += pieces[random() % pieces.size()];
    const Verdict verdict = verdictOn(reader, printed);
    errors += verdict.errors.size();
    REQUIRE(verdict.errors.size() <= 20);
    for (const Diagnostic& error : verdict.errors) {
      REQUIRE(error.message.size() <= 400);
      REQUIRE(error.message.find_first_of("\n\t") == std::string::npos);
    }
  }
  CHECK(errors > 0);
}

TEST_CASE("a faulty form is refused with the cause") {
  CHECK_HOLDS(errorOf([] { return ErrorForm("{file}:{row}: {message}"); }), "has an unknown field");
  CHECK_HOLDS(errorOf([] { return ErrorForm("{message} {file"); }), "has an unknown field");
  CHECK_HOLDS(errorOf([] { return ErrorForm("{file}:{line}"); }), "needs a {message}");
}

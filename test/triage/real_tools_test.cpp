// --failing with real compilers and interpreters. The inputs are small, and slow tools get few tests.

#include "reporting.h"
#include "triage/signature.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Reporting,
                  "a crash of GCC 11 in a build is preprocessed, kept valid, and loses its flags") {
  if (!hasTools({"g++-11", "g++-12"})) return;
  write("include/packs.h",
        "template <class> consteval int w() {\n  return []<int... B> { return (requires {B;} && ...); "
        "}();\n}\n");
  write("src/unit.cpp", "#include <packs.h>\nint spare = LEVEL;\nstatic_assert(w<int>());\n");
  write("build/compile_commands.json",
        R"([{"directory": ")" + (root() / "build").string() + R"(", "file": "../src/unit.cpp", "arguments":
            ["g++-11", "-DLEVEL=3", "-I../include", "-O2", "-std=c++20", "-MD", "-MF", "unit.d", "-o", "unit.o",
             "-c", "../src/unit.cpp"]}])");
  const std::string notes = report("--max-tests 30 src/unit.cpp build/compile_commands.json").err;
  CHECK_HOLDS(notes, "accepts the input, and must accept the result too");
  CHECK_HOLDS(read("whittle-report/repro.sh"), "\ng++-11 -std=c++20 -fsyntax-only unit.ii\n");
  CHECK_HOLDS(read("whittle-report/report.md"), "g++-11: g++-11 (");
  CHECK_FALSE(holds(squeezed("unit.ii"), "spare"));
  CHECK(shell("g++-12 -std=c++20 -fsyntax-only whittle-report/unit.ii").code == 0);
  CHECK_HOLDS(reproduce(), "internal compiler error: in tsubst_pack_expansion");
}

TEST_CASE_FIXTURE(Reporting, "a crash of Clang 14 that preprocessing loses is reduced in its sources") {
  if (!hasTools({"clang-14"})) return;
  write("crash.h", "#pragma clang __debug llvm_fatal_error\n");
  write("in.c", "#include \"crash.h\"\nint spare;\n");
  const std::string notes = report("--max-tests 8 --failing clang-14 -fno-crash-diagnostics -c in.c").err;
  CHECK_HOLDS(notes, "a fatal error of LLVM");
  CHECK_HOLDS(notes, "reduced as they are");
  CHECK_HOLDS(reproduce(), "error in backend: #pragma clang __debug llvm_fatal_error");
}

TEST_CASE_FIXTURE(Reporting, "code that no compiler accepts gets no new kind of error") {
  if (!hasTools({"gcc"})) return;
  write("in.c", "int f(void) { return lost; }\n");
  CHECK_HOLDS(report("--max-tests 1 --failing gcc -c in.c").err, "no new kind of error is admitted");
  const auto passes = [&](const std::string& text) {
    write("whittle-report/in.i", text);
    return shell("cd whittle-report && ./test.sh").code == 0;
  };
  CHECK(passes("int f(void) { return other; }\n"));
  CHECK_FALSE(passes("int f(void) { return other; \n"));
}

TEST_CASE_FIXTURE(Reporting, "a compiler that is hidden in a script, or is not in PATH, gets a checker too") {
  if (!hasTools({"gcc"})) return;
  write("in.c", "int f(void) { int spare; return 1; }\n");
  for (const std::string name : {"build", "my-gcc"}) {
    script(name, "exec gcc -Wall -Werror \"$@\"");
    CHECK_HOLDS(report("--max-tests 1 --failing ./" + name + " -c in.c").err, "gcc accepts the input");
  }
}

TEST_CASE_FIXTURE(Reporting, "an exception of Python keeps its message, but not the input's names") {
  if (!hasTools({"python3"})) return;
  write("shop/stock.py", "class Shelf: pass\n");
  write("shop/unused.py", "x = 1\n");
  write("main.py", "from shop import stock\nstock.Shelf().grand_total\n");
  const std::string notes = report("--max-tests 6 --failing python3 -S main.py").err;
  CHECK_HOLDS(notes, "AttributeError: '*' object has no attribute '*'");
  CHECK_HOLDS(notes, "the inputs: main.py, shop/stock.py\n");
  CHECK_HOLDS(reproduce(), "object has no attribute");
}

TEST_CASE_FIXTURE(Reporting, "an exception of Node.js keeps its message") {
  if (!hasTools({"node"})) return;
  write("lib/sum.js", "exports.sum = list => { for (const n of list); };\n");
  write("main.js", "require('./lib/sum').sum(4);\n");
  CHECK_HOLDS(report("--max-tests 6 --failing node main.js").err, "JavaScript: TypeError: * is not iterable");
  CHECK_HOLDS(reproduce(), "is not iterable");
}

TEST_CASE_FIXTURE(Reporting, "a panic of Rust keeps its message") {
  if (!hasTools({"rustc"})) return;
  write("in.rs", "fn main() {\n  None::<u8>.expect(\"stock\");\n}\n");
  CHECK_HOLDS(report("--max-tests 1 --failing 'rustc in.rs && ./in'").err, "a panic in Rust: panicked at *");
  CHECK_HOLDS(reproduce(), "\nstock\n");
}

TEST_CASE_FIXTURE(Reporting, "a panic of Go keeps its message") {
  if (!hasTools({"go"})) return;
  write("in.go", "package main\n\nfunc main() {\n\tvar a []int\n\ta[2] = 1\n}\n");
  CHECK_HOLDS(report("--max-tests 1 --failing go run in.go").err, "index out of range [*] with length *");
  CHECK_HOLDS(read("whittle-report/report.md"), "go: go version go");
  CHECK_HOLDS(reproduce(), "index out of range [2]");
}

TEST_CASE_FIXTURE(Reporting, "an exception of Java keeps its message") {
  if (!hasTools({"javac", "java"})) return;
  write("Main.java", "class Main {\n  public static void main(String[] words) { words[2] = null; }\n}\n");
  REQUIRE(shell("javac Main.java").code == 0);
  const std::string printed = shell("java Main").err;
  const TriageRules rules = readTriageRules({});
  CHECK(signatureOf({.err = printed, .status = 1}, {{"Main.java"}}, rules).describe() ==
        "an exception in Java: java.lang.ArrayIndexOutOfBoundsException: Index * out of bounds for length *");
}

#include "triage/signature.h"

#include "errors.h"
#include "reporting.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

std::string described(const std::string& err, int status = 1,
                      const InputWords& words = {{"in.c", "main.py"}}) {
  static const TriageRules rules = readTriageRules({});
  const Signature signature = signatureOf({.err = err, .status = status}, words, rules);
  // The test that is written from a signature must pass on the output that it was taken from.
  const std::string plain = withoutColours(err);
  for (const Clue& clue : signature.clues) {
    const Pattern pattern(clue.pattern);
    CHECK_MESSAGE(std::ranges::any_of(splitLines(plain), [&](auto line) { return pattern.matches(line); }),
                  clue.pattern);
  }
  return signature.describe();
}

}  // namespace

TEST_CASE_FIXTURE(Reporting, "a compiler's crash is known by its place, pass and frames") {
  CHECK(described("in.c:3:1: error: x\nduring RTL pass: expand\n"
                  "/a/in.c:8:78: \033[01;31m\033[Kinternal compiler error: \033[m\033[Kin f, at cp/pt.c:132\n"
                  "0xd1 crash_signal\n0x7a1 tsubst(tree_node*, int)\n0x7f __libc_start_main\n") ==
        "internal compiler error: in f, at cp/pt.c:132; during RTL pass: expand; in tsubst");
  CHECK(described("PLEASE submit a bug report\nStack dump:\n2.\tRunning pass 'Outer' on module 'in.c'.\n"
                  "3.\tRunning pass 'X86 Selection' on function '@f'\n"
                  " #0 0x01 llvm::sys::PrintStackTrace(int) (/l.so+0x1)\n #1 0x02 (/libc.so.6+0x3c)\n"
                  " #2 0x03 llvm::SDNode::use(int) (/l.so+0x2)\n #3 0x04 llvm::run() (/l.so+0x3)\n",
                  139) ==
        "a crash of LLVM: Running pass 'X86 Selection'; in llvm::SDNode::use, called by llvm::run");
  CHECK(described("opt: /src/lib/IR/Value.cpp:503: void f(): Assertion `N && \"null\"' failed.\n", 134) ==
        "a failed assertion: /src/lib/IR/Value.cpp:503; Assertion `N && \"null\"' failed");
}

TEST_CASE_FIXTURE(Reporting, "a sanitizer's finding is known by its kind, and by frames outside the input") {
  CHECK(described(
            "==41==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x60 at pc 0x1\n"
            "    #0 0x7f in copy lib.c:4\n    #1 0x55 in mine /tmp/x/in.c:9\n    #2 0x56 in main t.c:1\n") ==
        "a sanitizer's finding: AddressSanitizer: heap-buffer-overflow; in copy");
  CHECK(described("in.c:3:5: runtime error: signed integer overflow: 2147483647 + 1 cannot be\n", 0) ==
        "a sanitizer's finding: *: runtime error: signed integer overflow: * + * cannot be");
}

TEST_CASE_FIXTURE(Reporting, "an exception is known by its type and message") {
  CHECK(
      described(
          "Traceback (most recent call last):\n  File \"/x/main.py\", line 3, in f\nKeyError: 1\n\n"
          "During handling of the above exception, another exception occurred:\n"
          "  File \"/x/main.py\", line 5, in f\nNameError: name 'total' is not defined. Did you mean: 'a'?\n",
          1, {.fileNames = {"main.py"}, .names = {"total"}}) ==
      "an exception in Python: NameError: name '*' is not defined");
  CHECK(described("  File \"/usr/lib/json/decoder.py\", line 3, in scan\n    x\nOverdrawn: by 12.5\n") ==
        "an exception in Python: Overdrawn: by *; in scan");
  CHECK(described("a.b.c\n ^\n\nTypeError: x is not iterable\n    at Object.<anonymous> (/n.js:1:14)\n") ==
        "an exception in JavaScript: TypeError: x is not iterable");
  CHECK(
      described(
          "Exception in thread \"main\" java.lang.ArithmeticException: / by zero\n\tat p.A.f(A.java:3)\n") ==
      "an exception in Java: java.lang.ArithmeticException: / by zero; in p.A.f");
  CHECK(described("\nthread 'main' (18) panicked at src/lex.rs:10:3:\nthe len is 0\nnote: run\n", 101) ==
        "a panic in Rust: panicked at src/lex.rs:10:3:; the len is *");
  CHECK(described("panic: index [5] [recovered]\n\ngoroutine 1 [running]:\nlex.(*T).next(0xc0)\n\t/l.go:8\n",
                  2) == "a panic in Go: panic: index [*]; in lex.(*T).next");
}

TEST_CASE_FIXTURE(Reporting, "any other failure is known by its signal, or by its first error") {
  CHECK(described("error: about to die\n", 139) == "signal SEGV");
  CHECK(described("x.c:1:2: warning: w\nx.c:9:2: error: bad /tmp/cc1.s at 0xff\nx.c:10:1: error: later\n") ==
        "an error with exit code 1: error: bad * at *");
  CHECK(described("reading\nno luck with domain.c and in.c:4\n", 7) ==
        "a message with exit code 7: no luck with domain.c and *");
  CHECK(described("", 7) == "exit code 7 with no error message");
  CHECK(described("error: (a[ *\\ {1} $x\1\xff\n") ==
        "an error with exit code 1: error: (a[ *\\ {*} $x*\xff");
}

TEST_CASE("a kind of error is its message without what it quotes") {
  CHECK(errorKindsIn("a.c:1:1: error: ‘x’ undeclared; did you mean ‘y’?\na.c:2:1: error: ‘z’ undeclared\n"
                     "a.c:3:1: internal compiler error: in f\nerror[E0308]: 3 types\n") ==
        Strings{": .* undeclared", ": .* types"});
}

TEST_CASE_FIXTURE(Reporting,
                  "a user's rules come first, in any encoding, and a fault in them has its place") {
  const std::string rule =
      "[[signature]]\r\nname = 'a fault'\r\nclues = [{ line = 'error: (code [A-Z]+)' }]\r\n";
  const TriageRules rules = readTriageRules({write("own.toml", "\357\273\277format = 1\r\n" + rule)});
  CHECK(signatureOf({.err = "error: code XY at noon", .status = 1}, {}, rules).describe() ==
        "a fault: code XY");

  const auto complaint = [&](const std::string& text) {
    return errorOf([&] { readTriageRules({write("own.toml", text)}); });
  };
  CHECK_HOLDS(complaint(rule), "own.toml:1:1: the file needs `format = 1`");
  CHECK_HOLDS(complaint("format = 2"), "format 1 only");
  CHECK_HOLDS(complaint("format = 1\nwrapers = []"), "own.toml:2:11: unknown key `wrapers`");
  CHECK_HOLDS(complaint("format = 1\nwrappers = ['(']"), "own.toml:2:13: '(' is no regular expression");
  CHECK_HOLDS(complaint("format = 1\n[[signature]]\nname = 'x'"), "the key `clues` is missing");
  CHECK_HOLDS(complaint("format = 1\n[[signature]]\nname = 'x'\nclues = [{line = 'a', group = 2}]"),
              "no such group");
}

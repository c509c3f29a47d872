#include <regex>

#include "fixtures.h"
#include "search/choice.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

Flaw flawOf(const std::string& before, const std::string& after, const std::string& name = "c") {
  const Analysis analysis(parsed(name, before), {});
  return analysis.harmless->flawOf(*parsed(name, after));
}

Verdict errorAt(const std::string& text, size_t offset, const std::string& message) {
  const size_t lineStart = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
  const auto line = std::count(text.begin(), text.begin() + static_cast<ptrdiff_t>(offset), '\n') + 1;
  return {
      .validity = Validity::Invalid,
      .errors = {{"a", static_cast<uint32_t>(line), static_cast<uint32_t>(offset - lineStart + 1), message}}};
}

struct Judged {
  std::string text;
  size_t tests = 0;
  size_t invalid = 0;
  std::set<std::string> winners;  // passes
};

Judged reduceWith(const Judge& judge, const TreePtr& tree, const StrategyOptions& options = {},
                  unsigned slots = 1) {
  ShuffledTester tester(judge, slots);
  OutcomeCache cache;
  Judged judged;
  const auto record = [&](const Step& step) {
    if (step.cached) return;
    ++judged.tests;
    judged.invalid += step.invalid ? 1 : 0;
    if (step.interesting) judged.winners.emplace(step.pass);
  };
  judged.text = squeezed(runSearch(tree, {options}, tester, cache, {record}).tree->text);
  return judged;
}

StrategyOptions without(const std::string& part) {
  StrategyOptions options;
  options.without = {part};
  return options;
}

/// As javac does, it refuses a `catch` of what nothing throws, and a call that throws outside a `try`.
Verdict likeJavac(const std::string& text) {
  if (!language("java").parse(text).unparsed.empty()) return errorAt(text, 0, "syntax");
  const size_t call = text.find("risky()");
  const size_t handler = text.find("catch");
  if (handler != std::string::npos && call > handler) return errorAt(text, handler, "never thrown");
  if (call != std::string::npos && handler == std::string::npos) return errorAt(text, call, "not caught");
  // Neither the statement alone nor its cast will do, so that no single edit gets out of the `try`.
  return {std::regex_search(squeezed(text), std::regex(R"(^class\w\{\w+\(\)\{.*return\(T\).*\}\}$)"))};
}

}  // namespace

TEST_CASE("a flaw is what the edit has brought, not what the file had") {
  CHECK(flawOf("int a; int b = a;", "int b = a;") == Flaw::UndefinedName);
  CHECK(flawOf("int a; int b = a + c;", "int b = c;") == Flaw::None);
  CHECK(flawOf("int b = v.size;", "int b = size;") == Flaw::UndefinedName);
  CHECK(flawOf("int f(int a) {} int b = f(1);", "int f(int a) {} int b = f();") == Flaw::ArgumentCount);
  CHECK(flawOf("int f(int a) {} int b = f(1);", "int f() {} int b = f(1);") == Flaw::ArgumentCount);
  CHECK(flawOf("int f(int a) {} int b = f(1);", "int f() {} int b = f();") == Flaw::None);
  CHECK(flawOf("int b = g(1, h(2, 3));", "int b = g(1, 0);") == Flaw::None);
  CHECK(flawOf("int b = g(1, 2);", "int b = g;") == Flaw::NoArguments);
  CHECK(flawOf("local print = print print(1)", "print(1)", "lua") == Flaw::None);
}

TEST_CASE("text that only a permissive grammar takes is a flaw") {
  CHECK(flawOf("fn f(a: u8) {}", "fn f(u8) {}", "rust") == Flaw::Lenient);
  CHECK(flawOf("fn f(u8, a: u8) {}", "fn f(u8) {}", "rust") == Flaw::None);
  CHECK(flawOf("class A { { f(a); } }", "class A { { null; } }", "java") == Flaw::Lenient);
  CHECK(flawOf("fn f() { g(); h(); }", "fn f() { g() h(); }", "rust") == Flaw::Unterminated);
  CHECK(flawOf("fn f() { g(); h(); }", "fn f() { g(); h() }", "rust") == Flaw::None);
}

TEST_CASE("an emptied list is a flaw in a file that is too large to be parsed for each test") {
  std::string text;
  for (uint64_t i = 0; i < model::kSmallFile; ++i) text += "a\n";
  const Analysis analysis(parsed("python", text + "def f():\n  b\n  c\n"), {});
  const Tree& tree = *analysis.tree;
  const NodeIndex last = analysis.references.statements.back().node;
  CHECK(EditedFile(analysis, {.deletions = {last}}).flaw() == Flaw::None);
  CHECK(EditedFile(analysis, {.deletions = tree.childrenOf(tree.nodes[last].parent)}).flaw() == Flaw::Syntax);
}

TEST_CASE("slices find a bug that lies in one function, in fewer tests") {
  std::string text;
  for (int i = 0; i < 12; ++i) {
    const std::string call = i == 0 ? "0" : "f" + std::to_string(i - 1) + "(x)";
    text +=
        "int f" + std::to_string(i) + "(int x) { return x " + (i == 1 ? "/ 0 + " : "* 2 + ") + call + "; }\n";
  }
  const Analysis analysis(parsed("c", text + "int main() { return f11(1); }\n"), {});
  const Judge judge = [&](const std::string& candidate) -> Verdict {
    const TreePtr tree = parsed("c", candidate);
    return {tree->unparsed.empty() && analysis.harmless->flawOf(*tree) == Flaw::None &&
            std::regex_search(squeezed(candidate), std::regex("[a-z]/0"))};
  };
  StrategyOptions cutting;
  cutting.without = {"isolate", "extract"};
  CHECK(reduceWith(judge, analysis.tree).tests < reduceWith(judge, analysis.tree, cutting).tests);
}

TEST_CASE("a flaw is held against candidates only while the test refuses it") {
  FlawRecord record;
  CHECK(record.shareLeftBy(Flaw::UndefinedName) == 1);
  for (int i = 0; i < 3; ++i) record.learn(Flaw::UndefinedName, 0.1, false, true);
  CHECK(record.shareLeftBy(Flaw::UndefinedName) < model::kLeastDespiteFlaw);
  CHECK(record.shareLeftBy(Flaw::ArgumentCount) == 1);
  // Failures without an error may have had any cause.
  for (int i = 0; i < 3; ++i) record.learn(Flaw::ArgumentCount, 0.1, false, false);
  CHECK(record.shareLeftBy(Flaw::ArgumentCount) > 0.5);
  record.learn(Flaw::UndefinedName, 0.1, true, false);
  CHECK(record.shareLeftBy(Flaw::UndefinedName) > model::kLeastDespiteFlaw);
}

TEST_CASE("foreseeing flaws saves invalid tests") {
  const std::string text =
      "int f(int a, int b, int c) { return a * b - c; } int v = f(1, 2, 3) + f(4, 5, 6);";
  const Analysis analysis(parsed("c", text), {});
  const Judge judge = [&](const std::string& candidate) -> Verdict {
    const TreePtr tree = parsed("c", candidate);
    if (!tree->unparsed.empty() || analysis.harmless->flawOf(*tree) != Flaw::None)
      return errorAt(candidate, 0, "no");
    return {squeezed(candidate) == squeezed(text)};
  };
  CHECK(reduceWith(judge, analysis.tree).invalid <
        reduceWith(judge, analysis.tree, without("flaws")).invalid);
}

TEST_CASE("an error leads to its repair, with the same steps for any number of slots") {
  const TreePtr tree =
      parsed("java", "class A { f() { try { return (T) risky(); } catch (E e) { stop(); } } }");
  const Judged repaired = reduceWith(likeJavac, tree);
  CHECK(repaired.winners.contains("repair"));
  CHECK(repaired.text.find("try") == std::string::npos);
  CHECK(reduceWith(likeJavac, tree, without("repair")).text.find("try") != std::string::npos);
  const Judged parallel = reduceWith(likeJavac, tree, {}, 8);
  CHECK(parallel.text == repaired.text);
}

TEST_CASE("an invalid candidate leaves no clue, and a valid one that fails does") {
  const StrategyOptions options;
  const auto analysis = std::make_shared<const Analysis>(parsed("c", "int a; int b; int c; int d;"), options);
  const Beliefs fresh(analysis->tree->tokens.size(), options);
  const ProposalPool pool(std::make_shared<const ProposalSet>(analysis, fresh, 1, options), fresh, options);
  const Candidate candidate =
      choose(pool, fresh, OccupiedRanges(*analysis), options, Sweep::No).candidates.at(0);
  Beliefs invalid = fresh;
  invalid.learn(candidate, {.validity = Validity::Invalid}, {});
  CHECK(invalid.suspicion.clues().empty());
  Beliefs valid = fresh;
  valid.learn(candidate, {.validity = Validity::Valid}, {});
  CHECK(valid.suspicion.clues().size() == 1);
}

TEST_CASE("in a group, the name in the error picks the guilty edit") {
  const StrategyOptions options;
  const auto analysis =
      std::make_shared<const Analysis>(parsed("c", "int a;\nint b;\nint c = b;\n"), options);
  const Beliefs beliefs(analysis->tree->tokens.size(), options);
  Candidate group{.proposalSet = std::make_shared<const ProposalSet>(analysis, beliefs, 1, options)};
  for (const WeighedProposal& proposal : group.proposalSet->proposals) {
    if (proposal.variant.name == "statement" && group.members.size() < 2)
      group.members.push_back({&proposal, proposal.effect});
  }
  group.complete({.holdAll = true});
  const std::string text = group.file->text();
  REQUIRE(squeezed(text) == "intc=b;");
  const Verdict verdict = errorAt(text, text.find('b'), "'b' undeclared");
  CHECK(blame(group, errorSitesOf(group, verdict)) == std::vector<std::vector<size_t>>{{1}});
}

TEST_CASE("an error may point anywhere in a file, and the run still ends with a text that has passed") {
  std::vector<Sample> all = samples();
  all.push_back({"c",
                 "#ifdef A\nint f(int n) {\n#ifdef B\n  if (n < 0) {\n#else\n  if (n) {\n#endif\n"
                 "    return n / 0;\n  }\n}\n#else\nint f(int n) { return 0; }\n#endif\n"});
  all.push_back(
      {"go",
       "package p\nimport \"io\"\nfunc f(r io.Reader) int { if a := g(r); a { return 1 }; return 0 }\n"});
  all.push_back(
      {"llvm", "define i8 @f(i8 %0) {\n  br label %2\n2:\n  %3 = phi i8 [%0, %1]\n  ret i8 %3\n}\n"});
  all.push_back({"rust", "struct S { m: u8 } impl S { fn f(&self) -> u8 { for i in v { g(i) } self.m } }"});
  all.push_back({"ruby", "class A\n  def f(a)\n    a.each do |b|\n      x = b\n    end\n  end\nend\n"});
  uint64_t seed = 500;
  for (const Sample& sample : all) {
    for (const uint64_t oneIn : {6, 30}) {
      const Predicate interesting = erratic(++seed, oneIn);
      const Judge judge = [&](const std::string& text) -> Verdict {
        if (interesting(text) || text.empty()) return {!text.empty()};
        return errorAt(text, digestOf(text).low % text.size(), "expected 'int', found 'n'");
      };
      ShuffledTester tester(judge, 1);
      OutcomeCache cache;
      const TreePtr result = runSearch(parsed(sample.language, sample.text), {}, tester, cache, {}).tree;
      CHECK((result->text == sample.text || interesting(result->text)));
    }
  }
}

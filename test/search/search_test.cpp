#include "fixtures.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

std::vector<StrategyOptions> paperStrategies() {
  std::vector<StrategyOptions> all;
  for (const StrategyKind kind : {StrategyKind::Perses, StrategyKind::Hdd}) {
    for (const char* name : {"ddmin", "wddmin", "probdd", "wprobdd"})
      all.push_back({kind, {*minimizerNamed(name), 1}});
  }
  return all;
}

}  // namespace

TEST_CASE("every request of Perses and HDD parses again") {
  uint64_t seed = 0;
  for (const Sample& sample : samples()) {
    for (const StrategyOptions& options : paperStrategies()) {
      const Predicate interesting = erratic(++seed, 8);
      const auto parses = [&](const std::string& text) {
        REQUIRE_MESSAGE(parsed(sample.language, text)->unparsed.empty(), text);
        return interesting(text);
      };
      CHECK(reduceTree(parsed(sample.language, sample.text), parses, options).tests > 0);
    }
  }
}

TEST_CASE("one slot and many take the same steps to the same result") {
  std::vector<StrategyOptions> strategies = paperStrategies();
  strategies.insert(strategies.end(), {{StrategyKind::Auto}, {StrategyKind::Tokens}});
  uint64_t seed = 100;
  for (const Sample& sample : samples()) {
    for (const StrategyOptions& options : strategies) {
      const Predicate interesting = erratic(++seed, 4);
      const Reduced alone = reduceTree(parsed(sample.language, sample.text), interesting, options, 1);
      const Reduced ahead = reduceTree(parsed(sample.language, sample.text), interesting, options, 4);
      CHECK(alone.text == ahead.text);
      CHECK(alone.tests == ahead.tests);
      CHECK(alone.passes == ahead.passes);
    }
  }
}

TEST_CASE("every accepted edit makes progress in the order of sizes, so every run ends") {
  uint64_t seed = 200;
  for (const Sample& sample : samples()) {
    for (const Effort effort : {Effort::Quick, Effort::Normal, Effort::Thorough}) {
      const TreePtr start = parsed(sample.language, sample.text);
      Size size = start->size;
      reduceTree(start, erratic(++seed, 12), {.effort = effort}, 1, [&](const Step& step) {
        if (!step.gained) return;
        REQUIRE((step.pass == "layout" ? step.tree->size <= size : step.tree->size < size));
        size = step.tree->size;
      });
    }
  }
}

TEST_CASE("a test that accepts nothing ends the run with the input, and one that accepts all with nothing") {
  for (const StrategyKind kind : {StrategyKind::Auto, StrategyKind::Perses, StrategyKind::Hdd}) {
    const std::string text = "int a = 1; /* note */ int main() { return a; }\n";
    CHECK(reduceTree(parsed("c", text), [](const std::string&) { return false; }, {kind}).text == text);
    CHECK(reduceTree(parsed("c", text), containing({}), {kind}).text == "");
    CHECK(reduceTree(parsed("c", ""), containing({}), {kind}).tests == 0);
  }
}

TEST_CASE("a comment that the test needs stays, and the others go") {
  for (const StrategyKind kind : {StrategyKind::Auto, StrategyKind::Perses, StrategyKind::Hdd}) {
    const TreePtr tree = parsed("c", "/* a */ int f() {\n// RUN: x\n# 7 \"a.h\"\nreturn 1; /* b */ }\n");
    const std::string text = reduceTree(tree, containing({"// RUN: x", "# 7 \"a.h\""}), {kind}).text;
    CHECK(text.find("/*") == std::string::npos);
    CHECK(text.find("return") == std::string::npos);
  }
}

TEST_CASE("Perses hoists, and HDD puts the shortest text in a required node's place") {
  const TreePtr tree = parsed("c", "int f() { while (x + y) { if (z) { g(); h(); } } }");
  CHECK(squeezed(reduceTree(tree, containing({"{", "g();"}), {StrategyKind::Perses}).text) == "{g();}");
  CHECK(squeezed(reduceTree(tree, containing({"while", "g();"}), {StrategyKind::Hdd}).text) ==
        "{while(0){if(0){g();}}}");
}

TEST_CASE("a binary file is reduced down to single bytes") {
  std::string bytes(100'000, '\0');
  bytes[777] = 'x';
  bytes[99'001] = '\n';
  const auto keepsBoth = [](const std::string& text) {
    return text.find('x') < text.find('\n') && text.find('\n') != std::string::npos;
  };
  for (const StrategyKind kind : {StrategyKind::Auto, StrategyKind::Perses}) {
    CHECK(reduceTree(parsed("binary", bytes), keepsBoth, {kind}).text == "x\n");
  }
}

TEST_CASE("the test limit counts the same steps for any number of slots, and a full cache needs no test") {
  const Sample& sample = samples()[0];
  const TreePtr tree = parsed(sample.language, sample.text);
  std::set<std::string> results;
  for (const unsigned slots : {1, 8}) {
    ShuffledTester tester(containing({"goto done"}), slots);
    OutcomeCache cache;
    const SearchResult bounded = runSearch(tree, {.maxTests = 10}, tester, cache);
    CHECK((bounded.end == SearchEnd::TestLimit));
    results.insert(bounded.tree->text);
    const SearchResult finished = runSearch(tree, {}, tester, cache);
    const size_t tests = tester.finished.size();
    CHECK(runSearch(tree, {}, tester, cache).tree->text == finished.tree->text);
    CHECK(tester.finished.size() == tests);
    CHECK((tester.cancelled > 0) == (slots > 1));
  }
  CHECK(results.size() == 1);
}

TEST_CASE("a deep chain is bisected, not walked") {
  constexpr size_t kDepth = 20'000;
  const TreePtr tree = parsed("json", std::string(kDepth, '[') + "7" + std::string(kDepth, ']'));
  const Reduced reduced = reduceTree(tree, containing({"[[7]]"}));
  CHECK(reduced.text == "[[7]]");
  CHECK(reduced.tests < 100);
}

TEST_CASE("a few needed records are found in few tests") {
  std::string text = "[";
  for (int i = 0; i < 3000; ++i)
    text += (i > 0 ? ",\n" : "") + ("{\"id\": " + std::to_string(i) + ", \"on\": true}");
  size_t testsToFind = 0;
  const auto count = [&](const Step& step) {
    testsToFind += !step.cached && squeezed(step.tree->text).size() >= 40 ? 1 : 0;
  };
  const Reduced reduced =
      reduceTree(parsed("json", text + "]"), containing({":123,", ":2718,"}), {}, 1, count);
  CHECK(testsToFind < 90);
  CHECK(squeezed(reduced.text) == ":123,:2718,");
}

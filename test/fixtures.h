#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <random>
#include <set>
#include <string>

#include "parse/languages.h"
#include "search/search.h"

namespace whittle::testing {

inline const Language& language(const std::string& name) {
  static Languages catalog({}, nullptr);
  return *catalog.named(name);
}

inline TreePtr parsed(const Language& language, const std::string& text) {
  return std::make_shared<const Tree>(language.parse(text));
}

inline TreePtr parsed(const std::string& name, const std::string& text) {
  return parsed(language(name), text);
}

inline std::string squeezed(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
  return text;
}

using Predicate = std::function<bool(const std::string&)>;

/// Whether all parts are there, white space aside.
inline Predicate containing(const std::vector<std::string>& parts) {
  return [parts](const std::string& text) {
    const std::string dense = squeezed(text);
    return std::all_of(parts.begin(), parts.end(), [&](const std::string& part) {
      return dense.find(squeezed(part)) != std::string::npos;
    });
  };
}

/// Answers by a hash of the text, so that outcomes follow no pattern but are the same each time.
inline Predicate erratic(uint64_t seed, uint64_t oneIn) {
  return [=](const std::string& text) { return text.size() > 8 && digestOf(text, seed).low % oneIn == 0; };
}

using Judge = std::function<Verdict(const std::string&)>;

/// Finishes the tests under way in a seeded order.
class ShuffledTester final : public Tester {
 public:
  ShuffledTester(Judge judge, unsigned slots) : judge_(std::move(judge)), slots_(slots) {}
  ShuffledTester(const Predicate& interesting, unsigned slots)
      : ShuffledTester(Judge([=](const std::string& text) { return Verdict{interesting(text)}; }), slots) {}

  unsigned slots() const override { return slots_; }
  void start(TestId id, const std::string& text) override {
    REQUIRE(running.size() < slots_);
    running[id] = text;
  }
  void cancel(TestId id) override { cancelled += running.erase(id); }
  std::optional<FinishedTest> wait() override {
    REQUIRE_FALSE(running.empty());
    const auto test = running.extract(std::next(running.begin(), random_() % running.size()));
    REQUIRE_MESSAGE(finished.insert(test.mapped()).second, "tested twice");
    return FinishedTest{test.key(), judge_(test.mapped())};
  }

  std::map<TestId, std::string> running;
  std::set<std::string> finished;
  size_t cancelled = 0;

 private:
  Judge judge_;
  unsigned slots_;
  std::mt19937 random_{1};
};

struct Reduced {
  std::string text;
  size_t tests = 0;
  std::vector<std::string> passes;  // of each step
};

inline Reduced reduceTree(const TreePtr& tree, const Predicate& interesting,
                          const StrategyOptions& options = {}, unsigned slots = 1,
                          const std::function<void(const Step&)>& onStep = {}) {
  ShuffledTester tester(interesting, slots);
  OutcomeCache cache;
  Reduced reduced;
  const auto record = [&](const Step& step) {
    reduced.tests += step.cached ? 0 : 1;
    reduced.passes.emplace_back(step.pass);
    REQUIRE(step.bytes < 2 * tree->text.size() + 100);
    if (onStep) onStep(step);
  };
  reduced.text = runSearch(tree, {options}, tester, cache, {record}).tree->text;
  CHECK(tester.running.empty());
  CHECK((reduced.text == tree->text || interesting(reduced.text)));
  return reduced;
}

struct Sample {
  std::string language;
  std::string text;
};

inline const std::vector<Sample>& samples() {
  static const std::vector<Sample> all = {
      {"c", R"(#include <stdio.h>
typedef unsigned long size;  /* a comment */
struct point { int x, y : 3; struct point *next; } origin = {1, 2, 0};
enum { RED, GREEN = 2, };
int old(a, b) int a; char *b; { return a + *b; }
static int walk(const struct point *p, size n, ...) {
  int total = 0, steps[3] = {1, -2, - -3};
  for (size i = 0; i < n && p; i++, p = p->next) {
#ifdef TRACE
    printf("http://x %d\n", (int)i);  // trace
#endif
    if (p->x > 1) total += steps[i % 3] * old(p->y, "s") / *steps; else if (n) continue; else { break; }
  }
  do switch (total) { case 1: goto done; default: total--; } while (total > sizeof(int));
done:
  return total ? total : RED;
}
int main(void) { return walk(&origin, 2); }
)"},
      {"json", R"({"name": "caf\u00e9", "tags": ["a", "b", [], {"deep": [1, 2.5e3, null, [true, false]]}],
 "size": {"width": 10, "height": -20}, "é": "ü"})"},
      {"xml", R"(<?xml version="1.0"?>
<!DOCTYPE shop [ <!ENTITY owner "me"> ]>
<s:shop xmlns:s="urn:shop" open='yes'>
  <!-- stock -->
  <item id="1" price="3"><name>tea &amp; milk</name><note><![CDATA[<hot>]]></note></item>
  <item id="2"><name>cake</name>fresh<tags><tag/><tag kind="x"/></tags></item>
</s:shop>
)"},
      {"python", R"(import os, sys
class Store(dict):
    """Keeps things."""
    def load(self, path, *more):  # a comment
        for name in [path,
                     *more]:
            try:
                with open(name) as file:
                    self[name] = file.read() or \
                        "empty"
            except OSError:
                if name: raise
                else:
                    continue
        return len(self) + 1

print(Store().load(os.sep), file=sys.stderr)
)"},
      {"text", "alpha (beta [gamma, delta]; \"a b\") {\n  it's one\n  two ) three\n}\nlast line"},
  };
  return all;
}

}  // namespace whittle::testing

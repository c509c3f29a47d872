#include "search/round.h"

#include "desk.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// A round over the deletions that leave these texts, and no other proposals.
struct SmallRound {
  SmallRound(const std::string& text, const std::vector<std::pair<std::string, Odds>>& proposals)
      : desk(text) {
    ProposalSet proposalSet = *desk.proposalSet;
    proposalSet.proposals.clear();
    for (const auto& [left, odds] : proposals) {
      WeighedProposal& proposal = proposalSet.proposals.emplace_back(*desk.member("delete", left).proposal);
      proposal.variant.odds = odds;
      proposal.kinds = {proposalSet.proposals.size() << 8, proposalSet.proposals.size()
                                                               << 16};  // so that none tells of another
    }
    const auto beliefs = std::make_shared<const Beliefs>(proposalSet.tree().tokens.size(), options);
    round.emplace(std::make_shared<Plan>(std::make_shared<const ProposalSet>(proposalSet), *beliefs, options),
                  beliefs, options);
  }

  /// The texts that are asked, if the test gives these outcomes.
  std::vector<std::string> play(const std::vector<bool>& outcomes) const {
    Round copy = round.value();
    std::vector<std::string> asked;
    while (const std::optional<TestRequest> request = copy.next()) {
      copy.report({outcomes.at(asked.size())});
      asked.push_back(squeezed(request->text->take()));
    }
    return asked;
  }

  StrategyOptions options{.without = {"grouping"}};
  Desk desk;
  std::optional<Round> round;
};

using Texts = std::vector<std::string>;

const std::string kRest = "int main() { p = q + r * s - t / u; p = q + r * s - t / u; ";
const std::string kNested = kRest + "{ a; b = 1 + 2; } }";
const std::string kWithoutBlock = squeezed(kRest + "}");
const std::string kWithoutInner = squeezed(kRest + "{ a; } }");

}  // namespace

TEST_CASE("a round holds what to try if a test fails, and skips it if the test passes") {
  const SmallRound small(kNested, {{kWithoutBlock, Odds::Even}, {kWithoutInner, Odds::Doubtful}});
  CHECK(small.play({false, false}) == Texts{kWithoutBlock, kWithoutInner});
  CHECK(small.play({true}) == Texts{kWithoutBlock});
}

TEST_CASE("a prospect is as likely as its rival is to fail") {
  SmallRound small(kNested, {{kWithoutBlock, Odds::Even}, {kWithoutInner, Odds::Doubtful}});
  Round& round = small.round.value();
  const double passes = round.next().value().chance;
  std::vector<double> chances;
  round.showProspects([&](const LazyTextPtr& /*text*/, double chance) {
    chances.push_back(chance);
    return true;
  });
  REQUIRE(chances.size() == 1);
  CHECK(chances[0] == doctest::Approx(1 - passes));
}

TEST_CASE("a winner gives way to a larger one around it, with no test of both") {
  const SmallRound small(kNested, {{kWithoutBlock, Odds::Doubtful}, {kWithoutInner, Odds::Even}});
  REQUIRE(small.play({true, true}) == Texts{kWithoutInner, kWithoutBlock});
  Round round = small.round.value();
  while (round.next()) CHECK(round.report({true}));
  CHECK(squeezed(round.best()->text->take()) == kWithoutBlock);
}

TEST_CASE("on a large file, a few failures do not bring out its smallest edits") {
  const StrategyOptions options;
  const auto analysis = std::make_shared<const Analysis>(parsed("c", manyFunctions(1200)), options);
  const uint64_t tokens = analysis->tree->size.tokens;
  Beliefs beliefs(tokens, options);
  auto proposalSet =
      std::make_shared<const ProposalSet>(analysis, beliefs, tokens / model::kFirstGrains, options);
  while (beliefs.outcomes < 60) {
    Plan plan(proposalSet, beliefs, options);
    for (size_t i = 0; const Candidate* candidate = plan.candidate(i); ++i) {
      beliefs.learn(*candidate, false);
      proposalSet = candidate->proposalSet;
    }
  }
  CHECK(proposalSet->grain < tokens / model::kFirstGrains);
  CHECK(tokens / proposalSet->grain <= model::kFreeGrains + model::kGrainsPerTest * beliefs.outcomes);
}

TEST_CASE("edits may go on inside what is hoisted, short of its edges") {
  const Desk desk("int main() { if (a) { b; c; } }");
  OccupiedRanges occupied(*desk.analysis);
  occupied.add(desk.member("hoist", "int main() { { b; c; } }"));
  CHECK(occupied.allow(desk.member("delete", "int main() { if (a) { c; } }")));
  CHECK_FALSE(occupied.allow(desk.member("delete", "int main() { }")));
}

TEST_CASE("a proposal occupies what it frees") {
  const Desk desk("int f() { a; b; } int main() { f(); c; }");
  OccupiedRanges occupied(*desk.analysis);
  occupied.add(desk.member("delete", "int f() { a; b; } int main() { c; }"));
  CHECK_FALSE(occupied.allow(desk.member("delete", "int f() { b; } int main() { f(); c; }")));
  CHECK(occupied.allow(desk.member("delete", "int f() { a; b; } int main() { f(); }")));
}

TEST_CASE("rounds join their winners, and the result does not depend on the slots") {
  const TreePtr tree = parsed("c", manyFunctions(30));
  const Predicate interesting = [](const std::string& text) { return hasAllLiterals(text, 30); };
  const Reduced alone = reduceTree(tree, interesting);
  CHECK(std::ranges::count(alone.passes, "winners") > 0);
  CHECK(alone.text.find('*') == std::string::npos);
  CHECK(reduceTree(tree, interesting, {}, 16).passes == alone.passes);
  CHECK(std::ranges::count(reduceTree(tree, interesting, {.width = 1}).passes, "winners") == 0);
}

TEST_CASE("winners that fail together are settled") {
  const auto interesting = [](const std::string& text) {
    return hasAllLiterals(text, 12) && std::ranges::count(text, '*') >= 4;
  };
  CHECK(std::ranges::count(reduceTree(parsed("c", manyFunctions(12)), interesting).text, '*') == 4);
}

TEST_CASE("at any width, each gain is a text that has passed, and many slots take the same steps") {
  uint64_t seed = 300;
  for (const Sample& sample : samples()) {
    for (const unsigned width : {2, 100}) {
      const Predicate interesting = erratic(++seed, 3);
      const TreePtr tree = parsed(sample.language, sample.text);
      const Reduced alone = reduceTree(tree, interesting, {.width = width}, 1, [&](const Step& step) {
        if (step.gained) CHECK(interesting(step.tree->text));
        CHECK(step.tree->nodes[0].weight == step.tree->size.tokens);
      });
      CHECK(reduceTree(tree, interesting, {.width = width}, 7).passes == alone.passes);
    }
  }
}

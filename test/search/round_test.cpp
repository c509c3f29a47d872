#include "search/round.h"

#include "desk.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// A round over the deletions that leave these texts, and no other moves.
struct SmallRound {
  SmallRound(const std::string& text, const std::vector<std::pair<std::string, Odds>>& moves) : desk(text) {
    Agenda agenda = *desk.agenda;
    agenda.moves.clear();
    for (const auto& [left, odds] : moves) {
      Move& move = agenda.moves.emplace_back(*desk.member("delete", left).move);
      move.proposal.variant.odds = odds;
      move.kinds = {agenda.moves.size() << 8, agenda.moves.size() << 16};  // so that none tells of another
    }
    const auto beliefs = std::make_shared<const Beliefs>(agenda.tree().tokens.size(), options);
    round.emplace(std::make_shared<Plan>(std::make_shared<const Agenda>(agenda), *beliefs, options), beliefs,
                  options);
  }

  /// The texts that are asked, if the test gives these outcomes.
  std::vector<std::string> play(const std::vector<bool>& outcomes) const {
    Round copy = round.value();
    std::vector<std::string> asked;
    while (const std::optional<Candidate> candidate = copy.next()) {
      copy.report(outcomes.at(asked.size()));
      asked.push_back(squeezed(candidate->draft->take()));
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
  round.showProspects([&](const DraftPtr& /*draft*/, double chance) {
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
  while (round.next()) CHECK(round.report(true));
  CHECK(squeezed(round.best()->draft->take()) == kWithoutBlock);
}

TEST_CASE("on a large file, a few failures do not bring out its smallest edits") {
  const StrategyOptions options;
  const auto survey = std::make_shared<const Survey>(parse("c", manyFunctions(1200)), options);
  const uint64_t tokens = survey->tree->size.tokens;
  Beliefs beliefs(tokens, options);
  auto agenda =
      std::make_shared<const Agenda>(survey, beliefs.suspicion, tokens / model::kFirstGrains, options);
  while (beliefs.outcomes < 60) {
    Plan plan(agenda, beliefs, options);
    for (size_t i = 0; const Trial* trial = plan.trial(i); ++i) {
      beliefs.learn(*trial, false);
      agenda = trial->agenda;
    }
  }
  CHECK(agenda->grain < tokens / model::kFirstGrains);
  CHECK(tokens / agenda->grain <= model::kFreeGrains + model::kGrainsPerTest * beliefs.outcomes);
}

TEST_CASE("edits may go on inside what is hoisted, short of its edges") {
  const Desk desk("int main() { if (a) { b; c; } }");
  Claims claims(*desk.survey);
  claims.add(desk.member("hoist", "int main() { { b; c; } }"));
  CHECK(claims.allow(desk.member("delete", "int main() { if (a) { c; } }")));
  CHECK_FALSE(claims.allow(desk.member("delete", "int main() { }")));
}

TEST_CASE("a move claims what it frees") {
  const Desk desk("int f() { a; b; } int main() { f(); c; }");
  Claims claims(*desk.survey);
  claims.add(desk.member("delete", "int f() { a; b; } int main() { c; }"));
  CHECK_FALSE(claims.allow(desk.member("delete", "int f() { b; } int main() { f(); c; }")));
  CHECK(claims.allow(desk.member("delete", "int f() { a; b; } int main() { f(); }")));
}

TEST_CASE("rounds join their winners, and the result does not depend on the slots") {
  const TreePtr tree = parse("c", manyFunctions(30));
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
  CHECK(std::ranges::count(reduceTree(parse("c", manyFunctions(12)), interesting).text, '*') == 4);
}

TEST_CASE("at any width, each gain is a text that has passed, and many slots take the same steps") {
  uint64_t seed = 300;
  for (const Sample& sample : samples()) {
    for (const unsigned width : {2, 100}) {
      const Predicate interesting = erratic(++seed, 3);
      const TreePtr tree = parse(sample.language, sample.text);
      const Reduced alone = reduceTree(tree, interesting, {.width = width}, 1, [&](const Step& step) {
        if (step.gained) CHECK(interesting(step.tree->text));
        CHECK(step.tree->nodes[0].weight == step.tree->size.tokens);
      });
      CHECK(reduceTree(tree, interesting, {.width = width}, 7).passes == alone.passes);
    }
  }
}

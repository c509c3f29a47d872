#include "desk.h"
#include "search/choice.h"
#include "search/risk.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("a proposal weighs what it frees, unless that is switched off") {
  const std::string text = "int f() { return 1 + 2 + 3 + 4; } int main() { f(); }";
  const std::string left = "int f() { return 1 + 2 + 3 + 4; } int main() { }";
  const Desk freed(text);
  const Desk tokens(text, {.without = {"freed"}});
  CHECK(freed.member("delete", left).gain() > 15 + 4);
  CHECK(tokens.member("delete", left).gain() < 5);
}

TEST_CASE("a proposal knows what it does to names") {
  const Desk desk("int a; int a; int b; int main() { return a + b; }");
  CHECK((desk.member("delete", "int a; int a; int main() { return a + b; }").effect ==
         model::Effect::Dangling));
  CHECK((desk.member("delete", "int a; int b; int main() { return a + b; }").effect ==
         model::Effect::Redeclared));
  CHECK((desk.member("delete", "int a; int a; int b;").effect == model::Effect::EntryPoint));
}

TEST_CASE("a proposal knows what it does to types") {
  const auto effectOf = [](const std::string& pass, const std::string& left) {
    return Desk("int x = f(a.b, 1);").member(pass, left).effect;
  };
  CHECK((effectOf("delete", "int x = f(a, 1);") == model::Effect::CutsSuffix));
  CHECK((effectOf("replace", "int x = f(0.b, 1);") == model::Effect::CutsSuffix));
  CHECK((effectOf("delete", "int x = f(1);") == model::Effect::CutsArgument));
  CHECK((effectOf("replace", "int x = f(0, 1);") == model::Effect::None));
}

TEST_CASE("a method that a library's base may demand is not freed with its last call") {
  const std::string methods = " { int size() { return 1 + 2 + 3; } void f() { ";
  const auto deskOf = [&](const std::string& head) {
    return Desk(head + methods + "size(); } }", {}, "java");
  };
  const std::string derived = "class A implements List";
  CHECK(deskOf("class A").member("delete", "class A" + methods + "} }").proposal->freed.size() == 1);
  CHECK(deskOf(derived).member("delete", derived + methods + "} }").proposal->freed.empty());
  CHECK((deskOf(derived).member("delete", derived + " { int size() { return 1 + 2 + 3; } }").effect ==
         model::Effect::CutsOverrider));
}

TEST_CASE("a rewrite risks little of what it carries over") {
  const Desk desk("int f() { return a + b; }");
  const WeighedProposal& rewrite = *desk.member("templates", "int f() { a + b; }").proposal;
  REQUIRE(rewrite.cuts.size() == 3);
  CHECK(rewrite.cuts[0].share == 1);
  CHECK(rewrite.cuts[1].share == model::shareOf(Loss::Little));
  CHECK(rewrite.cuts[1].last - rewrite.cuts[1].first == 3);
}

TEST_CASE("the focus gathers on what all failures have lost, and leaves what a success has") {
  Focus focus(100);
  CHECK(focus.in(0, 50) == doctest::Approx(0.5));
  for (int i = 0; i < 4; ++i) {
    focus.failed({{{.first = 0, .last = 30}}}, 1);
    focus.failed({{{.first = 20, .last = 50}}}, 1);
  }
  CHECK(focus.in(20, 30) > 0.6);
  const double before = focus.in(25, 30);
  focus.failed({{{.first = 60, .last = 70}}}, 0);
  CHECK(focus.in(25, 30) == doctest::Approx(before));
  focus.succeeded({{{.first = 20, .last = 25}}});
  CHECK(focus.in(25, 30) > before);
  CHECK(focus.in(20, 25) == doctest::Approx(model::kUnfocused * 0.05));
  CHECK(focus.in(0, 100) == doctest::Approx(1));
}

TEST_CASE("failures of large edits lower the chances of large edits alone, until some pass again") {
  Calibration calibration(true);
  for (int i = 0; i < 100; ++i) calibration.learn(calibration.corrected(0.1, 0.5), 0.5, false);
  CHECK(calibration.corrected(0.1, 0.9) < 0.03);
  CHECK(calibration.corrected(0.1, 0.02) == doctest::Approx(0.1));
  for (int i = 0; i < 8; ++i) calibration.learn(calibration.corrected(0.1, 0.5), 0.5, true);
  CHECK(calibration.corrected(0.1, 0.9) > 0.09);
}

TEST_CASE("one of many definitions is a smaller risk than one of two") {
  const std::string rest = " int main() { return a; }";
  const Desk desk("int a = 1; int a; int a;" + rest);
  CHECK((desk.member("delete", "int a; int a;" + rest).effect == model::Effect::Overloaded));
}

TEST_CASE("the tokens of a light entry point weigh a share of the file, which they set in motion") {
  const std::string functions = manyFunctions(50);
  const auto gainOf = [&](const std::string& name, const StrategyOptions& options) {
    const Desk desk(functions + "int " + name + "() { a; b; }", options);
    return desk.member("delete", functions + "int " + name + "() { a; }").gain();
  };
  CHECK(gainOf("main", {}) > 50);
  CHECK(gainOf("other", {}) < 5);
  CHECK(gainOf("main", {.without = {"freed"}}) < 5);
}

TEST_CASE("a failure raises suspicion where it cut, and a success beside it narrows that") {
  Suspicion suspicion(100);
  const std::vector<Exposed> both{{0, 20}};
  const std::vector<Exposed> first{{0, 10}};
  const std::vector<Exposed> second{{10, 20}};
  const double before = RiskMap(suspicion).of(second).spared();
  suspicion.failed(both, 1);
  CHECK(RiskMap(suspicion).of(second).spared() < 0.6 * before);
  suspicion.succeeded(first);
  CHECK(RiskMap(suspicion).of(second).spared() < 0.1);
  CHECK(RiskMap(suspicion).of(first).clues.empty());
}

TEST_CASE("a failed proposal is off for this file and doubted on the next, and its kind loses credit") {
  const Desk desk("int main() { a; b; }");
  const RatedProposal failed = desk.member("delete", "int main() { b; }");
  const RatedProposal alike = desk.member("delete", "int main() { a; }");
  Experience experience(true, true);
  const double before = experience.validityOf(alike);
  experience.failed({failed}, 1);
  CHECK(experience.validityOf(failed) == 0);
  CHECK(experience.validityOf(alike) < before);
  experience.noteNewFile();
  CHECK(experience.validityOf(failed) > 0);
  CHECK(experience.validityOf(failed) < experience.validityOf(alike) / 10);
}

TEST_CASE("a proposal that promises but would change nothing does not hold up the sweep") {
  const Desk desk("int main() { a; b; }");
  const RatedProposal failed = desk.member("delete", "int main() { b; }");
  Beliefs beliefs(desk.proposalSet->tree().tokens.size(), {});
  for (int i = 0; i < 3; ++i) {
    beliefs.experience.failed({failed}, 1);
    beliefs.experience.noteNewFile();
  }
  ProposalSet proposalSet = *desk.proposalSet;
  proposalSet.proposals = {*failed.proposal, *desk.member("delete", "main() { a; b; }").proposal};
  proposalSet.proposals[1].edit = {};
  const ProposalPool pool(std::make_shared<const ProposalSet>(proposalSet), beliefs, {});
  const Choice choice = choose(pool, beliefs, OccupiedRanges(*desk.analysis), {}, Sweep::IfNothingPromises);
  REQUIRE(choice.candidates.size() == 1);
  CHECK(choice.candidates[0].members[0].proposal->key == failed.proposal->key);
}

TEST_CASE("a group leaves what it frees only together, if the bug is likely to be there") {
  const Desk desk(
      "int f() { a; } int g() { b; } int h() { c; } int main() { f() + g() + h(); f() * g() * h(); " +
      manyFunctions(20) + "}");
  const std::string& text = desk.proposalSet->tree().text;
  ProposalSet proposalSet = *desk.proposalSet;
  proposalSet.proposals.clear();
  for (const std::string_view calls : {"f() + g() + h();", "f() * g() * h();"}) {
    proposalSet.proposals.push_back(
        *desk.member("delete", std::string(text).erase(text.find(calls), calls.size())).proposal);
    proposalSet.proposals.back().variant.odds = Odds::Sure;
  }
  Beliefs beliefs(proposalSet.tree().tokens.size(), {});
  const auto leavesCallees = [&] {
    const ProposalPool pool(std::make_shared<const ProposalSet>(proposalSet), beliefs, {});
    const Candidate candidate =
        choose(pool, beliefs, OccupiedRanges(*desk.analysis), {}, Sweep::No).candidates.at(0);
    REQUIRE(candidate.members.size() == 2);
    return candidate.text->take().starts_with("int f()");
  };
  CHECK_FALSE(leavesCallees());
  beliefs.suspicion.failed({{{.first = 0, .last = 24}}}, 1);
  CHECK(leavesCallees());
}

TEST_CASE("a proposal that gains only by what it frees takes suspects along") {
  const Desk desk("int f() { a; b; } int main() { f(); }");
  WeighedProposal proposal = *desk.member("delete", "int f() { a; b; } int main() { }").proposal;
  const References& references = desk.analysis->references;
  const Anchors anchors{.roots = references.where([](const auto& each) { return each.isRoot; }),
                        .rootsAndSuspects = std::vector<bool>(references.statements.size(), true)};
  const auto left = [&] {
    Candidate candidate{.proposalSet = desk.proposalSet, .members = {{&proposal, model::Effect::None}}};
    candidate.complete(anchors);
    return squeezed(candidate.text->take());
  };
  CHECK(left() == "intf(){a;b;}intmain(){}");
  proposal.ownGain = 0;
  CHECK(left() == "intmain(){}");
}

TEST_CASE("a failure lowers the chance of like edits at its node, and of no others") {
  const Desk desk("int x = a + b; int y = c + d;");
  const RatedProposal sibling = desk.member("hoist", "int x = b; int y = c + d;");
  const RatedProposal other = desk.member("hoist", "int x = a + b; int y = d;");
  Experience experience(true, true);
  experience.failed({desk.member("hoist", "int x = a; int y = c + d;")}, 1);
  CHECK(experience.validityOf(sibling) == doctest::Approx(experience.validityOf(other) / 2));
}

TEST_CASE("an entry point goes without what it frees, if that has the bug") {
  const TreePtr tree = parsed("c", "int f() { return 1 / 0; } int main() { return f(); }");
  CHECK(squeezed(reduceTree(tree, containing({"int f() { return 1 / 0; }"})).text) == "intf(){return1/0;}");
}

TEST_CASE("the minimizer chooses the tests of the default strategy too") {
  // Weights matter only where they differ.
  std::string text = manyFunctions(40);
  for (int i = 0; i < 9; ++i) text += "int g" + std::to_string(i) + "() { " + manyFunctions(i) + " }\n";
  const TreePtr tree = parsed("c", text);
  std::set<std::vector<size_t>> courses;
  for (const char* name : {"ddmin", "wddmin", "probdd", "wprobdd"}) {
    std::vector<size_t> sizes;
    const Reduced reduced =
        reduceTree(tree, containing({"7003", "7031"}),
                   {.minimizer = {*minimizerNamed(name)}, .without = {"runs", "unused", "hoist"}}, 1,
                   [&](const Step& step) { sizes.push_back(step.bytes); });
    CHECK_MESSAGE(reduced.text.find("7020") == std::string::npos, name);
    courses.insert(sizes);
  }
  CHECK(courses.size() == 4);
}

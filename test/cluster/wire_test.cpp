#include "cluster/wire.h"

#include <numeric>

#include "cluster/allocation.h"
#include "sandbox.h"

using namespace whittle;
using namespace whittle::cluster;
using namespace whittle::testing;

namespace {

using Words = std::vector<std::string>;

std::string_view withoutEnd(const Line& line) {
  REQUIRE(line->find_first_of(std::string_view("\n\r\0", 3)) == line->size() - 1);
  return std::string_view(*line).substr(0, line->size() - 1);
}

template <typename Kind>
Kind crossed(const Kind& order) {
  return std::get<Kind>(decodeOrder(withoutEnd(encodeOrder(order))).value());
}

}  // namespace

// These tests take each struct apart, so they stop compiling when it gains a field. Add that to wire.cpp.

TEST_CASE("every field of a property crosses the wire") {
  const Property sent{
      .command = {"/bin/sh", "-c", "a\nb"},
      .expected = {.texts = {"x", "y"}, .exitCode = 3, .signal = 11, .patterns = {"a+"}, .timeout = true},
      .memoryLimit = uint64_t{5} << 32,
      .inputs = {"in.c"},
      .check = {"cc"}};
  const Setup setup = crossed(Setup{.property = sent, .timeout = 2.5});
  CHECK(setup.timeout == 2.5);
  const auto [command, expected, memoryLimit, inputs, check] = setup.property;
  CHECK(check == sent.check);
  CHECK(command == sent.command);
  CHECK(memoryLimit == sent.memoryLimit);
  CHECK(inputs == sent.inputs);
  const auto [texts, exitCode, signal, patterns, timeout] = expected;
  CHECK(texts == sent.expected.texts);
  CHECK(exitCode == 3);
  CHECK(signal == 11);
  CHECK(patterns == sent.expected.patterns);
  CHECK(timeout == true);
}

TEST_CASE("every field of a test crosses the wire") {
  const TestFile sent{.name = "a/b",
                      .bytes = std::make_shared<const std::string>("text"),
                      .executable = true,
                      .copyOf = "/c",
                      .linkTo = "../d",
                      .modified = 5};
  const StartTest order = crossed(StartTest{
      .change = Base().changeTo({sent}),
      .terms = {
          .keepOutput = true, .patient = true, .handover = Handover::StandardInput, .listsUnread = true}});
  const auto [keepOutput, patient, handover, listsUnread] = order.terms;
  CHECK(keepOutput == true);
  CHECK(patient == true);
  CHECK(listsUnread == true);
  CHECK(handover == Handover::StandardInput);
  // Base::holdsAt compares these, too.
  const auto [name, bytes, executable, copyOf, linkTo, modified] = applyChange({}, order.change).at(0);
  CHECK(name == "a/b");
  CHECK(*bytes == "text");
  CHECK(executable == true);
  CHECK(copyOf == "/c");
  CHECK(modified == 5);
  CHECK(linkTo == "../d");
}

TEST_CASE("every field of an outcome crosses the wire") {
  std::string everyByte(256, '\0');
  std::iota(everyByte.begin(), everyByte.end(), 0);
  const Outcome sent{.id = 7,
                     .interesting = true,
                     .run = {.ending = Ending::Signalled,
                             .code = 6,
                             .printedTexts = true,
                             .ended = Clock::time_point(std::chrono::seconds(3)),
                             .cpuSeconds = 1.5,
                             .stalled = true,
                             .checkSeconds = 0.5,
                             .failedCheck = true},
                     .output = everyByte,
                     .unread = {"a/b", "c"},
                     .excerpt = "in.c:1: error",
                     .rewritten = {"a.o"}};
  const auto [id, interesting, run, output, unread, excerpt, rewritten] =
      std::get<Outcome>(decodeReply(withoutEnd(encodeReply(sent))).value());
  CHECK(id == 7);
  CHECK(interesting == true);
  CHECK(output == everyByte);
  CHECK(unread == sent.unread);
  CHECK(excerpt == sent.excerpt);
  CHECK(rewritten == sent.rewritten);
  const auto [ending, code, printedTexts, started, ended, cpuSeconds, stalled, checkSeconds, failedCheck] =
      run;
  CHECK(checkSeconds == 0.5);
  CHECK(failedCheck == true);
  CHECK(ending == Ending::Signalled);
  CHECK(code == 6);
  CHECK(printedTexts == true);
  CHECK(secondsBetween(started, ended) == 3);
  CHECK(cpuSeconds == 1.5);
  CHECK(stalled == true);
}

TEST_CASE("noise is skipped, and a damaged message is never taken for another") {
  const std::string line(withoutEnd(encodeReply(Returned{5})));
  CHECK_FALSE(decodeReply("Welcome to the cluster"));
  CHECK(std::get<Returned>(decodeReply("$ " + line).value()).serial == 5);
  for (size_t index = line.find('>') + 1; index < line.size(); ++index) {
    std::string damaged = line;
    ++damaged[index];
    CHECK_THROWS_WITH(decodeReply(damaged), "a message was damaged on its way");
    CHECK_THROWS_WITH(decodeReply(line.substr(0, index)), "a message was damaged on its way");
  }
}

TEST_CASE("the jobs are shared out by the nodes' CPUs") {
  using Counts = std::vector<unsigned>;
  CHECK(cpusByNode("4(x2),8,1(x1)") == Counts{4, 4, 8, 1});
  CHECK(cpusByNode("4,many").empty());
  CHECK(sharesOf(17, {4, 4, 8, 1}) == Counts{4, 4, 8, 1});
  CHECK(sharesOf(6, {32, 64}) == Counts{2, 4});
  CHECK(sharesOf(1, {8, 8}) == Counts{1, 1});
}

TEST_CASE("nodes that are left out join those that the user excludes") {
  CHECK(excluding({"-p", "a"}, {}) == Words{"-p", "a"});
  CHECK(excluding({}, {"n1", "n2"}) == Words{"--exclude=n1,n2"});
  for (const Words& given :
       {Words{"-x", "m[1-3]"}, Words{"-xm[1-3]"}, Words{"--exclude=m[1-3]", "--exclusive"}}) {
    CHECK(excluding(given, {"n1"}).back() == "--exclude=m[1-3],n1");
  }
}

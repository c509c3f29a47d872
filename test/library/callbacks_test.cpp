#include <doctest/doctest.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>

#include "whittle/whittle.h"
#include "whittle/whittle_c.h"

using namespace whittle;

namespace {

std::string program() {
  std::string text;
  for (int i = 0; i < 8; ++i)
    text += "int f" + std::to_string(i) + "(int x) { return x + " + std::to_string(1000 + i) + "; }\n";
  return text;
}

bool has(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }
bool hasBug(const std::string& text) { return has(text, "1002") && has(text, "1005"); }

struct OwnError {};

}  // namespace

TEST_CASE("the library gives the same text for any number of jobs, and counts every call") {
  const Result alone = reduce(program(), hasBug, {.language = "c"});
  CHECK(alone.tokensAfter < alone.tokensBefore / 4);
  for (const unsigned jobs : {2U, 5U}) {
    std::atomic<uint64_t> calls = 0;
    const auto counted = [&](const std::string& text) {
      // Uneven delays change the order in which calls end.
      std::this_thread::sleep_for(std::chrono::microseconds(++calls % 7 * 100));
      return hasBug(text);
    };
    const Result result = reduce(program(), counted, {.language = "c", .jobs = jobs});
    CHECK(result.text == alone.text);
    CHECK(result.tests == calls);
  }
}

TEST_CASE("one job calls the predicate on the calling thread, and three jobs on three others at once") {
  std::mutex mutex;
  std::set<std::thread::id> threads;
  const auto noting = [&](const std::string& text) {
    threads.insert(std::this_thread::get_id());
    return hasBug(text);
  };
  reduce(program(), noting);
  CHECK(threads == std::set{std::this_thread::get_id()});

  threads.clear();
  std::condition_variable arrival;
  const auto meeting = [&](const std::string& text) {
    if (text == program()) return true;
    std::unique_lock lock(mutex);
    const bool answer = noting(text);
    arrival.notify_all();
    if (!arrival.wait_for(lock, std::chrono::minutes(1), [&] { return threads.size() >= 3; }))
      throw std::runtime_error("the other jobs never began");
    return answer;
  };
  reduce(program(), meeting, {.strategy = "tokens", .minimizer = "ddmin", .jobs = 3});
  CHECK(threads.size() == 3);
  CHECK_FALSE(threads.contains(std::this_thread::get_id()));
}

TEST_CASE("the predicate sees only valid candidates") {
  const auto isValid = [](const std::string& text) { return has(text, "f7"); };
  uint64_t calls = 0;
  const auto interesting = [&](const std::string& text) {
    ++calls;
    CHECK(isValid(text));
    return hasBug(text);
  };
  const Result result = reduce(program(), interesting, {.language = "c", .isValid = isValid});
  CHECK(isValid(result.text));
  CHECK(result.tokensAfter < result.tokensBefore / 2);
  CHECK(result.tests == calls);
  CHECK_THROWS_WITH(reduce("1002 1005", hasBug, {.isValid = isValid}), "the input is not valid");
}

TEST_CASE("progress tells of each best text, and a stop returns the last one") {
  std::vector<Result> told;
  Options options{.language = "c", .onProgress = [&](const Result& best) { told.push_back(best); }};
  const Result whole = reduce(program(), hasBug, options);
  REQUIRE(told.size() > 1);
  CHECK(told.back().text == whole.text);
  for (const Result& best : told) CHECK(hasBug(best.text));

  told.clear();
  options.shouldStop = [&] { return !told.empty(); };
  const Result stopped = reduce(program(), hasBug, options);
  REQUIRE(told.size() == 1);
  CHECK(stopped.text == told[0].text);
  CHECK(stopped.tokensAfter == told[0].tokensAfter);
  CHECK(stopped.tests < whole.tests);
}

TEST_CASE("an exception keeps its type, and leaves the best text so far") {
  for (const unsigned jobs : {1U, 3U}) {
    std::atomic<bool> hasGained = false;
    const auto failing = [&](const std::string& text) { return hasGained ? throw OwnError() : hasBug(text); };
    const Options options{
        .language = "c", .jobs = jobs, .onProgress = [&](const Result&) { hasGained = true; }};
    Result best;
    CHECK_THROWS_AS(reduceInto(best, program(), failing, options), OwnError);
    CHECK(hasBug(best.text));
    CHECK(best.text != program());
  }
}

TEST_CASE("maxTests bounds the calls, and a number of jobs is checked") {
  for (const uint64_t most : {1U, 2U, 7U}) CHECK(reduce(program(), hasBug, {.maxTests = most}).tests == most);
  CHECK_THROWS_WITH(reduce(program(), hasBug, {.jobs = 0}), "jobs must be from 1 to 1024, not 0");
}

TEST_CASE("no exception crosses the C interface") {
  const whittle_predicate standard = [](void*, const char*, size_t) -> int {
    throw std::logic_error("mine");
  };
  const whittle_predicate other = [](void*, const char*, size_t) -> int { throw OwnError(); };
  for (const auto& [predicate, message] :
       {std::pair(standard, "mine"), std::pair(other, "a callback has thrown an exception")}) {
    whittle_result result;
    CHECK(whittle_reduce("a b", 3, predicate, nullptr, nullptr, &result) == WHITTLE_FAILED);
    CHECK(std::string(result.error) == std::string(message));
    CHECK(std::string(result.text) == "a b");
    whittle_result_free(&result);
  }
}

#pragma once

#include <deque>
#include <random>

#include "run/disk_run.h"
#include "sandbox.h"
#include "verify/checks.h"

namespace whittle::testing {

/// How often a test passes a file that has the bug, and one that has not.
struct Rates {
  double withBug = 1;
  double withoutBug = 0;
};

inline bool hasBug(const std::string& text) { return holds(text, "needle") && holds(text, "haystack"); }

/// A test that answers at once, by lot.
class SimulatedOracle final : public Oracle {
 public:
  SimulatedOracle(Rates rates, uint64_t seed, unsigned slots) : rates_(rates), random_(seed), slots_(slots) {}

  unsigned slots() const override { return slots_; }
  const OracleTotals& totals() const override { return totals_; }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override {
    if (finished_.size() >= slots_) throw std::logic_error("a test was started with no slot free");
    ++totals_.runs;
    std::string text;
    for (const TestFile& file : files) text += file.bytes ? *file.bytes : "";
    const double lot = static_cast<double>(random_()) / static_cast<double>(std::mt19937_64::max());
    Outcome outcome{.id = id, .interesting = lot < (hasBug(text) ? rates_.withBug : rates_.withoutBug)};
    outcome.run = {.ending = Ending::Exited, .code = outcome.interesting ? 0 : 1};
    if (meddle) meddle(text, terms, outcome);
    finished_.push_back(outcome);
  }
  void cancel(uint64_t id) override {
    std::erase_if(finished_, [&](const Outcome& outcome) { return outcome.id == id; });
  }
  std::optional<Outcome> wait(std::chrono::milliseconds /*patience*/) override {
    if (finished_.empty()) throw std::logic_error("waiting for no test");
    Outcome outcome = std::move(finished_.front());
    finished_.pop_front();
    return outcome;
  }
  void shutDown() noexcept override {}

  std::function<void(const std::string& text, const Terms&, Outcome&)> meddle;

 private:
  Rates rates_;
  std::mt19937_64 random_;
  unsigned slots_;
  OracleTotals totals_;
  std::deque<Outcome> finished_;
};

/// A whole run on disk, of a C file of 620 tokens whose bug needs two words.
class SimulatedRun : public Sandbox, public Observer {
 public:
  SimulatedRun() {
    std::string text;
    for (int i = 0; i < 120; ++i) {
      text += "int value" + std::to_string(i) + " = " + std::to_string(i) + ";\n";
      if (i == 60) text += "int f(void) { int a = 1; return needle + a * haystack; }\n";
    }
    options.inputs = {write("in.c", text)};
    options.command = "simulated";
  }

  /// Nothing if the input is refused.
  std::optional<RunEnd> reduce(Oracle& oracle) {
    try {
      return reduceOnDisk(options, planPaths(options), oracle, *this);
    } catch (const NotInteresting&) {
      return std::nullopt;
    }
  }
  std::string result() const { return read("in.reduced.c"); }

  void note(std::string_view message) override { messages.append(message) += '\n'; }
  void warn(std::string_view message) override { note(message); }
  void error(std::string_view message) override { note(message); }
  void onFlakiness(const Flakiness& latest) override { flakiness = latest; }
  void onStep(const Step& step) override { candidates += step.cached ? 0 : 1; }

  RunOptions options;
  std::string messages;
  Flakiness flakiness;
  uint64_t candidates = 0;
};

}  // namespace whittle::testing

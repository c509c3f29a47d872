#include "triage/first_runs.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/error.h"
#include "base/wording.h"
#include "oracle/output_watch.h"
#include "triage/scripts.h"
#include "verify/checks.h"

namespace whittle::inline triage {
namespace {

// So many runs that agree make a command steady.
constexpr size_t kSteadyRuns = 3;
// If they differ, it is run until it has failed so often, within these bounds.
constexpr size_t kFailuresSampled = 10;
constexpr size_t kMostFirstRuns = 40;
constexpr size_t kMostSuccesses = 20;
constexpr double kMostSamplingSeconds = 20;
constexpr double kChanceToMissFailure = 0.02;

// Without --timeout, a command hangs if it runs for the first of these; a candidate, for the second.
constexpr double kFirstPatienceSeconds = 60;
constexpr double kHangSecondsAlone = 5;

// The bad command is slow if it takes so many times as long as the good one, and at least so long.
constexpr double kSlowFactor = 10;
constexpr double kLeastSlowSeconds = 1;
constexpr double kLeastHangSeconds = 2;
constexpr double kPatienceFactor = 5;

struct Sample {
  CopyRun run;
  Failure failure;
};

bool isSameFailure(const Failure& a, const Failure& b) {
  if (a.signature && b.signature) return a.signature->isSameAs(*b.signature);
  return !a.signature && !b.signature && a.difference == b.difference &&
         (a.hangSeconds > 0) == (b.hangSeconds > 0);
}

bool isGiven(const Expectation& expected) {
  return expected.needsOutput() || expected.exitCode || expected.signal || expected.timeout;
}

bool isExpected(const CopyRun& run, const Expectation& expected) {
  OutputWatch watch(expected);
  for (const std::string& part : {run.out, std::string("\n"), run.err}) watch.append(part);
  return Run{.ending = run.timedOut ? Ending::TimedOut : Ending::Exited,
             .code = run.status,
             .printedTexts = watch.sawAll()}
      .meets(expected);
}

class FirstRuns {
 public:
  FirstRuns(Reproducer& reproducer, Surroundings& surroundings, CopyRunner& runner,
            const TestOptions& options, const InputWords& words)
      : reproducer_(reproducer),
        surroundings_(surroundings),
        runner_(runner),
        options_(options),
        words_(words) {}

  std::vector<CopyRun> observe() {
    for (const Command* command : reproducer_.commands()) refuseIfMalformed(*command);
    if (reproducer_.good) runGood();
    sample();
    if (samples_.empty()) throw NotInteresting(whyNoFailure());
    const auto company = [&](const Sample& one) {
      return std::ranges::count_if(
          samples_, [&](const Sample& other) { return isSameFailure(one.failure, other.failure); });
    };
    const Failure failure = std::ranges::max_element(samples_, {}, company)->failure;
    std::vector<CopyRun> runs;
    for (const Sample& one : samples_) {
      if (isSameFailure(failure, one.failure)) runs.push_back(one.run);
    }
    if (2 * runs.size() <= samples_.size()) throw NotInteresting(whyUnsteady());
    if (runs.size() < runs_) noteFlakiness(runs.size());
    reproducer_.failure = failure;
    if (reproducer_.good && failure.hangSeconds == 0)
      reproducer_.cpuSeconds = cpuLimitFor(std::ranges::min(runs, {}, &CopyRun::cpuSeconds).cpuSeconds);
    return runs;
  }

 private:
  std::string nameOf(const Command& command) const {
    return !reproducer_.good ? "the command" : &command == &reproducer_.command ? "--bad" : "--good";
  }

  std::string tellOf(const CopyRun& run) const { return runner_.withoutOwnPaths(run.describe()); }

  void refuseIfMalformed(const Command& command) const {
    const std::string code = "sh -n -c " + shellQuoted(command.text(command.folder()));
    Reproducer bare{.command = {{{"/"}}}};
    bare.settleRoot();
    const CopyRun check = runner_.run(bare, code);
    if (!check.succeeded())
      throw InputError(nameOf(command) + " is no valid command for /bin/sh:" + indentedTail(check.err, 3));
  }

  CopyRun runOnce(const Command& command, double seconds) const {
    static const Pattern shellsComplaint(
        "^(\\.\\./script|env|timeout|nice): ((line )?[0-9]+: )?(.*(not found|No such file.*|Permission "
        "denied))$");
    CopyRun run = surroundings_.run(command, seconds);
    if (run.status != 126 && run.status != 127) return run;
    for (const std::string_view line : splitLines(run.err)) {
      if (const auto cause = shellsComplaint.find(line, 4))
        throw InputError(nameOf(command) + " cannot be run: " + std::string(*cause));
    }
    return run;
  }

  void runGood() {
    const Command& good = reproducer_.good.value();
    std::vector<CopyRun> runs;
    while (runs.size() < kSteadyRuns) {
      const CopyRun& run =
          runs.emplace_back(runOnce(good, std::max(kFirstPatienceSeconds, options_.timeout.value_or(0))));
      if (!run.succeeded()) throw NotInteresting("--good must succeed, but it " + tellOf(run));
      if (run.out == runs[0].out) continue;
      throw NotInteresting(
          "--good prints something else each time, so nothing can be compared with it. First:" +
          indentedTail(runs[0].out, 3) + "\nThen:" + indentedTail(run.out, 3));
    }
    hasSteadyErrors_ = std::ranges::count(runs, runs[0].err, &CopyRun::err) == std::ssize(runs);
    good_ = std::ranges::min(runs, {}, &CopyRun::seconds);
    reproducer_.goodCpuSeconds = cpuLimitFor(good_->cpuSeconds);
  }

  /// How long a candidate must run to count as hanging.
  double hangSeconds() const {
    if (options_.timeout) return *options_.timeout;
    if (!good_) return kHangSecondsAlone;
    return std::max<double>(kLeastHangSeconds,
                            std::bit_ceil(static_cast<unsigned>(kSlowFactor * good_->seconds)));
  }

  std::optional<Failure> failureOf(const CopyRun& run) const {
    using enum Failure::Difference;
    if (const Expectation& expected = options_.expected; isGiven(expected)) {
      if (!isExpected(run, expected)) return std::nullopt;
      if (expected.timeout) return Failure{.expected = expected, .hangSeconds = hangSeconds()};
      return Failure{.expected = expected,
                     .difference = !good_             ? None
                                   : hasSteadyErrors_ ? OutputOrErrors
                                                      : Output};
    }
    if (run.timedOut) return Failure{.hangSeconds = hangSeconds()};
    const Signature signature = signatureOf(run, words_, runner_.rules());
    if (signature.isFailure()) return Failure{.signature = signature};
    if (!good_) return std::nullopt;
    if (run.out != good_->out) return Failure{.difference = Output};
    if (run.seconds >= std::max(kLeastSlowSeconds, kSlowFactor * good_->seconds)) {
      const double half = std::bit_floor(static_cast<unsigned>(run.seconds / 2));
      return Failure{.hangSeconds = std::min(hangSeconds(), std::max(kLeastSlowSeconds, half))};
    }
    if (run.err != good_->err && hasSteadyErrors_) return Failure{.difference = OutputOrErrors};
    return std::nullopt;
  }

  void sample() {
    const double patience =
        options_.timeout.value_or(good_ ? kPatienceFactor * hangSeconds() : kFirstPatienceSeconds);
    const Clock::time_point started = Clock::now();
    while (runs_ < kMostFirstRuns && samples_.size() < kFailuresSampled) {
      last_ = runOnce(reproducer_.command, patience);
      ++runs_;
      if (const std::optional<Failure> failure = failureOf(last_)) samples_.push_back({last_, *failure});
      const auto isLikeFirst = [&](const Sample& one) {
        return isSameFailure(samples_[0].failure, one.failure);
      };
      const bool allAgree = samples_.size() == runs_ && std::ranges::all_of(samples_, isLikeFirst);
      // A hang is too dear to see again and again.
      if (allAgree && (runs_ == kSteadyRuns || samples_[0].failure.hangSeconds > 0)) return;
      const bool isLate = secondsBetween(started, Clock::now()) > kMostSamplingSeconds;
      if ((isLate && (runs_ >= kSteadyRuns || last_.timedOut)) ||
          (samples_.empty() && runs_ == kMostSuccesses))
        return;
    }
  }

  void noteFlakiness(size_t failures) const {
    const double missRate = 1 - static_cast<double>(failures) / static_cast<double>(runs_ + 1);
    runner_.experience.tries = std::ceil(std::log(kChanceToMissFailure) / std::log(missRate));
    runner_.messages().note("the failure shows in " + std::to_string(failures) + " of " +
                            counted(runs_, "run") + ", so each step is tried up to " +
                            counted(runner_.experience.tries, "time"));
  }

  std::string whyNoFailure() const {
    const std::string runs = "In " + counted(runs_, "run") + " it ";
    if (isGiven(options_.expected))
      return nameOf(reproducer_.command) + " does not do what the --expect flags ask for. " + runs +
             tellOf(last_);
    if (good_) return "--bad succeeds, and does not differ from --good. " + runs + tellOf(last_);
    return "the command succeeds, so there is no failure to keep; if its output is wrong, use --expect, or "
           "--good and --bad. " +
           runs + tellOf(last_);
  }

  std::string whyUnsteady() const {
    std::string message = nameOf(reproducer_.command) +
                          " fails differently each time; say with --expect what to keep. It failed with";
    for (size_t i = 0; i < std::min(samples_.size(), kSteadyRuns + 1); ++i) {
      message += "\n  " + summaryOf(samples_[i].failure);
    }
    return message;
  }

  Reproducer& reproducer_;
  Surroundings& surroundings_;
  CopyRunner& runner_;
  const TestOptions& options_;
  const InputWords& words_;
  std::optional<CopyRun> good_;
  bool hasSteadyErrors_ = false;
  std::vector<Sample> samples_;  // the runs that failed
  size_t runs_ = 0;
  CopyRun last_;
};

}  // namespace

std::vector<CopyRun> observeFailure(Reproducer& reproducer, Surroundings& surroundings, CopyRunner& runner,
                                    const TestOptions& options, const InputWords& words) {
  return FirstRuns(reproducer, surroundings, runner, options, words).observe();
}

void timeHangByProcessor(Reproducer& reproducer, CopyRunner& runner, const CopyRun& hang) {
  constexpr double kLeastShareOfACore = 0.1;
  const double seconds = reproducer.failure.hangSeconds;
  // The shell's limit is in whole seconds.
  if (seconds < 1 || seconds != std::floor(seconds) || hang.cpuSeconds < kLeastShareOfACore * hang.seconds)
    return;
  Reproducer busy = reproducer;
  busy.failure.countsProcessorTime = true;
  if (runner.showsFailure(busy)) reproducer = std::move(busy);
}

std::string summaryOf(const Failure& failure) {
  if (failure.signature) return failure.signature->describe();
  if (failure.hangSeconds > 0) return "no end within " + shownSeconds(failure.hangSeconds);
  if (!failure.expected) return "other output than the good command's";
  Strings parts = failure.expected->texts;
  parts.insert(parts.end(), failure.expected->patterns.begin(), failure.expected->patterns.end());
  if (failure.expected->exitCode) parts.push_back("exit code " + std::to_string(*failure.expected->exitCode));
  if (failure.expected->signal) parts.push_back("signal " + signalName(*failure.expected->signal));
  return joinedBy(parts, "; ");
}

}  // namespace whittle::inline triage

#include "triage/copy_runner.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"
#include "oracle/processes.h"
#include "triage/scripts.h"

namespace whittle::inline triage {
namespace {

// CopyRunner keeps the time itself.
constexpr double kNoOracleLimit = 1e7;
constexpr double kLeastLimitSeconds = 20;
constexpr double kLimitHeadroom = 20;
constexpr double kWaitNoteSeconds = 10;
constexpr size_t kOutputBytesOfAHang = 64 << 10;
constexpr int kLinesDescribed = 12;

// A text is newer than any product of a build, so that a build tool makes those again.
constexpr time_t kAgeOfText = 60;
constexpr time_t kAgeOfBinary = 3600;

Property scriptProperty(const fs::path& work, uint64_t memoryLimit) {
  InterruptScope::holdSignals();
  return {.command = {"/bin/sh", "-c", R"(cd "$0/copy" && /bin/sh ../script >>../out 2>>../err; exit)", work},
          .memoryLimit = memoryLimit};
}

std::string startOfFile(const fs::path& path, size_t mostBytes) {
  std::error_code missing;
  const uintmax_t size = fs::file_size(path, missing);
  std::string bytes(missing ? 0 : std::min<uintmax_t>(size, mostBytes), '\0');
  bytes.resize(std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes)).gcount());
  return bytes;
}

void cutIfFlooded(const fs::path& log) {
  std::error_code error;
  if (const uintmax_t size = fs::file_size(log, error); !error && size > kMaxFileBytes)
    fs::resize_file(log, kOutputBytesOfAHang, error);
}

}  // namespace

std::string CopyRun::describe() const {
  const std::string ending = timedOut ? "is still running after " + shownDuration(seconds)
                             : Signature{.status = status}.isSignal()
                                 ? "dies of signal " + signalName(status - kSignalStatusBase)
                                 : "exits with code " + std::to_string(status);
  const std::string& printed = err.empty() ? out : err;
  return ending + (printed.empty() ? ", and prints nothing"
                                   : ", and prints:" + indentedTail(printed, kLinesDescribed));
}

CopyRunner::CopyRunner(const TriageRules& rules, uint64_t memoryLimit, Messages& messages)
    : rules_(rules),
      messages_(messages),
      oracle_(scriptProperty(work_, memoryLimit), 1, TimeLimit(kNoOracleLimit)) {}

void CopyRunner::layOut(const Reproducer& reproducer) const {
  // What is left of a run that was given up may still write.
  const fs::path used = scratch_.path() / std::to_string(runs_);
  std::error_code isFirst;
  fs::rename(work_, used, isFirst);
  removeTree(used);
  writeTestFiles(copy_, reproducer.testFiles());
  const time_t now = ::time(nullptr);
  for (const auto& [path, file] : reproducer.files) {
    // A read renews an access time that is older than the last change, even under `relatime`.
    const std::array<timespec, 2> times{{{}, {.tv_sec = now - (file.isText ? kAgeOfText : kAgeOfBinary)}}};
    ::utimensat(AT_FDCWD, (copy_ / reproducer.nameOf(path)).c_str(), times.data(), 0);
  }
}

void CopyRunner::noteUseOfFiles(const Reproducer& reproducer, CopyRun& run) const {
  const time_t start = ::time(nullptr) - static_cast<time_t>(run.seconds);
  for (const auto& entry : reproducer.files) {
    struct stat status {};
    const bool isThere = ::lstat((copy_ / reproducer.nameOf(entry.first)).c_str(), &status) == 0;
    if (!isThere || status.st_atim.tv_sec != 0) run.read.insert(entry.first);
    if (!isThere || status.st_mtim.tv_sec > start - kAgeOfText / 2) run.changed.insert(entry.first);
  }
}

CopyRun CopyRunner::run(const Reproducer& reproducer, const std::string& code,
                        std::optional<double> seconds) {
  const double limit =
      seconds.value_or(std::max(kLeastLimitSeconds, kLimitHeadroom * experience.slowestSeconds) +
                       reproducer.failure.hangSeconds);
  layOut(reproducer);
  writeTestFiles(work_, {{"script", std::make_shared<const std::string>(code + "\n")}});
  const double cpuBefore = usageOfDescendants().cpuSeconds;
  oracle_.start(++runs_, {}, {});
  const Clock::time_point started = Clock::now();
  bool hasNoted = experience.slowestSeconds > kWaitNoteSeconds / 2 || limit <= 2 * kWaitNoteSeconds;
  const std::optional<Outcome> outcome = awaitOutcome(oracle_, [&] {
    for (const char* name : {"out", "err"}) cutIfFlooded(work_ / name);
    const double elapsed = secondsBetween(started, Clock::now());
    if (elapsed > kWaitNoteSeconds && !std::exchange(hasNoted, true))
      messages_.note("waiting for the command, for up to " + shownDuration(limit) + " (see --timeout)");
    return elapsed < limit;
  });
  CopyRun run;
  run.timedOut = !outcome;
  run.seconds = outcome ? outcome->run.seconds() : limit;
  if (!outcome) {
    run.cpuSeconds = usageOfDescendants().cpuSeconds - cpuBefore;
    oracle_.cancel(runs_);
  } else if (outcome->run.ending == Ending::Exited || outcome->run.ending == Ending::Signalled) {
    run.status = outcome->run.code + (outcome->run.ending == Ending::Signalled ? kSignalStatusBase : 0);
    run.cpuSeconds = outcome->run.cpuSeconds;
    experience.slowestSeconds =
        std::max(experience.slowestSeconds, run.seconds - reproducer.failure.hangSeconds);
  } else {
    throw InputError("the command " + outcome->run.describe());
  }
  run.out = startOfFile(work_ / "out", run.timedOut ? kOutputBytesOfAHang : kMaxFileBytes);
  run.err = startOfFile(work_ / "err", run.timedOut ? kOutputBytesOfAHang : kMaxFileBytes);
  noteUseOfFiles(reproducer, run);
  return run;
}

CopyRun CopyRunner::run(const Reproducer& reproducer, const Command& command, std::optional<double> seconds) {
  return run(reproducer, command.text(reproducer.root), seconds);
}

bool CopyRunner::showsFailure(const Reproducer& reproducer) {
  const std::string test = testScript(reproducer, rules_);
  for (unsigned tried = 0; tried < experience.tries; ++tried) {
    const CopyRun outcome = run(reproducer, test);
    if (outcome.succeeded() || outcome.timedOut) return outcome.succeeded();
  }
  return false;
}

std::string CopyRunner::withoutOwnPaths(std::string text) const {
  text = replacedAll(replacedAll(std::move(text), copy_.string() + "/", ""), copy_.string(), ".");
  const std::string prefix = temporaryPrefix();
  for (size_t at = 0; (at = text.find(prefix, at)) != std::string::npos; ++at) {
    const size_t end = std::min(text.find_first_of(" \t\n'\":)", at + prefix.size()), text.size());
    text.replace(at, text.rfind('/', end - 1) - at, "$TMPDIR");
  }
  return text;
}

std::string CopyRunner::temporaryPrefix() const { return fs::path(scratch_.path()).replace_extension(); }

}  // namespace whittle::inline triage

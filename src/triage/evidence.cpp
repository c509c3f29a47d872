#include "triage/evidence.h"

#include <sys/utsname.h>

#include <algorithm>
#include <cstdlib>

namespace whittle::inline triage {
namespace {

constexpr double kVersionSeconds = 5;

/// A program's debugging information may name the user's sources by their absolute paths.
std::string withoutUsersPaths(std::string text, const CopyRunner& runner, const UserTree& tree) {
  text = runner.withoutOwnPaths(std::move(text));
  if (tree.top() != "/") text = replacedAll(std::move(text), tree.top().string() + "/", "");
  const char* const home = std::getenv("HOME");
  return home == nullptr || std::string_view(home).size() <= 1
             ? text
             : replacedAll(text, std::string(home) + "/", "~/");
}

bool looksLikeTheFailure(const CopyRun& run, const Failure& failure, const std::optional<CopyRun>& good) {
  if (failure.hangSeconds > 0) return run.timedOut;
  if (failure.signature) return run.status == failure.signature->status;
  return run.status != 0 || (good && run.out != good->out);
}

}  // namespace

Evidence gatherEvidence(const Reproducer& reproducer, CopyRunner& runner, const UserTree& tree) {
  const Failure& failure = reproducer.failure;
  Evidence evidence;
  if (reproducer.good) evidence.good = runner.run(reproducer, *reproducer.good);
  for (unsigned tries = 0; tries < 2 * runner.experience.tries; ++tries) {
    evidence.failing =
        runner.run(reproducer, reproducer.command,
                   failure.hangSeconds > 0 ? std::optional(failure.hangSeconds) : std::nullopt);
    if (looksLikeTheFailure(evidence.failing, failure, evidence.good)) break;
  }
  for (CopyRun* run : {&evidence.failing, evidence.good ? &*evidence.good : nullptr}) {
    if (run == nullptr) continue;
    run->out = withoutUsersPaths(std::move(run->out), runner, tree);
    run->err = withoutUsersPaths(std::move(run->err), runner, tree);
  }
  return evidence;
}

Strings toolVersions(const Reproducer& reproducer, CopyRunner& runner, const UserTree& tree) {
  static const Pattern versionNumber("[0-9]\\.[0-9]");
  const TriageRules& rules = runner.rules();
  Strings versions;
  std::set<std::string> asked;
  for (const Command* command : reproducer.commands()) {
    for (const CommandStep& step : command->steps) {
      const CommandWord* const program = step.program();
      if (program == nullptr || !program->isLiteral || rules.utilities.matches(step.programName())) continue;
      const bool isBuilt = program->path() != nullptr && !reproducer.files.contains(*program->path());
      if (isBuilt || !asked.insert(program->value).second) continue;
      const auto rule = std::ranges::find_if(
          rules.versions, [&](const VersionRule& one) { return one.program.matches(step.programName()); });
      const CommandStep question{
          step.folder,
          {*program, CommandWord::literal(rule == rules.versions.end() ? "--version" : rule->argument)}};
      const CopyRun run = runner.run(reproducer, Command{{question}}, kVersionSeconds);
      const std::string answer = withoutUsersPaths(run.succeeded() ? run.out + run.err : "", runner, tree);
      const std::vector<std::string_view> lines = splitLines(answer);
      const auto line =
          std::ranges::find_if(lines, [](std::string_view one) { return versionNumber.matches(one); });
      versions.push_back(step.programName() + ": " +
                         std::string(line == lines.end() ? "unknown version" : *line));
    }
  }
  if (utsname system{}; ::uname(&system) == 0)
    versions.push_back(std::string(system.sysname) + " on " + system.machine);
  return versions;
}

}  // namespace whittle::inline triage

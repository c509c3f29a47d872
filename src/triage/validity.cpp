#include "triage/validity.h"

#include <algorithm>

#include "base/programs.h"
#include "inputs/layout.h"
#include "triage/compilation.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {
namespace {

struct CheckerCandidate {
  Checker checker;
  std::string name;
  Strings strictFlags;
};

bool acceptsInputs(const Checker& checker, const Reproducer& reproducer, CopyRunner& runner) {
  return runner.run(reproducer, checkerCommand(reproducer, checker, runner.rules())).succeeded();
}

/// Other releases of the command's compiler come first, since they can read the headers that it has
/// preprocessed. The compiler itself comes last.
std::vector<CheckerCandidate> compilersFor(const Reproducer& reproducer, const Command& compilation,
                                           const TriageRules& rules) {
  const Command& command = *reproducer.commands().front();
  const auto own =
      std::ranges::find_if(command.steps, [&](const auto& step) { return isCompiler(step, rules); });
  const std::string ownName = own == command.steps.end() ? "" : own->programName();
  const bool isClang = ownName.find("clang") != std::string::npos;
  std::vector<CheckerCandidate> candidates;
  std::set<fs::path> seen;
  if (const fs::path installed = findProgram(ownName); !installed.empty()) seen.insert(resolved(installed));
  for (const char* family : {isClang ? "clang" : "gcc", isClang ? "gcc" : "clang"}) {
    for (const std::string& name : installedCompilers(*languageOf(compilation, rules), family)) {
      const fs::path real = resolved(findProgram(name));
      // All names may be links to one wrapper.
      if (name != ownName && (seen.insert(real).second || rules.wrappers.matches(real.filename().string())))
        candidates.push_back({{.program = name}, name, rules.compilers.strictFlags.at(family)});
    }
  }
  if (!ownName.empty() && compilation.steps[0].programName() == command.steps[0].programName())
    candidates.push_back({{}, ownName, rules.compilers.strictFlags.at(isClang ? "clang" : "gcc")});
  return candidates;
}

bool runsProgram(const Reproducer& reproducer, const Pattern& program) {
  return std::ranges::any_of(reproducer.commands().front()->steps,
                             [&](const CommandStep& step) { return program.matches(step.programName()); });
}

bool hasInputFor(const CheckerRule& rule, const Reproducer& reproducer) {
  return std::ranges::any_of(reproducer.inputs(), [&](const fs::path& input) {
    return std::ranges::count(rule.extensions, input.extension().string()) > 0;
  });
}

void admitNoNewErrors(Reproducer& reproducer, CopyRunner& runner, const Printed& failure) {
  Reproducer strict = reproducer;
  strict.errorKinds = errorKindsIn(failure.err);
  if (runner.showsFailure(strict)) reproducer = std::move(strict);
}

}  // namespace

void chooseChecker(Reproducer& reproducer, CopyRunner& runner, const Printed& failure) {
  const TriageRules& rules = runner.rules();
  std::vector<CheckerCandidate> candidates;
  const std::optional<Command> compilation = compilationOf(reproducer, rules);
  if (compilation) candidates = compilersFor(reproducer, *compilation, rules);
  bool isCode = compilation.has_value();
  for (const CheckerRule& rule : rules.checkers) {
    if (!hasInputFor(rule, reproducer)) continue;
    if (runsProgram(reproducer, rule.needlessWith)) {
      // A compiler may print errors, and then crash.
      if (!reproducer.good && !compilation && !errorKindsIn(failure.err).empty())
        admitNoNewErrors(reproducer, runner, failure);
      continue;
    }
    isCode = true;
    if (!findProgram(rule.command[0]).empty()) candidates.push_back({{.rule = &rule}, rule.command[0]});
  }
  if (!isCode) return;

  Strings names;
  std::ranges::transform(candidates, back_inserter(names), &CheckerCandidate::name);
  if (!names.empty()) runner.messages().note("looking for a checker among " + joinedBy(names, ", "));
  for (CheckerCandidate& candidate : candidates) {
    if (!acceptsInputs(candidate.checker, reproducer, runner)) continue;
    addStrictFlags(candidate.checker, candidate.strictFlags, reproducer, runner);
    reproducer.checker = candidate.checker;
    return runner.messages().note(candidate.name + " accepts the input, and must accept the result too");
  }
  if (!reproducer.good) admitNoNewErrors(reproducer, runner, failure);
  runner.messages().note(
      std::string(names.empty() ? "no checker is installed" : "no checker accepts the input") +
      ", so the result may be invalid" + (reproducer.errorKinds ? "; no new kind of error is admitted" : ""));
}

void addStrictFlags(Checker& checker, std::span<const std::string> flags, const Reproducer& reproducer,
                    CopyRunner& runner) {
  if (flags.empty()) return;
  Checker stricter = checker;
  stricter.flags.insert(stricter.flags.end(), flags.begin(), flags.end());
  const CopyRun run = runner.run(reproducer, checkerCommand(reproducer, stricter, runner.rules()));
  if (run.succeeded()) {
    // A compiler names a flag that it has no use for, such as one of C's for C++.
    std::erase_if(stricter.flags, [&](const std::string& flag) {
      return std::ranges::count(flags, flag) > 0 && mentions(run.err, flag);
    });
    checker = std::move(stricter);
  } else if (flags.size() > 1) {
    addStrictFlags(checker, flags.first(flags.size() / 2), reproducer, runner);
    addStrictFlags(checker, flags.subspan(flags.size() / 2), reproducer, runner);
  }
}

}  // namespace whittle::inline triage

#include "triage/guards.h"

#include <algorithm>

#include "base/wording.h"
#include "triage/compilation.h"
#include "triage/validity.h"
#include "verify/checks.h"

namespace whittle::inline triage {
namespace {

constexpr size_t kLinesOfAFinding = 12;
constexpr size_t kLongestLineShown = 200;

bool anyLineMatches(std::string_view text, const Pattern& pattern) {
  return std::ranges::any_of(splitLines(text), [&](std::string_view line) { return pattern.matches(line); });
}

/// Its first lines, indented; empty if there is none.
std::string findingIn(const std::string& output, const GuardRule& rule, size_t mostLines) {
  const std::vector<std::string_view> lines = splitLines(output);
  const auto first =
      std::ranges::find_if(lines, [&](std::string_view line) { return rule.finding.matches(line); });
  std::string finding;
  for (auto line = first; line != lines.end() && !line->empty() && mostLines-- > 0; ++line) {
    finding.append("\n  ").append(line->substr(0, kLongestLineShown));
    if (line->size() > kLongestLineShown) finding += "[...]";
  }
  return finding;
}

[[noreturn]] void refuseInput(const Checker& guard, const std::string& finding) {
  throw NotInteresting(
      "the input has undefined behaviour, so the bug is probably its own and not a tool's. "
      "Mend that, or go on with --no-guards. The guard \"" +
      guard.guard->name + "\" of " + guard.program + " finds:" + finding);
}

class GuardChoice {
 public:
  GuardChoice(Reproducer& reproducer, CopyRunner& runner, const CompiledLanguage& language)
      : reproducer_(reproducer), runner_(runner), language_(language) {}

  void choose() {
    const std::vector<GuardRule>& rules = runner_.rules().guards;
    Strings names;
    Strings compilers;
    for (const GuardRule& rule : rules) {
      if (std::ranges::count(names, rule.name) == 0) names.push_back(rule.name);
      for (const std::string& compiler : installedCompilers(language_, rule.family)) {
        if (std::ranges::count(compilers, compiler) == 0) compilers.push_back(compiler);
      }
    }
    if (!compilers.empty()) runner_.messages().note("looking for guards among " + joinedBy(compilers, ", "));
    goodOutput_ = runner_.run(reproducer_, reproducer_.good.value()).out;
    for (const std::string& name : names) {
      whyMissing_ = "no compiler for it is installed";
      const auto works = [&](const GuardRule& rule) { return rule.name == name && add(rule); };
      if (std::ranges::none_of(rules, works)) missing_.push_back(name + " (" + whyMissing_ + ")");
    }
    if (!used_.empty()) {
      runner_.messages().note("guards against undefined behaviour: " + joinedBy(used_, ", ") +
                              "; --no-guards turns them off");
    }
    if (!missing_.empty()) runner_.messages().warn("missing guards: " + joinedBy(missing_, ", "));
  }

 private:
  bool isUnreliable(const GuardRule& rule) const {
    return std::ranges::any_of(reproducer_.inputs(), [&](const fs::path& input) {
      return anyLineMatches(*reproducer_.files.at(input).bytes, rule.unreliableIf);
    });
  }

  std::string findingOf(const CopyRun& run, const GuardRule& rule, size_t mostLines) const {
    return findingIn(runner_.withoutOwnPaths(withoutColours(run.err)), rule, mostLines);
  }

  void addDoubtfulFlags(Checker& guard) const {
    for (const std::string& flag : guard.guard->doubtful) {
      Checker stricter = guard;
      stricter.flags.push_back(flag);
      const CopyRun run = runner_.run(reproducer_, checkerCommand(reproducer_, stricter, runner_.rules()));
      if (run.succeeded()) {
        guard = std::move(stricter);
      } else if (const std::string finding = findingOf(run, *guard.guard, 1); !finding.empty()) {
        std::string warning = "the input may have undefined behaviour, and so may the result. ";
        runner_.messages().warn(
            warning.append(flag).append(" cannot be a guard, since it finds:").append(finding));
      }
    }
  }

  bool add(const GuardRule& rule) {
    for (const std::string& compiler : installedCompilers(language_, rule.family)) {
      Checker guard{.program = compiler, .flags = rule.flags, .guard = &rule};
      const CopyRun run = runner_.run(reproducer_, checkerCommand(reproducer_, guard, runner_.rules()));
      const std::string finding = findingOf(run, rule, kLinesOfAFinding);
      if (!finding.empty() && isUnreliable(rule)) {
        whyMissing_ = "it cannot tell what a library has initialized";
        return false;
      }
      if (!finding.empty()) refuseInput(guard, finding);
      whyMissing_ = compiler + " cannot build or run the input with it";
      if (!run.succeeded()) continue;
      addDoubtfulFlags(guard);
      addStrictFlags(guard, rule.strict, reproducer_, runner_);
      guard.comparesOutput = rule.runs && run.out == goodOutput_;
      guard.cpuSeconds = cpuLimitFor(run.cpuSeconds);
      if (rule.runs || reproducer_.checker) {
        reproducer_.guards.push_back(guard);
      } else {
        reproducer_.checker = guard;
      }
      used_.push_back(rule.name + " (" + compiler + ")");
      return true;
    }
    return false;
  }

  Reproducer& reproducer_;
  CopyRunner& runner_;
  const CompiledLanguage& language_;
  std::string goodOutput_;
  std::string whyMissing_;
  Strings used_;
  Strings missing_;
};

}  // namespace

bool chooseGuards(Reproducer& reproducer, CopyRunner& runner) {
  const std::optional<Command> compilation = compilationOf(reproducer, runner.rules());
  if (!compilation || !runsWhatItBuilds(*compilation, runner.rules())) return false;
  const auto hasMain = [&](const auto& entry) {
    return entry.second.isText && mentions(*entry.second.bytes, "main");
  };
  if (std::ranges::none_of(reproducer.files, hasMain)) return false;
  GuardChoice(reproducer, runner, *languageOf(*compilation, runner.rules())).choose();
  return true;
}

}  // namespace whittle::inline triage

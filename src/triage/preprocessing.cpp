#include "triage/preprocessing.h"

#include <algorithm>

#include "base/wording.h"
#include "triage/compilation.h"

namespace whittle::inline triage {
namespace {

fs::path preprocessedPath(fs::path source, const CommandStep& step, const TriageRules& rules) {
  CommandStep alone = withArguments(step, rules, [](auto) { return false; });
  alone.words.push_back(CommandWord::forPath(source));
  return source.replace_extension(languageOf({{alone}}, rules)->preprocessed);
}

/// The call that prints one of the step's sources, preprocessed.
Command preprocessorCall(const CommandStep& step, const fs::path& source, const TriageRules& rules) {
  CommandStep call = withArguments(step, rules, [&](std::span<const CommandWord> argument) {
    const std::string& flag = argument[0].value;
    if (argument[0].path() != nullptr) return *argument[0].path() == source;
    return !flag.starts_with("-o") && !flag.starts_with("-M") && !rules.compilers.keptFlags.matches(flag);
  });
  for (const char* flag : {"-E", "-P"}) call.words.push_back(CommandWord::literal(flag));
  call.separator.clear();
  return {{call}};
}

void useInStep(CommandStep& step, const std::map<fs::path, fs::path>& preprocessed,
               const TriageRules& rules) {
  const std::vector<Argument> arguments = argumentsOf(step, rules);
  for (auto argument = arguments.rbegin(); argument != arguments.rend(); ++argument) {
    const auto word = step.words.begin() + argument->first;
    if (word->path() != nullptr && preprocessed.contains(*word->path())) {
      *word = CommandWord::forPath(preprocessed.at(*word->path()));
    } else if (rules.compilers.preprocessorFlags.matches(word->value)) {
      step.words.erase(word, word + argument->count);
    }
  }
}

}  // namespace

void preprocess(Reproducer& reproducer, CopyRunner& runner) {
  const TriageRules& rules = runner.rules();
  // Two commands may differ in just what they define, and a program's own failure does not lie in a header.
  if (reproducer.good || runsWhatItBuilds(reproducer.command, rules)) return;
  Reproducer result = reproducer;
  Strings names;
  int64_t lines = 0;
  std::set<fs::path> made;
  for (CommandStep& step : result.command.steps) {
    std::map<fs::path, fs::path> preprocessed;
    for (const fs::path& source : sourcesOf(step, rules)) {
      const fs::path path = preprocessedPath(source, step, rules);
      const bool isInput = reproducer.files.contains(source) && reproducer.files.at(source).isInput;
      if (!isInput || result.files.contains(path)) continue;
      CopyRun run = runner.run(reproducer, preprocessorCall(step, source, rules));
      if (!run.succeeded())
        return runner.messages().note("the sources cannot be preprocessed, so they are reduced as they are");
      lines += std::ranges::count(run.out, '\n');
      names.push_back(path.filename().string());
      result.files[path] = GivenFile::input(runner.withoutOwnPaths(std::move(run.out)));
      made.insert(preprocessed[source] = path);
    }
    if (!preprocessed.empty()) useInStep(step, preprocessed, rules);
  }
  if (made.empty()) return;
  const std::set<fs::path> named = result.namedPaths();
  std::erase_if(result.files,
                [&](const auto& entry) { return entry.second.isInput && !named.contains(entry.first); });
  result.settleRoot();
  if (!runner.showsFailure(result))
    return runner.messages().note("preprocessing loses the failure, so the sources are reduced as they are");
  reproducer = std::move(result);
  runner.messages().note("preprocessed to " + joinedBy(names, ", ") + ", of " + counted(lines, "line") +
                         "; the failure stays");
}

}  // namespace whittle::inline triage

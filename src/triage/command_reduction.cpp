#include "triage/command_reduction.h"

#include "base/utf8.h"
#include "triage/compilation.h"
#include "triage/fewest.h"
#include "triage/shell_words.h"

namespace whittle::inline triage {
namespace {

/// A flag goes from both commands at once. If it went from one alone, they might differ by just that.
struct DroppableWords {
  std::string text;
  std::set<std::array<size_t, 3>> places;  // of the command, the step and the word
  fs::path input;                          // that goes with the words
};

class CommandReduction {
 public:
  CommandReduction(Reproducer& reproducer, CopyRunner& runner, Stage stage)
      : reproducer_(reproducer), runner_(runner), rules_(runner.rules()), stage_(stage) {}

  void reduce() {
    if (stage_ == Stage::BeforeSearch) onlyCheckSyntax();
    // A switch of an unknown program may have been taken for a flag with a value.
    for (const bool splitsPairs : {false, true}) drop(droppable(splitsPairs));
    if (!dropped_.empty()) runner_.messages().note("not needed in the command: " + joinedBy(dropped_, " "));
  }

 private:
  void onlyCheckSyntax() {
    Reproducer faster = reproducer_;
    CommandStep& last = faster.command.steps.back();
    const auto flag = std::ranges::find(last.words, "-c", &CommandWord::value);
    if (faster.good || !isCompiler(last, rules_) || flag == last.words.end()) return;
    *flag = CommandWord::literal("-fsyntax-only");
    if (!stillFails(faster)) return;
    reproducer_ = std::move(faster);
    runner_.messages().note("-fsyntax-only is enough, and is faster than -c");
  }

  bool isInput(const CommandWord& word) const {
    return std::ranges::any_of(word.paths, [&](const PathInWord& part) {
      const auto file = reproducer_.files.find(part.path);
      return part.isFolder ? word.path() != nullptr : file != reproducer_.files.end() && file->second.isInput;
    });
  }

  bool isEmptyInput(const CommandWord& word) const {
    return stage_ == Stage::AfterSearch && word.path() != nullptr && reproducer_.inputs().size() > 1 &&
           !word.paths[0].isFolder && isInput(word) &&
           std::ranges::all_of(*reproducer_.files.at(*word.path()).bytes, isBlank);
  }

  bool mustStay(const CommandStep& step, const CommandWord& flag) const {
    const CompilerRules& compilers = rules_.compilers;
    if (rules_.keptFlags.matches(flag.value) || flag.value == "--") return true;
    return isCompiler(step, rules_) &&
           (compilers.keptFlags.matches(flag.value) ||
            (stage_ == Stage::BeforeSearch && compilers.quietFlags.matches(flag.value)));
  }

  /// How many of the argument's words may go, from its first on.
  size_t droppableCount(const CommandStep& step, const Argument& argument, bool splitsPairs) const {
    const std::span<const CommandWord> words = argument.in(step);
    const bool isUnsurePair = argument.count == 2 && !isCompiler(step, rules_);
    if (mustStay(step, words[0]) || (splitsPairs && !isUnsurePair)) return 0;
    if (splitsPairs) return isInput(words[1]) ? 0 : 1;
    if (isEmptyInput(words.back())) return argument.count;
    const bool isFlag = words[0].isFlag() || words[0].role == CommandWord::Role::Prefix;
    if (!isFlag) return 0;
    if (isUnsurePair && isInput(words[1])) return 1;
    return isInput(words.back()) && !words.back().paths[0].isFolder ? 0 : argument.count;
  }

  static std::string textOf(const CommandStep& step, std::span<const CommandWord> words) {
    return CommandStep{step.folder, {words.begin(), words.end()}}.text();
  }

  DroppableWords everywhere(const std::string& text, size_t count) const {
    DroppableWords found{text};
    const std::vector<const Command*> commands = std::as_const(reproducer_).commands();
    for (size_t c = 0; c < commands.size(); ++c) {
      for (size_t s = 0; s < commands[c]->steps.size(); ++s) {
        const CommandStep& step = commands[c]->steps[s];
        if (rules_.utilities.matches(step.programName())) continue;
        for (const Argument& argument : argumentsOf(step, rules_)) {
          if (argument.first + count > step.words.size() ||
              textOf(step, {&step.words[argument.first], count}) != text)
            continue;
          for (size_t i = 0; i < count; ++i) found.places.insert({c, s, argument.first + i});
        }
      }
    }
    return found;
  }

  /// What the good command alone has is what makes it good, and stays.
  std::vector<DroppableWords> droppable(bool splitsPairs) const {
    std::vector<DroppableWords> all;
    for (const CommandStep& step : reproducer_.command.steps) {
      if (rules_.utilities.matches(step.programName())) continue;
      for (const Argument& argument : argumentsOf(step, rules_)) {
        const std::span<const CommandWord> words =
            argument.in(step).first(droppableCount(step, argument, splitsPairs));
        const std::string text = textOf(step, words);
        if (words.empty() || std::ranges::count(all, text, &DroppableWords::text) > 0) continue;
        all.push_back(everywhere(text, words.size()));
        if (isEmptyInput(words.back())) all.back().input = *words.back().path();
      }
    }
    return all;
  }

  Reproducer keeping(const std::vector<DroppableWords>& all, const std::vector<DroppableWords>& kept) const {
    Reproducer result = reproducer_;
    std::set<std::array<size_t, 3>, std::greater<>> places;
    for (const DroppableWords& words : all) {
      if (std::ranges::count(kept, words.text, &DroppableWords::text) > 0) continue;
      places.insert(words.places.begin(), words.places.end());
      result.files.erase(words.input);
    }
    for (const auto& [command, step, word] : places) {
      std::vector<CommandWord>& words = result.commands()[command]->steps[step].words;
      words.erase(words.begin() + word);
    }
    return result;
  }

  /// What must not change with the flags, since the test alone would not tell another failure from this one.
  Strings outputsOf(const Reproducer& reproducer) {
    const Failure& failure = reproducer.failure;
    Strings outputs;
    if (reproducer.good) outputs.push_back(runner_.run(reproducer, *reproducer.good).out);
    const bool isVague = failure.signature ? failure.signature->clues.empty() : !failure.expected;
    if (isVague && failure.hangSeconds == 0 && runner_.experience.tries == 1)
      outputs.push_back(runner_.run(reproducer, reproducer.command).out);
    return outputs;
  }

  bool stillFails(const Reproducer& changed) {
    if (!outputs_) outputs_ = outputsOf(reproducer_);
    return !changed.inputs().empty() && outputsOf(changed) == *outputs_ && runner_.showsFailure(changed);
  }

  void drop(const std::vector<DroppableWords>& all) {
    const std::vector<DroppableWords> kept = fewestOf(
        all, [&](const std::vector<DroppableWords>& some) { return stillFails(keeping(all, some)); });
    for (const DroppableWords& words : all) {
      if (std::ranges::count(kept, words.text, &DroppableWords::text) == 0) dropped_.push_back(words.text);
    }
    reproducer_ = keeping(all, kept);
  }

  Reproducer& reproducer_;
  CopyRunner& runner_;
  const TriageRules& rules_;
  Stage stage_;
  std::optional<Strings> outputs_;
  Strings dropped_;
};

}  // namespace

void reduceCommands(Reproducer& reproducer, CopyRunner& runner, Stage stage) {
  CommandReduction(reproducer, runner, stage).reduce();
}

}  // namespace whittle::inline triage

#include "triage/triage.h"

#include <algorithm>

#include "base/error.h"
#include "base/wording.h"
#include "triage/command_reader.h"
#include "triage/command_reduction.h"
#include "triage/first_runs.h"
#include "triage/guards.h"
#include "triage/needed_files.h"
#include "triage/own_names.h"
#include "triage/preprocessing.h"
#include "triage/relocation.h"
#include "triage/report_text.h"
#include "triage/scripts.h"
#include "triage/validity.h"
#include "verify/checks.h"

namespace whittle::inline triage {
namespace {

constexpr size_t kMostNamesShown = 8;

InputWords wordsOfFiles(const auto& paths, const CopyRunner& runner) {
  InputWords words{.folders = {runner.temporaryPrefix()}};
  for (const fs::path& path : paths) words.fileNames.push_back(path.filename().string());
  return words;
}

std::vector<fs::path> locatedAll(const std::vector<fs::path>& paths, const UserTree& tree) {
  std::vector<fs::path> located;
  for (const fs::path& path : paths) {
    located.push_back(locate(tree.folder(), path));
    if (!isRegularFile(located.back()) && !isFolder(located.back()))
      throw InputError(path.string() + ": no such file or folder");
  }
  return located;
}

}  // namespace

Triage::Triage(const TriageOptions& triage, const InputOptions& options, const std::vector<fs::path>& outputs,
               Messages& messages)
    : options_(options), messages_(messages), rules_(readTriageRules(triage.ruleFiles)), tree_(".", rules_) {
  readCommands(triage);
  CopyRunner runner(rules_, options.memoryLimit, messages);
  const std::vector<CopyRun> runs = findFailureAndFiles(runner, outputs);
  settleFailure(runner, runs);
  messages.note("the inputs: " + shownNames(true));
  if (!reproducer_.names(false).empty()) messages.note("needed too, and not reduced: " + shownNames(false));
  preprocess(reproducer_, runner);
  keepValid(runner, runs[0], triage.usesGuards);
  reduceCommands(reproducer_, runner, Stage::BeforeSearch);
  simplifyFolders(reproducer_, runner);
  evidence_ = gatherEvidence(reproducer_, runner, tree_);
  evidence_.versions = toolVersions(reproducer_, runner, tree_);
  evidence_.isOfResult = false;
  experience_ = runner.experience;
}

void Triage::readCommands(const TriageOptions& triage) {
  Strings operands;
  for (const fs::path& input : locatedAll(options_.inputs, tree_)) operands.push_back(input.string());
  const auto read = [&](const std::string& text) { return readCommand(text, tree_.folder(), tree_, rules_); };
  const auto filled = [&](const std::string& text) {
    if (!operands.empty()) return withFiles(text, operands);
    if (text.find("{}") == std::string::npos) return text;
    throw InputError("a file is needed for the {} of --good and --bad");
  };
  if (triage.failing.empty()) {
    reproducer_.good = read(filled(triage.good));
    reproducer_.command = read(filled(triage.bad));
  } else {
    const std::string text = shellCommandFor(triage.failing);
    reproducer_.command = read(operands.empty() || triage.failing.size() > 1 ? text : filled(text));
  }
}

std::vector<CopyRun> Triage::findFailureAndFiles(CopyRunner& runner, const std::vector<fs::path>& outputs) {
  std::vector<fs::path> kept = locatedAll(options_.inputs, tree_);
  std::ranges::copy(locatedAll(options_.deps, tree_), back_inserter(kept));
  std::vector<fs::path> named = kept;
  std::ranges::copy(reproducer_.namedPaths(), back_inserter(named));
  std::set<fs::path> own;
  for (const fs::path& output : outputs) own.insert(locate(tree_.folder(), output));

  messages_.note(reproducer_.good ? "running both commands in a copy" : "running the command in a copy");
  Surroundings surroundings(reproducer_, tree_, runner, named, own);
  for (const fs::path& path : kept) surroundings.addFile(path);
  std::erase_if(named, [&](const fs::path& path) { return !isRegularFile(path); });
  std::vector<CopyRun> runs =
      observeFailure(reproducer_, surroundings, runner, options_, wordsOfFiles(named, runner));
  if (std::optional<Signature>& signature = reproducer_.failure.signature) {
    for (const CopyRun& run : runs)
      signature->keepFramesSharedWith(signatureOf(run, wordsOfFiles(named, runner), rules_));
  }
  keepNeededFiles(reproducer_, surroundings, runner, kept);
  timeHangByProcessor(reproducer_, runner, runs[0]);
  chooseInputs(reproducer_, options_, tree_, rules_);
  if (reproducer_.inputs().empty()) refuseLackOfInputs(runner, runs[0]);
  dropNeedlessFiles(reproducer_, runner, kept);
  return runs;
}

void Triage::refuseLackOfInputs(const CopyRunner& runner, const CopyRun& failure) const {
  std::string message = "the command names no file that can be reduced: it reads no text file of yours";
  if (!reproducer_.files.empty()) {
    message +=
        " but " + shownNames(false) +
        ". Programs and binary files are reduced only if you name them, as in: whittle FILE --failing ...";
  }
  throw InputError(message + "\nIt " + runner.withoutOwnPaths(failure.describe()));
}

void Triage::settleFailure(CopyRunner& runner, const std::vector<CopyRun>& runs) {
  Failure& failure = reproducer_.failure;
  if (failure.signature) {
    InputWords words = wordsOfFiles(reproducer_.inputs(), runner);
    words.names = findOwnNames(reproducer_, runner, runs[0], words);
    failure.signature = signatureOf(runs[0], words, rules_);
    for (const CopyRun& run : runs) failure.signature->keepFramesSharedWith(signatureOf(run, words, rules_));
  }
  messages_.note((failure.expected ? "the failure, as the --expect flags say: " : "the failure: ") +
                 summaryOf(failure));
  if (failure.hangSeconds > 0 && !reproducer_.good) {
    messages_.warn(
        "any endless loop passes for this hang. To keep this one, give --good a command that ends on the "
        "same input, and --bad this one");
  }
}

void Triage::keepValid(CopyRunner& runner, const CopyRun& failure, bool usesGuards) {
  reproducer_.ownCheck = options_.check;
  if (!options_.check.empty()) {
    const CopyRun check = runner.run(reproducer_, checkScript(reproducer_, rules_));
    if (!check.succeeded())
      throw NotInteresting("--check must accept the input, but it " +
                           runner.withoutOwnPaths(check.describe()));
  }
  if (reproducer_.good && !usesGuards) return messages_.note("no guard is in use, as --no-guards asks");
  if (reproducer_.good && chooseGuards(reproducer_, runner)) return;
  if (options_.check.empty()) chooseChecker(reproducer_, runner, failure);
}

std::string Triage::shownNames(bool ofInputs) const {
  Strings names;
  for (const auto& [path, file] : reproducer_.files) {
    if (file.isInput == ofInputs) names.push_back(shownPath(path));
  }
  const size_t others = names.size() - std::min(names.size(), kMostNamesShown);
  names.resize(names.size() - others);
  return joinedBy(names, ", ") + (others > 0 ? " and " + counted(others, "other") : "");
}

void Triage::adopt(const std::vector<WorkFile>& inputs) {
  std::map<fs::path, GivenFile> reduced;
  for (const WorkFile& input : inputs) {
    const fs::path path = reproducer_.root / input.place.name;
    (reduced[path] = reproducer_.files.at(path)).bytes = input.bytes;
  }
  std::erase_if(reproducer_.files, [](const auto& entry) { return entry.second.isInput; });
  reproducer_.files.merge(reduced);
}

void Triage::finish(bool reducesCommands) {
  CopyRunner runner(rules_, options_.memoryLimit, messages_);
  runner.experience = experience_;
  if (reducesCommands) reduceCommands(reproducer_, runner, Stage::AfterSearch);
  Evidence evidence = gatherEvidence(reproducer_, runner, tree_);
  evidence.versions = evidence_.versions;
  evidence_ = std::move(evidence);
}

TestFiles Triage::documents() const {
  const auto document = [](std::string_view name, std::string text) {
    return TestFile{name, std::make_shared<const std::string>(std::move(text)), name != kReportName};
  };
  return {document(kReproScriptName, reproScript(reproducer_)),
          document(kTestScriptName, testScript(reproducer_, rules_)),
          document(kReportName, reportText(reproducer_, evidence_, rules_))};
}

}  // namespace whittle::inline triage

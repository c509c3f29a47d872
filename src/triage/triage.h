#pragma once

#include "inputs/workspace.h"
#include "triage/evidence.h"
#include "triage/options.h"

namespace whittle::inline triage {

/// Leads from a failing command to a test and its inputs, and from the reduced inputs to a bug report.
/// It says each decision in a note. The search between is the caller's.
class Triage {
 public:
  /// `outputs` are where Whittle writes. Throws InputError, NotInteresting or Interrupted.
  Triage(const TriageOptions& triage, const InputOptions& options, const std::vector<fs::path>& outputs,
         Messages& messages);
  Triage(const Triage&) = delete;
  Triage& operator=(const Triage&) = delete;

  const Reproducer& reproducer() const { return reproducer_; }
  const TriageRules& rules() const { return rules_; }

  /// Takes the reduced inputs, of which some may have been deleted.
  void adopt(const std::vector<WorkFile>& inputs);
  /// Runs the commands for the report, and may first reduce them once more. Throws Interrupted.
  void finish(bool reducesCommands);
  /// The scripts and the text of the report, as they stand.
  TestFiles documents() const;

 private:
  void readCommands(const TriageOptions& triage);
  std::vector<CopyRun> findFailureAndFiles(CopyRunner& runner, const std::vector<fs::path>& outputs);
  void settleFailure(CopyRunner& runner, const std::vector<CopyRun>& runs);
  void keepValid(CopyRunner& runner, const CopyRun& failure, bool usesGuards);
  [[noreturn]] void refuseLackOfInputs(const CopyRunner& runner, const CopyRun& failure) const;
  std::string shownNames(bool ofInputs) const;

  const InputOptions& options_;
  Messages& messages_;
  TriageRules rules_;
  UserTree tree_;
  Reproducer reproducer_;
  Evidence evidence_;
  CopyRunner::Experience experience_;
};

}  // namespace whittle::inline triage

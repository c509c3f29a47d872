#pragma once

#include "store/outputs.h"
#include "triage/triage.h"

namespace whittle::inline triage {

/// Writes all of a report's folder but the inputs, which the search keeps there. It replaces what the same
/// commands wrote before, and backs up anything else.
class ReportFolder {
 public:
  /// Throws InputError if the folder cannot be written.
  ReportFolder(const fs::path& folder, const TriageOptions& options, const std::vector<fs::path>& operands,
               Messages& messages);

  /// Throws InputError if the report would replace one of its own sources, or one of the `logs` a part of it.
  void refuseClashes(const Reproducer& reproducer, const std::vector<fs::path>& logs) const;

  void write(const TestFiles& files);
  /// Those that the commands need, and that are not reduced.
  void writeOtherFiles(const Reproducer& reproducer);
  void removeDroppedInputs(const Reproducer& before, const Reproducer& after);

 private:
  fs::path folder_;
  Outputs outputs_;
};

}  // namespace whittle::inline triage

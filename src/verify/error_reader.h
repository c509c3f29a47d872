#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "inputs/workspace.h"
#include "oracle/oracle.h"
#include "verify/error_form.h"

namespace whittle::inline verify {

/// Tells from what a failed test printed whether its candidate was invalid, and why.
class ErrorReader {
 public:
  /// It finds no errors.
  ErrorReader() = default;
  /// Knows the usual forms of errors, and those of the files' languages. The kinds of error in the excerpt of
  /// a run that passed belong to the bug, and say nothing of validity. Throws InputError.
  ErrorReader(const Workspace& workspace, std::string_view excerptOfPass);

  Verdict verdictOf(const Outcome& outcome) const;

 private:
  std::vector<Diagnostic> errorsIn(std::string_view excerpt) const;
  /// What the inputs call a file that a tool has named, or nothing if it is none of them.
  std::optional<std::string> inputNamed(const fs::path& printed) const;

  std::vector<ErrorForm> forms_;
  std::multimap<std::string, fs::path, std::less<>> inputs_;  // by their last parts
  std::set<std::string> expectedKinds_;
};

}  // namespace whittle::inline verify

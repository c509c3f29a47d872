#pragma once

#include <string>
#include <vector>

#include "run/observer.h"
#include "run/options.h"
#include "run/pass_output.h"
#include "run/script_tester.h"
#include "search/suggestion.h"

namespace whittle::inline run {

/// Runs the programs of `--pass`. One that goes wrong gets one warning.
class OwnPasses {
 public:
  OwnPasses(const RunOptions& options, Observer& observer);

  /// Their edits to a tree of the subject. Nothing once `pulse` gives up.
  std::vector<Suggestion> suggest(const Subject& subject, const Tree& tree, const Pulse& pulse);

 private:
  struct Program {
    std::string command;
    bool warned = false;
    bool dropped = false;  // asking it again would cost too much
  };

  std::vector<Splices> ask(Program& program, const PassInput& input, const Pulse& pulse);
  void complain(Program& program, const std::string& message);

  const RunOptions& options_;
  Observer& observer_;
  std::vector<Program> programs_;
};

}  // namespace whittle::inline run

#pragma once

#include <stdexcept>

#include "run/observer.h"
#include "run/script_tester.h"

namespace whittle {

/// The message says why, and how to try it by hand.
class NotInteresting : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The tests before and after the search, which catch the usual mistakes in a script.
struct Checks {
  const RunOptions& options;
  const Layout& layout;
  Oracle& oracle;
  Observer& observer;
  Pulse pulse;  // never gives up

  /// Tests an input twice and a saved result once. Throws NotInteresting.
  void checkStart(const Workspace& workspace, bool resumed) const;
  /// Tests with all files empty, and warns if that is interesting.
  bool acceptsEmptyFiles(const Workspace& workspace) const;
  /// Throws std::runtime_error if the result no longer passes.
  void checkResult(const Workspace& workspace) const;
  Outcome runOnce(const TestFiles& files) const;

 private:
  std::string testName() const;
  std::string describeFailure(const Outcome& outcome) const;
  std::string rerunCommand(bool resumed) const;
  std::string adviseOnDeps(const Workspace& workspace, const Outcome& failure) const;
};

}  // namespace whittle

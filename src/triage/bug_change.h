#pragma once

#include <map>

#include "oracle/oracle.h"
#include "triage/rules.h"

namespace whittle::inline triage {

/// Stands before an oracle, and remembers what the test printed for the input and for the result. These are
/// the first and the last files that pass with the patience of a check, so it needs no test of its own.
class BugWatch final : public Oracle {
 public:
  explicit BugWatch(Oracle& oracle) : oracle_(oracle) {}

  unsigned slots() const override { return oracle_.slots(); }
  bool isCrowded() const override { return oracle_.isCrowded(); }
  const OracleTotals& totals() const override { return oracle_.totals(); }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override;
  void cancel(uint64_t id) override;
  std::optional<Outcome> wait(std::chrono::milliseconds patience) override;
  void shutDown() noexcept override { oracle_.shutDown(); }

  bool hasOutput() const {
    return first_ && (!first_->outcome.output.empty() || first_->outcome.run.code != 0);
  }
  /// A warning if the result fails in another way than the input did, and else nothing.
  std::string warning(const TriageRules& rules) const;

  struct Pass {
    TestFiles files;
    Outcome outcome;
  };

 private:
  Oracle& oracle_;
  std::map<uint64_t, TestFiles> running_;
  std::optional<Pass> first_;
  std::optional<Pass> last_;
};

}  // namespace whittle::inline triage

#pragma once

#include <csignal>
#include <deque>
#include <map>
#include <set>

#include "cluster/worker_pool.h"
#include "oracle/local_oracle.h"

namespace whittle::cluster {

/// Runs property tests on workers. The first test that it is given is the input, which each worker must
/// pass before it gets any other. A test waits while no worker has room, and runs again if its worker is
/// lost. SIGPIPE must be ignored.
class ClusterOracle final : public Oracle {
 public:
  /// `script` goes to the workers, if the property's command names it. Forks, like a LocalOracle.
  /// Throws InputError.
  ClusterOracle(const Property& property, const std::filesystem::path& script, unsigned slots,
                std::optional<double> timeout, const ClusterOptions& options, Notices notices);

  unsigned slots() const override { return slots_; }
  const OracleTotals& totals() const override { return tally_.totals(); }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override;
  void cancel(uint64_t id) override;
  std::optional<Outcome> wait(std::chrono::milliseconds patience) override;
  /// Only tells the workers, which may take longer than a signal allows. The destructor waits for them.
  void shutDown() noexcept override;

 private:
  struct Test {
    uint64_t id = 0;
    PortableTest parcel;
    unsigned losses = 0;
  };

  void dispatch();
  void take(WorkerPool::News news);
  void finish(Outcome outcome);
  void judgeInputHere(const Outcome& outcome, const Outcome& failureThere);
  void settleDoubt(const Outcome& failure);

  unsigned slots_;
  SharedOrders orders_;
  WorkerPool workers_;
  LocalOracle here_;  // tells a faulty test from faulty workers
  std::optional<uint64_t> runningHere_;
  unsigned failuresHere_ = 0;  // of the input, since it last passed
  std::shared_ptr<Base> base_;
  std::map<uint64_t, Test> tests_;  // by serial
  std::set<uint64_t> queued_;
  uint64_t lastSerial_ = 0;
  std::deque<Outcome> finished_;
  OracleTally tally_;
  volatile std::sig_atomic_t crewIsChanging_ = 0;
};

}  // namespace whittle::cluster

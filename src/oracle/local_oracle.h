#pragma once

#include <deque>

#include "base/descriptor.h"
#include "oracle/cores.h"
#include "oracle/delta_store.h"
#include "oracle/folder_pool.h"
#include "oracle/keeper.h"
#include "oracle/memory_kills.h"
#include "oracle/oracle.h"
#include "oracle/scratch.h"
#include "oracle/tally.h"
#include "oracle/time_limit.h"

namespace whittle::inline oracle {

/// Runs property tests on this machine, each in a fresh folder.
class LocalOracle final : public Oracle {
 public:
  /// Forks one process for each slot, so make it while the heap is small.
  LocalOracle(Property property, unsigned slots, TimeLimit timeLimit, MemoryKills memoryKills = {});
  ~LocalOracle() override;

  unsigned slots() const override { return slots_.size(); }
  bool isCrowded() const override { return slots() > cores_; }
  const OracleTotals& totals() const override { return tally_.totals(); }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override;
  void cancel(uint64_t id) override;
  std::optional<Outcome> wait(std::chrono::milliseconds patience) override;
  void shutDown() noexcept override;
  /// One of them becomes readable when `wait` has something to do.
  std::vector<int> descriptors() const;

 private:
  struct Job {
    uint64_t id = 0;
    StoredFiles files;
    Terms terms;
    bool needsQuiet = false;  // it met a lack of disk or memory, and must show alone whether it is to blame
  };

  struct Slot {
    pid_t keeper = 0;
    Descriptor socket;
    std::filesystem::path home;
    uint64_t serial = 0;  // of the run under way, or 0
    Job job;
    bool hadCompany = false;
    bool metFullDisk = false;
    bool metMemoryKill = false;

    bool isBusy() const { return serial != 0; }
  };

  void addSlot();
  void launchWaiting();
  void launch(Slot& slot, const Job& job);
  void finish(Slot& slot, const KeeperReply& reply);
  void receive(Slot& slot);

  Property property_;
  TimeLimit timeLimit_;
  TimeLimit checkTimeLimit_;
  MemoryKills memoryKills_;
  Scratch scratch_;
  FolderPool folders_;
  DeltaStore deltas_;
  std::vector<Slot> slots_;
  size_t nextSlot_ = 0;
  uint64_t lastSerial_ = 0;
  std::deque<Job> waiting_;
  std::deque<Outcome> finished_;
  OracleTally tally_{property_.expected};
  unsigned cores_ = usableCores();
};

}  // namespace whittle::inline oracle

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cluster/allocation.h"
#include "cluster/options.h"
#include "cluster/remote_worker.h"

namespace whittle::cluster {

/// Keeps a worker in every host: replaces those that are lost, and leaves out the hosts that are of no use.
class WorkerPool {
 public:
  struct News {
    std::vector<Outcome> outcomes;   // with serials for ids
    std::vector<uint64_t> returned;  // handed back
    std::vector<uint64_t> lost;      // with their workers
  };

  /// Starts nothing until `muster`. Throws InputError.
  WorkerPool(ClusterOptions options, unsigned jobs, SharedOrders& orders, Notices notices);
  ~WorkerPool();

  void muster();
  /// Throws std::runtime_error if Slurm refuses, or no worker is left.
  News wait(std::chrono::milliseconds patience);
  /// The least loaded of those with room, or null.
  RemoteWorker* freeWorker() const;
  void cancel(uint64_t serial) const;

  /// The test itself may be at fault if every worker has failed the input, and none ever passed it. Then this
  /// is one of the failures, and the workers wait for one of the next two calls.
  const Outcome* doubtOfInput() const;
  void retestInput();
  /// The input passes on this machine.
  void blameWorkers() { inputIsSound_ = true; }

  /// Safe in a signal handler.
  void dismiss() noexcept;

 private:
  struct Post {
    WorkerHost host;
    std::unique_ptr<RemoteWorker> worker;
    Clock::time_point launch;  // the last, or with no worker the next
    unsigned failures = 0;     // since a worker here last gave an outcome
    bool hasWorked = false;
    bool toldOfWait = false;
    bool isLeftOut = false;

    std::string name() const;
  };

  void host(std::vector<WorkerHost> hosts);
  void tend(Post& post, const Events& events, News& news);
  void handleLoss(Post& post, News& news);
  void leaveOutUnfit(Post& post, News& news);
  void leaveOut(Post& post, const Loss& loss, News& news);
  void warnOnce(const std::string& headline, const std::string& details);
  void moveOrGiveUp();
  void retire(Post& post, News& news);
  void replaceAllocation(News& news);

  ClusterOptions options_;
  unsigned jobs_;
  SharedOrders& orders_;
  Notices notices_;
  std::optional<Allocation> allocation_;  // outlives the workers, so that they can clean up
  std::vector<Post> posts_;
  std::vector<std::unique_ptr<RemoteWorker>> leaving_;
  std::vector<std::string> unfitNodes_;
  unsigned fruitlessAllocations_ = 0;
  bool anyPassedInput_ = false;
  bool inputIsSound_ = false;
  std::string lastDetails_;  // that the user was shown
};

}  // namespace whittle::cluster

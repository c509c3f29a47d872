#pragma once

#include <memory>
#include <set>

#include "cluster/launcher.h"
#include "cluster/shared_orders.h"
#include "cluster/worker_hosts.h"

namespace whittle::cluster {

/// A test as any worker can be given it.
struct PortableTest {
  std::shared_ptr<Base> base;
  StartTest order;
};

/// Why a worker is gone.
struct Loss {
  bool isForGood = false;  // another worker in its host would do no better
  std::string what;        // completes "the worker ..."
  std::string details;     // indented lines, each after a line end
};

/// Whittle's end of one worker: starts it, has it test the input, and then gives it tests.
class RemoteWorker {
 public:
  RemoteWorker(const WorkerHost& host, SharedOrders& orders);

  void watch(Events& events) const { launcher_.watch(events); }
  /// Adds the outcomes that have come, with their serials for ids, and the tests that were handed back.
  void exchange(const Events& events, std::vector<Outcome>& outcomes, std::vector<uint64_t>& returned);

  bool hasGreeted() const { return state_ != State::Starting; }
  bool hasPassedInput() const { return state_ == State::Ready; }
  /// How the input failed, if it has. The worker then waits.
  const std::optional<Outcome>& inputFailure() const { return inputFailure_; }
  /// Tests it anew, as `SharedOrders` now says.
  void retestInput();
  const std::optional<Loss>& loss() const { return loss_; }
  /// Empty until it has greeted.
  const std::string& host() const { return host_; }
  std::string lastWords() const { return launcher_.lastWords(); }

  /// The share of its slots that are taken. It has room below 1.
  double load() const { return static_cast<double>(running_.size()) / slots_; }
  const std::set<uint64_t>& running() const { return running_; }
  void start(const PortableTest& parcel);
  void cancel(uint64_t serial);

  /// Tells it to clean up and end. Safe in a signal handler.
  void dismiss() noexcept;
  bool isOver() const { return launcher_.isOver(); }

 private:
  enum class State { Starting, TestingInput, Ready };

  void greet(const Greeting& greeting);
  void testInput();
  void judge(const Outcome& ofInput);
  void tryInputAgainIfDue();
  void hear(Reply reply, std::vector<Outcome>& outcomes, std::vector<uint64_t>& returned);
  void send(const PortableTest& parcel);
  void sendCargo(const std::filesystem::path& source);
  Loss lossByEnd() const;

  SharedOrders& orders_;
  unsigned slots_;
  Launcher launcher_;
  State state_ = State::Starting;
  std::string host_;
  std::optional<Loss> loss_;
  Clock::time_point lastHeard_ = Clock::now();
  bool isSilent_ = false;
  unsigned inputTries_ = 0;
  std::optional<Outcome> inputFailure_;
  std::shared_ptr<Base> base_;  // null at first
  std::set<std::filesystem::path> cargoSent_;
  std::set<uint64_t> running_;
};

}  // namespace whittle::cluster

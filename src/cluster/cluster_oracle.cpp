#include "cluster/cluster_oracle.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "cluster/shipped_files.h"

namespace whittle::cluster {
namespace {

namespace fs = std::filesystem;

// So many heartbeats may go missing before a worker counts as silent.
constexpr double kHeartbeatsInPatience = 10;
// Preemptions seldom strike one test so often.
constexpr unsigned kMostLossesOfTest = 8;
// Fewer might hide that the test is flaky, and the workers only unlucky.
constexpr unsigned kPassesToBlameWorkers = 4;
// A gain becomes the base once its change is this long, since later changes would all repeat it.
constexpr size_t kBytesWorthRebasing = 512;

SharedOrders suppliesFor(const Property& property, const fs::path& script, std::optional<double> timeout,
                         double patience) {
  SharedOrders orders;
  orders.patience = patience;
  orders.setup = {.property = property, .timeout = timeout, .pulseSeconds = patience / kHeartbeatsInPatience};
  if (!script.empty() && std::ranges::count(property.command, fs::absolute(script).string()) > 0) {
    orders.setup.script = fs::absolute(script);
    orders.setup.scriptDigest = digestOfFile(script).value_or(Digest());
  }
  return orders;
}

TestFiles filesOf(const PortableTest& parcel) {
  return applyChange(parcel.base->files(), parcel.order.change);
}

bool isInput(const PortableTest& parcel, const SharedOrders& orders) {
  const Change& change = parcel.order.change;
  return parcel.base == orders.input && change.size() == 1 && change.front().added.empty() &&
         change.front().count == orders.input->files().size();
}

/// Sets a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(volatile std::sig_atomic_t& flag) : flag_(flag) { flag_ = 1; }
  ~Raised() { flag_ = 0; }

 private:
  volatile std::sig_atomic_t& flag_;
};

}  // namespace

ClusterOracle::ClusterOracle(const Property& property, const fs::path& script, unsigned slots,
                             std::optional<double> timeout, const ClusterOptions& options, Notices notices)
    : slots_(slots),
      orders_(suppliesFor(property, script, timeout, options.workerPatience)),
      workers_(options, slots, orders_, std::move(notices)),
      here_(property, 1, TimeLimit(timeout)),
      tally_(property.expected) {}

void ClusterOracle::shutDown() noexcept {
  // A handler that has cut into a change exits next, and that dismisses the workers too.
  if (crewIsChanging_ == 0) workers_.dismiss();
  here_.shutDown();
}

void ClusterOracle::start(uint64_t id, const TestFiles& files, const Terms& terms) {
  if (!base_) {
    const Raised changing(crewIsChanging_);
    base_ = orders_.input = std::make_shared<Base>(files);
    orders_.handover = terms.handover;
    // What cannot be read is found out before anyone waits in a queue.
    if (!orders_.setup.script.empty()) orders_.cargo(orders_.setup.script);
    for (const TestFile& file : files) {
      if (!file.copyOf.empty()) orders_.cargo(file.copyOf);
    }
    workers_.muster();
  }
  const uint64_t serial = ++lastSerial_;
  StartTest order{.serial = serial, .change = base_->changeTo(files), .terms = terms};
  tests_[serial] = {.id = id, .parcel = {.base = base_, .order = std::move(order)}};
  queued_.insert(serial);
  tally_.noteStart();
  dispatch();
}

void ClusterOracle::dispatch() {
  for (RemoteWorker* worker = nullptr; !queued_.empty() && (worker = workers_.freeWorker()) != nullptr;) {
    worker->start(tests_.at(queued_.extract(queued_.begin()).value()).parcel);
  }
}

void ClusterOracle::cancel(uint64_t id) {
  std::erase_if(finished_, [&](const Outcome& outcome) { return outcome.id == id; });
  const auto test = std::ranges::find(tests_, id, [](const auto& entry) { return entry.second.id; });
  if (test == tests_.end()) return;
  const uint64_t serial = tests_.extract(test).key();
  if (queued_.erase(serial) != 0) {
    tally_.noteNeverRan();
  } else if (runningHere_ == serial) {
    here_.cancel(serial);
    runningHere_.reset();
  } else {
    workers_.cancel(serial);
  }
}

std::optional<Outcome> ClusterOracle::wait(std::chrono::milliseconds patience) {
  if (finished_.empty()) {
    const Raised changing(crewIsChanging_);
    take(workers_.wait(patience));
    if (const Outcome* const failure = workers_.doubtOfInput()) {
      settleDoubt(*failure);
    } else if (const std::optional<uint64_t> serial = std::exchange(runningHere_, std::nullopt)) {
      here_.cancel(*serial);
      queued_.insert(*serial);
    }
    dispatch();
  }
  if (finished_.empty()) return std::nullopt;
  Outcome outcome = std::move(finished_.front());
  finished_.pop_front();
  return outcome;
}

void ClusterOracle::take(WorkerPool::News news) {
  for (Outcome& outcome : news.outcomes) {
    const PortableTest& parcel = tests_.at(outcome.id).parcel;
    if (isInput(parcel, orders_) && parcel.order.terms.handover == orders_.handover) {
      ++(outcome.interesting ? orders_.record.passes : orders_.record.failures);
    }
    finish(std::move(outcome));
  }
  queued_.insert(news.returned.begin(), news.returned.end());
  queued_.insert(news.lost.begin(), news.lost.end());
  for (const uint64_t serial : news.lost) {
    if (++tests_.at(serial).losses < kMostLossesOfTest) continue;
    throw std::runtime_error(std::to_string(kMostLossesOfTest) +
                             " workers were lost while they ran the same " +
                             "test. If it takes all their memory, set --memory-limit");
  }
}

void ClusterOracle::finish(Outcome outcome) {
  const Test test = std::move(tests_.extract(outcome.id).mapped());
  tally_.noteEnd(outcome.run);
  if (outcome.run.ending == Ending::DiskFull) tally_.noteFilledDisk();
  if (outcome.interesting && test.parcel.base == base_ &&
      encodeOrder(test.parcel.order)->size() > kBytesWorthRebasing) {
    base_ = std::make_shared<Base>(filesOf(test.parcel));
  }
  outcome.id = test.id;
  finished_.push_back(std::move(outcome));
}

// The checks of the input look for the cause with further tests, and these run here.
void ClusterOracle::settleDoubt(const Outcome& failure) {
  if (!runningHere_ && !queued_.empty()) {
    const PortableTest& parcel = tests_.at(*queued_.begin()).parcel;
    if (isInput(parcel, orders_) && parcel.order.terms.handover != orders_.handover) {
      orders_.handover = parcel.order.terms.handover;
      failuresHere_ = 0;
      return workers_.retestInput();
    }
    here_.start(parcel.order.serial, filesOf(parcel), parcel.order.terms);
    runningHere_ = queued_.extract(queued_.begin()).value();
  }
  std::optional<Outcome> outcome = here_.wait(std::chrono::milliseconds(0));
  if (!outcome) return;
  runningHere_.reset();
  if (!isInput(tests_.at(outcome->id).parcel, orders_)) return finish(std::move(*outcome));
  judgeInputHere(*outcome, failure);
}

void ClusterOracle::judgeInputHere(const Outcome& outcome, const Outcome& failureThere) {
  InputRecord& record = orders_.record;
  if (outcome.interesting) {
    record.failures += std::exchange(failuresHere_, 0);
    if (++record.passes >= kPassesToBlameWorkers) workers_.blameWorkers();
    queued_.insert(outcome.id);
  } else {
    ++failuresHere_;
    finish({.id = outcome.id, .run = failureThere.run, .output = failureThere.output});
  }
}

}  // namespace whittle::cluster

#include "cluster/worker.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <map>
#include <set>

#include "cluster/shipped_files.h"
#include "cluster/wire.h"
#include "oracle/local_oracle.h"

namespace whittle::cluster {
namespace {

using namespace std::chrono_literals;

// A scheduler or a shutdown signals a job's processes one by one, and may reach a test before its worker.
// So an outcome counts only if the worker outlives it: briefly, or longer if the test looks killed.
constexpr auto kOutliveAny = 10ms;
constexpr auto kOutliveKilled = 500ms;

constexpr auto kLongestWait = 100ms;  // bounds the delay of a signal that comes just before a wait

std::atomic<bool> mustStop = false;
std::atomic<bool> wasSuspended = false;

void handleSignals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { (signal == SIGCONT ? wasSuspended : mustStop) = true; };
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGCONT}) ::sigaction(signal, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
}

std::string hostName() {
  std::array<char, HOST_NAME_MAX + 1> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

bool looksKilled(const Run& run) {
  return run.meets({.signal = SIGKILL}) || run.meets({.signal = SIGTERM}) || run.meets({.signal = SIGHUP}) ||
         run.meets({.signal = SIGINT});
}

class Worker {
 public:
  explicit Worker(LineWriter& replies) : replies_(replies) {}

  void serve() {
    while (!mustStop && !orders_.hasEnded() && !replies_.isClosed()) {
      Events events;
      orders_.watch(events);
      replies_.watch(events);
      if (oracle_) {
        for (const int descriptor : oracle_->descriptors()) events.add(descriptor, POLLIN);
      }
      events.wait(patience());
      replies_.write(events);
      orders_.read(events);
      while (const std::optional<std::string_view> line = orders_.nextLine()) {
        if (std::optional<Order> order = decodeOrder(*line)) {
          std::visit([this](auto& kind) { obey(kind); }, *order);
        }
        report();
      }
      report();
    }
  }

 private:
  void obey(Setup& setup) {
    // On a shared file system the script runs in its own place, where it finds what lies beside it.
    if (!setup.script.empty() &&
        (digestOfFile(setup.script) != setup.scriptDigest || ::access(setup.script.c_str(), X_OK) != 0)) {
      std::ranges::replace(setup.property.command, setup.script.string(),
                           hold_.placeOf(setup.script).string());
    }
    pulseSeconds_ = setup.pulseSeconds;
    oracle_.emplace(std::move(setup.property), setup.slots, TimeLimit(setup.timeout));
  }

  void obey(const FilePart& part) { hold_.stow(part); }

  void obey(Rebase& order) { base_ = filesOf(order.change); }

  void obey(StartTest& order) {
    oracle_.value().start(order.serial, filesOf(order.change), order.terms);
    unreported_.insert(order.serial);
  }

  void obey(const CancelTest& order) { drop(order.serial); }

  TestFiles filesOf(Change& change) const {
    for (Stretch& stretch : change) {
      for (NewEntry& entry : stretch.added) {
        if (!entry.file.copyOf.empty()) entry.file.copyOf = hold_.placeOf(entry.file.copyOf);
      }
    }
    return applyChange(base_, change);
  }

  void drop(uint64_t serial) {
    oracle_.value().cancel(serial);
    unreported_.erase(serial);
    std::erase_if(held_, [&](const auto& held) { return held.second.id == serial; });
  }

  void report() {
    if (!oracle_) return;
    while (std::optional<Outcome> outcome = oracle_->wait(0ms)) {
      const auto due = Clock::now() + (looksKilled(outcome->run) ? kOutliveKilled : kOutliveAny);
      held_.emplace(due, std::move(*outcome));
    }
    // The time limit has run on while the tests stood still.
    for (const bool suspended = wasSuspended.exchange(false); suspended && !unreported_.empty();) {
      const uint64_t serial = *unreported_.begin();
      drop(serial);
      reply(Returned{serial});
    }
    while (!mustStop && !held_.empty() && held_.begin()->first <= Clock::now()) {
      Outcome outcome = std::move(held_.extract(held_.begin()).mapped());
      unreported_.erase(outcome.id);
      reply(std::move(outcome));
    }
    if (secondsBetween(lastReply_, Clock::now()) >= pulseSeconds_) reply(Heartbeat{});
  }

  void reply(const Reply& message) {
    replies_.send(encodeReply(message));
    lastReply_ = Clock::now();
  }

  std::chrono::milliseconds patience() const {
    if (held_.empty()) return kLongestWait;
    const auto untilDue = std::chrono::ceil<std::chrono::milliseconds>(held_.begin()->first - Clock::now());
    return std::clamp(untilDue, 0ms, kLongestWait);
  }

  LineReader orders_{Descriptor(STDIN_FILENO)};
  LineWriter& replies_;
  ShippedFolder hold_;
  std::optional<LocalOracle> oracle_;
  TestFiles base_;
  std::set<uint64_t> unreported_;
  std::multimap<Clock::time_point, Outcome> held_;  // by when they count
  double pulseSeconds_ = 0;
  Clock::time_point lastReply_;
};

}  // namespace

bool serveAsWorker() {
  handleSignals();
  LineWriter replies{Descriptor(STDOUT_FILENO)};
  replies.send(encodeGreeting({.version = ownVersion(), .host = hostName()}));
  try {
    Worker(replies).serve();
    return true;
  } catch (const std::exception& error) {
    replies.send(encodeReply(Failure{error.what()}));
    return false;
  }
}

}  // namespace whittle::cluster

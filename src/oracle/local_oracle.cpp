#include "oracle/local_oracle.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <stdexcept>

#include "oracle/keeper.h"

namespace whittle {
namespace {

[[noreturn]] void throwKeeperLost() {
  throw std::runtime_error("the process that runs the tests was killed");
}

void sendRequest(const Descriptor& socket, const KeeperRequest& request) {
  while (::send(socket.get(), &request, sizeof request, MSG_NOSIGNAL) < 0) {
    if (errno != EINTR) throwKeeperLost();
  }
}

}  // namespace

LocalOracle::LocalOracle(Property property, unsigned slots, TimeLimit timeLimit)
    : property_(std::move(property)), timeLimit_(timeLimit) {
  try {
    while (slots_.size() < slots) addSlot();
  } catch (...) {
    shutDown();
    throw;
  }
}

LocalOracle::~LocalOracle() { shutDown(); }

void LocalOracle::addSlot() {
  const std::string failure = "cannot start job " + std::to_string(slots_.size() + 1) + " (see --jobs)";
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) throwErrno(failure);
  const Descriptor keeperEnd(ends[1]);
  Slot slot{0, Descriptor(ends[0]), scratch_.path() / std::to_string(slots_.size())};
  slot.keeper = ::fork();
  if (slot.keeper < 0) throwErrno(failure);
  if (slot.keeper == 0) {
    // A keeper learns of Whittle's death from its socket, so only Whittle may hold the other end.
    slot.socket.close();
    slots_.clear();
    runKeeper(keeperEnd.get(), slot.home, property_);
  }
  slots_.push_back(std::move(slot));
}

void LocalOracle::shutDown() noexcept {
  for (const Slot& slot : slots_) ::shutdown(slot.socket.get(), SHUT_RDWR);
  for (Slot& slot : slots_) {
    while (slot.keeper > 0 && ::waitpid(slot.keeper, nullptr, 0) < 0 && errno == EINTR) {
    }
    slot.keeper = 0;
  }
}

void LocalOracle::start(uint64_t id, const TestFiles& files, bool keepOutput) {
  // Taking slots in turn gives each keeper time to clean up.
  for (size_t tried = 0; tried < slots_.size(); ++tried) {
    Slot& slot = slots_[nextSlot_++ % slots_.size()];
    if (slot.serial != 0) continue;
    const uint64_t serial = ++lastSerial_;
    writeTestFiles(testFolder(slot.home, serial), files);
    sendRequest(slot.socket, {serial, timeLimit_, keepOutput});
    slot.serial = serial;
    slot.id = id;
    ++totals_.runs;
    return;
  }
  throw std::logic_error("a test was started with no slot free");
}

void LocalOracle::cancel(uint64_t id) {
  std::erase_if(finished_, [&](const Outcome& outcome) { return outcome.id == id; });
  for (Slot& slot : slots_) {
    if (slot.serial == 0 || slot.id != id) continue;
    slot.serial = 0;
    // The search cancels while it unwinds, too: a lost keeper is left for the next call to find.
    try {
      receive(slot);
      sendRequest(slot.socket, {});
    } catch (const std::runtime_error&) {
      return;
    }
  }
}

std::optional<Outcome> LocalOracle::wait(std::chrono::milliseconds patience) {
  if (finished_.empty()) {
    std::vector<pollfd> events;
    events.reserve(slots_.size());
    for (const Slot& slot : slots_) events.push_back({slot.socket.get(), POLLIN, 0});
    ::poll(events.data(), events.size(), static_cast<int>(patience.count()));
    for (size_t i = 0; i < slots_.size(); ++i) {
      if (events[i].revents != 0) receive(slots_[i]);
    }
  }
  if (finished_.empty()) return std::nullopt;
  Outcome outcome = std::move(finished_.front());
  finished_.pop_front();
  if (outcome.run.ending == Ending::NotStarted) {
    throw std::runtime_error(property_.command.front() + " " + outcome.run.describe());
  }
  if (outcome.run.ending == Ending::DiskFull) {
    throw std::runtime_error("the disk that holds " + scratch_.path().parent_path().string() +
                             " is full; make room, or point TMPDIR elsewhere");
  }
  return outcome;
}

void LocalOracle::receive(Slot& slot) {
  for (KeeperReply reply;;) {
    const ssize_t count = ::recv(slot.socket.get(), &reply, sizeof reply, MSG_DONTWAIT);
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (count != sizeof reply) throwKeeperLost();
    account(reply.run);
    if (reply.serial != slot.serial) continue;
    slot.serial = 0;
    const bool interesting = reply.run.meets(property_.expected);
    if (interesting) timeLimit_.notePass(reply.run.seconds());
    finished_.push_back({slot.id, interesting, reply.run, {reply.output.data(), reply.outputSize}});
  }
}

void LocalOracle::account(const Run& run) {
  constexpr size_t kSpansKept = 4096;
  if (run.ending == Ending::TimedOut) ++totals_.timeouts;
  if (run.ending == Ending::OutOfMemory) ++totals_.outOfMemory;
  if (run.started == Clock::time_point()) {
    --totals_.runs;
    return;
  }
  std::pair span{run.started, run.ended};
  for (; !busySpans_.empty() && busySpans_.back().second > span.first; busySpans_.pop_back()) {
    const auto [from, to] = busySpans_.back();
    totals_.busySeconds -= secondsBetween(from, to);
    span = {std::min(span.first, from), std::max(span.second, to)};
  }
  totals_.busySeconds += secondsBetween(span.first, span.second);
  busySpans_.push_back(span);
  if (busySpans_.size() > kSpansKept) busySpans_.pop_front();
}

}  // namespace whittle

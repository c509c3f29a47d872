#include "oracle/local_oracle.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <stdexcept>

#include "base/files.h"
#include "oracle/keeper.h"

namespace whittle::inline oracle {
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

LocalOracle::LocalOracle(Property property, unsigned slots, TimeLimit timeLimit, MemoryKills memoryKills)
    : property_(std::move(property)),
      timeLimit_(std::move(timeLimit)),
      memoryKills_(std::move(memoryKills)),
      deltas_(slots) {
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

void LocalOracle::start(uint64_t id, const TestFiles& files, const Terms& terms) {
  const size_t running = std::ranges::count_if(slots_, &Slot::isBusy);
  if (running + waiting_.size() >= slots_.size())
    throw std::logic_error("a test was started with no slot free");
  waiting_.push_back({.id = id, .files = deltas_.put(files), .terms = terms});
  launchWaiting();
}

void LocalOracle::launchWaiting() {
  for (; !waiting_.empty(); waiting_.pop_front()) {
    const auto isInTheWay = [&](const Slot& slot) {
      return slot.isBusy() && (slot.job.needsQuiet || waiting_.front().needsQuiet);
    };
    if (std::ranges::any_of(slots_, isInTheWay)) return;
    // Taking slots in turn gives each keeper time to clean up.
    while (slots_[++nextSlot_ % slots_.size()].isBusy()) {
    }
    launch(slots_[nextSlot_ % slots_.size()], waiting_.front());
  }
}

void LocalOracle::launch(Slot& slot, const Job& job) {
  const uint64_t serial = ++lastSerial_;
  const std::filesystem::path folder = testFolder(slot.home, serial);
  bool keepsFolder = false;
  retryForRoom([&] { keepsFolder = folders_.layOut(folder, job.files.restore(), job.terms.listsUnread); },
               [&] { removeTree(folder); });
  const auto deadlineBy = [&](const TimeLimit& limit) {
    return job.terms.listsUnread ? limit.firstDeadline() : limit.deadline(job.terms.patient);
  };
  sendRequest(slot.socket, {.serial = serial,
                            .deadline = deadlineBy(timeLimit_),
                            .checkDeadline = deadlineBy(checkTimeLimit_),
                            .terms = job.terms,
                            .keepsFolder = keepsFolder});
  slot.hadCompany = slot.metFullDisk = slot.metMemoryKill = false;
  for (Slot& other : slots_) {
    if (other.isBusy()) other.hadCompany = slot.hadCompany = true;
  }
  slot.serial = serial;
  slot.job = job;
  tally_.noteStart();
}

void LocalOracle::cancel(uint64_t id) {
  std::erase_if(finished_, [&](const Outcome& outcome) { return outcome.id == id; });
  std::erase_if(waiting_, [&](const Job& job) { return job.id == id; });
  for (Slot& slot : slots_) {
    if (!slot.isBusy() || slot.job.id != id) continue;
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
    launchWaiting();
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
  return outcome;
}

void LocalOracle::receive(Slot& slot) {
  for (KeeperReply reply;;) {
    const ssize_t count = ::recv(slot.socket.get(), &reply, sizeof reply, MSG_DONTWAIT);
    if (count < 0 && (errno == EAGAIN || errno == EINTR)) return;
    if (count != sizeof reply) throwKeeperLost();
    if (memoryKills_.haveHappened()) {
      for (Slot& witness : slots_) witness.metMemoryKill = true;
    }
    if (slot.metMemoryKill && !slot.hadCompany && reply.serial == slot.serial &&
        !reply.run.meets(property_.expected))
      reply.run.ending = Ending::OutOfMemory;
    tally_.noteEnd(reply.run);
    if (reply.run.ending == Ending::DiskFull) {
      for (Slot& witness : slots_) witness.metFullDisk = true;
    }
    if (reply.serial == slot.serial) finish(slot, reply);
    folders_.release(testFolder(slot.home, reply.serial));
  }
}

void LocalOracle::finish(Slot& slot, const KeeperReply& reply) {
  const Run& run = reply.run;
  const std::filesystem::path folder = testFolder(slot.home, slot.serial);
  slot.serial = 0;
  if (run.ending == Ending::DiskFull) {
    retryForRoom([&] {
      if (!isDiskFull(scratch_.path())) return;
      throw std::system_error(ENOSPC, std::generic_category(),
                              "the disk that holds " + scratch_.path().parent_path().string() +
                                  " is full; make room, or point TMPDIR elsewhere");
    });
  }
  const bool interesting = run.meets(property_.expected);
  // A program that was killed may also look like the crash that the test is after.
  if (slot.hadCompany && (slot.metMemoryKill || (!interesting && slot.metFullDisk))) {
    slot.job.needsQuiet = true;
    waiting_.push_front(std::move(slot.job));
    return;
  }
  if (run.ending == Ending::DiskFull) tally_.noteFilledDisk();
  if (run.ending == Ending::TimedOut && !run.stalled) timeLimit_.noteLoop();
  if (interesting) timeLimit_.notePass(run.seconds(), run.cpuSeconds);
  if (interesting && run.checkSeconds) checkTimeLimit_.notePass(*run.checkSeconds, *run.checkSeconds);
  finished_.push_back({.id = slot.job.id,
                       .interesting = interesting,
                       .run = run,
                       .output = {reply.output.data(), reply.outputSize},
                       .unread = folders_.unreadIn(folder),
                       .excerpt = {reply.excerpt.data(), reply.excerptSize},
                       .rewritten = folders_.rewrittenIn(folder)});
}

std::vector<int> LocalOracle::descriptors() const {
  std::vector<int> sockets;
  sockets.reserve(slots_.size());
  for (const Slot& slot : slots_) sockets.push_back(slot.socket.get());
  return sockets;
}

}  // namespace whittle::inline oracle

#include "oracle/keeper.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <csignal>

#include "base/descriptor.h"
#include "base/files.h"
#include "oracle/processes.h"
#include "oracle/scratch.h"
#include "oracle/spawn.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

// How often the limits on time, memory and disk space are looked at.
constexpr int kWatchMilliseconds = 20;
// One look can miss a busy test, between two of its processes.
constexpr int kLooksToSeemIdle = 3;

double secondsOf(const timeval& time) {
  return std::chrono::duration<double>(std::chrono::seconds(time.tv_sec) +
                                       std::chrono::microseconds(time.tv_usec))
      .count();
}

/// Reads as empty. A bare container has no /dev/null, and there a pipe with no writer stands in.
Descriptor emptyInput() {
  if (Descriptor null(::open("/dev/null", O_RDWR | O_CLOEXEC)); null.isOpen()) return null;
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) return Descriptor();
  ::close(ends[1]);
  return Descriptor(ends[0]);
}

class Keeper {
 public:
  Keeper(int socket, const fs::path& home, const Property& property)
      : socket_(socket), home_(home), property_(property), null_(emptyInput()) {
    sigset_t signals;
    ::sigemptyset(&signals);
    ::sigaddset(&signals, SIGCHLD);
    childEvents_ = Descriptor(::signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));
    for (char** entry = environ; *entry != nullptr; ++entry) {
      const std::string_view text = *entry;
      if (!text.starts_with("TMPDIR=") && !text.starts_with("PWD=")) environment_.emplace_back(text);
    }
  }

  void serve() {
    KeeperRequest request;
    while (::recv(socket_, &request, sizeof request, 0) == sizeof request) {
      if (request.serial == 0) continue;
      const fs::path folder = testFolder(home_, request.serial);
      const fs::path temporary = folder.string() + ".tmp";
      KeeperReply reply{request.serial};
      OutputWatch output = freshWatch_;
      const TestLogs logs(folder);
      try {
        reply.run = runTest(request, folder, temporary, output);
      } catch (const std::system_error& error) {
        reply.run.code = error.code().value();
        if (isLackOfRoom(error)) reply.run.ending = Ending::DiskFull;
      }
      ::chmod(home_.c_str(), S_IRWXU);  // the test could reach it as `..`
      if (request.terms.keepOutput)
        reply.outputSize = output.tail().copy(reply.output.data(), reply.output.size());
      // How far a test got before it was ended is a matter of chance.
      if (reply.run.ending == Ending::Exited || reply.run.ending == Ending::Signalled) {
        reply.excerptSize =
            (output.takeExcerpt() + logs.excerpts()).copy(reply.excerpt.data(), reply.excerpt.size());
      }
      const auto cleanUp = [&] {
        if (!request.keepsFolder || reply.run.ending == Ending::DiskFull) removeTree(folder);
        removeTree(temporary);
      };
      if (reply.run.ending == Ending::DiskFull) cleanUp();  // Whittle may need the room
      ::send(socket_, &reply, sizeof reply, MSG_NOSIGNAL);
      cleanUp();
    }
  }

 private:
  Run runTest(const KeeperRequest& request, const fs::path& folder, const fs::path& temporary,
              OutputWatch& output) {
    pollfd nextRequest{socket_, POLLIN, 0};
    if (::poll(&nextRequest, 1, 0) > 0) return {Ending::Cancelled};
    if (::mkdir(temporary.c_str(), S_IRWXU) != 0 || ::chdir(folder.c_str()) != 0) throwErrno("folder");

    std::vector<std::string> environment = environment_;
    environment.push_back("TMPDIR=" + temporary.string());
    environment.push_back("PWD=" + folder.string());

    std::optional<double> checkSeconds;
    if (!property_.check.empty()) {
      OutputWatch checkOutput({});
      Run check = runProgram(property_.check, environment, null_, request.checkDeadline, checkOutput);
      check.checkSeconds = checkSeconds = check.seconds();
      check.failedCheck = !check.meets({});
      if (check.failedCheck) {
        output = std::move(checkOutput);
        return check;
      }
    }

    std::vector<std::string> command = property_.command;
    Descriptor input;
    if (request.terms.handover == Handover::Argument) {
      for (const std::string& name : property_.inputs) command.push_back(folder / name);
    } else if (request.terms.handover == Handover::StandardInput && !property_.inputs.empty()) {
      input = Descriptor(::open(property_.inputs.front().c_str(), O_RDONLY | O_CLOEXEC));
    }
    Run run = runProgram(command, environment, input.isOpen() ? input : null_, request.deadline, output);
    run.checkSeconds = checkSeconds;
    return run;
  }

  Run runProgram(const std::vector<std::string>& command, const std::vector<std::string>& environment,
                 const Descriptor& input, const Deadline& deadline, OutputWatch& output) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throwErrno("pipe");
    const Descriptor reader(ends[0]);
    const Descriptor writer(ends[1]);
    ::fcntl(reader.get(), F_SETFL, O_NONBLOCK);
    const pid_t leader = spawn(command, environment, input.get(), writer.get());

    Run run;
    run.started = Clock::now();
    run.ending = watch(leader, run, deadline, reader.get(), output);
    run.ended = Clock::now();
    collect(leader, run);
    // The pipe holds one block at most, and all its writers are gone.
    readBlock(reader.get(), output);
    run.printedTexts = output.sawAll();
    if (isDiskFull(home_)) run.ending = Ending::DiskFull;
    return run;
  }

  /// Returns when the leader has ended, which it reports as Exited, or must be ended.
  Ending watch(pid_t leader, Run& run, const Deadline& deadline, int pipe, OutputWatch& output) {
    std::array<pollfd, 3> events{{{childEvents_.get(), POLLIN, 0}, {socket_, POLLIN, 0}, {pipe, POLLIN, 0}}};
    const std::chrono::milliseconds period(kWatchMilliseconds);
    int idleLooks = 0;
    for (auto nextLook = run.started + period;;) {
      ::poll(events.data(), events.size(), kWatchMilliseconds);
      if (hasEnded(leader)) return Ending::Exited;
      if (events[1].revents != 0) return Ending::Cancelled;
      if (events[2].revents != 0) readBlock(pipe, output);
      const auto now = Clock::now();
      if (now < nextLook) continue;
      nextLook = now + period;
      if (property_.memoryLimit != 0 && descendantsHoldMoreThan(property_.memoryLimit)) {
        return Ending::OutOfMemory;
      }
      if (isDiskFull(home_)) return Ending::DiskFull;
      const double elapsed = secondsBetween(run.started, now);
      if (elapsed < deadline.seconds) continue;
      Usage usage = usageOfDescendants();
      idleLooks = usage.isBusy ? 0 : idleLooks + 1;
      usage.isBusy = idleLooks < kLooksToSeemIdle;
      const Deadline::Verdict verdict = deadline.judge(elapsed, usage, loadPerCore());
      run.stalled = verdict == Deadline::Verdict::Stalled;
      if (verdict != Deadline::Verdict::Running) return Ending::TimedOut;
    }
  }

  /// Reaps orphans, which the test may be waiting to see gone. The leader stays, to hold its group's id.
  bool hasEnded(pid_t leader) {
    signalfd_siginfo event{};
    while (::read(childEvents_.get(), &event, sizeof event) > 0) {
    }
    for (;;) {
      siginfo_t child{};
      ::waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT);
      if (child.si_pid == 0 || child.si_pid == leader) return child.si_pid == leader;
      ::waitpid(child.si_pid, nullptr, 0);
    }
  }

  /// Ends all that is left of the test, and notes how the leader ended.
  void collect(pid_t leader, Run& run) const {
    ::kill(-leader, SIGKILL);
    if (run.ending == Ending::Exited) {
      int status = 0;
      rusage usage{};
      ::wait4(leader, &status, 0, &usage);
      run.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
      if (WIFSIGNALED(status)) run.ending = Ending::Signalled;
      run.cpuSeconds = secondsOf(usage.ru_utime) + secondsOf(usage.ru_stime);
      // A peak between two looks counts too, so the outcome does not depend on timing.
      const uint64_t peak = static_cast<uint64_t>(usage.ru_maxrss) * 1024;
      if (property_.memoryLimit != 0 && peak > property_.memoryLimit) run.ending = Ending::OutOfMemory;
    }
    endDescendants();
  }

  void readBlock(int pipe, OutputWatch& output) {
    block_.resize(std::max(::fcntl(pipe, F_GETPIPE_SZ), 1 << 16));
    const ssize_t count = ::read(pipe, block_.data(), block_.size());
    if (count > 0) output.append(std::string_view(block_.data(), count));
  }

  int socket_;
  const fs::path& home_;
  const Property& property_;
  const OutputWatch freshWatch_{property_.expected};
  Descriptor null_;
  Descriptor childEvents_;
  std::vector<std::string> environment_;
  std::string block_;
};

}  // namespace

void runKeeper(int socket, const fs::path& home, const Property& property) noexcept {
  // Out of reach of the terminal, and of signals sent to Whittle's process group.
  // A new session would do that too, but Linux gives each session a CPU share of its own.
  ::setpgid(0, 0);
  if (const Descriptor terminal(::open("/dev/tty", O_RDWR | O_NONBLOCK | O_CLOEXEC)); terminal.isOpen()) {
    ::ioctl(terminal.get(), TIOCNOTTY);
  }
  sigset_t all;
  ::sigfillset(&all);
  ::sigprocmask(SIG_SETMASK, &all, nullptr);
  std::signal(SIGCHLD, SIG_DFL);
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
  ::prctl(PR_SET_NAME, "test-keeper");

  Keeper(socket, home, property).serve();
  removeTree(home);
  ::rmdir(home.parent_path().c_str());  // succeeds for the last keeper
  ::_exit(0);
}

}  // namespace whittle::inline oracle

#include "cluster/launcher.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <thread>

#include "base/boost_process.h"

namespace whittle::cluster {
namespace {

namespace bp = boost::process;
using namespace std::chrono_literals;

constexpr size_t kLinesKept = 10;
constexpr size_t kLongestLineKept = 300;
constexpr size_t kLongestLine = 64 << 20;  // an outcome may name every file of a project
constexpr auto kExitPoll = 2ms;

// A launcher that waits in a queue, or on a dead network, does not notice that its input has closed.
// So a watcher in its process group waits for the end of descriptor 3, which only Whittle holds open.
// It asks more than once, since salloc can miss a signal that comes while it submits.
constexpr int kLifeline = 3;
constexpr const char* kWatched = R"sh(
(
  trap '' TERM
  read -r _
  waited=0
  while [ $((waited += 1)) -le "$1" ] && kill -0 $$; do
    sleep 1
    [ $waited = 1 ] || kill -s TERM 0
  done
  kill -s KILL 0
) <&3 >/dev/null 2>&1 &
shift
exec "$@" 3<&-)sh";

struct Pipe {
  Descriptor reader;
  Descriptor writer;

  Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throwErrno("cannot start a worker");
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }
};

Descriptor nonBlocking(Descriptor descriptor) {
  ::fcntl(descriptor.get(), F_SETFL, O_NONBLOCK);
  return descriptor;
}

}  // namespace

Launcher::Launcher(const std::vector<std::string>& command, std::chrono::seconds timeToEnd)
    : timeToEnd_(timeToEnd) {
  Pipe input;
  Pipe output;
  Pipe errors;
  Pipe lifeline;
  const auto prepareChild = [&](auto& /*executor*/) {
    ::setsid();
    ::dup2(input.reader.get(), STDIN_FILENO);
    ::dup2(output.writer.get(), STDOUT_FILENO);
    ::dup2(errors.writer.get(), STDERR_FILENO);
    ::dup2(lifeline.reader.get(), kLifeline);
    for (const int signal : {SIGHUP, SIGINT, SIGPIPE, SIGALRM, SIGTERM, SIGXFSZ})
      std::signal(signal, SIG_DFL);
    sigset_t none;
    ::sigemptyset(&none);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
  };
  std::vector<std::string> arguments{"-c", kWatched, "sh", std::to_string(timeToEnd.count())};
  arguments.insert(arguments.end(), command.begin(), command.end());
  bp::child child(bp::exe = "/bin/sh", bp::args = arguments, bp::extend::on_exec_setup(prepareChild),
                  bp::posix::use_vfork);
  child.detach();
  process_ = child.id();
  lifeline_ = std::move(lifeline.writer);
  input_ = LineWriter(nonBlocking(std::move(input.writer)));
  output_ = LineReader(nonBlocking(std::move(output.reader)));
  errors_ = LineReader(nonBlocking(std::move(errors.reader)));
}

Launcher::~Launcher() {
  hangUp();
  while (!isOver()) std::this_thread::sleep_for(kExitPoll);
  ::kill(-process_, SIGKILL);
  while (::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Launcher::watch(Events& events) const {
  input_.watch(events);
  output_.watch(events);
  errors_.watch(events);
}

bool Launcher::exchange(const Events& events) {
  input_.write(events);
  output_.dropRestIfLongerThan(kLongestLine);
  errors_.dropRestIfLongerThan(kLongestLine);
  const bool printed = output_.read(events);
  if (errors_.read(events) || (hasEnded() && errors_.read())) {
    while (const std::optional<std::string_view> line = errors_.nextLine()) remember(*line);
  }
  return printed;
}

void Launcher::remember(std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (line.empty()) return;
  lastLines_.emplace_back(line.substr(0, kLongestLineKept));
  if (lastLines_.size() > kLinesKept) lastLines_.pop_front();
}

std::string Launcher::lastWords() const {
  std::string text;
  for (const std::string& line : lastLines_) text.append("\n  ").append(line);
  if (!errors_.rest().empty()) text.append("\n  ").append(errors_.rest().substr(0, kLongestLineKept));
  return text;
}

void Launcher::hangUp() noexcept {
  input_.close();
  lifeline_.close();
  if (!hungUp_) hungUp_ = Clock::now();
}

void Launcher::terminate() noexcept {
  hangUp();
  ::kill(-process_, SIGTERM);
  ::kill(-process_, SIGCONT);
}

bool Launcher::isOver() const {
  // It stays unreaped, to hold its group's id.
  siginfo_t exited{};
  return ::waitid(P_PID, process_, &exited, WEXITED | WNOHANG | WNOWAIT) != 0 || exited.si_pid != 0 ||
         (hungUp_ && Clock::now() - *hungUp_ > timeToEnd_);
}

}  // namespace whittle::cluster

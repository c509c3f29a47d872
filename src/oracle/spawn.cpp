#include "oracle/spawn.h"

#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <utility>

#include "base/boost_process.h"

namespace whittle::inline oracle {

namespace bp = boost::process;

pid_t spawn(const std::vector<std::string>& command, const std::vector<std::string>& environment, int input,
            int output) {
  std::vector<char*> entries;
  entries.reserve(environment.size() + 1);
  for (const std::string& entry : environment) entries.push_back(const_cast<char*>(entry.c_str()));
  entries.push_back(nullptr);

  const auto prepareChild = [&](auto& executor) {
    executor.env = entries.data();
    ::setpgid(0, 0);
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGXFSZ}) {
      std::signal(signal, SIG_DFL);
    }
    sigset_t none;
    ::sigemptyset(&none);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
  };
  bp::child child(bp::exe = command.front(),
                  bp::args = std::vector<std::string>(command.begin() + 1, command.end()),
                  bp::posix::fd.bind(STDIN_FILENO, input), bp::posix::fd.bind(STDOUT_FILENO, output),
                  bp::posix::fd.bind(STDERR_FILENO, output), bp::extend::on_exec_setup(prepareChild),
                  bp::posix::use_vfork);
  child.detach();
  return child.id();
}

}  // namespace whittle::inline oracle

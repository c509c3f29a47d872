#include "oracle/processes.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "oracle/property.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

fs::path procFolder(pid_t process) { return fs::path("/proc") / std::to_string(process); }

/// Empty if the process has gone.
std::string readProcFile(const fs::path& path) {
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  return content.str();
}

std::vector<pid_t> numberedEntries(const fs::path& folder) {
  std::vector<pid_t> numbers;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (const pid_t number = std::atoi(entry->path().filename().c_str()); number > 0)
      numbers.push_back(number);
  }
  return numbers;
}

pid_t parentOf(pid_t process) {
  const std::string status = readProcFile(procFolder(process) / "status");
  const std::string_view label = "\nPPid:";
  const size_t field = status.find(label);
  return field == std::string::npos ? 0 : std::atoi(status.c_str() + field + label.size());
}

void appendChildren(pid_t parent, std::vector<pid_t>& found) {
  static const bool kernelListsChildren = ::access("/proc/thread-self/children", R_OK) == 0;
  if (!kernelListsChildren) {
    for (const pid_t process : numberedEntries("/proc")) {
      if (parentOf(process) == parent) found.push_back(process);
    }
    return;
  }
  const fs::path threads = procFolder(parent) / "task";
  for (const pid_t thread : numberedEntries(threads)) {
    std::ifstream children(threads / std::to_string(thread) / "children");
    for (pid_t child = 0; children >> child;) found.push_back(child);
  }
}

uint64_t residentBytes(pid_t process) {
  uint64_t mappedPages = 0;
  uint64_t residentPages = 0;
  std::ifstream(procFolder(process) / "statm") >> mappedPages >> residentPages;
  return residentPages * ::sysconf(_SC_PAGESIZE);
}

/// Each page is divided among the processes that share it.
uint64_t proportionalBytes(pid_t process) {
  const std::string sums = readProcFile(procFolder(process) / "smaps_rollup");
  const std::string_view label = "\nPss:";
  const size_t field = sums.find(label);
  if (field == std::string::npos) return residentBytes(process);
  return std::strtoull(sums.c_str() + field + label.size(), nullptr, 10) << 10;
}

struct Status {
  char state = 0;
  uint64_t cpuTicks = 0;  // with those of the children that it has reaped
  uint64_t startTicks = 0;
};

Status statusOf(pid_t process) {
  // The numbers that proc(5) gives the fields of `stat`.
  constexpr int kState = 3;
  constexpr int kFirstTime = 14;
  constexpr int kLastTime = 17;
  constexpr int kStart = 22;
  const std::string line = readProcFile(procFolder(process) / "stat");
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  Status status;
  fields >> status.state;
  int64_t value = 0;
  for (int field = kState + 1; field <= kStart && fields >> value; ++field) {
    if (field >= kFirstTime && field <= kLastTime) status.cpuTicks += value;
    if (field == kStart) status.startTicks = value;
  }
  return status;
}

/// Reaps the children that have ended, and tells whether any still run.
bool childrenRemain() {
  pid_t reaped = 0;
  do {
    reaped = ::waitpid(-1, nullptr, WNOHANG);
  } while (reaped > 0);
  return reaped == 0;
}

}  // namespace

std::vector<pid_t> descendants() {
  std::vector<pid_t> found;
  appendChildren(::getpid(), found);
  for (size_t i = 0; i < found.size(); ++i) appendChildren(found[i], found);
  return found;
}

bool descendantsHoldMoreThan(uint64_t bytes) {
  const std::vector<pid_t> processes = descendants();
  const auto total = [&](uint64_t (*bytesOf)(pid_t)) {
    uint64_t sum = 0;
    for (const pid_t process : processes) sum += bytesOf(process);
    return sum;
  };
  // The first is an upper bound, and much cheaper to read.
  return total(residentBytes) > bytes && total(proportionalBytes) > bytes;
}

Usage usageOfDescendants() {
  Usage usage;
  for (const pid_t process : descendants()) {
    const Status status = statusOf(process);
    usage.cpuSeconds += static_cast<double>(status.cpuTicks) / static_cast<double>(::sysconf(_SC_CLK_TCK));
    usage.isBusy = usage.isBusy || status.state == 'R' || status.state == 'D';
  }
  return usage;
}

std::string youngestCommand() {
  const std::vector<pid_t> processes = descendants();
  if (processes.empty()) return "";
  const auto age = [](pid_t process) { return std::pair(statusOf(process).startTicks, process); };
  std::string words = readProcFile(procFolder(std::ranges::max(processes, {}, age)) / "cmdline");
  if (words.ends_with('\0')) words.pop_back();
  std::ranges::replace(words, '\0', ' ');
  return words;
}

void endDescendants() {
  // A process stuck in the kernel, or one of another user, must not hang the run.
  const auto giveUp = Clock::now() + std::chrono::seconds(1);
  sigset_t childEnded;
  ::sigemptyset(&childEnded);
  ::sigaddset(&childEnded, SIGCHLD);
  while (childrenRemain() && Clock::now() < giveUp) {
    for (const pid_t process : descendants()) ::kill(process, SIGKILL);
    const timespec pause{0, 10'000'000};
    ::sigtimedwait(&childEnded, nullptr, &pause);
  }
}

void killByEnvironment(std::string_view prefix) {
  const std::string entryStart = '\0' + std::string(prefix);
  for (const pid_t process : numberedEntries("/proc")) {
    const std::string environment = '\0' + readProcFile(procFolder(process) / "environ");
    if (process != ::getpid() && environment.find(entryStart) != std::string::npos) ::kill(process, SIGKILL);
  }
}

}  // namespace whittle::inline oracle

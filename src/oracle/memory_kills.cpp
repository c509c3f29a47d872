#include "oracle/memory_kills.h"

#include <fstream>
#include <string>
#include <utility>

namespace whittle::inline oracle {
namespace {

std::filesystem::path narrowestKillCounts() {
  std::ifstream groups("/proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (!controllers.empty() && controllers != "memory") continue;
    const std::string file = controllers.empty() ? "/sys/fs/cgroup" + group + "/memory.events"
                                                 : "/sys/fs/cgroup/memory" + group + "/memory.oom_control";
    if (std::ifstream(file)) return file;
  }
  return "/proc/vmstat";
}

}  // namespace

MemoryKills::MemoryKills() : MemoryKills(narrowestKillCounts()) {}

MemoryKills::MemoryKills(std::filesystem::path counts) : counts_(std::move(counts)) {}

bool MemoryKills::haveHappened() {
  const uint64_t before = std::exchange(count_, read());
  return count_ > before;
}

uint64_t MemoryKills::read() const {
  std::ifstream file(counts_);
  uint64_t value = 0;
  for (std::string name; file >> name >> value;) {
    if (name == "oom_kill") return value;
  }
  return 0;
}

}  // namespace whittle::inline oracle

#pragma once

#include <cstdint>
#include <filesystem>

namespace whittle::inline oracle {

/// Follows the kernel's count of the processes that it has killed for lack of memory. A test's own exit code
/// does not tell, since the victim may be a program that the test calls.
class MemoryKills {
 public:
  /// Counts those of this process's cgroup, or else of the machine.
  MemoryKills();
  /// The file has a line `oom_kill N`.
  explicit MemoryKills(std::filesystem::path counts);

  /// Since the last call.
  bool haveHappened();

 private:
  uint64_t read() const;

  std::filesystem::path counts_;
  uint64_t count_ = read();
};

}  // namespace whittle::inline oracle

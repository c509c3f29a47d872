#include "oracle/cores.h"

#include <sched.h>

#include "sandbox.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Sandbox, "the quota is the least of a cgroup and those above it") {
  CHECK_FALSE(cpuQuota(root()));
  write(
      "proc/self/mountinfo",
      "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  write("proc/self/cgroup", "0::/user.slice/job:7\n");
  write("sys/fs/cgroup/user.slice/job:7/cpu.max", "max 100000\n");
  write("sys/fs/cgroup/other.slice/cpu.max", "10000 100000\n");
  CHECK_FALSE(cpuQuota(root()));
  write("sys/fs/cgroup/user.slice/cpu.max", "250000 100000\n");
  CHECK(cpuQuota(root()) == 2.5);
  write("sys/fs/cgroup/user.slice/job:7/cpu.max", "200000 50000\n");
  CHECK(cpuQuota(root()) == 2.5);
  write("sys/fs/cgroup/cpu.max", "50000 100000\n");
  CHECK(cpuQuota(root()) == 0.5);
  write("proc/self/cgroup", "0::/\n");
  CHECK(cpuQuota(root()) == 0.5);
}

TEST_CASE_FIXTURE(Sandbox, "version 1 of cgroups has a quota too, and a container sees only its own part") {
  write("proc/self/mountinfo",
        "31 22 0:27 /docker/1f /sys/cpuset rw - cgroup cgroup rw,cpuset\n"
        "32 22 0:28 /docker/1f /sys/the\\040cpu rw - cgroup cgroup rw,cpu,cpuacct\n\ndamaged\n");
  write("proc/self/cgroup", "5:cpuset:/elsewhere\n4:cpu,cpuacct:/docker/1f\n0::/\n");
  write("sys/the cpu/cpu.cfs_period_us", "100000\n");
  write("sys/the cpu/cpu.cfs_quota_us", "-1\n");
  CHECK_FALSE(cpuQuota(root()));
  write("sys/the cpu/cpu.cfs_quota_us", "300000\n");
  CHECK(cpuQuota(root()) == 3);
  write("proc/self/cgroup", "4:cpu,cpuacct:/docker/2e\n");
  CHECK_FALSE(cpuQuota(root()));
}

TEST_CASE("the usable cores are no more than Slurm has granted") {
  const unsigned all = usableCores();
  for (const auto& [value, cores] : {std::pair("1", 1U), {"100000", all}, {"many", all}, {"-1", all}}) {
    ::setenv("SLURM_CPUS_PER_TASK", value, 1);
    CHECK(usableCores() == cores);
  }
  ::unsetenv("SLURM_CPUS_PER_TASK");
}

TEST_CASE("the usable cores are those of the affinity mask") {
  cpu_set_t all;
  REQUIRE(::sched_getaffinity(0, sizeof all, &all) == 0);
  CHECK(usableCores() <= CPU_COUNT(&all));
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(::sched_getcpu(), &one);
  REQUIRE(::sched_setaffinity(0, sizeof one, &one) == 0);
  CHECK(usableCores() == 1);
  ::sched_setaffinity(0, sizeof all, &all);
}

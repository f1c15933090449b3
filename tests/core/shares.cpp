#include <filesystem>
#include <fstream>
#include <limits>
#include <string>
#include <thread>

#include <unistd.h>

#include <invar/core/detail/shares.hpp>

#include "support/catch.hpp"

TEST_CASE("the least limit of the control groups above a process holds", "[core][quick]") {
  const auto root =
      std::filesystem::temp_directory_path() / ("invar-shares-" + std::to_string(getpid()));
  const auto put = [&](const std::string& path, const std::string& text) {
    create_directories((root / path).parent_path());
    std::ofstream{root / path} << text;
  };
  CHECK(invar::detail::memory_share(root) == std::numeric_limits<std::size_t>::max());

  put("proc/self/cgroup", "0::/batch/job\n");
  put("sys/fs/cgroup/batch/job/memory.max", "max\n");
  put("sys/fs/cgroup/batch/memory.max", "4096\n");
  put("sys/fs/cgroup/batch/job/cpu.max", "250000 100000\n");
  put("sys/fs/cgroup/batch/cpu.max", "max 100000\n");
  CHECK(invar::detail::memory_share(root) == 4096);
  CHECK(invar::detail::processor_share(root) == 3);

  put("proc/self/cgroup",
      "5:cpuset:/other\n4:cpu,cpuacct:/job\n3:memory:/hidden/by/the/container\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "8192\n");
  for (const std::string folder : {"cpu/", "cpu/job/", "cpu/other/"})
    put("sys/fs/cgroup/" + folder + "cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "200000\n");
  put("sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "100000\n");
  CHECK(invar::detail::memory_share(root) == 8192);
  CHECK(invar::detail::processor_share(root) == 2);
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  CHECK(invar::detail::processor_share(root) == 1);
  remove_all(root);
}

#ifdef __linux__
TEST_CASE("the affinity mask limits the processors", "[core][quick]") {
  unsigned usable = 0;
  std::thread{[&] {  // the mask is that of a thread
    cpu_set_t one{};
    CPU_SET(sched_getcpu(), &one);
    if (sched_setaffinity(0, sizeof one, &one) == 0) usable = invar::detail::usable_processors();
  }}
      .join();
  CHECK(usable == 1);
}
#endif

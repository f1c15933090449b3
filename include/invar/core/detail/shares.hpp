#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

// The memory and the processors that Linux grants a process: see cgroups(7) and
// sched_getaffinity(2).
namespace invar::detail {

/// The start of a system file; empty if there is none.
inline std::string system_text(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "r");
  if (file == nullptr) return {};
  std::string text(4096, ' ');
  text.resize(std::fread(text.data(), 1, text.size(), file));
  std::fclose(file);
  return text;
}

/// The number at position `index` in a system file; 0 for "max", -1 or none.
inline std::size_t system_number(const std::string& path, int index = 0) {
  std::string text = system_text(path);
  char* at = text.data();
  long long value = 0;
  for (int i = 0; i <= index; ++i) value = std::strtoll(at, &at, 10);
  return static_cast<std::size_t>(std::max(value, 0LL));
}

/// The folders of the process's groups for a controller and of all above them, each of which may
/// set a limit. `root` stands for / in tests.
inline std::vector<std::string> cgroup_folders(const std::string& root,
                                               const std::string& controller) {
  const std::string table = system_text(root + "/proc/self/cgroup");
  std::vector<std::string> folders;
  for (std::size_t start = 0, end = 0; (end = table.find('\n', start)) != std::string::npos;
       start = end + 1) {
    const std::size_t first = table.find(':', start);  // a line is id:controllers:path
    const std::size_t second = first < end ? table.find(':', first + 1) : end;
    if (second >= end) continue;
    const std::string names = table.substr(first + 1, second - first - 1);  // none in version 2
    if (!names.empty() && ("," + names + ",").find("," + controller + ",") == std::string::npos)
      continue;
    // Controllers that are mounted together, as cpu,cpuacct, may lack a link for each.
    for (const std::string& folder : {names.empty() ? "unified" : controller, names}) {
      const std::string mount = root + "/sys/fs/cgroup/" + folder;
      for (std::string path = table.substr(second + 1, end - second - 1); path.starts_with('/');
           path.resize(path.rfind('/')))
        folders.push_back(mount + path + "/");
      folders.push_back(mount + "/");  // which in a container is its own group
    }
  }
  return folders;
}

/// In bytes.
inline std::size_t memory_share(const std::string& root = {}) {
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const std::string& folder : cgroup_folders(root, "memory"))
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"})
      if (const std::size_t bytes = system_number(folder + name)) least = std::min(least, bytes);
  return least;
}

/// The quota of processor time in whole processors, rounded up.
inline std::size_t processor_share(const std::string& root = {}) {
  std::size_t least = std::numeric_limits<std::size_t>::max();
  const auto limit = [&](std::size_t quota, std::size_t period) {
    if (quota != 0 && period != 0) least = std::min(least, (quota + period - 1) / period);
  };
  for (const std::string& folder : cgroup_folders(root, "cpu")) {
    limit(system_number(folder + "cpu.max"), system_number(folder + "cpu.max", 1));
    limit(system_number(folder + "cpu.cfs_quota_us"), system_number(folder + "cpu.cfs_period_us"));
  }
  return least;
}

inline unsigned usable_processors() {
  std::size_t count = std::max(1U, std::thread::hardware_concurrency());
#ifdef __linux__
  std::vector<cpu_set_t> mask(8);  // the kernel refuses one that is shorter than its own
  const std::size_t bytes = mask.size() * sizeof(cpu_set_t);
  if (sched_getaffinity(0, bytes, mask.data()) == 0)
    count = std::min(count, static_cast<std::size_t>(CPU_COUNT_S(bytes, mask.data())));
  count = std::min(count, processor_share());
#endif
  return static_cast<unsigned>(count);
}

}  // namespace invar::detail

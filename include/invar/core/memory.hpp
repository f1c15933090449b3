#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <limits>

#if defined(__unix__) || defined(__APPLE__)
#include <sys/resource.h>
#include <unistd.h>
#endif

// How much memory the process has, and may have.
namespace invar {
namespace detail {

/// The number at position `index` in the first line of a system file, or 0.
inline std::size_t read_system_number(const char* path, int index) {
  std::FILE* file = std::fopen(path, "r");
  if (file == nullptr) return 0;
  char line[128] = {};
  char* at = std::fgets(line, sizeof line, file);
  std::fclose(file);
  std::size_t value = 0;
  for (int i = 0; at != nullptr && i <= index; ++i) value = std::strtoull(at, &at, 10);
  return value;
}

}  // namespace detail

/// The bytes of memory that this process occupies; 0 where the system does not tell.
[[nodiscard]] inline std::size_t memory_in_use() {
#ifdef __linux__
  return detail::read_system_number("/proc/self/statm", 1) *
         static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
#else
  return 0;
#endif
}

/// The bytes that this process may count on: the least of the machine's memory, its container's
/// share and its address space limit, less a tenth for the system.
[[nodiscard]] inline std::size_t memory_available() {
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
#if defined(__unix__) || defined(__APPLE__)
  bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
          static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  if (const std::size_t share = detail::read_system_number("/sys/fs/cgroup/memory.max", 0))
    bytes = std::min(bytes, share);
#endif
  return bytes / 10 * 9;
}

}  // namespace invar

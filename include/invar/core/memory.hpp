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

#include <invar/core/detail/shares.hpp>

// How much memory the process has, and may have.
namespace invar {
/// The bytes of memory that this process occupies; 0 where the system does not tell.
[[nodiscard]] inline std::size_t memory_in_use() {
#ifdef __linux__
  return detail::system_number("/proc/self/statm", 1) *
         static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
#else
  return 0;
#endif
}

/// The bytes that this process may count on: the least of the machine's memory, the limits of
/// its control groups and its address space limit, less a tenth for the system.
[[nodiscard]] inline std::size_t memory_available() {
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
#if defined(__unix__) || defined(__APPLE__)
  bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
          static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  static const std::size_t share = detail::memory_share();
  bytes = std::min(bytes, share);
#endif
  return bytes / 10 * 9;
}

}  // namespace invar

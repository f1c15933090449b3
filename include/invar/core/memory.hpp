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
#ifdef __APPLE__
#include <mach/mach.h>
#endif

#include <invar/core/detail/shares.hpp>

// How much memory the process has, and may have.
namespace invar {
/// The bytes of memory that this process occupies; 0 where the system does not tell.
[[nodiscard]] inline std::size_t memory_in_use() {
#ifdef __linux__
  return detail::system_number("/proc/self/statm", 1) *
         static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
#elif defined(__APPLE__)
  mach_task_basic_info_data_t info{};
  mach_msg_type_number_t count = MACH_TASK_BASIC_INFO_COUNT;
  const kern_return_t status = task_info(mach_task_self(), MACH_TASK_BASIC_INFO,
                                         reinterpret_cast<task_info_t>(&info), &count);
  return status == KERN_SUCCESS ? info.resident_size : 0;
#else
  return 0;
#endif
}

/// The bytes that this process may count on: the least of the machine's memory, the limits of
/// its control groups and those on its address space and data, less a tenth for the system.
[[nodiscard]] inline std::size_t memory_available() {
  std::size_t bytes = std::numeric_limits<std::size_t>::max();
#if defined(__unix__) || defined(__APPLE__)
  bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
          static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      bytes = std::min<std::size_t>(bytes, limit.rlim_cur);
  static const std::size_t share = detail::memory_share();
  bytes = std::min(bytes, share);
#endif
  return bytes / 10 * 9;
}

}  // namespace invar

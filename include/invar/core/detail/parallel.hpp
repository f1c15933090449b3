#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <system_error>
#include <thread>
#include <vector>

#include <invar/core/run.hpp>

// Loops on several threads.
namespace invar::detail {

/// Calls task(0), ..., task(count - 1) on up to `threads` threads, this one among them, and
/// rethrows the first exception. Starting a thread costs some 50 microseconds.
inline void parallel_for(std::size_t threads, std::size_t count,
                         const std::function<void(std::size_t)>& task) {
  threads = std::min(threads, count);
  if (threads <= 1) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  std::atomic<std::size_t> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const auto work = [&] {
    try {
      for (std::size_t i = next++; i < count && !failed; i = next++) task(i);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  };
  std::vector<std::thread> helpers;
  helpers.reserve(threads);
  try {
    while (helpers.size() + 1 < threads) helpers.emplace_back(work);
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that started do all the work.
  }
  work();
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

/// The same run on another number of threads, for the tasks of a parallel loop.
inline Run with_threads(Run run, std::size_t threads) {
  run.threads = static_cast<unsigned>(std::max<std::size_t>(threads, 1));
  return run;
}

}  // namespace invar::detail

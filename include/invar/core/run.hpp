#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

#include <invar/core/error.hpp>
#include <invar/core/memory.hpp>
#include <invar/core/stop.hpp>

// Threads, limits, progress and stopping, for every long computation.
namespace invar {

/// Where a long computation stands.
struct Progress {
  std::string_view stage;    ///< What is being computed, as "generators".
  std::uint64_t degree = 0;  ///< The degree that was just finished.
  std::uint64_t found = 0;   ///< How many there are so far.
};

/// The resources of a computation and the means to watch and stop it. It is the last argument of
/// every long algorithm. The number of threads never changes a result.
struct Run {
  StopToken stop = {};
  std::optional<std::chrono::steady_clock::time_point> deadline = {};
  /// Called on the thread that started the computation.
  std::function<void(const Progress&)> progress = {};
  unsigned threads = 0;          ///< 0: one for each core that the process may use.
  std::size_t memory_limit = 0;  ///< In bytes, for the whole process. 0: memory_available().
  std::uint64_t seed = 0;

  /// @throws Stopped if a stop was requested or the deadline has passed.
  void check() const {
    if (stop.stop_requested()) throw Stopped{StopReason::requested};
    if (deadline && std::chrono::steady_clock::now() > *deadline)
      throw Stopped{StopReason::time_limit};
  }

  /// Announces an allocation; the size is a double so that estimates cannot overflow.
  /// @throws Stopped, with the advice, if it would pass the memory limit.
  void reserve(double bytes, std::string_view advice = {}) const {
    constexpr double megabyte = 1 << 20;
    if (bytes < megabyte) return;
    const auto limit = static_cast<double>(memory_limit != 0 ? memory_limit : memory_available());
    const double needed = bytes + static_cast<double>(memory_in_use());
    if (needed <= limit) return;
    const auto show = [](double size) {
      return std::to_string(static_cast<std::uint64_t>(std::min(size / megabyte, 1e18))) + " MB";
    };
    throw Stopped{StopReason::memory_limit, "the next step needs " + show(needed) + " of " +
                                                show(limit) + (advice.empty() ? "" : "; ") +
                                                std::string{advice}};
  }

  void report(const Progress& state) const {
    if (progress) progress(state);
  }

  [[nodiscard]] unsigned thread_count() const {
    static const unsigned cores = detail::usable_processors();
    return threads != 0 ? threads : cores;
  }
};

}  // namespace invar

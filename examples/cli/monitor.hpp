#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include <invar/core/run.hpp>

namespace cli {

/// Watches a run while it lives: turns Ctrl-C, a scheduler's signals and an excess of memory into a
/// stop request, and shows the progress on a terminal. A second Ctrl-C ends the process at once.
class Monitor {
 public:
  explicit Monitor(invar::Run& run);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  ~Monitor();

  /// The library takes every stop request for an interruption; this tells the true reason.
  [[nodiscard]] invar::StopReason reason(invar::StopReason reported) const;

  /// Clears the terminal's line for the output, and leaves it alone from then on.
  void hide_progress();

 private:
  void watch(std::size_t memory_limit);

  invar::StopSource stop_;
  std::atomic<bool> out_of_memory_{false};
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  bool shown_ = false;
  bool hidden_ = false;
  std::string progress_ = "working";
  std::thread thread_;
};

}  // namespace cli

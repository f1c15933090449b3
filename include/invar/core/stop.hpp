#pragma once

#include <atomic>
#include <memory>
#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

// The request to stop a computation.
namespace invar {

#ifdef __cpp_lib_jthread

using StopToken = std::stop_token;
using StopSource = std::stop_source;

#else

/// Stands in for std::stop_token where the standard library has none, as libc++ before version 20.
class StopToken {
 public:
  StopToken() = default;
  [[nodiscard]] bool stop_possible() const { return requested_ != nullptr; }
  [[nodiscard]] bool stop_requested() const { return requested_ && *requested_; }

 private:
  friend class StopSource;
  std::shared_ptr<const std::atomic<bool>> requested_;
};

/// Stands in for std::stop_source. Its copies share one request.
class StopSource {
 public:
  [[nodiscard]] StopToken get_token() const {
    StopToken token;
    token.requested_ = requested_;
    return token;
  }
  /// Whether this was the first request.
  bool request_stop() const { return !requested_->exchange(true); }
  [[nodiscard]] bool stop_requested() const { return *requested_; }

 private:
  std::shared_ptr<std::atomic<bool>> requested_ = std::make_shared<std::atomic<bool>>(false);
};

#endif

}  // namespace invar

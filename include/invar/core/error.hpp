#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

// Everything that the library throws.
namespace invar {

/// The base of everything that the library throws, apart from std::bad_alloc.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input makes no sense, or the job is not defined for it.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input lies beyond one of the limits in <invar/core/limits.hpp>.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// Text that cannot be read. The message shows the place; lines and columns count from 1.
class ParseError : public InputError {
 public:
  ParseError(const std::string& message, std::size_t line, std::size_t column)
      : InputError{message}, line_{line}, column_{column} {}
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t column() const { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

enum class StopReason { requested, time_limit, memory_limit };

[[nodiscard]] inline std::string to_string(StopReason reason) {
  if (reason == StopReason::requested) return "interrupted";
  return reason == StopReason::time_limit ? "time limit" : "memory limit";
}

/// A Run ended a computation that has no partial result to return.
class Stopped : public Error {
 public:
  explicit Stopped(StopReason reason, const std::string& advice = {})
      : Error{"stopped: " + to_string(reason) + (advice.empty() ? "" : ": " + advice)},
        reason_{reason} {}
  [[nodiscard]] StopReason reason() const { return reason_; }

 private:
  StopReason reason_;
};

namespace detail {

inline void check_count(std::size_t given, std::size_t wanted, const char* what) {
  if (given != wanted)
    throw InputError{"expected " + std::to_string(wanted) + " " + what + ", not " +
                     std::to_string(given)};
}

inline void check_variables(std::size_t of_group, std::size_t of_ring) {
  if (of_group != of_ring)
    throw InputError{"the group acts on " + std::to_string(of_group) +
                     " variables, but the ring has " + std::to_string(of_ring)};
}

}  // namespace detail
}  // namespace invar

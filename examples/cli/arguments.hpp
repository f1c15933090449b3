#pragma once

#include <optional>
#include <string>

#include "job.hpp"

namespace cli {

/// What the command line asks for: a job, or else just a text such as the help.
struct Call {
  const Job* job = nullptr;
  Request request;  ///< Its inputs are still the arguments as typed.
  std::string text;
};

/// @throws UsageError
Call parse_arguments(int argc, const char* const* argv);

}  // namespace cli

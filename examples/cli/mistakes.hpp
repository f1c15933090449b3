#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

// Slips on the command line, caught before any work starts.
namespace cli {

/// Names the first option that the job lacks, and those that it may have been meant for.
void check_spelling(const std::vector<std::string>& arguments, const Job& job);

void check_arguments(const Arguments& call);

}  // namespace cli

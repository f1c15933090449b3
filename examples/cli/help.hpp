#pragma once

#include <string>
#include <vector>

#include "job.hpp"

// What the command says about itself, all of it made from the table of jobs.
namespace cli {

/// The job's own options, then the common ones.
std::vector<Option> options_of(const Job& job);

std::string overview();
std::string manual_page();
std::string bash_completion();

}  // namespace cli

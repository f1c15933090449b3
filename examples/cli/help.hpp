#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"

// What the command says about itself, all of it made from the table of jobs.
namespace cli {

std::string joined(const std::vector<std::string>& items, const std::string& separator = ", ");

/// The job's options, then those of the command itself.
std::vector<Option> options_of(const Job& job);

std::string overview();
std::string manual_page();
std::string bash_completion();

}  // namespace cli

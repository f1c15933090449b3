#pragma once

#include <string>

namespace cli {

/// The contents of the file that the argument names, of standard input for "-", or else the
/// argument.
std::string read_input(const std::string& argument);

}  // namespace cli

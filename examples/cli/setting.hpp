#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/poly/ring.hpp>

#include "job.hpp"

// What the options say about the ring.
namespace cli {

/// --field, or the smallest field that holds the constants.
invar::AnyField chosen_field(const Request& request, const std::vector<invar::Constant>& constants);
/// --order, or grevlex.
invar::MatrixOrder chosen_order(const Request& request);
/// --vars, if it was given.
std::optional<std::vector<std::string>> chosen_variables(const Request& request);
/// --max-degree, if it was given.
std::optional<invar::Exponent> chosen_max_degree(const Request& request);

}  // namespace cli

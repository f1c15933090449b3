#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/read_polynomials.hpp>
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

/// Polynomials in the variables of a group, whose names are x1, x2, ... unless --vars says
/// otherwise. The text may sum over the group, if that is given too.
template <invar::Ring R, class... Group>
invar::Polynomials<R> read_polynomials(const Request& request, const R& ring,
                                       const std::string& text, const Group&... group) {
  try {
    return parse_polynomials(ring, group..., text, request.run);
  } catch (const invar::ParseError& error) {
    const std::string message = error.what();
    if (request.has("vars") || message.find("among the variables") == std::string::npos) throw;
    throw invar::InputError{message +
                            "\n--vars gives the group's variables other names, as in --vars x,y,z"};
  }
}

}  // namespace cli

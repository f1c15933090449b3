#include "setting.hpp"

#include <invar/io/read_ring.hpp>

namespace cli {
namespace {

/// Reads an option's value, and names the option in any error.
template <class Result>
Result parsed(const Request& request, const std::string& option,
              Result (*parse)(std::string_view)) {
  try {
    return parse(request.options.at(option));
  } catch (const invar::InputError& error) {
    throw invar::InputError{"--" + option + ": " + error.what()};
  }
}

}  // namespace

invar::AnyField chosen_field(const Request& request,
                             const std::vector<invar::Constant>& constants) {
  return request.has("field") ? parsed(request, "field", invar::parse_field)
                              : smallest_field(constants);
}

invar::MatrixOrder chosen_order(const Request& request) {
  return request.has("order") ? parsed(request, "order", invar::parse_order) : invar::MatrixOrder{};
}

std::optional<std::vector<std::string>> chosen_variables(const Request& request) {
  if (!request.has("vars")) return {};
  return parsed(request, "vars", invar::parse_variables);
}

std::optional<invar::Exponent> chosen_max_degree(const Request& request) {
  return request.number("max-degree", invar::limits::degree);
}

}  // namespace cli

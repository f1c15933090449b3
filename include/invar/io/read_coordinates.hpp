#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/bracket/coordinates.hpp>
#include <invar/io/read_polynomials.hpp>

// Polynomials in the coordinates of points, from text.
namespace invar {

/// A polynomial in coordinates, and the points that its variables belong to.
struct CoordinatePolynomial {
  BracketRing<> points;
  Polynomial<DynamicRing<Rationals>> polynomial;  ///< Its variables go point by point.
};

/// Reads a polynomial in x3_1 or x31 (coordinate 1 of the point 3), in a1, a2, b1, ... (of the
/// points a, b, ...), or in x1, y1, z1, w1, x2, ... (of the points 1, 2, ...). The rank is by
/// default the last coordinate that occurs. @throws InputError on other variables.
[[nodiscard]] inline CoordinatePolynomial parse_coordinates(std::string_view text,
                                                            std::optional<std::size_t> rank = {}) {
  const std::vector<std::string> variables = PolynomialText{text}.variables(Rationals{});
  const std::string axes = "xyzw";
  const auto all = [&](const auto& test) {
    return std::all_of(variables.begin(), variables.end(), test);
  };
  const bool only_x = all([](const std::string& name) { return name[0] == 'x'; });
  const bool by_axis = !only_x && all([&](const std::string& name) {
    return axes.find(name[0]) < 4 && name.find_first_not_of("0123456789", 1) == std::string::npos;
  });
  std::vector<std::pair<std::string, std::size_t>> places;
  std::vector<std::string> points;
  std::size_t last = 1;
  for (const std::string& name : variables) {
    std::size_t cut = name.find_last_not_of("0123456789") + 1;
    if (only_x && cut == 1 && name.size() == 3) cut = 2;
    std::string point =
        by_axis ? name.substr(1) : name.substr(0, cut - (name[cut - 1] == '_' ? 1 : 0));
    if (only_x && point.size() > 1 && detail::is_digit(point[1])) point.erase(0, 1);
    std::size_t axis = by_axis ? axes.find(name[0]) + 1 : 0;
    if (!by_axis && cut < name.size() && name.size() - cut < 3) axis = std::stoul(name.substr(cut));
    if (axis == 0 || axis > rank.value_or(limits::points) || point.empty())
      throw InputError{name + " is no coordinate" +
                       (rank ? " of rank " + std::to_string(*rank) : "") +
                       "; write x3_1 for the first of the point 3, or a1 for that of a"};
    last = std::max(last, axis);
    places.emplace_back(point, axis - 1);
    if (std::find(points.begin(), points.end(), point) == points.end()) points.push_back(point);
  }
  std::sort(points.begin(), points.end(), detail::natural_less);
  const BracketRing<> ring{points, rank.value_or(last)};
  std::vector<std::string> names = coordinate_names(ring);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const auto row = std::find(points.begin(), points.end(), places[i].first) - points.begin();
    names[static_cast<std::size_t>(row) * ring.rank() + places[i].second] = variables[i];
  }
  return {ring, parse_polynomial(DynamicRing<Rationals>{names}, text)};
}

}  // namespace invar

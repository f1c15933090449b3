#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include <invar/poly/series_form.hpp>

// Recognising the series of a polynomial ring or a hypersurface.
namespace invar::detail {

/// A series that is 1/prod(1 - t^d) with n degrees, or (1 - t^relation)/prod(1 - t^d) with n + 1.
struct SeriesShape {
  std::vector<std::int64_t> degrees;
  std::size_t relation = 0;
  /// The degree up to which products must be seen to be independent.
  std::size_t horizon = 0;
  /// The generator, if there is one, without which the others must be independent.
  std::optional<std::size_t> odd_one;
};

inline std::optional<SeriesShape> hypersurface_shape(const RationalSeries& series, std::size_t n) {
  std::vector<Integer> c = series.coefficients(8 * degree_sum(denominator_degrees(series)) + 16);
  SeriesShape shape;
  for (std::size_t d = 1; d < c.size(); ++d) {
    if (c[d] == -1 && shape.relation == 0) over_factor(c, shape.relation = d);
    for (; c[d] > 0 && shape.degrees.size() <= n; times_factor(c, d))
      shape.degrees.push_back(static_cast<std::int64_t>(d));
    if (c[d] != 0) return {};
  }
  std::vector<Integer> top(shape.relation + 1);
  top.back() = -1;
  top[0] = 1;
  if (n == 0 || shape.degrees.size() != (shape.relation == 0 ? n : n + 1) ||
      RationalSeries{top, shape.degrees} != series)
    return {};
  // A relation of lower degree would be linear in a generator of half the relation's degree. That
  // is impossible if the degrees of the others have a common factor that its degree lacks.
  for (std::size_t i = 0; i < shape.degrees.size(); ++i) {
    std::int64_t common = 0;
    for (std::size_t j = 0; j < shape.degrees.size(); ++j)
      common = j == i ? common : std::gcd(common, shape.degrees[j]);
    if (2 * shape.degrees[i] == static_cast<std::int64_t>(shape.relation) &&
        shape.degrees[i] % common != 0)
      shape.odd_one = i;
  }
  shape.horizon = std::max(static_cast<std::size_t>(shape.degrees.back()),
                           shape.relation == 0 || shape.odd_one ? 0 : shape.relation - 1);
  return shape;
}

}  // namespace invar::detail

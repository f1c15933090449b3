#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>

#include <invar/core/run.hpp>
#include <invar/poly/series.hpp>

// The plethystic logarithm of a series.
namespace invar {

/// The nonzero a[d], up to a total degree, for which the series is the product of the
/// (1 - t^d)^-a[d]. The first positive ones count generators and the first negative ones relations,
/// until the two overlap. Complexity: quadratic in the number of terms.
/// @throws InputError unless the series starts with 1.
[[nodiscard]] inline RationalSeries::Numerator plethystic_logarithm(const RationalSeries& series,
                                                                    std::uint64_t bound,
                                                                    const Run& run = {}) {
  detail::check_limit("the number of terms", bound, limits::series_terms);
  const auto total = [](const Multidegree& d) {
    return std::accumulate(d.begin(), d.end(), std::int64_t{0});
  };
  RationalSeries::Numerator h = series.expansion(bound, run);
  if (h.empty() || total(h.begin()->first) != 0 || h.begin()->second != 1)
    throw InputError{"the plethystic logarithm needs a series that starts with 1"};
  h.erase(h.begin());
  // With E the operator that multiplies a term by its degree, c = E(h)/h is the sum of the
  // |d| a[d] t^(k d). New terms land ahead of the one in hand.
  RationalSeries::Numerator c;
  for (const auto& [degree, value] : h) c[degree] = value * total(degree);
  const auto subtract = [&](Multidegree at, const Multidegree& step, const Integer& value) {
    for (std::size_t i = 0; i < at.size(); ++i) at[i] += step[i];
    c[at] -= value;
  };
  const auto last = static_cast<std::int64_t>(bound);
  for (const auto& [degree, value] : c) {
    run.check();
    for (const auto& [step, factor] : h)
      if (value != 0 && total(degree) + total(step) <= last) subtract(degree, step, value * factor);
  }
  for (auto& [degree, value] : c) {
    Multidegree multiple = degree;
    while (value != 0 && total(multiple) + total(degree) <= last) {
      subtract(multiple, degree, value);
      for (std::size_t i = 0; i < degree.size(); ++i) multiple[i] += degree[i];
    }
    value /= total(degree);
  }
  std::erase_if(c, [](const auto& term) { return term.second == 0; });
  return c;
}

}  // namespace invar

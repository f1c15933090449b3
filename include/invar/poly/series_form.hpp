#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/poly/series.hpp>

// Choosing the denominator of a series in one variable.
namespace invar {
namespace detail {

/// For each k, the order of the pole at the primitive k-th roots of unity.
using Poles = std::map<std::uint64_t, std::size_t>;

/// Degrees d such that the product of the 1 - t^d has all these poles. There are `count` of them
/// where that is enough for the poles of highest order.
inline std::vector<std::int64_t> covering_degrees(const Poles& poles, std::size_t count) {
  std::vector<std::int64_t> degrees;
  for (auto pole = poles.rbegin(); pole != poles.rend(); ++pole) {
    const auto k = static_cast<std::int64_t>(pole->first);
    auto have = static_cast<std::size_t>(
        std::count_if(degrees.begin(), degrees.end(), [&](std::int64_t d) { return d % k == 0; }));
    for (; have < pole->second; ++have) {
      std::int64_t* best = nullptr;
      for (std::int64_t& d : degrees)
        if (d % k != 0 && (best == nullptr || std::lcm(d, k) < std::lcm(*best, k))) best = &d;
      if (degrees.size() < count || best == nullptr || std::lcm(*best, k) > 64 * k)
        degrees.push_back(k);
      else
        *best = std::lcm(*best, k);
    }
  }
  std::sort(degrees.begin(), degrees.end());
  return degrees;
}

/// The series with these first coefficients over these factors.
/// @pre The numerator's degree is below the number of coefficients.
inline RationalSeries series_over(std::vector<Integer> coefficients,
                                  const std::vector<std::int64_t>& degrees, const Run& run = {}) {
  for (const std::int64_t d : degrees) {
    run.check();
    times_factor(coefficients, static_cast<std::size_t>(d));
  }
  return {coefficients, degrees};
}

inline std::size_t degree_sum(const std::vector<std::int64_t>& degrees) {
  return static_cast<std::size_t>(std::accumulate(degrees.begin(), degrees.end(), std::int64_t{0}));
}

inline std::vector<std::int64_t> denominator_degrees(const RationalSeries& series) {
  std::vector<std::int64_t> degrees;
  for (const Multidegree& factor : series.denominator()) degrees.push_back(factor[0]);
  return degrees;
}

inline std::vector<Integer> dense_numerator(const RationalSeries& series) {
  std::vector<Integer> top;
  for (const auto& [degree, value] : series.numerator()) {
    top.resize(static_cast<std::size_t>(degree[0]) + 1);
    top.back() = value;
  }
  return top;
}

/// Divides by the k-th cyclotomic polynomial, up to its sign, if that leaves no remainder.
inline bool divide_by_cyclotomic(std::vector<Integer>& top, std::uint64_t k) {
  const std::size_t phi = euler_phi(k);
  if (top.size() <= phi) return false;
  std::vector<Integer> c = top;
  for (const std::uint64_t d : divisors(k))
    if (const int sign = moebius(k / d); sign != 0) (sign > 0 ? over_factor : times_factor)(c, d);
  if (std::any_of(c.end() - static_cast<std::ptrdiff_t>(phi), c.end(),
                  [](const Integer& x) { return x != 0; }))
    return false;
  c.resize(c.size() - phi);
  top = std::move(c);
  return true;
}

inline Poles true_poles(const RationalSeries& series, const Run& run) {
  Poles poles;
  for (const std::int64_t d : denominator_degrees(series))
    for (const std::uint64_t k : divisors(static_cast<std::uint64_t>(d))) ++poles[k];
  std::vector<Integer> top = dense_numerator(series);
  for (auto& [k, order] : poles)
    for (; order > 0 && divide_by_cyclotomic(top, k); --order) run.check();
  return poles;
}

/// A coefficient of a Hilbert series; at most 2^62.
inline std::size_t as_dimension(const Integer& c) {
  if (c < 0) throw InputError{"a Hilbert series has no negative coefficient"};
  return std::min(c, Integer{1} << 62).convert_to<std::size_t>();
}

inline std::size_t dimension_in(const RationalSeries& series, Exponent degree) {
  return as_dimension(series.coefficients(std::size_t{degree} + 1).back());
}

inline bool has_no_negative_term(const RationalSeries& series) {
  return std::all_of(series.numerator().begin(), series.numerator().end(),
                     [](const auto& term) { return term.second > 0; });
}

}  // namespace detail

/// The same series over small factors, one for each order of its pole at 1, and if a short search
/// finds such a form, with no negative term in the numerator, as a Hironaka decomposition would
/// give. The form proves nothing about the degrees of primary invariants.
/// A series in several variables only loses the factors that cancel.
[[nodiscard]] inline RationalSeries simplified(const RationalSeries& series, const Run& run = {}) {
  if (series.variable_count() != 1 || series.numerator().empty()) return series.cancelled();
  const std::size_t given = detail::degree_sum(detail::denominator_degrees(series));
  const auto top = static_cast<std::size_t>(series.numerator().rbegin()->first[0]);
  if (given + top > 20'000) return series;
  detail::Poles poles = detail::true_poles(series, run);
  const std::vector<std::int64_t> least = detail::covering_degrees(poles, poles[1]);
  const std::vector<Integer> known = series.coefficients(top + 4 * detail::degree_sum(least) + 1);
  const auto over = [&](const std::vector<std::int64_t>& degrees) {
    const auto length = static_cast<std::ptrdiff_t>(top + detail::degree_sum(degrees) + 1 - given);
    return detail::series_over({known.begin(), known.begin() + length}, degrees, run);
  };
  // Multiplies one degree at a time, least product first.
  std::set<std::pair<Integer, std::vector<std::int64_t>>> queue{{1, least}};
  const std::size_t attempts =
      std::min<std::size_t>(400, 1'000'000 / (1 + known.size() * least.size()));
  for (std::size_t attempt = 0; attempt <= attempts && !queue.empty(); ++attempt) {
    const auto [growth, degrees] = queue.extract(queue.begin()).value();
    RationalSeries candidate = over(degrees);
    if (detail::has_no_negative_term(candidate)) return candidate;
    for (std::size_t i = 0; i < degrees.size() && attempts > 0; ++i)
      for (const std::int64_t factor : {2, 3, 5, 7}) {
        std::vector<std::int64_t> next = degrees;
        next[i] *= factor;
        std::sort(next.begin(), next.end());
        if (detail::degree_sum(next) <= 4 * detail::degree_sum(least))
          queue.emplace(growth * factor, std::move(next));
      }
  }
  return detail::has_no_negative_term(series) && series.denominator().size() <= least.size()
             ? series
             : over(least);
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <vector>

#include <invar/poly/series_form.hpp>
#include <invar/series/detail/class_sums.hpp>

// Molien's formula for the invariants, in one variable.
namespace invar::detail {

/// Notes the poles of one element's term: how often each primitive root of each order occurs.
inline void raise_poles(Poles& poles, const Poles& element) {
  for (const auto& [k, order] : element) poles[k] = std::max(poles[k], order);
}

/// The degrees of the elementary symmetric polynomials of each orbit.
inline std::vector<std::int64_t> elementary_degrees(const PermutationGroup& group) {
  std::vector<std::int64_t> degrees;
  for (const Indices& orbit : group.orbits())
    for (std::size_t d = 1; d <= orbit.size(); ++d) degrees.push_back(static_cast<std::int64_t>(d));
  return degrees;
}

/// The first coefficients of the average of the product of the 1/(1 - t^length).
inline std::vector<Integer> cycle_coefficients(const std::map<std::vector<Indices>, Integer>& index,
                                               const Integer& order, std::size_t count,
                                               const Run& run) {
  run.reserve(100.0 * static_cast<double>(count));
  std::vector<Integer> sum(count);
  for (const auto& [type, weight] : index) {
    std::vector<Integer> term(count);
    if (count > 0) term[0] = weight;
    for (const Indices& lengths : type)
      for (const std::uint32_t length : lengths) {
        run.check();
        over_factor(term, length);
      }
    for (std::size_t i = 0; i < count; ++i) sum[i] += term[i];
  }
  for (Integer& c : sum) c /= order;
  return sum;
}

/// The series over the elementary symmetric polynomials, or for many variables over less.
inline RationalSeries raw_molien(const PermutationGroup& group, const Run& run) {
  const std::size_t n = group.variable_count();
  std::vector<std::int64_t> degrees = elementary_degrees(group);
  if (is_young_or_even_half(group)) {  // the secondaries are 1 and the product of the differences
    RationalSeries::Numerator top{{{0}, 1}};
    if (young_index(group) == 2) top[{static_cast<std::int64_t>(degree_sum(degrees) - n)}] = 1;
    return {1, top, RationalSeries{{}, degrees}.denominator()};
  }
  const auto index = cycle_index(group, {iota(n)}, run);
  if (n > 30) {
    Poles poles;
    for (const auto& entry : index) {
      Poles own;
      for (const std::uint32_t length : entry.first[0])
        for (const std::uint64_t k : divisors(length)) ++own[k];
      raise_poles(poles, own);
    }
    degrees = covering_degrees(poles, n);
  }
  return series_over(cycle_coefficients(index, group.order(), degree_sum(degrees), run), degrees,
                     run);
}

/// The first coefficients of the average of 1/det(1 - t g), from primes that have the eigenvalues.
inline std::vector<Integer> spectral_coefficients(const Spectra& spectra, std::size_t n,
                                                  const Integer& order, std::size_t count,
                                                  const Run& run) {
  run.reserve(100.0 * static_cast<double>(count));
  const auto term = [&](const PrimeField<>& k, std::uint64_t zeta,
                        const std::vector<Indices>& parts) {
    std::vector<std::uint64_t> c(count);
    if (count > 0) c[0] = 1;
    over_determinant(k, zeta, parts[0], c, run);
    return c;
  };
  return class_average(spectra, order, binomial(n + count, n), term, run);
}

inline Poles spectral_poles(const Spectra& spectra) {
  Poles poles;
  for (const auto& entry : spectra.classes) {
    std::map<std::uint64_t, std::size_t> times;
    for (const Indices& part : entry.first)
      for (const std::uint32_t a : part) ++times[a];
    for (const auto& [a, order] : times)
      raise_poles(poles, {{spectra.exponent / std::gcd(a, spectra.exponent), order}});
  }
  return poles;
}

template <Field F>
RationalSeries raw_molien(const MatrixGroup<F>& group, const Run& run) {
  check_non_modular(group.field(), group.order(), "Molien's formula for matrices");
  const std::size_t n = group.variable_count();
  const Spectra found = spectra(group, {iota(n)}, run);
  const std::vector<std::int64_t> degrees = covering_degrees(spectral_poles(found), n);
  return series_over(spectral_coefficients(found, n, group.order(), degree_sum(degrees), run),
                     degrees, run);
}

template <Field F, FiniteGroup<F> G>
RationalSeries ring_series(const F& k, const G& group, const Run& run) {
  return simplified(with_group(k, group, run, [&](const auto& g) { return raw_molien(g, run); }),
                    run);
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include <invar/field/reduction.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/spectra.hpp>
#include <invar/poly/series_form.hpp>

namespace invar {
namespace detail {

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
  const Integer bound = binomial(n + count, n);
  Remainders result;
  for (std::uint64_t p = limits::prime; result.modulus() <= bound;) {
    p = previous_prime(p, spectra.exponent);
    const PrimeField<> k{p};
    const std::uint64_t zeta = root_of_unity_mod(spectra.exponent, p);
    const std::uint64_t share = k.inv(residue(order, p));
    std::vector<std::uint64_t> sum(count);
    for (const auto& [eigenvalues, size] : spectra.classes) {
      run.check();
      std::vector<std::uint64_t> term(count);
      if (count > 0) term[0] = k.mul(share, residue(size, p));
      for (const Indices& part : eigenvalues)
        for (const std::uint32_t a : part) {
          const std::uint64_t root = power(k, zeta, a);
          for (std::size_t i = 1; i < count; ++i)
            term[i] = k.add(term[i], k.mul(root, term[i - 1]));
        }
      for (std::size_t i = 0; i < count; ++i) sum[i] = k.add(sum[i], term[i]);
    }
    result.add(p, sum);
  }
  return result.values();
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

}  // namespace detail

/// The series whose coefficient of t^d is the dimension of the invariants of degree d, by Molien's
/// formula. It lists at most a few cosets of a stabiliser, never the group. For permutations it
/// holds in every characteristic.
/// @throws InputError for other matrices, if the characteristic divides the order.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries molien_series(const F& k, const G& group, const Run& run = {}) {
  return simplified(
      detail::with_group(k, group, run, [&](const auto& g) { return detail::raw_molien(g, run); }),
      run);
}

/// One coefficient of the Molien series of a small permutation group, from all its elements. It
/// works at compile time: molien_coefficient(closure({{1, 2, 3, 0}}), 4).
/// @throws LimitError if the sum passes 64 bits.
[[nodiscard]] constexpr std::uint64_t molien_coefficient(const std::vector<Permutation>& elements,
                                                         std::size_t degree) {
  if (elements.empty()) throw InputError{"a group has at least one element"};
  const auto add = [](std::uint64_t& sum, std::uint64_t term) {
    detail::check_limit("a count of monomials", term, ~sum);
    sum += term;
  };
  std::uint64_t total = 0;
  for (const Permutation& g : elements) {
    std::vector<std::uint64_t> fixed(degree + 1, 0);
    fixed[0] = 1;
    g.for_each_cycle([&](std::uint32_t /*start*/, std::uint32_t length) {
      for (std::size_t d = length; d <= degree; ++d) add(fixed[d], fixed[d - length]);
    });
    add(total, fixed[degree]);
  }
  return total / elements.size();
}

}  // namespace invar

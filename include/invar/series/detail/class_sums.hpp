#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <variant>
#include <vector>

#include <invar/field/detail/primes.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/detail/spectra.hpp>
#include <invar/linear/detail/remainders.hpp>

// Exact averages over a group of functions of the eigenvalues.
namespace invar::detail {

template <Field F>
Spectra spectra_of(const AnyFiniteGroup<F>& group, const std::vector<Indices>& parts,
                   const Run& run) {
  if (const auto* matrices = std::get_if<1>(&group)) {
    check_non_modular(matrices->field(), matrices->order(), "Molien's formula for matrices");
    return spectra(*matrices, parts, run);
  }
  const auto index = cycle_index(std::get<0>(group), parts, run);
  Spectra result;
  for (const auto& entry : index)
    for (const Indices& lengths : entry.first)
      for (const std::uint32_t length : lengths) {
        result.exponent = std::lcm<std::uint64_t>(result.exponent, length);
        check_limit("the exponent of the group", result.exponent, std::uint64_t{1} << 31);
      }
  for (const auto& [type, count] : index) {
    std::vector<Indices> eigenvalues(parts.size());
    for (std::size_t b = 0; b < parts.size(); ++b)
      for (const std::uint32_t length : type[b])
        for (std::uint32_t i = 0; i < length; ++i)
          eigenvalues[b].push_back(static_cast<std::uint32_t>(result.exponent / length * i));
    result.classes.emplace_back(std::move(eigenvalues), count);
  }
  return result;
}

inline std::uint64_t trace_of(const PrimeField<>& k, std::uint64_t zeta, const Indices& exponents) {
  std::uint64_t sum = 0;
  for (const std::uint32_t a : exponents) sum = k.add(sum, power(k, zeta, a));
  return sum;
}

/// A list of numbers for one class, modulo a prime in which zeta has the group's exponent as its
/// order, from the eigenvalues of each part.
using ClassFunction = std::function<std::vector<std::uint64_t>(
    const PrimeField<>& k, std::uint64_t zeta, const std::vector<Indices>& eigenvalues)>;

/// The average over the group. @pre Its entries are integers of at most `bound` in size.
inline std::vector<Integer> class_average(const Spectra& spectra, const Integer& order,
                                          const Integer& bound, const ClassFunction& function,
                                          const Run& run) {
  Remainders sums;
  for (Primes primes{limits::prime, spectra.exponent}; sums.modulus() <= 2 * bound + 1;) {
    const PrimeField<> k = primes.next();
    const std::uint64_t p = k.characteristic();
    const std::uint64_t zeta = root_of_unity_mod(spectra.exponent, p);
    const std::uint64_t share = k.inv(residue(order, p));
    std::vector<std::uint64_t> sum;
    for (const auto& [eigenvalues, count] : spectra.classes) {
      run.check();
      const std::vector<std::uint64_t> term = function(k, zeta, eigenvalues);
      const std::uint64_t weight = k.mul(share, residue(count, p));
      sum.resize(term.size());
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = k.add(sum[i], k.mul(weight, term[i]));
    }
    sums.add(p, sum);
  }
  std::vector<Integer> values = sums.values();
  for (Integer& c : values)
    if (2 * c > sums.modulus()) c -= sums.modulus();
  return values;
}

/// Divides the first coefficients of a series by det(1 - t g).
inline void over_determinant(const PrimeField<>& k, std::uint64_t zeta, const Indices& eigenvalues,
                             std::vector<std::uint64_t>& c, const Run& run) {
  for (const std::uint32_t a : eigenvalues) {
    if (c.size() > 1000) run.check();
    const std::uint64_t root = power(k, zeta, a);
    for (std::size_t i = 1; i < c.size(); ++i) c[i] = k.add(c[i], k.mul(root, c[i - 1]));
  }
}

}  // namespace invar::detail

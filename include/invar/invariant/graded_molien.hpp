#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/representation.hpp>

// Molien series with a target or several degrees, and inner products of characters.
namespace invar {

template <Field F>
struct MolienOptions {
  /// Count equivariants into the same representation, unless there is a target.
  bool equivariant = false;
  /// Count equivariants into this. For relative invariants see character_target.
  std::optional<Representation<F>> target = {};
  /// One variable t1, t2, ... for each of variable_blocks().
  bool multigraded = false;
};

/// The finest partition of the variables whose spans the group keeps, by their least variables.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] std::vector<std::vector<std::uint32_t>> variable_blocks(const F& k, const G& group,
                                                                      const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  if (own.index() == 0) return std::get<0>(own).orbits();
  return detail::variable_blocks(k, variable_count(own), std::get<1>(own).generators());
}

namespace detail {

inline Indices index_span(std::size_t first, std::size_t count) {
  Indices all = iota(count);
  for (std::uint32_t& i : all) i += static_cast<std::uint32_t>(first);
  return all;
}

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

/// The first coefficients of the product of the 1 - t^d, over det(1 - t g).
inline std::vector<std::uint64_t> class_numerator(const PrimeField<>& k, std::uint64_t zeta,
                                                  const Indices& eigenvalues,
                                                  const std::vector<std::int64_t>& degrees) {
  std::vector<std::uint64_t> c(degree_sum(degrees) - eigenvalues.size() + 1);
  c[0] = 1;
  for (const std::int64_t d : degrees)
    for (auto step = static_cast<std::size_t>(d), i = c.size(); i-- > step;)
      c[i] = k.sub(c[i], c[i - step]);
  for (const std::uint32_t a : eigenvalues) {
    const std::uint64_t root = power(k, zeta, a);
    for (std::size_t i = 1; i < c.size(); ++i) c[i] = k.add(c[i], k.mul(root, c[i - 1]));
  }
  return c;
}

/// The average of the traces on the parts after the first `graded`, over the det(1 - t[b] g) of
/// these.
inline RationalSeries graded_average(const Spectra& spectra, std::size_t graded,
                                     const Integer& order, const Run& run) {
  const std::vector<Indices>& sample = spectra.classes[0].first;
  std::vector<std::vector<std::int64_t>> degrees;
  std::vector<std::size_t> lengths;
  std::vector<Multidegree> factors;
  std::size_t size = 1;
  Integer bound = 2;
  for (std::size_t b = 0; b < sample.size(); ++b) {
    const std::size_t n = sample[b].size();
    bound *= n;
    if (b >= graded) continue;
    Spectra own{spectra.exponent, {}};
    for (const auto& entry : spectra.classes)
      own.classes.emplace_back(std::vector<Indices>{entry.first[b]}, 1);
    degrees.push_back(covering_degrees(spectral_poles(own), n));
    for (const std::int64_t d : degrees[b]) factors.emplace_back(graded)[b] = d;
    lengths.push_back(degree_sum(degrees[b]) - n + 1);
    check_limit("the number of terms", size *= lengths[b], limits::series_terms);
    bound *= binomial(n + lengths[b], n) << degrees[b].size();
  }
  Remainders sums;
  for (std::uint64_t p = limits::prime; sums.modulus() <= bound;) {
    p = previous_prime(p, spectra.exponent);
    const PrimeField<> k{p};
    const std::uint64_t zeta = root_of_unity_mod(spectra.exponent, p);
    std::vector<std::uint64_t> sum(size);
    for (const auto& [eigenvalues, count] : spectra.classes) {
      run.check();
      std::vector<std::uint64_t> term{k.mul(residue(count, p), k.inv(residue(order, p)))};
      for (std::size_t b = graded; b < eigenvalues.size(); ++b)
        term[0] = k.mul(term[0], trace_of(k, zeta, eigenvalues[b]));
      for (std::size_t b = 0; b < graded; ++b) {
        std::vector<std::uint64_t> wider;
        for (const std::uint64_t c : class_numerator(k, zeta, eigenvalues[b], degrees[b]))
          for (const std::uint64_t x : term) wider.push_back(k.mul(c, x));
        term = std::move(wider);
      }
      for (std::size_t i = 0; i < size; ++i) sum[i] = k.add(sum[i], term[i]);
    }
    sums.add(p, sum);
  }
  RationalSeries::Numerator top;
  for (std::size_t i = 0; i < size; ++i) {
    const Integer& c = sums.values()[i];
    if (c == 0) continue;
    Multidegree degree;
    for (std::size_t b = 0, rest = i; b < graded; rest /= lengths[b++])
      degree.push_back(static_cast<std::int64_t>(rest % lengths[b]));
    top[degree] = 2 * c > sums.modulus() ? c - sums.modulus() : c;
  }
  return {graded, std::move(top), std::move(factors)};
}

/// For a module over the invariants, the denominator of their series is the natural one.
inline RationalSeries tidied(const RationalSeries& series, const RationalSeries& of_ring,
                             const Run& run) {
  const std::optional<RationalSeries> same = series.over(of_ring.denominator());
  return same && has_no_negative_term(*same) ? *same : simplified(series, run);
}

}  // namespace detail

/// Molien's series for equivariants or relative invariants, or in several degrees. It holds in
/// every characteristic if the group and the target consist of permutations.
/// @throws InputError otherwise in the modular case, and if the target is no representation.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries graded_molien_series(const F& k, const G& group,
                                                  const MolienOptions<F>& options,
                                                  const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  const std::size_t n = variable_count(own);
  std::vector<detail::Indices> parts{detail::iota(n)};
  if (options.multigraded) parts = variable_blocks(k, own, run);
  const std::size_t graded = parts.size();
  detail::Spectra spectra;
  if (options.target) {
    const detail::TargetedGroup<F> both{k, own, options.target, run};
    parts.push_back(detail::index_span(n, both.length));
    spectra = detail::spectra_of(both.joint, parts, run);
  } else {
    spectra = detail::spectra_of(own, parts, run);
    for (std::size_t c = 0; c < spectra.classes.size() && options.equivariant; ++c) {
      detail::Indices inverses;
      for (const detail::Indices& part : spectra.classes[c].first)
        for (const std::uint32_t a : part)
          inverses.push_back(static_cast<std::uint32_t>(spectra.exponent - a));
      spectra.classes[c].first.push_back(std::move(inverses));
    }
  }
  const RationalSeries series = detail::graded_average(spectra, graded, order(own), run);
  if (graded > 1) return series.cancelled();
  return detail::tidied(series, molien_series(k, own, run), run);
}

/// The inner product of the characters of two representations: the dimension of the space of
/// equivariant linear maps between them.
/// @throws InputError if one is no representation, or in the modular case.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] Integer character_inner_product(const F& k, const G& group,
                                              const Representation<F>& a,
                                              const Representation<F>& b, const Run& run = {}) {
  const detail::TargetedGroup<F> first{k, group, a, run};
  detail::check_non_modular(k, order(first.group), "an inner product of characters");
  const detail::TargetedGroup<F> second{k, first.joint, b, run};
  const detail::Spectra spectra = detail::spectra_of(
      second.joint,
      {detail::iota(first.variables), detail::index_span(first.variables, first.length),
       detail::index_span(second.variables, second.length)},
      run);
  const PrimeField<> field{detail::previous_prime(limits::prime, spectra.exponent)};
  const std::uint64_t p = field.characteristic();
  const std::uint64_t zeta = detail::root_of_unity_mod(spectra.exponent, p);
  std::uint64_t sum = 0;
  for (const auto& [eigenvalues, count] : spectra.classes) {
    const std::uint64_t product =
        field.mul(detail::trace_of(field, zeta, eigenvalues[1]),
                  detail::trace_of(field, field.inv(zeta), eigenvalues[2]));
    sum = field.add(sum, field.mul(product, detail::residue(count, p)));
  }
  return field.mul(sum, field.inv(detail::residue(order(first.group), p)));
}

/// How often a representation occurs in another. @pre It is irreducible over the field.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] Integer multiplicity(const F& k, const G& group, const Representation<F>& irreducible,
                                   const Representation<F>& whole, const Run& run = {}) {
  return character_inner_product(k, group, irreducible, whole, run) /
         character_inner_product(k, group, irreducible, irreducible, run);
}

}  // namespace invar

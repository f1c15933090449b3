#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/group/representation.hpp>
#include <invar/series/detail/molien_sum.hpp>

// Molien's formula with a target or several degrees.
namespace invar {

template <Field F>
struct MolienOptions {
  /// Count equivariants into the same representation, unless there is a target.
  bool equivariant = false;
  /// Count equivariants into this. For relative invariants see character_target.
  std::optional<Representation<F>> target = {};
  /// One variable t1, t2, ... for each of variable_blocks().
  bool multigraded = false;
  /// In place of `target`: see EquivariantOptions::target_action.
  std::optional<Action<F>> target_action = {};
  /// If given, a multigraded series has a variable for each of these, whose spans the group must
  /// keep.
  std::vector<VariableBlock> blocks = {};
  /// In the modular case, throw LimitError where the closed form would take long.
  bool quick = false;
};

namespace detail {

/// The given blocks, or if there are none the finest. @throws InputError unless those refine them.
inline std::vector<Indices> coarsened(std::vector<Indices> finest,
                                      const std::vector<VariableBlock>& blocks) {
  if (blocks.empty()) return finest;
  std::vector<Indices> parts;
  std::size_t count = 0;
  for (const VariableBlock& block : blocks) {
    if (block.first != count || block.size == 0)
      throw InputError{"the blocks must follow each other"};
    parts.push_back(iota(block.size, block.first));
    count += block.size;
  }
  for (const Indices& part : finest) {
    count -= part.size();
    for (const VariableBlock& block : blocks)
      if (*std::min_element(part.begin(), part.end()) < block.first &&
          *std::max_element(part.begin(), part.end()) >= block.first)
        throw InputError{"the group mixes the block " + block.name + " with another"};
  }
  if (count != 0) throw InputError{"the blocks must cover the variables"};
  return parts;
}

/// The first coefficients of the product of the 1 - t^d, over det(1 - t g).
inline std::vector<std::uint64_t> class_numerator(const PrimeField<>& k, std::uint64_t zeta,
                                                  const Indices& eigenvalues,
                                                  const std::vector<std::int64_t>& degrees,
                                                  const Run& run) {
  std::vector<std::uint64_t> c(degree_sum(degrees) - eigenvalues.size() + 1);
  c[0] = 1;
  for (const std::int64_t d : degrees)
    for (auto step = static_cast<std::size_t>(d), i = c.size(); i-- > step;)
      c[i] = k.sub(c[i], c[i - step]);
  over_determinant(k, zeta, eigenvalues, c, run);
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
  Integer bound = 1;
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
  const auto numerator = [&](const PrimeField<>& k, std::uint64_t zeta,
                             const std::vector<Indices>& eigenvalues) {
    std::vector<std::uint64_t> term{1};
    for (std::size_t b = graded; b < eigenvalues.size(); ++b)
      term[0] = k.mul(term[0], trace_of(k, zeta, eigenvalues[b]));
    for (std::size_t b = 0; b < graded; ++b) {
      std::vector<std::uint64_t> wider;
      for (const std::uint64_t c : class_numerator(k, zeta, eigenvalues[b], degrees[b], run))
        for (const std::uint64_t x : term) wider.push_back(k.mul(c, x));
      term = std::move(wider);
    }
    return term;
  };
  const std::vector<Integer> sums = class_average(spectra, order, bound, numerator, run);
  RationalSeries::Numerator top;
  for (std::size_t i = 0; i < size; ++i) {
    if (sums[i] == 0) continue;
    Multidegree degree;
    for (std::size_t b = 0, rest = i; b < graded; rest /= lengths[b++])
      degree.push_back(static_cast<std::int64_t>(rest % lengths[b]));
    top[degree] = sums[i];
  }
  return {graded, std::move(top), std::move(factors)};
}

/// For a module over the invariants, the denominator of their series is the natural one.
inline RationalSeries tidied(const RationalSeries& series, const RationalSeries& of_ring,
                             const Run& run) {
  const std::optional<RationalSeries> same = series.over(of_ring.denominator());
  return same && has_no_negative_term(*same) ? *same : simplified(series, run);
}

template <Field F>
RationalSeries graded_series(const F& k, const AnyFiniteGroup<F>& own,
                             const MolienOptions<F>& options, const Run& run) {
  const std::size_t n = variable_count(own);
  std::vector<Indices> parts{iota(n)};
  if (options.multigraded) parts = coarsened(blocks_of(k, own), options.blocks);
  const std::size_t graded = parts.size();
  Spectra spectra;
  if (const auto target = target_images(options.target, options.target_action)) {
    const TargetedGroup<F> both{k, own, target, run};
    parts.push_back(iota(both.length, n));
    spectra = spectra_of(both.joint, parts, run);
  } else {
    spectra = spectra_of(own, parts, run);
    for (std::size_t c = 0; c < spectra.classes.size() && options.equivariant; ++c) {
      Indices inverses;
      for (const Indices& part : spectra.classes[c].first)
        for (const std::uint32_t a : part)
          inverses.push_back(static_cast<std::uint32_t>(spectra.exponent - a));
      spectra.classes[c].first.push_back(std::move(inverses));
    }
  }
  const RationalSeries series = graded_average(spectra, graded, order(own), run);
  if (graded > 1) return series.cancelled();
  return tidied(series, ring_series(k, own, run), run);
}

}  // namespace detail

}  // namespace invar

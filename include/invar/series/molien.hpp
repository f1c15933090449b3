#pragma once

#include <cstdint>
#include <vector>

#include <invar/series/graded_molien.hpp>

// The Molien series of a finite group.
namespace invar {

/// The finest partition of the variables whose spans the group keeps, by their least variables.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] std::vector<std::vector<std::uint32_t>> variable_blocks(const F& k, const G& group,
                                                                      const Run& run = {}) {
  return detail::blocks_of(k, detail::own_group(k, group, run));
}

/// The series whose coefficient of t^d is the dimension of the invariants of degree d, or of what
/// the options name, by Molien's formula. It lists at most a few cosets of a stabiliser, never the
/// group. It holds in every characteristic if the group and the target consist of permutations.
/// @throws InputError otherwise if the characteristic divides the order, where hilbert_series
/// serves; and if the target is no representation.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries molien_series(const F& k, const G& group,
                                           const MolienOptions<F>& options = {},
                                           const Run& run = {}) {
  if (!options.equivariant && !options.target && !options.target_action && !options.multigraded)
    return detail::ring_series(k, group, run);
  return detail::graded_series(k, detail::own_group(k, group, run), options, run);
}

}  // namespace invar

#pragma once

#include <invar/invariant/detail/primary/primary_choice.hpp>

// Primary and secondary invariants of a finite group.
namespace invar {
namespace detail {

template <Field F>
auto FiniteSpace<F>::decomposition(const HironakaOptions<Plain>& options)
    -> HironakaDecomposition<Plain> {
  PlainDecomposition<F> result{chosen_primaries(*this, options.method, options.primaries)};
  if (modular) {
    if constexpr (!Reducible<F>) result = modular_decomposition(*this, result.primary);
  } else {
    result.series = over_degrees(series(), result.primary.degrees);
    if (options.method == PrimaryMethod::abelian && !options.primaries) {
      Eigenforms<F>{*this}.decompose(result);
    } else {
      if (result.series.numerator().size() > 1)
        result.irreducible = irreducible_secondaries(*this, result.primary, own_generators(*this));
      if (!options.irreducible_only) list_secondaries(*this, result);
    }
  }
  if (options.irreducible_only && result.cohen_macaulay) {
    result.secondary = {};
    result.factors.clear();
  }
  return result;
}

}  // namespace detail

/// Primary invariants of a finite group, in any characteristic. The default has the least product
/// of degrees, unless `optimal` says that the search could not show it.
/// @throws InputError if the method does not suit the group, or given primaries are none.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] PrimaryInvariants<R> primary_invariants(const R& ring, const G& group,
                                                      const HironakaOptions<R>& options = {},
                                                      const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  const auto found =
      chosen_primaries(space, options.method, detail::plain_list(ring, options.primaries));
  return {found.degrees, detail::in_ring(ring, found.invariants), found.optimal};
}

/// Primary and secondary invariants of a finite group, in any characteristic. If the ring is not
/// Cohen-Macaulay, the secondaries and their syzygies are always listed.
/// Complexity: Gröbner bases of the primaries modulo a prime, and dense linear algebra in their
/// quotient, whose dimension is the product of their degrees.
/// @throws InputError as primary_invariants does; LimitError beyond limits::secondaries; Stopped.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] HironakaDecomposition<R> hironaka_decomposition(
    const R& ring, const G& group, const HironakaOptions<R>& options = {}, const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  return detail::decomposition_in(ring, space, options);
}

}  // namespace invar

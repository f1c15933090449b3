#pragma once

#include <utility>

#include <invar/invariant/detail/spaces/finite_ring.hpp>

// Primary and secondary invariants of a finite group.
namespace invar {
namespace detail {

template <Field F>
PlainDecomposition<F> decomposition_of(FiniteRing<F>& setting,
                                       const HironakaOptions<DynamicRing<F>>& options) {
  PlainDecomposition<F> result{setting.primaries(options.method, options.primaries)};
  if (setting.modular) {
    if constexpr (!Reducible<F>) result = modular_decomposition(setting, result.primary);
  } else {
    result.series = over_degrees(setting.series(), result.primary.degrees);
    if (options.method == PrimaryMethod::abelian && !options.primaries) {
      Eigenforms<F>{setting}.decompose(result);
    } else {
      if (result.series.numerator().size() > 1)
        result.irreducible =
            irreducible_secondaries(setting, result.primary, setting.fundamental().invariants);
      if (!options.irreducible_only) list_secondaries(setting, result);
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
  detail::FiniteRing<FieldOf<R>> setting{ring, group, run};
  const auto found = setting.primaries(options.method, detail::plain_list(ring, options.primaries));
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
  detail::FiniteRing<FieldOf<R>> setting{ring, group, run};
  auto found = detail::decomposition_of(
      setting,
      {options.method, detail::plain_list(ring, options.primaries), options.irreducible_only});
  return {{found.primary.degrees, detail::in_ring(ring, found.primary.invariants),
           found.primary.optimal},
          {found.secondary.degrees, detail::invariants_in(ring, found.secondary.invariants)},
          {found.irreducible.degrees, detail::invariants_in(ring, found.irreducible.invariants)},
          std::move(found.factors),
          found.cohen_macaulay,
          std::move(found.syzygies),
          std::move(found.series)};
}

}  // namespace invar

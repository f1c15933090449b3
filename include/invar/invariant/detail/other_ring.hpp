#pragma once

#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/fundamental_result.hpp>
#include <invar/poly/detail/whole.hpp>

// The engines work in a DynamicRing. This takes their invariants to the ring of the user.
namespace invar::detail {

/// The same field and names, and the same order if a matrix gives it.
template <Ring R>
DynamicRing<FieldOf<R>> dynamic_ring(const R& ring) {
  if constexpr (std::same_as<R, DynamicRing<FieldOf<R>>>)
    return ring;
  else if constexpr (std::convertible_to<typename R::order_type, MatrixOrder>)
    return DynamicRing<FieldOf<R>>{ring.names(), ring.field(), ring.order()};
  else
    return DynamicRing<FieldOf<R>>{ring.names(), ring.field()};
}

template <Ring R, Field F>
std::vector<Invariant<R>> invariants_in(const R& ring,
                                        const std::vector<Invariant<DynamicRing<F>>>& list) {
  std::vector<Invariant<R>> result;
  for (const Invariant<DynamicRing<F>>& f : list) {
    const Recipe<DynamicRing<F>>& old = f.recipe();
    Recipe<R> recipe{
        static_cast<typename Recipe<R>::Kind>(old.kind),
        [ring, expand = old.expand](const Run& run) { return rescaled(ring, expand(run), 1, run); },
        {},
        old.term_bound,
        old.text,
        old.value,
        old.orbit_group,
        old.steps};
    if (old.monomial) recipe.monomial.emplace(Exponents{*old.monomial});
    result.emplace_back(std::move(recipe), f.degree());
  }
  return result;
}

template <Ring R, Field F>
FundamentalInvariants<R> fundamental_for(const R& ring,
                                         const FundamentalInvariants<DynamicRing<F>>& found) {
  return {found.degrees,  invariants_in(ring, found.invariants),
          found.complete, found.finished_degree,
          found.method,   found.prime,
          found.stopped,  found.proof,
          found.forms};
}

}  // namespace invar::detail

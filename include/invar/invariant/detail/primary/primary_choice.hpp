#pragma once

#include <optional>
#include <vector>

#include <invar/invariant/detail/modules/modular_module.hpp>
#include <invar/invariant/detail/primary/eigenforms.hpp>
#include <invar/invariant/detail/spaces/finite_search.hpp>
#include <invar/invariant/detail/spaces/invariant_space.hpp>

// Picks the way to the primaries of a finite group, which may lead through its generators.
namespace invar::detail {

/// The fundamental invariants, in the space's own ring.
template <Field F>
std::vector<Invariant<DynamicRing<F>>> own_generators(FiniteSpace<F>& space) {
  const auto found = finished_in(space).invariants;
  return space.shown == space.ring ? found : invariants_in(space.ring, found);
}

template <Field F>
PlainPrimaries<F> chosen_primaries(FiniteSpace<F>& space, PrimaryMethod method,
                                   const std::optional<Polynomials<DynamicRing<F>>>& given) {
  if (given) return checked_primaries(space, *given);
  if (method == PrimaryMethod::dade) return dade_primaries(space);
  if (method == PrimaryMethod::elementary) return elementary_primaries(space);
  if (method == PrimaryMethod::abelian) return as_primaries(space, Eigenforms<F>{space}.powers());
  if (space.modular || space.permutations() != nullptr) return least_primaries(space);
  // A polynomial ring has a series with numerator 1, and its generators are the best primaries.
  if (space.series().numerator().size() == 1 &&
      finished_in(space).degrees.size() == space.variables())
    return as_primaries(space, expand(own_generators(space), space.run));
  // In few variables the generators are cheap, while the bases of a large group are not.
  if (space.variables() <= 6 && space.order > 100)
    return least_primaries(space, own_generators(space));
  return least_primaries(space);
}

}  // namespace invar::detail

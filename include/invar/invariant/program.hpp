#pragma once

#include <algorithm>

#include <invar/invariant/invariant.hpp>
#include <invar/program/builder.hpp>

// Invariants as straight-line programs.
namespace invar {

/// Makes the value of f.expand() the next output. A chain or a long orbit sum is not expanded.
/// @throws InputError if a coefficient is no complex number.
template <Ring R>
void add_invariant(StraightLineBuilder& builder, const Invariant<R>& f, const Run& run = {}) {
  const Recipe<R>& recipe = f.recipe();
  const double n = recipe.orbit_group ? recipe.orbit_group->variable_count() : 0;
  if (recipe.orbit_group && recipe.term_bound > std::max(1000.0, n * n))
    builder.add_orbit_sum(*recipe.orbit_group, *recipe.monomial, run);
  else if (recipe.steps)
    builder.add(recipe.steps(run), run);
  else
    builder.add(f.expand(run), run);
}

}  // namespace invar

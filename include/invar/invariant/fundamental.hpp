#pragma once

#include <invar/group/concepts.hpp>
#include <invar/invariant/detail/generators/matrix_choice.hpp>
#include <invar/invariant/detail/generators/modular_ring.hpp>
#include <invar/invariant/detail/generators/permutation_choice.hpp>
#include <invar/invariant/detail/generators/recipes.hpp>
#include <invar/invariant/fundamental_result.hpp>

// Generators of the invariant ring of a finite group.
namespace invar {
namespace detail {

template <Ring R, class G>
FundamentalInvariants<R> fundamental_of(const R& ring, const G& group,
                                        const FundamentalOptions& options, const Run& run) {
  const FieldOf<R>& k = ring.field();
  check_variables(group.variable_count(), ring.variable_count());
  if (options.method == FundamentalMethod::monoid || options.method == FundamentalMethod::lie ||
      options.method == FundamentalMethod::derksen)
    throw InputError{"the method " + to_string(options.method) + " is for infinite groups"};
  if (is_plain(options.method))
    throw InputError{"the method " + to_string(options.method) +
                     " belongs to plain_fundamental_invariants"};
  if (options.method == FundamentalMethod::modular ||
      (options.method == FundamentalMethod::automatic && is_modular(k, group.order())))
    return modular_fundamental(ring, group, options, run);
  check_non_modular(k, group.order(), "the method " + to_string(options.method));
  return run_search(ring, group, options, run,
                    [&](Search& search) { find_generators(k, group, search); });
}

}  // namespace detail

/// A minimal set of homogeneous generators of the invariant ring of a finite group. Over Q and
/// number fields the work is done modulo a prime, and the generators are exact. docs/methods.md
/// describes the methods and what each result proves. If the run is stopped, the result holds the
/// degrees that were finished.
/// @throws InputError if a forced method does not apply, or is_plain.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> fundamental_invariants(
    const R& ring, const G& group, const FundamentalOptions& options = {}, const Run& run = {}) {
  return detail::with_group(ring.field(), group, run, [&](const auto& g) {
    return detail::fundamental_of(ring, g, options, run);
  });
}

}  // namespace invar

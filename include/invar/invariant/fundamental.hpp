#pragma once

#include <concepts>

// First, so that a compiler's message about a wrong order or prime starts with a short chain of
// includes.
#include <invar/field/prime_field.hpp>
#include <invar/poly/order.hpp>
// The rest.
#include <invar/field/detail/compiled.hpp>
#include <invar/group/concepts.hpp>
#include <invar/invariant/detail/other_ring.hpp>
#include <invar/invariant/fundamental_result.hpp>

#ifndef INVAR_COMPILED
#include <invar/invariant/detail/generators/finite.hpp>
#endif

// Generators of the invariant ring of a finite group.
namespace invar {

namespace detail {

// With invar::compiled these declarations are all that a program parses of the engines.
#ifdef INVAR_COMPILED
template <Field F>
struct FiniteEngines;

template <Field F>
FundamentalInvariants<DynamicRing<F>> permutation_generators(const DynamicRing<F>& ring,
                                                             const PermutationGroup& group,
                                                             const FundamentalOptions& options,
                                                             const Run& run);

template <Field F>
FundamentalInvariants<DynamicRing<F>> matrix_generators(const DynamicRing<F>& ring,
                                                        const MatrixGroup<F>& group,
                                                        const FundamentalOptions& options,
                                                        const Run& run);
#endif

INVAR_ENGINE(permutation_generators);
INVAR_ENGINE(matrix_generators);

template <class G>
concept LooksReductive = requires(const G& group) {
  group.diagonal_order();
};

// A wrong group converts to one of these, whose name the compiler then prints.
template <Field F>
struct NoGroupOverTheFieldOfTheRing {
  template <class G>
  requires(!LooksReductive<G>) NoGroupOverTheFieldOfTheRing(const G& /*group*/) {}
};

struct InfiniteGroupNeedsHeaderInvariantReductiveAndTheFieldOfTheRing {
  template <LooksReductive G>
  InfiniteGroupNeedsHeaderInvariantReductiveAndTheFieldOfTheRing(const G& /*group*/) {}
};

}  // namespace detail

/// A minimal set of homogeneous generators of the invariant ring of a finite group. Over Q and
/// number fields the work is done modulo a prime, and the generators are exact. docs/methods.md
/// describes the methods and what each result proves. If the run is stopped, the result holds the
/// degrees that were finished.
/// @throws InputError if a forced method does not apply, or is_plain.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> fundamental_invariants(
    const R& ring, const G& group, const FundamentalOptions& options = {}, const Run& run = {}) {
  using F = FieldOf<R>;
  static_assert(
      detail::CompiledField<F> || requires { sizeof(detail::FiniteEngines<F>); },
      "invar::compiled lacks this field: include <invar/compiled/definitions.hpp>");
  auto found = detail::with_group(ring.field(), group, run, [&]<class Own>(const Own& own) {
    if constexpr (std::same_as<Own, PermutationGroup>)
      return detail::permutation_generators(detail::dynamic_ring(ring), own, options, run);
    else
      return detail::matrix_generators(detail::dynamic_ring(ring), own, options, run);
  });
  if constexpr (std::same_as<R, DynamicRing<F>>)
    return found;
  else
    return detail::fundamental_for(ring, found);
}

/// The group meets neither FiniteGroup nor ReductiveAction over the field of the ring.
template <Ring R>
void fundamental_invariants(const R&, detail::NoGroupOverTheFieldOfTheRing<FieldOf<R>>,
                            const FundamentalOptions& = {}, const Run& = {}) = delete;

/// Include <invar/invariant/reductive.hpp>, and give the group over the field of the ring.
template <Ring R>
void fundamental_invariants(const R&,
                            detail::InfiniteGroupNeedsHeaderInvariantReductiveAndTheFieldOfTheRing,
                            const FundamentalOptions& = {}, const Run& = {}) = delete;

}  // namespace invar

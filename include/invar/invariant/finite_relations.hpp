#pragma once

#include <optional>
#include <string>
#include <utility>

#include <invar/algebra/relations.hpp>
#include <invar/invariant/detail/primary/primary_choice.hpp>
#include <invar/invariant/hilbert_series.hpp>
#include <invar/invariant/rewrite.hpp>

// Relations and rewriting, given a finite group.
namespace invar {

/// @throws InputError, which names the generator that moves f, unless it is invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
void require_invariant(const Polynomial<R>& f, const G& group,
                       const std::string& name = "the polynomial", const Run& run = {}) {
  detail::refuse_mover(detail::finite_mover(f, detail::own_group(f.field(), group, run), run),
                       name);
}

/// Fundamental invariants of a finite group and their minimal relations, in any characteristic.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Relations<R> relations(const R& ring, const G& group, RelationOptions options = {},
                                     const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  return detail::relations_in(ring, space, std::move(options));
}

/// An invariant in the fundamental invariants of a finite group, up to its own degree.
/// @throws InputError, which names the generator that moves f, unless it is invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const G& group,
                                   const RewriteOptions& options = {}, const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{f.ring(), group, run};
  return detail::rewriting_in(space, f, options);
}

/// The first degree in which homogeneous invariants fail to generate the invariant ring of a finite
/// group; nothing if they generate it. @throws InputError if one is not invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] std::optional<Exponent> first_missing_degree(const R& ring,
                                                           const Polynomials<R>& generators,
                                                           const G& group, const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  return detail::first_gap_in(ring, space, generators);
}

}  // namespace invar

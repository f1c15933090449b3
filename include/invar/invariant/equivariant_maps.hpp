#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/group/representation.hpp>
#include <invar/invariant/detail/spaces/finite_space.hpp>
#include <invar/invariant/detail/spaces/invariant_space.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/poly/detail/vectors.hpp>

// Equivariants of a finite group, one degree or one map at a time.
namespace invar {

namespace detail {

template <Field F>
auto FiniteSpace<F>::equivariant_basis(Exponent degree,
                                       const EquivariantOptions<Plain>& options) const
    -> std::vector<Polynomials<Plain>> {
  const TargetedGroup<F> both{field(), group, target_images(options.target, options.target_action),
                              run};
  std::vector<Polynomials<Plain>> list;
  for (const auto& f : tagged_basis(field(), both, degree, run)) list.push_back(decoded(ring, f));
  return list;
}

template <Field F>
std::optional<std::string> FiniteSpace<F>::map_mover(
    const Polynomials<Plain>& map, const EquivariantOptions<Plain>& options) const {
  const TargetedGroup<F> both{field(), group, target_images(options.target, options.target_action),
                              run};
  return finite_mover(tagged(map, both.variables, both.variables + both.length), both.joint, run);
}

}  // namespace detail

/// A basis of the maps F of one degree with F(M x) = rho(M) F(x), in any characteristic.
/// @throws InputError if the target is no representation of the group.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] std::vector<Polynomials<R>> equivariant_basis(
    const R& ring, const G& group, Exponent degree,
    const std::optional<Representation<FieldOf<R>>>& target = {}, const Run& run = {}) {
  const detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  return detail::vectors_in(ring, space.equivariant_basis(degree, {target}), run);
}

/// Whether F(M x) = rho(M) F(x) for each generator.
/// @throws InputError if the target is no representation, or has another dimension than F.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] bool is_equivariant(const Polynomials<R>& map, const G& group,
                                  const std::optional<Representation<FieldOf<R>>>& target = {},
                                  const Run& run = {}) {
  const detail::FiniteSpace<FieldOf<R>> space{detail::ring_of(map), group, run};
  return !space.map_mover(detail::in_ring(space.ring, map), {target});
}

/// @throws InputError, which names the generator at fault, unless the map is equivariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
void require_equivariant(const Polynomials<R>& map, const G& group,
                         const std::optional<Representation<FieldOf<R>>>& target = {},
                         const Run& run = {}) {
  const detail::FiniteSpace<FieldOf<R>> space{detail::ring_of(map), group, run};
  detail::refuse_mover(space.map_mover(detail::in_ring(space.ring, map), {target}), "the map",
                       "equivariant");
}

/// The average of rho(M)^-1 F(M x): the projection onto the equivariants.
/// @throws InputError if the characteristic divides the order.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> equivariant_reynolds(
    const Polynomials<R>& map, const G& group,
    const std::optional<Representation<FieldOf<R>>>& target = {}, const Run& run = {}) {
  if (map.empty()) throw InputError{"a vector needs a component"};
  const detail::TargetedGroup<FieldOf<R>> both{map[0].field(), group, target, run};
  return detail::decoded(
      map[0].ring(),
      reynolds(detail::tagged(map, both.variables, both.variables + both.length), both.joint, run));
}

/// The projection onto the relative invariants.
/// @throws InputError if the character is none, or the characteristic divides the order.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomial<R> relative_reynolds(const Polynomial<R>& f, const G& group,
                                              const Character<FieldOf<R>>& character,
                                              const Run& run = {}) {
  return equivariant_reynolds(Polynomials<R>{f}, group, character_target(f.field(), character),
                              run)[0];
}

}  // namespace invar

#pragma once

#include <optional>
#include <vector>

#include <invar/group/representation.hpp>
#include <invar/invariant/detail/spaces/finite_setting.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/poly/detail/vectors.hpp>

// Equivariants of a finite group, one degree or one map at a time.
namespace invar {

/// A basis of the maps F of one degree with F(M x) = rho(M) F(x), in any characteristic.
/// @throws InputError if the target is no representation of the group.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] std::vector<Polynomials<R>> equivariant_basis(
    const R& ring, const G& group, Exponent degree,
    const std::optional<Representation<FieldOf<R>>>& target = {}, const Run& run = {}) {
  const detail::TargetedGroup<FieldOf<R>> both{ring.field(), group, target, run};
  detail::check_variables(both.variables, ring.variable_count());
  std::vector<Polynomials<R>> basis;
  for (const auto& f : detail::tagged_basis(ring.field(), both, degree, run))
    basis.push_back(detail::decoded(ring, f));
  return basis;
}

/// Whether F(M x) = rho(M) F(x) for each generator.
/// @throws InputError if the target is no representation, or has another dimension than F.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] bool is_equivariant(const Polynomials<R>& map, const G& group,
                                  const std::optional<Representation<FieldOf<R>>>& target = {},
                                  const Run& run = {}) {
  if (map.empty()) throw InputError{"a vector needs a component"};
  const detail::TargetedGroup<FieldOf<R>> both{map[0].field(), group, target, run};
  return is_invariant(detail::tagged(map, both.variables, both.variables + both.length), both.joint,
                      run);
}

/// @throws InputError, which names the generator at fault, unless the map is equivariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
void require_equivariant(const Polynomials<R>& map, const G& group,
                         const std::optional<Representation<FieldOf<R>>>& target = {},
                         const Run& run = {}) {
  if (map.empty()) throw InputError{"a vector needs a component"};
  const detail::TargetedGroup<FieldOf<R>> both{map[0].field(), group, target, run};
  detail::check_invariant(detail::tagged(map, both.variables, both.variables + both.length),
                          both.joint, "the map", run, "equivariant");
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

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/invariant/detail/modules/equivariant_choice.hpp>
#include <invar/invariant/detail/modules/free_equivariants.hpp>
#include <invar/invariant/detail/modules/functionals.hpp>
#include <invar/invariant/detail/primary/primary_choice.hpp>
#include <invar/invariant/equivariant_maps.hpp>

// Modules of equivariants and of relative invariants of a finite group.
namespace invar {
namespace detail {

/// In the non-modular case, the generators over some invariants are a basis of the equivariants of
/// the quotient by their ideal. This finds products in the x and z whose averages they are, and
/// returns whether there are no more. If the counts of the degrees are known, it skips those
/// without a generator.
template <Field F>
bool equivariant_recipes(const FiniteSpace<F>& space, const TargetedGroup<F>& both,
                         const Polynomials<DynamicRing<F>>& invariants,
                         const std::optional<std::vector<Integer>>& counts,
                         std::optional<Exponent> cap, const ResidueMap<F>& modulo,
                         std::vector<GeneratorRecipe>& found) {
  using Tables = QuotientTables<F>;
  using Rows = typename Tables::Rows;
  const Run& run = space.run;
  const std::size_t n = space.variables();
  const WorkRing<F> work{n, modulo.field};
  GroebnerOptions options;
  if (cap) options.truncation = {{Weights(n, 1), std::int64_t{*cap} + 1}};
  auto basis = groebner_basis(work, residues(modulo, work, invariants), options, run);
  if (!cap && codimension(basis, run) < n)
    throw MaybeUnluckyPrime{"the invariants fail modulo three primes"};
  Tables tables{std::move(basis), run};
  std::vector<Rows> sources;
  std::vector<Rows> steps;
  const MatrixGroup<F> group = as_matrices(space.field(), both.group);
  for (std::size_t g = 0; g < both.target.size(); ++g) {
    sources.push_back(
        copy_as<Element<typename Tables::K>>(view(residues(modulo, group.generators()[g]))));
    steps.push_back(
        transpose(copy_as<Element<typename Tables::K>>(view(residues(modulo, both.target[g])))));
  }
  std::vector<Rows> actions(sources.size(), identity_matrix(tables.field(), 1));
  EquivariantChoice<F> choice{tables, both, run};
  found.clear();
  for (Exponent d = 0; !(counts && d >= counts->size()) && !tables.standard(d).empty(); ++d) {
    if (cap && d > *cap) return false;
    std::vector<Rows> moves;
    for (std::size_t g = 0; g < actions.size(); ++g) {
      if (d > 0) actions[g] = tables.action(sources[g], actions[g], d);
      moves.push_back(transpose(actions[g]));
    }
    if (counts && (*counts)[d] == 0) continue;
    const Rows functionals = InvariantFunctionals{tables.field(), steps, moves, run}.rows();
    if (counts && (*counts)[d] != functionals.rows())
      throw MaybeUnluckyPrime{"the primaries fail modulo three primes"};
    for (GeneratorRecipe& recipe : choice.choose(functionals, d))
      found.push_back(std::move(recipe));
    run.report({"equivariants", d, found.size()});
  }
  return true;
}

template <Field F>
auto FiniteSpace<F>::equivariants(const EquivariantOptions<Plain>& options,
                                  FundamentalMethod method) -> Equivariants<Plain> {
  const F& k = field();
  const TargetedGroup<F> both{k, group, target_images(options.target, options.target_action), run};
  const bool over_primaries = options.over_primaries || options.primaries;
  const std::optional<Exponent> cap = options.max_degree;
  FundamentalOptions wanted{.method = method};
  if (!over_primaries && cap && !options.relations) wanted.max_degree = *cap + 1;
  Polynomials<Plain> invariants;
  if (!over_primaries || method != FundamentalMethod::automatic)
    invariants = expanded_in(*this, finished_in(*this, wanted));
  PlainPrimaries<F> primary;
  if (over_primaries || modular)
    primary = chosen_primaries(*this, PrimaryMethod::kemper, options.primaries);
  if (over_primaries) invariants = primary.invariants;
  Equivariants<Plain> result;
  if (modular) {
    const Exponent bound = symonds_bound(primary.degrees);
    result.complete = cap.value_or(bound) >= bound;
    if constexpr (!Reducible<F>)
      result.equivariants =
          modular_equivariants(*this, both, invariants, result.complete ? bound : *cap);
  } else {
    std::optional<std::vector<Integer>> counts;
    if (over_primaries)
      counts = dense_numerator(over_degrees(module_series(*this, both), primary.degrees));
    std::optional<std::vector<GeneratorRecipe>> recipes;
    if constexpr (Reducible<F>) {
      // The quotient has the dimension of the order, so for a large group values are cheaper.
      std::vector<Exponent> degrees;
      for (const Polynomial<Plain>& f : invariants)
        degrees.push_back(static_cast<Exponent>(f.degree()));
      const auto* matrices = std::get_if<1>(&both.group);
      if (matrices != nullptr && order > 500 && !cap && degrees.size() == both.variables &&
          degree_product(degrees) == order && !as_scaled_permutations(k, matrices->generators()))
        recipes = free_equivariants(
            std::get<1>(both.joint), both.length,
            dense_numerator(over_degrees(module_series(*this, both), degrees)), run);
    }
    result.complete = recipes || with_good_prime(k, order, run, [&](const ResidueMap<F>& modulo) {
                        return equivariant_recipes(*this, both, invariants, counts, cap, modulo,
                                                   recipes.emplace());
                      });
    const Plain wide{both.variables + both.length, k};
    const std::vector<Invariant<Plain>> sums =
        both.joint.index() == 0 ? invariants_of(wide, std::get<0>(both.joint), *recipes)
                                : invariants_of(wide, std::get<1>(both.joint), *recipes,
                                                in_ring(wide, invariants), both.length);
    for (const Invariant<Plain>& f : sums)
      result.equivariants.push_back(whole_vector(decoded(ring, f.expand(run))));
  }
  for (const Polynomials<Plain>& v : result.equivariants)
    result.degrees.push_back(*vector_degree(v));
  if (over_primaries || options.relations) result.invariants = invariants;
  if (!options.relations || (over_primaries && !modular)) return result;

  Subalgebra<F> module{ring, invariants};
  module.set_units(result.equivariants, both.length);
  const std::vector<std::int64_t> degrees(module.degrees.begin(), module.degrees.end());
  FoundRelations<F> found =
      find_relations(module, {module_series(*this, both), cap},
                     over_primaries ? RationalSeries{{1}, degrees} : hilbert_series_of(*this), run);
  result.relations = std::move(found.vectors);
  result.complete = result.complete && found.complete;
  return result;
}

}  // namespace detail

/// Minimal generators of the maps F with F(M x) = rho(M) F(x), over the invariant ring or over
/// primary invariants, for a finite group in any characteristic. In the non-modular case they are
/// found in the quotient by the invariants modulo a prime, and expanded like fundamental
/// invariants.
/// @throws InputError if the target is no representation of the group; Stopped.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> equivariants(const R& ring, const G& group,
                                           const EquivariantOptions<R>& options = {},
                                           const Run& run = {}) {
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  return detail::equivariants_in(ring, space, options, FundamentalMethod::automatic);
}

/// The same for the f with f(M^-1 x) = chi(M) f(x); each result has one component. The target in
/// the options is ignored. @throws InputError if the character is no homomorphism.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> relative_invariants(const R& ring, const G& group,
                                                  const Character<FieldOf<R>>& character,
                                                  EquivariantOptions<R> options = {},
                                                  const Run& run = {}) {
  options.target = character_target(ring.field(), character);
  options.target_action.reset();
  return equivariants(ring, group, options, run);
}

/// A basis of the relative invariants of an abelian group over the powers of its eigenforms, by
/// Bayer's congruences. @throws InputError if the group is not abelian, the field lacks an
/// eigenvalue, or the character is no homomorphism.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> abelian_relative_invariants(const R& ring, const G& group,
                                                          const Character<FieldOf<R>>& character,
                                                          const Run& run = {}) {
  using F = FieldOf<R>;
  const detail::FiniteSpace<F> space{ring, group, run};
  const detail::TargetedGroup<F> both{ring.field(), space.group,
                                      character_target(ring.field(), character), run};
  const detail::Eigenforms<F> forms{space};
  Character<F> factors;
  for (const MatrixOver<F>& m : both.target) factors.push_back(m(0, 0));
  Equivariants<R> result{.complete = true, .invariants = detail::in_ring(ring, forms.powers())};
  for (const Monomial<>& m : forms.solutions(factors)) {
    result.degrees.push_back(static_cast<Exponent>(m.degree()));
    result.equivariants.push_back({change_ring(ring, forms.product(m).expand(run))});
  }
  return result;
}

}  // namespace invar

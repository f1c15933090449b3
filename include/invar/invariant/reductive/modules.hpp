#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/equivariants_result.hpp>
#include <invar/invariant/hironaka.hpp>
#include <invar/invariant/reductive/invariants.hpp>
#include <invar/invariant/rewrite.hpp>

// Hironaka decompositions and equivariants of an infinite group.
namespace invar {
namespace detail {

/// Parameters are found among polynomials in the generators, modulo their relations. The ring is
/// Cohen-Macaulay by the theorem of Hochster and Roberts.
template <AlgebraicField F>
HironakaDecomposition<DynamicRing<F>> decompose(const GeneratedModule<F>& algebra,
                                                const std::optional<WorkPolynomials<F>>& own,
                                                const Run& run) {
  const DynamicRing<F>& ring = algebra.space.ring;
  const RationalSeries series = known_series(algebra.space, algebra.found, run);
  const DynamicRing<F> formulas = formula_ring(ring.field(), algebra.found.degrees);
  const WorkPolynomials<F> ideal =
      in_ring(formulas, relations(ring, algebra.shown, RelationOptions{series}, run).relations);
  const ParameterOptions graded{{algebra.found.degrees.begin(), algebra.found.degrees.end()}};
  WorkPolynomials<F> given;
  if (own) positive_degrees(ring, *own, "primary invariant");
  for (const auto& f : own.value_or(WorkPolynomials<F>{})) {
    refuse_mover(user_mover(algebra.space, f, run),
                 "primary invariant " + std::to_string(given.size() + 1));
    given.push_back(change_ring(formulas, rewrite(f, algebra.shown, {}, run).result));
  }
  const auto system = own ? check_parameters(formulas, ideal, given, graded, run)
                          : noether_normalization(formulas, ideal, graded, run);
  if (!system.free)
    throw InputError{std::string{"the primary invariants are no system of parameters: "} +
                     (system.finite ? "they are algebraically dependent"
                                    : "they have common zeros outside the nullcone")};
  HironakaDecomposition<DynamicRing<F>> result;
  WorkPolynomials<F>& primaries = result.primary.invariants;
  for (const auto& p : system.parameters)
    primaries.push_back(substitute(ring, p, algebra.shown, run));
  std::stable_sort(primaries.begin(), primaries.end(),
                   [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
  std::vector<Multidegree> factors;
  for (const auto& p : primaries)
    factors.push_back({result.primary.degrees.emplace_back(p.degree())});
  result.series = series.over(factors).value();
  result.primary.optimal = system.generators.size() == 1;
  std::vector<std::size_t> position(algebra.shown.size());
  for (const auto& s : system.generators) {
    const Monomial<>& m = s.leading_monomial();
    const auto degree = static_cast<Exponent>(weighted_degree(graded.weights, m));
    const Invariant<DynamicRing<F>> product{degree,
                                            [ring, s, shown = algebra.shown](const Run& later) {
                                              return substitute(ring, s, shown, later);
                                            }};
    result.secondary.degrees.push_back(degree);
    result.secondary.invariants.push_back(product);
    std::vector<std::size_t>& word = result.factors.emplace_back();
    for (std::size_t i = 0; i < m.size(); ++i) {
      if (m[i] == 1 && m.degree() == 1) {
        position[i] = result.irreducible.degrees.size();
        result.irreducible.degrees.push_back(degree);
        result.irreducible.invariants.push_back(product);
      }
      word.insert(word.end(), m[i], position[i]);
    }
    std::sort(word.begin(), word.end());
  }
  return result;
}

/// Minimal generators over the primaries, among the products of secondaries and generators.
template <AlgebraicField F>
WorkPolynomials<F> over_primaries(const GeneratedModule<F>& module,
                                  const HironakaDecomposition<DynamicRing<F>>& parts,
                                  std::optional<Exponent> last, const Run& run) {
  WorkPolynomials<F> offers;
  for (const auto& s : expand(parts.secondary.invariants, run))
    for (const auto& b : module.shown)
      if (!last || s.degree() + module.space.degree(b) <= *last)
        offers.push_back(change_ring(module.space.ring, s).times(b, run));
  std::stable_sort(offers.begin(), offers.end(),
                   [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
  WorkPolynomials<F> kept;
  for (const std::uint32_t i :
       minimal_offers(module.space, offers, parts.primary.invariants, true, run))
    kept.push_back(offers[i]);
  return kept;
}

template <AlgebraicField F>
auto ReductiveSpace<F>::decomposition(const HironakaOptions<Plain>& options)
    -> HironakaDecomposition<Plain> {
  if (options.method != PrimaryMethod::kemper)
    throw InputError{"the method '" + to_string(options.method) + "' is for finite groups"};
  HironakaDecomposition<Plain> result = decompose(algebra_for({}), options.primaries, run);
  if (options.irreducible_only) {
    result.secondary = {};
    result.factors.clear();
  }
  return result;
}

template <AlgebraicField F>
auto ReductiveSpace<F>::equivariants(const EquivariantOptions<Plain>& options,
                                     FundamentalMethod method) -> Equivariants<Plain> {
  const WeightSpace<F> maps =
      equivariant_space(weights.group, options.target, options.target_action, run);
  const bool primaries = options.over_primaries || options.primaries;
  std::optional<Generators<F>> chains = evaluated_generators(
      maps, shown,
      {options.max_degree, primaries || options.relations ? without_chains(maps, method) : method},
      run);
  if (chains && chains->stopped) throw Stopped{*chains->stopped};
  if (chains && !primaries && !options.relations) {
    Equivariants<Plain> result{
        .degrees = chains->degrees, .complete = chains->complete, .proof = chains->proof};
    if (options.expand) {
      for (const auto& f : chains->invariants)
        result.equivariants.push_back(maps.components(ring, f.expand(run)));
    } else {
      result.chains = std::move(chains->invariants);
      result.forms = std::move(chains->forms);
    }
    return result;
  }
  const GeneratedModule<F> algebra =
      algebra_for({primaries ? std::nullopt : options.max_degree, method});
  const GeneratedModule<F> module =
      chains ? written_out(maps, std::move(*chains), run)
             : generated(maps, algebra.found, {options.max_degree, method}, false, run);
  WorkPolynomials<F> generators = module.shown;
  WorkPolynomials<F> scalars = algebra.shown;
  std::optional<RationalSeries> scalar_series;
  Equivariants<Plain> result{.complete = module.found.complete, .proof = module.found.proof};
  if (primaries) {
    const auto parts = decompose(algebra, options.primaries, run);
    generators = over_primaries(module, parts, options.max_degree, run);
    scalars = parts.primary.invariants;
    scalar_series =
        RationalSeries{{1}, {parts.primary.degrees.begin(), parts.primary.degrees.end()}};
    if (options.max_degree && !module.shown.empty())
      result.complete =
          result.complete &&
          parts.secondary.degrees.back() + module.found.degrees.back() <= *options.max_degree;
  }
  for (const auto& b : generators) {
    result.degrees.push_back(module.space.degree(b));
    result.equivariants.push_back(module.space.components(ring, b));
  }
  if (primaries || options.relations) result.invariants = scalars;
  if (!options.relations) return result;
  RelationOptions wanted{.max_degree = options.max_degree};
  if (result.complete && algebra.found.complete) {
    wanted.series = known_series(module.space, module.found, run);
    if (!primaries) scalar_series = known_series(algebra.space, algebra.found, run);
  }
  result.relations =
      module_relations(ring, scalars, result.equivariants, wanted, scalar_series, run);
  return result;
}

template <AlgebraicField F>
auto ReductiveSpace<F>::equivariant_basis(Exponent degree,
                                          const EquivariantOptions<Plain>& options) const
    -> std::vector<Polynomials<Plain>> {
  const WeightSpace<F> maps =
      equivariant_space(weights.group, options.target, options.target_action, run);
  std::vector<Polynomials<Plain>> basis;
  for (const auto& b : user_basis(maps, degree, run)) {
    run.check();
    basis.push_back(maps.components(ring, b));
  }
  return basis;
}

template <AlgebraicField F>
std::optional<std::string> ReductiveSpace<F>::map_mover(
    const Polynomials<Plain>& map, const EquivariantOptions<Plain>& options) const {
  const WeightSpace<F> maps =
      equivariant_space(weights.group, options.target, options.target_action, run);
  check_count(map.size(), maps.m, "components");
  return user_mover(maps, maps.encoded(map), run);
}

}  // namespace detail

/// Primary and secondary invariants. The primaries are found one by one, each of the least degree,
/// whatever the method; their product of degrees need not be the least.
/// @throws InputError if your own primaries are no homogeneous system of parameters.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] HironakaDecomposition<R> hironaka_decomposition(
    const R& ring, const G& group, const HironakaOptions<R>& options = {}, const Run& run = {}) {
  detail::ReductiveSpace<FieldOf<R>> space{ring, group, run};
  return detail::decomposition_in(ring, space, options);
}

/// Minimal generators of the maps with F(M x) = rho(M) F(x), over the invariant ring or over
/// primary invariants. Over those the module need not be free; its relations tell.
/// @throws InputError if the target or the method does not suit the group.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> equivariants(const R& ring, const G& group,
                                           const EquivariantOptions<R>& options,
                                           FundamentalMethod method, const Run& run = {}) {
  detail::ReductiveSpace<FieldOf<R>> space{ring, group, run};
  return detail::equivariants_in(ring, space, options, method);
}

/// The same, by the method that suits the group.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> equivariants(const R& ring, const G& group,
                                           const EquivariantOptions<R>& options = {},
                                           const Run& run = {}) {
  return equivariants(ring, group, options, FundamentalMethod::automatic, run);
}

/// A basis of the equivariants of one degree, each as the list of its components.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] std::vector<Polynomials<R>> equivariant_basis(
    const R& ring, const G& group, Exponent degree,
    const std::optional<Representation<FieldOf<R>>>& target = {}, const Run& run = {}) {
  const detail::ReductiveSpace<FieldOf<R>> space{ring, group, run};
  return detail::vectors_in(ring, space.equivariant_basis(degree, {target}), run);
}

/// Whether F(M x) = rho(M) F(x) for the whole group. @throws InputError if the length is wrong.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] bool is_equivariant(const Polynomials<R>& map, const G& group,
                                  const std::optional<Representation<FieldOf<R>>>& target = {},
                                  const Run& run = {}) {
  const detail::ReductiveSpace<FieldOf<R>> space{detail::ring_of(map), group, run};
  return !space.map_mover(detail::in_ring(space.ring, map), {target});
}

}  // namespace invar

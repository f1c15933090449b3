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
HironakaDecomposition<DynamicRing<F>> decompose(const InvariantAlgebra<F>& algebra,
                                                const std::optional<WorkPolynomials<F>>& own,
                                                const Run& run) {
  const DynamicRing<F>& ring = algebra.space.ring;
  const RationalSeries series = known_series(algebra.space, algebra.found, run);
  const DynamicRing<F> formulas = formula_ring(ring.field(), algebra.found.degrees);
  const WorkPolynomials<F> ideal =
      in_ring(formulas, relations_among(algebra, {series}, run).relations);
  const ParameterOptions graded{{algebra.found.degrees.begin(), algebra.found.degrees.end()}};
  WorkPolynomials<F> given;
  if (own) positive_degrees(ring, *own, "primary invariant");
  for (const auto& f : own.value_or(WorkPolynomials<F>{})) {
    if (const auto mover = user_mover(algebra.space, f, run))
      throw InputError{"primary invariant " + std::to_string(given.size() + 1) +
                       " is not invariant: " + *mover + " moves it"};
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

template <Ring R>
SecondaryInvariants<R> secondaries_in(const R& ring,
                                      const SecondaryInvariants<DynamicRing<FieldOf<R>>>& plain) {
  SecondaryInvariants<R> result{plain.degrees};
  for (const auto& s : plain.invariants)
    result.invariants.emplace_back(
        s.degree(), [ring, s](const Run& run) { return change_ring(ring, s.expand(run)); });
  return result;
}

/// Minimal generators over the primaries, among the products of secondaries and generators.
template <AlgebraicField F>
WorkPolynomials<F> over_primaries(const EquivariantModule<F>& module,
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

}  // namespace detail

/// Primary and secondary invariants. The primaries are found one by one, each of the least degree,
/// whatever the method; their product of degrees need not be the least.
/// @throws InputError if your own primaries are no homogeneous system of parameters.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] HironakaDecomposition<R> hironaka_decomposition(
    const R& ring, const G& group, const HironakaOptions<R>& options = {}, const Run& run = {}) {
  if (options.method != PrimaryMethod::kemper)
    throw InputError{"the method '" + to_string(options.method) + "' is for finite groups"};
  const detail::InvariantAlgebra<FieldOf<R>> algebra{
      detail::data_in(ring, group, run), {}, false, run};
  const auto plain =
      detail::decompose(algebra, detail::plain_list<R>(ring, options.primaries), run);
  HironakaDecomposition<R> result{{plain.primary.degrees,
                                   detail::in_ring(ring, plain.primary.invariants),
                                   plain.primary.optimal}};
  result.irreducible = detail::secondaries_in(ring, plain.irreducible);
  result.series = plain.series;
  if (options.irreducible_only) return result;
  result.secondary = detail::secondaries_in(ring, plain.secondary);
  result.factors = plain.factors;
  return result;
}

/// Minimal generators of the maps with F(M x) = M F(x), over the invariant ring or over primary
/// invariants. Over those the module need not be free; its relations tell.
/// @throws InputError for a target of your own, or a method that does not suit the group.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Equivariants<R> equivariants(const R& ring, const G& group,
                                           const EquivariantOptions<R>& options,
                                           FundamentalMethod method, const Run& run = {}) {
  using F = FieldOf<R>;
  detail::refuse_target(options.target.has_value());
  const bool primaries = options.over_primaries || options.primaries;
  const FundamentalOptions search{options.max_degree, method};
  const detail::InvariantAlgebra<F> algebra{detail::data_in(ring, group, run),
                                            {primaries ? std::nullopt : options.max_degree, method},
                                            false,
                                            run};
  const detail::EquivariantModule<F> module{algebra, search, false, run};
  detail::WorkPolynomials<F> generators = module.shown;
  detail::WorkPolynomials<F> scalars = algebra.shown;
  std::optional<RationalSeries> scalar_series;
  Equivariants<R> result{.complete = module.found.complete};
  if (primaries) {
    const auto parts =
        detail::decompose(algebra, detail::plain_list<R>(ring, options.primaries), run);
    generators = detail::over_primaries(module, parts, options.max_degree, run);
    scalars = parts.primary.invariants;
    scalar_series =
        RationalSeries{{1}, {parts.primary.degrees.begin(), parts.primary.degrees.end()}};
    if (options.max_degree && !module.shown.empty())
      result.complete =
          result.complete &&
          parts.secondary.degrees.back() + module.found.degrees.back() <= *options.max_degree;
  }
  PolynomialVectors<DynamicRing<F>> vectors;
  for (const auto& b : generators) {
    result.degrees.push_back(module.space.degree(b));
    result.equivariants.push_back(module.space.components(ring, b));
    vectors.push_back(module.space.components(algebra.space.ring, b));
  }
  if (primaries || options.relations) result.invariants = detail::in_ring(ring, scalars);
  if (!options.relations) return result;
  RelationOptions wanted{.max_degree = options.max_degree};
  if (result.complete && algebra.found.complete) {
    wanted.series = detail::known_series(module.space, module.found, run);
    if (!primaries) scalar_series = detail::known_series(algebra.space, algebra.found, run);
  }
  result.relations =
      module_relations(algebra.space.ring, scalars, vectors, wanted, scalar_series, run);
  return result;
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
  detail::refuse_target(target.has_value());
  const detail::Covariants<FieldOf<R>> space{detail::data_in(ring, group, run), true, run};
  std::vector<Polynomials<R>> basis;
  for (const auto& b : detail::user_basis(space, degree, run)) {
    run.check();
    basis.push_back(space.components(ring, b));
  }
  return basis;
}

/// Whether F(M x) = M F(x) for the whole group. @throws InputError if the length is wrong.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] bool is_equivariant(const Polynomials<R>& map, const G& group,
                                  const std::optional<Representation<FieldOf<R>>>& target = {},
                                  const Run& run = {}) {
  detail::refuse_target(target.has_value());
  if (map.empty()) throw InputError{"a vector needs a component"};
  const detail::Covariants<FieldOf<R>> space{detail::data_in(map[0].ring(), group, run), true, run};
  detail::check_count(map.size(), space.n, "components");
  return !detail::user_mover(space, space.encoded(map), run);
}

}  // namespace invar

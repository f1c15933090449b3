#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/relations.hpp>
#include <invar/algebra/rewrite.hpp>
#include <invar/invariant/detail/other_ring.hpp>
#include <invar/invariant/detail/spaces/finite_space.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/series/graded_molien.hpp>

// All that a job asks of a kind of group, and the jobs that need no more.
namespace invar::detail {

/// Polynomials are in the user's coordinates and in the space's `ring`. Only the generators and the
/// echelon basis are in `shown`, which has the user's names and order.
template <class S, class R = typename S::Plain>
concept InvariantSpace = requires(S& space, Exponent degree, const Polynomials<R>& map,
                                  const EquivariantOptions<R>& target) {
  { space.ring } -> std::same_as<R&>;
  { space.shown } -> std::same_as<R&>;
  { space.run } -> std::same_as<Run&>;
  { space.kept } -> std::same_as<std::optional<FundamentalInvariants<R>>&>;
  { space.symmetry() } -> std::same_as<std::vector<Permutation>>;
  { space.blocks() } -> std::same_as<std::vector<Indices>>;
  { space.dimension(degree) } -> std::same_as<std::size_t>;
  { space.echelon_basis(degree) } -> std::same_as<Polynomials<R>>;
  { space.mover(map[0]) } -> std::same_as<std::optional<std::string>>;
  { space.map_mover(map, target) } -> std::same_as<std::optional<std::string>>;
  { space.search({}) } -> std::same_as<FundamentalInvariants<R>>;
  { space.hilbert_series({}) } -> std::same_as<RationalSeries>;
  { space.decomposition({}) } -> std::same_as<HironakaDecomposition<R>>;
  { space.equivariants(target, {}) } -> std::same_as<Equivariants<R>>;
  { space.equivariant_basis(degree, target) } -> std::same_as<std::vector<Polynomials<R>>>;
};

/// The generators that the space has kept, if they reach the cap and the options ask for no
/// particular search. Otherwise it searches, and keeps the result.
template <InvariantSpace S>
FundamentalInvariants<typename S::Plain> fundamental_in(S& space,
                                                        const FundamentalOptions& options) {
  const Exponent cap = options.max_degree.value_or(limits::degree);
  if (!space.kept || (!space.kept->complete && space.kept->finished_degree < cap) ||
      options.method != FundamentalMethod::automatic || options.certify ||
      !options.checkpoint.empty()) {
    auto found = space.search(options);
    if (!options.degrees_only) space.kept = found;
    return found;
  }
  auto found = *space.kept;
  found.stopped.reset();
  for (; !found.degrees.empty() && found.degrees.back() > cap; found.degrees.pop_back()) {
    found.invariants.pop_back();
    found.complete = false;
    found.proof.clear();
  }
  found.finished_degree = std::min(found.finished_degree, cap);
  if (options.degrees_only) found.invariants.clear();
  return found;
}

/// The same without partial results. @throws Stopped
template <InvariantSpace S>
FundamentalInvariants<typename S::Plain> finished_in(S& space,
                                                     const FundamentalOptions& options = {}) {
  auto found = fundamental_in(space, options);
  if (found.stopped) throw Stopped{*found.stopped};
  if (!found.complete && !options.max_degree)
    throw LimitError{"no bound is known for the degrees of the generators; give a last degree"};
  return found;
}

/// Generators as polynomials of the space's own ring.
template <InvariantSpace S>
Polynomials<typename S::Plain> expanded_in(const S& space,
                                           const FundamentalInvariants<typename S::Plain>& found) {
  const auto list = expand(found.invariants, space.run);
  return space.shown == space.ring ? list : in_ring(space.ring, list, space.run);
}

/// The algebra of the generators. Chains are known by their values, unless `expand` is set.
template <InvariantSpace S>
Subalgebra<FieldOf<typename S::Plain>> algebra_in(
    const S& space, const FundamentalInvariants<typename S::Plain>& found, bool expand) {
  if constexpr (!S::is_finite)
    if (!expand && found.method == FundamentalMethod::evaluation) {
      std::vector<ExactProgram> programs;
      for (const auto& f : found.invariants) programs.push_back(f.recipe().steps(space.run));
      return {space.ring, found.degrees, std::move(programs), space.multidegrees()};
    }
  return {space.ring, expanded_in(space, found), space.symmetry()};
}

/// The generators for a result, which goes without chains unless `expand` is set.
template <Ring R, InvariantSpace S>
Polynomials<R> listed_in(const R& ring, const S& space,
                         const FundamentalInvariants<typename S::Plain>& found,
                         const Subalgebra<FieldOf<R>>& algebra, bool expand) {
  if (!expand && !found.forms.empty()) return {};
  return in_ring(ring, algebra.generators.empty() ? expanded_in(space, found) : algebra.generators);
}

template <Ring R>
std::optional<Polynomials<DynamicRing<FieldOf<R>>>> plain_list(
    const R& ring, const std::optional<Polynomials<R>>& list) {
  if (!list) return {};
  for (const Polynomial<R>& f : *list) check_member(ring, f);
  return in_ring(DynamicRing<FieldOf<R>>{ring.variable_count(), ring.field()}, *list);
}

/// @throws InputError unless the vector has components, all in one ring.
template <Ring R>
const R& ring_of(const Polynomials<R>& vector) {
  if (vector.empty()) throw InputError{"a vector needs a component"};
  for (const Polynomial<R>& f : vector) check_member(vector[0].ring(), f);
  return vector[0].ring();
}

template <Ring R, InvariantSpace S>
Relations<R> relations_in(const R& ring, S& space, RelationOptions options) {
  FundamentalOptions search{.max_degree = std::exchange(options.generator_degree, {})};
  if (!S::is_finite) {
    if (!search.max_degree) search.max_degree = options.max_degree;
    search.certify = options.certify;
  }
  const auto found = finished_in(space, search);
  const bool capped = options.max_degree || options.relation_degree;
  if constexpr (S::is_finite) {
    if (found.complete) options.series = space.hilbert_series({});
  } else if (found.complete && !options.series) {
    options.series = capped && found.method == FundamentalMethod::evaluation
                         ? space.quick_series()
                         : space.hilbert_series({});
  }
  // Without a series or a last degree, it takes an elimination.
  const auto algebra = algebra_in(space, found, !options.series && !capped);
  Relations<R> result = relations_of(
      algebra, listed_in(ring, space, found, algebra, options.expand), options, space.run);
  result.complete = result.complete && found.complete;
  return result;
}

template <Ring R, InvariantSpace S>
Rewriting<R> rewriting_in(S& space, const Polynomial<R>& f, const RewriteOptions& options) {
  const auto plain = change_ring(space.ring, f);
  refuse_mover(space.mover(plain), "the polynomial");
  const auto found = finished_in(space, {.max_degree = static_cast<Exponent>(f.degree())});
  const auto algebra = algebra_in(space, found, options.certify);
  return {algebra.degrees, listed_in(f.ring(), space, found, algebra, options.expand),
          formula_for(algebra, plain, options.certify, space.run)[0]};
}

template <Ring R, InvariantSpace S>
std::optional<Exponent> first_gap_in(const R& ring, S& space, const Polynomials<R>& generators) {
  const Subalgebra<FieldOf<R>> algebra{ring, generators, space.symmetry()};
  for (std::size_t i = 0; i < generators.size(); ++i)
    refuse_mover(space.mover(algebra.generators[i]), "polynomial " + std::to_string(i + 1));
  const std::vector<Exponent> degrees = finished_in(space).degrees;
  const Exponent last = degrees.empty() ? 0 : degrees.back();
  std::vector<Integer> dimensions;
  for (Exponent d = 0; d <= last; ++d) dimensions.emplace_back(space.dimension(d));
  return first_gap(algebra, {dimensions, {}}, last, space.run);
}

template <Ring R, InvariantSpace S>
HironakaDecomposition<R> decomposition_in(const R& ring, S& space,
                                          const HironakaOptions<R>& options) {
  auto found = space.decomposition(
      {options.method, plain_list(ring, options.primaries), options.irreducible_only});
  return {{found.primary.degrees, in_ring(ring, found.primary.invariants), found.primary.optimal},
          {found.secondary.degrees, invariants_in(ring, found.secondary.invariants)},
          {found.irreducible.degrees, invariants_in(ring, found.irreducible.invariants)},
          std::move(found.factors),
          found.cohen_macaulay,
          std::move(found.syzygies),
          std::move(found.series)};
}

template <Ring R>
std::vector<Polynomials<R>> vectors_in(
    const R& ring, const std::vector<Polynomials<DynamicRing<FieldOf<R>>>>& list, const Run& run) {
  std::vector<Polynomials<R>> vectors;
  for (const auto& v : list) vectors.push_back(in_ring(ring, v, run));
  return vectors;
}

template <Ring R, InvariantSpace S>
Equivariants<R> equivariants_in(const R& ring, S& space, const EquivariantOptions<R>& options,
                                FundamentalMethod method) {
  auto found = space.equivariants({options.target, options.max_degree, options.over_primaries,
                                   plain_list(ring, options.primaries), options.relations,
                                   options.target_action, options.expand},
                                  method);
  return {found.degrees,
          vectors_in(ring, found.equivariants, space.run),
          found.complete,
          in_ring(ring, found.invariants),
          std::move(found.relations),
          std::move(found.proof),
          std::move(found.chains),
          std::move(found.forms)};
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/basis.hpp>
#include <invar/invariant/detail/chains/results.hpp>
#include <invar/invariant/detail/spaces/reductive_space.hpp>
#include <invar/invariant/detail/spaces/weight_space.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/series/detail/summand_counts.hpp>
#include <invar/series/graded_molien.hpp>

// The Molien-Weyl series of an infinite group.
namespace invar {

namespace detail {

/// For each of the user's variables, its block.
template <AlgebraicField F>
Indices grading_labels(const ReductiveData<F>& group) {
  const std::size_t n = group.action.size;
  std::vector<MatrixOver<F>> matrices = group.action.finite;
  if (group.real) {
    matrices.push_back(over_field(group.field, group.form->frame.re));
    matrices.push_back(over_field(group.field, group.form->frame.im));
  }
  if (group.family) matrices.emplace_back(n, n);
  for (std::size_t i = 0; group.family && i < n * n; ++i)
    matrices.back().entries()[i] = group.field.from_int(group.family->entries[i].is_zero() ? 0 : 1);
  return block_labels(group.field, n, group.action.raising, std::move(matrices));
}

/// The series of what the generators generate, by elimination. A module is the part of degree 1 in
/// its generators.
template <AlgebraicField F>
RationalSeries series_by_elimination(const WeightSpace<F>& space,
                                     const WorkPolynomials<F>& invariants,
                                     const WorkPolynomials<F>& covariants, const Indices& labels,
                                     const Run& run) {
  const std::size_t blocks = *std::max_element(labels.begin(), labels.end()) + 1;
  WorkPolynomials<F> all = in_ring(space.ring, invariants);
  all.insert(all.end(), covariants.begin(), covariants.end());
  std::vector<Weights> rows(blocks + 1, Weights(all.size()));
  Weights total;
  for (std::size_t j = 0; j < all.size(); ++j) {
    for (std::size_t i = 0; i < space.n + space.m; ++i)
      rows[i < space.n ? labels[i] : blocks][j] += all[j].leading_monomial()[i];
    total.push_back(static_cast<std::int64_t>(all[j].degree()));
  }
  MonomialIdeal leads;
  with_good_prime(
      space.group.field, 1, run,
      [&](const ResidueMap<F>& modulo) {
        const ModularRing ring{space.n + space.m, modulo.field};
        const Polynomials<ModularRing> images = residues(modulo, ring, all);
        Random random{run.seed};
        if (jacobian_rank(ring, images, random, run) == all.size()) return;
        WorkPolynomials<F> squares;
        for (std::size_t i = space.n; i < space.n + space.m; ++i)
          for (std::size_t j = space.n; j <= i; ++j)
            squares.push_back(space.ring.variable(i) * space.ring.variable(j));
        const DynamicRing<F> source{all.size(), space.group.field, WeightedOrder{total}};
        leads = leading_ideal(map_kernel(source, all, squares, {}, run));
      },
      structure_prime_bound);
  // Over the factors of the invariants alone, the part of degree 1 gains a term for each covariant.
  RationalSeries::Numerator top;
  std::vector<Multidegree> factors;
  const Grading grading{rows};
  const auto shortened = [](Multidegree d) {
    d.pop_back();
    return d;
  };
  for (std::size_t j = 0; j < invariants.size(); ++j)
    factors.push_back(shortened(grading.variable_degree(j)));
  for (const auto& [degree, c] : hilbert_numerator(minimal_monomials(leads, run), grading, run)) {
    if (degree.back() == (space.m == 0 ? 0 : 1)) top[shortened(degree)] += c;
    for (std::size_t j = invariants.size(); j < all.size() && degree.back() == 0; ++j)
      top[shortened(add_weights(Weights(blocks + 1), degree, grading.variable_degree(j)))] += c;
  }
  return simplified({blocks, std::move(top), std::move(factors)}, run);
}

[[noreturn]] inline void refuse_series(const std::string& alternative) {
  throw SeriesOutOfReach{"the series needs a table beyond the limit of " +
                         std::to_string(limits::weight_table) + " entries, or else " + alternative};
}

/// Whether the generators of a group with roots are too long to eliminate them, or can only be
/// found by Derksen's ideal.
template <AlgebraicField F>
bool defeats_elimination(const WeightSpace<F>& space, const Run& run) {
  if (space.joint.raising.empty() || space.group.family) return false;
  const std::optional<Exponent> bound = space.group.degree_bound;
  if (!bound && !weyl_series(space, limits::weight_table / 16, run)) return true;
  const auto chains =
      evaluated_generators(space, space.ring, {.max_degree = bound.value_or(6)}, run);
  return chains && chains->degrees.size() > 20;
}

/// Nothing unless the group has roots, and its finite part is diagonal.
template <AlgebraicField F>
std::optional<Summands> connected_summands(const WeightSpace<F>& space, const Run& run) {
  const std::optional<WeightAction<Rationals>> rational = rational_action(space.joint);
  if (!rational) return {};
  const WeightAction<Rationals> action = signs_as_factors(*rational);
  return action.finite.empty() ? SummandSearch{action}.find(run) : std::nullopt;
}

/// Over parameters of published degrees the numerator is a palindrome, so half its terms suffice.
template <AlgebraicField F>
std::optional<RationalSeries> series_over_parameters(const WeightSpace<F>& space, const Run& run) {
  const std::optional<Summands> summands = connected_summands(space, run);
  if (!summands || summands->list.size() != 1) return {};
  const std::optional<DegreeBound> bound = published_bound(*summands, 1);
  if (!bound || bound->parameters.empty()) return {};
  std::vector<Integer> top(bound->degree / 2 + 1);
  for (const auto& [degree, count] :
       counts_by_summands(*summands, Indices(space.n), bound->degree / 2, run))
    top[static_cast<std::size_t>(degree[0])] = count;
  for (const Exponent d : bound->parameters) times_factor(top, d);
  while (top.size() <= bound->degree) top.push_back(top[bound->degree - top.size()]);
  return RationalSeries{top, {bound->parameters.begin(), bound->parameters.end()}};
}

/// By the integral where its table is small, and otherwise from generators.
template <AlgebraicField F>
RationalSeries covariant_series(const WeightSpace<F>& space, const Indices& labels,
                                const Run& run) {
  if (const std::optional<WeightAction<F>> action = space.integrable(run)) try {
      const bool cheap_generators = space.m == 0 && space.group.degree_bound && space.n > 16;
      return WeylIntegral<F>{space.group.field, *action, labels,
                             limits::weight_table / (cheap_generators ? 4 : 1), run}
          .series();
    } catch (const LimitError&) {
      run.check();
    }
  const WeightSpace<F> scalars{space.group, false, run};
  if (space.m == 0)
    if (auto series = series_over_parameters(space, run)) return *series;
  if (defeats_elimination(scalars, run)) refuse_series("the relations of many long generators");
  const Generators<F> invariants = generators_of(scalars, {}, {}, run);
  if (!space.group.family && invariants.degrees.size() > limits::eliminated_generators)
    refuse_series("the relations of " + std::to_string(invariants.degrees.size()) + " generators");
  const Generators<F> covariants =
      space.m == 0 ? Generators<F>{} : generators_of(space, invariants, {}, run);
  return series_by_elimination(space, invariants.polynomials, covariants.polynomials, labels, run);
}

template <AlgebraicField F>
RationalSeries known_series(const WeightSpace<F>& space, const Generators<F>& found,
                            const Run& run) {
  return found.series ? *found.series : covariant_series(space, Indices(space.n), run);
}

template <AlgebraicField F>
std::vector<Indices> ReductiveSpace<F>::blocks() const {
  std::vector<Indices> list;
  std::uint32_t i = 0;
  for (const std::uint32_t label : grading_labels(weights.group))
    (label == list.size() ? list.emplace_back() : list[label]).push_back(i++);
  return list;
}

template <AlgebraicField F>
std::pair<WeightSpace<F>, Indices> ReductiveSpace<F>::counted(
    const MolienOptions<F>& options) const {
  Indices labels(weights.n);
  const std::vector<Indices> parts =
      options.multigraded ? coarsened(blocks(), options.blocks) : std::vector<Indices>{};
  for (std::uint32_t b = 0; b < parts.size(); ++b)
    for (const std::uint32_t i : parts[b]) labels[i] = b;
  return {options.equivariant || options.target || options.target_action
              ? equivariant_space(weights.group, options.target, options.target_action, run)
              : weights,
          labels};
}

template <AlgebraicField F>
RationalSeries ReductiveSpace<F>::hilbert_series(const MolienOptions<F>& options) {
  const auto [space, labels] = counted(options);
  if (space.m != 0 || options.multigraded) return covariant_series(space, labels, run);
  if (!series_) series_ = known_series(weights, found_, run);
  return *series_;
}

template <AlgebraicField F>
std::optional<RationalSeries> ReductiveSpace<F>::quick_series() const {
  return series_ ? series_ : weyl_series(weights, limits::weight_table / 64, run);
}

template <AlgebraicField F>
std::optional<RationalSeries> ReductiveSpace<F>::first_terms(
    Exponent last, const MolienOptions<F>& options) const {
  const auto [space, labels] = counted(options);
  if (space.group.family || space.joint.raising.empty()) return {};
  const std::size_t blocks = *std::max_element(labels.begin(), labels.end()) + 1;
  if (const std::optional<Summands> summands = connected_summands(space, run))
    return RationalSeries{blocks, counts_by_summands(*summands, labels, last, run), {}};
  const DegreeBox box{Multidegree(blocks, std::int64_t{last} + 1)};
  const std::vector<Integer> counts =
      WeylIntegral<F>{space.group.field, space.joint, labels, limits::weight_table, run}
          .coefficients(box);
  RationalSeries::Numerator terms;
  for (std::size_t at = 0; at < counts.size(); ++at)
    if (counts[at] != 0 && total_of(box.degree(at)) <= last) terms[box.degree(at)] = counts[at];
  return RationalSeries{blocks, std::move(terms), {}};
}

template <AlgebraicField F>
std::size_t ReductiveSpace<F>::dimension(Exponent degree) {
  return dimension_in(hilbert_series({}), degree);
}

template <Field F, ReductiveAction<F> G>
ReductiveSpace<F> reductive_space(const F& k, const G& group, const Run& run) {
  const ReductiveGroup<F> own = as_reductive(k, group, run);
  return {DynamicRing<F>{own.variable_count(), k}, own, run};
}

}  // namespace detail

/// The finest partition of the variables that the group respects, by ascending first variables.
template <Field F, ReductiveAction<F> G>
[[nodiscard]] std::vector<std::vector<std::uint32_t>> variable_blocks(const F& k, const G& group,
                                                                      const Run& run = {}) {
  return detail::reductive_space(k, group, run).blocks();
}

/// The exact series of the invariants or equivariants, by the Molien-Weyl integral. The extreme
/// rays of the torus' cone bound its poles, so finitely many coefficients determine it. A group
/// without a known torus, or with too large a table, gets it from generators and their relations.
template <Field F, ReductiveAction<F> G>
[[nodiscard]] RationalSeries molien_series(const F& k, const G& group,
                                           const MolienOptions<F>& options = {},
                                           const Run& run = {}) {
  return detail::reductive_space(k, group, run).hilbert_series(options);
}

}  // namespace invar

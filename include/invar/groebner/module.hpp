#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/groebner/free_module.hpp>

// Gröbner bases and syzygies of submodules.
namespace invar {

/// The reduced Gröbner basis of a submodule of a free module.
template <Ring R>
struct ModuleBasis : GroebnerStatus {
  R ring;
  ModuleOrder order = ModuleOrder::term_over_position;
  Weights weights;                   ///< The degrees of the variables.
  std::vector<std::int64_t> shifts;  ///< The degrees of the unit vectors, one for each position.
  PolynomialVectors<R> vectors;      ///< Monic, by ascending leading term.
};

namespace detail {

/// For each position, the leading monomials that lie there.
template <Ring R>
std::vector<MonomialIdeal> leading_ideals(const ModuleBasis<R>& basis) {
  const FreeModule<R> space{basis.ring, basis.shifts.size(), basis.order};
  std::vector<MonomialIdeal> ideals(basis.shifts.size());
  for (const MonomialId lead : space.encode(basis.vectors).leads()) {
    auto [position, m] = space.split(lead);
    ideals[position].push_back(std::move(m));
  }
  return ideals;
}

/// The positions of a minimal set of generators, by ascending degree.
template <Field F>
std::vector<std::size_t> essential_generators(const F& k, const System<Element<F>>& system,
                                              Plan plan, const Run& run) {
  if (!is_graded(system, plan.weights))
    throw InputError{"minimal generators are defined only for homogeneous input"};
  std::int64_t top = 0;
  for (const TablePolynomial<Element<F>>& f : system.polynomials)
    top = std::max(top, top_degree(*system.table, plan.weights, f.monomials));
  plan.options.truncation.push_back({plan.weights, top});
  plan.find_essential = true;
  return compute_basis(k, system, std::move(plan), run).essential;
}

/// A basis of the module of the (v_i, e_i), in an order that eliminates the positions of the v_i.
template <Ring R>
struct TaggedBasis {
  TaggedBasis(const R& ring, PolynomialVectors<R> vectors, ModuleOptions options, const Run& run)
      : rank{options.shifts.size()},
        space{ring, rank + vectors.size(), ModuleOrder::term_over_position, rank} {
    const auto count = static_cast<double>(vectors.size());
    run.reserve(count * (count + static_cast<double>(rank)) * sizeof(Polynomial<R>));
    for (std::size_t i = 0; i < vectors.size(); ++i) {
      run.check();
      std::optional<std::int64_t> top;
      for (std::size_t j = 0; j < rank; ++j)
        for (const Term<R>& term : vectors[i][j].terms()) {
          const std::int64_t d =
              weighted_degree(options.weights, term.monomial) + options.shifts[j];
          top = std::max(top.value_or(d), d);
        }
      degrees.push_back(top.value_or(0));
      vectors[i].resize(rank + vectors.size(), ring.zero());
      vectors[i][rank + i] = ring.one();
    }
    options.shifts.insert(options.shifts.end(), degrees.begin(), degrees.end());
    plan = space.plan(options);
    basis = compute_basis(ring.field(), space.encode(vectors), plan, run).basis;
  }
  [[nodiscard]] Polynomials<R> tags(const TablePolynomial<Coefficient<R>>& f) const {
    Polynomials<R> v = space.decode(f);
    v.erase(v.begin(), v.begin() + static_cast<std::ptrdiff_t>(rank));
    return v;
  }

  std::size_t rank;
  FreeModule<R> space;
  std::vector<std::int64_t> degrees;
  Plan plan;
  System<Coefficient<R>> basis;
};

template <Ring R>
PolynomialVectors<R> as_vectors(const Polynomials<R>& polynomials) {
  PolynomialVectors<R> vectors;
  for (const Polynomial<R>& f : polynomials) vectors.emplace_back(1, f);
  return vectors;
}

}  // namespace detail

/// The reduced Gröbner basis of the module that the vectors generate. Without vectors, the shifts
/// give the rank. @throws InputError if their lengths differ or the options do not suit them.
template <Ring R>
[[nodiscard]] ModuleBasis<R> module_basis(const R& ring, const PolynomialVectors<R>& vectors,
                                          const ModuleOptions& options = {}, const Run& run = {}) {
  const ModuleOptions full = detail::completed(ring, vectors, options);
  const detail::FreeModule<R> space{ring, full.shifts.size(), full.order};
  const detail::Solution<Coefficient<R>> found =
      detail::compute_basis(ring.field(), space.encode(vectors), space.plan(full), run);
  ModuleBasis<R> result{found.status, ring, full.order, full.weights, full.shifts, {}};
  for (const auto& f : found.basis.polynomials) result.vectors.push_back(space.decode(f));
  return result;
}

/// The remainder of a vector, which is zero exactly for the members of the module.
/// @throws InputError unless its length is the rank.
template <Ring R>
[[nodiscard]] Polynomials<R> normal_form(const Polynomials<R>& vector, const ModuleBasis<R>& basis,
                                         const Run& run = {}) {
  const detail::FreeModule<R> space{basis.ring, basis.shifts.size(), basis.order};
  detail::System<Coefficient<R>> system = space.encode(basis.vectors);
  return space.decode(detail::table_remainder(detail::stoppable(basis.ring.field(), run),
                                              space.encode(vector), system, run));
}

/// The Hilbert series of the free module modulo the submodule, under its weights and shifts.
/// @pre The submodule is homogeneous. @throws InputError if a shift is negative.
template <Ring R>
[[nodiscard]] RationalSeries hilbert_series(const ModuleBasis<R>& basis, const Run& run = {}) {
  const Grading grading = Grading::weighted(basis.weights);
  const std::vector<detail::MonomialIdeal> ideals = detail::leading_ideals(basis);
  RationalSeries::Numerator sum;
  for (std::size_t i = 0; i < ideals.size(); ++i)
    detail::add_shifted(sum, detail::hilbert_numerator(ideals[i], grading, run), {basis.shifts[i]},
                        1, run);
  return {1, std::move(sum), detail::variable_degrees(grading)};
}

/// Those of the homogeneous vectors that generate their module minimally, by ascending degree.
/// Within a degree, earlier vectors are preferred. @throws InputError if one is not homogeneous.
template <Ring R>
[[nodiscard]] PolynomialVectors<R> minimal_generators(const R& ring,
                                                      const PolynomialVectors<R>& vectors,
                                                      const ModuleOptions& options = {},
                                                      const Run& run = {}) {
  const ModuleOptions full = detail::completed(ring, vectors, options);
  const detail::FreeModule<R> space{ring, full.shifts.size(), full.order};
  PolynomialVectors<R> kept;
  for (const std::size_t i :
       detail::essential_generators(ring.field(), space.encode(vectors), space.plan(full), run))
    kept.push_back(vectors[i]);
  return kept;
}

/// The same for an ideal.
template <Ring R>
[[nodiscard]] Polynomials<R> minimal_generators(const R& ring, const Polynomials<R>& polynomials,
                                                const ModuleOptions& options = {},
                                                const Run& run = {}) {
  ModuleOptions full = detail::completed(ring, detail::as_vectors(polynomials), options);
  detail::Plan plan{{.method = full.method, .certify = full.certify}, full.weights};
  if (full.max_degree) plan.options.truncation.push_back({full.weights, *full.max_degree});
  Polynomials<R> kept;
  for (const std::size_t i :
       detail::essential_generators(ring.field(), detail::to_system(ring, polynomials), plan, run))
    kept.push_back(polynomials[i]);
  return kept;
}

/// Generators of the module of all (a_1, a_2, ...) with sum a_i vectors[i] = 0. If the vectors are
/// homogeneous the generators are minimal, and a syzygy has the degree of its summands a_i v_i.
template <Ring R>
[[nodiscard]] PolynomialVectors<R> syzygies(const R& ring, const PolynomialVectors<R>& vectors,
                                            const ModuleOptions& options = {},
                                            const Run& run = {}) {
  ModuleOptions full = detail::completed(ring, vectors, options);
  const detail::TaggedBasis<R> tagged{ring, vectors, full, run};
  PolynomialVectors<R> found;
  for (const auto& f : tagged.basis.polynomials)
    if (tagged.space.split(f.lead()).first >= tagged.rank) found.push_back(tagged.tags(f));
  if (!detail::is_graded(tagged.basis, tagged.plan.weights)) return found;
  full.shifts = tagged.degrees;
  return minimal_generators(ring, found, full, run);
}

/// The same for polynomials.
template <Ring R>
[[nodiscard]] PolynomialVectors<R> syzygies(const R& ring, const Polynomials<R>& polynomials,
                                            const ModuleOptions& options = {},
                                            const Run& run = {}) {
  return syzygies(ring, detail::as_vectors(polynomials), options, run);
}

/// Polynomials a_i with vector = sum a_i generators[i], or nothing if it is outside their module.
/// @pre The degree of the vector is at most `max_degree`, if that is set.
template <Ring R>
[[nodiscard]] std::optional<Polynomials<R>> cofactors(const R& ring, Polynomials<R> vector,
                                                      const PolynomialVectors<R>& generators,
                                                      ModuleOptions options = {},
                                                      const Run& run = {}) {
  if (generators.empty()) options.shifts.resize(vector.size());
  detail::TaggedBasis<R> tagged{ring, generators, detail::completed(ring, generators, options),
                                run};
  vector.resize(vector.size() + generators.size(), ring.zero());
  const auto rest = detail::table_remainder(detail::stoppable(ring.field(), run),
                                            tagged.space.encode(vector), tagged.basis, run);
  if (!rest.is_zero() && tagged.space.split(rest.lead()).first < tagged.rank) return {};
  Polynomials<R> result = tagged.tags(rest);
  for (Polynomial<R>& a : result) a = -a;
  return result;
}

/// Polynomials a_i with f = sum a_i generators[i], or nothing if f is outside their ideal.
template <Ring R>
[[nodiscard]] std::optional<Polynomials<R>> cofactors(const Polynomial<R>& f,
                                                      const Polynomials<R>& generators,
                                                      const ModuleOptions& options = {},
                                                      const Run& run = {}) {
  return cofactors(f.ring(), Polynomials<R>{f}, detail::as_vectors(generators), options, run);
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/algebra/relations.hpp>
#include <invar/algebra/rewrite.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/detail/spaces/weight_coordinates.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/invariant/reductive/series.hpp>
#include <invar/invariant/rewrite.hpp>

// The invariants of an infinite group, under the names that serve finite groups.
namespace invar {
namespace detail {

template <AlgebraicField F>
WorkPolynomials<F> user_basis(const Covariants<F>& space, Exponent degree, const Run& run) {
  check_limit("the degree", degree, limits::degree);
  WorkPolynomials<F> basis = space.basis(degree, run);
  if (!space.group.real) return basis;
  PolynomialSpan<F> span{run};
  WorkPolynomials<F> shown;
  for (const auto& f : real_and_imaginary_parts(space, basis, run))
    if (span.enlarges(f)) shown.push_back(to_user(space, f, run));
  return shown;
}

/// The reduced echelon form of independent polynomials, by descending leading monomials.
template <Ring R>
Polynomials<R> echelon_polynomials(const R& ring, Polynomials<R> list, const Run& run) {
  if (std::all_of(list.begin(), list.end(), [](const Polynomial<R>& f) { return f.size() == 1; })) {
    std::size_t steps = 0;
    std::sort(list.begin(), list.end(), [&](const Polynomial<R>& a, const Polynomial<R>& b) {
      if (++steps % 4096 == 0) run.check();
      return std::is_gt(ring.order().compare(a.leading_monomial(), b.leading_monomial()));
    });
    return list;
  }
  const CoefficientMatrix<R> m = coefficient_matrix(ring, list, run);
  const Matrix<Coefficient<R>> rows = echelon_form(ring.field(), m.rows, run);
  list.clear();
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    std::vector<Term<R>> terms;
    for (std::size_t j = 0; j < rows.cols(); ++j)
      if (!is_zero(ring.field(), rows(i, j))) terms.push_back({m.monomials[j], rows(i, j)});
    list.emplace_back(ring, std::move(terms));
  }
  return list;
}

/// Chooses generators for real coordinates. After a stop it allows half a second for that, and
/// drops the degrees that take longer.
template <AlgebraicField F>
void choose_real_generators(const Covariants<F>& space, Generators<F>& found, const Run& run) {
  std::optional<Run> grace;
  for (;;) try {
      if (found.stopped && !grace)
        grace = Run{.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds{500},
                    .memory_limit = run.memory_limit,
                    .seed = run.seed};
      if (!found.degrees.empty())
        found.polynomials = real_generators(space, found, {}, grace ? *grace : run);
      return;
    } catch (const Stopped& stop) {
      found.stopped = found.stopped.value_or(stop.reason());
      found.complete = false;
      found.finished_degree = found.degrees.back() - 1;
      for (; !found.degrees.empty() && found.degrees.back() > found.finished_degree;
           found.degrees.pop_back())
        found.polynomials.pop_back();
    }
}

template <AlgebraicField F>
Relations<DynamicRing<F>> relations_among(const InvariantAlgebra<F>& algebra,
                                          RelationOptions options, const Run& run) {
  if (algebra.found.complete && !options.series)
    options.series = known_series(algebra.space, algebra.found, run);
  Relations<DynamicRing<F>> result = relations(algebra.space.ring, algebra.shown, options, run);
  result.complete = result.complete && algebra.found.complete;
  return result;
}

}  // namespace detail

/// Whether the whole group leaves f unchanged.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] bool is_invariant(const Polynomial<R>& f, const G& group, const Run& run = {}) {
  const detail::Covariants<FieldOf<R>> space{detail::data_in(f.ring(), group, run), false, run};
  return !detail::user_mover(space, change_ring(space.ring, f), run);
}

/// The basis of the invariants of one degree that is in reduced echelon form: the kernel of the
/// raising operators on the monomials of weight zero, and in it what the finite part fixes.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> invariant_basis(const R& ring, const G& group, Exponent degree,
                                             const Run& run = {}) {
  const detail::Covariants<FieldOf<R>> space{detail::data_in(ring, group, run), false, run};
  return detail::echelon_polynomials(
      ring, detail::in_ring(ring, detail::user_basis(space, degree, run), run), run);
}

/// Minimal generators, by the method `monoid`, `lie` or `derksen`. They are `complete` only with a
/// proof. A stopped run returns what is finished.
/// @throws InputError if the method does not suit the group.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> fundamental_invariants(
    const R& ring, const G& group, const FundamentalOptions& options = {}, const Run& run = {}) {
  const detail::Covariants<FieldOf<R>> space{detail::data_in(ring, group, run), false, run};
  auto found = detail::reductive_generators(space, {}, options, run);
  const bool real = space.group.real && !options.degrees_only;
  if (real) detail::choose_real_generators(space, found, run);
  FundamentalInvariants<R> result{found.degrees, {},          found.complete, found.finished_degree,
                                  found.method,  found.prime, found.stopped};
  if (options.degrees_only) return result;
  const auto frame =
      real ? std::make_shared<const detail::GaussianMatrix>(space.form->frame) : nullptr;
  for (const auto& f : found.polynomials)
    if (real)  // the change of coordinates can cost more than the search
      result.invariants.emplace_back(space.degree(f), [ring, f, frame](const Run& later) {
        return change_ring(ring, detail::in_real_frame<FieldOf<R>>(f, *frame, later));
      });
    else
      result.invariants.emplace_back(change_ring(ring, f));
  return result;
}

/// The fundamental invariants and their minimal relations.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Relations<R> relations(const R& ring, const G& group,
                                     const RelationOptions& options = {}, const Run& run = {}) {
  const detail::InvariantAlgebra<FieldOf<R>> algebra{
      detail::data_in(ring, group, run),
      {.max_degree = options.max_degree, .certify = options.certify},
      false,
      run};
  auto found = detail::relations_among(algebra, options, run);
  return {found.degrees,          detail::in_ring(ring, found.invariants),
          found.relation_degrees, std::move(found.relations),
          found.complete,         found.prime};
}

/// f in the fundamental invariants up to its degree. @throws InputError, with what moves f.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const G& group,
                                   const RewriteOptions& options = {}, const Run& run = {}) {
  const detail::Covariants<FieldOf<R>> space{detail::data_in(f.ring(), group, run), false, run};
  const auto plain = change_ring(space.ring, f);
  if (const auto mover = detail::user_mover(space, plain, run))
    throw InputError{"the polynomial is not invariant: " + *mover + " moves it"};
  const detail::InvariantAlgebra<FieldOf<R>> algebra{
      space.group, {.max_degree = f.degree()}, false, run};
  return {algebra.found.degrees, detail::in_ring(f.ring(), algebra.shown),
          rewrite(plain, algebra.shown, options, run).result};
}

}  // namespace invar

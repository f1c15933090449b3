#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/relations.hpp>
#include <invar/algebra/rewrite.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/detail/chains/results.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/invariant/reductive/series.hpp>
#include <invar/invariant/rewrite.hpp>

// The invariants of an infinite group, under the names that serve finite groups.
namespace invar {
namespace detail {

template <AlgebraicField F>
WorkPolynomials<F> user_basis(const WeightSpace<F>& space, Exponent degree, const Run& run) {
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
void choose_real_generators(const WeightSpace<F>& space, Generators<F>& found, const Run& run) {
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
std::optional<std::string> ReductiveSpace<F>::mover(const Polynomial<Plain>& f) const {
  return user_mover(weights, f, run);
}

template <AlgebraicField F>
auto ReductiveSpace<F>::echelon_basis(Exponent degree) const -> Polynomials<Plain> {
  return echelon_polynomials(shown, in_ring(shown, user_basis(weights, degree, run), run), run);
}

template <AlgebraicField F>
auto ReductiveSpace<F>::search(const FundamentalOptions& options) -> FundamentalInvariants<Plain> {
  if (const std::optional<Generators<F>> chains =
          evaluated_generators(weights, shown, options, run)) {
    if (!options.degrees_only) found_ = *chains;
    return *chains;
  }
  Generators<F> found = reductive_generators(weights, {}, options, run);
  if (options.degrees_only) return found;
  Generators<F> in_weights = found;
  const bool real = weights.group.real;
  if (real) choose_real_generators(weights, found, run);
  const auto frame = real ? std::make_shared<const GaussianMatrix>(weights.form->frame) : nullptr;
  for (const auto& f : found.polynomials)
    if (real)  // the change of coordinates can cost more than the search
      found.invariants.emplace_back(weights.degree(f), [user = shown, f, frame](const Run& later) {
        return change_ring(user, in_real_frame<F>(f, *frame, later));
      });
    else
      found.invariants.emplace_back(change_ring(shown, f));
  found_ = std::move(in_weights);
  return found;
}

/// Work on polynomials is faster with those of kernels, whose coefficients are smaller.
template <AlgebraicField F>
FundamentalMethod without_chains(const WeightSpace<F>& space, FundamentalMethod method) {
  return method == FundamentalMethod::automatic && !space.joint.raising.empty()
             ? FundamentalMethod::lie
             : method;
}

template <AlgebraicField F>
GeneratedModule<F> ReductiveSpace<F>::algebra_for(FundamentalOptions options) {
  if (!kept || kept->method == FundamentalMethod::evaluation ||
      (!kept->complete && kept->finished_degree < options.max_degree.value_or(limits::degree)))
    options.method = without_chains(weights, options.method);
  const FundamentalInvariants<Plain> status = finished_in(*this, options);
  Generators<F> found = found_;
  found.cut_to(status);
  if (status.method != FundamentalMethod::evaluation)
    return {weights, std::move(found), expanded_in(*this, status)};
  found.invariants = status.invariants;
  return written_out(weights, std::move(found), run);
}

}  // namespace detail

/// Whether the whole group leaves f unchanged.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] bool is_invariant(const Polynomial<R>& f, const G& group, const Run& run = {}) {
  const detail::ReductiveSpace<FieldOf<R>> space{f.ring(), group, run};
  return !space.mover(change_ring(space.ring, f));
}

/// The basis of the invariants of one degree that is in reduced echelon form: the kernel of the
/// raising operators on the monomials of weight zero, and in it what the finite part fixes.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> invariant_basis(const R& ring, const G& group, Exponent degree,
                                             const Run& run = {}) {
  const detail::WeightSpace<FieldOf<R>> space{detail::data_in(ring, group, run), false, run};
  return detail::echelon_polynomials(
      ring, detail::in_ring(ring, detail::user_basis(space, degree, run), run), run);
}

/// Minimal generators, by the method `monoid`, `evaluation`, `lie` or `derksen`. They are
/// `complete` only with a proof. A stopped run returns what is finished.
/// @throws InputError if the method does not suit the group.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> fundamental_invariants(
    const R& ring, const G& group, const FundamentalOptions& options = {}, const Run& run = {}) {
  detail::ReductiveSpace<FieldOf<R>> space{ring, group, run};
  return detail::fundamental_for(ring, space.search(options));
}

/// The fundamental invariants and their minimal relations.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Relations<R> relations(const R& ring, const G& group,
                                     const RelationOptions& options = {}, const Run& run = {}) {
  detail::ReductiveSpace<FieldOf<R>> space{ring, group, run};
  return detail::relations_in(ring, space, options);
}

/// f in the fundamental invariants up to its degree. @throws InputError, with what moves f.
template <Ring R, ReductiveAction<FieldOf<R>> G>
[[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const G& group,
                                   const RewriteOptions& options = {}, const Run& run = {}) {
  detail::ReductiveSpace<FieldOf<R>> space{f.ring(), group, run};
  return detail::rewriting_in(space, f, options);
}

}  // namespace invar

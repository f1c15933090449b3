#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/division.hpp>
#include <invar/poly/operations.hpp>

// Rings with further variables, for eliminations.
namespace invar::detail {

/// first, first + 1, ..., short of last.
inline std::vector<std::size_t> index_range(std::size_t first, std::size_t last) {
  std::vector<std::size_t> indices(last - first);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

/// The degree in the listed variables, then the weighted degree, then grevlex.
inline MatrixOrder elimination_order(const std::vector<std::size_t>& dropped, std::size_t variables,
                                     const Weights& weights = {}) {
  std::vector<Weights> rows{Weights(variables)};
  for (const std::size_t i : dropped) rows[0][i] = weights.empty() ? 1 : weights[i];
  if (!weights.empty()) rows.push_back(weights);
  return MatrixOrder{std::move(rows)};
}

template <Ring R>
bool is_free_of(const Polynomial<R>& f, const std::vector<std::size_t>& variables) {
  for (const Term<R>& term : f.terms())
    for (const std::size_t i : variables)
      if (term.monomial[i] != 0) return false;
  return true;
}

/// The polynomials in another ring, where variables keep their positions.
template <Ring R, Ring S>
Polynomials<S> in_ring(const S& target, const Polynomials<R>& polynomials, const Run& run = {}) {
  Polynomials<S> result;
  for (const Polynomial<R>& f : polynomials) {
    run.check();
    result.push_back(change_ring(target, f));
  }
  return result;
}

/// An operation on ideals that takes several bases. It works in grevlex rings of its own, so it
/// compiles once for each field, and it keeps account of what its stages have proved.
template <Field F>
class Workspace {
 public:
  using Work = DynamicRing<F>;
  using Poly = Polynomial<Work>;
  using Ideal = Polynomials<Work>;

  Workspace(const F& k, std::size_t variables, const GroebnerOptions& options, const Run& work_run)
      : ring{variables, k}, run{work_run}, options_{options} {}

  template <Ring R>
  [[nodiscard]] Ideal enter(const R& source, const Polynomials<R>& polynomials) const {
    for (const Polynomial<R>& f : polynomials) check_member(source, f);
    Ideal result = in_ring(ring, polynomials, run);
    std::erase_if(result, [](const Poly& f) { return f.is_zero(); });
    return result;
  }
  /// The reduced basis in the caller's ring. The caller's truncation and series apply to it.
  template <Ring R>
  [[nodiscard]] GroebnerBasis<R> leave(const R& target, const Ideal& ideal) const {
    GroebnerBasis<R> result = groebner_basis(target, in_ring(target, ideal, run), options_, run);
    absorb(result, status);
    return result;
  }
  /// The same, for a list that is known to be the reduced basis in grevlex.
  template <Ring R>
  [[nodiscard]] GroebnerBasis<R> leave_basis(const R& target, const Ideal& reduced) const {
    const TermOrder order = term_order(target.order(), target.variable_count());
    if (order.custom || order.matrix != MatrixOrder{} || !options_.truncation.empty() ||
        options_.series)
      return leave(target, reduced);
    return {status, target, in_ring(target, reduced)};
  }

  [[nodiscard]] Work ring_with(std::size_t variables, MatrixOrder order = {}) const {
    return Work{variables, ring.field(), std::move(order)};
  }
  /// The options for a stage: the method, if it suits every ideal, and `certify`.
  [[nodiscard]] GroebnerOptions stage_options() const {
    const bool general = options_.method != GroebnerMethod::fglm;
    return {.method = general ? options_.method : GroebnerMethod::automatic,
            .certify = options_.certify};
  }

  GroebnerBasis<Work> basis(const Work& where, const Ideal& ideal, const Plan& plan) {
    GroebnerBasis<Work> result = planned_basis(where, in_ring(where, ideal, run), plan, run);
    absorb(status, result);
    status.method = result.method;
    return result;
  }
  GroebnerBasis<Work> basis(const Work& where, const Ideal& ideal) {
    return basis(where, ideal, {stage_options()});
  }
  GroebnerBasis<Work> basis(const Ideal& ideal) { return basis(ring, ideal); }

  /// The reduced grevlex basis of the part of an ideal, in so many variables, that is free of the
  /// dropped ones. Those must include all that `ring` lacks.
  Ideal eliminate(const Ideal& ideal, std::size_t variables,
                  const std::vector<std::size_t>& dropped, const Plan& plan) {
    const Work where = ring_with(variables, elimination_order(dropped, variables));
    Ideal kept = basis(where, ideal, plan).polynomials;
    std::erase_if(kept, [&](const Poly& f) { return !is_free_of(f, dropped); });
    return in_ring(ring, kept);
  }
  Ideal eliminate(const Ideal& ideal, std::size_t variables,
                  const std::vector<std::size_t>& dropped) {
    return eliminate(ideal, variables, dropped, {stage_options()});
  }

  /// Eliminates t from t a + (1 - t) b. With degree 0 for t, homogeneous input stays homogeneous.
  Ideal intersect(const Ideal& a, const Ideal& b) {
    if (a.empty() || b.empty()) return {};
    const std::size_t n = ring.variable_count();
    const Work wide = ring_with(n + 1);
    const Poly t = wide.variable(n);
    Ideal both;
    for (const Poly& f : a) both.push_back(t * change_ring(wide, f));
    for (const Poly& f : b) both.push_back((t - wide.one()) * change_ring(wide, f));
    Plan plan{stage_options(), Weights(n, 1)};
    plan.weights.push_back(0);
    return eliminate(both, n + 1, {n}, plan);
  }

  /// The ideal with 1 - t f, in one more variable t.
  [[nodiscard]] Ideal with_inverse(const Ideal& ideal, const Poly& f) const {
    const std::size_t n = ring.variable_count();
    const Work wide = ring_with(n + 1);
    Ideal result = in_ring(wide, ideal);
    result.push_back(wide.variable(n) * change_ring(wide, f) - wide.one());
    return result;
  }
  Ideal saturate(const Ideal& ideal, const Poly& f) {
    const std::size_t n = ring.variable_count();
    return eliminate(with_inverse(ideal, f), n + 1, {n});
  }

  Ideal saturate(const Ideal& ideal, const Ideal& by) {
    const Ideal unit{ring.one()};
    Ideal result = unit;
    for (const Poly& f : by) {
      if (f.is_zero()) continue;
      Ideal part = saturate(ideal, f);
      if (part != unit && part != result)
        result = result == unit ? std::move(part) : intersect(result, part);
    }
    return result;
  }

  Work ring;
  const Run& run;
  GroebnerStatus status;

 private:
  const GroebnerOptions& options_;
};

}  // namespace invar::detail

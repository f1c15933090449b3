#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/detail/workspace.hpp>

// Each operation takes any generators and returns the reduced basis for the order of the ring.
// Unless it says otherwise, a truncation or a series in the options refers to the result.
namespace invar {

/// The polynomials of the ideal in which none of the dropped variables occurs. Variables count from
/// 0. A series in the options is that of the given ideal, and a truncation cuts all the work short.
/// @throws InputError if there is no such variable.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> eliminate(const R& ring, const Polynomials<R>& generators,
                                         const std::vector<std::size_t>& dropped,
                                         const GroebnerOptions& options = {}, const Run& run = {}) {
  const std::size_t n = ring.variable_count();
  const std::vector<std::size_t> distinct =
      detail::other_variables(detail::other_variables(dropped, n), n);
  GroebnerOptions last = options;
  last.series.reset();
  if (last.method == GroebnerMethod::fglm) last.method = GroebnerMethod::automatic;
  detail::Workspace<FieldOf<R>> work{ring.field(), n, last, run};
  const auto kept = work.eliminate(work.enter(ring, generators), n, distinct, {options});
  GroebnerBasis<R> result = work.leave_basis(ring, kept);
  result.method = work.status.method;
  return result;
}

/// The intersection of two ideals.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> intersect(const R& ring, const Polynomials<R>& a,
                                         const Polynomials<R>& b,
                                         const GroebnerOptions& options = {}, const Run& run = {}) {
  detail::Workspace<FieldOf<R>> work{ring.field(), ring.variable_count(), options, run};
  return work.leave_basis(ring, work.intersect(work.enter(ring, a), work.enter(ring, b)));
}

/// The ideal a : b of all f with f b inside a. It is the unit ideal if b is zero.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> quotient(const R& ring, const Polynomials<R>& a,
                                        const Polynomials<R>& b,
                                        const GroebnerOptions& options = {}, const Run& run = {}) {
  using Ideal = Polynomials<DynamicRing<FieldOf<R>>>;
  detail::Workspace<FieldOf<R>> work{ring.field(), ring.variable_count(), options, run};
  const auto inner = work.basis(work.enter(ring, a));
  std::optional<Ideal> result;
  for (const auto& f : normal_forms(work.enter(ring, b), inner, run)) {
    if (f.is_zero()) continue;
    Ideal part = work.intersect(inner.polynomials, {f});
    for (auto& g : part) g = std::move(divide(g, Ideal{f}, run).quotients[0]);
    result = result ? work.intersect(*result, part) : std::move(part);
  }
  return work.leave(ring, result.value_or(Ideal{work.ring.one()}));
}

/// The ideal of all f with f b^k inside a for some k: it removes the components of a inside b's
/// zero set.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> saturate(const R& ring, const Polynomials<R>& a,
                                        const Polynomials<R>& b,
                                        const GroebnerOptions& options = {}, const Run& run = {}) {
  detail::Workspace<FieldOf<R>> work{ring.field(), ring.variable_count(), options, run};
  return work.leave_basis(ring, work.saturate(work.enter(ring, a), work.enter(ring, b)));
}

/// Whether a power of f lies in the ideal. Source: Rabinowitsch's trick.
template <Ring R>
[[nodiscard]] bool in_radical(const Polynomial<R>& f, const Polynomials<R>& generators,
                              const GroebnerOptions& options = {}, const Run& run = {}) {
  const std::size_t n = f.ring().variable_count();
  detail::Workspace<FieldOf<R>> work{f.field(), n, options, run};
  const auto wide = work.with_inverse(work.enter(f.ring(), generators), change_ring(work.ring, f));
  return work.basis(wide.back().ring(), wide).is_unit();
}

/// Whether the origin is the one common zero of the polynomials, over the algebraic closure. They
/// need not be homogeneous.
template <Ring R>
[[nodiscard]] bool only_zero_is_origin(const R& ring, const Polynomials<R>& polynomials,
                                       const GroebnerOptions& options = {}, const Run& run = {}) {
  const std::size_t n = ring.variable_count();
  detail::Workspace<FieldOf<R>> work{ring.field(), n, options, run};
  const auto ideal = work.enter(ring, polynomials);
  bool homogeneous = true;
  for (const auto& f : ideal) {
    if (f.terms().back().monomial.degree() == 0) return false;
    homogeneous = homogeneous && is_homogeneous(f);
  }
  if (ideal.size() < n) return false;
  const auto basis = work.basis(ideal);
  if (!detail::has_all_pure_powers(detail::leading_ideal(basis), n)) return false;
  if (homogeneous) return true;
  // In an algebra of dimension d, a nilpotent element has a d-th power of zero.
  const std::size_t squarings = detail::bit_length(degree(basis, run));
  auto powers = work.ring.variables();
  for (std::size_t i = 0; i < squarings; ++i) {
    for (auto& f : powers) f = f.times(f, run);
    powers = normal_forms(powers, basis, run);
  }
  return std::all_of(powers.begin(), powers.end(), [](const auto& f) { return f.is_zero(); });
}

}  // namespace invar

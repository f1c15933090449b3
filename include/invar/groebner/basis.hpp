#pragma once

#include <utility>

#include <invar/core/run.hpp>
#include <invar/groebner/detail/strategy.hpp>
#include <invar/groebner/options.hpp>
#include <invar/poly/polynomial.hpp>

// Reduced Gröbner bases of ideals.
namespace invar {

/// The reduced Gröbner basis of an ideal, for the order of its ring.
template <Ring R>
struct GroebnerBasis : GroebnerStatus {
  R ring;
  /// Monic, by ascending leading monomial. The zero ideal has none, the unit ideal has 1.
  Polynomials<R> polynomials;

  /// Whether the ideal is the whole ring.
  [[nodiscard]] bool is_unit() const {
    return polynomials.size() == 1 && polynomials[0].is_constant();
  }
};

namespace detail {

template <Ring R>
GroebnerBasis<R> planned_basis(const R& ring, const Polynomials<R>& generators, const Plan& plan,
                               const Run& run) {
  Solution<Coefficient<R>> found =
      compute_basis(ring.field(), to_system(ring, generators), plan, run);
  return {found.status, ring, from_system(ring, std::move(found.basis))};
}

template <Ring R>
MonomialIdeal leading_ideal(const GroebnerBasis<R>& basis) {
  MonomialIdeal ideal;
  for (const Polynomial<R>& g : basis.polynomials) {
    check_member(basis.ring, g);
    ideal.emplace_back(g.leading_monomial().begin(), g.leading_monomial().end());
  }
  return ideal;
}

}  // namespace detail

/// The reduced Gröbner basis of the ideal of any generators. By default it uses F4 over prime
/// fields, F4 modulo many primes over Q, and a change of order where the order is not by degree.
/// Complexity: doubly exponential in the number of variables at worst.
/// @throws InputError if the options do not suit the generators, or a given series contradicts
/// them; LimitError if a degree passes limits::degree; Stopped.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> groebner_basis(const R& ring, const Polynomials<R>& generators,
                                              const GroebnerOptions& options = {},
                                              const Run& run = {}) {
  return detail::planned_basis(ring, generators, {options}, run);
}

}  // namespace invar

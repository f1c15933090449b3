#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/ideal/detail/workspace.hpp>

// Homogenizing polynomials and ideals.
namespace invar {

/// f made homogeneous by the last variable of the target, which has one more variable and gives it
/// the weight 1. The weights are those of the others; none: all 1.
/// @throws InputError unless the weights are positive and the sizes fit.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] Polynomial<S> homogenize(const S& target, const Polynomial<R>& f,
                                       const Weights& weights = {}) {
  const std::size_t n = f.ring().variable_count();
  if (target.variable_count() != n + 1)
    throw InputError{"homogenizing needs a ring with one more variable"};
  detail::check_same_field(f.field(), target.field(), "the polynomial is");
  const Weights used = detail::positive_weights(weights, n);
  std::int64_t top = 0;
  for (const Term<R>& term : f.terms())
    top = std::max(top, detail::weighted_degree(used, term.monomial));
  std::vector<Term<S>> terms;
  for (const Term<R>& term : f.terms()) {
    const auto lack =
        static_cast<std::uint64_t>(top - detail::weighted_degree(used, term.monomial));
    detail::check_limit("the degree of a monomial", lack, limits::degree);
    std::vector<Exponent> m(term.monomial.begin(), term.monomial.end());
    m.push_back(static_cast<Exponent>(lack));
    terms.push_back({typename S::monomial_type{Exponents{m}}, term.coefficient});
  }
  return {target, std::move(terms)};
}

/// The ideal of the homogenized members of an ideal. Homogenizing its generators gives too little,
/// so this goes through a basis for the weighted degree.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] GroebnerBasis<S> homogenize(const S& target, const Polynomials<R>& generators,
                                          const Weights& weights = {},
                                          const GroebnerOptions& options = {},
                                          const Run& run = {}) {
  if (generators.empty()) return groebner_basis(target, {}, options, run);
  const R& ring = generators[0].ring();
  const std::size_t n = ring.variable_count();
  detail::Workspace<FieldOf<R>> work{ring.field(), n, options, run};
  const auto graded = work.ring_with(n, WeightedOrder{detail::positive_weights(weights, n)});
  Polynomials<S> forms;
  for (const auto& g : work.basis(graded, work.enter(ring, generators)).polynomials)
    forms.push_back(homogenize(target, g, weights));
  GroebnerBasis<S> result = groebner_basis(target, forms, options, run);
  detail::absorb(result, work.status);
  return result;
}

/// f with its last variable set to 1. @throws InputError unless the target has just the others.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] Polynomial<S> dehomogenize(const S& target, const Polynomial<R>& f) {
  if (target.variable_count() + 1 != f.ring().variable_count())
    throw InputError{"dehomogenizing needs a ring with one variable fewer"};
  detail::check_same_field(f.field(), target.field(), "the polynomial is");
  std::vector<Term<S>> terms;
  for (const Term<R>& term : f.terms())
    terms.push_back(
        {typename S::monomial_type{Exponents{term.monomial}.first(target.variable_count())},
         term.coefficient});
  return {target, std::move(terms)};
}

}  // namespace invar

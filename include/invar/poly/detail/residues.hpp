#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include <invar/field/detail/residue_map.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/poly/polynomial.hpp>

// Polynomials modulo a prime.
namespace invar::detail {

template <Field F>
using WorkRing = DynamicRing<WorkField<F>>;

/// The ring may have more variables than the polynomials. @throws BadPrime
template <Field F, Ring R>
Polynomials<WorkRing<F>> residues(const ResidueMap<F>& map, const WorkRing<F>& ring,
                                  const Polynomials<R>& list) {
  Polynomials<WorkRing<F>> images;
  for (const Polynomial<R>& f : list) {
    std::vector<Term<WorkRing<F>>> terms;
    terms.reserve(f.size());
    for (const Term<R>& term : f.terms()) {
      terms.push_back({Monomial<>::one(ring.variable_count()), map(term.coefficient)});
      std::copy(term.monomial.begin(), term.monomial.end(), terms.back().monomial.begin());
    }
    images.emplace_back(ring, std::move(terms));
  }
  return images;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/linear/matrix.hpp>
#include <invar/poly/polynomial.hpp>

// Polynomials as vectors of coefficients.
namespace invar::detail {

template <Ring R>
struct CoefficientMatrix {
  /// All that occur, from the largest down.
  std::vector<typename R::monomial_type> monomials;
  /// One row for each polynomial, one column for each monomial.
  Matrix<Coefficient<R>> rows;
};

template <Ring R>
CoefficientMatrix<R> coefficient_matrix(const R& ring, const Polynomials<R>& polynomials,
                                        const Run& run) {
  std::unordered_map<typename R::monomial_type, std::size_t, RangeHash> column;
  CoefficientMatrix<R> result;
  for (const Polynomial<R>& f : polynomials) {
    run.check();
    for (const Term<R>& term : f.terms())
      if (column.try_emplace(term.monomial).second) result.monomials.push_back(term.monomial);
  }
  std::sort(result.monomials.begin(), result.monomials.end(),
            [&](const auto& a, const auto& b) { return std::is_gt(ring.order().compare(a, b)); });
  for (std::size_t j = 0; j < column.size(); ++j) column[result.monomials[j]] = j;
  run.reserve(3.0 * static_cast<double>(polynomials.size()) *
              static_cast<double>(column.size() * sizeof(Coefficient<R>)));
  result.rows = Matrix<Coefficient<R>>(polynomials.size(), column.size(), run);
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    run.check();
    for (const Term<R>& term : polynomials[i].terms())
      result.rows(i, column[term.monomial]) = term.coefficient;
  }
  return result;
}

/// The sum of coefficients[i] polynomials[i].
template <Ring R>
Polynomial<R> combination(const R& ring, std::span<const Coefficient<R>> coefficients,
                          const Polynomials<R>& polynomials) {
  std::vector<Term<R>> terms;
  for (std::size_t i = 0; i < coefficients.size(); ++i)
    if (!is_zero(ring.field(), coefficients[i]))
      for (const Term<R>& term : polynomials[i].terms())
        terms.push_back({term.monomial, ring.field().mul(coefficients[i], term.coefficient)});
  return {ring, std::move(terms)};
}

}  // namespace invar::detail

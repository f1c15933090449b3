#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/groebner/module.hpp>

// Stanley decompositions of a quotient ring.
namespace invar {

/// The products of one monomial with all monomials in some variables, at one position of a module.
struct StanleyPiece {
  std::size_t position = 0;            ///< 0 in a ring.
  std::vector<Exponent> monomial;      ///< Its exponents.
  std::vector<std::size_t> variables;  ///< Counted from 0, ascending.
};

namespace detail {

/// Splits the standard monomials into those without a variable x and the multiples of x, until only
/// variables are left among the generators.
inline void add_stanley_pieces(const MonomialIdeal& leads, std::size_t variables,
                               std::size_t position, std::vector<StanleyPiece>& pieces,
                               const Run& run) {
  std::vector<std::pair<MonomialIdeal, std::vector<Exponent>>> open;
  open.emplace_back(leads, std::vector<Exponent>(variables));
  while (!open.empty()) {
    run.check();
    MonomialIdeal ideal = std::move(open.back().first);
    std::vector<Exponent> factor = std::move(open.back().second);
    open.pop_back();
    std::vector<std::size_t> barred;
    MonomialIdeal larger;
    for (const std::vector<Exponent>& m : ideal) {
      if (total_degree(m) != 1)
        larger.push_back(m);
      else
        barred.push_back(static_cast<std::size_t>(std::find(m.begin(), m.end(), 1U) - m.begin()));
    }
    if (larger.empty()) {
      pieces.push_back({position, std::move(factor), other_variables(barred, variables)});
      check_limit("the number of pieces", pieces.size(), limits::series_terms);
      continue;
    }
    if (total_degree(larger[0]) == 0) continue;
    const std::size_t x = busiest_variable(larger);
    std::vector<Exponent> pivot(variables);
    pivot[x] = 1;
    open.emplace_back(monomial_quotient(ideal, pivot, run), factor);
    ++open.back().second[x];
    std::erase_if(ideal, [&](const std::vector<Exponent>& m) { return m[x] != 0; });
    ideal.push_back(std::move(pivot));
    open.emplace_back(std::move(ideal), std::move(factor));
  }
}

}  // namespace detail

/// Pieces that cover each standard monomial once. So each element of the quotient ring is, in one
/// way, a sum of the pieces' monomials times polynomials in their variables, Cohen-Macaulay or not.
/// Source: Sturmfels and White, "Computing combinatorial decompositions of rings" (1991).
template <Ring R>
[[nodiscard]] std::vector<StanleyPiece> stanley_decomposition(const GroebnerBasis<R>& basis,
                                                              const Run& run = {}) {
  std::vector<StanleyPiece> pieces;
  detail::add_stanley_pieces(detail::leading_ideal(basis), basis.ring.variable_count(), 0, pieces,
                             run);
  return pieces;
}

/// The same for the free module modulo a submodule of relations.
template <Ring R>
[[nodiscard]] std::vector<StanleyPiece> stanley_decomposition(const ModuleBasis<R>& basis,
                                                              const Run& run = {}) {
  std::vector<StanleyPiece> pieces;
  const std::vector<detail::MonomialIdeal> ideals = detail::leading_ideals(basis);
  for (std::size_t i = 0; i < ideals.size(); ++i)
    detail::add_stanley_pieces(ideals[i], basis.ring.variable_count(), i, pieces, run);
  return pieces;
}

}  // namespace invar

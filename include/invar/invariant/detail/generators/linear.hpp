#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/reynolds.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/poly/detail/span.hpp>

// The method linear.
namespace invar::detail {

/// The plain twin of all other methods, exact and slow. In each degree, the Reynolds images of
/// monomials that lie outside the ideal of the earlier generators are the new ones. It ends
/// when that ideal holds every monomial.
template <Ring R, class G>
void linear_method(const R& ring, const G& group, DegreeSearch& search) {
  search.start(FundamentalMethod::linear, {});
  Polynomials<R> ideal;  // a basis of its part of the last degree
  while (search.goes_on()) {
    const Exponent degree = search.finished + 1;
    Polynomials<R> all;
    for (const Polynomial<R>& f : ideal)
      for (std::size_t i = 0; i < ring.variable_count(); ++i) all.push_back(f * ring.variable(i));
    const std::size_t multiples = all.size();
    std::vector<std::vector<Exponent>> monomials;
    search.run.reserve(monomial_count(ring.variable_count(), degree) * 1000);
    for_each_monomial(ring.variable_count(), degree, [&](Exponents m) {
      all.push_back(average(ring.monomial(m), group, search.run));
      monomials.emplace_back(m.begin(), m.end());
    });
    const Matrix<Coefficient<R>> rows = coefficient_matrix(ring, all, search.run).rows;
    ideal.clear();
    std::vector<GeneratorRecipe> recipes;
    for (const std::uint32_t i :
         Echelon<FieldOf<R>>{ring.field(), rows.cols()}.add(view(rows), search.run)) {
      ideal.push_back(all[i]);
      if (i >= multiples) recipes.push_back({degree, monomials[i - multiples]});
    }
    search.finish_degree(recipes, static_cast<double>(ideal.size()) + 0.5 >
                                      monomial_count(ring.variable_count(), degree));
  }
}

}  // namespace invar::detail

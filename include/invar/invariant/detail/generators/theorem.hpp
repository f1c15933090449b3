#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include <invar/group/detail/classes.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>

// The method theorem.
namespace invar::detail {

/// The elementary symmetric polynomials of the orbits and, for the even half, the orbit sum of the
/// staircase, which holds in every characteristic.
inline void apply_theorem(const PermutationGroup& group, DegreeSearch& search) {
  search.start(FundamentalMethod::theorem, {});
  std::vector<GeneratorRecipe> recipes;
  GeneratorRecipe staircase{0, std::vector<Exponent>(group.variable_count())};
  for (const Indices& orbit : group.orbits()) {
    GeneratorRecipe elementary{
        0, std::vector<Exponent>(search.wants_monomials() ? group.variable_count() : 0)};
    for (const std::uint32_t variable : orbit) {
      if (search.wants_monomials()) elementary.monomial[variable] = 1;
      ++elementary.degree;
      recipes.push_back(elementary);
      staircase.degree += staircase.monomial[variable] =
          static_cast<Exponent>(orbit.size()) - elementary.degree;
    }
  }
  if (young_index(group) == 2) recipes.push_back(staircase);
  search.finish_all(std::move(recipes));
}

}  // namespace invar::detail

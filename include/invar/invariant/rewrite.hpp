#pragma once

#include <vector>

#include <invar/algebra/rewrite.hpp>
#include <invar/invariant/hironaka_result.hpp>

// Writing an invariant in primary and secondary invariants.
namespace invar {

/// The coefficient of each secondary in f, as a polynomial in the primaries. They are unique if the
/// ring is Cohen-Macaulay. @throws InputError if f is not in the ring.
template <Ring R>
[[nodiscard]] std::vector<Formula<R>> rewrite(const Polynomial<R>& f,
                                              const HironakaDecomposition<R>& decomposition,
                                              const RewriteOptions& options = {},
                                              const Run& run = {}) {
  const std::vector<Invariant<R>>& secondaries = decomposition.secondary.invariants;
  if (secondaries.empty()) throw InputError{"the decomposition does not list its secondaries"};
  std::vector<Polynomials<R>> units;
  for (const Invariant<R>& s : secondaries)
    if (s.degree() <= f.degree()) units.push_back({s.expand(run)});
  std::vector<Formula<R>> result =
      rewrite(Polynomials<R>{f}, decomposition.primary.invariants, units, options, run);
  result.resize(secondaries.size(), result[0].ring().zero());
  return result;
}

}  // namespace invar

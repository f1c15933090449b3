#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/working_field.hpp>
#include <invar/invariant/detail/generators/zero_sums.hpp>
#include <invar/invariant/detail/tables/adapted.hpp>
#include <invar/invariant/detail/tables/coinvariants.hpp>

// The attempts that every kind of finite group gets, in the best coordinates for each.
namespace invar::detail {

/// Diagonalises an abelian group modulo a prime. The counts are combinatorial, hence exact.
inline bool try_abelian(const PermutationGroup& action, const GroupModulo& modulo,
                        const PermutationGroup* permutations, DegreeSearch& search) {
  if (!search.allows(FundamentalMethod::abelian) || !is_abelian(action) ||
      action.order() > (search.wants_monomials() ? 2000 : 1'000'000))
    return false;
  const std::optional<MatrixGroup<SmallField>> group = modulo(exponent_of(action.generators()));
  if (!group || (search.wants_monomials() && group->field().characteristic() < least_generic_prime))
    return false;
  const Indices& witnesses = group_data(action).witnesses;
  AbelianSubgroup whole{{}, {witnesses}};
  for (const Permutation& g : action.generators()) whole.generators.push_back(times(witnesses, g));
  Coordinates<SmallField> coordinates = adapted_coordinates(*group, whole, search.run);
  if (search.wants_monomials())
    CoinvariantMethod<SmallField>{std::move(coordinates), permutations, search}.run(
        FundamentalMethod::abelian, {});
  else
    ZeroSums{coordinates.characters, search}.run();
  return true;
}

/// The finest gradings that a prime offers, for a group that is small enough to list.
inline std::optional<Coordinates<SmallField>> best_coordinates(const PermutationGroup& action,
                                                               const GroupModulo& modulo,
                                                               const Run& run) {
  std::optional<MatrixGroup<SmallField>> group = modulo(1);
  if (!group) return {};
  if (group->field().characteristic() > least_generic_prime &&
      action.order() * (action.variable_count() + 30) <= 4'000'000) {
    const std::vector<Permutation> elements = action.elements(run);
    if (const auto splitting = modulo(exponent_of(elements))) group = splitting;
    const AbelianSubgroup subgroup = large_abelian_subgroup(
        elements, group_data(action).witnesses, group->field().characteristic() - 1, run);
    if (subgroup.cosets.size() <= 4000) return adapted_coordinates(*group, subgroup, run);
  }
  return natural_coordinates(*group, run);
}

/// False if there is no prime for it, or the budget ran out.
inline bool try_coinvariants(const PermutationGroup& action, const GroupModulo& modulo,
                             const PermutationGroup* permutations, std::uint64_t characteristic,
                             double budget, DegreeSearch& search) {
  std::optional<Coordinates<SmallField>> coordinates = best_coordinates(action, modulo, search.run);
  if (!coordinates) return false;
  const std::optional<std::uint64_t> prime = prime_of(coordinates->field, characteristic);
  return CoinvariantMethod<SmallField>{std::move(*coordinates), permutations, search}.run(
      FundamentalMethod::coinvariants, prime, budget);
}

}  // namespace invar::detail

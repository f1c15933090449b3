#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <utility>
#include <vector>

#include <invar/group/detail/weight_action.hpp>
#include <invar/poly/detail/residues.hpp>

// A reductive group modulo a prime: its components, and the dimension of its orbits.
namespace invar::detail {

using Residues = MatrixOver<PrimeField<>>;

template <Field F>
WeightAction<PrimeField<>> reduced_action(const ResidueMap<F>& modulo,
                                          const WeightAction<F>& action) {
  WeightAction<PrimeField<>> image{action.size, action.diagonal};
  const auto reduced = [&](const LieOperator<F>& x) {
    LieOperator<PrimeField<>> result;
    for (const auto& [place, c] : x)
      add_entry(modulo.field, result, place.first, place.second, modulo(c));
    if (result.size() != x.size()) throw BadPrime{};
    return result;
  };
  for (const LieOperator<F>& x : action.raising) image.raising.push_back(reduced(x));
  for (const LieOperator<F>& x : action.lowering) image.lowering.push_back(reduced(x));
  for (const MatrixOver<F>& g : action.finite) image.finite.push_back(residues(modulo, g));
  return image;
}

/// The elements of the finite part, the identity first. Each later one is an earlier one times a
/// generator, which `origins` records.
inline std::vector<Residues> finite_elements(
    const PrimeField<>& k, const WeightAction<PrimeField<>>& action, const Run& run,
    std::vector<std::pair<std::size_t, std::size_t>>* origins = nullptr) {
  std::vector<Residues> all{identity_matrix(k, action.size)};
  std::unordered_set<std::vector<std::uint64_t>, RangeHash> seen;
  seen.emplace(all[0].entries().begin(), all[0].entries().end());
  for (std::size_t i = 0; i < all.size(); ++i) {
    run.check();
    if (i % (1 + (1U << 20) / (action.size * action.size)) == 0)
      run.reserve(16.0 * static_cast<double>(action.finite.size() *
                                             (action.size * action.size + (1U << 20))));
    for (std::size_t j = 0; j < action.finite.size(); ++j) {
      Residues g = multiply(k, all[i], action.finite[j], run);
      if (!seen.emplace(g.entries().begin(), g.entries().end()).second) continue;
      all.push_back(std::move(g));
      if (origins != nullptr) origins->emplace_back(i, j);
      check_limit("the order of the finite group", all.size(), limits::components);
    }
  }
  return all;
}

/// The rank of the Lie algebra at a random point of the first n variables, which is at most the
/// dimension of a general orbit.
inline std::size_t orbit_dimension(const PrimeField<>& k, const WeightAction<PrimeField<>>& action,
                                   std::size_t n) {
  Random random{0};
  Residues point(action.size, 1);
  for (std::size_t i = 0; i < n; ++i) point(i, 0) = random_element(k, random);
  Echelon<PrimeField<>> tangents{k, action.size};
  for (const Congruence& c : action.diagonal) {
    Residues v = point;
    for (std::size_t i = 0; i < n; ++i) v(i, 0) = k.mul(v(i, 0), k.from_int(c.weights[i]));
    if (c.modulus == 0) tangents.add_row(v.entries());
  }
  for (const auto* list : {&action.raising, &action.lowering})
    for (const LieOperator<PrimeField<>>& x : *list) {
      std::vector<std::uint64_t> v(action.size);
      for (const auto& [place, c] : x)
        v[place.first] = k.add(v[place.first], k.mul(c, point(place.second, 0)));
      tangents.add_row(v);
    }
  return tangents.rank();
}

}  // namespace invar::detail

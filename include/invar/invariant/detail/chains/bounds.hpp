#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <invar/group/detail/lie/summands.hpp>
#include <invar/invariant/detail/generators/proofs.hpp>

// Published bounds on the degrees of generators, and published degrees of systems of parameters.
namespace invar::detail {

struct DegreeBound {
  Exponent degree = 0;
  std::string source;
  /// Ascending. If there are any, `degree` is the last of the ring modulo such parameters.
  std::vector<Exponent> parameters = {};
};

/// For SL(2) and SL(3) on one summand. The series of each of these rings has the degree minus the
/// number of variables (Knop), which gives the last degree of the quotient.
inline std::optional<DegreeBound> published_parameters(const RootSystem& roots,
                                                       const Dynkin& highest) {
  struct Theorem {
    std::size_t positive_roots;
    Dynkin highest;
    std::vector<Exponent> degrees;
    std::string source;
  };
  const std::vector<Theorem> theorems{
      {1, {7}, {4, 8, 12, 12, 20}, "Dixmier"},
      {1, {8}, {2, 3, 4, 5, 6, 7}, "Shioda"},
      {1, {9}, {4, 8, 10, 12, 12, 14, 16}, "Brouwer and Popoviciu"},
      {1, {10}, {2, 4, 6, 6, 8, 9, 10, 14}, "Brouwer and Popoviciu"},
      {3, {4, 0}, {3, 6, 9, 12, 15, 18, 27}, "Dixmier"}};
  for (const Theorem& theorem : theorems)
    if (theorem.positive_roots == roots.positive_count() && roots.rank() <= 2 &&
        (theorem.highest == highest || theorem.highest == roots.dual(highest)))
      return DegreeBound{
          std::accumulate(theorem.degrees.begin(), theorem.degrees.end(), 0U) -
              static_cast<Exponent>(roots.dimension(highest)),
          "ranks and duality modulo parameters of the degrees that " + theorem.source + " found",
          theorem.degrees};
  return {};
}

/// The theorem that bounds the degrees for a semisimple group on its first summands, if we know
/// one. Trivial summands only add generators of degree 1.
inline std::optional<DegreeBound> published_bound(const Summands& summands, std::size_t count) {
  const RootSystem& roots = summands.roots;
  const std::size_t rank = roots.rank();
  std::vector<Dynkin> weights;
  for (std::size_t f = 0; f < count; ++f)
    if (summands.list[f].highest != Dynkin{}) weights.push_back(summands.list[f].highest);
  if (!summands.is_semisimple || weights.empty()) return {};
  const auto copies = [&](const Dynkin& weight) {
    return static_cast<std::size_t>(std::count(weights.begin(), weights.end(), weight));
  };
  // Only SL(n) has the rank n - 1 and an irreducible representation of dimension n that all its
  // factors act on.
  const Dynkin first = weights[0];
  const std::size_t duals = roots.dual(first) == first ? 0 : copies(roots.dual(first));
  if (const std::size_t n = rank + 1; copies(first) + duals == weights.size() &&
                                      count == summands.list.size() &&
                                      roots.dimension(first) == static_cast<double>(n))
    return DegreeBound{static_cast<Exponent>(std::max(copies(first), duals) >= n ? n : 2),
                       std::string{first_fundamental_theorem}};
  if (copies(roots.highest_root(iota(rank))) == weights.size() &&
      roots.dimension(first) == static_cast<double>(rank + 2 * roots.positive_count())) {
    if (weights.size() == 1)
      return DegreeBound{static_cast<Exponent>(2 * roots.positive_count() / rank),
                         "Chevalley's theorem, with the Coxeter number"};
    if (const std::size_t n = rank + 1; n <= 4 && 2 * roots.positive_count() == n * rank)
      return DegreeBound{static_cast<Exponent>(n * (n + 1) / 2),
                         "the degree bound for traces (Procesi; Razmyslov)"};
  }
  if (rank == 1 && weights.size() == 3 && copies({8}) == 1 && copies({4}) == 2)
    return DegreeBound{11,
                       "the degree bound of Olive, Kolev and Auffray for the elasticity tensor"};
  return weights.size() == 1 ? published_parameters(roots, first) : std::nullopt;
}

}  // namespace invar::detail

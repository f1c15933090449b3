#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/detail/lie/summands.hpp>

// The action of a group on an irreducible representation that is given by its highest weight.
namespace invar::detail {

/// The operators and their iterated brackets, one for each root. Two have the same root exactly if
/// their first entries are in the same place.
inline std::vector<LieOperator<Rationals>> root_operators(
    std::vector<LieOperator<Rationals>> list) {
  const Rationals q;
  for (std::size_t at = 0, simple = list.size(); at < list.size(); ++at)
    for (std::size_t i = 0; i < simple; ++i) {
      LieOperator<Rationals> x = operator_product(q, list[i], list[at]);
      for (const auto& [place, c] : operator_product(q, list[at], list[i]))
        add_entry(q, x, place.first, place.second, Rational{-c});
      if (!x.empty() && std::none_of(list.begin(), list.end(), [&](const auto& y) {
            return y.begin()->first == x.begin()->first;
          }))
        list.push_back(std::move(x));
    }
  return list;
}

/// The operators of `first`, each with that of `second` on further variables.
inline std::vector<LieOperator<Rationals>> side_by_side(const std::vector<Derivation>& first,
                                                        const std::vector<Derivation>& second) {
  std::vector<LieOperator<Rationals>> list(second.size());
  for (std::size_t r = 0; r < list.size(); ++r) {
    const std::size_t n = first.empty() ? 0 : first[r].size();
    for (std::size_t i = 0; i < n + second[r].size(); ++i)
      for (const auto& [j, c] : i < n ? first[r][i] : second[r][i - n])
        list[r][{i, i < n ? j : n + j}] = c;
  }
  return list;
}

/// @throws LimitError beyond limits::matrix_size.
inline HighestWeightModule<Rationals> checked_module(const RootSystem& roots, const Dynkin& highest,
                                                     const Run& run) {
  check_limit("the size of a group's matrices",
              static_cast<std::uint64_t>(std::min(roots.dimension(highest), 1e18)),
              limits::matrix_size);
  return {Rationals{}, roots, highest, nullptr, run};
}

template <Field F>
LieOperator<F> operator_over(const F& k, const LieOperator<Rationals>& x) {
  LieOperator<F> y;
  for (const auto& [place, c] : x) y[place] = from_rational(k, c);
  return y;
}

/// The simply connected group of a root system, on one representation.
template <Field F>
WeightAction<F> fundamental_action(const F& k, const RootSystem& roots, const Dynkin& highest) {
  const auto module = checked_module(roots, highest, {});
  WeightAction<F> action{module.size(), std::vector<Congruence>(roots.rank())};
  for (std::size_t i = 0; i < roots.rank(); ++i)
    for (const Dynkin& weight : module.weights) action.diagonal[i].weights.push_back(weight[i]);
  for (const auto& x : root_operators(side_by_side({}, module.up)))
    action.raising.push_back(operator_over(k, x));
  for (const auto& x : root_operators(side_by_side({}, module.down)))
    action.lowering.push_back(operator_over(k, x));
  return action;
}

/// The roots of an action. @throws InputError unless it has some, with which its finite part
/// commutes.
template <Field F>
Summands commuting_summands(const F& k, const WeightAction<F>& own, const Run& run) {
  const auto connected = rational_action<F>({own.size, own.diagonal, own.raising, own.lowering});
  const std::optional<Summands> found =
      connected ? SummandSearch{*connected}.find(run) : std::nullopt;
  bool commutes = true;
  for (const MatrixOver<F>& g : own.finite)
    for (const LieOperator<F>& x : own.raising)
      commutes = commutes && operator_product(k, x, sparse_operator(k, g)) ==
                                 operator_product(k, sparse_operator(k, g), x);
  if (!found || !commutes)
    throw InputError{"weight(...) and adjoint need a connected group with roots, of rank at most " +
                     std::to_string(limits::lie_rank) + ", or its product with a finite one"};
  return *found;
}

/// The group of `own` on another representation, on which its centre's circles and its finite part
/// act trivially. @throws InputError if there is no such representation.
template <Field F>
WeightAction<F> highest_weight_action(const F& k, const WeightAction<F>& own,
                                      const Summands& summands, const Dynkin& highest,
                                      const Run& run) {
  const std::size_t rank = summands.roots.rank();
  const auto module = checked_module(summands.roots, highest, run);
  const Matrix<Rational> in_roots = *inverse(Rationals{}, summands.cartan_matrix(), run);
  WeightAction<F> action{module.size()};
  for (const Congruence& c : own.diagonal) {
    Weights& weights = action.diagonal.emplace_back(Congruence{{}, c.modulus}).weights;
    std::vector<Rational> slopes(rank);
    for (std::size_t j = 0; j < rank; ++j) {
      const auto moved = std::find_if(summands.up[j].begin(), summands.up[j].end(),
                                      [](const auto& image) { return !image.empty(); });
      std::int64_t root = c.weights[moved->front().first] -
                          c.weights[static_cast<std::size_t>(moved - summands.up[j].begin())];
      if (c.modulus != 0) root %= c.modulus;
      for (std::size_t i = 0; i < rank; ++i) slopes[i] += in_roots(i, j) * root;
    }
    for (const Dynkin& weight : module.weights) {
      Rational sum = 0;
      for (std::size_t i = 0; i < rank; ++i) sum += slopes[i] * weight[i];
      if (denominator(sum) != 1)
        throw InputError{
            "this weight needs a covering group, or a power of the determinant: take SL(n), or "
            "build it with sym and alt"};
      weights.push_back(numerator(sum).convert_to<std::int64_t>());
    }
  }
  for (const bool raising : {true, false}) {
    const auto joint = root_operators(raising ? side_by_side(summands.up, module.up)
                                              : side_by_side(summands.down, module.down));
    for (const LieOperator<F>& x : raising ? own.raising : own.lowering) {
      LieOperator<F>& y = (raising ? action.raising : action.lowering).emplace_back();
      for (const LieOperator<Rationals>& both : joint)
        for (auto at = both.lower_bound({own.size, 0});
             !x.empty() && both.begin()->first == x.begin()->first && at != both.end(); ++at)
          y[{at->first.first - own.size, at->first.second - own.size}] =
              k.mul(x.begin()->second, from_rational(k, at->second / both.begin()->second));
    }
  }
  action.finite.assign(own.finite.size(), identity_matrix(k, module.size()));
  return action;
}

}  // namespace invar::detail

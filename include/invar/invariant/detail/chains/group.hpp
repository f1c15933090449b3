#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/lie/summands.hpp>
#include <invar/invariant/detail/chains/traces.hpp>

// A reductive group as the method evaluation sees it.
namespace invar::detail {

struct ChainGroup {
  /// Of the connected part, with the diagonal matrices.
  Summands summands;
  /// Its finite generators are those that are not diagonal. Chains are averaged over `elements`.
  WeightAction<Rationals> action;
  /// The variables after so many are the u of covariants.
  std::size_t variables = 0;
  /// Set if the user's coordinates are real.
  std::optional<RealForm> form = {};
  std::vector<Matrix<Rational>> elements = {};
  /// Whether a chain may have both a real and an imaginary part.
  bool is_complex = false;
  /// The n if the variables are n by n matrices under conjugation, which are then the summands.
  std::uint32_t matrix_size = 0;
  /// The grade of each summand. Those that the elements or conjugation mix share one.
  Indices grades = {};
  /// The same for each variable, unless each summand is its own grade.
  Indices labels = {};

  [[nodiscard]] bool mixes_summands() const { return !labels.empty(); }
  [[nodiscard]] std::size_t grade_count() const {
    return *std::max_element(grades.begin(), grades.end()) + 1;
  }
  [[nodiscard]] bool is_target(std::size_t summand) const {
    return summands.list[summand].top.begin()->first >= variables;
  }
  /// The number of summands that are not the target's.
  [[nodiscard]] std::size_t source_count() const {
    std::size_t count = 0;
    while (count < grades.size() && !is_target(count)) ++count;
    return count;
  }

  /// The matrix that takes a real point to its conjugate.
  [[nodiscard]] Matrix<Rational> conjugation() const {
    Matrix<Rational> sigma(action.size, action.size);
    for (std::size_t i = 0; i < action.size; ++i) sigma(i, form->partner[i]) = form->sign[i];
    return sigma;
  }
};

/// Nothing without roots, or if the finite part is too large to average over.
inline std::optional<ChainGroup> chain_group(const WeightAction<Rationals>& action,
                                             std::size_t variables, std::optional<RealForm> form,
                                             const Run& run) {
  WeightAction<Rationals> folded = signs_as_factors(action);
  std::optional<Summands> summands = SummandSearch{folded}.find(run);
  if (!summands && folded.finite.size() != action.finite.size())
    summands = SummandSearch{folded = action}.find(run);
  if (!summands) return {};
  ChainGroup group{std::move(*summands), std::move(folded), variables, std::move(form)};
  group.is_complex = group.form && !group.summands.are_real(*group.form);
  std::vector<Matrix<Rational>> mixers = group.action.finite;
  if (!mixers.empty()) {
    const MatrixGroup<Rationals> finite{Rationals{}, mixers, run};
    if (finite.order() > limits::averaged_order) return {};
    group.elements = finite.elements(run);
  }
  if (group.is_complex) mixers.push_back(group.conjugation());
  if (mixers.empty()) {
    if (!group.form && variables == action.size)
      group.matrix_size = conjugated_size(group.action, group.summands);
    group.grades = iota(group.summands.list.size() / (group.matrix_size == 0 ? 1 : 2));
    return group;
  }
  group.labels = block_labels(Rationals{}, action.size, action.raising, std::move(mixers));
  for (const Summands::Summand& summand : group.summands.list)
    group.grades.push_back(group.labels[summand.top.begin()->first]);
  return group;
}

}  // namespace invar::detail

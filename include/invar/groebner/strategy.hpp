#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

#include <invar/groebner/buchberger.hpp>
#include <invar/poly/operations.hpp>

namespace invar::detail {

inline void check_truncation_weights(const Weights& weights, std::size_t variables,
                                     const std::string& use) {
  check_one_each(weights.size(), variables, "weights");
  check_weights({weights});
  if (std::any_of(weights.begin(), weights.end(), [](std::int64_t w) { return w < 0; }))
    throw InputError{"the weights of " + use + " must not be negative"};
}

/// @throws InputError if the options do not suit the generators.
template <class E>
void check_options(const System<E>& input, const GroebnerOptions& options) {
  const auto check = [&](const Weights& weights, const std::string& use) {
    check_truncation_weights(weights, input.table->variables(), use);
    if (!is_graded(input, weights))
      throw InputError{use + " needs generators that are homogeneous for its weights"};
  };
  for (const Truncation& cut : options.truncation) check(cut.weights, "a truncation");
  if (options.hilbert)
    for (const Weights& row : options.hilbert->grading.rows()) check(row, "a Hilbert series");
}

inline Weights summed_rows(const Grading& grading) {
  Weights sum(grading.variable_count());
  for (const Weights& row : grading.rows())
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += row[i];
  check_weights({sum});
  return sum;
}

template <Field F>
Solution<Element<F>> solve(const F& k, const System<Element<F>>& input, Plan plan, const Run& run) {
  check_options(input, plan.options);
  const std::size_t n = input.table->variables();
  if (plan.options.hilbert) plan.weights = summed_rows(plan.options.hilbert->grading);
  if (plan.weights.empty())
    plan.weights = leading_weights(input.table->order(), n).value_or(Weights(n, 1));
  return buchberger(k, input, plan, run);
}

}  // namespace invar::detail

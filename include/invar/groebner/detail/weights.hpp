#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <invar/groebner/detail/system.hpp>
#include <invar/linear/linear_program.hpp>
#include <invar/poly/operations.hpp>

// The weights of a computation: checking those that are given, and finding good ones.
namespace invar::detail {

inline void check_truncation_weights(const Weights& weights, std::size_t variables,
                                     const std::string& use) {
  check_count(weights.size(), variables, "weights");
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
  if (options.series)
    for (const Weights& row : options.series->grading.rows()) check(row, "a Hilbert series");
}

inline Weights summed_rows(const Grading& grading) {
  Weights sum(grading.variable_count());
  for (const Weights& row : grading.rows())
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += row[i];
  check_weights({sum});
  return sum;
}

inline bool all_positive(const Weights& weights) {
  return std::all_of(weights.begin(), weights.end(), [](std::int64_t w) { return w > 0; });
}

/// The weights, all 1 if none are given. @throws InputError unless they are positive and fit.
inline Weights positive_weights(Weights weights, std::size_t variables) {
  if (weights.empty()) weights.assign(variables, 1);
  check_count(weights.size(), variables, "weights");
  check_weights({weights});
  if (!all_positive(weights)) throw InputError{"the weights must be positive"};
  return weights;
}

/// Nothing if one is too large for a weight.
inline std::optional<Weights> as_weights(const std::vector<Integer>& values) {
  Weights weights;
  for (const Integer& value : values) {
    if (bit_length(value) > 31) return {};
    weights.push_back(value.convert_to<std::int64_t>());
  }
  return weights;
}

inline std::vector<Rational> exponent_difference(Exponents a, Exponents b) {
  std::vector<Rational> difference;
  for (std::size_t i = 0; i < a.size(); ++i) difference.emplace_back(std::int64_t{a[i]} - b[i]);
  return difference;
}

/// Positive weights that make the input homogeneous, if there are any.
template <class E>
std::optional<Weights> homogenizing_weights(const System<E>& input, const Run& run) {
  const MonomialTable& table = *input.table;
  const std::size_t n = table.variables();
  Matrix<Rational> conditions(0, n);
  for (Weights weights(n, 1);;) {  // each round raises the rank of the conditions
    const std::size_t before = conditions.rows();
    for (const TablePolynomial<E>& f : input.polynomials) {
      if (f.is_zero() || conditions.rows() > 2 * before) continue;
      const std::int64_t degree = table.degree(weights, f.lead());
      const auto other = std::find_if(f.monomials.begin(), f.monomials.end(), [&](MonomialId m) {
        return table.degree(weights, m) != degree;
      });
      if (other != f.monomials.end())
        conditions.append_row(
            exponent_difference(table.exponents(f.lead()), table.exponents(*other)));
    }
    if (conditions.rows() == before) return weights;
    const auto solution = positive_solution(Matrix<Rational>(0, n), conditions, run);
    const std::optional<Weights> next = solution ? as_weights(*solution) : std::nullopt;
    if (!next) return {};
    weights = *next;
  }
}

/// Settles Plan::weights and Plan::steady. Weights that make the input homogeneous are best.
template <class E>
void choose_weights(const System<E>& input, Plan& plan, const Run& run) {
  const std::size_t n = input.table->variables();
  const std::optional<Weights> leading = leading_weights(input.table->order(), n);
  if (plan.options.series) plan.weights = summed_rows(plan.options.series->grading);
  if (plan.weights.empty()) {
    std::vector<Weights> candidates{leading.value_or(Weights(n, 1)), Weights(n, 1)};
    for (const Truncation& cut : plan.options.truncation) candidates.push_back(cut.weights);
    const auto fit = std::find_if(candidates.begin(), candidates.end(), [&](const Weights& w) {
      return all_positive(w) && is_graded(input, w);
    });
    plan.weights = fit != candidates.end() ? *fit : candidates[0];
    if (fit == candidates.end() && !leading && n <= 100)
      plan.weights = homogenizing_weights(input, run).value_or(candidates[0]);
  }
  plan.steady = leading || is_graded(input, plan.weights);
}

}  // namespace invar::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/poly/monomial.hpp>

// Weights of variables, and degrees in several of them.
namespace invar {

/// One integer weight for each variable.
using Weights = std::vector<std::int64_t>;
/// One degree for each row of a Grading.
using Multidegree = std::vector<std::int64_t>;

namespace detail {

/// Weights are at most 2^31 and degrees at most limits::degree, so this cannot overflow.
constexpr std::int64_t weighted_degree(const Weights& weights, Exponents exponents) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < exponents.size(); ++i) sum += weights[i] * exponents[i];
  return sum;
}

inline void check_weights(const std::vector<Weights>& rows) {
  constexpr std::int64_t bound = std::int64_t{1} << 31;
  for (const Weights& row : rows) {
    if (row.size() != rows[0].size()) throw InputError{"the rows of weights differ in length"};
    for (const std::int64_t weight : row)
      if (weight > bound || weight < -bound) throw_limit("the size of a weight", bound);
  }
}

}  // namespace detail

/// A grading of the monomials by one or several rows of weights.
class Grading {
 public:
  /// @throws InputError if there is no row, or the rows differ in length.
  explicit Grading(std::vector<Weights> rows) : rows_{std::move(rows)} {
    if (rows_.empty()) throw InputError{"a grading needs a row of weights"};
    detail::check_weights(rows_);
  }
  [[nodiscard]] static Grading standard(std::size_t variables) {
    return weighted(Weights(variables, 1));
  }
  [[nodiscard]] static Grading weighted(Weights weights) {
    return Grading{std::vector<Weights>{std::move(weights)}};
  }

  [[nodiscard]] const std::vector<Weights>& rows() const { return rows_; }
  [[nodiscard]] std::size_t variable_count() const { return rows_[0].size(); }

  /// @throws InputError unless there is one exponent for each variable.
  [[nodiscard]] Multidegree degree(Exponents exponents) const {
    detail::check_count(exponents.size(), variable_count(), "exponents");
    Multidegree result;
    for (const Weights& row : rows_) result.push_back(detail::weighted_degree(row, exponents));
    return result;
  }
  /// @throws InputError if there is no such variable.
  [[nodiscard]] Multidegree variable_degree(std::size_t variable) const {
    detail::check_variable(variable, variable_count());
    Multidegree result;
    for (const Weights& row : rows_) result.push_back(row[variable]);
    return result;
  }
  /// Whether no weight is negative and each variable has a positive one, so that every degree has
  /// finitely many monomials.
  [[nodiscard]] bool is_positive() const {
    for (std::size_t i = 0; i < variable_count(); ++i) {
      const Multidegree weights = variable_degree(i);
      const auto [least, most] = std::minmax_element(weights.begin(), weights.end());
      if (*least < 0 || *most == 0) return false;
    }
    return true;
  }
  friend bool operator==(const Grading&, const Grading&) = default;

 private:
  std::vector<Weights> rows_;
};

}  // namespace invar

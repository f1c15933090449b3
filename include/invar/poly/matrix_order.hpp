#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/poly/grading.hpp>
#include <invar/poly/order.hpp>

// Monomial orders that are chosen at run time.
namespace invar {

/// Rows of weights, compared in turn; one of the three standard orders breaks the ties that remain.
/// Every order of the library is one of these, so it is the type for an order chosen at run time.
class MatrixOrder {
 public:
  enum class Tie { grevlex, grlex, lex };

  MatrixOrder() = default;
  MatrixOrder(Grevlex /*order*/) {}
  MatrixOrder(Grlex /*order*/) : tie_{Tie::grlex} {}
  MatrixOrder(Lex /*order*/) : tie_{Tie::lex} {}
  /// @throws InputError if the first nonzero weight of some variable is negative.
  explicit MatrixOrder(std::vector<Weights> rows, Tie tie = Tie::grevlex)
      : rows_{std::move(rows)}, tie_{tie} {
    detail::check_weights(rows_);
    for (std::size_t i = 0; !rows_.empty() && i < rows_[0].size(); ++i)
      for (const Weights& row : rows_) {
        if (row[i] > 0) break;
        if (row[i] < 0)
          throw InputError{"the first nonzero weight in column " + std::to_string(i + 1) +
                           " is negative, so the matrix gives no monomial order"};
      }
  }

  [[nodiscard]] const std::vector<Weights>& rows() const { return rows_; }
  [[nodiscard]] Tie tie() const { return tie_; }

  [[nodiscard]] std::strong_ordering compare(Exponents a, Exponents b) const {
    for (const Weights& row : rows_)
      if (const auto sign = detail::weighted_degree(row, a) <=> detail::weighted_degree(row, b);
          std::is_neq(sign))
        return sign;
    if (tie_ == Tie::grevlex) return Grevlex::compare(a, b);
    return tie_ == Tie::lex ? Lex::compare(a, b) : Grlex::compare(a, b);
  }
  void check(std::size_t variables) const {
    if (!rows_.empty() && rows_[0].size() != variables)
      throw InputError{"the order has weights for " + std::to_string(rows_[0].size()) +
                       " variables, but there are " + std::to_string(variables)};
  }
  friend bool operator==(const MatrixOrder&, const MatrixOrder&) = default;

 private:
  std::vector<Weights> rows_;
  Tie tie_ = Tie::grevlex;
};

/// The weighted degree, then Grevlex.
class WeightedOrder : public MatrixOrder {
 public:
  /// @throws InputError if a weight is negative.
  explicit WeightedOrder(Weights weights) : MatrixOrder{std::vector<Weights>{std::move(weights)}} {}
};

}  // namespace invar

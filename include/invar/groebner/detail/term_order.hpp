#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <invar/poly/matrix_order.hpp>
#include <invar/poly/order.hpp>

// The engines' view of a monomial order.
namespace invar::detail {

/// Any monomial order as one type, so that the engines compile once. A user's own is `custom`.
struct TermOrder {
  MatrixOrder matrix = {};
  std::function<std::strong_ordering(Exponents, Exponents)> custom = {};

  [[nodiscard]] std::strong_ordering compare(Exponents a, Exponents b) const {
    return custom ? custom(a, b) : matrix.compare(a, b);
  }
};

/// The rows, with `before` zeros in front and as many behind as make `size` entries.
inline std::vector<Weights> padded_rows(std::vector<Weights> rows, std::size_t before,
                                        std::size_t size) {
  for (Weights& row : rows) {
    row.insert(row.begin(), before, 0);
    row.resize(size);
  }
  return rows;
}

/// Rows that decide every comparison, so that no tie is left to break.
inline std::vector<Weights> deciding_rows(const MatrixOrder& order, std::size_t variables) {
  std::vector<Weights> rows = order.rows();
  const bool graded = order.tie() != MatrixOrder::Tie::lex;
  if (graded) rows.emplace_back(variables, 1);
  for (std::size_t i = 0; i + (graded ? 1 : 0) < variables; ++i) {
    Weights& row = rows.emplace_back(variables);
    if (order.tie() == MatrixOrder::Tie::grevlex)
      row[variables - 1 - i] = -1;
    else
      row[i] = 1;
  }
  return rows;
}

/// `first` on the first `split` variables, then `second` on the others.
inline TermOrder block_order(const TermOrder& first, std::size_t split, const TermOrder& second,
                             std::size_t variables) {
  if (first.custom || second.custom)
    return {{},
            [order = BlockOrder<TermOrder, TermOrder>{split, first, second}](
                Exponents a, Exponents b) { return order.compare(a, b); }};
  std::vector<Weights> rows = padded_rows(deciding_rows(first.matrix, split), 0, variables);
  for (Weights& row : padded_rows(second.matrix.rows(), split, variables))
    rows.push_back(std::move(row));
  return {MatrixOrder{std::move(rows), second.matrix.tie()}};
}

template <MonomialOrder O>
TermOrder term_order(const O& order, std::size_t /*variables*/) {
  if constexpr (std::same_as<O, MatrixOrder> || std::same_as<O, WeightedOrder> ||
                std::same_as<O, Grevlex> || std::same_as<O, Grlex> || std::same_as<O, Lex>)
    return {MatrixOrder{order}};
  else
    return {{}, [order](Exponents a, Exponents b) { return order.compare(a, b); }};
}

template <MonomialOrder First, MonomialOrder Second>
TermOrder term_order(const BlockOrder<First, Second>& order, std::size_t variables) {
  return block_order(term_order(order.first, order.split), order.split,
                     term_order(order.second, variables - order.split), variables);
}

/// The positive weights that the order compares first, if it has such.
inline std::optional<Weights> leading_weights(const TermOrder& order, std::size_t variables) {
  if (order.custom) return {};
  if (variables <= 1) return Weights(variables, 1);
  if (order.matrix.rows().empty()) {
    if (order.matrix.tie() == MatrixOrder::Tie::lex) return {};
    return Weights(variables, 1);
  }
  const Weights& row = order.matrix.rows()[0];
  if (std::find(row.begin(), row.end(), 0) != row.end()) return {};
  return row;
}

/// The order with one more, last, variable: the weighted degree, then `order` on the others. A
/// homogeneous basis for it becomes a basis for `order` when that variable is set to 1.
inline TermOrder homogenized_order(const TermOrder& order, const Weights& weights) {
  const std::size_t n = weights.size() - 1;
  if (order.custom)
    return {{}, [order, weights, n](Exponents a, Exponents b) {
              const auto sign = weighted_degree(weights, a) <=> weighted_degree(weights, b);
              return std::is_neq(sign) ? sign : order.compare(a.first(n), b.first(n));
            }};
  std::vector<Weights> rows = order.matrix.rows();
  rows.insert(rows.begin(), weights);
  if (order.matrix.tie() != MatrixOrder::Tie::lex) rows.emplace_back(n, 1);
  if (order.matrix.tie() == MatrixOrder::Tie::grevlex && weights != Weights(n + 1, 1))
    for (std::size_t i = n; i-- > 1;) rows.emplace_back(n)[i] = -1;
  const bool reverse = order.matrix.tie() == MatrixOrder::Tie::grevlex;
  return {MatrixOrder{padded_rows(std::move(rows), 0, n + 1),
                      reverse ? MatrixOrder::Tie::grevlex : MatrixOrder::Tie::lex}};
}

}  // namespace invar::detail

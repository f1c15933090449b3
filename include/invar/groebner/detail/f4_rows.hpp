#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <invar/groebner/detail/f4_matrix.hpp>

// Eliminating the matrices of F4 over any field.
namespace invar::detail {

/// A row with its coefficients. An empty one stands for a missing pivot.
template <class E>
struct RowView {
  const std::uint32_t* columns = nullptr;
  const E* values = nullptr;
  std::size_t size = 0;

  RowView() = default;
  RowView(std::span<const std::uint32_t> places, const std::vector<E>& coefficients)
      : columns{places.data()}, values{coefficients.data()}, size{places.size()} {}
  [[nodiscard]] RowView tail() const {
    RowView rest = *this;
    ++rest.columns;
    ++rest.values;
    --rest.size;
    return rest;
  }
};

/// A matrix of F4 with its coefficients.
template <class E>
struct SparseMatrix {
  SparseMatrix(const MatrixShape& shape, const std::vector<TablePolynomial<E>>& polynomials)
      : pivots(shape.columns), entries{shape.entries()} {
    for (const MatrixRow& row : shape.reducers)
      pivots[row.columns[0]] = {row.columns, polynomials[row.polynomial].coefficients};
    for (const MatrixRow& row : shape.rows)
      rows.emplace_back(row.columns, polynomials[row.polynomial].coefficients);
  }
  void set_pivot(const TablePolynomial<E>& row) {
    pivots[row.lead()] = {row.monomials, row.coefficients};
  }
  [[nodiscard]] bool has_reduced_tail(const RowView<E>& row) const {
    return std::all_of(row.columns + 1, row.columns + row.size,
                       [&](std::uint32_t c) { return pivots[c].size == 0; });
  }

  std::vector<RowView<E>> pivots;  ///< For each column.
  std::vector<RowView<E>> rows;
  std::size_t entries;
};

/// The rows that an elimination adds to the pivots.
template <class E>
struct NewRows {
  /// Monic and fully reduced, by ascending leading column. Their monomials are columns.
  std::vector<TablePolynomial<E>> rows;
  /// The rows of the matrix that are independent of earlier ones, unless the sums were random.
  std::vector<std::uint32_t> sources;
  std::size_t tried = 0;  ///< Rows or sums that were reduced.
  bool random = false;

  void sort() {
    std::sort(rows.begin(), rows.end(),
              [](const auto& a, const auto& b) { return a.lead() < b.lead(); });
  }
};

/// Sparse elimination one row at a time, in any field. A bit for each column in use keeps the cost
/// near the number of operations, which also suits very sparse matrices modulo p.
template <Field F>
class RowEliminator {
 public:
  using E = Element<F>;

  RowEliminator(const F& k, SparseMatrix<E>& matrix, const Run& run)
      : k_{k},
        matrix_{matrix},
        run_{run},
        values_(matrix.pivots.size()),
        used_(matrix.pivots.size() / 64 + 1) {}

  /// Stops at `bound` new rows.
  NewRows<E> echelon(std::size_t bound) {
    NewRows<E> found;
    for (; found.tried < matrix_.rows.size() && found.rows.size() < bound; ++found.tried) {
      TablePolynomial<E> row = reduce(matrix_.rows[found.tried], {});
      if (row.is_zero()) continue;
      make_monic(k_, row);
      matrix_.set_pivot(found.rows.emplace_back(std::move(row)));
      found.sources.push_back(static_cast<std::uint32_t>(found.tried));
    }
    found.sort();
    for (auto row = found.rows.rbegin(); row != found.rows.rend(); ++row)
      matrix_.set_pivot(*row = reduce_tail(matrix_.pivots[row->lead()]));
    return found;
  }

  /// Each row of the matrix, with all but its leading term reduced.
  std::vector<TablePolynomial<E>> reduce_tails() {
    std::vector<TablePolynomial<E>> result;
    for (const RowView<E>& row : matrix_.rows) result.push_back(reduce_tail(row));
    return result;
  }

 private:
  TablePolynomial<E> reduce_tail(const RowView<E>& row) {
    return reduce(row.tail(), {{row.columns[0]}, {row.values[0]}});
  }
  TablePolynomial<E> reduce(const RowView<E>& row, TablePolynomial<E> rest) {
    if (row.size == 0) return rest;
    subtract(k_.from_int(-1), row);
    for (std::size_t word = row.columns[0] / 64; word < used_.size(); ++word)
      while (used_[word] != 0) {
        const std::size_t c = 64 * word + static_cast<std::size_t>(std::countr_zero(used_[word]));
        used_[word] &= used_[word] - 1;
        E value = std::exchange(values_[c], E{});
        if (is_zero(k_, value)) continue;
        if (matrix_.pivots[c].size != 0)
          subtract(value, matrix_.pivots[c].tail());
        else
          rest.append(static_cast<std::uint32_t>(c), std::move(value));
      }
    return rest;
  }
  void subtract(const E& scale, const RowView<E>& row) {
    if ((work_ += row.size + 1) > 1024) {
      work_ = 0;
      run_.check();
    }
    for (std::size_t i = 0; i < row.size; ++i) {
      const std::uint32_t c = row.columns[i];
      values_[c] = k_.sub(values_[c], k_.mul(scale, row.values[i]));
      used_[c / 64] |= std::uint64_t{1} << (c % 64);
    }
  }

  const F& k_;
  SparseMatrix<E>& matrix_;
  const Run& run_;
  std::vector<E> values_;
  std::vector<std::uint64_t> used_;
  std::size_t work_ = 0;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/groebner/detail/pairs.hpp>
#include <invar/groebner/detail/system.hpp>

// Building the matrices of F4.
namespace invar::detail {

/// A multiple of a polynomial. It has that polynomial's coefficients, so only columns are stored.
struct MatrixRow {
  std::uint32_t polynomial;
  std::span<std::uint32_t> columns;
};

/// A matrix of F4 without its coefficients. Columns run from the largest monomial down.
struct MatrixShape {
  std::size_t columns = 0;
  std::vector<MatrixRow> reducers;  ///< Monic, with distinct leading columns.
  std::vector<MatrixRow> rows;      ///< What is to be reduced.

  [[nodiscard]] std::size_t entries() const {
    std::size_t sum = 0;
    for (const MatrixRow& row : reducers) sum += row.columns.size();
    for (const MatrixRow& row : rows) sum += row.columns.size();
    return sum;
  }
};

/// Memory for the columns of rows. It is kept from matrix to matrix, as fresh pages are slow.
class ColumnArena {
 public:
  std::span<std::uint32_t> take(std::size_t count, const Run& run) {
    for (; current_ < blocks_.size() && used_ + count > blocks_[current_].size; ++current_)
      used_ = 0;
    if (current_ == blocks_.size()) {
      const std::size_t size =
          std::max(count, std::size_t{256} << std::min<std::size_t>(current_, 14));
      run.reserve(4.0 * static_cast<double>(size));
      blocks_.push_back({std::make_unique_for_overwrite<std::uint32_t[]>(size), size});
    }
    return {blocks_[current_].data.get() + std::exchange(used_, used_ + count), count};
  }
  void clear() { current_ = used_ = 0; }

 private:
  struct Block {
    std::unique_ptr<std::uint32_t[]> data;
    std::size_t size;
  };
  std::vector<Block> blocks_;
  std::size_t current_ = 0;
  std::size_t used_ = 0;
};

/// F4's symbolic preprocessing. Each matrix has its own table of monomials, which stays in cache.
class MatrixBuilder {
 public:
  MatrixBuilder(MonomialTable& table, const Run& run)
      : table_{table}, local_{table.variables(), table.order()}, run_{run} {}

  void clear() {
    local_.clear();
    arena_.clear();
    shape_ = {};
    has_reducer_.clear();
  }

  /// Adds the multiple of a polynomial that has the given leading monomial.
  void add_row(std::uint32_t polynomial, const Support& support, MonomialId lead) {
    shape_.rows.push_back(multiple(polynomial, support, table_.words(lead)));
  }
  /// The same; but the row is a reducer if its leading monomial has none yet.
  void add_half_pair(std::uint32_t polynomial, const Support& support, MonomialId lcm) {
    const MatrixRow row = multiple(polynomial, support, table_.words(lcm));
    has_reducer_.resize(local_.size());
    (has_reducer_[row.columns[0]] ? shape_.rows : shape_.reducers).push_back(row);
    has_reducer_[row.columns[0]] = true;
  }

  /// Finds a reducer for each monomial that can have one, and sorts the columns. The polynomial of
  /// index i in the list is number offset + i.
  const MatrixShape& close(const DivisorList& list, std::uint32_t offset,
                           const std::function<const Support&(std::uint32_t)>& support) {
    table_.align_with(local_);
    for (MonomialId m = 0; m < local_.size(); ++m) {
      if (m % 256 == 255) run_.check();
      if (m % 65536 == 65535)
        run_.reserve(static_cast<double>(local_.size() * local_.bytes_each()));
      if (m < has_reducer_.size() && has_reducer_[m]) continue;
      const std::uint32_t i = list.find(table_, local_.words(m), local_.mask(m));
      if (i != no_index)
        shape_.reducers.push_back(multiple(offset + i, support(offset + i), local_.words(m)));
    }
    shape_.columns = local_.size();
    std::vector<std::uint32_t> column(local_.size());
    std::iota(column.begin(), column.end(), 0U);
    by_column_ = local_.ranking(column);
    for (std::uint32_t c = 0; c < by_column_.size(); ++c) column[by_column_[c]] = c;
    for (const std::vector<MatrixRow>* rows : {&shape_.reducers, &shape_.rows})
      for (const MatrixRow& row : *rows)
        for (std::uint32_t& m : row.columns) m = column[m];
    global_.assign(local_.size(), no_index);
    return shape_;
  }

  /// Turns columns into monomials of the main table.
  void translate(Support& columns) {
    table_.align_with(local_);
    for (std::uint32_t& c : columns) {
      if (global_[c] == no_index) global_[c] = table_.insert(local_.words(by_column_[c]));
      c = global_[c];
    }
  }

 private:
  MatrixRow multiple(std::uint32_t polynomial, const Support& support,
                     const MonomialTable::Word* lead) {
    unchecked_ += support.size();
    if (unchecked_ > 1U << 16) {
      unchecked_ = 0;
      run_.check();
    }
    const MonomialId factor = table_.quotient(lead, support[0]);
    const std::span<std::uint32_t> columns = arena_.take(support.size(), run_);
    local_.multiply(table_, factor, support, columns.data());
    return {polynomial, columns};
  }

  MonomialTable& table_;
  MonomialTable local_;
  const Run& run_;
  ColumnArena arena_;
  MatrixShape shape_;
  std::vector<bool> has_reducer_;
  Support by_column_;
  Support global_;
  std::size_t unchecked_ = 0;  ///< Terms multiplied since the last look at the run.
};

/// The chosen rows and the reducers that they can reach, copied to another arena.
inline MatrixShape pruned(const MatrixShape& shape, const std::vector<std::uint32_t>& chosen,
                          ColumnArena& arena, const Run& run) {
  std::vector<bool> reached(shape.columns);
  const auto copy = [&](const MatrixRow& row) {
    const std::span<std::uint32_t> columns = arena.take(row.columns.size(), run);
    std::copy(row.columns.begin(), row.columns.end(), columns.begin());
    for (const std::uint32_t c : columns) reached[c] = true;
    return MatrixRow{row.polynomial, columns};
  };
  MatrixShape result{shape.columns, {}, {}};
  for (const std::uint32_t i : chosen) result.rows.push_back(copy(shape.rows[i]));
  std::vector<const MatrixRow*> reducer(shape.columns);
  for (const MatrixRow& row : shape.reducers) reducer[row.columns[0]] = &row;
  for (std::size_t c = 0; c < shape.columns; ++c)
    if (reached[c] && reducer[c] != nullptr) result.reducers.push_back(copy(*reducer[c]));
  return result;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>
#include <invar/linear/detail/rows.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/linear/product.hpp>

// Echelon forms, ranks, kernels and linear systems.
namespace invar {
namespace detail {

/// A row space that grows, in reduced echelon form. A row's pivot is its first nonzero column.
/// Only the columns without a pivot are stored, so m rows of length m cost m^3/3 products, nearly
/// all of them inside matrix products.
template <Field F>
class Echelon {
 public:
  using T = Element<F>;

  Echelon(const F& k, std::size_t width) : k_{k}, free_{iota(width)}, rest_(0, width) {}

  [[nodiscard]] std::size_t rank() const { return pivots_.size(); }
  [[nodiscard]] std::size_t width() const { return pivots_.size() + free_.size(); }
  /// The pivot of each row, in the order in which they came.
  [[nodiscard]] const Indices& pivots() const { return pivots_; }
  /// The other columns, ascending.
  [[nodiscard]] const Indices& free_columns() const { return free_; }
  /// The rows, in the free columns.
  [[nodiscard]] const Matrix<T>& rest() const { return rest_; }

  /// Rows modulo the space, in the free columns.
  [[nodiscard]] Matrix<T> reduce(View<const T> rows, const Run& run = {}) const {
    Matrix<T> result = columns_of(rows, free_, run);
    if (rank() != 0 && !free_.empty())
      multiply_add(k_, view(result), view(columns_of(rows, pivots_, run)), view(rest_), run,
                   Sign::minus);
    return result;
  }

  /// Returns, ascending, the rows that are independent of the space and of the rows before them.
  Indices add(View<const T> rows, const Run& run = {}) {
    if (free_.empty() || rows.rows == 0) return {};
    Matrix<T> reduced;
    if (rank() != 0) rows = view(reduced = reduce(rows, run));
    Echelon fresh{k_, free_.size()};
    Indices kept;
    if (rows.rows <= 12) {
      kept = fresh.eliminate(rows, run);
    } else {
      const std::size_t half = (rows.rows / 2 + 5) / 6 * 6;
      kept = fresh.add(rows.row_range(0, half), run);
      for (const std::uint32_t i : fresh.add(rows.row_range(half, rows.rows - half), run))
        kept.push_back(static_cast<std::uint32_t>(half + i));
    }
    if (!kept.empty()) absorb(std::move(fresh), run);
    return kept;
  }

  [[nodiscard]] bool contains(std::span<const T> row) const {
    return reduce({row.data(), 1, row.size(), row.size()}) == Matrix<T>(1, free_.size());
  }

  /// Whether the row raised the rank.
  bool add_row(std::span<const T> row, const Run& run = {}) {
    return !add(View<const T>{row.data(), 1, row.size(), row.size()}, run).empty();
  }

  /// The reduced echelon form, by ascending pivots.
  [[nodiscard]] Matrix<T> rows(const Run& run = {}) const {
    Indices place(width());
    for (const std::uint32_t pivot : pivots_) place[pivot] = 1;
    std::uint32_t before = 0;
    for (std::uint32_t& entry : place) before += std::exchange(entry, before);
    Matrix<T> result(rank(), width(), run);
    for (std::size_t i = 0; i < rank(); ++i) {
      const std::span<T> row = result.row(place[pivots_[i]]);
      row[pivots_[i]] = k_.from_int(1);
      for (std::size_t j = 0; j < free_.size(); ++j) row[free_[j]] = rest_(i, j);
    }
    return result;
  }

  /// A basis, as rows, of the vectors that all rows annihilate: one for each free column.
  [[nodiscard]] Matrix<T> kernel(const Run& run = {}) const {
    Matrix<T> result(free_.size(), width(), run);
    for (std::size_t j = 0; j < free_.size(); ++j) {
      result(j, free_[j]) = k_.from_int(1);
      for (std::size_t i = 0; i < rank(); ++i) result(j, pivots_[i]) = negate(k_, rest_(i, j));
    }
    return result;
  }

 private:
  /// Gauss-Jordan elimination of a few rows into an empty space.
  Indices eliminate(View<const T> rows, const Run& run) {
    const RowOps<F> ops{k_};
    const std::size_t n = rows.cols;
    Matrix<T> done(rows.rows, n);
    std::vector<T> row;
    Indices kept;
    for (std::size_t i = 0; i < rows.rows && rank() < n; ++i) {
      if constexpr (!ResidueField<F>) run.check();
      row.assign(rows[i], rows[i] + n);
      for (std::size_t r = 0; r < rank(); ++r)
        if (const std::size_t j = pivots_[r]; !is_zero(k_, row[j]))
          ops.add_multiple(&row[j], negate(k_, row[j]), &done(r, j), n - j);
      std::size_t j = 0;
      while (j < n && is_zero(k_, row[j])) ++j;
      if (j == n) continue;
      ops.add_multiple(&done(rank(), j), k_.inv(row[j]), &row[j], n - j);
      for (std::size_t r = 0; r < rank(); ++r)
        if (!is_zero(k_, done(r, j)))
          ops.add_multiple(&done(r, j), negate(k_, done(r, j)), &done(rank(), j), n - j);
      pivots_.push_back(static_cast<std::uint32_t>(j));
      free_.erase(std::lower_bound(free_.begin(), free_.end(), j));
      kept.push_back(static_cast<std::uint32_t>(i));
    }
    rest_ = columns_of(view(done).row_range(0, rank()), free_);
    return kept;
  }

  /// Takes in a space whose columns are the free columns of this one.
  void absorb(Echelon fresh, const Run& run) {
    if (rank() == 0) {
      *this = std::move(fresh);
      return;
    }
    Matrix<T> rest(rank() + fresh.rank(), fresh.free_.size(), run);
    const View<T> old = view(rest).row_range(0, rank());
    copy_columns<T>(view(rest_), fresh.free_, old);
    multiply_add(k_, old, view(columns_of(view(rest_), fresh.pivots_, run)), view(fresh.rest_), run,
                 Sign::minus);
    const std::span<T> added = fresh.rest_.entries();
    std::move(added.begin(), added.end(), rest.entries().begin() + rank() * rest.cols());
    rest_ = std::move(rest);
    for (const std::uint32_t j : fresh.pivots_) pivots_.push_back(free_[j]);
    for (std::uint32_t& j : fresh.free_) j = free_[j];
    free_ = std::move(fresh.free_);
  }

  F k_;
  Indices pivots_;
  Indices free_;
  Matrix<T> rest_;
};

template <Field F>
Echelon<F> row_space(const F& k, const MatrixOver<F>& m, const Run& run = {}) {
  Echelon<F> space{k, m.cols()};
  space.add(view(m), run);
  return space;
}

}  // namespace detail

/// The nonzero rows of the reduced row echelon form.
template <Field F>
[[nodiscard]] MatrixOver<F> echelon_form(const F& k, const MatrixOver<F>& m, const Run& run = {}) {
  return detail::row_space(k, m, run).rows(run);
}

template <Field F>
[[nodiscard]] std::size_t rank(const F& k, const MatrixOver<F>& m, const Run& run = {}) {
  return detail::row_space(k, m, run).rank();
}

/// A basis, as rows, of the vectors v with m v = 0.
template <Field F>
[[nodiscard]] MatrixOver<F> kernel(const F& k, const MatrixOver<F>& m, const Run& run = {}) {
  return detail::row_space(k, m, run).kernel(run);
}

/// Some x with a x = b, or nothing. @throws InputError if the numbers of rows differ.
template <Field F>
[[nodiscard]] std::optional<MatrixOver<F>> solve(const F& k, const MatrixOver<F>& a,
                                                 const MatrixOver<F>& b, const Run& run = {}) {
  if (a.rows() != b.rows()) throw InputError{"the two sides of a system differ in their rows"};
  MatrixOver<F> both(a.rows(), a.cols() + b.cols(), run);
  for (std::size_t i = 0; i < a.rows(); ++i)
    std::copy_n(b.row(i).data(), b.cols(),
                std::copy_n(a.row(i).data(), a.cols(), both.row(i).data()));
  const detail::Echelon<F> space = detail::row_space(k, both, run);
  for (const std::uint32_t pivot : space.pivots())
    if (pivot >= a.cols()) return {};
  MatrixOver<F> x(a.cols(), b.cols());
  for (std::size_t i = 0; i < space.rank(); ++i)
    std::copy_n(space.rest().row(i).last(b.cols()).data(), b.cols(),
                x.row(space.pivots()[i]).data());
  return x;
}

/// Nothing if m is singular or not square.
template <Field F>
[[nodiscard]] std::optional<MatrixOver<F>> inverse(const F& k, const MatrixOver<F>& m,
                                                   const Run& run = {}) {
  if (m.rows() != m.cols()) return {};
  return solve(k, m, identity_matrix(k, m.rows()), run);
}

}  // namespace invar

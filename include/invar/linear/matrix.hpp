#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/field/concepts.hpp>

// Dense matrices over any field.
namespace invar {

/// A dense matrix, stored by rows. Its arithmetic takes the field as an argument.
template <std::regular T>
class Matrix {
 public:
  using value_type = T;

  Matrix() = default;
  /// The zero matrix. @throws LimitError if the number of entries overflows.
  explicit Matrix(std::size_t rows, std::size_t cols)
      : rows_{rows}, cols_{cols}, data_(checked_size()) {}
  /// The same under the limits of a run, since clearing gigabytes takes seconds. @throws Stopped
  explicit Matrix(std::size_t rows, std::size_t cols, const Run& run) : rows_{rows}, cols_{cols} {
    constexpr std::size_t piece = (std::size_t{1} << 24) / sizeof(T);
    const std::size_t size = checked_size();
    if (size > piece) run.reserve(static_cast<double>(size) * sizeof(T));
    data_.reserve(size);
    for (; size - data_.size() > piece; run.check()) data_.resize(data_.size() + piece);
    data_.resize(size);
  }
  /// @throws InputError if the rows differ in length.
  Matrix(std::initializer_list<std::vector<T>> rows)
      : cols_{rows.size() == 0 ? 0 : rows.begin()->size()} {
    for (const std::vector<T>& row : rows) append_row(row);
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t cols() const { return cols_; }
  [[nodiscard]] T& operator()(std::size_t i, std::size_t j) { return data_[i * cols_ + j]; }
  [[nodiscard]] const T& operator()(std::size_t i, std::size_t j) const {
    return data_[i * cols_ + j];
  }
  [[nodiscard]] std::span<T> row(std::size_t i) { return {data_.data() + i * cols_, cols_}; }
  [[nodiscard]] std::span<const T> row(std::size_t i) const {
    return {data_.data() + i * cols_, cols_};
  }
  /// All entries, row after row.
  [[nodiscard]] std::span<T> entries() { return data_; }
  [[nodiscard]] std::span<const T> entries() const { return data_; }

  void reserve_rows(std::size_t rows) { data_.reserve(rows * cols_); }
  /// @throws InputError if the length is not cols().
  void append_row(std::span<const T> entries) {
    if (entries.size() != cols_) throw InputError{"the rows of a matrix differ in length"};
    data_.insert(data_.end(), entries.begin(), entries.end());
    ++rows_;
  }
  friend bool operator==(const Matrix&, const Matrix&) = default;

 private:
  [[nodiscard]] std::size_t checked_size() const {
    std::size_t size = 0;
    if (__builtin_mul_overflow(rows_, cols_, &size))
      throw LimitError{"the number of entries of a matrix does not fit in a word"};
    return size;
  }

  std::size_t rows_ = 0;
  std::size_t cols_ = 0;
  std::vector<T> data_;
};

template <Field F>
using MatrixOver = Matrix<Element<F>>;

template <Field F>
[[nodiscard]] MatrixOver<F> identity_matrix(const F& k, std::size_t size, const Run& run = {}) {
  MatrixOver<F> result(size, size, run);
  for (std::size_t i = 0; i < size; ++i) result(i, i) = k.from_int(1);
  return result;
}

}  // namespace invar

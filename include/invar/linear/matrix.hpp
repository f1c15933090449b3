#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/processor.hpp>
#include <invar/field/concepts.hpp>

#if INVAR_X86
#include <emmintrin.h>
#endif

namespace invar {
namespace detail {

using Indices = std::vector<std::uint32_t>;

/// 0, 1, ..., count - 1.
constexpr Indices iota(std::size_t count) {
  Indices all(count, 0);
  for (std::size_t i = 0; i < count; ++i) all[i] = static_cast<std::uint32_t>(i);
  return all;
}

/// A window on the rows of a matrix: consecutive ones, or those that `index` lists.
template <class T>
struct View {
  T* data = nullptr;
  std::size_t rows = 0;
  std::size_t cols = 0;
  std::size_t stride = 0;
  const std::uint32_t* index = nullptr;

  T* operator[](std::size_t i) const { return data + (index != nullptr ? index[i] : i) * stride; }
  [[nodiscard]] View row_range(std::size_t first, std::size_t count) const {
    if (index != nullptr) return {data, count, cols, stride, index + first};
    return {data + first * stride, count, cols, stride};
  }
  [[nodiscard]] View col_range(std::size_t first, std::size_t count) const {
    return {data + first, rows, count, stride, index};
  }
  /// @pre This view has no index yet, and `which` outlives the result.
  [[nodiscard]] View select(std::span<const std::uint32_t> which) const {
    return {data, which.size(), cols, stride, which.data()};
  }
  operator View<const T>() const { return {data, rows, cols, stride, index}; }
};

}  // namespace detail

/// A dense matrix, stored by rows. Its arithmetic takes the field as an argument.
template <std::regular T>
class Matrix {
 public:
  using value_type = T;

  Matrix() = default;
  /// The zero matrix.
  explicit Matrix(std::size_t rows, std::size_t cols)
      : rows_{rows}, cols_{cols}, data_(rows * cols) {}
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
  std::size_t rows_ = 0;
  std::size_t cols_ = 0;
  std::vector<T> data_;
};

template <Field F>
using MatrixOver = Matrix<Element<F>>;

namespace detail {

template <class T>
View<T> view(Matrix<T>& m) {
  return {m.entries().data(), m.rows(), m.cols(), m.cols()};
}
template <class T>
View<const T> view(const Matrix<T>& m) {
  return {m.entries().data(), m.rows(), m.cols(), m.cols()};
}

template <class T>
Matrix<std::remove_const_t<T>> copy_of(View<T> from) {
  Matrix<std::remove_const_t<T>> result(from.rows, from.cols);
  for (std::size_t i = 0; i < from.rows; ++i) std::copy_n(from[i], from.cols, result.row(i).data());
  return result;
}

/// Copies the listed columns, a run of consecutive ones at a time.
template <class T>
void copy_columns(View<const T> from, const Indices& columns, View<T> to) {
  Indices starts;
  for (std::size_t j = 0; j < columns.size(); ++j)
    if (j == 0 || columns[j] != columns[j - 1] + 1) starts.push_back(static_cast<std::uint32_t>(j));
  const bool short_runs = starts.size() * 8 > columns.size();
  starts.push_back(static_cast<std::uint32_t>(columns.size()));
  for (std::size_t i = 0; i < from.rows; ++i) {
    const T* source = from[i];
    T* target = to[i];
    if (short_runs)
      for (std::size_t j = 0; j < columns.size(); ++j) target[j] = source[columns[j]];
    else
      for (std::size_t r = 0; r + 1 < starts.size(); ++r)
        std::copy_n(source + columns[starts[r]], starts[r + 1] - starts[r], target + starts[r]);
  }
}

template <class T>
Matrix<std::remove_const_t<T>> columns_of(View<T> from, const Indices& columns) {
  Matrix<std::remove_const_t<T>> result(from.rows, columns.size());
  copy_columns<std::remove_const_t<T>>(from, columns, view(result));
  return result;
}

#if INVAR_X86
/// Transposes 8 by 8 words in three rounds of interleaving.
inline void transpose_tile(const std::uint16_t* const* rows, std::size_t column, std::uint16_t* to,
                           std::size_t stride) {
  __m128i v[4][8];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < 8; ++i)
    v[0][i] = _mm_loadu_si128(reinterpret_cast<const __m128i*>(rows[i] + column));
#pragma GCC unroll 12
  for (std::size_t s = 0; s < 12; ++s) {
    v[s / 4 + 1][s % 4 * 2] = _mm_unpacklo_epi16(v[s / 4][s % 4], v[s / 4][s % 4 + 4]);
    v[s / 4 + 1][s % 4 * 2 + 1] = _mm_unpackhi_epi16(v[s / 4][s % 4], v[s / 4][s % 4 + 4]);
  }
#pragma GCC unroll 8
  for (std::size_t i = 0; i < 8; ++i)
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to + i * stride), v[3][i]);
}
#endif

template <class T>
Matrix<std::remove_const_t<T>> transposed(View<T> from) {
  constexpr std::size_t tile = 32;
  Matrix<std::remove_const_t<T>> result(from.cols, from.rows);
  for (std::size_t top = 0; top < from.rows; top += tile) {
    const std::size_t count = std::min(tile, from.rows - top);
    T* rows[tile];
    for (std::size_t i = 0; i < count; ++i) rows[i] = from[top + i];
    for (std::size_t left = 0; left < from.cols; left += 8) {
      std::size_t done = 0;
#if INVAR_X86
      if constexpr (std::same_as<const T, const std::uint16_t>)
        for (; left + 8 <= from.cols && done + 8 <= count; done += 8)
          transpose_tile(rows + done, left, &result(left, top + done), from.rows);
#endif
      for (std::size_t i = done; i < count; ++i)
        for (std::size_t j = left; j < std::min(left + 8, from.cols); ++j)
          result(j, top + i) = rows[i][j];
    }
  }
  return result;
}

}  // namespace detail

template <std::regular T>
[[nodiscard]] Matrix<T> transpose(const Matrix<T>& m) {
  return detail::transposed(detail::view(m));
}

template <Field F>
[[nodiscard]] MatrixOver<F> identity_matrix(const F& k, std::size_t size) {
  MatrixOver<F> result(size, size);
  for (std::size_t i = 0; i < size; ++i) result(i, i) = k.from_int(1);
  return result;
}

}  // namespace invar

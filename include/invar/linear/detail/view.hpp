#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include <invar/core/detail/indices.hpp>
#include <invar/linear/matrix.hpp>

// Windows on matrices, and copies of their parts.
namespace invar::detail {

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

template <class T>
View<T> view(Matrix<T>& m) {
  return {m.entries().data(), m.rows(), m.cols(), m.cols()};
}
template <class T>
View<const T> view(const Matrix<T>& m) {
  return {m.entries().data(), m.rows(), m.cols(), m.cols()};
}

/// A copy with entries of another type, such as residues in shorter words.
template <class U, class T>
Matrix<U> copy_as(View<T> from, const Run& run = {}) {
  Matrix<U> result(from.rows, from.cols, run);
  for (std::size_t i = 0; i < from.rows; ++i) std::copy_n(from[i], from.cols, result.row(i).data());
  return result;
}

template <class T>
Matrix<std::remove_const_t<T>> copy_of(View<T> from, const Run& run = {}) {
  return copy_as<std::remove_const_t<T>>(from, run);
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
Matrix<std::remove_const_t<T>> columns_of(View<T> from, const Indices& columns,
                                          const Run& run = {}) {
  Matrix<std::remove_const_t<T>> result(from.rows, columns.size(), run);
  copy_columns<std::remove_const_t<T>>(from, columns, view(result));
  return result;
}

}  // namespace invar::detail

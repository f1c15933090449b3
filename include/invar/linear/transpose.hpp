#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <invar/core/detail/processor.hpp>
#include <invar/linear/detail/view.hpp>

#if INVAR_X86
#include <emmintrin.h>
#endif

// The transpose of a matrix.
namespace invar {

namespace detail {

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
Matrix<std::remove_const_t<T>> transposed(View<T> from, const Run& run = {}) {
  constexpr std::size_t tile = 32;
  Matrix<std::remove_const_t<T>> result(from.cols, from.rows, run);
  for (std::size_t top = 0; top < from.rows; top += tile) {
    if (top % 1024 == 1024 - tile) run.check();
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
[[nodiscard]] Matrix<T> transpose(const Matrix<T>& m, const Run& run = {}) {
  return detail::transposed(detail::view(m), run);
}

}  // namespace invar

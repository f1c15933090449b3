#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>

#include <invar/core/detail/processor.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/linear/detail/view.hpp>

#if INVAR_X86
#include <immintrin.h>

// The product modulo a prime below 2^16 with the integer dot products of AVX-512 VNNI.
//
// vpdpwssd adds 32 products of 16-bit numbers at once, but its sums wrap at 2^32. A first pass over
// the high bytes alone, with vpdpbusd at half the cost, estimates each sum to within 2^31. The
// exact pass then starts from minus the multiple of p nearest to the estimate, so that it ends on a
// true 32-bit value however often it wrapped. That is 3 instructions for 64 products; doubles
// need 8.
namespace invar::detail::words {

inline constexpr std::size_t tile_rows = 6;
inline constexpr std::size_t tile_cols = 64;
inline constexpr std::size_t line = 256;  // room for the deepest block

struct Modulus {
  int p;
  /// Products per block. A product's estimate is off by less than 2^23, or 2^24 where a rounded
  /// high byte saturates, and the sum of these errors must stay below 2^31.
  [[nodiscard]] std::size_t depth() const { return p < int{small_prime_bound} ? 248 : 120; }
  /// Whether a block's sum can pass 2^31 at all.
  [[nodiscard]] bool wraps() const { return p > 5800; }
};

struct alignas(64) Vector {
  std::int32_t lanes[16];
};

struct alignas(64) PackedRows {
  std::int16_t exact[tile_rows][line];
  std::uint8_t high[tile_rows][line];  // plus 128, since one factor of vpdpbusd is unsigned
};

/// From [0, p) to [-p/2, p/2].
INVAR_TARGET_VNNI inline __m512i centered(__m512i x, Modulus m) {
  const __mmask32 large =
      _mm512_cmpgt_epu16_mask(x, _mm512_set1_epi16(static_cast<short>(m.p / 2)));
  return _mm512_mask_sub_epi16(x, large, x, _mm512_set1_epi16(static_cast<short>(m.p)));
}

INVAR_TARGET_VNNI inline __m512i broadcast(const void* four_bytes) {
  std::int32_t word = 0;
  __builtin_memcpy(&word, four_bytes, 4);
  return _mm512_set1_epi32(word);
}

constexpr std::uint32_t first_lanes(std::size_t count) {
  return count >= 32 ? ~0U : (1U << count) - 1;
}

// The conversions below are the masked ones, as g++ 12 warns falsely about the plain ones.
inline constexpr __mmask16 all_lanes = 0xffff;

/// The integer multiple of p that is nearest to scale * p * x.
INVAR_TARGET_VNNI inline __m512i nearest_multiple(__m512i x, float scale, Modulus m) {
  const __m512 quotient = _mm512_maskz_cvtepi32_ps(all_lanes, x) * _mm512_set1_ps(scale);
  return _mm512_mullo_epi32(_mm512_maskz_cvtps_epi32(all_lanes, quotient), _mm512_set1_epi32(m.p));
}

INVAR_TARGET_VNNI inline void pack_rows(View<const std::uint16_t> a, bool subtract, Modulus m,
                                        PackedRows& packed) {
  const __m256i order = _mm256_set_epi64x(0x0f0d0e0c0b090a08, 0x0705060403010200,
                                          0x0f0d0e0c0b090a08, 0x0705060403010200);
  for (std::size_t i = 0; i < tile_rows; ++i) {
    const std::uint16_t* row = a[std::min(i, a.rows - 1)];
    for (std::size_t t = 0; t < a.cols; t += 32) {
      __m512i x = centered(_mm512_maskz_loadu_epi16(first_lanes(a.cols - t), row + t), m);
      if (subtract) x = _mm512_sub_epi16(_mm512_setzero_si512(), x);
      _mm512_store_si512(&packed.exact[i][t], x);
      const __m512i high = _mm512_srli_epi16(_mm512_adds_epi16(x, _mm512_set1_epi16(128)), 8);
      const __m256i bytes =
          _mm256_xor_si256(_mm512_maskz_cvtepi16_epi8(~0U, high), _mm256_set1_epi8(-128));
      _mm256_store_si256(reinterpret_cast<__m256i*>(&packed.high[i][t]),
                         _mm256_shuffle_epi8(bytes, order));
    }
  }
}

/// Packs each 64 columns into `slot` vectors, up to four side by side: what the offset of 128 adds
/// to the estimates, then the high bytes of each four rows, then each two rows. It reads along the
/// rows, which may lie anywhere in memory.
INVAR_TARGET_VNNI inline void pack_columns(View<const std::uint16_t> b, Modulus m, Vector* slots,
                                           std::size_t slot) {
  const std::size_t quads = (b.rows + 3) / 4;
  for (std::size_t q = 0; q < quads; ++q) {
    const std::uint16_t* rows[4];
    const std::uint16_t* ahead[4];
    __mmask16 present[4];
    for (std::size_t r = 0; r < 4; ++r) {
      rows[r] = b[std::min(4 * q + r, b.rows - 1)];
      ahead[r] = b[std::min(4 * q + r + 8, b.rows - 1)];
      present[r] = 4 * q + r < b.rows ? all_lanes : 0;
    }
    for (std::size_t j = 0; j < b.cols; j += 16) {
      const std::size_t width =
          std::min<std::size_t>(4, (b.cols - j / tile_cols * tile_cols + 15) / 16);
      Vector* packed = slots + j / tile_cols * slot + j % tile_cols / 16;
      const auto mask = static_cast<__mmask16>(first_lanes(b.cols - j));
      __m512i row[4];
#pragma GCC unroll 4
      for (std::size_t r = 0; r < 4; ++r) {
        __builtin_prefetch(ahead[r] + j);
        row[r] =
            _mm512_maskz_cvtepu16_epi32(present[r], _mm256_maskz_loadu_epi16(mask, rows[r] + j));
      }
      const __m512i first = centered(row[0] | _mm512_bslli_epi128(row[1], 2), m);
      const __m512i second = centered(row[2] | _mm512_bslli_epi128(row[3], 2), m);
      _mm512_store_si512(packed + (1 + quads + 2 * q) * width, first);
      _mm512_store_si512(packed + (2 + quads + 2 * q) * width, second);
      const __m512i half = _mm512_set1_epi16(128);
      const __m512i bytes = _mm512_srli_epi16(_mm512_adds_epi16(first, half), 8) |
                            (_mm512_adds_epi16(second, half) & _mm512_set1_epi16(-256));
      _mm512_store_si512(packed + (1 + q) * width, bytes);
      const __m512i offset =
          _mm512_dpbusd_epi32(_mm512_setzero_si512(), _mm512_set1_epi8(-128), bytes);
      _mm512_store_si512(
          packed,
          _mm512_sub_epi32(q == 0 ? _mm512_setzero_si512() : _mm512_load_si512(packed), offset));
    }
  }
}

/// One pass of dot products over a tile. The instructions are spelled out because g++ 12 copies
/// the accumulator around each of their intrinsics.
template <bool Bytes, std::size_t Width>
INVAR_TARGET_VNNI __attribute__((always_inline)) inline void accumulate(
    __m512i (&sum)[tile_rows][Width], const PackedRows& a, const Vector* b, std::size_t steps) {
  for (std::size_t t = 0; t < steps; ++t, b += Width) {
    __m512i column[Width];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) column[v] = _mm512_load_si512(b + v);
#pragma GCC unroll 6
    for (std::size_t i = 0; i < tile_rows; ++i) {
      const __m512i x = Bytes ? broadcast(&a.high[i][4 * t]) : broadcast(&a.exact[i][2 * t]);
#pragma GCC unroll 4
      for (std::size_t v = 0; v < Width; ++v) {
        __m512i s = sum[i][v];
        if constexpr (Bytes)
          asm("vpdpbusd {%2, %1, %0|%0, %1, %2}" : "+v"(s) : "v"(x), "v"(column[v]));
        else
          asm("vpdpwssd {%2, %1, %0|%0, %1, %2}" : "+v"(s) : "v"(x), "v"(column[v]));
        sum[i][v] = s;
      }
    }
  }
}

template <std::size_t Width>
INVAR_TARGET_VNNI void multiply_tile(View<std::uint16_t> c, const PackedRows& a, const Vector* b,
                                     std::size_t quads, Modulus m) {
  const float reciprocal = 1.0F / static_cast<float>(m.p);
  for (std::size_t i = 0; i < c.rows; ++i) {
    __builtin_prefetch(c[i]);
    __builtin_prefetch(c[i] + c.cols - 1);
  }
  __m512i sum[tile_rows][Width];
#pragma GCC unroll 24
  for (std::size_t s = 0; s < tile_rows * Width; ++s)
    sum[s / Width][s % Width] = _mm512_load_si512(b + s % Width);
  accumulate<true>(sum, a, b + Width, m.wraps() ? quads : 0);
  const float scale = m.wraps() ? -65536 * reciprocal : 0;
#pragma GCC unroll 24
  for (std::size_t s = 0; s < tile_rows * Width; ++s)
    sum[s / Width][s % Width] = nearest_multiple(sum[s / Width][s % Width], scale, m);
  accumulate<false>(sum, a, b + (1 + quads) * Width, 2 * quads);

  __m512i done[tile_rows][Width];
#pragma GCC unroll 24
  for (std::size_t s = 0; s < tile_rows * Width; ++s)
    done[s / Width][s % Width] = sum[s / Width][s % Width];
  for (std::size_t i = 0; i < c.rows; ++i) {
    std::uint16_t* row = c[i];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v) {
      const auto mask = static_cast<__mmask16>(first_lanes(c.cols - 16 * v));
      __m512i x = _mm512_add_epi32(
          done[i][v],
          _mm512_maskz_cvtepu16_epi32(all_lanes, _mm256_maskz_loadu_epi16(mask, row + 16 * v)));
      x = _mm512_sub_epi32(x, nearest_multiple(x, reciprocal, m));
      x = _mm512_mask_add_epi32(x, _mm512_movepi32_mask(x), x, _mm512_set1_epi32(m.p));
      _mm256_mask_storeu_epi16(row + 16 * v, mask, _mm512_maskz_cvtepi32_epi16(all_lanes, x));
    }
  }
}

/// c += a b or c -= a b, for a c narrow enough that a packed block of b stays in the cache.
inline void multiply_panel(View<std::uint16_t> c, View<const std::uint16_t> a,
                           View<const std::uint16_t> b, bool subtract, Modulus m) {
  const std::size_t slot = 4 * (1 + 3 * ((std::min(a.cols, m.depth()) + 3) / 4));
  const std::unique_ptr<Vector[]> columns{
      new Vector[slot * ((c.cols + tile_cols - 1) / tile_cols)]};
  PackedRows rows;
  for (std::size_t t = 0; t < a.cols; t += m.depth()) {
    const std::size_t depth = std::min(m.depth(), a.cols - t);
    const std::size_t quads = (depth + 3) / 4;
    pack_columns(b.row_range(t, depth), m, columns.get(), slot);
    for (std::size_t i = 0; i < c.rows; i += tile_rows) {
      const std::size_t height = std::min(tile_rows, c.rows - i);
      pack_rows(a.row_range(i, height).col_range(t, depth), subtract, m, rows);
      for (std::size_t next = i + height; next < std::min(i + 2 * tile_rows, c.rows); ++next)
        for (std::size_t at = 0; at < depth; at += 32) __builtin_prefetch(a[next] + t + at);
      for (std::size_t j = 0; j < c.cols; j += tile_cols) {
        const View<std::uint16_t> tile =
            c.row_range(i, height).col_range(j, std::min(tile_cols, c.cols - j));
        const auto multiply = tile.cols > 48   ? multiply_tile<4>
                              : tile.cols > 32 ? multiply_tile<3>
                              : tile.cols > 16 ? multiply_tile<2>
                                               : multiply_tile<1>;
        multiply(tile, rows, &columns[j / tile_cols * slot], quads, m);
      }
    }
  }
}

}  // namespace invar::detail::words
#endif

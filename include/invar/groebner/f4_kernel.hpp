#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/processor.hpp>

#if INVAR_X86
#include <immintrin.h>
#endif

// The inner loop of F4 modulo a prime below 2^31. Sixteen rows are reduced at once, one in each
// lane, so a sparse pivot row costs whole vector operations and no gather or scatter.
namespace invar::detail {

inline constexpr std::size_t lane_count = 16;

/// One column of the sixteen rows.
struct alignas(64) Lanes {
  std::array<std::uint64_t, lane_count> at;
};

/// sums[columns[i]] += values[i] * factors. With Fold, sums stay below `square`, the square of the
/// prime; a prime below 2^16 needs no folding.
using LaneKernel = void (*)(Lanes* sums, const std::uint32_t* columns, const std::uint32_t* values,
                            std::size_t size, const Lanes& factors, std::uint64_t square);

template <bool Fold>
void add_lanes_portable(Lanes* sums, const std::uint32_t* columns, const std::uint32_t* values,
                        std::size_t size, const Lanes& factors, std::uint64_t square) {
  std::array<std::uint32_t, lane_count> narrow{};
  for (std::size_t j = 0; j < lane_count; ++j)
    narrow[j] = static_cast<std::uint32_t>(factors.at[j]);
  for (std::size_t i = 0; i < size; ++i) {
    Lanes& sum = sums[columns[i]];
    const std::uint64_t value = values[i];
    for (std::size_t j = 0; j < lane_count; ++j) {
      const std::uint64_t x = sum.at[j] + value * narrow[j];
      sum.at[j] = Fold ? std::min(x, x - square) : x;
    }
  }
}

#if INVAR_X86

template <bool Fold>
INVAR_TARGET_AVX2 void add_lanes_avx2(Lanes* sums, const std::uint32_t* columns,
                                      const std::uint32_t* values, std::size_t size,
                                      const Lanes& factors, std::uint64_t square) {
  const auto* const from = reinterpret_cast<const __m256i*>(&factors);
  const __m256i by[] = {from[0], from[1], from[2], from[3]};
  const __m256i limit = _mm256_set1_epi64x(static_cast<long long>(square));
  for (std::size_t i = 0; i < size; ++i) {
    auto* const sum = reinterpret_cast<__m256i*>(sums + columns[i]);
    const __m256i value = _mm256_set1_epi32(static_cast<int>(values[i]));
#pragma GCC unroll 4
    for (std::size_t j = 0; j < 4; ++j) {
      __m256i x = _mm256_add_epi64(sum[j], _mm256_mul_epu32(value, by[j]));
      if constexpr (Fold) {
        const __m256d less = _mm256_castsi256_pd(_mm256_sub_epi64(x, limit));
        x = _mm256_castpd_si256(_mm256_blendv_pd(less, _mm256_castsi256_pd(x), less));
      }
      sum[j] = x;
    }
  }
}

template <bool Fold>
INVAR_TARGET_AVX512 void add_lanes_avx512(Lanes* sums, const std::uint32_t* columns,
                                          const std::uint32_t* values, std::size_t size,
                                          const Lanes& factors, std::uint64_t square) {
  constexpr __mmask8 all = 0xff;  // g++ 12 warns inside the intrinsics without a mask
  const auto* const from = reinterpret_cast<const __m512i*>(&factors);
  const __m512i by[] = {from[0], from[1]};
  const __m512i limit = _mm512_set1_epi64(static_cast<long long>(square));
  for (std::size_t i = 0; i < size; ++i) {
    auto* const sum = reinterpret_cast<__m512i*>(sums + columns[i]);
    const __m512i value = _mm512_set1_epi32(static_cast<int>(values[i]));
#pragma GCC unroll 2
    for (std::size_t j = 0; j < 2; ++j) {
      const __m512i x = _mm512_add_epi64(sum[j], _mm512_maskz_mul_epu32(all, value, by[j]));
      sum[j] = Fold ? _mm512_maskz_min_epu64(all, x, _mm512_sub_epi64(x, limit)) : x;
    }
  }
}

#endif

template <bool Fold>
LaneKernel lane_kernel([[maybe_unused]] Isa isa = best_isa()) {
#if INVAR_X86
  if (isa >= Isa::avx512) return add_lanes_avx512<Fold>;
  if (isa == Isa::avx2) return add_lanes_avx2<Fold>;
#endif
  return add_lanes_portable<Fold>;
}

}  // namespace invar::detail

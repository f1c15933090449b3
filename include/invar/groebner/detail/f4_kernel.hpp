#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include <invar/core/detail/processor.hpp>

#if INVAR_X86
#include <immintrin.h>
#endif

// The inner loop of F4 modulo a prime below 2^31. Sixteen rows are reduced at once, one in each
// lane, so a sparse pivot row costs whole vector operations and no gather or scatter. The loop
// waits for memory, so a column is kept to one cache line.
namespace invar::detail {

inline constexpr std::size_t lane_count = 16;

/// One column of the sixteen rows.
struct alignas(64) Lanes {
  std::array<std::uint32_t, lane_count> at;
};

struct LaneModulus {
  std::uint32_t p = 0;
  std::uint64_t reciprocal = 0;

  LaneModulus() = default;
  explicit LaneModulus(std::uint64_t prime)
      : p{static_cast<std::uint32_t>(prime)}, reciprocal{~std::uint64_t{0} / prime} {}

  /// Whether two products fit in a lane. Sums then stay below p^2, and otherwise below p.
  [[nodiscard]] bool is_small() const { return p <= 46340; }
  /// The factors times 2^32/p, from which Shoup's method gets a product below 2p.
  [[nodiscard]] Lanes scaled(const Lanes& factors) const {
    Lanes result{};
    for (std::size_t j = 0; j < lane_count; ++j)
      result.at[j] = static_cast<std::uint32_t>((factors.at[j] * reciprocal) >> 32);
    return result;
  }
};

/// sums[columns[i]] += values[i] * factors, where values and factors are below p.
using LaneKernel = void (*)(Lanes* sums, const std::uint32_t* columns, const std::uint32_t* values,
                            std::size_t size, const Lanes& factors, const LaneModulus& modulus);

template <bool Small>
void add_lanes_portable(Lanes* sums, const std::uint32_t* columns, const std::uint32_t* values,
                        std::size_t size, const Lanes& factors, const LaneModulus& modulus) {
  const Lanes by = factors;
  const Lanes scaled = Small ? by : modulus.scaled(by);
  const std::uint32_t p = modulus.p;
  const std::uint32_t limit = Small ? p * p : p;
  for (std::size_t i = 0; i < size; ++i) {
    Lanes& sum = sums[columns[i]];
    const std::uint32_t value = values[i];
    for (std::size_t j = 0; j < lane_count; ++j) {
      std::uint32_t x = value * by.at[j];
      if constexpr (!Small) {
        x -= static_cast<std::uint32_t>((std::uint64_t{value} * scaled.at[j]) >> 32) * p;
        x = std::min(x, x - p);
      }
      x += sum.at[j];
      sum.at[j] = std::min(x, x - limit);
    }
  }
}

#if INVAR_X86

template <bool Small>
INVAR_TARGET_AVX2 void add_lanes_avx2(Lanes* sums, const std::uint32_t* columns,
                                      const std::uint32_t* values, std::size_t size,
                                      const Lanes& factors, const LaneModulus& modulus) {
  const Lanes scaled = Small ? factors : modulus.scaled(factors);
  const auto* const from = reinterpret_cast<const __m256i*>(&factors);
  const auto* const halves = reinterpret_cast<const __m256i*>(&scaled);
  const __m256i by[] = {_mm256_load_si256(from), _mm256_load_si256(from + 1)};
  const __m256i even[] = {_mm256_load_si256(halves), _mm256_load_si256(halves + 1)};
  const __m256i odd[] = {_mm256_srli_epi64(even[0], 32), _mm256_srli_epi64(even[1], 32)};
  const __m256i p = _mm256_set1_epi32(static_cast<int>(modulus.p));
  const __m256i limit = Small ? _mm256_mullo_epi32(p, p) : p;
  for (std::size_t i = 0; i < size; ++i) {
    auto* const sum = reinterpret_cast<__m256i*>(sums + columns[i]);
    const __m256i value = _mm256_set1_epi32(static_cast<int>(values[i]));
#pragma GCC unroll 2
    for (std::size_t j = 0; j < 2; ++j) {
      __m256i x = _mm256_mullo_epi32(value, by[j]);
      if constexpr (!Small) {
        const __m256i quotient =
            _mm256_blend_epi32(_mm256_srli_epi64(_mm256_mul_epu32(value, even[j]), 32),
                               _mm256_mul_epu32(value, odd[j]), 0xaa);
        x = _mm256_sub_epi32(x, _mm256_mullo_epi32(quotient, p));
        x = _mm256_min_epu32(x, _mm256_sub_epi32(x, p));
      }
      x = _mm256_add_epi32(x, _mm256_load_si256(sum + j));
      _mm256_store_si256(sum + j, _mm256_min_epu32(x, _mm256_sub_epi32(x, limit)));
    }
  }
}

template <bool Small>
INVAR_TARGET_AVX512 void add_lanes_avx512(Lanes* sums, const std::uint32_t* columns,
                                          const std::uint32_t* values, std::size_t size,
                                          const Lanes& factors, const LaneModulus& modulus) {
  constexpr __mmask16 all = 0xffff;  // g++ 12 warns inside some intrinsics that have no mask
  constexpr __mmask8 all_wide = 0xff;
  const Lanes scaled = Small ? factors : modulus.scaled(factors);
  const __m512i by = _mm512_load_si512(&factors);
  const __m512i even = _mm512_load_si512(&scaled);
  const __m512i odd = _mm512_maskz_srli_epi64(all_wide, even, 32);
  const __m512i p = _mm512_set1_epi32(static_cast<int>(modulus.p));
  const __m512i limit = Small ? _mm512_mullo_epi32(p, p) : p;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < size; ++i) {
    Lanes* const sum = sums + columns[i];
    const __m512i value = _mm512_set1_epi32(static_cast<int>(values[i]));
    __m512i x = _mm512_mullo_epi32(value, by);
    if constexpr (!Small) {
      const __m512i quotient =
          _mm512_mask_shuffle_epi32(_mm512_maskz_mul_epu32(all_wide, value, odd), 0x5555,
                                    _mm512_maskz_mul_epu32(all_wide, value, even), _MM_PERM_CDAB);
      x = _mm512_sub_epi32(x, _mm512_mullo_epi32(quotient, p));
      x = _mm512_maskz_min_epu32(all, x, _mm512_sub_epi32(x, p));
    }
    x = _mm512_add_epi32(x, _mm512_load_si512(sum));
    _mm512_store_si512(sum, _mm512_maskz_min_epu32(all, x, _mm512_sub_epi32(x, limit)));
  }
}

#endif

inline LaneKernel lane_kernel(const LaneModulus& modulus, [[maybe_unused]] Isa isa = best_isa()) {
  const bool small = modulus.is_small();
#if INVAR_X86
  if (isa >= Isa::avx512) return small ? add_lanes_avx512<true> : add_lanes_avx512<false>;
  if (isa >= Isa::avx2) return small ? add_lanes_avx2<true> : add_lanes_avx2<false>;
#endif
  return small ? add_lanes_portable<true> : add_lanes_portable<false>;
}

}  // namespace invar::detail

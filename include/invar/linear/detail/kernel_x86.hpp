#pragma once

#include <cstddef>
#include <cstdint>

#include <invar/core/detail/processor.hpp>
#include <invar/linear/detail/kernel_words.hpp>

#if INVAR_X86
#include <immintrin.h>

// The vector operations of kernel_words.hpp on x86-64. The dot products are spelled out, because
// g++ 12 copies or spills the accumulators around their intrinsics.
namespace invar::detail::words {

/// What AVX2 and AVX-VNNI share. Twelve sums, two columns, a factor and a product fill the sixteen
/// registers.
template <Method M>
struct Vectors256 : Shape<M, 8, 6, 2> {
  using Sums = typename Shape<M, 8, 6, 2>::Sums;
  using Factor = Sums;

  template <auto Function, class... Arguments>
  [[gnu::flatten, gnu::noinline]] INVAR_TARGET_AVX2 static void call(Arguments... arguments) {
    Function(arguments...);
  }

  INVAR_TARGET_AVX2 static void load_words(Sums& x, const std::uint16_t* from, std::size_t n) {
    x = sums(n >= 16 ? _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from))
                     : load_few(from, n));
  }
  INVAR_TARGET_AVX2 static void load_sums(Sums& x, const std::uint16_t* from, std::size_t n) {
    x = sums(n >= 8 ? _mm256_cvtepu16_epi32(_mm_loadu_si128(reinterpret_cast<const __m128i*>(from)))
                    : _mm256_cvtepu16_epi32(_mm256_castsi256_si128(load_few(from, n))));
  }
  INVAR_TARGET_AVX2 static void store_sums(std::uint16_t* to, const Sums& x, std::size_t n) {
    __m128i y =
        _mm_packus_epi32(_mm256_castsi256_si128(raw(x)), _mm256_extracti128_si256(raw(x), 1));
    if (n >= 8) return _mm_storeu_si128(reinterpret_cast<__m128i*>(to), y);
    if (n >= 4) {
      __builtin_memcpy(to, &y, 8);
      y = _mm_unpackhi_epi64(y, y);
    }
    store_few(to + (n & 4), static_cast<std::uint64_t>(_mm_cvtsi128_si64(y)), n & 3);
  }
  INVAR_TARGET_AVX2 static void scale(Sums& x, float factor) {
    x = sums(_mm256_cvtps_epi32(_mm256_cvtepi32_ps(raw(x)) * _mm256_set1_ps(factor)));
  }
  INVAR_TARGET_AVX2 static void broadcast(Factor& a, const void* from) {
    std::int32_t four = 0;
    __builtin_memcpy(&four, from, 4);
    a = sums(_mm256_set1_epi32(four));
  }
  INVAR_TARGET_AVX2 static void center(Sums& x, std::uint32_t p) {
    const __m256i large = _mm256_srai_epi16(_mm256_sub_epi16(all(p / 2), raw(x)), 15);
    x = sums(_mm256_sub_epi16(raw(x), large & all(p)));
  }
  INVAR_TARGET_AVX2 static void round_high(Sums& x) {
    const __m256i y = M == Method::short_estimate ? _mm256_srai_epi16(raw(x), 2) : raw(x);
    x = sums(_mm256_adds_epi16(y, all(128)));
  }
  INVAR_TARGET_AVX2 static void store_high(std::uint8_t* to, const Sums& x) {
    const __m256i halves = _mm256_shuffle_epi8(raw(x), _mm256_set1_epi64x(0x0f0b0d0907030501));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to),
                     _mm256_castsi256_si128(_mm256_permute4x64_epi64(halves, 8)));
  }

 protected:
  INVAR_TARGET_AVX2 static __m256i raw(const Sums& x) { return reinterpret_cast<__m256i>(x); }
  INVAR_TARGET_AVX2 static Sums sums(__m256i x) { return reinterpret_cast<Sums>(x); }
  INVAR_TARGET_AVX2 static __m256i all(std::size_t word) {
    return _mm256_set1_epi16(static_cast<short>(word));
  }
  /// From 1 to 15 words. A mask selects whole pairs, so the last word comes apart.
  INVAR_TARGET_AVX2 static __m256i load_few(const std::uint16_t* from, std::size_t n) {
    const __m256i place = _mm256_setr_epi16(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    const __m256i pairs = _mm256_maskload_epi32(reinterpret_cast<const int*>(from),
                                                _mm256_cmpgt_epi16(all(n + 1), place));
    return pairs | (all(from[n - 1]) & _mm256_cmpeq_epi16(all(n), place));
  }
};

/// Six instructions for 32 products, of which three multiply; doubles need eight that multiply.
struct Avx2 : Vectors256<Method::short_estimate> {
  INVAR_TARGET_AVX2 static void dot_bytes(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    Sums product;
    asm("vpmaddubsw {%3, %2, %1|%1, %2, %3}\n\tvpaddw {%1, %0, %0|%0, %0, %1}"
        : "+x"(sum), "=&x"(product)
        : "x"(a), "x"(b));
    x = sum;
  }
  INVAR_TARGET_AVX2 static void dot_words(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    Sums product;
    asm("vpmaddwd {%3, %2, %1|%1, %2, %3}\n\tvpaddd {%1, %0, %0|%0, %0, %1}"
        : "+x"(sum), "=&x"(product)
        : "x"(a), "x"(b));
    x = sum;
  }
  INVAR_TARGET_AVX2 static void add_halves(Sums& x) { x = sums(_mm256_madd_epi16(raw(x), all(1))); }
};

/// Three instructions for 32 products. Without {vex} they would be encoded as AVX-512.
struct AvxVnni : Vectors256<Method::estimate> {
  INVAR_TARGET_AVX2 static void dot_bytes(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    asm("%{vex%} vpdpbusd {%2, %1, %0|%0, %1, %2}" : "+x"(sum) : "x"(a), "x"(b));
    x = sum;
  }
  INVAR_TARGET_AVX2 static void dot_words(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    asm("%{vex%} vpdpwssd {%2, %1, %0|%0, %1, %2}" : "+x"(sum) : "x"(a), "x"(b));
    x = sum;
  }
};

constexpr std::uint32_t first_lanes(std::size_t count) {
  return count >= 32 ? ~0U : (1U << count) - 1;
}

/// What AVX-512 VNNI and AMX share. The conversions are the masked ones, as g++ 12 warns falsely
/// about the plain ones.
template <Method M, std::size_t Rows, std::size_t Width>
struct Vectors512 : Shape<M, 16, Rows, Width> {
  using Sums = typename Shape<M, 16, Rows, Width>::Sums;

  template <auto Function, class... Arguments>
  [[gnu::flatten, gnu::noinline]] INVAR_TARGET_VNNI static void call(Arguments... arguments) {
    Function(arguments...);
  }

  INVAR_TARGET_VNNI static void load_words(Sums& x, const std::uint16_t* from, std::size_t n) {
    x = sums(_mm512_maskz_loadu_epi16(first_lanes(n), from));
  }
  INVAR_TARGET_VNNI static void load_sums(Sums& x, const std::uint16_t* from, std::size_t n) {
    const auto mask = static_cast<__mmask16>(first_lanes(n));
    x = sums(_mm512_maskz_cvtepu16_epi32(every, _mm256_maskz_loadu_epi16(mask, from)));
  }
  INVAR_TARGET_VNNI static void store_sums(std::uint16_t* to, const Sums& x, std::size_t n) {
    const auto mask = static_cast<__mmask16>(first_lanes(n));
    _mm256_mask_storeu_epi16(to, mask, _mm512_maskz_cvtepi32_epi16(every, raw(x)));
  }
  INVAR_TARGET_VNNI static void scale(Sums& x, float factor) {
    const __m512 product = _mm512_maskz_cvtepi32_ps(every, raw(x)) * _mm512_set1_ps(factor);
    x = sums(_mm512_maskz_cvtps_epi32(every, product));
  }

 protected:
  static constexpr __mmask16 every = 0xffff;
  INVAR_TARGET_VNNI static __m512i raw(const Sums& x) { return reinterpret_cast<__m512i>(x); }
  INVAR_TARGET_VNNI static Sums sums(__m512i x) { return reinterpret_cast<Sums>(x); }
  INVAR_TARGET_VNNI static __m512i all(std::size_t word) {
    return _mm512_set1_epi16(static_cast<short>(word));
  }
};

/// Three instructions for 64 products.
struct Avx512Vnni : Vectors512<Method::estimate, 6, 4> {
  using Factor = Sums;

  INVAR_TARGET_VNNI static void broadcast(Factor& a, const void* from) {
    std::int32_t four = 0;
    __builtin_memcpy(&four, from, 4);
    a = sums(_mm512_set1_epi32(four));
  }
  INVAR_TARGET_VNNI static void dot_bytes(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    asm("vpdpbusd {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(a), "v"(b));
    x = sum;
  }
  INVAR_TARGET_VNNI static void dot_words(Sums& x, const Factor& a, const Sums& b) {
    Sums sum = x;
    asm("vpdpwssd {%2, %1, %0|%0, %1, %2}" : "+v"(sum) : "v"(a), "v"(b));
    x = sum;
  }
  INVAR_TARGET_VNNI static void center(Sums& x, std::uint32_t p) {
    const __mmask32 large = _mm512_cmpgt_epu16_mask(raw(x), all(p / 2));
    x = sums(_mm512_mask_sub_epi16(raw(x), large, raw(x), all(p)));
  }
  INVAR_TARGET_VNNI static void round_high(Sums& x) {
    x = sums(_mm512_adds_epi16(raw(x), all(128)));
  }
  INVAR_TARGET_VNNI static void store_high(std::uint8_t* to, const Sums& x) {
    const __m256i order = _mm256_set_epi64x(0x0f0d0e0c0b090a08, 0x0705060403010200,
                                            0x0f0d0e0c0b090a08, 0x0705060403010200);
    const __m256i bytes = _mm512_maskz_cvtepi16_epi8(~0U, _mm512_srli_epi16(raw(x), 8));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), _mm256_shuffle_epi8(bytes, order));
  }
};

/// One instruction for 4096 products. The compiler does not know the tile registers, so their
/// instructions are volatile, which keeps their order.
struct Amx : Vectors512<Method::tiles, 32, 1> {
  static void open_tiles() {
    struct alignas(64) Configuration {
      std::uint8_t palette[16] = {1};
      std::uint16_t row_bytes[16] = {64, 64, 64, 64, 64, 64, 64, 64};
      std::uint8_t rows[16] = {16, 16, 16, 16, 16, 16, 16, 16};
    };
    static constexpr Configuration configuration;
    asm volatile("ldtilecfg {(%0)|[%0]}" : : "r"(&configuration) : "memory");
  }
  static void close_tiles() { asm volatile("tilerelease"); }
  template <int T>
  static void zero_tile() {
    asm volatile("tilezero {%%|}tmm%c0" : : "i"(T));
  }
  template <int T>
  static void load_tile(const void* from, std::size_t stride) {
    asm volatile("tileloadd {(%1,%2,1), %%tmm%c0|tmm%c0, [%1+%2*1]}"
                 :
                 : "i"(T), "r"(from), "r"(stride)
                 : "memory");
  }
  template <int T>
  static void store_tile(Packed* to) {
    asm volatile("tilestored {%%tmm%c0, (%1,%2,1)|[%1+%2*1], tmm%c0}"
                 :
                 : "i"(T), "r"(to), "r"(sizeof *to)
                 : "memory");
  }
  template <int X, int A, int B>
  static void dot_tiles() {
    asm volatile("tdpbuud {%%tmm%c2, %%tmm%c1, %%tmm%c0|tmm%c0, tmm%c1, tmm%c2}"
                 :
                 : "i"(X), "i"(A), "i"(B));
  }
};

}  // namespace invar::detail::words
#endif

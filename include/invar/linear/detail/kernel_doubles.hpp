#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include <invar/core/detail/processor.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/linear/detail/view.hpp>

// The product modulo a prime of up to 36 bits in doubles, where sums below 2^52 are exact. One
// body, on the compiler's generic vectors, is compiled for each instruction set.
namespace invar::detail::doubles {

inline constexpr std::size_t depth = 256;
inline constexpr std::size_t tile_rows = 6;

/// Rounding by adding and subtracting a constant does not survive -ffast-math.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)
inline constexpr int max_bits = 0;
#else
inline constexpr int max_bits = 36;
#endif

template <class Vector, std::size_t Width>
__attribute__((always_inline)) inline void multiply_tile(double* c, const double* a,
                                                         const double* b, std::size_t steps,
                                                         double p) {
  constexpr std::size_t lanes = sizeof(Vector) / sizeof(double);
  Vector sum[tile_rows * Width] = {};
  for (std::size_t s = 0; s < tile_rows * Width * lanes; s += 8) __builtin_prefetch(c + s);
#pragma GCC unroll 2
  for (std::size_t t = 0; t < steps; ++t, b += Width * lanes) {
    Vector column[Width];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Width; ++v)
      __builtin_memcpy(&column[v], b + v * lanes, sizeof(Vector));
#pragma GCC unroll 24
    for (std::size_t s = 0; s < tile_rows * Width; ++s)
      sum[s] += column[s % Width] * a[s / Width * depth + t];
  }
  constexpr double round = 0x1.8p52;
  const double reciprocal = 1 / p;
#pragma GCC unroll 24
  for (std::size_t s = 0; s < tile_rows * Width; ++s) {
    Vector x;
    __builtin_memcpy(&x, c + s * lanes, sizeof x);
    x += sum[s];
    x -= ((x * reciprocal + round) - round) * p;
    __builtin_memcpy(c + s * lanes, &x, sizeof x);
  }
}

using Vector2 = double __attribute__((vector_size(16)));
inline void tile_portable(double* c, const double* a, const double* b, std::size_t steps,
                          double p) {
  multiply_tile<Vector2, 2>(c, a, b, steps, p);
}
#if INVAR_X86
using Vector4 = double __attribute__((vector_size(32)));
using Vector8 = double __attribute__((vector_size(64)));
INVAR_TARGET_AVX2 inline void tile_avx2(double* c, const double* a, const double* b,
                                        std::size_t steps, double p) {
  multiply_tile<Vector4, 2>(c, a, b, steps, p);
}
INVAR_TARGET_AVX512 inline void tile_avx512(double* c, const double* a, const double* b,
                                            std::size_t steps, double p) {
  multiply_tile<Vector8, 4>(c, a, b, steps, p);
}
#endif

struct Kernel {
  void (*tile)(double*, const double*, const double*, std::size_t, double);
  std::size_t tile_cols;
};

inline Kernel kernel_for([[maybe_unused]] Isa isa) {
#if INVAR_X86
  if (isa >= Isa::avx512) return {tile_avx512, 32};
  if (isa >= Isa::avx2) return {tile_avx2, 8};
#endif
  return {tile_portable, 4};
}

/// Zeroed doubles that start on a cache line.
class Buffer {
 public:
  explicit Buffer(std::size_t size) : store_(size + 8) {}
  double* data() {
    return store_.data() + (64 - reinterpret_cast<std::uintptr_t>(store_.data()) % 64) % 64 / 8;
  }

 private:
  std::vector<double> store_;
};

/// Converts in runs of eight, which compilers vectorise.
template <class Word>
void convert(const Word* from, std::size_t count, double* to) {
  using Signed = std::conditional_t<sizeof(Word) == 8, std::int64_t, std::int32_t>;
  std::size_t j = 0;
  for (; j + 8 <= count; j += 8)
    for (std::size_t l = 0; l < 8; ++l) to[j + l] = static_cast<Signed>(from[j + l]);
  for (; j < count; ++j) to[j] = static_cast<Signed>(from[j]);
}

/// c += a b or c -= a b, for a c narrow enough that a packed block of b stays in the cache.
/// Above 22 bits, b is cut into limbs and a is scaled to match.
template <class Word>
void multiply_panel(View<Word> c, View<const Word> a, View<const Word> b, bool subtract,
                    std::uint64_t p, Isa isa) {
  const Kernel kernel = kernel_for(isa);
  const std::size_t width = kernel.tile_cols;
  const std::size_t across = (c.cols + width - 1) / width;
  const std::size_t tile_size = tile_rows * width;
  const auto bits = static_cast<int>(std::bit_width(p));
  const int limb = 44 - bits;
  Buffer sums{(c.rows + tile_rows - 1) / tile_rows * across * tile_size};
  Buffer columns{std::min(depth, a.cols) * across * width};
  Buffer rows{tile_rows * depth};
  for (int shift = 0; shift < bits; shift += limb)
    for (std::size_t t = 0; t < a.cols; t += depth) {
      const std::size_t steps = std::min(depth, a.cols - t);
      for (std::size_t s = 0; s < steps; ++s)
        for (std::size_t j = 0; j < c.cols; j += width) {
          const Word* from = b[t + s] + j;
          double* to = columns.data() + j * steps + s * width;
          const std::size_t count = std::min(width, c.cols - j);
          if (limb >= bits)
            convert(from, count, to);
          else
            for (std::size_t l = 0; l < count; ++l)
              to[l] =
                  static_cast<std::int32_t>((std::uint64_t{from[l]} >> shift) & ((1U << limb) - 1));
        }
      for (std::size_t i = 0; i < c.rows; i += tile_rows) {
        for (std::size_t r = 0; r < std::min(tile_rows, c.rows - i); ++r) {
          double* to = rows.data() + r * depth;
          if (limb >= bits)
            convert(a[i + r] + t, steps, to);
          else
            for (std::size_t s = 0; s < steps; ++s)
              to[s] = static_cast<double>(mul_mod(a[i + r][t + s], std::uint64_t{1} << shift, p));
        }
        for (std::size_t next = i + tile_rows; next < std::min(i + 2 * tile_rows, c.rows); ++next)
          for (std::size_t s = 0; s < steps; s += 64 / sizeof(Word))
            __builtin_prefetch(a[next] + t + s);
        for (std::size_t j = 0; j < across; ++j)
          kernel.tile(sums.data() + (i / tile_rows * across + j) * tile_size, rows.data(),
                      columns.data() + j * width * steps, steps, static_cast<double>(p));
      }
    }
  const auto modulus = static_cast<std::int64_t>(p);
  for (std::size_t i = 0; i < c.rows; ++i)
    for (std::size_t j = 0; j < across; ++j) {
      const double* from =
          sums.data() + (i / tile_rows * across + j) * tile_size + i % tile_rows * width;
      Word* to = c[i] + j * width;
      for (std::size_t l = 0; l < std::min(width, c.cols - j * width); ++l) {
        std::int64_t x = static_cast<std::int64_t>(to[l]) +
                         static_cast<std::int64_t>(subtract ? -from[l] : from[l]);
        x += ((x >> 63) & modulus) - modulus;
        to[l] = static_cast<Word>(x + ((x >> 63) & modulus));
      }
    }
}

}  // namespace invar::detail::doubles

#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

#include <invar/core/detail/processor.hpp>
#include <invar/field/concepts.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/linear/detail/kernel_x86.hpp>

// Operations on whole rows. Primes below 2^16 take Montgomery products, 32 at a time.
namespace invar::detail {

template <class F>
concept WordField = ResidueField<F> && std::same_as<Element<F>, std::uint16_t>;

/// Calls job(field), with words of 16 bits where the field allows it.
template <Field F, class Job>
auto with_packed_field(const F& k, const Job& job) {
  if constexpr (std::same_as<F, PrimeField<>>)
    if (k.characteristic() < small_prime_bound)
      return job(SmallField{KnownPrime{k.characteristic()}});
  return job(k);
}

struct Montgomery {
  std::uint16_t p;
  std::uint16_t inverse;  // of p, modulo 2^16

  explicit Montgomery(std::uint64_t odd) : p{static_cast<std::uint16_t>(odd)}, inverse{p} {
    for (int i = 0; i < 3; ++i)
      inverse = static_cast<std::uint16_t>(inverse * (2U - 1U * p * inverse));
  }
  static std::uint16_t high(std::uint16_t a, std::uint16_t b) {
    return static_cast<std::uint16_t>((std::uint32_t{a} * b) >> 16);
  }
  [[nodiscard]] std::uint16_t sub(std::uint16_t a, std::uint16_t b) const {
    return static_cast<std::uint16_t>(a - b + (a < b ? p : 0));
  }
  /// a b / 2^16.
  [[nodiscard]] std::uint16_t mul(std::uint16_t a, std::uint16_t b) const {
    return sub(high(a, b), high(static_cast<std::uint16_t>(1U * a * b * inverse), p));
  }
};

/// y -= c x / 2^16, or with Pointwise y -= c x z / 2^32.
template <bool Pointwise>
__attribute__((always_inline)) inline void subtract_words(std::uint16_t* __restrict y,
                                                          std::uint16_t c,
                                                          const std::uint16_t* __restrict x,
                                                          const std::uint16_t* __restrict z,
                                                          std::size_t n, Montgomery m) {
  std::size_t j = 0;
  for (; j + 16 <= n; j += 16)
    for (std::size_t l = 0; l < 16; ++l)
      y[j + l] = m.sub(y[j + l], m.mul(Pointwise ? m.mul(x[j + l], z[j + l]) : x[j + l], c));
  for (; j < n; ++j) y[j] = m.sub(y[j], m.mul(Pointwise ? m.mul(x[j], z[j]) : x[j], c));
}

/// y += x modulo 2.
inline void add_bits(std::uint16_t* __restrict y, const std::uint16_t* __restrict x,
                     std::size_t n) {
  std::size_t j = 0;
  for (; j + 16 <= n; j += 16)
    for (std::size_t l = 0; l < 16; ++l) y[j + l] ^= x[j + l];
  for (; j < n; ++j) y[j] ^= x[j];
}

#if INVAR_X86
template <bool Pointwise>
INVAR_TARGET_AVX2 void subtract_words_avx2(std::uint16_t* __restrict y, std::uint16_t c,
                                           const std::uint16_t* __restrict x,
                                           const std::uint16_t* __restrict z, std::size_t n,
                                           Montgomery m) {
  subtract_words<Pointwise>(y, c, x, z, n, m);
}

INVAR_TARGET_AVX512 inline __m512i sub_words(__m512i a, __m512i b, __m512i p) {
  const __m512i difference = _mm512_sub_epi16(a, b);
  return _mm512_mask_add_epi16(difference, _mm512_cmplt_epu16_mask(a, b), difference, p);
}

INVAR_TARGET_AVX512 inline __m512i mul_words(__m512i a, __m512i b, __m512i p, __m512i inverse) {
  const __m512i quotient = _mm512_mullo_epi16(a, _mm512_mullo_epi16(b, inverse));
  return sub_words(_mm512_mulhi_epu16(a, b), _mm512_mulhi_epu16(quotient, p), p);
}

template <bool Pointwise>
INVAR_TARGET_AVX512 void subtract_words_avx512(std::uint16_t* y, std::uint16_t c,
                                               const std::uint16_t* x, const std::uint16_t* z,
                                               std::size_t n, Montgomery m) {
  const __m512i p = _mm512_set1_epi16(static_cast<short>(m.p));
  const __m512i inverse = _mm512_set1_epi16(static_cast<short>(m.inverse));
  const __m512i factor = _mm512_set1_epi16(static_cast<short>(c));
  for (std::size_t j = 0; j < n; j += 32) {
    const __mmask32 mask = words::first_lanes(n - j);
    __m512i term = mul_words(_mm512_maskz_loadu_epi16(mask, x + j), factor, p, inverse);
    if constexpr (Pointwise)
      term = mul_words(term, _mm512_maskz_loadu_epi16(mask, z + j), p, inverse);
    _mm512_mask_storeu_epi16(y + j, mask,
                             sub_words(_mm512_maskz_loadu_epi16(mask, y + j), term, p));
  }
}
#endif

/// Row operations over one field, with its constants prepared.
template <Field F>
class RowOps {
 public:
  using T = Element<F>;

  explicit RowOps(const F& k, Isa isa = best_isa()) : k_{k}, isa_{isa}, m_{k.characteristic()} {
    if constexpr (WordField<F>) {
      once_ = k.from_int(-65536);
      twice_ = k.from_int(-(std::int64_t{1} << 32));
    }
  }

  /// y += c x. @pre The rows do not overlap.
  void add_multiple(T* y, const T& c, const T* x, std::size_t n) const {
    if constexpr (WordField<F>) {
      if (m_.p != 2) return subtract<false>(y, k_.mul(c, once_), x, x, n);
      return add_bits(y, x, c == 0 ? 0 : n);
    }
    for (std::size_t j = 0; j < n; ++j)
      if (ResidueField<F> || !is_zero(k_, x[j])) y[j] = k_.add(y[j], k_.mul(c, x[j]));
  }

  /// y += x z, entry by entry. @pre y overlaps neither.
  void add_product(T* y, const T* x, const T* z, std::size_t n) const {
    if constexpr (WordField<F>)
      if (m_.p != 2) return subtract<true>(y, twice_, x, z, n);
    for (std::size_t j = 0; j < n; ++j)
      if (ResidueField<F> || (!is_zero(k_, x[j]) && !is_zero(k_, z[j])))
        y[j] = k_.add(y[j], k_.mul(x[j], z[j]));
  }

 private:
  template <bool Pointwise>
  void subtract(std::uint16_t* y, std::uint16_t c, const std::uint16_t* x, const std::uint16_t* z,
                std::size_t n) const {
#if INVAR_X86
    if (isa_ >= Isa::avx512) return subtract_words_avx512<Pointwise>(y, c, x, z, n, m_);
    if (isa_ >= Isa::avx2) return subtract_words_avx2<Pointwise>(y, c, x, z, n, m_);
#endif
    subtract_words<Pointwise>(y, c, x, z, n, m_);
  }

  F k_;
  Isa isa_;
  Montgomery m_;
  std::uint16_t once_ = 0;   // -2^16, which undoes one Montgomery product and the subtraction
  std::uint16_t twice_ = 0;  // -2^32
};

}  // namespace invar::detail

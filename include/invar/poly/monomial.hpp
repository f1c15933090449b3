#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/detail/hash.hpp>
#include <invar/core/detail/text.hpp>
#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>

// Monomials, and counting them.
namespace invar {

using Exponent = std::uint32_t;
/// A view of the exponents of a monomial, one for each variable.
using Exponents = std::span<const Exponent>;

namespace detail {

/// Exponents of a run-time length, which need no allocation up to 12 variables.
class ExponentBuffer {
 public:
  ExponentBuffer() = default;
  explicit ExponentBuffer(std::size_t size)
      : size_{size}, heap_{size > capacity ? new Exponent[size]() : nullptr} {}
  ExponentBuffer(const ExponentBuffer& other) : ExponentBuffer{other.size_} {
    local_ = other.local_;
    if (heap_ != nullptr) std::copy_n(other.heap_, size_, heap_);
  }
  ExponentBuffer(ExponentBuffer&& other) noexcept
      : size_{std::exchange(other.size_, 0)},
        heap_{std::exchange(other.heap_, nullptr)},
        local_{other.local_} {}
  ExponentBuffer& operator=(ExponentBuffer other) noexcept {
    size_ = other.size_;
    std::swap(heap_, other.heap_);
    local_ = other.local_;
    return *this;
  }
  ~ExponentBuffer() { delete[] heap_; }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Exponent* data() { return heap_ != nullptr ? heap_ : local_.data(); }
  [[nodiscard]] const Exponent* data() const { return heap_ != nullptr ? heap_ : local_.data(); }

 private:
  static constexpr std::size_t capacity = 12;
  std::size_t size_ = 0;
  Exponent* heap_ = nullptr;
  std::array<Exponent, capacity> local_{};
};

constexpr std::uint64_t total_degree(Exponents exponents) {
  std::uint64_t sum = 0;
  for (const Exponent e : exponents) sum += e;
  return sum;
}

}  // namespace detail

/// A product of powers of N variables. It converts to Exponents.
/// @pre Monomials that meet in one operation have the same size.
template <std::size_t N = dynamic>
class Monomial {
 public:
  constexpr Monomial() = default;
  /// @throws InputError if the length is not N or the degree is beyond limits::degree.
  constexpr explicit Monomial(Exponents exponents) : Monomial{one(exponents.size())} {
    detail::check_limit("the degree of a monomial", detail::total_degree(exponents),
                        limits::degree);
    std::copy(exponents.begin(), exponents.end(), begin());
  }
  constexpr Monomial(std::initializer_list<Exponent> exponents)
      : Monomial{Exponents{exponents.begin(), exponents.size()}} {}

  /// The monomial 1 in so many variables.
  [[nodiscard]] static constexpr Monomial one(std::size_t variables) {
    Monomial m;
    if constexpr (N == dynamic)
      m.exponents_ = detail::ExponentBuffer{variables};
    else if (variables != N)
      throw InputError{"a monomial needs one exponent for each variable"};
    return m;
  }

  [[nodiscard]] constexpr std::size_t size() const { return exponents_.size(); }
  [[nodiscard]] constexpr const Exponent* data() const { return exponents_.data(); }
  [[nodiscard]] constexpr Exponent* data() { return exponents_.data(); }
  [[nodiscard]] constexpr const Exponent* begin() const { return data(); }
  [[nodiscard]] constexpr const Exponent* end() const { return data() + size(); }
  [[nodiscard]] constexpr Exponent* begin() { return exponents_.data(); }
  [[nodiscard]] constexpr Exponent* end() { return begin() + size(); }
  [[nodiscard]] constexpr Exponent operator[](std::size_t i) const { return begin()[i]; }
  [[nodiscard]] constexpr Exponent& operator[](std::size_t i) { return begin()[i]; }
  [[nodiscard]] constexpr std::uint64_t degree() const {
    return detail::total_degree({data(), size()});
  }

  [[nodiscard]] constexpr bool divides(const Monomial& other) const {
    assert(size() == other.size());
    for (std::size_t i = 0; i < size(); ++i)
      if ((*this)[i] > other[i]) return false;
    return true;
  }
  /// @throws LimitError if the degree passes limits::degree.
  friend constexpr Monomial operator*(Monomial a, const Monomial& b) {
    assert(a.size() == b.size());
    std::uint64_t degree = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      degree += std::uint64_t{a[i]} + b[i];
      a[i] += b[i];
    }
    detail::check_limit("the degree of a monomial", degree, limits::degree);
    return a;
  }
  /// @pre b divides a.
  friend constexpr Monomial operator/(Monomial a, const Monomial& b) {
    assert(b.divides(a));
    for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
    return a;
  }
  friend constexpr Monomial lcm(Monomial a, const Monomial& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = std::max(a[i], b[i]);
    return a;
  }
  friend constexpr Monomial gcd(Monomial a, const Monomial& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = std::min(a[i], b[i]);
    return a;
  }
  friend constexpr bool operator==(const Monomial& a, const Monomial& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  std::conditional_t<N == dynamic, detail::ExponentBuffer,
                     std::array<Exponent, N == dynamic ? 0 : N>>
      exponents_{};
};

namespace detail {

inline void check_variable(std::size_t index, std::size_t variables) {
  if (index >= variables)
    throw InputError{"the ring has no variable of index " + std::to_string(index)};
}

/// Multiplies a product by the monomial.
inline void append_monomial(std::string& product, Exponents exponents,
                            const std::vector<std::string>& names) {
  for (std::size_t i = 0; i < exponents.size(); ++i) {
    if (exponents[i] == 0) continue;
    append_factor(product, names[i]);
    if (exponents[i] > 1) product.append(1, '^').append(std::to_string(exponents[i]));
  }
}

/// "x^2*y", and nothing for 1.
inline std::string monomial_text(Exponents exponents, const std::vector<std::string>& names) {
  std::string text;
  append_monomial(text, exponents, names);
  return text;
}

/// Steps to the next monomial of the same degree, in descending lex order; false after the last.
constexpr bool next_monomial(std::span<Exponent> exponents) {
  if (exponents.size() < 2) return false;
  for (std::size_t i = exponents.size() - 1; i-- > 0;) {
    if (exponents[i] == 0) continue;
    --exponents[i];
    exponents[i + 1] = std::exchange(exponents.back(), 0) + 1;
    return true;
  }
  return false;
}

/// Calls visit(Exponents) on each monomial of a degree, in descending lex order.
template <class Visit>
constexpr void for_each_monomial(std::size_t variables, Exponent degree, const Visit& visit) {
  if (variables == 0 && degree != 0) return;
  std::vector<Exponent> exponents(variables);
  if (variables != 0) exponents[0] = degree;
  do visit(Exponents{exponents});
  while (next_monomial(exponents));
}

/// How many monomials a degree has, for estimates: rounded, and possibly infinite.
constexpr double monomial_count(std::size_t variables, std::uint64_t degree) {
  if (variables == 0) return degree == 0 ? 1 : 0;
  double count = 1;
  for (std::size_t i = 1; i < variables; ++i)
    count = count * static_cast<double>(degree + i) / static_cast<double>(i);
  return count;
}

}  // namespace detail
}  // namespace invar

#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include <invar/field/concepts.hpp>
#include <invar/field/detail/modular.hpp>

// Sums of products that are reduced only at the end.
namespace invar::detail {

/// Over a prime field a Sum has 128 bits; over any other it is an element.
template <Field K>
class DotProducts {
 public:
  using T = Element<K>;
  using Sum = std::conditional_t<ResidueField<K>, Wide, T>;

  explicit DotProducts(const K& k)
      : k_{k}, reciprocal_{ResidueField<K> ? wide_reciprocal(k.characteristic()) : 0} {}

  void add(Sum& sum, const T& a, const T& b) const {
    if constexpr (ResidueField<K>)
      sum = folded(sum + Wide{a} * b);
    else if (!is_zero(k_, a) && !is_zero(k_, b))
      sum = k_.add(sum, k_.mul(a, b));
  }

  [[nodiscard]] T value(Sum sum) const {
    if constexpr (ResidueField<K>) {
      const std::uint64_t p = k_.characteristic();
      if (const auto high = static_cast<std::uint64_t>(sum >> 64); high >= p)
        sum = Wide{wide_residue(high, p, reciprocal_)} << 64 | static_cast<std::uint64_t>(sum);
      return static_cast<T>(wide_residue(sum, p, reciprocal_));
    } else {
      return sum;
    }
  }

  /// start + the sum of the a[i] b[i].
  [[nodiscard]] T operator()(const T& start, const T* a, const T* b, std::size_t n) const {
    Sum sum = start;
    std::size_t i = 0;
    if constexpr (ResidueField<K> && sizeof(T) == 2) {
      std::uint64_t all = 0;
      for (; i + 16 <= n; i += 16)
        for (std::size_t j = 0; j < 16; ++j) all += std::uint32_t{a[i + j]} * b[i + j];
      sum += all;
    } else if constexpr (ResidueField<K>) {
      for (; i + 8 <= n; i += 8) {
        const auto pair = [&](std::size_t j) {
          return Wide{a[j]} * b[j] + Wide{a[j + 1]} * b[j + 1];
        };
        sum = folded(sum + (pair(i) + pair(i + 2)) + (pair(i + 4) + pair(i + 6)));
      }
    }
    for (; i < n; ++i) add(sum, a[i], b[i]);
    return value(sum);
  }

 private:
  /// Below 2^127, which leaves room for eight products.
  [[nodiscard]] Wide folded(Wide sum) const {
    if ((sum >> 127) != 0) [[unlikely]]
      return sum % k_.characteristic();
    return sum;
  }

  K k_;
  std::uint64_t reciprocal_;
};

}  // namespace invar::detail

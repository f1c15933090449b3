#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/field/concepts.hpp>
#include <invar/field/rationals.hpp>

// Arithmetic of polynomials in one variable.
namespace invar::detail {

/// Dense polynomials in one variable: coefficients from degree 0, without trailing zeros.
template <Field F>
struct Univariate {
  using Poly = std::vector<Element<F>>;
  F k;

  [[nodiscard]] Poly trimmed(Poly a) const {
    while (!a.empty() && is_zero(k, a.back())) a.pop_back();
    return a;
  }
  [[nodiscard]] Poly one() const { return {k.from_int(1)}; }
  [[nodiscard]] Poly x() const { return {Element<F>{}, k.from_int(1)}; }

  [[nodiscard]] Poly add(Poly a, const Poly& b) const {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) a[i] = k.add(a[i], b[i]);
    return trimmed(std::move(a));
  }
  [[nodiscard]] Poly sub(Poly a, const Poly& b) const {
    a.resize(std::max(a.size(), b.size()));
    for (std::size_t i = 0; i < b.size(); ++i) a[i] = k.sub(a[i], b[i]);
    return trimmed(std::move(a));
  }
  [[nodiscard]] Poly scale(Poly a, const Element<F>& factor) const {
    for (Element<F>& c : a) c = k.mul(c, factor);
    return trimmed(std::move(a));
  }
  [[nodiscard]] Poly monic(const Poly& a) const {
    return a.empty() ? a : scale(a, k.inv(a.back()));
  }
  [[nodiscard]] Poly mul(const Poly& a, const Poly& b) const {
    if (a.empty() || b.empty()) return {};
    Poly product(a.size() + b.size() - 1);
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (is_zero(k, a[i])) continue;
      for (std::size_t j = 0; j < b.size(); ++j)
        if (!is_zero(k, b[j])) product[i + j] = k.add(product[i + j], k.mul(a[i], b[j]));
    }
    return product;
  }

  /// The quotient and the remainder. @pre b is not zero.
  [[nodiscard]] std::pair<Poly, Poly> divide(Poly a, const Poly& b) const {
    assert(!b.empty());
    if (a.size() < b.size()) return {Poly{}, std::move(a)};
    const Element<F> lead = k.inv(b.back());
    Poly quotient(a.size() - b.size() + 1);
    for (std::size_t i = quotient.size(); i-- > 0; a.pop_back()) {
      if (is_zero(k, a.back())) continue;
      quotient[i] = k.mul(a.back(), lead);
      for (std::size_t j = 0; j + 1 < b.size(); ++j)
        if (!is_zero(k, b[j])) a[i + j] = k.sub(a[i + j], k.mul(quotient[i], b[j]));
    }
    return {std::move(quotient), trimmed(std::move(a))};
  }
  [[nodiscard]] Poly quotient(Poly a, const Poly& b) const { return divide(std::move(a), b).first; }
  [[nodiscard]] Poly remainder(Poly a, const Poly& b) const {
    return divide(std::move(a), b).second;
  }

  /// The monic greatest common divisor.
  [[nodiscard]] Poly gcd(Poly a, Poly b) const {
    while (!b.empty()) {
      a = monic(remainder(std::move(a), b));
      std::swap(a, b);
    }
    return monic(a);
  }
  /// @pre a and the modulus are coprime.
  [[nodiscard]] Poly inverse_mod(Poly a, Poly modulus) const {
    Poly u = one();
    Poly v;
    while (a.size() > 1) {
      u = scale(std::move(u), k.inv(a.back()));  // monic remainders keep fractions short
      a = monic(a);
      auto [q, r] = divide(std::move(modulus), a);
      modulus = std::exchange(a, std::move(r));
      v = sub(std::move(v), mul(q, u));
      std::swap(u, v);
    }
    assert(a.size() == 1);
    return scale(std::move(u), k.inv(a[0]));
  }
  [[nodiscard]] Poly power_mod(const Poly& a, const Integer& exponent, const Poly& modulus) const {
    Poly result = remainder(one(), modulus);
    for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
      result = remainder(mul(result, result), modulus);
      if (bit_test(exponent, static_cast<unsigned>(bit)))
        result = remainder(mul(result, a), modulus);
    }
    return result;
  }

  [[nodiscard]] Poly derivative(const Poly& a) const {
    Poly result;
    for (std::size_t i = 1; i < a.size(); ++i)
      result.push_back(k.mul(k.from_int(static_cast<std::int64_t>(i)), a[i]));
    return trimmed(std::move(result));
  }
  [[nodiscard]] Element<F> evaluate(const Poly& a, const Element<F>& point) const {
    Element<F> value{};
    for (std::size_t i = a.size(); i-- > 0;) value = k.add(k.mul(value, point), a[i]);
    return value;
  }
  [[nodiscard]] std::string to_string(const Poly& a, std::string_view variable) const {
    std::string text;
    for (std::size_t i = a.size(); i-- > 0;)
      if (!is_zero(k, a[i])) append_term(text, k.to_string(a[i]), power_text(variable, i));
    return text.empty() ? "0" : text;
  }
};

/// Multiplies the first coefficients of a series by 1 - t^d, or divides them by it.
inline void times_factor(std::vector<Integer>& c, std::size_t d) {
  for (std::size_t i = c.size(); i-- > d;) c[i] -= c[i - d];
}
inline void over_factor(std::vector<Integer>& c, std::size_t d) {
  for (std::size_t i = d; i < c.size(); ++i) c[i] += c[i - d];
}

}  // namespace invar::detail

#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numbers>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/radicals.hpp>

// Sums of roots of unity: the values of characters, and the entries of named groups.
namespace invar {

/// A number of some field Q(zeta(n)), always kept in the least such field.
class Cyclotomic {
 public:
  Cyclotomic() = default;
  Cyclotomic(const Rational& q) : coefficients_(q == 0 ? 0 : 1, q) {}
  Cyclotomic(std::int64_t n) : Cyclotomic{Rational{n}} {}
  /// The sum of c[j] zeta(n)^j, for n the length of c. @throws LimitError if n is too large.
  explicit Cyclotomic(std::vector<Rational> c)
      : conductor_{c.size()}, coefficients_{reduced(std::move(c))} {
    descend();
  }

  /// exp(2 pi i turns).
  [[nodiscard]] static Cyclotomic root_of_unity(const Rational& turns) {
    if (denominator(turns) > limits::root_order)
      detail::throw_limit("the order of a root of unity", limits::root_order);
    std::vector<Rational> c(denominator(turns).convert_to<std::size_t>());
    c[detail::residue(numerator(turns), c.size())] = 1;
    return Cyclotomic{std::move(c)};
  }

  /// The positive root, or i times it.
  [[nodiscard]] static Cyclotomic square_root(const Rational& q) {
    const auto [factor, core] = detail::split_square(q);
    if (core == 1) return factor;
    const std::uint64_t n = detail::square_root_conductor(core);
    std::vector<Rational> c = invar::square_root(NumberField::cyclotomic(n), q);
    c.resize(n);
    return Cyclotomic{std::move(c)};
  }

  /// The least n with the number in Q(zeta(n)), and its coefficients in the powers of that root.
  [[nodiscard]] std::uint64_t conductor() const { return conductor_; }
  [[nodiscard]] const std::vector<Rational>& coefficients() const { return coefficients_; }

  [[nodiscard]] std::optional<Rational> rational() const {
    if (conductor_ != 1) return {};
    return coefficients_.empty() ? 0 : coefficients_[0];
  }
  [[nodiscard]] Cyclotomic conjugate() const {
    if (conductor_ == 1) return *this;
    std::vector<Rational> c(conductor_);
    for (std::size_t j = 0; j < coefficients_.size(); ++j)
      c[(conductor_ - j) % conductor_] = coefficients_[j];
    return Cyclotomic{std::move(c)};
  }
  [[nodiscard]] Cyclotomic real_part() const { return (*this + conjugate()) * Rational{1, 2}; }
  [[nodiscard]] std::complex<double> approximation() const {
    std::complex<double> sum;
    for (std::size_t j = 0; j < coefficients_.size(); ++j)
      sum += coefficients_[j].convert_to<double>() *
             std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(j) /
                                 static_cast<double>(conductor_));
    return sum;
  }

  /// a + b sqrt(radicand).
  struct Quadratic {
    Rational a;
    Rational b;
    std::int64_t radicand = 1;
  };
  [[nodiscard]] std::optional<Quadratic> quadratic() const {
    Rational a;  // the mean of the conjugates
    for (std::size_t j = 0; j < coefficients_.size(); ++j) {
      const std::uint64_t order = conductor_ / std::gcd(j, conductor_);
      a += coefficients_[j] * detail::moebius(order) / detail::euler_phi(order);
    }
    const Cyclotomic rest = *this - a;
    const std::optional<Rational> square = (rest * rest).rational();
    if (!square) return {};
    const auto [factor, core] = detail::split_square(*square);
    const std::complex<double> z = rest.approximation();
    return Quadratic{a, z.real() + z.imag() < 0 ? -factor : factor, core};
  }

  /// In square roots, cosines or roots of unity, as the readers take it.
  [[nodiscard]] std::string to_string() const {
    std::string text;
    const auto append = [&](const Rational& c, const std::string& name) {
      if (c != 0) detail::append_term(text, c.str(), name);
    };
    const std::string n = std::to_string(conductor_);
    if (const std::optional<Quadratic> q = quadratic()) {
      append(q->a, "");
      append(q->b, q->radicand == -1 ? "i" : "sqrt(" + std::to_string(q->radicand) + ")");
    } else if (*this == conjugate()) {
      for (std::size_t j = 0; j < coefficients_.size(); ++j)
        if (4 * j != conductor_)
          append(coefficients_[j], j == 0 ? "" : "cos(" + std::to_string(2 * j) + "*pi/" + n + ")");
    } else {
      for (std::size_t j = 0; j < coefficients_.size(); ++j)
        append(coefficients_[j], detail::power_text("zeta(" + n + ")", j));
    }
    return text.empty() ? "0" : text;
  }

  friend bool operator==(const Cyclotomic&, const Cyclotomic&) = default;
  friend Cyclotomic operator-(Cyclotomic a) {
    for (Rational& c : a.coefficients_) c = -c;
    return a;
  }
  friend Cyclotomic operator+(const Cyclotomic& a, const Cyclotomic& b) {
    if (a.coefficients_.empty() || b.coefficients_.empty()) return a.coefficients_.empty() ? b : a;
    if (a.conductor_ == 1 && b.conductor_ == 1)
      return Rational{a.coefficients_[0] + b.coefficients_[0]};
    std::vector<Rational> c(common_order(a, b));
    for (const Cyclotomic* x : {&a, &b})
      for (std::size_t j = 0; j < x->coefficients_.size(); ++j)
        c[j * (c.size() / x->conductor_)] += x->coefficients_[j];
    return Cyclotomic{std::move(c)};
  }
  friend Cyclotomic operator-(const Cyclotomic& a, const Cyclotomic& b) { return a + -b; }
  friend Cyclotomic operator*(const Cyclotomic& a, const Cyclotomic& b) {
    if (a.coefficients_.empty() || b.coefficients_.empty()) return {};
    if (a.conductor_ == 1 || b.conductor_ == 1) {
      Cyclotomic product = a.conductor_ == 1 ? b : a;
      for (Rational& c : product.coefficients_) c *= (a.conductor_ == 1 ? a : b).coefficients_[0];
      return product;
    }
    const std::size_t n = common_order(a, b);
    std::vector<Rational> c(n);
    for (std::size_t i = 0; i < a.coefficients_.size(); ++i)
      for (std::size_t j = 0; a.coefficients_[i] != 0 && j < b.coefficients_.size(); ++j)
        if (b.coefficients_[j] != 0)
          c[(i * (n / a.conductor_) + j * (n / b.conductor_)) % n] +=
              a.coefficients_[i] * b.coefficients_[j];
    return Cyclotomic{std::move(c)};
  }
  /// @throws InputError on a division by zero.
  friend Cyclotomic operator/(const Cyclotomic& a, const Cyclotomic& b) {
    if (b.coefficients_.empty()) throw InputError{"division by zero"};
    if (b.conductor_ == 1) return a * Rational{1 / b.coefficients_[0]};
    std::vector<Rational> c =
        detail::Univariate<Rationals>{}.inverse_mod(b.coefficients_, modulus(b.conductor_));
    c.resize(b.conductor_);
    return a * Cyclotomic{std::move(c)};
  }

 private:
  static std::size_t common_order(const Cyclotomic& a, const Cyclotomic& b) {
    const std::size_t n = std::lcm(a.conductor_, b.conductor_);
    detail::check_limit("the order of a root of unity", n, limits::root_order);
    return n;
  }

  static const std::vector<Rational>& modulus(std::uint64_t n) {
    thread_local std::map<std::uint64_t, std::vector<Rational>> known;
    std::vector<Rational>& f = known[n];
    if (f.empty())
      for (const Integer& c : detail::cyclotomic_polynomial(n)) f.emplace_back(c);
    return f;
  }

  static std::vector<Rational> reduced(std::vector<Rational> c) {
    if (c.empty()) throw InputError{"the order of a root of unity is at least 1"};
    detail::check_limit("the order of a root of unity", c.size(), limits::root_order);
    const std::vector<Rational>& f = modulus(c.size());
    for (; !c.empty() && (c.size() >= f.size() || c.back() == 0); c.pop_back())
      for (std::size_t j = 0; c.back() != 0 && j + 1 < f.size(); ++j)
        if (f[j] != 0) c[c.size() - f.size() + j] -= c.back() * f[j];
    return c;
  }

  /// Its mean over the automorphisms that fix Q(zeta(n/p)), if that is the number itself.
  bool descend_by(std::uint64_t p) {
    const std::uint64_t m = conductor_ / p;
    std::vector<Rational> mean(m);
    const std::uint64_t inverse = m % p == 0 || m == 1 ? 0 : detail::inv_mod(p % m, m);
    for (std::size_t j = 0; j < coefficients_.size(); ++j) {
      if (coefficients_[j] == 0) continue;
      if (j % p == 0)
        mean[j / p] += coefficients_[j];
      else if (m % p == 0)
        return false;
      else
        mean[j * inverse % m] -= coefficients_[j] / (p - 1);
    }
    std::vector<Rational> lifted(conductor_);
    for (std::size_t j = 0; j < m; ++j) lifted[j * p] = mean[j];
    if (m % p != 0 && p != 2 && reduced(std::move(lifted)) != coefficients_) return false;
    conductor_ = m;
    coefficients_ = reduced(std::move(mean));
    return true;
  }

  void descend() {
    if (coefficients_.size() <= 1) conductor_ = 1;
    for (const std::uint64_t p : detail::prime_factors(conductor_))
      while (conductor_ % p == 0 && descend_by(p)) continue;
  }

  std::uint64_t conductor_ = 1;
  std::vector<Rational> coefficients_;
};

namespace detail {

/// All of them as a Field, for linear algebra.
struct Cyclotomics {
  using value_type = Cyclotomic;
  [[nodiscard]] Cyclotomic from_int(std::int64_t n) const { return n; }
  [[nodiscard]] Cyclotomic add(const Cyclotomic& a, const Cyclotomic& b) const { return a + b; }
  [[nodiscard]] Cyclotomic sub(const Cyclotomic& a, const Cyclotomic& b) const { return a - b; }
  [[nodiscard]] Cyclotomic mul(const Cyclotomic& a, const Cyclotomic& b) const { return a * b; }
  [[nodiscard]] Cyclotomic inv(const Cyclotomic& a) const { return Cyclotomic{1} / a; }
  [[nodiscard]] std::uint64_t characteristic() const { return 0; }
  [[nodiscard]] std::string to_string(const Cyclotomic& a) const { return a.to_string(); }
};

}  // namespace detail

/// The number as an element of a field. @throws InputError if the field lacks it.
template <Field F>
[[nodiscard]] Element<F> value_in(const F& k, const Cyclotomic& z) {
  if (const std::optional<Rational> q = z.rational()) return from_rational(k, *q);
  if (const auto q = z.quadratic())
    return k.add(from_rational(k, q->a),
                 k.mul(from_rational(k, q->b), square_root(k, q->radicand)));
  const Element<F> root = root_of_unity(k, z.conductor());
  Element<F> value{};
  for (std::size_t j = z.coefficients().size(); j-- > 0;)
    value = k.add(k.mul(value, root), from_rational(k, z.coefficients()[j]));
  return value;
}

}  // namespace invar

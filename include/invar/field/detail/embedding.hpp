#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <invar/field/rationals.hpp>

// A number field as a part of the complex numbers.
namespace invar::detail {

/// A complex number to some 500 binary places: a sum of powers of a generator cancels too much for
/// floating point.
struct LongComplex {
  Rational real = 0;
  Rational imaginary = 0;

  static LongComplex of(std::complex<double> z) { return {Rational{z.real()}, Rational{z.imag()}}; }
  [[nodiscard]] std::complex<double> rounded() const {
    return {real.convert_to<double>(), imaginary.convert_to<double>()};
  }
  [[nodiscard]] LongComplex times(const LongComplex& z) const {
    const auto cut = [](const Rational& q) {
      return Rational{(numerator(q) << 512) / denominator(q), Integer{1} << 512};
    };
    return {cut(real * z.real - imaginary * z.imaginary),
            cut(real * z.imaginary + imaginary * z.real)};
  }
};

inline LongComplex value_at(const std::vector<Rational>& f, const LongComplex& z) {
  LongComplex value;
  for (std::size_t i = f.size(); i-- > 0;) {
    value = value.times(z);
    value.real += f[i];
  }
  return value;
}

/// f(z)/f'(z), or nothing if f'(z) is 0. A root of f is within this times the degree.
inline std::optional<LongComplex> newton_step(const std::vector<Rational>& f,
                                              const LongComplex& z) {
  std::vector<Rational> derivative;
  for (std::size_t i = 1; i < f.size(); ++i) derivative.push_back(f[i] * i);
  const LongComplex slope = value_at(derivative, z);
  const Rational norm = slope.real * slope.real + slope.imaginary * slope.imaginary;
  if (norm == 0) return {};
  return value_at(f, z).times({slope.real / norm, -slope.imaginary / norm});
}

/// @pre z is a simple root of f, to double precision.
inline LongComplex refined_root(const std::vector<Rational>& f, std::complex<double> z) {
  LongComplex root = LongComplex::of(z);
  for (int i = 0; i < 6; ++i) {
    const LongComplex step = newton_step(f, root).value_or(LongComplex{});
    root = {root.real - step.real, root.imaginary - step.imaginary};
  }
  return root;
}

/// What a field that was built from roots knows beyond its minimal polynomial.
struct Embedding {
  using Vector = std::vector<Rational>;
  /// The principal root of this order.
  struct Root {
    Vector radicand;
    std::uint64_t order = 2;
    Vector value;
  };

  LongComplex generator;
  std::optional<Vector> conjugate = {};  ///< Of the generator, if the field is known to hold it.
  std::uint64_t conductor = 0;           ///< The order of zeta, or 0.
  Vector zeta = {};
  std::vector<Root> roots = {};

  [[nodiscard]] std::optional<Vector> root(const Vector& radicand, std::uint64_t order) const {
    for (const Root& known : roots)
      if (known.order == order && known.radicand == radicand) return known.value;
    return {};
  }
};

}  // namespace invar::detail

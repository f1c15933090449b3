#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/field/number_field.hpp>
#include <invar/field/radicals.hpp>
#include <invar/linear/echelon.hpp>

// Number fields that are built by taking roots, each with its principal value.
namespace invar::detail {

/// The same field with an embedding, unless it was given by a polynomial of a degree above 2.
inline std::optional<NumberField> with_embedding(const NumberField& k) {
  if (embedding_of(k) != nullptr) return k;
  const std::vector<Rational>& f = k.modulus();
  if (const std::uint64_t n = k.conductor(); n != 0) {
    const auto zeta = std::polar(1.0, 2 * std::numbers::pi / static_cast<double>(n));
    return embedded_field(f, {refined_root(f, zeta), k.inv(k.generator()), n, k.generator()});
  }
  if (k.degree() == 1) return embedded_field(f, {{-f[0]}, k.generator()});
  if (k.degree() != 2) return {};
  const Rational discriminant = f[1] * f[1] - 4 * f[0];
  const std::complex<double> root = std::sqrt(std::complex{discriminant.convert_to<double>(), 0.0});
  return embedded_field(
      f, {refined_root(f, (root - f[1].convert_to<double>()) / 2.0),
          discriminant > 0 ? k.generator() : k.sub(k.from_base(-f[1]), k.generator())});
}

/// The irreducible factor of a squarefree f that has the root z, given to double precision.
inline std::vector<Rational> factor_with_root(std::vector<Rational> f, std::complex<double> z) {
  const auto has_root = [&](const std::vector<Rational>& g) {
    const std::optional<LongComplex> step = newton_step(g, LongComplex::of(z));
    return step && std::abs(step->rounded()) < 1e-11 * (1 + std::abs(z));
  };
  while (const std::optional<std::vector<Rational>> factor = rational_factor(f)) {
    const std::vector<Rational> rest = Univariate<Rationals>{}.quotient(f, *factor);
    if (has_root(*factor) == has_root(rest))
      throw InputError{"the values of a root are too close to tell apart"};
    f = has_root(rest) ? rest : *factor;
  }
  return f;
}

/// A field with the principal root of one of its elements, which embedding_of(result) then knows.
/// The field stays if it holds the root; else x + c a generates the new one, for a small c.
class RootAdjunction {
 public:
  using Vector = std::vector<Rational>;

  /// @pre k has an embedding, and the radicand is not 0.
  RootAdjunction(const NumberField& k, Vector radicand, std::uint64_t order)
      : k_{k}, old_{*embedding_of(k)}, radicand_{std::move(radicand)}, order_{order} {
    check_limit("the order of a root times the degree of its field", order * k.degree(),
                limits::radical_degree);
    const LongComplex exact = value_at(radicand_, old_.generator);
    std::complex<double> z = exact.rounded();
    if (!std::isnormal(std::abs(z))) throw InputError{"the number under a root is out of range"};
    real_ = std::abs(z.imag()) < 1e-60 * std::abs(z);
    if (real_) z.imag(0);
    positive_ = real_ && z.real() > 0;
    value_ = std::pow(z, 1 / static_cast<double>(order));
  }

  [[nodiscard]] NumberField field() const {
    for (std::int64_t c = 0;; ++c)
      if (const std::optional<MatrixOver<Rationals>> x = in_powers(c)) return field(c, *x);
  }

 private:
  /// In k[x]/(x^order - radicand) of dimension n, the columns t^n and a in the lower powers of
  /// t = x + c a. Nothing if those are dependent.
  [[nodiscard]] std::optional<MatrixOver<Rationals>> in_powers(std::int64_t c) const {
    const std::size_t d = k_.degree();
    const std::size_t n = d * order_;
    const Vector shift = k_.mul(k_.from_int(c), k_.generator());
    MatrixOver<Rationals> powers(n, n);
    MatrixOver<Rationals> wanted(n, 3);
    std::vector<Vector> power(order_);
    power[0] = k_.from_int(1);
    for (std::size_t e = 0; e <= n; ++e) {
      std::vector<Vector> next(order_);
      for (std::size_t j = 0; j < order_; ++j) {
        for (std::size_t i = 0; i < power[j].size(); ++i)
          (e < n ? powers(j * d + i, e) : wanted(j * d + i, 0)) = power[j][i];
        next[j] = k_.add(k_.mul(power[j], shift),
                         j == 0 ? k_.mul(power.back(), radicand_) : power[j - 1]);
      }
      power = std::move(next);
    }
    const Vector generator = k_.generator();
    for (std::size_t i = 0; i < generator.size(); ++i) wanted(i, 1) = generator[i];
    wanted(d, 2) = 1;  // t generates the algebra if it gives both a and x
    return solve(Rationals{}, powers, wanted);
  }

  static Vector column(const MatrixOver<Rationals>& m, std::size_t j) {
    Vector entries;
    for (std::size_t i = 0; i < m.rows(); ++i) entries.push_back(m(i, j));
    return Univariate<Rationals>{}.trimmed(std::move(entries));
  }

  [[nodiscard]] NumberField field(std::int64_t c, const MatrixOver<Rationals>& solved) const {
    const Univariate<Rationals> ring;
    Vector f(solved.rows() + 1);
    f.back() = 1;
    const std::complex<double> t = value_ + static_cast<double>(c) * old_.generator.rounded();
    f = factor_with_root(ring.sub(std::move(f), column(solved, 0)), t);
    const NumberField large = embedded_field(f, {});
    const Vector a = ring.remainder(column(solved, 1), f);
    const Vector x = ring.remainder(column(solved, 2), f);
    if (large.degree() == k_.degree()) return same_field(large, a, x);
    const auto image = [&](const Vector& b) { return substituted(large, b, a); };
    Embedding fresh{refined_root(f, t), {}, old_.conductor, image(old_.zeta)};
    if (old_.conjugate && (positive_ || (real_ && order_ == 2)))
      fresh.conjugate = large.add(positive_ ? x : negate(large, x),
                                  large.mul(large.from_int(c), image(*old_.conjugate)));
    for (const Embedding::Root& root : old_.roots)
      fresh.roots.push_back({image(root.radicand), root.order, image(root.value)});
    fresh.roots.push_back({image(radicand_), order_, x});
    return embedded_field(f, std::move(fresh));
  }

  [[nodiscard]] NumberField same_field(const NumberField& twin, const Vector& a,
                                       const Vector& x) const {
    MatrixOver<Rationals> powers(k_.degree(), k_.degree());
    MatrixOver<Rationals> wanted(k_.degree(), 1);
    Vector power = twin.from_int(1);
    for (std::size_t e = 0; e < k_.degree(); ++e, power = twin.mul(power, a))
      for (std::size_t i = 0; i < power.size(); ++i) powers(i, e) = power[i];
    for (std::size_t i = 0; i < x.size(); ++i) wanted(i, 0) = x[i];
    Embedding same = old_;
    same.roots.push_back(
        {radicand_, order_, column(solve(Rationals{}, powers, wanted).value(), 0)});
    return embedded_field(k_.modulus(), std::move(same));
  }

  NumberField k_;
  Embedding old_;
  Vector radicand_;
  std::uint64_t order_;
  std::complex<double> value_;
  bool real_ = false;
  bool positive_ = false;
};

/// The principal root, if the field holds it and can tell which one that is.
inline std::optional<Element<NumberField>> principal_root(const NumberField& k,
                                                          const Element<NumberField>& radicand,
                                                          std::uint64_t order) {
  if (radicand.empty()) return radicand;
  const std::optional<NumberField> own = with_embedding(k);
  if (!own) return {};
  if (auto known = embedding_of(*own)->root(radicand, order)) return known;
  const NumberField large = RootAdjunction{*own, radicand, order}.field();
  if (large.degree() != k.degree()) return {};
  return embedding_of(large)->roots.back().value;
}

}  // namespace invar::detail

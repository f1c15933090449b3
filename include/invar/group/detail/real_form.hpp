#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/field/radicals.hpp>
#include <invar/field/reduction.hpp>
#include <invar/group/action.hpp>
#include <invar/group/detail/weight_action.hpp>

// The real points of a representation, and the way between weight and real coordinates.
namespace invar::detail {

template <Field F>
using WorkPolynomial = Polynomial<DynamicRing<F>>;
template <Field F>
using WorkPolynomials = Polynomials<DynamicRing<F>>;

inline Rational conjugate(const Rationals& /*k*/, const Rational& a) { return a; }

/// A field that is given by a polynomial is taken to be real, unless it is imaginary quadratic.
inline Element<NumberField> conjugate(const NumberField& k, const Element<NumberField>& a) {
  if (a.size() < 2) return a;
  if (const Embedding* built = embedding_of(k)) {
    if (!built->conjugate)
      throw InputError{"complex conjugation is not known in " + k.name() +
                       ": write its numbers with real roots and roots of unity"};
    return substituted(k, a, *built->conjugate);
  }
  const auto& f = k.modulus();
  if (k.conductor() == 0 && (f.size() != 3 || f[1] * f[1] > 4 * f[0])) return a;
  return substituted(
      k, a,
      k.conductor() != 0 ? k.inv(k.generator()) : k.sub(from_rational(k, -f[1]), k.generator()));
}

template <Reducible F>
std::optional<Element<F>> imaginary_unit(const F& k) {
  if constexpr (std::same_as<F, NumberField>) try {
      return square_root(k, Rational{-1});
    } catch (const InputError&) {
      return {};
    }
  return {};
}

inline std::optional<Rational> as_rational(const Rational& a) { return a; }
inline std::optional<Rational> as_rational(const std::vector<Rational>& a) {
  if (a.size() > 1) return {};
  return a.empty() ? Rational{} : a[0];
}

template <Field F>
MatrixOver<F> over_field(const F& k, const Matrix<Rational>& m) {
  MatrixOver<F> result(m.rows(), m.cols());
  for (std::size_t i = 0; i < m.entries().size(); ++i)
    if (!m.entries()[i].is_zero()) result.entries()[i] = from_rational(k, m.entries()[i]);
  return result;
}

/// The matrix re + i im.
struct GaussianMatrix {
  Matrix<Rational> re, im;

  [[nodiscard]] GaussianMatrix transposed() const { return {transpose(re), transpose(im)}; }
  [[nodiscard]] GaussianMatrix beside(const GaussianMatrix& b) const {
    return {block_sum(re, b.re), block_sum(im, b.im)};
  }
};

struct RealForm {
  /// At a real point, the conjugate of the variable i is sign[i] times the variable partner[i].
  Indices partner = {};
  std::vector<int> sign = {};
  /// The weight coordinates in the real ones, and the reverse.
  GaussianMatrix frame = {};
  GaussianMatrix coframe = {};
  /// The connected group keeps this quadratic form of the real coordinates.
  Matrix<Rational> gram = {};
  /// False if the real points are those of a split group, such as SL(2,R), which keeps no `gram`.
  bool is_compact = true;

  void append(const RealForm& b) {
    const auto n = static_cast<std::uint32_t>(partner.size());
    for (const std::uint32_t i : b.partner) partner.push_back(n + i);
    sign.insert(sign.end(), b.sign.begin(), b.sign.end());
    gram = block_sum(gram, b.gram);
    is_compact = is_compact && b.is_compact;
    frame = frame.beside(b.frame);
    coframe = coframe.beside(b.coframe);
  }
  [[nodiscard]] RealForm dual() const {
    return {partner, sign, coframe.transposed(), frame.transposed(), gram, is_compact};
  }
};

/// The forms side by side. @pre There is one.
inline RealForm joined_forms(std::vector<RealForm> forms) {
  return joined_in_pairs(std::move(forms), [](RealForm a, const RealForm& b) {
    a.append(b);
    return a;
  });
}

/// The first variable of a pair is x + i y, and x and y take the places of the pair.
inline RealForm paired_form(const Indices& partner, std::vector<int> sign = {}) {
  const std::size_t n = partner.size();
  sign.resize(n, 1);
  const GaussianMatrix zero{Matrix<Rational>(n, n), Matrix<Rational>(n, n)};
  RealForm form{partner, sign, zero, zero, identity_matrix(Rationals{}, n)};
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t j = partner[i];
    if (j == i) form.frame.re(i, i) = form.coframe.re(i, i) = 1;
    if (j <= i) continue;
    form.frame.re(i, i) = form.frame.im(i, j) = 1;
    form.frame.re(j, i) = sign[i];
    form.frame.im(j, j) = -sign[i];
    form.coframe.re(i, i) = Rational{1} / 2;
    form.coframe.im(j, i) = Rational{-1} / 2;
    form.coframe.re(i, j) = form.coframe.im(j, j) = Rational{sign[i]} / 2;
  }
  return form;
}

/// The polynomial whose values at real points are conjugate to those of f.
template <Reducible F>
WorkPolynomial<F> conjugate(const RealForm& form, const WorkPolynomial<F>& f) {
  auto terms = f.terms();
  for (auto& term : terms) {
    const auto m = term.monomial;
    term.coefficient = conjugate(f.field(), term.coefficient);
    for (std::size_t i = 0; i < m.size(); ++i) {
      term.monomial[form.partner[i]] = m[i];
      if (form.sign[i] < 0 && m[i] % 2 != 0) term.coefficient = negate(f.field(), term.coefficient);
    }
  }
  return {f.ring(), std::move(terms)};
}

/// f(M x) if the field has i; otherwise the nonzero ones of its real and imaginary part.
template <Reducible F>
WorkPolynomials<F> substitute_gaussian(const WorkPolynomial<F>& f, const GaussianMatrix& m,
                                       const Run& run) {
  const F& k = f.field();
  const std::size_t n = m.re.rows();
  const DynamicRing<F> wide{n + 1, k};
  WorkPolynomials<F> images(n, wide.zero());
  std::vector<bool> occurs(n);
  for (const auto& term : f.terms())
    for (std::size_t i = 0; i < n; ++i) occurs[i] = occurs[i] || term.monomial[i] != 0;
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t j = 0; occurs[i] && j < n; ++j)
      if (m.re(i, j) != 0 || m.im(i, j) != 0)
        images[i] += (wide.variable(n) * m.im(i, j) + m.re(i, j)) * wide.variable(j);
  const WorkPolynomial<F> image = substitute(wide, f, images, run);
  std::vector<Term<DynamicRing<F>>> terms[2];
  for (const auto& term : image.terms())
    terms[term.monomial[n] % 2].push_back(
        {Monomial<>{Exponents{term.monomial.data(), n}},
         term.monomial[n] % 4 < 2 ? term.coefficient : negate(k, term.coefficient)});
  WorkPolynomials<F> parts{{f.ring(), std::move(terms[0])}, {f.ring(), std::move(terms[1])}};
  if (const auto unit = imaginary_unit(k)) parts = {parts[0] + parts[1].scaled(*unit)};
  std::erase_if(parts, [](const WorkPolynomial<F>& part) { return part.is_zero(); });
  return parts;
}

/// Whether the finite generators map real points to real points.
template <Reducible F>
bool keeps_real_points(const F& k, const WeightAction<F>& action, const Indices& partner) {
  for (const MatrixOver<F>& g : action.finite)
    for (std::size_t i = 0; i < action.size; ++i)
      for (std::size_t j = 0; j < action.size; ++j)
        if (conjugate(k, g(i, j)) != g(partner[i], partner[j])) return false;
  return true;
}

/// Pairs variables of opposite weights. Those that are their own opposites are tried as real, then
/// in neighbouring pairs, then as two halves.
template <Reducible F>
std::optional<RealForm> guess_real_form(const F& k, const WeightAction<F>& action) {
  const std::size_t n = action.size;
  if (n > limits::matrix_size) return {};
  const std::vector<Weights> weights = variable_weights(n, action.diagonal);
  const std::vector<std::int64_t> moduli = moduli_of(action.diagonal);
  Indices partner = iota(n);
  Indices own;
  for (std::uint32_t i = 0; i < n; ++i) {
    const Weights opposite = add_weights(moduli, Weights(moduli.size()), weights[i], -1);
    if (opposite == weights[i]) own.push_back(i);
    if (opposite == weights[i] || partner[i] != i) continue;
    std::uint32_t j = i + 1;
    while (j < n && (partner[j] != j || weights[j] != opposite)) ++j;
    if (j == n) return {};
    std::swap(partner[i], partner[j]);
  }
  if (keeps_real_points(k, action, partner)) return paired_form(partner);
  if (own.size() % 2 != 0) return {};
  for (const bool halves : {false, true}) {
    bool opposite = true;
    for (std::size_t i = 0; i < own.size(); ++i) {
      partner[own[i]] = own[halves ? (i + own.size() / 2) % own.size() : i ^ 1U];
      opposite = opposite && weights[own[i]] == weights[partner[own[i]]];
    }
    if (opposite && keeps_real_points(k, action, partner)) return paired_form(partner);
  }
  return {};
}

}  // namespace invar::detail

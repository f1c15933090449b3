#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/poly/detail/watched_field.hpp>
#include <invar/poly/operations.hpp>
#include <invar/poly/polynomial.hpp>

// Exact quotients and greatest common divisors of polynomials.
namespace invar {
namespace detail {

template <Ring R>
std::vector<Exponent> partial_degrees(const Polynomial<R>& f) {
  std::vector<Exponent> degrees(f.ring().variable_count());
  for (const Term<R>& term : f.terms())
    for (std::size_t i = 0; i < degrees.size(); ++i)
      degrees[i] = std::max(degrees[i], term.monomial[i]);
  return degrees;
}

/// f/g, or nothing if that leaves a remainder. @pre g is not zero.
template <Ring R>
std::optional<Polynomial<R>> exact_quotient(const Polynomial<R>& f, const Polynomial<R>& g,
                                            const Run& run) {
  const FieldOf<R>& k = f.field();
  const Coefficient<R> scale = k.inv(g.leading_coefficient());
  if (g.is_constant()) return f.scaled(scale);
  const auto larger = [&](Exponents a, Exponents b) {
    return std::is_gt(f.ring().order().compare(a, b));
  };
  std::map<typename R::monomial_type, Coefficient<R>, decltype(larger)> rest{larger};
  for (const Term<R>& term : f.terms())
    rest.emplace_hint(rest.end(), term.monomial, term.coefficient);
  const std::vector<Exponent> bounds = partial_degrees(f);
  std::vector<Term<R>> quotient;
  for (; !rest.empty(); rest.erase(rest.begin())) {
    const auto& [m, c] = *rest.begin();
    if (is_zero(k, c)) continue;
    if (!g.leading_monomial().divides(m)) return {};
    for (std::size_t i = 0; i < bounds.size(); ++i)
      if (m[i] > bounds[i]) return {};
    quotient.push_back({m / g.leading_monomial(), k.mul(c, scale)});
    if (quotient.size() % 16 == 0) run.check();
    if (quotient.size() % 65536 == 0)
      run.reserve(static_cast<double>(quotient.size() * sizeof(Term<R>)));
    for (std::size_t i = 1; i < g.size(); ++i) {
      Coefficient<R>& value = rest[g.terms()[i].monomial * quotient.back().monomial];
      value = k.sub(value, k.mul(g.terms()[i].coefficient, quotient.back().coefficient));
    }
  }
  return Polynomial<R>{f.ring(), std::move(quotient)};
}

/// The nonzero coefficients of f, from the largest down, as a polynomial in the variable x alone
/// or, with `in_others`, in all variables but x.
template <Ring R>
Polynomials<R> coefficients_in(const Polynomial<R>& f, std::size_t x, bool in_others = false) {
  std::map<std::vector<Exponent>, std::vector<Term<R>>> groups;
  for (Term<R> term : f.terms()) {
    std::vector<Exponent> key;
    for (std::size_t i = 0; i < term.monomial.size(); ++i)
      if ((i == x) != in_others) key.push_back(std::exchange(term.monomial[i], 0));
    groups[key].push_back(std::move(term));
  }
  Polynomials<R> result;
  for (auto at = groups.rbegin(); at != groups.rend(); ++at)
    result.emplace_back(f.ring(), std::move(at->second));
  return result;
}

/// Greatest common divisors in several variables. Results are monic. @pre The order is Lex.
template <Field F>
class CommonDivisors {
 public:
  using R = DynamicRing<F>;
  using Poly = Polynomial<R>;

  explicit CommonDivisors(const Run& run) : run_{run} {}

  [[nodiscard]] Poly gcd(const Poly& f, const Poly& g) const {
    if (f.is_zero() || g.is_zero()) return (f.is_zero() ? g : f).monic();
    if (f.size() == 1 || g.size() == 1) {
      Monomial<> m = f.leading_monomial();
      for (const Poly* h : {&f, &g})
        for (const Term<R>& term : h->terms())
          for (std::size_t i = 0; i < m.size(); ++i) m[i] = std::min(m[i], term.monomial[i]);
      return f.ring().monomial(m);
    }
    if (f == g) return f.monic();
    run_.check();
    const std::vector<Exponent> in_f = partial_degrees(f);
    const std::vector<Exponent> in_g = partial_degrees(g);
    std::vector<std::size_t> shared;
    for (std::size_t i = 0; i < in_f.size(); ++i) {
      if (in_f[i] != 0 && in_g[i] == 0) return gcd_of(coefficients_in(f, i), g);
      if (in_g[i] != 0 && in_f[i] == 0) return gcd_of(coefficients_in(g, i), f);
      if (in_f[i] != 0) shared.push_back(i);
    }
    if (std::max(f.degree(), g.degree()) > dense_degree) return by_remainders(f, g, shared[0]);
    if constexpr (std::same_as<F, Rationals>)
      if (auto found = by_large_values(primitive_part(f), primitive_part(g))) return found->monic();
    if (shared.size() == 1) return univariate(f, g, shared[0]);
    if (auto found = by_interpolation(f, g, shared.back())) return *found;
    return by_remainders(f, g, shared[0]);
  }
  [[nodiscard]] Poly gcd_of(const Polynomials<R>& list, Poly start) const {
    for (const Poly& f : list) start = gcd(start, f);
    return start;
  }
  /// @pre g divides f.
  [[nodiscard]] Poly over(const Poly& f, const Poly& g) const {
    return exact_quotient(f, g, run_).value();
  }
  /// The largest factor that is free of x.
  [[nodiscard]] Poly content(const Poly& f, std::size_t x) const {
    return gcd_of(coefficients_in(f, x), f.ring().zero());
  }

  /// What all derivatives leave out in characteristic p is a p-th power, or inseparable.
  [[nodiscard]] Poly squarefree(const Poly& f) const {
    if (f.is_constant()) return f.monic();
    Poly repeated = f;
    for (std::size_t i = 0; i < f.ring().variable_count() && !repeated.is_constant(); ++i)
      repeated = gcd(repeated, derivative(f, i));
    Poly simple = over(f, repeated).monic();
    const std::uint64_t p = f.field().characteristic();
    if (p == 0 || p > repeated.degree()) return simple;
    for (Poly common = gcd(repeated, simple); !common.is_constant(); common = gcd(repeated, common))
      repeated = over(repeated, common);
    if (repeated.is_constant()) return simple;
    std::vector<Term<R>> root = repeated.terms();
    for (Term<R>& term : root) {
      for (Exponent& e : term.monomial) e = static_cast<Exponent>(e / p);
      term.coefficient = frobenius_root(f.field(), term.coefficient);
    }
    return simple.times(squarefree({f.ring(), std::move(root)}), run_);
  }

  /// The p-th root in characteristic p. @throws InputError unless the field is finite.
  static Element<F> frobenius_root([[maybe_unused]] const F& k,
                                   [[maybe_unused]] const Element<F>& a) {
    if constexpr (FiniteField<F>)
      return big_power(k, a, field_size(k) / k.characteristic());
    else
      throw InputError{"this needs p-th roots, which only a finite field is known to have"};
  }

 private:
  static constexpr std::uint64_t dense_degree = 50'000;

  [[nodiscard]] bool divides_both(const Poly& h, const Poly& f, const Poly& g) const {
    return h.is_constant() || (exact_quotient(f, h, run_) && exact_quotient(g, h, run_));
  }
  [[nodiscard]] Poly at(const Poly& f, std::size_t x, const Element<F>& value) const {
    const WatchedField<F> k{f.field(), run_};
    run_.check();
    std::vector<Term<R>> terms = f.terms();
    for (Term<R>& term : terms)
      term.coefficient =
          k.mul(term.coefficient, power(f.field(), value, std::exchange(term.monomial[x], 0)));
    return {f.ring(), std::move(terms)};
  }

  [[nodiscard]] Poly univariate(const Poly& f, const Poly& g, std::size_t x) const {
    const auto dense = [&](const Poly& h) {
      std::vector<Element<F>> coefficients(h.degree() + 1);
      for (const Term<R>& term : h.terms()) coefficients[term.monomial[x]] = term.coefficient;
      return coefficients;
    };
    const std::vector<Element<F>> common =
        Univariate<WatchedField<F>>{{f.field(), run_}}.gcd(dense(f), dense(g));
    std::vector<Term<R>> terms;
    for (Monomial<> m = Monomial<>::one(f.ring().variable_count()); terms.size() < common.size();) {
      m[x] = static_cast<Exponent>(common.size() - 1 - terms.size());
      terms.push_back({m, common[m[x]]});
    }
    return {f.ring(), std::move(terms)};
  }

  /// The gcd over the integers, read off as the digits of the gcd of the values at a large integer.
  /// Source: Char, Geddes and Gonnet, "GCDHEU" (1989).
  [[nodiscard]] std::optional<Poly> by_large_values(
      const Poly& f, const Poly& g) const requires std::same_as<F, Rationals> {
    if (f.is_zero() || g.is_zero()) return f + g;
    Integer common = 0;
    Integer base = 0;
    for (const Poly* h : {&f, &g})
      for (const Term<R>& term : h->terms()) {
        common = boost::multiprecision::gcd(common, numerator(term.coefficient));
        base = std::max(base, 2 * abs(numerator(term.coefficient)) + 29);
      }
    if (f.is_constant() || g.is_constant()) return f.ring().constant(Rational{common});
    std::size_t x = 0;
    while (f.leading_monomial()[x] == 0) ++x;
    for (int attempt = 0; attempt < 5;
         ++attempt, base = base * 73794 / 27011 * (sqrt(sqrt(base)))) {
      if (bit_length(base) * std::max(f.degree(), g.degree()) > 4'000'000) break;
      const std::optional<Poly> image =
          by_large_values(at(f, x, Rational{base}), at(g, x, Rational{base}));
      if (!image) break;
      std::vector<Term<R>> digits;
      for (Term<R> term : image->terms())
        for (Integer rest = numerator(term.coefficient); rest != 0; ++term.monomial[x]) {
          run_.check();
          Integer digit = rest % base;
          if (2 * abs(digit) > base) digit -= digit > 0 ? base : -base;
          rest = (rest - digit) / base;
          digits.push_back({term.monomial, Rational{digit}});
        }
      const Poly guess = primitive_part(Poly{f.ring(), std::move(digits)});
      if (!guess.is_zero() && divides_both(guess, f, g)) return guess.scaled(Rational{common});
    }
    return {};
  }

  /// Newton interpolation in the last variable y, or nothing if the field runs out of points.
  /// Source: Brown, "On Euclid's algorithm and the computation of polynomial gcds" (1971).
  [[nodiscard]] std::optional<Poly> by_interpolation(Poly f, Poly g, std::size_t y) const {
    const R ring = f.ring();
    const F& k = ring.field();
    const auto part_in_y = [&](const Poly& h) {
      return gcd_of(coefficients_in(h, y, true), ring.zero());
    };
    const Poly of_f = part_in_y(f);
    const Poly of_g = part_in_y(g);
    f = over(f, of_f);
    g = over(g, of_g);
    const Poly lead = gcd(coefficients_in(f, y, true)[0], coefficients_in(g, y, true)[0]);
    Poly sum = ring.zero();
    Poly nodes = ring.one();
    std::optional<Monomial<>> shape;
    for (std::uint64_t i = 1; k.characteristic() == 0 || i <= k.characteristic(); ++i) {
      const Element<F> point = k.from_int(static_cast<std::int64_t>(i));
      const Poly scale = at(lead, y, point);
      if (scale.is_zero()) continue;
      const Poly image = gcd(at(f, y, point), at(g, y, point)) * scale;
      if (image.is_constant()) return gcd(of_f, of_g);
      if (!shape || std::is_lt(Lex{}.compare(image.leading_monomial(), *shape))) {
        shape = image.leading_monomial();  // all earlier points were unlucky
        sum = ring.zero();
        nodes = ring.one();
      }
      if (image.leading_monomial() != *shape) continue;
      const Poly error = image - at(sum, y, point);
      if (error.is_zero())
        if (const Poly guess = over(sum, part_in_y(sum)); divides_both(guess, f, g))
          return guess.times(gcd(of_f, of_g), run_).monic();
      sum += over(error, at(nodes, y, point)).times(nodes, run_);
      nodes *= ring.variable(y) - ring.constant(point);
    }
    return {};
  }

  /// Euclid's algorithm in the first variable x, on primitive pseudo-remainders.
  [[nodiscard]] Poly by_remainders(Poly f, Poly g, std::size_t x) const {
    const Poly of_f = content(f, x);
    const Poly of_g = content(g, x);
    f = over(f, of_f);
    for (g = over(g, of_g); !g.is_zero(); std::swap(f, g)) {
      if (g.is_constant()) return gcd(of_f, of_g);
      const Poly lead = coefficients_in(g, x)[0];
      while (!f.is_zero() && f.leading_monomial()[x] >= g.leading_monomial()[x]) {
        run_.check();
        const Poly shift =
            pow(f.ring().variable(x), f.leading_monomial()[x] - g.leading_monomial()[x]);
        f = f.times(lead, run_) - g.times(coefficients_in(f, x)[0] * shift, run_);
      }
      if (!f.is_zero()) f = over(f, content(f, x)).monic();
    }
    return f.times(gcd(of_f, of_g), run_).monic();
  }

  const Run& run_;
};

template <Ring R>
DynamicRing<FieldOf<R>> lex_ring(const R& ring) {
  return DynamicRing<FieldOf<R>>{ring.names(), ring.field(), Lex{}};
}

}  // namespace detail

/// The monic greatest common divisor; zero only if both are zero.
/// @throws InputError if they belong to different rings.
template <Ring R>
[[nodiscard]] Polynomial<R> polynomial_gcd(const Polynomial<R>& f, const Polynomial<R>& g,
                                           const Run& run = {}) {
  if (f.ring() != g.ring()) throw InputError{"the polynomials belong to different rings"};
  const auto lex = detail::lex_ring(f.ring());
  const detail::CommonDivisors<FieldOf<R>> divisors{run};
  return change_ring(f.ring(), divisors.gcd(change_ring(lex, f), change_ring(lex, g))).monic();
}

/// The monic product of the distinct irreducible factors; zero for zero.
/// @throws InputError if it takes a p-th root in an infinite field of characteristic p.
template <Ring R>
[[nodiscard]] Polynomial<R> squarefree_part(const Polynomial<R>& f, const Run& run = {}) {
  const detail::CommonDivisors<FieldOf<R>> divisors{run};
  return change_ring(f.ring(), divisors.squarefree(change_ring(detail::lex_ring(f.ring()), f)))
      .monic();
}

}  // namespace invar

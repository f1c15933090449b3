#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/rationals.hpp>

// Roots of unity, square roots, cosines and sines as elements of a field.
namespace invar {
namespace detail {

/// Writes q as factor^2 * core, with a squarefree integer core and a factor that is not negative.
inline std::pair<Rational, std::int64_t> split_square(const Rational& q) {
  const Integer whole = abs(numerator(q) * denominator(q));
  const std::int64_t sign = q < 0 ? -1 : 1;
  if (const Integer root = sqrt(whole); root * root == whole)
    return {Rational{root, denominator(q)}, sign};
  check_limit("the bit length of the number under a root", bit_length(whole), 48);
  auto core = whole.convert_to<std::uint64_t>();
  Integer factor = 1;
  for (const std::uint64_t p : prime_factors(core))
    for (; core % (p * p) == 0; core /= p * p) factor *= p;
  return {Rational{factor, denominator(q)}, sign * static_cast<std::int64_t>(core)};
}

/// The least n such that Q(zeta(n)) holds the square root of a squarefree integer.
constexpr std::uint64_t square_root_conductor(std::int64_t core) {
  const auto size = static_cast<std::uint64_t>(core < 0 ? -core : core);
  return (core % 4 + 4) % 4 == 1 ? size : 4 * size;
}

template <Field F>
[[noreturn]] void throw_missing(const F& k, const std::string& what) {
  throw InputError{"the field " + field_name(k) + " does not contain " + what};
}

template <Field F>
std::optional<Element<F>> find_root_of_unity(const F& k, std::uint64_t n);

/// The square root of a squarefree integer in Q(zeta(n)), by a Gauss sum.
inline std::optional<Element<NumberField>> cyclotomic_square_root(const NumberField& k,
                                                                  std::int64_t core) {
  const std::uint64_t conductor = square_root_conductor(core);
  const std::optional<Element<NumberField>> zeta = find_root_of_unity(k, conductor);
  if (!zeta) return {};
  const Integer discriminant = core < 0 ? -Integer{conductor} : Integer{conductor};
  Element<NumberField> sum;
  Element<NumberField> term = *zeta;
  for (std::uint64_t a = 1; a < conductor; ++a, term = k.mul(term, *zeta)) {
    const int character = mpz_kronecker_ui(discriminant.backend().data(), a);
    if (character != 0) sum = character > 0 ? k.add(sum, term) : k.sub(sum, term);
  }
  return conductor % 4 == 0 ? k.mul(sum, k.from_base(Rational{1, 2})) : sum;
}

template <Field F>
std::optional<Element<F>> find_square_root(const F& k, std::int64_t core) {
  if (core == 1) return k.from_int(1);
  if constexpr (std::same_as<F, NumberField>) {
    if (const Embedding* built = embedding_of(k)) {
      if (auto known = built->root(k.from_int(core), 2)) return known;
      if (built->conductor != 0 && built->conductor % square_root_conductor(core) == 0)
        return cyclotomic_square_root(k, core);
      return {};
    }
    if (k.conductor() != 0) return cyclotomic_square_root(k, core);
    if (k.degree() != 2) return {};
    // (2a + b)^2 is the discriminant of a^2 + b a + c.
    const Rational& b = k.modulus()[1];
    const auto [factor, own] = split_square(b * b - 4 * k.modulus()[0]);
    if (own == core) return Element<F>{b / factor, 2 / factor};
  } else if constexpr (FiniteField<F>) {
    // Where the field has the roots of unity, these agree with zeta(8) = (1 + i)/sqrt(2) and
    // sqrt(6) = sqrt(2) sqrt(3), since all are powers of one element.
    const std::uint64_t conductor = square_root_conductor(core);
    if (const auto zeta =
            conductor <= limits::field_degree ? find_root_of_unity(k, conductor) : std::nullopt) {
      const auto exact = cyclotomic_square_root(NumberField::cyclotomic(conductor), core);
      Element<F> value{};
      for (std::size_t i = exact->size(); i-- > 0;)
        value = k.add(k.mul(value, *zeta), from_rational(k, (*exact)[i]));
      return value;
    }
    const std::vector<Element<F>> found = roots(k, {k.from_int(-core), {}, k.from_int(1)});
    if (!found.empty()) return found[0];
  }
  return {};
}

/// An element of order n, such that those of different orders are powers of one another: each
/// prime's share comes from the first element of a fixed sequence that is no power of that prime.
template <FiniteField F>
std::optional<Element<F>> finite_root_of_unity(const F& k, std::uint64_t n) {
  const Integer units = field_size(k) - 1;
  if (units % n != 0) return {};
  Element<F> root = k.from_int(1);
  for (const std::uint64_t p : prime_factors(n)) {
    std::uint64_t part = 1;
    while (n / part % p == 0) part *= p;
    Random random{0, p};
    Element<F> a{};
    while (is_zero(k, a) || big_power(k, a, units / p) == k.from_int(1))
      a = random_element(k, random);
    root = k.mul(root, power(k, big_power(k, a, units / part), inv_mod(n / part % part, part)));
  }
  return root;
}

template <Field F>
std::optional<Element<F>> find_root_of_unity(const F& k, std::uint64_t n) {
  if (n == 1) return k.from_int(1);
  if (n == 2) return k.from_int(-1);
  if constexpr (std::same_as<F, NumberField>) {
    const Embedding* built = embedding_of(k);
    if (const std::uint64_t own = built != nullptr ? built->conductor : k.conductor(); own != 0) {
      const Element<F> zeta = built != nullptr ? built->zeta : k.generator();
      if (own % n == 0) return power(k, zeta, own / n);
      if (own % 2 != 0 && 2 * own % n == 0)
        return power(k, negate(k, power(k, zeta, (own + 1) / 2)), 2 * own / n);
      if (built == nullptr) return {};
    }
    if (n == 4) return find_square_root(k, -1);
    if (const auto root = n == 3 || n == 6 ? find_square_root(k, -3) : std::nullopt)
      return k.mul(k.add(*root, k.from_int(n == 3 ? -1 : 1)), k.inv(k.from_int(2)));
    if (built == nullptr && n <= limits::root_order && euler_phi(n) == k.degree() &&
        k == NumberField::cyclotomic(n))
      return k.generator();
  } else if constexpr (FiniteField<F>) {
    return finite_root_of_unity(k, n);
  }
  return {};
}

}  // namespace detail

/// zeta(n) = exp(2 pi i/n). In a finite field, an element of order n with zeta(m n)^m = zeta(n).
/// @throws InputError if the field has none.
template <Field F>
[[nodiscard]] Element<F> root_of_unity(const F& k, std::uint64_t n) {
  if (n == 0) throw InputError{"the order of a root of unity is at least 1"};
  if (const std::optional<Element<F>> root = detail::find_root_of_unity(k, n)) return *root;
  detail::throw_missing(k, n == 4 ? "i" : "zeta(" + std::to_string(n) + ")");
}

/// The positive square root, or i times it. @throws InputError if the field has none.
template <Field F>
[[nodiscard]] Element<F> square_root(const F& k, const Rational& q) {
  const auto [factor, core] = detail::split_square(q);
  if (const std::optional<Element<F>> root = detail::find_square_root(k, core))
    return k.mul(from_rational(k, factor), *root);
  detail::throw_missing(k, q == -1 ? "i" : "sqrt(" + q.str() + ")");
}

/// exp(2 pi i turns). @throws InputError if the field does not contain it.
template <Field F>
[[nodiscard]] Element<F> exp_turns(const F& k, const Rational& turns) {
  if (denominator(turns) > limits::root_order)
    detail::throw_limit("the order of a root of unity", limits::root_order);
  const auto n = denominator(turns).convert_to<std::uint64_t>();
  return power(k, root_of_unity(k, n), detail::residue(numerator(turns), n));
}

/// cos(2 pi turns). @throws InputError if the field does not contain it.
template <Field F>
[[nodiscard]] Element<F> cos_turns(const F& k, const Rational& turns) {
  const auto n = std::min(denominator(turns), Integer{13}).convert_to<std::uint64_t>();
  if (n <= 2) return k.from_int(n == 1 ? 1 : -1);
  if (n == 4) return {};
  if (n == 3 || n == 6) return from_rational(k, Rational{n == 3 ? -1 : 1, 2});
  if (n == 5 || n == 8 || n == 10 || n == 12) {  // quadratic numbers, which need no zeta(n)

    const std::uint64_t a = detail::residue(numerator(turns), n);
    const Element<F> root = square_root(k, n == 8 ? 2 : n == 12 ? 3 : 5);
    const Element<F> shift = k.from_int(n == 5 ? -1 : n == 10 ? 1 : 0);
    return k.mul(a == 1 || a == n - 1 ? k.add(shift, root) : k.sub(shift, root),
                 from_rational(k, Rational{1, n % 5 == 0 ? 4 : 2}));
  }
  return k.mul(k.add(exp_turns(k, turns), exp_turns(k, -turns)), from_rational(k, Rational{1, 2}));
}

/// sin(2 pi turns). @throws InputError if the field does not contain it.
template <Field F>
[[nodiscard]] Element<F> sin_turns(const F& k, const Rational& turns) {
  return cos_turns(k, turns - Rational{1, 4});
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/field/detail/conway.hpp>
#include <invar/field/extension_field.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/radicals.hpp>
#include <invar/io/detail/root_tower.hpp>

// The irrational numbers that a text may mention, and the smallest field that holds them.
namespace invar {

/// A field chosen at run time.
using AnyField = std::variant<Rationals, PrimeField<>, GaloisField, NumberField>;

/// A number that may be irrational.
struct Constant {
  enum class Kind {
    sqrt,       ///< sqrt(argument)
    exp,        ///< exp(2 pi i argument)
    cos,        ///< Its real part.
    sin,        ///< Its imaginary part.
    primitive,  ///< GAP's Z(argument), in a finite field.
    rational,   ///< The argument itself.
    sum,        ///< Of the operands.
    product,    ///< Of the operands.
    power,      ///< The operand to the whole argument.
    root,       ///< The principal root of the operand; the argument is its order.
  };
  Kind kind = Kind::sqrt;
  Rational argument;
  std::vector<Constant> operands = {};
  friend bool operator==(const Constant& a, const Constant& b) {
    return a.kind == b.kind && a.argument == b.argument && a.operands == b.operands;
  }
};

namespace detail {

/// The prime and the exponent of the size of a finite field. @throws InputError if it is none.
inline std::pair<std::uint64_t, std::size_t> prime_power(const Rational& size) {
  if (size < 2 || denominator(size) != 1 || numerator(size) > Integer{1} << 256)
    throw InputError{"the size of a finite field is a power of a prime, up to 2^256"};
  Integer p;
  unsigned degree = 256;
  while (mpz_root(p.backend().data(), numerator(size).backend().data(), degree) == 0) --degree;
  if (p > limits::prime) throw InputError{"the prime exceeds the limit of 2^62"};
  if (!is_prime(p.convert_to<std::uint64_t>()))
    throw InputError{size.str() + " is no power of a prime"};
  return {p.convert_to<std::uint64_t>(), degree};
}

/// GF(p^degree), by its Conway polynomial where that is within reach.
inline AnyField conway_field(std::uint64_t p, std::size_t degree, const std::string& symbol = "a") {
  if (degree == 1) return PrimeField<>{p};
  if (!has_conway_polynomial(p, degree)) return GaloisField{p, degree};
  return GaloisField{PrimeField<>{p}, conway_polynomial(p, degree), symbol};
}

inline std::string root_name(const std::string& radicand, const Rational& order) {
  return order == 2 ? "sqrt(" + radicand + ")" : "root(" + radicand + ", " + order.str() + ")";
}

template <Field F>
Element<F> constant_value(const F& k, const Constant& c);

inline std::optional<Rational> rational_constant(const Constant& c);

template <Field F>
Element<F> root_value(const F& k, const Constant& c) {
  if constexpr (std::same_as<F, NumberField>) {
    const Element<F> radicand = constant_value(k, c.operands[0]);
    if (auto root = principal_root(k, radicand, numerator(c.argument).convert_to<std::uint64_t>()))
      return *root;
    throw_missing(k, root_name(k.to_string(radicand), c.argument));
  } else {
    if (const std::optional<Rational> q = rational_constant(c)) return from_rational(k, *q);
    throw InputError{"nested and higher roots have no value in " + field_name(k)};
  }
}

template <Field F>
Element<F> constant_value(const F& k, const Constant& c) {
  using Kind = Constant::Kind;
  if constexpr (std::same_as<F, NumberField>) {
    if (c.kind == Kind::sqrt && embedding_of(k) != nullptr) {  // as sqrt(2) in Q(root(2, 4))
      const auto [factor, core] = split_square(c.argument);
      if (!find_square_root(k, core))
        return k.mul(k.from_base(factor), root_value(k, {Kind::root, 2, {{Kind::rational, core}}}));
    }
  }
  if (c.kind == Kind::sqrt) return square_root(k, c.argument);
  if (c.kind == Kind::exp) return exp_turns(k, c.argument);
  if (c.kind == Kind::cos) return cos_turns(k, c.argument);
  if (c.kind == Kind::sin) return sin_turns(k, c.argument);
  if (c.kind == Kind::rational) return from_rational(k, c.argument);
  if (c.kind == Kind::root) return root_value(k, c);
  if (c.kind == Kind::primitive) {
    const auto [p, degree] = prime_power(c.argument);
    return conway_generator(k, p, degree);
  }
  Element<F> value = k.from_int(c.kind == Kind::sum ? 0 : 1);
  for (const Constant& operand : c.operands)
    value = c.kind == Kind::sum ? k.add(value, constant_value(k, operand))
                                : k.mul(value, constant_value(k, operand));
  if (c.kind != Kind::power) return value;
  if (c.argument < 0 && is_zero(k, value)) throw InputError{"division by zero"};
  return power(k, c.argument < 0 ? k.inv(value) : value,
               abs(numerator(c.argument)).convert_to<std::uint64_t>());
}

/// Appends the parts of a constant that can extend a field, each after those under its root.
inline void append_irrationals(const Constant& c, std::vector<Constant>& list) {
  for (const Constant& operand : c.operands) append_irrationals(operand, list);
  if ((c.kind <= Constant::Kind::primitive || c.kind == Constant::Kind::root) &&
      std::find(list.begin(), list.end(), c) == list.end())
    list.push_back(c);
}

/// What a constant adds to Q: a generator with its name, the conductor of its field (1 for Q) and,
/// if that field is quadratic, its squarefree radicand.
struct Adjoined {
  Constant generator;
  std::string name;
  std::uint64_t conductor = 1;
  std::int64_t radicand = 0;
};

inline Adjoined adjoined(const Constant& c) {
  if (c.kind == Constant::Kind::sqrt) {
    const std::int64_t core = split_square(c.argument).second;
    return {{c.kind, core},
            core == -1 ? "i" : "sqrt(" + std::to_string(core) + ")",
            square_root_conductor(core),
            core};
  }
  const Integer order =
      denominator(c.kind == Constant::Kind::sin ? c.argument - Rational{1, 4} : c.argument);
  if (order > limits::root_order) throw_limit("the order of a root of unity", limits::root_order);
  const auto n = order.convert_to<std::uint64_t>();
  const auto root = [](int radicand) { return adjoined({Constant::Kind::sqrt, radicand}); };
  if (c.kind == Constant::Kind::exp) {
    if (n <= 2 || n == 4) return root(n == 4 ? -1 : 1);
    return {
        {c.kind, Rational{1, n}}, "zeta(" + std::to_string(n) + ")", n, n == 3 || n == 6 ? -3 : 0};
  }
  if (euler_phi(n) <= 4) return root(euler_phi(n) <= 2 ? 1 : n == 8 ? 2 : n == 12 ? 3 : 5);
  const Rational half_turns = 2 * c.argument;
  std::string angle;
  append_term(angle, numerator(half_turns).str(), "pi");
  return {c,
          (c.kind == Constant::Kind::cos ? "cos(" : "sin(") + angle + "/" +
              denominator(half_turns).str() + ")",
          n};
}

/// For square roots of rational numbers, roots of unity, cosines and sines.
inline AnyField abelian_field(const std::vector<Constant>& constants) {
  std::vector<Adjoined> parts;
  std::uint64_t conductor = 1;
  bool quadratic = true;
  for (const Constant& c : constants) {
    Adjoined part = adjoined(c);
    if (part.conductor == 1) continue;
    quadratic =
        quadratic && part.radicand != 0 && (parts.empty() || part.radicand == parts[0].radicand);
    if (!quadratic && std::max(conductor, part.conductor) > limits::root_order)
      throw LimitError{
          "these roots together need a root of unity of order above " +
          std::to_string(limits::root_order) +
          "; give their field by a minimal polynomial, as Q[a]/(f), and write them in a"};
    conductor = std::lcm(conductor, part.conductor);
    parts.push_back(std::move(part));
  }
  if (parts.empty()) return Rationals{};
  const NumberField k =
      quadratic ? NumberField{{-parts[0].radicand, 0, 1}} : NumberField::cyclotomic(conductor);
  if (k.degree() > 128) return k;  // a change of basis costs the cube of the degree
  std::vector<std::pair<std::string, Element<NumberField>>> names;
  for (const Adjoined& part : parts)
    names.emplace_back(part.name, constant_value(k, part.generator));
  return k.with_names(names);
}

/// A cyclotomic field for the constants of a degree above 2, and then each root in turn.
inline AnyField radical_field(const std::vector<Constant>& constants) {
  using Kind = Constant::Kind;
  std::vector<Constant> cyclotomic;
  for (const Constant& c : constants)
    if (c.kind != Kind::root && adjoined(c).radicand == 0) cyclotomic.push_back(c);
  const AnyField base = abelian_field(cyclotomic);
  const auto* start = std::get_if<NumberField>(&base);
  NumberField k = with_embedding(start != nullptr ? *start : NumberField{{0, 1}}).value();
  std::vector<std::pair<std::string, Constant>> generators;
  const auto name = [&](const std::string& text, const Constant& c) {
    generators.emplace_back(text, c);
    std::vector<std::pair<std::string, Element<NumberField>>> names;
    for (const auto& [word, own] : generators) names.emplace_back(word, constant_value(k, own));
    k = k.with_names(names);
  };
  for (const Constant& c : constants) {
    if (c.kind != Kind::root) {
      const Adjoined part = adjoined(c);
      if (part.radicand != 0 && !find_square_root(k, part.radicand))
        k = RootAdjunction{k, k.from_int(part.radicand), 2}.field();
      name(part.name, part.generator);
    } else if (const Element<NumberField> radicand = constant_value(k, c.operands[0]);
               !radicand.empty()) {
      const std::string text = root_name(k.to_string(radicand), c.argument);
      const auto order = numerator(c.argument).convert_to<std::uint64_t>();
      if (!embedding_of(k)->root(radicand, order)) k = RootAdjunction{k, radicand, order}.field();
      name(text, c);
    }
  }
  if (k.degree() == 1) return Rationals{};
  return k;
}

inline std::optional<Rational> rational_constant(const Constant& c) {
  std::vector<Constant> parts;
  append_irrationals(c, parts);
  const AnyField field = radical_field(parts);
  const auto* k = std::get_if<NumberField>(&field);
  const Element<NumberField> value = constant_value(k != nullptr ? *k : NumberField{{0, 1}}, c);
  if (value.size() > 1) return {};
  return value.empty() ? 0 : value[0];
}

}  // namespace detail

/// A field that holds the constants: a finite one for Z(q), and else Q or a number field. Up to
/// degree 128 that prints in their terms, and beyond in powers of one root of unity.
/// @throws LimitError if its degree would pass limits::field_degree, or limits::radical_degree.
[[nodiscard]] inline AnyField smallest_field(const std::vector<Constant>& constants) {
  std::vector<Constant> parts;
  for (const Constant& c : constants) detail::append_irrationals(c, parts);
  std::uint64_t characteristic = 0;
  std::size_t degree = 1;
  bool radical = false;
  for (const Constant& c : parts) {
    radical = radical || c.kind == Constant::Kind::root;
    if (c.kind != Constant::Kind::primitive) continue;
    const auto [p, own] = detail::prime_power(c.argument);
    if (characteristic != 0 && characteristic != p) throw InputError{"the text states two fields"};
    characteristic = p;
    degree = std::lcm(degree, own);
    detail::check_limit("the degree of the field", degree, limits::field_degree);
  }
  if (characteristic != 0) return detail::conway_field(characteristic, degree);
  return radical ? detail::radical_field(parts) : detail::abelian_field(parts);
}

}  // namespace invar

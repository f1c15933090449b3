#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/detail/read/expression.hpp>

// The parts of formulas that have a value before the field is known.
namespace invar::detail {

inline bool is_imaginary_unit(const std::string& name) { return name == "i" || name == "I"; }
inline bool is_pi(const std::string& name) { return name.size() == 2 && lower_case(name) == "pi"; }

/// The number that a name stands for, unless it is declared as a variable: i, GoldenRatio, zeta5
/// where it is not one of zeta1, zeta2, ..., and z5 where there are no variables.
inline std::optional<Constant> named_constant(const Formulas& formulas, const std::string& name) {
  using Kind = Constant::Kind;
  if (is_imaginary_unit(name)) return Constant{Kind::sqrt, -1};
  if (name == "GoldenRatio" || name == "golden_ratio")
    return Constant{Kind::sum, 0, {{Kind::rational, Rational{1, 2}}, {Kind::sqrt, Rational{5, 4}}}};
  if (name[0] != 'z') return {};
  const bool zeta = name.starts_with("zeta");
  const std::uint32_t n = whole_number(name.substr(zeta ? 4 : 1)).value_or(0);
  const bool number = formulas.numbers_only
                          ? n > 2
                          : zeta && n > 2 && !formulas.has_word("zeta0") &&
                                !formulas.has_word("zeta1") && !formulas.has_word("zeta2");
  if (!number) return {};
  return Constant{Kind::exp, Rational{1, n}};
}

inline std::size_t bit_length(const Rational& q) {
  return mpz_sizeinbase(mpq_numref(q.backend().data()), 2) +
         mpz_sizeinbase(mpq_denref(q.backend().data()), 2) - 1;
}

[[noreturn]] inline void fail_too_large(const Formulas& formulas, const Node& node,
                                        std::size_t bits = limits::number_bits) {
  formulas.fail(node, "this number exceeds the limit of " + std::to_string(bits) + " bits");
}

/// The exact value of a decimal literal.
inline Rational literal_value(const Formulas& formulas, const Node& node) {
  std::string digits = formulas.word(node);
  if (digits.size() < 19 && is_digits(digits)) return Rational{std::stoll(digits)};
  if (digits.size() > limits::number_bits / 4) fail_too_large(formulas, node);
  std::int64_t exponent = 0;
  if (const std::size_t e = digits.find('e'); e != std::string::npos) {
    exponent = std::strtoll(digits.c_str() + e + 1, nullptr, 10);
    if (exponent > 9999 || exponent < -9999)
      formulas.fail(node, "the power of ten exceeds the limit of 9999");
    digits.resize(e);
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos)
    exponent -= static_cast<std::int64_t>(digits.erase(point, 1).size() - point);
  Integer whole;
  mpz_set_str(whole.backend().data(), digits.c_str(), 10);
  if (exponent == 0) return Rational{whole};
  const Integer scale = pow(Integer{10}, static_cast<unsigned>(std::abs(exponent)));
  return exponent > 0 ? Rational{whole * scale} : Rational{whole, scale};
}

/// factor * pi^pi_power * i^i_power: what exponents, radicands and angles are made of.
struct Multiple {
  Rational factor;
  int pi_power = 0;
  int i_power = 0;
};

inline Rational rational_value(const Formulas& formulas, const Node& node, const std::string& what);

inline std::optional<Multiple> multiple_value(const Formulas& formulas, const Node& node) {
  if (node.kind == Node::number) return Multiple{literal_value(formulas, node)};
  if (node.kind == Node::name && is_pi(formulas.word(node))) return Multiple{1, 1, 0};
  if (node.kind == Node::name && is_imaginary_unit(formulas.word(node))) return Multiple{1, 0, 1};
  if (node.kind != Node::sum && node.kind != Node::product && node.kind != Node::power) return {};
  std::optional<Multiple> result;
  if (node.kind == Node::product) result = Multiple{1};
  for (Formulas::Id id = node.first; id != 0; id = formulas[id].next) {
    const Node& operand = formulas[id];
    std::optional<Multiple> x = multiple_value(formulas, operand);
    if (!x) return {};
    if (bit_length(x->factor) > limits::argument_bits)
      fail_too_large(formulas, operand, limits::argument_bits);
    if (node.kind == Node::product) {
      if (operand.inverted && x->factor == 0) formulas.fail(operand, "division by zero");
      const int sign = operand.inverted ? -1 : 1;
      result = {operand.inverted ? result->factor / x->factor : result->factor * x->factor,
                result->pi_power + sign * x->pi_power, result->i_power + sign * x->i_power};
    } else if (node.kind == Node::sum) {
      if (result && (result->pi_power != x->pi_power || result->i_power != x->i_power)) return {};
      x->factor = (result ? result->factor : 0) + (operand.inverted ? -x->factor : x->factor);
      result = x;
    } else {
      const Rational e = rational_value(formulas, formulas[operand.next], "an exponent");
      if (x->pi_power != 0 || x->i_power != 0 || denominator(e) != 1) return {};
      if (abs(e) * bit_length(x->factor) > limits::argument_bits)
        fail_too_large(formulas, node, limits::argument_bits);
      if (e < 0 && x->factor == 0) formulas.fail(node, "division by zero");
      return Multiple{power(Rationals{}, e < 0 ? 1 / x->factor : x->factor,
                            abs(numerator(e)).convert_to<std::uint64_t>())};
    }
    if (bit_length(result->factor) > limits::argument_bits)
      fail_too_large(formulas, node, limits::argument_bits);
  }
  return result;
}

inline Rational rational_value(const Formulas& formulas, const Node& node,
                               const std::string& what) {
  const std::optional<Multiple> x = multiple_value(formulas, node);
  if (!x || x->pi_power != 0 || x->i_power != 0)
    formulas.fail(node, what + " must be a rational number");
  return x->factor;
}

inline std::optional<Constant> constant_at(const Formulas& formulas, const Node& node);

/// What stands under a root.
inline Constant radicand_at(const Formulas& formulas, const Node& node) {
  using Kind = Constant::Kind;
  if (const auto x = multiple_value(formulas, node); x && x->pi_power == 0 && x->i_power == 0)
    return {Kind::rational, x->factor};
  if (auto c = node.kind == Node::name ? named_constant(formulas, formulas.word(node))
                                       : constant_at(formulas, node))
    return *c;
  if (node.kind == Node::power) {
    const Node& exponent = formulas[formulas[node.first].next];
    const Rational e = rational_value(formulas, exponent, "an exponent");
    Constant base = radicand_at(formulas, formulas[node.first]);
    if (abs(e) > limits::root_order || (abs(e) > limits::radical_degree && !base.operands.empty()))
      fail_too_large(formulas, exponent, limits::argument_bits);
    return {Kind::power, e, {std::move(base)}};
  }
  if (node.kind != Node::sum && node.kind != Node::product)
    formulas.fail(node, "what stands under a root must be an algebraic number");
  Constant c{node.kind == Node::sum ? Kind::sum : Kind::product, 0};
  for (Formulas::Id id = node.first; id != 0; id = formulas[id].next) {
    Constant operand = radicand_at(formulas, formulas[id]);
    if (formulas[id].inverted)
      operand = node.kind == Node::sum ? Constant{Kind::product, 0, {{Kind::rational, -1}, operand}}
                                       : Constant{Kind::power, -1, {operand}};
    c.operands.push_back(std::move(operand));
  }
  return c;
}

/// The principal value of base^e, for an e that is no whole number.
inline Constant fractional_power(const Formulas& formulas, const Node& base, const Rational& e) {
  using Kind = Constant::Kind;
  Constant radicand = radicand_at(formulas, base);
  const bool rational = radicand.kind == Kind::rational;
  if (rational && radicand.argument == -1 && 2 * e != 1) return {Kind::exp, e / 2};
  if (abs(numerator(e)) > limits::root_order || denominator(e) > limits::radical_degree)
    formulas.fail(base, "the order of a root exceeds the limit of " +
                            std::to_string(limits::radical_degree) + ", or its exponent " +
                            std::to_string(limits::root_order));
  const Constant root = rational && denominator(e) == 2
                            ? Constant{Kind::sqrt, radicand.argument}
                            : Constant{Kind::root, denominator(e), {std::move(radicand)}};
  return numerator(e) == 1 ? root : Constant{Kind::power, numerator(e), {root}};
}

/// Systems differ on the cube root of a negative number: it is the real or the principal one.
inline Constant real_root_at(const Formulas& formulas, const Node& node) {
  const Node& base = formulas[node.first];
  const Rational order = rational_value(formulas, formulas[base.next], "the order of a root");
  if (order < 2 || denominator(order) != 1)
    formulas.fail(formulas[base.next], "the order of a root must be 2, 3, 4, ...");
  const Constant radicand = radicand_at(formulas, base);
  bool positive = false;
  const AnyField field = smallest_field({radicand});
  if (const auto* k = std::get_if<NumberField>(&field)) {
    const std::complex<double> z =
        value_at(constant_value(*k, radicand), embedding_of(with_embedding(*k).value())->generator)
            .rounded();
    positive = std::abs(z.imag()) <= 1e-60 * z.real();
  } else if (field.index() == 0) {
    positive = constant_value(Rationals{}, radicand) >= 0;
  }
  if (!positive)
    formulas.fail(node,
                  "this could be the real or the principal root: write -cbrt(2) for the one, and "
                  "(-2)^(1/3) for the other");
  return fractional_power(formulas, base, 1 / order);
}

/// The constant that a function call or a power such as 3^(1/2) stands for, if the node is one.
inline std::optional<Constant> constant_at(const Formulas& formulas, const Node& node) {
  if (node.kind < Node::power) return {};
  const Node& argument = formulas[node.first];
  if (node.kind == Node::power) {
    const Node& exponent = formulas[argument.next];
    if (exponent.kind == Node::number &&
        formulas.word(exponent).find_first_of(".e") == std::string::npos)
      return {};
    const Rational e = rational_value(formulas, exponent, "an exponent");
    if (denominator(e) == 1) return {};
    if (argument.kind == Node::name && !named_constant(formulas, formulas.word(argument)))
      formulas.fail(exponent, "an exponent must be a whole number, or a fraction on a number");
    return fractional_power(formulas, argument, e);
  }
  if (node.kind == Node::sqrt) return fractional_power(formulas, argument, Rational{1, 2});
  if (node.kind == Node::real_root) return real_root_at(formulas, node);
  if (node.kind == Node::primitive) {  // a second operand marks a residue, which needs a prime
    const Rational size = rational_value(formulas, argument, "the size of a field");
    std::size_t degree = 0;
    try {
      degree = prime_power(size).second;
    } catch (const InputError& error) {
      formulas.fail(argument, error.what());
    }
    if (degree > 1 && argument.next != 0)
      formulas.fail(argument, "the integers modulo " + size.str() + " are no field");
    return Constant{Constant::Kind::primitive, size};
  }
  if (node.kind == Node::zeta) {
    const Rational n = rational_value(formulas, argument, "the order of a root of unity");
    if (n < 1 || denominator(n) != 1)
      formulas.fail(argument, "the order of a root of unity must be 1, 2, 3, ...");
    return Constant{Constant::Kind::exp, 1 / n};
  }
  const std::optional<Multiple> angle = multiple_value(formulas, argument);
  const bool exp = node.kind == Node::exp;
  if (!angle || (angle->factor != 0 && (angle->pi_power != 1 || angle->i_power != (exp ? 1 : 0))))
    formulas.fail(argument, exp ? "this must be a rational multiple of pi*i"
                                : "an angle must be a rational multiple of pi, as 2*pi/7");
  return Constant{exp                      ? Constant::Kind::exp
                  : node.kind == Node::cos ? Constant::Kind::cos
                                           : Constant::Kind::sin,
                  angle->factor / 2};
}

/// The distinct constants of the formulas. The names in `variables` hide those of numbers.
/// The limit on the degree of their fields matters only in characteristic 0.
inline std::vector<Constant> constants_of(const Formulas& formulas,
                                          const std::vector<std::string>& variables,
                                          bool check_degrees = true) {
  std::vector<bool> hidden(
      formulas.nodes().size());  // inside a constant; operands precede their node
  std::vector<std::pair<std::uint32_t, Constant>> found;
  for (auto id = static_cast<Formulas::Id>(hidden.size()); id-- > 1;) {
    const Node& node = formulas[id];
    std::optional<Constant> c = hidden[id] ? std::nullopt : constant_at(formulas, node);
    if (!hidden[id] && node.kind == Node::name &&
        std::find(variables.begin(), variables.end(), formulas.word(node)) == variables.end())
      c = named_constant(formulas, formulas.word(node));
    for (Formulas::Id operand = node.first; operand != 0; operand = formulas[operand].next)
      hidden[operand] = hidden[id] || c;
    if (!c) continue;
    const auto twin = std::find_if(found.begin(), found.end(),
                                   [&](const auto& entry) { return entry.second == *c; });
    if (twin != found.end())
      found.erase(twin);
    else
      try {
        if (c->kind <= Constant::Kind::sin && adjoined(*c).radicand == 0 && check_degrees)
          check_limit("the degree of this number's field", euler_phi(adjoined(*c).conductor),
                      limits::field_degree);
        check_limit("the number of distinct roots and angles", found.size() + 1, limits::constants);
      } catch (const LimitError& error) {
        formulas.fail(node, error.what());
      }
    found.emplace_back(node.offset, *c);
  }
  std::vector<Constant> constants;
  for (std::size_t i = found.size(); i-- > 0;) constants.push_back(found[i].second);
  return constants;
}

}  // namespace invar::detail

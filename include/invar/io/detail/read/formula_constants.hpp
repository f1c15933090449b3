#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/detail/read/expression.hpp>

// The parts of formulas that have a value before the field is known.
namespace invar::detail {

inline bool is_imaginary_unit(const std::string& name) { return name == "i" || name == "I"; }
inline bool is_pi(const std::string& name) { return name.size() == 2 && lower_case(name) == "pi"; }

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
    const std::optional<Multiple> base = multiple_value(formulas, argument);
    const bool rational = base && base->pi_power == 0 && base->i_power == 0;
    if (rational && base->factor == -1) return Constant{Constant::Kind::exp, e / 2};
    if (!rational || abs(e) != Rational{1, 2} || base->factor == 0)
      formulas.fail(exponent, "an exponent must be a whole number, or 1/2 on a rational number");
    return Constant{Constant::Kind::sqrt, e > 0 ? base->factor : 1 / base->factor};
  }
  if (node.kind == Node::sqrt)
    return Constant{Constant::Kind::sqrt,
                    rational_value(formulas, argument,
                                   "what stands under a root (for nested roots use cos and sin)")};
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

/// The distinct constants of the formulas. The names in `variables` hide i and I.
inline std::vector<Constant> constants_of(const Formulas& formulas,
                                          const std::vector<std::string>& variables) {
  std::vector<bool> hidden(
      formulas.nodes().size());  // inside a constant; operands precede their node
  std::vector<std::pair<std::uint32_t, Constant>> found;
  for (auto id = static_cast<Formulas::Id>(hidden.size()); id-- > 1;) {
    const Node& node = formulas[id];
    std::optional<Constant> c = hidden[id] ? std::nullopt : constant_at(formulas, node);
    if (!hidden[id] && node.kind == Node::name && is_imaginary_unit(formulas.word(node)) &&
        std::find(variables.begin(), variables.end(), formulas.word(node)) == variables.end())
      c = Constant{Constant::Kind::sqrt, -1};
    for (Formulas::Id operand = node.first; operand != 0; operand = formulas[operand].next)
      hidden[operand] = hidden[id] || c;
    if (!c) continue;
    const auto twin = std::find_if(found.begin(), found.end(),
                                   [&](const auto& entry) { return entry.second == *c; });
    if (twin != found.end())
      found.erase(twin);
    else
      try {
        const Adjoined checked = adjoined(*c);
        if (checked.radicand == 0)
          check_limit("the degree of this number's field", euler_phi(checked.conductor),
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

#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/field/extension_field.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/radicals.hpp>
#include <invar/io/expression.hpp>

// The numbers that formulas mention, and the smallest field that holds them.
namespace invar {

/// A field chosen at run time.
using AnyField = std::variant<Rationals, PrimeField<>, GaloisField, NumberField>;

/// A number that may be irrational: sqrt(argument), or exp(2 pi i argument) or its real or
/// imaginary part.
struct Constant {
  enum class Kind { sqrt, exp, cos, sin };
  Kind kind = Kind::sqrt;
  Rational argument;
  friend bool operator==(const Constant&, const Constant&) = default;
};

namespace detail {

inline bool is_imaginary_unit(const std::string& name) { return name == "i" || name == "I"; }
inline bool is_pi(const std::string& name) { return name.size() == 2 && lower_case(name) == "pi"; }

inline std::size_t bit_length(const Rational& q) {
  return mpz_sizeinbase(mpq_numref(q.backend().data()), 2) +
         mpz_sizeinbase(mpq_denref(q.backend().data()), 2) - 1;
}

[[noreturn]] inline void fail_too_large(const Formulas& formulas, const Node& node) {
  formulas.fail(
      node, "this number exceeds the limit of " + std::to_string(limits::number_bits) + " bits");
}

/// The exact value of a decimal literal.
inline Rational literal_value(const Formulas& formulas, const Node& node) {
  std::string digits = formulas.word(node);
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
      if (abs(e) * bit_length(x->factor) > limits::number_bits) fail_too_large(formulas, node);
      if (e < 0 && x->factor == 0) formulas.fail(node, "division by zero");
      return Multiple{power(Rationals{}, e < 0 ? 1 / x->factor : x->factor,
                            abs(numerator(e)).convert_to<std::uint64_t>())};
    }
    if (bit_length(result->factor) > limits::number_bits) fail_too_large(formulas, node);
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

template <Field F>
Element<F> constant_value(const F& k, const Constant& c) {
  if (c.kind == Constant::Kind::sqrt) return square_root(k, c.argument);
  if (c.kind == Constant::Kind::exp) return exp_turns(k, c.argument);
  return c.kind == Constant::Kind::cos ? cos_turns(k, c.argument) : sin_turns(k, c.argument);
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
        check_limit("the number of distinct roots and angles", found.size(), 1000);
      } catch (const LimitError& error) {
        formulas.fail(node, error.what());
      }
    found.emplace_back(node.offset, *c);
  }
  std::vector<Constant> constants;
  for (std::size_t i = found.size(); i-- > 0;) constants.push_back(found[i].second);
  return constants;
}

}  // namespace detail

/// Q, or a quadratic or cyclotomic field that holds the constants and prints in their terms.
/// @throws LimitError if its degree would pass limits::field_degree.
[[nodiscard]] inline AnyField smallest_field(const std::vector<Constant>& constants) {
  std::vector<detail::Adjoined> parts;
  std::uint64_t conductor = 1;
  bool quadratic = true;
  for (const Constant& c : constants) {
    detail::Adjoined part = detail::adjoined(c);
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
  std::vector<std::pair<std::string, Element<NumberField>>> names;
  for (const detail::Adjoined& part : parts)
    names.emplace_back(part.name, detail::constant_value(k, part.generator));
  return k.with_names(names);
}

}  // namespace invar

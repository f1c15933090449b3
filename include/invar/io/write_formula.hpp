#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/field/number_field.hpp>
#include <invar/io/detail/read/words.hpp>
#include <invar/poly/matrix_order.hpp>
#include <invar/poly/polynomial.hpp>

// Formulas in the spelling of other systems.
namespace invar {

enum class Dialect { singular, macaulay2, magma, oscar, sympy, latex };

/// A ring in words, which is all that the writers need of it.
struct ScriptRing {
  std::string field = "Q";
  std::uint64_t characteristic = 0;
  /// The minimal polynomial of an extension's generator, in the variable `generator`; else empty.
  std::string modulus = {};
  std::string generator = {};
  /// The numbers that elements print in, such as sqrt(3), as polynomials in the generator.
  std::vector<std::pair<std::string, std::string>> constants = {};
  std::vector<std::string> parameters = {};
  std::vector<std::string> variables = {};
  MatrixOrder order = {};
};

/// A field with parameters lists them in a member `parameters()`.
/// @throws InputError if a variable has the name of a number of the field, as no text could tell
/// them apart.
template <Ring R>
[[nodiscard]] ScriptRing script_ring(const R& ring) {
  const FieldOf<R>& k = ring.field();
  ScriptRing text{
      .field = field_name(k), .characteristic = k.characteristic(), .variables = ring.names()};
  if constexpr (std::convertible_to<typename R::order_type, MatrixOrder>) text.order = ring.order();
  if constexpr (requires { k.parameters(); }) text.parameters = k.parameters();
  if constexpr (requires {
                  k.modulus();
                  k.symbol();
                }) {
    const detail::Univariate<std::remove_cvref_t<decltype(k.base())>> univariate{k.base()};
    text.generator = "a";
    while (std::count(text.variables.begin(), text.variables.end(), text.generator) != 0)
      text.generator += 'a';
    text.modulus = univariate.to_string(k.modulus(), text.generator);
    if constexpr (std::same_as<FieldOf<R>, NumberField>)
      for (const auto& [name, value] : k.names())
        text.constants.emplace_back(name, univariate.to_string(value, text.generator));
    const std::size_t named = text.constants.size();  // these print in place of the symbol
    text.constants.emplace_back(k.symbol(), text.generator);
    for (std::size_t i = 0; i < std::max<std::size_t>(named, 1); ++i)
      if (const std::string& name = text.constants[i].first;
          std::count(text.variables.begin(), text.variables.end(), name) != 0)
        throw InputError{
            name + " is both a variable and a number of the field " + text.field +
            "; rename the variable, or give the field by a polynomial in another letter"};
  }
  return text;
}

namespace detail {

/// The name of a variable in a script. Systems keep thousands of words for themselves, and add more
/// in each version, so every word but a Greek letter gets an underscore, as do the shorter names
/// that are taken. Macaulay2 reads an underscore as an operator, and gets a prime for each.
inline std::string script_name(std::string name, Dialect dialect) {
  if (dialect == Dialect::latex || !is_identifier(name)) return name;
  const std::string stem = name.substr(0, name.find_last_not_of('_') + 1);
  const std::string_view taken =
      dialect == Dialect::singular ? " IN NF QQ R ZZ if or "
      : dialect == Dialect::macaulay2
          ? " CC GF HH Homogeneous2 K OO QQ R RR RadicalCodim1 RealQP1 Up ZZ atan2 chi dd do"
            " expm1 gb hh id if ii in makeS2 of on oo or pi size2 to utf8 zeta "
      : dialect == Dialect::magma ? " GF K P R by do eq ge gt if in is le lt ne or to "
      : dialect == Dialect::oscar ? " GF K QQ R do if in "
                                  : " I as if in is lambda or pi ";
  const bool word = stem.size() > 2 && !is_digit(stem.back()) && !is_greek(stem);
  if (word || among(taken, stem)) name += '_';
  if (dialect == Dialect::macaulay2) std::replace(name.begin(), name.end(), '_', '\'');
  return name;
}

/// Rewrites each name of a formula, with the argument of a call, each number and each other
/// character.
template <class Rewrite>
std::string rewrite_tokens(std::string_view formula, const Rewrite& rewrite) {
  std::string result;
  for (std::size_t i = 0, end = 0; i < formula.size(); i = end) {
    end = i + 1;
    while (in_name(formula[i]) && end < formula.size() && in_name(formula[end])) ++end;
    if (is_letter(formula[i]) && end < formula.size() && formula[end] == '(')
      end = std::min(formula.find(')', end), formula.size() - 1) + 1;
    result += rewrite(std::string{formula.substr(i, end - i)}, i == 0 ? ' ' : formula[i - 1]);
  }
  return result;
}

inline std::string latex_token(const std::string& token, char before) {
  if (token == "*") return " ";
  if (before == '^' && is_digit(token[0])) return "{" + token + "}";
  if (!is_letter(token[0])) return token;
  if (const std::size_t open = token.find('('); open != std::string::npos) {
    const std::string argument =
        rewrite_tokens(token.substr(open + 1, token.size() - open - 2), latex_token);
    if (token.starts_with("sqrt")) return "\\sqrt{" + argument + "}";
    return token.starts_with("zeta") ? "\\zeta_{" + argument + "}"
                                     : "\\" + token.substr(0, open) + "(" + argument + ")";
  }
  if (token == "pi") return "\\pi";
  const std::size_t split = std::min(token.find_first_of("0123456789_"), token.size());
  std::string index = token.substr(split + (token[split] == '_' ? 1 : 0));
  std::replace(index.begin(), index.end(), '_', ',');
  return (split > 1 ? "\\mathit{" + token.substr(0, split) + "}" : token.substr(0, split)) +
         (index.empty() ? "" : "_{" + index + "}");
}

}  // namespace detail

/// A polynomial or series, as the library prints it, in the spelling of another system.
[[nodiscard]] inline std::string write_formula(const ScriptRing& ring, std::string_view formula,
                                               Dialect dialect) {
  const auto occurs = [&](const auto& constant) {
    return formula.find(constant.first) != std::string::npos &&
           !constant.first.starts_with("sqrt(");
  };
  if (dialect == Dialect::sympy &&
      std::none_of(ring.constants.begin(), ring.constants.end(), occurs))
    return std::string{formula};
  if (dialect == Dialect::latex) {
    std::string fraction;  // the numerator of a coefficient p/q, while q is to come
    const char* rest = formula.data();
    return detail::rewrite_tokens(
        formula, [&](const std::string& token, char before) -> std::string {
          rest += token.size();
          const std::string_view after{
              rest, static_cast<std::size_t>(formula.data() + formula.size() - rest)};
          if (!fraction.empty())
            return token == "/" ? "" : "\\frac{" + std::exchange(fraction, "") + "}{" + token + "}";
          if (!detail::is_digit(token[0]) || before == '^' || after.size() < 2 || after[0] != '/' ||
              !detail::is_digit(after[1]))
            return detail::latex_token(token, before);
          fraction = token;
          return "";
        });
  }
  const auto is_variable = [&](const std::string& name) {
    return std::find(ring.variables.begin(), ring.variables.end(), name) != ring.variables.end();
  };
  const bool has_unit = !is_variable("I");
  return detail::rewrite_tokens(
      formula, [&](const std::string& token, char /*before*/) -> std::string {
        if (token == "/" && dialect == Dialect::oscar) return "//";
        for (const auto& [name, value] : ring.constants) {
          if (token != name || is_variable(token)) continue;
          if (dialect != Dialect::sympy)
            return value == ring.generator ? value : "(" + write_formula({}, value, dialect) + ")";
          if (token.starts_with("zeta("))
            return has_unit ? "exp(2*pi*I/" + token.substr(5) : "((-1)^(2/" + token.substr(5) + ")";
          if (token == "i" && ring.field.starts_with("Q(")) return has_unit ? "I" : "sqrt(-1)";
        }
        return dialect == Dialect::sympy ? token : detail::script_name(token, dialect);
      });
}

}  // namespace invar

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

enum class Dialect { singular, macaulay2, magma, oscar, sympy, latex, gap, sage };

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
      : dialect == Dialect::gap   ? " E K R X Z do fi if in last2 last3 od or "
      : dialect == Dialect::sage  ? " GF K P QQ R as if in is lambda or "
                                  : " I as if in is lambda or pi ";
  const bool word =
      (stem.size() > 2 && !is_digit(stem.back()) && !is_greek(stem)) ||
      (dialect == Dialect::gap && stem.size() > 1 && stem[0] < 'a' && !is_digit(stem[1]));
  if (word || among(taken, stem)) name += '_';
  if (dialect == Dialect::macaulay2) std::replace(name.begin(), name.end(), '_', '\'');
  return name;
}

inline std::size_t after_parenthesis(std::string_view formula, std::size_t open) {
  int depth = 0;
  do depth += static_cast<int>(formula[open] == '(') - static_cast<int>(formula[open] == ')');
  while (++open < formula.size() && depth > 0);
  return open;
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
      end = after_parenthesis(formula, end);
    result += rewrite(std::string{formula.substr(i, end - i)}, i == 0 ? ' ' : formula[i - 1]);
  }
  return result;
}

inline std::string latex_formula(std::string_view formula);

/// What stands in the parentheses of a call.
inline std::string call_argument(const std::string& token) {
  const std::size_t open = token.find('(') + 1;
  return token.substr(open, token.size() - open - 1);
}

/// The b and the n of root(b, n).
inline std::pair<std::string, std::string> root_arguments(const std::string& token) {
  const std::string both = call_argument(token);
  const std::size_t comma = std::min(both.rfind(", "), both.size());
  return {both.substr(0, comma), both.substr(std::min(comma + 2, both.size()))};
}

inline std::string latex_name(const std::string& name) {
  const std::size_t split = std::min(name.find_first_of("0123456789_"), name.size());
  const std::string stem = name.substr(0, split);
  std::string index = name.substr(split + (name[split] == '_' ? 1 : 0));
  std::replace(index.begin(), index.end(), '_', ',');
  // Only an index of numbers, or one word, reads back as the same name.
  const bool numbers = index.find_first_not_of("0123456789,") == std::string::npos;
  if (split < name.size() && (index.empty() || index.back() == ',' || index[0] == ',' ||
                              (!numbers && is_digit(index[0])))) {
    std::string whole;
    for (const char c : name) whole += c == '_' ? "\\_" : std::string{c};
    return "\\mathit{" + whole + "}";
  }
  const bool greek = is_greek(stem) ||
                     among(" pi mu nu xi Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega ", stem);
  return (greek       ? "\\" + stem
          : split > 1 ? "\\mathit{" + stem + "}"
                      : stem) +
         (index.empty() ? "" : "_{" + index + "}");
}

inline std::string latex_token(const std::string& token, char before) {
  if (token == "*") return " ";
  if (before == '^' && is_digit(token[0])) return "{" + token + "}";
  if (!is_letter(token[0])) return token;
  if (token.find('(') == std::string::npos) return latex_name(token);
  if (token.starts_with("root(")) {  // a root sign would be the real root
    const auto [radicand, order] = root_arguments(token);
    return is_digits(radicand) ? "\\sqrt[" + order + "]{" + radicand + "}"
                               : "((" + latex_formula(radicand) + ")^{1/" + order + "})";
  }
  const std::string argument = latex_formula(call_argument(token));
  if (token.starts_with("sqrt")) return "\\sqrt{" + argument + "}";
  return token.starts_with("zeta") ? "\\zeta_{" + argument + "}"
                                   : "\\" + token.substr(0, token.find('(')) + "(" + argument + ")";
}

inline std::string latex_formula(std::string_view formula) {
  std::string fraction;      // the numerator of a coefficient p/q, while q is to come
  std::string divided{' '};  // for each open parenthesis, a slash if the last factor there divides
  return rewrite_tokens(formula, [&](const std::string& token, char before) -> std::string {
    formula.remove_prefix(token.size());
    if (!fraction.empty())
      return token == "/" ? "" : "\\frac{" + std::exchange(fraction, "") + "}{" + token + "}";
    if (token == "(") divided += ' ';
    if (token == ")" && divided.size() > 1) divided.pop_back();
    if (among(" * / + - ", token) && std::exchange(divided.back(), token[0]) == '/' && token == "*")
      return " \\cdot ";
    if (!is_digit(token[0]) || before == '^' || formula.size() < 2 || formula[0] != '/' ||
        !is_digit(formula[1]))
      return latex_token(token, before);
    fraction = token;
    return "";
  });
}

}  // namespace detail

/// A polynomial or series, as the library prints it, in the spelling of another system.
[[nodiscard]] inline std::string write_formula(const ScriptRing& ring, std::string_view formula,
                                               Dialect dialect) {
  const auto occurs = [&](const auto& constant) {
    return formula.find(constant.first) != std::string::npos &&
           (!constant.first.starts_with("sqrt(") ||
            constant.first.find_first_not_of("-0123456789)", 5) != std::string::npos);
  };
  if (dialect == Dialect::sympy &&
      std::none_of(ring.constants.begin(), ring.constants.end(), occurs))
    return std::string{formula};
  if (dialect == Dialect::latex) return detail::latex_formula(formula);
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
          if (token.starts_with("sqrt("))
            return "sqrt(" + write_formula(ring, detail::call_argument(token), dialect) + ")";
          if (token.starts_with("root(")) {
            const auto [radicand, order] = detail::root_arguments(token);
            return "((" + write_formula(ring, radicand, dialect) + ")^(1/" + order + "))";
          }
          if (token.starts_with("zeta("))
            return has_unit ? "exp(2*pi*I/" + token.substr(5) : "((-1)^(2/" + token.substr(5) + ")";
          if (token == "i" && ring.field.starts_with("Q(")) return has_unit ? "I" : "sqrt(-1)";
        }
        return dialect == Dialect::sympy ? token : detail::script_name(token, dialect);
      });
}

}  // namespace invar

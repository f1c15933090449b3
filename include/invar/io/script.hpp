#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/text.hpp>
#include <invar/field/number_field.hpp>
#include <invar/io/lexer.hpp>
#include <invar/poly/polynomial.hpp>

// Writing results for other systems.
namespace invar {

enum class Dialect { singular, macaulay2, magma, oscar, sympy, latex };

/// A ring as text, which is all that the writers need of it.
struct RingText {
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
template <Ring R>
[[nodiscard]] RingText ring_text(const R& ring) {
  const FieldOf<R>& k = ring.field();
  RingText text{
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
    text.constants.emplace_back(k.symbol(), text.generator);
  }
  return text;
}

namespace detail {

constexpr bool in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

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
[[nodiscard]] inline std::string translate(std::string_view formula, const RingText& ring,
                                           Dialect dialect) {
  if (dialect == Dialect::sympy && ring.constants.empty()) return std::string{formula};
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
  return detail::rewrite_tokens(
      formula, [&](const std::string& token, char /*before*/) -> std::string {
        if (token == "/" && dialect == Dialect::oscar) return "//";
        for (const auto& [name, value] : ring.constants) {
          if (token != name || std::count(ring.variables.begin(), ring.variables.end(), token) != 0)
            continue;
          if (dialect != Dialect::sympy)
            return value == ring.generator ? value : "(" + translate(value, {}, dialect) + ")";
          if (token.starts_with("zeta(")) return "exp(2*pi*I/" + token.substr(5);
          if (token == "i" && ring.field.starts_with("Q(")) return "I";
        }
        // Macaulay2 reads an underscore as an operator.
        std::string name = token;
        if (dialect == Dialect::macaulay2) std::replace(name.begin(), name.end(), '_', '\'');
        return name;
      });
}

/// A named list of polynomials, or of vectors of them if `rows` is set.
struct NamedPolynomials {
  std::string name;
  std::vector<std::string> polynomials;
  std::size_t rows = 0;  ///< The list is a matrix with so many rows, row after row.
};

namespace detail {

inline std::string weights_text(const Weights& row) {
  std::vector<std::string> parts;
  for (const std::int64_t weight : row) parts.push_back(std::to_string(weight));
  return join(parts, ", ");
}

inline std::string quoted_list(std::vector<std::string> items, std::string_view separator = ", ") {
  for (std::string& item : items) item = '"' + item + '"';
  return join(items, separator);
}

/// The statements that define the ring R.
inline std::string ring_definition(const RingText& ring, Dialect dialect) {
  const std::string p = std::to_string(ring.characteristic);
  const std::string variables = translate(join(ring.variables, ", "), ring, dialect);
  const std::string parameters = translate(join(ring.parameters, ", "), ring, dialect);
  const std::string& a = ring.generator;
  const std::string modulus = translate(ring.modulus, {}, dialect);
  const auto tie = [&](const char* grevlex, const char* grlex, const char* lex) -> std::string {
    return ring.order.tie() == MatrixOrder::Tie::grevlex ? grevlex
           : ring.order.tie() == MatrixOrder::Tie::grlex ? grlex
                                                         : lex;
  };
  std::string weights;
  for (const Weights& row : ring.order.rows())
    weights += dialect == Dialect::singular ? "a(" + weights_text(row) + "), "
                                            : "Weights => {" + weights_text(row) + "}, ";
  const bool zero = ring.characteristic == 0;
  std::string k;
  switch (dialect) {
    case Dialect::singular:
      if (ring.characteristic >> 31 != 0)
        throw InputError{"Singular has no prime fields above 2^31"};
      k = a.empty() && parameters.empty() ? p : "(" + p + ", " + a + parameters + ")";
      return "ring R = " + k + ", (" + variables + "), (" + weights + tie("dp", "Dp", "lp") +
             ");\n" + (a.empty() ? "" : "minpoly = " + modulus + ";\n");
    case Dialect::macaulay2:
      k = zero ? "QQ" : "ZZ/" + p;
      if (!a.empty()) k = "toField(" + k + "[" + a + "]/(" + modulus + "))";
      if (!parameters.empty()) k = "frac(" + k + "[" + parameters + "])";
      return "K = " + k + ";\nR = K[" + variables + ", MonomialOrder => {" + weights +
             tie("GRevLex", "Weights => toList(", "Lex") +
             (ring.order.tie() == MatrixOrder::Tie::grlex
                  ? std::to_string(ring.variables.size()) + ":1), Lex"
                  : "") +
             "}];\n";
    case Dialect::magma:
      k = std::string{"K := "} + (zero ? "Rationals()" : "GF(" + p + ")") + ";\n";
      if (!a.empty())
        k += "P<" + a + "> := PolynomialRing(K);\nK<" + a + "> := ext<K | " + modulus + ">;\n";
      if (!parameters.empty())
        k += "K<" + parameters + "> := FunctionField(K, " + std::to_string(ring.parameters.size()) +
             ");\n";
      return k + "R<" + variables + "> := PolynomialRing(K, " +
             std::to_string(ring.variables.size()) + ", \"" + tie("grevlex", "glex", "lex") +
             "\");\n";
    case Dialect::oscar:
      k = std::string{"using Oscar\nK = "} + (zero ? "QQ" : "GF(" + p + ")") + "\n";
      if (!a.empty())
        k += "_, " + a + " = polynomial_ring(K, \"" + a + "\")\nK, " + a + " = " +
             (zero ? "number" : "finite") + "_field(" + modulus + ", \"" + a + "\")\n";
      if (!parameters.empty())
        k += "K, (" + parameters + ",) = rational_function_field(K, [" +
             quoted_list(ring.parameters) + "])\n";
      return k + "R, (" + variables + ",) = polynomial_ring(K, [" + quoted_list(ring.variables) +
             "])\n";
    case Dialect::sympy: {
      std::vector<std::string> names = ring.variables;
      names.insert(names.end(), ring.parameters.begin(), ring.parameters.end());
      return "import sympy\n\n# The field is " + ring.field +
             ".\nvariables = [sympy.Symbol(name) for name in [" + quoted_list(ring.variables) +
             "]]\nsymbols = {name: sympy.Symbol(name) for name in [" + quoted_list(names) + "]}\n";
    }
    case Dialect::latex:
      break;
  }
  return "% The field is " + ring.field + ".\n";
}

inline std::string list_definition(const NamedPolynomials& list, const RingText& ring,
                                   Dialect dialect) {
  std::vector<std::string> items;
  for (const std::string& f : list.polynomials) items.push_back(translate(f, ring, dialect));
  const std::string body = join(items, ",\n  ");
  const std::size_t width = list.rows == 0 ? 1 : items.size() / list.rows;
  const std::string rows = std::to_string(list.rows);
  const std::string cols = std::to_string(width);
  const std::string& name = list.name;
  switch (dialect) {
    case Dialect::singular:
      return (list.rows == 0 ? "ideal " + name
                             : "matrix " + name + "[" + rows + "][" + cols + "]") +
             " =\n  " + (items.empty() ? "0" : body) + ";\n";
    case Dialect::macaulay2:  // many plain words, as basis and relations, are protected there
      return name + "List = " + (list.rows == 0 ? "" : "pack(" + cols + ", ") + "apply({\n  " +
             body + "}, f -> promote(f, R))" + (list.rows == 0 ? "" : ")") + ";\n";
    case Dialect::magma:
      return name + " := " + (list.rows == 0 ? "" : "Matrix(R, " + rows + ", " + cols + ", ") +
             "[R |\n  " + body + "]" + (list.rows == 0 ? "" : ")") + ";\n";
    case Dialect::oscar:
      return name + "_list = " + (list.rows == 0 ? "" : "matrix(R, " + rows + ", " + cols + ", ") +
             "R.([\n  " + body + "])" + (list.rows == 0 ? "" : ")") + "\n";
    case Dialect::sympy:
      return name + " = " + (list.rows == 0 ? "" : "sympy.Matrix(" + rows + ", " + cols + ", ") +
             "[sympy.sympify(f, symbols) for f in [\n  " + quoted_list(items, ",\n  ") + "]]" +
             (list.rows == 0 ? "" : ")") + "\n";
    case Dialect::latex:
      break;
  }
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < items.size(); i += width) {
    const auto first = items.begin() + static_cast<std::ptrdiff_t>(i);
    const std::string row = join({first, first + static_cast<std::ptrdiff_t>(width)}, ",\\ ");
    lines.push_back(name.substr(0, 1) + "_{" + std::to_string(lines.size() + 1) +
                    "} &= " + (list.rows == 0 ? row : "(" + row + ")"));
  }
  return "% " + name + "\n\\begin{align*}\n  " + join(lines, " \\\\\n  ") + "\n\\end{align*}\n";
}

}  // namespace detail

/// A script that defines the ring R and the lists, after the comment.
/// @throws InputError if a name is more than letters, digits and underscores.
[[nodiscard]] inline std::string write_script(Dialect dialect, const RingText& ring,
                                              const std::vector<NamedPolynomials>& lists,
                                              std::string_view comment = {}) {
  std::vector<std::string> names = ring.variables;
  names.insert(names.end(), ring.parameters.begin(), ring.parameters.end());
  for (const NamedPolynomials& list : lists) names.push_back(list.name);
  for (const std::string& name : names)
    if (name.empty() || !detail::is_letter(name[0]) ||
        !std::all_of(name.begin(), name.end(), detail::in_name))
      throw InputError{"a script needs names of letters, digits and underscores"};
  const std::string mark = dialect == Dialect::singular || dialect == Dialect::magma ? "// "
                           : dialect == Dialect::macaulay2                           ? "-- "
                           : dialect == Dialect::latex                               ? "% "
                                                                                     : "# ";
  std::string script;
  for (const char c : comment) {
    if (script.empty() || script.back() == '\n') script += mark;
    script += c == '\n' || (c >= ' ' && c <= '~' && c != '\\') ? c : '?';
  }
  if (!script.empty() && script.back() != '\n') script += '\n';
  script += detail::ring_definition(ring, dialect);
  for (const NamedPolynomials& list : lists) script += detail::list_definition(list, ring, dialect);
  return script;
}

/// The polynomials as the library prints them.
template <Ring R>
[[nodiscard]] std::vector<std::string> to_strings(const Polynomials<R>& polynomials) {
  std::vector<std::string> texts;
  for (const Polynomial<R>& f : polynomials) texts.push_back(f.to_string());
  return texts;
}

}  // namespace invar

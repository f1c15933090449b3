#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <invar/io/write_formula.hpp>

// Scripts that define a ring and lists of polynomials in other systems.
namespace invar {

/// A named list of polynomials, or of vectors of them if `rows` is set.
struct NamedPolynomials {
  std::string name;
  std::vector<std::string> polynomials;
  std::size_t rows = 0;  ///< The list is a matrix with so many rows, row after row.
  char letter = 0;       ///< What LaTeX calls the entries; by default the first of the name.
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

inline std::vector<std::string> script_names(std::vector<std::string> names, Dialect dialect) {
  for (std::string& name : names) name = script_name(name, dialect);
  return names;
}

/// The variables and the parameters.
inline std::vector<std::string> all_names(const ScriptRing& ring) {
  std::vector<std::string> names = ring.variables;
  names.insert(names.end(), ring.parameters.begin(), ring.parameters.end());
  return names;
}

/// Defines `variables`, and `_read`, which adds up its texts.
inline std::string sympy_definitions(const ScriptRing& ring) {
  std::vector<std::string> names = all_names(ring);
  if (!ring.constants.empty() && !ring.field.starts_with("Q("))
    names.push_back(ring.constants.back().first);
  std::vector<std::string> entries;
  for (const std::string& name : names)
    entries.push_back('"' + script_name(name, Dialect::sympy) + "\": sympy.Symbol(\"" + name +
                      "\")");
  return "import sympy\n\n# The field is " + ring.field +
         ".\nvariables = [sympy.Symbol(name) for name in [" + quoted_list(ring.variables) +
         "]]\n_symbols = {" + join(entries, ", ") +
         "}\n\n\ndef _read(*parts):\n"
         "    return sympy.Add(*[sympy.sympify(part, _symbols) for part in parts])\n\n\n";
}

/// A sum in parts of up to 100 terms: the parsers of Python, Julia and Macaulay2 recurse on each.
inline std::vector<std::string> short_sums(const std::string& sum) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (std::size_t i = 0, terms = 0; i < sum.size(); ++i) {
    depth += static_cast<int>(sum[i] == '(') - static_cast<int>(sum[i] == ')');
    const bool next = depth == 0 && sum[i] == ' ' && (sum[i + 1] == '+' || sum[i + 1] == '-');
    if (!next || ++terms % 100 != 0) {
      parts.back() += sum[i];
    } else {
      parts.emplace_back(sum[i + 1] == '-' ? "-" : "");
      i += sum[i + 2] == ' ' ? 2 : 1;
    }
  }
  return parts;
}

/// One entry of a list.
inline std::string script_item(const ScriptRing& ring, const std::string& f, Dialect dialect) {
  if (dialect == Dialect::sympy) {
    const std::string renamed = rewrite_tokens(
        f, [&](const std::string& token, char /*before*/) { return script_name(token, dialect); });
    return "_read(" + quoted_list(short_sums(write_formula(ring, renamed, dialect)), ",\n    ") +
           ")";
  }
  std::string text = write_formula(ring, f, dialect);
  if (dialect == Dialect::gap) {  // a number is no polynomial there
    bool constant = true;
    rewrite_tokens(f, [&](const std::string& token, char /*before*/) {
      constant = constant && std::count(ring.variables.begin(), ring.variables.end(), token) == 0;
      return "";
    });
    return constant ? "(" + text + ")*One(R)" : text;
  }
  if (dialect != Dialect::macaulay2 && dialect != Dialect::oscar && dialect != Dialect::sage)
    return text;
  const std::vector<std::string> parts = short_sums(text);
  if (parts.size() > 1) text = "(" + join(parts, ") +\n    (") + ")";
  return dialect == Dialect::sage ? "R(" + text + ")" : text;
}

/// GAP has no fields with parameters, so those are further indeterminates. Its rings have no order.
inline std::string gap_ring(const ScriptRing& ring) {
  const std::string& a = ring.generator;
  const std::string symbol = ring.constants.empty() ? "" : ring.constants.back().first;
  std::string text = ring.characteristic == 0
                         ? "K := Rationals;\n"
                         : "K := GF(" + std::to_string(ring.characteristic) + ");\n";
  if (ring.characteristic == 0 && symbol.starts_with("zeta("))
    text = "K := CF" + symbol.substr(4) + ";\n" + a + " := E" + symbol.substr(4) + ";\n";
  else if (!a.empty())
    text += a + " := Indeterminate(K, \"" + a + "\");\nK := AlgebraicExtension(K, " +
            write_formula({}, ring.modulus, Dialect::gap) + ", \"" + a + "\");\n" + a +
            " := RootOfDefiningPolynomial(K);\n";
  text += "R := PolynomialRing(K, [" + quoted_list(ring.variables) + "]);\n";
  for (std::size_t i = 0; i < ring.variables.size(); ++i)
    text += script_name(ring.variables[i], Dialect::gap) + " := R." + std::to_string(i + 1) + ";\n";
  for (const std::string& name : ring.parameters)
    text += script_name(name, Dialect::gap) + " := Indeterminate(K, \"" + name + "\");\n";
  return text;
}

inline std::string sage_ring(const ScriptRing& ring, const std::string& order) {
  const std::string& a = ring.generator;
  const std::string p = std::to_string(ring.characteristic);
  const std::string modulus = write_formula({}, ring.modulus, Dialect::sage);
  const std::string parameters = join(script_names(ring.parameters, Dialect::sage), ", ");
  std::string text = ring.characteristic == 0 ? "K = QQ\n" : "K = GF(" + p + ")\n";
  if (!a.empty()) {
    text += "P.<" + a + "> = PolynomialRing(K)\nK.<" + a + "> = ";
    text += ring.characteristic == 0
                ? "NumberField(" + modulus + ")\n"
                : "GF(" + p + "^" +
                      std::to_string(std::max(std::atoi(modulus.c_str() + a.size() + 1), 1)) +
                      ", modulus=" + modulus + ")\n";
  }
  if (!parameters.empty())
    text += "K = Frac(K['" + parameters + "'])\n" + parameters + ", = K.gens()\n";
  if (!ring.order.rows().empty())
    text += "# R lacks the weights of the order in which these were found.\n";
  return text + "R.<" + join(script_names(ring.variables, Dialect::sage), ", ") +
         "> = PolynomialRing(K, " + std::to_string(ring.variables.size()) + ", order='" + order +
         "')\n";
}

/// The statements that define the ring R.
inline std::string ring_definition(const ScriptRing& ring, Dialect dialect) {
  const std::string p = std::to_string(ring.characteristic);
  const std::string variables = join(script_names(ring.variables, dialect), ", ");
  const std::string parameters = join(script_names(ring.parameters, dialect), ", ");
  const std::string& a = ring.generator;
  const std::string modulus = write_formula({}, ring.modulus, dialect);
  const auto tie = [&](const char* grevlex, const char* grlex, const char* lex) -> std::string {
    return ring.order.tie() == MatrixOrder::Tie::grevlex ? grevlex
           : ring.order.tie() == MatrixOrder::Tie::grlex ? grlex
                                                         : lex;
  };
  std::string weights;
  for (const Weights& row : ring.order.rows())
    weights += dialect == Dialect::singular ? "a(" + weights_text(row) + "), "
               : dialect == Dialect::oscar  ? "weight_ordering([" + weights_text(row) + "], "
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
      if (!weights.empty()) k += "// R lacks the weights of the order in which these were found.\n";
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
             "])\nR_ordering = " + weights + tie("degrevlex", "deglex", "lex") + "(R)" +
             std::string(ring.order.rows().size(), ')') + "\n";
    case Dialect::gap:
      return gap_ring(ring);
    case Dialect::sage:
      return sage_ring(ring, tie("degrevlex", "deglex", "lex"));
    case Dialect::sympy:
      return sympy_definitions(ring);
    case Dialect::latex:
      break;
  }
  return "% The field is " + ring.field + ".\n";
}

/// The words in lower case that Singular 4.3 keeps for itself.
inline constexpr std::string_view singular_words =
    " alias align and apply attrib bareiss betti bigint bigintmat bracket break breakpoint char"
    " charstr chinrem cleardenom close coef coeffs continue contract convhull cring crossprod"
    " datetime dbprint def defined deg degree delete denominator det diff dim div division dump"
    " echo eliminate else envelope eval example execute exit export exportto extgcd facstd"
    " factmodd factorize farey fetch fglm fglmquot find finduni for forif fprintf freemodule fres"
    " frwalk gcd gen getdump groebner help highcorner hilb homog hres ideal if imap impart"
    " importfrom insert int interpolation interred intersect intmat intvec jacob janet jet kbase"
    " keepring kernel kill killattrib koszul kres laguerre lead leadcoef leadexp leadmonom lift"
    " liftstd link list listvar load lres ludecomp luinverse lusolve map matrix max maxideal"
    " memory min minbase minor minpoly minres mod module modulo monitor monomial mpresmat mres"
    " mstd mult multiplicity nameof names ncalgebra ncols newline newstruct noether not npars nres"
    " nrows number numerator nvars open oppose opposite option or ord ordstr package pagewidth par"
    " parameter pardeg parstr pause poly preimage prime primefactors print printf printlevel proc"
    " prune pyobject qhweight qrds qring qslimgb quit quot quote quotient random rank read reduce"
    " regularity repart res resolution restart resultant return rightstd ring ringlist rtimer rvar"
    " sba setring short simplex simplify size slimgb smatrix sortvec sprintf sqrfree sres status"
    " std stdfglm stdhilb string subst system syz tensor test timer trace transpose twostd type"
    " typeof univariate uressolve vandermonde var variables varstr vdim vector verbose voice"
    " waitall waitfirst wedge weight while whileif write ";

/// The name of a list in a script. Macaulay2 and OSCAR have taken many plain words.
inline std::string list_name(const std::string& name, Dialect dialect) {
  if (dialect == Dialect::oscar || (dialect == Dialect::singular && among(singular_words, name)) ||
      (dialect == Dialect::sage && name == "matrix"))
    return name + "_list";
  if (dialect != Dialect::macaulay2) return name;
  std::string camel;
  for (std::size_t i = 0; i < name.size(); ++i)
    if (name[i] != '_') camel += i > 0 && name[i - 1] == '_' ? upper_case(name[i]) : name[i];
  return camel + "List";
}

/// Aligned rows that fit a page: long sums are broken before a sign, and a display has few lines,
/// since TeX holds all of one in memory.
inline std::string latex_displays(const std::vector<std::string>& rows) {
  std::vector<std::string> lines;
  for (const std::string& row : rows) {
    lines.emplace_back();
    std::size_t width = 0;
    int depth = 0;
    bool command = false;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const char c = row[i];
      depth += static_cast<int>(c == '{') - static_cast<int>(c == '}');
      if (depth == 0 && width > 64 && (c == '+' || c == '-') && row[i - 1] == ' ' &&
          row[i + 1] == ' ') {
        lines.back().pop_back();
        lines.emplace_back("&\\quad ");
        width = 0;
      }
      lines.back() += c;
      command = c == '\\' || (command && is_letter(c));
      if (!command && in_name(c) && c != '_') width += depth == 0 ? 2 : 1;
      if (c == '+' || c == '-') width += 4;
    }
  }
  if (lines.empty()) return "";
  std::string text = "\\begin{align*}\n  ";
  for (std::size_t i = 0; i < lines.size(); ++i)
    text += (i == 0        ? ""
             : i % 20 == 0 ? "\n\\end{align*}\n\\begin{align*}\n  "
                           : " \\\\\n  ") +
            lines[i];
  return text + "\n\\end{align*}\n";
}

inline std::string list_definition(const NamedPolynomials& list, const ScriptRing& ring,
                                   Dialect dialect) {
  std::vector<std::string> items;
  for (const std::string& f : list.polynomials) items.push_back(script_item(ring, f, dialect));
  const std::string body = join(items, ",\n  ");
  const std::size_t width = list.rows == 0 ? 1 : items.size() / list.rows;
  const std::string rows = std::to_string(list.rows);
  const std::string cols = std::to_string(width);
  const std::string name = list_name(list.name, dialect);
  switch (dialect) {
    case Dialect::singular:
      return (list.rows == 0 ? "ideal " + name
                             : "matrix " + name + "[" + rows + "][" + cols + "]") +
             " =\n  " + (items.empty() ? "0" : body) + ";\n";
    case Dialect::macaulay2:
      return name + " = " + (list.rows == 0 ? "" : "pack(" + cols + ", ") + "apply({\n  " + body +
             "}, f -> promote(f, R))" + (list.rows == 0 ? "" : ")") + ";\n";
    case Dialect::magma:
      return name + " := " + (list.rows == 0 ? "" : "Matrix(R, " + rows + ", " + cols + ", ") +
             "[R |\n  " + body + "]" + (list.rows == 0 ? "" : ")") + ";\n";
    case Dialect::oscar:
      return name + " = " + (list.rows == 0 ? "" : "matrix(R, " + rows + ", " + cols + ", ") +
             "R.([\n  " + body + "])" + (list.rows == 0 ? "" : ")") + "\n";
    case Dialect::sympy:
      return name + " = " + (list.rows == 0 ? "" : "sympy.Matrix(" + rows + ", " + cols + ", ") +
             "[\n  " + body + "]" + (list.rows == 0 ? "" : ")") + "\n";
    case Dialect::sage:
      return name + " = " + (list.rows == 0 ? "" : "matrix(R, " + rows + ", " + cols + ", ") +
             "[\n  " + body + "]" + (list.rows == 0 ? "" : ")") + "\n";
    case Dialect::gap:
    case Dialect::latex:
      break;
  }
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < items.size(); i += width) {
    const auto first = items.begin() + static_cast<std::ptrdiff_t>(i);
    const std::string row = join({first, first + static_cast<std::ptrdiff_t>(width)},
                                 dialect == Dialect::gap ? ", " : ",\\ ");
    if (dialect == Dialect::gap)
      lines.push_back(list.rows == 0 ? row : "[" + row + "]");
    else
      lines.push_back(std::string{is_letter(list.letter) ? list.letter : name[0]} + "_{" +
                      std::to_string(lines.size() + 1) +
                      "} &= " + (list.rows == 0 ? row : "(" + row + ")"));
  }
  if (dialect == Dialect::gap) return name + " := [\n  " + join(lines, ",\n  ") + "];\n";
  return "% " + name + "\n" + latex_displays(lines);
}

}  // namespace detail

/// A script that defines the ring R and the lists, after the comment. A variable whose name might
/// mean something in the other system is renamed, and the comment says so.
/// @throws InputError if a name is more than letters, digits and underscores, a list has the name
/// of a variable, or its entries do not fill its rows.
[[nodiscard]] inline std::string write_script(const ScriptRing& ring,
                                              const std::vector<NamedPolynomials>& lists,
                                              Dialect dialect, std::string comment = {}) {
  const auto check_name = [](const std::string& name) {
    if (!detail::is_identifier(name))
      throw InputError{"a script needs names of letters, digits and underscores"};
  };
  std::vector<std::string> renamed;
  const std::vector<std::string> names = detail::all_names(ring);
  for (const std::string& name : names) {
    check_name(name);
    if (const std::string other = detail::script_name(name, dialect);
        other != name && dialect != Dialect::sympy)
      renamed.push_back(other + " for " + name);
  }
  const std::vector<std::string> taken = detail::script_names(names, dialect);
  for (const NamedPolynomials& list : lists) {
    check_name(list.name);
    if (std::count(taken.begin(), taken.end(), detail::list_name(list.name, dialect)) != 0 &&
        dialect != Dialect::sympy && dialect != Dialect::latex)
      throw InputError{"the list " + list.name + " has the name of a variable"};
    if (list.rows != 0 && (list.polynomials.empty() || list.polynomials.size() % list.rows != 0))
      throw InputError{"the entries of " + list.name + " do not fill its rows"};
  }
  if (!renamed.empty())
    comment += (comment.empty() || comment.back() == '\n' ? "names: " : "\nnames: ") +
               detail::join(renamed, ", ");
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

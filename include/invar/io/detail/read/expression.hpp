#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/field/detail/atlas_numbers.hpp>
#include <invar/io/detail/read/formula_tree.hpp>
#include <invar/io/detail/read/lexer.hpp>
#include <invar/io/detail/read/source.hpp>

// The grammar of formulas.
namespace invar::detail {

/// The formulas of one text. They are read before the field and the variables are known.
class Formulas : public FormulaTree {
 public:
  /// What ends a formula, besides a token that cannot continue it.
  enum class Ends {
    never,
    line,   ///< A line end, unless the next line starts with an operator other than minus.
    space,  ///< Also a space, as in the row "1 -1": only "a - b" and "a * b" span one.
  };

  using FormulaTree::FormulaTree;

  Id read(Lexer& in, Ends ends = Ends::never) {
    const std::size_t offset = in.peek().offset;
    std::vector<Id> terms;
    do {
      bool negative = false;
      while (in.at_any("+-")) negative ^= in.next().text == "-";
      terms.push_back(read_product(in, ends));
      nodes_[terms.back()].inverted = negative;
    } while (in.at_any("+-") && continues_sum(in, ends));
    if (terms.size() > 1 && in.at('*')) in.fail("a number cannot be added to a matrix");
    return terms.size() == 1 && !nodes_[terms[0]].inverted ? terms[0]
                                                           : add(Node::sum, offset, terms);
  }

  /// A variable's name; x(1) and x[1] are x1, and x[1,2] is x1_2.
  static std::string read_name(Lexer& in) {
    if (in.peek().kind != Token::name) in.unexpected("a name");
    std::string name = in.next().text;
    for (const char* joint = ""; !in.peek().after_space && in.at_any("([") && is_index(in);) {
      in.next();
      do name.append(std::exchange(joint, "_")).append(in.next().text);
      while (in.accept(','));
      in.next();
    }
    return plain_name(std::move(name));
  }

  /// Whether the name is that of a function whose value is a number.
  static bool is_function(const std::string& name) {
    return name == "E" || name == "Z" || is_atlas_name(name) ||
           (name.size() > 2 &&
            among(" sqrt squareroot cbrt cuberoot root surd zeta rootofunity rational cos sin tan"
                  " exp mod zmodpzobj zmodnzobj ",
                  lower_case(name)));
  }

  static bool at_matrix(Lexer in) {
    skip_module(in);
    if (in.at('(')) in.next();
    if (in.peek().kind != Token::name) return in.at('[') || (in.at('{') && in.ahead().at('{'));
    const std::string lower = lower_case(in.peek().text);
    return lower.size() > 2 && in.ahead().at_any("([{") &&
           (among(" diag array eye identitymat diagonalmat permutationmat transposedmat ", lower) ||
            lower.ends_with("matrix"));
  }

  /// One factor, as the 2 of 2*[[1, 0], [0, 1]].
  Id read_factor(Lexer& in) { return read_power(in); }

  /// Passes over the "np." of np.sqrt(3), and the like.
  static void skip_module(Lexer& in) {
    if (in.peek().kind != Token::name || in.peek().text.size() < 2 ||
        !among(" np numpy sp sym sympy math cmath Oscar ", in.peek().text))
      return;
    if (Lexer rest = in.ahead(); rest.accept('.') && rest.peek().kind == Token::name) in = rest;
  }

 private:
  /// Before a parenthesis, any word but a letter is more likely a function that we lack.
  static bool takes_index(const std::string& name) {
    return name.size() == 1 || name.back() == '_' || among(" mu nu xi ", name) || is_greek(name);
  }

  static bool is_index(Lexer in) {
    const char close = closing(in.peek().text[0]);
    do {
      in.next();
      if (!in.at_digits()) return false;
      in.next();
    } while (in.at(','));
    return in.at(close);
  }

  static bool continues_sum(const Lexer& in, Ends ends) {
    if (ends == Ends::never || !in.peek().after_space) return true;
    if (in.peek().line_breaks > 0) return ends == Ends::line && in.at('+');
    return ends == Ends::line || in.ahead().peek().after_space;
  }

  /// Whether a factor follows without a sign, as in 3x, 2(x + 1) or Mathematica's "x y".
  static bool juxtaposed(const Lexer& in, Ends ends) {
    if (in.peek().line_breaks > 0 || (ends == Ends::space && in.peek().after_space)) return false;
    if (in.at_word("over") && in.ahead().peek().kind == Token::name) return false;
    return in.peek().kind == Token::name || in.at_any("(rc");
  }

  [[nodiscard]] bool is_word(Id id) const {
    const Node& node = nodes_[id];
    return node.kind == Node::name && word(node).size() > 1 && is_letter(word(node)[1]) &&
           lower_case(word(node)) != "pi";
  }

  /// (1), or 1. with its point.
  [[nodiscard]] bool is_numbering(const Node& node) const {
    return node.kind == Node::number &&
           (word(node).ends_with('.') ||
            (is_digits(word(node)) && node.offset > 0 && source_.text()[node.offset - 1] == '(' &&
             source_.text().substr(node.offset + word(node).size()).starts_with(')')));
  }

  Id read_product(Lexer& in, Ends ends) {
    const std::size_t offset = in.peek().offset;
    std::vector<Id> factors{read_power(in)};
    while (in.at_any("*/") || juxtaposed(in, ends)) {
      if (in.at('*') && at_matrix(in.ahead())) break;  // the reader of groups goes on
      const Id last = factors.back();
      const bool implied = !in.at_any("*/");
      const bool apart = implied && in.peek().after_space;
      if (apart && source_.text()[in.peek().offset - 1] == '\t')
        in.fail("a tab could separate or multiply: write a comma or *");
      const bool divides = !implied && in.next().text == "/";
      factors.push_back(read_power(in));
      nodes_[factors.back()].inverted = divides;
      if (!implied) continue;
      const Node& fresh = nodes_[factors.back()];
      for (const Id id : {last, factors.back()})
        if (apart && is_numbering(nodes_[id]))
          fail(nodes_[id],
               "this could be the number of an equation or a factor: leave it out, or write *");
      if (nodes_[last].inverted && (nodes_[last].kind != Node::number ||
                                    nodes_[factors[factors.size() - 3]].kind != Node::number))
        fail(fresh, "it is unclear whether this multiplies or divides: write * or parentheses");
      if (nodes_[last].kind == Node::name && (is_word(last) || is_word(factors.back())))
        fail(fresh, "words stand side by side: write * for a product, or # before a title");
    }
    return factors.size() == 1 ? factors[0] : add(Node::product, offset, factors);
  }

  Id read_power(Lexer& in) {
    const Lexer::Nested nested{in};
    const std::size_t offset = in.peek().offset;
    if (in.at_any("+-")) {  // as in 2*-x and x^-1
      const bool negative = in.next().text == "-";
      const Id operand = read_power(in);
      nodes_[operand].inverted = negative;
      return add(Node::sum, offset, {operand});
    }
    const Id base = read_atom(in);
    if (in.peek().kind == Token::superscript) {
      const Token token = in.next();
      if (token.text == "-" || token.text.find('-', 1) != std::string::npos)
        in.fail(token.offset, "this exponent is no number");
      return add(Node::power, offset, {base, leaf(Node::number, token.offset, token.text)});
    }
    return in.accept('^') ? read_exponent(in, base, offset) : base;
  }

  Id read_bracketed(Lexer& in) {
    const char close = closing(in.next().text[0]);
    const Id inner = read(in);
    in.expect(close);
    return inner;
  }

  Id quotient(Id above, Id below) { return product({above, below}, true); }

  Id read_atlas(Lexer& in, const Token& name) {
    const char letter = name.text[1];
    const std::size_t at = name.offset;
    const std::uint64_t n = in.natural("the order of a root of unity", limits::root_order);
    const std::uint64_t dashes = in.accept(',') ? in.natural("the number of dashes", 1000) : 0;
    const std::optional<AtlasNumber> number = atlas_number(letter, n, dashes);
    if (!number) in.fail(at, name.text + " is not defined for this argument");
    const auto whole = static_cast<std::int64_t>(n);
    std::vector<Id> terms;
    if (letter == 'B') {  // Gauss's sum, which keeps the field quadratic
      terms = {integer(-1, at), add(Node::sqrt, at, {integer(n % 4 == 1 ? whole : -whole, at)})};
    } else {
      for (const auto& [exponent, coefficient] : number->coefficients)
        terms.push_back(product(
            {integer(coefficient, at), add(Node::power, at,
                                           {add(Node::zeta, at, {integer(whole, at)}),
                                            integer(static_cast<std::int64_t>(exponent), at)})}));
    }
    return quotient(add(Node::sum, at, terms), integer(number->divisor, at));
  }

  /// What stands in the brackets of a function.
  Id read_arguments(Lexer& in, const Token& name) {
    const std::size_t at = name.offset;
    const std::string lower = lower_case(name.text);
    if (is_atlas_name(name.text) && lower != "er" && lower != "ei") return read_atlas(in, name);
    const Id first = read(in);
    const auto second = [&] {
      in.expect(',');
      return read(in);
    };
    if (lower == "rational") return in.at(',') ? quotient(first, second()) : first;
    if (lower == "z")
      return add(Node::primitive, at,
                 {in.at(',') ? add(Node::power, at, {first, second()}) : first});
    if (lower == "mod" || lower.starts_with("zmod"))
      return product(
          {first, add(Node::power, at,
                      {add(Node::primitive, at, {second(), integer(1, at)}), integer(0, at)})});
    if (lower == "root") return add(Node::power, at, {first, quotient(integer(1, at), second())});
    if (among(" cbrt cuberoot surd ", lower))
      return add(Node::real_root, at, {first, lower == "surd" ? second() : integer(3, at)});
    if (lower == "ei")
      return product({add(Node::sqrt, at, {integer(-1, at)}), add(Node::sqrt, at, {first})});
    if (lower == "tan") return quotient(add(Node::sin, at, {first}), add(Node::cos, at, {first}));
    return add(among(" sqrt squareroot er ", lower) ? Node::sqrt
               : lower == "cos"                     ? Node::cos
               : lower == "sin"                     ? Node::sin
               : lower == "exp"                     ? Node::exp
                                                    : Node::zeta,
               at, {first});
  }

  [[nodiscard]] bool is_name(Id id, std::string_view lower) const {
    return nodes_[id].kind == Node::name && lower_case(word(nodes_[id])) == lower;
  }

  /// base^exponent, or a call of exp for e^(2*pi*i/3), which no variable e could mean.
  Id read_exponent(Lexer& in, Id base, std::size_t offset) {
    const Id exponent = read_power(in);
    for (Id id = base + 1; is_name(base, "e") && id <= exponent; ++id) {
      if (!is_name(id, "pi")) continue;
      nodes_[base] = {.kind = Node::sum};  // it is no variable
      return add(Node::exp, offset, {exponent});
    }
    return add(Node::power, offset, {base, exponent});
  }

  Id read_atom(Lexer& in) {
    const std::size_t offset = in.peek().offset;
    if (in.peek().kind == Token::number) return leaf(Node::number, offset, in.next().text);
    if (in.at_any("({")) return read_bracketed(in);
    if (in.at_any("rc")) {
      const Lexer::Nested nested{in};
      if (in.next().text == "r") return add(Node::sqrt, offset, {read_atom(in)});
      return add(Node::real_root, offset, {read_atom(in), integer(3, offset)});
    }
    skip_module(in);
    if (in.peek().kind == Token::name && in.peek().text.size() > 3 && at_matrix(in))
      in.fail("a matrix cannot stand in a formula: only a number can multiply it");
    if (in.at_word("one") && in.accept_phrase("one ( gf (")) {
      const Id unit = add(Node::primitive, offset, {read(in)});
      in.expect(')');
      in.expect(')');
      return add(Node::power, offset, {unit, integer(0, offset)});
    }
    if (in.peek().kind != Token::name) in.unexpected("a number, a name or '('");
    if (is_function(in.peek().text) && in.ahead().at_any(in.peek().text == "Z" ? "(" : "([") &&
        (in.peek().text != "Z" || !in.ahead().peek().after_space)) {
      const Token name = in.next();
      const char close = closing(in.next().text[0]);
      const Id value = read_arguments(in, name);
      in.expect(close);
      return value;
    }
    if (numbers_only && in.peek().text == "j" && offset > 0 && !in.peek().after_space &&
        (is_digit(source_.text()[offset - 1]) ||
         among(" . ) ", {source_.text()[offset - 1]})))  // Python's 2j
      return leaf(Node::name, in.next().offset, "i");
    const bool call =
        source_.text()
            .substr(std::min(in.peek().offset + in.peek().text.size(), source_.text().size()))
            .starts_with('(');
    if (call && among(" orbit_sum reynolds ", in.peek().text)) {
      const Node::Kind kind = in.next().text == "reynolds" ? Node::reynolds : Node::orbit_sum;
      return add(kind, offset, {read_bracketed(in)});
    }
    const bool sympy = call && in.peek().text == "S";
    const std::string name = call && !takes_index(in.peek().text) ? in.next().text : read_name(in);
    if (sympy && in.at('/'))
      in.fail(offset,
              "this could be a number of SymPy or a variable: leave out the S, or write " + name);
    if (in.at('(') && !in.peek().after_space)
      in.fail(offset,
              "there is no function " + name +
                  " (there are sqrt, root, zeta, E, cos, sin and exp); for a product write " +
                  name + "*(...)");
    return leaf(Node::name, offset, name);
  }
};

}  // namespace invar::detail

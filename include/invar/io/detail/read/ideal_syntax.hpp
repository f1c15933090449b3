#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/statements.hpp>
#include <invar/io/detail/read/labels.hpp>

// Lists of polynomials and equations, and the ideals that systems build from them.
namespace invar::detail {

class IdealReader {
 public:
  using Ids = std::vector<Formulas::Id>;

  IdealReader(Formulas& formulas, Declared& declared)
      : formulas_{formulas}, declared_{declared}, in_{formulas.source()} {}

  Ids left_sides;                         ///< Of the equations.
  std::optional<std::size_t> count_line;  ///< Where PHCpack's count may stand.

  Ids read() {
    const Token first = in_.peek();
    const bool counted = at_line_of_counts(in_);
    read_header();
    skip_assignment(in_,
                    [](const Lexer& rest) { return rest.at_any("[{<") || rest.at_word("ideal"); });
    const bool enclosed = in_.at('{') || at_ideal(in_);
    Ids roots = enclosed && in_.at('{') ? read_atom() : read_list(has_separator_at_line_end(in_));
    read_printed_ring();
    while (in_.at_any(";.")) in_.next();
    in_.expect_end();
    if (counted && (first.text == std::to_string(roots.size() - 1) ||
                    formulas_.source().text().find(';') != std::string_view::npos))
      count_line = first.offset;
    if (roots.empty() && !enclosed) in_.fail("there is no polynomial in the input");
    return roots;
  }

 private:
  /// Whether a line holds whole numbers only, and more lines follow.
  static bool at_line_of_counts(Lexer in) {
    if (!in.at_digits()) return false;
    do in.next();
    while (in.at_digits() && in.peek().line_breaks == 0);
    return !in.at_end() && in.peek().line_breaks > 0 && !in.at_any("+*/^,;");
  }

  /// Reads msolve's two lines, of variables and of the characteristic.
  void read_header() {
    Lexer rest = in_;
    std::vector<std::string> names;
    do {
      if (rest.peek().kind != Token::name) return;
      names.push_back(rest.next().text);
    } while (rest.accept(',') && rest.peek().line_breaks == 0);
    if (names.size() == 1 && is_imaginary_unit(names[0])) return;
    if (rest.peek().line_breaks == 0 || !at_line_of_counts(rest)) return;
    in_ = rest;
    const std::uint64_t p = in_.natural("the characteristic", limits::prime);
    if ((p != 0 && !is_prime(p)) || (in_.peek().line_breaks == 0))
      rest.fail("after a line of variables, as in msolve, the characteristic must be 0 or a prime");
    state({.characteristic = p}, rest.peek().offset);
    declared_.variables = std::move(names);
  }

  void state(const StatedField& field, std::size_t offset) {
    state_field(declared_.field, field, formulas_.source(), offset);
  }

  void declare(std::vector<std::string> names, std::size_t offset) {
    if (!declared_.variables.empty() && !declared_.symbols && declared_.variables != names)
      in_.fail(offset, "the text uses two rings");
    declared_.variables = std::move(names);
    declared_.symbols = false;
  }

  [[nodiscard]] bool at_ring_words() const {
    return (in_.at_word("of") && in_.ahead().at_word("multivariate")) ||
           (in_.at_word("over") && FieldReader::at_field(in_.ahead()));
  }

  /// What Sage prints after an ideal, or "over GF(5)".
  void read_printed_ring() {
    const std::size_t offset = in_.peek().offset;
    if (at_ring_words() && in_.accept_word("over")) return state(FieldReader{in_}.read(), offset);
    if (!in_.accept_phrase("of multivariate polynomial ring in")) return;
    declare(NameListReader{in_}.read(true), offset);
    if (!in_.accept_word("over") || !FieldReader::at_field(in_))
      in_.unexpected("'over' and a field");
    const StatedField field = FieldReader{in_}.read();
    if (field.integers) in_.fail(offset, "the ring is over the integers, which are no field");
    state(field, offset);
  }

  /// Whether the bracket holds a comma of its own, as in (x, y).
  static bool is_tuple(Lexer in) {
    for (int depth = 0; !in.at_end(); in.next()) {
      depth += in.depth_change();
      if (depth == 0 || (depth == 1 && in.at(','))) return depth == 1;
    }
    return false;
  }

  static bool has_separator_at_line_end(Lexer in) {
    while (!in.at_end()) {
      const bool separator = in.at_any(",;");
      in.next();
      if (separator && in.peek().line_breaks > 0 && !in.at_end()) return true;
    }
    return false;
  }

  static bool at_call(const Lexer& in) {
    return in.peek().kind == Token::name && in.peek().text.size() > 2 &&
           ((at_constructor(in, Subject::ideal) && !in.ahead().at('.')) ||
            (in.at_word_of(" matrix map apply ") && in.ahead().at_any("({")));
  }

  static bool at_ideal(Lexer in) {
    if (in.at_any("({") && is_tuple(in)) return true;
    for (std::size_t depth = 0; depth < limits::nesting && in.at_any("({");) {
      in.next();
      if (++depth < 3 && in.at_any("({") && is_tuple(in)) return true;
    }
    return in.at_any("[<") || at_call(in);
  }

  void read_equation(Ids& roots, Formulas::Ends ends) {
    const bool sympy = in_.at_word_of(" eq equal poly ") && in_.ahead().at_any("([") &&
                       !in_.ahead().peek().after_space &&
                       (is_tuple(in_.ahead()) || in_.at_word("poly"));
    if (!sympy) {
      roots.push_back(formulas_.read(in_, ends));
      if (in_.accept('=')) equate(roots, formulas_.read(in_, ends));
      return;
    }
    const bool poly = in_.at_word("poly");
    in_.next();
    const char close = closing(in_.next().text[0]);
    roots.push_back(formulas_.read(in_));
    if (poly) {
      read_ring_arguments();
    } else {
      in_.expect(',');
      equate(roots, formulas_.read(in_));
    }
    in_.expect(close);
  }

  void equate(Ids& roots, Formulas::Id right) {
    left_sides.push_back(roots.back());
    roots.back() = formulas_.difference(roots.back(), right);
  }

  /// Where commas or brackets delimit the polynomials, a line end is only white space.
  Ids read_list(bool wrapped) {
    const Lexer::Nested nested{in_};
    Ids roots;
    while (!in_.at_end() && !in_.at_any(")]}>") && !at_ring_words() &&
           !(in_.at('.') && in_.ahead().at_end())) {
      if (in_.at_any(",;&")) {
        in_.next();
        continue;
      }
      skip_assignment(in_, [](const Lexer&) { return false; });
      skip_element_label(in_);
      if (at_ideal(in_))
        append(roots, read_sum());
      else
        read_equation(roots, wrapped ? Formulas::Ends::never : Formulas::Ends::line);
      if (in_.at('-') && in_.peek().line_breaks == 1 && in_.ahead().peek().after_space)
        in_.fail(
            "this line could continue the one above or start a polynomial: end that one with the "
            "minus, or with a comma");
      if (!in_.at_end() && !in_.at_any(",;&)]}>.") && in_.peek().line_breaks == 0 &&
          !at_ring_words())
        in_.unexpected("an operator, a comma or a new line");
    }
    return roots;
  }

  static void append(Ids& roots, const Ids& more) {
    roots.insert(roots.end(), more.begin(), more.end());
  }

  Ids read_sum() {
    Ids sum = read_product();
    while (in_.accept('+')) append(sum, read_product());
    return sum;
  }

  void check_count(std::size_t count) const {
    if (count > limits::ideal_products)
      in_.fail("the number of products of generators exceeds the limit of " +
               std::to_string(limits::ideal_products));
  }

  Ids read_product() {
    bool list = in_.at_any("[{");
    Ids product = read_power();
    while (in_.at('*')) {
      if (list = list || in_.ahead().at_any("[{"); list)
        in_.fail("only ideals can be multiplied: write ideal(...)");
      in_.next();
      const Ids factor = read_power();
      check_count(product.size() * factor.size());
      for (const Formulas::Id f : std::exchange(product, {}))
        for (const Formulas::Id g : factor) product.push_back(formulas_.product({f, g}));
    }
    return product;
  }

  Ids read_power() {
    const bool list = in_.at_any("[{");
    if (!at_ideal(in_)) in_.unexpected("an ideal");
    Ids base = read_atom();
    if (!in_.at('^') && in_.peek().kind != Token::superscript) return base;
    if (list) in_.fail("only an ideal has powers: write ideal(...)");
    std::size_t exponent = 0;
    if (in_.accept('^')) {
      const bool bracketed = in_.accept('(');
      exponent = in_.natural("the exponent of an ideal", 1000);
      if (bracketed) in_.expect(')');
    } else {
      exponent = whole_number(in_.peek().text).value_or(1001);
      if (exponent > 1000) in_.fail("the exponent of an ideal is from 0 to the limit of 1000");
      in_.next();
    }
    Ids products;
    Ids factors;
    add_products(base, 0, exponent, factors, products);
    return products;
  }

  /// The products of so many more generators, from `first` on.
  void add_products(const Ids& base, std::size_t first, std::size_t count, Ids& factors,
                    Ids& products) {
    if (count == 0) {
      check_count((products.size() + 1) * (1 + factors.size() / 16));
      products.push_back(factors.empty() ? formulas_.integer(1, in_.taken_stop())
                                         : formulas_.product(factors));
      return;
    }
    for (std::size_t i = first; i < base.size(); ++i) {
      factors.push_back(base[i]);
      add_products(base, i, count - 1, factors, products);
      factors.pop_back();
    }
  }

  /// Takes the ring that opens ideal(R, [...]), ideal<R | ...> or [R | ...].
  void skip_ring(bool call) {
    const std::size_t offset = in_.peek().offset;
    if (FieldReader::at_field(in_) && !in_.at('(')) {
      Lexer rest = in_;
      const StatedField field = FieldReader{rest}.read();
      if (!rest.at_any(",|")) return;
      state(field, offset);
      in_ = rest.ahead();
    } else if (in_.peek().kind == Token::name &&
               (in_.ahead().at('|') ||
                (call && in_.ahead().at(',') && in_.ahead().ahead().at('[')))) {
      in_ = in_.ahead().ahead();
    }
  }

  Ids read_brackets(bool call) {
    if (!in_.at_any("([{<")) in_.unexpected("a bracket");
    const char close = closing(in_.next().text[0]);
    skip_ring(call);
    Ids roots = read_list(true);
    in_.expect(close);
    return roots;
  }

  Ids read_atom() {
    const Lexer::Nested nested{in_};
    if (in_.peek().kind != Token::name) return read_brackets(false);
    const std::string name = lower_case(in_.next().text);
    if (name == "matrix" && in_.accept_phrase("{ {")) {  // one row of Macaulay2
      Ids row = read_list(true);
      in_.expect('}');
      in_.expect('}');
      return row;
    }
    if (name.ends_with("ideal")) return at_call(in_) ? read_atom() : read_brackets(true);
    if (!in_.at_any("([") || name == "matrix") in_.unexpected("a list of polynomials");
    const char close = closing(in_.next().text[0]);
    for (int module = 0; name == "map" && module < 2; ++module) {  // Macaulay2's toExternalString
      while (!in_.at_end() && !in_.at_any(",)"))
        in_.depth_change() > 0 ? in_.skip_bracket() : static_cast<void>(in_.next());
      in_.expect(',');
    }
    if (name == "map") in_.expect('{');
    if (!in_.at_any("[{") && !at_ideal(in_)) in_.unexpected("a list of polynomials");
    Ids roots = read_atom();
    if (name == "map") {
      in_.expect('}');
    } else if (name == "apply") {  // as we write lists for Macaulay2
      if (!in_.accept_phrase(", f a promote ( f ,") || !FieldReader::at_field(in_))
        in_.unexpected("a list of polynomials");
      state(FieldReader{in_}.read(), in_.taken_stop());
      in_.expect(')');
    } else {
      read_ring_arguments();
    }
    in_.expect(close);
    return roots;
  }

  /// The variables, the field and the order after the polynomials, in SymPy and Mathematica.
  void read_ring_arguments() {
    while (in_.accept(',')) {
      const std::size_t offset = in_.peek().offset;
      if (in_.accept_phrase("domain =")) {
        const bool quoted = in_.accept('\'') || in_.accept('"');
        state(read_domain(), offset);
        if (quoted && !in_.accept('\'')) in_.expect('"');
      } else if (in_.accept_phrase("modulus =") || in_.accept_phrase("modulus a")) {
        state(FieldReader{in_}.read_size(true), offset);
      } else if (in_.accept_phrase("order =") || in_.accept_phrase("monomialorder a")) {
        const bool quoted = in_.accept('\'') || in_.accept('"');
        declared_.order = RingReader::order_name(in_.peek().text);
        if (declared_.order.empty())
          in_.fail("this order cannot be read: leave it out, and give --order");
        in_.next();
        if (quoted && !in_.accept('\'')) in_.expect('"');
      } else if (in_.ahead().at_any("=a")) {
        in_.fail("the keyword " + in_.peek().text + " cannot be read");
      } else {
        declare(NameListReader{in_}.read(true), offset);
      }
    }
  }

  /// SymPy writes ZZ[a, b] or ZZ(a, b) for parameters, and EX or QQ_I for numbers that it has kept.
  StatedField read_domain() {
    if (in_.accept_word("ex") || in_.accept_word("qq_i") || in_.accept_word("zz_i")) return {};
    if (in_.at_word_of(" zz qq ") && in_.ahead().at_any("([")) {
      in_.next();
      return {.parameters = NameListReader{in_}.read(false)};
    }
    if (!FieldReader::at_field(in_)) in_.unexpected("a field");
    return FieldReader{in_}.read();
  }

  Formulas& formulas_;
  Declared& declared_;
  Lexer in_;
};

}  // namespace invar::detail

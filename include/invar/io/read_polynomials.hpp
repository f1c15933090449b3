#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/detail/read/evaluate.hpp>
#include <invar/io/detail/read/labels.hpp>
#include <invar/io/detail/read/name_checks.hpp>
#include <invar/poly/polynomial.hpp>

// Polynomials from text.
namespace invar {

/// A list of polynomials that has been read, but not yet placed in a ring; it can tell which
/// variables and field it needs. docs/input.md gives the syntax.
class PolynomialText {
 public:
  /// @throws ParseError
  explicit PolynomialText(std::string_view text) {
    using detail::Formulas;
    const auto formulas = std::make_shared<Formulas>(text);
    formulas_ = formulas;
    refuse_raised_exponents(formulas->source());
    detail::Lexer in = detail::after_title(formulas->source(), true);
    const detail::Token first = in.peek();
    const bool counted = at_line_of_counts(in);
    read_header(in);
    skip_assignment(
        in, [](const detail::Lexer& rest) { return rest.at_any("[{<") || rest.at_word("ideal"); });
    const std::string open = read_opening(in);
    // Where commas or brackets delimit the polynomials, a line end is only white space.
    const bool wrapped = !open.empty() || has_separator_at_line_end(in);
    while (!in.at_end() && !in.at_any(")]}>")) {
      if (in.accept(',') || in.accept(';')) continue;
      skip_assignment(in, [](const detail::Lexer&) { return false; });
      skip_element_label(in);
      const Formulas::Ends ends = wrapped ? Formulas::Ends::never : Formulas::Ends::line;
      roots_.push_back(formulas->read(in, ends));
      if (in.accept('=')) {
        left_sides_.push_back(roots_.back());
        roots_.back() = formulas->difference(roots_.back(), formulas->read(in, ends));
      }
      if (in.at('-') && in.peek().line_breaks == 1 && in.ahead().peek().after_space)
        in.fail(
            "this line could continue the one above or start a polynomial: end that one with the "
            "minus, or with a comma");
      if (!in.at_end() && !in.at_any(",;)]}>") && in.peek().line_breaks == 0)
        in.unexpected("an operator, a comma or a new line");
    }
    for (std::size_t i = open.size(); i-- > 0;) in.expect(detail::closing(open[i]));
    while (in.at_any(";.")) in.next();
    in.expect_end();
    if (counted && (first.text == std::to_string(roots_.size() - 1) ||
                    formulas->source().text().find(';') != std::string_view::npos))
      count_line_ = first.offset;
    if (roots_.empty() && open.empty()) in.fail("there is no polynomial in the input");
  }

  [[nodiscard]] std::size_t size() const { return roots_.size(); }

  /// The characteristic, if the text states it, as msolve's header does.
  [[nodiscard]] std::optional<std::uint64_t> characteristic() const { return characteristic_; }

  /// The irrational numbers that occur, for smallest_field. A variable may be called i or I.
  [[nodiscard]] std::vector<Constant> constants(
      const std::vector<std::string>& variables = {}) const {
    return detail::constants_of(*formulas_, declared_.empty() ? variables : declared_);
  }

  /// Those that the text declares, or else the names that occur, in natural order, except i, I, pi
  /// and those that the field defines.
  /// @throws ParseError if one could be meant otherwise: as a product, a power, a label or a title.
  template <Field F>
  [[nodiscard]] std::vector<std::string> variables(const F& k) const {
    if (!declared_.empty()) return declared_;
    const std::map<std::string, const detail::Node*> seen = name_nodes(*formulas_);
    std::vector<std::string> names = variables_among(seen, k);
    detail::NameChecks{*formulas_, seen}.check(names, roots_, left_sides_);
    return names;
  }

  /// The last argument is for the library's own use.
  /// @throws ParseError on a name or number that the ring lacks.
  template <Ring R>
  [[nodiscard]] Polynomials<R> in(const R& ring, const Run& run = {},
                                  const detail::GroupSums<R>& sums = {}) const {
    if (count_line_ && ring.variable_count() != 0)  // without variables it is a list of numbers
      formulas_->source().fail(*count_line_,
                               "this line could count the polynomials, as in PHCpack: leave it "
                               "out, or end it with a comma");
    if (characteristic_ && *characteristic_ != ring.field().characteristic())
      throw InputError{"the text states the characteristic " + std::to_string(*characteristic_) +
                       ", but the field is " + field_name(ring.field())};
    detail::Evaluator<R> evaluator{*formulas_, ring, run, sums};
    Polynomials<R> result;
    for (const detail::Formulas::Id root : roots_) result.push_back(evaluator.polynomial(root));
    return result;
  }

 private:
  /// Whether a line holds whole numbers only, and more lines follow.
  static bool at_line_of_counts(detail::Lexer in) {
    if (!in.at_digits()) return false;
    do in.next();
    while (in.at_digits() && in.peek().line_breaks == 0);
    return !in.at_end() && in.peek().line_breaks > 0 && !in.at_any("+*/^,;");
  }

  /// Reads msolve's two lines, of variables and of the characteristic.
  void read_header(detail::Lexer& in) {
    detail::Lexer rest = in;
    std::vector<std::string> names;
    do {
      if (rest.peek().kind != detail::Token::name) return;
      names.push_back(rest.next().text);
    } while (rest.accept(',') && rest.peek().line_breaks == 0);
    if (names.size() == 1 && detail::is_imaginary_unit(names[0])) return;
    if (rest.peek().line_breaks == 0 || !at_line_of_counts(rest)) return;
    in = rest;
    characteristic_ = in.natural("the characteristic", limits::prime);
    if (*characteristic_ != 0 && !detail::is_prime(*characteristic_))
      rest.fail("after a line of variables, as in msolve, the characteristic must be 0 or a prime");
    declared_ = std::move(names);
  }

  /// Reads what opens the list, as "ideal([" or Magma's "ideal<R |", and returns its brackets.
  static std::string read_opening(detail::Lexer& in) {
    std::string open;
    if (in.at_word("ideal") && in.ahead().at_any("([{<")) {
      in.next();
      open += in.next().text;
      if (in.ahead().at('|')) in = in.ahead().ahead();
    }
    if (in.at_any("[{<") || (in.at('(') && is_tuple(in))) open += in.next().text;
    return open;
  }

  /// Whether the parenthesis holds a comma of its own, as in (x, y).
  static bool is_tuple(detail::Lexer in) {
    for (int depth = 0; !in.at_end(); in.next()) {
      depth += static_cast<int>(in.at_any("([{")) - static_cast<int>(in.at_any(")]}"));
      if (depth == 0 || (depth == 1 && in.at(','))) return depth == 1;
    }
    return false;
  }

  static bool has_separator_at_line_end(detail::Lexer in) {
    while (!in.at_end()) {
      const bool separator = in.at_any(",;");
      in.next();
      if (separator && in.peek().line_breaks > 0 && !in.at_end()) return true;
    }
    return false;
  }

  std::shared_ptr<const detail::Formulas> formulas_;
  std::optional<std::size_t> count_line_;
  std::vector<std::string> declared_;
  std::optional<std::uint64_t> characteristic_;
  std::vector<detail::Formulas::Id> roots_;
  std::vector<detail::Formulas::Id> left_sides_;  ///< Of the equations.
};

/// Polynomials separated by commas, semicolons or lines. @throws ParseError
template <Ring R>
[[nodiscard]] Polynomials<R> parse_polynomials(const R& ring, std::string_view text,
                                               const Run& run = {}) {
  return PolynomialText{text}.in(ring, run);
}

/// @throws InputError unless the text is one polynomial of the ring.
template <Ring R>
[[nodiscard]] Polynomial<R> parse_polynomial(const R& ring, std::string_view text,
                                             const Run& run = {}) {
  Polynomials<R> all = parse_polynomials(ring, text, run);
  if (all.size() != 1)
    throw InputError{"expected one polynomial, not " + std::to_string(all.size())};
  return std::move(all[0]);
}

/// One number, such as "(1 + sqrt(5))/2". @throws InputError
template <Field F>
[[nodiscard]] Element<F> parse_element(const F& k, std::string_view text, const Run& run = {}) {
  return parse_polynomial(DynamicRing<F>{0, k}, text, run).coefficient({});
}

}  // namespace invar

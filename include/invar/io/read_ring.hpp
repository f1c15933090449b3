#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/detail/read/evaluate.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/poly/matrix_order.hpp>

// The three parts of a ring, from text: field, order and variables.
namespace invar {
namespace detail {

/// Reads "[a]/(f)", and returns make(coefficients of f, "a").
template <Field Base, class Make>
AnyField read_extension(Formulas& formulas, Lexer& in, const Base& base, const Make& make) {
  in.expect('[');
  const std::string symbol = Formulas::read_name(in);
  in.expect(']');
  in.expect('/');
  const bool angled = in.accept('<');
  const Formulas::Id id = formulas.read(in);
  if (angled) in.expect('>');
  in.expect_end();
  const auto f =
      Evaluator{formulas, DynamicRing<Base>{std::vector{symbol}, base}, Run{}}.polynomial(id);
  check_limit("the degree of the field", f.degree(), limits::field_degree);
  std::vector<Element<Base>> coefficients(f.degree() + 1);
  for (const auto& term : f.terms()) coefficients[term.monomial[0]] = term.coefficient;
  return make(coefficients, symbol);
}

inline bool accept_rationals(Lexer& in) { return in.accept_word("q") || in.accept_word("qq"); }
inline bool accept_finite_field(Lexer& in) { return in.accept_word("gf") || in.accept_word("f"); }

inline AnyField read_finite_field(Formulas& formulas, Lexer& in) {
  in.expect('(');
  const std::size_t offset = in.peek().offset;
  const Rational size =
      rational_value(formulas, formulas[formulas.read(in)], "the size of a field");
  in.expect(')');
  if (size < 2 || denominator(size) != 1 || bit_length(size) > 257)
    in.fail(offset, "the size of a finite field is a power of a prime, up to 2^256");
  Integer p;
  unsigned degree = 256;
  while (mpz_root(p.backend().data(), numerator(size).backend().data(), degree) == 0) --degree;
  if (p > limits::prime) in.fail(offset, "the prime exceeds the limit of 2^62");
  if (!is_prime(p.convert_to<std::uint64_t>()))
    in.fail(offset, size.str() + " is no power of a prime");
  const PrimeField<> base{p.convert_to<std::uint64_t>()};
  if (degree == 1 && in.at('['))
    return read_extension(formulas, in, base, [&](const auto& f, const std::string& symbol) {
      return GaloisField{base, f, symbol};
    });
  in.expect_end();
  if (degree == 1) return base;
  return GaloisField{base.characteristic(), degree};
}

}  // namespace detail

/// Reads Q, GF(7), GF(9), Q(i, sqrt(3)), Q(zeta(8)), Q[a]/(a^2 - 2) or GF(3)[a]/(a^2 - a - 1).
/// @throws InputError
[[nodiscard]] inline AnyField parse_field(std::string_view text) {
  detail::Formulas formulas{text};
  detail::Lexer in{formulas.source()};
  if (accept_finite_field(in)) return detail::read_finite_field(formulas, in);
  if (!accept_rationals(in)) in.unexpected("a field, such as Q, GF(7), Q(i) or Q[a]/(a^2-2)");
  if (in.at('['))
    return detail::read_extension(formulas, in, Rationals{},
                                  [](const auto& f, const std::string& symbol) {
                                    return NumberField{f, symbol};
                                  });
  if (in.accept('(')) {
    do formulas.read(in);
    while (in.accept(','));
    in.expect(')');
  }
  in.expect_end();
  for (const detail::Node& node : formulas.nodes())
    if (node.kind == detail::Node::name && !detail::is_pi(formulas.word(node)) &&
        !detail::is_imaginary_unit(formulas.word(node)))
      formulas.fail(
          node,
          "this job takes no field with parameters; expected i, sqrt(n), zeta(n) or cos(2*pi/n)");
  return smallest_field(detail::constants_of(formulas, {}));
}

/// Reads grevlex, grlex, lex, or rows of weights as [[1,1],[1,2]] or [1 1; 1 2], whose ties grevlex
/// breaks. @throws InputError
[[nodiscard]] inline MatrixOrder parse_order(std::string_view text) {
  const detail::Source source{text};
  detail::Lexer in{source};
  const auto named = [&](std::initializer_list<std::string_view> spellings) {
    return in.ahead().at_end() &&
           std::any_of(spellings.begin(), spellings.end(),
                       [&](std::string_view word) { return in.at_word(word); });
  };
  if (named({"grevlex", "degrevlex", "dp"}) && in.peek().text != "Dp") return Grevlex{};
  if (named({"grlex", "deglex", "dp"})) return Grlex{};
  if (named({"lex", "lp"})) return Lex{};
  std::vector<Weights> rows(1);
  for (int depth = 0; !in.at_end() || depth != 0 || rows[0].empty();) {
    if (in.at_any("[({;") || (depth > 0 && in.at_any("])}"))) {
      depth += static_cast<int>(in.at_any("[({")) - static_cast<int>(in.at_any("])}"));
      if (!rows.back().empty()) rows.emplace_back();
      in.next();
    } else if (in.peek().kind == detail::Token::number || in.at('-')) {
      rows.back().push_back(in.integer("a weight", std::uint64_t{1} << 31));
    } else if (!in.accept(',')) {
      in.unexpected("grevlex, grlex, lex or a matrix of weights");
    }
  }
  if (rows.back().empty()) rows.pop_back();
  return MatrixOrder{rows};
}

/// Reads names separated by commas or spaces, or a count n for x1, ..., xn. @throws InputError
[[nodiscard]] inline std::vector<std::string> parse_variables(std::string_view text) {
  const detail::Source source{text};
  detail::Lexer in{source};
  std::vector<std::string> names;
  if (in.peek().kind == detail::Token::number) {
    names = detail::numbered_names("x", in.natural("the number of variables", limits::variables));
    in.expect_end();
    return names;
  }
  do {
    names.push_back(detail::Formulas::read_name(in));
    detail::check_limit("the number of variables", names.size(), limits::variables);
    in.accept(',');
  } while (!in.at_end());
  detail::check_distinct(names);
  return names;
}

}  // namespace invar

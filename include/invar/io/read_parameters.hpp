#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <invar/io/read_ring.hpp>
#include <invar/poly/rational_functions.hpp>

// Fields with parameters from text.
namespace invar {

/// A field of rational functions, chosen at run time.
using ParameterField = std::variant<RationalFunctions<Rationals>, RationalFunctions<PrimeField<>>>;

/// Reads Q(c), Q(a, b) or GF(7)(c). Nothing if the text names no parameter; parse_field reads
/// those.
/// @throws InputError if parameters stand beside irrational numbers, or over a field GF(p^n).
[[nodiscard]] inline std::optional<ParameterField> parse_parameter_field(std::string_view text) {
  const detail::Source source{detail::plain_field_text(text)};
  detail::Lexer in{source};
  const bool finite = accept_finite_field(in);
  if (!finite && !accept_rationals(in)) return {};
  for (int depth = 0; finite && !in.at_end() && (depth > 0 || in.at('('));) {
    depth += static_cast<int>(in.at('(')) - static_cast<int>(in.at(')'));
    in.next();
    if (depth == 0) break;
  }
  const std::size_t start = in.peek().offset;
  if (!in.accept('(')) return {};
  const auto at_parameter = [](const detail::Lexer& at) {
    const std::string& word = at.peek().text;
    return at.peek().kind == detail::Token::name && !at.ahead().at('(') &&
           !detail::is_imaginary_unit(word) && word != "GoldenRatio" && !detail::is_pi(word);
  };
  bool any = finite;
  for (detail::Lexer rest = in; !rest.at_end(); rest.next()) any = any || at_parameter(rest);
  if (!any) return {};
  // Among other letters, as in Q(h, i, j), an i is a parameter. Q(i, t) more likely means the
  // number.
  bool lettered = false;
  for (detail::Lexer rest = in; !rest.at_end(); rest.next())
    lettered = lettered || detail::among(" h j k H J K ", rest.peek().text);
  std::vector<std::string> names;
  do {
    if (!at_parameter(in) && !(lettered && in.at_word("i")))
      in.unexpected("the name of a parameter; they extend only Q and GF(p)");
    names.push_back(detail::Formulas::read_name(in));
  } while (in.accept(','));
  in.expect(')');
  in.expect_end();
  if (!finite) return RationalFunctions<Rationals>{names};
  const AnyField base = parse_field(source.text().substr(0, start));
  if (const auto* prime = std::get_if<PrimeField<>>(&base))
    return RationalFunctions<PrimeField<>>{names, *prime};
  in.fail(start, "parameters extend only Q and GF(p) for a prime p");
}

}  // namespace invar

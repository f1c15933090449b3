#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <invar/io/constants.hpp>
#include <invar/io/detail/paste/check_field.hpp>
#include <invar/io/detail/read/evaluate.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/poly/matrix_order.hpp>

// The three parts of a ring, from text: field, order and variables.
namespace invar {

/// Reads Q, GF(7), GF(9), Q(i, sqrt(3)), Q(zeta(8)), Q[a]/(a^2 - 2) or GF(3)[a]/(a^2 - a - 1),
/// and the words of other systems, as ZZ/7 or CyclotomicField(8).
/// @throws InputError
[[nodiscard]] inline AnyField parse_field(std::string_view text) {
  return detail::read_field(detail::plain_field_text(text));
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

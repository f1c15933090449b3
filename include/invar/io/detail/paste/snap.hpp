#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>
#include <utility>

#include <invar/io/detail/read/formula_constants.hpp>

// Rounded entries of matrices, replaced by the simplest exact numbers near them.
namespace invar::detail {

struct Snapped {
  std::string formula;
  double change = 0;
};

/// It tries fractions, multiples of square roots, numbers of the icosahedron, and then cosines.
inline std::optional<Snapped> simplest_near(double x, double tolerance) {
  std::optional<Snapped> found;
  const auto offer = [&](double value, const std::string& formula) {
    if (!found && std::abs(value - x) <= tolerance) found = {formula, std::abs(value - x)};
  };
  const auto multiples = [&](int radicand, int below) {
    const double unit = std::sqrt(radicand) / below;
    const long above = std::lround(x / unit);
    const std::string factor = radicand == 1 ? "" : "*sqrt(" + std::to_string(radicand) + ")";
    offer(static_cast<double>(above) * unit,
          radicand == 1 && below == 1
              ? std::to_string(above)
              : "(" + std::to_string(above) + factor + "/" + std::to_string(below) + ")");
  };
  for (const auto& [radicand, below] : {std::pair{1, 1}, {1, 2}, {3, 2}, {2, 2}, {1, 3}, {1, 4}})
    multiples(radicand, below);
  for (const int below : {2, 4})
    for (const int sign : {1, -1})
      offer((std::sqrt(5) + sign) / below,
            "((sqrt(5)+" + std::to_string(sign) + ")/" + std::to_string(below) + ")");
  const auto cosines = [&](int n) {
    const long j = x > 1 ? 0 : std::lround(std::acos(x) / std::numbers::pi * n);
    offer(std::cos(std::numbers::pi * static_cast<double>(j) / n),
          "(cos(" + std::to_string(j) + "*pi/" + std::to_string(n) + "))");
  };
  for (const int n : {10, 8, 12}) cosines(n);
  for (const int below : {3, 4, 6, 8})
    for (const int radicand : {1, 2, 3, 6}) multiples(radicand, below);
  for (int n = 5; n <= 48 && tolerance < 1e-3; ++n) {
    if (n > 20) tolerance = 1e-7;  // these lie so close that a rough entry would meet one by chance
    cosines(n);
    if (n <= 12) multiples(1, n);
  }
  return found;
}

/// A decimal may be off by a unit of its last digit, but by no more than 0.006, and in any case by
/// 0.0001.
inline Draft snapped_text(const Source& source, double& largest_change) {
  Draft draft;
  std::size_t copied = 0;
  for (Lexer in{source}; !in.at_end(); in.next()) {
    const Token& token = in.peek();
    if (token.kind != Token::number || is_digits(token.text)) continue;
    Formulas number{token.text};
    Lexer own{number.source()};
    const auto x = literal_value(number, number[number.read(own)]).convert_to<double>();
    const std::size_t end = std::min(token.text.find('e'), token.text.size());
    const std::size_t digits = end - std::min(token.text.find('.') + 1, end);
    const double tolerance = std::clamp(std::pow(10.0, -static_cast<double>(digits)), 1e-4, 6e-3);
    const std::optional<Snapped> exact = x < 1e6 ? simplest_near(x, tolerance) : std::nullopt;
    if (!exact)
      in.fail(
          "no simple number is near this one; a group in a general orientation has no simple "
          "entries, so turn it to its axes");
    largest_change = std::max(largest_change, exact->change);
    draft.copy(source.text(), copied, token.offset);
    draft.put(exact->formula, token.offset);
    copied = token.stop;
  }
  draft.copy(source.text(), copied, source.text().size());
  return draft;
}

}  // namespace invar::detail

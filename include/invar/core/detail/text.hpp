#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <invar/core/error.hpp>

// Putting lists, products and sums into text.
namespace invar::detail {

inline std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i)
    text.append(i == 0 ? "" : separator).append(parts[i]);
  return text;
}

/// The enumerator with this name. @throws InputError, with the list of names, if there is none.
template <class Method, std::size_t N>
Method parse_method(const std::array<const char*, N>& names, std::string_view name) {
  for (std::size_t i = 0; i < N; ++i)
    if (name == names[i]) return static_cast<Method>(i);
  throw InputError{"there is no method '" + std::string{name} + "'; there are " +
                   join({names.begin(), names.end()}, ", ")};
}

/// Whether the text has a + or - outside all parentheses, other than a leading sign.
inline bool is_sum(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
    if (i > 0 && depth == 0 && (text[i] == '+' || text[i] == '-')) return true;
  }
  return false;
}

/// "x^3", "x" for the first power, and nothing for the zeroth.
inline std::string power_text(std::string_view base, unsigned long long exponent) {
  if (exponent == 0) return {};
  return std::string{base} + (exponent == 1 ? "" : "^" + std::to_string(exponent));
}

/// Multiplies a product by one more factor; an empty text stands for 1.
inline void append_factor(std::string& product, std::string_view factor) {
  if (!product.empty() && !factor.empty()) product += '*';
  product += factor;
}

/// Adds coefficient*monomial to a sum. An empty sum stands for 0, an empty monomial for 1.
inline void append_term(std::string& sum, std::string_view coefficient, std::string_view monomial) {
  const bool bracket = !monomial.empty() && is_sum(coefficient);
  const bool negative = !bracket && coefficient.starts_with('-');
  if (negative) coefficient.remove_prefix(1);
  if (!sum.empty())
    sum += negative ? " - " : " + ";
  else if (negative)
    sum += '-';
  if (bracket)
    sum.append("(").append(coefficient).append(")*");
  else if (monomial.empty() || coefficient != "1")
    sum.append(coefficient).append(monomial.empty() ? "" : "*");
  sum += monomial;
}

}  // namespace invar::detail

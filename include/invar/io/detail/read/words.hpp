#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Characters, names and runs of digits.
namespace invar::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

/// Whether the text is one or more digits.
inline bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// The value of a run of digits, or 10^9 if that is less.
inline std::optional<std::uint32_t> whole_number(const std::string& text) {
  if (!is_digits(text)) return {};
  return static_cast<std::uint32_t>(text.size() > 9 ? 1'000'000'000 : std::stoul(text));
}

/// Whether the text is a letter, and then letters, digits and underscores.
inline bool is_identifier(std::string_view text) {
  return !text.empty() && is_letter(text[0]) && std::all_of(text.begin(), text.end(), in_name);
}

/// Whether the word is in a list that has a space before and after each.
inline bool among(std::string_view words, const std::string& word) {
  return words.find(" " + word + " ") != std::string_view::npos;
}

/// Whether it is a Greek letter that is spelt with more than two.
inline bool is_greek(const std::string& word) {
  return among(
      " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda rho sigma tau phi"
      " chi psi omega upsilon ",
      word);
}

/// Whether a lower-case name is that of a group, as s5 is.
inline bool is_group_name(const std::string& name) {
  return name.size() > 1 && std::string_view{"sacdz"}.find(name[0]) != std::string_view::npos &&
         is_digits(name.substr(1));
}

/// x1 for x_1; all other names stay.
inline std::string plain_name(std::string name) {
  if (const std::size_t bar = name.find('_'); bar != std::string::npos && bar > 0 &&
                                              is_letter(name[bar - 1]) &&
                                              is_digits(std::string_view{name}.substr(bar + 1)))
    name.erase(bar, 1);
  return name;
}

/// Orders runs of digits by their value: x2 before x10.
inline bool natural_less(const std::string& a, const std::string& b) {
  const auto padded = [](const std::string& name) {
    std::string key;
    for (std::size_t i = 0; i < name.size(); ++i) {
      if (is_digit(name[i]) && (i == 0 || !is_digit(name[i - 1])))
        key += static_cast<char>(std::min<std::size_t>(
            std::min(name.find_first_not_of("0123456789", i), name.size()) - i, 47));
      key += name[i];
    }
    return key;
  };
  return padded(a) < padded(b);
}

constexpr char closing(char open) {
  return open == '(' ? ')' : open == '[' ? ']' : open == '{' ? '}' : '>';
}

constexpr char upper_case(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

inline std::string lower_case(std::string text) {
  for (char& c : text)
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  return text;
}

}  // namespace invar::detail

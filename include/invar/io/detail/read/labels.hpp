#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include <invar/io/detail/read/lexer.hpp>

// What stands before the data in a pasted text: a title, or the name that it is assigned to.
namespace invar::detail {

/// Whether the line is words, with nothing that could be a point, an entry or a formula.
inline bool is_prose(std::string_view line) {
  const auto in_word = [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; };
  if (line.find_first_of("[{<>=*/^") != std::string_view::npos) return false;
  for (const std::string_view arrow : {"→", "↦", "⟼", "⟶"})
    if (line.find(arrow) != std::string_view::npos) return false;
  std::size_t longest = 0;
  bool after_number = false;
  for (std::size_t i = 0, run = 0; i < line.size(); ++i) {
    run = is_letter(line[i]) ? run + 1 : 0;
    longest = std::max(longest, run);
    if (line[i] == '(' &&
        (i == 0 || line[i - 1] != ' ' || i + 1 == line.size() || !in_word(line[i + 1])))
      return false;
    const bool number = is_digit(line[i]) && (i == 0 || !in_name(line[i - 1]));
    if (number && after_number) return false;
    after_number = number || (after_number && !is_letter(line[i]));
  }
  return longest >= 4;
}

/// A lexer that starts after a first line of prose, if more follows. Where words could be
/// variables, a title must end with a colon.
inline Lexer after_title(const Source& source, bool needs_colon) {
  const std::string_view text = source.text();
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string_view::npos;
       start = end + 1) {
    std::string_view line = text.substr(start, end - start);
    line = line.substr(0, std::min(line.find('#'), line.find("//")));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    if (line.empty() || line.starts_with("```")) continue;
    if (is_digit(line[0]) || (needs_colon && !line.ends_with(':')) || !is_prose(line)) break;
    if (Lexer rest{source, end}; !rest.at_end()) return rest;
    break;
  }
  return Lexer{source};
}

/// Passes over "G :=" and "ideal I =". A plain "G =" could start an equation; it is passed over
/// only if `is_value` says so of what follows.
template <class IsValue>
bool skip_assignment(Lexer& in, const IsValue& is_value) {
  if (in.peek().kind != Token::name) return false;
  Lexer rest = in.ahead();
  const bool typed = (in.at_word("ideal") || in.at_word("poly")) && rest.peek().kind == Token::name;
  if (typed) rest.next();
  const bool colon = rest.accept(':');
  if (!rest.accept('=') || !(typed || colon || is_value(rest))) return false;
  in = rest;
  return true;
}

/// Passes over the "_[1]=" with which Singular prints the elements of an ideal.
inline void skip_element_label(Lexer& in) {
  const bool capital = in.peek().kind == Token::name && in.peek().text[0] < 'a';
  if (!capital && !in.at('_')) return;
  Lexer rest = in.ahead();
  if (!rest.accept('[') || !rest.at_digits()) return;
  rest.next();
  if (!rest.accept(']') || rest.peek().after_space || !rest.accept('=')) return;
  if (capital)
    in.fail(
        "this could be a label of Singular or an equation: write _ for the name of a label, or "
        "spaces around the = of an equation");
  in = rest;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/read/lexer.hpp>

// Chemical formulas, types and partitions.
namespace invar::detail {

/// Symbols, each with the place where it stands.
using PlacedSymbols = std::vector<std::pair<std::string, std::size_t>>;

inline void append_atoms(PlacedSymbols& atoms, const PlacedSymbols& part, std::size_t times,
                         const Lexer& in, std::size_t offset) {
  if (times == 0) in.fail(offset, "a count is at least 1 (is this the letter O?)");
  if (atoms.size() + times * part.size() > limits::atoms)
    in.fail(offset, "the number of atoms exceeds the limit of " + std::to_string(limits::atoms));
  for (; times > 0; --times) atoms.insert(atoms.end(), part.begin(), part.end());
}

/// One word of a formula, as C2H5OH.
inline void read_symbols(Lexer& in, PlacedSymbols& atoms) {
  const Token token = in.next();
  std::string word = token.text;
  std::erase(word, '_');
  // No element is spelt a, a3 or ab, so these start a type in lower case.
  if (word == lower_case(word) && word[0] == 'a' && (!is_letter(word[1]) || word[1] == 'b'))
    for (char& c : word) c = upper_case(c);
  for (std::size_t at = 0; at < word.size();) {
    const std::size_t offset = token.offset + at;
    if (word[at] < 'A' || word[at] > 'Z')
      in.fail(offset, "a symbol starts with a capital letter: CO is not Co");
    std::string symbol{word[at++]};
    while (word[at] >= 'a' && word[at] <= 'z') symbol += word[at++];
    std::size_t count = is_digit(word[at]) ? 0 : 1;
    const bool zero = word[at] == '0';
    for (; is_digit(word[at]); ++at)
      count = std::min<std::size_t>(10 * count + static_cast<std::size_t>(word[at] - '0'), 1000);
    append_atoms(atoms, {{symbol, offset}}, zero ? 0 : count, in, offset);
  }
}

/// Skips a charge, as +, ^2- or " 2+", or the stroke of a bond.
inline bool skip_charge(Lexer& in) {
  if (in.peek().kind == Token::superscript && in.peek().text.back() == '-') {
    in.next();
    return true;
  }
  Lexer look = in;
  const bool raised = look.accept('^');
  const bool braced = raised && look.accept('{');
  if (look.peek().kind == Token::number) look.next();
  if (!look.at_any("+-=")) return false;
  look.next();
  if (look.peek().kind == Token::number && look.ahead().at_end()) look.next();
  if (braced) look.expect('}');
  in = look;
  return true;
}

inline PlacedSymbols read_formula(Lexer& in) {
  const Lexer::Nested nested{in};
  PlacedSymbols atoms;
  while (!in.at_end() && !in.at_any(")]")) {
    const std::size_t offset = in.peek().offset;
    if (!atoms.empty() && in.peek().line_breaks > 0)
      in.fail("expected one formula, or an XYZ file that starts with its atom count");
    if (in.peek().kind == Token::name) {
      read_symbols(in, atoms);
    } else if (in.at_any("([")) {
      const char close = closing(in.next().text[0]);
      const PlacedSymbols part = read_formula(in);
      in.expect(close);
      const bool counted = in.peek().kind == Token::number && !in.peek().after_space;
      append_atoms(atoms, part, counted ? in.natural("a count", limits::atoms) : 1, in, offset);
    } else if (atoms.empty() || !skip_charge(in)) {
      in.unexpected("a type (A3B2), a formula (CH4), a partition (4 1) or an XYZ file");
    }
  }
  return atoms;
}

inline PlacedSymbols read_partition(Lexer& in) {
  PlacedSymbols atoms;
  const char open = in.at_any("([") ? in.next().text[0] : '\0';
  for (std::size_t part = 0; in.peek().kind == Token::number; ++part, in.accept(',')) {
    const std::size_t offset = in.peek().offset;
    std::string symbol{static_cast<char>('A' + part % 26)};
    if (part >= 26) symbol += static_cast<char>('a' + part / 26 - 1);
    append_atoms(atoms, {{symbol, offset}}, in.natural("a count", limits::atoms), in, offset);
  }
  if (open != '\0') in.expect(closing(open));
  return atoms;
}

/// Lowers subscript digits and drops a raised plus, which the lexer knows only in other places.
inline std::string plain_formula(std::string text) {
  for (std::size_t at = 0; (at = text.find("⁺", at)) != std::string::npos;)
    text.replace(at, 3, "⁻");
  for (std::size_t at = 0; (at = text.find("\xe2\x82", at)) != std::string::npos; ++at)
    if (const int digit = static_cast<unsigned char>(text[at + 2]) - 0x80; digit >= 0 && digit < 10)
      text.replace(at, 3, 1, static_cast<char>('0' + digit));
  return text;
}

}  // namespace invar::detail

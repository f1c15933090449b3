#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/read/expression.hpp>

// Lists and ranges of names, in the words of any system.
namespace invar::detail {

/// Reads x, "x", 'x y', :x, ["x", "y"], x(1..3), x_1..x_3 or a..d. Commas outside of brackets and
/// quotes continue the list only if it is `open`.
class NameListReader {
 public:
  explicit NameListReader(Lexer& in) : in_{in} {}

  std::vector<std::string> read(bool open) {
    do read_part();
    while (open && at_more() && in_.accept(','));
    return std::move(names_);
  }

 private:
  [[nodiscard]] bool at_more() const {
    if (!in_.at(',')) return false;
    const Lexer next = in_.ahead();
    return next.at_any("\"':") || (next.peek().kind == Token::name && !next.ahead().at_any("=a"));
  }

  void read_part() {
    const Lexer::Nested nested{in_};
    if (in_.at_any("([{\"'")) {
      const char open = in_.next().text[0];
      const char close = open == '"' || open == '\'' ? open : closing(open);
      while (!in_.accept(close)) {
        read_part();
        in_.accept(',');
      }
      return;
    }
    in_.accept(':');
    if (in_.peek().kind != Token::name) in_.unexpected("a name");
    if (Lexer rest = in_.ahead(); rest.accept('(') && rest.ahead().at('.')) {  // Singular's x(1..3)
      const std::string stem = in_.next().text;
      in_.next();
      const std::uint64_t first = index();
      in_.expect('.');
      in_.expect('.');
      add_range(stem, first, index() + 1);
      return in_.expect(')');
    }
    const std::string name = Formulas::read_name(in_);
    const std::size_t split = name.find_last_not_of("0123456789") + 1;
    const std::uint64_t first = whole_number(name.substr(split)).value_or(0);
    if (in_.accept(':')) return add_range(name.substr(0, split), first, index());  // SymPy's x1:4
    if (!in_.accept_phrase(". .")) return names_.push_back(name);
    const std::size_t offset = in_.peek().offset;
    const std::string last = Formulas::read_name(in_);
    if (name.size() == 1 && last.size() == 1 && name <= last && (name < "a") == (last < "a")) {
      for (char c = name[0]; c <= last[0]; ++c) names_.emplace_back(1, c);
    } else if (split < name.size() && last.starts_with(name.substr(0, split)) &&
               is_digits(last.substr(split))) {
      add_range(name.substr(0, split), first, whole_number(last.substr(split)).value_or(0) + 1);
    } else {
      in_.fail(offset, "expected a range of names, as a..d or x_1..x_4");
    }
  }

  std::uint64_t index() { return in_.natural("an index", limits::variables); }

  void add_range(const std::string& stem, std::uint64_t first, std::uint64_t end) {
    if (end <= first || end - first + names_.size() > limits::variables)
      in_.fail("a range needs from 1 to " + std::to_string(limits::variables) + " names");
    for (std::uint64_t i = first; i < end; ++i) names_.push_back(stem + std::to_string(i));
  }

  Lexer& in_;
  std::vector<std::string> names_;
};

}  // namespace invar::detail

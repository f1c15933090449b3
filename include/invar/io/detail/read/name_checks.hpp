#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <invar/io/detail/read/expression.hpp>
#include <invar/io/detail/read/labels.hpp>

// Texts that are well-formed polynomials, but were probably meant as other ones.
namespace invar::detail {

/// Macaulay2 and Maple print exponents on a line of their own, above gaps in the next.
inline void refuse_raised_exponents(const Source& source) {
  const std::string_view text = source.text();
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string_view::npos;
       start = end + 1) {
    const std::string_view line = text.substr(start, end - start);
    const std::size_t column = line.find_first_not_of(' ');
    if (column == 0 || column >= line.size() || line.find_first_not_of(" 0123456789") < line.size())
      continue;
    std::string_view below = text.substr(end + 1, column + 1);
    below = below.substr(0, below.find('\n'));
    if (below.size() >= column && (is_letter(below[column - 1]) || below[column - 1] == ')') &&
        (below.size() == column || below[column] == ' '))
      source.fail(start + column,
                  "this looks like an exponent of the next line; in Macaulay2, print toString f");
  }
}

/// Judges the names of a text whose variables were not declared.
class NameChecks {
 public:
  using Ids = std::vector<Formulas::Id>;

  NameChecks(const Formulas& formulas, const std::map<std::string, const Node*>& seen)
      : formulas_{formulas}, seen_{seen} {
    for (const Node& node : formulas.nodes())
      if (node.kind == Node::name) ++uses_[node.word];
  }

  void check(const std::vector<std::string>& names, const Ids& roots, const Ids& left_sides) const {
    for (const std::string& name : names)
      if (is_product(name))
        fail(*seen_.at(name), name + " could be one variable or a product: write * and ^");
    for (const std::string& name : names)
      if (among(" EulerGamma Catalan Infinity TribonacciConstant ", name) ||
          (name.starts_with("sqrt") && is_digits(name.substr(4))))
        fail(*seen_.at(name), name + " could be a constant or a variable: write its value");
    if (seen_.contains("i") && seen_.contains("j") && (seen_.contains("h") || seen_.contains("k")))
      fail(*seen_.at("i"),
           "among these letters, i could be a variable or sqrt(-1): write I for that");
    if (const Node* node = short_power(names))
      fail(*node, "this could be one variable or a power as Singular prints it: set short=0 there");
    if (roots.size() > 1 && is_title(formulas_[roots[0]]))
      fail(formulas_[roots[0]], "this word could be a variable or a title: write # before a title");
    for (const Formulas::Id id : left_sides)
      if (is_label(formulas_[id]))
        fail(formulas_[id], "this name could be a variable or a label: write := after a label");
  }

 private:
  [[noreturn]] void fail(const Node& node, const std::string& cause) const {
    formulas_.fail(node, cause + ", or declare the variables");
  }

  [[nodiscard]] bool occurs_once(const Node& node) const {
    return node.kind == Node::name && uses_.at(node.word) == 1;
  }

  [[nodiscard]] bool is_product(const std::string& name) const {
    if (name.size() < 2 || name.find('_') != std::string::npos) return false;
    for (std::size_t i = 1; i < name.size(); ++i)
      if (is_digit(name[i - 1]) && is_letter(name[i])) return true;  // x1x2, or x2y
    const auto usual = [&](char c) {
      return seen_.contains(std::string{c}) || (c >= 'x' && c <= 'z');
    };
    return std::all_of(name.begin(), name.end(), usual) && is_letter(name[1]);
  }

  /// The x2 of x2+y2-1 or x2-x. Such a text has no ^ and *, no x0 or x1, and more than indices of
  /// one letter.
  [[nodiscard]] const Node* short_power(const std::vector<std::string>& names) const {
    const std::string_view text = formulas_.source().text();
    if (text.find_first_of("^*_") != std::string_view::npos) return nullptr;
    for (std::size_t i = 1; i + 1 < text.size(); ++i)  // as in x(2)
      if (among(" ( [ ", {text[i]}) && is_letter(text[i - 1]) &&
          (i == 1 || !is_letter(text[i - 2])))
        return nullptr;
    const Node* power = nullptr;
    bool mixed = false;
    for (const std::string& name : names) {
      const std::string index = name.substr(1);
      if (name.size() == 2 && is_letter(name[1]) && !among(" mu nu xi ", name) &&
          (name[0] != 'd' || !seen_.contains(index))) {  // as in ac-b2
        mixed = true;
        continue;
      }
      if (index == "0" || index == "1" || (!index.empty() && !is_digits(index))) return nullptr;
      mixed = mixed || index.empty() || name[0] != names[0][0];
      if (!index.empty() && power == nullptr) power = seen_.at(name);
    }
    return mixed ? power : nullptr;
  }

  /// A word alone on the first line.
  [[nodiscard]] bool is_title(const Node& first) const {
    return occurs_once(first) && is_prose(formulas_.word(first)) &&
           Lexer{formulas_.source(), first.offset}.ahead().peek().line_breaks > 0;
  }

  /// The f1 of "f1 = x^2 - y", or the dx of "dx = x - x^3".
  [[nodiscard]] bool is_label(const Node& left) const {
    if (!occurs_once(left)) return false;
    const std::string& name = formulas_.word(left);
    const std::string stem = lower_case(name.substr(0, name.find_last_not_of("0123456789") + 1));
    return among(" f g h p eq eqn poly ", stem) ||
           (name[0] == 'd' && seen_.contains(name.substr(1)));
  }

  const Formulas& formulas_;
  const std::map<std::string, const Node*>& seen_;
  std::map<std::size_t, std::size_t> uses_;
};

}  // namespace invar::detail

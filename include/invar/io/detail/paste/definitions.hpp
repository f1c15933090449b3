#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/paste/statements.hpp>

// The names that a script has defined, and its statements with their values put in.
namespace invar::detail {

struct Definition {
  enum Kind {
    scalar,  ///< A number or a polynomial.
    data,    ///< A permutation, a matrix, a list, a group or an ideal.
    field,
    ring,
    unknown,  ///< The result of a question, which only further questions can use.
  };
  Kind kind = scalar;
  Draft value = {};
  StatedRing over = {};         ///< Of a field or a ring.
  std::size_t first_index = 1;  ///< Of the generators, as in R.1.
  std::size_t statement = 0;
  bool is_ideal = false;

  /// Of a field or a ring.
  [[nodiscard]] std::vector<std::string> generators() const {
    if (kind == ring) return over.variables;
    return over.field.parameters.empty() ? std::vector{over.field.generator()}
                                         : over.field.parameters;
  }
};

class Definitions {
 public:
  explicit Definitions(const Source& source)
      : source_{source}, budget_{limits::expansion + 20 * source.text().size()} {}

  std::map<std::string, Definition> names;
  /// Singular's ring, whose letters may be written as x2y.
  std::vector<std::string> short_letters;

  /// A stretch of the text with the values of the names. Each definition that it uses is appended
  /// to `used`. Matrices called i, I or a are put in only if `generators` says that they may be
  /// meant.
  Draft expanded(std::size_t begin, std::size_t end, bool generators,
                 std::vector<const Definition*>& used) {
    Draft draft;
    std::size_t copied = begin;
    bool member = false;
    for (Lexer in{source_, begin}; in.peek().offset < end;) {
      const std::size_t offset = in.peek().offset;
      Draft part;
      if (in.peek().kind == Token::name && !member && replace(in, part, generators, used)) {
        draft.copy(source_.text(), copied, offset);
        if (part.text().size() > budget_)
          in.fail(offset, "putting in the definitions takes more than the limit of " +
                              std::to_string(limits::expansion) + " characters");
        budget_ -= part.text().size();
        draft.append(part);
        copied = in.taken_stop();
      } else {
        member = in.at('.') && !in.peek().after_space && !in.ahead().peek().after_space;
        in.next();
      }
    }
    draft.copy(source_.text(), copied, end);
    return draft;
  }

 private:
  /// Takes a name and what belongs to it, if it stands for something.
  bool replace(Lexer& in, Draft& part, bool generators, std::vector<const Definition*>& used) {
    const Token name = in.peek();
    const Lexer next = in.ahead();
    if (const auto at = names.find(next.ahead().peek().text);
        in.at_word("one") && next.at('(') && at != names.end() &&
        at->second.kind >= Definition::field && at->second.kind != Definition::unknown &&
        next.ahead().ahead().at(')')) {
      part.put("1", name.offset);
      in = next.ahead().ahead().ahead();
      used.push_back(&at->second);
      return true;
    }
    if (in.at_word_of(
            " gen rootofdefiningpolynomial primitiveelement primitiveroot primitive_element ") &&
        next.at('(')) {
      const bool primitive = lower_case(name.text).starts_with("primitive");
      const auto at = names.find(next.ahead().peek().text);
      if (at == names.end() || at->second.kind != Definition::field ||
          !next.ahead().ahead().at(')') || (primitive && at->second.over.field.characteristic == 0))
        return false;
      const StatedField& k = at->second.over.field;
      part.put(!primitive ? generator(at->second, 0, name) : "Z" + k.text().substr(2), name.offset);
      in = next.ahead().ahead().ahead();
      used.push_back(&at->second);
      return true;
    }
    const auto at = names.find(name.text);
    if (at == names.end()) return replace_short(in, part);
    const Definition& d = at->second;
    if ((next.at('=') && next.peek().stop == next.peek().offset + 1 &&
         d.kind != Definition::scalar) ||
        (next.at('(') && Formulas::is_function(name.text)) ||
        (d.kind == Definition::data && !generators && among(" i I a ", name.text)))
      return false;
    if (d.kind == Definition::unknown)
      in.fail(name.text + " stands for a result that cannot be computed here");
    in.next();
    used.push_back(&d);
    if (d.kind == Definition::field || d.kind == Definition::ring)
      part.put(member_of(d, in, name), name.offset);
    else
      put_value(d, in, name, part);
    return true;
  }

  void put_value(const Definition& d, Lexer& in, const Token& name, Draft& part) const {
    if (in.accept_phrase(". subgroup (")) {
      part.put("Subgroup(", name.offset);
      part.append(d.value);
      return part.put(",", name.offset);
    }
    if (!in.peek().after_space && (in.at_any("[.") || (in.at('(') && !is_digits(d.value.text())) ||
                                   (in.peek().kind == Token::number && in.peek().text[0] == '.')))
      in.fail("a part, call or method of " + name.text + " cannot be read: write out its value");
    const std::string& text = d.value.text();
    const bool word = is_digits(text) || is_identifier(text);
    const bool touches = (name.offset > 0 && is_digit(source_.text()[name.offset - 1])) ||
                         (in.at('(') && !in.peek().after_space);
    const bool wrapped = d.kind == Definition::scalar ? !word || touches : d.is_ideal;
    if (wrapped) part.put("(", name.offset);
    part.append(d.value);
    if (wrapped) part.put(")", name.offset);
  }

  [[nodiscard]] std::string generator(const Definition& d, std::size_t index,
                                      const Token& name) const {
    const std::vector<std::string> all = d.generators();
    if (index >= all.size() || all[index].empty())
      source_.fail(name.offset, name.text + " has no such generator");
    return all[index];
  }

  /// K.1, K.gen(), the casts K!1 and K(1), R.ideal, or the field itself.
  [[nodiscard]] std::string member_of(const Definition& d, Lexer& in, const Token& name) const {
    const std::string& text = in.peek().text;
    if (in.peek().kind == Token::number && text[0] == '.' && !in.peek().after_space)
      return generator(
          d, whole_number(in.next().text.substr(1)).value_or(UINT32_MAX) - d.first_index, name);
    if (in.accept_phrase(". gen ( )")) return generator(d, 0, name);
    if (in.accept('!')) return "";
    if (!in.peek().after_space && in.accept('(')) return "(+";  // which is no cycle
    if (in.at('.') && (in.ahead().at('(') || in.ahead().at_word("ideal"))) {
      in.next();
      return "";
    }
    return d.over.field.text();
  }

  /// Singular takes 3x2y for one term, so that its 3x^2 is 9*x^2.
  bool replace_short(Lexer& in, Draft& part) const {
    const Token name = in.peek();
    if (short_letters.empty()) return false;
    const auto is_variable = [&](const std::string& word) {
      return std::find(short_letters.begin(), short_letters.end(), word) != short_letters.end();
    };
    if (in.ahead().at('^') && name.offset > 0 && is_digit(source_.text()[name.offset - 1]))
      in.fail(
          "Singular raises the number before this name to the power too: write * or parentheses");
    if (is_variable(name.text) || in.ahead().at('(')) return false;
    std::string product;
    for (std::size_t i = 0; i < name.text.size(); ++i) {
      const char c = name.text[i];
      if (!is_digit(c) && !is_variable({c})) return false;
      product += !is_digit(c) ? (i == 0 ? "(" : "*") : is_digit(name.text[i - 1]) ? "" : "^";
      product += c;
    }
    part.put(product + ")", in.next().offset);
    return true;
  }

  const Source& source_;
  std::size_t budget_;
};

}  // namespace invar::detail

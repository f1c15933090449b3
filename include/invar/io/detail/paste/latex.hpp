#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <invar/io/detail/read/source.hpp>
#include <invar/io/detail/read/words.hpp>

// LaTeX, rewritten in the plain syntax.
namespace invar::detail {

class LatexRewriter {
 public:
  /// With `labels`, the &= of an alignment follows a label, and is no equation.
  LatexRewriter(const Source& source, bool labels)
      : source_{source}, text_{source.text()}, labels_{labels} {}

  /// Whether a command or a dollar sign stands outside the comments.
  static bool is_latex(std::string_view text) {
    for (std::size_t at = text.find_first_of("\\$"); at < text.size();
         at = text.find_first_of("\\$", at + 1)) {
      if (text[at] == '\\' && (at + 1 == text.size() || text[at + 1] == '\n')) continue;
      const std::size_t start = text.rfind('\n', at) + 1;
      const std::string_view before = text.substr(start, at - start);
      if (before.find('#') > at && before.find("//") > at && before.find("-- ") > at) return true;
      at = text.find('\n', at) - 1;
    }
    return false;
  }

  Draft rewritten() {
    while (at_ < text_.size()) step();
    return std::move(draft_);
  }

 private:
  /// What was written last: it decides how a product is marked.
  enum class Last { other, value, word };

  bool take(std::string_view start) {
    if (!text_.substr(at_).starts_with(start)) return false;
    at_ += start.size();
    return true;
  }
  void skip_blanks() {
    while (take(" ") || take("\\!") || take("\\,") || take("\n")) continue;
  }
  std::string_view take_while(bool (*test)(char)) {
    const std::size_t start = at_;
    while (at_ < text_.size() && test(text_[at_])) ++at_;
    return text_.substr(start, at_ - start);
  }
  std::string_view take_braces() {
    const std::size_t end = text_.find('}', at_);
    if (!take("{") || end == std::string_view::npos) source_.fail(at_, "expected a word in braces");
    const std::size_t start = std::exchange(at_, end + 1);
    return text_.substr(start, end - start);
  }

  void put(std::string_view words, Last last = Last::other) {
    if (std::exchange(row_ended_, false)) draft_.put(",\n", origin_);
    draft_.put(words, origin_);
    last_ = last;
  }
  void put_factor(const std::string& words, Last last, bool word = false) {
    const bool star = last_ == Last::word || (word && last_ == Last::value);
    put((star ? "*" : last_ == Last::value ? " " : "") + words, last);
  }

  /// A group in braces, or one token.
  void argument() {
    if (++depth_ > limits::nesting)
      source_.fail(at_, "the nesting exceeds the limit of " + std::to_string(limits::nesting));
    skip_blanks();
    const std::size_t start = at_;
    if (at_ == text_.size()) source_.fail(at_, "expected an argument, but the input ends");
    if (take("{")) {
      for (int open = 0; open > 0 || !take("}"); step()) {
        if (at_ == text_.size()) source_.fail(start, "this brace is not closed");
        open += static_cast<int>(text_[at_] == '{') - static_cast<int>(text_[at_] == '}');
      }
    } else if (text_[at_] == '\\') {
      step();
    } else {
      put(text_.substr(at_++, 1), Last::value);
    }
    --depth_;
  }

  void put_name(std::string name) {
    const bool word = name.size() > 1;
    if (take("_")) {
      std::string index{text_.substr(at_).starts_with('{') ? take_braces() : take_while(is_digit)};
      std::erase(index, ' ');
      for (char& c : index) c = c == ',' ? '_' : c;
      if (!is_identifier("x" + index) || index.empty()) source_.fail(at_, "expected an index");
      name += (is_digit(index[0]) ? "" : "_") + index;
    }
    put_factor(name, word ? Last::word : Last::value, word);
  }

  /// Up to three letters are a product, as in 2xy, unless they are called.
  void letters() {
    const std::string word{take_while(is_letter)};
    if (word.size() > 3 || among(" mod sub pi QQ ZZ ", word) ||
        (word.size() > 1 && text_.substr(at_).starts_with('(')))
      return put(" " + word + " ", word == "pi" ? Last::word : Last::other);
    for (std::size_t i = 0; i + 1 < word.size(); ++i) put_factor({word[i]}, Last::value);
    put_name(word.substr(word.size() - 1) + std::string{take_while(is_digit)});
  }

  void open_matrix() {
    put(last_ == Last::other ? "[" : "*[");
    in_matrix_ = true;
  }

  void begin() {
    const std::string name{take_braces()};
    if (among(" array subarray ", name)) take_braces();
    if (among(" pmatrix bmatrix Bmatrix matrix smallmatrix psmallmatrix array ", name))
      return open_matrix();
    const std::string stem = name.substr(0, name.find('*'));
    if (!among(" align aligned equation eqnarray gather gathered cases split multline ", stem))
      source_.fail(origin_, "this environment of LaTeX cannot be read");
  }

  void end() {
    take_braces();
    if (!std::exchange(in_matrix_, false)) return end_row();
    put("]", Last::value);
    if (!std::exchange(fenced_, false)) return;
    skip_blanks();
    if (!take("\\right)") && !take("\\right]")) source_.fail(at_, "expected \\right)");
  }

  void end_row() {
    if (in_matrix_) return put(";");
    row_ended_ = !draft_.text().empty();
    last_ = Last::other;
  }

  /// The brackets around an array belong to the matrix.
  void left() {
    const std::size_t start = at_;
    if (take("(") || take("[")) {
      skip_blanks();
      const std::string_view rest = text_.substr(at_);
      fenced_ = fenced_ || rest.starts_with("\\begin{array}") ||
                rest.starts_with("\\begin{matrix}") || rest.starts_with("\\begin{smallmatrix}");
      if (fenced_ && !in_matrix_) return;
    }
    at_ = start;
  }

  void root() {
    const std::string order{take("[") ? take_while(is_digit) : ""};
    if (!order.empty() && !take("]")) source_.fail(at_, "expected ']'");
    put_factor(order.empty() ? "sqrt(" : "surd(", Last::other, true);
    argument();
    put(order.empty() ? ")" : "," + order + ")", Last::value);
  }

  void fraction() {
    put_factor("((", Last::other, true);
    argument();
    put(")/(");
    argument();
    put("))", Last::value);
  }

  void upright() {
    std::string word{trimmed(take_braces())};
    std::erase(word, '\\');  // before an underscore
    if (word == "and") return put(",");
    if (!is_identifier(word)) source_.fail(origin_, "expected a name in these braces");
    if (among(" diag mod ", word)) return put(" " + word + " ");
    put_name(word);
  }

  void command() {
    const std::string name{take_while(is_letter)};
    if (name.empty()) {
      if (take("\\")) return end_row();
      if (take("{") || take("}")) return put(text_.substr(at_ - 1, 1));
      if (at_ == text_.size() || !among(" , ; : ! [ ] ( )   \n ", {text_[at_]}))
        source_.fail(origin_, "this command of LaTeX cannot be read");
      ++at_;
      return draft_.put(" ", origin_);
    }
    if (name == "begin") return begin();
    if (name == "end") return end();
    if (name == "left") return left();
    if (name == "sqrt") return root();
    if (among(" frac tfrac dfrac ", name)) return fraction();
    if (among(" mathit mathrm mathbf text textrm operatorname ", name)) return upright();
    if (among(" cos sin tan exp ", name)) return put_factor(name, Last::other, true);
    if (among(" cdot times ", name)) return put("*");
    if (among(" to mapsto rightarrow longmapsto ", name)) return put("->");
    if (among(" langle rangle ", name)) return put(name == "langle" ? "<" : ">");
    if (among(" quad qquad ", name)) return put(" ");
    if (among(" right displaystyle nonumber notag ", name)) return;
    const std::string letter = name.starts_with("var") ? name.substr(3) : name;
    if (!is_greek(lower_case(letter)) && !among(" pi mu nu xi Xi ", letter))
      source_.fail(origin_, "this command of LaTeX cannot be read");
    put_name(letter);
  }

  /// A row that starts with & and a sign continues the one above.
  void tab() {
    if (in_matrix_) return put(",");
    const std::size_t start = at_;
    do skip_blanks();
    while (take("\\quad") || take("\\qquad") || take("{}"));
    if (take("=")) return put(labels_ ? ":=" : "=");
    if (row_ended_ && at_ < text_.size() && (text_[at_] == '+' || at_ > start + 1) &&
        among(" + - ", {text_[at_]}))
      row_ended_ = false;
  }

  void step() {
    origin_ = at_;
    const char c = text_[at_];
    if (is_letter(c)) return letters();
    ++at_;
    if (c == '\\') return command();
    if (c == '&') return tab();
    if (c == '%' || c == '#') {
      at_ = std::min(text_.find('\n', at_), text_.size());
    } else if (c == ' ' || c == '\t' || c == '~' || c == '$' || c == '\n') {
      const bool breaks = c == '\n' && !in_matrix_ && !row_ended_;
      if (breaks) last_ = Last::other;
      if (breaks || last_ != Last::other || !row_ended_) draft_.put(breaks ? "\n" : " ", origin_);
    } else if (c == '{' || c == '(') {
      put(last_ == Last::word ? "*(" : "(");
    } else {
      const bool value = is_digit(c) || c == '}' || c == ')';
      put(std::string(1, c == '}' ? ')' : c), value ? Last::value : Last::other);
    }
  }

  const Source& source_;
  std::string_view text_;
  bool labels_;
  Draft draft_;
  std::size_t at_ = 0;
  std::size_t origin_ = 0;
  std::size_t depth_ = 0;
  Last last_ = Last::other;
  bool in_matrix_ = false;
  bool fenced_ = false;     ///< A \left( was left out before this matrix.
  bool row_ended_ = false;  ///< A comma is due before what comes next.
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <invar/core/limits.hpp>
#include <invar/io/detail/read/source.hpp>
#include <invar/io/detail/read/words.hpp>

// From characters to tokens.
namespace invar::detail {

struct Token {
  /// A superscript holds its sign and digits; a symbol is one ASCII character, 'r' or 'c' for
  /// the sign of a square or cube root, 'a' for an arrow, '8' for infinity, or '~' for a bar.
  enum Kind { number, name, symbol, superscript, end };
  Kind kind = end;
  std::string text;
  std::size_t offset = 0;
  std::size_t stop = 0;  ///< The offset after its last character.
  bool after_space = false;
  /// The line ends before the token: 0, 1, or 2 for a blank line. Comment lines do not count.
  int line_breaks = 0;
};

/// Cuts a Source into tokens, one ahead. Copy it to look further. /* */ is a comment; # and //
/// start one, and so do the fence of a Markdown code block and, at the start of a line, Macaulay2's
/// -- and MATLAB's %.
class Lexer {
 public:
  explicit Lexer(const Source& source, std::size_t start = 0)
      : source_{&source}, text_{source.text()}, start_{start}, at_{start} {
    next();
  }

  [[nodiscard]] const Token& peek() const { return token_; }
  [[nodiscard]] bool at_end() const { return token_.kind == Token::end; }
  [[nodiscard]] bool at(char symbol) const {
    return token_.kind == Token::symbol && token_.text[0] == symbol;
  }
  [[nodiscard]] bool at_any(std::string_view symbols) const {
    return token_.kind == Token::symbol && symbols.find(token_.text[0]) != std::string_view::npos;
  }
  [[nodiscard]] bool at_digits() const {
    return token_.kind == Token::number && is_digits(token_.text);
  }
  /// Whether the next token is this lower-case word, in any letter case.
  [[nodiscard]] bool at_word(std::string_view word) const {
    return token_.kind == Token::name && token_.text.size() == word.size() &&
           lower_case(token_.text) == word;
  }
  /// Whether it is one of these lower-case words, which have a space before and after each.
  [[nodiscard]] bool at_word_of(std::string_view words) const {
    return token_.kind == Token::name && among(words, lower_case(token_.text));
  }
  [[nodiscard]] std::size_t start() const { return start_; }
  /// Where the token before this one ends.
  [[nodiscard]] std::size_t taken_stop() const { return taken_stop_; }
  /// The text from an offset to there.
  [[nodiscard]] std::string_view taken_since(std::size_t offset) const {
    return text_.substr(offset, taken_stop_ - offset);
  }
  /// 1 at an opening bracket, -1 at a closing one, and else 0.
  [[nodiscard]] int depth_change() const {
    return static_cast<int>(at_any("([{<")) - static_cast<int>(at_any(")]}>"));
  }
  /// The lexer one token on.
  [[nodiscard]] Lexer ahead() const {
    Lexer copy = *this;
    copy.next();
    return copy;
  }

  /// The lexer whose input ends at a later offset.
  [[nodiscard]] Lexer before(std::size_t offset) const {
    Lexer copy = *this;
    copy.text_ = text_.substr(0, offset);
    return copy;
  }

  Token next() {
    Token taken = std::exchange(token_, {});
    taken_stop_ = taken.stop;
    skip_space();
    token_.offset = at_;
    if (at_ < text_.size()) read_token();
    token_.stop = at_;
    return taken;
  }
  bool accept(char symbol) {
    if (!at(symbol)) return false;
    next();
    return true;
  }
  bool accept_word(std::string_view word) {
    if (!at_word(word)) return false;
    next();
    return true;
  }
  /// Takes the tokens of the phrase, whose words are in lower case, if all of them follow.
  bool accept_phrase(std::string_view phrase) {
    if (at_end() || lower_case(token_.text.substr(0, 1))[0] != phrase[0]) return false;
    Lexer rest = *this;
    for (std::size_t at = 0, end = 0; at < phrase.size(); at = end + 1, rest.next()) {
      end = std::min(phrase.find(' ', at), phrase.size());
      if (lower_case(rest.peek().text) != phrase.substr(at, end - at)) return false;
    }
    *this = rest;
    return true;
  }
  /// Takes a bracket with all that it holds. @pre It is at an opening one.
  void skip_bracket() {
    const char close = closing(token_.text[0]);
    int depth = 0;
    do {
      if (at_end()) expect(close);
      depth += depth_change();
      next();
    } while (depth > 0);
  }
  void expect(char symbol) {
    if (!accept(symbol)) unexpected(std::string{'\'', symbol, '\''});
  }
  void expect_end() const {
    if (!at_end()) unexpected("the end of the input");
  }
  /// A whole number without a sign, of at most `limit`; `what` names it in errors.
  std::uint64_t natural(const std::string& what, std::uint64_t limit) {
    if (!at_digits()) unexpected("a whole number for " + what);
    std::uint64_t value = 0;
    for (const char digit : token_.text)
      if (value > limit / 10 || (value = 10 * value + static_cast<unsigned>(digit - '0')) > limit)
        fail(what + " exceeds the limit of " + std::to_string(limit));
    next();
    return value;
  }
  /// A whole number of at most `limit` in size. @pre limit < 2^63.
  std::int64_t integer(const std::string& what, std::uint64_t limit) {
    const bool negative = accept('-');
    if (!negative) accept('+');
    const auto size = static_cast<std::int64_t>(natural(what, limit));
    return negative ? -size : size;
  }

  [[noreturn]] void fail(const std::string& cause) const { fail(token_.offset, cause); }
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    source_->fail(offset, cause);
  }
  [[noreturn]] void unexpected(const std::string& wanted) const {
    const std::string found = at_any("rc") ? "a root sign"
                              : at('a')    ? "an arrow"
                                           : "'" + token_.text.substr(0, 40) + "'";
    fail("expected " + wanted + (at_end() ? ", but the input ends" : ", not " + found));
  }

  /// Counts one level of brackets while it lives, so that recursion stays within limits::nesting.
  class Nested {
   public:
    explicit Nested(Lexer& lexer) : depth_{lexer.depth_} {
      if (depth_ >= limits::nesting)
        lexer.fail("the nesting exceeds the limit of " + std::to_string(limits::nesting));
      ++depth_;
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

   private:
    std::size_t& depth_;
  };

 private:
  [[nodiscard]] char look(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  /// Takes one of the UTF-8 characters in the list, and returns its place there, or -1.
  int take_one_of(std::string_view list) {
    if (static_cast<unsigned char>(look()) < 0x80) return -1;
    for (int index = 0; !list.empty(); ++index) {
      const std::size_t length = Source::character_length(list);
      if (text_.substr(at_).starts_with(list.substr(0, length))) {
        at_ += length;
        return index;
      }
      list.remove_prefix(length);
    }
    return -1;
  }

  /// Whether a // is Julia's division, as in 1//2, 3//t or [1 // 2; 0], and no comment.
  [[nodiscard]] bool at_fraction_bar() const {
    if (is_digit(look(2)) || (at_ > 0 && (in_name(text_[at_ - 1]) || text_[at_ - 1] == ')') &&
                              (is_letter(look(2)) || look(2) == '(')))
      return true;
    if (token_.line_breaks > 0 || taken_stop_ == 0) return false;
    const char before = text_[taken_stop_ - 1];
    const std::string rest{trimmed(line_at(text_.substr(0, at_ + 80), at_ + 2))};
    if (rest.empty() || (!in_name(before) && !among(" ) ] } ", {before}))) return false;
    const std::size_t after = rest.find_first_not_of("0123456789 ");
    if (is_digit(before) && is_digit(rest[0]) && !is_digits(rest) &&
        (after > rest.size() || among(" * ; , + - ] ) / ", {rest[after]})))
      return true;
    const std::string_view line = line_at(text_.substr(0, at_), text_.rfind('\n', at_) + 1);
    if (among(" Transpose Inverse Conjugate ConjugateTranspose Reverse ", rest) ||
        (!has_word(rest) &&
         (is_digit(rest[0]) || rest[0] == '(' ||
          (is_letter(rest[0]) && !in_name(rest[1]) && line.find(rest[0]) < line.size()))))
      fail(at_, "this could be an operator or a comment: write / or #");
    return false;
  }

  /// Whether three letters follow each other.
  static bool has_word(std::string_view text) {
    return std::search_n(text.begin(), text.end(), 3, ' ',
                         [](char c, char /*any*/) { return is_letter(c); }) != text.end();
  }

  /// Whether a sign at the end of a statement starts a comment in words.
  [[nodiscard]] bool at_remark() const {
    return taken_stop_ > 0 && among(" ) ] } ; , ", {text_[taken_stop_ - 1]}) &&
           has_word(line_at(text_.substr(0, at_ + 80), at_));
  }

  void skip_space() {
    std::size_t start = at_;
    for (bool comment_line = false; at_ < text_.size();) {
      const bool dashes = look() == '-' && look(1) == '-' && look(2) == ' ';
      if (dashes && start != 0 && token_.line_breaks == 0 && !at_remark())
        fail(at_, "this could be two signs or a comment: write # before a comment");
      const bool percent = look() == '%' && (start == 0 || token_.line_breaks > 0 || at_remark());
      if (dashes || percent || look() == '#' ||
          (look() == '`' && look(1) == '`' && look(2) == '`') ||
          (look() == '/' && look(1) == '/' && !at_fraction_bar())) {
        comment_line = token_.line_breaks > 0;
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (look() == '/' && look(1) == '*') {
        const std::size_t end = text_.find("*/", at_ + 2);
        if (end == std::string_view::npos) fail(at_, "this comment does not end");
        at_ = end + 2;
      } else if (look() == '\n') {
        if (!std::exchange(comment_line, false))
          token_.line_breaks = std::min(token_.line_breaks + 1, 2);
        ++at_;
      } else if (look() == '\\' && look(1) == '\n') {
        at_ += 2;
        start += 2;  // the line goes on, with no space
      } else if (look() == ' ' || look() == '\t' || look() == '\f' || look() == '\v') {
        ++at_;
      } else if (take_one_of("\u00a0\u2002\u2003\u2009\u200b\u202f\u3000\ufeff") < 0) {
        break;
      }
    }
    token_.after_space = at_ != start;
  }

  void take_digits() {
    while (is_digit(look())) {
      token_.text += text_[at_++];
      if (look() == '\\' && look(1) == '\n' && is_digit(look(2))) at_ += 2;  // as GAP breaks lines
    }
  }

  void read_number() {
    token_.kind = Token::number;
    take_digits();
    const bool point = look() == '.' && look(1) != '.';
    if (point) token_.text += text_[at_++];
    take_digits();
    if (look() != 'e' && look() != 'E') return;
    const bool sign = (look(1) == '-' || look(1) == '+') && is_digit(look(2));
    if (!sign && !is_digit(look(1))) return;
    if (!sign && !point)
      fail(at_, "this could be a power of ten or a variable: write 2e+3 for 2000, or 2*e3");
    token_.text += 'e';
    if (sign) token_.text += look(1);
    at_ += sign ? 2 : 1;
    take_digits();
  }

  /// x_1, x_{1} and x with a subscript digit are all x1.
  void read_name() {
    token_.kind = Token::name;
    while (in_name(look()) && (look() != '_' || look(1) != '{')) {
      token_.text += text_[at_++];
      if (look() == '\\' && look(1) == '\n' && in_name(look(2))) at_ += 2;  // as GAP breaks lines
    }
    if (look() == '_') {
      at_ += 2;
      take_digits();
      if (look() != '}') fail(at_, "expected digits and '}' in the index");
      ++at_;
    }
    for (int digit = 0; (digit = take_one_of("₀₁₂₃₄₅₆₇₈₉")) >= 0;)
      token_.text += static_cast<char>('0' + digit);
    token_.text = plain_name(std::move(token_.text));
    if (token_.text.size() > limits::name_length)
      fail("the length of a name exceeds the limit of " + std::to_string(limits::name_length));
  }

  void read_token() {
    if (is_digit(look()) ||
        (look() == '.' && is_digit(look(1)) && (at_ == 0 || text_[at_ - 1] != '.')))
      return read_number();
    if (is_letter(look())) return read_name();
    token_.kind = Token::symbol;
    const std::size_t bar = look() == '|' ? 1 : 0;
    if ((look(bar) == '-' || look() == '=') && look(bar + 1) == '>') {
      at_ += bar + 2;
      token_.text = 'a';
    } else if (look() > ' ' && look() < 0x7f) {
      const char c = text_[at_++];
      const bool doubled = (c == '*' || c == '=' || c == '/' || c == '&') && look() == c;
      at_ += doubled ? 1 : 0;
      token_.text = doubled && c == '*' ? '^' : c;
    } else if (const int sign = take_one_of("−–‐‑×·⋅∗÷⁄√⟨⟩，∛→↦⟼⟶′∞\u0304\u0305⊗⊕″’"); sign >= 0) {
      token_.text = "----****//r<>,caaaa'8~~*+\"'"[sign];
    } else if (const int letter = take_one_of("πζαβγδλμµωεϵηθϑικνξρστυφϕχψΓΔΘΛΞΣΦΨΩ");
               letter >= 0) {
      token_.text =
          std::array{"pi",    "zeta",  "alpha",   "beta",    "gamma", "delta", "lambda",  "mu",
                     "mu",    "omega", "epsilon", "epsilon", "eta",   "theta", "theta",   "iota",
                     "kappa", "nu",    "xi",      "rho",     "sigma", "tau",   "upsilon", "phi",
                     "phi",   "chi",   "psi",     "Gamma",   "Delta", "Theta", "Lambda",  "Xi",
                     "Sigma", "Phi",   "Psi",     "Omega"}[letter];
      read_name();
    } else {
      token_.kind = Token::superscript;
      for (int digit = 0; (digit = take_one_of("⁰¹²³⁴⁵⁶⁷⁸⁹⁻")) >= 0;)
        token_.text += "0123456789-"[digit];
      if (token_.text.empty())
        fail(Source::character_length(text_.substr(at_)) == 0
                 ? "this byte is not UTF-8; save the file as UTF-8"
                 : "this character has no meaning here");
    }
  }

  const Source* source_;
  std::string_view text_;
  std::size_t start_;
  std::size_t at_;
  std::size_t taken_stop_ = 0;
  std::size_t depth_ = 0;
  Token token_;
};

}  // namespace invar::detail

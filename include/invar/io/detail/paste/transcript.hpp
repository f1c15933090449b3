#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <invar/io/detail/read/source.hpp>
#include <invar/io/detail/read/words.hpp>

// The prompts of interactive systems, and which lines of a transcript count.
namespace invar::detail {

/// The length of the start of the line that fits the pattern, in which # is a number; or 0.
inline std::size_t fitting_length(std::string_view line, std::string_view pattern) {
  std::size_t at = 0;
  for (const char c : pattern) {
    if (at == line.size() || (c == '#' ? !is_digit(line[at]) : line[at] != c)) return 0;
    do ++at;
    while (c == '#' && at < line.size() && is_digit(line[at]));
  }
  return at;
}

/// If the inputs assign something, they are the text and the outputs only repeat it. Otherwise an
/// input such as G.gens() only asked for the output below it, which is the text.
class Transcript {
 public:
  explicit Transcript(std::string_view text) : text_{text} {}

  /// Nothing unless the first line that is no comment has a prompt.
  std::optional<Draft> cleaned() {
    for (std::size_t start = 0; start < text_.size(); start = lines_.back().end + 1) {
      add_line(start);
      if (!prompted_ && lines_.back().kind != Line::blank) return {};
    }
    const bool assigns = std::any_of(lines_.begin(), lines_.end(), [&](const Line& line) {
      return line.kind == Line::input && words(line).find('=') != std::string_view::npos;
    });
    Draft draft;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      const Line& line = lines_[i];
      if (line.kind == Line::type || (assigns ? line.kind == Line::output : only_asks(i))) continue;
      draft.put(std::string(line.body - line.start, ' '), line.start);  // columns stay
      draft.copy(text_, line.body, std::min(line.end + 1, text_.size()));
    }
    return draft;
  }

 private:
  struct Line {
    enum Kind { blank, input, output, type };
    Kind kind;
    std::size_t start;
    std::size_t body;
    std::size_t end;
  };

  [[nodiscard]] std::string_view words(const Line& line) const {
    return trimmed(text_.substr(line.body, line.end - line.body));
  }

  [[nodiscard]] bool only_asks(std::size_t i) const {
    if (lines_[i].kind != Line::input) return false;
    const std::string_view input = words(lines_[i]);
    if (input.empty() || !is_letter(input[0])) return false;
    for (std::size_t j = 1; j < input.size(); ++j)
      if (is_digit(input[j]) ? !in_name(input[j - 1]) && input[j - 1] != '.'
                             : !in_name(input[j]) && !among(" ( ) . ;   ", {input[j]}))
        return false;
    while (++i < lines_.size() && lines_[i].kind == Line::blank) continue;
    return i < lines_.size() && lines_[i].kind == Line::output;
  }

  template <std::size_t N>
  bool take(Line& line, const std::array<std::string_view, N>& patterns, Line::Kind kind) const {
    const std::string_view all = words(line);
    for (const std::string_view pattern : patterns)
      if (const std::size_t length = fitting_length(all, pattern)) {
        line.body = static_cast<std::size_t>(all.data() - text_.data()) + length;
        line.kind = kind;
        return true;
      }
    return false;
  }

  void add_line(std::size_t start) {
    using namespace std::string_view_literals;
    static constexpr std::array prompts{"gap>"sv,    "brk>"sv,    "sage:"sv, "julia>"sv,
                                        "magma>"sv,  "Magma>"sv,  ">>>"sv,   "i# : "sv,
                                        "In[#]:="sv, "In [#]:"sv, ">"sv};
    static constexpr std::array continuations{"....:"sv, "...:"sv, "..."sv};
    static constexpr std::array results{"Out[#]="sv, "Out[#]:"sv, "o# = "sv};
    Line line{Line::output, start, start, start + line_at(text_, start).size()};
    const std::string_view all = words(line);
    // Without a prompt before it, o1 = x is an equation.
    const bool may_be_result = prompted_ || all.starts_with("Out") ||
                               all.find_first_of("{|") == fitting_length(all, "o# = ") ||
                               all.find("= ideal") < 9;
    if (all.empty() || all[0] == '#' || all.starts_with("//") || all.starts_with("```")) {
      line.kind = Line::blank;
    } else if (take(line, prompts, Line::input) ||
               (may_be_result && take(line, results, Line::output))) {
      prompted_ = true;
    } else if (prompted_ && take(line, std::array{"o# : "sv}, Line::type)) {
      Line& above = lines_.back();  // the ranks of Macaulay2's modules
      if (words(above).find_first_not_of("0123456789 ") == std::string_view::npos)
        above.kind = Line::type;
    } else if (prompted_ && !take(line, continuations, Line::input) &&
               (open_ || assigns_without_prompt(all))) {
      line.kind = Line::input;
    }
    if (line.kind == Line::input) {
      const std::string_view input = words(line);
      for (const char c : input)
        depth_ += static_cast<int>(c == '(' || c == '[' || c == '{' || c == '<') -
                  static_cast<int>(c == ')' || c == ']' || c == '}' || c == '>');
      open_ = depth_ > 0 || (!input.empty() && among(" , = + - * ", {input.back()}));
    }
    lines_.push_back(line);
  }

  /// GAP's Display prints z = Z(9), and Magma prints Order = 6.
  static bool assigns_without_prompt(std::string_view line) {
    const std::size_t sign = line.find('=');
    if (sign == std::string_view::npos || line.starts_with("z = Z(") || line.starts_with("Order ="))
      return false;
    const std::string_view left = trimmed(line.substr(0, sign));
    return left.ends_with(':') || is_identifier(left) || line.ends_with(';');
  }

  std::string_view text_;
  std::vector<Line> lines_;
  bool prompted_ = false;
  bool open_ = false;  ///< The last input goes on.
  int depth_ = 0;
};

}  // namespace invar::detail

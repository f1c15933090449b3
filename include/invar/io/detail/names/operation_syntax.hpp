#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/crystal/operation.hpp>
#include <invar/io/detail/read/evaluate.hpp>

// Symmetry operations as xyz triples, alone or in a CIF file, and wave vectors.
namespace invar::detail {

/// One operation, as -y,x-y,z+1/3, which a time sign may follow. Older magnetic files have mx, my
/// and mz too.
inline SymmetryOperation read_operation(const Source& source, std::size_t begin, std::size_t end) {
  Draft draft;
  for (std::size_t i = begin; i < end; ++i) draft.put(lower_case({source.text()[i]}), i);
  Formulas formulas{Source{source, std::move(draft)}};
  Lexer in{formulas.source()};
  const DynamicRing<Rationals> space{std::vector<std::string>{"x", "y", "z"}};
  const Run run;
  Evaluator evaluator{formulas, space, run};
  SymmetryOperation g{.rotation = {}};
  for (std::size_t i = 0; i < 3; ++i) {
    if (i > 0) in.expect(',');
    const std::size_t offset = in.peek().offset;
    const auto image = evaluator.polynomial(formulas.read(in));
    for (const auto& term : image.terms()) {
      const std::size_t j = term.monomial[0] != 0   ? 0
                            : term.monomial[1] != 0 ? 1
                            : term.monomial[2] != 0 ? 2
                                                    : 3;
      if (image.degree() != 1 ||
          (j < 3 && (denominator(term.coefficient) != 1 || abs(term.coefficient) > 100)))
        in.fail(offset, "expected a sum of small whole multiples of x, y and z, and a fraction");
      if (j == 3)
        g.translation[i] = term.coefficient;
      else
        g.rotation[3 * i + j] = numerator(term.coefficient).convert_to<int>();
    }
  }
  if (in.accept(',')) {
    const std::int64_t sign = in.integer("the sign of time", 1);
    if (sign == 0) in.fail(in.taken_stop() - 1, "the sign of time is +1 or -1");
    g.reverses_time = sign < 0;
  }
  in.expect_end();
  return g;
}

/// Whether the text starts with three sums in x, y and z.
inline bool starts_with_operation(std::string_view text) {
  const std::string_view first =
      text.substr(0, std::min(text.find_first_of(";\n"), std::size_t{200}));
  const std::string letters = lower_case(std::string{first});
  return letters.find_first_not_of("xyz0123456789+-*/., \t'\"") == std::string::npos &&
         std::count(first.begin(), first.end(), ',') >= 2 && letters.find('x') < letters.size() &&
         letters.find('y') < letters.size() && letters.find('z') < letters.size();
}

/// Operations that semicolons or line ends divide, each perhaps in quotation marks.
inline std::vector<SymmetryOperation> read_operations(const Source& source, std::size_t begin,
                                                      std::size_t end) {
  const std::string_view text = source.text().substr(0, end);
  std::vector<SymmetryOperation> list;
  for (std::size_t stop = 0; (begin = text.find_first_not_of(" \t\n;'\"", begin)) < end;
       begin = stop) {
    stop = std::min(text.find_first_of(text[begin] == '#' ? "\n" : ";\n'\"#", begin), end);
    if (text[begin] != '#' && trimmed(text.substr(begin, stop - begin)) != ",")
      list.push_back(read_operation(source, begin, stop));
  }
  return list;
}

/// The operations and centrings of a file in the syntax of CIF 1.1. All its other items are passed
/// over.
class CifReader {
 public:
  explicit CifReader(const Source& source) : source_{source}, text_{source.text()} {}

  static bool is_cif(std::string_view text) {
    for (std::size_t start = 0; start < text.size(); start += line_at(text, start).size() + 1) {
      const std::string_view line = trimmed(line_at(text, start));
      if (line.empty() || line[0] == '#') continue;
      const std::string first = lower_case(std::string{line.substr(0, 13)});
      return (first.starts_with("data_") && line.find('=') > line.size()) ||
             first.starts_with("loop_") || first.starts_with("_symmetry_") ||
             first.starts_with("_space_group") || first.starts_with("_cell_");
    }
    return false;
  }

  std::vector<SymmetryOperation> read() {
    advance();
    while (at_ < text_.size() || !word_.empty()) {
      const std::string lower = lower_case(std::string{word_});
      if (!quoted_ && lower.starts_with("data_")) complete_ = !operations_.empty();
      const bool loop = !quoted_ && lower == "loop_";
      if (loop || !at_tag()) advance();
      if (loop || (!quoted_ && lower.starts_with('_'))) read_values(loop);
    }
    if (operations_.empty())
      source_.fail(0,
                   "this CIF file lists no symmetry operations; give its group as space(...), by "
                   "its number or symbol");
    return std::move(operations_);
  }

 private:
  [[nodiscard]] bool at_tag() const { return !quoted_ && word_.starts_with('_'); }
  [[nodiscard]] bool at_value() const {
    const std::string lower = lower_case(std::string{word_.substr(0, 5)});
    return quoted_ || (!word_.empty() && !at_tag() && lower != "loop_" && lower != "data_" &&
                       lower != "save_");
  }

  void read_values(bool loop) {
    std::vector<bool> wanted;
    for (; at_tag() && (loop || wanted.empty()); advance()) {
      std::string tag = lower_case(std::string{word_});
      std::replace(tag.begin(), tag.end(), '.', '_');
      wanted.push_back(
          among(" _symmetry_equiv_pos_as_xyz _space_group_symop_operation_xyz "
                "_space_group_symop_magn_operation_xyz"
                " _space_group_symop_magn_centering_xyz ",
                tag));
    }
    std::size_t count = 0;
    for (; !wanted.empty() && at_value() && (loop || count == 0); advance()) {
      if (!wanted[count++ % wanted.size()]) continue;
      const auto begin = static_cast<std::size_t>(word_.data() - text_.data());
      if (complete_) source_.fail(begin, "this file has several structures: keep one");
      operations_.push_back(read_operation(source_, begin, begin + word_.size()));
    }
    if (std::count(wanted.begin(), wanted.end(), true) != 0 && count % wanted.size() != 0)
      source_.fail(at_, "the loop of operations before this lacks a value");
  }

  /// A quotation mark closes only before white space, and a field of text lies between two lines
  /// that start with a semicolon.
  void advance() {
    while ((at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size())) < text_.size() &&
           text_[at_] == '#')
      at_ += line_at(text_, at_).size();
    const char first = at_ < text_.size() ? text_[at_] : ' ';
    const bool field = first == ';' && (at_ == 0 || text_[at_ - 1] == '\n');
    quoted_ = field || first == '\'' || first == '"';
    std::size_t end =
        field ? text_.find("\n;", at_) : std::min(text_.find_first_of(" \t\n", at_), text_.size());
    if (quoted_ && !field)
      for (end = text_.find(first, at_ + 1);
           end < text_.size() - 1 && !among("   \t \n ", {text_[end + 1]});)
        end = text_.find(first, end + 1);
    if (end == std::string_view::npos) source_.fail(at_, "this value is not closed");
    const std::size_t begin = at_ + (quoted_ ? 1 : 0);
    word_ = text_.substr(begin, end - begin);
    at_ = end + (field ? 2 : quoted_ ? 1 : 0);
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::string_view word_;
  bool quoted_ = false;
  bool complete_ = false;  ///< An earlier block had operations.
  std::vector<SymmetryOperation> operations_;
};

/// Triples of fractions, which semicolons divide.
inline std::vector<WaveVector> read_wave_vectors(std::string_view text) {
  Formulas formulas{text};
  Lexer in{formulas.source()};
  std::vector<WaveVector> list;
  while (!in.at_end()) {
    WaveVector& k = list.emplace_back();
    const bool bracketed = in.at_any("([");
    const char close = closing(bracketed ? in.next().text[0] : '(');
    for (std::size_t i = 0; i < 3; ++i) {
      if (i > 0) in.accept(',');
      if (in.peek().kind == Token::name) in.unexpected("a wave vector, as 1/2,1/2,0");
      k[i] = rational_value(formulas, formulas[formulas.read(in, Formulas::Ends::space)],
                            "a coordinate of a wave vector");
    }
    if (bracketed) in.expect(close);
    if (!in.at_end()) in.expect(';');
  }
  return list;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/read/bracket_evaluate.hpp>

// Bracket expressions from text.
namespace invar {

/// Expressions in brackets, joins and meets that have been read, but not yet placed in a ring; they
/// can tell which ring they need. docs/brackets.md gives the syntax.
class BracketText {
 public:
  /// One expression in each text. @throws ParseError
  explicit BracketText(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) {
      roots_.push_back(detail::CayleyParser{sources_.emplace_back(text)}.read());
      long_points_ = long_points_ || detail::has_long_points(roots_.back());
    }
  }

  /// The points that occur, in natural order. The rank is the length of the first bracket of plain
  /// points, or else 3. @throws InputError if the points are too many.
  [[nodiscard]] BracketRing<> ring(std::optional<std::size_t> rank = {}) const {
    std::vector<std::string> names;
    const bool whole = long_points_ || rank == 1;
    for (const detail::CayleyNode& root : roots_) collect(root, whole, names, rank);
    std::sort(names.begin(), names.end(), detail::natural_less);
    return BracketRing<>{std::move(names), rank.value_or(3)};
  }

  /// @throws ParseError on a point that the ring lacks, a bracket of another length than the rank,
  /// or a join or meet whose steps do not fit it.
  template <std::size_t D>
  [[nodiscard]] std::vector<Extensor<D>> in(const BracketRing<D>& ring, const Run& run = {}) const {
    std::vector<Extensor<D>> all;
    for (std::size_t i = 0; i < roots_.size(); ++i)
      all.push_back(
          detail::CayleyEvaluator<D>{sources_[i], ring, long_points_ || ring.rank() == 1, run}
              .value(roots_[i]));
    return all;
  }

 private:
  /// Returns the number of points, if the node is a word.
  static std::size_t collect(const detail::CayleyNode& node, bool whole,
                             std::vector<std::string>& names, std::optional<std::size_t>& rank) {
    if (node.kind == detail::CayleyNode::points) {
      const std::vector<std::string> points =
          whole ? std::vector{node.text} : detail::run_together_points(node.text);
      for (const std::string& name : points)
        if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
      detail::check_limit("the number of points", names.size(), limits::points);
      return points.size();
    }
    std::size_t length = 0;
    bool plain = node.kind == detail::CayleyNode::bracket;
    for (const detail::CayleyNode& operand : node.operands) {
      length += collect(operand, whole, names, rank);
      plain = plain && operand.kind == detail::CayleyNode::points;
    }
    if (plain && !rank) rank = length;
    return 0;
  }

  std::vector<detail::Source> sources_;
  std::vector<detail::CayleyNode> roots_;
  bool long_points_ = false;
};

/// @throws ParseError
template <std::size_t D>
[[nodiscard]] Extensor<D> parse_extensor(const BracketRing<D>& ring, std::string_view text,
                                         const Run& run = {}) {
  return BracketText{{std::string{text}}}.in(ring, run)[0];
}

/// to_brackets of the expression. @throws ParseError
template <std::size_t D>
[[nodiscard]] BracketPolynomial<D> parse_brackets(const BracketRing<D>& ring, std::string_view text,
                                                  const Run& run = {}) {
  return to_brackets(parse_extensor(ring, text, run));
}

}  // namespace invar

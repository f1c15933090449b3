#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/bracket/coordinates.hpp>
#include <invar/bracket/extensor.hpp>
#include <invar/io/bracket_syntax.hpp>
#include <invar/io/read_polynomials.hpp>

namespace invar {
namespace detail {

/// "124" is 1, 2, 4, and "ab2c'" is a, b2, c'.
inline std::vector<std::string> run_together_points(const std::string& word) {
  std::vector<std::string> points;
  for (const char c : word)
    if (points.empty() || is_letter(c) || (is_digit(c) && !is_letter(points.back()[0])))
      points.emplace_back(1, c);
    else
      points.back() += c;
  return points;
}

/// Whether the expression shows that a word such as 12 is one point: it stands beside others in a
/// bracket, or is a number such as 10 or 11 in a join or meet.
inline bool has_long_points(const CayleyNode& node) {
  return std::any_of(node.operands.begin(), node.operands.end(), [&](const CayleyNode& operand) {
    if (operand.kind != CayleyNode::points) return has_long_points(operand);
    const std::string& word = operand.text;
    if (run_together_points(word).size() == 1) return false;
    if (node.kind == CayleyNode::bracket)
      return node.operands.size() > 1 &&
             std::all_of(node.operands.begin(), node.operands.end(),
                         [](const CayleyNode& entry) { return entry.kind == CayleyNode::points; });
    return is_digit(word[0]) && (word.back() == '0' || word[0] == word[1]);
  });
}

template <std::size_t D>
class CayleyEvaluator {
 public:
  CayleyEvaluator(const Source& source, const BracketRing<D>& ring, bool long_points,
                  const Run& run)
      : source_{source}, ring_{ring}, long_points_{long_points}, run_{run} {}

  Extensor<D> value(const CayleyNode& node) const {
    try {
      return unplaced_value(node);
    } catch (const ParseError&) {
      throw;
    } catch (const InputError& error) {
      source_.fail(node.offset, error.what());
    }
  }

 private:
  /// Where scalars are wanted, a join of `rank` points is their bracket.
  Extensor<D> as_scalar(const Extensor<D>& a) const {
    return a.step() == ring_.rank() ? Extensor<D>{to_brackets(a)} : a;
  }

  Extensor<D> constant(const Rational& c) const { return Extensor<D>{ring_.constant(c)}; }

  Extensor<D> points_value(const std::string& word) const {
    const std::vector<std::string>& names = ring_.names();
    const bool whole = long_points_ || std::count(names.begin(), names.end(), word) != 0;
    Extensor<D> result = constant(1);
    for (const std::string& name : whole ? std::vector{word} : run_together_points(word)) {
      const auto at = std::find(names.begin(), names.end(), name);
      if (at == names.end()) throw InputError{"there is no point " + name};
      if (result.step() == ring_.rank())
        throw InputError{"these are more points than the rank, " + std::to_string(ring_.rank())};
      result = join(result, Extensor<D>{ring_, static_cast<std::uint32_t>(at - names.begin())});
    }
    return result;
  }

  Extensor<D> bracket_value(const CayleyNode& node) const {
    const auto wrong_length = [&](std::size_t length) {
      return InputError{"this bracket has length " + std::to_string(length) + ", but the rank is " +
                        std::to_string(ring_.rank())};
    };
    const CayleyNode& first = node.operands[0];
    if (node.operands.size() == 1 && first.kind == CayleyNode::points && !long_points_)
      if (const std::size_t length = run_together_points(first.text).size(); length > ring_.rank())
        throw wrong_length(length);
    std::vector<Extensor<D>> entries;
    std::size_t length = 0;
    for (const CayleyNode& operand : node.operands)
      length += entries.emplace_back(value(operand)).step();
    if (length != ring_.rank()) throw wrong_length(length);
    Extensor<D> result = constant(1);
    for (const Extensor<D>& entry : entries) result = join(result, entry, run_);
    return as_scalar(result);
  }

  Extensor<D> times(const Extensor<D>& a, const Extensor<D>& b) const {
    if (a.step() != 0 && b.step() != 0)
      throw InputError{
          "only brackets and numbers multiply; for points and lines write join or meet"};
    Extensor<D> product = join(a, b, run_);
    for (const auto& part : extensor_sum(product))
      check_limit("the length of a coefficient in bits", bit_length(part.second.begin()->second),
                  limits::number_bits);
    return product;
  }

  Extensor<D> reciprocal(const CayleyNode& node) const {
    const BracketSum sum = bracket_sum(to_brackets(value(node)));
    if (sum.size() != 1 || !sum.begin()->first.empty())
      source_.fail(node.offset, "a divisor must be a number other than 0");
    return constant(1 / sum.begin()->second);
  }

  Extensor<D> sum_value(const CayleyNode& node) const {
    std::optional<Extensor<D>> sum;
    for (const CayleyNode& operand : node.operands) {
      run_.check();
      Extensor<D> term = Rational{operand.inverted ? -1 : 1} * value(operand);
      if (sum && sum->step() != term.step()) {
        if (term.step() == 0 && extensor_sum(term).empty()) continue;  // as in "... = 0"
        sum = as_scalar(*sum);
        term = as_scalar(term);
      }
      sum = sum ? std::move(*sum) + term : term;
    }
    return *sum;
  }

  Extensor<D> unplaced_value(const CayleyNode& node) const {
    if (node.kind == CayleyNode::points) return points_value(node.text);
    if (node.kind == CayleyNode::bracket) return bracket_value(node);
    if (node.kind == CayleyNode::sum) return sum_value(node);
    if (node.kind == CayleyNode::number) {
      Formulas number{node.text};
      Lexer in{number.source()};
      return constant(literal_value(number, number[number.read(in)]));
    }
    Extensor<D> result = value(node.operands[0]);
    if (node.kind == CayleyNode::power) {
      const Extensor<D> base = as_scalar(std::exchange(result, constant(1)));
      for (unsigned long e = std::stoul(node.text); e > 0; --e) result = times(result, base);
    }
    for (auto operand = node.operands.begin() + 1; operand != node.operands.end(); ++operand) {
      run_.check();
      const Extensor<D> next = operand->inverted ? reciprocal(*operand) : value(*operand);
      result = node.kind == CayleyNode::join_of   ? join(result, next, run_)
               : node.kind == CayleyNode::meet_of ? meet(result, next, run_)
                                                  : times(as_scalar(result), as_scalar(next));
    }
    return result;
  }

  const Source& source_;
  const BracketRing<D>& ring_;
  bool long_points_;
  const Run& run_;
};

}  // namespace detail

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

/// A polynomial in coordinates, and the points that its variables belong to.
struct CoordinatePolynomial {
  BracketRing<> points;
  Polynomial<DynamicRing<Rationals>> polynomial;  ///< Its variables go point by point.
};

/// Reads a polynomial in x3_1 or x31 (coordinate 1 of the point 3), in a1, a2, b1, ... (of the
/// points a, b, ...), or in x1, y1, z1, w1, x2, ... (of the points 1, 2, ...). The rank is by
/// default the last coordinate that occurs. @throws InputError on other variables.
[[nodiscard]] inline CoordinatePolynomial parse_coordinates(std::string_view text,
                                                            std::optional<std::size_t> rank = {}) {
  const std::vector<std::string> variables = PolynomialText{text}.variables(Rationals{});
  const std::string axes = "xyzw";
  const auto all = [&](const auto& test) {
    return std::all_of(variables.begin(), variables.end(), test);
  };
  const bool only_x = all([](const std::string& name) { return name[0] == 'x'; });
  const bool by_axis = !only_x && all([&](const std::string& name) {
    return axes.find(name[0]) < 4 && name.find_first_not_of("0123456789", 1) == std::string::npos;
  });
  std::vector<std::pair<std::string, std::size_t>> places;
  std::vector<std::string> points;
  std::size_t last = 1;
  for (const std::string& name : variables) {
    std::size_t cut = name.find_last_not_of("0123456789") + 1;
    if (only_x && cut == 1 && name.size() == 3) cut = 2;
    std::string point =
        by_axis ? name.substr(1) : name.substr(0, cut - (name[cut - 1] == '_' ? 1 : 0));
    if (only_x && point.size() > 1 && detail::is_digit(point[1])) point.erase(0, 1);
    std::size_t axis = by_axis ? axes.find(name[0]) + 1 : 0;
    if (!by_axis && cut < name.size() && name.size() - cut < 3) axis = std::stoul(name.substr(cut));
    if (axis == 0 || axis > rank.value_or(limits::points) || point.empty())
      throw InputError{name + " is no coordinate" +
                       (rank ? " of rank " + std::to_string(*rank) : "") +
                       "; write x3_1 for the first of the point 3, or a1 for that of a"};
    last = std::max(last, axis);
    places.emplace_back(point, axis - 1);
    if (std::find(points.begin(), points.end(), point) == points.end()) points.push_back(point);
  }
  std::sort(points.begin(), points.end(), detail::natural_less);
  const BracketRing<> ring{points, rank.value_or(last)};
  std::vector<std::string> names = coordinate_names(ring);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const auto row = std::find(points.begin(), points.end(), places[i].first) - points.begin();
    names[static_cast<std::size_t>(row) * ring.rank() + places[i].second] = variables[i];
  }
  return {ring, parse_polynomial(DynamicRing<Rationals>{names}, text)};
}

}  // namespace invar

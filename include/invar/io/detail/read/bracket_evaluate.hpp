#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/bracket/extensor.hpp>
#include <invar/io/detail/read/bracket_syntax.hpp>
#include <invar/io/detail/read/formula_constants.hpp>

// The value of an expression in brackets, joins and meets.
namespace invar::detail {

/// "124" is 1, 2, 4, and both "ab2c'" and "ab_2c'" are a, b2, c'.
inline std::vector<std::string> run_together_points(const std::string& word) {
  std::vector<std::string> points;
  for (const char c : word)
    if (points.empty() || is_letter(c) || (is_digit(c) && !is_letter(points.back()[0])))
      points.emplace_back(1, c);
    else
      points.back() += c;
  for (std::string& point : points) {
    const std::size_t stem = std::min(point.find('\''), point.size());
    point = plain_name(point.substr(0, stem)) + point.substr(stem);
  }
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
    if (a.step() != 0 && b.step() != 0) {
      if (a.step() == ring_.rank() || b.step() == ring_.rank())
        return times(as_scalar(a), as_scalar(b));
      throw InputError{
          "only brackets and numbers multiply; for points and lines write join or meet"};
    }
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
                                                  : times(result, next);
    }
    return result;
  }

  const Source& source_;
  const BracketRing<D>& ring_;
  bool long_points_;
  const Run& run_;
};

}  // namespace invar::detail

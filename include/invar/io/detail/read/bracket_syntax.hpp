#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/read/lexer.hpp>

// The grammar of brackets, joins and meets.
namespace invar::detail {

/// A node of an expression in brackets, joins and meets.
struct CayleyNode {
  enum Kind { number, points, bracket, join_of, meet_of, sum, product, power };
  Kind kind = number;
  std::size_t offset = 0;
  std::string text = {};  ///< A number, an exponent, or one or several points.
  std::vector<CayleyNode> operands = {};
  bool inverted = false;  ///< It is subtracted in a sum, or divides in a product.
};

/// Digits stand for points inside a bracket, join or meet, unless * or / follows, and else for a
/// number.
class CayleyParser {
 public:
  explicit CayleyParser(const Source& source) : in_{source} {}

  CayleyNode read() {
    CayleyNode root = read_sum(false);
    if (in_.accept('=')) {
      CayleyNode difference{CayleyNode::sum, root.offset};
      difference.operands.push_back(std::move(root));
      difference.operands.push_back(read_sum(false));
      difference.operands[1].inverted = true;
      root = std::move(difference);
    }
    in_.accept(';');
    in_.expect_end();
    return root;
  }

 private:
  static CayleyNode simplest(CayleyNode node) {
    if (node.operands.size() == 1 && !node.operands[0].inverted) return std::move(node.operands[0]);
    return node;
  }

  CayleyNode read_sum(bool inside) {
    CayleyNode sum{CayleyNode::sum, in_.peek().offset};
    do {
      bool negative = false;
      while (in_.at_any("+-")) negative ^= in_.next().text == "-";
      sum.operands.push_back(read_product(inside));
      sum.operands.back().inverted = negative;
    } while (in_.at_any("+-"));
    return simplest(std::move(sum));
  }

  /// Inside a list, a space parts the entries; elsewhere factors may stand side by side.
  [[nodiscard]] bool factor_follows(bool inside) const {
    if (in_.peek().line_breaks > 0 || (inside && in_.peek().after_space)) return false;
    return in_.at_any("[(") || (!inside && in_.peek().kind == Token::name);
  }

  CayleyNode read_product(bool inside) {
    CayleyNode product{CayleyNode::product, in_.peek().offset};
    product.operands.push_back(read_power(inside));
    while (in_.at_any("*/") || factor_follows(inside)) {
      const bool divides = in_.at_any("*/") && in_.next().text == "/";
      product.operands.push_back(read_power(inside && !divides));
      product.operands.back().inverted = divides;
    }
    return simplest(std::move(product));
  }

  CayleyNode read_power(bool inside) {
    CayleyNode base = read_atom(inside);
    const std::size_t offset = in_.peek().offset;
    std::string exponent;
    if (in_.peek().kind == Token::superscript && in_.peek().text.size() < 4 &&
        in_.peek().text.find('-') == std::string::npos)
      exponent = in_.next().text;
    else if (in_.accept('^'))
      exponent = std::to_string(in_.natural("an exponent", limits::brackets));
    if (exponent.empty()) return base;
    return {CayleyNode::power, offset, exponent, {std::move(base)}};
  }

  CayleyNode read_list(CayleyNode::Kind kind, std::size_t offset) {
    CayleyNode list{kind, offset};
    const char close = closing(in_.next().text[0]);
    do {
      if (in_.at_end()) in_.expect(close);
      list.operands.push_back(read_sum(true));
    } while (in_.accept(',') || !in_.at_any(")]"));
    in_.expect(close);
    return list;
  }

  CayleyNode read_atom(bool inside) {
    const Lexer::Nested nested{in_};
    const Token token = in_.peek();
    if (in_.at('[')) return read_list(CayleyNode::bracket, token.offset);
    if (in_.accept('(')) {
      CayleyNode inner = read_sum(inside);
      in_.expect(')');
      return inner;
    }
    if (token.kind != Token::name && token.kind != Token::number)
      in_.unexpected(inside ? "a point" : "a bracket, a number, join or meet");
    const bool joins = in_.at_word("join");
    const bool call = joins || in_.at_word("meet");
    in_.next();
    if (call && !in_.at_any("([")) in_.unexpected("'('");
    if (call) return read_list(joins ? CayleyNode::join_of : CayleyNode::meet_of, token.offset);
    if (token.kind == Token::name && in_.at('(') && !in_.peek().after_space)
      in_.fail(token.offset, "there is no function " + token.text + "; there are join and meet");
    if (token.kind == Token::number && (!inside || in_.at_any("*/")))
      return {CayleyNode::number, token.offset, token.text};
    if (token.kind == Token::number && !is_digits(token.text))
      in_.fail(token.offset, "a point is a whole number or a name");
    CayleyNode points{CayleyNode::points, token.offset, token.text};
    while (!in_.peek().after_space && (in_.at('\'') || in_.peek().kind == Token::name))
      points.text += in_.next().text;
    if (inside) return points;
    // p124 is the usual name of [1,2,4] as a variable.
    if (points.text.size() < 3 || points.text[0] != 'p' || !is_digits(points.text.substr(1)))
      in_.fail(token.offset, "a point stands only inside a bracket, join or meet");
    points.text.erase(0, 1);
    return {CayleyNode::bracket, token.offset, {}, {points}};
  }

  Lexer in_;
};

}  // namespace invar::detail

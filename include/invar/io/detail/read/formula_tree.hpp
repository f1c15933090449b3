#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/read/source.hpp>
#include <invar/io/detail/read/words.hpp>

// The formulas of a text, as a tree.
namespace invar::detail {

/// A node of a formula's tree. Its operands are `first` and that one's chain of `next`; 0 is none.
struct Node {
  enum Kind : std::uint8_t {
    number,
    name,
    sum,
    product,
    orbit_sum,
    reynolds,
    power,  // This and those after it may stand for irrational numbers.
    sqrt,
    real_root,  // Of the first operand, which must be positive; the second is the order.
    primitive,
    zeta,
    cos,
    sin,
    exp
  };
  Kind kind = number;
  bool inverted = false;  ///< It is subtracted in a sum, or divides in a product.
  std::uint32_t offset = 0;
  std::uint32_t first = 0;
  std::uint32_t next = 0;
  std::uint32_t word = 0;  ///< The text of a number or name, as an index into the words.
};

class FormulaTree {
 public:
  using Id = std::uint32_t;

  explicit FormulaTree(std::string_view text) : source_{text} {}
  explicit FormulaTree(Source source) : source_{std::move(source)} {}
  FormulaTree(const FormulaTree&) = delete;  // lexers point at the source
  FormulaTree& operator=(const FormulaTree&) = delete;

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](Id id) const { return nodes_[id]; }
  [[nodiscard]] const std::string& word(const Node& node) const { return words_[node.word]; }
  [[nodiscard]] bool has_word(const std::string& text) const { return word_index_.contains(text); }
  [[noreturn]] void fail(const Node& node, const std::string& cause) const {
    source_.fail(node.offset, cause);
  }

  /// left - right.
  Id difference(Id left, Id right) {
    nodes_[right].inverted = true;
    return add(Node::sum, nodes_[left].offset, {left, right});
  }

  /// The product of formulas that may stand elsewhere too, or with the last one dividing.
  Id product(std::vector<Id> factors, bool divides = false) {
    for (Id& id : factors) {
      Node twin = nodes_[id];
      twin.next = 0;
      twin.inverted = divides && &id == &factors.back();
      id = static_cast<Id>(nodes_.size());
      nodes_.push_back(twin);
    }
    return add(Node::product, nodes_[factors[0]].offset, factors);
  }

  /// The name was no number and no variable.
  void forget(Id id) { nodes_[id].kind = Node::sum; }

  Id integer(std::int64_t value, std::size_t offset) {
    return leaf(Node::number, offset, std::to_string(value));
  }

  /// Set where no name can be a variable, so that z_8 is a root of unity.
  bool numbers_only = false;

 protected:
  Id add(Node::Kind kind, std::size_t offset, const std::vector<Id>& operands) {
    for (std::size_t i = 0; i + 1 < operands.size(); ++i)
      nodes_[operands[i]].next = operands[i + 1];
    nodes_.push_back({.kind = kind,
                      .offset = static_cast<std::uint32_t>(offset),
                      .first = operands.empty() ? 0 : operands[0]});
    return static_cast<Id>(nodes_.size() - 1);
  }

  Id leaf(Node::Kind kind, std::size_t offset, const std::string& text) {
    const auto [entry, fresh] =
        word_index_.try_emplace(text, static_cast<std::uint32_t>(words_.size()));
    if (fresh) words_.push_back(text);
    const Id id = add(kind, offset, {});
    nodes_[id].word = entry->second;
    return id;
  }

  Source source_;
  std::vector<Node> nodes_{Node{.kind = Node::sum}};

 private:
  std::vector<std::string> words_;
  std::map<std::string, std::uint32_t> word_index_;
};

}  // namespace invar::detail

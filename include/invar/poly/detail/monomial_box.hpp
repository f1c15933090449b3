#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/poly/monomial.hpp>

// Numbering the monomials of one multidegree, so that a form is a plain vector.
namespace invar::detail {

/// One degree for each block of variables.
using BlockDegrees = std::vector<Exponent>;

inline BlockDegrees block_degrees(const std::vector<Indices>& blocks, Exponents monomial) {
  BlockDegrees degrees(blocks.size());
  for (std::size_t b = 0; b < blocks.size(); ++b)
    for (const std::uint32_t variable : blocks[b]) degrees[b] += monomial[variable];
  return degrees;
}

/// The number of monomials, for estimates.
inline double box_size(const std::vector<Indices>& blocks, const BlockDegrees& degrees) {
  double size = 1;
  for (std::size_t b = 0; b < blocks.size(); ++b)
    size *= monomial_count(blocks[b].size(), degrees[b]);
  return size;
}

/// The monomials with given degrees in the blocks of a partition of the variables. They are
/// numbered in descending lex order of the variables taken backwards, which for blocks that are
/// intervals is ascending grevlex. A monomial's key holds the sums of its last exponents in each
/// block; keys add under multiplication, and the number is a sum of one table entry for each.
class MonomialBox {
 public:
  /// A block with its variables backwards, and how its own numbers enter those of the box.
  struct Axis {
    Indices variables;
    Exponent degree = 0;
    std::size_t size = 1;
    std::size_t stride = 1;
  };

  /// @pre The caller has reserved memory for box_size entries.
  MonomialBox(const std::vector<Indices>& blocks, const BlockDegrees& degrees)
      : axes_(blocks.size()) {
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      Axis& axis = axes_[blocks.size() - 1 - b];
      axis = {{blocks[b].rbegin(), blocks[b].rend()}, degrees[b], 1, size_};
      variables_ += blocks[b].size();
      // before[s] counts the monomials of degree below s in one more variable with each pass.
      std::vector<std::size_t> before(blocks[b].size() > 1 ? degrees[b] + std::size_t{2} : 0, 1);
      for (std::size_t i = 1; i < blocks[b].size(); ++i) {
        before[0] = 0;
        for (std::size_t s = 1; s < before.size(); ++s) before[s] += before[s - 1];
        axis.size = before.back();
        slots_.push_back({blocks[b][i - 1], i == 1, before});
        for (std::size_t& offset : slots_.back().offsets) offset *= size_;
      }
      size_ *= axis.size;
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// The most significant first.
  [[nodiscard]] const std::vector<Axis>& axes() const { return axes_; }
  [[nodiscard]] std::size_t key_size() const { return slots_.size(); }

  /// Of any monomial in these variables.
  void append_key(Exponents monomial, std::vector<Exponent>& keys) const {
    for (const Slot& slot : slots_)
      keys.push_back((slot.first ? 0 : keys.back()) + monomial[slot.variable]);
  }
  /// What an entry of a key adds to the number, by its value.
  [[nodiscard]] const std::size_t* offsets(std::size_t slot) const {
    return slots_[slot].offsets.data();
  }

  /// @pre The monomial is in the box.
  [[nodiscard]] std::size_t number(Exponents monomial) const {
    std::size_t sum = 0;
    Exponent key = 0;
    for (const Slot& slot : slots_)
      sum += slot.offsets[key = (slot.first ? 0 : key) + monomial[slot.variable]];
    return sum;
  }

  /// Calls visit(number, Exponents) on all, by ascending numbers.
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::vector<Exponent> monomial(variables_);
    for (const Axis& axis : axes_) monomial[axis.variables[0]] = axis.degree;
    for (std::size_t i = 0; i < size_; ++i) {
      visit(i, Exponents{monomial});
      for (std::size_t a = axes_.size(); a-- > 0 && !step(axes_[a], monomial);) {
      }
    }
  }

 private:
  struct Slot {
    std::uint32_t variable;
    bool first;  // of its block
    std::vector<std::size_t> offsets;
  };

  /// False if it went from the last monomial of the axis back to the first.
  static bool step(const Axis& axis, std::vector<Exponent>& monomial) {
    const Indices& v = axis.variables;
    const Exponent last = std::exchange(monomial[v.back()], 0);
    for (std::size_t i = v.size() - 1; i-- > 0;) {
      if (monomial[v[i]] == 0) continue;
      --monomial[v[i]];
      monomial[v[i + 1]] = last + 1;
      return true;
    }
    monomial[v[0]] = last;
    return false;
  }

  std::vector<Axis> axes_;
  std::vector<Slot> slots_;
  std::size_t variables_ = 0;
  std::size_t size_ = 1;
};

}  // namespace invar::detail

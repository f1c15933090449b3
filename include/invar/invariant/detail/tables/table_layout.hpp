#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/invariant/detail/tables/tables.hpp>

// Which products of a block of the tables are free, and which follow from others.
namespace invar::detail {

/// A variable times a candidate of the block below it.
struct Side {
  std::uint32_t variable = 0;
  std::uint32_t candidate = 0;
};

/// The combinatorics of a new block. A candidate is free if all its quotients by a variable are
/// standard. Any other equals a variable times a normal form: it is bound, or zero if that form is.
/// The slots are the free candidates from the largest down, the bound ones from the least up, and
/// the zero ones.
struct BlockLayout {
  std::uint32_t free = 0;
  std::uint32_t bound = 0;
  Indices rank;             ///< For each slot, the place in ascending grevlex order.
  std::vector<Side> sides;  ///< Free: the last variable and the quotient. Bound: the definition.
  std::vector<std::pair<Side, Side>>
      relations;  ///< All other equations x_i NF(x_j u) = x_j NF(x_i u).
};

template <Field K>
class LayoutBuilder {
 public:
  using Block = TableBlock<Element<K>>;

  /// Fills block.start and block.up, with slots for numbers.
  LayoutBuilder(const Tables<K>& tables, const TablePiece<Element<K>>& piece, std::size_t character,
                Block& block)
      : block_{block}, below_(tables.coordinates.variable_count()) {
    for (std::size_t i = 0; i < below_.size(); ++i) below_[i] = tables.below(piece, character, i);
    list_candidates();
    find_equations();
  }

  BlockLayout finish() {
    Indices slot(sides_.size());
    const auto number = [&](std::uint32_t place) {
      slot[place] = static_cast<std::uint32_t>(layout_.rank.size());
      layout_.rank.push_back(place);
      layout_.sides.push_back(sides_[place]);
    };
    const auto count = static_cast<std::uint32_t>(sides_.size());
    for (std::uint32_t place = count; place-- > 0;)
      if (is_standard(sides_[place])) number(place);
    layout_.free = static_cast<std::uint32_t>(layout_.rank.size());
    for (std::uint32_t place = 0; place < count; ++place)
      if (!is_standard(sides_[place]) && !is_zero(sides_[place])) number(place);
    layout_.bound = static_cast<std::uint32_t>(layout_.rank.size()) - layout_.free;
    for (std::uint32_t place = 0; place < count; ++place)
      if (is_zero(sides_[place])) number(place);
    for (std::uint32_t& product : block_.up) product = slot[product];
    return std::move(layout_);
  }

 private:
  [[nodiscard]] bool is_standard(Side s) const { return s.candidate < below_[s.variable]->size; }
  [[nodiscard]] bool is_zero(Side s) const { return s.candidate >= below_[s.variable]->nonzero(); }

  /// In grevlex, monomials ascend by descending last variable, and then as their quotients by it
  /// do. That quotient is a candidate one degree below, so sorting is a matter of marking.
  void list_candidates() {
    const std::size_t n = below_.size();
    Indices offset(n);
    std::uint32_t keys = 0;
    for (std::size_t j = n; j-- > 0;)
      offset[j] = std::exchange(keys, keys + (below_[j] != nullptr ? below_[j]->rank.size() : 0));
    constexpr std::uint32_t unused = -1;
    std::vector<Side> marks(keys, Side{unused, 0});
    block_.start.assign(1, 0);
    for (std::uint32_t i = 0; i < n; ++i) {
      for (std::uint32_t t = 0; below_[i] != nullptr && t < below_[i]->size; ++t) {
        const std::uint32_t j = below_[i]->last[t];
        const Side side = i >= j ? Side{i, t} : Side{j, below_[j]->products(i)[below_[i]->down[t]]};
        block_.up.push_back(offset[side.variable] + below_[side.variable]->rank[side.candidate]);
        marks[block_.up.back()] = side;
      }
      block_.start.push_back(static_cast<std::uint32_t>(block_.up.size()));
    }
    for (Side& mark : marks) {
      if (mark.variable == unused) continue;
      sides_.push_back(mark);
      mark.candidate = static_cast<std::uint32_t>(sides_.size() - 1);
    }
    for (std::uint32_t& product : block_.up) product = marks[product].candidate;
  }

  /// Notes that a candidate equals a side that is not standard.
  void define(std::uint32_t place, Side side) {
    Side& definition = sides_[place];
    if (definition.variable == side.variable) return;
    if (is_standard(definition) || (is_zero(side) && !is_zero(definition)))
      std::swap(definition, side);
    if (!is_standard(side)) relate(definition, side);
  }

  void relate(Side a, Side b) {
    if (!is_zero(a) || !is_zero(b)) layout_.relations.emplace_back(a, b);
  }

  void find_equations() {
    Indices present;
    for (std::uint32_t i = 0; i < below_.size(); ++i)
      if (below_[i] != nullptr && !below_[i]->up.empty()) present.push_back(i);
    for (std::size_t b = present.size(); b-- > 0;)
      for (std::size_t a = b; a-- > 0;) {
        const std::uint32_t i = present[a];
        const std::uint32_t j = present[b];
        const std::span<const std::uint32_t> with_j = below_[i]->products(j);
        const std::span<const std::uint32_t> with_i = below_[j]->products(i);
        for (std::size_t u = 0; u < with_i.size(); ++u) {
          const Side left{i, with_j[u]};
          const Side right{j, with_i[u]};
          if (is_standard(left) == is_standard(right)) {
            if (!is_standard(left)) relate(left, right);
          } else if (is_standard(left)) {
            define(block_.products(i)[left.candidate], right);
          } else {
            define(block_.products(j)[right.candidate], left);
          }
        }
      }
  }

  Block& block_;
  std::vector<const Block*> below_;
  std::vector<Side> sides_;  // by place
  BlockLayout layout_;
};

}  // namespace invar::detail

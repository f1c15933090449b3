#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/core/limits.hpp>
#include <invar/groebner/detail/term_order.hpp>

// Monomials as numbers.
namespace invar::detail {

using MonomialId = std::uint32_t;
inline constexpr std::uint32_t no_index = ~std::uint32_t{0};

/// Numbers the monomials that a computation meets. Exponents are packed into lanes of 8, 16 or 32
/// bits whose top bit stays clear, so a product is a sum of words and shows its overflow. The table
/// then repacks itself in wider lanes; numbers stay valid, pointers to words do not.
class MonomialTable {
 public:
  using Word = std::uint64_t;

  MonomialTable(std::size_t variables, TermOrder order)
      : variables_{variables},
        order_{std::move(order)},
        reversed_{order_.matrix.tie() == MatrixOrder::Tie::grevlex},
        rows_{order_.matrix.rows()} {
    if (order_.matrix.tie() != MatrixOrder::Tie::lex) rows_.emplace_back(variables, 1);
    set_lanes(8);
    clear();
  }

  [[nodiscard]] std::size_t variables() const { return variables_; }
  [[nodiscard]] const TermOrder& order() const { return order_; }
  [[nodiscard]] std::size_t size() const { return masks_.size(); }
  /// Words in a monomial.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] const Word* words(MonomialId m) const { return words_.data() + m * width_; }
  /// If a divides b, then every bit of the mask of a is in the mask of b. Only 1 has the mask 0.
  [[nodiscard]] std::uint64_t mask(MonomialId m) const { return masks_[m]; }
  /// About what one more monomial costs.
  [[nodiscard]] std::size_t bytes_each() const { return 8 * (width_ + rows_.size()) + 48; }

  void clear() {
    words_.clear();
    keys_.clear();
    masks_.clear();
    rehash(64);
  }

  /// Calls visit(variable, exponent) for the exponents that are not zero.
  template <class Visit>
  void for_each_power(const Word* m, const Visit& visit) const {
    for (std::size_t w = 0; w < width_; ++w)
      for (Word rest = m[w]; rest != 0;) {
        const unsigned lane = static_cast<unsigned>(std::countl_zero(rest)) >> log_bits_;
        const unsigned shift = 64 - ((lane + 1) << log_bits_);
        const std::size_t place = (w << (6 - log_bits_)) + lane;
        visit(reversed_ ? variables_ - 1 - place : place, static_cast<Exponent>(rest >> shift));
        rest &= (Word{1} << shift) - 1;
      }
  }
  [[nodiscard]] std::vector<Exponent> exponents(MonomialId m) const {
    std::vector<Exponent> result(variables_);
    for_each_power(words(m), [&](std::size_t i, Exponent e) { result[i] = e; });
    return result;
  }
  [[nodiscard]] std::int64_t degree(const Weights& weights, MonomialId m) const {
    std::int64_t sum = 0;
    for_each_power(words(m), [&](std::size_t i, Exponent e) { sum += weights[i] * e; });
    return sum;
  }

  MonomialId insert(Exponents exponents) {
    for (const Exponent e : exponents)
      while ((e >> (bits() - 1)) != 0) widen();
    pack(exponents, scratch_.data());
    return insert(scratch_.data());
  }
  /// @pre The words are packed as this table packs, and lie outside it.
  MonomialId insert(const Word* m) {
    make_room(1);
    std::size_t slot = hash(m, width_) >> shift_;
    for (; slots_[slot] != no_index; slot = (slot + 1) & (slots_.size() - 1))
      if (std::equal(m, m + width_, words(slots_[slot]))) return slots_[slot];
    return slots_[slot] = append(m);
  }
  MonomialId one() { return insert(std::vector<Exponent>(variables_)); }
  MonomialId variable(std::size_t i) {
    std::vector<Exponent> e(variables_);
    e[i] = 1;
    return insert(e);
  }

  /// Replaces the weights of a WeightedOrder. Whatever was sorted by the old ones no longer is.
  void reweigh(const Weights& weights) {
    if (rows_[0] == weights) return;
    order_.matrix = WeightedOrder{weights};
    rows_[0] = weights;
    for (MonomialId m = 0; m < size(); ++m) keys_[m * rows_.size()] = degree(weights, m);
  }

  /// Gives two tables of one order the same lanes, so that they can exchange words.
  void align_with(MonomialTable& other) {
    while (log_bits_ < other.log_bits_) widen();
    while (other.log_bits_ < log_bits_) other.widen();
  }

  /// Numbers factor * m for each of the terms. Both come from `source`, which may be this table.
  void multiply(MonomialTable& source, MonomialId factor, std::span<const MonomialId> terms,
                MonomialId* products) {
    for (;; widen()) {
      align_with(source);
      make_room(terms.size());
      if (width_ == 1   ? try_multiply<1>(source, factor, terms, products)
          : width_ == 2 ? try_multiply<2>(source, factor, terms, products)
                        : try_multiply<0>(source, factor, terms, products))
        return;
    }
  }
  MonomialId product(MonomialId a, MonomialId b) {
    MonomialId result = 0;
    multiply(*this, a, {&b, 1}, &result);
    return result;
  }
  /// @pre b divides a.
  MonomialId quotient(const Word* a, MonomialId b) {
    for (std::size_t w = 0; w < width_; ++w) scratch_[w] = a[w] - words(b)[w];
    return insert(scratch_.data());
  }

  [[nodiscard]] bool divides(const Word* a, const Word* b) const {
    for (std::size_t w = 0; w < width_; ++w)
      if (((b[w] - a[w]) & guards_) != 0) return false;
    return true;
  }
  [[nodiscard]] bool divides(MonomialId a, MonomialId b) const {
    return (masks_[a] & ~masks_[b]) == 0 && divides(words(a), words(b));
  }
  /// One word of a least common multiple.
  [[nodiscard]] Word lcm_word(Word a, Word b) const {
    Word larger = ((a | guards_) - b) & guards_;
    larger -= larger >> (bits() - 1);
    return (a & larger) | (b & ~larger);
  }

  [[nodiscard]] bool greater(MonomialId a, MonomialId b) const {
    if (order_.custom) return std::is_gt(order_.custom(exponents(a), exponents(b)));
    const std::size_t count = rows_.size();
    for (std::size_t r = 0; r < count; ++r)
      if (keys_[a * count + r] != keys_[b * count + r])
        return keys_[a * count + r] > keys_[b * count + r];
    for (std::size_t w = 0; w < width_; ++w)
      if (words(a)[w] != words(b)[w]) return (words(a)[w] > words(b)[w]) != reversed_;
    return false;
  }
  /// The positions of the monomials, from the largest monomial down.
  [[nodiscard]] std::vector<std::uint32_t> ranking(std::span<const MonomialId> monomials) const {
    std::vector<std::uint32_t> places(monomials.size());
    std::iota(places.begin(), places.end(), 0U);
    const auto before = [&](std::uint32_t a, std::uint32_t b) {
      return greater(monomials[a], monomials[b]);
    };
    if (!std::is_sorted(places.begin(), places.end(), before))
      std::stable_sort(places.begin(), places.end(), before);
    return places;
  }

 private:
  [[nodiscard]] unsigned bits() const { return 1U << log_bits_; }

  static Word hash(const Word* m, std::size_t width) {
    Word h = 0;
    for (std::size_t w = 0; w < width; ++w) {
      h = (h + m[w]) * 0x9e3779b97f4a7c15U;
      h ^= h >> 32;
    }
    return h * 0xbf58476d1ce4e5b9U;
  }

  /// The inner loop of F4's symbolic part. W is the width, or 0 for any. False on overflow.
  template <std::size_t W>
  bool try_multiply(const MonomialTable& source, MonomialId factor,
                    std::span<const MonomialId> terms, MonomialId* products) {
    const std::size_t width = W != 0 ? W : width_;
    std::array<Word, W + 1> local{};
    Word* const m = W != 0 ? local.data() : scratch_.data();
    const Word* const from = source.words_.data();
    const Word* const by = from + factor * width;
    const Word* const known = words_.data();
    MonomialId* const slots = slots_.data();
    const std::size_t wrap = slots_.size() - 1;
    const unsigned shift = shift_;
    for (const MonomialId term : terms) {
      for (std::size_t w = 0; w < width; ++w) m[w] = by[w] + from[term * width + w];
      std::size_t slot = hash(m, width) >> shift;
      for (; slots[slot] != no_index; slot = (slot + 1) & wrap) {
        Word difference = 0;
        for (std::size_t w = 0; w < width; ++w) difference |= m[w] ^ known[slots[slot] * width + w];
        if (difference == 0) break;
      }
      if (slots[slot] == no_index) {
        for (std::size_t w = 0; w < width; ++w)
          if (((scratch_[w] = m[w]) & guards_) != 0) return false;
        slots[slot] = append(scratch_.data());
      }
      *products++ = slots[slot];
    }
    return true;
  }

  MonomialId append(const Word* m) {
    std::uint64_t total = 0;
    std::uint64_t mask = 0;
    const std::size_t share = std::clamp<std::size_t>(64 / (variables_ + (variables_ == 0)), 1, 32);
    for_each_power(m, [&](std::size_t i, Exponent e) {
      total += e;
      mask |= ((Word{1} << std::min<std::size_t>(e, share)) - 1) << (i * share % 64);
    });
    // Twice the limit leaves room for least common multiples.
    if (total > 2 * limits::degree) throw_limit("the degree of a monomial", limits::degree);
    check_limit("the number of monomials", size(), no_index - 1);
    for (const Weights& row : rows_) {
      std::int64_t& key = keys_.emplace_back();
      for_each_power(m, [&](std::size_t i, Exponent e) { key += row[i] * e; });
    }
    words_.insert(words_.end(), m, m + width_);
    masks_.push_back(mask);
    return static_cast<MonomialId>(size() - 1);
  }

  /// After this, so many insertions move neither the words nor the slots.
  void make_room(std::size_t more) {
    const std::size_t needed = size() + more;
    if (needed * width_ > words_.capacity()) words_.reserve(2 * needed * width_);
    if (4 * needed > slots_.size()) rehash(std::bit_ceil(6 * needed));
  }
  void rehash(std::size_t slots) {
    slots_.assign(slots, no_index);
    shift_ = 64 - static_cast<unsigned>(std::countr_zero(slots));
    for (MonomialId m = 0; m < size(); ++m) {
      std::size_t slot = hash(words(m), width_) >> shift_;
      while (slots_[slot] != no_index) slot = (slot + 1) & (slots - 1);
      slots_[slot] = m;
    }
  }

  void set_lanes(unsigned lane_bits) {
    log_bits_ = static_cast<unsigned>(std::countr_zero(lane_bits));
    width_ = std::max<std::size_t>(1, (variables_ * lane_bits + 63) / 64);
    guards_ = (~Word{0} / ((Word{1} << lane_bits) - 1)) << (lane_bits - 1);
    scratch_.resize(width_);
  }
  void pack(Exponents exponents, Word* m) const {
    std::fill_n(m, width_, 0);
    for (std::size_t i = 0; i < variables_; ++i) {
      const std::size_t offset = (reversed_ ? variables_ - 1 - i : i) << log_bits_;
      m[offset / 64] |= Word{exponents[i]} << (64 - bits() - offset % 64);
    }
  }
  void widen() {
    if (bits() == 32) throw_limit("the degree of a monomial", limits::degree);
    const MonomialTable narrow = *this;
    set_lanes(2 * bits());
    words_.resize(size() * width_);
    for (MonomialId m = 0; m < size(); ++m) pack(narrow.exponents(m), &words_[m * width_]);
    rehash(slots_.size());
  }

  std::size_t variables_;
  TermOrder order_;
  bool reversed_;  ///< The last variable has the top lane, so that words compare as grevlex does.
  std::vector<Weights> rows_;
  unsigned log_bits_ = 0;
  unsigned shift_ = 0;
  std::size_t width_ = 0;
  Word guards_ = 0;
  std::vector<Word> words_;
  std::vector<std::int64_t> keys_;  ///< The degree of each monomial under each of rows_.
  std::vector<std::uint64_t> masks_;
  std::vector<MonomialId> slots_;
  std::vector<Word> scratch_;
};

}  // namespace invar::detail

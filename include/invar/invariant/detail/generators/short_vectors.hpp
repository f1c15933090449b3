#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/hash.hpp>
#include <invar/core/run.hpp>
#include <invar/group/permutation.hpp>

// Sets of many short vectors of one length.
namespace invar::detail {

/// Exponents or points as 16-bit numbers.
using ShortVector = std::vector<std::uint16_t>;

/// A set of words of one length, numbered as they come, in two flat arrays.
class ShortVectorSet {
 public:
  explicit ShortVectorSet(std::size_t length) : length_{length}, slots_(16, none) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const std::uint16_t> operator[](std::size_t i) const {
    return {words_.data() + i * length_, length_};
  }

  /// The number of the word, and whether it is new.
  std::pair<std::uint32_t, bool> insert(const ShortVector& word) {
    if (2 * size_ >= slots_.size()) {
      slots_.assign(4 * slots_.size(), none);
      for (std::uint32_t i = 0; i < size_; ++i) find((*this)[i].data()) = i;
    }
    std::uint32_t& slot = find(word.data());
    if (slot != none) return {slot, false};
    words_.insert(words_.end(), word.begin(), word.end());
    return {slot = size_++, true};
  }

 private:
  static constexpr std::uint32_t none = -1;

  std::uint32_t& find(const std::uint16_t* word) {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < length_; ++i) hash = hash * 33 + word[i];
    for (hash = mix(hash);; ++hash) {
      std::uint32_t& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == none || std::equal(word, word + length_, (*this)[slot].data())) return slot;
    }
  }

  std::size_t length_;
  std::uint32_t size_ = 0;
  ShortVector words_;
  Indices slots_;
};

/// Adds the orbit of a monomial to the set, or stops once the set has more than `most` words.
inline void add_orbit(ShortVectorSet& set, const std::vector<Permutation>& generators,
                      ShortVector monomial, std::size_t most, const Run& run) {
  std::size_t next = set.size();
  set.insert(monomial);
  for (; next < set.size() && set.size() <= most; ++next) {
    if (next % 65536 == 65535) {
      run.check();
      run.reserve(static_cast<double>(set.size() * (2 * monomial.size() + 32)));
    }
    for (const Permutation& g : generators) {
      const std::span<const std::uint16_t> from = set[next];
      for (std::size_t i = 0; i < from.size(); ++i) monomial[g[i]] = from[i];
      set.insert(monomial);
    }
  }
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

// Divisibility queries on a set of exponent vectors.
namespace invar::detail {

/// A set of vectors that tells whether one of them lies below a given vector.
class LowerTrie {
 public:
  explicit LowerTrie(std::size_t width) : width_{width}, latest_(remembered * width) {}

  void insert(const std::uint32_t* v) {
    const std::uint64_t reached = mask(v);
    std::uint32_t parent = 0;
    for (std::size_t i = 0; i < width_; ++i) {
      std::uint32_t before = 0;
      std::uint32_t at = nodes_[parent].child;
      for (; at != 0 && nodes_[at].value < v[i]; at = nodes_[at].next) before = at;
      if (at == 0 || nodes_[at].value != v[i]) {
        nodes_.push_back({v[i], 0, at, ~std::uint64_t{0}});
        at = static_cast<std::uint32_t>(nodes_.size() - 1);
        (before == 0 ? nodes_[parent].child : nodes_[before].next) = at;
      }
      nodes_[at].shared &= reached;
      parent = at;
    }
  }
  /// Tries the latest answers first, since neighbouring questions often share one.
  [[nodiscard]] bool has_below(const std::uint32_t* v) {
    const std::uint64_t missing = ~mask(v);
    for (std::size_t i = 0; i < remembered; ++i)
      if ((masks_[i] & missing) == 0 && i < answers_ &&
          std::equal(v, v + width_, &latest_[i * width_], std::greater_equal<>{}))
        return true;
    if (!search(0, v, 0, missing)) return false;
    masks_[answers_ % remembered] = mask(&latest_[answers_ % remembered * width_]);
    ++answers_;
    return true;
  }

 private:
  struct Node {
    std::uint32_t value, child, next;
    std::uint64_t shared;  // the thresholds that all vectors under the node reach
  };

  [[nodiscard]] std::uint64_t mask(const std::uint32_t* v) const {
    const std::size_t bits = std::clamp<std::size_t>(64 / width_, 1, 16);
    std::uint64_t m = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(width_, 64); ++i)
      m |= ((std::uint64_t{1} << std::min<std::size_t>(v[i], bits)) - 1) << (i * bits);
    return m;
  }
  [[nodiscard]] bool search(std::uint32_t parent, const std::uint32_t* v, std::size_t i,
                            std::uint64_t missing) {
    for (std::uint32_t at = nodes_[parent].child; at != 0 && nodes_[at].value <= v[i];
         at = nodes_[at].next)
      if ((nodes_[at].shared & missing) == 0 &&
          (i + 1 == width_ || search(at, v, i + 1, missing))) {
        latest_[answers_ % remembered * width_ + i] = nodes_[at].value;
        return true;
      }
    return false;
  }

  static constexpr std::size_t remembered = 64;
  std::size_t width_;
  std::vector<std::uint32_t> latest_;
  std::array<std::uint64_t, remembered> masks_{};
  std::size_t answers_ = 0;
  std::vector<Node> nodes_{Node{}};
};

}  // namespace invar::detail

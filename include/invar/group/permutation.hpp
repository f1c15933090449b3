#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/core/error.hpp>

// Permutations, which work at compile time too.
namespace invar {

/// A permutation of the points 0, ..., size() - 1. On polynomials it replaces the variable i by the
/// variable g[i]. Products read from left to right: (a * b)[i] = b[a[i]].
class Permutation {
 public:
  using Point = std::uint32_t;

  constexpr Permutation() = default;
  /// From the list of images. @throws InputError unless each point occurs once.
  constexpr explicit Permutation(std::vector<Point> images) : images_{std::move(images)} {
    std::vector<char> seen(size(), 0);
    for (const Point image : images_)
      if (image >= size() || seen[image]++ != 0)
        throw InputError{"a list of images must hold each point once, counted from 0"};
  }
  constexpr Permutation(std::initializer_list<Point> images)
      : Permutation{std::vector<Point>{images}} {}

  [[nodiscard]] static constexpr Permutation identity(std::size_t size) {
    Permutation g;
    g.images_ = detail::iota(size);
    return g;
  }
  /// From disjoint cycles. @throws InputError if a point repeats or is out of range.
  [[nodiscard]] static constexpr Permutation from_cycles(
      std::size_t size, const std::vector<std::vector<Point>>& cycles) {
    Permutation g = identity(size);
    std::vector<char> seen(size, 0);
    for (const std::vector<Point>& cycle : cycles)
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        if (cycle[i] >= size || seen[cycle[i]]++ != 0)
          throw InputError{"cycles must be disjoint, and their points below the size"};
        g.images_[cycle[i]] = cycle[(i + 1) % cycle.size()];
      }
    return g;
  }

  [[nodiscard]] constexpr std::size_t size() const { return images_.size(); }
  [[nodiscard]] constexpr Point operator[](std::size_t point) const { return images_[point]; }
  [[nodiscard]] constexpr const std::vector<Point>& images() const { return images_; }
  [[nodiscard]] constexpr bool is_identity() const {
    return std::is_sorted(images_.begin(), images_.end());
  }

  [[nodiscard]] constexpr Permutation inverse() const {
    Permutation g = *this;
    for (std::size_t i = 0; i < size(); ++i) g.images_[images_[i]] = static_cast<Point>(i);
    return g;
  }
  /// With fixed points added, to have at least so many.
  [[nodiscard]] constexpr Permutation extended(std::size_t points) const {
    Permutation g = identity(std::max(points, size()));
    std::copy(images_.begin(), images_.end(), g.images_.begin());
    return g;
  }
  /// Calls visit(least point, length) for each cycle, fixed points too.
  template <std::invocable<Point, std::uint32_t> Visit>
  constexpr void for_each_cycle(const Visit& visit) const {
    std::vector<char> seen(size(), 0);
    for (Point start = 0; start < size(); ++start) {
      std::uint32_t length = 0;
      for (Point i = start; seen[i] == 0; i = images_[i], ++length) seen[i] = 1;
      if (length != 0) visit(start, length);
    }
  }
  /// The lengths of the cycles, ascending.
  [[nodiscard]] constexpr std::vector<std::uint32_t> cycle_type() const {
    std::vector<std::uint32_t> lengths;
    for_each_cycle([&](Point /*start*/, std::uint32_t length) { lengths.push_back(length); });
    std::sort(lengths.begin(), lengths.end());
    return lengths;
  }
  [[nodiscard]] constexpr bool is_even() const { return (size() - cycle_type().size()) % 2 == 0; }

  /// @throws InputError if the sizes differ.
  friend constexpr Permutation operator*(Permutation a, const Permutation& b) {
    if (a.size() != b.size()) throw InputError{"the permutations have different sizes"};
    for (Point& image : a.images_) image = b[image];
    return a;
  }
  friend constexpr bool operator==(const Permutation& a, const Permutation& b) {
    return a.images_ == b.images_;
  }
  friend bool operator<(const Permutation& a, const Permutation& b) {
    return a.images_ < b.images_;
  }

  /// In cycles, with points counted from 1: "(1,2,3)(4,5)".
  [[nodiscard]] std::string to_string() const {
    std::string text;
    for_each_cycle([&](Point point, std::uint32_t length) {
      for (std::uint32_t i = 0; length > 1 && i < length; ++i, point = images_[point])
        text += (i == 0 ? "(" : ",") + std::to_string(point + 1) + (i + 1 == length ? ")" : "");
    });
    return text.empty() ? "()" : text;
  }

 private:
  std::vector<Point> images_;
};

/// All elements of the group, the identity first. It is meant for small groups and works at compile
/// time. Complexity: quadratic in the order.
[[nodiscard]] constexpr std::vector<Permutation> closure(
    const std::vector<Permutation>& generators) {
  std::vector<Permutation> elements;
  elements.push_back(Permutation::identity(generators.empty() ? 0 : generators[0].size()));
  for (std::size_t i = 0; i < elements.size(); ++i)
    for (const Permutation& generator : generators) {
      const Permutation g = elements[i] * generator;
      if (std::find(elements.begin(), elements.end(), g) == elements.end()) elements.push_back(g);
    }
  return elements;
}

/// The same, from lists of images: closure({{1, 2, 0}, {1, 0, 2}}).
[[nodiscard]] constexpr std::vector<Permutation> closure(
    std::initializer_list<std::initializer_list<Permutation::Point>> images) {
  std::vector<Permutation> generators;
  for (const std::initializer_list<Permutation::Point>& list : images)
    generators.emplace_back(list);
  return closure(generators);
}

namespace detail {

/// The orbits, each ascending, by their least points.
inline std::vector<Indices> orbits_of(std::size_t size,
                                      const std::vector<Permutation>& generators) {
  std::vector<Indices> orbits;
  std::vector<char> seen(size, 0);
  for (std::uint32_t start = 0; start < size; ++start) {
    if (seen[start] != 0) continue;
    seen[start] = 1;
    Indices& orbit = orbits.emplace_back(1, start);
    for (std::size_t i = 0; i < orbit.size(); ++i)
      for (const Permutation& g : generators)
        if (std::exchange(seen[g[orbit[i]]], 1) == 0) orbit.push_back(g[orbit[i]]);
    std::sort(orbit.begin(), orbit.end());
  }
  return orbits;
}

/// The least common multiple of the orders, or some number above 2^32.
inline std::uint64_t exponent_of(const std::vector<Permutation>& elements) {
  std::uint64_t exponent = 1;
  for (const Permutation& g : elements)
    g.for_each_cycle([&](std::uint32_t /*start*/, std::uint32_t length) {
      if (exponent >> 32 == 0) exponent = std::lcm<std::uint64_t>(exponent, length);
    });
  return exponent;
}

/// For each point, the index of the part that holds it.
inline Indices part_index(const std::vector<Indices>& parts) {
  Indices index;
  for (std::size_t part = 0; part < parts.size(); ++part)
    for (const std::uint32_t point : parts[part]) {
      if (point >= index.size()) index.resize(point + 1);
      index[point] = static_cast<std::uint32_t>(part);
    }
  return index;
}

}  // namespace detail
}  // namespace invar

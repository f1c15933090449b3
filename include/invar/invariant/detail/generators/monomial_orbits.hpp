#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/group/permutation_group.hpp>
#include <invar/invariant/detail/generators/short_vectors.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/poly/monomial.hpp>

// Numbering the orbits of monomials.
namespace invar::detail {

/// The orbits of the monomials of one degree. A monomial is the ascending list of its variables.
class MonomialOrbits {
 public:
  struct Orbit {
    ShortVector monomial;
    std::size_t length;
  };

  MonomialOrbits(const PermutationGroup& group, std::size_t degree, const Run& run)
      : offsets_(degree, group.variable_count()) {
    const std::size_t n = group.variable_count();
    const double count = monomial_count(n, degree);
    run.reserve(count < 4e9 ? 4 * count : HUGE_VAL, "set a lower degree cap");
    // The rank in colex order adds, for each position, the number of lists that end lower there.
    for (std::size_t i = 0; i < degree; ++i)
      for (std::size_t v = 1; v < n; ++v)
        offsets_(i, v) = offsets_(i, v - 1) + (i == 0 ? 1 : offsets_(i - 1, v));
    constexpr std::uint32_t unseen = -1;
    const auto size = static_cast<std::size_t>(std::llround(count));
    for (orbit_of_.reserve(size); orbit_of_.size() < size; run.check())
      orbit_of_.resize(std::min(size, orbit_of_.size() + (1 << 22)), unseen);
    ShortVector monomial(degree);
    ShortVector image(degree);
    ShortVector queue;
    for (std::size_t r = 0; r < orbit_of_.size(); ++r, advance(monomial)) {
      if (orbit_of_[r] != unseen) continue;
      orbit_of_[r] = static_cast<std::uint32_t>(orbits_.size());
      queue = monomial;
      for (std::size_t at = 0; at < queue.size(); at += degree) {
        if (at / degree % 65536 == 0) run.check();
        for (const Permutation& g : group.generators()) {
          for (std::size_t i = 0; i < degree; ++i) {
            const auto v = static_cast<std::uint16_t>(g[queue[at + i]]);
            std::size_t j = i;
            for (; j > 0 && image[j - 1] > v; --j) image[j] = image[j - 1];
            image[j] = v;
          }
          if (std::exchange(orbit_of_[rank(image)], orbit_of_[r]) == unseen)
            queue.insert(queue.end(), image.begin(), image.end());
        }
      }
      orbits_.push_back({monomial, queue.size() / degree});
    }
  }

  [[nodiscard]] const std::vector<Orbit>& orbits() const { return orbits_; }
  [[nodiscard]] std::uint32_t orbit_of(const ShortVector& monomial) const {
    return orbit_of_[rank(monomial)];
  }

 private:
  [[nodiscard]] std::size_t rank(const ShortVector& monomial) const {
    std::size_t sum = 0;
    for (std::size_t i = 0; i < monomial.size(); ++i) sum += offsets_(i, monomial[i]);
    return sum;
  }
  static void advance(ShortVector& monomial) {
    std::size_t i = 0;
    for (; i + 1 < monomial.size() && monomial[i] == monomial[i + 1]; ++i) monomial[i] = 0;
    ++monomial[i];
  }

  Matrix<std::uint32_t> offsets_;
  Indices orbit_of_;
  std::vector<Orbit> orbits_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include <invar/field/prime_field.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/invariant/detail/generators/short_vectors.hpp>
#include <invar/linear/matrix.hpp>

// The points of the method evaluation.
namespace invar::detail {

/// The points at which, in each orbit of n variables, the coordinates are the n-th roots of unity
/// in some order: one for each class under the group and under scaling an orbit by such a root.
/// There the elementary symmetric polynomials e_1, ..., e_(n-1) of an orbit vanish, and e_n is
/// constant. Source: Borie and Thiéry, arXiv:1110.3849.
///
/// A vector of values has one more column for each variable. For the d-th variable of an orbit it
/// is the derivative at the first point in the direction that changes e_d of that orbit alone.
class Arrangements {
 public:
  Arrangements(const SmallField& k, const PermutationGroup& group, const Run& run)
      : k_{k}, group_{group}, orbits_{group.orbits()}, period_{period(group)} {
    const auto zeta = static_cast<std::uint16_t>(root_of_unity_mod(period_, k.characteristic()));
    for (std::size_t e = 0; e < 4 * period_ || e < 4096; ++e)
      powers_.push_back(e == 0 ? 1 : k.mul(powers_.back(), zeta));
    list_points(run);
  }

  /// The order of the roots of unity that the field needs.
  static std::uint64_t period(const PermutationGroup& group) {
    std::uint64_t result = 1;
    for (const Indices& orbit : group.orbits())
      if (result >> 32 == 0) result = std::lcm<std::uint64_t>(result, orbit.size());
    return result;
  }

  [[nodiscard]] std::size_t points() const { return points_; }
  [[nodiscard]] std::size_t width() const { return points_ + group_.variable_count(); }

  /// The values of the orbit sum of a monomial.
  void evaluate(const ShortVector& monomial, std::span<std::uint16_t> values,
                const Run& run) const {
    ShortVectorSet orbit{monomial.size()};
    add_orbit(orbit, group_.generators(), monomial, SIZE_MAX, run);
    const bool derivatives =
        std::accumulate(monomial.begin(), monomial.end(), std::size_t{0}) < monomial.size();
    std::vector<std::uint64_t> sums(std::max(width(), logs_.cols()));
    std::vector<std::uint64_t> slopes(monomial.size());
    for (std::size_t m = 0; m < orbit.size(); ++m) {
      if (m % 1024 == 1023) run.check();
      const std::uint64_t before = sums[0];
      add_values(orbit[m], sums.data());
      if (derivatives)
        for (std::size_t i = 0; i < slopes.size(); ++i)
          slopes[i] += orbit[m][i] * (sums[0] - before);
    }
    for (std::size_t j = 0; j < points_; ++j)
      values[j] = static_cast<std::uint16_t>(sums[j] % k_.characteristic());
    // The direction for e_d moves the coordinate z to z + epsilon z^(1-d).
    for (const Indices& variables : orbits_)
      for (std::size_t d = 1; d <= variables.size(); ++d) {
        std::uint16_t slope = 0;
        for (const std::uint32_t i : variables)
          slope = k_.add(slope, k_.mul(static_cast<std::uint16_t>(slopes[i] % k_.characteristic()),
                                       powers_[(period_ - logs_(i, 0)) * d % period_]));
        values[points_ + variables[d - 1]] = slope;
      }
  }

 private:
  static constexpr std::size_t lanes = 16;

  void add_values(std::span<const std::uint16_t> monomial, std::uint64_t* sums) const {
    std::size_t most = 0;
    for (const std::uint16_t e : monomial) most += e * period_;
    for (std::size_t j = 0; j < logs_.cols(); j += lanes) {
      if (most < powers_.size() && most < 65536) {
        std::uint16_t log[lanes] = {};
        for (std::size_t i = 0; i < monomial.size(); ++i) {
          const std::uint16_t* row = &logs_(i, j);
          for (std::size_t l = 0; l < lanes; ++l)
            log[l] = static_cast<std::uint16_t>(log[l] + monomial[i] * row[l]);
        }
        for (std::size_t l = 0; l < lanes; ++l) sums[j + l] += powers_[log[l]];
        continue;
      }
      for (std::size_t l = j; l < j + lanes; ++l) {
        std::size_t log = 0;
        for (std::size_t i = 0; i < monomial.size(); ++i)
          log += std::size_t{monomial[i]} * logs_(i, l);
        sums[l] += powers_[log % period_];
      }
    }
  }

  /// Walks through the cosets of the group, each as its least arrangement, by two moves in each
  /// orbit: swapping two values, and turning all of them. Turns alone stay within one class.
  void list_points(const Run& run) {
    const std::size_t n = group_.variable_count();
    const StabilizerChain& chain = chain_of(group_, run);
    std::vector<std::vector<Indices>> transversals(chain.depth(), std::vector<Indices>(n));
    for (std::size_t l = 0; l < chain.depth(); ++l)
      for (const std::uint32_t point : chain.orbit(l))
        chain.apply(l, point, transversals[l][point] = iota(n));
    ShortVector scratch(n);
    const auto least = [&](ShortVector& values) -> const ShortVector& {
      for (std::size_t l = 0; l < chain.depth(); ++l) {
        const Indices& orbit = chain.orbit(l);
        const Indices& u = transversals[l][*std::min_element(
            orbit.begin(), orbit.end(),
            [&](std::uint32_t a, std::uint32_t b) { return values[a] < values[b]; })];
        for (std::size_t i = 0; i < n; ++i) scratch[i] = values[u[i]];
        values.swap(scratch);
      }
      return values;
    };
    ShortVectorSet cosets{n};
    ShortVector values(n);
    Indices representatives;
    const auto moved = [&](std::size_t from, const Indices& orbit, bool turn) -> ShortVector& {
      values.assign(cosets[from].begin(), cosets[from].end());
      for (const std::uint32_t i : orbit)
        values[i] = static_cast<std::uint16_t>(turn ? (values[i] + 1U) % orbit.size()
                                               : values[i] < 2 && orbit.size() > 1 ? 1 - values[i]
                                                                                   : values[i]);
      return values;
    };
    const auto add_class = [&](ShortVector& start) {
      const auto [first, fresh] = cosets.insert(least(start));
      if (!fresh) return;
      representatives.push_back(first);
      for (std::size_t c = first; c < cosets.size(); ++c)
        for (const Indices& orbit : orbits_) cosets.insert(least(moved(c, orbit, true)));
    };
    for (const Indices& orbit : orbits_)
      for (std::size_t i = 0; i < orbit.size(); ++i)
        values[orbit[i]] = static_cast<std::uint16_t>(i);
    add_class(values);
    for (std::size_t c = 0; c < cosets.size(); ++c) {
      if (c % 4096 == 0) run.check();
      for (const Indices& orbit : orbits_) add_class(moved(c, orbit, false));
    }
    points_ = representatives.size();
    logs_ = Matrix<std::uint16_t>(n, (points_ + lanes - 1) / lanes * lanes);
    for (const Indices& orbit : orbits_)
      for (const std::uint32_t i : orbit)
        for (std::size_t j = 0; j < points_; ++j)
          logs_(i, j) =
              static_cast<std::uint16_t>(cosets[representatives[j]][i] * (period_ / orbit.size()));
  }

  SmallField k_;
  PermutationGroup group_;
  std::vector<Indices> orbits_;
  std::size_t period_;
  ShortVector powers_;  // of a root of unity of that order
  std::size_t points_ = 0;
  // Of the coordinates: a row for each variable, a column for each point.
  Matrix<std::uint16_t> logs_;
};

}  // namespace invar::detail

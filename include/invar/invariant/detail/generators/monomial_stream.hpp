#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/invariant/detail/generators/short_vectors.hpp>
#include <invar/poly/monomial.hpp>

// The order in which monomials are tried as generators.
namespace invar::detail {

/// Monomials with given degrees in given blocks of variables, to try as generators. Where there are
/// few, it lists one of each orbit, shortest orbits first. Otherwise it starts with a sample of
/// monomials that have symmetries, in the same order, and goes on at random without end.
class MonomialStream {
 public:
  struct Options {
    const PermutationGroup* group = nullptr;  ///< Without one there are no orbits to prefer.
    std::size_t wanted = 0;                   ///< How many generators are sought; sizes the sample.
    /// Random monomials have sorted exponents of at most 0, 1, 2, ... in each block, or are a power
    /// of one variable. Those span the quotient by the symmetric polynomials, and the power sums.
    bool staircase = false;
  };

  MonomialStream(const std::vector<Indices>& blocks, ShortVector degrees, const Options& options,
                 const Run& run)
      : blocks_{blocks},
        degrees_{std::move(degrees)},
        options_{options},
        random_{run.seed, RangeHash{}(degrees_)} {
    double count = 1;
    for (std::size_t b = 0; b < blocks.size(); ++b) {
      variables_ += blocks[b].size();
      count *= monomial_count(blocks[b].size(), degrees_[b]);
    }
    if (options.wanted == 0) return;
    ShortVector monomial(variables_);
    if (count <= 3000.0 + 300.0 * static_cast<double>(options.wanted))
      list_all(0, monomial);
    else if (options.group != nullptr)
      sample_symmetric(run);
    if (options.group != nullptr) sort_by_orbit(*options.group, run);
    std::reverse(pool_.begin(), pool_.end());
  }

  ShortVector next() {
    if (pool_.empty()) return random_monomial();
    ShortVector monomial = std::move(pool_.back());
    pool_.pop_back();
    return monomial;
  }

  /// How many are left before the random ones.
  [[nodiscard]] std::size_t listed() const { return pool_.size(); }

 private:
  void list_all(std::size_t b, ShortVector& monomial) {
    if (b == blocks_.size()) return pool_.push_back(monomial);
    for_each_monomial(blocks_[b].size(), degrees_[b], [&](Exponents exponents) {
      for (std::size_t i = 0; i < exponents.size(); ++i)
        monomial[blocks_[b][i]] = static_cast<std::uint16_t>(exponents[i]);
      list_all(b + 1, monomial);
    });
  }

  /// Products of orbits of small random subgroups, which those subgroups fix.
  void sample_symmetric(const Run& run) {
    const StabilizerChain& chain = chain_of(*options_.group, run);
    for (std::size_t attempt = 0; attempt < 60 + 12 * options_.wanted; ++attempt) {
      std::vector<Permutation> subgroup;
      for (std::size_t i = 0; i <= attempt % 2; ++i) {
        const Permutation g{chain.random_element(iota(variables_), random_)};
        Permutation power = g;
        for (std::size_t e = random_.below(4); e > 0; --e) power = power * g;
        subgroup.push_back(power);
      }
      const std::vector<Indices> orbits = orbits_of(variables_, subgroup);
      const Indices orbit_of = part_index(orbits);
      ShortVector monomial(variables_);
      std::size_t missing = 0;
      for (std::size_t b = 0; b < blocks_.size() && missing == 0; ++b) {
        missing = degrees_[b];
        for (std::size_t tries = 0; missing > 0 && tries < 4U * degrees_[b] + 8; ++tries)
          if (const Indices& orbit = orbits[orbit_of[blocks_[b][random_.below(blocks_[b].size())]]];
              orbit.size() <= missing) {
            for (const std::uint32_t variable : orbit) ++monomial[variable];
            missing -= orbit.size();
          }
      }
      if (missing == 0) pool_.push_back(std::move(monomial));
    }
  }

  void sort_by_orbit(const PermutationGroup& group, const Run& run) {
    constexpr std::size_t longest = 3000;  // longer orbits all count as long
    ShortVectorSet seen{variables_};
    std::vector<std::pair<std::size_t, ShortVector>> orbits;
    for (ShortVector& monomial : pool_) {
      run.check();
      const std::size_t before = seen.size();
      add_orbit(seen, group.generators(), monomial, before + longest, run);
      if (seen.size() > before)
        orbits.emplace_back(std::min(seen.size() - before, longest), std::move(monomial));
    }
    sort_by(orbits, [](const auto& o) { return o.first; });
    pool_.clear();
    for (auto& orbit : orbits) pool_.push_back(std::move(orbit.second));
  }

  ShortVector random_monomial() {
    ShortVector monomial(variables_);
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      Indices order = blocks_[b];
      random_.shuffle(order);
      const std::size_t n = order.size();
      const std::size_t degree = degrees_[b];
      if (!options_.staircase) {
        // Polya's urn makes all monomials equally likely.
        for (std::size_t i = 0; i < degree; ++i)
          order.push_back(order[random_.below(order.size())]);
        for (std::size_t i = n; i < order.size(); ++i) ++monomial[order[i]];
      } else if (degree > n * (n - 1) / 2 || (degree <= n && random_.below(8) == 0)) {
        monomial[order[0]] = degrees_[b];
      } else {
        for (std::size_t placed = 0; placed < degree;)
          if (const std::size_t j = random_.below(n); monomial[order[j]] < j) {
            ++monomial[order[j]];
            ++placed;
          }
      }
    }
    return monomial;
  }

  const std::vector<Indices>& blocks_;
  ShortVector degrees_;
  Options options_;
  Random random_;
  std::size_t variables_ = 0;
  std::vector<ShortVector> pool_;
};

}  // namespace invar::detail

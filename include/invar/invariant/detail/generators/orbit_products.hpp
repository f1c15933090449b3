#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/core/detail/sort.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/monomial_orbits.hpp>
#include <invar/linear/detail/integer_rank.hpp>

// The method orbits.
namespace invar::detail {

/// No generator has a higher degree, in any characteristic (Göbel, 1995, applied to each orbit).
inline Exponent goebel_bound(const PermutationGroup& group) {
  std::size_t staircase = 0;
  std::size_t longest = 0;
  for (const Indices& orbit : group.orbits()) {
    staircase += orbit.size() * (orbit.size() - 1) / 2;
    longest = std::max(longest, orbit.size());
  }
  return static_cast<Exponent>(std::max(staircase, longest));
}

/// An estimate of the seconds that the method takes up to a degree.
inline double orbit_products_seconds(const PermutationGroup& group, Exponent cap) {
  const double monomials = monomial_count(group.variable_count() + 1, cap);
  const double orbits = monomials / group.order().convert_to<double>();
  const double block = orbits / std::max(1.0, monomial_count(group.orbits().size(), cap) / 6);
  return 6e-9 * monomials * cap * static_cast<double>(group.generators().size()) +
         orbits * (1e-5 + 2e-11 * block * (block + 500));
}

/// Works in the basis of orbit sums, one multidegree at a time. The coefficient of an orbit in a
/// product is the number of ways to factor one of its monomials, so nothing is expanded and the
/// group is never listed. The generators have the shortest orbits that are possible.
class OrbitProductMethod {
 public:
  /// Which columns are independent modulo some rows; it decides the field.
  using FreeColumns =
      std::function<Indices(const std::vector<SparseRow>&, std::size_t, const Run&)>;

  OrbitProductMethod(const PermutationGroup& group, DegreeSearch& search, FreeColumns free_columns)
      : group_{group},
        search_{search},
        free_columns_{std::move(free_columns)},
        orbit_of_variable_{part_index(group.orbits())} {}

  /// `bound` is a degree above which there is known to be no generator.
  void run(std::optional<std::uint64_t> prime, Exponent bound) {
    search_.start(FundamentalMethod::orbits, prime, [this](Archive& archive) {
      archive.each(is_generator_, [&](std::vector<char>& flags) { archive(flags); });
    });
    search_.complete = search_.complete || bound == 0;
    while (search_.goes_on()) {
      const Exponent degree = search_.finished + 1;
      while (degrees_.size() < degree)
        degrees_.emplace_back(group_, degrees_.size() + 1, search_.run);
      search_.finish_degree(next_degree(degree), degree >= bound);
    }
  }

 private:
  using Rows = std::map<std::pair<std::uint64_t, std::uint32_t>, SparseRow>;

  std::vector<GeneratorRecipe> next_degree(Exponent degree) {
    const std::vector<MonomialOrbits::Orbit>& orbits = degrees_.back().orbits();
    std::map<ShortVector, Indices> by_multidegree;
    for (auto o = static_cast<std::uint32_t>(orbits.size()); o-- > 0;) {
      ShortVector key;
      for (const std::uint16_t v : orbits[o].monomial)
        key.push_back(static_cast<std::uint16_t>(orbit_of_variable_[v]));
      std::sort(key.begin(), key.end());
      by_multidegree[key].push_back(o);
    }
    std::vector<Indices> blocks;
    for (auto& entry : by_multidegree) blocks.push_back(std::move(entry.second));
    const bool many = blocks.size() > 8 && orbits.size() > 200;
    const Run inner = many ? with_threads(search_.run, 1) : search_.run;
    parallel_for(many ? search_.run.thread_count() : 1, blocks.size(),
                 [&](std::size_t b) { blocks[b] = generators_among(std::move(blocks[b]), inner); });
    std::vector<char>& flags = is_generator_.emplace_back(orbits.size());
    std::vector<GeneratorRecipe> recipes;
    for (const Indices& block : blocks)
      for (const std::uint32_t o : block) {
        flags[o] = 1;
        recipes.push_back({degree, std::vector<Exponent>(group_.variable_count())});
        for (const std::uint16_t v : orbits[o].monomial) ++recipes.back().monomial[v];
      }
    return recipes;
  }

  /// Long orbits come first and so become the pivots.
  [[nodiscard]] Indices generators_among(Indices block, const Run& run) const {
    const std::vector<MonomialOrbits::Orbit>& orbits = degrees_.back().orbits();
    sort_by(block, [&](std::uint32_t o) { return -static_cast<double>(orbits[o].length); });
    Rows products;
    ShortVector left;
    ShortVector right;
    for (std::uint32_t column = 0; column < block.size(); ++column) {
      run.check();
      factor(orbits[block[column]].monomial, 0, left, right, column, products);
    }
    std::vector<SparseRow> rows;
    for (auto& entry : products) rows.push_back(std::move(entry.second));
    Indices chosen;
    for (const std::uint32_t column : free_columns_(rows, block.size(), run))
      chosen.push_back(block[column]);
    std::reverse(chosen.begin(), chosen.end());
    return chosen;
  }

  /// Counts each way to deal the variables from `at` on to two factors, of which the left is a
  /// monomial of a generator. Every product has such a factor of at most half its degree.
  void factor(const ShortVector& monomial, std::size_t at, ShortVector& left, ShortVector& right,
              std::uint32_t column, Rows& products) const {
    if (at == monomial.size()) {
      if (left.empty()) return;
      const std::uint32_t orbit = degrees_[left.size() - 1].orbit_of(left);
      if (is_generator_[left.size() - 1][orbit] != 0)
        products[{std::uint64_t{left.size()} << 32 | orbit,
                  degrees_[right.size() - 1].orbit_of(right)}]
            .emplace_back(column, 1);
      return;
    }
    const auto count =
        static_cast<std::size_t>(std::count(monomial.begin(), monomial.end(), monomial[at]));
    for (std::size_t taken = 0; taken <= count && 2 * (left.size() + taken) <= monomial.size();
         ++taken) {
      left.insert(left.end(), taken, monomial[at]);
      right.insert(right.end(), count - taken, monomial[at]);
      factor(monomial, at + count, left, right, column, products);
      left.resize(left.size() - taken);
      right.resize(right.size() - (count - taken));
    }
  }

  const PermutationGroup& group_;
  DegreeSearch& search_;
  FreeColumns free_columns_;
  Indices orbit_of_variable_;
  std::deque<MonomialOrbits> degrees_;           // from degree 1
  std::vector<std::vector<char>> is_generator_;  // by degree and orbit
};

template <Field K>
OrbitProductMethod::FreeColumns free_columns_over(const K& k) {
  return [k](const std::vector<SparseRow>& rows, std::size_t width, const Run& run) {
    return sparse_row_space(k, rows, width, run).free_columns();
  };
}

}  // namespace invar::detail

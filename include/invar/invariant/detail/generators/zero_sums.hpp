#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/tables/coordinates.hpp>

// The method abelian.
namespace invar::detail {

/// The minimal invariant monomials of a diagonal group. Such a monomial is one in which no divisor
/// but 1 is invariant, times one more variable that makes it so; a search in depth lists the
/// former, keeping the set of the characters of their divisors.
class ZeroSums {
 public:
  ZeroSums(const Characters& characters, DegreeSearch& search)
      : characters_{characters},
        search_{search},
        monomial_(characters.times.size()),
        reached_(characters.count) {}

  void run() {
    search_.start(FundamentalMethod::abelian, {});
    if (explore(0, search_.cap(), 20'000'000)) {
      const bool cut = cut_;
      search_.finish_all(std::move(found_));
      if (cut) search_.finished = search_.cap();
      search_.complete = !cut;
      return;
    }
    // A long search goes degree by degree, so that it can report and be stopped with a result.
    while (search_.goes_on()) {
      explore(search_.finished + 1, search_.finished + 1, UINT64_MAX);
      search_.finish_degree(found_, !cut_);
    }
  }

 private:
  /// Lists the degrees from `low` to `high`. False if that takes more steps than the budget.
  bool explore(Exponent low, Exponent high, std::uint64_t budget) {
    low_ = low;
    high_ = high;
    budget_ = budget;
    steps_ = 0;
    cut_ = high == 0;
    found_.clear();
    reached_[0] = 1;
    divisors_.assign(1, 0);
    if (high > 0) extend(0, 0, 0);
    return steps_ <= budget_;
  }

  void record(std::size_t variable, Exponent degree) {
    if (degree < low_) return;
    if (found_.size() % 65536 == 65535)
      search_.run.reserve(static_cast<double>(2 * found_.size() * sizeof(GeneratorRecipe)),
                          "set a degree cap");
    found_.push_back({degree});
    if (!search_.wants_monomials()) return;
    found_.back().monomial = monomial_;
    ++found_.back().monomial[variable];
  }

  /// Tries all powers of each variable from `first` on. The monomial has this degree and character.
  void extend(std::size_t first, Exponent degree, std::uint32_t character) {
    for (std::size_t i = first; i < monomial_.size() && steps_ <= budget_; ++i) {
      if (++steps_ % 65536 == 0) search_.run.check();
      const Indices& times = characters_.times[i];
      const std::size_t before = divisors_.size();
      std::uint32_t current = character;
      for (std::size_t fresh = 0;;) {
        if (times[current] == 0) record(i, degree + monomial_[i] + 1);
        if (reached_[characters_.over[i][0]] != 0) break;
        if (degree + monomial_[i] + 1 == high_) {
          cut_ = true;
          break;
        }
        // Only the characters that the previous power added can give new ones.
        for (const std::size_t end = divisors_.size(); fresh < end; ++fresh)
          if (const std::uint32_t c = times[divisors_[fresh]]; std::exchange(reached_[c], 1) == 0)
            divisors_.push_back(c);
        ++monomial_[i];
        current = times[current];
        extend(i + 1, degree + monomial_[i], current);
      }
      monomial_[i] = 0;
      for (; divisors_.size() > before; divisors_.pop_back()) reached_[divisors_.back()] = 0;
    }
  }

  const Characters& characters_;
  DegreeSearch& search_;
  std::vector<Exponent> monomial_;
  std::vector<char> reached_;
  Indices divisors_;
  std::vector<GeneratorRecipe> found_;
  Exponent low_ = 0;
  Exponent high_ = 0;
  std::uint64_t budget_ = 0;
  std::uint64_t steps_ = 0;
  bool cut_ = false;  // the highest degree kept the search from going on
};

}  // namespace invar::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/core/run.hpp>
#include <invar/group/detail/lie/root_system.hpp>

// The irreducible parts of the polynomials of one multidegree, under a semisimple group.
namespace invar::detail {

/// A number for each weight, by open addressing: nearly all the time of a character goes here.
class WeightSums {
 public:
  std::int64_t& operator[](const Dynkin& weight) {
    if (4 * entries.size() >= slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (std::uint32_t i = 0; i < entries.size(); ++i) slot(entries[i].first) = i + 1;
    }
    std::uint32_t& own = slot(weight);
    if (own == 0) {
      entries.emplace_back(weight, 0);
      own = static_cast<std::uint32_t>(entries.size());
    }
    return entries[own - 1].second;
  }

  std::vector<std::pair<Dynkin, std::int64_t>> entries;

 private:
  [[gnu::always_inline]] std::uint32_t& slot(const Dynkin& weight) {
    for (std::size_t at = DynkinHash{}(weight) >> 32;; ++at)
      if (std::uint32_t& own = slots_[at & (slots_.size() - 1)];
          own == 0 || std::memcmp(&entries[own - 1].first, &weight, sizeof weight) == 0)
        return own;
  }

  Indices slots_ = Indices(256);  // 1 + the number of an entry, or 0
};

/// Visits the degrees of the parts that add up, grade by grade, to the given ones.
/// A grade without a part is ignored.
inline void for_each_refinement(const Indices& grades, Indices left, const Run& run,
                                const std::function<void(const Indices&)>& visit) {
  Indices last(left.size());
  for (std::uint32_t part = 0; part < grades.size(); ++part) last[grades[part]] = part;
  Indices degrees(grades.size());
  const std::function<void(std::size_t)> fill = [&](std::size_t part) {
    if (part == grades.size()) {
      run.check();
      return visit(degrees);
    }
    const std::uint32_t all = left[grades[part]];
    for (std::uint32_t d = part == last[grades[part]] ? all : 0; d <= all; ++d) {
      degrees[part] = d;
      left[grades[part]] = all - d;
      fill(part + 1);
    }
    left[grades[part]] = all;
  };
  fill(0);
}

/// By Newton's identity, d times the character of the d-th symmetric power is the sum, over k, of
/// the k-th Adams operation times the power d - k. Brauer and Klimyk's rule takes those products on
/// highest weights alone, so the work is smaller than on all weights by the order of Weyl's group.
class SymmetricPowers {
 public:
  using Multiplicities = std::unordered_map<Dynkin, std::int64_t, DynkinHash>;

  /// From the weights of each summand.
  SymmetricPowers(RootSystem roots, std::vector<std::vector<Dynkin>> summands)
      : roots_{std::move(roots)}, summands_{std::move(summands)} {
    known_[Indices(summands_.size())][Dynkin{}] = 1;
  }

  /// The reference stays valid. @throws LimitError if a label or a multiplicity would overflow.
  const Multiplicities& of(const Indices& degrees, const Run& run) {
    if (const auto at = known_.find(degrees); at != known_.end()) return at->second;
    std::size_t cheapest = 0;
    std::uint64_t least = UINT64_MAX;
    std::uint64_t reach = 0;
    for (std::size_t f = 0; f < degrees.size(); ++f) {
      const std::uint64_t cost = degrees[f] * summands_[f].size();
      reach += cost;
      if (cost != 0 && cost < least) std::tie(cheapest, least) = std::pair{f, cost};
    }
    check_limit("the sum of the dimensions of the factors of an invariant", reach, 30'000);
    WeightSums sums;
    Indices lower = degrees;
    std::vector<Dynkin> steps(summands_[cheapest].size());
    while (lower[cheapest]-- > 0) {
      run.check();
      for (std::size_t j = 0; j < steps.size(); ++j)
        steps[j] = shifted(steps[j], summands_[cheapest][j]);
      for (const auto& [highest, count] : of(lower, run))
        for (const Dynkin& step : steps) {
          Dynkin next = shifted(highest, step);
          const int sign = roots_.straighten(next);
          if (sign != 0 && std::abs(sums[next] += sign * count) > INT64_MAX / 4)
            throw_limit("the number of covariants of one degree", INT64_MAX / 4);
        }
    }
    Multiplicities& found = known_[degrees];
    for (const auto& [highest, sum] : sums.entries)
      if (sum != 0) found[highest] = sum / degrees[cheapest];
    return found;
  }

  std::size_t invariants(const Indices& degrees, const Run& run) {
    const Multiplicities& all = of(degrees, run);
    return all.contains({}) ? static_cast<std::size_t>(all.at({})) : 0;
  }

 private:
  RootSystem roots_;
  std::vector<std::vector<Dynkin>> summands_;
  std::unordered_map<Indices, Multiplicities, RangeHash> known_;
};

}  // namespace invar::detail

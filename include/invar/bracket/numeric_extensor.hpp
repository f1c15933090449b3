#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include <invar/bracket/extensor.hpp>

// Joins and meets of subspaces that are given by numbers.
namespace invar {

/// An extensor with coordinates in a field. Its join and meet follow the same rules as those of
/// Extensor, and throw InputError in the same cases.
template <Field F>
class NumericExtensor {
 public:
  /// A point. @throws InputError unless it has from 1 to limits::points coordinates.
  NumericExtensor(const F& k, const std::vector<Element<F>>& point)
      : NumericExtensor{k, point.size(), 1} {
    if (point.empty()) throw InputError{"a point needs at least one coordinate"};
    detail::check_limit("the rank", rank_, limits::points);
    for (std::size_t i = 0; i < rank_; ++i) add(detail::point_bit(i), 1, point[i]);
  }

  /// The dimension of the space.
  [[nodiscard]] std::size_t rank() const { return rank_; }
  /// That of the subspace.
  [[nodiscard]] std::size_t step() const { return step_; }
  [[nodiscard]] bool is_zero() const { return sum_.empty(); }
  /// The Plücker coordinates, in lexicographic order; for step 0 and the rank there is one.
  [[nodiscard]] std::vector<Element<F>> coordinates() const {
    std::vector<Element<F>> all;
    detail::for_each_subset(detail::first_points(rank_), step_, [&](detail::PointSet set) {
      all.push_back(sum_.contains(set) ? sum_.at(set) : Element<F>{});
    });
    return all;
  }

  /// The span of two subspaces; zero if they meet.
  friend NumericExtensor join(const NumericExtensor& a, const NumericExtensor& b,
                              const Run& run = {}) {
    NumericExtensor result{a.k_, a.rank_, detail::join_step(a.step_, b.step_, a.common_rank(b))};
    for (const auto& [left, x] : a.sum_) {
      run.check();
      for (const auto& [right, y] : b.sum_)
        if (const int sign = detail::shuffle_sign(left, right))
          result.add(left | right, sign, a.k_.mul(x, y));
    }
    return result;
  }

  /// The intersection of two subspaces; zero unless they span the space.
  friend NumericExtensor meet(const NumericExtensor& a, const NumericExtensor& b,
                              const Run& run = {}) {
    NumericExtensor result{a.k_, a.rank_, detail::meet_step(a.step_, b.step_, a.common_rank(b))};
    for (const auto& [right, y] : b.sum_) {
      run.check();
      const detail::PointSet part = detail::first_points(a.rank_) ^ right;
      for (const auto& [left, x] : a.sum_)
        if ((left & part) == part)
          result.add(left ^ part,
                     detail::shuffle_sign(part, left ^ part) * detail::shuffle_sign(part, right),
                     a.k_.mul(x, y));
    }
    return result;
  }

 private:
  NumericExtensor(F k, std::size_t rank, std::size_t step)
      : k_{std::move(k)}, rank_{rank}, step_{step} {
    if (detail::binomial(rank, step) > limits::expansion)
      detail::throw_limit("the number of an extensor's coordinates", limits::expansion);
  }

  [[nodiscard]] std::size_t common_rank(const NumericExtensor& other) const {
    if (rank_ != other.rank_) throw InputError{"the extensors lie in spaces of different ranks"};
    detail::check_same_field(other.k_, k_, "the second extensor is");
    return rank_;
  }

  void add(detail::PointSet set, int sign, const Element<F>& x) {
    Element<F>& entry = sum_[set];
    entry = sign > 0 ? k_.add(entry, x) : k_.sub(entry, x);
    if (invar::is_zero(k_, entry)) sum_.erase(set);
  }

  F k_;
  std::size_t rank_;
  std::size_t step_;
  std::map<detail::PointSet, Element<F>> sum_;
};

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>

#include <optional>

#include <utility>
#include <vector>

#include <invar/group/reductive/group.hpp>
#include <invar/series/detail/cone_series.hpp>
#include <invar/series/detail/integrand.hpp>
#include <invar/series/detail/weight_table.hpp>

// The Molien-Weyl integral: a series from the integrands of all cosets.
namespace invar::detail {

/// The series of the covariants, with one variable for each label of a variable.
template <AlgebraicField F>
class WeylIntegral {
 public:
  WeylIntegral(const F& k, const WeightAction<F>& action, Indices labels, std::size_t budget,
               const Run& run, const RationalSeries::Numerator* numerator = nullptr)
      : k_{k},
        action_{without_idle_roots(action)},
        labels_{std::move(labels)},
        budget_{budget},
        run_{run},
        numerator_{numerator} {
    check_limit("the number of variables of a series", action.size, 2 * limits::matrix_size);
    next_prime();
  }

  [[nodiscard]] PoleBounds shape() const {
    PoleBounds result;
    for (const auto& entry : cosets_)
      ShapeSearch{entry.first.first, entry.first.second, run_}.raise(result, dimension_);
    // Invariant rings have a degree of at most 0 (Kempf, 1979).
    if (labels_.size() == action_.size && numerator_ == nullptr) result.excess = 0;
    return result;
  }

  /// For each degree in the box. @throws LimitError beyond the budget.
  std::vector<Integer> coefficients(const DegreeBox& box) {
    const std::size_t n = labels_.size();
    const Integer bound =
        binomial(n + static_cast<std::uint64_t>(total_of(box.sides)), n) * action_.size;
    for (Remainders result;; next_prime()) {
      std::vector<std::uint64_t> sum;
      const PrimeField<> k{p_};
      for (const auto& [coset, share] : cosets_) {
        WeightTable table{coset.first, coset.second, box, budget_};
        sum.resize(box.size());
        table.add_to(sum, k, share, run_);
      }
      result.add(p_, sum);
      if (result.modulus() > bound) return result.values();
    }
  }

  RationalSeries series() {
    const PoleBounds bounds = shape();
    const std::size_t blocks = *std::max_element(labels_.begin(), labels_.end()) + 1;
    if (blocks == 1) return single_series(bounds);
    DegreeBox box{Multidegree(blocks, bounds.excess + 1)};
    std::vector<Multidegree> factors;
    for (const auto& [direction, poles] : bounds.poles)
      for (const std::int64_t d : covering_degrees(poles, poles.at(1))) {
        factors.push_back(add_weights(Weights(blocks), Weights(blocks), direction, d));
        box.sides = add_weights(Weights(blocks), box.sides, factors.back());
      }
    std::vector<Integer> c = coefficients(box);
    for (const Multidegree& factor : factors)
      for (std::size_t at = c.size(); at-- > 0;) {
        if (at % 65536 == 0) run_.check();
        if (const auto from = box.before(box.degree(at), factor)) c[at] -= c[*from];
      }
    RationalSeries::Numerator top;
    for (std::size_t at = 0; at < c.size(); ++at)
      if (c[at] != 0) top[box.degree(at)] = c[at];
    return RationalSeries{blocks, std::move(top), std::move(factors)}.cancelled();
  }

 private:
  /// Where the table of a diagonal group is large, its cone is cheaper.
  std::vector<Integer> first_coefficients(std::int64_t length) {
    if (action_.is_diagonal() && !action_.diagonal.empty()) {
      const std::size_t budget = std::exchange(budget_, budget_ / 32);
      try {
        return coefficients({{length}});
      } catch (const LimitError&) {
        budget_ = budget;
      }
      try {
        return cone_coefficients(action_.diagonal, labels_.size(), static_cast<std::size_t>(length),
                                 run_);
      } catch (const LimitError&) {
        run_.check();
      }
    }
    return coefficients({{length}});
  }

  /// Needs only as many coefficients as the product of cyclotomic polynomials has.
  RationalSeries single_series(const PoleBounds& bounds) {
    const Poles poles = bounds.poles.empty() ? Poles{} : bounds.poles.begin()->second;
    std::map<std::uint64_t, std::int64_t> powers;  // of the 1 - t^d in that product
    std::int64_t length = bounds.excess + 1;
    for (const auto& [k, order] : poles) {
      length += static_cast<std::int64_t>(euler_phi(k) * order);
      for (const std::uint64_t d : divisors(k))
        powers[d] += moebius(k / d) * static_cast<std::int64_t>(order);
    }
    std::vector<Integer> c = first_coefficients(length);
    const auto apply = [&](int sign) {
      for (const auto& [d, times] : powers)
        for (std::int64_t i = 0; i < std::abs(times); ++i) {
          run_.check();
          (times * sign > 0 ? times_factor : over_factor)(c, d);
        }
    };
    apply(1);
    Poles left = poles;
    while (!c.empty() && c.back() == 0) c.pop_back();
    for (auto& [k, order] : left)
      for (; order > 0 && divide_by_cyclotomic(c, k); --order) {
        run_.check();
        for (const std::uint64_t d : divisors(k)) powers[d] -= moebius(k / d);
      }
    const std::vector<std::int64_t> degrees = covering_degrees(left, left[1]);
    c.resize(c.size() + degree_sum(degrees));
    apply(-1);
    return simplified(series_over(std::move(c), degrees, run_), run_);
  }

  void next_prime() {
    with_good_prime(
        k_, 1, run_,
        [&](const ResidueMap<F>& modulo) {
          const PrimeField<>& k = modulo.field;
          const WeightAction<PrimeField<>> image = reduced_action(modulo, action_);
          const std::vector<Residues> elements = finite_elements(k, image, run_);
          const Integrand integrand{k, image, labels_, numerator_};
          std::map<Coset, std::uint64_t> counts;
          for (const Residues& g : elements) ++counts[integrand.coset(g, run_)];
          cosets_.clear();
          for (const auto& [coset, count] : counts) {
            auto& entry = cosets_.emplace_back(std::pair{coset, moduli_of(image.diagonal)},
                                               k.mul(count, k.inv(elements.size())));
            drop_dependent_circles(entry.first.first, entry.first.second);
          }
          // An action without its lowering operators is known by its roots alone.
          dimension_ = labels_.size() - (image.lowering.size() == image.raising.size()
                                             ? orbit_dimension(k, image, labels_.size())
                                             : 0);
          p_ = k.characteristic();
        },
        p_);
  }

  const F& k_;
  WeightAction<F> action_;
  Indices labels_;
  std::size_t budget_;
  const Run& run_;
  const RationalSeries::Numerator* numerator_;
  std::uint64_t p_ = limits::prime;
  std::size_t dimension_ = 0;
  /// Each with its moduli, and its share of the group.
  std::vector<std::pair<std::pair<Coset, std::vector<std::int64_t>>, std::uint64_t>> cosets_;
};

}  // namespace invar::detail

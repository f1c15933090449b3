#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <unordered_set>
#include <utility>
#include <vector>

#include <invar/invariant/reductive/cone_series.hpp>
#include <invar/invariant/reductive/covariants.hpp>
#include <invar/invariant/reductive/weight_table.hpp>
#include <invar/invariant/shadow.hpp>
#include <invar/linear/square.hpp>

// The Molien-Weyl integral. On the coset of an element g, the Weyl factor is det(1 - g z) on the
// raising operators, which holds on every component of the group.
namespace invar::detail {

using Residues = MatrixOver<PrimeField<>>;

template <Field F>
WeightAction<PrimeField<>> reduced_action(const Shadow<F>& shadow, const WeightAction<F>& action) {
  WeightAction<PrimeField<>> image{action.size, action.diagonal};
  for (const MatrixOver<F>& x : action.raising) image.raising.push_back(shadow.matrix(x));
  for (const MatrixOver<F>& x : action.lowering) image.lowering.push_back(shadow.matrix(x));
  for (const MatrixOver<F>& g : action.finite) image.finite.push_back(shadow.matrix(g));
  return image;
}

/// The elements of the finite part, the identity first. Each later one is an earlier one times a
/// generator, which `origins` records.
inline std::vector<Residues> finite_elements(
    const PrimeField<>& k, const WeightAction<PrimeField<>>& action, const Run& run,
    std::vector<std::pair<std::size_t, std::size_t>>* origins = nullptr) {
  std::vector<Residues> all{identity_matrix(k, action.size)};
  std::unordered_set<std::vector<std::uint64_t>, RangeHash> seen;
  seen.emplace(all[0].entries().begin(), all[0].entries().end());
  for (std::size_t i = 0; i < all.size(); ++i) {
    run.check();
    if (i % 1024 == 1023)
      run.reserve(16.0 * static_cast<double>(all.size() * action.size * action.size));
    for (std::size_t j = 0; j < action.finite.size(); ++j) {
      Residues g = multiply(k, all[i], action.finite[j]);
      if (!seen.emplace(g.entries().begin(), g.entries().end()).second) continue;
      all.push_back(std::move(g));
      if (origins != nullptr) origins->emplace_back(i, j);
      check_limit("the order of the finite group", all.size(), limits::components);
    }
  }
  return all;
}

/// The rank of the Lie algebra at a random point of the first n variables, which is at most the
/// dimension of a general orbit.
inline std::size_t orbit_dimension(const PrimeField<>& k, const WeightAction<PrimeField<>>& action,
                                   std::size_t n) {
  Random random{0};
  Residues point(action.size, 1);
  for (std::size_t i = 0; i < n; ++i) point(i, 0) = random_element(k, random);
  Echelon<PrimeField<>> tangents{k, action.size};
  for (const Congruence& c : action.diagonal) {
    Residues v = point;
    for (std::size_t i = 0; i < n; ++i) v(i, 0) = k.mul(v(i, 0), k.from_int(c.weights[i]));
    if (c.modulus == 0) tangents.add_row(v.entries());
  }
  for (const auto* list : {&action.raising, &action.lowering})
    for (const Residues& x : *list) tangents.add_row(multiply(k, x, point).entries());
  return tangents.rank();
}

/// Builds the integrand of each coset.
class Integrand {
 public:
  /// The variables beyond the labels are the u of covariants. A numerator, by weight and degree,
  /// makes the integral that of a quotient of the polynomial ring.
  Integrand(const PrimeField<>& k, const WeightAction<PrimeField<>>& action, const Indices& labels,
            const RationalSeries::Numerator* numerator)
      : k_{k},
        action_{action},
        labels_{labels},
        moduli_{moduli_of(action.diagonal)},
        weights_{variable_weights(action.size, action.diagonal)},
        roots_{positive_roots(action)},
        none_(*std::max_element(labels.begin(), labels.end()) + 1),
        numerator_{numerator} {
    std::map<std::pair<std::uint32_t, Weights>, std::uint32_t> known;
    for (std::uint32_t i = 0; i < labels.size(); ++i) {
      const auto [entry, fresh] = known.try_emplace({labels[i], weights_[i]}, spaces_.size());
      (fresh ? spaces_.emplace_back() : spaces_[entry->second]).push_back(i);
      space_of_.push_back(entry->second);
    }
  }

  [[nodiscard]] Coset coset(const Residues& g, const Run& run) const {
    Coset result;
    add_factors(g, result);
    const Weights zero(moduli_.size());
    CosetNumerator& top = result.numerator;
    if (labels_.size() == action_.size) top[{zero, none_}] = 1;
    for (std::size_t i = labels_.size(); i < action_.size; ++i)
      add(top, weights_[i], none_, g(i, i));
    const Residues back = roots_.empty() ? g : *inverse(k_, g);
    std::vector<bool> done(roots_.size());
    for (std::size_t first = 0; first < roots_.size(); ++first) {
      if (done[first]) continue;
      Residues x = action_.raising[first];
      Weights sum = zero;
      for (std::size_t at = first; !done[at];) {
        done[at] = true;
        sum = add_weights(moduli_, sum, roots_[at]);
        x = multiply(k_, multiply(k_, g, x), back);
        const auto [i, j] = first_entry(x);
        at =
            static_cast<std::size_t>(std::find(roots_.begin(), roots_.end(),
                                               add_weights(moduli_, weights_[j], weights_[i], -1)) -
                                     roots_.begin());
      }
      const auto [i, j] = first_entry(x);
      const std::uint64_t c = negate(k_, k_.mul(x(i, j), k_.inv(action_.raising[first](i, j))));
      for (const auto& [place, value] : CosetNumerator{top})
        add(top, add_weights(moduli_, place.first, sum), none_, k_.mul(c, value));
      check_limit("the number of terms of the Weyl factor", top.size(), limits::components);
      run.check();
    }
    if (numerator_ == nullptr) return result;
    for (const auto& [place, value] : std::exchange(top, {}))
      for (const auto& [key, c] : *numerator_)
        add(top, add_weights(moduli_, place.first, key), {key.back()},
            k_.mul(value, from_integer(k_, c)));
    return result;
  }

 private:
  void add(CosetNumerator& top, const Weights& w, const Multidegree& d, std::uint64_t c) const {
    const auto at = top.try_emplace({w, d}, 0).first;
    at->second = k_.add(at->second, c);
    if (at->second == 0) top.erase(at);
  }

  /// One factor for each cycle of weight spaces.
  void add_factors(const Residues& g, Coset& coset) const {
    std::vector<bool> done(spaces_.size());
    for (std::size_t first = 0; first < spaces_.size(); ++first) {
      if (done[first]) continue;
      const Residues one = identity_matrix(k_, spaces_[first].size());
      Residues turn = one;
      CosetFactor factor{Weights(moduli_.size()), none_, {}};
      for (std::size_t at = first; !done[at];) {
        done[at] = true;
        const std::uint32_t i = spaces_[at][0];
        factor.weight = add_weights(moduli_, factor.weight, weights_[i]);
        ++factor.degree[labels_[i]];
        std::size_t j = 0;
        while (g(i, j) == 0) ++j;
        turn = multiply(k_, turn, columns_of(view(g).select(spaces_[at]), spaces_[space_of_[j]]));
        at = space_of_[j];
      }
      std::uint64_t order = 1;
      for (Residues h = turn; h != one; h = multiply(k_, h, turn)) ++order;
      coset.order = std::lcm(coset.order, order);
      const std::vector<std::uint64_t> c = characteristic_polynomial(k_, turn);
      factor.c = order == 1 ? std::vector{k_.from_int(-1)} : std::vector(c.rbegin() + 1, c.rend());
      coset.factors.insert(coset.factors.end(), order == 1 ? one.rows() : 1, factor);
    }
    std::sort(coset.factors.begin(), coset.factors.end());
  }

  const PrimeField<>& k_;
  const WeightAction<PrimeField<>>& action_;
  const Indices& labels_;
  std::vector<std::int64_t> moduli_;
  std::vector<Weights> weights_;
  std::vector<Weights> roots_;
  Multidegree none_;
  const RationalSeries::Numerator* numerator_;
  std::vector<Indices> spaces_;
  Indices space_of_;
};

/// The series of the covariants, with one variable for each label of a variable.
template <AlgebraicField F>
class WeylIntegral {
 public:
  WeylIntegral(const F& k, const WeightAction<F>& action, Indices labels, std::size_t budget,
               const Run& run, const RationalSeries::Numerator* numerator = nullptr)
      : k_{k},
        action_{action},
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
    for (const Multidegree& factor : factors) {
      run_.check();
      for (std::size_t at = c.size(); at-- > 0;)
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
    with_shadow(
        k_, 1, run_,
        [&](const Shadow<F>& shadow) {
          const PrimeField<>& k = shadow.field;
          const WeightAction<PrimeField<>> image = reduced_action(shadow, action_);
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
          dimension_ = labels_.size() - orbit_dimension(k, image, labels_.size());
          p_ = k.characteristic();
        },
        p_);
  }

  const F& k_;
  const WeightAction<F>& action_;
  Indices labels_;
  std::size_t budget_;
  const Run& run_;
  const RationalSeries::Numerator* numerator_;
  std::uint64_t p_ = limits::prime;
  std::size_t dimension_ = 0;
  /// Each with its moduli, and its share of the group.
  std::vector<std::pair<std::pair<Coset, std::vector<std::int64_t>>, std::uint64_t>> cosets_;
};

/// The series in one variable, unless the group has no known torus or the table passes the budget.
template <AlgebraicField F>
std::optional<RationalSeries> weyl_series(const Covariants<F>& space, std::size_t budget,
                                          const Run& run) {
  if (space.group.family) return {};
  try {
    return WeylIntegral<F>{space.group.field, space.joint, Indices(space.n), budget, run}.series();
  } catch (const LimitError&) {
    return {};
  }
}

}  // namespace invar::detail

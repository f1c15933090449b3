#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/group/detail/weight_action.hpp>
#include <invar/poly/series_form.hpp>

// The integral over one coset of a diagonal group: the part without z of a rational function.
namespace invar::detail {

/// The denominator 1 + c[0] q + c[1] q^2 + ..., where q = t^degree z^weight.
struct CosetFactor {
  Weights weight;
  Multidegree degree;
  std::vector<std::uint64_t> c;
  friend bool operator==(const CosetFactor&, const CosetFactor&) = default;
  friend bool operator<(const CosetFactor& a,
                        const CosetFactor& b) {  // libc++ 16 has no <=> for vectors
    return std::tie(a.weight, a.degree, a.c) < std::tie(b.weight, b.degree, b.c);
  }
};

/// Coefficients modulo a prime, by weight and degree.
using CosetNumerator = std::map<std::pair<Weights, Multidegree>, std::uint64_t>;

struct Coset {
  std::vector<CosetFactor> factors;
  CosetNumerator numerator;
  /// The roots of the factors are roots of unity whose orders divide this.
  std::uint64_t order = 1;
  friend bool operator==(const Coset&, const Coset&) = default;
  friend bool operator<(const Coset& a, const Coset& b) {
    return std::tie(a.factors, a.numerator, a.order) < std::tie(b.factors, b.numerator, b.order);
  }
};

/// Drops the circles whose weights depend on those of earlier ones, and the terms that they
/// exclude.
inline void drop_dependent_circles(Coset& coset, std::vector<std::int64_t>& moduli) {
  const auto circles = static_cast<std::size_t>(std::count(moduli.begin(), moduli.end(), 0));
  const auto torus_part = [&](const Weights& w) {
    return std::vector<Rational>(w.begin(), w.begin() + static_cast<std::ptrdiff_t>(circles));
  };
  Echelon<Rationals> span{{}, circles};
  for (const CosetFactor& f : coset.factors) span.add_row(torus_part(f.weight));
  const Indices& dropped = span.free_columns();
  if (dropped.empty()) return;
  const auto shortened = [&](Weights w) {
    for (std::size_t i = dropped.size(); i-- > 0;) w.erase(w.begin() + dropped[i]);
    return w;
  };
  CosetNumerator kept;
  for (const auto& [place, c] : coset.numerator)
    if (span.contains(torus_part(place.first))) kept[{shortened(place.first), place.second}] = c;
  coset.numerator = std::move(kept);
  for (CosetFactor& f : coset.factors) f.weight = shortened(f.weight);
  moduli = shortened(moduli);
}

/// Bounds on the result: its poles along each primitive multidegree, and its degree as a rational
/// function.
struct PoleBounds {
  std::map<Multidegree, Poles> poles;
  std::int64_t excess = 0;
};

/// The poles come from the extreme rays of the cone of monomials of weight zero. By Brion's
/// theorem, the degree is at most that of a vertex of the polyhedron of a term's weight.
class ShapeSearch {
 public:
  ShapeSearch(const Coset& coset, const std::vector<std::int64_t>& moduli, const Run& run)
      : coset_{coset},
        moduli_{moduli},
        rank_{static_cast<std::size_t>(std::count(moduli.begin(), moduli.end(), 0))},
        run_{run} {
    for (const CosetFactor& f : coset.factors) {
      if (types_.empty() || types_.back()->weight != f.weight ||
          types_.back()->degree != f.degree) {
        types_.push_back(&f);
        counts_.push_back(0);
      }
      counts_.back() += f.c.size();
    }
    if (binomial(types_.size(), rank_) > limits::components)
      throw_limit("the number of bases among the weights", limits::components);
  }

  /// No pole has an order beyond `dimension`.
  void raise(PoleBounds& shape, std::size_t dimension) {
    dimension_ = std::min(dimension,
                          std::accumulate(counts_.begin(), counts_.end(), std::size_t{0}) - rank_);
    choose(0);
    for (const auto& [direction, poles] : shape_.poles)
      for (const auto& [k, order] : poles) {
        std::size_t& known = shape.poles[direction][k];
        known = std::max(known, std::min(order, dimension_));
      }
    shape.excess = std::max(shape.excess, shape_.excess);
  }

 private:
  void choose(std::uint32_t from) {
    if (basis_.size() == rank_) return visit();
    for (std::uint32_t i = from; i < types_.size(); ++i) {
      basis_.push_back(i);
      choose(i + 1);
      basis_.pop_back();
    }
  }

  void visit() {
    run_.check();
    Matrix<Rational> a(rank_, rank_);
    for (std::size_t i = 0; i < rank_; ++i)
      for (std::size_t j = 0; j < rank_; ++j) a(i, j) = -types_[basis_[j]]->weight[i];
    const auto back = inverse(Rationals{}, a);
    if (!back) return;
    Integer common = 1;
    for (const Rational& q : back->entries()) common = lcm(common, denominator(q));
    std::vector<std::int64_t> scaled;
    for (const Rational& q : back->entries())
      scaled.push_back(small(numerator(Rational{q * common})));
    const std::int64_t scale = small(common);
    Weights x(rank_);
    const auto cancels = [&](const Weights& w) {  // x/scale of the basis makes up for w
      for (std::size_t i = 0; i < rank_; ++i) {
        SignedWide sum = 0;
        for (std::size_t j = 0; j < rank_; ++j) sum += SignedWide{scaled[i * rank_ + j]} * w[j];
        if (sum < 0) return false;
        if (sum > limits::degree) throw_limit("the degree of a pole", limits::degree);
        x[i] = static_cast<std::int64_t>(sum);
      }
      return true;
    };
    for (std::uint32_t j = 0; j < types_.size(); ++j) {
      if (!cancels(types_[j]->weight)) continue;
      std::map<std::uint32_t, std::int64_t> ray{{j, scale}};
      for (std::size_t i = 0; i < rank_; ++i)
        if (x[i] != 0) ray[basis_[i]] = x[i];
      add_ray(std::move(ray));
    }
    for (const auto& term : coset_.numerator) {
      if (!cancels(term.first.first)) continue;
      std::int64_t degree = 0;
      for (std::size_t i = 0; i < rank_; ++i) degree += x[i] * total_of(types_[basis_[i]]->degree);
      shape_.excess = std::max(shape_.excess, total_of(term.first.second) + degree / scale);
    }
  }

  static std::int64_t small(const Integer& n) {
    if (abs(n) > limits::degree) throw_limit("the degree of a pole", limits::degree);
    return n.convert_to<std::int64_t>();
  }

  void add_ray(std::map<std::uint32_t, std::int64_t> ray) {
    std::int64_t divisor = 0;
    for (const auto& entry : ray) divisor = std::gcd(divisor, entry.second);
    for (auto& entry : ray) entry.second /= divisor;
    if (!rays_.insert(ray).second) return;
    Weights residues(moduli_.size());
    Multidegree degree(types_[0]->degree.size());
    std::size_t count = 1;
    for (const auto& [type, times] : ray) {
      residues = add_weights(moduli_, residues, types_[type]->weight, times);
      degree = add_weights(Weights(degree.size()), degree, types_[type]->degree, times);
      count = std::min(count * counts_[type], dimension_);
    }
    std::int64_t period = 1;
    for (std::size_t i = rank_; i < moduli_.size(); ++i)
      period = small(std::lcm(period, moduli_[i] / std::gcd(moduli_[i], residues[i])));
    std::int64_t length = 0;
    for (const std::int64_t d : degree) length = std::gcd(length, d);
    for (std::int64_t& d : degree) d /= length;
    const auto top = static_cast<std::uint64_t>(small(Integer{length} * period * coset_.order));
    for (const std::uint64_t k : divisors(top)) shape_.poles[degree][k] += count;
  }

  const Coset& coset_;
  const std::vector<std::int64_t>& moduli_;
  std::size_t rank_;
  const Run& run_;
  std::size_t dimension_ = 0;
  std::vector<const CosetFactor*> types_;
  std::vector<std::size_t> counts_;
  Indices basis_;
  std::set<std::map<std::uint32_t, std::int64_t>> rays_;
  PoleBounds shape_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/bracket/coordinates.hpp>
#include <invar/field/detail/primes.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/poly/detail/watched_field.hpp>

// Comparing incidence conditions. Modulo its syzygies the bracket ring has unique factorisation,
// and each bracket is a prime, so every condition is a product of brackets and of one core.
namespace invar {

/// f = (the product of `brackets`) * core, where no bracket divides the core.
template <std::size_t D = dynamic>
struct BracketFactors {
  Tableau brackets;           ///< Each as often as it divides.
  BracketPolynomial<D> core;  ///< Straightened.
};

/// How the conditions f = 0 and g = 0 relate where none of the brackets in `nondegenerate`
/// vanishes.
struct IncidenceComparison {
  bool implies = false;  ///< f = 0 implies g = 0.
  bool implied = false;  ///< g = 0 implies f = 0.
  /// Brackets that divide f or g.
  std::vector<Bracket> nondegenerate = {};
  /// If set, left * f = scale * right * g exactly, and the factors that f and g share do not
  /// matter. Otherwise the two answers come from a random line modulo a prime near 2^62.
  std::optional<Rational> scale = {};
  Tableau left = {};   ///< The brackets that g has and f lacks, if `scale` is set.
  Tableau right = {};  ///< Those that f has and g lacks.

  /// Whether each implies the other.
  [[nodiscard]] bool equivalent() const { return implies && implied; }
};

namespace detail {

/// The sum with point p renamed to images[p].
inline BracketSum renamed_points(const BracketSum& sum, const Bracket& images) {
  BracketSum result;
  for (const auto& [old, c] : sum) {
    TableauRows rows;
    int sign = 1;
    for (const PointSet row : old) {
      Bracket points = points_of(row);
      for (std::uint32_t& point : points) point = images[point];
      const auto sorted = sorted_points(points, images.size());
      rows.push_back(sorted.first);
      sign *= sorted.second;
    }
    add_tableau(result, std::move(rows), sign * c);
  }
  return result;
}

/// The quotient by a bracket, if there is one. Renaming makes the bracket the least of all, which
/// divides a combination of standard tableaux only if it is a row of each.
inline std::optional<BracketSum> bracket_quotient(const BracketSum& sum, PointSet bracket,
                                                  std::size_t points, const Run& run) {
  Bracket old = points_of(bracket);
  for (const std::uint32_t point : points_of(first_points(points) ^ bracket)) old.push_back(point);
  Bracket fresh(points);
  for (std::uint32_t i = 0; i < points; ++i) fresh[old[i]] = i;
  BracketSum quotient;
  for (const auto& [rows, c] : straightened(renamed_points(sum, fresh), run)) {
    if (rows.empty() || rows[0] != first_points(size_of(bracket))) return {};
    quotient.emplace(TableauRows(rows.begin() + 1, rows.end()), c);
  }
  return straightened(renamed_points(quotient, old), run);
}

/// Values of bracket polynomials on random points, modulo a random large prime.
class BracketSampler {
 public:
  BracketSampler(std::size_t points, std::size_t rank, std::uint64_t seed)
      : random_{seed},
        k_{Primes{limits::prime - random_.below(limits::prime / 2)}.next()},
        points_{points},
        rank_{rank} {}

  /// True wherever the bracket divides the sum, and seldom elsewhere.
  bool vanishes_with(const BracketSum& sum, PointSet bracket, const Run& run) {
    Matrix<std::uint64_t> m = random_points();
    const Bracket rows = points_of(bracket);
    std::fill_n(&m(rows[0], 0), rank_, 0);
    for (std::size_t i = 1; i < rank_; ++i) add_multiple(m.row(rows[0]), m.row(rows[i]));
    return bracket_value(k_, sum, m, run) == 0;
  }

  /// Whether g vanishes at all zeros of f on a random line in the space of all coordinates.
  bool zeros_contained(const BracketSum& f, const BracketSum& g, const Run& run) {
    if (f.empty() || g.empty()) return g.empty();
    const Matrix<std::uint64_t> start = random_points();
    const Matrix<std::uint64_t> direction = random_points();
    const std::vector<std::uint64_t> a = on_line(f, start, direction, run);
    const std::vector<std::uint64_t> b = on_line(g, start, direction, run);
    if (a.empty()) return b.empty();
    return a.size() == 1 ||
           Univariate<WatchedField<PrimeField<>>>{{k_, run}}.power_mod(b, a.size(), a).empty();
  }

 private:
  Matrix<std::uint64_t> random_points() {
    Matrix<std::uint64_t> m(points_, rank_);
    for (std::uint64_t& x : m.entries()) x = random_element(k_, random_);
    return m;
  }

  void add_multiple(std::span<std::uint64_t> to, std::span<const std::uint64_t> from) {
    const std::uint64_t c = random_element(k_, random_);
    for (std::size_t j = 0; j < to.size(); ++j) to[j] = k_.add(to[j], k_.mul(c, from[j]));
  }

  /// By Newton's interpolation at t = 0, 1, 2, ...
  [[nodiscard]] std::vector<std::uint64_t> on_line(const BracketSum& sum, Matrix<std::uint64_t> m,
                                                   const Matrix<std::uint64_t>& direction,
                                                   const Run& run) const {
    const Univariate<PrimeField<>> ring{k_};
    std::vector<std::uint64_t> result;
    std::vector<std::uint64_t> nodes = ring.one();
    for (std::uint64_t t = 0; t <= rank_ * sum.begin()->first.size(); ++t) {
      run.check();
      const std::uint64_t gap = k_.sub(bracket_value(k_, sum, m, run), ring.evaluate(result, t));
      if (gap != 0)
        result = ring.add(result, ring.scale(nodes, k_.mul(gap, k_.inv(ring.evaluate(nodes, t)))));
      nodes = ring.mul(nodes, {negate(k_, t), 1});
      for (std::size_t i = 0; i < m.entries().size(); ++i)
        m.entries()[i] = k_.add(m.entries()[i], direction.entries()[i]);
    }
    return result;
  }

  Random random_;
  PrimeField<> k_;
  std::size_t points_;
  std::size_t rank_;
};

/// The points that occur in every term; a bracket that divides the sum has no others.
inline PointSet common_points(const BracketSum& sum) {
  PointSet common = sum.empty() ? 0 : ~PointSet{0};
  for (const auto& term : sum) {
    PointSet own = 0;
    for (const PointSet row : term.first) own |= row;
    common &= own;
  }
  return common;
}

}  // namespace detail

/// Finds all brackets that divide f, also those that its terms do not show. Zero has none.
template <std::size_t D>
[[nodiscard]] BracketFactors<D> factor_brackets(const BracketPolynomial<D>& f,
                                                const Run& run = {}) {
  const BracketRing<D>& ring = f.ring();
  detail::BracketSum core = detail::straightened(detail::bracket_sum(f), run);
  detail::BracketSampler sampler{ring.point_count(), ring.rank(), run.seed};
  const detail::PointSet candidates = detail::common_points(core);
  if (detail::binomial(detail::size_of(candidates), ring.rank()) > limits::expansion)
    detail::throw_limit("the number of brackets to try as factors", limits::expansion);
  Tableau brackets;
  detail::for_each_subset(candidates, ring.rank(), [&](detail::PointSet bracket) {
    while (sampler.vanishes_with(core, bracket, run)) {
      auto quotient = detail::bracket_quotient(core, bracket, ring.point_count(), run);
      if (!quotient) return;
      core = std::move(*quotient);
      brackets.push_back(detail::points_of(bracket));
    }
  });
  return {std::move(brackets), detail::make_brackets(ring, std::move(core))};
}

/// Decides whether f = 0 and g = 0 say the same of complex points in general position, and names
/// the brackets that must not vanish. @throws InputError if the rings differ.
template <std::size_t D>
[[nodiscard]] IncidenceComparison compare_incidences(const BracketPolynomial<D>& f,
                                                     const BracketPolynomial<D>& g,
                                                     const Run& run = {}) {
  detail::check_same_ring(f.ring(), g.ring());
  const BracketFactors<D> a = factor_brackets(f, run);
  const BracketFactors<D> b = factor_brackets(g, run);
  const detail::BracketSum& p = detail::bracket_sum(a.core);
  const detail::BracketSum& q = detail::bracket_sum(b.core);
  const auto surplus = [](const Tableau& more, const Tableau& less) {
    Tableau rows;
    std::set_difference(more.begin(), more.end(), less.begin(), less.end(),
                        std::back_inserter(rows));
    return rows;
  };
  IncidenceComparison result;
  const Rational scale =
      p.empty() || q.empty() ? Rational{1} : p.begin()->second / q.begin()->second;
  std::vector<Bracket>& needed = result.nondegenerate;
  if (a.core == b.core * scale) {
    result = {
        true, true, {}, scale, surplus(b.brackets, a.brackets), surplus(a.brackets, b.brackets)};
    std::merge(result.left.begin(), result.left.end(), result.right.begin(), result.right.end(),
               std::back_inserter(needed));
  } else {
    detail::BracketSampler sampler{f.ring().point_count(), f.ring().rank(), run.seed};
    result.implies = sampler.zeros_contained(p, q, run);
    result.implied = sampler.zeros_contained(q, p, run);
    std::merge(a.brackets.begin(), a.brackets.end(), b.brackets.begin(), b.brackets.end(),
               std::back_inserter(needed));
  }
  needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
  return result;
}

}  // namespace invar

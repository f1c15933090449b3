#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/group/detail/real_form.hpp>

// Exact linear algebra on sparse polynomials, and the monomials of one weight.
namespace invar::detail {

/// Polynomials in echelon form, each with a companion that undergoes the same operations.
template <Field F>
class PolynomialSpan {
 public:
  using Poly = WorkPolynomial<F>;

  explicit PolynomialSpan(const Run& run) : run_{run} {}

  /// Returns the companion of the combination that vanishes, if f brings nothing new.
  std::optional<Poly> add(Poly f, Poly companion) {
    while (!f.is_zero()) {
      run_.check();
      const auto at = rows_.find(f.leading_monomial());
      if (at == rows_.end()) {
        const Monomial<> lead = f.leading_monomial();
        rows_.emplace(lead, std::pair{std::move(f), std::move(companion)});
        return {};
      }
      const auto& [row, mate] = at->second;
      const Element<F> c =
          negate(f.field(),
                 f.field().mul(f.leading_coefficient(), f.field().inv(row.leading_coefficient())));
      f += row.scaled(c);
      companion += mate.scaled(c);
    }
    return companion;
  }
  bool enlarges(const Poly& f) { return !add(f, f.ring().zero()); }

 private:
  const Run& run_;
  std::unordered_map<Monomial<>, std::pair<Poly, Poly>, RangeHash> rows_;
};

/// The combinations of the basis that a linear map sends to zero.
template <Field F, class Map>
WorkPolynomials<F> kernel_of(const WorkPolynomials<F>& basis, const Map& map, const Run& run) {
  PolynomialSpan<F> images{run};
  WorkPolynomials<F> kept;
  for (std::size_t i = basis.size(); i-- > 0;) {
    run.check();
    if (auto f = images.add(map(basis[i]), basis[i])) kept.push_back(std::move(*f));
  }
  std::reverse(kept.begin(), kept.end());
  return kept;
}

/// The derivative of f along the vector field X x.
template <Field F>
WorkPolynomial<F> derivation(const LieOperator<F>& x, const WorkPolynomial<F>& f) {
  const F& k = f.field();
  std::vector<Term<DynamicRing<F>>> terms;
  for (const auto& [place, c] : x)
    for (const auto& term : f.terms()) {
      if (term.monomial[place.first] == 0) continue;
      auto& next = terms.emplace_back(term);
      next.coefficient =
          k.mul(term.coefficient, k.mul(c, k.from_int(next.monomial[place.first]--)));
      ++next.monomial[place.second];
    }
  return {f.ring(), std::move(terms)};
}

/// Lists the monomials of a degree and a weight, in the first n variables.
class WeightedMonomials {
 public:
  WeightedMonomials(const std::vector<Congruence>& diagonal, std::size_t n, const Run& run)
      : diagonal_{diagonal},
        n_{n},
        run_{run},
        least_(n + 1, Weights(diagonal.size(), limits::weight)),
        most_(n + 1, Weights(diagonal.size(), -limits::weight)) {
    for (std::size_t i = n; i-- > 0;)
      for (std::size_t r = 0; r < diagonal.size(); ++r) {
        least_[i][r] = std::min(least_[i + 1][r], diagonal[r].weights[i]);
        most_[i][r] = std::max(most_[i + 1][r], diagonal[r].weights[i]);
      }
  }

  /// Appends the multiples of `start` by this degree that have weight zero.
  void extend(Monomial<> start, Exponent degree, std::vector<Monomial<>>& found) {
    weight_ = monomial_weight(diagonal_, start);
    descend(start, 0, degree, found);
  }

 private:
  void descend(Monomial<>& m, std::size_t i, std::int64_t left, std::vector<Monomial<>>& found) {
    if (++steps_ % (1U << 16) == 0) {
      run_.check();
      run_.reserve(static_cast<double>(found.size() * (200 + 8 * n_)), "ask for a lower degree");
    }
    for (std::size_t r = 0; r < diagonal_.size(); ++r)
      if (const std::int64_t modulus = diagonal_[r].modulus;
          modulus != 0
              ? left == 0 && weight_[r] % modulus != 0
              : weight_[r] + left * least_[i][r] > 0 || weight_[r] + left * most_[i][r] < 0)
        return;
    if (left == 0) return found.push_back(m);
    for (std::int64_t e = left; e >= (i + 1 == n_ ? left : 0); --e) {
      m[i] = static_cast<Exponent>(e);
      for (std::size_t r = 0; r < diagonal_.size(); ++r) weight_[r] += e * diagonal_[r].weights[i];
      descend(m, i + 1, left - e, found);
      for (std::size_t r = 0; r < diagonal_.size(); ++r) weight_[r] -= e * diagonal_[r].weights[i];
    }
    m[i] = 0;
  }

  const std::vector<Congruence>& diagonal_;
  std::size_t n_;
  const Run& run_;
  std::vector<Weights> least_, most_;  // over the variables from each one on
  Weights weight_;
  std::uint64_t steps_ = 0;
};

}  // namespace invar::detail

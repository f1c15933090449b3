#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numbers>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/invariant/detail/chains/exact.hpp>
#include <invar/poly/operations.hpp>

// The polynomial of a chain, and about how long it is.
namespace invar::detail {

/// The monomials of weight zero among those of a multidegree, by the local limit theorem. In
/// real coordinates, only some reflections thin them out.
inline double expected_terms(const ChainSupply& supply, const Chain& chain, bool real) {
  const ChainGroup& group = supply.group;
  Indices degrees(supply.weights.size());
  for (const Link& link : chain.links) ++degrees[link.summand];
  const std::size_t rank = supply.summands.roots.rank();
  Matrix<double> spread(rank, rank);
  Matrix<double> cartan(rank, rank);
  double monomials = 1;
  for (std::size_t f = 0; f < degrees.size(); ++f) {
    const auto n = static_cast<double>(supply.weights[f].size());
    for (double i = 1; i <= degrees[f]; ++i) monomials *= (n - 1 + i) / i;
    const double factor = degrees[f] * (degrees[f] + n) / (n * (n + 1));
    for (std::size_t at = 0; factor != 0 && at < rank * rank; ++at)
      for (const Dynkin& weight : supply.weights[f])
        spread.entries()[at] += factor * weight[at / rank] * weight[at % rank];
  }
  for (std::size_t i = 0; i < rank; ++i)
    std::copy_n(supply.summands.roots.simple(i).begin(), rank, cartan.row(i).begin());
  // No leading minor of either matrix is negative, so both are triangulated without exchanges.
  double share = 1;
  for (std::size_t i = 0; i < rank; ++i) {
    if (spread(i, i) < 1e-9) continue;  // a factor of the group that these summands do not feel
    share *= cartan(i, i) / std::sqrt(2 * std::numbers::pi * spread(i, i));
    for (Matrix<double>* m : {&spread, &cartan})
      for (std::size_t r = i + 1; r < rank; ++r)
        for (std::size_t c = rank; c-- > i;) (*m)(r, c) -= (*m)(r, i) / (*m)(i, i) * (*m)(i, c);
  }
  if (real) share = std::max(share, std::exp2(-2.0 * static_cast<double>(rank)));
  const double terms = std::ceil(monomials * std::min(share, 1.0));
  if (group.matrix_size != 0)
    return std::min(terms, std::pow(group.matrix_size, static_cast<double>(chain.links.size())));
  return terms * static_cast<double>(std::clamp<std::size_t>(group.elements.size(), 1, 8));
}

/// A polynomial with whole coefficients that takes multiples of others by a variable.
class GrowingSum {
 public:
  explicit GrowingSum(std::size_t variables) : n_{variables} {}

  void add_one() { coefficients_[place(std::vector<std::uint16_t>(n_).data(), 0)] += 1; }

  void add(const GrowingSum& f, std::uint32_t variable, const Integer& factor) {
    std::vector<std::uint16_t> monomial(n_);
    for (std::size_t t = 0; t < f.size(); ++t) {
      if (f.coefficients_[t] == 0) continue;
      std::copy_n(&f.exponents_[t * n_], n_, monomial.begin());
      ++monomial[variable];
      Integer& sum = coefficients_[place(monomial.data(), f.hashes_[t] + mix(variable + 1))];
      mpz_addmul(sum.backend().data(), f.coefficients_[t].backend().data(),
                 factor.backend().data());
    }
  }

  [[nodiscard]] std::size_t size() const { return hashes_.size(); }

  [[nodiscard]] WorkPolynomial<Rationals> times(Rational factor, const Run& run) const {
    Integer content = 0;
    for (const Integer& c : coefficients_) content = gcd(content, c);
    factor *= content;
    std::vector<Term<DynamicRing<Rationals>>> terms;
    for (std::size_t t = 0; t < size(); ++t)
      if (coefficients_[t] != 0)
        terms.push_back(
            {Monomial<>{Exponents{Indices(&exponents_[t * n_], &exponents_[t * n_] + n_)}},
             factor * Integer{coefficients_[t] / content}});
    return {DynamicRing<Rationals>{n_}, std::move(terms), run};
  }

 private:
  std::size_t place(const std::uint16_t* monomial, std::uint64_t hash) {
    if (2 * size() >= slots_.size()) {
      slots_.assign(std::max<std::size_t>(4 * slots_.size(), 16), 0);
      for (std::size_t t = 0; t < size(); ++t)
        slot(&exponents_[t * n_], hashes_[t]) = static_cast<std::uint32_t>(t + 1);
    }
    std::uint32_t& entry = slot(monomial, hash);
    if (entry == 0) {
      exponents_.insert(exponents_.end(), monomial, monomial + n_);
      hashes_.push_back(hash);
      coefficients_.emplace_back();
      entry = static_cast<std::uint32_t>(size());
    }
    return entry - 1;
  }

  std::uint32_t& slot(const std::uint16_t* monomial, std::uint64_t hash) {
    for (std::size_t at = hash >> 20;; ++at)
      if (std::uint32_t& entry = slots_[at & (slots_.size() - 1)];
          entry == 0 || (hashes_[entry - 1] == hash &&
                         std::equal(monomial, monomial + n_, &exponents_[(entry - 1) * n_])))
        return entry;
  }

  std::size_t n_;
  std::vector<std::uint16_t> exponents_;
  std::vector<std::uint64_t> hashes_;  // additive
  std::vector<Integer> coefficients_;
  Indices slots_;  // 1 + the number of a term, or 0
};

/// The factors of the products of a component and a variable.
using LinkRow = std::map<std::pair<std::uint32_t, std::uint32_t>, Rational>;

/// One for each component of the image, in coprime whole numbers. Their factor goes into `scale`.
inline std::vector<LinkRow> whole_rows(const ExactLink& link, Rational& scale) {
  std::vector<LinkRow> rows;
  Integer above = 0;
  Integer below = 1;
  for (const auto& products : link.coupling->rows) {
    LinkRow& row = rows.emplace_back();
    for (const auto& [a, b, weight] : products)
      for (const auto& [variable, c] : (*link.forms)[b]) row[{a, variable}] += weight * c;
    std::erase_if(row, [](const auto& entry) { return entry.second == 0; });
    for (const auto& entry : row) {
      above = gcd(above, numerator(entry.second));
      below = lcm(below, denominator(entry.second));
    }
  }
  for (LinkRow& row : rows)
    for (auto& entry : row) entry.second *= Rational{below, above};
  scale *= link.scale * Rational{above, below};
  return rows;
}

/// In the user's coordinates, and for an equivariant linear in the u.
inline WorkPolynomial<Rationals> expanded(ExactLinks& links, const Chain& chain, const Run& run) {
  const ChainGroup& group = links.supply->group;
  const std::size_t n = group.action.size;
  std::vector<GrowingSum> covariant(1, GrowingSum{n});
  covariant[0].add_one();
  Rational scale = Rational{1} / std::max<std::size_t>(group.elements.size(), 1);
  for (const ExactLink& link : links.of(chain, run)) {
    const std::vector<LinkRow> rows = whole_rows(link, scale);
    std::size_t terms = 0;
    for (const GrowingSum& f : covariant) terms += f.size();
    run.reserve(static_cast<double>(terms) * static_cast<double>(400 + 8 * n),
                "--compact needs no expansion");
    std::vector<GrowingSum> next(rows.size(), GrowingSum{n});
    parallel_for(terms > 3000 ? run.thread_count() : 1, rows.size(), [&](std::size_t r) {
      for (const auto& [place, c] : rows[r]) {
        run.check();
        next[r].add(covariant[place.first], place.second, numerator(c));
      }
    });
    covariant = std::move(next);
  }
  WorkPolynomial<Rationals> f = covariant[0].times(scale, run);
  if (!group.elements.empty()) {
    const WorkPolynomial<Rationals> one = std::exchange(f, f.ring().zero());
    for (const Matrix<Rational>& g : group.elements) f += act(one, g, run);
  }
  if (group.is_complex) f = (f + conjugate(*group.form, f) * (chain.imaginary ? -1 : 1)) / 2;
  return group.form ? substitute_gaussian(f, group.form->frame, run).at(0) : f;
}

}  // namespace invar::detail

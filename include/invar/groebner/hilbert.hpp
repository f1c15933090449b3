#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/poly/operations.hpp>

// What the leading monomials of a basis tell about the quotient ring. For a truncated basis the
// answers describe the ideal of the leading monomials found.
namespace invar {
namespace detail {

/// The series of the standard grading as N/(1 - t)^d in lowest terms, seen from t = 1: the Taylor
/// coefficients of N there, in powers of 1 - t, up to the d-th.
inline std::vector<Integer> principal_part(const RationalSeries& series, const Run& run) {
  std::vector<Integer> taylor;
  for (std::uint64_t j = 0; j <= series.denominator().size(); ++j) {
    Integer sum = 0;
    for (const auto& [degree, value] : series.numerator()) {
      run.check();
      sum += value * binomial(static_cast<std::uint64_t>(degree[0]), j);
    }
    if (sum != 0 || !taylor.empty()) taylor.push_back(j % 2 == 0 ? sum : -sum);
  }
  return taylor;
}

inline void collect_covers(const MonomialIdeal& ideal, std::vector<std::size_t>& cover,
                           std::vector<bool> barred, std::vector<std::vector<std::size_t>>& found,
                           const Run& run) {
  run.check();
  const std::vector<Exponent>* missed = nullptr;
  std::set<std::size_t> needed;  // the variables of the cover that alone meet some generator
  for (const std::vector<Exponent>& m : ideal) {
    const auto meets = [&](std::size_t i) { return m[i] != 0; };
    const auto count = std::count_if(cover.begin(), cover.end(), meets);
    if (count == 0 && missed == nullptr) missed = &m;
    if (count == 1) needed.insert(*std::find_if(cover.begin(), cover.end(), meets));
  }
  if (needed.size() < cover.size()) return;
  if (missed == nullptr) {
    check_limit("the number of independent sets", found.size(), limits::series_terms);
    found.push_back(other_variables(cover, barred.size()));
    return;
  }
  for (std::size_t i = 0; i < barred.size(); ++i) {
    if ((*missed)[i] == 0 || barred[i]) continue;
    cover.push_back(i);
    collect_covers(ideal, cover, barred, found, run);
    cover.pop_back();
    barred[i] = true;
  }
}

/// @pre The ideal is not the unit ideal.
template <Ring R>
std::vector<std::size_t> largest_independent_set(const GroebnerBasis<R>& basis, const Run& run) {
  return other_variables(smallest_cover(monomial_radical(leading_ideal(basis), run), run),
                         basis.ring.variable_count());
}

}  // namespace detail

/// The series that counts the standard monomials, over one factor 1 - t^deg(x) for each variable.
/// It is the Hilbert series of the quotient ring if the ideal is homogeneous for the grading.
/// @throws InputError unless the grading is positive.
template <Ring R>
[[nodiscard]] RationalSeries hilbert_series(const GroebnerBasis<R>& basis, const Grading& grading,
                                            const Run& run = {}) {
  detail::check_count(grading.variable_count(), basis.ring.variable_count(), "weights");
  return detail::monomial_series(detail::leading_ideal(basis), grading, run);
}

/// The same in the standard grading.
template <Ring R>
[[nodiscard]] RationalSeries hilbert_series(const GroebnerBasis<R>& basis, const Run& run = {}) {
  return hilbert_series(basis, Grading::standard(basis.ring.variable_count()), run);
}

/// The polynomial in k that counts the standard monomials of each large degree k, by its
/// coefficients from k^0. It has none in dimension 0.
template <Ring R>
[[nodiscard]] std::vector<Rational> hilbert_polynomial(const GroebnerBasis<R>& basis,
                                                       const Run& run = {}) {
  const std::vector<Integer> taylor = detail::principal_part(hilbert_series(basis, run), run);
  std::vector<Rational> sum;
  std::vector<Rational> count{1};  // the coefficient of t^k in 1/(1 - t)^j
  for (std::size_t j = 1; j < taylor.size(); ++j) {
    run.check();
    sum.emplace_back();
    for (std::size_t i = 0; i < j; ++i) sum[i] += count[i] * taylor[taylor.size() - 1 - j];
    count.emplace_back();
    for (std::size_t i = j; i > 0; --i) count[i] += count[i - 1] / j;
  }
  return sum;
}

/// The Krull dimension of the quotient ring; -1 for the unit ideal.
template <Ring R>
[[nodiscard]] std::int64_t dimension(const GroebnerBasis<R>& basis, const Run& run = {}) {
  if (basis.is_unit()) return -1;
  return static_cast<std::int64_t>(detail::largest_independent_set(basis, run).size());
}

/// The degree of the ideal. In dimension 0 it is the dimension of the quotient as a vector space.
/// @pre The dimension is at most 0, or the ideal is homogeneous, or the order is by total degree.
template <Ring R>
[[nodiscard]] Integer degree(const GroebnerBasis<R>& basis, const Run& run = {}) {
  const std::vector<Integer> taylor = detail::principal_part(hilbert_series(basis, run), run);
  return taylor.empty() ? 0 : taylor[0];
}

/// The maximal sets of variables in which no leading monomial lies, the largest first. Variables
/// count from 0. The unit ideal has none.
template <Ring R>
[[nodiscard]] std::vector<std::vector<std::size_t>> independent_sets(const GroebnerBasis<R>& basis,
                                                                     const Run& run = {}) {
  std::vector<std::vector<std::size_t>> found;
  std::vector<std::size_t> cover;
  detail::collect_covers(detail::monomial_radical(detail::leading_ideal(basis), run), cover,
                         std::vector<bool>(basis.ring.variable_count()), found, run);
  std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  });
  return found;
}

/// The monomials that no leading monomial divides, ascending: a basis of the quotient ring, or of
/// its part within the bounds. @throws InputError if they are infinitely many.
template <Ring R>
[[nodiscard]] std::vector<typename R::monomial_type> standard_monomials(
    const GroebnerBasis<R>& basis, const std::vector<Truncation>& bounds = {},
    const Run& run = {}) {
  const std::size_t n = basis.ring.variable_count();
  const detail::MonomialIdeal ideal = detail::leading_ideal(basis);
  detail::MonomialIdeal bounded = ideal;
  for (const Truncation& cut : bounds) {
    detail::check_truncation_weights(cut.weights, n, "a truncation");
    for (std::size_t i = 0; i < n; ++i)
      if (cut.weights[i] > 0) bounded.emplace_back(n)[i] = 1;
  }
  if (!detail::has_all_pure_powers(bounded, n))
    throw InputError{"there are infinitely many standard monomials; bound their degree"};
  detail::MonomialIdeal found = detail::monomials_outside(ideal, n, bounds, run);
  std::sort(found.begin(), found.end(),
            [&](Exponents a, Exponents b) { return std::is_lt(basis.ring.order().compare(a, b)); });
  std::vector<typename R::monomial_type> result;
  for (const std::vector<Exponent>& m : found) result.emplace_back(Exponents{m});
  return result;
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/groebner/options.hpp>
#include <invar/poly/grading.hpp>
#include <invar/poly/series.hpp>

// Counting in monomial ideals, which is where every question about dimensions ends up.
namespace invar::detail {

/// The generators, each as its exponents.
using MonomialIdeal = std::vector<std::vector<Exponent>>;

inline bool exponents_divide(Exponents a, Exponents b) {
  for (std::size_t i = 0; i < a.size(); ++i)
    if (a[i] > b[i]) return false;
  return true;
}

inline std::size_t support_size(const std::vector<Exponent>& m) {
  return m.size() - static_cast<std::size_t>(std::count(m.begin(), m.end(), 0U));
}

/// The generators that no other divides, by ascending degree.
inline MonomialIdeal minimal_monomials(MonomialIdeal ideal, const Run& run) {
  std::vector<std::pair<std::uint64_t, std::size_t>> by_degree;
  for (std::size_t i = 0; i < ideal.size(); ++i) by_degree.emplace_back(total_degree(ideal[i]), i);
  std::sort(by_degree.begin(), by_degree.end());
  MonomialIdeal kept;
  std::vector<std::uint64_t> masks;
  std::size_t seen = 0;
  for (const auto& entry : by_degree) {
    if (++seen % 256 == 0) run.check();
    std::vector<Exponent>& m = ideal[entry.second];
    std::uint64_t mask = 0;
    for (std::size_t i = 0; i < m.size(); ++i) mask |= std::uint64_t{m[i] != 0} << (i % 64);
    std::size_t j = 0;
    while (j < kept.size() && ((masks[j] & ~mask) != 0 || !exponents_divide(kept[j], m))) ++j;
    if (j < kept.size()) continue;
    kept.push_back(std::move(m));
    masks.push_back(mask);
  }
  return kept;
}

/// The minimal generators of ideal : m.
inline MonomialIdeal monomial_quotient(MonomialIdeal ideal, Exponents m, const Run& run) {
  for (std::vector<Exponent>& g : ideal)
    for (std::size_t i = 0; i < m.size(); ++i) g[i] -= std::min(g[i], m[i]);
  return minimal_monomials(std::move(ideal), run);
}

/// Splits the generators into groups that share no variable. @pre There is a generator.
inline std::vector<MonomialIdeal> disjoint_groups(MonomialIdeal ideal) {
  std::vector<std::size_t> parent(ideal[0].size() + 1);
  std::iota(parent.begin(), parent.end(), std::size_t{0});
  const auto root = [&](std::size_t i) {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return i;
  };
  std::vector<std::size_t> firsts;
  for (const std::vector<Exponent>& m : ideal) {
    std::size_t first = 0;
    while (first < m.size() && m[first] == 0) ++first;
    for (std::size_t i = first + 1; i < m.size(); ++i)
      if (m[i] != 0) parent[root(i)] = root(first);
    firsts.push_back(first);
  }
  std::vector<MonomialIdeal> groups(parent.size());
  for (std::size_t j = 0; j < ideal.size(); ++j)
    groups[root(firsts[j])].push_back(std::move(ideal[j]));
  std::erase_if(groups, [](const MonomialIdeal& group) { return group.empty(); });
  return groups;
}

/// A variable that occurs in the most generators: the middle one, which cuts a chain in halves.
inline std::size_t busiest_variable(const MonomialIdeal& ideal) {
  std::vector<std::size_t> counts(ideal[0].size());
  for (const std::vector<Exponent>& m : ideal)
    for (std::size_t i = 0; i < m.size(); ++i) counts[i] += m[i] != 0 ? 1 : 0;
  const std::size_t most = *std::max_element(counts.begin(), counts.end());
  std::vector<std::size_t> best;
  for (std::size_t i = 0; i < counts.size(); ++i)
    if (counts[i] == most) best.push_back(i);
  return best[best.size() / 2];
}

inline std::int64_t total_of(const Multidegree& degree) {
  return std::accumulate(degree.begin(), degree.end(), std::int64_t{0});
}

/// sum += factor * t^shift * part.
inline void add_shifted(RationalSeries::Numerator& sum, const RationalSeries::Numerator& part,
                        const Multidegree& shift, const Integer& factor, const Run& run) {
  Multidegree degree = shift;
  std::size_t done = 0;
  for (const auto& [base, value] : part) {
    if (++done % 4096 == 0) {
      run.check();
      if (done % 65536 == 0) run.reserve(1 << 24);
    }
    for (std::size_t i = 0; i < degree.size(); ++i)
      if (__builtin_add_overflow(base[i], shift[i], &degree[i]))
        throw LimitError{"a degree of the series does not fit in 63 bits"};
    const auto at = sum.try_emplace(degree).first;
    mpz_addmul(at->second.backend().data(), factor.backend().data(), value.backend().data());
    if (at->second.is_zero()) sum.erase(at);
  }
  check_limit("the number of terms of the series", sum.size(), 16 * limits::series_terms);
}

/// The numerator of the Hilbert series of the quotient, over the product of all 1 - t^deg(x).
/// Source: Bigatti's pivots, N(I) = N(I + p) + t^deg(p) N(I : p). @pre The generators are minimal.
inline RationalSeries::Numerator hilbert_numerator(MonomialIdeal ideal, const Grading& grading,
                                                   const Run& run) {
  using Numerator = RationalSeries::Numerator;
  Numerator result{{Multidegree(grading.rows().size()), 1}};
  if (ideal.empty()) return result;
  if (ideal.size() > 4) run.check();
  for (MonomialIdeal& group : disjoint_groups(std::move(ideal))) {
    if (group.size() == 1) {
      if (result.size() > 256) run.check();
      add_shifted(result, Numerator{result}, grading.degree(group[0]), -1, run);
      continue;
    }
    const std::size_t x = busiest_variable(group);
    std::vector<Exponent> powers;
    for (const std::vector<Exponent>& m : group)
      if (m[x] != 0 && support_size(m) > 1) powers.push_back(m[x]);
    std::sort(powers.begin(), powers.end());
    std::vector<Exponent> pivot(group[0].size());
    pivot[x] = powers[powers.size() / 2];
    const Numerator above = hilbert_numerator(monomial_quotient(group, pivot, run), grading, run);
    std::erase_if(group, [&](const std::vector<Exponent>& m) { return m[x] >= pivot[x]; });
    group.push_back(pivot);
    Numerator factor = hilbert_numerator(std::move(group), grading, run);
    add_shifted(factor, above, grading.degree(pivot), 1, run);
    Numerator product;
    for (const auto& [degree, value] : result) {
      if (product.size() > 256) run.check();
      add_shifted(product, factor, degree, value, run);
    }
    result = std::move(product);
  }
  return result;
}

/// @throws InputError unless every degree has finitely many monomials.
inline std::vector<Multidegree> variable_degrees(const Grading& grading) {
  if (!grading.is_positive())
    throw InputError{
        "a Hilbert series needs weights that are not negative, with a positive one "
        "for each variable"};
  std::vector<Multidegree> degrees;
  for (std::size_t i = 0; i < grading.variable_count(); ++i)
    degrees.push_back(grading.variable_degree(i));
  return degrees;
}

inline RationalSeries monomial_series(MonomialIdeal ideal, const Grading& grading, const Run& run) {
  std::vector<Multidegree> below = variable_degrees(grading);
  return {grading.rows().size(),
          hilbert_numerator(minimal_monomials(std::move(ideal), run), grading, run),
          std::move(below)};
}

/// The number of monomials outside the ideal: its series at t = 1. @pre They are finitely many.
inline Integer quotient_dimension(MonomialIdeal ideal, std::size_t variables, const Run& run) {
  const RationalSeries series =
      monomial_series(std::move(ideal), Grading::standard(variables), run);
  Integer count = 0;
  for (const auto& [degree, value] : series.numerator())
    count += value * binomial(static_cast<std::uint64_t>(degree[0]), variables);
  return abs(count);
}

/// A smallest set of variables that meets every generator. @pre They are minimal, squarefree and
/// not 1.
inline std::vector<std::size_t> smallest_cover(MonomialIdeal ideal, const Run& run) {
  std::vector<std::size_t> cover;
  if (ideal.empty()) return cover;
  run.check();
  for (MonomialIdeal& group : disjoint_groups(std::move(ideal))) {
    std::size_t x = busiest_variable(group);
    if (group.size() == 1) {
      for (x = 0; group[0][x] == 0;) ++x;
      cover.push_back(x);
      continue;
    }
    MonomialIdeal missed = group;
    std::erase_if(missed, [&](const std::vector<Exponent>& m) { return m[x] != 0; });
    std::vector<std::size_t> best = smallest_cover(std::move(missed), run);
    best.push_back(x);
    if (best.size() > 1) {
      for (std::vector<Exponent>& m : group) m[x] = 0;
      std::vector<std::size_t> other =
          smallest_cover(minimal_monomials(std::move(group), run), run);
      if (other.size() < best.size()) best = std::move(other);
    }
    cover.insert(cover.end(), best.begin(), best.end());
  }
  return cover;
}

inline MonomialIdeal monomial_radical(MonomialIdeal ideal, const Run& run) {
  for (std::vector<Exponent>& m : ideal)
    for (Exponent& e : m) e = std::min(e, 1U);
  return minimal_monomials(std::move(ideal), run);
}

/// The variables that are not listed, ascending.
inline std::vector<std::size_t> other_variables(const std::vector<std::size_t>& listed,
                                                std::size_t variables) {
  std::vector<bool> taken(variables);
  for (const std::size_t i : listed) {
    if (i >= variables) throw InputError{"the ring has no variable of index " + std::to_string(i)};
    taken[i] = true;
  }
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < variables; ++i)
    if (!taken[i]) rest.push_back(i);
  return rest;
}

/// Whether each variable has a power in the ideal.
inline bool has_all_pure_powers(const MonomialIdeal& ideal, std::size_t variables) {
  std::vector<bool> found(variables);
  for (const std::vector<Exponent>& m : ideal) {
    const std::size_t size = support_size(m);
    if (size == 0) return true;
    for (std::size_t i = 0; size == 1 && i < variables; ++i)
      if (m[i] != 0) found[i] = true;
  }
  return std::find(found.begin(), found.end(), false) == found.end();
}

/// The monomials outside the ideal that keep within the bounds. @pre They are finitely many.
inline MonomialIdeal monomials_outside(const MonomialIdeal& ideal, std::size_t variables,
                                       const std::vector<Truncation>& bounds, const Run& run) {
  MonomialIdeal found;
  const auto offer = [&](const std::vector<Exponent>& m) {
    for (const Truncation& cut : bounds)
      if (weighted_degree(cut.weights, m) > cut.bound) return;
    for (const std::vector<Exponent>& g : ideal)
      if (exponents_divide(g, m)) return;
    found.push_back(m);
    if (found.size() % 65536 == 0)
      run.reserve(static_cast<double>(found.size() * (4 * variables + 64)));
  };
  offer(std::vector<Exponent>(variables));
  for (std::size_t next = 0; next < found.size(); ++next) {
    if (next % 64 == 0) run.check();
    std::vector<Exponent> m = found[next];
    for (std::size_t i = variables; i-- > 0;) {  // raise only the last variable or a later one
      ++m[i];
      offer(m);
      if (--m[i] != 0) break;
    }
  }
  return found;
}

}  // namespace invar::detail

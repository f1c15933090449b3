#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/relations_result.hpp>
#include <invar/group/action.hpp>

// Symmetric polynomials.
namespace invar {
namespace detail {

/// The elementary symmetric polynomial of some variables.
template <Ring R>
Polynomial<R> elementary_in(const R& ring, const Indices& variables, std::size_t degree,
                            const Run& run) {
  if (degree > variables.size()) return ring.zero();
  run.reserve(binomial(variables.size(), degree).template convert_to<double>() *
              static_cast<double>(sizeof(Term<R>) + 4 * ring.variable_count()));
  std::vector<Exponent> chosen(variables.size());
  std::fill_n(chosen.begin(), degree, 1);
  std::vector<Term<R>> terms;
  do {
    if (terms.size() % 4096 == 0) run.check();
    terms.push_back({R::monomial_type::one(ring.variable_count()), ring.field().from_int(1)});
    for (std::size_t i = 0; i < chosen.size(); ++i) terms.back().monomial[variables[i]] = chosen[i];
  } while (std::prev_permutation(chosen.begin(), chosen.end()));
  return {ring, std::move(terms), run};
}

/// The ring in prefix1, prefix2, ..., of degrees 1, 2, ...
template <Field F>
DynamicRing<F> symmetric_ring(const F& k, const std::string& prefix, std::size_t n) {
  std::vector<std::string> names = numbered_names(prefix, n);
  Weights weights;
  while (weights.size() < n) weights.push_back(static_cast<std::int64_t>(weights.size()) + 1);
  return DynamicRing<F>{std::move(names), k, WeightedOrder{weights}};
}

/// Symmetric polynomials by the coefficients of their descending exponents, lex largest first.
template <Field F>
class PartitionSums {
 public:
  using Partition = std::vector<Exponent>;
  using Sum = std::map<Partition, Element<F>, std::greater<>>;

  PartitionSums(const F& k, const Run& run) : k_{k}, run_{run} {}

  /// The product of the e[i + 1]^powers[i].
  const Sum& product(const Partition& powers) {
    Partition step(powers.size());
    const Sum* sum = &known_.try_emplace(step, Sum{{step, k_.from_int(1)}}).first->second;
    for (std::size_t i = powers.size(); i-- > 0;)
      while (step[i] < powers[i]) {
        ++step[i];
        const auto [at, fresh] = known_.try_emplace(step);
        if (fresh) {
          run_.check();
          run_.reserve(
              static_cast<double>((known_.size() + sum->size()) * (100 + 4 * step.size())));
          for (const auto& [partition, c] : *sum) {
            Partition raised = partition;
            raise(partition, raised, 0, i + 1, c, at->second);
          }
        }
        sum = &at->second;
      }
    return *sum;
  }

 private:
  /// Raises `left` of the exponents from `start` on, the first ones of each run of equal ones.
  void raise(const Partition& from, Partition& to, std::size_t start, std::size_t left,
             const Element<F>& c, Sum& sum) const {
    if (left == 0) {
      Integer ways = 1;  // to choose the raised ones among equal exponents of the result
      for (std::size_t i = 0, next = 0; i < to.size(); i = next) {
        std::size_t raised = 0;
        for (next = i; next < to.size() && to[next] == to[i]; ++next)
          raised += to[next] - from[next];
        ways *= binomial(next - i, raised);
      }
      sum[to] = k_.add(sum[to], k_.mul(c, from_integer(k_, ways)));
      return;
    }
    if (from.size() - start < left) return;
    std::size_t end = start;
    while (end < from.size() && from[end] == from[start]) ++end;
    raise(from, to, end, left, c, sum);
    const std::size_t most = std::min(left, end - start);
    for (std::size_t j = 0; j < most; ++j) {
      ++to[start + j];
      raise(from, to, end, left - j - 1, c, sum);
    }
    for (std::size_t j = 0; j < most; ++j) --to[start + j];
  }

  F k_;
  const Run& run_;
  std::map<Partition, Sum> known_;
};

}  // namespace detail

/// The sum of all products of so many distinct variables.
template <Ring R>
[[nodiscard]] Polynomial<R> elementary_symmetric(const R& ring, std::size_t degree,
                                                 const Run& run = {}) {
  return detail::elementary_in(ring, detail::iota(ring.variable_count()), degree, run);
}

/// The sum of the powers of the variables.
template <Ring R>
[[nodiscard]] Polynomial<R> power_sum(const R& ring, Exponent degree) {
  Polynomial<R> sum = ring.zero();
  for (std::size_t i = 0; i < ring.variable_count(); ++i) sum += pow(ring.variable(i), degree);
  return sum;
}

/// Newton's identities: a power sum of n variables, in the elementary polynomials e1, ..., en.
template <Field F>
[[nodiscard]] Polynomial<DynamicRing<F>> power_sum_in_elementary(const F& k, std::size_t n,
                                                                 Exponent degree,
                                                                 const Run& run = {}) {
  detail::check_limit("the degree", degree, limits::series_terms);
  const DynamicRing<F> ring = detail::symmetric_ring(k, "e", n);
  Polynomials<DynamicRing<F>> p{ring.one() * n};
  for (std::size_t d = 1; d <= degree; ++d) {
    Polynomial<DynamicRing<F>> sum = ring.zero();
    for (std::size_t i = std::min(d, n); i > 0; --i)
      sum = ring.variable(i - 1).times(i == d ? ring.one() * d : p[d - i], run) - sum;
    run.reserve(static_cast<double>(sum.size() * sizeof(Term<DynamicRing<F>>)));
    run.check();
    p.push_back(std::move(sum));
  }
  return p.back();
}

/// Newton's identities: an elementary polynomial of n variables, in the power sums p1, ..., pn.
/// @throws InputError if the characteristic is positive and at most the degree.
template <Field F>
[[nodiscard]] Polynomial<DynamicRing<F>> elementary_in_power_sums(const F& k, std::size_t n,
                                                                  std::size_t degree,
                                                                  const Run& run = {}) {
  const DynamicRing<F> ring = detail::symmetric_ring(k, "p", n);
  if (degree > n) return ring.zero();
  if (k.characteristic() != 0 && k.characteristic() <= degree)
    throw InputError{"in characteristic " + std::to_string(k.characteristic()) +
                     " the power sums do not give e" + std::to_string(degree)};
  Polynomials<DynamicRing<F>> e{ring.one()};
  for (std::size_t d = 1; d <= degree; ++d) {
    Polynomial<DynamicRing<F>> sum = ring.zero();
    for (std::size_t i = d; i > 0; --i) sum = ring.variable(i - 1).times(e[d - i], run) - sum;
    run.check();
    e.push_back(sum / d);
  }
  return e.back();
}

/// A symmetric polynomial in the elementary ones e1, e2, ..., in any characteristic.
/// Source: Gauss's cancelling of the lex leading term, on one monomial of each orbit.
/// @throws InputError, with two variables whose exchange moves it, if f is not symmetric.
template <Ring R>
[[nodiscard]] Formula<R> in_elementary(const Polynomial<R>& f, const Run& run = {}) {
  using F = FieldOf<R>;
  const F& k = f.field();
  const std::size_t n = f.ring().variable_count();
  typename detail::PartitionSums<F>::Sum rest;
  for (const Term<R>& term : f.terms()) {
    run.check();
    typename R::monomial_type m = term.monomial;
    for (std::size_t i = 1; i < n; ++i) {
      if (m[i - 1] == m[i]) continue;
      std::swap(m[i - 1], m[i]);
      if (f.coefficient(m) != term.coefficient)
        throw InputError{"the polynomial is not symmetric: exchanging " + f.ring().names()[i - 1] +
                         " and " + f.ring().names()[i] + " moves it"};
      std::swap(m[i - 1], m[i]);
    }
    if (std::is_sorted(m.begin(), m.end(), std::greater<>{}))
      rest.emplace(std::vector<Exponent>(m.begin(), m.end()), term.coefficient);
  }
  detail::PartitionSums<F> sums{k, run};
  std::vector<Term<DynamicRing<F>>> terms;
  for (; !rest.empty(); rest.erase(rest.begin())) {
    std::vector<Exponent> powers = rest.begin()->first;
    const Element<F> c = rest.begin()->second;
    if (is_zero(k, c)) continue;
    run.check();
    for (std::size_t i = 1; i < n; ++i) powers[i - 1] -= powers[i];
    for (const auto& [partition, x] : sums.product(powers))
      rest[partition] = k.sub(rest[partition], k.mul(c, x));
    terms.push_back({Monomial<>{powers}, c});
  }
  return {detail::symmetric_ring(k, "e", n), std::move(terms)};
}

/// A symmetric polynomial in the power sums p1, p2, ...
/// @throws InputError if it is not symmetric, or needs an e that the power sums do not give.
template <Ring R>
[[nodiscard]] Formula<R> in_power_sums(const Polynomial<R>& f, const Run& run = {}) {
  const Formula<R> formula = in_elementary(f, run);
  const std::size_t n = f.ring().variable_count();
  const auto ring = detail::symmetric_ring(f.field(), "p", n);
  std::vector<Formula<R>> images(n, ring.zero());
  for (const auto& term : formula.terms())
    for (std::size_t i = 0; i < n; ++i)
      if (term.monomial[i] != 0 && images[i].is_zero())
        images[i] = elementary_in_power_sums(f.field(), n, i + 1, run);
  return substitute(ring, formula, images, run);
}

}  // namespace invar

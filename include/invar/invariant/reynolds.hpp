#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/group/action.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/detail/group_sum.hpp>
#include <invar/group/detail/power_orbit.hpp>
#include <invar/group/detail/scaled_orbits.hpp>

// Orbit sums and averages over a finite group.
namespace invar {
namespace detail {

template <Ring R>
Polynomial<R> sum_of_orbit(const R& ring, const PermutationGroup& group,
                           const typename R::monomial_type& monomial, const Run& run) {
  std::vector<typename R::monomial_type> orbit = monomial_orbit(group.generators(), monomial, run);
  std::vector<Term<R>> terms;
  terms.reserve(orbit.size());
  for (auto& m : orbit) terms.push_back({std::move(m), ring.field().from_int(1)});
  return {ring, std::move(terms), run};
}

/// Spreads the coefficients of each orbit evenly over it.
template <Ring R>
Polynomial<R> average(const Polynomial<R>& f, const PermutationGroup& group, const Run& run) {
  const FieldOf<R>& k = f.field();
  std::unordered_set<typename R::monomial_type, RangeHash> done;
  std::vector<Term<R>> terms;
  for (const Term<R>& term : f.terms()) {
    if (done.contains(term.monomial)) continue;
    run.check();
    const auto orbit = monomial_orbit(group.generators(), term.monomial, run);
    Coefficient<R> sum{};
    for (const auto& m : orbit) sum = k.add(sum, f.coefficient(m));
    sum = k.mul(sum, k.inv(k.from_int(static_cast<std::int64_t>(orbit.size()))));
    for (const auto& m : orbit) terms.push_back({m, sum});
    done.insert(orbit.begin(), orbit.end());
  }
  return {f.ring(), std::move(terms), run};
}

template <Field F>
Polynomial<DynamicRing<F>> expanded(const DynamicRing<F>& ring, const PowerProduct<F>& product,
                                    const Run& run) {
  Polynomial<DynamicRing<F>> f = ring.one();
  for (const LinearPower<F>& factor : product)
    f = f.times(pow(linear_form(ring, factor.form), factor.exponent, run), run);
  return f;
}

/// The average of a product of powers, by the quickest way that applies.
template <Field F>
ScaledAverage<F> product_average(const DynamicRing<F>& ring, const MatrixGroup<F>& group,
                                 const PowerProduct<F>& product, const Run& run) {
  const F& k = ring.field();
  const bool monomial = std::all_of(product.begin(), product.end(), [&](const LinearPower<F>& f) {
    return linear_form(ring, f.form).size() == 1;
  });
  if (const auto moves = as_scaled_permutations(k, group.generators()); moves && monomial) {
    const Term<DynamicRing<F>> term = expanded(ring, product, run).leading_term();
    auto terms = ScaledOrbits<DynamicRing<F>>{k, *moves}.sum(term.monomial, run);
    const auto count = static_cast<std::int64_t>(std::max<std::size_t>(terms.size(), 1));
    return {{ring, std::move(terms), run}, k.mul(term.coefficient, k.inv(k.from_int(count)))};
  }
  if (auto sum = power_average(ring, group.generators(), product, run)) return std::move(*sum);
  return {group_sum(expanded(ring, product, run), group, run),
          k.inv(from_integer(k, group.order()))};
}

template <Ring R>
Polynomial<R> average(const Polynomial<R>& f, const MatrixGroup<FieldOf<R>>& group,
                      const Run& run) {
  return group_sum(f, group, run) / group.order();
}

}  // namespace detail

/// The sum of the distinct images of a monomial: an invariant in every characteristic.
template <Ring R, PermutationAction G>
[[nodiscard]] Polynomial<R> orbit_sum(const R& ring, const G& group,
                                      const typename R::monomial_type& monomial,
                                      const Run& run = {}) {
  detail::check_variables(group.variable_count(), ring.variable_count());
  detail::check_count(monomial.size(), ring.variable_count(), "exponents");
  return detail::with_group(ring.field(), group, run, [&](const PermutationGroup& g) {
    return detail::sum_of_orbit(ring, g, monomial, run);
  });
}

/// The average of f over the group: the Reynolds operator.
/// Complexity: one substitution for each point of each level of the stabiliser chain.
/// @throws InputError if the characteristic divides the order.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomial<R> reynolds(const Polynomial<R>& f, const G& group, const Run& run = {}) {
  return detail::with_group(f.field(), group, run, [&](const auto& g) {
    detail::check_variables(g.variable_count(), f.ring().variable_count());
    detail::check_non_modular(f.field(), g.order(), "the Reynolds operator");
    return detail::average(f, g, run);
  });
}

}  // namespace invar

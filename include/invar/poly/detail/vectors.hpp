#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/poly/detail/whole.hpp>
#include <invar/poly/operations.hpp>

// Vectors of polynomials, and their form as one polynomial that is linear in further variables z.
namespace invar::detail {

/// The common degree of the nonzero components, if they are homogeneous and have one.
template <Ring R>
std::optional<Exponent> vector_degree(const Polynomials<R>& v) {
  std::optional<Exponent> degree;
  for (const Polynomial<R>& f : v) {
    if (f.is_zero()) continue;
    if (!is_homogeneous(f) || f.degree() != degree.value_or(f.degree())) return {};
    degree = static_cast<Exponent>(f.degree());
  }
  return degree;
}

/// The multiple whose first coefficient is 1.
template <Ring R>
Polynomials<R> monic_vector(Polynomials<R> v) {
  const auto first =
      std::find_if(v.begin(), v.end(), [](const Polynomial<R>& f) { return !f.is_zero(); });
  if (first == v.end() || first->leading_coefficient() == first->field().from_int(1)) return v;
  const Coefficient<R> scale = first->field().inv(first->leading_coefficient());
  for (Polynomial<R>& f : v) f = f.scaled(scale);
  return v;
}

/// The multiple that whole_multiple gives for one polynomial.
template <Ring R>
Polynomials<R> whole_vector(Polynomials<R> v) {
  if constexpr (Reducible<FieldOf<R>>) {
    Content content;
    for (const Polynomial<R>& f : v) content.include(f);
    if (content.inverse() != 1)
      for (Polynomial<R>& f : v) f = rescaled(f.ring(), f, content.inverse());
    return v;
  } else {
    return monic_vector(std::move(v));
  }
}

/// The whole multiple whose first coefficient is rational.
template <Ring R>
Polynomials<R> primitive_vector(Polynomials<R> v) {
  if constexpr (std::same_as<FieldOf<R>, NumberField>) v = monic_vector(std::move(v));
  return whole_vector(std::move(v));
}

/// The vector whose sum with the variables after those of the ring is f.
template <Ring R>
Polynomials<R> decoded(const R& ring, const Polynomial<DynamicRing<FieldOf<R>>>& f) {
  const std::size_t n = ring.variable_count();
  std::vector<std::vector<Term<R>>> terms(f.ring().variable_count() - n);
  for (const auto& term : f.terms()) {
    const Exponent* z = term.monomial.begin() + n;
    terms[static_cast<std::size_t>(std::find(z, term.monomial.end(), 1U) - z)].push_back(
        {typename R::monomial_type{Exponents{term.monomial.begin(), n}}, term.coefficient});
  }
  Polynomials<R> v;
  for (std::vector<Term<R>>& list : terms) v.emplace_back(ring, std::move(list));
  return v;
}

/// The sum of the v[j] z[j]. @throws InputError unless v has one component for each z.
template <Ring R>
Polynomial<DynamicRing<FieldOf<R>>> tagged(const Polynomials<R>& v, std::size_t n,
                                           std::size_t all) {
  if (v.size() != all - n)
    throw InputError{"the vector has " + std::to_string(v.size()) + " components, but the target " +
                     std::to_string(all - n)};
  const DynamicRing<FieldOf<R>> ring{all, v[0].field()};
  Polynomial<DynamicRing<FieldOf<R>>> sum = ring.zero();
  for (std::size_t j = 0; j < v.size(); ++j) {
    check_variables(n, v[j].ring().variable_count());
    sum += change_ring(ring, v[j]) * ring.variable(n + j);
  }
  return sum;
}

}  // namespace invar::detail

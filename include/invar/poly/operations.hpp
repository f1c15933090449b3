#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/poly/grading.hpp>
#include <invar/poly/polynomial.hpp>

// Derivatives, values, substitutions and parts of a polynomial.
namespace invar {
namespace detail {

/// Horner's rule, one variable at a time, on terms that agree in the variables before it.
template <Ring R, Ring S>
Polynomial<S> horner(const S& target, const std::vector<const Term<R>*>& terms,
                     std::size_t variable, const Polynomials<S>& images, const Run& run) {
  const auto absent = [&](const Term<R>* term) { return term->monomial[variable] == 0; };
  while (variable < images.size() && std::all_of(terms.begin(), terms.end(), absent)) ++variable;
  if (variable == images.size()) return target.constant(terms[0]->coefficient);
  run.check();
  std::map<Exponent, std::vector<const Term<R>*>> by_power;
  for (const Term<R>* term : terms) by_power[term->monomial[variable]].push_back(term);
  Polynomial<S> result = target.zero();
  for (auto at = by_power.rbegin(); at != by_power.rend();) {
    result += horner<R>(target, at->second, variable + 1, images, run);
    Exponent gap = at->first;
    if (++at != by_power.rend()) gap -= at->first;
    if (images[variable].size() <= 1)
      result = result.times(pow(images[variable], gap), run);
    else
      for (; gap > 0; --gap) result = result.times(images[variable], run);
  }
  return result;
}

}  // namespace detail

/// The partial derivative by a variable, counted from 0.
template <Ring R>
[[nodiscard]] Polynomial<R> derivative(const Polynomial<R>& f, std::size_t variable) {
  detail::check_variable(variable, f.ring().variable_count());
  std::vector<Term<R>> terms;
  for (const Term<R>& term : f.terms()) {
    if (term.monomial[variable] == 0) continue;
    Term<R>& next = terms.emplace_back(term);
    next.coefficient =
        f.field().mul(term.coefficient, f.field().from_int(next.monomial[variable]--));
  }
  return {f.ring(), std::move(terms)};
}

/// The value at a point. @throws InputError unless it has one coordinate for each variable.
template <Ring R>
[[nodiscard]] Coefficient<R> evaluate(const Polynomial<R>& f,
                                      const std::vector<Coefficient<R>>& point) {
  detail::check_count(point.size(), f.ring().variable_count(), "coordinates");
  const FieldOf<R>& k = f.field();
  for (const Coefficient<R>& x : point) detail::check_element(k, x);
  Coefficient<R> sum{};
  for (const Term<R>& term : f.terms()) {
    Coefficient<R> value = term.coefficient;
    for (std::size_t i = 0; i < point.size(); ++i)
      if (term.monomial[i] != 0) value = k.mul(value, power(k, point[i], term.monomial[i]));
    sum = k.add(sum, value);
  }
  return sum;
}

/// f(images), in the target ring over the same field.
/// @throws InputError unless there is one image for each variable.
template <Ring R, Ring S>
requires std::same_as<FieldOf<R>, FieldOf<S>>
[[nodiscard]] Polynomial<S> substitute(const S& target, const Polynomial<R>& f,
                                       const Polynomials<S>& images, const Run& run = {}) {
  detail::check_count(images.size(), f.ring().variable_count(), "images");
  detail::check_same_field(f.field(), target.field(), "the polynomial is");
  if (f.is_zero()) return target.zero();
  std::vector<const Term<R>*> terms;
  for (const Term<R>& term : f.terms()) terms.push_back(&term);
  return detail::horner<R>(target, terms, 0, images, run);
}

/// f(images), in the ring of f.
template <Ring R>
[[nodiscard]] Polynomial<R> substitute(const Polynomial<R>& f, const Polynomials<R>& images,
                                       const Run& run = {}) {
  return substitute(f.ring(), f, images, run);
}

/// f in another ring over the same field, where variable i becomes variable positions[i].
/// @throws InputError if a variable that occurs in f has no position in the target.
template <Ring R, Ring S>
requires std::same_as<FieldOf<R>, FieldOf<S>>
[[nodiscard]] Polynomial<S> change_ring(const S& target, const Polynomial<R>& f,
                                        const std::vector<std::size_t>& positions,
                                        const Run& run = {}) {
  detail::check_count(positions.size(), f.ring().variable_count(), "positions");
  detail::check_same_field(f.field(), target.field(), "the polynomial is");
  std::vector<Term<S>> terms;
  terms.reserve(f.size());
  for (const Term<R>& term : f.terms()) {
    auto m = S::monomial_type::one(target.variable_count());
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (term.monomial[i] == 0) continue;
      if (positions[i] >= m.size())
        throw InputError{"the target ring has no variable for " + f.ring().names()[i]};
      m[positions[i]] += term.monomial[i];
    }
    terms.push_back({std::move(m), term.coefficient});
  }
  return {target, std::move(terms), run};
}

/// f in another ring over the same field, where variables keep their positions.
template <Ring R, Ring S>
requires std::same_as<FieldOf<R>, FieldOf<S>>
[[nodiscard]] Polynomial<S> change_ring(const S& target, const Polynomial<R>& f) {
  std::vector<std::size_t> positions(f.ring().variable_count());
  for (std::size_t i = 0; i < positions.size(); ++i) positions[i] = i;
  return change_ring(target, f, positions);
}

/// The nonzero homogeneous parts, by degree.
template <Ring R>
[[nodiscard]] std::map<Multidegree, Polynomial<R>> homogeneous_parts(const Polynomial<R>& f,
                                                                     const Grading& grading) {
  detail::check_count(grading.variable_count(), f.ring().variable_count(), "weights");
  std::map<Multidegree, std::vector<Term<R>>> terms;
  for (const Term<R>& term : f.terms()) terms[grading.degree(term.monomial)].push_back(term);
  std::map<Multidegree, Polynomial<R>> parts;
  for (auto& [degree, part] : terms)
    parts.emplace(degree, Polynomial<R>{f.ring(), std::move(part)});
  return parts;
}

template <Ring R>
[[nodiscard]] bool is_homogeneous(const Polynomial<R>& f, const Grading& grading) {
  detail::check_count(grading.variable_count(), f.ring().variable_count(), "weights");
  return std::all_of(f.terms().begin(), f.terms().end(), [&](const Term<R>& term) {
    return grading.degree(term.monomial) == grading.degree(f.leading_monomial());
  });
}

template <Ring R>
[[nodiscard]] bool is_homogeneous(const Polynomial<R>& f) {
  return std::all_of(f.terms().begin(), f.terms().end(), [&](const Term<R>& term) {
    return term.monomial.degree() == f.leading_monomial().degree();
  });
}

/// Over Q, the multiple of f with coprime integer coefficients and a positive leading one. Over
/// other fields, the monic multiple.
template <Ring R>
[[nodiscard]] Polynomial<R> primitive_part(const Polynomial<R>& f) {
  Polynomial<R> result = f.monic();
  if constexpr (std::same_as<FieldOf<R>, Rationals>) {
    Integer common = 1;
    for (const Term<R>& term : result.terms()) common = lcm(common, denominator(term.coefficient));
    if (common != 1) result = result.scaled(Rational{common});
  }
  return result;
}

}  // namespace invar

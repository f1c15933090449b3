#pragma once

#include <cstdint>
#include <utility>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/detail/buchberger.hpp>
#include <invar/groebner/detail/reducer.hpp>

// Division with remainder, and normal forms.
namespace invar {

/// f = sum of quotients[i] * divisors[i] + remainder.
template <Ring R>
struct Division {
  Polynomials<R> quotients;  ///< One for each divisor.
  Polynomial<R> remainder;   ///< No leading monomial of a divisor divides a term of it.
};

/// Cancels the largest term that it can by the first divisor that can, until none is left. The
/// result depends on the order of the list unless that is a Gröbner basis. Zero divides nothing.
template <Ring R>
[[nodiscard]] Division<R> divide(const Polynomial<R>& f, const Polynomials<R>& divisors,
                                 const Run& run = {}) {
  using E = Coefficient<R>;
  const FieldOf<R>& k = detail::stoppable(f.field(), run);
  detail::System<E> system = detail::to_system(f.ring(), divisors);
  const detail::DivisorList list = detail::prepare_divisors(k, system);
  detail::Reducer<FieldOf<R>> reducer{k, *system.table, run};
  reducer.add(detail::to_table(*system.table, f.ring(), f));
  detail::System<E> quotients{system.table};
  quotients.polynomials.resize(divisors.size());
  detail::TablePolynomial<E> rest = reducer.reduce(
      system.polynomials, list, {}, [&](std::uint32_t i, detail::MonomialId m, const E& c) {
        quotients.polynomials[i].append(m, k.mul(c, k.inv(divisors[i].leading_coefficient())));
      });
  return {detail::from_system(f.ring(), std::move(quotients)),
          detail::from_table(f.ring(), *system.table, std::move(rest))};
}

/// The remainders of many polynomials; the basis is prepared once.
template <Ring R>
[[nodiscard]] Polynomials<R> normal_forms(const Polynomials<R>& polynomials,
                                          const GroebnerBasis<R>& basis, const Run& run = {}) {
  const R& ring = basis.ring;
  detail::System<Coefficient<R>> system = detail::to_system(ring, basis.polynomials);
  const FieldOf<R>& k = detail::stoppable(ring.field(), run);
  const detail::DivisorList list = detail::prepare_divisors(k, system);
  detail::Reducer<FieldOf<R>> reducer{k, *system.table, run};
  Polynomials<R> result;
  for (const Polynomial<R>& f : polynomials) {
    reducer.add(detail::to_table(*system.table, ring, f));
    result.push_back(
        detail::from_table(ring, *system.table, reducer.reduce(system.polynomials, list)));
  }
  return result;
}

/// The combination of standard monomials that equals f modulo the ideal.
/// @pre If the basis is truncated, f keeps within its bounds.
template <Ring R>
[[nodiscard]] Polynomial<R> normal_form(const Polynomial<R>& f, const GroebnerBasis<R>& basis,
                                        const Run& run = {}) {
  return std::move(normal_forms(Polynomials<R>{f}, basis, run)[0]);
}

/// Whether f lies in the ideal. @pre If the basis is truncated, f keeps within its bounds.
template <Ring R>
[[nodiscard]] bool in_ideal(const Polynomial<R>& f, const GroebnerBasis<R>& basis,
                            const Run& run = {}) {
  return normal_form(f, basis, run).is_zero();
}

/// The difference of the least monic multiples of f and g with one leading monomial; zero if either
/// is zero.
template <Ring R>
[[nodiscard]] Polynomial<R> s_polynomial(const Polynomial<R>& f, const Polynomial<R>& g) {
  detail::check_member(f.ring(), g);
  if (f.is_zero() || g.is_zero()) return f.ring().zero();
  const auto common = lcm(f.leading_monomial(), g.leading_monomial());
  return f.ring().monomial(common / f.leading_monomial()) * f.monic() -
         f.ring().monomial(common / g.leading_monomial()) * g.monic();
}

/// Whether the polynomials are a Gröbner basis of their ideal, by Buchberger's test.
template <Ring R>
[[nodiscard]] bool is_groebner_basis(const R& ring, const Polynomials<R>& polynomials,
                                     const Run& run = {}) {
  const FieldOf<R>& k = detail::stoppable(ring.field(), run);
  detail::System<Coefficient<R>> given = detail::to_system(ring, polynomials);
  std::erase_if(given.polynomials, [](const auto& f) { return f.is_zero(); });
  const detail::System<Coefficient<R>> minimal = detail::interreduced(k, given, run);
  const detail::Plan plan{{}, Weights(ring.variable_count(), 1)};
  return detail::pairs_reduce_to_zero(k, minimal, plan, run) &&
         detail::all_reduce_to_zero(k, given, minimal, plan, run);
}

/// Whether two lists generate the same ideal, or under a truncation the same part of one.
template <Ring R>
[[nodiscard]] bool equal_ideals(const R& ring, const Polynomials<R>& a, const Polynomials<R>& b,
                                const GroebnerOptions& options = {}, const Run& run = {}) {
  return groebner_basis(ring, a, options, run).polynomials ==
         groebner_basis(ring, b, options, run).polynomials;
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <invar/field/detail/compiled.hpp>
#include <invar/invariant/reynolds.hpp>
#include <invar/io/read_polynomials.hpp>

// Polynomials from text that may sum over a finite group.
namespace invar {
namespace detail {

template <Ring R>
Polynomial<R> multiplied_out(const R& ring, const Factored<R>& factors, const Run& run) {
  Polynomial<R> product = ring.one();
  for (const auto& [f, e] : factors) {
    const double terms = static_cast<double>(product.size()) *
                         std::min(monomial_count(f.size(), e),
                                  monomial_count(ring.variable_count() + 1, e * f.degree()));
    if (f.size() > 1 && terms * e > limits::expansion)
      throw_limit("the number of products of terms that expanding this takes", limits::expansion);
    product = product.times(pow(f, e, run), run);
  }
  return product;
}

template <Ring R>
Polynomial<R> written_average(const R& ring, const MatrixGroup<FieldOf<R>>& group,
                              const Factored<R>& factors, const Run& run) {
  using F = FieldOf<R>;
  PowerProduct<F> powers;
  Factored<R> rest;
  std::uint64_t degree = 0;
  for (const auto& [f, e] : factors) {
    if (f.degree() != 1 || !is_homogeneous(f)) {
      rest.emplace_back(f, e);
      continue;
    }
    check_limit("the degree of an average", degree += e, UINT16_MAX);
    powers.push_back({std::vector<Element<F>>(ring.variable_count()), e});
    for (const Term<R>& term : f.terms())
      for (std::size_t i = 0; i < ring.variable_count(); ++i)
        if (term.monomial[i] != 0) powers.back().form[i] = term.coefficient;
  }
  const Polynomial<R> scalar = multiplied_out(ring, rest, run);
  if (!scalar.is_constant()) return average(multiplied_out(ring, factors, run), group, run);
  const ScaledAverage<F> sum =
      product_average(DynamicRing<F>{ring.variable_count(), ring.field()}, group, powers, run);
  return change_ring(ring, sum.polynomial).times(scalar.scaled(sum.factor), run);
}

template <Ring R>
Polynomial<R> written_sum(const R& ring, const AnyFiniteGroup<FieldOf<R>>& group, Node::Kind kind,
                          const Factored<R>& factors, const Run& run) {
  if (kind == Node::reynolds) {
    check_non_modular(ring.field(), order(group), "the Reynolds operator");
    if (group.index() == 1) return written_average(ring, std::get<1>(group), factors, run);
    return average(multiplied_out(ring, factors, run), std::get<0>(group), run);
  }
  if (group.index() == 1)
    throw InputError{"orbit_sum needs a permutation group; for matrices write reynolds(...)"};
  const Polynomial<R> f = multiplied_out(ring, factors, run);
  if (f.size() != 1) throw InputError{"orbit_sum takes one term, as in orbit_sum(x1^2*x2)"};
  return sum_of_orbit(ring, std::get<0>(group), f.leading_monomial(), run)
      .scaled(f.leading_coefficient());
}

#ifdef INVAR_COMPILED
extern INVAR_INSTANCE(written_sum<DynamicRing<Rationals>>);
extern INVAR_INSTANCE(written_sum<DynamicRing<PrimeField<>>>);
extern INVAR_INSTANCE(written_sum<DynamicRing<GaloisField>>);
extern INVAR_INSTANCE(written_sum<DynamicRing<NumberField>>);
#endif

}  // namespace detail

/// Polynomials whose text may hold reynolds(f), the average over the group, and for permutations
/// orbit_sum(monomial). So it reads what Invariant::compact writes. @throws ParseError
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> parse_polynomials(const R& ring, const G& group, std::string_view text,
                                               const Run& run = {}) {
  const AnyFiniteGroup<FieldOf<R>> own = detail::own_group(ring.field(), group, run);
  detail::check_variables(variable_count(own), ring.variable_count());
  return PolynomialText{text}.in<R>(
      ring, run, [&](detail::Node::Kind kind, const detail::Factored<R>& factors) {
        return detail::written_sum(ring, own, kind, factors, run);
      });
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/linear/detail/lift.hpp>
#include <invar/poly/detail/dense_forms.hpp>
#include <invar/poly/detail/whole.hpp>

// Exact products of long forms, from their images modulo primes.
namespace invar::detail {

/// The product of two homogeneous polynomials.
template <Field F>
Polynomial<DynamicRing<F>> form_product(const Polynomial<DynamicRing<F>>& f,
                                        const Polynomial<DynamicRing<F>>& g, const Run& run) {
  if constexpr (Reducible<F>) {
    const F& k = f.field();
    const std::vector<Indices> all{iota(f.ring().variable_count())};
    const auto pairs = static_cast<double>(f.size()) * static_cast<double>(g.size());
    const double size = monomial_count(all[0].size(), f.degree() + g.degree());
    if (std::min(f.size(), g.size()) > 2 && pairs > 100 && size < 4 * pairs && is_liftable(k)) {
      run.reserve(250 * size);
      const auto box = [&](std::uint64_t d) {
        return MonomialBox{all, {static_cast<Exponent>(d)}};
      };
      const MonomialBox left = box(f.degree());
      const MonomialBox right = box(g.degree());
      const MonomialBox both = box(f.degree() + g.degree());
      const Heights heights{k};
      const std::pair<Integer, Integer> a = denominator_and_norm(heights, f);
      const std::pair<Integer, Integer> b = denominator_and_norm(heights, g);
      const Integer below = a.first * b.first;
      const auto image = [&](const ResidueMap<F>& map) {
        const PrimeField<>& target = map.field;
        KeyedTerms<PrimeField<>> first{target, left, dense_form(map, left, f)};
        const std::uint64_t scale = from_integer(target, below);
        for (std::uint64_t& c : first.coefficients) c = target.mul(c, scale);
        return dense_product(target, both, first, {target, right, dense_form(map, right, g)}, run);
      };
      Lift<F> lift{k, lifting_primes(k), image, run};
      lift.extend_beyond(heights.modulus_for(a.second * b.second),
                         pairs > 2e4 ? run.thread_count() : 1);
      Integer content;
      std::vector<Element<F>> product = std::move(lift).primitive(content);
      Polynomial<DynamicRing<F>> whole = polynomial_of(f.ring(), both, std::move(product), run);
      if (content == below) return whole;
      return rescaled(f.ring(), whole, Rational{content, below}, run);
    }
  }
  return f.times(g, run);
}

}  // namespace invar::detail

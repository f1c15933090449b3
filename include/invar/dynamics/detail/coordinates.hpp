#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/reductive/modules.hpp>

// The invariants that serve as coordinates of an orbit space.
namespace invar::detail {

/// Generators in the user's variables, and the polynomials in their names.
template <AlgebraicField F>
struct OrbitCoordinates {
  OrbitCoordinates(const DynamicRing<F>& ring, WorkPolynomials<F> list)
      : invariants{std::move(list)},
        algebra{ring, invariants},
        weights(algebra.degrees.begin(), algebra.degrees.end()) {}

  [[nodiscard]] const DynamicRing<F>& formulas() const { return algebra.formulas; }
  [[nodiscard]] WorkPolynomial<F> formula(const WorkPolynomial<F>& f, const Run& run) const {
    return formula_for(algebra, f, false, run)[0];
  }
  [[nodiscard]] WorkPolynomial<F> value(const WorkPolynomial<F>& f, const Run& run) const {
    return substitute(algebra.ring, f, invariants, run);
  }
  [[nodiscard]] WorkPolynomials<F> relations_for(const RationalSeries& series,
                                                 const Run& run) const {
    return in_ring(formulas(),
                   relations(algebra.ring, invariants, RelationOptions{series}, run).relations);
  }
  /// The ideal of the image of a linear space.
  [[nodiscard]] GroebnerBasis<DynamicRing<F>> image_of(const WorkPolynomials<F>& equations,
                                                       const Run& run) const {
    const auto space = groebner_basis(algebra.ring, equations, {}, run);
    return map_kernel(formulas(), normal_forms(invariants, space, run), {}, {}, run);
  }

  WorkPolynomials<F> invariants;
  Subalgebra<F> algebra;
  Weights weights;
};

/// The fundamental invariants, or the user's. @throws InputError unless these generate the ring.
template <AlgebraicField F>
OrbitCoordinates<F> chosen_coordinates(const GeneratedModule<F>& algebra,
                                       const std::optional<WorkPolynomials<F>>& own,
                                       const Run& run) {
  if (!own) return {algebra.space.ring, algebra.shown};
  for (std::size_t i = 0; i < own->size(); ++i)
    refuse_mover(user_mover(algebra.space, (*own)[i], run), "invariant " + std::to_string(i + 1));
  OrbitCoordinates<F> coordinates{algebra.space.ring, *own};
  for (const auto& f : algebra.shown) try {
      static_cast<void>(coordinates.formula(f, run));
    } catch (const MaybeUnluckyPrime&) {
      throw InputError{"the invariants do not generate the ring: one of degree " +
                       std::to_string(f.degree()) + " is missing"};
    }
  return coordinates;
}

/// A form in the ideal of the candidates that lowers the dimension. @pre There is one.
template <AlgebraicField F>
WorkPolynomial<F> cutting_form(const GroebnerBasis<DynamicRing<F>>& ideal,
                               const WorkPolynomials<F>& candidates, const Weights& weights,
                               const Run& run) {
  const std::int64_t before = dimension(ideal, run);
  const auto cuts = [&](WorkPolynomials<F> more) {
    more.insert(more.end(), ideal.polynomials.begin(), ideal.polynomials.end());
    return dimension(groebner_basis(ideal.ring, more, {}, run), run) < before;
  };
  Random random{run.seed};
  for (std::int64_t degree = 1;; ++degree) {
    WorkPolynomials<F> forms;
    for (const auto& g : candidates)
      if (const std::int64_t rest = degree - weighted_degree(weights, g.leading_monomial());
          rest >= 0)
        for (const Monomial<>& m : standard_monomials(ideal, {{weights, rest}}, run))
          if (weighted_degree(weights, m) == rest) forms.push_back(g * ideal.ring.monomial(m));
    const auto sum = [&](std::int64_t spread) {
      WorkPolynomial<F> f = ideal.ring.zero();
      for (const auto& g : forms) f += g * random.between(1, spread);
      return f;
    };
    if (forms.empty() || !cuts({sum(1000)})) continue;
    for (std::size_t i = forms.size(); i-- > 0;) {
      const WorkPolynomial<F> last = forms[i];
      forms.erase(forms.begin() + static_cast<std::ptrdiff_t>(i));
      if (!cuts({sum(1000)})) forms.push_back(last);
    }
    for (std::int64_t spread = 1;; ++spread)
      if (const auto f = sum(spread); cuts({f})) return without_content<F>(f);
  }
}

/// Primary invariants, of which as many as can vanish on each fixed space of a chain, and then the
/// irreducible secondaries, chosen likewise. The ideals ascend.
/// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 4.3.3.
template <AlgebraicField F>
OrbitCoordinates<F> stratum_coordinates(const WeightSpace<F>& space, const OrbitCoordinates<F>& old,
                                        const WorkPolynomials<F>& relations,
                                        std::vector<GroebnerBasis<DynamicRing<F>>> chain,
                                        const Run& run) {
  const DynamicRing<F>& ring = old.formulas();
  chain.push_back(groebner_basis(ring, ring.variables(), {}, run));
  auto ideal = groebner_basis(ring, relations, {}, run);
  WorkPolynomials<F> primaries;
  WorkPolynomials<F> offers;
  for (const auto& stratum : chain) {
    while (dimension(ideal, run) > dimension(stratum, run)) {
      ideal.polynomials.push_back(cutting_form(ideal, stratum.polynomials, old.weights, run));
      primaries.push_back(old.value(ideal.polynomials.back(), run));
      ideal = groebner_basis(ring, ideal.polynomials, {}, run);
    }
    for (const auto& g : stratum.polynomials)
      if (weighted_degree(old.weights, g.leading_monomial()) <=
          *std::max_element(old.weights.begin(), old.weights.end()))
        if (auto f = old.value(without_content<F>(g), run); !f.is_zero())
          offers.push_back(std::move(f));
  }
  const auto lower = [](const auto& a, const auto& b) { return a.degree() < b.degree(); };
  std::stable_sort(primaries.begin(), primaries.end(), lower);
  std::stable_sort(offers.begin(), offers.end(), lower);
  for (const std::uint32_t i : minimal_offers(space, offers, primaries, false, run))
    primaries.push_back(offers[i]);
  return {space.ring, primaries};
}

}  // namespace invar::detail

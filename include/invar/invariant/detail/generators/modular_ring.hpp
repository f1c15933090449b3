#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/primary/primaries.hpp>
#include <invar/invariant/fundamental_result.hpp>
#include <invar/poly/detail/archived.hpp>

// Fundamental invariants when the characteristic divides the order. There is no averaging, so all
// is linear algebra in the invariants of each degree, up to a bound.
namespace invar::detail {

/// No secondary invariant has a higher degree, and no relation among them a degree higher by more
/// than one. The same holds for equivariants.
/// Source: P. Symonds, "On the Castelnuovo-Mumford regularity of rings of polynomial invariants"
/// (2011).
inline Exponent symonds_bound(const std::vector<Exponent>& primary_degrees) {
  std::uint64_t sum = 0;
  for (const Exponent d : primary_degrees) sum += d - 1;
  check_limit("the degree", sum, limits::series_terms);
  return static_cast<Exponent>(sum);
}

/// The last degree in which a secondary invariant may be needed. With the least possible product,
/// the primaries generate the ring.
template <Field F>
Exponent secondary_bound(const FiniteSpace<F>& space, const PlainPrimaries<F>& primary) {
  return degree_product(primary.degrees) == space.order ? 0 : symonds_bound(primary.degrees);
}

/// Finishes the next degree of the invariant ring, and returns the generators that it takes.
template <Field F>
Polynomials<DynamicRing<F>> fill_degree(FiniteSpace<F>& space, ProductBasis<F>& steps) {
  const Exponent degree = steps.finished();
  const std::size_t wanted = space.dimension(degree);
  Polynomials<DynamicRing<F>> taken;
  if (steps.advance(wanted) < wanted)
    for (const std::uint32_t i : steps.adopt(space.basis(degree), wanted))
      taken.push_back(space.basis(degree)[i]);
  if (steps.basis(degree).size() != wanted) throw Error{"random points misled; try another seed"};
  return taken;
}

/// FundamentalMethod::modular. It works for every finite group, but is meant for the modular case.
/// `found` gets the generators of the search, and perhaps more.
template <Field F>
void modular_method(FiniteSpace<F>& space, DegreeSearch& search,
                    Polynomials<DynamicRing<F>>& found) {
  ProductBasis<F> steps{space.ring, false, space.symmetry(), space.run};
  Exponent bound = 0;  // while it is not known
  search.start(FundamentalMethod::modular, {}, [&](Archive& archive) {
    archive(bound);
    exchange_polynomials(archive, space.ring, found);
    steps.exchange(archive);
  });
  if (search.complete) return;
  if (steps.finished() == 0) {
    search.forget();
    found.clear();
    bound = 0;
  }
  // Under a low cap, the primaries would cost more than all the rest.
  if (bound == 0 && search.cap() >= std::min<std::size_t>(space.variables(), 6)) {
    const PlainPrimaries<F> primary = least_primaries(space);
    const Exponent last = secondary_bound(space, primary);
    bound = std::max(last, primary.degrees.back());
    if (last == 0 && steps.finished() == 0) {
      found = primary.invariants;
      return search.finish_all(bare_recipes(found));
    }
  }
  for (const Polynomial<DynamicRing<F>>& f : found)
    steps.add_generator(f, static_cast<Exponent>(f.degree()));
  if (steps.finished() == 0) fill_degree(space, steps);
  if (bound != 0 && search.finished >= bound) search.conclude();
  while (search.goes_on()) {
    const Polynomials<DynamicRing<F>> taken = fill_degree(space, steps);
    found.insert(found.end(), taken.begin(), taken.end());
    search.finish_degree(bare_recipes(taken), search.finished + 1 == bound);
  }
}

}  // namespace invar::detail

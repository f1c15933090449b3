#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include <invar/invariant/detail/generators/king.hpp>

// Bayer's intersection of invariant rings.
namespace invar::detail {

/// The reduced basis of the ideal that the elements of an ideal within an algebra generate.
template <Field F>
Polynomials<DynamicRing<F>> through_algebra(const DynamicRing<F>& ring,
                                            const Polynomials<DynamicRing<F>>& ideal,
                                            const Polynomials<DynamicRing<F>>& algebra,
                                            const Run& run) {
  using Plain = DynamicRing<F>;
  const std::size_t n = ring.variable_count();
  const std::vector<std::size_t> first = index_range(0, n);
  Weights weights(n, 1);
  for (const Polynomial<Plain>& f : algebra)
    weights.push_back(static_cast<std::int64_t>(f.degree()));
  const Plain wide{weights.size(), ring.field(), elimination_order(first, weights.size(), weights)};
  Polynomials<Plain> graph = in_ring(wide, ideal);
  Polynomials<Plain> images = ring.variables();
  for (const Polynomial<Plain>& f : algebra) {
    graph.push_back(change_ring(wide, f) - wide.variable(images.size()));
    images.push_back(f);
  }
  Polynomials<Plain> extended;
  for (const Polynomial<Plain>& g : plain_basis(wide, graph, weights, {}, run).polynomials)
    if (is_free_of(g, first)) extended.push_back(substitute(ring, g, images, run));
  return plain_basis(ring, extended, Weights(n, 1), {}, run).polynomials;
}

/// Contracts an ideal to each algebra in turn and extends it again. What stays is the Hilbert ideal
/// of the joint group, and the averages of its generators generate the invariants.
/// Source: T. Bayer, "Algorithmic aspects of invariant theory" (1998).
template <Field F>
Polynomials<DynamicRing<F>> intersection_of(const DynamicRing<F>& ring,
                                            const Polynomials<DynamicRing<F>>& a,
                                            const Polynomials<DynamicRing<F>>& b,
                                            const AnyFiniteGroup<F>& joint, const Run& run) {
  Polynomials<DynamicRing<F>> ideal = a;
  for (Polynomials<DynamicRing<F>> before; ideal != before;) {
    before = ideal;
    ideal = through_algebra(ring, through_algebra(ring, ideal, b, run), a, run);
  }
  for (Polynomial<DynamicRing<F>>& f : ideal) f = reynolds(f, joint, run);
  IdealSieve<F> sieve{ring, run};
  sieve.offer_all(std::move(ideal));
  return sieve.kept;
}

/// The group of the generators in [first, last).
template <Field F>
AnyFiniteGroup<F> subgroup_between(const FiniteSpace<F>& space, std::ptrdiff_t first,
                                   std::ptrdiff_t last) {
  if (const PermutationGroup* g = space.permutations())
    return PermutationGroup{space.variables(),
                            {g->generators().begin() + first, g->generators().begin() + last},
                            space.run};
  const std::vector<MatrixOver<F>>& all = std::get<1>(space.group).generators();
  return MatrixGroup<F>{space.field(), {all.begin() + first, all.begin() + last}, space.run};
}

/// Intersects the rings of the cyclic groups of the generators.
template <Field F>
Polynomials<DynamicRing<F>> intersection_method(const FiniteSpace<F>& space) {
  const auto count = static_cast<std::ptrdiff_t>(
      std::visit([](const auto& g) { return g.generators().size(); }, space.group));
  Polynomials<DynamicRing<F>> found = space.ring.variables();
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    IdealSieve<F> cyclic{space.ring, space.run};
    Exponent finished = 0;
    king_method(subgroup_between(space, i, i + 1), {}, cyclic, finished, space.run);
    found = i == 0 ? cyclic.kept
                   : intersection_of(space.ring, found, cyclic.kept,
                                     subgroup_between(space, 0, i + 1), space.run);
  }
  return found;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/groebner/module.hpp>
#include <invar/ideal/operations.hpp>
#include <invar/invariant/detail/spaces/weight_space.hpp>

// Source: H. Derksen, "Computation of invariants for reductive groups" (1999); for equivariants,
// Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 2.2.5.
namespace invar::detail {

/// A dense set of the group without its finite part: the B^-1 A, where A is a diagonal matrix times
/// exponentials of the raising operators, and B, which it stores in `left`, the same for the
/// lowering ones. B y = A x has half the degree of y = B^-1 A x.
template <Field F>
MatrixFamily<F> big_cell(const F& k, const WeightAction<F>& action, WorkPolynomials<F>& left,
                         const Run& run) {
  const std::size_t n = action.size;
  const DynamicRing<F> ring{2 * (action.raising.size() + action.diagonal.size()), k};
  run.reserve(5.0 * static_cast<double>(n * n * sizeof(WorkPolynomial<F>)));
  WorkPolynomials<F> one(n * n, ring.zero());
  for (std::size_t i = 0; i < n; ++i) one[i * n + i] = ring.one();
  MatrixFamily<F> cell{ring, {}, one};
  std::size_t next = 0;
  const auto times_exponentials = [&](const std::vector<LieOperator<F>>& operators) {
    for (const LieOperator<F>& x : operators) {
      WorkPolynomials<F> sum = one;
      LieOperator<F> power = x;
      for (std::size_t e = 1; !power.empty(); ++e, power = operator_product(k, power, x)) {
        run.check();
        const WorkPolynomial<F> term = pow(ring.variable(next), e) / factorial(e);
        for (const auto& [place, c] : power) sum[place.first * n + place.second] += term.scaled(c);
      }
      cell.entries = square_product<F>(cell.entries, sum, n, run);
      ++next;
    }
  };
  times_exponentials(action.lowering);
  left = std::exchange(cell.entries, one);
  for (const Congruence& c : action.diagonal) {
    const WorkPolynomial<F> z = ring.variable(next++);
    const WorkPolynomial<F> back = ring.variable(next++);
    cell.ideal.push_back(z * back - 1);
    if (c.modulus != 0) cell.ideal.push_back(pow(z, static_cast<std::uint64_t>(c.modulus)) - 1);
    for (std::size_t i = 0; i < n; ++i) {
      run.check();
      const WorkPolynomial<F> scale = pow(z, static_cast<std::uint64_t>(std::abs(c.weights[i])));
      for (std::size_t j = 0; j < n; ++j)
        (c.weights[i] < 0 ? left : cell.entries)[i * n + j] *= scale;
    }
  }
  times_exponentials(action.raising);
  return cell;
}

/// The ideal of the pairs (v, g v), in the variables of the space followed by a copy of them. For
/// covariants it is right up to degree 1 in the u and their copies.
template <AlgebraicField F>
WorkPolynomials<F> derksen_ideal(const WeightSpace<F>& space, const DynamicRing<F>& pairs,
                                 const Run& run) {
  const F& k = space.group.field;
  const std::size_t n = space.n;
  const std::size_t all = n + space.m;
  WorkPolynomials<F> left;
  const auto& given = space.group.family ? space.group.family : space.group.origin;
  const MatrixFamily<F> family = given ? *given : big_cell(k, space.joint, left, run);
  const std::size_t size = given ? n : all;
  const std::size_t r = family.ring.variable_count();
  const DynamicRing<F> wide{2 * all + r, k};
  const auto lifted = [&](const WorkPolynomial<F>& f) {
    run.check();
    return change_ring(wide, f, index_range(2 * all, 2 * all + r), run);
  };
  WorkPolynomials<F> graph;
  for (std::size_t i = 0; i < all; ++i)
    graph.push_back(left.empty() ? wide.variable(i < size ? all + i : i) : wide.zero());
  for (std::size_t i = 0; i < left.size(); ++i)
    if (!left[i].is_zero()) graph[i / all] += lifted(left[i]) * wide.variable(all + i % all);
  for (std::size_t i = 0; i < size * size; ++i) {
    if (family.entries[i].is_zero()) continue;
    graph[i / size] -= lifted(family.entries[i]) * wide.variable(i % size);
    if (size < all) graph[n + i % n] -= lifted(family.entries[i]) * wide.variable(all + n + i / n);
  }
  for (const auto& h : family.ideal) graph.push_back(lifted(h));
  const auto linear_in_u = [&](std::size_t variables) {
    Weights weights(variables);
    for (std::size_t i = n; i < all; ++i) weights[i] = weights[all + i] = 1;
    return GroebnerOptions{.truncation =
                               std::vector<Truncation>(space.m == 0 ? 0 : 1, {weights, 1})};
  };
  const WorkPolynomials<F> connected = in_ring(
      pairs,
      eliminate(wide, graph, index_range(2 * all, 2 * all + r), linear_in_u(2 * all + r), run)
          .polynomials);
  WorkPolynomials<F> ideal = connected;
  if (space.joint.finite.empty()) return ideal;
  const std::vector<MatrixOver<F>> elements =
      MatrixGroup<F>{k, space.joint.finite, run}.elements(run);
  for (std::size_t i = 1; i < elements.size(); ++i) {
    WorkPolynomials<F> moved;
    for (const auto& f : connected)
      moved.push_back(act(f, block_sum(elements[i], identity_matrix(k, all)), run));
    ideal = intersect(pairs, ideal, moved, linear_in_u(2 * all), run).polynomials;
  }
  return ideal;
}

/// The degrees of the minimal generators, which are those of the ideal that they generate among all
/// polynomials: Derksen's ideal at the origin of the second copy.
template <AlgebraicField F>
std::set<Exponent> derksen_degrees(const WeightSpace<F>& space, const Run& run) {
  const std::size_t all = space.n + space.m;
  WorkPolynomials<F> images = space.ring.variables();
  images.resize(2 * all, space.ring.zero());
  Weights in_u(all, 1);
  std::fill_n(in_u.begin(), space.n, 0);
  WorkPolynomials<F> hilbert;
  for (const auto& f : derksen_ideal(space, DynamicRing<F>{2 * all, space.group.field}, run))
    if (auto g = substitute(space.ring, f, images, run);
        !g.is_zero() && weighted_degree(in_u, g.leading_monomial()) <= 1)
      hilbert.push_back(std::move(g));
  std::set<Exponent> degrees;
  for (const auto& f : minimal_generators(space.ring, hilbert, {}, run))
    if (space.m == 0 || weighted_degree(in_u, f.leading_monomial()) == 1)
      degrees.insert(space.degree(f));
  return degrees;
}

}  // namespace invar::detail

#pragma once

#include <set>
#include <string>
#include <vector>

#include <invar/invariant/detail/spaces/finite_space.hpp>

// Sums over a group or its cosets, in every characteristic.
namespace invar {

/// The sum of f(M x) over the group. It is invariant in every characteristic.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomial<R> transfer(const Polynomial<R>& f, const G& group, const Run& run = {}) {
  const auto& k = f.field();
  return detail::group_sum(f, detail::as_matrices(k, detail::own_group(k, group, run)), run);
}

/// The sum of the images of an invariant of a subgroup, one for each coset. It lists the group.
/// @throws InputError if the subgroup is none, or moves f.
template <Ring R, FiniteGroup<FieldOf<R>> G, FiniteGroup<FieldOf<R>> H>
[[nodiscard]] Polynomial<R> transfer(const Polynomial<R>& f, const G& group, const H& subgroup,
                                     const Run& run = {}) {
  using F = FieldOf<R>;
  const F& k = f.field();
  const AnyFiniteGroup<F> small = detail::own_group(k, subgroup, run);
  detail::refuse_mover(detail::finite_mover(f, small, run), "for the subgroup, the polynomial");
  const std::vector<MatrixOver<F>> inner = detail::as_matrices(k, small).elements(run);
  const std::vector<MatrixOver<F>> all =
      detail::as_matrices(k, detail::own_group(k, group, run)).elements(run);
  std::set<std::string> covered;
  Polynomial<R> sum = f.ring().zero();
  for (const MatrixOver<F>& g : all) {
    if (covered.contains(detail::vector_key<F>(k, g.entries()))) continue;
    sum += act(f, g, run);
    for (const MatrixOver<F>& h : inner) {
      run.check();
      covered.insert(detail::vector_key<F>(
          k, detail::product(k, detail::view(h), detail::view(g), run).entries()));
    }
  }
  if (covered.size() != all.size()) throw InputError{"the subgroup does not lie in the group"};
  return sum;
}

}  // namespace invar

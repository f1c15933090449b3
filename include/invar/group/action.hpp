#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/detail/invariance.hpp>
#include <invar/poly/operations.hpp>

// How group elements act on polynomials.
namespace invar {
namespace detail {

template <std::size_t N>
Monomial<N> permuted(const Monomial<N>& m, const Permutation& g) {
  Monomial<N> image = m;
  for (std::size_t i = 0; i < m.size(); ++i) image[g[i]] = m[i];
  return image;
}

/// The orbit, which starts with m.
template <std::size_t N>
std::vector<Monomial<N>> monomial_orbit(const std::vector<Permutation>& generators,
                                        const Monomial<N>& m, const Run& run) {
  std::vector<Monomial<N>> orbit{m};
  std::unordered_set<Monomial<N>, RangeHash> seen{m};
  for (std::size_t i = 0; i < orbit.size(); ++i) {
    if (i % 4096 == 4095) {
      run.check();
      run.reserve(static_cast<double>(orbit.size() * sizeof m));
    }
    for (const Permutation& g : generators)
      if (Monomial<N> image = permuted(orbit[i], g); seen.insert(image).second)
        orbit.push_back(std::move(image));
  }
  return orbit;
}

/// The sum of c[i] x[i].
template <Ring R>
Polynomial<R> linear_form(const R& ring, std::span<const Coefficient<R>> c) {
  std::vector<Term<R>> terms;
  for (std::size_t i = 0; i < c.size(); ++i) {
    if (is_zero(ring.field(), c[i])) continue;
    terms.push_back({R::monomial_type::one(c.size()), c[i]});
    terms.back().monomial[i] = 1;
  }
  return {ring, std::move(terms)};
}

}  // namespace detail

/// f with each variable i replaced by the variable g[i].
template <Ring R>
[[nodiscard]] Polynomial<R> act(const Polynomial<R>& f, const Permutation& g, const Run& run = {}) {
  detail::check_variables(g.size(), f.ring().variable_count());
  std::vector<Term<R>> terms;
  for (const Term<R>& term : f.terms())
    terms.push_back({detail::permuted(term.monomial, g), term.coefficient});
  return {f.ring(), std::move(terms), run};
}

/// f(M x). Acting by a and then by b is acting by the product a b.
template <Ring R>
[[nodiscard]] Polynomial<R> act(const Polynomial<R>& f, const Matrix<Coefficient<R>>& m,
                                const Run& run = {}) {
  detail::check_variables(m.rows(), f.ring().variable_count());
  detail::check_variables(m.cols(), f.ring().variable_count());
  Polynomials<R> images;
  for (std::size_t i = 0; i < m.rows(); ++i)
    images.push_back(detail::linear_form(f.ring(), m.row(i)));
  return substitute(f, images, run);
}

namespace detail {

/// Whether the element leaves all of the list unchanged.
template <Ring R, class GroupElement>
bool fixes(const GroupElement& g, std::span<const Polynomial<R>> list, const Run& run) {
  if constexpr (std::same_as<GroupElement, Matrix<Coefficient<R>>>) {
    for (const Polynomial<R>& f : list) {
      check_variables(g.rows(), f.ring().variable_count());
      check_variables(g.cols(), f.ring().variable_count());
    }
    if (const std::optional<bool> fixed = fixes_densely(g, list, run)) return *fixed;
  }
  return std::all_of(list.begin(), list.end(),
                     [&](const Polynomial<R>& f) { return act(f, g, run) == f; });
}

}  // namespace detail

/// Whether each generator leaves f unchanged. It does not look at the group's order, so a type of
/// your own may generate an infinite group.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] bool is_invariant(const Polynomial<R>& f, const G& group, const Run& run = {}) {
  if constexpr (std::same_as<G, AnyFiniteGroup<FieldOf<R>>>) {
    return std::visit([&](const auto& g) { return is_invariant(f, g, run); }, group);
  } else {
    detail::check_variables(group.variable_count(), f.ring().variable_count());
    if constexpr (std::same_as<G, MatrixGroup<FieldOf<R>>>)
      detail::check_same_field(group.field(), f.field(), "the group's matrices are");
    const auto& generators = group.generators();
    return std::all_of(generators.begin(), generators.end(), [&](const auto& g) {
      return detail::fixes<R>(g, {&f, 1}, run);
    });
  }
}

}  // namespace invar

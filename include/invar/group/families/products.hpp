#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/group/any_action.hpp>

// Direct and wreath products of finite groups, and the subgroup of determinant 1.
namespace invar {
namespace detail {

/// g on the points from `first` on, among n.
inline Permutation shifted(const Permutation& g, std::size_t first, std::size_t n) {
  check_limit("the number of variables", n, limits::variables);
  Indices images = iota(n);
  for (std::size_t i = 0; i < g.size(); ++i)
    images[first + i] = static_cast<std::uint32_t>(first + g[i]);
  return Permutation{std::move(images)};
}

/// Generators of a product, which stay permutations as long as all are.
template <Field F>
struct ProductGenerators {
  void add(const AnyFiniteGroup<F>& group, std::size_t first) {
    if (group.index() == 0) {
      for (const Permutation& g : std::get<0>(group).generators())
        permutations.push_back(shifted(g, first, size));
      return;
    }
    check_limit("the size of a group's matrices", size, limits::matrix_size);
    for (const MatrixOver<F>& g : std::get<1>(group).generators())
      matrices.push_back(block_sum(block_sum(identity_matrix(k, first), g),
                                   identity_matrix(k, size - first - g.rows())));
  }

  AnyFiniteGroup<F> group(const Run& run) {
    if (matrices.empty()) return PermutationGroup{size, permutations, run};
    for (const Permutation& g : permutations) matrices.push_back(permutation_matrix(k, g));
    return MatrixGroup<F>{k, matrices, run};
  }

  const F& k;
  std::size_t size;
  std::vector<Permutation> permutations = {};
  std::vector<MatrixOver<F>> matrices = {};
};

}  // namespace detail

/// The first group on its variables, and the second on further ones.
template <Field F, FiniteGroup<F> G, FiniteGroup<F> H>
[[nodiscard]] AnyFiniteGroup<F> direct_product(const F& k, const G& first, const H& second,
                                               const Run& run = {}) {
  const AnyFiniteGroup<F> a = detail::own_group(k, first, run);
  const AnyFiniteGroup<F> b = detail::own_group(k, second, run);
  detail::ProductGenerators<F> product{k, variable_count(a) + variable_count(b)};
  product.add(a, 0);
  product.add(b, variable_count(a));
  return product.group(run);
}

/// One copy of the base for each point of `top`, which permutes these consecutive sets of
/// variables.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] AnyFiniteGroup<F> wreath_product(const F& k, const G& base,
                                               const PermutationGroup& top, const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, base, run);
  const std::size_t n = variable_count(own);
  detail::ProductGenerators<F> product{k, n * top.variable_count()};
  detail::check_limit("the number of variables", product.size, limits::variables);
  for (const detail::Indices& orbit : top.orbits()) product.add(own, n * orbit[0]);
  for (const Permutation& g : top.generators()) {
    detail::Indices images(product.size);
    for (std::size_t i = 0; i < images.size(); ++i)
      images[i] = static_cast<std::uint32_t>(n * g[i / n] + i % n);
    product.permutations.emplace_back(std::move(images));
  }
  return product.group(run);
}

/// The elements of determinant 1, by Schreier's generators.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] AnyFiniteGroup<F> rotation_subgroup(const F& k, const G& group, const Run& run = {}) {
  const MatrixGroup<F> whole = detail::as_matrices(k, group, run);
  const Character<F> signs = determinant_character(k, whole, run);
  std::vector<MatrixOver<F>> cosets{identity_matrix(k, whole.variable_count())};
  std::vector<Element<F>> values{k.from_int(1)};
  std::vector<MatrixOver<F>> generators;
  for (std::size_t c = 0; c < cosets.size(); ++c)
    for (std::size_t g = 0; g < signs.size(); ++g) {
      const MatrixOver<F> next = multiply(k, cosets[c], whole.generators()[g], run);
      const auto at = static_cast<std::size_t>(
          std::find(values.begin(), values.end(), k.mul(values[c], signs[g])) - values.begin());
      if (at == values.size()) {
        detail::check_limit("the number of values of the determinant", at + 1, limits::root_order);
        values.push_back(k.mul(values[c], signs[g]));
        cosets.push_back(next);
      }
      MatrixOver<F> element = multiply(k, next, inverse(k, cosets[at], run).value(), run);
      if (element != cosets[0] &&
          std::find(generators.begin(), generators.end(), element) == generators.end())
        generators.push_back(std::move(element));
    }
  if (generators.empty()) generators.push_back(cosets[0]);
  return detail::own_group(k, MatrixGroup<F>{k, generators, run}, run);
}

}  // namespace invar

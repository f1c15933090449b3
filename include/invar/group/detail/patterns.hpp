#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/permutation_group.hpp>
#include <invar/linear/matrix.hpp>

// What the places of their zeros say about matrices.
namespace invar::detail {

/// A matrix with one nonzero entry in each row: the variable i goes to scalars[i] times the
/// variable permutation[i]. Without scalars, all are 1.
template <Field F>
struct ScaledPermutation {
  Permutation permutation;
  std::vector<Element<F>> scalars;
};

template <Field F>
std::optional<ScaledPermutation<F>> as_scaled_permutation(const F& k, const MatrixOver<F>& m) {
  Indices images;
  std::vector<Element<F>> scalars;
  std::vector<char> seen(m.cols());
  for (std::size_t i = 0; i < m.rows(); ++i)
    for (std::uint32_t j = 0; j < m.cols(); ++j) {
      if (is_zero(k, m(i, j))) continue;
      if (images.size() != i || seen[j]++ != 0) return {};
      images.push_back(j);
      scalars.push_back(m(i, j));
    }
  if (images.size() != m.cols()) return {};
  return ScaledPermutation<F>{Permutation{std::move(images)}, std::move(scalars)};
}

/// The same group, if all its matrices are permutation matrices.
template <Field F>
std::optional<PermutationGroup> as_permutations(const F& k, std::size_t n,
                                                const std::vector<MatrixOver<F>>& matrices,
                                                const Run& run) {
  std::vector<Permutation> generators;
  const std::vector<Element<F>> ones(n, k.from_int(1));
  for (const MatrixOver<F>& m : matrices) {
    if (m.rows() != n || m.cols() != n) return {};
    std::optional<ScaledPermutation<F>> g = as_scaled_permutation(k, m);
    if (!g || g->scalars != ones) return {};
    generators.push_back(std::move(g->permutation));
  }
  return PermutationGroup{n, std::move(generators), run};
}

/// The finest partition of the variables along which all matrices are block diagonal.
template <Field F>
std::vector<Indices> variable_blocks(const F& k, std::size_t n,
                                     const std::vector<MatrixOver<F>>& matrices) {
  Indices label = iota(n);
  for (const MatrixOver<F>& m : matrices)
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        if (const std::uint32_t a = label[i], b = label[j]; a != b && !is_zero(k, m(i, j)))
          std::replace(label.begin(), label.end(), std::max(a, b), std::min(a, b));
  std::vector<Indices> blocks(n);
  for (std::uint32_t i = 0; i < n; ++i) blocks[label[i]].push_back(i);
  std::erase_if(blocks, [](const Indices& block) { return block.empty(); });
  return blocks;
}

}  // namespace invar::detail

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

/// Nothing unless all matrices are of that kind.
template <Field F>
std::optional<std::vector<ScaledPermutation<F>>> as_scaled_permutations(
    const F& k, const std::vector<MatrixOver<F>>& matrices) {
  std::vector<ScaledPermutation<F>> all;
  for (const MatrixOver<F>& m : matrices) {
    std::optional<ScaledPermutation<F>> g = as_scaled_permutation(k, m);
    if (!g) return {};
    all.push_back(std::move(*g));
  }
  return all;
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

/// A partition of the variables whose spans the matrices permute.
struct Cells {
  std::vector<Indices> parts;
  std::vector<Permutation> moves;  ///< One for each matrix.

  [[nodiscard]] bool are_single() const { return parts.empty() || parts.size() == variables(); }
  [[nodiscard]] std::size_t variables() const {
    std::size_t count = 0;
    for (const Indices& part : parts) count += part.size();
    return count;
  }
};

/// The finest one that cuts none of the given sets. @pre The matrices are invertible.
template <Field F>
Cells variable_cells(const F& k, std::size_t n, const std::vector<MatrixOver<F>>& matrices,
                     const std::vector<Indices>& together = {}) {
  Indices label = iota(n);
  const auto join = [&](std::uint32_t i, std::uint32_t j) {
    const std::uint32_t a = label[i];
    const std::uint32_t b = label[j];
    if (a != b) std::replace(label.begin(), label.end(), std::max(a, b), std::min(a, b));
    return a != b;
  };
  for (const Indices& set : together)
    for (const std::uint32_t i : set) join(set[0], i);
  const auto none = static_cast<std::uint32_t>(n);
  std::vector<Indices> targets;  // for each matrix and label, a variable of the image
  for (bool changed = true; std::exchange(changed, false);) {
    targets.assign(matrices.size(), Indices(n, none));
    for (std::size_t g = 0; g < matrices.size(); ++g)
      for (std::size_t i = 0; i < n; ++i)
        for (std::uint32_t j = 0; j < n; ++j) {
          if (is_zero(k, matrices[g](i, j))) continue;
          std::uint32_t& target = targets[g][label[i]];
          if (target == none) target = j;
          changed = join(target, j) || changed;
        }
  }
  Cells cells{std::vector<Indices>(n), {}};
  for (std::uint32_t i = 0; i < n; ++i) cells.parts[label[i]].push_back(i);
  std::erase_if(cells.parts, [](const Indices& part) { return part.empty(); });
  const Indices cell_of = part_index(cells.parts);
  for (const Indices& target : targets) {
    Indices images;
    for (const Indices& part : cells.parts) images.push_back(cell_of[target[part[0]]]);
    cells.moves.emplace_back(std::move(images));
  }
  return cells;
}

}  // namespace invar::detail

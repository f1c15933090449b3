#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <invar/group/matrix_group.hpp>

// The variables in which the tables are built.
namespace invar::detail {

/// The characters of a diagonal group, numbered from the trivial one, 0.
struct Characters {
  std::size_t count = 1;
  /// times[i][c]: the character c times that of the variable i. over[i] is the inverse map.
  std::vector<Indices> times;
  std::vector<Indices> over;
};

/// From the eigenvalues: one row for each variable, one column for each generator.
template <Field K>
Characters characters_of(const K& k, const MatrixOver<K>& eigenvalues, const Run& run) {
  const std::size_t n = eigenvalues.rows();
  std::vector<std::vector<Element<K>>> all{
      std::vector<Element<K>>(eigenvalues.cols(), k.from_int(1))};
  std::map<std::string, std::uint32_t> index{{vector_key<K>(k, all[0]), 0}};
  Characters result{0, std::vector<Indices>(n), {}};
  for (; result.count < all.size(); ++result.count) {
    run.check();
    for (std::size_t i = 0; i < n; ++i) {
      std::vector<Element<K>> next = all[result.count];
      for (std::size_t g = 0; g < next.size(); ++g) next[g] = k.mul(next[g], eigenvalues(i, g));
      const auto [entry, fresh] =
          index.try_emplace(vector_key<K>(k, next), static_cast<std::uint32_t>(all.size()));
      if (fresh) all.push_back(std::move(next));
      result.times[i].push_back(entry->second);
    }
  }
  for (const Indices& map : result.times)
    result.over.push_back(Permutation{map}.inverse().images());
  return result;
}

/// Variables y in which a group is block diagonal and an abelian subgroup H is diagonal.
template <Field K>
struct Coordinates {
  K field;
  /// The sets of the user's variables x that the group does not mix.
  std::vector<Indices> blocks;
  /// The sets of the y that it does not mix. Each lies in the span of one block.
  std::vector<Indices> parts;
  Indices block_of_part;
  Characters characters;
  /// Row i writes x_i in the y.
  MatrixOver<K> originals;
  /// In the y: one element of each coset g H, or, if that is empty and H trivial, the generators.
  std::vector<MatrixOver<K>> cosets;
  std::vector<MatrixOver<K>> generators;
  /// The sets of the x that the group permutes, unless its elements are sparse within them.
  std::optional<Cells> cells;

  [[nodiscard]] std::size_t variable_count() const { return originals.rows(); }
};

template <Field K>
std::optional<Cells> dense_cells(const MatrixGroup<K>& group, const Run& run) {
  Cells cells = variable_cells(group.field(), group.variable_count(), group.generators());
  if (has_sparse_elements(group, cells, run)) return {};
  return cells;
}

/// The user's own variables, with H trivial.
template <Field K>
Coordinates<K> natural_coordinates(const MatrixGroup<K>& group, const Run& run) {
  const K& k = group.field();
  const std::size_t n = group.variable_count();
  const std::vector<Indices> blocks = variable_blocks(k, n, group.generators());
  return {k,
          blocks,
          blocks,
          iota(blocks.size()),
          characters_of(k, MatrixOver<K>(n, 0), run),
          identity_matrix(k, n),
          {},
          group.generators(),
          dense_cells(group, run)};
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <invar/linear/detail/lift.hpp>

// The pivots of a sparse matrix of small integers, modulo a prime and over Q.
namespace invar::detail {

/// Columns with their entries; a column may repeat, and then the entries add.
using SparseRow = std::vector<std::pair<std::uint32_t, std::int32_t>>;

template <Field K>
Echelon<K> sparse_row_space(const K& k, const std::vector<SparseRow>& rows, std::size_t width,
                            const Run& run) {
  run.reserve(
      static_cast<double>(sizeof(Element<K>) * width) * (static_cast<double>(width) / 2 + 4096),
      "set a lower degree cap");
  Echelon<K> space{k, width};
  const std::size_t batch = std::min<std::size_t>(width + 16, 1024);
  for (std::size_t first = 0; first < rows.size() && space.rank() < width; first += batch) {
    run.check();
    MatrixOver<K> dense(std::min(batch, rows.size() - first), width);
    for (std::size_t i = 0; i < dense.rows(); ++i)
      for (const auto& [column, entry] : rows[first + i])
        dense(i, column) = k.add(dense(i, column), k.from_int(entry));
    space.add(view(dense), run);
  }
  return space;
}

inline bool annihilates(const std::vector<SparseRow>& rows, std::span<const Rational> v) {
  Integer common = 1;
  for (const Rational& x : v) common = lcm(common, denominator(x));
  std::vector<Integer> whole;
  for (const Rational& x : v) whole.push_back(numerator(x * common));
  return std::all_of(rows.begin(), rows.end(), [&](const SparseRow& row) {
    Integer sum = 0;
    for (const auto& [column, entry] : row) sum += whole[column] * entry;
    return sum == 0;
  });
}

/// Columns whose unit vectors are a basis modulo the rows, over Q, with proof: a prime bounds the
/// rank from below, and exact vectors of the kernel from above.
inline Indices rational_free_columns(const std::vector<SparseRow>& rows, std::size_t width,
                                     const Run& run) {
  const auto image = [&](const SmallField& k) {
    const Echelon<SmallField> space = sparse_row_space(k, rows, width, run);
    return ModularImage{space.pivots(), space.kernel(run)};
  };
  Indices pivots;
  lifted_space(
      image, [&](std::span<const Rational> v) { return annihilates(rows, v); }, pivots, run);
  Indices free = iota(width);
  std::erase_if(
      free, [&](std::uint32_t j) { return std::binary_search(pivots.begin(), pivots.end(), j); });
  return free;
}

}  // namespace invar::detail

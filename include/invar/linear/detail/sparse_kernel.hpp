#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/linear/detail/lift.hpp>

// The kernel of a large sparse matrix over Q that is nearly triangular.
namespace invar::detail {

/// Nonzero entries, by ascending column.
using RationalRow = std::vector<std::pair<std::uint32_t, Rational>>;

/// Rows with distinct last columns express those columns in the others by substitution; only the
/// remaining rows are eliminated densely. Nothing if p divides a denominator or a last entry.
inline std::optional<Echelon<SmallField>> kernel_modulo(const SmallField& k,
                                                        const std::vector<RationalRow>& rows,
                                                        std::size_t width, const Run& run) {
  std::vector<const RationalRow*> solver(width);
  std::vector<const RationalRow*> others;
  for (const RationalRow& row : rows) {
    for (const auto& entry : row)
      if (reduce_modulo(k, entry.second).value_or(0) == 0) return {};
    if (row.empty()) continue;
    if (solver[row.back().first] == nullptr)
      solver[row.back().first] = &row;
    else
      others.push_back(&row);
  }
  const auto free = static_cast<std::size_t>(std::count(solver.begin(), solver.end(), nullptr));
  if (free == 0) return Echelon<SmallField>{k, width};
  run.reserve(6.0 * static_cast<double>(width + others.size()) * static_cast<double>(free),
              "ask for a lower degree");
  const RowOps<SmallField> ops{k};
  MatrixOver<SmallField> columns(width, free);
  for (std::size_t j = 0, next = 0; j < width; ++j) {
    if (j % 256 == 0) run.check();
    if (solver[j] == nullptr) {
      columns(j, next++) = 1;
      continue;
    }
    const std::uint16_t scale = negate(k, k.inv(*reduce_modulo(k, solver[j]->back().second)));
    for (const auto& [i, c] : *solver[j])
      if (i != j)
        ops.add_multiple(&columns(j, 0), k.mul(scale, *reduce_modulo(k, c)), &columns(i, 0), next);
  }
  MatrixOver<SmallField> dense(others.size(), free);
  for (std::size_t r = 0; r < others.size(); ++r)
    for (const auto& [i, c] : *others[r])
      ops.add_multiple(&dense(r, 0), *reduce_modulo(k, c), &columns(i, 0), free);
  return row_space(k, multiply(k, kernel(k, dense, run), transpose(columns), run), run);
}

inline bool annihilates(const std::vector<RationalRow>& rows, std::span<const Rational> v) {
  return std::all_of(rows.begin(), rows.end(), [&](const RationalRow& row) {
    Rational sum;
    for (const auto& [j, c] : row)
      if (!v[j].is_zero()) sum += c * v[j];
    return sum.is_zero();
  });
}

/// The reduced echelon basis of the kernel: found modulo primes, and checked exactly.
inline MatrixOver<Rationals> sparse_kernel(const std::vector<RationalRow>& rows, std::size_t width,
                                           const Run& run) {
  const auto image = [&](const SmallField& k) -> std::optional<ModularImage> {
    const std::optional<Echelon<SmallField>> space = kernel_modulo(k, rows, width, run);
    if (!space) return {};
    return ModularImage{space->pivots(), space->rows(run)};
  };
  Indices pivots;
  return lifted_space(
      image, [&](std::span<const Rational> v) { return annihilates(rows, v); }, pivots, run);
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/field/reduction.hpp>
#include <invar/linear/echelon.hpp>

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

/// Entries of one row mostly share their denominator, which spares most reconstructions.
inline bool lift_row(const Integer* residues, const Integer& modulus, std::span<Rational> row) {
  const Integer bound = sqrt(modulus / 2);
  Integer common = 1;
  for (std::size_t j = 0; j < row.size(); ++j) {
    Integer scaled = residues[j] * common % modulus;
    if (scaled > modulus / 2) scaled -= modulus;
    if (abs(scaled) <= bound) {
      row[j] = Rational{scaled} / common;
      continue;
    }
    const std::optional<Rational> q = reconstruct_rational(scaled, modulus);
    if (!q) return false;
    row[j] = *q / common;
    common *= denominator(*q);
    if (common > bound) return false;
  }
  return true;
}

/// The reduced echelon basis of the kernel: found modulo primes, and checked exactly.
inline MatrixOver<Rationals> sparse_kernel(const std::vector<RationalRow>& rows, std::size_t width,
                                           const Run& run) {
  std::optional<std::pair<std::size_t, Indices>> best;
  Remainders lifted;
  for (std::uint64_t p = previous_prime(65280); p > 256; p = previous_prime(p)) {
    const auto space = kernel_modulo(SmallField{p}, rows, width, run);
    if (!space) continue;
    std::pair shape{space->rank(), space->pivots()};
    std::sort(shape.second.begin(), shape.second.end());
    if (best && shape > *best) continue;
    if (!best || shape < *best) lifted = {};
    best = shape;
    run.reserve(150.0 * static_cast<double>(shape.first * width), "ask for a lower degree");
    const MatrixOver<SmallField> residues = space->rows();
    lifted.add(p, residues.entries());
    MatrixOver<Rationals> result(shape.first, width);
    bool good = true;
    for (std::size_t i = 0; good && i < result.rows(); ++i)
      good = lift_row(&lifted.values()[i * width], lifted.modulus(), result.row(i));
    for (std::size_t i = 0; good && i < result.rows(); ++i) {
      run.check();
      good = annihilates(rows, result.row(i));
    }
    if (good) return result;
  }
  throw LimitError{"the coefficients of a kernel exceed the product of all primes below 2^16"};
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/field/reduction.hpp>
#include <invar/linear/echelon.hpp>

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

/// Whether the residues are those of rational vectors, `width` entries each, that all rows
/// annihilate.
inline bool lifts_to_kernel(const Remainders& residues, const std::vector<SparseRow>& rows,
                            std::size_t width, const Run& run) {
  const Integer& modulus = residues.modulus();
  for (std::size_t first = 0; first < residues.values().size(); first += width) {
    run.check();
    Integer common = 1;
    std::vector<Integer> vector(width);
    for (std::size_t j = 0; j < width; ++j) {
      const std::optional<Rational> entry =
          reconstruct_rational(residues.values()[first + j] * common, modulus);
      if (!entry || (common *= denominator(*entry)) >= modulus) return false;
    }
    // It is the vector of residues times a unit, so its zeros and its 1 at a free column stay so.
    for (std::size_t j = 0; j < width; ++j) {
      vector[j] = residues.values()[first + j] * common % modulus;
      if (2 * vector[j] > modulus) vector[j] -= modulus;
    }
    for (const SparseRow& row : rows) {
      Integer sum = 0;
      for (const auto& [column, entry] : row) sum += vector[column] * entry;
      if (sum != 0) return false;
    }
  }
  return true;
}

/// Columns whose unit vectors are a basis modulo the rows, over Q, with proof: a prime bounds the
/// rank from below, and exact vectors of the kernel from above.
inline Indices rational_free_columns(const std::vector<SparseRow>& rows, std::size_t width,
                                     const Run& run) {
  std::optional<Indices> best;
  Remainders kernel;
  for (std::uint64_t p = previous_prime(65280), used = 0, attempt = 1; p != 0;
       p = previous_prime(p)) {
    const Echelon<SmallField> space = sparse_row_space(SmallField{p}, rows, width, run);
    const Indices& free = space.free_columns();
    if (!best || free.size() < best->size() || (free.size() == best->size() && free > *best)) {
      best = free;  // the primes before were unlucky
      kernel = {};
    }
    if (free != *best) continue;
    const Matrix<std::uint16_t> vectors = space.kernel();
    kernel.add(p, vectors.entries());
    if (++used < attempt) continue;
    if (lifts_to_kernel(kernel, rows, width, run)) return free;
    attempt += 1 + attempt / 4;
  }
  throw LimitError{"the exact kernel needs more primes than there are below 2^16"};
}

}  // namespace invar::detail

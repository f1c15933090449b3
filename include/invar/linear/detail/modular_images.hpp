#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <invar/field/detail/primes.hpp>
#include <invar/linear/echelon.hpp>

// Matrices from characteristic 0 to a prime field, and back.
namespace invar::detail {

/// A matrix modulo p, or nothing if p divides a denominator.
template <class T, ResidueField Target>
std::optional<MatrixOver<Target>> reduce_matrix(const Reduction<Target>& reduce,
                                                const Matrix<T>& m) {
  MatrixOver<Target> result(m.rows(), m.cols());
  for (std::size_t i = 0; i < m.entries().size(); ++i) {
    const std::optional<Element<Target>> x = reduce(m.entries()[i]);
    if (!x) return {};
    result.entries()[i] = *x;
  }
  return result;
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

/// What one prime says about a space: its basis in reduced form, and the pivots that gave it that
/// form. An unlucky prime has more rows, or later pivots.
struct ModularImage {
  Indices pivots;
  Matrix<std::uint16_t> rows;
};

/// The matrix over Q with these images, from as many primes as it takes for `accept` to take each
/// row. `pivots` is set to those of the lucky primes.
inline MatrixOver<Rationals> lift_rows(
    const std::function<std::optional<ModularImage>(const SmallField&)>& image,
    const std::function<bool(std::span<const Rational>)>& accept, Indices& pivots, const Run& run) {
  std::size_t rows = SIZE_MAX;
  Remainders sums;
  for (std::uint64_t p = small_prime_bound, used = 0, due = 1; (p = previous_prime(p)) > 256;) {
    std::optional<ModularImage> next = image(SmallField{p});
    if (!next) continue;
    std::sort(next->pivots.begin(), next->pivots.end());
    const std::size_t count = next->rows.rows();
    if (count < rows || (count == rows && next->pivots < pivots)) {
      rows = count;
      pivots = next->pivots;
      sums = {};
    }
    if (count != rows || next->pivots != pivots) continue;
    const std::size_t width = next->rows.cols();
    run.reserve(150.0 * static_cast<double>(rows * width), "ask for a lower degree");
    sums.add(p, next->rows.entries());
    if (++used < due) continue;
    due += 1 + due / 4;
    MatrixOver<Rationals> result(0, width);
    for (std::vector<Rational> row(width); result.rows() < rows; result.append_row(row)) {
      run.check();
      if (!lift_row(&sums.values()[result.rows() * width], sums.modulus(), row) || !accept(row))
        break;
    }
    if (result.rows() == rows) return result;
  }
  throw LimitError{"the coefficients of a kernel exceed the product of all primes below 2^16"};
}

}  // namespace invar::detail

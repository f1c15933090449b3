#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <set>
#include <vector>

#include <invar/field/cyclotomic.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/linear/product.hpp>

// Matrices of cyclotomic numbers, which are known before a field is chosen.
namespace invar::detail {

using ExactMatrix = Matrix<Cyclotomic>;
using ExactVector = std::vector<Cyclotomic>;

inline Cyclotomic unit_root(std::int64_t n, std::int64_t exponent = 1) {
  return Cyclotomic::root_of_unity(Rational{exponent} / n);
}

inline Cyclotomic fraction(std::int64_t above, std::int64_t below) {
  return Rational{Rational{above} / below};
}

inline Cyclotomic golden_ratio() { return (Cyclotomic::square_root(5) + 1) / 2; }

inline ExactMatrix exact_rows(std::initializer_list<ExactVector> rows) {
  ExactMatrix m(0, rows.size());
  for (const ExactVector& row : rows) m.append_row(row);
  return m;
}

inline ExactMatrix exact_diagonal(const ExactVector& entries) {
  ExactMatrix m(entries.size(), entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) m(i, i) = entries[i];
  return m;
}

inline ExactMatrix exact_identity(std::size_t n) { return exact_diagonal(ExactVector(n, 1)); }

inline ExactMatrix times(const ExactMatrix& a, const ExactMatrix& b) {
  ExactMatrix c(a.rows(), b.cols());
  for (std::size_t i = 0; i < a.rows(); ++i)
    for (std::size_t t = 0; t < a.cols(); ++t)
      for (std::size_t j = 0; a(i, t) != Cyclotomic{} && j < b.cols(); ++j)
        c(i, j) = c(i, j) + a(i, t) * b(t, j);
  return c;
}

inline ExactMatrix times(const Cyclotomic& factor, ExactMatrix m) {
  for (Cyclotomic& entry : m.entries()) entry = factor * entry;
  return m;
}

inline ExactMatrix exact_inverse(const ExactMatrix& m) { return inverse(Cyclotomics{}, m).value(); }

/// by m by^-1.
inline ExactMatrix conjugated(const ExactMatrix& m, const ExactMatrix& by) {
  return times(times(by, m), exact_inverse(by));
}

/// The unitary reflection that multiplies the root by the eigenvalue. `weights` are the diagonal of
/// the Hermitian form, if that is not the standard one.
inline ExactMatrix reflection(const ExactVector& root, const Cyclotomic& eigenvalue = -1,
                              ExactVector weights = {}) {
  weights.resize(root.size(), 1);
  Cyclotomic norm;
  for (std::size_t j = 0; j < root.size(); ++j) {
    weights[j] = weights[j] * root[j].conjugate();
    norm = norm + weights[j] * root[j];
  }
  const Cyclotomic scale = (eigenvalue - 1) / norm;
  ExactMatrix m = exact_identity(root.size());
  for (std::size_t i = 0; i < root.size(); ++i)
    for (std::size_t j = 0; root[i] != Cyclotomic{} && j < root.size(); ++j)
      m(i, j) = m(i, j) + scale * root[i] * weights[j];
  return m;
}

/// The distinct irrational entries.
inline ExactVector irrational_entries(const std::vector<ExactMatrix>& matrices) {
  ExactVector list;
  for (const ExactMatrix& m : matrices)
    for (const Cyclotomic& z : m.entries())
      if (z.conductor() != 1 && std::find(list.begin(), list.end(), z) == list.end())
        list.push_back(z);
  return list;
}

/// @throws InputError if the field lacks an entry.
template <Field F>
std::vector<MatrixOver<F>> matrices_in(const F& k, const std::vector<ExactMatrix>& matrices) {
  const ExactVector numbers = irrational_entries(matrices);
  std::vector<Element<F>> values;
  std::set<std::uint64_t> conductors;
  std::uint64_t common = 1;
  for (const Cyclotomic& z : numbers) {
    values.push_back(value_in(k, z));
    conductors.insert(z.conductor());
    common = std::lcm(common, z.conductor());
  }
  // In a finite field only the roots of unity make the signs of several square roots agree.
  if (k.characteristic() != 0 && conductors.size() > 2) static_cast<void>(root_of_unity(k, common));
  std::vector<MatrixOver<F>> images;
  for (const ExactMatrix& m : matrices) {
    MatrixOver<F>& image = images.emplace_back(m.rows(), m.cols());
    for (std::size_t i = 0; i < m.entries().size(); ++i)
      image.entries()[i] =
          m.entries()[i].conductor() == 1
              ? value_in(k, m.entries()[i])
              : values[static_cast<std::size_t>(
                    std::find(numbers.begin(), numbers.end(), m.entries()[i]) - numbers.begin())];
  }
  return images;
}

}  // namespace invar::detail

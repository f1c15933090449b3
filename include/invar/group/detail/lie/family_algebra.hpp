#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/reductive/group.hpp>
#include <invar/ideal/detail/fibres.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/poly/detail/residues.hpp>

// The Lie algebra of a group that is given by equations and a matrix, without an elimination.
namespace invar::detail {

/// One row for each polynomial.
template <Field K>
MatrixOver<K> jacobian_at(const WorkPolynomials<K>& list, const std::vector<Element<K>>& point) {
  MatrixOver<K> jacobian(list.size(), point.size());
  for (std::size_t i = 0; i < list.size(); ++i)
    for (std::size_t j = 0; j < point.size(); ++j)
      jacobian(i, j) = evaluate(derivative(list[i], j), point);
  return jacobian;
}

/// One row for each vector of a basis of the tangent space at a zero: the derivative of the matrix.
template <Field K>
MatrixOver<K> tangent_matrices(const K& k, const WorkPolynomials<K>& ideal,
                               const WorkPolynomials<K>& entries,
                               const std::vector<Element<K>>& point, const Run& run) {
  return multiply(k, kernel(k, jacobian_at<K>(ideal, point), run),
                  transpose(jacobian_at<K>(entries, point)), run);
}

template <Field K>
MatrixOver<K> square_of_row(const MatrixOver<K>& rows, std::size_t i, std::size_t n) {
  MatrixOver<K> square(n, n);
  std::copy_n(rows.row(i).begin(), n * n, square.entries().begin());
  return square;
}

/// A zero at which the matrix is the identity, if one has the coordinates 1, 0 and -1, or such as
/// follow from them.
template <Field F>
std::optional<std::vector<Element<F>>> identity_point(const MatrixFamily<F>& family, std::size_t n,
                                                      const Run& run) {
  const DynamicRing<F>& ring = family.ring;
  WorkPolynomials<F> equations = family.ideal;
  for (std::size_t i = 0; i < n * n; ++i)
    equations.push_back(family.entries[i] - (i % (n + 1) == 0 ? 1 : 0));
  auto basis = groebner_basis(ring, equations, {}, run);
  std::vector<Element<F>> point;
  for (const WorkPolynomial<F>& z : ring.variables()) {
    for (const int guess : {1, 0, -1}) {
      if (normal_form(z, basis, run).is_constant()) break;
      equations = basis.polynomials;
      equations.push_back(z - guess);
      if (auto next = groebner_basis(ring, equations, {}, run); !next.is_unit())
        basis = std::move(next);
    }
    const WorkPolynomial<F> value = normal_form(z, basis, run);
    if (basis.is_unit() || !value.is_constant()) return {};
    point.push_back(value.is_zero() ? Element<F>{} : value.leading_coefficient());
  }
  return point;
}

/// Whether the leading forms of a basis in grevlex define a Cohen-Macaulay ring, given parameters
/// of it. Then the zeros have no component of a lower dimension.
inline bool is_shown_unmixed(const GroebnerBasis<ModularRing>& ideal,
                             Polynomials<ModularRing> parameters, const Run& run) {
  for (const auto& f : ideal.polynomials)
    parameters.push_back(
        homogeneous_parts(f, Grading::standard(ideal.ring.variable_count())).rbegin()->second);
  const auto quotient = groebner_basis(ideal.ring, parameters, {}, run);
  return dimension(quotient, run) == 0 && degree(quotient, run) == degree(ideal, run);
}

/// The tangent space at the identity, if the zeros are irreducible and smooth there, and at a
/// random zero modulo a prime the matrix moves within that space too. Then its values are dense in
/// the connected group with that Lie algebra. `equations` is how many generated the ideal.
template <AlgebraicField F>
std::optional<MatrixOver<F>> connected_algebra(const MatrixFamily<F>& family, std::size_t n,
                                               std::size_t equations, const Run& run) {
  const F& k = family.ring.field();
  const std::size_t r = family.ring.variable_count();
  const GroebnerBasis<DynamicRing<F>> zeros{{}, family.ring, family.ideal};
  const auto size = static_cast<std::size_t>(dimension(zeros, run));
  const auto identity = size == 0 ? std::nullopt : identity_point(family, n, run);
  if (!identity || degree(zeros, run) > 1000) return {};
  const MatrixOver<F> tangents = tangent_matrices(k, family.ideal, family.entries, *identity, run);
  if (tangents.rows() != size) return {};
  const MatrixOver<F> algebra = echelon_form(k, tangents, run);
  const auto confirms = [&](const ResidueMap<F>& modulo) {
    const PrimeField<>& p = modulo.field;
    const ModularRing ring{r, p};
    const GroebnerBasis<ModularRing> ideal{{}, ring, residues(modulo, ring, family.ideal)};
    Random random{run.seed, 1};
    Polynomials<ModularRing> forms;
    while (forms.size() < size) forms.push_back(random_linear_form(ring, random));
    if (equations + size != r && !is_shown_unmixed(ideal, forms, run)) return false;
    Fibres fibres{ideal, forms, degree(ideal, run).template convert_to<std::size_t>(), run};
    const auto point = fibres.are_irreducible() ? fibres.point() : std::nullopt;
    if (!point) return false;
    const Polynomials<ModularRing> entries = residues(modulo, ring, family.entries);
    Matrix<std::uint64_t> a(n, n);
    for (std::size_t i = 0; i < n * n; ++i) a.entries()[i] = evaluate(entries[i], *point);
    const auto back = inverse(p, a, run);
    const auto moves = tangent_matrices(p, ideal.polynomials, entries, *point, run);
    const auto space = row_space(p, residues(modulo, algebra), run);
    for (std::size_t i = 0; back && i < moves.rows(); ++i)
      if (!space.contains(
              multiply(p, square_of_row<PrimeField<>>(moves, i, n), *back, run).entries()))
        return false;
    return back.has_value();
  };
  if (!with_good_prime(k, 1, run, confirms, limits::prime)) return {};
  const Echelon<F> space = row_space(k, algebra, run);
  for (std::size_t i = 0; i < algebra.rows(); ++i)
    for (std::size_t j = 0; j < i; ++j) {
      const MatrixOver<F> x = square_of_row<F>(algebra, i, n);
      const MatrixOver<F> y = square_of_row<F>(algebra, j, n);
      if (!space.contains(
              matrix_sum(k, multiply(k, x, y, run), negated(k, multiply(k, y, x, run))).entries()))
        return {};
    }
  return algebra;
}

}  // namespace invar::detail

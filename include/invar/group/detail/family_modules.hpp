#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/group/detail/tensor_powers.hpp>
#include <invar/group/quantity.hpp>
#include <invar/group/reductive/algebraic.hpp>

// The matrix of a quantity, for a group that is given by equations and a matrix of polynomials.
namespace invar::detail {

inline bool contains_kind(const Quantity& q, Quantity::Kind kind) {
  return q.kind == kind ||
         std::any_of(q.operands.begin(), q.operands.end(),
                     [&](const Quantity& own) { return contains_kind(own, kind); });
}

/// It follows ModuleBuilder, which checks the quantities and names their components.
template <Field F>
class FamilyBuilder {
 public:
  /// A dual needs the inverse matrix, and so one more variable, for the inverse of the determinant.
  FamilyBuilder(const MatrixFamily<F>& family, std::size_t n, bool duals, const Run& run)
      : ideal_{{}, family.ring, family.ideal}, own_{n, family.entries}, run_{run} {
    if (!duals) return;
    const DynamicRing<F> wide{family.ring.variable_count() + 1, family.ring.field()};
    const WorkPolynomial<F> t = wide.variable(family.ring.variable_count());
    WorkPolynomials<F> adjugate;
    WorkPolynomials<F> equations = in_ring(wide, family.ideal);
    equations.push_back(
        t * change_ring(wide, determinant_modulo<F>(own_.entries, n, ideal_, run, &adjugate)) -
        wide.one());
    ideal_ = groebner_basis(wide, equations, {}, run);
    own_.entries = in_ring(wide, own_.entries);
    inverse_.size = n;
    for (const WorkPolynomial<F>& a : adjugate)
      inverse_.entries.push_back(t * change_ring(wide, a));
  }

  [[nodiscard]] MatrixFamily<F> build(const Quantity& q) const {
    return {ideal_.ring, ideal_.polynomials, matrix_of(q, false).entries};
  }

 private:
  struct Square {
    std::size_t size = 0;
    WorkPolynomials<F> entries = {};

    [[nodiscard]] const WorkPolynomial<F>& at(std::size_t i, std::size_t j) const {
      return entries[i * size + j];
    }
  };

  template <class Entry>
  [[nodiscard]] Square square(std::size_t n, const Entry& entry) const {
    check_limit("the number of entries of the group's matrix", n * n, limits::variables);
    WorkPolynomials<F> entries;
    for (std::size_t i = 0; i < n * n; ++i) entries.push_back(entry(i / n, i % n));
    return {n, normal_forms(entries, ideal_, run_)};
  }
  [[nodiscard]] Square transposed(const Square& a) const {
    return square(a.size, [&](std::size_t i, std::size_t j) { return a.at(j, i); });
  }

  [[nodiscard]] Square matrix_of(const Quantity& q, bool inverted) const {
    using Kind = Quantity::Kind;
    const Square& vector = inverted ? inverse_ : own_;
    if (q.kind == Kind::vector) return vector;
    if (q.kind == Kind::scalar) return {1, {ideal_.ring.one()}};
    if (q.kind == Kind::pseudoscalar)
      return {1, {determinant_modulo<F>(vector.entries, vector.size, ideal_, run_)}};
    if (q.kind == Kind::harmonic) return harmonic(vector, q.rank);
    if (q.kind == Kind::dual) return transposed(matrix_of(q.operands[0], !inverted));
    Square a = matrix_of(q.operands[0], inverted);
    if (q.kind == Kind::symmetric || q.kind == Kind::alternating)
      return power(a, q.rank, q.kind == Kind::alternating);
    for (std::size_t next = 1; next < q.operands.size(); ++next) {
      const Square b = matrix_of(q.operands[next], inverted);
      a = square(q.kind == Kind::sum ? a.size + b.size : a.size * b.size,
                 [&](std::size_t i, std::size_t j) {
                   if (q.kind == Kind::product)
                     return a.at(i / b.size, j / b.size).times(b.at(i % b.size, j % b.size), run_);
                   if ((i < a.size) != (j < a.size)) return ideal_.ring.zero();
                   return i < a.size ? a.at(i, j) : b.at(i - a.size, j - a.size);
                 });
    }
    return a;
  }

  /// Each power from the one before, by its last index.
  [[nodiscard]] Square power(const Square& a, std::size_t rank, bool alternating) const {
    if (rank == 0) return {1, {ideal_.ring.one()}};
    const Square lower = power(a, rank - 1, alternating);
    const TensorPower below{a.size, rank - 1, alternating};
    const TensorPower tensors{a.size, rank, alternating};
    return square(tensors.components.size(), [&](std::size_t i, std::size_t j) {
      const Indices& row = tensors.components[i];
      const Indices& column = tensors.components[j];
      WorkPolynomial<F> sum = ideal_.ring.zero();
      for (std::size_t p = 0; p < rank; ++p) {
        if (p > 0 && column[p] == column[p - 1]) continue;
        Indices rest = column;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(p));
        const WorkPolynomial<F> term =
            lower.at(below.place(Indices(row.begin(), row.end() - 1)), below.place(rest))
                .times(a.at(row.back(), column[p]), run_);
        sum += alternating && (rank - p) % 2 == 0 ? -term : term;
      }
      return sum;
    });
  }

  [[nodiscard]] Square harmonic(const Square& a, std::size_t l) const {
    const F& k = ideal_.ring.field();
    const WorkPolynomials<F> gram = normal_forms(
        square_product<F>(transposed(a).entries, a.entries, a.size, run_), ideal_, run_);
    for (std::size_t i = 0; i < gram.size(); ++i)
      if (gram[i] != (i % (a.size + 1) == 0 ? ideal_.ring.one() : ideal_.ring.zero()))
        throw InputError{"harmonic(l) needs the matrix of this group to be orthogonal"};
    const Square whole = power(a, l, false);
    const Traceless<F> own{k, TensorPower{a.size, l, false}, identity_matrix(k, a.size)};
    return square(own.kept.size(), [&](std::size_t i, std::size_t j) {
      WorkPolynomial<F> sum = ideal_.ring.zero();
      for (std::size_t t = 0; t < whole.size; ++t)
        sum += whole.at(own.kept[i], t) * ideal_.ring.constant(own.embedding(t, j));
      return sum;
    });
  }

  GroebnerBasis<DynamicRing<F>> ideal_;
  Square own_;
  Square inverse_;
  const Run& run_;
};

/// Its Lie algebra comes from the matrices 1 + t1 X1 + t2 X2 + ..., modulo all products of the t.
template <Field F>
MatrixFamily<F> family_on(const MatrixFamily<F>& own, std::size_t n, const Quantity& q,
                          const Run& run) {
  const bool duals = contains_kind(q, Quantity::Kind::dual);
  MatrixFamily<F> family = FamilyBuilder<F>{own, n, duals, run}.build(q);
  const F& k = own.ring.field();
  const std::size_t d = own.algebra.rows();
  MatrixFamily<F> near{DynamicRing<F>{d, k}, {}, {}};
  for (std::size_t i = 0; i < n * n; ++i)
    near.entries.push_back(i % (n + 1) == 0 ? near.ring.one() : near.ring.zero());
  for (std::size_t x = 0; x < d; ++x) {
    const WorkPolynomial<F> t = near.ring.variable(x);
    for (std::size_t y = 0; y <= x; ++y) near.ideal.push_back(t * near.ring.variable(y));
    for (std::size_t i = 0; i < n * n; ++i) near.entries[i] += t.scaled(own.algebra(x, i));
  }
  const MatrixFamily<F> moved = FamilyBuilder<F>{near, n, duals, run}.build(q);
  std::vector<Element<F>> identity(d);
  identity.resize(moved.ring.variable_count(), k.from_int(1));
  family.algebra =
      echelon_form(k, tangent_matrices(k, moved.ideal, moved.entries, identity, run), run);
  family.is_connected = own.is_connected;
  return family;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/dynamics/detail/coordinates.hpp>

// Source: Procesi and Schwarz, "Inequalities defining orbit spaces" (1985).
namespace invar::detail {

/// The inverse of the Gram matrix of an invariant scalar product, in the user's coordinates. It is
/// the standard one if the group keeps that.
template <AlgebraicField F>
MatrixOver<F> cometric(const ReductiveData<F>& group,
                       const std::vector<MatrixOver<F>>& user_generators, const Run& run) {
  const Rationals q;
  const F& k = group.field;
  const Matrix<Rational> real = inverse(q, group.form->gram, run).value();
  const auto square = [&](const Matrix<Rational>& a) {
    return multiply(q, multiply(q, a, real, run), transpose(a), run);
  };
  const GaussianMatrix& frame = group.form->frame;
  MatrixOver<F> c = over_field(
      k, group.real ? real : matrix_sum(q, square(frame.re), negated(q, square(frame.im))));
  const auto moved = [&](const MatrixOver<F>& g) {
    return multiply(k, multiply(k, g, c, run), transpose(g), run);
  };
  if (std::all_of(user_generators.begin(), user_generators.end(),
                  [&](const MatrixOver<F>& g) { return moved(g) == c; }))
    return c;
  const MatrixGroup<F> finite{k, user_generators, run};
  MatrixOver<F> sum(c.rows(), c.cols());
  for (const MatrixOver<F>& g : finite.elements(run)) sum = matrix_sum(k, std::move(sum), moved(g));
  for (Element<F>& entry : sum.entries())
    entry = k.mul(entry, k.inv(from_integer(k, finite.order())));
  return sum;
}

/// The derivative of f along a field.
template <Field F>
WorkPolynomial<F> along(const WorkPolynomials<F>& field, const WorkPolynomial<F>& f,
                        const Run& run) {
  WorkPolynomial<F> sum = f.ring().zero();
  for (std::size_t i = 0; i < field.size(); ++i) sum += derivative(f, i).times(field[i], run);
  return sum;
}

/// The scalar products of the gradients of the coordinates.
template <AlgebraicField F>
std::vector<WorkPolynomials<F>> gradient_matrix(const OrbitCoordinates<F>& y,
                                                const MatrixOver<F>& c, const Run& run) {
  const std::size_t r = y.invariants.size();
  std::vector<WorkPolynomials<F>> b(r, WorkPolynomials<F>(r, y.formulas().zero()));
  for (std::size_t j = 0; j < r; ++j) {
    WorkPolynomials<F> partials;
    WorkPolynomials<F> gradient;
    for (std::size_t i = 0; i < c.rows(); ++i) partials.push_back(derivative(y.invariants[j], i));
    for (std::size_t i = 0; i < c.rows(); ++i)
      gradient.push_back(combination(y.algebra.ring, c.row(i), partials));
    for (std::size_t i = 0; i <= j; ++i)
      b[i][j] = b[j][i] = y.formula(along<F>(gradient, y.invariants[i], run), run);
  }
  return b;
}

/// The minors of a symmetric matrix modulo an ideal. Sets of rows and columns are bit masks.
template <Field F>
class Minors {
 public:
  Minors(const std::vector<WorkPolynomials<F>>& matrix, const GroebnerBasis<DynamicRing<F>>& ideal,
         const Run& run)
      : matrix_{matrix}, ideal_{ideal}, run_{run} {
    check_limit("the size of a matrix whose minors are listed", matrix.size(), limits::minors_size);
  }

  /// The distinct nonzero ones of a size.
  WorkPolynomials<F> all(std::size_t size, bool principal) {
    std::vector<std::uint32_t> sets;
    for (std::uint32_t set = 0; set < 1U << matrix_.size(); ++set)
      if (static_cast<std::size_t>(std::popcount(set)) == size) sets.push_back(set);
    WorkPolynomials<F> found;
    for (std::size_t i = 0; i < sets.size(); ++i)
      for (std::size_t j = principal ? i : 0; j <= i; ++j) {
        run_.check();
        if (const auto& f = at(sets[i], sets[j]);
            !f.is_zero() && std::find(found.begin(), found.end(), f) == found.end())
          found.push_back(f);
      }
    return found;
  }

 private:
  const WorkPolynomial<F>& at(std::uint32_t rows, std::uint32_t columns) {
    const std::pair key{std::min(rows, columns), std::max(rows, columns)};
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    WorkPolynomial<F> sum = rows == 0 ? ideal_.ring.one() : ideal_.ring.zero();
    int sign = -1;
    for (std::size_t j = 0; j < matrix_.size(); ++j) {
      if ((columns >> j & 1U) == 0) continue;
      sign = -sign;
      sum += (matrix_[static_cast<std::size_t>(std::countr_zero(rows))][j] * sign)
                 .times(at(rows & (rows - 1), columns ^ 1U << j), run_);
    }
    return known_.emplace(key, normal_form(sum, ideal_, run_)).first->second;
  }

  const std::vector<WorkPolynomials<F>>& matrix_;
  const GroebnerBasis<DynamicRing<F>>& ideal_;
  const Run& run_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, WorkPolynomial<F>> known_;
};

}  // namespace invar::detail

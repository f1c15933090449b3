#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/field/rationals.hpp>
#include <invar/linear/matrix.hpp>

// Exact linear programs.
namespace invar {

struct LinearOptimum {
  enum class Status { optimal, infeasible, unbounded };
  Status status = Status::infeasible;
  std::vector<Rational> point = {};  ///< An optimal vertex, if there is one.
  Rational value = 0;
};

namespace detail {

/// A simplex dictionary: each basic variable, and in the last two rows two objectives, as affine
/// functions of the others. The last column is constant. Bland's rule keeps it from cycling.
class Dictionary {
 public:
  Dictionary(const std::vector<Rational>& c, const Matrix<Rational>& a,
             const std::vector<Rational>& b)
      : m_{a.rows()}, n_{c.size()}, rows_(m_ + 2, n_ + 1), labels_{iota(n_ + m_)} {
    for (std::size_t i = 0; i < m_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) rows_(i, j) = -a(i, j);
      rows_(i, n_) = b[i];
    }
    for (std::size_t j = 0; j < n_; ++j) {
      rows_(m_, j) = c[j];
      rows_(m_ + 1, j) = std::min(c[j], Rational{});
    }
  }

  /// The dual method, on the second objective, for which the start is already optimal.
  bool make_feasible(const Run& run) {
    for (;;) {
      std::optional<std::size_t> row;
      for (std::size_t i = 0; i < m_; ++i)
        if (rows_(i, n_) < 0 && (!row || labels_[n_ + i] < labels_[n_ + *row])) row = i;
      if (!row) return true;
      Choice column;
      for (std::size_t j = 0; j < n_; ++j)
        if (rows_(*row, j) > 0) column.offer(j, -rows_(m_ + 1, j) / rows_(*row, j), labels_[j]);
      if (!column.index) return false;
      pivot(*row, *column.index, run);
    }
  }

  /// The primal method. False if the objective is unbounded.
  bool optimize(const Run& run) {
    for (;;) {
      std::optional<std::size_t> column;
      for (std::size_t j = 0; j < n_; ++j)
        if (rows_(m_, j) > 0 && (!column || labels_[j] < labels_[*column])) column = j;
      if (!column) return true;
      Choice row;
      for (std::size_t i = 0; i < m_; ++i)
        if (rows_(i, *column) < 0) row.offer(i, -rows_(i, n_) / rows_(i, *column), labels_[n_ + i]);
      if (!row.index) return false;
      pivot(*row.index, *column, run);
    }
  }

  [[nodiscard]] LinearOptimum optimum() const {
    LinearOptimum result{LinearOptimum::Status::optimal, std::vector<Rational>(n_), rows_(m_, n_)};
    for (std::size_t i = 0; i < m_; ++i)
      if (labels_[n_ + i] < n_) result.point[labels_[n_ + i]] = rows_(i, n_);
    return result;
  }

 private:
  /// The least ratio, and among equals the least label.
  struct Choice {
    std::optional<std::size_t> index;
    std::pair<Rational, std::uint32_t> best;
    void offer(std::size_t i, Rational ratio, std::uint32_t label) {
      std::pair next{std::move(ratio), label};
      if (index && best < next) return;
      index = i;
      best = std::move(next);
    }
  };

  void pivot(std::size_t row, std::size_t column, const Run& run) {
    const Rational scale = -1 / std::exchange(rows_(row, column), -1);
    Indices used;
    for (std::uint32_t j = 0; j <= n_; ++j) {
      if (rows_(row, j).is_zero()) continue;
      rows_(row, j) *= scale;
      used.push_back(j);
    }
    for (std::size_t i = 0; i < m_ + 2; ++i) {
      if (i == row || rows_(i, column).is_zero()) continue;
      if (i % 16 == 0) run.check();
      const Rational factor = std::exchange(rows_(i, column), 0);
      for (const std::uint32_t j : used) rows_(i, j) += factor * rows_(row, j);
    }
    run.check();
    std::swap(labels_[column], labels_[n_ + row]);
  }

  std::size_t m_;
  std::size_t n_;
  Matrix<Rational> rows_;
  Indices labels_;  ///< The variable of each column, then of each row.
};

}  // namespace detail

/// Maximizes c x subject to a x <= b and x >= 0, exactly, by the simplex method.
/// @throws InputError if the sizes do not fit.
[[nodiscard]] inline LinearOptimum maximize(const std::vector<Rational>& c,
                                            const Matrix<Rational>& a,
                                            const std::vector<Rational>& b, const Run& run = {}) {
  if (a.rows() != b.size() || (a.rows() != 0 && a.cols() != c.size()))
    throw InputError{"the sizes of a linear program do not fit"};
  run.reserve(64.0 * static_cast<double>(b.size()) * static_cast<double>(c.size()));
  detail::Dictionary dictionary{c, a, b};
  if (!dictionary.make_feasible(run)) return {LinearOptimum::Status::infeasible};
  if (!dictionary.optimize(run)) return {LinearOptimum::Status::unbounded};
  return dictionary.optimum();
}

namespace detail {

/// Small positive integers w with r w > 0 for the rows r of `positive` and r w = 0 for those of
/// `zero`, if there are any. Both matrices have one column for each entry of w.
inline std::optional<std::vector<Integer>> positive_solution(const Matrix<Rational>& positive,
                                                             const Matrix<Rational>& zero,
                                                             const Run& run) {
  const std::size_t n = positive.cols();
  Matrix<Rational> a(0, n);  // in x = w - 1
  std::vector<Rational> b;
  const auto require = [&](std::span<const Rational> row, int sign, int least) {
    std::vector<Rational> negated;
    b.emplace_back(-least);
    for (const Rational& entry : row) b.back() -= negated.emplace_back(-sign * entry);
    a.append_row(negated);
  };
  for (std::size_t i = 0; i < positive.rows(); ++i) require(positive.row(i), 1, 1);
  for (std::size_t i = 0; i < zero.rows(); ++i)
    for (const int sign : {1, -1}) require(zero.row(i), sign, 0);
  const LinearOptimum best = maximize(std::vector<Rational>(n, -1), a, b, run);
  if (best.status != LinearOptimum::Status::optimal) return {};
  Integer common = 1;
  for (const Rational& x : best.point) common = lcm(common, denominator(x));
  std::vector<Integer> w;
  for (const Rational& x : best.point) w.push_back(numerator((x + 1) * common));
  return w;
}

}  // namespace detail
}  // namespace invar

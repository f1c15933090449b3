#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/linear/echelon.hpp>

// Where the equivariants of a quotient ring lie.
namespace invar::detail {

/// The invariant functionals on A (x) Z, for two representations. A functional assigns to each z a
/// row X(z) of values on the basis of A, linearly, with X(z step[g]) = X(z) move[g]. One z thus
/// decides all that it generates, and each cycle among these is a condition. So the unknowns are
/// as many as the dimension of A, and not of A (x) Z.
/// Source: the standard basis method of Parker's Meat-Axe (1984).
template <Field K>
class InvariantFunctionals {
 public:
  using M = MatrixOver<K>;

  InvariantFunctionals(const K& k, const std::vector<M>& steps, const std::vector<M>& moves,
                       const Run& run)
      : k_{k}, run_{run}, width_{moves[0].rows()}, spun_(0, steps[0].rows()) {
    const M units = identity_matrix(k, spun_.cols());
    Echelon<K> span{k, units.cols()};
    for (std::size_t seed = 0, next = 0; seed < units.rows(); ++seed) {
      if (!span.add_row(units.row(seed))) continue;
      add_seed(units.row(seed));
      for (; next < spun_.rows(); ++next)
        for (std::size_t g = 0; g < steps.size(); ++g) {
          const M z =
              product(k, view(std::as_const(spun_)).row_range(next, 1), view(steps[g]), run);
          M values = times(values_[next], moves[g]);
          if (span.add_row(z.row(0))) {
            spun_.append_row(z.row(0));
            values_.push_back(std::move(values));
          } else {
            impose(z, std::move(values));
          }
        }
    }
  }

  /// One row for each functional, with its value on the unit tensor z[j] (x) b at j width + b.
  [[nodiscard]] M rows() const {
    const M units = identity_matrix(k_, spun_.cols());
    M all(values_[0].rows(), units.rows() * width_);
    for (std::size_t j = 0; j < units.rows() && all.rows() != 0; ++j) {
      M values(all.rows(), width_);
      subtract_values(copy_of(view(units).row_range(j, 1)), values);
      for (std::size_t i = 0; i < all.rows(); ++i)
        std::copy_n(values.row(i).data(), width_, &all(i, j * width_));
    }
    return all;
  }

 private:
  [[nodiscard]] M times(const M& a, const M& b) const {
    return product(k_, view(a), view(b), run_);
  }

  void add_seed(std::span<const Element<K>> z) {
    const std::size_t old = values_.empty() ? 0 : values_[0].rows();
    run_.reserve(
        static_cast<double>((old + width_) * width_ * sizeof(Element<K>) * (z.size() + 4)));
    const std::vector<Element<K>> zero(width_);
    for (M& values : values_)
      for (std::size_t i = 0; i < width_; ++i) values.append_row(zero);
    M& values = values_.emplace_back(old + width_, width_);
    for (std::size_t i = 0; i < width_; ++i) values(old + i, i) = k_.from_int(1);
    spun_.append_row(z);
  }

  void subtract_values(const M& z, M& values) const {
    const M c = *solve(k_, transpose(spun_), transpose(z), run_);
    const RowOps<K> ops{k_};
    for (std::size_t l = 0; l < c.rows(); ++l)
      if (!is_zero(k_, c(l, 0)))
        ops.add_multiple(values.entries().data(), negate(k_, c(l, 0)), values_[l].entries().data(),
                         values.entries().size());
  }

  /// Keeps the functionals that have these values at z.
  void impose(const M& z, M values) {
    if (values.rows() == 0) return;
    subtract_values(z, values);
    const M kept = kernel(k_, transpose(values), run_);
    if (kept.rows() == values.rows()) return;
    for (M& known : values_) known = times(kept, known);
  }

  K k_;
  const Run& run_;
  std::size_t width_;
  M spun_;
  std::vector<M> values_;  ///< For each row of spun_, one row for each functional.
};

}  // namespace invar::detail

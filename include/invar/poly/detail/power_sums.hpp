#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/linear/detail/view.hpp>
#include <invar/poly/detail/dense_forms.hpp>

// Expanding sums of powers of linear forms.
namespace invar::detail {

/// A row c of coefficients stands for the product, over the blocks of a box, of the sum of the
/// c[i] x[i] to the block's degree. This adds up many rows. By the multinomial theorem the
/// coefficient of x^a is a constant times the sum of the c^a/a!. The variables are cut in two, and
/// that sum is the dot product of one vector for each half of a.
/// Complexity: one product for each row and monomial.
/// @pre The characteristic is 0, or above the degrees.
template <Field K>
class PowerSum {
 public:
  using T = Element<K>;

  PowerSum(const K& k, const MonomialBox& box, const Run& run)
      : k_{k}, dots_{k}, run_{run}, form_(box.size()), constant_{k.from_int(1)} {
    for (const MonomialBox::Axis& axis : box.axes()) {
      if (axis.degree == 0) continue;
      for (const std::uint32_t variable : axis.variables)
        places_.push_back({variable, axis.degree, variable == axis.variables[0],
                           variable == axis.variables.back()});
      for (Exponent e = 1; e <= axis.degree; ++e) constant_ = k.mul(constant_, k.from_int(e));
      inverses_.resize(std::max<std::size_t>(inverses_.size(), axis.degree + 1));
    }
    invert_integers();
    choose_cut(box);
  }

  [[nodiscard]] DenseForm<K> of(View<const T> rows) && {
    for (std::size_t first = 0; first < rows.rows; first += 128)
      add(rows.row_range(first, std::min<std::size_t>(128, rows.rows - first)));
    return std::move(form_);
  }

 private:
  struct Place {
    std::uint32_t variable;
    Exponent degree;  // of its block
    bool opens;
    bool closes;
    MatrixOver<K> powers = {};  // row e holds the c^e/e!
  };

  /// All with one inversion.
  void invert_integers() {
    T factorial = k_.from_int(1);
    for (std::size_t e = 1; e < inverses_.size(); ++e) {
      inverses_[e] = factorial;
      factorial = k_.mul(factorial, k_.from_int(static_cast<std::int64_t>(e)));
    }
    factorial = k_.inv(factorial);
    for (std::size_t e = inverses_.size(); e-- > 1;) {
      inverses_[e] = k_.mul(inverses_[e], factorial);
      factorial = k_.mul(factorial, k_.from_int(static_cast<std::int64_t>(e)));
    }
  }

  /// Where the two halves together have the fewest monomials.
  void choose_cut(const MonomialBox& box) {
    double least = HUGE_VAL;
    std::size_t place = 0;
    for (const MonomialBox::Axis& axis : box.axes()) {
      const auto before =
          static_cast<double>(box.size()) / static_cast<double>(axis.size * axis.stride);
      const std::size_t n = axis.degree == 0 ? 0 : axis.variables.size();
      for (std::size_t i = 0; i < n; ++i, ++place) {
        const double count =
            before * monomial_count(i + 1, axis.degree) +
            static_cast<double>(axis.stride) * monomial_count(i == 0 ? n : n - i + 1, axis.degree);
        if (count >= least) continue;
        least = count;
        cut_ = place;
      }
    }
    run_.reserve(least * 128 * sizeof(T));
  }

  void add(View<const T> rows) {
    const std::size_t width = rows.rows;
    for (Place& place : places_) {
      MatrixOver<K>& powers = place.powers = MatrixOver<K>(place.degree + 1, width);
      std::fill_n(powers.row(0).data(), width, k_.from_int(1));
      for (std::size_t e = 1; e <= place.degree; ++e)
        for (std::size_t j = 0; j < width; ++j)
          powers(e, j) = k_.mul(k_.mul(rows[j][place.variable], inverses_[e]), powers(e - 1, j));
    }
    products_ = MatrixOver<K>(places_.size() + 1, width);
    const std::vector<T> start(width, constant_);
    std::vector<MatrixOver<K>> right(places_.empty() ? 1 : places_[cut_].degree + 1,
                                     MatrixOver<K>(0, width));
    for (Exponent left = 0; left < right.size(); ++left)
      if (left == 0 || !places_[cut_].opens)
        walk(cut_, places_.size(), left, nullptr, [&](Exponent /*left*/, const T* product) {
          right[left].append_row({product, width});
        });
    T* next = form_.data();
    walk(0, cut_, 0, start.data(), [&](Exponent left, const T* product) {
      if (form_.size() > 1024) run_.check();
      for (std::size_t i = 0; i < right[left].rows(); ++i, ++next)
        *next = dots_(*next, product, right[left].row(i).data(), width);
    });
  }

  /// Calls leaf(what is left of the open block's degree, product) for all exponents of the places
  /// up to the end, in the order of the box. No product stands for ones.
  template <class Leaf>
  void walk(std::size_t at, std::size_t end, Exponent left, const T* product, const Leaf& leaf) {
    T* next = products_.row(at).data();
    if (at == end) {
      if (product == nullptr) std::fill_n(next, products_.cols(), k_.from_int(1));
      return leaf(left, product == nullptr ? next : product);
    }
    const Place& place = places_[at];
    if (place.opens) left = place.degree;
    for (Exponent e = left + 1; e-- > (place.closes ? left : 0);) {
      const T* powers = place.powers.row(e).data();
      if (e != 0 && product != nullptr)
        for (std::size_t j = 0; j < products_.cols(); ++j) next[j] = k_.mul(product[j], powers[j]);
      walk(at + 1, end, left - e, e == 0 ? product : product == nullptr ? powers : next, leaf);
    }
  }

  K k_;
  DotProducts<K> dots_;
  const Run& run_;
  DenseForm<K> form_;
  T constant_;
  std::vector<T> inverses_;
  std::vector<Place> places_;
  std::size_t cut_ = 0;
  MatrixOver<K> products_;
};

}  // namespace invar::detail

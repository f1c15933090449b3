#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <invar/linear/product.hpp>
#include <invar/poly/detail/dense_forms.hpp>

// Expanding sums of powers of linear forms.
namespace invar::detail {

/// A row c of coefficients stands for the product, over the blocks of a box, of the sum of the
/// c[i] x[i] to the block's degree. This adds up many rows. By the multinomial theorem the
/// coefficient of x^a is a constant times the sum of the c^a/a!. The variables are cut in two, and
/// that sum is the dot product of one vector for each half of a, so all are products of matrices.
/// Complexity: one product for each row and monomial.
/// @pre The characteristic is 0, or above the degrees.
template <Field K>
class PowerSum {
 public:
  using T = Element<K>;

  PowerSum(const K& k, const MonomialBox& box, const Run& run)
      : k_{k}, dots_{k}, ops_{k}, run_{run}, constant_{k.from_int(1)} {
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
    const std::size_t pieces = 1 + (rows.rows - 1) / longest_piece;
    const std::size_t width = 1 + (rows.rows - 1) / pieces;
    prepare(WordField<K> ? (width + 15) / 16 * 16 : width);
    for (std::size_t first = 0; first < rows.rows; first += width)
      add(rows.row_range(first, std::min(width, rows.rows - first)));
    DenseForm<K> form;
    std::vector<std::size_t> next(splits_.size());
    for (const Exponent left : order_) {
      const std::span<const T> row = splits_[left].sums.row(next[left]++);
      form.insert(form.end(), row.begin(), row.end());
    }
    return form;
  }

 private:
  struct Place {
    std::uint32_t variable;
    Exponent degree;  // of its block
    bool opens;
    bool closes;
    MatrixOver<K> powers = {};  // row e holds the c^e/e!
  };

  /// The monomials that have one degree after the cut in its block: a row for each half, and a sum
  /// for each pair.
  struct Split {
    MatrixOver<K> firsts;
    MatrixOver<K> seconds;
    MatrixOver<K> sums;
  };
  static constexpr std::size_t longest_piece = WordField<K> ? 512 : 128;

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
    if (!places_.empty()) run_.reserve(least * longest_piece * sizeof(T));
  }

  /// The walk over the first half, or over the second, where `left` of a degree is left for it.
  template <class Leaf>
  void walk_first(const T* start, const Leaf& leaf) {
    walk(0, cut_, 0, start, leaf);
  }
  template <class Leaf>
  void walk_second(Exponent left, const Leaf& leaf) {
    if (left == 0 || !places_[cut_].opens) walk(cut_, places_.size(), left, nullptr, leaf);
  }

  /// Counts the monomials of the halves, by walks on rows without entries.
  void prepare(std::size_t width) {
    products_ = MatrixOver<K>(places_.size() + 1, 0);
    for (Place& place : places_) place.powers = MatrixOver<K>(place.degree + 1, width);
    splits_.resize(places_.empty() ? 1 : places_[cut_].degree + 1);
    std::vector<std::size_t> firsts(splits_.size());
    walk_first(nullptr, [&](Exponent left, const T* /*product*/) {
      order_.push_back(left);
      ++firsts[left];
    });
    for (Exponent left = 0; left < splits_.size(); ++left) {
      std::size_t seconds = 0;
      walk_second(left, [&](Exponent /*left*/, const T* /*product*/) { ++seconds; });
      splits_[left] = {MatrixOver<K>(firsts[left], width), MatrixOver<K>(seconds, width),
                       MatrixOver<K>(firsts[left], seconds)};
    }
    products_ = MatrixOver<K>(places_.size() + 1, width);
  }

  void add(View<const T> rows) {
    const std::size_t width = products_.cols();
    std::vector<T> column(width);
    std::vector<T> factor(width);
    for (Place& place : places_) {
      MatrixOver<K>& powers = place.powers;
      for (std::size_t j = 0; j < rows.rows; ++j) column[j] = rows[j][place.variable];
      std::fill_n(&powers(0, 0), width, k_.from_int(1));
      for (std::size_t e = 1; e <= place.degree; ++e) {
        std::fill(factor.begin(), factor.end(), T{});
        ops_.add_multiple(factor.data(), inverses_[e], column.data(), width);
        multiply(&powers(e, 0), factor.data(), &powers(e - 1, 0));
      }
    }
    std::vector<T> start(rows.rows, constant_);
    start.resize(width);
    std::vector<std::size_t> next(splits_.size());
    walk_first(start.data(), [&](Exponent left, const T* product) {
      std::copy_n(product, width, &splits_[left].firsts(next[left]++, 0));
    });
    for (Exponent left = 0; left < splits_.size(); ++left) {
      Split& split = splits_[left];
      if (split.sums.entries().size() > 256) run_.check();
      std::size_t row = 0;
      walk_second(left, [&](Exponent /*left*/, const T* product) {
        std::copy_n(product, width, &split.seconds(row++, 0));
      });
      if (WordField<K> && std::min(split.sums.rows(), split.sums.cols()) > 1) {
        multiply_add(k_, view(split.sums), view(split.firsts), view(transpose(split.seconds)),
                     run_);
        continue;
      }
      for (std::size_t i = 0; i < split.sums.rows(); ++i)
        for (std::size_t j = 0; j < split.sums.cols(); ++j)
          split.sums(i, j) =
              dots_(split.sums(i, j), &split.firsts(i, 0), &split.seconds(j, 0), width);
    }
  }

  void multiply(T* product, const T* a, const T* b) const {
    std::fill_n(product, products_.cols(), T{});
    ops_.add_product(product, a, b, products_.cols());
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
      if (e != 0 && product != nullptr) multiply(next, product, powers);
      walk(at + 1, end, left - e, e == 0 ? product : product == nullptr ? powers : next, leaf);
    }
  }

  K k_;
  DotProducts<K> dots_;
  RowOps<K> ops_;
  const Run& run_;
  T constant_;
  std::vector<T> inverses_;
  std::vector<Place> places_;
  std::size_t cut_ = 0;
  MatrixOver<K> products_;
  std::vector<Split> splits_;
  std::vector<Exponent> order_;  // the split of each first half
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/linear/matrix.hpp>
#include <invar/poly/detail/dense_forms.hpp>

// Linear substitutions in dense forms.
namespace invar::detail {

/// Takes the forms of one degree in n variables from f(x) to f(M x). M is a permutation times n
/// matrices that each replace one variable, and each of these is a Taylor shift by a linear form.
/// Complexity: n d products for each monomial of degree d.
class BlockSubstitution {
 public:
  BlockSubstitution(std::size_t variables, Exponent degree)
      : n_{variables}, degree_{degree}, box_{{reversed(iota(variables))}, {degree}} {
    std::vector<Exponent> other(n_);
    box_.for_each([&](std::size_t i, Exponents m) {
      if (m[0] + starts_.size() == degree_) starts_.push_back(i);
      std::rotate_copy(m.begin(), m.begin() + 1, m.end(), other.begin());
      rotation_.push_back(static_cast<std::uint32_t>(box_.number(other)));
      if (m[0] != 0) return;
      other.assign(m.begin(), m.end());
      for (std::uint32_t j = 1; j < n_; ++j) {
        if (m[j] == 0) continue;
        --other[j];
        ++other[0];
        const std::size_t quotient = box_.number(other) - starts_[degree_ - 1];
        if (j > 1) quotients_.emplace_back(j, static_cast<std::uint32_t>(quotient));
        ++other[j];
        --other[0];
      }
      ends_.push_back(quotients_.size());
    });
    starts_.push_back(box_.size());
  }

  /// On the form whose coefficients lie `stride` apart, for each of the starts.
  /// @pre M is invertible.
  template <Field K>
  void apply(const K& k, MatrixOver<K> m, const std::vector<Element<K>*>& forms, std::size_t stride,
             const Run& run) const {
    const MatrixOver<K> steps = factor(k, m);
    Indices places;
    std::vector<Exponent> image(n_);
    box_.for_each([&](std::size_t /*i*/, Exponents monomial) {
      for (std::size_t r = 0; r < n_; ++r)
        for (std::size_t c = 0; c < n_; ++c)
          if (!is_zero(k, m(r, c))) image[c] = monomial[r];
      places.push_back(static_cast<std::uint32_t>(box_.number(image)));
    });
    DenseForm<K> f(box_.size());
    DenseForm<K> turned(box_.size());
    for (Element<K>* form : forms) {
      for (std::size_t i = 0; i < f.size(); ++i) f[places[i]] = form[i * stride];
      for (std::size_t c = 0; c < n_; ++c) {
        if (f.size() > 256) run.check();
        replace_first(k, steps.row(c).data(), f);
        for (std::size_t i = 0; i < f.size(); ++i) turned[rotation_[i]] = f[i];
        f.swap(turned);
      }
      for (std::size_t i = 0; i < f.size(); ++i) form[i * stride] = f[i];
    }
  }

 private:
  static Indices reversed(Indices list) {
    std::reverse(list.begin(), list.end());
    return list;
  }

  /// Leaves the permutation in m. Row c of the result replaces variable c, and starts with it.
  template <Field K>
  MatrixOver<K> factor(const K& k, MatrixOver<K>& m) const {
    MatrixOver<K> steps(n_, n_);
    for (std::size_t c = n_; c-- > 0;) {
      std::size_t pivot = n_ - 1;
      while (is_zero(k, m(pivot, c))) --pivot;
      const std::vector<Element<K>> row(m.row(pivot).begin(), m.row(pivot).end());
      std::rotate_copy(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(c), row.end(),
                       steps.row(c).begin());
      const Element<K> inverse = k.inv(row[c]);
      for (std::size_t r = 0; r < n_; ++r) {
        if (is_zero(k, m(r, c))) continue;
        const Element<K> share = k.mul(m(r, c), inverse);
        for (std::size_t j = 0; j < n_; ++j) m(r, j) = k.sub(m(r, j), k.mul(share, row[j]));
        m(r, c) = share;
      }
    }
    return steps;
  }

  /// f is the sum of x^(d - e) f[e], and x becomes the sum of the c[j] x[j]. Each f[e] is numbered
  /// like the start of f[d], so one table of quotients serves all.
  template <Field K>
  void replace_first(const K& k, const Element<K>* c, DenseForm<K>& f) const {
    const DotProducts<K> dots{k};
    const bool shifts =
        std::any_of(c + 1, c + n_, [&](const Element<K>& x) { return !is_zero(k, x); });
    for (std::size_t last = degree_; shifts && last > 0; --last)
      for (std::size_t e = 1; e <= last; ++e) {
        const Element<K>* lower = f.data() + starts_[e - 1];
        const std::size_t lower_size = starts_[e] - starts_[e - 1];
        Element<K>* part = f.data() + starts_[e];
        for (std::size_t u = 0, q = 0; u < starts_[e + 1] - starts_[e]; ++u) {
          typename DotProducts<K>::Sum sum = part[u];
          if (u < lower_size) dots.add(sum, c[1], lower[u]);
          for (; q < ends_[u]; ++q)
            dots.add(sum, c[quotients_[q].first], lower[quotients_[q].second]);
          part[u] = dots.value(sum);
        }
      }
    if (c[0] == k.from_int(1)) return;
    for (std::size_t e = 0; e + 1 < starts_.size(); ++e) {
      const Element<K> scale = power(k, c[0], degree_ - e);
      for (std::size_t i = starts_[e]; i < starts_[e + 1]; ++i) f[i] = k.mul(f[i], scale);
    }
  }

  std::size_t n_;
  Exponent degree_;
  MonomialBox box_;                  // in descending lex order
  std::vector<std::size_t> starts_;  // of each f[e]
  Indices rotation_;                 // the numbers after the first variable has gone last
  /// For each monomial of f[d], up to its end: each variable from the third on that divides it, and
  /// the number of the quotient.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> quotients_;
  std::vector<std::size_t> ends_;
};

/// Takes the forms of a box from f(x) to f(M x), for invertible matrices that keep its blocks.
class DenseSubstitution {
 public:
  explicit DenseSubstitution(const MonomialBox& box) : axes_{box.axes()} {
    std::erase_if(axes_, [](const MonomialBox::Axis& axis) { return axis.degree == 0; });
    for (const MonomialBox::Axis& axis : axes_)
      blocks_.emplace_back(axis.variables.size(), axis.degree);
  }

  template <Field K>
  void apply(const K& k, const MatrixOver<K>& m, DenseForm<K>& form, const Run& run) const {
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      const MonomialBox::Axis& axis = axes_[a];
      MatrixOver<K> block(axis.variables.size(), axis.variables.size());
      for (std::size_t i = 0; i < block.rows(); ++i)
        for (std::size_t j = 0; j < block.cols(); ++j)
          block(i, j) = m(axis.variables[i], axis.variables[j]);
      std::vector<Element<K>*> fibres;
      for (std::size_t outer = 0; outer < form.size(); outer += axis.size * axis.stride)
        for (std::size_t inner = 0; inner < axis.stride; ++inner)
          fibres.push_back(&form[outer + inner]);
      blocks_[a].apply(k, std::move(block), fibres, axis.stride, run);
    }
  }

 private:
  std::vector<MonomialBox::Axis> axes_;
  std::vector<BlockSubstitution> blocks_;
};

}  // namespace invar::detail

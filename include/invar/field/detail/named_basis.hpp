#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/field/extension_field.hpp>
#include <invar/field/rationals.hpp>

// Printing the elements of a number field in the names that people use.
namespace invar::detail {

/// A basis of a number field over Q that consists of products of named elements, such as
/// 1, i, sqrt(3), i*sqrt(3). Powers of the field's own generator complete it.
class NamedBasis {
 public:
  using Vector = std::vector<Rational>;

  NamedBasis(const Extension<Rationals>& k,
             const std::vector<std::pair<std::string, Vector>>& named)
      : rows_(k.degree()) {
    insert(k.from_int(1), "");
    for (const auto& [name, value] : named)
      if (adjoin(k, name, value)) names_.emplace_back(name, value);
    adjoin(k, k.symbol(), k.generator());
    for (const Row& row : rows_) {  // the value of row j is t^j plus lower powers
      Vector lower = row.value;
      lower.pop_back();
      Vector own = ring_.sub(row.coordinates, coordinates(lower));
      powers_.emplace_back();
      for (std::size_t i = 0; i < own.size(); ++i)
        if (!own[i].is_zero()) powers_.back().emplace_back(i, std::move(own[i]));
      plain_ = plain_ && own.size() == powers_.size() && powers_.back().size() == 1 &&
               powers_.back()[0].second == 1;
    }
  }

  /// The given names, without those that earlier ones express.
  [[nodiscard]] const std::vector<std::pair<std::string, Vector>>& names() const { return names_; }

  /// Whether it consists of the powers of the generator, in their order.
  [[nodiscard]] bool is_plain() const { return plain_; }

  [[nodiscard]] Vector coordinates(const Vector& a) const {
    Vector sum;
    Rational term;
    for (std::size_t j = 0; j < a.size(); ++j) {
      if (a[j].is_zero()) continue;
      if (sum.size() <= powers_[j].back().first) sum.resize(powers_[j].back().first + 1);
      for (const auto& [i, c] : powers_[j]) {
        mpq_mul(term.backend().data(), a[j].backend().data(), c.backend().data());
        sum[i] += term;
      }
    }
    return ring_.trimmed(std::move(sum));
  }

  [[nodiscard]] std::string to_string(const Vector& a) const {
    const Vector changed = plain_ ? Vector{} : coordinates(a);
    const Vector& c = plain_ ? a : changed;
    std::string text;
    for (std::size_t i = 0; i < c.size(); ++i)
      if (!c[i].is_zero()) append_term(text, Rationals{}.to_string(c[i]), labels_[i]);
    return text.empty() ? "0" : text;
  }

 private:
  struct Row {
    Vector value;        // monic
    Vector coordinates;  // of the value, in the basis
  };

  /// Subtracts rows from a, and their coordinates from the given ones, while one fits.
  void reduce(Vector& a, Vector& rest) const {
    while (!a.empty() && !rows_[a.size() - 1].value.empty()) {
      const Row& row = rows_[a.size() - 1];
      rest = ring_.sub(std::move(rest), ring_.scale(row.coordinates, a.back()));
      const Vector multiple = ring_.scale(row.value, a.back());
      a = ring_.sub(std::move(a), multiple);
    }
  }

  bool insert(const Vector& value, std::string label) {
    Vector a = value;
    Vector own(values_.size() + 1);
    own.back() = 1;
    reduce(a, own);
    if (a.empty()) return false;
    rows_[a.size() - 1] = {ring_.monic(a), ring_.scale(std::move(own), 1 / a.back())};
    values_.push_back(value);
    labels_.push_back(std::move(label));
    return true;
  }

  /// Extends the basis of a subfield to that of the subfield with one more element.
  bool adjoin(const Extension<Rationals>& k, const std::string& name, const Vector& value) {
    const std::size_t old = values_.size();
    Vector factor = value;
    for (std::size_t e = 1; insert(factor, power_text(name, e)); ++e) {
      for (std::size_t i = 1; i < old; ++i)
        insert(k.mul(values_[i], factor), labels_[i] + "*" + power_text(name, e));
      factor = k.mul(factor, value);
    }
    return values_.size() > old;
  }

  Univariate<Rationals> ring_;
  std::vector<Row> rows_;  // by the degree of the value
  /// The nonzero coordinates of each power of the generator.
  std::vector<std::vector<std::pair<std::size_t, Rational>>> powers_;
  bool plain_ = true;
  std::vector<Vector> values_;
  std::vector<std::string> labels_;
  std::vector<std::pair<std::string, Vector>> names_;
};

}  // namespace invar::detail

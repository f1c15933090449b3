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
  }

  /// The given names, without those that earlier ones express.
  [[nodiscard]] const std::vector<std::pair<std::string, Vector>>& names() const { return names_; }

  [[nodiscard]] std::string to_string(Vector a) const {
    Vector coordinates;
    reduce(a, coordinates);
    std::string text;
    for (std::size_t i = 0; i < coordinates.size(); ++i)
      if (coordinates[i] != 0) append_term(text, (-coordinates[i]).str(), labels_[i]);
    return text.empty() ? "0" : text;
  }

 private:
  struct Row {
    Vector value;        // monic
    Vector coordinates;  // of the value, in the basis
  };

  /// Subtracts rows from a, and their coordinates from the given ones, while one fits.
  void reduce(Vector& a, Vector& coordinates) const {
    while (!a.empty() && !rows_[a.size() - 1].value.empty()) {
      const Row& row = rows_[a.size() - 1];
      coordinates = ring_.sub(std::move(coordinates), ring_.scale(row.coordinates, a.back()));
      const Vector multiple = ring_.scale(row.value, a.back());
      a = ring_.sub(std::move(a), multiple);
    }
  }

  bool insert(const Vector& value, std::string label) {
    Vector a = value;
    Vector coordinates(values_.size() + 1);
    coordinates.back() = 1;
    reduce(a, coordinates);
    if (a.empty()) return false;
    rows_[a.size() - 1] = {ring_.monic(a), ring_.scale(std::move(coordinates), 1 / a.back())};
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
  std::vector<Vector> values_;
  std::vector<std::string> labels_;
  std::vector<std::pair<std::string, Vector>> names_;
};

}  // namespace invar::detail

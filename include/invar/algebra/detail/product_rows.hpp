#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/group/action.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/poly/detail/values.hpp>
#include <invar/program/detail/residue_values.hpp>

// Linear algebra on products of polynomials, without expanding them where it can.
namespace invar::detail {

/// A product, as the ascending labels of its factors.
using Labels = Indices;

/// Turns products of homogeneous polynomials into rows that have the same linear relations. Over a
/// large prime field a row holds values at random points. Otherwise it holds coefficients, one for
/// each orbit of monomials under permutations that fix all factors.
template <Field K>
class ProductRows {
 public:
  using Work = DynamicRing<K>;
  using Row = std::vector<Element<K>>;

  ProductRows(Work ring, std::vector<Permutation> symmetry, const Run& run)
      : ring_{std::move(ring)}, symmetry_{std::move(symmetry)}, run_{run} {}

  /// Gives a label to a polynomial. @pre An earlier owner of the label was in no longer word.
  void define(std::uint32_t label, Polynomial<Work> f) {
    factors_.insert_or_assign(label, Factor{std::move(f), {}});
    known_.erase({label});
  }

  /// The same for a program, which must outlive the rows. @pre The field is a large prime field.
  void define(std::uint32_t label, const ExactProgram& program) {
    factors_.insert_or_assign(label, Factor{ring_.zero(), {}, &program});
  }

  /// One row for each word. They have this degree in the variables, and span at most `rank`
  /// dimensions.
  MatrixOver<K> rows(const std::vector<Labels>& words, std::uint64_t degree, std::size_t rank) {
    if constexpr (ResidueField<K>)  // each spare point hides a relation with odds below 1/64
      if (64 * degree < ring_.field().characteristic()) return values(words, rank + 10);
    expand(words);
    std::size_t width = 0;
    for (const Labels& word : words) width = std::max(width, known_.at(word).size());
    MatrixOver<K> result = allocate(words.size(), width);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Row& row = known_.at(words[i]);
      std::copy(row.begin(), row.end(), result.row(i).begin());
    }
    return result;
  }

 private:
  struct Factor {
    Polynomial<Work> polynomial;
    Row values;
    const ExactProgram* program = nullptr;
  };
  /// The orbits of one degree that have occurred so far.
  struct Columns {
    std::vector<Monomial<>> leaders;
    std::unordered_map<Monomial<>, std::uint32_t, RangeHash> place;
  };

  [[nodiscard]] MatrixOver<K> allocate(std::size_t rows, std::size_t cols) const {
    run_.reserve(4.0 * static_cast<double>(rows) * static_cast<double>(cols * sizeof(Element<K>)));
    return MatrixOver<K>(rows, cols, run_);
  }

  MatrixOver<K> values(const std::vector<Labels>& words, std::size_t points) {
    const K k = ring_.field();
    MatrixOver<K> result = allocate(words.size(), points);
    for (std::size_t i = 0; i < words.size(); ++i) {
      run_.check();
      Element<K>* row = result.row(i).data();
      std::fill_n(row, points, k.from_int(1));
      for (const std::uint32_t label : words[i]) {
        const Row& factor = sample(factors_.at(label), points);
        for (std::size_t j = 0; j < points; ++j) row[j] = k.mul(row[j], factor[j]);
      }
    }
    return result;
  }

  const Row& sample(Factor& f, std::size_t points) {
    const std::size_t done = f.values.size();
    if (done >= points) return f.values;
    const K& k = ring_.field();
    const std::size_t count = (std::max(points, done + done / 2) - done + 15) / 16 * 16;
    MatrixOver<K> x(ring_.variable_count(), count);
    for (std::uint32_t v = 0; v < x.rows(); ++v)
      for (std::size_t j = 0; j < count; ++j) {
        Random random{run_.seed + k.characteristic(), (done + j) << 20 | v};
        x(v, j) = k.from_int(static_cast<std::int64_t>(random.below(k.characteristic())));
      }
    const auto append = [&](const auto& values) {
      f.values.insert(f.values.end(), values.begin(), values.end());
    };
    if constexpr (std::same_as<K, PrimeField<>>) {
      if (f.program != nullptr) {
        append(values_at(k, *f.program, x, run_));
        return f.values;
      }
      if (k.characteristic() < small_prime_bound) {
        const SmallField small{KnownPrime{k.characteristic()}};
        append(values_at(small, f.polynomial, copy_as<std::uint16_t>(view(x)), run_));
        return f.values;
      }
    }
    append(values_at(k, f.polynomial, x, run_));
    return f.values;
  }

  std::uint32_t column(Columns& columns, const Monomial<>& m) const {
    if (const auto at = columns.place.find(m); at != columns.place.end()) return at->second;
    const auto index = static_cast<std::uint32_t>(columns.leaders.size());
    if (index % 1024 == 1023) run_.reserve(128.0 * static_cast<double>(columns.place.size()));
    columns.leaders.push_back(m);
    std::vector<const Monomial<>*> orbit{&columns.place.emplace(m, index).first->first};
    for (std::size_t i = 0; i < orbit.size(); ++i)
      for (const Permutation& g : symmetry_)
        if (const auto [at, fresh] = columns.place.try_emplace(permuted(*orbit[i], g), index);
            fresh)
          orbit.push_back(&at->first);
    return index;
  }

  Row coefficients(const Polynomial<Work>& f) {
    Row row;
    Columns& columns = columns_[f.degree()];
    for (const Term<Work>& term : f.terms()) {
      const std::uint32_t j = column(columns, term.monomial);
      if (j >= row.size()) row.resize(j + 1);
      row[j] = term.coefficient;
    }
    return row;
  }

  /// Puts the coefficients of the words into known_, those with one first factor together.
  void expand(const std::vector<Labels>& words) {
    std::map<std::pair<std::uint32_t, std::uint64_t>, std::vector<Labels>> tails;
    for (const Labels& word : words) {
      if (known_.contains(word)) continue;
      if (word.size() < 2) {
        known_[word] = coefficients(word.empty() ? ring_.one() : factors_.at(word[0]).polynomial);
        continue;
      }
      std::uint64_t degree = 0;
      for (std::size_t i = 1; i < word.size(); ++i) {
        const Polynomial<Work>& f = factors_.at(word[i]).polynomial;
        degree += f.is_zero() ? 0 : f.leading_monomial().degree();
      }
      tails[{word[0], degree}].emplace_back(word.begin() + 1, word.end());
    }
    for (const auto& [head, list] : tails) {
      expand(list);
      multiply(head.first, head.second, list);
    }
  }

  void multiply(std::uint32_t label, std::uint64_t degree, const std::vector<Labels>& tails) {
    const K k = ring_.field();
    const Polynomial<Work>& f = factors_.at(label).polynomial;
    const Columns& from = columns_[degree];
    Columns& to = columns_[degree + f.degree()];
    // Each monomial of a product is in the orbit of a leader times a term.
    for (const Monomial<>& leader : from.leaders) {
      run_.check();
      for (const Term<Work>& term : f.terms()) column(to, leader * term.monomial);
    }
    std::vector<std::vector<std::pair<std::uint32_t, Element<K>>>> images(from.leaders.size());
    for (std::uint32_t j = 0; j < to.leaders.size(); ++j) {
      run_.check();
      for (const Term<Work>& term : f.terms())
        if (term.monomial.divides(to.leaders[j]))
          if (const auto at = from.place.find(to.leaders[j] / term.monomial);
              at != from.place.end())
            images[at->second].emplace_back(j, term.coefficient);
    }
    run_.reserve(static_cast<double>(tails.size() * to.leaders.size() * sizeof(Element<K>)));
    for (Labels word : tails) {
      run_.check();
      const Row& row = known_.at(word);
      Row product(to.leaders.size());
      for (std::size_t i = 0; i < row.size(); ++i)
        if (!is_zero(k, row[i]))
          for (const auto& [j, c] : images[i]) product[j] = k.add(product[j], k.mul(c, row[i]));
      word.insert(word.begin(), label);
      known_[word] = std::move(product);
    }
  }

  Work ring_;
  std::vector<Permutation> symmetry_;
  const Run& run_;
  std::map<std::uint32_t, Factor> factors_;
  std::map<std::uint64_t, Columns> columns_;
  std::map<Labels, Row> known_;
};

}  // namespace invar::detail

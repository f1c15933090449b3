#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/poly/detail/dense_forms.hpp>
#include <invar/poly/detail/whole.hpp>

// Reducing new generators modulo the products of the earlier ones, in one multidegree.
namespace invar::detail {

/// About the bits that a polynomial takes in print, and those of its longest number.
template <Ring R>
std::pair<double, double> printed_bits(const Polynomial<R>& f) {
  double total = 40.0 * static_cast<double>(f.size());
  double longest = 0;
  if constexpr (Reducible<FieldOf<R>>)
    for (const Term<R>& term : f.terms())
      for (const Rational& c : coordinates_of(term.coefficient)) {
        if (c.is_zero()) continue;
        const auto bits = static_cast<double>(mpz_sizeinbase(mpq_numref(c.backend().data()), 2));
        total += 10 + bits;
        longest = std::max(longest, bits);
      }
  return {total, longest};
}

/// The span of some products and of the offers, which are independent modulo those. The reduced
/// generators are the shortest rows of its echelon form in grevlex that can replace the offers.
///
/// Only the coefficients that combine products and offers into these rows are reconstructed. Any
/// such combination is a set of generators, so no test is needed, and it is expanded against a
/// bound.
template <Field F>
class ProductSpan {
 public:
  using Plain = DynamicRing<F>;
  using K = WorkField<F>;
  struct Factor {
    const Polynomial<Plain>* polynomial;
    BlockDegrees degrees;
  };

  /// Words list the labels of their factors. The last `offers` of them are the offers. The budget
  /// counts multiplications of words.
  ProductSpan(const std::vector<Indices>& blocks, std::map<std::uint32_t, Factor> factors,
              std::vector<Indices> words, std::size_t offers, double budget, const Run& run)
      : blocks_{blocks},
        factors_{std::move(factors)},
        words_{std::move(words)},
        offers_{offers},
        ring_{offer(0).ring()},
        box_{blocks, factors_.at(words_.back()[0]).degrees},
        budget_{budget},
        run_{run} {}

  /// Nothing if that passes the budget, or the result would be a quarter longer than the offers.
  std::optional<Polynomials<Plain>> reduced() {
    double allowed = 0;
    double longest = 0;
    double terms = 0;
    for (std::size_t i = 0; i < offers_; ++i) {
      const auto [total, bits] = printed_bits(offer(i));
      allowed += 1.25 * total;
      longest = std::max(longest, bits);
    }
    try {
      std::vector<Element<F>> weights;
      const F& k = ring_.field();
      if constexpr (Reducible<F>) {
        const auto choose = [&](const ResidueMap<F>& map) { return choose_rows(map); };
        terms = with_good_prime(k, 1, Run{}, choose, lifting_bound);
        if (terms == 0) return {};
        Lift<F> lift{k, lifting_primes(k), [&](const auto& map) { return weights_at(map); }, run_};
        while (weights.empty()) {
          if (static_cast<double>(bit_length(lift.modulus())) > 4 * longest + 2 * allowed / terms)
            return {};
          lift.extend();
          weights = lift.fractions(16).value_or(weights);
        }
      } else {
        if (choose_rows({k}) == 0) return {};
        weights = weights_at({k});
      }
      budget_ *= 2;
      Polynomials<Plain> result;
      for (std::size_t i = 0; i < offers_ && allowed >= 0; ++i) {
        result.push_back(combination(std::span{weights}.subspan(i * words_.size(), words_.size())));
        allowed -= printed_bits(result.back()).first;
      }
      if (allowed < 0) return {};
      return result;
    } catch (const OverBudget&) {
      return {};
    }
  }

 private:
  struct OverBudget {};

  [[nodiscard]] const Polynomial<Plain>& offer(std::size_t i) const {
    return *factors_.at(words_[words_.size() - offers_ + i][0]).polynomial;
  }

  void spend(double multiplications) {
    spent_ += multiplications * (ResidueField<K> ? 1 : 20);
    if (spent_ > budget_) throw OverBudget{};
  }

  using Partials = std::map<Indices, KeyedTerms<K>>;

  DenseForm<K> expand(const ResidueMap<F>& map, const Indices& word, const MonomialBox& box,
                      Partials& known) {
    spend(10.0 * static_cast<double>(box.size()));
    if (word.size() == 1) {
      const Polynomial<Plain>& f = *factors_.at(word[0]).polynomial;
      spend(20.0 * static_cast<double>(f.size()));
      return dense_form(map, box, f);
    }
    const KeyedTerms<K>& a = partial(map, {word[0]}, known);
    const KeyedTerms<K>& b = partial(map, {word.begin() + 1, word.end()}, known);
    spend(
        static_cast<double>(a.coefficients.size() * b.coefficients.size() * (box.key_size() + 1)));
    return dense_product(map.field, box, a, b, run_);
  }

  const KeyedTerms<K>& partial(const ResidueMap<F>& map, const Indices& word, Partials& known) {
    if (const auto at = known.find(word); at != known.end()) return at->second;
    BlockDegrees degrees(blocks_.size());
    for (const std::uint32_t label : word)
      for (std::size_t b = 0; b < degrees.size(); ++b) degrees[b] += factors_.at(label).degrees[b];
    const MonomialBox box{blocks_, degrees};
    KeyedTerms<K> terms{map.field, box, expand(map, word, box, known)};
    return known.emplace(word, std::move(terms)).first->second;
  }

  /// One row for each word, one column for each monomial of the box.
  MatrixOver<K>& rows_at(const ResidueMap<F>& map) {
    std::pair<std::uint64_t, std::uint64_t> key;
    if constexpr (Reducible<F>) key = {map.field.characteristic(), map.root};
    if (const auto at = images_.find(key); at != images_.end()) return at->second;
    Partials known;
    MatrixOver<K> rows(0, box_.size());
    for (const Indices& word : words_) rows.append_row(expand(map, word, box_, known));
    return images_[key] = std::move(rows);
  }

  /// Drops the dependent words, and finds the pivots and which rows to take. Returns the number of
  /// their terms, or 0 if the offers are dependent modulo this prime.
  double choose_rows(const ResidueMap<F>& map) {
    const K& k = map.field;
    MatrixOver<K>& rows = rows_at(map);
    std::vector<std::pair<Monomial<>, std::uint32_t>> monomials;
    box_.for_each([&](std::size_t j, Exponents m) {
      for (std::size_t i = 0; i < rows.rows(); ++i)
        if (!is_zero(k, rows(i, j))) {
          monomials.emplace_back(Monomial<>{m}, static_cast<std::uint32_t>(j));
          return;
        }
    });
    std::sort(monomials.begin(), monomials.end(), [](const auto& a, const auto& b) {
      return std::is_gt(Grevlex::compare(a.first, b.first));
    });
    Indices columns;
    for (const auto& entry : monomials) columns.push_back(entry.second);
    spend(
        static_cast<double>(rows.rows() * std::min(rows.rows(), columns.size()) * columns.size()));
    Echelon<K> space{k, columns.size()};
    const Indices kept = space.add(view(columns_of(view(rows), columns, run_)), run_);
    if (kept.size() < offers_ || kept[kept.size() - offers_] != words_.size() - offers_) return 0;
    std::vector<Indices> words;
    for (const std::uint32_t i : kept) words.push_back(std::move(words_[i]));
    words_ = std::move(words);
    rows = copy_of(view(rows).select(kept));
    for (const std::uint32_t j : space.pivots()) pivots_.push_back(columns[j]);

    const auto length = [&](std::uint32_t i) {
      const std::span<const Element<K>> row = space.rest().row(i);
      return 1 + row.size() -
             static_cast<std::size_t>(std::count(row.begin(), row.end(), Element<K>{}));
    };
    Indices order = iota(kept.size());
    sort_by(order, [&](std::uint32_t i) { return columns.size() - space.pivots()[i]; });
    sort_by(order, length);
    const MatrixOver<K> all = *inverse(k, columns_of(view(rows), pivots_, run_), run_);
    const View<const Element<K>> shares = view(all).col_range(kept.size() - offers_, offers_);
    double terms = 0;
    for (const std::uint32_t i : Echelon<K>{k, offers_}.add(shares.select(order), run_)) {
      chosen_.push_back(order[i]);
      terms += static_cast<double>(length(order[i]));
    }
    return terms;
  }

  /// For each chosen row, the coefficients of the words in it.
  std::vector<Element<K>> weights_at(const ResidueMap<F>& map) {
    spend(static_cast<double>(2000 + words_.size() * words_.size() * (words_.size() + 50)));
    const auto all = inverse(map.field, columns_of(view(rows_at(map)), pivots_, run_), run_);
    if (!all) throw BadPrime{};
    const MatrixOver<K> own = copy_of(view(*all).select(chosen_));
    return {own.entries().begin(), own.entries().end()};
  }

  Polynomial<Plain> combination(std::span<const Element<F>> weights) {
    const F& k = ring_.field();
    Integer scale = 1;
    const auto image = [&](const ResidueMap<F>& map) {
      spend(static_cast<double>((words_.size() + 10) * box_.size()));
      MatrixOver<K> row(1, weights.size());
      for (std::size_t j = 0; j < weights.size(); ++j)
        row(0, j) = map.field.mul(map(weights[j]), from_integer(map.field, scale));
      const MatrixOver<K> sum = multiply(map.field, row, rows_at(map), run_);
      return std::vector<Element<K>>(sum.entries().begin(), sum.entries().end());
    };
    std::vector<Element<F>> sum;
    if constexpr (Reducible<F>) {
      Lift<F> lift{k, lifting_primes(k), image, run_};
      lift.extend_beyond(bound(weights, scale));
      sum = std::move(lift).primitive(scale);
    } else {
      sum = image({k});
    }
    return polynomial_of(ring_, box_, std::move(sum), run_);
  }

  /// The modulus that determines the combination, times the `scale` that makes it whole.
  Integer bound(std::span<const Element<F>> weights, Integer& scale) {
    const Heights heights{ring_.field()};
    std::vector<std::pair<Integer, Integer>> sizes(words_.size(), {1, 1});
    for (std::size_t j = 0; j < words_.size(); ++j) {
      for (const std::uint32_t label : words_[j]) {
        if (!sizes_.contains(label))
          sizes_[label] = denominator_and_norm(heights, *factors_.at(label).polynomial);
        sizes[j].first *= sizes_[label].first;
        sizes[j].second *= sizes_[label].second;
      }
      scale = lcm(scale, sizes[j].first * common_denominator(weights.subspan(j, 1)));
    }
    Integer sum;
    for (std::size_t j = 0; j < words_.size(); ++j)
      sum += heights.norm(coordinates_of(weights[j]), scale / sizes[j].first) * sizes[j].second;
    return heights.modulus_for(sum);
  }

  const std::vector<Indices>& blocks_;
  std::map<std::uint32_t, Factor> factors_;
  std::vector<Indices> words_;
  std::size_t offers_;
  Plain ring_;
  MonomialBox box_;
  double budget_;
  double spent_ = 0;
  const Run& run_;
  std::map<std::pair<std::uint64_t, std::uint64_t>, MatrixOver<K>> images_;
  std::map<std::uint32_t, std::pair<Integer, Integer>> sizes_;
  Indices pivots_;
  Indices chosen_;
};

}  // namespace invar::detail

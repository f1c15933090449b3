#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/field/radicals.hpp>
#include <invar/group/representation.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/poly/series_form.hpp>

// Invariants of one degree in the tensor and exterior algebras.
namespace invar {

/// The variables do not commute, or they anticommute.
enum class Algebra { tensor, exterior };

/// A product of variables, counted from 0. In the exterior algebra they ascend.
using AlgebraWord = std::vector<std::uint32_t>;

/// An element of a tensor or exterior algebra: the nonzero coefficient of each word.
template <Field F>
using WordSum = std::map<AlgebraWord, Element<F>>;

/// As "x1*x2 - x2*x1", where the order of the factors matters.
template <Ring R>
[[nodiscard]] std::string to_string(const R& ring, const WordSum<FieldOf<R>>& f) {
  std::string text;
  for (const auto& [word, c] : f) {
    std::string product;
    for (const std::uint32_t letter : word) detail::append_factor(product, ring.names().at(letter));
    detail::append_term(text, ring.field().to_string(c), product);
  }
  return text.empty() ? "0" : text;
}

namespace detail {

template <Field F>
void add_word(const F& k, WordSum<F>& sum, const AlgebraWord& word, const Element<F>& c) {
  const auto entry = sum.try_emplace(word).first;
  entry->second = k.add(entry->second, c);
  if (is_zero(k, entry->second)) sum.erase(entry);
}

/// f -> scale * f(M x), which fixes the relative invariants.
template <Field F>
struct WordMap {
  std::vector<std::vector<std::pair<std::uint32_t, Element<F>>>> rows;
  Element<F> scale;

  [[nodiscard]] WordSum<F> image(const F& k, Algebra algebra, const AlgebraWord& word,
                                 const Element<F>& c) const {
    WordSum<F> product{{{}, k.mul(c, scale)}};
    for (const std::uint32_t letter : word)
      for (const auto& [head, a] : std::exchange(product, {}))
        for (const auto& [next, b] : rows[letter]) {
          AlgebraWord longer = head;
          auto place = longer.end();
          if (algebra == Algebra::exterior) place = std::lower_bound(longer.begin(), place, next);
          if (place != longer.end() && *place == next) continue;
          const bool odd = (longer.end() - place) % 2 != 0;
          longer.insert(place, next);
          add_word(k, product, longer, odd ? negate(k, k.mul(a, b)) : k.mul(a, b));
        }
    return product;
  }
};

/// Steps to the next word in lexicographic order; false after the last.
inline bool next_word(AlgebraWord& word, std::size_t letters, Algebra algebra) {
  const std::uint32_t rise = algebra == Algebra::exterior ? 1 : 0;
  for (std::size_t i = word.size(); i-- > 0;) {
    if (word[i] + rise * (word.size() - 1 - i) + 1 >= letters) continue;
    for (++word[i++]; i < word.size(); ++i) word[i] = rise * (word[i - 1] + 1);
    return true;
  }
  return false;
}

/// Under maps that take words to words, each orbit carries one fixed sum or none.
template <Field F>
std::vector<WordSum<F>> word_orbit_sums(const F& k, std::size_t n, Algebra algebra, Exponent degree,
                                        const std::vector<WordMap<F>>& maps, const Run& run) {
  std::vector<WordSum<F>> sums;
  WordSum<F> seen;
  AlgebraWord word = algebra == Algebra::exterior ? iota(degree) : AlgebraWord(degree);
  do {
    if (!seen.try_emplace(word, k.from_int(1)).second) continue;
    std::vector<AlgebraWord> orbit(1, word);
    WordSum<F> sum;
    bool consistent = true;
    for (std::size_t i = 0; i < orbit.size(); ++i) {
      run.check();
      const Element<F>& c = sum[orbit[i]] = seen.at(orbit[i]);
      for (const WordMap<F>& g : maps) {
        const auto image = *g.image(k, algebra, orbit[i], c).begin();
        const auto [entry, fresh] = seen.insert(image);
        if (fresh) orbit.push_back(image.first);
        consistent = consistent && entry->second == image.second;
      }
    }
    if (consistent) sums.push_back(std::move(sum));
  } while (next_word(word, n, algebra));
  return sums;
}

/// The part of the span that g fixes. A basis in reduced echelon form stays so.
template <Field F>
std::vector<WordSum<F>> fixed_words(const F& k, Algebra algebra, std::vector<WordSum<F>> basis,
                                    const WordMap<F>& g, double words, const Run& run) {
  run.reserve(4.0 * words * static_cast<double>(basis.size()) * (sizeof(Element<F>) + 16),
              "ask for a lower degree");
  std::reverse(basis.begin(),
               basis.end());  // so that each kernel vector has its 1 at its first word
  std::map<AlgebraWord, std::size_t> row;
  MatrixOver<F> moved(static_cast<std::size_t>(words), basis.size(), run);
  for (std::size_t j = 0; j < basis.size(); ++j)
    for (const auto& [word, c] : basis[j]) {
      run.check();
      WordSum<F> change = g.image(k, algebra, word, c);
      add_word(k, change, word, negate(k, c));
      for (const auto& [other, e] : change) {
        Element<F>& entry = moved(row.try_emplace(other, row.size()).first->second, j);
        entry = k.add(entry, e);
      }
    }
  const MatrixOver<F> fixed = kernel(k, moved, run);
  std::vector<WordSum<F>> result;
  for (std::size_t i = fixed.rows(); i-- > 0;) {
    run.check();
    WordSum<F>& sum = result.emplace_back();
    for (std::size_t j = 0; j < basis.size(); ++j)
      if (!is_zero(k, fixed(i, j)))
        for (const auto& [word, c] : basis[j]) add_word(k, sum, word, k.mul(fixed(i, j), c));
  }
  return result;
}

}  // namespace detail

/// The basis in reduced echelon form of the invariants of one degree in a tensor or exterior
/// algebra, or of those relative to a character. It works in every characteristic.
/// @throws InputError if the character is none; Stopped if the words do not fit in memory.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] std::vector<WordSum<F>> algebra_basis(
    const F& k, const G& group, Algebra algebra, Exponent degree,
    const std::optional<Character<F>>& character = {}, const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  if (character) detail::with_target(k, own, character_target(k, *character), run);
  const std::size_t n = variable_count(own);
  if (algebra == Algebra::exterior && degree > n) return {};
  detail::check_limit("the length of a word", degree, limits::variables);
  const Integer count =
      algebra == Algebra::tensor ? pow(Integer{n}, degree) : detail::binomial(n, degree);
  const double words = std::min(count, Integer{1} << 100).convert_to<double>();
  run.reserve(words * (400 + 12.0 * degree), "ask for a lower degree");

  std::vector<detail::WordMap<F>> easy;
  std::vector<detail::WordMap<F>> hard;
  const auto* permutations = std::get_if<0>(&own);
  const std::size_t generators =
      std::visit([](const auto& g) { return g.generators().size(); }, own);
  for (std::size_t g = 0; g < generators; ++g) {
    detail::WordMap<F> map{{}, character ? (*character)[g] : k.from_int(1)};
    map.rows.resize(n);
    std::size_t entries = 0;
    for (std::size_t i = 0; i < n; entries += map.rows[i++].size()) {
      if (permutations) map.rows[i].emplace_back(permutations->generators()[g][i], k.from_int(1));
      for (std::uint32_t j = 0; j < n && !permutations; ++j)
        if (const Element<F>& c = std::get<1>(own).generators()[g](i, j); !is_zero(k, c))
          map.rows[i].emplace_back(j, c);
    }
    (entries == n ? easy : hard).push_back(std::move(map));
  }
  std::vector<WordSum<F>> basis = detail::word_orbit_sums(k, n, algebra, degree, easy, run);
  for (const detail::WordMap<F>& g : hard)
    if (!basis.empty()) basis = detail::fixed_words(k, algebra, std::move(basis), g, words, run);
  return basis;
}

}  // namespace invar

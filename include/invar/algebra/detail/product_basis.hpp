#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/algebra/detail/product_rows.hpp>
#include <invar/core/detail/archive.hpp>
#include <invar/poly/detail/residues.hpp>
#include <invar/poly/series_form.hpp>

// A basis of products for a subalgebra.
namespace invar::detail {

/// The label of a module's first generator. Those of the ring's generators start at 0.
inline constexpr std::uint32_t first_unit = 1U << 31;

/// The words of the next degree, ascending, all of whose divisors are in the basis so far.
inline std::vector<Labels> next_words(const std::vector<std::vector<Labels>>& basis,
                                      const std::vector<Exponent>& degrees, const Run& run) {
  const std::size_t degree = basis.size();
  const auto has_all_divisors = [&](const Labels& word) {
    for (std::size_t i = 1; i < word.size() && word[i] < first_unit; ++i) {
      if (word[i] == word[i - 1]) continue;
      Labels divisor = word;
      divisor.erase(divisor.begin() + static_cast<std::ptrdiff_t>(i));
      const std::vector<Labels>& lower = basis[degree - degrees[word[i]]];
      if (!std::binary_search(lower.begin(), lower.end(), divisor)) return false;
    }
    return true;
  };
  std::vector<Labels> words;
  for (std::uint32_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] > degree) continue;
    run.check();
    run.reserve(static_cast<double>(words.size() * (4 * degree + 32)));
    for (const Labels& tail : basis[degree - degrees[i]]) {
      if (!tail.empty() && tail[0] < i) continue;
      Labels word{i};
      word.insert(word.end(), tail.begin(), tail.end());
      if (has_all_divisors(word)) words.push_back(std::move(word));
    }
  }
  return words;
}

/// The products of generators that are a basis of their algebra, or of a module over it, degree by
/// degree. Words are compared as lists, which is a reverse lexicographic order in which the first
/// generator is least. So the basis words without the first k generators are a basis modulo these.
/// Source: the algorithm of Buchberger and Möller (1982), on a graded ring.
template <Field K>
class ProductBasis {
 public:
  using Work = DynamicRing<K>;

  /// In a module each word ends in one unit: a vector v, given as the sum of the v[j] z[j].
  ProductBasis(const Work& ring, bool module, std::vector<Permutation> symmetry, const Run& run)
      : k_{ring.field()}, module_{module}, rows_{ring, std::move(symmetry), run}, run_{run} {}

  /// @pre Its degree is positive, and beyond the finished ones.
  void add_generator(const Polynomial<Work>& f, Exponent degree) {
    rows_.define(static_cast<std::uint32_t>(degrees_.size()), f);
    degrees_.push_back(degree);
  }
  /// Products whose grades add up to different numbers are known to be independent.
  /// @pre All generators come this way.
  void add_generator(const ExactProgram& program, Exponent degree, std::uint64_t grade) {
    rows_.define(static_cast<std::uint32_t>(degrees_.size()), program);
    degrees_.push_back(degree);
    grades_.push_back(grade);
  }
  void add_unit(const Polynomial<Work>& v, Exponent degree) {
    rows_.define(first_unit + static_cast<std::uint32_t>(shifts_.size()), v);
    shifts_.push_back(degree);
  }

  /// How many degrees are finished, from 0.
  [[nodiscard]] Exponent finished() const { return static_cast<Exponent>(basis_.size()); }
  /// Ascending.
  [[nodiscard]] const std::vector<Labels>& basis(Exponent degree) const { return basis_[degree]; }
  /// The words of the last degree that are outside the basis while all their divisors are in it.
  [[nodiscard]] const std::vector<Labels>& corners() const { return corners_; }

  /// Finishes the next degree, whose dimension is at most the bound, and returns the dimension.
  std::size_t advance(std::size_t bound = std::numeric_limits<std::size_t>::max()) {
    run_.check();
    const Exponent degree = finished();
    check_limit("the degree", degree, limits::series_terms);
    const std::vector<Labels> words = candidates(degree);
    std::vector<bool> kept(words.size());
    for (const std::uint32_t i : independent(words, degree, bound)) kept[i] = true;
    basis_.emplace_back();
    corners_.clear();
    for (std::size_t i = 0; i < words.size(); ++i)
      (kept[i] ? basis_.back() : corners_).push_back(words[i]);
    return basis_.back().size();
  }

  /// Adopts the offers that enlarge the last degree, as generators or in a module as units, and
  /// returns their positions.
  Indices adopt(const Polynomials<Work>& offers,
                std::size_t bound = std::numeric_limits<std::size_t>::max()) {
    const Exponent degree = finished() - 1;
    std::vector<Labels> words = basis_.back();
    const auto old = static_cast<std::uint32_t>(words.size());
    const auto first =
        static_cast<std::uint32_t>(module_ ? first_unit + shifts_.size() : degrees_.size());
    for (std::uint32_t i = 0; i < offers.size(); ++i) {
      rows_.define(first + i, offers[i]);
      words.push_back({first + i});
    }
    Indices taken;
    for (const std::uint32_t i : independent(words, degree, bound)) {
      if (i < old) continue;
      basis_.back().push_back({first + static_cast<std::uint32_t>(taken.size())});
      taken.push_back(i - old);
      module_ ? add_unit(offers[i - old], degree) : add_generator(offers[i - old], degree);
    }
    return taken;
  }

  /// A word for a polynomial that is no generator, valid until the next call.
  Labels guest(const Polynomial<Work>& f) {
    rows_.define(first_unit - 1, f);
    return {first_unit - 1};
  }

  /// Column j holds the coefficients of targets[j] in the words; nothing if one has none.
  /// @throws BadPrime if the words are dependent.
  std::optional<MatrixOver<K>> express(const std::vector<Labels>& targets,
                                       const std::vector<Labels>& words, Exponent degree) {
    MatrixOver<K> result(words.size(), targets.size());
    std::vector<Labels> all = words;
    all.insert(all.end(), targets.begin(), targets.end());
    for (const Indices& part : by_grade(all)) {
      const auto count = static_cast<std::size_t>(
          std::lower_bound(part.begin(), part.end(), words.size()) - part.begin());
      if (count == part.size() && !grades_.empty()) continue;
      const Echelon<K> space =
          row_space(k_, transpose(rows_.rows(selected(all, part), degree + 1, count), run_), run_);
      const auto inside = static_cast<std::size_t>(std::count_if(
          space.pivots().begin(), space.pivots().end(), [&](std::size_t j) { return j < count; }));
      if (inside < count) throw BadPrime{};
      if (space.rank() > count) return {};
      for (std::size_t i = 0; i < count; ++i)
        for (std::size_t j = count; j < part.size(); ++j)
          result(part[space.pivots()[i]], part[j] - words.size()) = space.rest()(i, j - count);
    }
    return result;
  }

  /// Writes or reads the words. After reading, add the same generators again.
  void exchange(Archive& archive) { archive(basis_, corners_); }

 private:
  Indices independent(const std::vector<Labels>& words, Exponent degree, std::size_t bound) {
    Indices kept;
    for (const Indices& part : by_grade(words)) {
      const MatrixOver<K> rows =
          rows_.rows(selected(words, part), degree + 1, std::min(bound, part.size()));
      for (const std::uint32_t i : Echelon<K>{k_, rows.cols()}.add(view(rows), run_))
        kept.push_back(part[i]);
    }
    return kept;
  }

  /// The positions of the words of each grade, ascending. A guest has no grade, and joins them all.
  [[nodiscard]] std::vector<Indices> by_grade(const std::vector<Labels>& words) const {
    std::vector<Indices> parts;
    std::map<std::uint64_t, std::size_t> places;
    for (std::uint32_t i = 0; i < words.size(); ++i) {
      std::uint64_t grade = 0;
      for (const std::uint32_t label : words[i]) {
        if (label >= grades_.size()) return {iota(words.size())};
        grade += grades_[label];
      }
      const auto [place, fresh] = places.try_emplace(grade, parts.size());
      (fresh ? parts.emplace_back() : parts[place->second]).push_back(i);
    }
    return parts;
  }

  static std::vector<Labels> selected(const std::vector<Labels>& words, const Indices& positions) {
    std::vector<Labels> some;
    for (const std::uint32_t i : positions) some.push_back(words[i]);
    return some;
  }

  [[nodiscard]] std::vector<Labels> candidates(Exponent degree) const {
    std::vector<Labels> words = next_words(basis_, degrees_, run_);
    if (degree == 0 && !module_) words.emplace_back();
    for (std::uint32_t j = 0; j < shifts_.size(); ++j)
      if (shifts_[j] == degree) words.push_back({first_unit + j});
    return words;
  }

  K k_;
  bool module_;
  ProductRows<K> rows_;
  const Run& run_;
  std::vector<Exponent> degrees_;
  std::vector<std::uint64_t> grades_;
  std::vector<Exponent> shifts_;
  std::vector<std::vector<Labels>> basis_;
  std::vector<Labels> corners_;
};

}  // namespace invar::detail

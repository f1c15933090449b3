#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numbers>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/irreps/detail/characters.hpp>

// Exact matrices for an irreducible character. Source: Dixon, "Constructing representations of
// finite groups" (1993). If a linear character of a subgroup occurs once, its eigenvector v has <v,
// g v> = the mean of chi(g h)/lambda(h), and these products give the matrices on images of v.
namespace invar::detail {

/// A subgroup with a linear character.
struct LinearPair {
  Indices elements{0};
  Indices generators = {};
  std::map<std::uint32_t, std::uint64_t> exponents{{0, 0}};  ///< Of zeta(exponent), by element.
  std::uint64_t multiplicity = 0;
  std::uint32_t mirror = 0;  ///< If not 0, a t such that v + t v is a real vector.
};

class PairSearch {
 public:
  PairSearch(const Irreducibles& table, const IrreducibleCharacter& chi, const Run& run)
      : table_{table}, group_{table.group}, chi_{chi}, run_{run} {}

  /// One of multiplicity 1, with the values 1 and -1 if `real`, and as large as a few tries make
  /// it.
  std::optional<LinearPair> find(bool real, bool mirrored = false) {
    std::optional<LinearPair> best;
    for (int attempt = 0; attempt < (best ? 4 : 40); ++attempt) {
      LinearPair pair{.multiplicity = chi_.dimension};
      Indices order = iota(group_.order());
      if (attempt > 0) random_.shuffle(order);
      order.resize(std::min<std::size_t>(order.size(), 600));
      for (const std::uint32_t g : order) {
        const std::size_t before = pair.elements.size();
        try_element(pair, g, real, attempt % 2 == 0);
        if (mirrored && pair.multiplicity == 1 && pair.elements.size() > before &&
            find_mirror(pair))
          return pair;
      }
      if (!mirrored && pair.multiplicity == 1 &&
          (!best || pair.elements.size() > best->elements.size()))
        best = pair;
      if (best && best->elements.size() * chi_.dimension == group_.order()) break;
    }
    return best;
  }

 private:
  /// An element that turns the character into its conjugate, and whose square is in its kernel.
  bool find_mirror(LinearPair& pair) const {
    for (std::uint32_t t = 1; t < group_.order() && pair.mirror == 0; ++t) {
      const auto has_value = [&](std::uint32_t a, std::uint64_t exponent) {
        const auto at = pair.exponents.find(a);
        return at != pair.exponents.end() && at->second == exponent % table_.exponent;
      };
      bool fits = !pair.exponents.contains(t) && has_value(group_.product(t, t), 0);
      for (const std::uint32_t h : pair.generators)
        fits = fits && has_value(group_.product(group_.product(t, h), group_.inverse(t)),
                                 table_.exponent - pair.exponents.at(h));
      if (fits) pair.mirror = t;
    }
    return pair.mirror != 0;
  }

  /// With `falling`, an element must lower a multiplicity above 1.
  void try_element(LinearPair& pair, std::uint32_t g, bool real, bool falling) {
    if (pair.exponents.contains(g)) return;
    run_.check();
    const std::uint64_t n = group_.classes()[group_.class_of(g)].order;
    std::optional<LinearPair> best;
    for (std::uint64_t j = 0; j < n; ++j) {
      if (real && 2 * j % n != 0) continue;
      std::optional<LinearPair> larger = extended(pair, g, j * (table_.exponent / n));
      if (larger && larger->multiplicity > 0 &&
          (!best || larger->multiplicity < best->multiplicity))
        best = std::move(larger);
    }
    if (best && (!falling || pair.multiplicity == 1 || best->multiplicity < pair.multiplicity))
      pair = std::move(*best);
  }

  /// Nothing if that value gives no character, or the index falls below the dimension.
  [[nodiscard]] std::optional<LinearPair> extended(LinearPair pair, std::uint32_t g,
                                                   std::uint64_t exponent) const {
    const PrimeField<>& k = table_.field;
    pair.generators.push_back(g);
    pair.elements.push_back(g);
    pair.exponents[g] = exponent;
    std::map<std::uint64_t, std::uint64_t> sums;
    for (std::size_t i = 0; i < pair.elements.size(); ++i) {
      const std::uint32_t a = pair.elements[i];
      const std::uint64_t own = pair.exponents[a];
      sums[own] = k.add(sums[own], chi_.residues[group_.class_of(a)]);
      for (const std::uint32_t b : pair.generators) {
        const std::uint64_t value = (own + pair.exponents[b]) % table_.exponent;
        const auto [entry, fresh] = pair.exponents.try_emplace(group_.product(a, b), value);
        if (fresh) pair.elements.push_back(entry->first);
        if (entry->second != value || pair.elements.size() * chi_.dimension > group_.order())
          return {};
      }
    }
    std::uint64_t total = 0;
    for (const auto& [e, sum] : sums)
      total = k.add(total, k.mul(sum, power(k, table_.zeta, table_.exponent - e)));
    pair.multiplicity = k.mul(total, k.inv(pair.elements.size()));
    return pair;
  }

  const Irreducibles& table_;
  const GroupTable& group_;
  const IrreducibleCharacter& chi_;
  const Run& run_;
  Random random_{0};
};

/// The matrix of any element in one irreducible representation, or in its real form, which is twice
/// as large unless the character is of real type.
class IrrepMatrices {
 public:
  enum class Form {
    complex,
    real,
    orthogonal
  };  ///< The last is real, and orthonormal if simple roots allow it.

  IrrepMatrices(const Irreducibles& table, const IrreducibleCharacter& chi, Form form,
                const Run& run)
      : table_{table}, group_{table.group}, chi_{chi}, real_{form != Form::complex} {
    if (chi.dimension > 1) {
      PairSearch search{table, chi, run};
      std::optional<LinearPair> pair = chi.indicator >= 0 ? search.find(true) : std::nullopt;
      if (!pair) pair = search.find(false, real_ && chi.indicator == 1);
      if (!pair)
        throw LimitError{"no " + std::string{real_ ? "real " : ""} +
                         "matrices were found for an irrep of dimension " +
                         std::to_string(chi.dimension) +
                         ": they need a linear character of a subgroup that occurs once in it"};
      pair_ = std::move(*pair);
    }
    choose_basis(real_ && chi.indicator != 1 ? 2 * chi.dimension : chi.dimension, run);
    if (form != Form::orthogonal || !orthonormalise()) left_ = exact_inverse(products(0));
  }

  ExactMatrix at(std::uint32_t g) {
    const ExactMatrix m = times(left_, products(g));
    return right_ ? times(m, *right_) : m;
  }

 private:
  /// <v, g v>, or its real part; with a mirror, that of the unit vector along v + t v.
  const Cyclotomic& coefficient(std::uint32_t g) {
    const auto [entry, fresh] = known_.try_emplace(g);
    if (!fresh) return entry->second;
    const Cyclotomic own =
        pair_.mirror == 0 ? mean(g) : mean(g) + mean(group_.product(g, pair_.mirror));
    return entry->second = real_ ? own.real_part() : own;
  }

  [[nodiscard]] Cyclotomic mean(std::uint32_t g) const {
    std::map<std::uint64_t, std::map<std::uint32_t, std::int64_t>> counts;
    for (const auto& [h, exponent] : pair_.exponents)
      ++counts[exponent][group_.class_of(group_.product(g, h))];
    Cyclotomic total;
    for (const auto& [exponent, classes] : counts) {
      Cyclotomic sum;
      for (const auto& [c, count] : classes) sum = sum + chi_.values[c] * count;
      total = total + sum * unit_root(static_cast<std::int64_t>(table_.exponent),
                                      -static_cast<std::int64_t>(exponent));
    }
    return total / static_cast<std::int64_t>(pair_.elements.size());
  }

  /// <x[i] v, g x[j] v>.
  ExactMatrix products(std::uint32_t g) {
    ExactMatrix m(basis_.size(), basis_.size());
    for (std::size_t i = 0; i < m.rows(); ++i)
      for (std::size_t j = 0; j < m.cols(); ++j)
        m(i, j) =
            coefficient(group_.product(group_.product(group_.inverse(basis_[i]), g), basis_[j]));
    return m;
  }

  /// Takes x v if it is independent of the basis, or with `perpendicular` only if it is so.
  void offer(std::uint32_t x, bool perpendicular) {
    ExactVector along;
    for (const std::uint32_t b : basis_) {
      along.push_back(coefficient(group_.product(group_.inverse(b), x)));
      if (perpendicular && along.back() != Cyclotomic{}) return;
    }
    ExactVector rest(basis_.size() + 1);
    rest.back() = 1;
    Cyclotomic norm = 1;
    for (std::size_t i = 0; i < basis_.size() && !perpendicular; ++i) {
      Cyclotomic product;
      for (std::size_t j = 0; j <= i; ++j)
        product = product + orthogonal_[i][j].conjugate() * along[j];
      const Cyclotomic share = product / norms_[i];
      norm = norm - share * product.conjugate();
      for (std::size_t j = 0; j <= i; ++j) rest[j] = rest[j] - share * orthogonal_[i][j];
    }
    if (norm == Cyclotomic{}) return;
    basis_.push_back(x);
    orthogonal_.push_back(std::move(rest));
    norms_.push_back(norm);
  }

  void choose_basis(std::size_t dimension, const Run& run) {
    for (const bool perpendicular : {true, false}) {
      std::vector<bool> seen(group_.order());
      for (std::uint32_t x = 0; x < group_.order() && basis_.size() < dimension; ++x) {
        if (seen[x]) continue;
        run.check();
        for (const auto& [h, exponent] : pair_.exponents)
          if (!real_ || 2 * exponent % table_.exponent == 0) seen[group_.product(x, h)] = true;
        offer(x, perpendicular);
      }
    }
  }

  /// A root of a rational number in 2 and 3, or a sine.
  static std::optional<Cyclotomic> length(const Cyclotomic& norm) {
    if (const std::optional<Rational> q = norm.rational())
      return 6 % split_square(*q).second == 0 ? std::optional{Cyclotomic::square_root(*q)}
                                              : std::nullopt;
    const auto n = static_cast<std::int64_t>(4 * norm.conductor());
    const std::int64_t j = std::lround(std::acos(std::sqrt(norm.approximation().real())) /
                                       (2 * std::numbers::pi) * static_cast<double>(2 * n));
    const Cyclotomic root = unit_root(2 * n, j).real_part();
    return root * root == norm ? std::optional{root} : std::nullopt;
  }

  bool orthonormalise() {
    left_ = ExactMatrix(basis_.size(), basis_.size());
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      const std::optional<Cyclotomic> size = length(norms_[i]);
      if (!size) return false;
      for (std::size_t j = 0; j <= i; ++j) left_(i, j) = orthogonal_[i][j] / *size;
    }
    right_ = transpose(left_);
    return true;
  }

  const Irreducibles& table_;
  const GroupTable& group_;
  const IrreducibleCharacter& chi_;
  bool real_;
  LinearPair pair_;
  std::map<std::uint32_t, Cyclotomic> known_;
  Indices basis_;
  std::vector<ExactVector> orthogonal_;  ///< Gram and Schmidt's vectors, in the basis.
  ExactVector norms_;
  ExactMatrix left_;
  std::optional<ExactMatrix> right_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/core/detail/processor.hpp>
#include <invar/groebner/detail/f4.hpp>
#include <invar/groebner/detail/monomial_ideal.hpp>

// Changing the order of a zero-dimensional ideal by linear algebra.
namespace invar::detail {

/// A dense vector that multiples of others are added to.
template <Field F>
class DenseSum {
 public:
  using E = Element<F>;
  DenseSum(const F& k, std::size_t size) : k_{k}, values_(size) {}

  void add(std::size_t first, const E& scale, std::span<const E> row) {
    for (const E& c : row) {
      if (!is_zero(k_, c)) values_[first] = k_.add(values_[first], k_.mul(scale, c));
      ++first;
    }
  }
  [[nodiscard]] E at(std::size_t i) const { return values_[i]; }

 private:
  const F& k_;
  std::vector<E> values_;
};

/// Modulo p the two halves of the products are summed apart, and reduced only when read.
template <>
class DenseSum<LaneField> {
 public:
  DenseSum(const LaneField& k, std::size_t size)
      : p_{k.characteristic()}, low_(size), high_(size) {}

  void add(std::size_t first, std::uint32_t scale, std::span<const std::uint32_t> row) {
#if INVAR_X86
    if (best_isa() >= Isa::avx2)
      return add_avx2(low_.data() + first, high_.data() + first, scale, row.data(), row.size());
#endif
    add_halves(low_.data() + first, high_.data() + first, scale, row.data(), row.size());
  }
  [[nodiscard]] std::uint32_t at(std::size_t i) const {
    return static_cast<std::uint32_t>((((high_[i] % p_) << 32) + low_[i]) % p_);
  }

 private:
  static void add_halves(std::uint64_t* low, std::uint64_t* high, std::uint64_t scale,
                         const std::uint32_t* row, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
      low[i] += (scale * row[i]) & 0xffffffffU;
      high[i] += (scale * row[i]) >> 32;
    }
  }
#if INVAR_X86
  INVAR_TARGET_AVX2 static void add_avx2(std::uint64_t* low, std::uint64_t* high,
                                         std::uint32_t scale, const std::uint32_t* row,
                                         std::size_t size) {
    const __m256i factor = _mm256_set1_epi64x(scale);
    const __m256i half = _mm256_set1_epi64x(0xffffffffU);
    for (; size >= 4; size -= 4, row += 4, low += 4, high += 4) {
      const __m256i product = _mm256_mul_epu32(
          factor, _mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(row))));
      auto* const lows = reinterpret_cast<__m256i*>(low);
      auto* const highs = reinterpret_cast<__m256i*>(high);
      _mm256_storeu_si256(
          lows, _mm256_add_epi64(_mm256_loadu_si256(lows), _mm256_and_si256(product, half)));
      _mm256_storeu_si256(
          highs, _mm256_add_epi64(_mm256_loadu_si256(highs), _mm256_srli_epi64(product, 32)));
    }
    add_halves(low, high, scale, row, size);
  }
#endif

  std::uint64_t p_;
  std::vector<std::uint64_t> low_;
  std::vector<std::uint64_t> high_;
};

template <class E>
MonomialIdeal lead_exponents(const System<E>& basis) {
  MonomialIdeal ideal;
  for (const MonomialId lead : basis.leads()) ideal.push_back(basis.table->exponents(lead));
  return ideal;
}

/// The quotient by a zero-dimensional ideal, as vectors over its standard monomials, 1 first.
template <Field F>
class QuotientSpace {
 public:
  using E = Element<F>;
  using Vector = std::vector<E>;

  QuotientSpace(const F& k, System<E> basis, const Run& run)
      : k_{k},
        table_{basis.table},
        list_{prepare_divisors(k, basis)},
        engine_{k, basis, run},
        run_{run} {
    for (const auto& m : monomials_outside(lead_exponents(basis), table_->variables(), {}, run)) {
      standard_.push_back(table_->insert(m));
      places_[standard_.back()] = standard_.size() - 1;
    }
  }
  [[nodiscard]] std::size_t size() const { return standard_.size(); }

  /// The product with a variable. Normal forms are computed when they are first needed.
  Vector times(std::size_t variable, const Vector& v) {
    Support products(size());
    table_->multiply(*table_, table_->variable(variable), standard_, products.data());
    Support missing;
    for (std::size_t i = 0; i < size(); ++i)
      if (!is_zero(k_, v[i]) && !places_.contains(products[i]) && !forms_.contains(products[i]))
        missing.push_back(products[i]);
    if (!missing.empty()) learn(missing);
    DenseSum<F> sum{k_, size()};
    const Vector one(1, k_.from_int(1));
    for (std::size_t i = 0; i < size(); ++i) {
      if (is_zero(k_, v[i])) continue;
      if (!ResidueField<F>) run_.check();
      const auto place = places_.find(products[i]);
      if (place != places_.end())
        sum.add(place->second, v[i], one);
      else
        sum.add(0, v[i], forms_.at(products[i]));
    }
    Vector result;
    for (std::size_t i = 0; i < size(); ++i) result.push_back(sum.at(i));
    return result;
  }

 private:
  void learn(const Support& monomials) {
    run_.reserve(static_cast<double>(3 * monomials.size() * size() * sizeof(E)));
    for (const TablePolynomial<E>& rule : engine_.rewriting_rules(monomials, list_)) {
      Vector& form = forms_[rule.lead()];
      for (std::size_t j = 1; j < rule.monomials.size(); ++j) {
        const std::size_t place = places_.at(rule.monomials[j]);
        if (place >= form.size()) form.resize(place + 1);
        form[place] = negate(k_, rule.coefficients[j]);
      }
    }
  }

  const F& k_;
  std::shared_ptr<MonomialTable> table_;
  DivisorList list_;
  F4<F> engine_;
  const Run& run_;
  Support standard_;
  std::unordered_map<MonomialId, std::size_t> places_;
  std::unordered_map<MonomialId, Vector> forms_;
};

/// The reduced basis for the order of another table: the first linear relations among its
/// monomials, taken in ascending order. Source: Faugère, Gianni, Lazard and Mora (1993).
/// Complexity: O(n D^3) for a quotient of dimension D. @pre D is finite and not 0.
template <Field F>
System<Element<F>> fglm(const F& k, const System<Element<F>>& basis,
                        const std::shared_ptr<MonomialTable>& target, const Run& run) {
  using E = Element<F>;
  using Vector = std::vector<E>;
  QuotientSpace<F> space{k, basis, run};
  const std::size_t size = space.size();
  run.reserve(2.5 * sizeof(E) * static_cast<double>(size) * static_cast<double>(size));
  const auto ascending = [&](MonomialId a, MonomialId b) { return target->greater(b, a); };
  // Each candidate is a variable times a new standard monomial.
  std::map<MonomialId, std::pair<std::size_t, std::size_t>, decltype(ascending)> candidates{
      ascending};
  candidates[target->one()] = {};
  Support standard;
  std::vector<Vector> images;
  // From its pivot on: a vector of the quotient, then the new standard monomials that give it.
  std::vector<std::pair<std::size_t, Vector>> echelon;
  System<E> result{target};
  DivisorList leads;
  for (; !candidates.empty(); candidates.erase(candidates.begin())) {
    const auto [m, origin] = *candidates.begin();
    if (leads.find(*target, m) != no_index) continue;
    run.check();
    const Vector one(1, k.from_int(1));
    Vector image = standard.empty() ? one : space.times(origin.first, images[origin.second]);
    image.resize(size);
    DenseSum<F> sum{k, size + standard.size() + 1};
    sum.add(0, one[0], image);
    sum.add(size + standard.size(), one[0], one);
    for (const auto& [pivot, row] : echelon) {
      if (!ResidueField<F>) run.check();
      if (const E c = sum.at(pivot); !is_zero(k, c)) sum.add(pivot, negate(k, c), row);
    }
    std::size_t pivot = 0;
    while (pivot < size && is_zero(k, sum.at(pivot))) ++pivot;
    if (pivot == size) {
      TablePolynomial<E>& relation = result.polynomials.emplace_back();
      relation.append(m, one[0]);
      for (std::size_t j = standard.size(); j-- > 0;)
        if (E c = sum.at(size + j); !is_zero(k, c)) relation.append(standard[j], std::move(c));
      leads.add(*target, m, 0);
      continue;
    }
    const E scale = k.inv(sum.at(pivot));
    Vector& row = echelon.emplace_back(pivot, Vector{}).second;
    for (std::size_t j = pivot; j <= size + standard.size(); ++j)
      row.push_back(k.mul(scale, sum.at(j)));
    for (std::size_t i = 0; i < target->variables(); ++i) {
      auto& entry = candidates[target->product(m, target->variable(i))];
      entry = std::max(entry, std::pair{i, standard.size()});  // late variables multiply cheaply
    }
    standard.push_back(m);
    images.push_back(std::move(image));
  }
  return result;
}

}  // namespace invar::detail

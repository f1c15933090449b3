#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/groebner/detail/pairs.hpp>
#include <invar/groebner/detail/system.hpp>
#include <invar/groebner/detail/term_sums.hpp>

// Reducing one polynomial at a time.
namespace invar::detail {

/// Thrown when a trial run has used up the work that it was allowed.
struct OverBudget {};
inline constexpr std::uint64_t unlimited_work = ~std::uint64_t{0};

/// A polynomial under division: one coefficient for each monomial of the table, and a heap of the
/// monomials in use. Adding a term costs one look-up; only a new monomial costs comparisons.
/// The list of divisors may grow from one division to the next, but not change.
template <Field F>
class Reducer {
 public:
  using E = Element<F>;
  using Poly = TablePolynomial<E>;
  /// Told of each step: the index of the divisor, and the term that it is multiplied by.
  using Observer = std::function<void(std::uint32_t, MonomialId, const E&)>;

  Reducer(const F& k, MonomialTable& table, const Run& run, std::uint64_t budget = unlimited_work)
      : k_{k}, table_{table}, run_{run}, budget_{budget}, one_{table.one()}, sums_{k} {}

  /// Subtracts scale * factor * f, without the first `skip` terms of f.
  void subtract(const E& scale, MonomialId factor, const Poly& f, std::size_t skip,
                std::uint32_t key = no_index) {
    products_.resize(f.monomials.size() - skip);
    table_.multiply(table_, factor, std::span{f.monomials}.subspan(skip), products_.data());
    spend((products_.size() + 1) * element_size(scale));
    for (std::uint32_t& m : products_) {
      if (places_[m] == no_index) enter(m);
      m = places_[m];
    }
    sums_.subtract(scale, f.coefficients, key, products_);
  }
  void add(const Poly& f, std::size_t skip = 0) { subtract(k_.from_int(-1), one_, f, skip); }
  /// Adds the S-polynomial of two monic polynomials.
  void add_pair(const Poly& f, const Poly& g, MonomialId lcm) {
    subtract(k_.from_int(-1), table_.quotient(table_.words(lcm), f.lead()), f, 1);
    subtract(k_.from_int(1), table_.quotient(table_.words(lcm), g.lead()), g, 1);
  }

  /// Divides by the listed polynomials, which are monic, and appends the remainder to `rest`.
  Poly reduce(const std::vector<Poly>& divisors, const DivisorList& list, Poly rest = {},
              const Observer& observer = {}) {
    const auto first = [&](MonomialId m, bool /*leading*/) { return list.find(table_, m); };
    return reduce_by(divisors, first, std::move(rest), observer);
  }

  /// The same, where choose(m, whether m leads) names the divisor of a term, or no_index to keep
  /// it.
  Poly reduce_by(const std::vector<Poly>& divisors,
                 const std::function<std::uint32_t(MonomialId, bool)>& choose, Poly rest = {},
                 const Observer& observer = {}) {
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end(), smaller());
      const MonomialId m = heap_.back();
      heap_.pop_back();
      free_.push_back(std::exchange(places_[m], no_index));
      E value = sums_.take(free_.back());
      if (is_zero(k_, value)) continue;
      const std::uint32_t i = choose(m, rest.is_zero());
      if (i == no_index) {
        rest.append(m, std::move(value));
        if (rest.monomials.size() % 16 == 0) run_.check();
        continue;
      }
      const MonomialId factor = table_.quotient(table_.words(m), divisors[i].lead());
      if (observer) observer(i, factor, value);
      subtract(value, factor, divisors[i], 1, i);
    }
    sums_.restart();
    return rest;
  }

 private:
  [[nodiscard]] auto smaller() const {
    return [this](MonomialId a, MonomialId b) { return table_.greater(b, a); };
  }
  void enter(MonomialId m) {
    if (free_.empty()) free_.push_back(sums_.new_place());
    places_[m] = free_.back();
    free_.pop_back();
    heap_.push_back(m);
    std::push_heap(heap_.begin(), heap_.end(), smaller());
  }
  void spend(std::uint64_t work) {
    if (places_.size() < table_.size()) {
      run_.reserve(static_cast<double>(2 * table_.size() * table_.bytes_each()));
      places_.resize(2 * table_.size(), no_index);
    }
    if ((spent_ += work) > budget_) throw OverBudget{};
    if (spent_ < next_check_) return;
    next_check_ = spent_ + 512;
    run_.check();
    if (spent_ < next_memory_check_) return;
    next_memory_check_ = spent_ + (1U << 21);
    run_.reserve(1 << 20);  // coefficients grow unannounced
  }

  const F& k_;
  MonomialTable& table_;
  const Run& run_;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t next_memory_check_ = 1U << 21;
  MonomialId one_;
  std::vector<std::uint32_t> places_;  ///< For each monomial, where its coefficient is.
  std::vector<std::uint32_t> free_;
  TermSums<F> sums_;
  Support heap_;
  Support products_;
};

/// Makes the polynomials monic, and lists those that are not zero.
template <Field F>
DivisorList prepare_divisors(const F& k, System<Element<F>>& system) {
  DivisorList list;
  for (std::size_t i = 0; i < system.polynomials.size(); ++i) {
    make_monic(k, system.polynomials[i]);
    if (!system.polynomials[i].is_zero()) list.add(*system.table, system.polynomials[i].lead(), i);
  }
  return list;
}

/// The remainder of f, which is in the table of the divisors.
template <Field F>
TablePolynomial<Element<F>> table_remainder(const F& k, const TablePolynomial<Element<F>>& f,
                                            System<Element<F>>& divisors, const Run& run) {
  Reducer<F> reducer{k, *divisors.table, run};
  reducer.add(f);
  return reducer.reduce(divisors.polynomials, prepare_divisors(k, divisors));
}

/// The reduced basis from any Gröbner basis without zeros.
template <Field F>
System<Element<F>> interreduced(const F& k, System<Element<F>> basis, const Run& run,
                                std::uint64_t budget = unlimited_work) {
  MonomialTable& table = *basis.table;
  const std::vector<std::uint32_t> ranking = table.ranking(basis.leads());
  System<Element<F>> result{basis.table};
  Reducer<F> reducer{k, table, run, budget};
  DivisorList list;
  for (std::size_t r = ranking.size(); r-- > 0;) {
    TablePolynomial<Element<F>>& f = basis.polynomials[ranking[r]];
    if (list.find(table, f.lead()) != no_index) continue;
    make_monic(k, f);
    reducer.add(f, 1);
    result.polynomials.push_back(
        reducer.reduce(result.polynomials, list, {{f.lead()}, {f.coefficients[0]}}));
    list.add(table, f.lead(), result.polynomials.size() - 1);
  }
  return result;
}

}  // namespace invar::detail

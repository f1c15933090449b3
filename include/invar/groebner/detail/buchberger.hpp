#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include <invar/groebner/detail/pairs.hpp>
#include <invar/groebner/detail/reducer.hpp>

// The plain twin of F4.
namespace invar::detail {

/// Buchberger's algorithm with sugar, in the field itself. `reorder` sees the monomials of each new
/// element, and may change the order of the table if that keeps all earlier leads.
/// @throws OverBudget after about so many operations on words of coefficients.
template <Field F>
Solution<Element<F>> buchberger(const F& k, const System<Element<F>>& input, const Plan& plan,
                                const Run& run, std::uint64_t budget = unlimited_work,
                                const std::function<void(const Support&)>& reorder = {}) {
  using Poly = TablePolynomial<Element<F>>;
  MonomialTable& table = *input.table;
  PairQueue queue{table, plan, run};
  for (std::size_t i = 0; i < input.polynomials.size(); ++i)
    queue.add_generator(i, input.polynomials[i].monomials);
  Solution<Element<F>> result{{input.table}};
  std::vector<Poly> basis;
  Reducer<F> reducer{k, table, run, budget};
  std::int64_t degree = 0;
  for (auto next = queue.take(1); !next.empty(); next = queue.take(1)) {
    const CriticalPair pair = next[0];
    if (pair.sugar > degree)
      run.report({"basis", static_cast<std::uint64_t>(std::exchange(degree, pair.sugar)),
                  queue.active().entries().size()});
    if (pair.is_generator())
      reducer.add(input.polynomials[pair.first]);
    else
      reducer.add_pair(basis[pair.first], basis[pair.second], pair.lcm);
    std::int64_t sugar = pair.sugar;
    Poly rest = reducer.reduce_by(basis, [&](MonomialId m, bool leading) {
      return plan.steady ? queue.active().find(table, m)
                         : queue.sweetest_divisor(m, leading, sugar);
    });
    ++queue.status.statistics.reduced;
    if (rest.is_zero()) {
      ++queue.status.statistics.reduced_to_zero;
      continue;
    }
    if (pair.is_generator()) result.essential.push_back(pair.first);
    if (reorder) {
      reorder(rest.monomials);
      rest = sorted_terms(table, std::move(rest));
      queue.resort();
    }
    make_monic(k, rest);
    queue.add_element(rest.lead(), sugar);
    basis.push_back(std::move(rest));
  }
  for (const std::uint32_t i : queue.finish())
    result.basis.polynomials.push_back(std::move(basis[i]));
  result.basis = interreduced(k, std::move(result.basis), run, budget);
  result.status = queue.status;
  return result;
}

/// Buchberger's test, on the pairs that the criteria and the plan's truncation leave.
/// @pre The polynomials are monic, and no lead divides another.
template <Field F>
bool pairs_reduce_to_zero(const F& k, const System<Element<F>>& basis, Plan plan, const Run& run) {
  plan.options.series.reset();
  PairQueue queue{*basis.table, plan, run};
  for (const MonomialId lead : basis.leads()) queue.add_element(lead, 0);
  Reducer<F> reducer{k, *basis.table, run};
  for (auto next = queue.take(1); !next.empty(); next = queue.take(1)) {
    reducer.add_pair(basis.polynomials[next[0].first], basis.polynomials[next[0].second],
                     next[0].lcm);
    if (!reducer.reduce(basis.polynomials, queue.active()).is_zero()) return false;
  }
  return true;
}

/// Whether the polynomials within the plan's truncation reduce to zero by a monic basis in the same
/// table.
template <Field F>
bool all_reduce_to_zero(const F& k, const System<Element<F>>& given,
                        const System<Element<F>>& basis, const Plan& plan, const Run& run) {
  MonomialTable& table = *basis.table;
  DivisorList list;
  for (const MonomialId lead : basis.leads()) list.add(table, lead, list.entries().size());
  Reducer<F> reducer{k, table, run};
  for (const TablePolynomial<Element<F>>& f : given.polynomials) {
    if (f.is_zero() || !plan.keeps(table, f.lead())) continue;
    reducer.add(f);
    if (!reducer.reduce(basis.polynomials, list).is_zero()) return false;
  }
  return true;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/detail/buchberger.hpp>
#include <invar/groebner/detection.hpp>

// Buchberger's algorithm with an order that adapts as it goes.
namespace invar {
namespace detail {

/// Picks the lead of each new element, among those that leave all earlier leads in place.
class LeadChooser {
 public:
  LeadChooser(MonomialTable& table, const Weights& degrees, const Run& run)
      : table_{table}, grading_{Grading::weighted(degrees)}, cone_{degrees.size()}, run_{run} {}

  [[nodiscard]] const Weights& weights() const { return cone_.weights(); }

  /// Reorders the table so that the monomial with the smallest tentative Hilbert series leads.
  void choose(const Support& support) {
    MonomialIdeal& terms = supports_.emplace_back();
    std::vector<RationalSeries::Numerator> losses(support.size());
    for (std::size_t i = 0; i < support.size(); ++i) {
      run_.check();
      terms.push_back(table_.exponents(support[i]));
      add_shifted(losses[i],
                  hilbert_numerator(monomial_quotient(leads_, terms[i], run_), grading_, run_),
                  grading_.degree(terms[i]), 1, run_);
    }
    std::vector<std::size_t> ranking(support.size());
    std::iota(ranking.begin(), ranking.end(), std::size_t{0});
    std::stable_sort(ranking.begin(), ranking.end(), [&](std::size_t a, std::size_t b) {
      RationalSeries::Numerator difference = losses[a];
      add_shifted(difference, losses[b], {0}, -1, run_);
      if (!difference.empty()) return difference.begin()->second > 0;
      return std::pair{support_size(terms[a]), total_degree(terms[a])} <
             std::pair{support_size(terms[b]), total_degree(terms[b])};
    });
    // The present lead is always possible. Once the cone is narrow few others are, so tries are
    // limited.
    std::size_t tries = 0;
    const auto chosen = std::find_if(ranking.begin(), ranking.end(), [&](std::size_t i) {
      return (i == 0 ||
              (!losses[i].empty() && !exponents_divide(terms[i], terms[0]) && ++tries <= 12)) &&
             cone_.require(terms, i, run_);
    });
    if (chosen == ranking.end()) cone_.keep(terms, 0);
    leads_.push_back(terms[chosen == ranking.end() ? 0 : *chosen]);
    leads_ = minimal_monomials(std::move(leads_), run_);
    table_.reweigh(cone_.weights());
  }

 private:
  MonomialTable& table_;
  Grading grading_;
  LeadCone cone_;
  const Run& run_;
  std::deque<MonomialIdeal> supports_;
  MonomialIdeal leads_;
};

}  // namespace detail

/// A reduced basis for an order that is chosen along the way to keep the basis small. The ring of
/// the result has that order, a WeightedOrder; the order of the given ring plays no part. Source:
/// Caboara, "A dynamic algorithm for Gröbner basis computation" (1993).
template <Ring R>
[[nodiscard]] GroebnerBasis<DynamicRing<FieldOf<R>>> dynamic_groebner_basis(
    const R& ring, const Polynomials<R>& generators, const Run& run = {}) {
  const std::size_t n = ring.variable_count();
  const Weights ones(n, 1);
  const auto table =
      std::make_shared<detail::MonomialTable>(n, detail::TermOrder{WeightedOrder{ones}});
  const auto input = detail::moved_to(table, detail::to_system(ring, generators));
  const detail::Plan plan{{}, detail::homogenizing_weights(input, run).value_or(ones)};
  detail::LeadChooser chooser{*table, plan.weights, run};
  auto found = detail::buchberger(detail::stoppable(ring.field(), run), input, plan, run,
                                  detail::unlimited_work,
                                  [&](const detail::Support& support) { chooser.choose(support); });
  const DynamicRing<FieldOf<R>> ordered{ring.names(), ring.field(),
                                        WeightedOrder{chooser.weights()}};
  return {found.status, ordered, detail::from_system(ordered, std::move(found.basis))};
}

}  // namespace invar

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/groebner/detail/f4_lanes.hpp>
#include <invar/groebner/detail/f4_matrix.hpp>
#include <invar/groebner/detail/pairs.hpp>

// Faugère's F4, and its replay at further primes.
namespace invar::detail {

/// What a run of F4 did, less all that led to zero. Another prime can then skip the symbolic work
/// and the useless rows. Source: Traverso, "Gröbner trace algorithms" (1988).
struct Trace {
  struct Step {
    MatrixShape shape;
    std::vector<Support> results;  ///< The columns of the rows that came out.
  };
  std::vector<Step> steps;  ///< The last one reduces the tails of the basis.
  ColumnArena arena;
};

/// Faugère's F4 (1999): all pairs of a degree are reduced together, as the rows of one matrix.
template <Field F>
class F4 {
 public:
  using E = Element<F>;
  using Poly = TablePolynomial<E>;

  F4(const F& k, const System<E>& input, const Run& run, Trace* trace = nullptr)
      : table_{input.table},
        polynomials_{input.polynomials},
        run_{run},
        trace_{trace},
        builder_{*table_, run},
        eliminator_{k, run} {}

  Solution<E> solve(const Plan& plan) {
    PairQueue queue{*table_, plan, run_};
    offset_ = static_cast<std::uint32_t>(polynomials_.size());
    for (std::size_t i = 0; i < offset_; ++i) queue.add_generator(i, polynomials_[i].monomials);
    Solution<E> result{{table_}};
    for (auto pairs = queue.take(no_index); !pairs.empty(); pairs = queue.take(no_index))
      step(plan, queue, pairs, result.essential);
    builder_.clear();
    for (const std::uint32_t i : queue.finish())
      builder_.add_row(offset_ + i, support(offset_ + i), support(offset_ + i)[0]);
    result.basis.polynomials = reduce_tails(queue.active());
    result.status = queue.status;
    result.status.method = GroebnerMethod::f4;
    return result;
  }

  /// For each monomial m, m less its normal form. @pre The input is a monic Gröbner basis, the list
  /// has its minimal leads, and one of them divides each monomial.
  std::vector<Poly> rewriting_rules(const Support& monomials, const DivisorList& list) {
    builder_.clear();
    for (const MonomialId m : monomials) {
      const std::uint32_t i = list.find(*table_, m);
      builder_.add_row(i, support(i), m);
    }
    return reduce_tails(list);
  }

 private:
  [[nodiscard]] const Support& support(std::uint32_t i) const { return polynomials_[i].monomials; }
  const MatrixShape& close(const DivisorList& list) {
    return builder_.close(list, offset_,
                          [this](std::uint32_t i) -> const Support& { return support(i); });
  }

  void step(const Plan& plan, PairQueue& queue, const std::vector<CriticalPair>& pairs,
            std::vector<std::size_t>& essential) {
    builder_.clear();
    std::set<std::pair<MonomialId, std::uint32_t>> halves;
    for (const CriticalPair& pair : pairs) {
      if (pair.is_generator()) {
        builder_.add_row(pair.first, support(pair.first), pair.lcm);
        continue;
      }
      for (const std::uint32_t i : {offset_ + pair.first, offset_ + pair.second})
        if (halves.emplace(pair.lcm, i).second) builder_.add_half_pair(i, support(i), pair.lcm);
    }
    const MatrixShape& shape = close(queue.active());
    const bool names_rows = trace_ != nullptr || (plan.find_essential && pairs[0].is_generator());
    std::optional<std::uint64_t> seed;
    if (!names_rows && !plan.options.certify) seed = Random{run_.seed, ++steps_}.next();
    const std::size_t bound = queue.yield_bound(pairs, shape.rows.size());
    NewRows<E> found = eliminator_.echelon(shape, polynomials_, bound, seed);

    if (found.random) queue.status.proof = GroebnerProof::random_rows;
    const std::size_t reduced = found.rows.size() >= bound ? found.tried : shape.rows.size();
    queue.status.statistics.reduced += reduced;
    queue.status.statistics.reduced_to_zero += reduced - found.rows.size();
    queue.status.statistics.skipped += shape.rows.size() - reduced;
    if (plan.find_essential && pairs[0].is_generator())
      for (const std::uint32_t i : found.sources) essential.push_back(shape.rows[i].polynomial);
    if (!found.rows.empty()) record(shape, found.sources, found.rows);
    for (Poly& row : found.rows) {  // the largest lead first: a later one may divide it
      builder_.translate(row.monomials);
      queue.add_element(row.lead(), 0);
      polynomials_.push_back(std::move(row));
    }
    run_.report(
        {"basis", static_cast<std::uint64_t>(pairs[0].sugar), queue.active().entries().size()});
  }

  std::vector<Poly> reduce_tails(const DivisorList& list) {
    const MatrixShape& shape = close(list);
    std::vector<Poly> rows = eliminator_.reduce_tails(shape, polynomials_);
    std::vector<std::uint32_t> all(rows.size());
    std::iota(all.begin(), all.end(), 0U);
    record(shape, all, rows);
    for (Poly& row : rows) builder_.translate(row.monomials);
    return rows;
  }

  void record(const MatrixShape& shape, const std::vector<std::uint32_t>& chosen,
              const std::vector<Poly>& rows) {
    if (trace_ == nullptr) return;
    trace_->steps.push_back({pruned(shape, chosen, trace_->arena, run_), {}});
    for (const Poly& row : rows) trace_->steps.back().results.push_back(row.monomials);
  }

  std::shared_ptr<MonomialTable> table_;
  std::vector<Poly> polynomials_;  ///< The input; then, from offset_, the elements found.
  std::uint32_t offset_ = 0;
  std::uint64_t steps_ = 0;
  const Run& run_;
  Trace* trace_;
  MatrixBuilder builder_;
  Eliminator<F> eliminator_;
};

/// Pads f with zeros to the given support. False if its lead differs or a term has no place.
inline bool fit_to(const Support& support, TablePolynomial<std::uint32_t>& f) {
  if (f.monomials == support) return true;
  if (f.is_zero() || f.lead() != support[0]) return false;
  std::vector<std::uint32_t> padded(support.size());
  std::size_t next = 0;
  for (std::size_t i = 0; i < support.size() && next < f.monomials.size(); ++i)
    if (support[i] == f.monomials[next]) padded[i] = f.coefficients[next++];
  if (next < f.monomials.size()) return false;
  f = {support, std::move(padded)};
  return true;
}

/// The coefficients of the basis at another prime, or nothing if the run takes another course
/// there.
inline std::optional<std::vector<std::uint32_t>> replay(
    const LaneField& k, const Trace& trace, std::vector<TablePolynomial<std::uint32_t>> polynomials,
    const Run& run) {
  Eliminator<LaneField> eliminator{k, run};
  std::vector<std::uint32_t> coefficients;
  for (const Trace::Step& step : trace.steps) {
    const bool last = &step == &trace.steps.back();
    std::vector<TablePolynomial<std::uint32_t>> rows =
        last ? eliminator.reduce_tails(step.shape, polynomials)
             : eliminator.echelon(step.shape, polynomials, no_index, {}).rows;
    if (rows.size() != step.results.size()) return {};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!fit_to(step.results[i], rows[i])) return {};
      if (last)
        coefficients.insert(coefficients.end(), rows[i].coefficients.begin(),
                            rows[i].coefficients.end());
      else
        polynomials.push_back({{}, std::move(rows[i].coefficients)});
    }
  }
  return coefficients;
}

}  // namespace invar::detail

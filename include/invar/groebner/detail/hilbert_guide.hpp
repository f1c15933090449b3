#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/groebner/options.hpp>

// Skipping the pairs that a known Hilbert series shows to be useless.
namespace invar::detail {

/// Counts, for each multidegree, the leading monomials that a growing basis still lacks.
/// Source: Traverso's Hilbert-driven algorithm, in the multigraded and truncated form of
/// K. Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 1.2.23.
class HilbertGuide {
 public:
  /// @throws InputError if no quotient of the ring has this series.
  HilbertGuide(const KnownSeries& known, const std::vector<Truncation>& truncation, const Run& run)
      : grading_{known.grading}, factors_{variable_degrees(grading_)}, run_{run} {
    if (known.series.variable_count() != grading_.rows().size())
      throw InputError{"the Hilbert series needs one variable for each row of the grading"};
    const std::optional<RationalSeries> wanted = known.series.over(factors_);
    if (!wanted) throw InputError{"no quotient of this ring has the given Hilbert series"};
    const Multidegree zero(grading_.rows().size());
    excess_[zero] = 1;
    add_shifted(excess_, wanted->numerator(), zero, -1, run);
    for (const Truncation& cut : truncation) {
      const auto row = std::find(grading_.rows().begin(), grading_.rows().end(), cut.weights);
      if (row != grading_.rows().end())
        bounds_.emplace_back(row - grading_.rows().begin(), cut.bound);
      else
        counts_are_exact_ = false;
    }
  }

  /// Whether the leading monomials have the whole series.
  [[nodiscard]] bool satisfied() const { return excess_.empty(); }

  void add(const std::vector<Exponent>& lead) {
    const Multidegree degree = grading_.degree(lead);
    add_shifted(excess_, hilbert_numerator(monomial_quotient(leads_, lead, run_), grading_, run_),
                degree, -1, run_);
    leads_.push_back(lead);
    if (const auto at = gaps_.find(degree); at != gaps_.end()) at->second -= 1;
  }

  /// How many leading monomials the multidegree of m lacks, at most.
  /// @pre All lower degrees are finished. @throws InputError if they contradict the series.
  std::uint64_t gap(Exponents m) {
    const Multidegree degree = grading_.degree(m);
    if (total_of(degree) != current_) advance(total_of(degree));
    const auto at = gaps_.find(degree);
    if (at == gaps_.end()) return 0;
    if (at->second < 0) contradict(degree);
    return at->second > no_bound ? no_bound : at->second.convert_to<std::uint64_t>();
  }
  [[nodiscard]] const Grading& grading() const { return grading_; }

  /// @throws InputError if the finished basis contradicts the series.
  void finish(bool complete) {
    if (complete) bounds_.clear();
    if (complete || counts_are_exact_)
      for (const auto& term : excess_)
        if (within_bounds(term.first)) contradict(term.first);
  }

 private:
  static constexpr std::uint64_t no_bound = std::uint64_t{1} << 32;

  [[nodiscard]] bool within_bounds(const Multidegree& degree) const {
    return std::all_of(bounds_.begin(), bounds_.end(),
                       [&](const auto& bound) { return degree[bound.first] <= bound.second; });
  }
  [[noreturn]] static void contradict(const Multidegree& degree) {
    std::vector<std::string> parts;
    for (const std::int64_t d : degree) parts.push_back(std::to_string(d));
    throw InputError{"the given Hilbert series contradicts the ideal in degree " +
                     join(parts, ",")};
  }

  /// Where all lower degrees agree, the lowest terms of the numerator are those of the series.
  void advance(std::int64_t degree) {
    current_ = degree;
    gaps_ = excess_;
    std::erase_if(gaps_, [&](const auto& term) {
      return total_of(term.first) > degree || !within_bounds(term.first);
    });
    if (!counts_are_exact_)
      gaps_ = RationalSeries{grading_.rows().size(), gaps_, factors_}.expansion(
          static_cast<std::uint64_t>(degree), run_);
    for (const auto& [at, value] : gaps_)
      if (within_bounds(at) && (value < 0 || (counts_are_exact_ && total_of(at) < degree)))
        contradict(at);
  }

  Grading grading_;
  std::vector<Multidegree> factors_;
  const Run& run_;
  /// The truncations that are rows of the grading. Any other leaves degrees half done.
  std::vector<std::pair<std::size_t, std::int64_t>> bounds_;
  bool counts_are_exact_ = true;
  MonomialIdeal leads_;
  RationalSeries::Numerator excess_;  ///< The numerator of leads_, less the known one.
  RationalSeries::Numerator gaps_;
  std::int64_t current_ = -1;
};

}  // namespace invar::detail

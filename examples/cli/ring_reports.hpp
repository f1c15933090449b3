#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <invar/algebra/relations_result.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/invariant/hironaka_result.hpp>

#include "report.hpp"

// The keys of hironaka, relations, rewrite and equivariants, for every kind of group.
namespace cli {

/// Declares y1, y2, ... @throws InputError if the ring uses such a name already.
inline void declare_generators(Report& report, std::size_t count) {
  report.more_variables = {};
  report.generator_letter = 'y';
  for (std::size_t i = 1; i <= count; ++i) report.more_variables.push_back("y" + std::to_string(i));
  for (const std::string& name : report.ring.variables)
    if (std::count(report.more_variables.begin(), report.more_variables.end(), name) != 0)
      throw invar::InputError{"the name " + name +
                              " is needed for a generator; rename the variable"};
}

template <invar::Ring R>
void add_to(Report& report, const invar::Relations<R>& found) {
  declare_generators(report, found.invariants.size());
  report.set("degrees", found.degrees)
      .set("invariants", found.invariants)
      .set("relation_degrees", found.relation_degrees)
      .set("relations", found.relations)
      .set("complete", found.complete);
  if (found.prime) report.set("checked_modulo", *found.prime);
}

template <invar::Ring R>
void add_to(Report& report, const invar::Rewriting<R>& found) {
  declare_generators(report, found.invariants.size());
  report.set("degrees", found.degrees)
      .set("invariants", found.invariants)
      .set("result", found.result);
}

/// With `counts` it leaves out the polynomials of the secondaries.
template <invar::Ring R>
void add_to(Report& report, const invar::HironakaDecomposition<R>& found, const invar::Run& run,
            bool counts = false) {
  const auto listed = [&](const invar::SecondaryInvariants<R>& part) {
    Value value;
    value.set("degrees", part.degrees);
    if (!counts) value.set("invariants", expand(part.invariants, run));
    return value;
  };
  report.set("primary", Value{}
                            .set("degrees", found.primary.degrees)
                            .set("invariants", found.primary.invariants)
                            .set("optimal", found.primary.optimal));
  if (!found.secondary.degrees.empty()) {
    Value secondary = listed(found.secondary);
    std::vector<std::vector<std::size_t>> factors = found.factors;
    for (std::vector<std::size_t>& product : factors)
      for (std::size_t& position : product) ++position;
    if (!factors.empty()) secondary.set("factors", factors);
    report.set("secondary", secondary);
  }
  report.set("irreducible", listed(found.irreducible))
      .set("cohen_macaulay", found.cohen_macaulay)
      .set("series", found.series);
  if (found.cohen_macaulay) {
    invar::Integer rank = 0;
    for (const auto& term : found.series.numerator()) rank += term.second;
    report.set("secondary_count", rank);
  } else {
    declare_generators(report, found.primary.degrees.size());
    report.set("syzygies", found.syzygies);
  }
}

template <invar::Ring R>
void add_to(Report& report, const invar::Equivariants<R>& found) {
  report.set("degrees", found.degrees)
      .set("equivariants", found.equivariants)
      .set("complete", found.complete);
  if (found.invariants.empty()) return;
  declare_generators(report, found.invariants.size());
  report.set("invariants", found.invariants);
  if (!found.relations.empty()) report.set("relations", found.relations);
}

}  // namespace cli

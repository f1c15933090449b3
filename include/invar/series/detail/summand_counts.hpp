#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/field/prime_field.hpp>
#include <invar/group/detail/lie/summands.hpp>
#include <invar/poly/series.hpp>
#include <invar/series/detail/symmetric_powers.hpp>

// The first terms of a Molien-Weyl series, from the characters of the summands.
namespace invar::detail {

/// Up to a total degree, with one variable for each label. The variables beyond the labels are the
/// u of covariants.
inline RationalSeries::Numerator counts_by_summands(const Summands& summands, const Indices& labels,
                                                    Exponent last, const Run& run) {
  const std::uint32_t blocks = *std::max_element(labels.begin(), labels.end()) + 1;
  // Summands with the same label and the same charges are counted as one part.
  std::map<std::pair<std::uint32_t, Weights>, std::size_t> known;
  std::vector<std::vector<Dynkin>> weights;
  Indices members;
  Indices label_of;
  Indices grades;  // 1 for the u
  for (std::uint32_t f = 0; f < summands.list.size(); ++f) {
    const std::uint32_t variable = summands.list[f].top.begin()->first;
    const std::uint32_t label = variable < labels.size() ? labels[variable] : blocks;
    Weights charges;
    for (const Congruence& c : summands.charges)
      charges.push_back(c.modulus == 0 ? c.weights[f] : c.weights[f] % c.modulus);
    const auto [part, fresh] = known.try_emplace({label, charges}, weights.size());
    if (fresh) {
      weights.emplace_back();
      members.push_back(f);
      label_of.push_back(label);
      grades.push_back(label == blocks ? 1 : 0);
    }
    const HighestWeightModule<SmallField> module{SmallField{65521}, summands.roots,
                                                 summands.list[f].highest, nullptr, run};
    weights[part->second].insert(weights[part->second].end(), module.weights.begin(),
                                 module.weights.end());
  }
  SymmetricPowers powers{summands.roots, weights};
  RationalSeries::Numerator counts;
  for (Exponent degree = 0; degree <= last; ++degree)
    for_each_refinement(grades, {degree, 1}, run, [&](const Indices& degrees) {
      Indices own(summands.list.size());
      Multidegree key(blocks + 1);
      for (std::size_t part = 0; part < degrees.size(); ++part) {
        own[members[part]] = degrees[part];
        key[label_of[part]] += degrees[part];
      }
      key.pop_back();
      if (summands.meets_charges(own))
        if (const std::size_t count = powers.invariants(degrees, run); count != 0)
          counts[key] += count;
    });
  return counts;
}

}  // namespace invar::detail

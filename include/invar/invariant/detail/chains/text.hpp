#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/invariant/detail/chains/exact.hpp>

// Chains in the notation of transvectants and traces.
namespace invar::detail {

inline std::string summand_name(const ChainSupply& supply, std::size_t index) {
  const std::size_t count = supply.group.source_count();
  if (index >= count) return "T" + std::to_string(index - count + 1);
  const std::string letters = supply.group.matrix_size != 0 ? "ABCD" : "fgh";
  return count <= letters.size() ? letters.substr(index, 1)
                                 : letters[0] + std::to_string(index + 1);
}

inline std::string trace_text(const ChainSupply& supply, const Links& word) {
  std::string text;
  for (std::size_t first = 0, end = 0; first < word.size(); first = end) {
    while (end < word.size() && word[end].summand == word[first].summand) ++end;
    append_factor(text, power_text(summand_name(supply, word[first].summand), end - first));
  }
  return "tr(" + text + ")";
}

inline std::string labels_text(const Dynkin& weight, std::size_t rank) {
  std::vector<std::string> labels;
  for (std::size_t i = 0; i < rank; ++i) labels.push_back(std::to_string(weight[i]));
  return join(labels, ",");
}

/// As ((f,f)_4,f)_2. A product of copies of SL(2) has an index for each, as (f,f)_(1,1,0). Any
/// other group has the highest weight of the image, as (f,f)_[0,2], and a prime for each further
/// copy of it.
inline std::string links_text(const ChainSupply& supply, const Links& chain) {
  if (supply.group.matrix_size != 0) return trace_text(supply, chain);
  if (chain.empty()) return "1";
  const Summands& summands = supply.summands;
  const std::size_t rank = summands.roots.rank();
  std::string text = std::string(chain.size() - 1, '(') + summand_name(supply, chain[0].summand);
  for (std::size_t i = 1; i < chain.size(); ++i) {
    const Link& link = chain[i];
    Dynkin index =
        shifted(shifted(chain[i - 1].image, summands.list[link.summand].highest), link.image, -1);
    for (std::int16_t& label : index) label /= 2;
    text += "," + summand_name(supply, link.summand) + ")_";
    text += rank == 1 ? labels_text(index, 1)
            : summands.roots.is_binary()
                ? "(" + labels_text(index, rank) + ")"
                : "[" + labels_text(link.image, rank) + "]" + std::string(link.copy, '\'');
  }
  return text;
}

/// An equivariant is its covariant, with the summand of the target if there are several.
inline std::string chain_text(const ChainSupply& supply, const Chain& chain) {
  const ChainGroup& group = supply.group;
  Links links = chain.links;
  std::string target;
  if (const std::uint32_t last = links.back().summand; group.is_target(last)) {
    links.pop_back();
    if (group.source_count() + 1 < group.grades.size())
      target = " -> " + summand_name(supply, last);
  }
  std::string text = links_text(supply, links) + target;
  if (!group.elements.empty()) text = "reynolds(" + text + ")";
  return chain.imaginary ? "Im(" + text + ")" : group.is_complex ? "Re(" + text + ")" : text;
}

/// For each summand its name, its highest weight, and its component of that weight.
inline std::vector<std::string> summand_texts(ChainSupply& supply,
                                              const std::vector<std::string>& names,
                                              const Run& run) {
  const std::lock_guard lock{supply.mutex};
  const ChainGroup& group = supply.group;
  const std::size_t rank = supply.summands.roots.rank();
  const DynamicRing<Rationals> ring{names};
  std::vector<std::string> texts;
  for (std::uint32_t f = 0; f < supply.weights.size(); ++f) {
    std::string& text = texts.emplace_back(summand_name(supply, f));
    if (const std::size_t entries = supply.weights[f].size(); group.matrix_size != 0) {
      text += " has the entries " + names[f * entries] + " to " + names[(f + 1) * entries - 1] +
              ", row after row";
      continue;
    }
    const Dynkin& highest = supply.summands.list[f].highest;
    const std::string labels =
        labels_text(group.is_target(f) ? supply.summands.roots.dual(highest) : highest, rank);
    text += rank == 1 ? " of order " + labels : " of weight [" + labels + "]";
    if (group.is_target(f)) {
      std::set<std::size_t> places;
      for (const LinearForm& form : supply.forms(f, run))
        for (const auto& entry : form) places.insert(entry.first - group.variables + 1);
      text += " is in the components " + std::to_string(*places.begin()) + " to " +
              std::to_string(*places.rbegin());
      continue;
    }
    std::array<WorkPolynomial<Rationals>, 2> parts{ring.zero(), ring.zero()};
    const GaussianForm top = in_user_coordinates(group, supply.summands.list[f].top);
    for (const std::size_t part : {0U, 1U})
      for (const auto& [i, c] : top[part]) parts[part] += ring.variable(i) * c;
    text += " starts with " + parts[0].to_string() +
            (parts[1].is_zero() ? "" : " + i*(" + parts[1].to_string() + ")");
  }
  return texts;
}

}  // namespace invar::detail

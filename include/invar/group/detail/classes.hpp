#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/group/permutation_group.hpp>

// Sums over the conjugacy classes of a permutation group.
namespace invar::detail {

/// One element of each class of the product of the symmetric groups on the orbits, with its size.
class YoungClasses {
 public:
  YoungClasses(std::size_t size, const std::vector<Indices>& orbits, const WeightedVisit& visit,
               const Run& run)
      : orbits_{orbits}, visit_{visit}, run_{run}, images_(size) {}

  /// Cuts the next cycle, of at most `longest` points; `repeats` of that length came just before.
  void extend(std::size_t orbit, std::size_t done, std::size_t longest, std::size_t repeats,
              const Integer& weight) {
    for (; orbit < orbits_.size() && done == orbits_[orbit].size(); ++orbit)
      done = repeats = 0, longest = images_.size();
    run_.check();
    if (orbit == orbits_.size()) return visit_(Permutation{images_}, weight);
    const Indices& points = orbits_[orbit];
    for (std::size_t length = std::min(longest, points.size() - done); length > 1; --length) {
      for (std::size_t i = 0; i < length; ++i)
        images_[points[done + i]] = points[done + (i + 1) % length];
      const std::size_t count = length == longest ? repeats + 1 : 1;
      extend(orbit, done + length, length, count, weight / (length * count));
    }
    for (std::size_t i = done; i < points.size(); ++i) images_[points[i]] = points[i];
    extend(orbit, points.size(), 0, 0, weight / factorial(points.size() - done));
  }

 private:
  const std::vector<Indices>& orbits_;
  const WeightedVisit& visit_;
  const Run& run_;
  Indices images_;
};

/// The index of the group in the product of the symmetric groups on its orbits.
inline Integer young_index(const PermutationGroup& group) {
  return young_order(group.variable_count(), group.generators()) / group.order();
}

/// Whether the group is that product, or its even half.
inline bool is_young_or_even_half(const PermutationGroup& group) {
  const Integer index = young_index(group);
  const std::vector<Permutation>& generators = group.generators();
  return index == 1 ||
         (index == 2 && std::all_of(generators.begin(), generators.end(),
                                    [](const Permutation& g) { return g.is_even(); }));
}

/// Visits elements with weights, such that a function of the cycle lengths in each orbit, or in any
/// action that was built from the group, has the same weighted sum as over the whole group.
/// Symmetric and alternating groups, their products and their actions list partitions only; so the
/// two halves of a class that splits in an alternating group are not told apart.
inline void for_each_class(const PermutationGroup& group, const WeightedVisit& visit,
                           const Run& run) {
  if (group_data(group).classes) return group_data(group).classes(visit, run);
  const std::size_t n = group.variable_count();
  if (is_young_or_even_half(group)) {
    const Integer index = young_index(group);
    const WeightedVisit members = [&](const Permutation& g, const Integer& weight) {
      if (index == 1 || g.is_even()) visit(g, weight);
    };
    const std::vector<Indices> orbits = group.orbits();
    return YoungClasses{n, orbits, members, run}.extend(0, 0, n, 0, group.order() * index);
  }
  chain_of(group, run)
      .for_each_weighted(
          iota(n),
          [&](const Indices& images, std::uint64_t weight) { visit(Permutation{images}, weight); },
          run);
}

}  // namespace invar::detail

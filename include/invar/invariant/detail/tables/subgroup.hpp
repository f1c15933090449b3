#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include <invar/group/permutation_group.hpp>

// Finding a large abelian subgroup.
namespace invar::detail {

inline bool commute(const Permutation& a, const Permutation& b, const Indices& witnesses) {
  return std::all_of(witnesses.begin(), witnesses.end(),
                     [&](std::uint32_t w) { return a[b[w]] == b[a[w]]; });
}

inline bool is_abelian(const PermutationGroup& group) {
  for (const Permutation& a : group.generators())
    for (const Permutation& b : group.generators())
      if (!commute(a, b, group_data(group).witnesses)) return false;
  return true;
}

/// An abelian subgroup H, with elements as the images of the witnesses.
struct AbelianSubgroup {
  std::vector<Indices> generators;
  std::vector<Indices> cosets;  ///< One element of each g H.
};

inline Indices times(Indices images, const Permutation& g) {
  for (std::uint32_t& point : images) point = g[point];
  return images;
}

/// The largest of some maximal abelian subgroups that are grown at random, among the elements whose
/// order divides `roots`.
inline AbelianSubgroup large_abelian_subgroup(const std::vector<Permutation>& elements,
                                              const Indices& witnesses, std::uint64_t roots,
                                              const Run& run) {
  std::vector<const Permutation*> usable;
  for (const Permutation& g : elements)
    if (roots % exponent_of({g}) == 0) usable.push_back(&g);
  Random random{0};
  std::vector<Permutation> best{elements[0]};
  AbelianSubgroup result;
  for (std::size_t attempt = 0; attempt < 4 + std::min<std::size_t>(usable.size() / 8, 36);
       ++attempt) {
    run.check();
    std::vector<Permutation> members{elements[0]};
    std::set<Indices> known{witnesses};
    std::vector<Indices> generators;
    for (std::vector<const Permutation*> rest = usable; !rest.empty() && members.size() < 512;) {
      const Permutation& g = *rest[random.below(rest.size())];
      const std::size_t before = members.size();
      for (std::size_t i = 0; i < members.size(); ++i)
        if (Permutation next = members[i] * g; known.insert(times(witnesses, next)).second)
          members.push_back(std::move(next));
      if (members.size() > before) generators.push_back(times(witnesses, g));
      std::erase_if(rest, [&](const Permutation* h) {
        return !commute(g, *h, witnesses) || known.contains(times(witnesses, *h));
      });
    }
    if (members.size() <= best.size()) continue;
    best = std::move(members);
    result.generators = std::move(generators);
  }
  std::set<Indices> covered;
  for (const Permutation& g : elements) {
    const Indices images = times(witnesses, g);
    if (covered.contains(images)) continue;
    result.cosets.push_back(images);
    for (const Permutation& h : best) covered.insert(times(images, h));
  }
  return result;
}

}  // namespace invar::detail

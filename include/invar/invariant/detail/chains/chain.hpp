#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/group/detail/lie/couplings.hpp>
#include <invar/invariant/detail/chains/group.hpp>
#include <invar/series/detail/symmetric_powers.hpp>
#include <invar/series/detail/weyl.hpp>

// Invariants as chains of couplings, and how a random one is drawn.
namespace invar::detail {

/// A chain starts from the constant 1, and each link couples the covariant so far with a summand.
/// Chains span all covariants, since the polynomials of a degree are a quotient of the tensor
/// product of those below with the variables. For matrices under conjugation a chain is the trace
/// of a word, and its summands are the letters.
struct Link {
  std::uint32_t summand = 0;
  Dynkin image = {};
  std::uint32_t copy = 0;
};
using Links = std::vector<Link>;

/// It stands for its mean over the finite part, and in real coordinates for one part of that. For
/// an equivariant, the last link is the target.
struct Chain {
  Links links;
  bool imaginary = false;
};

/// The couplings of one action modulo a prime. Threads may share it; what it returns depends on the
/// arguments alone.
class ChainSupply {
 public:
  ChainSupply(ChainGroup action, const SmallField& field, const Run& run)
      : group{std::move(action)},
        k{field},
        couplings{field, summands.roots},
        weights{weights_of_summands(run)},
        traces_{field, group.matrix_size},
        powers_{summands.roots, weights} {
    Random random{run.seed};
    for (const std::vector<Dynkin>& own : weights) {
      widest_ = std::max(widest_, own.size());
      for (std::uint16_t& x : test_point_.emplace_back(own.size()))
        x = static_cast<std::uint16_t>(1 + random.below(k.characteristic() - 1));
    }
  }

  /// Of the invariants with these degrees in the grades.
  std::size_t dimension(const Indices& degrees, const Run& run) {
    const std::lock_guard lock{mutex};
    if (!group.mixes_summands()) return connected_dimension(degrees, run);
    std::size_t sum = 0;
    for (const Indices& own : refinements(degrees, run)) sum += connected_dimension(own, run);
    if (sum == 0 || group.elements.empty()) return sum;
    DegreeBox box;
    for (const Exponent d : degrees) box.sides.push_back(d + 1);
    const Rationals q;
    return WeylIntegral<Rationals>{q, group.action, group.labels, limits::weight_table, run}
        .coefficients(box)
        .back()
        .convert_to<std::size_t>();
  }

  /// The components of a summand, in the variables. @pre The caller holds the mutex.
  const std::vector<LinearForm>& forms(std::uint32_t summand, const Run& run) {
    if (const auto at = forms_.find(summand); at != forms_.end()) return at->second;
    const std::uint32_t entries = group.matrix_size * group.matrix_size;
    std::vector<LinearForm> list;
    for (std::uint32_t i = 0; i < entries; ++i) list.push_back({{summand * entries + i, 1}});
    if (entries == 0)
      for (const auto& origin : couplings.module(summands.list[summand].highest, run).origins)
        list.push_back(list.empty() ? summands.list[summand].top
                                    : derived(summands.down[origin.root], list[origin.parent]));
    return forms_[summand] = std::move(list);
  }

  std::vector<const Coupling<SmallField>*> maps_of(const Chain& chain, const Run& run) {
    const std::lock_guard lock{mutex};
    std::vector<const Coupling<SmallField>*> maps;
    while (maps.size() < chain.links.size())
      maps.push_back(&coupling_at(chain.links, maps.size(), couplings, traces_, run));
    return maps;
  }

  /// The map of one link, over any field.
  template <Field K>
  const Coupling<K>& coupling_at(const Links& links, std::size_t position, Couplings<K>& built,
                                 const TraceCouplings<K>& traces, const Run& run) const {
    if (group.matrix_size != 0) return traces.at(position, links.size());
    const Link& link = links[position];
    return built.coupling(position == 0 ? Dynkin{} : links[position - 1].image,
                          summands.list.at(link.summand).highest, link.image, link.copy, run);
  }

  /// A chain to an invariant of the connected part that is not zero, or nothing at a dead end. Its
  /// covariants are at most `width` times as long as the longest summand.
  std::optional<Chain> draw(Indices degrees, double width, Random& random, const Run& run) {
    const std::lock_guard lock{mutex};
    if (group.mixes_summands()) {
      const std::vector<Indices>& choices = refinements(degrees, run);
      degrees = choices[random.below(choices.size())];
    }
    Walk walk{.widest = width * static_cast<double>(widest_), .random = random, .run = run};
    for (std::uint32_t f = 0; f < degrees.size(); ++f)
      walk.links.insert(walk.links.end(), degrees[f], Link{f});
    random.shuffle(walk.links);
    if (group.matrix_size != 0) return Chain{least_rotation(std::move(walk.links))};
    std::stable_partition(walk.links.begin(), walk.links.end(),
                          [&](const Link& link) { return !group.is_target(link.summand); });
    Indices used(degrees.size());
    Indices left = degrees;
    for (const Link& link : walk.links) {
      ++used[link.summand];
      --left[link.summand];
      walk.stages.push_back(
          {&powers_.of(used, run), &powers_.of(left, run),
           used != degrees && summands.meets_charges(used) && group.elements.empty()});
    }
    walk.patience = 4 * walk.links.size();
    if (!extend(walk, 0, {1})) return {};
    return Chain{std::move(walk.links), group.is_complex && random.below(2) == 1};
  }

  /// Whether a width allows all couplings that can be built.
  [[nodiscard]] bool is_widest(double width) const {
    return width * static_cast<double>(widest_) > limits::covariant_size;
  }

  const ChainGroup group;
  const Summands& summands = group.summands;
  const SmallField k;
  std::mutex mutex;  ///< It guards the couplings.
  Couplings<SmallField> couplings;
  const std::vector<std::vector<Dynkin>> weights;  ///< Of each summand.

 private:
  struct Stage {
    const SymmetricPowers::Multiplicities* used;
    const SymmetricPowers::Multiplicities* left;
    bool would_factor;  // if the covariant here were an invariant
  };
  struct Walk {
    double widest;
    Random& random;
    const Run& run;
    Links links = {};
    std::vector<Stage> stages = {};
    std::size_t patience = 0;
  };
  struct Image {
    Dynkin highest;
    Dynkin dual;
    double size;
  };

  std::size_t connected_dimension(const Indices& degrees, const Run& run) {
    if (group.matrix_size == 0 && !summands.meets_charges(degrees)) return 0;
    return powers_.invariants(degrees, run);
  }

  /// The degrees in the summands that add up to those in the grades, and have an invariant.
  const std::vector<Indices>& refinements(const Indices& degrees, const Run& run) {
    if (const auto at = refinements_.find(degrees); at != refinements_.end()) return at->second;
    std::vector<Indices> found;
    for_each_refinement(group.grades, degrees, run, [&](const Indices& own) {
      if (connected_dimension(own, run) != 0) found.push_back(own);
    });
    return refinements_[degrees] = std::move(found);
  }

  static Links least_rotation(Links word) {
    Links least = word;
    for (std::size_t turn = 1; turn < word.size(); ++turn) {
      std::rotate(word.begin(), word.begin() + 1, word.end());
      if (std::lexicographical_compare(
              word.begin(), word.end(), least.begin(), least.end(),
              [](const Link& a, const Link& b) { return a.summand < b.summand; }))
        least = word;
    }
    return least;
  }

  std::vector<std::vector<Dynkin>> weights_of_summands(const Run& run) {
    std::vector<std::vector<Dynkin>> all;
    if (group.matrix_size != 0) {  // each is the adjoint representation and its trace
      std::vector<Dynkin> own = couplings.module(summands.roots.highest_root({0}), run).weights;
      own.emplace_back();
      all.assign(summands.list.size() / 2, own);
      return all;
    }
    for (const Summands::Summand& summand : summands.list)
      all.push_back(couplings.module(summand.highest, run).weights);
    return all;
  }

  /// The highest weights that may occur in the product.
  const std::vector<Image>& images(const Dynkin& left, std::size_t summand) {
    const auto [at, fresh] = images_.try_emplace({left, summands.list[summand].highest});
    for (std::size_t j = 0; fresh && j < weights[summand].size(); ++j)
      if (const Dynkin image = shifted(left, weights[summand][j]);
          is_dominant(image) && (j == 0 || weights[summand][j] != weights[summand][j - 1]))
        at->second.push_back({image, summands.roots.dual(image), summands.roots.dimension(image)});
    return at->second;
  }

  /// Follows the value at one point, to avoid links that give zero, and steps back from a dead end.
  bool extend(Walk& walk, std::size_t position, const std::vector<std::uint16_t>& value) {
    if (position == walk.links.size()) return true;
    Link& link = walk.links[position];
    const Stage& stage = walk.stages[position];
    const Dynkin left = position == 0 ? Dynkin{} : walk.links[position - 1].image;
    const Dynkin& right = summands.list[link.summand].highest;
    std::vector<const Image*> offers;
    for (const Image& image : images(left, link.summand))
      if (image.size <= walk.widest && (!stage.would_factor || image.highest != Dynkin{}) &&
          stage.used->contains(image.highest) && stage.left->contains(image.dual))
        offers.push_back(&image);
    walk.random.shuffle(offers);
    for (const Image* image : offers) {
      const std::size_t copies =
          couplings.tops(left, right, image->highest, walk.run).vectors.size();
      if (copies == 0 || walk.patience == 0) continue;
      --walk.patience;
      link.image = image->highest;
      link.copy = static_cast<std::uint32_t>(walk.random.below(copies));
      std::vector<std::uint16_t> next;
      for (const auto& row :
           couplings.coupling(left, right, link.image, link.copy, walk.run).rows) {
        std::uint64_t sum = 0;
        for (const auto& [a, b, weight] : row)
          sum += std::uint64_t{k.mul(weight, value[a])} * test_point_[link.summand][b];
        next.push_back(static_cast<std::uint16_t>(sum % k.characteristic()));
      }
      if (*std::max_element(next.begin(), next.end()) != 0 && extend(walk, position + 1, next))
        return true;
    }
    return false;
  }

  TraceCouplings<SmallField> traces_;
  SymmetricPowers powers_;
  std::size_t widest_ = 0;
  std::vector<std::vector<std::uint16_t>> test_point_;
  std::map<std::pair<Dynkin, Dynkin>, std::vector<Image>> images_;
  std::map<Indices, std::vector<Indices>> refinements_;
  std::map<std::uint32_t, std::vector<LinearForm>> forms_;
};

}  // namespace invar::detail

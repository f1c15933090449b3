#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/field/modular.hpp>
#include <invar/field/rationals.hpp>
#include <invar/group/permutation.hpp>
#include <invar/group/stabilizer_chain.hpp>

namespace invar {
namespace detail {

/// Takes elements with weights that stand for the whole group in the sum of a class function.
using WeightedVisit = std::function<void(const Permutation&, const Integer&)>;

/// What a permutation group knows. Its stabiliser chain is built when it is first needed.
class GroupData {
 public:
  std::size_t size = 0;
  std::vector<Permutation> generators;
  Indices witnesses;
  std::optional<Integer> order;
  /// A short way to the conjugacy classes, where the group's origin offers one.
  std::function<void(const WeightedVisit&, const Run&)> classes;

  const StabilizerChain& chain(const Run& run) const {
    const std::lock_guard lock{mutex_};
    if (!chain_)
      chain_ = std::make_unique<StabilizerChain>(size, generators, witnesses, order, run);
    return *chain_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<const StabilizerChain> chain_;
};

/// Jordan's theorem: a transitive group with a cycle of prime length between n/2 and n - 2 contains
/// the alternating group. True is a proof, false is none.
inline bool has_jordan_cycle(std::size_t n, const std::vector<Permutation>& generators) {
  if (n < 8 || orbits_of(n, generators).size() != 1) return false;
  RandomElements random{n, generators};
  for (std::size_t attempt = 0; attempt < std::min<std::size_t>(3 * n, 1000); ++attempt)
    if (const std::size_t length = random.next().cycle_type().back();
        2 * length > n && length + 2 < n && is_prime(length))
      return true;
  return false;
}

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

}  // namespace detail

/// A group that permutes the variables. It is a cheap handle to immutable data.
class PermutationGroup {
 public:
  /// Finds the order, by Schreier-Sims or Jordan's theorem. Shorter generators fix the other
  /// points.
  /// @throws InputError if a generator has more points than there are variables.
  PermutationGroup(std::size_t variables, std::vector<Permutation> generators,
                   const Run& run = {}) {
    detail::check_limit("the number of variables", variables, limits::variables);
    for (Permutation& g : generators) {
      if (g.size() > variables)
        throw InputError{"a generator has more points than there are variables"};
      g = g.extended(variables);
    }
    const auto data = std::make_shared<detail::GroupData>();
    data->size = variables;
    data->generators = std::move(generators);
    data->witnesses = detail::iota(variables);
    const bool even = std::all_of(data->generators.begin(), data->generators.end(),
                                  [](const Permutation& g) { return g.is_even(); });
    data->order = detail::has_jordan_cycle(variables, data->generators)
                      ? detail::factorial(variables) / (even ? 2 : 1)
                      : data->chain(run).order();
    data_ = data;
  }
  /// For the library's own constructions. @pre The data has its order.
  explicit PermutationGroup(std::shared_ptr<const detail::GroupData> data)
      : data_{std::move(data)} {}

  [[nodiscard]] std::size_t variable_count() const { return data_->size; }
  /// As they were given, in their order.
  [[nodiscard]] const std::vector<Permutation>& generators() const { return data_->generators; }
  [[nodiscard]] const Integer& order() const { return *data_->order; }
  /// The orbits of the variables, each ascending, by their least points.
  [[nodiscard]] std::vector<std::vector<Permutation::Point>> orbits() const {
    return detail::orbits_of(variable_count(), generators());
  }
  [[nodiscard]] bool contains(const Permutation& g, const Run& run = {}) const {
    return g.size() == variable_count() && data_->chain(run).contains(g);
  }
  /// All elements, the identity first. @throws Stopped if they do not fit in memory.
  [[nodiscard]] std::vector<Permutation> elements(const Run& run = {}) const {
    run.reserve(order().convert_to<double>() * (4.0 * static_cast<double>(variable_count()) + 64));
    std::vector<Permutation> all;
    data_->chain(run).for_each_element(
        detail::iota(variable_count()),
        [&](const detail::Indices& images) { all.emplace_back(images); }, run);
    return all;
  }

  /// The library's own access to the chain.
  friend const detail::GroupData& group_data(const PermutationGroup& group) { return *group.data_; }

 private:
  std::shared_ptr<const detail::GroupData> data_;
};

namespace detail {

inline const StabilizerChain& chain_of(const PermutationGroup& group, const Run& run) {
  return group_data(group).chain(run);
}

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

/// The image under a homomorphism that is injective, and defined on all permutations.
inline PermutationGroup faithful_image(const PermutationGroup& group, std::size_t size,
                                       const std::function<Permutation(const Permutation&)>& map) {
  check_limit("the number of variables", size, limits::variables);
  const auto data = std::make_shared<GroupData>();
  data->size = size;
  for (const Permutation& g : group.generators()) data->generators.push_back(map(g));
  data->witnesses = iota(size);
  data->order = group.order();
  data->classes = [group, map](const WeightedVisit& visit, const Run& run) {
    for_each_class(
        group, [&](const Permutation& g, const Integer& weight) { visit(map(g), weight); }, run);
  };
  return PermutationGroup{data};
}

}  // namespace detail
}  // namespace invar

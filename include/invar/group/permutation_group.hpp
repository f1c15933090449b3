#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/field/rationals.hpp>
#include <invar/group/detail/stabilizer_chain.hpp>
#include <invar/group/permutation.hpp>

// Groups that permute the variables.
namespace invar {

class PermutationGroup;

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

/// The order may be left for later. @pre The generators have `size` points.
inline std::shared_ptr<GroupData> make_group_data(std::size_t size,
                                                  std::vector<Permutation> generators,
                                                  std::optional<Integer> order) {
  auto data = std::make_shared<GroupData>();
  data->size = size;
  data->generators = std::move(generators);
  data->witnesses = iota(size);
  data->order = std::move(order);
  return data;
}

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

inline const GroupData& group_data(const PermutationGroup& group);

}  // namespace detail

/// A group that permutes the variables. It is a cheap handle to immutable data.
class PermutationGroup {
 public:
  /// Finds the order, by Schreier-Sims or Jordan's theorem.
  /// @throws InputError unless each generator lists an image for each variable.
  PermutationGroup(std::size_t variables, std::vector<Permutation> generators,
                   const Run& run = {}) {
    detail::check_limit("the number of variables", variables, limits::variables);
    for (const Permutation& g : generators)
      if (g.size() != variables)
        throw InputError{"a generator lists " + std::to_string(g.size()) + " images for " +
                         std::to_string(variables) + " variables"};
    const auto data = detail::make_group_data(variables, std::move(generators), {});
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

 private:
  friend const detail::GroupData& detail::group_data(const PermutationGroup& group);

  std::shared_ptr<const detail::GroupData> data_;
};

namespace detail {

inline const GroupData& group_data(const PermutationGroup& group) { return *group.data_; }

inline const StabilizerChain& chain_of(const PermutationGroup& group, const Run& run) {
  return group_data(group).chain(run);
}

}  // namespace detail
}  // namespace invar

#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <invar/group/matrix_group.hpp>
#include <invar/group/permutation_group.hpp>

// What the library asks of a finite group.
namespace invar {

/// A group given by permutations of the variables.
template <class G>
concept PermutationAction = requires(const G& group) {
  { group.variable_count() } -> std::convertible_to<std::size_t>;
  { group.generators() } -> std::convertible_to<std::vector<Permutation>>;
};

/// A finite group given by matrices over F.
template <class G, class F>
concept MatrixAction = Field<F> && requires(const G& group) {
  { group.variable_count() } -> std::convertible_to<std::size_t>;
  { group.generators() } -> std::convertible_to<std::vector<MatrixOver<F>>>;
};

/// A finite group whose kind is known only at run time, as when it is read from text.
template <Field F>
using AnyFiniteGroup = std::variant<PermutationGroup, MatrixGroup<F>>;

/// What the algorithms for finite groups take.
template <class G, class F>
concept FiniteGroup = Field<F> &&
    (PermutationAction<G> || MatrixAction<G, F> || std::same_as<G, AnyFiniteGroup<F>>);

template <Field F>
[[nodiscard]] std::size_t variable_count(
    const std::variant<PermutationGroup, MatrixGroup<F>>& group) {
  return std::visit([](const auto& g) { return g.variable_count(); }, group);
}

template <Field F>
[[nodiscard]] Integer order(const std::variant<PermutationGroup, MatrixGroup<F>>& group) {
  return std::visit([](const auto& g) { return g.order(); }, group);
}

namespace detail {

/// Calls job(PermutationGroup) or job(MatrixGroup<F>) on any finite group. Permutation matrices
/// count as permutations, and a permutation group never instantiates the matrix case.
template <Field F, FiniteGroup<F> G, class Job>
std::invoke_result_t<Job, PermutationGroup> with_group(const F& k, const G& group, const Run& run,
                                                       const Job& job) {
  if constexpr (!std::same_as<G, AnyFiniteGroup<F>>)
    if (group.variable_count() == 0) throw InputError{"the group acts on no variable"};
  if constexpr (std::same_as<G, PermutationGroup>) {
    return job(group);
  } else if constexpr (std::same_as<G, AnyFiniteGroup<F>>) {
    return group.index() == 0 ? job(std::get<0>(group))
                              : with_group(k, std::get<1>(group), run, job);
  } else if constexpr (PermutationAction<G>) {
    return job(PermutationGroup{group.variable_count(), group.generators(), run});
  } else {
    if constexpr (std::same_as<G, MatrixGroup<F>>)
      check_same_field(group.field(), k, "the group's matrices are");
    const std::vector<MatrixOver<F>>& matrices = group.generators();
    if (const auto permutations = as_permutations(k, group.variable_count(), matrices, run))
      return job(*permutations);
    if constexpr (std::same_as<G, MatrixGroup<F>>)
      return job(group);
    else
      return job(MatrixGroup<F>{analyse_matrices(k, group.variable_count(), matrices, run)});
  }
}

/// Any finite group as the library's own, with permutation matrices as permutations.
template <Field F, FiniteGroup<F> G>
AnyFiniteGroup<F> own_group(const F& k, const G& group, const Run& run) {
  return with_group(k, group, run, [](const auto& g) { return AnyFiniteGroup<F>{g}; });
}

template <Field F, FiniteGroup<F> G>
MatrixGroup<F> as_matrices(const F& k, const G& group, const Run& run = {}) {
  if constexpr (std::same_as<G, MatrixGroup<F>>) {
    return group;
  } else {
    const AnyFiniteGroup<F> own = own_group(k, group, run);
    return own.index() == 0 ? MatrixGroup<F>{k, std::get<0>(own)} : std::get<1>(own);
  }
}

/// The finest partition of the variables whose spans the group keeps.
template <Field F>
std::vector<Indices> blocks_of(const F& k, const AnyFiniteGroup<F>& group) {
  if (group.index() == 0) return std::get<0>(group).orbits();
  return variable_blocks(k, variable_count(group), std::get<1>(group).generators());
}

template <Field F>
bool is_modular(const F& k, const Integer& order) {
  return k.characteristic() != 0 && order % k.characteristic() == 0;
}

template <Field F>
void check_non_modular(const F& k, const Integer& order, const std::string& job) {
  if (is_modular(k, order))
    throw InputError{"the characteristic " + std::to_string(k.characteristic()) +
                     " divides the group order " + order.str() + ", and " + job +
                     " needs the non-modular case"};
}

}  // namespace detail
}  // namespace invar

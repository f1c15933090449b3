#pragma once

#include <cstddef>
#include <memory>
#include <variant>

#include <invar/group/concepts.hpp>
#include <invar/group/irreps/detail/tables.hpp>

// The irreps of a finite group that is given by generators.
namespace invar {
namespace detail {

inline GroupTable table_of(const PermutationGroup& group, const Run& run) {
  if (group.order() > limits::components)
    throw_limit("the order of a group whose elements are listed", limits::components);
  const Indices& witnesses = group_data(group).witnesses;
  return {{witnesses.begin(), witnesses.end()},
          group.generators().size(),
          [&](GroupTable::Key images, std::size_t g) {
            for (std::uint64_t& point : images) point = group.generators()[g][point];
            return images;
          },
          run};
}

/// Permutations that multiply as the generators do.
template <Field F>
const PermutationGroup& abstract_group(const AnyFiniteGroup<F>& group) {
  return group.index() == 0 ? std::get<0>(group) : group_data(std::get<1>(group)).action;
}

}  // namespace detail

/// The complex irreps, or with `real` their real forms, in characteristic 0 whatever the field.
/// @throws LimitError beyond limits::components elements or limits::classes classes.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] CharacterTable character_table(const F& k, const G& group, bool real = false,
                                             const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  return detail::numbered_table(std::make_shared<const detail::Irreducibles>(
                                    detail::table_of(detail::abstract_group<F>(own), run), run),
                                real);
}

}  // namespace invar

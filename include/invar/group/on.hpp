#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/group/detail/family_modules.hpp>
#include <invar/group/detail/modules.hpp>
#include <invar/group/irreps/finite.hpp>

// A group on named blocks of variables.
namespace invar {
namespace detail {

/// The irrep with this label or number. A label such as R1R3, of a sum of conjugates, answers to
/// each part.
inline const Irrep& irrep_named(const std::vector<Irrep>& irreps, const std::string& label) {
  std::vector<std::string> labels;
  for (const Irrep& irrep : irreps) {
    labels.push_back(irrep.label);
    const std::size_t digit = irrep.label.find_first_of("123456789");
    const std::size_t second = digit == 0 || digit == std::string::npos
                                   ? std::string::npos
                                   : irrep.label.find(irrep.label[0], digit);
    if (irrep.label == label ||
        (second != std::string::npos &&
         (irrep.label.substr(0, second) == label || irrep.label.substr(second) == label)))
      return irrep;
  }
  for (std::size_t i = 0; i < irreps.size(); ++i)
    if (label == std::to_string(i + 1)) return irreps[i];
  throw InputError{"there is no irrep " + label + "; there are " +
                   (labels.size() > 40 ? labels[0] + " to " + labels.back() : join(labels, ", ")) +
                   ", which 'invar irreps' describes"};
}

/// The part of on() that all kinds of groups share. `like` has the name and the coordinates of an
/// infinite group, and is null for a finite one.
template <Field F>
Action<F> action_on(const F& k, const ModuleBuilder<F>& builder, const std::vector<Block>& blocks,
                    const ReductiveData<F>* like, std::optional<Integer> order, const Run& run) {
  if (blocks.empty()) throw InputError{"the group needs a block to act on"};
  BlockData named{.group_order = std::move(order)};
  std::optional<Module<F>> whole;
  for (const Block& block : blocks) {
    for (const VariableBlock& earlier : named.blocks)
      if (earlier.name == block.name) throw InputError{"two blocks are called " + block.name};
    if (block.name.empty()) throw InputError{"a block needs a name"};
    const Module<F> m = builder.build(block.quantity);
    named.blocks.push_back({block.name, named.names.size(), m.action.size});
    for (std::string& name : component_names(block.name, m.indices))
      named.names.push_back(std::move(name));
    whole = whole ? ModuleBuilder<F>::sum(*whole, m) : m;
  }
  check_distinct(named.names);
  WeightAction<F>& action = whole->action;
  if constexpr (AlgebraicField<F>)
    if (like != nullptr) {
      if (std::all_of(action.raising.begin(), action.raising.end(),
                      [](const auto& x) { return x.empty(); }))
        action.raising = action.lowering = {};
      ReductiveData<F> data{k, std::move(action),
                            whole->frame ? whole->frame->real_form() : std::nullopt, like->real};
      if (like->family) {
        Quantity all{Quantity::Kind::sum};
        for (const Block& block : blocks) all.operands.push_back(block.quantity);
        data.family = family_on(*like->family, like->action.size, all, run);
      }
      if (data.form) data.form->is_compact = !like->form || like->form->is_compact;
      if (data.real && !data.form)
        throw InputError{"these blocks have no real coordinates under this group"};
      data.name = "blocks of " + like->name;
      return with_blocks(Action<F>{k, make_reductive(std::move(data)), run}, named);
    }
  if (const auto permutations = as_permutations(k, action.size, action.finite, run))
    return with_blocks(Action<F>{k, *permutations, run}, named);
  return with_blocks(Action<F>{k, MatrixGroup<F>{k, action.finite, run}, run}, named);
}

}  // namespace detail

/// The group on the blocks, whose `vector` is the given action. An irrep is one of character_table.
/// @throws InputError if the field lacks an entry.
template <Field F>
[[nodiscard]] Action<F> on(const Action<F>& group, const std::vector<Block>& blocks,
                           const Run& run = {}) {
  const F& k = group.field();
  if constexpr (AlgebraicField<F>)
    if (group.finite_group() == nullptr) {
      const ReductiveGroup<F> reductive = group.as_reductive();
      const detail::ReductiveData<F>& data = detail::group_data(reductive);
      detail::check_limit("the size of a group's matrices", data.action.size, limits::matrix_size);
      for (const Block& block : blocks)
        if (data.form && !data.form->is_compact &&
            detail::contains_kind(block.quantity, Quantity::Kind::harmonic))
          throw InputError{"harmonic(l) needs a group that keeps a scalar product"};
      const detail::Module<F> vector{
          data.action, data.form ? std::optional{detail::Frame::of(*data.form)} : std::nullopt};
      return detail::action_on<F>(k, {k, vector, {}, {}, run, data.factors}, blocks, &data,
                                  group.order(run), run);
    }
  const AnyFiniteGroup<F>& finite = *group.finite_group();
  detail::Module<F> vector{
      {.size = group.variable_count(), .finite = detail::generator_matrices(k, finite)}};
  if (vector.action.finite.empty()) throw InputError{"blocks need a group with a generator"};
  std::map<bool, CharacterTable> tables;
  const auto irreps = [&](const Quantity& q) {
    const bool real = q.kind == Quantity::Kind::real_irrep;
    if (!tables.contains(real)) tables[real] = character_table(k, finite, real, run);
    return detail::irrep_named(tables[real].irreps, q.label).matrices(run);
  };
  return detail::action_on<F>(k, {k, std::move(vector), {}, irreps, run}, blocks, nullptr,
                              group.order(), run);
}

}  // namespace invar

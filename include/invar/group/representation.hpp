#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <invar/group/concepts.hpp>
#include <invar/linear/square.hpp>

// Representations and characters of a finite group, given on its generators.
namespace invar {

/// A representation, by the matrix of each generator of a group, in their order.
template <Field F>
using Representation = std::vector<MatrixOver<F>>;

/// A linear character, by its value on each generator. f is a relative invariant for it when
/// f(M^-1 x) = chi(M) f(x).
template <Field F>
using Character = std::vector<Element<F>>;

/// The target whose equivariants are the relative invariants. @throws InputError if a value is 0.
template <Field F>
[[nodiscard]] Representation<F> character_target(const F& k, const Character<F>& character) {
  Representation<F> target;
  for (const Element<F>& value : character) {
    detail::check_element(k, value);
    if (is_zero(k, value)) throw InputError{"the character is no homomorphism: a value is 0"};
    target.push_back(MatrixOver<F>{std::vector<Element<F>>{k.inv(value)}});
  }
  return target;
}

/// The determinant, which for permutations is the sign.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] Character<F> determinant_character(const F& k, const G& group, const Run& run = {}) {
  Character<F> values;
  const MatrixGroup<F> matrices = detail::as_matrices(k, detail::own_group(k, group, run));
  for (const MatrixOver<F>& g : matrices.generators()) values.push_back(determinant(k, g, run));
  return values;
}

namespace detail {

/// The group on its variables x and on further ones z, which move so that the sum of the F[j] z[j]
/// is invariant exactly if F is equivariant.
/// @throws InputError unless the target is a representation of the group.
template <Field F>
AnyFiniteGroup<F> with_target(const F& k, const AnyFiniteGroup<F>& group,
                              const Representation<F>& target, const Run& run) {
  const MatrixGroup<F> source = as_matrices(k, group);
  const std::size_t count = source.generators().size();
  if (target.size() != count)
    throw InputError{"the group has " + std::to_string(count) + " generators, but " +
                     std::to_string(target.size()) + " images were given"};
  if (count == 0) throw InputError{"a representation needs a group with a generator"};
  const std::size_t n = source.variable_count();
  const std::size_t r = target[0].rows();
  if (r == 0) throw InputError{"a representation needs a positive dimension"};
  check_limit("the size of a group's matrices", n + r, limits::matrix_size);
  const std::string what = r == 1 ? "the character" : "the target";
  std::vector<MatrixOver<F>> matrices;
  for (std::size_t g = 0; g < count; ++g) {
    for (const Element<F>& entry : target[g].entries()) check_element(k, entry);
    const auto dual = target[g].rows() == r ? inverse(k, transpose(target[g]), run) : std::nullopt;
    if (!dual)
      throw InputError{what + " is no homomorphism: the image of generator " +
                       std::to_string(g + 1) + " is no invertible matrix of size " +
                       std::to_string(r)};
    MatrixOver<F>& m = matrices.emplace_back(n + r, n + r);
    for (std::size_t i = 0; i < n; ++i)
      std::copy_n(source.generators()[g].row(i).data(), n, m.row(i).data());
    for (std::size_t i = 0; i < r; ++i) std::copy_n(dual->row(i).data(), r, &m(n + i, n));
  }
  const std::string refusal =
      what + " is no homomorphism: its values break a relation of the group";
  std::optional<AnyFiniteGroup<F>> joint;
  if (const auto permutations = as_permutations(k, n + r, matrices, run)) joint = *permutations;
  try {
    if (!joint) joint = MatrixGroup<F>{k, matrices, run};
  } catch (const InputError&) {
    if (source.order() > limits::orbit) throw;
    throw InputError{refusal};
  }
  if (order(*joint) != source.order()) throw InputError{refusal};
  return *joint;
}

/// A group with its target, which by default is the representation on the variables.
template <Field F>
struct TargetedGroup {
  template <FiniteGroup<F> G>
  TargetedGroup(const F& k, const G& given, const std::optional<Representation<F>>& wanted,
                const Run& run)
      : group{own_group(k, given, run)}, joint{group}, variables{variable_count(group)} {
    if (const auto* g = std::get_if<0>(&group); g != nullptr && g->generators().empty() && !wanted)
      group = PermutationGroup{variables, {Permutation{iota(variables)}}, run};
    target = wanted ? *wanted : as_matrices(k, group).generators();
    joint = with_target(k, group, target, run);
    length = target[0].rows();
  }

  AnyFiniteGroup<F> group;
  AnyFiniteGroup<F> joint;
  std::size_t variables;
  Representation<F> target;
  std::size_t length = 0;
};

}  // namespace detail

}  // namespace invar

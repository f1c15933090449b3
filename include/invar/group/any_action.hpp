#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <invar/group/concepts.hpp>
#include <invar/group/named.hpp>
#include <invar/group/quantity.hpp>
#include <invar/group/reductive/built.hpp>
#include <invar/group/representation.hpp>

// Any group with its action on the variables, when its kind is known only at run time.
namespace invar {

namespace detail {

template <Field F>
struct ReductiveOver {
  using type = std::monostate;
};

template <AlgebraicField F>
struct ReductiveOver<F> {
  using type = ReductiveGroup<F>;
};

/// What an action knows if it was built from blocks.
struct BlockData {
  std::vector<VariableBlock> blocks = {};
  std::vector<std::string> names = {};
  std::optional<Integer> group_order = {};
};

}  // namespace detail

/// A finite group over any field, or a reductive one over Q or a number field. It is a cheap handle
/// to immutable data.
template <Field F>
class Action {
  using Reductive = typename detail::ReductiveOver<F>::type;

 public:
  template <FiniteGroup<F> G>
  Action(const F& k, const G& group, const Run& run = {})
      : k_{k}, finite_{detail::own_group(k, group, run)} {}

  template <ReductiveAction<F> G>
  Action(const F& k, const G& group, const Run& run = {})
      : k_{k}, reductive_{reductive_group(k, group, run)} {}

  [[nodiscard]] const F& field() const { return k_; }

  /// Calls job(AnyFiniteGroup<F>) or job(ReductiveGroup<F>), which every algorithm takes.
  template <std::invocable<const AnyFiniteGroup<F>&> Job>
  std::invoke_result_t<Job, const AnyFiniteGroup<F>&> visit(const Job& job) const {
    if constexpr (AlgebraicField<F>)
      if (!finite_) return job(*reductive_);
    return job(*finite_);
  }

  [[nodiscard]] std::size_t variable_count() const {
    if constexpr (AlgebraicField<F>)
      if (!finite_) return reductive_->variable_count();
    return invar::variable_count(*finite_);
  }

  /// Null unless the group was given by permutations or matrices of finite order.
  [[nodiscard]] const AnyFiniteGroup<F>* finite_group() const {
    return finite_ ? &*finite_ : nullptr;
  }

  /// Nothing for an infinite group, or for weights beside matrices.
  [[nodiscard]] std::optional<Integer> order(const Run& run = {}) const {
    if constexpr (AlgebraicField<F>)
      if (!finite_) return reductive_->diagonal_order(run);
    return invar::order(*finite_);
  }

  [[nodiscard]] bool is_finite() const { return order().has_value(); }

  /// These three are empty unless on() built it. The last is the order of the group that was named,
  /// if that is finite; order() is that of its image, which may be less.
  [[nodiscard]] std::span<const VariableBlock> blocks() const { return named_.blocks; }
  [[nodiscard]] const std::vector<std::string>& variable_names() const { return named_.names; }
  [[nodiscard]] const std::optional<Integer>& group_order() const { return named_.group_order; }

  /// The group as a reductive one, which a finite group is too.
  [[nodiscard]] Reductive as_reductive(const Run& run = {}) const requires AlgebraicField<F> {
    return reductive_ ? *reductive_ : reductive_group(k_, *finite_, run);
  }

  /// See ReductiveGroup::in_real_coordinates. A finite group stays one.
  [[nodiscard]] Action in_real_coordinates(const Run& run = {}) const requires AlgebraicField<F> {
    Action real = *this;
    real.reductive_ = as_reductive(run).in_real_coordinates();
    if (finite_ && finite_->index() == 1) {
      const auto matrices = detail::user_action(detail::group_data(*real.reductive_), run).finite;
      real.finite_ = detail::own_group(k_, MatrixGroup<F>{k_, matrices, run}, run);
    }
    return real;
  }

 private:
  friend Action with_blocks(Action action, const detail::BlockData& named) {
    action.named_ = named;
    return action;
  }

  detail::BlockData named_;
  F k_;
  std::optional<AnyFiniteGroup<F>> finite_;
  std::optional<Reductive> reductive_;
};

/// The direct sum: the group acts alike on each of `count` consecutive sets of variables.
template <Field F>
[[nodiscard]] Action<F> copies(const Action<F>& action, std::size_t count, const Run& run = {}) {
  const F& k = action.field();
  const AnyFiniteGroup<F>* finite = action.finite_group();
  if constexpr (AlgebraicField<F>)
    if (finite == nullptr) return {k, copies(action.as_reductive(), count)};
  if (finite->index() == 0) return {k, copies(std::get<0>(*finite), count)};
  return {k, copies(std::get<1>(*finite), count, run), run};
}

namespace detail {

template <Field F>
std::vector<MatrixOver<F>> generator_matrices(const F& k, const AnyFiniteGroup<F>& group) {
  return std::visit([&](const auto& g) { return as_matrices(k, g).generators(); }, group);
}

/// The target of some options, as the images of the generators of a finite group.
template <Field F>
std::optional<Representation<F>> target_images(const std::optional<Representation<F>>& images,
                                               const std::optional<Action<F>>& action) {
  if (!action) return images;
  if (images) throw InputError{"give the target by its matrices or as an action, not both"};
  if (action->finite_group() == nullptr)
    throw InputError{"the target of a finite group needs a matrix for each generator"};
  return generator_matrices(action->field(), *action->finite_group());
}

}  // namespace detail
}  // namespace invar

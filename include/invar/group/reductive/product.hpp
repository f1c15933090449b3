#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/lie/summands.hpp>
#include <invar/group/reductive/group.hpp>

// Direct products of reductive groups.
namespace invar {

/// Each factor acts on its own variables, which Quantity::vector(k) names for on(). reductive_group
/// makes a factor of a finite group.
/// @throws InputError if a factor is given by its ideal, or if one is in real coordinates and
/// another has irrational matrices and is not.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> direct_product(const std::vector<ReductiveGroup<F>>& groups) {
  if (groups.empty()) throw InputError{"a product needs a factor"};
  const F& k = groups[0].field();
  detail::ReductiveData<F> whole{k, {}, detail::RealForm{}};
  for (const ReductiveGroup<F>& group : groups)
    whole.real = whole.real || detail::group_data(group).real;
  for (const ReductiveGroup<F>& group : groups) {
    const detail::ReductiveData<F>& data = detail::group_data(group);
    detail::check_same_field(data.field, k, "a factor is");
    if (data.family) throw InputError{"a group given by its ideal is no factor of a product"};
    std::optional<detail::RealForm> form = data.form;
    if (whole.real && !data.real && !(form && form->partner == detail::iota(data.action.size))) {
      if (!detail::rational_action(data.action))
        throw InputError{
            "O(n) and SO(n) are in real coordinates, so the other factors need rational matrices"};
      form = detail::paired_form(detail::iota(data.action.size));
      form->is_compact = false;
    }
    const std::size_t n = whole.action.size;
    const std::size_t m = data.action.size;
    detail::check_limit("the size of a group's matrices", n + m, limits::matrix_size);
    detail::WeightAction<F>& action = whole.action;
    action.size += m;
    for (Congruence& c : action.diagonal) c.weights.resize(n + m);
    for (Congruence c : data.action.diagonal) {
      c.weights.insert(c.weights.begin(), n, 0);
      action.diagonal.push_back(std::move(c));
    }
    for (const auto list : {&detail::WeightAction<F>::raising, &detail::WeightAction<F>::lowering})
      for (const detail::LieOperator<F>& x : data.action.*list) {
        detail::LieOperator<F>& y = (action.*list).emplace_back();
        for (const auto& [place, c] : x) y[{n + place.first, n + place.second}] = c;
      }
    for (MatrixOver<F>& g : action.finite) g = detail::block_sum(g, identity_matrix(k, m));
    for (const MatrixOver<F>& g : data.action.finite)
      action.finite.push_back(detail::block_sum(identity_matrix(k, n), g));
    if (!form) whole.form.reset();
    if (whole.form) whole.form->append(*form);
    whole.factors.push_back(
        {m, data.factors.size() == 1 ? data.factors[0].adjoint : detail::GroupFactor::by_weight});
    whole.name += (n == 0 ? "" : " x ") + data.name;
  }
  std::stable_partition(whole.action.diagonal.begin(), whole.action.diagonal.end(),
                        [](const Congruence& c) { return c.modulus == 0; });
  return detail::make_reductive(std::move(whole));
}

}  // namespace invar

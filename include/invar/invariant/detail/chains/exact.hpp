#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include <invar/invariant/detail/chains/chain.hpp>

// The links of a chain over Q, which fix its polynomial exactly.
namespace invar::detail {

/// The image is the coupling of the covariant so far with the forms, times the scale.
struct ExactLink {
  const Coupling<Rationals>* coupling;
  const std::vector<LinearForm>* forms;
  Rational scale;
};

/// Builds the couplings over Q that reduce to those of the search. Threads may share it.
class ExactLinks {
 public:
  explicit ExactLinks(std::shared_ptr<ChainSupply> modular)
      : supply{std::move(modular)},
        couplings_{Rationals{}, supply->summands.roots, &supply->couplings},
        traces_{Rationals{}, supply->group.matrix_size} {}

  std::vector<ExactLink> of(const Chain& chain, const Run& run) {
    const std::lock_guard lock{supply->mutex};
    std::vector<ExactLink> list;
    for (const Link& link : chain.links) {
      ExactLink next{&supply->coupling_at(chain.links, list.size(), couplings_, traces_, run),
                     &supply->forms(link.summand, run), 1};
      if (supply->group.matrix_size == 0) next.scale /= leading_weight(next, link.summand, run);
      list.push_back(std::move(next));
    }
    return list;
  }

  const std::shared_ptr<ChainSupply> supply;

 private:
  /// That of the top of the covariant in the top of the image. It is made 1 in the coordinates in
  /// which a binary form has binomial coefficients, which gives the usual transvectant. Against
  /// the target, it is made 1 in its own coordinates.
  Rational leading_weight(const ExactLink& link, std::uint32_t summand, const Run& run) {
    const auto& top = link.coupling->rows[0];
    const auto& first = *std::find_if(top.begin(), top.end(),
                                      [](const auto& product) { return product.left == 0; });
    if (supply->group.is_target(summand))
      return first.weight * (*link.forms)[first.right].begin()->second;
    const auto& module = couplings_.module(supply->summands.list[summand].highest, run);
    Indices path;
    for (std::uint32_t at = first.right; at != 0; at = module.origins[at].parent)
      path.push_back(at);
    Rational weight = first.weight;
    Dynkin steps{};
    for (auto at = path.rbegin(); at != path.rend(); ++at) {
      const auto [parent, root] = module.origins[*at];
      weight *= std::max(module.weights[parent][root] + steps[root]++, 1);
    }
    return weight;
  }

  Couplings<Rationals> couplings_;
  TraceCouplings<Rationals> traces_;
};

/// The form of the product of a matrix and the variables.
inline LinearForm composed(const LinearForm& form, const Matrix<Rational>& g) {
  LinearForm image;
  for (const auto& [i, c] : form)
    for (std::uint32_t j = 0; j < g.cols(); ++j)
      if (!g(i, j).is_zero()) image[j] += c * g(i, j);
  std::erase_if(image, [](const auto& entry) { return entry.second == 0; });
  return image;
}

/// A real and an imaginary part.
using GaussianForm = std::array<LinearForm, 2>;

inline GaussianForm in_user_coordinates(const ChainGroup& group, const LinearForm& form) {
  if (!group.form) return {form, {}};
  return {composed(form, group.form->frame.re), composed(form, group.form->frame.im)};
}

}  // namespace invar::detail

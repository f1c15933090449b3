#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/group/reductive/torus.hpp>

// SO(2), O(2), SO(3), O(3) and SL(2) on sums of irreducible representations.
namespace invar {

/// An irreducible representation of O(2) or O(3): the mode or the l, and whether it changes sign
/// under the reflections of O(2), which only the mode 0 can, or under the inversion of O(3).
struct Irreducible {
  std::uint32_t index = 0;  ///< The mode, or the l.
  bool odd = false;         ///< Whether the sign changes.
};

namespace detail {

template <Field F>
ReductiveGroup<F> planar_group(const F& k, const std::vector<Irreducible>& modes,
                               bool reflections) {
  Congruence circle;
  std::vector<MatrixOver<F>> flips;
  for (const Irreducible& mode : modes) {
    if (mode.odd && mode.index != 0) throw InputError{"of the modes of O(2), only 0 has a parity"};
    circle.weights.push_back(mode.index);
    if (mode.index != 0) circle.weights.push_back(-std::int64_t{mode.index});
    check_limit("the size of a group's matrices", circle.weights.size(), limits::matrix_size);
    const Element<F> one = k.from_int(mode.odd ? -1 : 1);
    flips.push_back(mode.index == 0 ? MatrixOver<F>{std::vector<Element<F>>(1, one)}
                                    : MatrixOver<F>{{Element<F>{}, one}, {one, Element<F>{}}});
  }
  if (!reflections || modes.empty()) return torus_group(k, {circle});
  return torus_group(k, {circle}, {joined_in_pairs(std::move(flips), block_sum<Element<F>>)});
}

/// The variables are the a_j of the forms sum binomial(d, j) a_j X^(d - j) Y^j.
template <Field F>
WeightAction<F> forms_action(const F& k, const std::vector<std::uint64_t>& degrees) {
  if (degrees.empty()) throw InputError{"the group needs a representation to act on"};
  const bool even =
      std::all_of(degrees.begin(), degrees.end(), [](std::uint64_t d) { return d % 2 == 0; });
  WeightAction<F> sum{0, {Congruence{}}, {LieOperator<F>{}}, {LieOperator<F>{}}};
  for (const std::uint64_t d : degrees) {
    check_limit("the degree of a binary form, or twice an l,", d, limits::form_degree);
    check_limit("the size of a group's matrices", sum.size + d + 1, limits::matrix_size);

    const auto top = static_cast<std::int64_t>(d);
    for (std::int64_t j = 0; j <= top; ++j) {
      const std::size_t at = sum.size++;
      sum.diagonal[0].weights.push_back((2 * j - top) / (even ? 2 : 1));
      if (j > 0) sum.raising[0][{at, at - 1}] = k.from_int(j);
      if (j < top) sum.lowering[0][{at, at + 1}] = k.from_int(top - j);
    }
  }
  if (sum.size == degrees.size()) sum.raising = sum.lowering = {};
  return sum;
}

template <Field F>
ReductiveGroup<F> spatial_group(const F& k, const std::vector<Irreducible>& parts) {
  std::vector<std::uint64_t> degrees;
  for (const Irreducible& part : parts) degrees.push_back(2 * std::uint64_t{part.index});
  WeightAction<F> action = forms_action(k, degrees);
  Congruence inversion{{}, 2};
  std::vector<RealForm> forms;
  for (const auto& [l, odd] : parts) {
    Indices partner;
    std::vector<int> sign;
    for (std::uint32_t j = 0; j <= 2 * l; ++j) {
      inversion.weights.push_back(odd ? 1 : 0);
      partner.push_back(2 * l - j);
      sign.push_back((j + l) % 2 == 0 ? 1 : -1);
    }
    RealForm& own = forms.emplace_back(paired_form(partner, sign));
    for (std::uint32_t j = 0; j <= 2 * l; ++j)
      if (j != l) own.gram(j, j) = Rational{2 * binomial(2 * l, j)} / binomial(2 * l, l);
  }
  if (inversion.weights != Weights(action.size)) action.diagonal.push_back(inversion);
  return make_reductive<F>({k, std::move(action), joined_forms(std::move(forms))});
}

inline std::vector<Irreducible> even_parts(const std::vector<std::uint32_t>& indices) {
  std::vector<Irreducible> parts;
  for (const std::uint32_t index : indices) parts.push_back({index});
  return parts;
}

}  // namespace detail

/// SO(2). A mode m has two conjugate variables of weights m and -m; the mode 0 has one.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> so2_group(const F& k, const std::vector<std::uint32_t>& modes) {
  return detail::with_name(detail::planar_group(k, detail::even_parts(modes), false), "SO2");
}

/// O(2), where a reflection swaps the two variables of each mode.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> o2_group(const F& k, const std::vector<Irreducible>& modes) {
  return detail::with_name(detail::planar_group(k, modes, true), "O2");
}

/// SO(3). Each l has variables of weights -l, ..., l: those of a binary form of degree 2 l.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> so3_group(const F& k, const std::vector<std::uint32_t>& ls) {
  return detail::with_name(detail::spatial_group(k, detail::even_parts(ls)), "SO3");
}

/// O(3), in the variables of so3_group.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> o3_group(const F& k, const std::vector<Irreducible>& parts) {
  return detail::with_name(detail::spatial_group(k, parts), "O3");
}

/// SL(2) on binary forms: the variables are the a_j of sum binomial(d, j) a_j X^(d - j) Y^j.
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> sl2_group(const F& k, const std::vector<std::uint32_t>& degrees) {
  return detail::with_name(
      detail::make_reductive<F>({k, detail::forms_action(k, {degrees.begin(), degrees.end()})}),
      "SL2");
}

}  // namespace invar

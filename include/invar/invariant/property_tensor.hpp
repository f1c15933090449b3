#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/invariant_ring.hpp>

// The form that symmetry gives to a property tensor.
namespace invar {

/// A kind of tensor, as its table shows it.
struct TensorShape {
  std::string letter = "T";
  Quantity quantity = {};
  /// For each component of the quantity, its indices in the table: as 1 to 3, or Voigt's 1 to 6 for
  /// a symmetric pair. The last gives the column.
  std::vector<std::vector<std::uint32_t>> places = {};
  /// For each component, the entry of the table over the component: 2 for each shear index of a
  /// strain.
  std::vector<int> factors = {};
  bool mirrored = false;  ///< The table is symmetric, and has the components on one side.
};

template <Field F>
struct PropertyTensor {
  DynamicRing<F>
      ring;  ///< Its variables are the independent components, named by their first places.
  std::vector<Polynomials<DynamicRing<F>>> table;
};

/// The general tensor that the group leaves unchanged. `dual` is its action on
/// shape.quantity.dual(), whose linear invariants are the tensors. @throws InputError if the sizes
/// differ.
template <Field F>
[[nodiscard]] PropertyTensor<F> property_tensor(const Action<F>& dual, const TensorShape& shape,
                                                const Run& run = {}) {
  using Place = std::vector<std::uint32_t>;
  const F& k = dual.field();
  const std::size_t n = dual.variable_count();
  if (shape.places.size() != n || shape.factors.size() != n)
    throw InputError{"a property tensor needs a group on three coordinates"};
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return shape.places[a] < shape.places[b]; });
  const DynamicRing<F> components{n, k};
  MatrixOver<F> tensors(0, n);
  for (const auto& f : InvariantRing<F>{components, dual}.basis(1, run)) {
    std::vector<Element<F>> row;
    for (const std::size_t i : order)
      row.push_back(k.mul(f.coefficient(components.variable(i).leading_monomial()),
                          k.from_int(shape.factors[i])));
    tensors.append_row(row);
  }
  tensors = echelon_form(k, tensors, run);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < tensors.rows(); ++i) {
    std::size_t first = 0;
    while (is_zero(k, tensors(i, first))) ++first;
    names.push_back(shape.letter);
    for (const std::uint32_t index : shape.places[order[first]])
      names.back() += std::to_string(index);
  }
  PropertyTensor<F> result{DynamicRing<F>{names, k}, {}};
  std::map<Place, std::map<std::uint32_t, Polynomial<DynamicRing<F>>>> rows;
  for (std::size_t j = 0; j < n; ++j) {
    Polynomial entry = result.ring.zero();
    for (std::size_t i = 0; i < tensors.rows(); ++i)
      entry += result.ring.variable(i).scaled(tensors(i, j));
    Place place = shape.places[order[j]];
    for (int side = 0; side < (shape.mirrored ? 2 : 1);
         ++side, std::reverse(place.begin(), place.end()))
      rows[place.empty() ? place : Place(place.begin(), place.end() - 1)].emplace(
          place.empty() ? 0 : place.back(), entry);
  }
  for (const auto& row : rows) {
    result.table.emplace_back();
    for (const auto& entry : row.second) result.table.back().push_back(entry.second);
  }
  return result;
}

}  // namespace invar

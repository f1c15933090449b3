#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/group/irreps/finite.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/linear/product.hpp>

// The part of a target that equivariants can reach when the group does not act faithfully.
namespace invar::detail {

/// What the elements that fix all variables fix in the target.
template <Field F>
struct FixedTarget {
  /// Nothing if that is all of it, or if the target was not built from blocks.
  static std::optional<FixedTarget> of(const Action<F>& source,
                                       const std::optional<Action<F>>& target, const Run& run) {
    if (!target || target->blocks().empty() || source.finite_group() == nullptr ||
        target->finite_group() == nullptr || source.order() == source.group_order())
      return {};
    const F& k = source.field();
    const Representation<F> images = generator_matrices(k, *target->finite_group());
    const PermutationGroup& group = abstract_group<F>(*source.finite_group());
    if (images.size() != group.generators().size() || images.empty()) return {};
    // Two words for one element of the image differ by an element of the kernel, and these generate
    // it.
    const std::size_t r = images[0].rows();
    std::vector<Indices> elements{group_data(group).witnesses};
    std::map<Indices, std::size_t> numbers{{elements[0], 0}};
    std::vector<MatrixOver<F>> values{identity_matrix(k, r)};
    MatrixOver<F> conditions(0, r);
    for (std::size_t a = 0; a < elements.size() && conditions.rows() < r; ++a)
      for (std::size_t g = 0; g < images.size(); ++g) {
        run.check();
        Indices next = elements[a];
        for (std::uint32_t& point : next) point = group.generators()[g][point];
        const auto [entry, fresh] = numbers.try_emplace(next, elements.size());
        MatrixOver<F> value = multiply(k, values[a], images[g], run);
        if (fresh) {
          check_limit("the order of a group whose elements are listed", elements.size(),
                      limits::components);
          elements.push_back(std::move(next));
          values.push_back(std::move(value));
        } else if (value != values[entry->second]) {
          value = matrix_sum(k, std::move(value), negated(k, values[entry->second]));
          for (std::size_t i = 0; i < r; ++i) conditions.append_row(value.row(i));
          conditions = echelon_form(k, conditions, run);
        }
      }
    if (conditions.rows() == 0) return {};
    FixedTarget fixed{transpose(kernel(k, conditions, run)), {}};
    for (std::size_t g = 0; g < images.size() && fixed.basis.cols() > 0; ++g)
      fixed.images.push_back(
          solve(k, fixed.basis, multiply(k, images[g], fixed.basis, run), run).value());
    return fixed;
  }

  [[nodiscard]] bool is_zero() const { return basis.cols() == 0; }

  /// Writes maps into the fixed part in the components of the whole target.
  template <Ring R>
  void embed(const R& ring, std::vector<Polynomials<R>>& maps) const {
    for (Polynomials<R>& map : maps) {
      Polynomials<R> whole(basis.rows(), ring.zero());
      for (std::size_t i = 0; i < basis.rows(); ++i)
        for (std::size_t j = 0; j < basis.cols(); ++j) whole[i] += map[j].scaled(basis(i, j));
      map = std::move(whole);
    }
  }

  /// The reverse. @throws InputError if the map leaves the fixed part.
  template <Ring R>
  [[nodiscard]] Polynomials<R> restricted(const R& ring, const Polynomials<R>& map) const {
    if (map.size() != basis.rows())
      throw InputError{"the target has " + std::to_string(basis.rows()) + " components"};
    const F& k = ring.field();
    const MatrixOver<F> left = solve(k, transpose(basis), identity_matrix(k, basis.cols())).value();
    std::vector<Polynomials<R>> part(1, Polynomials<R>(basis.cols(), ring.zero()));
    for (std::size_t i = 0; i < basis.rows(); ++i)
      for (std::size_t j = 0; j < basis.cols(); ++j) part[0][j] += map[i].scaled(left(i, j));
    Polynomials<R> result = part[0];
    embed(ring, part);
    if (part[0] != map)
      throw InputError{"the map is not equivariant: an element that fixes all variables moves it"};
    return result;
  }

  MatrixOver<F> basis;  ///< As columns.
  Representation<F> images;
};

}  // namespace invar::detail

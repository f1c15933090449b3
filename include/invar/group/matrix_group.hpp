#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/group/detail/matrix_action.hpp>
#include <invar/group/detail/patterns.hpp>

// Finite groups of matrices.
namespace invar {

/// The matrix that acts on polynomials as the permutation does: row i has its 1 in column g[i].
template <Field F>
[[nodiscard]] MatrixOver<F> permutation_matrix(const F& k, const Permutation& g) {
  MatrixOver<F> m(g.size(), g.size());
  for (std::size_t i = 0; i < g.size(); ++i) m(i, g[i]) = k.from_int(1);
  return m;
}

template <Field F>
class MatrixGroup;

namespace detail {

template <Field F>
const MatrixGroupData<F>& group_data(const MatrixGroup<F>& group);

}  // namespace detail

/// A finite group of matrices. f is invariant when f(M x) = f(x) for each generator M.
/// It is a cheap handle to immutable data.
template <Field F>
class MatrixGroup {
 public:
  /// Proves the group finite, and finds its order without listing it.
  /// @throws InputError if there is no generator, one is singular, or the group is infinite.
  MatrixGroup(const F& k, const std::vector<MatrixOver<F>>& generators, const Run& run = {})
      : MatrixGroup{detail::analyse_matrices(k, size_of(generators), generators, run)} {}

  /// The permutation matrices of a permutation group.
  MatrixGroup(const F& k, const PermutationGroup& group)
      : MatrixGroup{from_permutations(k, group)} {}

  /// For the library's own constructions.
  explicit MatrixGroup(detail::MatrixGroupData<F> data)
      : data_{std::make_shared<const detail::MatrixGroupData<F>>(std::move(data))} {}

  [[nodiscard]] const F& field() const { return data_->field; }
  [[nodiscard]] std::size_t variable_count() const { return data_->points.cols(); }
  /// As they were given, in their order.
  [[nodiscard]] const std::vector<MatrixOver<F>>& generators() const { return data_->generators; }
  [[nodiscard]] const Integer& order() const { return data_->action.order(); }

  /// All elements, the identity first. @throws Stopped if they do not fit in memory.
  [[nodiscard]] std::vector<MatrixOver<F>> elements(const Run& run = {}) const {
    run.reserve(order().template convert_to<double>() *
                static_cast<double>(variable_count() * variable_count() * sizeof(Element<F>) + 64));
    const detail::StabilizerChain& chain = detail::chain_of(data_->action, run);
    std::vector<MatrixOver<F>> all;
    chain.for_each_element(
        chain.witnesses(),
        [&](const detail::Indices& images) { all.push_back(data_->element(images)); }, run);
    return all;
  }

 private:
  friend const detail::MatrixGroupData<F>& detail::group_data<F>(const MatrixGroup& group);

  static std::size_t size_of(const std::vector<MatrixOver<F>>& generators) {
    if (generators.empty()) throw InputError{"a matrix group needs a generator"};
    return generators[0].rows();
  }
  static detail::MatrixGroupData<F> from_permutations(const F& k, const PermutationGroup& group) {
    detail::check_limit("the size of a group's matrices", group.variable_count(),
                        limits::matrix_size);
    std::vector<MatrixOver<F>> matrices;
    for (const Permutation& g : group.generators()) matrices.push_back(permutation_matrix(k, g));
    const MatrixOver<F> units = identity_matrix(k, group.variable_count());
    return {k, std::move(matrices), units, units, group};
  }

  std::shared_ptr<const detail::MatrixGroupData<F>> data_;
};

namespace detail {

template <Field F>
const MatrixGroupData<F>& group_data(const MatrixGroup<F>& group) {
  return *group.data_;
}

/// Whether some random elements fill at most a third of the cells that their rows lie in. The
/// averages of monomials are then far shorter than those of powers of sums.
template <Field F>
bool has_sparse_elements(const MatrixGroup<F>& group, const Cells& cells, const Run& run) {
  std::size_t room = 0;
  for (const Indices& cell : cells.parts) room += cell.size() * cell.size();
  if (room < 3 * group.variable_count()) return false;
  const StabilizerChain& chain = chain_of(group_data(group).action, run);
  constexpr std::size_t samples = 6;
  Random random{0};
  std::size_t filled = 0;
  for (std::size_t i = 0; i < samples && 3 * filled <= samples * room; ++i) {
    const MatrixOver<F> g =
        group_data(group).element(chain.random_element(chain.witnesses(), random));
    for (const Element<F>& entry : g.entries()) filled += is_zero(group.field(), entry) ? 0 : 1;
  }
  return 3 * filled <= samples * room;
}

/// The matrices of the transversal elements, from the deepest level of the chain up.
template <Field K>
std::vector<std::vector<MatrixOver<K>>> transversal_matrices(const MatrixGroup<K>& group,
                                                             const Run& run) {
  const StabilizerChain& chain = chain_of(group_data(group).action, run);
  std::vector<std::vector<MatrixOver<K>>> levels;
  for (std::size_t level = chain.depth(); level-- > 0;) {
    levels.emplace_back();
    for (const std::uint32_t point : chain.orbit(level)) {
      Indices images = chain.witnesses();
      chain.apply(level, point, images);
      levels.back().push_back(group_data(group).element(images));
    }
  }
  return levels;
}

/// The group under a map to a prime field, with the same chain. @throws BadPrime
template <Reducible F, ResidueField Target>
MatrixGroup<Target> residues(const ResidueMap<F, Target>& map, const MatrixGroup<F>& group) {
  const MatrixGroupData<F>& data = group_data(group);
  std::vector<MatrixOver<Target>> generators = residues(map, data.generators);
  MatrixOver<Target> points = replayed_points(
      map.field, generators, data.action.generators(), data.points.rows(), data.points.cols(),
      [&](std::size_t i, std::span<Element<Target>> row) {
        std::transform(data.points.row(i).begin(), data.points.row(i).end(), row.begin(), map);
      });
  return MatrixGroup<Target>{{map.field, std::move(generators), std::move(points),
                              residues(map, data.inverse_basis), data.action}};
}

/// The group modulo a prime; nothing if the prime does not suit it.
template <Reducible F, ResidueField Target>
std::optional<MatrixGroup<Target>> reduce_group(const MatrixGroup<F>& group, const Target& target) {
  const auto map = residue_map(group.field(), target);
  if (!map || group.order() % target.characteristic() == 0) return {};
  try {
    return residues(*map, group);
  } catch (const BadPrime&) {
    return {};
  }
}

}  // namespace detail
}  // namespace invar

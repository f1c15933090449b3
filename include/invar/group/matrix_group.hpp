#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/group/finiteness.hpp>
#include <invar/group/orbit_search.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/linear/echelon.hpp>

namespace invar {

/// The matrix that acts on polynomials as the permutation does: row i has its 1 in column g[i].
template <Field F>
[[nodiscard]] MatrixOver<F> permutation_matrix(const F& k, const Permutation& g) {
  MatrixOver<F> m(g.size(), g.size());
  for (std::size_t i = 0; i < g.size(); ++i) m(i, g[i]) = k.from_int(1);
  return m;
}

namespace detail {

/// A finite matrix group as a permutation group on row vectors, among which is a basis: the
/// witnesses of `action`. A row vector is a linear form, which M takes to v M.
template <Field F>
struct MatrixGroupData {
  F field;
  std::vector<MatrixOver<F>> generators;
  MatrixOver<F> points;
  MatrixOver<F> inverse_basis;
  PermutationGroup action;

  /// The element that takes the witnesses to these points.
  [[nodiscard]] MatrixOver<F> element(const Indices& images) const {
    return product(field, view(inverse_basis), view(points).select(images), Run{});
  }
};

template <Field F>
void check_generators(const F& k, std::size_t n, const std::vector<MatrixOver<F>>& generators,
                      const Run& run) {
  check_limit("the size of a group's matrices", n, limits::matrix_size);
  for (std::size_t i = 0; i < generators.size(); ++i) {
    const MatrixOver<F>& g = generators[i];
    const std::string name = "generator " + std::to_string(i + 1);
    if (g.rows() != n || g.cols() != n)
      throw InputError{name + " is " + std::to_string(g.rows()) + " by " +
                       std::to_string(g.cols()) + ", but must be " + std::to_string(n) + " by " +
                       std::to_string(n)};
    if (rank(k, g, run) != n) throw InputError{name + " is singular over " + field_name(k)};
  }
}

/// Vectors whose orbits may be short: the unit vectors, and the rows of each g - 1, which for a
/// reflection is its root.
template <Field F>
MatrixOver<F> orbit_seeds(const F& k, std::size_t n, const std::vector<MatrixOver<F>>& generators,
                          const Run& run) {
  MatrixOver<F> seeds = identity_matrix(k, n);
  for (const MatrixOver<F>& g : generators) {
    if (n > 32 || seeds.rows() > 3 * n) break;
    const MatrixOver<F> moved = echelon_form(k, minus_scalar(k, g, k.from_int(1)), run);
    for (std::size_t i = 0; moved.rows() <= 2 && i < moved.rows(); ++i)
      seeds.append_row(moved.row(i));
  }
  return seeds;
}

/// Collects the shortest orbits among those of the seeds until they span the space, which proves
/// the group finite. While they do not, it looks for a proof of the opposite.
template <Field F>
MatrixGroupData<F> analyse_matrices(const F& k, std::size_t n,
                                    std::vector<MatrixOver<F>> generators, const Run& run) {
  check_generators(k, n, generators, run);
  const MatrixOver<F> seeds = orbit_seeds(k, n, generators, run);
  const std::size_t limit =
      Reducible<F> || k.characteristic() != 0 ? limits::orbit : limits::orbit / 100;
  const auto data = std::make_shared<GroupData>();
  MatrixOver<F> points(0, n);
  std::vector<Indices> images(generators.size());
  Echelon<F> span{k, n};
  std::optional<InfiniteOrderSearch> infinite;
  for (std::size_t most = 2 * n + 16; span.rank() < n; most = std::min(4 * most, limit)) {
    for (std::size_t s = 0; s < seeds.rows() && span.rank() < n; ++s) {
      if (span.contains(seeds.row(s))) continue;
      if (const std::optional<VectorOrbit<F>> orbit =
              vector_orbit(k, generators, seeds.row(s), most, run)) {
        const auto offset = static_cast<std::uint32_t>(points.rows());
        for (const std::uint32_t i : span.add(view(orbit->points), run))
          data->witnesses.push_back(offset + i);
        for (std::size_t i = 0; i < orbit->points.rows(); ++i)
          points.append_row(orbit->points.row(i));
        for (std::size_t g = 0; g < images.size(); ++g)
          for (const std::uint32_t image : orbit->images[g]) images[g].push_back(offset + image);
        continue;
      }
      if (most == limit)
        throw LimitError{
            "the group is infinite or too large: the orbit of a vector exceeds the limit of " +
            std::to_string(limit)};
      if constexpr (Reducible<F>) {
        if (!infinite) infinite.emplace(k, generators);
        infinite->search(n <= 32 ? 4 * generators.size() : 1, run);
      }
      if (most > 20'000) break;
    }
  }
  data->size = points.rows();
  for (Indices& list : images) data->generators.emplace_back(std::move(list));
  data->order = data->chain(run).order();
  MatrixOver<F> inverse_basis = *inverse(k, copy_of(view(points).select(data->witnesses)), run);
  return {k, std::move(generators), std::move(points), std::move(inverse_basis),
          PermutationGroup{data}};
}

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

  /// The library's own access to the action on vectors.
  friend const detail::MatrixGroupData<F>& group_data(const MatrixGroup& group) {
    return *group.data_;
  }

 private:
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

/// The same group, if all its matrices are permutation matrices.
template <Field F>
std::optional<PermutationGroup> as_permutations(const F& k, std::size_t n,
                                                const std::vector<MatrixOver<F>>& matrices,
                                                const Run& run) {
  std::vector<Permutation> generators;
  const Element<F> one = k.from_int(1);
  for (const MatrixOver<F>& m : matrices) {
    if (m.rows() != n || m.cols() != n) return {};
    Indices images;
    std::vector<char> seen(n);
    for (std::size_t i = 0; i < n; ++i)
      for (std::uint32_t j = 0; j < n; ++j) {
        if (is_zero(k, m(i, j))) continue;
        if (m(i, j) != one || images.size() != i || seen[j]++ != 0) return {};
        images.push_back(j);
      }
    if (images.size() != n) return {};
    generators.emplace_back(std::move(images));
  }
  return PermutationGroup{n, std::move(generators), run};
}

/// The finest partition of the variables along which all matrices are block diagonal.
template <Field F>
std::vector<Indices> variable_blocks(const F& k, std::size_t n,
                                     const std::vector<MatrixOver<F>>& matrices) {
  Indices label = iota(n);
  for (const MatrixOver<F>& m : matrices)
    for (std::size_t i = 0; i < n; ++i)
      for (std::size_t j = 0; j < n; ++j)
        if (const std::uint32_t a = label[i], b = label[j]; a != b && !is_zero(k, m(i, j)))
          std::replace(label.begin(), label.end(), std::max(a, b), std::min(a, b));
  std::vector<Indices> blocks(n);
  for (std::uint32_t i = 0; i < n; ++i) blocks[label[i]].push_back(i);
  std::erase_if(blocks, [](const Indices& block) { return block.empty(); });
  return blocks;
}

/// The group modulo a prime, with the same chain; nothing if the prime does not suit it.
template <Reducible F, ResidueField Target>
std::optional<MatrixGroup<Target>> reduce_group(const MatrixGroup<F>& group, const Target& target) {
  const auto reduce = reduction(group.field(), target);
  if (!reduce || group.order() % target.characteristic() == 0) return {};
  const MatrixGroupData<F>& data = group_data(group);
  auto points = reduce_matrix(*reduce, data.points);
  auto inverse_basis = reduce_matrix(*reduce, data.inverse_basis);
  if (!points || !inverse_basis) return {};
  std::vector<MatrixOver<Target>>
      generators;  // integral, since the points and the basis' inverse are
  for (const MatrixOver<F>& g : data.generators) generators.push_back(*reduce_matrix(*reduce, g));
  return MatrixGroup<Target>{
      {target, std::move(generators), std::move(*points), std::move(*inverse_basis), data.action}};
}

}  // namespace detail
}  // namespace invar

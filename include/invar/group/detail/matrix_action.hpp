#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/field/detail/compiled.hpp>
#include <invar/group/detail/finiteness.hpp>
#include <invar/group/detail/orbit_lift.hpp>
#include <invar/group/detail/patterns.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/linear/echelon.hpp>

// From matrices to the permutations that they make of some vectors.
namespace invar::detail {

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
    for (const Element<F>& entry : g.entries()) check_element(k, entry);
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

/// Adds an orbit to a span that the group keeps, and returns the points that enlarge it. Only the
/// images of those can do so in turn.
template <Field F>
Indices spanning_points(Echelon<F>& span, const VectorOrbit<F>& orbit, const Run& run) {
  Indices kept;
  for (std::set<std::uint32_t> next{0}; !next.empty(); next.erase(next.begin())) {
    const std::uint32_t i = *next.begin();
    if (!span.add_row(orbit.points.row(i), run)) continue;
    kept.push_back(i);
    for (const Indices& images : orbit.images)
      if (images[i] > i) next.insert(images[i]);
  }
  return kept;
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
  const bool lifts = is_liftable(k) && !as_scaled_permutations(k, generators);
  const auto data = std::make_shared<GroupData>();
  MatrixOver<F> points(0, n);
  std::vector<Indices> images(generators.size());
  Echelon<F> span{k, n};
  std::optional<InfiniteOrderSearch> infinite;
  for (std::size_t most = 2 * n + 16; span.rank() < n; most = std::min(4 * most, limit)) {
    for (std::size_t s = 0; s < seeds.rows() && span.rank() < n; ++s) {
      if (span.contains(seeds.row(s))) continue;
      if (std::optional<VectorOrbit<F>> orbit =
              vector_orbit(k, lifts, generators, seeds.row(s), most, run)) {
        const auto offset = static_cast<std::uint32_t>(points.rows());
        for (const std::uint32_t i : spanning_points(span, *orbit, run))
          data->witnesses.push_back(offset + i);
        for (std::size_t i = 0; i < orbit->points.rows() && offset != 0; ++i)
          points.append_row(orbit->points.row(i));
        if (offset == 0) points = std::move(orbit->points);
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

INVAR_ENGINE(analyse_matrices);

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/group/detail/orbit_search.hpp>
#include <invar/linear/detail/lift.hpp>

// Exact orbits over Q and number fields, from their images modulo primes.
namespace invar::detail {

/// The orbit with these images, under a map to a prime field. @throws BadPrime
template <Field F>
MatrixOver<WorkField<F>> orbit_residues(const ResidueMap<F>& map,
                                        const std::vector<MatrixOver<F>>& generators,
                                        std::span<const Element<F>> start,
                                        const std::vector<Indices>& images) {
  return replayed_points(map.field, residues(map, generators), images,
                         images.empty() ? 1 : images[0].size(), start.size(),
                         [&](std::size_t /*first*/, std::span<Element<WorkField<F>>> row) {
                           std::transform(start.begin(), start.end(), row.begin(), map);
                         });
}

/// Whether the generators move the points as the images say, up to a factor on each cell.
inline bool has_images(const PrimeField<>& k, const std::vector<Matrix<std::uint64_t>>& generators,
                       const Matrix<std::uint64_t>& points, const std::vector<Indices>& images,
                       const std::vector<Indices>& cells) {
  std::vector<std::uint64_t> a(points.cols());
  for (std::size_t g = 0; g < generators.size(); ++g) {
    const RowMover<PrimeField<>> move{k, generators[g]};
    for (std::size_t i = 0; i < points.rows(); ++i) {
      move(points.row(i), a);
      const std::span<const std::uint64_t> b = points.row(images[g][i]);
      if (std::equal(a.begin(), a.end(), b.begin())) continue;
      if (cells.empty()) return false;
      for (const Indices& cell : cells) {
        const auto lead =
            std::find_if(cell.begin(), cell.end(), [&](std::uint32_t j) { return b[j] != 0; });
        for (const std::uint32_t j : cell)
          if (lead == cell.end() ? a[j] != 0 : k.mul(a[j], b[*lead]) != k.mul(a[*lead], b[j]))
            return false;
      }
    }
  }
  return true;
}

/// The exact points of an orbit that was found modulo a prime; nothing if that prime misled. Every
/// prime checks all steps, and they are enough to make the equations exact. The factor by which
/// a product of powers may then still differ is a root of unity that is 1 modulo the first prime.
template <Reducible F>
std::optional<MatrixOver<F>> lifted_points(const F& k, const std::vector<MatrixOver<F>>& generators,
                                           std::span<const Element<F>> start,
                                           const std::vector<Indices>& images,
                                           const std::vector<Indices>& cells, const Run& run) {
  bool misled = false;
  const auto image = [&](const ResidueMap<F>& map) {
    const Matrix<std::uint64_t> points = orbit_residues(map, generators, start, images);
    misled = misled || !has_images(map.field, residues(map, generators), points, images, cells);
    return std::vector<std::uint64_t>(points.entries().begin(), points.entries().end());
  };
  const Heights heights{k};
  Integer step = 0;  // bounds what a generator, without its denominator, does to a norm
  for (const MatrixOver<F>& g : generators) {
    const Integer below = common_denominator(g.entries());
    step = std::max(step, below + heights.total(g.entries(), below));
  }
  for (Lift<F> lift{k, lifting_primes(k), image, run};;) {
    lift.grow();
    if (misled) return {};
    std::optional<std::vector<Element<F>>> entries = lift.fractions(16);
    if (!entries || !std::equal(start.begin(), start.end(), entries->begin())) continue;
    const Integer below = common_denominator(*entries);
    Integer largest = 1;
    for (const Element<F>& a : *entries)
      largest = std::max(largest, heights.norm(coordinates_of(a), below));
    if (lift.modulus() <= heights.modulus_for(step * largest * (cells.empty() ? 1 : largest)))
      continue;
    MatrixOver<F> points(entries->size() / start.size(), start.size());
    std::swap_ranges(entries->begin(), entries->end(), points.entries().begin());
    return points;
  }
}

/// Nothing if the orbit has more than `most` points. `lifts` is is_liftable(k).
template <Field F>
std::optional<VectorOrbit<F>> vector_orbit(const F& k, bool lifts,
                                           const std::vector<MatrixOver<F>>& generators,
                                           std::span<const Element<F>> start, std::size_t most,
                                           const Run& run, const PowerShape& shape = {}) {
  if constexpr (Reducible<F>) {
    for (Primes primes = lifting_primes(k); lifts;) {
      const std::optional<ResidueMap<F>> map = residue_map(k, primes.next());
      if (!map) continue;
      std::optional<VectorOrbit<PrimeField<>>> found;
      try {
        std::vector<std::uint64_t> first(start.size());
        std::transform(start.begin(), start.end(), first.begin(), *map);
        found = plain_orbit<PrimeField<>>(map->field, residues(*map, generators), first, most, run,
                                          shape);
      } catch (const BadPrime&) {
        continue;
      }
      if (!found) return {};
      if (auto points = lifted_points(k, generators, start, found->images, shape.cells, run))
        return VectorOrbit<F>{std::move(*points), std::move(found->images)};
    }
  }
  return plain_orbit(k, generators, start, most, run, shape);
}

}  // namespace invar::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/recipes.hpp>

// Equivariants over a polynomial ring, by their values at one point.
namespace invar::detail {

/// The value at x of the sum over the orbit of a product that is linear in the z, which are the
/// variables after the x. Nothing if the orbit is too long. @throws BadPrime
template <Reducible F>
std::optional<std::vector<std::uint64_t>> equivariant_value(const ResidueMap<F>& map,
                                                            const MatrixGroup<F>& joint,
                                                            const GeneratorRecipe& recipe,
                                                            const std::vector<std::uint64_t>& x,
                                                            const Run& run) {
  const PrimeField<>& k = map.field;
  const std::size_t all = joint.variable_count();
  const ShapedProduct<F> product =
      shaped(joint.field(), all, joint.generators(), product_of(joint, recipe)).value();
  std::vector<std::uint64_t> start;
  for (const Element<F>& c : product.start) start.push_back(map(c));
  const auto orbit = plain_orbit<PrimeField<>>(k, residues(map, product.generators), start,
                                               limits::orbit / 4, run, product.shape);
  if (!orbit) return {};
  std::vector<std::uint64_t> value(all - x.size());
  for (std::size_t u = 0; u < orbit->points.rows(); ++u) {
    const std::span<const std::uint64_t> row = orbit->points.row(u);
    std::uint64_t factor = 1;
    for (std::size_t c = 0; product.shape.cells[c][0] < x.size(); ++c) {
      std::uint64_t form = 0;
      for (const std::uint32_t i : product.shape.cells[c]) form = k.add(form, k.mul(row[i], x[i]));
      factor = k.mul(factor, power(k, form, row[all + c]));
    }
    RowOps{k}.add_multiple(value.data(), factor, &row[x.size()], value.size());
  }
  return value;
}

/// Where the invariants are a polynomial ring, the equivariants are a free module, and
/// its series gives the number of generators in each degree. So many equivariants whose values at
/// one point are independent span a free module with that series, which is therefore all.
/// Nothing if the search fails. `length` is the number of the z.
template <Reducible F>
std::optional<std::vector<GeneratorRecipe>> free_equivariants(const MatrixGroup<F>& joint,
                                                              std::size_t length,
                                                              const std::vector<Integer>& counts,
                                                              const Run& run) {
  const std::size_t n = joint.variable_count() - length;
  const std::vector<Indices> blocks{iota(n), iota(length, n)};
  const CellAction action =
      CellAction::of(variable_cells(joint.field(), n + length, joint.generators()), run);
  const auto search = [&](const ResidueMap<F>& map) -> std::optional<std::vector<GeneratorRecipe>> {
    Random random{run.seed, 5};
    std::vector<std::uint64_t> x(n);
    for (std::uint64_t& c : x) c = random_element(map.field, random);
    Echelon<PrimeField<>> span{map.field, length};
    std::vector<GeneratorRecipe> recipes;
    for (std::size_t d = 0; d < counts.size(); ++d) {
      const auto count = counts[d].template convert_to<std::size_t>();
      if (count == 0) continue;
      ProductStream stream{blocks, action, {static_cast<std::uint16_t>(d), 1}, count, run};
      for (std::size_t found = 0, attempts = 0; found < count; ++attempts) {
        GeneratorRecipe recipe = stream.next();
        const auto value = equivariant_value(map, joint, recipe, x, run);
        if (!value || attempts > 500) return {};
        if (!span.add_row(*value, run)) continue;
        recipes.push_back(std::move(recipe));
        ++found;
      }
      run.report({"equivariants", d, recipes.size()});
    }
    return recipes;
  };
  if (counts.size() > UINT16_MAX) return {};
  return with_good_prime(joint.field(), joint.order(), run, search, lifting_bound);
}

}  // namespace invar::detail

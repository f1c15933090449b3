#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/field/detail/primes.hpp>
#include <invar/group/crystal/detail/mulliken.hpp>
#include <invar/group/crystal/detail/space_irreps.hpp>

// What a named group is, and its irreps.
namespace invar::detail {

/// A point of the Brillouin zone with the usual labels of its real irreps, in the order of
/// space_table.
struct LabelledPoint {
  std::string name;
  WaveVector k;
  std::vector<std::string> labels;  ///< Empty where one is not known.
};

struct SymmetryData {
  enum class Kind {
    abstract,
    point,    ///< In Cartesian axes.
    lattice,  ///< In the axes of a lattice.
    limit,    ///< The rotations about z, or with `sphere` all, and the generators.
  };

  std::string name;
  std::vector<ExactMatrix> generators;
  Kind kind = Kind::abstract;
  std::string axes = {};
  std::vector<bool> reversing = {};  ///< Which generators reverse time, if any may.
  bool sphere = false;

  // Of a space group, whose generators are the rotations of those of the cosets.
  std::shared_ptr<const Cosets> cosets = {};
  std::optional<ExactMatrix> cartesian = {};
  std::vector<WaveVector> wave_vectors = {};
  std::vector<LabelledPoint> points = {};
};

/// The elements of a finite group of matrices, told apart modulo a prime.
inline GroupTable table_of(const std::vector<ExactMatrix>& generators,
                           const std::vector<bool>& reversing, const Run& run) {
  std::uint64_t conductor = 1;
  for (const Cyclotomic& z : irrational_entries(generators))
    conductor = std::lcm(conductor, z.conductor());
  const PrimeField<> k{previous_prime(std::uint64_t{1} << 40, 4 * conductor)};
  const std::vector<MatrixOver<PrimeField<>>> images = matrices_in(k, generators);
  const std::size_t n = generators[0].rows();
  GroupTable::Key identity(n * n + 1);
  for (std::size_t i = 0; i < n; ++i) identity[i * n + i] = 1;
  return {identity, generators.size(),
          [&](const GroupTable::Key& a, std::size_t g) {
            GroupTable::Key product(a.size());
            for (std::size_t i = 0; i < n * n; ++i)
              for (std::size_t j = 0; a[i] != 0 && j < n; ++j)
                product[i - i % n + j] =
                    k.add(product[i - i % n + j], k.mul(a[i], images[g](i % n, j)));
            product.back() =
                a.back() ^ static_cast<std::uint64_t>(!reversing.empty() && reversing[g]);
            return product;
          },
          run};
}

inline CharacterTable finite_table(const SymmetryData& group, bool real, const Run& run) {
  const auto characters =
      std::make_shared<const Irreducibles>(table_of(group.generators, group.reversing, run), run);
  if (group.kind == SymmetryData::Kind::abstract) return numbered_table(characters, real);
  const GroupTable& table = characters->group;
  const auto elements = std::make_shared<std::vector<ExactMatrix>>(1, exact_identity(3));
  for (std::uint32_t a = 1; a < table.order(); ++a)
    elements->push_back(
        times((*elements)[table.parent(a).first], group.generators[table.parent(a).second]));
  CharacterTable result =
      numbered_table(characters, real, [elements](std::uint32_t a) { return (*elements)[a]; });
  if (group.kind == SymmetryData::Kind::lattice) return result;
  std::vector<Motion> motions;
  for (std::uint32_t a = 0; a < table.order(); ++a)
    motions.emplace_back((*elements)[a], table.key(a).back() != 0);
  const Mulliken names{table, std::move(motions)};
  names.name_columns(result);
  names.name_irreps(result);
  return result;
}

/// A wave vector in the star of a labelled point is replaced by that. `number` counts the irreps.
inline CharacterTable labelled_table(const SymmetryData& group, const WaveVector& k,
                                     std::size_t& number, const Run& run) {
  const auto point =
      std::find_if(group.points.begin(), group.points.end(),
                   [&](const LabelledPoint& p) { return group.cosets->in_one_star(k, p.k); });
  CharacterTable table =
      space_table(group.cosets, point == group.points.end() ? k : point->k, group.cartesian, run);
  const bool labelled = point != group.points.end() && point->labels.size() == table.irreps.size();
  for (std::size_t i = 0; i < table.irreps.size(); ++i) {
    ++number;
    table.irreps[i].label =
        labelled && !point->labels[i].empty() ? point->labels[i] : std::to_string(number);
  }
  return table;
}

}  // namespace invar::detail

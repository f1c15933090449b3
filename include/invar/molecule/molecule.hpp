#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/named.hpp>
#include <invar/molecule/distances.hpp>

// A molecule, its distances and the group that permutes them.
namespace invar {

/// The order of the distances: r12, r13, ..., r1n, r23, ... or r12, r13, r23, r14, ...
enum class BondOrder { row, column };

/// Atoms, and the permutations among like ones that leave the energy unchanged.
class Molecule {
 public:
  /// All atoms with the same symbol exchange.
  /// @throws InputError for fewer than 2 atoms, or more than limits::atoms.
  explicit Molecule(std::vector<std::string> atoms)
      : atoms_{checked(std::move(atoms))}, group_{atoms_.size(), all_exchanges(atoms_)} {}
  /// Only the group that these permutations generate. Shorter ones fix the other atoms.
  /// @throws InputError also if one takes an atom to an unlike one.
  Molecule(std::vector<std::string> atoms, std::vector<Permutation> exchanges, const Run& run = {})
      : atoms_{checked(std::move(atoms))},
        group_{atoms_.size(), among_like(atoms_, std::move(exchanges)), run} {}

  /// The symbol of each.
  [[nodiscard]] const std::vector<std::string>& atoms() const { return atoms_; }
  /// The group on the atoms.
  [[nodiscard]] const PermutationGroup& group() const { return group_; }

  /// Each symbol with its count, in the order of first appearance, as "C2H6O".
  [[nodiscard]] std::string formula() const {
    std::string text;
    for (auto atom = atoms_.begin(); atom != atoms_.end(); ++atom)
      if (const auto count = std::count(atom, atoms_.end(), *atom);
          std::find(atoms_.begin(), atom, *atom) == atom)
        text += *atom + (count == 1 ? "" : std::to_string(count));
    return text;
  }

  /// The pair of atoms of each variable.
  [[nodiscard]] std::vector<Bond> bonds(BondOrder order = BondOrder::row) const {
    std::vector<Bond> all;
    for (std::uint32_t j = 1; j < atoms_.size(); ++j)
      for (std::uint32_t i = 0; i < j; ++i) all.push_back({i, j});
    if (order == BondOrder::row) std::sort(all.begin(), all.end());
    return all;
  }

  /// The group on the distances, whose invariants are the permutationally invariant polynomials.
  [[nodiscard]] PermutationGroup distance_group(BondOrder order = BondOrder::row) const {
    if (order == BondOrder::row || atoms_.size() == 2) return pairs(group_);
    const std::vector<Bond> list = bonds(order);
    return detail::faithful_image(group_, list.size(), [list](const Permutation& g) {
      detail::Indices images;
      for (const Bond& bond : list) {
        const std::uint32_t high = std::max(g[bond[0]], g[bond[1]]);
        images.push_back(high * (high - 1) / 2 + std::min(g[bond[0]], g[bond[1]]));
      }
      return Permutation{std::move(images)};
    });
  }

  /// The same molecule with its species by falling count, ties alphabetically, as PES-Learn has it.
  [[nodiscard]] Molecule sorted_by_count() const {
    detail::Indices old = detail::iota(atoms_.size());
    const auto key = [&](std::uint32_t i) {
      return std::pair{-std::count(atoms_.begin(), atoms_.end(), atoms_[i]), atoms_[i]};
    };
    std::stable_sort(old.begin(), old.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return key(a) < key(b); });
    std::vector<std::string> atoms;
    for (const std::uint32_t i : old) atoms.push_back(atoms_[i]);
    const Permutation to_old{old};
    std::vector<Permutation> exchanges;
    for (const Permutation& g : group_.generators())
      exchanges.push_back(to_old * g * to_old.inverse());
    return {std::move(atoms), std::move(exchanges)};
  }

 private:
  static std::vector<std::string> checked(std::vector<std::string> atoms) {
    if (atoms.size() < 2) throw InputError{"a molecule needs at least 2 atoms to have a distance"};
    detail::check_limit("the number of atoms", atoms.size(), limits::atoms);
    return atoms;
  }

  static std::vector<Permutation> all_exchanges(const std::vector<std::string>& atoms) {
    std::map<std::string, detail::Indices> species;
    for (std::uint32_t i = 0; i < atoms.size(); ++i) species[atoms[i]].push_back(i);
    std::vector<detail::Indices> cycles;
    for (const auto& [symbol, places] : species) {
      if (places.size() > 2) cycles.push_back(places);
      if (places.size() > 1) cycles.push_back({places[0], places[1]});
    }
    std::sort(cycles.begin(), cycles.end());  // so that the symbols do not affect the results
    std::vector<Permutation> generators;
    for (const detail::Indices& cycle : cycles)
      generators.push_back(Permutation::from_cycles(atoms.size(), {cycle}));
    return generators;
  }

  static std::vector<Permutation> among_like(const std::vector<std::string>& atoms,
                                             std::vector<Permutation> exchanges) {
    const auto show = [&](std::size_t i) { return std::to_string(i + 1) + " (" + atoms[i] + ")"; };
    for (Permutation& g : exchanges) {
      if (g.size() > atoms.size())
        throw InputError{"a permutation has " + std::to_string(g.size()) +
                         " points, but the molecule has " + std::to_string(atoms.size()) +
                         " atoms"};
      for (std::size_t i = 0; i < g.size(); ++i)
        if (atoms[i] != atoms[g[i]])
          throw InputError{g.to_string() + " takes atom " + show(i) + " to the unlike atom " +
                           show(g[i])};
      g = g.extended(atoms.size());
    }
    return exchanges;
  }

  std::vector<std::string> atoms_;
  PermutationGroup group_;
};

}  // namespace invar

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/core/detail/nearest.hpp>
#include <invar/group/crystal/detail/point_symbols.hpp>
#include <invar/group/symmetry.hpp>

// Point groups, magnetic ones and Curie's limit groups.
namespace invar {

/// Schoenflies' families with a main axis of order n: Cn, Cnv, Cnh, Sn, Dn, Dnd and Dnh.
enum class Axial { C, Cv, Ch, S, D, Dd, Dh };
enum class Polyhedral { T, Th, Td, O, Oh, I, Ih };

/// The Hermann-Mauguin symbols of the 32 crystal classes.
[[nodiscard]] inline std::vector<std::string> crystal_classes() {
  return detail::words_of(
      "1 -1 2 m 2/m 222 mm2 mmm 4 -4 4/m 422 4mm -42m 4/mmm 3 -3 32 3m -3m 6 -6 6/m 622 6mm -6m2 "
      "6/mmm 23 m-3 432 -43m m-3m");
}

/// Those of the 122 magnetic classes: the crystal classes, the grey ones, and the black and white
/// ones.
[[nodiscard]] inline std::vector<std::string> magnetic_classes() {
  std::vector<std::string> symbols = crystal_classes();
  for (const std::string& symbol : crystal_classes()) symbols.push_back(symbol + "1'");
  for (std::string& symbol :
       detail::words_of("-1' 2' m' 2'/m 2/m' 2'/m' 2'2'2 m'm2' m'm'2 m'mm m'm'm m'm'm' 4' -4' 4'/m "
                        "4/m' 4'/m' 4'22' 42'2' 4'm'm 4m'm' "
                        "-4'2'm -4'2m' -42'm' 4/m'mm 4'/mm'm 4'/m'm'm 4/mm'm' 4/m'm'm' -3' 32' 3m' "
                        "-3'm -3'm' -3m' 6' -6' 6'/m 6/m' 6'/m' "
                        "6'22' 62'2' 6'mm' 6m'm' -6'm'2 -6'm2' -6m'2' 6/m'mm 6'/mmm' 6'/m'mm' "
                        "6/mm'm' 6/m'm'm' m'-3' 4'32' -4'3m' m'-3'm "
                        "m-3m' m'-3'm'"))
    symbols.push_back(std::move(symbol));
  return symbols;
}

/// By its symbol of Hermann and Mauguin, in which a prime reverses time, or that of Schoenflies.
/// axes() tells its orientation. @throws InputError, with the nearest symbols, if there is none.
[[nodiscard]] inline Symmetry point_group(std::string_view symbol) {
  const std::string plain = detail::plain_symbol(symbol);
  if (std::optional<detail::SymmetryData> group = detail::point_symbol(plain))
    return Symmetry{std::move(*group)};
  std::vector<std::string> known =
      plain.find('\'') == std::string::npos ? crystal_classes() : magnetic_classes();
  for (std::string& name : detail::words_of("Cs Ci C2v C3v C4v C6v C2h C4h D2d D3d D2h D3h D4h D6h "
                                            "S4 T Th Td O Oh I Ih Cinfv Dinfh K Kh"))
    known.push_back(std::move(name));
  throw InputError{"there is no point group " + plain.substr(0, 40) + "; the nearest are " +
                   detail::nearest_names(plain, known)};
}

/// n is 0 for the limit group of the family.
[[nodiscard]] inline Symmetry point_group(Axial family, std::size_t n) {
  const std::string name =
      detail::words_of("C Cv Ch S D Dd Dh").at(static_cast<std::size_t>(family));
  return point_group(name[0] + (n == 0 ? "inf" : std::to_string(n)) + name.substr(1));
}

[[nodiscard]] inline Symmetry point_group(Polyhedral group) {
  return point_group(detail::words_of("T Th Td O Oh I Ih").at(static_cast<std::size_t>(group)));
}

/// The point group of some operations, in the axes of their lattice; the translations drop out.
/// @throws InputError unless it is finite.
[[nodiscard]] inline Symmetry point_group(const std::vector<SymmetryOperation>& operations) {
  if (operations.empty()) throw InputError{"a point group needs an operation"};
  detail::SymmetryData group{
      "xyz operations", {}, detail::SymmetryData::Kind::lattice, "those of the lattice"};
  std::vector<SymmetryOperation> rotations;
  for (const SymmetryOperation& g : operations) {
    group.generators.push_back(detail::rotation_matrix(g));
    group.reversing.push_back(g.reverses_time);
    rotations.push_back({g.rotation});
  }
  static_cast<void>(detail::Cosets{rotations});
  return Symmetry{std::move(group)};
}

}  // namespace invar

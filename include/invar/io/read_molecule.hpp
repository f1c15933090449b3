#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/read/molecule_syntax.hpp>
#include <invar/io/detail/read/xyz_syntax.hpp>
#include <invar/molecule/basis.hpp>
#include <invar/molecule/molecule.hpp>

// Molecules from text.
namespace invar {

/// Reads a type (A3B2), a formula (C2H5OH, H3O+, (H2O)2), a partition (4 1) or an XYZ file. An XYZ
/// file keeps its order. Otherwise like atoms are adjacent, in the order of first appearance.
/// @throws InputError, which shows the place if there is one.
[[nodiscard]] inline Molecule parse_molecule(std::string_view text) {
  const detail::Source file{text};
  if (detail::XyzReader xyz{file}; xyz.recognised()) return Molecule{xyz.atoms()};
  const detail::Source source{detail::plain_formula(std::string{file.text()})};
  detail::Lexer in{source};
  const bool partition = (in.at_any("([") ? in.ahead() : in).peek().kind == detail::Token::number;
  const detail::PlacedSymbols symbols =
      partition ? detail::read_partition(in) : detail::read_formula(in);
  in.expect_end();
  const auto has = [&](const std::string& symbol) {
    return std::any_of(symbols.begin(), symbols.end(),
                       [&](const auto& entry) { return entry.first == symbol; });
  };
  const bool type = has("A") || has("X");
  std::vector<std::string> atoms;
  for (const auto& [symbol, offset] : symbols) {
    if (!partition && !(type && symbol.size() == 1) && !detail::is_element(symbol))
      source.fail(offset, "there is no element " + symbol +
                              "; symbols are spelt as in HCl, and a type starts with A, as A3B2");
    const auto last = std::find(atoms.rbegin(), atoms.rend(), symbol);
    atoms.insert(last == atoms.rend() ? atoms.end() : last.base(), symbol);
  }
  return Molecule{std::move(atoms)};
}

/// Reads lists of atoms, counted from 1, as "1,2,5; 3,4,6", "1-3 / 4-6" or "(1 2 3)(4 5 6)".
/// @throws InputError unless each of the atoms is in exactly one.
[[nodiscard]] inline Fragments parse_fragments(std::size_t atoms, std::string_view text) {
  const detail::Source source{text};
  Fragments fragments(1);
  std::size_t listed = 0;
  for (detail::Lexer in{source}; !in.at_end();) {
    const bool ends = in.at_any(";/|()[]{}");
    if ((ends || in.peek().line_breaks > 0) && !fragments.back().empty()) fragments.emplace_back();
    if (ends || in.at(',')) {
      in.next();
      continue;
    }
    const std::size_t offset = in.peek().offset;
    const std::uint64_t first = in.natural("an atom", atoms);
    const std::uint64_t last = in.accept('-') ? in.natural("an atom", atoms) : first;
    if (first == 0 || last < first) in.fail(offset, "atoms count from 1, and ranges run upwards");
    for (std::uint64_t atom = first; atom <= last; ++atom)
      fragments.back().push_back(static_cast<std::uint32_t>(atom - 1));
    listed += last - first + 1;
    if (listed > 2 * atoms) break;  // enough to name an atom that is there twice
  }
  if (fragments.back().empty()) fragments.pop_back();
  detail::fragment_of_atoms(fragments, atoms);
  return fragments;
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/invariant/basis.hpp>
#include <invar/molecule/distances.hpp>

// Invariant polynomials in the distances of a molecule.
namespace invar {

/// The atoms, counted from 0, of each part into which a molecule can fall.
using Fragments = std::vector<std::vector<std::uint32_t>>;

namespace detail {

/// For each atom, its fragment. @throws InputError unless each atom is in exactly one.
inline Indices fragment_of_atoms(const Fragments& fragments, std::size_t atoms) {
  if (fragments.size() < 2) throw InputError{"there must be at least 2 fragments"};
  std::vector<std::size_t> times(atoms);
  for (const Indices& fragment : fragments) {
    if (fragment.empty()) throw InputError{"a fragment has no atom"};
    for (const std::size_t atom : fragment) {
      if (atom >= atoms)
        throw InputError{"a fragment has atom " + std::to_string(atom + 1) +
                         ", but the molecule has " + std::to_string(atoms) + " atoms"};
      ++times[atom];
    }
  }
  for (std::size_t atom = 0; atom < atoms; ++atom)
    if (times[atom] != 1)
      throw InputError{"atom " + std::to_string(atom + 1) +
                       (times[atom] == 0 ? " is in no fragment" : " is listed more than once")};
  return part_index(fragments);
}

inline bool links_all(Exponents monomial, const std::vector<Bond>& bonds,
                      const Indices& fragment_of, std::size_t fragments) {
  Indices component = iota(fragments);
  for (std::size_t j = 0; j < bonds.size(); ++j) {
    if (monomial[j] == 0) continue;
    const std::uint32_t from = component[fragment_of[bonds[j][0]]];
    const std::uint32_t to = component[fragment_of[bonds[j][1]]];
    std::replace(component.begin(), component.end(), from, to);
    if (from != to) --fragments;
  }
  return fragments == 1;
}

}  // namespace detail

/// All orbit sums of monomials up to a degree, the constant included: a basis for a linear fit.
/// They come in the order of MSA (Xie and Bowman, 2010): by degree, then those with more variables
/// in a term first, then by their lexicographically largest monomials.
/// @throws Stopped if they do not fit in memory.
template <Ring R>
[[nodiscard]] Polynomials<R> linear_basis(const R& ring, const PermutationGroup& group,
                                          Exponent max_degree, const Run& run = {}) {
  detail::check_limit("the degree", max_degree, limits::degree);
  const std::size_t n = ring.variable_count();
  run.reserve(detail::monomial_count(n + 1, max_degree) *
                  static_cast<double>(sizeof(Term<R>) + 8 * n + 100),
              "choose a lower degree cap");
  Polynomials<R> basis;
  for (Exponent degree = 0; degree <= max_degree; ++degree) {
    Polynomials<R> sums = invariant_basis(ring, group, degree, run);
    std::vector<std::tuple<std::ptrdiff_t, std::vector<Exponent>, std::size_t>> keys;
    for (std::size_t i = 0; i < sums.size(); ++i) {
      run.check();
      std::vector<Exponent> largest;
      for (const Term<R>& term : sums[i].terms())
        if (const auto& m = term.monomial;
            std::lexicographical_compare(largest.begin(), largest.end(), m.begin(), m.end()))
          largest.assign(m.begin(), m.end());
      const std::ptrdiff_t absent = std::count(largest.begin(), largest.end(), 0);
      keys.emplace_back(absent, std::move(largest), i);
    }
    std::sort(keys.begin(), keys.end());
    for (const auto& key : keys) basis.push_back(std::move(sums[std::get<2>(key)]));
    run.report({"basis", degree, basis.size()});
  }
  return basis;
}

/// The polynomials whose every term links all fragments by its bonds. In variables that decay with
/// distance they vanish whenever the fragments part, in whichever way.
/// @throws InputError unless each atom is in one fragment, and each variable has one bond.
template <Ring R>
[[nodiscard]] Polynomials<R> purified(Polynomials<R> basis, const std::vector<Bond>& bonds,
                                      const Fragments& fragments, const Run& run = {}) {
  std::size_t atoms = 0;
  for (const Bond& bond : bonds)
    atoms = std::max(atoms, std::size_t{std::max(bond[0], bond[1])} + 1);
  detail::check_limit("the number of atoms", atoms, limits::variables);
  const detail::Indices fragment_of = detail::fragment_of_atoms(fragments, atoms);
  std::erase_if(basis, [&](const Polynomial<R>& f) {
    run.check();
    detail::check_count(bonds.size(), f.ring().variable_count(), "bonds");
    return !std::all_of(f.terms().begin(), f.terms().end(), [&](const Term<R>& term) {
      return detail::links_all(term.monomial, bonds, fragment_of, fragments.size());
    });
  });
  return basis;
}

}  // namespace invar

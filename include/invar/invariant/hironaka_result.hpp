#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <invar/algebra/relations_result.hpp>
#include <invar/core/detail/text.hpp>
#include <invar/invariant/invariant.hpp>

// What this takes and returns, for every kind of group:
//   HironakaDecomposition<R> hironaka_decomposition(ring, group, const HironakaOptions<R>& = {},
//                                                   const Run& = {})
namespace invar {

enum class PrimaryMethod {
  kemper,      ///< The least product of degrees.
  dade,        ///< Products over orbits of linear forms.
  elementary,  ///< The elementary symmetric polynomials of each orbit of a permutation group.
  abelian,     ///< Powers of the eigenforms of an abelian group.
};

namespace detail {
inline constexpr std::array primary_method_names{"kemper", "dade", "elementary", "abelian"};
}  // namespace detail

[[nodiscard]] inline std::string to_string(PrimaryMethod method) {
  return detail::primary_method_names.at(static_cast<std::size_t>(method));
}

/// @throws InputError, with the list of names, if there is no such method.
[[nodiscard]] inline PrimaryMethod parse_primary_method(std::string_view name) {
  return detail::parse_method<PrimaryMethod>(detail::primary_method_names, name);
}

template <Ring R>
struct HironakaOptions {
  PrimaryMethod method = PrimaryMethod::kemper;
  /// Your own primary invariants, which are checked.
  std::optional<Polynomials<R>> primaries = {};
  /// Stop at the irreducible secondaries. The others can be far too many to list.
  bool irreducible_only = false;
};

/// A homogeneous system of parameters.
template <Ring R>
struct PrimaryInvariants {
  std::vector<Exponent> degrees = {};  ///< Ascending.
  Polynomials<R> invariants = {};
  /// Whether the search showed that no system has a smaller product of degrees.
  bool optimal = false;
};

template <Ring R>
struct SecondaryInvariants {
  std::vector<Exponent> degrees = {};  ///< Ascending.
  std::vector<Invariant<R>> invariants = {};
};

/// An invariant ring as a module over the polynomials in its primary invariants.
template <Ring R>
struct HironakaDecomposition {
  PrimaryInvariants<R> primary = {};
  /// Minimal generators of the module, 1 first. Empty under irreducible_only.
  SecondaryInvariants<R> secondary = {};
  /// The secondaries that are no products. With the primaries they generate the ring.
  SecondaryInvariants<R> irreducible = {};
  /// For each secondary, the positions of the irreducible ones whose product it is.
  std::vector<std::vector<std::size_t>> factors = {};
  /// Whether the module is free.
  bool cohen_macaulay = true;
  /// Minimal relations of the module: for each secondary a coefficient, in which y1, y2, ... stand
  /// for the primaries.
  std::vector<std::vector<Formula<R>>> syzygies = {};
  /// The Hilbert series, over the degrees of the primaries.
  RationalSeries series = {{1}, {}};
};

}  // namespace invar

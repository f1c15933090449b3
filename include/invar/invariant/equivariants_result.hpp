#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/algebra/relations_result.hpp>
#include <invar/group/any_action.hpp>
#include <invar/group/representation.hpp>
#include <invar/invariant/invariant.hpp>

// What this takes and returns, for every kind of group:
//   Equivariants<R> equivariants(ring, group, const EquivariantOptions<R>& = {}, const Run& = {})
namespace invar {

template <Ring R>
struct EquivariantOptions {
  /// The rho in F(M x) = rho(M) F(x). By default it is M. For a reductive group these are the
  /// images of its cyclic factors and then of its matrices, and the connected part acts trivially.
  std::optional<Representation<FieldOf<R>>> target = {};
  std::optional<Exponent> max_degree = {};
  /// Generate over the primary invariants, and not over the whole invariant ring. In the
  /// non-modular case that gives a free basis.
  bool over_primaries = false;
  /// Your own primary invariants for that, which are checked.
  std::optional<Polynomials<R>> primaries = {};
  /// Find the relations of the module too.
  bool relations = false;
  /// In place of `target`: the same group, acting on the values. So O3(1-) serves for O3(2+), and
  /// other weights for a torus.
  std::optional<Action<FieldOf<R>>> target_action = {};
  /// False gives `chains` in place of `equivariants`, if the method evaluation found them.
  bool expand = true;
};

/// Minimal generators of a module of equivariants.
template <Ring R>
struct Equivariants {
  std::vector<Exponent> degrees = {};  ///< Ascending, one for each generator.
  /// Each is the list of its components.
  std::vector<Polynomials<R>> equivariants = {};
  /// False if `max_degree` may have cut some off.
  bool complete = false;
  /// Under over_primaries the primaries, and else under `relations` the fundamental invariants.
  Polynomials<R> invariants = {};
  /// Minimal relations: for each equivariant a coefficient, in which y1, y2, ... stand for
  /// `invariants`. Those that follow from relations among the invariants are left out.
  std::vector<std::vector<Formula<R>>> relations = {};
  /// For an infinite group, the theorem behind `complete`.
  std::string proof = {};
  /// Each is the sum of the F[j] u[j], in the variables followed by the u. add_invariant makes an
  /// output of each component.
  std::vector<Invariant<DynamicRing<FieldOf<R>>>> chains = {};
  std::vector<std::string> forms = {};  ///< What the letters in the chains stand for.
};

}  // namespace invar

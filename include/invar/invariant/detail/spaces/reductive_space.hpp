#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/detail/spaces/invariant_space.hpp>
#include <invar/invariant/detail/spaces/targets.hpp>
#include <invar/invariant/detail/spaces/weight_coordinates.hpp>

// A reductive group in the user's coordinates.
namespace invar::detail {

/// The InvariantSpace of a reductive group. The header of each job defines its members.
template <AlgebraicField F>
class ReductiveSpace {
 public:
  using Plain = DynamicRing<F>;
  static constexpr bool is_finite = false;

  template <Ring R, LinearGroup<F> G>
  ReductiveSpace(const R& source, const G& group, const Run& limits)
      : weights{data_in(source, group, limits), false, limits},
        ring{weights.ring},
        shown{ring},
        run{limits} {}

  [[nodiscard]] std::vector<Permutation> symmetry() const { return {}; }

  [[nodiscard]] std::vector<Indices> blocks() const;
  RationalSeries hilbert_series(const MolienOptions<F>& options);
  /// Of the invariants, if it takes no more than a moment.
  [[nodiscard]] std::optional<RationalSeries> quick_series() const;
  /// Nothing if only the closed form gives them.
  std::optional<RationalSeries> first_terms(Exponent last, const MolienOptions<F>& options) const;
  std::size_t dimension(Exponent degree);

  [[nodiscard]] std::optional<std::string> mover(const Polynomial<Plain>& f) const;
  [[nodiscard]] Polynomials<Plain> echelon_basis(Exponent degree) const;
  FundamentalInvariants<Plain> search(const FundamentalOptions& options);
  /// @pre The generators that it has kept are chains.
  [[nodiscard]] const std::vector<Indices>& multidegrees() const { return found_.multidegrees; }

  HironakaDecomposition<Plain> decomposition(const HironakaOptions<Plain>& options);
  Equivariants<Plain> equivariants(const EquivariantOptions<Plain>& options,
                                   FundamentalMethod method);
  std::vector<Polynomials<Plain>> equivariant_basis(Exponent degree,
                                                    const EquivariantOptions<Plain>& options) const;
  std::optional<std::string> map_mover(const Polynomials<Plain>& map,
                                       const EquivariantOptions<Plain>& options) const;

  WeightSpace<F> weights;
  Plain ring;
  Plain shown;
  Run run;
  std::optional<FundamentalInvariants<Plain>> kept;

 private:
  /// The space that a series counts, and the variable of the series for each of the user's.
  [[nodiscard]] std::pair<WeightSpace<F>, Indices> counted(const MolienOptions<F>& options) const;
  /// The finished generators, in both coordinates. @throws Stopped
  GeneratedModule<F> algebra_for(FundamentalOptions options);

  Generators<F> found_;  // behind `kept`
  std::optional<RationalSeries> series_;
};

#ifdef INVAR_COMPILED
extern template class ReductiveSpace<Rationals>;
extern template class ReductiveSpace<NumberField>;
#endif

}  // namespace invar::detail

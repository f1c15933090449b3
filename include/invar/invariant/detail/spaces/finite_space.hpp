#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/field/detail/compiled.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/declarations.hpp>
#include <invar/invariant/fundamental_result.hpp>
#include <invar/invariant/hironaka_result.hpp>
#include <invar/series/detail/molien_sum.hpp>

// A finite group with its series and its invariants of each degree.
namespace invar::detail {

/// The closed form is, but not the first terms.
class SeriesOutOfReach : public LimitError {
 public:
  using LimitError::LimitError;
};

/// The first generator that moves f, if one does.
template <Ring R>
std::optional<std::string> finite_mover(const Polynomial<R>& f,
                                        const AnyFiniteGroup<FieldOf<R>>& group, const Run& run) {
  return std::visit(
      [&](const auto& g) -> std::optional<std::string> {
        for (std::size_t i = 0; i < g.generators().size(); ++i)
          if (!fixes<R>(g.generators()[i], {&f, 1}, run))
            return "generator " + std::to_string(i + 1) + " of the group";
        return {};
      },
      group);
}

/// @throws InputError if there is a mover.
inline void refuse_mover(const std::optional<std::string>& mover, const std::string& name,
                         const char* property = "invariant") {
  if (mover) throw InputError{name + " is not " + property + ": " + *mover + " moves it"};
}

/// The InvariantSpace of a finite group: the group in a ring of the library's choice, and what has
/// been found out about it.
template <Field F>
class FiniteSpace {
 public:
  using Plain = DynamicRing<F>;
  static constexpr bool is_finite = true;

  template <Ring R, FiniteGroup<F> G>
  FiniteSpace(const R& source, const G& given, const Run& limits)
      : ring{source.variable_count(), source.field()},
        shown{ring},
        group{own_group(source.field(), given, limits)},
        order{invar::order(group)},
        modular{is_modular(source.field(), order)},
        run{limits} {
    check_variables(variable_count(group), source.variable_count());
  }

  [[nodiscard]] const F& field() const { return ring.field(); }
  [[nodiscard]] std::size_t variables() const { return ring.variable_count(); }
  /// Null for other matrices.
  [[nodiscard]] const PermutationGroup* permutations() const { return std::get_if<0>(&group); }
  [[nodiscard]] std::vector<Permutation> symmetry() const {
    return permutations() != nullptr ? permutations()->generators() : std::vector<Permutation>{};
  }
  [[nodiscard]] bool is_monomial() const {
    return permutations() != nullptr ||
           as_scaled_permutations(field(), std::get<1>(group).generators());
  }
  [[nodiscard]] bool has_series() const { return !modular || permutations() != nullptr; }

  /// @pre has_series()
  const RationalSeries& series() {
    if (!series_) series_ = ring_series(field(), group, run);
    return *series_;
  }

  /// The short ones first, and with whole coefficients.
  const Polynomials<Plain>& basis(Exponent degree) {
    if (const auto at = bases_.find(degree); at != bases_.end()) return at->second;
    if (monomial_count(variables(), degree) > monomial_budget)
      throw SeriesOutOfReach{"the series needs the invariants of degree " + std::to_string(degree) +
                             ", or of higher ones"};
    Polynomials<Plain> list =
        permutations() != nullptr || modular || !series_
            ? invariant_basis(ring, group, degree, run)
            : basis_of(ring, std::get<1>(group), degree, run, 0, dimension(degree));
    for (Polynomial<Plain>& f : list) f = whole_multiple(ring, f, run);
    sort_by(list, [](const auto& f) { return f.size(); });
    return bases_.emplace(degree, std::move(list)).first->second;
  }

  /// The same, which it then keeps no longer.
  Polynomials<Plain> take_basis(Exponent degree) {
    basis(degree);
    return std::move(bases_.extract(degree).mapped());
  }

  /// Of the invariants of a degree; at most 2^62.
  std::size_t dimension(Exponent degree) {
    if (!has_series()) return basis(degree).size();
    if (degree >= dimensions_.size()) {
      dimensions_.clear();
      for (const Integer& c : series().coefficients(std::size_t{degree} * 3 / 2 + 16, run))
        dimensions_.push_back(as_dimension(c));
    }
    return dimensions_[degree];
  }

  [[nodiscard]] std::optional<std::string> mover(const Polynomial<Plain>& f) const {
    return finite_mover(f, group, run);
  }

  [[nodiscard]] std::vector<Indices> blocks() const { return blocks_of(field(), group); }

  [[nodiscard]] Polynomials<Plain> echelon_basis(Exponent degree) const;

  // The header of each job defines its member.
  FundamentalInvariants<Plain> search(const FundamentalOptions& options);
  RationalSeries hilbert_series(const MolienOptions<F>& options);
  /// Nothing if the closed form gives them more cheaply.
  std::optional<RationalSeries> first_terms(Exponent last, const MolienOptions<F>& options);
  HironakaDecomposition<Plain> decomposition(const HironakaOptions<Plain>& options);
  Equivariants<Plain> equivariants(const EquivariantOptions<Plain>& options,
                                   FundamentalMethod method);
  std::vector<Polynomials<Plain>> equivariant_basis(Exponent degree,
                                                    const EquivariantOptions<Plain>& options) const;
  std::optional<std::string> map_mover(const Polynomials<Plain>& map,
                                       const EquivariantOptions<Plain>& options) const;

  Plain ring;
  Plain shown;
  AnyFiniteGroup<F> group;
  Integer order;
  bool modular;
  Run run;
  std::optional<FundamentalInvariants<Plain>> kept;
  double monomial_budget = HUGE_VAL;  ///< For the basis of one degree.

 private:
  std::optional<RationalSeries> series_;
  std::map<Exponent, Polynomials<Plain>> bases_;
  std::vector<std::size_t> dimensions_;
};

template <Field F>
auto FiniteSpace<F>::echelon_basis(Exponent degree) const -> Polynomials<Plain> {
  return invariant_basis(shown, group, degree, run);
}

#ifdef INVAR_COMPILED
extern template class FiniteSpace<Rationals>;
extern template class FiniteSpace<PrimeField<>>;
extern template class FiniteSpace<GaloisField>;
extern template class FiniteSpace<NumberField>;
#endif

}  // namespace invar::detail

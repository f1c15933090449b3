#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/series/detail/molien_sum.hpp>

// A finite group with its series and its invariants of each degree.
namespace invar::detail {

/// @throws InputError with the first generator that moves f.
template <Ring R>
void check_invariant(const Polynomial<R>& f, const AnyFiniteGroup<FieldOf<R>>& group,
                     const std::string& name, const Run& run, const char* property = "invariant") {
  std::visit(
      [&](const auto& g) {
        for (std::size_t i = 0; i < g.generators().size(); ++i)
          if (!fixes<R>(g.generators()[i], {&f, 1}, run))
            throw InputError{name + " is not " + property + ": generator " + std::to_string(i + 1) +
                             " of the group moves it"};
      },
      group);
}

/// A finite group in a ring of the library's choice, and what has been found out about it.
template <Field F>
class FiniteSetting {
 public:
  using Plain = DynamicRing<F>;

  template <Ring R, FiniteGroup<F> G>
  FiniteSetting(const R& source, const G& given, const Run& limits)
      : ring{source.variable_count(), source.field()},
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
  [[nodiscard]] bool has_series() const { return !modular || permutations() != nullptr; }

  /// @pre has_series()
  const RationalSeries& series() {
    if (!series_) series_ = ring_series(field(), group, run);
    return *series_;
  }

  /// The short ones first, and with whole coefficients.
  const Polynomials<Plain>& basis(Exponent degree) {
    if (const auto at = bases_.find(degree); at != bases_.end()) return at->second;
    Polynomials<Plain> list =
        permutations() != nullptr || modular || !series_
            ? invariant_basis(ring, group, degree, run)
            : basis_of(ring, std::get<1>(group), degree, run, 0, dimension(degree));
    for (Polynomial<Plain>& f : list) f = whole_multiple(ring, f, run);
    sort_by(list, [](const auto& f) { return f.size(); });
    return bases_.emplace(degree, std::move(list)).first->second;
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

  Plain ring;
  AnyFiniteGroup<F> group;
  Integer order;
  bool modular;
  const Run& run;

 private:
  std::optional<RationalSeries> series_;
  std::map<Exponent, Polynomials<Plain>> bases_;
  std::vector<std::size_t> dimensions_;
};

}  // namespace invar::detail

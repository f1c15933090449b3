#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <invar/algebra/relations.hpp>
#include <invar/invariant/detail/spaces/finite_ring.hpp>
#include <invar/invariant/rewrite.hpp>

// Relations and rewriting, given a finite group.
namespace invar {

/// @throws InputError, which names the generator that moves f, unless it is invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
void require_invariant(const Polynomial<R>& f, const G& group,
                       const std::string& name = "the polynomial", const Run& run = {}) {
  detail::check_invariant(f, detail::own_group(f.field(), group, run), name, run);
}

/// Fundamental invariants of a finite group and their minimal relations, in any characteristic.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Relations<R> relations(const R& ring, const G& group, RelationOptions options = {},
                                     const Run& run = {}) {
  detail::FiniteRing<FieldOf<R>> setting{ring, group, run};
  const auto generators = setting.generators();
  options.series = detail::hilbert_series_of(setting);
  return detail::relations_of(
      detail::Subalgebra<FieldOf<R>>{setting.ring, generators, setting.symmetry()},
      detail::in_ring(ring, generators), options, run);
}

/// An invariant in the fundamental invariants of a finite group, up to its own degree.
/// @throws InputError, which names the generator that moves f, unless it is invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const G& group,
                                   const RewriteOptions& options = {}, const Run& run = {}) {
  detail::FiniteRing<FieldOf<R>> setting{f.ring(), group, run};
  const auto plain = change_ring(setting.ring, f);
  detail::check_invariant(plain, setting.group, "the polynomial", run);
  const auto generators =
      expand(setting.fundamental(static_cast<Exponent>(f.degree())).invariants, run);
  const detail::Subalgebra<FieldOf<R>> algebra{setting.ring, generators, setting.symmetry()};
  return {algebra.degrees, detail::in_ring(f.ring(), generators),
          detail::formula_for(algebra, plain, options.certify, run)[0]};
}

/// The first degree in which homogeneous invariants fail to generate the invariant ring of a finite
/// group; nothing if they generate it. @throws InputError if one is not invariant.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] std::optional<Exponent> first_missing_degree(const R& ring,
                                                           const Polynomials<R>& generators,
                                                           const G& group, const Run& run = {}) {
  detail::FiniteRing<FieldOf<R>> setting{ring, group, run};
  const detail::Subalgebra<FieldOf<R>> algebra{ring, generators, setting.symmetry()};
  for (std::size_t i = 0; i < generators.size(); ++i)
    detail::check_invariant(algebra.generators[i], setting.group,
                            "polynomial " + std::to_string(i + 1), run);
  const Exponent last = setting.fundamental().degrees.back();
  std::vector<Integer> dimensions;
  for (Exponent d = 0; d <= last; ++d) dimensions.emplace_back(setting.dimension(d));
  return detail::first_gap(algebra, {dimensions, {}}, last, run);
}

}  // namespace invar

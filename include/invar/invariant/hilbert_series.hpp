#pragma once

#include <invar/invariant/detail/modules/modular_module.hpp>
#include <invar/series/molien.hpp>

// The series of a finite group in every characteristic.
namespace invar {

namespace detail {

template <Field F>
RationalSeries FiniteSpace<F>::hilbert_series(const MolienOptions<F>& options) {
  const auto target = target_images(options.target, options.target_action);
  if (!target && !options.equivariant && !options.multigraded) {
    if (!options.quick || has_series() || is_monomial()) return hilbert_series_of(*this);
    FiniteSpace limited{ring, group, run};
    limited.monomial_budget = limits::quick_monomials;
    return hilbert_series_of(limited);
  }
  if (options.multigraded || (!target && has_series()))
    return molien_series(field(), group, options, run);
  return module_series(*this, TargetedGroup<F>{field(), group, target, run});
}

template <Field F>
std::optional<RationalSeries> FiniteSpace<F>::first_terms(Exponent last,
                                                          const MolienOptions<F>& options) {
  if (has_series() && !(modular && (options.target || options.target_action))) return {};
  const auto target = target_images(options.target, options.target_action);
  std::optional<TargetedGroup<F>> both;
  if (target || options.equivariant) both.emplace(field(), group, target, run);
  const std::vector<Indices> parts = options.multigraded
                                         ? coarsened(blocks(), options.blocks)
                                         : std::vector<Indices>(1, iota(variables()));
  RationalSeries::Numerator terms;
  for (Exponent d = 0; d <= last; ++d)
    for (const auto& f : both ? tagged_basis(field(), *both, d, run) : take_basis(d)) {
      const BlockDegrees degrees = block_degrees(parts, f.leading_monomial());
      ++terms[{degrees.begin(), degrees.end()}];
    }
  return RationalSeries{parts.size(), std::move(terms), {}};
}

}  // namespace detail

/// As molien_series, but in every characteristic: where Molien's formula fails, it takes a
/// presentation over primary invariants, which is far slower to run and to compile.
/// @throws InputError if the target is no representation, or that case is asked in several degrees.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries hilbert_series(const F& k, const G& group,
                                            const MolienOptions<F>& options = {},
                                            const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  detail::FiniteSpace<F> space{DynamicRing<F>{variable_count(own), k}, own, run};
  return space.hilbert_series(options);
}

}  // namespace invar

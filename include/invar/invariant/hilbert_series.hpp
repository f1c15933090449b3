#pragma once

#include <invar/invariant/detail/modules/modular_module.hpp>
#include <invar/series/molien.hpp>

// The series of a finite group in every characteristic.
namespace invar {

/// As molien_series, but in every characteristic: where Molien's formula fails, it takes a
/// presentation over primary invariants, which is far slower to run and to compile.
/// @throws InputError if the target is no representation, or that case is asked in several degrees.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries hilbert_series(const F& k, const G& group,
                                            const MolienOptions<F>& options = {},
                                            const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  detail::FiniteSetting<F> setting{DynamicRing<F>{variable_count(own), k}, own, run};
  if (options.multigraded || (!options.target && setting.has_series()))
    return molien_series(k, own, options, run);
  if (!options.target && !options.equivariant) return detail::hilbert_series_of(setting);
  return detail::module_series(setting, detail::TargetedGroup<F>{k, own, options.target, run});
}

}  // namespace invar

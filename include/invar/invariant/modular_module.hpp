#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/modular_ring.hpp>
#include <invar/invariant/relations.hpp>
#include <invar/invariant/secondaries.hpp>

// Modules over the primaries when the characteristic divides the order. They need not be free.
namespace invar::detail {

template <Field F>
struct Presentation {
  PolynomialVectors<DynamicRing<F>> relations;
  RationalSeries series;
};

/// The relations and the series of a module of invariants or equivariants over the primaries.
/// `rank` is that of the module; with so many generators it is free.
template <Field F>
Presentation<F> presentation(const Generated<F>& module, const Integer& rank, const Run& run) {
  const std::vector<std::int64_t> factors(module.degrees.begin(), module.degrees.end());
  if (module.rank() == rank) {
    std::vector<Integer> top;
    for (const Exponent d : module.shifts) {
      top.resize(std::max<std::size_t>(top.size(), d + 1));
      ++top[d];
    }
    return {{}, {top, factors}};
  }
  const F& k = module.ring.field();
  Staircase<F> steps = module.staircase(Shadow<F>{k}, run);
  RelationSearch<F> search{steps, k, module.degrees, module.shifts, {}, run};
  search.search({}, symonds_bound(module.degrees) + 1);
  Presentation<F> result{search.found(), search.series()};
  for (auto& v : result.relations) v = primitive_vector(std::move(v));
  return result;
}

/// With the primaries as the least generators, the basis words without them are the secondaries.
template <Field F>
PlainDecomposition<F> modular_decomposition(FiniteSetting<F>& setting,
                                            const PlainPrimaries<F>& primary) {
  using Plain = DynamicRing<F>;
  const auto n = static_cast<std::uint32_t>(setting.variables());
  PlainDecomposition<F> result{primary};
  Generated<F> module{setting.ring, primary.invariants, setting.symmetry()};
  Staircase<F> steps = module.staircase(Shadow<F>{setting.field()}, setting.run);
  const Exponent last = secondary_bound(setting, primary);
  for (Exponent d = 0; d <= last; ++d) {
    for (const Polynomial<Plain>& f : fill_degree(setting, steps)) {
      result.irreducible.degrees.push_back(d);
      result.irreducible.invariants.emplace_back(f);
    }
    setting.run.report({"irreducible secondary invariants", d, result.irreducible.degrees.size()});
  }
  ProductLister<F> lister{setting.ring, result};
  for (Exponent d = 0; d <= last; ++d)
    for (Labels word : steps.basis(d)) {
      if (!word.empty() && word[0] < n) continue;
      for (std::uint32_t& label : word) label -= n;
      lister.add(word);
    }
  PolynomialVectors<Plain> units;
  for (const Invariant<Plain>& s : result.secondary.invariants)
    units.push_back({s.expand(setting.run)});
  module.set_units(units, 1);
  Presentation<F> found =
      presentation(module, degree_product(primary.degrees) / setting.order, setting.run);
  result.cohen_macaulay = found.relations.empty();
  result.syzygies = std::move(found.relations);
  result.series = std::move(found.series);
  return result;
}

template <Field F>
RationalSeries hilbert_series_of(FiniteSetting<F>& setting) {
  if constexpr (!Reducible<F>)
    if (!setting.has_series())
      return modular_decomposition(setting, least_primaries(setting)).series;
  return setting.series();
}

}  // namespace invar::detail

namespace invar {

/// The Hilbert series of the invariant ring in any characteristic: Molien's where that applies, and
/// else from a presentation over primary invariants.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] RationalSeries invariant_series(const F& k, const G& group, const Run& run = {}) {
  const AnyFiniteGroup<F> own = detail::own_group(k, group, run);
  detail::FiniteSetting<F> setting{DynamicRing<F>{variable_count(own), k}, own, run};
  return detail::hilbert_series_of(setting);
}

}  // namespace invar

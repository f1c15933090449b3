#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/detail/primary/primaries.hpp>
#include <invar/invariant/fundamental_result.hpp>

// Fundamental invariants when the characteristic divides the order. There is no averaging, so all
// is linear algebra in the invariants of each degree, up to a bound.
namespace invar::detail {

/// No secondary invariant has a higher degree, and no relation among them a degree higher by more
/// than one. The same holds for equivariants.
/// Source: P. Symonds, "On the Castelnuovo-Mumford regularity of rings of polynomial invariants"
/// (2011).
inline Exponent symonds_bound(const std::vector<Exponent>& primary_degrees) {
  std::uint64_t sum = 0;
  for (const Exponent d : primary_degrees) sum += d - 1;
  check_limit("the degree", sum, limits::series_terms);
  return static_cast<Exponent>(sum);
}

/// The last degree in which a secondary invariant may be needed. With the least possible product,
/// the primaries generate the ring.
template <Field F>
Exponent secondary_bound(const FiniteSetting<F>& setting, const PlainPrimaries<F>& primary) {
  return degree_product(primary.degrees) == setting.order ? 0 : symonds_bound(primary.degrees);
}

/// Finishes the next degree of the invariant ring, and returns the generators that it takes.
template <Field F>
Polynomials<DynamicRing<F>> fill_degree(FiniteSetting<F>& setting, ProductBasis<F>& steps) {
  const Exponent degree = steps.finished();
  const std::size_t wanted = setting.dimension(degree);
  Polynomials<DynamicRing<F>> taken;
  if (steps.advance(wanted) < wanted)
    for (const std::uint32_t i : steps.adopt(setting.basis(degree), wanted))
      taken.push_back(setting.basis(degree)[i]);
  if (steps.basis(degree).size() != wanted) throw Error{"random points misled; try another seed"};
  return taken;
}

/// It works for every finite group, but is meant for the modular case.
template <Field F>
FundamentalInvariants<DynamicRing<F>> modular_generators(FiniteSetting<F>& setting,
                                                         std::optional<Exponent> cap) {
  FundamentalInvariants<DynamicRing<F>> result;
  result.method = FundamentalMethod::modular;
  const auto keep = [&](const Polynomial<DynamicRing<F>>& f) {
    result.degrees.push_back(static_cast<Exponent>(f.degree()));
    result.invariants.emplace_back(f);
  };
  try {
    std::optional<Exponent> bound;
    // Under a low cap, the primaries would cost more than all the rest.
    if (!cap || *cap >= std::min<std::size_t>(setting.variables(), 6)) {
      const PlainPrimaries<F> primary = least_primaries(setting);
      const Exponent last = secondary_bound(setting, primary);
      bound = std::max(last, primary.degrees.back());
      if (last == 0) {
        result.finished_degree = std::min(*bound, cap.value_or(*bound));
        for (const Polynomial<DynamicRing<F>>& f : primary.invariants)
          if (f.degree() <= result.finished_degree) keep(f);
        result.complete = result.finished_degree == *bound;
        return result;
      }
    }
    const Exponent last = bound ? std::min(*bound, cap.value_or(*bound)) : *cap;
    ProductBasis<F> steps{setting.ring, false, setting.symmetry(), setting.run};
    for (Exponent d = 0; d <= last; ++d) {
      for (const Polynomial<DynamicRing<F>>& f : fill_degree(setting, steps)) keep(f);
      result.finished_degree = d;
      setting.run.report({"generators", d, result.degrees.size()});
    }
    result.complete = last == bound;
  } catch (const Stopped& stop) {
    result.stopped = stop.reason();
  }
  return result;
}

template <Ring R, Field F>
std::vector<Invariant<R>> invariants_in(const R& ring,
                                        const std::vector<Invariant<DynamicRing<F>>>& list) {
  std::vector<Invariant<R>> result;
  for (const Invariant<DynamicRing<F>>& f : list) {
    std::optional<typename R::monomial_type> monomial;
    if (f.monomial()) monomial.emplace(Exponents{*f.monomial()});
    result.emplace_back(
        f.degree(), [ring, f](const Run& run) { return change_ring(ring, f.expand(run)); },
        monomial);
  }
  return result;
}

/// FundamentalMethod::modular.
template <Ring R, FiniteGroup<FieldOf<R>> G>
FundamentalInvariants<R> modular_fundamental(const R& ring, const G& group,
                                             const FundamentalOptions& options, const Run& run) {
  if constexpr (Reducible<FieldOf<R>>) {
    throw InputError{"the method modular needs a positive characteristic"};
  } else {
    FiniteSetting<FieldOf<R>> setting{ring, group, run};
    const auto found = modular_generators(setting, options.max_degree);
    FundamentalInvariants<R> result{found.degrees, {}, found.complete, found.finished_degree,
                                    found.method,  {}, found.stopped};
    if (options.degrees_only) return result;
    // A stopped run keeps what it has finished, so this takes none.
    for (const auto& f : found.invariants) {
      Polynomial<R> g = change_ring(ring, f.expand());
      std::optional<typename R::monomial_type> monomial;
      if (setting.permutations() != nullptr &&
          monomial_orbit(setting.symmetry(), g.leading_monomial(), {}).size() == g.size())
        monomial = g.leading_monomial();
      result.invariants.emplace_back(
          f.degree(), [g](const Run& /*run*/) { return g; }, monomial);
    }
    return result;
  }
}

}  // namespace invar::detail

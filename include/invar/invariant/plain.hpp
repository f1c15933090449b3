#pragma once

#include <algorithm>
#include <string>
#include <variant>

#include <invar/algebra/detail/subalgebra.hpp>
#include <invar/invariant/detail/generators/intersection.hpp>
#include <invar/invariant/detail/generators/linear.hpp>
#include <invar/invariant/detail/generators/recipes.hpp>
#include <invar/invariant/detail/other_ring.hpp>

// The plain twins of the fast methods, for the non-modular case. They are far slower, and stand
// apart so that only programs that use them compile them.
namespace invar {

namespace detail {

template <Ring R>
FundamentalInvariants<R> sieved_invariants(const R& ring, const FiniteSpace<FieldOf<R>>& space,
                                           const FundamentalOptions& options) {
  const Run& run = space.run;
  FundamentalInvariants<R> result{.method = options.method};
  const Exponent cap = options.max_degree.value_or(limits::degree);
  Exponent& finished = result.finished_degree;
  IdealSieve<FieldOf<R>> sieve{space.ring, run};
  try {
    if (result.method == FundamentalMethod::king) {
      result.complete = king_method(space.group, options.max_degree, sieve, finished, run);
    } else if (result.method == FundamentalMethod::noether) {
      for (; finished < space.order && finished < cap; ++finished)
        sieve.offer_all(averages(space.ring, space.group, finished + 1, run));
      result.complete = finished == space.order;
    } else {
      sieve.kept = intersection_method(space);
      finished = std::min(cap, static_cast<Exponent>(sieve.kept.back().degree()));
      result.complete = finished == sieve.kept.back().degree();
    }
  } catch (const Stopped& stop) {
    result.stopped = stop.reason();
  }
  for (const auto& f : sieve.kept) {
    if (f.degree() > finished) break;
    result.degrees.push_back(static_cast<Exponent>(f.degree()));
    if (!options.degrees_only) result.invariants.emplace_back(change_ring(ring, f));
  }
  return result;
}

/// The results are in the ring that the space shows.
template <Field F>
FundamentalInvariants<DynamicRing<F>> plain_generators(const FiniteSpace<F>& space,
                                                       const FundamentalOptions& options) {
  const DynamicRing<F>& ring = space.shown;
  const std::string name = "the method " + to_string(options.method);
  if (!is_plain(options.method)) throw InputError{name + " belongs to fundamental_invariants"};
  check_non_modular(ring.field(), space.order, name);
  if (!options.checkpoint.empty()) throw InputError{name + " keeps no checkpoint"};
  if (options.method != FundamentalMethod::linear) return sieved_invariants(ring, space, options);
  return std::visit(
      [&](const auto& g) {
        return run_search(ring, g, options, space.run,
                          [&](DegreeSearch& search) { linear_method(ring, g, search); });
      },
      space.group);
}

INVAR_ENGINE(plain_generators);

}  // namespace detail

/// Fundamental invariants by the method king (also for `automatic`), linear, noether or
/// intersection, in the field itself and with no random step.
/// @throws InputError in the modular case, and for any other method.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> plain_fundamental_invariants(const R& ring, const G& group,
                                                                    FundamentalOptions options = {},
                                                                    const Run& run = {}) {
  if (options.method == FundamentalMethod::automatic) options.method = FundamentalMethod::king;
  detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  space.shown = detail::dynamic_ring(ring);
  return detail::fundamental_for(ring, detail::plain_generators(space, options));
}

/// Noether's generators, far from minimal: the distinct averages of all monomials whose degree is
/// at most the order. @throws InputError in the modular case.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> noether_invariants(const R& ring, const G& group,
                                                const Run& run = {}) {
  const detail::FiniteSpace<FieldOf<R>> space{ring, group, run};
  Polynomials<R> list;
  for (Exponent d = 1, last = detail::noether_bound(space.order); d <= last; ++d)
    for (const auto& f : detail::averages(space.ring, space.group, d, run))
      list.push_back(change_ring(ring, f));
  return list;
}

/// Minimal generators of the intersection of two invariant rings, by Bayer's algorithm.
/// @pre a and b generate the invariant rings of two groups, which together generate `joint`.
/// @throws InputError in the modular case, or if a polynomial is constant or not homogeneous.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> intersect_invariant_rings(const R& ring, const Polynomials<R>& a,
                                                       const Polynomials<R>& b, const G& joint,
                                                       const Run& run = {}) {
  const detail::FiniteSpace<FieldOf<R>> space{ring, joint, run};
  detail::check_non_modular(ring.field(), space.order, "the intersection of invariant rings");
  detail::positive_degrees(ring, a, "generator");
  detail::positive_degrees(ring, b, "generator");
  return detail::in_ring(ring,
                         detail::intersection_of(space.ring, detail::in_ring(space.ring, a),
                                                 detail::in_ring(space.ring, b), space.group, run));
}

}  // namespace invar

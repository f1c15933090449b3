#pragma once

#include <algorithm>
#include <string>
#include <variant>

#include <invar/algebra/detail/subalgebra.hpp>
#include <invar/invariant/detail/generators/intersection.hpp>
#include <invar/invariant/detail/generators/linear.hpp>
#include <invar/invariant/detail/generators/recipes.hpp>

// The plain twins of the fast methods, for the non-modular case. They are far slower, and stand
// apart so that only programs that use them compile them.
namespace invar {

namespace detail {

template <Ring R>
FundamentalInvariants<R> sieved_invariants(const R& ring, const FiniteSetting<FieldOf<R>>& setting,
                                           const FundamentalOptions& options) {
  const Run& run = setting.run;
  FundamentalInvariants<R> result{.method = options.method};
  const Exponent cap = options.max_degree.value_or(limits::degree);
  Exponent& finished = result.finished_degree;
  IdealSieve<FieldOf<R>> sieve{setting.ring, run};
  try {
    if (result.method == FundamentalMethod::king) {
      result.complete = king_method(setting.group, options.max_degree, sieve, finished, run);
    } else if (result.method == FundamentalMethod::noether) {
      for (; finished < setting.order && finished < cap; ++finished)
        sieve.offer_all(averages(setting.ring, setting.group, finished + 1, run));
      result.complete = finished == setting.order;
    } else {
      sieve.kept = intersection_method(setting);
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

}  // namespace detail

/// Fundamental invariants by the method king (also for `automatic`), linear, noether or
/// intersection, in the field itself and with no random step.
/// @throws InputError in the modular case, and for any other method.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> plain_fundamental_invariants(const R& ring, const G& group,
                                                                    FundamentalOptions options = {},
                                                                    const Run& run = {}) {
  if (options.method == FundamentalMethod::automatic) options.method = FundamentalMethod::king;
  const std::string name = "the method " + to_string(options.method);
  if (!is_plain(options.method)) throw InputError{name + " belongs to fundamental_invariants"};
  const detail::FiniteSetting<FieldOf<R>> setting{ring, group, run};
  detail::check_non_modular(ring.field(), setting.order, name);
  if (options.method != FundamentalMethod::linear)
    return detail::sieved_invariants(ring, setting, options);
  return std::visit(
      [&](const auto& g) {
        return detail::run_search(ring, g, options, run, [&](detail::Search& search) {
          detail::linear_method(ring, g, search);
        });
      },
      setting.group);
}

/// Noether's generators, far from minimal: the distinct averages of all monomials whose degree is
/// at most the order. @throws InputError in the modular case.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] Polynomials<R> noether_invariants(const R& ring, const G& group,
                                                const Run& run = {}) {
  const detail::FiniteSetting<FieldOf<R>> setting{ring, group, run};
  Polynomials<R> list;
  for (Exponent d = 1, last = detail::noether_bound(setting.order); d <= last; ++d)
    for (const auto& f : detail::averages(setting.ring, setting.group, d, run))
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
  const detail::FiniteSetting<FieldOf<R>> setting{ring, joint, run};
  detail::check_non_modular(ring.field(), setting.order, "the intersection of invariant rings");
  detail::positive_degrees(ring, a, "generator");
  detail::positive_degrees(ring, b, "generator");
  return detail::in_ring(
      ring, detail::intersection_of(setting.ring, detail::in_ring(setting.ring, a),
                                    detail::in_ring(setting.ring, b), setting.group, run));
}

}  // namespace invar

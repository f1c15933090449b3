#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/ideal/resolution.hpp>
#include <invar/invariant/invariant_ring.hpp>

// The free resolutions of an invariant ring.
namespace invar {

/// The polynomial ring over which an invariant ring is resolved.
enum class ResolutionBase { generators, primaries };

/// The variables y1, y2, ... of the maps stand for the generators of InvariantRing::fundamental, or
/// for the primaries of InvariantRing::hironaka.
template <Field F>
struct RingResolution : Resolution<DynamicRing<F>> {
  std::vector<Exponent> degrees = {};  ///< Of those variables.
};

namespace detail {

/// A Cohen-Macaulay domain is Gorenstein exactly if the numerator of its series is a palindrome.
/// Source: R. Stanley, "Hilbert functions of graded algebras" (1978).
template <Field F>
RingResolution<F> resolution_over_primaries(InvariantRing<F>& ring, bool maps, const Run& run) {
  const auto parts = ring.hironaka({}, run);
  const Weights weights(parts.primary.degrees.begin(), parts.primary.degrees.end());
  const std::vector<std::int64_t> shifts(parts.secondary.degrees.begin(),
                                         parts.secondary.degrees.end());
  const DynamicRing<F> formulas = formula_ring(ring.ring().field(), parts.primary.degrees);
  PolynomialVectors<DynamicRing<F>> relations;
  for (const auto& v : parts.syzygies) relations.push_back(in_ring(formulas, v));
  RingResolution<F> result{
      free_resolution(formulas, relations, {weights, shifts, maps || relations.empty()}, run),
      parts.primary.degrees};
  const auto& counts = result.betti.columns[0];
  result.gorenstein = result.cohen_macaulay;
  for (const auto& [degree, count] : counts)
    if (const auto mirror = counts.find(counts.rbegin()->first - degree);
        mirror == counts.end() || mirror->second != count)
      result.gorenstein = false;
  if (!*result.gorenstein) result.complete_intersection = result.polynomial = false;
  if (shifts.size() == 1) result.complete_intersection = result.polynomial = true;
  return result;
}

}  // namespace detail

/// Over the primaries it is far shorter, but may leave `complete_intersection` and `polynomial`
/// open. With `maps` it finds those too.
template <Field F>
[[nodiscard]] RingResolution<F> free_resolution(InvariantRing<F>& ring,
                                                ResolutionBase base = ResolutionBase::generators,
                                                bool maps = false, const Run& run = {}) {
  if (base == ResolutionBase::primaries) return detail::resolution_over_primaries(ring, maps, run);
  const auto found = ring.relations({.expand = false}, run);
  const DynamicRing<F> formulas = detail::formula_ring(ring.ring().field(), found.degrees);
  return {free_resolution(formulas, detail::in_ring(formulas, found.relations),
                          {{found.degrees.begin(), found.degrees.end()}, {}, maps}, run),
          found.degrees};
}

}  // namespace invar

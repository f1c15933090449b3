#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/groebner/detail/schreyer.hpp>
#include <invar/groebner/module.hpp>
#include <invar/ideal/betti_table.hpp>
#include <invar/poly/detail/residues.hpp>
#include <invar/poly/operations.hpp>
#include <invar/poly/series_form.hpp>

// Minimal free resolutions, and what they tell about a ring or a module.
namespace invar {

struct ResolutionOptions {
  /// As in ModuleOptions. No shift may be negative.
  Weights weights = {};
  std::vector<std::int64_t> shifts = {};
  /// Find the maps too, in the field itself. That is slower, and needs no prime.
  bool maps = false;
};

template <Ring R>
struct Resolution {
  BettiTable betti = {};
  RationalSeries series;
  std::size_t dimension = 0;
  std::size_t depth = 0;
  /// That of local cohomology: the last row of the table, less w - 1 for each variable's weight w.
  std::int64_t regularity = 0;
  /// The degree of the series.
  std::int64_t a_invariant = 0;
  bool cohen_macaulay = false;
  /// These are set for rings, as far as the resolution shows them.
  std::optional<bool> gorenstein = {};
  std::optional<bool> complete_intersection = {};
  std::optional<bool> polynomial = {};
  /// maps[i] has the images of the generators of the free module i + 1.
  std::vector<PolynomialVectors<R>> maps = {};
  /// Set if the table is that modulo this prime and one more. It holds in characteristic 0 unless
  /// both divide one particular nonzero integer.
  std::optional<std::uint64_t> prime = {};
};

namespace detail {

/// Those of its terms, ascending.
template <Ring R>
std::set<std::int64_t> shifted_degrees(const Polynomials<R>& vector, const ModuleOptions& graded) {
  std::set<std::int64_t> degrees;
  for (std::size_t i = 0; i < vector.size(); ++i)
    for (const Term<R>& term : vector[i].terms())
      degrees.insert(weighted_degree(graded.weights, term.monomial) + graded.shifts[i]);
  return degrees;
}

/// A variable that is in no leading term is a nonzerodivisor, and may be set to zero.
template <Field K, Field Packed>
BettiTable schreyer_table(const Packed& k, const ModuleBasis<DynamicRing<K>>& basis,
                          const Run& run) {
  using Vector = typename SchreyerResolution<Packed>::Vector;
  const FreeModule<DynamicRing<K>> space{basis.ring, basis.shifts.size(), basis.order};
  std::vector<std::pair<std::size_t, std::vector<Exponent>>> leads;
  std::vector<bool> occurs(basis.weights.size());
  for (const MonomialId lead : space.encode(basis.vectors).leads()) {
    const auto& monomial = leads.emplace_back(space.split(lead)).second;
    for (std::size_t v = 0; v < occurs.size(); ++v) occurs[v] = occurs[v] || monomial[v] != 0;
  }
  SchreyerResolution<Packed> resolution{k, basis.weights, run};
  std::vector<Vector> level;
  for (const auto& [position, lead] : leads) {
    const Polynomials<DynamicRing<K>>& given = basis.vectors[level.size()];
    Vector& v =
        level.emplace_back(Vector{weighted_degree(basis.weights, lead) + basis.shifts[position]});
    v.add(static_cast<std::uint32_t>(position), resolution.table.insert(lead), k.from_int(1));
    for (std::uint32_t i = 0; i < given.size(); ++i)
      for (const auto& term : given[i].terms()) {
        bool stays = i != position || !std::equal(lead.begin(), lead.end(), term.monomial.begin());
        for (std::size_t j = 0; j < occurs.size(); ++j)
          stays = stays && (occurs[j] || term.monomial[j] == 0);
        if (stays)
          v.add(i, resolution.table.insert(term.monomial),
                static_cast<Element<Packed>>(term.coefficient));
      }
  }
  return {
      resolution.betti(basis.shifts, std::move(level),
                       static_cast<std::size_t>(std::count(occurs.begin(), occurs.end(), true)))};
}

/// A random form of a degree in the variables from the first on that are `open`, with at most
/// `budget` steps.
template <FiniteField K>
Polynomial<DynamicRing<K>> random_form(const DynamicRing<K>& ring, const Weights& weights,
                                       const std::vector<bool>& open, std::size_t first,
                                       std::int64_t degree, Random& random, int& budget) {
  if (degree == 0) return ring.constant(random_element(ring.field(), random));
  Polynomial<DynamicRing<K>> sum = ring.zero();
  for (std::size_t v = first; v < open.size() && budget > 0; ++v)
    if (open[v] && weights[v] <= degree)
      sum += ring.variable(v) *
             random_form(ring, weights, open, v, degree - weights[v], random, --budget);
  return sum;
}

/// Replaces one variable after another by a form in the others. If the series stays, their
/// difference was a nonzerodivisor, and so the Betti numbers stay too.
template <FiniteField K>
void cut_by_forms(ModuleBasis<DynamicRing<K>>& basis, PolynomialVectors<DynamicRing<K>> vectors,
                  const ModuleOptions& graded, const Run& run) {
  const DynamicRing<K> ring = basis.ring;
  const RationalSeries series = hilbert_series(basis, run);
  std::vector<bool> open(ring.variable_count(), true);
  Random random{run.seed};
  std::map<std::int64_t, int> failures;
  for (std::size_t v = open.size(); v-- > 0;) {
    if (failures[graded.weights[v]] >= (ring.field().characteristic() < 100 ? 4 : 1)) continue;
    open[v] = false;
    int budget = 1000;
    Polynomials<DynamicRing<K>> images = ring.variables();
    images[v] = random_form(ring, graded.weights, open, 0, graded.weights[v], random, budget);
    PolynomialVectors<DynamicRing<K>> cut = vectors;
    for (auto& vector : cut)
      for (auto& f : vector) f = substitute(ring, f, images, run);
    if (auto next = module_basis(ring, cut, graded, run); hilbert_series(next, run) == series) {
      basis = std::move(next);
      vectors = std::move(cut);
    } else {
      open[v] = true;
      ++failures[graded.weights[v++]];
    }
  }
}

/// The lightest variables go last, where the reverse lexicographic order keeps them out of the
/// leading terms.
template <Field K>
BettiTable betti_table(const K& k, const PolynomialVectors<DynamicRing<K>>& vectors,
                       ModuleOptions graded, const Run& run) {
  const std::size_t n = graded.weights.size();
  Indices order = iota(n);
  sort_by(order, [&](std::uint32_t v) { return -graded.weights[v]; });
  std::vector<std::size_t> places(n);
  for (std::size_t i = 0; i < n; ++i) places[order[i]] = i;
  std::sort(graded.weights.rbegin(), graded.weights.rend());
  const bool weighted = n != 0 && graded.weights.front() != graded.weights.back();
  std::vector<Weights> rows{graded.weights};
  for (std::size_t v = n; weighted && v-- > 1;) rows.emplace_back(n)[v] = -1;
  const DynamicRing<K> ring{n, k, weighted ? MatrixOrder{rows} : MatrixOrder{}};
  PolynomialVectors<DynamicRing<K>> moved(vectors.size());
  for (std::size_t i = 0; i < vectors.size(); ++i)
    for (const auto& f : vectors[i]) moved[i].push_back(change_ring(ring, f, places, run));
  ModuleBasis<DynamicRing<K>> basis = module_basis(ring, moved, graded, run);
  if constexpr (FiniteField<K>)
    if (n > 8 && weighted) cut_by_forms(basis, std::move(moved), graded, run);
  return with_packed_field(k,
                           [&](const auto& packed) { return schreyer_table(packed, basis, run); });
}

/// Removes the generators that a relation with a constant entry makes needless.
template <Ring R>
void drop_units(PolynomialVectors<R>& vectors, std::vector<std::int64_t>& shifts, const Run& run) {
  for (std::size_t r = 0; r < vectors.size(); ++r) {
    const Polynomials<R> pivot = vectors[r];
    const auto unit = std::find_if(pivot.begin(), pivot.end(), [](const Polynomial<R>& f) {
      return !f.is_zero() && f.is_constant();
    });
    if (unit == pivot.end()) continue;
    const auto place = unit - pivot.begin();
    for (Polynomials<R>& v : vectors) {
      const Polynomial<R> factor =
          v[static_cast<std::size_t>(place)].scaled(unit->field().inv(unit->leading_coefficient()));
      for (std::size_t i = 0; i < v.size(); ++i) v[i] -= factor.times(pivot[i], run);
      v.erase(v.begin() + place);
    }
    shifts.erase(shifts.begin() + place);
  }
}

/// The plain twin of betti_table: minimal syzygies of minimal syzygies.
template <Ring R>
BettiTable resolve_by_syzygies(const R& ring, PolynomialVectors<R> vectors, ModuleOptions graded,
                               std::vector<PolynomialVectors<R>>& maps, const Run& run) {
  drop_units(vectors, graded.shifts, run);
  BettiTable table;
  if (graded.shifts.empty()) return table;
  for (vectors = minimal_generators(ring, vectors, graded, run);;) {
    table.columns.emplace_back();
    for (const std::int64_t shift : graded.shifts) ++table.columns.back()[shift];
    if (vectors.empty()) return table;
    maps.push_back(std::move(vectors));
    vectors = syzygies(ring, maps.back(), graded, run);
    std::vector<std::int64_t> degrees;
    for (const Polynomials<R>& v : maps.back())
      degrees.push_back(*shifted_degrees(v, graded).begin());
    graded.shifts = std::move(degrees);
  }
}

/// All that follows from the table. @throws InputError if it is empty.
template <Ring R>
Resolution<R> resolution_of(BettiTable betti, const Weights& weights) {
  if (betti.columns.empty()) throw InputError{"the quotient is zero, and has no resolution"};
  std::vector<Integer> top;
  std::int64_t last_row = INT64_MIN;
  for (std::size_t i = 0; i < betti.columns.size(); ++i)
    for (const auto& [degree, count] : betti.columns[i]) {
      check_limit("the degree", static_cast<std::uint64_t>(degree), limits::series_terms);
      top.resize(std::max(top.size(), static_cast<std::size_t>(degree) + 1));
      top[static_cast<std::size_t>(degree)] += Integer{count} * (i % 2 == 0 ? 1 : -1);
      last_row = std::max(last_row, degree - static_cast<std::int64_t>(i));
    }
  while (top.back() == 0) top.pop_back();
  const auto sum = static_cast<std::int64_t>(degree_sum(weights));
  Resolution<R> result{.series = RationalSeries{top, weights},
                       .dimension = weights.size(),
                       .depth = weights.size() + 1 - betti.columns.size(),
                       .regularity = last_row - sum + static_cast<std::int64_t>(weights.size()),
                       .a_invariant = static_cast<std::int64_t>(top.size()) - 1 - sum};
  for (over_factor(top, 1); top.back() == 0; over_factor(top, 1)) {
    top.pop_back();
    --result.dimension;
  }
  result.cohen_macaulay = result.depth == result.dimension;
  result.betti = std::move(betti);
  return result;
}

}  // namespace detail

/// Of the free module modulo the vectors. Its table is found modulo primes, unless the maps are
/// wanted. @throws InputError unless the vectors are homogeneous, and the quotient is not zero.
template <Ring R>
[[nodiscard]] Resolution<R> free_resolution(const R& ring, const PolynomialVectors<R>& vectors,
                                            const ResolutionOptions& options = {},
                                            const Run& run = {}) {
  using F = FieldOf<R>;
  const ModuleOptions graded =
      detail::completed(ring, vectors, {.weights = options.weights, .shifts = options.shifts});
  for (const std::int64_t shift : graded.shifts)
    if (shift < 0) throw InputError{"a shift is negative"};
  for (std::size_t i = 0; i < vectors.size(); ++i)
    if (detail::shifted_degrees(vectors[i], graded).size() > 1)
      throw InputError{"a minimal resolution needs homogeneous input, and generator " +
                       std::to_string(i + 1) + " is not; weights may make it so"};
  std::vector<PolynomialVectors<R>> maps;
  std::optional<std::uint64_t> prime;
  const auto modular = [&](const detail::ResidueMap<F>& modulo) {
    const detail::WorkRing<F> work{ring.variable_count(), modulo.field};
    PolynomialVectors<detail::WorkRing<F>> images;
    for (const Polynomials<R>& v : vectors) images.push_back(residues(modulo, work, v));
    if (detail::Reducible<F>) prime = modulo.field.characteristic();
    return detail::betti_table(modulo.field, images, graded, run);
  };
  BettiTable betti;
  if (options.maps) betti = detail::resolve_by_syzygies(ring, vectors, graded, maps, run);
  if (!options.maps) betti = detail::with_good_prime(ring.field(), 1, run, modular);
  // A prime of 16 bits is unlucky too often to be trusted alone.
  for (BettiTable before; prime && betti != before;)
    before = std::exchange(betti, detail::with_good_prime(ring.field(), 1, run, modular, *prime));
  Resolution<R> result = detail::resolution_of<R>(std::move(betti), graded.weights);
  result.maps = std::move(maps);
  result.prime = prime;
  return result;
}

/// The same for the ring modulo an ideal.
template <Ring R>
[[nodiscard]] Resolution<R> free_resolution(const R& ring, const Polynomials<R>& ideal,
                                            ResolutionOptions options = {}, const Run& run = {}) {
  if (options.shifts.empty()) options.shifts = {0};
  Resolution<R> result = free_resolution(ring, detail::as_vectors(ideal), options, run);
  const std::vector<std::size_t> ranks = result.betti.totals();
  const std::size_t codimension = ring.variable_count() - result.dimension;
  MatrixOver<FieldOf<R>> linear(ideal.size(), ring.variable_count());
  for (std::size_t i = 0; i < ideal.size(); ++i)
    for (std::size_t v = 0; v < linear.cols(); ++v)
      linear(i, v) = ideal[i].coefficient(ring.variable(v).leading_monomial());
  result.gorenstein = result.cohen_macaulay && ranks.back() == 1;
  result.complete_intersection = ranks.size() == 1 || ranks[1] == codimension;
  result.polynomial = rank(ring.field(), linear, run) == codimension;
  return result;
}

}  // namespace invar

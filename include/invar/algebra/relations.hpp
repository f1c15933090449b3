#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/detail/relation_search.hpp>
#include <invar/algebra/relations_result.hpp>
#include <invar/field/detail/compiled.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/ring_map.hpp>
#include <invar/poly/detail/residues.hpp>

// Relations among given generators. No group is needed.
namespace invar {
namespace detail {

template <Field F>
struct FoundRelations {
  std::vector<Exponent> degrees;
  PolynomialVectors<DynamicRing<F>> vectors;
  bool complete = false;
  std::optional<std::uint64_t> prime;
};

/// The series of the algebra, by elimination.
template <Field F>
RationalSeries eliminated_series(const Subalgebra<F>& algebra, const ResidueMap<F>& modulo,
                                 const Run& run) {
  const auto kernel = map_kernel(formula_ring(modulo.field, algebra.degrees),
                                 algebra.image(modulo, algebra.generators), {}, {}, run);
  const Weights weights(algebra.degrees.begin(), algebra.degrees.end());
  return simplified(hilbert_series(kernel, Grading::weighted(weights), run), run);
}

/// Appends the relations of one degree, with their coefficients in F.
template <Field F>
void lift_layer(const Subalgebra<F>& subject, Exponent degree, const std::vector<Labels>& corners,
                std::vector<Labels> words, bool certify, FoundRelations<F>& found, const Run& run) {
  const F& k = subject.ring.field();
  const std::vector<Labels> basis = words;
  words.emplace_back();
  const auto formulas = [&](const std::vector<Element<F>>& entries) {
    PolynomialVectors<DynamicRing<F>> list;
    std::vector<Element<F>> row(words.size(), k.from_int(-1));
    for (std::size_t j = 0; j < corners.size(); ++j) {
      for (std::size_t i = 0; i < basis.size(); ++i) row[i] = entries[i * corners.size() + j];
      words.back() = corners[j];
      list.push_back(primitive_vector(formula_of(subject.formulas, subject.rank(), words, row)));
    }
    return list;
  };
  PolynomialVectors<DynamicRing<F>> list;
  const auto image = [&](const ResidueMap<F>& modulo) {
    const auto m = subject.product_basis(modulo, run).express(corners, basis, degree);
    if (!m) throw MaybeUnluckyPrime{"a relation modulo a prime has no lift"};
    return std::vector<Element<WorkField<F>>>(m->entries().begin(), m->entries().end());
  };
  const auto accept = [&](const std::vector<Element<F>>& entries) {
    list = formulas(entries);
    return subject.stands_for(list, subject.ring.zero(), certify, found.prime, run);
  };
  const std::vector<Element<F>> entries = lifted<F>(k, image, accept, run);
  if (list.empty() && !accept(entries)) throw Error{"random points misled; try another seed"};
  found.degrees.resize(found.degrees.size() + list.size(), degree);
  found.vectors.insert(found.vectors.end(), list.begin(), list.end());
}

/// For a module, `algebra_series` is that of its ring, whose own relations are left out.
template <Field F>
FoundRelations<F> find_relations(const Subalgebra<F>& subject, RelationOptions options,
                                 const std::optional<RationalSeries>& algebra_series,
                                 const Run& run) {
  using K = WorkField<F>;
  if (options.generator_degree)
    throw InputError{"a last degree of the generators is for those of a group, not for given ones"};
  if (options.relation_degree)
    options.max_degree =
        std::min(*options.relation_degree, options.max_degree.value_or(limits::degree));
  for (const auto& series : {options.series, algebra_series})
    if (series && series->variable_count() != 1)
      throw InputError{"relations need a series in one variable"};
  if (subject.module && !options.series && !options.max_degree)
    throw InputError{"the relations of a module need its series, or a last degree"};
  if (subject.rank() == 0 || (subject.degrees.empty() && !subject.module))
    return {{}, {}, true, {}};
  Subalgebra<F> algebra = subject;
  algebra.module = false;
  algebra.units.clear();
  return with_good_prime(subject.ring.field(), 1, run, [&](const ResidueMap<F>& modulo) {
    std::optional<RationalSeries> series = subject.module ? algebra_series : options.series;
    if (!series && !options.max_degree) series = eliminated_series(algebra, modulo, run);
    ProductBasis<K> steps = algebra.product_basis(modulo, run);
    RelationSearch<K> ideal{steps, modulo.field, subject.degrees, {0}, {}, run};
    FoundRelations<F> found;
    found.complete = ideal.search(series, options.max_degree);
    auto layers = ideal.layers();
    if (subject.module) {
      Polynomials<DynamicRing<K>> known;
      for (const auto& v : ideal.found()) known.push_back(v[0]);
      ProductBasis<K> more = subject.product_basis(modulo, run);
      RelationSearch<K> module{more, modulo.field, subject.degrees, subject.shifts, known, run};
      found.complete = module.search(options.series, options.max_degree);
      layers = module.layers();
    }
    for (const auto& entry : layers)
      lift_layer(subject, entry.first, entry.second.corners, entry.second.basis, options.certify,
                 found, run);
    return found;
  });
}

INVAR_ENGINE(find_relations);

template <Ring R>
Relations<R> relations_of(const Subalgebra<FieldOf<R>>& algebra, const Polynomials<R>& generators,
                          const RelationOptions& options, const Run& run) {
  FoundRelations<FieldOf<R>> found = find_relations(algebra, options, {}, run);
  Relations<R> result{algebra.degrees, generators, found.degrees, {}, found.complete, found.prime};
  for (auto& v : found.vectors) result.relations.push_back(std::move(v[0]));
  return result;
}

/// The first degree up to the last in which the products span less than the series says.
template <Field F>
std::optional<Exponent> first_gap(const Subalgebra<F>& subject, const RationalSeries& series,
                                  Exponent last, const Run& run) {
  std::optional<Exponent> gap;
  try {
    with_good_prime(subject.ring.field(), 1, run, [&](const ResidueMap<F>& modulo) {
      ProductBasis<WorkField<F>> steps = subject.product_basis(modulo, run);
      for (Exponent d = 0; d <= last; ++d) {
        const std::size_t wanted = dimension_in(series, d);
        const std::size_t rank = steps.advance(wanted);
        if (rank > wanted)
          throw InputError{"the generators span more than the series allows in degree " +
                           std::to_string(d)};
        if (rank == wanted) continue;
        gap = std::max(gap.value_or(0), d);
        throw MaybeUnluckyPrime{"a gap"};
      }
      gap.reset();
    });
  } catch (const MaybeUnluckyPrime&) {
    return gap;
  }
  return gap;
}

}  // namespace detail

/// Minimal relations among homogeneous polynomials. They are found by linear algebra modulo a
/// prime, in the degrees that the series asks for, and then lifted.
/// @pre A series in the options is that of their algebra.
/// @throws InputError if one is constant or not homogeneous, or they contradict the series.
template <Ring R>
[[nodiscard]] Relations<R> relations(const R& ring, const Polynomials<R>& generators,
                                     const RelationOptions& options = {}, const Run& run = {}) {
  return detail::relations_of(detail::Subalgebra<FieldOf<R>>{ring, generators}, generators, options,
                              run);
}

/// Minimal relations of homogeneous vectors over the algebra of the generators: for each vector a
/// coefficient. The options need the series of the module or a last degree; `algebra_series` spares
/// an elimination. @throws InputError
template <Ring R>
[[nodiscard]] std::vector<std::vector<Formula<R>>> module_relations(
    const R& ring, const Polynomials<R>& generators, const PolynomialVectors<R>& vectors,
    const RelationOptions& options, const std::optional<RationalSeries>& algebra_series = {},
    const Run& run = {}) {
  detail::Subalgebra<FieldOf<R>> module{ring, generators};
  module.set_units(vectors, vectors.empty() ? 1 : vectors[0].size());
  return detail::find_relations(module, options, algebra_series, run).vectors;
}

/// The first degree in which the algebra of the generators is smaller than a ring that contains it
/// and has this series; nothing if they are equal. If the ring is known to be generated in degrees
/// up to `bound`, ranks settle it; otherwise it takes an elimination.
/// @throws InputError if the algebra is larger.
template <Ring R>
[[nodiscard]] std::optional<Exponent> first_missing_degree(const R& ring,
                                                           const Polynomials<R>& generators,
                                                           const RationalSeries& series,
                                                           std::optional<Exponent> bound = {},
                                                           const Run& run = {}) {
  using F = FieldOf<R>;
  const detail::Subalgebra<F> algebra{ring, generators};
  if (bound) return detail::first_gap(algebra, series, *bound, run);
  // A prime can only make the algebra smaller, so a difference is confirmed by ranks.
  return detail::with_good_prime(ring.field(), 1, run, [&](const detail::ResidueMap<F>& modulo) {
    const RationalSeries gap =
        series - (generators.empty() ? RationalSeries{{1}, {}}
                                     : detail::eliminated_series(algebra, modulo, run));
    if (gap.numerator().empty()) return std::optional<Exponent>{};
    const auto degree = static_cast<Exponent>(gap.numerator().begin()->first[0]);
    if (const auto first = detail::first_gap(algebra, series, degree, run)) return first;
    throw detail::MaybeUnluckyPrime{"the primes disagree about the series of the generators"};
  });
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/basis.hpp>
#include <invar/groebner/division.hpp>
#include <invar/ideal/detail/workspace.hpp>

// Kernels and images of maps between polynomial rings.
namespace invar {
namespace detail {

/// The ideal of the y_i - f_i(x), with the x first, and its basis for an order that eliminates x.
template <Field F>
struct MapGraph {
  using Work = DynamicRing<F>;

  /// A truncation in the options weighs the y. With `source_bound`, homogeneous input is followed
  /// only up to that degree in the x.
  MapGraph(const Work& target, const Polynomials<Work>& images, const Polynomials<Work>& modulo,
           GroebnerOptions options, std::optional<std::int64_t> source_bound, const Run& run)
      : first{target.variable_count()}, basis{{}, target, {}} {
    const std::size_t n = first + images.size();
    Weights weights(first, 1);
    bool graded = std::all_of(modulo.begin(), modulo.end(),
                              [](const Polynomial<Work>& f) { return is_homogeneous(f); });
    for (const Polynomial<Work>& f : images) {
      weights.push_back(std::max<std::int64_t>(1, static_cast<std::int64_t>(f.degree())));
      graded = graded && is_homogeneous(f) && (f.is_zero() || !f.is_constant());
    }
    const Work ring{n, target.field(), elimination_order(index_range(0, first), n, weights)};
    Polynomials<Work> ideal = in_ring(ring, modulo);
    for (std::size_t i = 0; i < images.size(); ++i)
      ideal.push_back(change_ring(ring, images[i]) - ring.variable(first + i));

    // The kernel is truncated later in any case; here a bound helps if it is one on the degree.
    std::vector<Truncation> cuts;
    const Weights degrees(weights.begin() + static_cast<std::ptrdiff_t>(first), weights.end());
    for (const Truncation& cut : options.truncation)
      if (graded && cut.weights == degrees) cuts.push_back({weights, cut.bound});
    if (graded && source_bound) cuts.push_back({weights, *source_bound});
    options.truncation = std::move(cuts);
    options.series.reset();
    if (options.method == GroebnerMethod::fglm) options.method = GroebnerMethod::automatic;
    if (graded && modulo.empty())  // the quotient by the graph is the ring of the x
      options.series = {Grading::weighted(weights), {{1}, std::vector<std::int64_t>(first, 1)}};
    basis = planned_basis(ring, ideal, {options, weights}, run);
  }

  /// f in the ring of the y, or nothing if an x occurs.
  template <Ring S>
  [[nodiscard]] std::optional<Polynomial<S>> pulled(const S& source,
                                                    const Polynomial<Work>& f) const {
    if (!is_free_of(f, index_range(0, first))) return {};
    std::vector<std::size_t> positions(first + source.variable_count());
    std::iota(positions.begin() + static_cast<std::ptrdiff_t>(first), positions.end(), 0U);
    return change_ring(source, f, positions);
  }

  std::size_t first;  ///< The index of y_1.
  GroebnerBasis<Work> basis;
};

template <Ring S, Ring R>
MapGraph<FieldOf<R>> map_graph(const S& source, const Polynomials<R>& images,
                               const Polynomials<R>& modulo, const Polynomials<R>& subjects,
                               const GroebnerOptions& options, const Run& run) {
  check_count(images.size(), source.variable_count(), "images");
  std::optional<R> target;
  for (const Polynomials<R>* list : {&images, &modulo, &subjects})
    for (const Polynomial<R>& f : *list) {
      if (!target) target = f.ring();
      check_member(*target, f);
    }
  if (target) check_same_field(target->field(), source.field(), "the images are");
  std::optional<std::int64_t> bound;
  for (const Polynomial<R>& f : subjects)
    bound = std::max(bound.value_or(0), static_cast<std::int64_t>(f.degree()));
  const DynamicRing<FieldOf<R>> work{target ? target->variable_count() : 0, source.field()};
  return {work, in_ring(work, images), in_ring(work, modulo), options, bound, run};
}

}  // namespace detail

/// The relations among the images: the kernel of the map that sends variable i of `source` to
/// images[i], modulo an ideal of their ring. For homogeneous images the elimination is
/// Hilbert-driven, and a truncation by their degrees cuts it short.
/// @throws InputError unless there is one image for each variable.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] GroebnerBasis<S> map_kernel(const S& source, const Polynomials<R>& images,
                                          const Polynomials<R>& modulo = {},
                                          const GroebnerOptions& options = {},
                                          const Run& run = {}) {
  const auto graph = detail::map_graph(source, images, modulo, {}, options, run);
  Polynomials<S> relations;
  for (const auto& g : graph.basis.polynomials)
    if (auto relation = graph.pulled(source, g)) relations.push_back(std::move(*relation));
  GroebnerBasis<S> result = groebner_basis(source, relations, options, run);
  detail::absorb(result, graph.basis);
  return result;
}

/// For each polynomial f, a g in `source` with g(generators) = f, or nothing if f lies outside
/// their algebra. Homogeneous generators are followed only up to the largest degree of an f.
/// @throws InputError unless there is one generator for each variable of `source`.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] std::vector<std::optional<Polynomial<S>>> express_in(
    const S& source, const Polynomials<R>& polynomials, const Polynomials<R>& generators,
    const GroebnerOptions& options = {}, const Run& run = {}) {
  std::vector<std::optional<Polynomial<S>>> result;
  if (polynomials.empty()) return result;
  const auto graph = detail::map_graph(source, generators, {}, polynomials,
                                       {.method = options.method, .certify = options.certify}, run);
  for (const auto& rest :
       normal_forms(detail::in_ring(graph.basis.ring, polynomials), graph.basis, run))
    result.push_back(graph.pulled(source, rest));
  return result;
}

/// Subalgebra membership for one polynomial.
template <Ring S, Ring R>
requires std::same_as<FieldOf<S>, FieldOf<R>>
[[nodiscard]] std::optional<Polynomial<S>> express_in(const S& source, const Polynomial<R>& f,
                                                      const Polynomials<R>& generators,
                                                      const GroebnerOptions& options = {},
                                                      const Run& run = {}) {
  return std::move(express_in(source, Polynomials<R>{f}, generators, options, run)[0]);
}

}  // namespace invar

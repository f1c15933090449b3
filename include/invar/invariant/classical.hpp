#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/groebner/buchberger.hpp>
#include <invar/groebner/division.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/workspace.hpp>
#include <invar/invariant/finite_setting.hpp>
#include <invar/invariant/fundamental_result.hpp>
#include <invar/invariant/generated.hpp>

// The algorithms of King, Noether and Bayer for the non-modular case. They are exact, and rest on
// plain Buchberger in the field itself.
namespace invar {
namespace detail {

template <Field F>
GroebnerBasis<DynamicRing<F>> plain_basis(const DynamicRing<F>& ring,
                                          const Polynomials<DynamicRing<F>>& ideal,
                                          const Weights& weights, std::optional<Exponent> last,
                                          const Run& run) {
  Plan plan{.weights = weights};
  if (last) plan.options.truncation = {{weights, *last}};
  Solution<Element<F>> found = buchberger(ring.field(), to_system(ring, ideal), plan, run);
  return {found.status, ring, from_system(ring, std::move(found.basis))};
}

/// An invariant lies in the algebra of those of lower degree exactly if it lies in their ideal.
template <Field F>
class IdealSieve {
 public:
  using Plain = DynamicRing<F>;

  IdealSieve(const Plain& ring, const Run& run) : basis_{{}, ring, {}}, run_{run} {}

  /// Makes the basis valid up to a degree, or in all.
  void extend(std::optional<Exponent> last) {
    basis_ = plain_basis(basis_.ring, kept, Weights(basis_.ring.variable_count(), 1), last, run_);
  }
  /// A remainder of the last degree keeps the basis valid there (King's theorem 1).
  void offer(const Polynomial<Plain>& f) {
    const Polynomial<Plain> rest = normal_form(f, basis_, run_);
    if (rest.is_zero()) return;
    kept.push_back(primitive_part(f));
    basis_.polynomials.push_back(rest.monic());
  }
  /// Offers homogeneous invariants of any degrees.
  void offer_all(Polynomials<Plain> list) {
    std::stable_sort(list.begin(), list.end(),
                     [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (i == 0 || list[i].degree() != list[i - 1].degree())
        extend(static_cast<Exponent>(list[i].degree()));
      offer(list[i]);
    }
  }
  [[nodiscard]] const GroebnerBasis<Plain>& basis() const { return basis_; }

  Polynomials<Plain> kept;

 private:
  GroebnerBasis<Plain> basis_;
  const Run& run_;
};

/// Sets `finished` after each degree, and returns whether the generators are complete.
/// Source: S. King, "Minimal generating sets of non-modular invariant rings of finite groups".
template <Field F>
bool king_method(const AnyFiniteGroup<F>& group, std::optional<Exponent> cap, IdealSieve<F>& sieve,
                 Exponent& finished, const Run& run) {
  const DynamicRing<F> ring = sieve.basis().ring;
  const Weights ones(ring.variable_count(), 1);
  for (Exponent d = 1;; finished = d++) {
    const std::uint64_t top = sieve.kept.empty() ? d : sieve.kept.back().degree();
    if (top + 1 == d) sieve.extend(d);
    if (top + 2 == d) sieve.extend(cap ? std::optional{*cap + 1} : std::nullopt);
    std::vector<Monomial<>> standard = standard_monomials(sieve.basis(), {{ones, d}}, run);
    std::erase_if(standard, [&](const Monomial<>& m) { return m.degree() != d; });
    if (standard.empty()) return true;
    if (cap && d > *cap) return false;
    for (const Monomial<>& m : standard) sieve.offer(reynolds(ring.monomial(m), group, run));
    run.report({"generators", d, sieve.kept.size()});
  }
}

/// The distinct nonzero averages of the monomials of a degree.
template <Field F>
Polynomials<DynamicRing<F>> averages(const DynamicRing<F>& ring, const AnyFiniteGroup<F>& group,
                                     Exponent degree, const Run& run) {
  Polynomials<DynamicRing<F>> list;
  for_each_monomial(ring.variable_count(), degree, [&](Exponents m) {
    run.check();
    const Polynomial<DynamicRing<F>> f = primitive_part(reynolds(ring.monomial(m), group, run));
    run.reserve(static_cast<double>(list.size() * f.size()));
    if (!f.is_zero() && std::find(list.begin(), list.end(), f) == list.end()) list.push_back(f);
  });
  return list;
}

inline Exponent noether_bound(const Integer& order) {
  if (order > limits::degree) throw_limit("Noether's bound", limits::degree);
  return order.convert_to<Exponent>();
}

/// The reduced basis of the ideal that the elements of an ideal within an algebra generate.
template <Field F>
Polynomials<DynamicRing<F>> through_algebra(const DynamicRing<F>& ring,
                                            const Polynomials<DynamicRing<F>>& ideal,
                                            const Polynomials<DynamicRing<F>>& algebra,
                                            const Run& run) {
  using Plain = DynamicRing<F>;
  const std::size_t n = ring.variable_count();
  const std::vector<std::size_t> first = index_range(0, n);
  Weights weights(n, 1);
  for (const Polynomial<Plain>& f : algebra)
    weights.push_back(static_cast<std::int64_t>(f.degree()));
  const Plain wide{weights.size(), ring.field(), elimination_order(first, weights.size(), weights)};
  Polynomials<Plain> graph = in_ring(wide, ideal);
  Polynomials<Plain> images = ring.variables();
  for (const Polynomial<Plain>& f : algebra) {
    graph.push_back(change_ring(wide, f) - wide.variable(images.size()));
    images.push_back(f);
  }
  Polynomials<Plain> extended;
  for (const Polynomial<Plain>& g : plain_basis(wide, graph, weights, {}, run).polynomials)
    if (is_free_of(g, first)) extended.push_back(substitute(ring, g, images, run));
  return plain_basis(ring, extended, Weights(n, 1), {}, run).polynomials;
}

/// Contracts an ideal to each algebra in turn and extends it again. What stays is the Hilbert ideal
/// of the joint group, and the averages of its generators generate the invariants.
/// Source: T. Bayer, "Algorithmic aspects of invariant theory" (1998).
template <Field F>
Polynomials<DynamicRing<F>> intersection_of(const DynamicRing<F>& ring,
                                            const Polynomials<DynamicRing<F>>& a,
                                            const Polynomials<DynamicRing<F>>& b,
                                            const AnyFiniteGroup<F>& joint, const Run& run) {
  Polynomials<DynamicRing<F>> ideal = a;
  for (Polynomials<DynamicRing<F>> before; ideal != before;) {
    before = ideal;
    ideal = through_algebra(ring, through_algebra(ring, ideal, b, run), a, run);
  }
  for (Polynomial<DynamicRing<F>>& f : ideal) f = reynolds(f, joint, run);
  IdealSieve<F> sieve{ring, run};
  sieve.offer_all(std::move(ideal));
  return sieve.kept;
}

/// The group of the generators in [first, last).
template <Field F>
AnyFiniteGroup<F> subgroup_between(const FiniteSetting<F>& setting, std::ptrdiff_t first,
                                   std::ptrdiff_t last) {
  if (const PermutationGroup* g = setting.permutations())
    return PermutationGroup{setting.variables(),
                            {g->generators().begin() + first, g->generators().begin() + last},
                            setting.run};
  const std::vector<MatrixOver<F>>& all = std::get<1>(setting.group).generators();
  return MatrixGroup<F>{setting.field(), {all.begin() + first, all.begin() + last}, setting.run};
}

/// Intersects the rings of the cyclic groups of the generators.
template <Field F>
Polynomials<DynamicRing<F>> intersection_method(const FiniteSetting<F>& setting) {
  const auto count = static_cast<std::ptrdiff_t>(
      std::visit([](const auto& g) { return g.generators().size(); }, setting.group));
  Polynomials<DynamicRing<F>> found = setting.ring.variables();
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    IdealSieve<F> cyclic{setting.ring, setting.run};
    Exponent finished = 0;
    king_method(subgroup_between(setting, i, i + 1), {}, cyclic, finished, setting.run);
    found = i == 0 ? cyclic.kept
                   : intersection_of(setting.ring, found, cyclic.kept,
                                     subgroup_between(setting, 0, i + 1), setting.run);
  }
  return found;
}

}  // namespace detail

/// Fundamental invariants by the method king (also for `automatic`), noether or intersection. These
/// are far slower than the others, and have a function of their own so that only programs that use
/// them compile them. @throws InputError in the modular case, and for any other method.
template <Ring R, FiniteGroup<FieldOf<R>> G>
[[nodiscard]] FundamentalInvariants<R> classical_invariants(const R& ring, const G& group,
                                                            const FundamentalOptions& options = {},
                                                            const Run& run = {}) {
  FundamentalInvariants<R> result;
  result.method =
      options.method == FundamentalMethod::automatic ? FundamentalMethod::king : options.method;
  const std::string name = "the method " + to_string(result.method);
  if (!is_classical(result.method)) throw InputError{name + " belongs to fundamental_invariants"};
  const detail::FiniteSetting<FieldOf<R>> setting{ring, group, run};
  detail::check_non_modular(ring.field(), setting.order, name);
  const Exponent cap = options.max_degree.value_or(limits::degree);
  Exponent& finished = result.finished_degree;
  detail::IdealSieve<FieldOf<R>> sieve{setting.ring, run};
  try {
    if (result.method == FundamentalMethod::king) {
      result.complete =
          detail::king_method(setting.group, options.max_degree, sieve, finished, run);
    } else if (result.method == FundamentalMethod::noether) {
      for (; finished < setting.order && finished < cap; ++finished)
        sieve.offer_all(detail::averages(setting.ring, setting.group, finished + 1, run));
      result.complete = finished == setting.order;
    } else {
      sieve.kept = detail::intersection_method(setting);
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

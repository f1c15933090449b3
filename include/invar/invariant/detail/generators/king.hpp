#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/groebner/detail/buchberger.hpp>
#include <invar/groebner/division.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/detail/workspace.hpp>
#include <invar/invariant/detail/spaces/finite_space.hpp>

// The algorithms of King and Noether. They rest on plain Buchberger in the field itself.
namespace invar::detail {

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
    sort_by(list, [](const auto& f) { return f.degree(); });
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

}  // namespace invar::detail

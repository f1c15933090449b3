#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/detail/workspace.hpp>
#include <invar/poly/gcd.hpp>
#include <invar/poly/rational_functions.hpp>

// The radical of an ideal.
namespace invar {

/// Both give the same basis.
enum class RadicalMethod {
  /// Reduction to dimension 0, whose cost does not grow with the characteristic. Matsumoto's
  /// algorithm takes over only where an inseparable polynomial turns up.
  automatic,
  matsumoto,  ///< Preimages under Frobenius. Characteristic p only.
};

/// For radical().
struct RadicalOptions {
  RadicalMethod method = RadicalMethod::automatic;
  /// Its method and `certify` hold for all stages, its truncation and series for the result.
  GroebnerOptions groebner = {};
};

namespace detail {

/// Sources: Krick and Logar (1991), with saturation in place of their sums as in Laplagne (2006);
/// Seidenberg's lemma in dimension 0; Matsumoto (2001).
template <Field F>
class Radical {
 public:
  using Poly = typename Workspace<F>::Poly;
  using Ideal = typename Workspace<F>::Ideal;
  using Basis = GroebnerBasis<DynamicRing<F>>;
  using Variables = std::vector<std::size_t>;

  /// The result need be right only after inverting all polynomials in the last `parameters`
  /// variables.
  Radical(Workspace<F>& work, std::size_t parameters)
      : work_{work}, n_{work.ring.variable_count()}, proper_{index_range(0, n_ - parameters)} {}

  Ideal compute(Ideal ideal, RadicalMethod method) {
    if (method == RadicalMethod::matsumoto) return by_frobenius(work_.basis(ideal).polynomials);
    std::optional<Ideal> result;
    for (bool last = false; !last;) {
      const Basis basis = work_.basis(ideal);
      const MonomialIdeal leads = leads_in(block_basis(basis, proper_), proper_);
      if (!leads.empty() && support_size(leads[0]) == 0) break;
      std::optional<Ideal> part = at_sight(basis);
      if (!part && !result && is_radical_modulo_a_prime(basis)) part = basis.polynomials;
      last = true;
      if (!part) {
        Variables bound = smallest_cover(monomial_radical(leads, work_.run), work_.run);
        std::sort(bound.begin(), bound.end());
        part = dominant_part(basis, bound);
        last = !part || bound.size() == proper_.size();
        if (!part) part = by_frobenius(basis.polynomials);
      }
      if (!last) ideal = work_.saturate(basis.polynomials, normal_forms(*part, basis, work_.run));
      result = result ? work_.intersect(*result, *part) : std::move(*part);
    }
    return result.value_or(Ideal{work_.ring.one()});
  }

 private:
  /// The radical of a principal ideal or a monomial ideal, or one with squarefree leads.
  std::optional<Ideal> at_sight(const Basis& basis) const {
    const Ideal& ideal = basis.polynomials;
    const MonomialIdeal leads = leading_ideal(basis);
    if (std::all_of(leads.begin(), leads.end(),
                    [](const auto& m) { return total_degree(m) == support_size(m); }))
      return ideal;
    if (ideal.size() == 1) return Ideal{squarefree_part(ideal[0], work_.run)};
    if (std::any_of(ideal.begin(), ideal.end(), [](const Poly& f) { return f.size() > 1; }))
      return {};
    Ideal roots;
    for (const std::vector<Exponent>& m : monomial_radical(leads, work_.run))
      roots.push_back(work_.ring.monomial(m));
    return roots;
  }

  /// The quotient by a monic basis is free over the integers at p, so it has no nilpotents if it
  /// has none modulo p. That spares lifting eliminations, whose coefficients are huge.
  bool is_radical_modulo_a_prime([[maybe_unused]] const Basis& basis) {
    if constexpr (std::same_as<F, Rationals>) {
      const System<Rational> exact = to_system(work_.ring, basis.polynomials);
      const LaneField k{primes_for(exact, work_.run.seed)()};
      const std::optional<System<std::uint32_t>> image = reduced_modulo(k, exact);
      if (!image || proper_.size() != n_) return false;
      const GroebnerOptions options = work_.stage_options();
      Workspace<LaneField> modular{k, n_, options, work_.run};
      const auto ideal = from_system(modular.ring, *image);
      const auto root = Radical<LaneField>{modular, 0}.compute(ideal, RadicalMethod::automatic);
      const bool same = modular.basis(root).polynomials == ideal;
      if (same) absorb(work_.status, modular.status);
      return same;
    }
    return false;
  }

  /// A basis for an order that looks at the bound variables first. It is also a basis over the
  /// field of fractions of the others.
  Basis block_basis(const Basis& grevlex, const Variables& bound) {
    if (bound.size() == n_) return grevlex;
    return block_basis(grevlex.polynomials, bound);
  }
  Basis block_basis(const Ideal& ideal, const Variables& bound) {
    std::vector<Weights> rows;
    for (const Weights& row : deciding_rows({}, bound.size())) {
      rows.emplace_back(n_);
      for (std::size_t i = 0; i < bound.size(); ++i) rows.back()[bound[i]] = row[i];
    }
    return work_.basis(work_.ring_with(n_, MatrixOrder{std::move(rows)}), ideal);
  }
  /// The leads of such a basis over that field.
  MonomialIdeal leads_in(const Basis& basis, const Variables& bound) const {
    MonomialIdeal leads = leading_ideal(basis);
    for (const std::size_t i : other_variables(bound, n_))
      for (std::vector<Exponent>& m : leads) m[i] = 0;
    return minimal_monomials(std::move(leads), work_.run);
  }

  /// The intersection of the components on which the other variables are independent, or nothing if
  /// a bound variable is inseparable over them. @pre The ideal has dimension 0 over those.
  std::optional<Ideal> dominant_part(const Basis& basis, const Variables& bound) {
    const CommonDivisors<F> divisors{work_.run};
    const DynamicRing<F> lex = lex_ring(work_.ring);
    Basis block = block_basis(basis, bound);
    Ideal ideal = basis.polynomials;
    for (auto x = bound.rbegin(); x != bound.rend(); ++x) {
      const MonomialIdeal leads = leads_in(block, bound);
      const auto is_x = [&](const std::vector<Exponent>& m) {
        return m[*x] == 1 && total_degree(m) == 1;
      };
      if (std::any_of(leads.begin(), leads.end(), is_x)) continue;  // a polynomial in the others
      Variables others = bound;
      std::erase(others, *x);
      Polynomial<DynamicRing<F>> f =
          divisors.gcd_of(in_ring(lex, work_.eliminate(ideal, n_, others)), lex.zero());
      f = divisors.over(f, divisors.content(f, *x));
      const Polynomial<DynamicRing<F>> root = divisors.squarefree(f);
      if (lex.field().characteristic() != 0 &&
          !divisors.gcd(root, derivative(root, *x)).is_constant())
        return {};
      if (root.degree() != f.degree()) {
        ideal.push_back(change_ring(work_.ring, root));
        const Basis larger = work_.basis(ideal);
        ideal = larger.polynomials;
        block = block_basis(larger, bound);
      }
      // If x alone accounts for the whole quotient, that is a product of fields already.
      if (monomials_outside_count(leads_in(block, bound), bound) == partial_degrees(root)[*x])
        break;
    }
    return contracted(block, bound, std::move(ideal));
  }
  Integer monomials_outside_count(MonomialIdeal leads, const Variables& bound) const {
    for (const std::size_t i : other_variables(bound, n_)) leads.emplace_back(n_)[i] = 1;
    return quotient_dimension(std::move(leads), n_, work_.run);
  }

  /// Saturates by the leading coefficients of a minimal basis over the field of fractions.
  Ideal contracted(const Basis& block, const Variables& bound, Ideal ideal) {
    const CommonDivisors<F> divisors{work_.run};
    const DynamicRing<F> lex = lex_ring(work_.ring);
    MonomialIdeal open = leads_in(block, bound);
    Poly inverted = lex.one();
    for (const Poly& g : block.polynomials) {
      std::vector<Exponent> lead(n_);
      for (const std::size_t i : bound) lead[i] = g.leading_monomial()[i];
      if (std::erase(open, lead) == 0) continue;
      typename Poly::Terms terms;
      for (const auto& term : g.terms())
        if (std::all_of(bound.begin(), bound.end(),
                        [&](std::size_t i) { return term.monomial[i] == lead[i]; }))
          terms.push_back({term.monomial / Monomial<>{Exponents{lead}}, term.coefficient});
      Poly factor = divisors.squarefree({lex, std::move(terms)});
      factor = divisors.over(factor, divisors.gcd(factor, inverted));
      if (factor.is_constant()) continue;
      inverted *= factor;
      ideal = work_.saturate(ideal, change_ring(work_.ring, factor));
    }
    return ideal;
  }

  /// @pre The ideal is given by its reduced basis.
  Ideal by_frobenius(Ideal ideal) {
    const std::uint64_t p = work_.ring.field().characteristic();
    if (p == 0) throw InputError{"Matsumoto's algorithm needs a positive characteristic"};
    const DynamicRing<F> wide = work_.ring_with(2 * n_);
    const Variables sources = index_range(n_, 2 * n_);
    for (;;) {
      Ideal graph;
      for (const Poly& f : ideal) graph.push_back(change_ring(wide, f, sources));
      for (std::size_t i = 0; i < n_; ++i)
        graph.push_back(pow(wide.variable(n_ + i), p) - wide.variable(i));
      Ideal preimage = work_.eliminate(graph, 2 * n_, sources);
      for (Poly& f : preimage) {
        typename Poly::Terms terms = f.terms();
        for (auto& term : terms)
          term.coefficient = CommonDivisors<F>::frobenius_root(f.field(), term.coefficient);
        f = {work_.ring, std::move(terms)};
      }
      if (preimage == ideal) return ideal;
      ideal = std::move(preimage);
    }
  }

  Workspace<F>& work_;
  std::size_t n_;
  Variables proper_;  ///< The variables that are no parameters.
};

/// Radicals commute with localization, so the parameters can be variables over the base field. That
/// field is perfect even where theirs is not.
template <Field Base>
Polynomials<DynamicRing<RationalFunctions<Base>>> radical_with_parameters(
    Workspace<RationalFunctions<Base>>& outer,
    const Polynomials<DynamicRing<RationalFunctions<Base>>>& ideal, const RadicalOptions& options) {
  const RationalFunctions<Base> k = stoppable(outer.ring.field(), outer.run);
  const std::size_t n = outer.ring.variable_count();
  const std::size_t all = n + k.parameters().size();
  Workspace<Base> work{k.base(), all, options.groebner, outer.run};
  const auto given = to_system(outer.ring, ideal);
  const auto flat = with_parameters_as_variables(k, given, to_system(work.ring, {}).table);
  const auto root =
      Radical<Base>{work, all - n}.compute(from_system(work.ring, flat), options.method);
  absorb(outer.status, work.status);
  return from_system(outer.ring,
                     with_parameters_as_coefficients(k, to_system(work.ring, root), given.table));
}

}  // namespace detail

/// The reduced basis of the ideal of all polynomials that have a power in the given ideal, in any
/// dimension and characteristic. @throws InputError if the method does not suit the field.
template <Ring R>
[[nodiscard]] GroebnerBasis<R> radical(const R& ring, const Polynomials<R>& generators,
                                       const RadicalOptions& options = {}, const Run& run = {}) {
  using F = FieldOf<R>;
  detail::Workspace<F> work{ring.field(), ring.variable_count(), options.groebner, run};
  if constexpr (detail::has_parameters<F>)
    return work.leave(ring,
                      detail::radical_with_parameters(work, work.enter(ring, generators), options));
  else
    return work.leave(
        ring, detail::Radical<F>{work, 0}.compute(work.enter(ring, generators), options.method));
}

}  // namespace invar

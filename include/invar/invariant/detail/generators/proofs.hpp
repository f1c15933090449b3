#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/algebra/detail/subalgebra.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/normalization.hpp>
#include <invar/invariant/detail/spaces/weight_space.hpp>
#include <invar/series/detail/weyl.hpp>

// Two proofs that no generator is missing. Both work modulo a prime, where generators can only
// generate less.
namespace invar::detail {

using ModularRing = DynamicRing<PrimeField<>>;

/// The rank of the Jacobian at a random point: at most the dimension of the algebra.
inline std::size_t jacobian_rank(const ModularRing& ring, const Polynomials<ModularRing>& list,
                                 Random& random, const Run& run) {
  std::vector<std::uint64_t> point;
  while (point.size() < ring.variable_count())
    point.push_back(random_element(ring.field(), random));
  Residues jacobian(list.size(), point.size());
  for (std::size_t i = 0; i < list.size(); ++i)
    for (std::size_t j = 0; j < point.size(); ++j) {
      run.check();
      jacobian(i, j) = evaluate(derivative(list[i], j), point);
    }
  return rank(ring.field(), jacobian, run);
}

/// Whether the quotient is shown to be a domain: it is free over a system of parameters, and no
/// degree of a proper factor suits the minimal polynomials in all of some random fibres. If so, it
/// returns the sum of the degrees of the parameters.
inline std::optional<std::int64_t> is_shown_prime(const GroebnerBasis<ModularRing>& ideal,
                                                  const Weights& weights, const Run& run) {
  const ModularRing& ring = ideal.ring;
  const PrimeField<>& k = ring.field();
  const auto system = noether_normalization(ring, ideal.polynomials, {weights}, run);
  if (!system.free) return {};
  const std::size_t e = system.generators.size();
  std::set<std::size_t> possible;
  for (std::size_t d = 1; d < e; ++d) possible.insert(d);
  Random random{run.seed};
  const Univariate<PrimeField<>> line{k};
  for (int attempt = 0; attempt < 24 && !possible.empty(); ++attempt) {
    Polynomials<ModularRing> equations = ideal.polynomials;
    for (const auto& p : system.parameters)
      equations.push_back(p - ring.constant(random_element(k, random)));
    const auto fibre = groebner_basis(ring, equations, {}, run);
    const auto monomials = standard_monomials(fibre, {}, run);
    Polynomial<ModularRing> u = ring.zero();
    for (const auto& y : ring.variables()) u += y.scaled(random_element(k, random));
    Polynomials<ModularRing> products;
    for (const Monomial<>& m : monomials) products.push_back(u * ring.monomial(m));
    products = normal_forms(products, fibre, run);
    Residues times_u(e, e);
    for (std::size_t i = 0; i < e * e; ++i)
      times_u.entries()[i] = products[i / e].coefficient(monomials[i % e]);
    const std::vector<std::uint64_t> f = characteristic_polynomial(k, times_u, run);
    if (line.gcd(f, line.derivative(f)).size() > 1) continue;
    std::set<std::size_t> sums{0};
    for (const auto& factor : irreducible_factors(line, k.characteristic(), f))
      for (const std::size_t sum : std::set{sums}) sums.insert(sum + factor.size() - 1);
    std::erase_if(possible, [&](std::size_t d) { return !sums.contains(d); });
  }
  if (!possible.empty()) return {};
  std::int64_t sum = 0;
  for (const auto& p : system.parameters) sum += weighted_degree(weights, p.leading_monomial());
  return sum;
}

/// The relations that the products meet, and the proof from them: if they give a domain with the
/// series of the invariant ring, and the generators have its dimension, that is their algebra.
class SubalgebraProof {
 public:
  /// Call it after each degree.
  void record(ProductBasis<PrimeField<>>& steps) {
    const Exponent d = steps.finished() - 1;
    if (steps.corners().empty()) return;
    const auto m = steps.express(steps.corners(), steps.basis(d), d);
    if (!m) throw BadPrime{};
    for (std::size_t j = 0; j < m->cols(); ++j) {
      Relation& relation =
          relations_.emplace_back(Relation{steps.corners()[j], steps.basis(d), {}});
      for (std::size_t i = 0; i < m->rows(); ++i) relation.coefficients.push_back((*m)(i, j));
    }
  }

  /// Whether the leading terms leave the right series, so that the proof is worth a try.
  [[nodiscard]] bool is_ready(const std::vector<Exponent>& degrees, const RationalSeries& series,
                              const Run& run) const {
    MonomialIdeal leads;
    for (const Relation& relation : relations_) {
      leads.emplace_back(degrees.size());
      for (const std::uint32_t i : relation.corner) ++leads.back()[i];
    }
    return monomial_series(leads, Grading::weighted({degrees.begin(), degrees.end()}), run) ==
           series;
  }

  /// If the proof succeeds, the sum of the degrees of a system of parameters.
  [[nodiscard]] std::optional<std::int64_t> holds(const PrimeField<>& k,
                                                  const std::vector<Exponent>& degrees,
                                                  const RationalSeries& series,
                                                  const Run& run) const {
    const Weights weights(degrees.rbegin(), degrees.rend());  // the order of the products
    const ModularRing ring{degrees.size(), k, WeightedOrder{weights}};
    const auto monomial = [&](const Labels& word) {
      Monomial<> m = Monomial<>::one(degrees.size());
      for (const std::uint32_t i : word) ++m[degrees.size() - 1 - i];
      return m;
    };
    Polynomials<ModularRing> list;
    for (const Relation& relation : relations_) {
      std::vector<Term<ModularRing>> terms{{monomial(relation.corner), k.from_int(-1)}};
      for (std::size_t i = 0; i < relation.basis.size(); ++i)
        terms.push_back({monomial(relation.basis[i]), relation.coefficients[i]});
      list.emplace_back(ring, std::move(terms));
    }
    const auto ideal = groebner_basis(ring, list, {}, run);
    if (hilbert_series(ideal, Grading::weighted(weights), run) != series) return {};
    return is_shown_prime(ideal, weights, run);
  }

  void exchange(Archive& archive) {
    archive.each(relations_, [&](Relation& r) { archive(r.corner, r.basis, r.coefficients); });
  }

 private:
  struct Relation {
    Labels corner;
    std::vector<Labels> basis;
    std::vector<std::uint64_t> coefficients;
  };
  std::vector<Relation> relations_;
};

/// Whether the covariants of SL(2) or SO(3) are known to be free over every system of parameters:
/// Stanley's criterion that their order is below s - 2, where s is the sum of the positive weights
/// of the variables and the root is 2. A finite part only takes a direct summand. Source: M. Van
/// den Bergh, J. Amer. Math. Soc. 2 (1989), 775-799.
template <AlgebraicField F>
bool meets_stanley_criterion(const WeightSpace<F>& space) {
  const std::vector<std::int64_t> moduli = moduli_of(space.joint.diagonal);
  if (space.joint.raising.size() != 1 || std::count(moduli.begin(), moduli.end(), 0) != 1)
    return false;
  const Weights& weights = space.joint.diagonal[0].weights;
  std::int64_t room = -std::abs(positive_roots(space.joint)[0][0]);
  for (std::size_t i = 0; i < space.n; ++i) room += std::max<std::int64_t>(weights[i], 0);
  return *std::max_element(weights.begin() + static_cast<std::ptrdiff_t>(space.n), weights.end()) <
         room;
}

/// The last degree in which the polynomials modulo some invariants have a covariant of the
/// connected group; no generator lies beyond it. There is one exactly if the invariants cut out the
/// nullcone, so that the ring is finite over them. The Molien-Weyl integral of the quotient tells.
template <AlgebraicField F>
std::optional<Exponent> nullcone_bound(const WeightSpace<F>& space, const ModularRing& ring,
                                       const Polynomials<ModularRing>& invariants, const Run& run) {
  WeightAction<F> connected = space.joint;
  connected.finite.clear();
  std::erase_if(connected.diagonal, [](const Congruence& c) { return c.modulus != 0; });
  std::vector<Weights> rows;
  for (const Congruence& c : connected.diagonal)
    rows.emplace_back(c.weights.begin(), c.weights.begin() + static_cast<std::ptrdiff_t>(space.n));
  rows.emplace_back(space.n, 1);
  const MonomialIdeal leads = leading_ideal(groebner_basis(ring, invariants, {}, run));
  const RationalSeries::Numerator numerator = hilbert_numerator(leads, Grading{rows}, run);
  WeylIntegral<F> integral{space.group.field,    connected, Indices(space.n),
                           limits::weight_table, run,       &numerator};
  const PoleBounds shape = integral.shape();
  std::int64_t length = shape.excess + 1;
  for (const auto& direction : shape.poles)
    for (const auto& [k, order] : direction.second)
      length += static_cast<std::int64_t>(euler_phi(k) * order);
  std::vector<Integer> c = integral.coefficients({{length}});
  while (c.size() > 1 && c.back() == 0) c.pop_back();
  if (static_cast<std::int64_t>(c.size()) > shape.excess + 1) return {};
  return static_cast<Exponent>(c.size() - 1);
}

}  // namespace invar::detail

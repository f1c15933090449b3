#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include <invar/groebner/detail/monomial_table.hpp>
#include <invar/groebner/options.hpp>
#include <invar/poly/polynomial.hpp>

// The form in which the engines hold polynomials. It depends on the coefficients alone.
namespace invar::detail {

using Support = std::vector<MonomialId>;

/// A polynomial whose monomials are numbers of a MonomialTable, from the largest down.
template <class E>
struct TablePolynomial {
  Support monomials;
  std::vector<E> coefficients;

  [[nodiscard]] bool is_zero() const { return monomials.empty(); }
  [[nodiscard]] MonomialId lead() const { return monomials.front(); }
  void append(MonomialId m, E c) {
    monomials.push_back(m);
    coefficients.push_back(std::move(c));
  }
  friend bool operator==(const TablePolynomial&, const TablePolynomial&) = default;
};

template <class E>
struct System {
  std::shared_ptr<MonomialTable> table;
  std::vector<TablePolynomial<E>> polynomials = {};

  [[nodiscard]] Support leads() const {
    Support result;
    for (const TablePolynomial<E>& f : polynomials) result.push_back(f.lead());
    return result;
  }
};

/// A reduced basis, by ascending leading monomial.
template <class E>
struct Solution {
  System<E> basis;
  GroebnerStatus status = {};
  /// Under Plan::find_essential, the positions of a minimal set of homogeneous generators.
  std::vector<std::size_t> essential = {};
};

/// What an engine is asked for, apart from the polynomials.
struct Plan {
  GroebnerOptions options = {};
  Weights weights = {};  ///< Pairs are taken by ascending degree under these.
  /// The variables in [first_position, last_position) stand for the unit vectors of a free module.
  std::size_t first_position = 0;
  std::size_t last_position = 0;
  bool find_essential = false;
  /// Reducing never raises the degree, as the order is by degree or the input is homogeneous.
  bool steady = false;

  [[nodiscard]] bool is_module() const { return first_position != last_position; }
  /// Whether the monomial is within the bounds of the truncation.
  [[nodiscard]] bool keeps(const MonomialTable& table, MonomialId m) const {
    return std::all_of(
        options.truncation.begin(), options.truncation.end(),
        [&](const Truncation& cut) { return table.degree(cut.weights, m) <= cut.bound; });
  }
};

template <Field F>
void make_monic(const F& k, TablePolynomial<Element<F>>& f) {
  if (f.is_zero() || f.coefficients[0] == k.from_int(1)) return;
  const Element<F> scale = k.inv(f.coefficients[0]);
  for (Element<F>& c : f.coefficients) c = k.mul(c, scale);
}

/// @pre The monomials are distinct.
template <class E>
TablePolynomial<E> sorted_terms(const MonomialTable& table, TablePolynomial<E> f) {
  TablePolynomial<E> result;
  for (const std::uint32_t i : table.ranking(f.monomials))
    result.append(f.monomials[i], std::move(f.coefficients[i]));
  return result;
}

/// The system in another table. edit(exponents, i) adapts each monomial of polynomial i, and must
/// keep those of one polynomial distinct.
template <class E>
System<E> moved_to(std::shared_ptr<MonomialTable> table, const System<E>& system,
                   const std::function<void(std::vector<Exponent>&, std::size_t)>& edit = {}) {
  System<E> result{std::move(table)};
  for (TablePolynomial<E> f : system.polynomials) {
    for (MonomialId& m : f.monomials) {
      std::vector<Exponent> exponents = system.table->exponents(m);
      if (edit) edit(exponents, result.polynomials.size());
      m = result.table->insert(exponents);
    }
    result.polynomials.push_back(sorted_terms(*result.table, std::move(f)));
  }
  return result;
}

inline std::int64_t top_degree(const MonomialTable& table, const Weights& weights,
                               const Support& support) {
  std::int64_t most = 0;
  for (const MonomialId m : support) most = std::max(most, table.degree(weights, m));
  return most;
}

template <class E>
bool is_graded(const System<E>& system, const Weights& weights) {
  for (const TablePolynomial<E>& f : system.polynomials)
    for (const MonomialId m : f.monomials)
      if (system.table->degree(weights, m) != system.table->degree(weights, f.lead())) return false;
  return true;
}

/// @throws InputError if f belongs to another ring.
template <Ring R>
void check_member(const R& ring, const Polynomial<R>& f) {
  if (f.ring() != ring) throw InputError{"the polynomials belong to different rings"};
}

template <Ring R>
TablePolynomial<Coefficient<R>> to_table(MonomialTable& table, const R& ring,
                                         const Polynomial<R>& f) {
  check_member(ring, f);
  TablePolynomial<Coefficient<R>> result;
  for (const Term<R>& term : f.terms())
    result.append(table.insert(term.monomial), term.coefficient);
  return result;
}

template <Ring R>
System<Coefficient<R>> to_system(const R& ring, const Polynomials<R>& polynomials) {
  const std::size_t n = ring.variable_count();
  System<Coefficient<R>> system{std::make_shared<MonomialTable>(n, term_order(ring.order(), n))};
  for (const Polynomial<R>& f : polynomials)
    system.polynomials.push_back(to_table(*system.table, ring, f));
  return system;
}

template <Ring R>
Polynomial<R> from_table(const R& ring, const MonomialTable& table,
                         TablePolynomial<Coefficient<R>> f) {
  std::vector<Term<R>> terms;
  terms.reserve(f.monomials.size());
  for (std::size_t i = 0; i < f.monomials.size(); ++i) {
    auto m = R::monomial_type::one(ring.variable_count());
    table.for_each_power(table.words(f.monomials[i]), [&](std::size_t v, Exponent e) { m[v] = e; });
    check_limit("the degree of a monomial", m.degree(), limits::degree);
    terms.push_back({std::move(m), std::move(f.coefficients[i])});
  }
  return {ring, std::move(terms)};
}

template <Ring R>
Polynomials<R> from_system(const R& ring, System<Coefficient<R>> system) {
  Polynomials<R> result;
  for (TablePolynomial<Coefficient<R>>& f : system.polynomials)
    result.push_back(from_table(ring, *system.table, std::move(f)));
  return result;
}

}  // namespace invar::detail

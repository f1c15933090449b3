#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include <invar/field/extension_field.hpp>
#include <invar/groebner/detail/change_order.hpp>
#include <invar/poly/rational_functions.hpp>

// Bases over larger fields by the engines of Q and GF(p): what was adjoined becomes variables.
namespace invar::detail {

/// @throws InputError if the finished basis contradicts the series of the plan.
template <class E>
void check_series(const Solution<E>& found, const Plan& plan, const Run& run) {
  if (!plan.options.series) return;
  HilbertGuide guide{*plan.options.series, plan.options.truncation, run};
  for (const std::vector<Exponent>& lead : lead_exponents(found.basis)) guide.add(lead);
  guide.finish(found.status.complete);
}

/// Over Base[a]/(f), works over Base with f among the generators and a as the least variable. The
/// elements of that basis whose lead is free of a are the basis that is wanted.
template <Field Base>
Solution<std::vector<Element<Base>>> basis_over_extension(
    const Extension<Base>& k, const System<std::vector<Element<Base>>>& input, const Plan& given,
    const Engine<Element<Base>>& engine, const Run& run) {
  using E = std::vector<Element<Base>>;
  MonomialTable& table = *input.table;
  const std::size_t n = table.variables();
  System<Element<Base>> flat{
      std::make_shared<MonomialTable>(n + 1, block_order(table.order(), n, {Lex{}}, n + 1))};
  const auto add = [&](const TablePolynomial<E>& f) {
    TablePolynomial<Element<Base>>& g = flat.polynomials.emplace_back();
    for (std::size_t i = 0; i < f.monomials.size(); ++i) {
      std::vector<Exponent> m = table.exponents(f.monomials[i]);
      for (m.push_back(static_cast<Exponent>(f.coefficients[i].size())); m[n]-- > 0;)
        if (!is_zero(k.base(), f.coefficients[i][m[n]]))
          g.append(flat.table->insert(m), f.coefficients[i][m[n]]);
    }
  };
  for (TablePolynomial<E> f : input.polynomials) {
    make_monic(k, f);
    add(f);
  }
  if (!given.is_module()) add({{table.one()}, {k.modulus()}});
  for (std::size_t i = given.first_position; i < given.last_position; ++i)
    add({{table.variable(i)}, {k.modulus()}});
  Plan plan = given;
  plan.options.series.reset();
  plan.weights.push_back(0);
  for (Truncation& cut : plan.options.truncation) cut.weights.push_back(0);
  const Solution<Element<Base>> found = engine(flat, plan);

  Solution<E> result{{input.table}, found.status};
  for (const TablePolynomial<Element<Base>>& g : found.basis.polynomials) {
    if (flat.table->exponents(g.lead())[n] != 0) continue;
    TablePolynomial<E>& f = result.basis.polynomials.emplace_back();
    for (std::size_t i = 0; i < g.monomials.size(); ++i) {
      const std::vector<Exponent> m = flat.table->exponents(g.monomials[i]);
      const MonomialId id = table.insert(Exponents{m}.first(n));
      if (f.is_zero() || f.monomials.back() != id) f.append(id, E(m[n] + 1));
      f.coefficients.back()[m[n]] = g.coefficients[i];
    }
  }
  check_series(result, given, run);
  return result;
}

/// The polynomials in a table whose last variables are the parameters, without denominators.
template <Field Base>
System<Element<Base>> with_parameters_as_variables(
    const RationalFunctions<Base>& k, const System<Element<RationalFunctions<Base>>>& input,
    const std::shared_ptr<MonomialTable>& wide) {
  System<Element<Base>> flat{wide};
  for (auto f : input.polynomials) {
    make_monic(k, f);
    for (const auto& c : f.coefficients) {
      const auto below = k.from_polynomial(k.denominator(c));
      if (below != k.from_int(1))
        for (auto& other : f.coefficients) other = k.mul(other, below);
    }
    TablePolynomial<Element<Base>> g;
    for (std::size_t i = 0; i < f.monomials.size(); ++i) {
      const auto above = k.numerator(f.coefficients[i]);
      for (const auto& term : above.terms()) {
        std::vector<Exponent> m = input.table->exponents(f.monomials[i]);
        m.insert(m.end(), term.monomial.begin(), term.monomial.end());
        g.append(wide->insert(m), term.coefficient);
      }
    }
    flat.polynomials.push_back(sorted_terms(*wide, std::move(g)));
  }
  return flat;
}

/// The way back, to a table without the parameters.
template <Field Base>
System<Element<RationalFunctions<Base>>> with_parameters_as_coefficients(
    const RationalFunctions<Base>& k, const System<Element<Base>>& flat,
    const std::shared_ptr<MonomialTable>& narrow) {
  const std::size_t n = narrow->variables();
  System<Element<RationalFunctions<Base>>> result{narrow};
  for (const TablePolynomial<Element<Base>>& g : flat.polynomials) {
    std::map<MonomialId, std::vector<Term<DynamicRing<Base>>>> parts;
    for (std::size_t i = 0; i < g.monomials.size(); ++i) {
      const std::vector<Exponent> m = flat.table->exponents(g.monomials[i]);
      parts[narrow->insert(Exponents{m}.first(n))].push_back(
          {Monomial<>{Exponents{m}.subspan(n)}, g.coefficients[i]});
    }
    TablePolynomial<Element<RationalFunctions<Base>>> f;
    for (auto& [m, terms] : parts) f.append(m, k.from_polynomial({k.ring(), std::move(terms)}));
    result.polynomials.push_back(sorted_terms(*narrow, std::move(f)));
  }
  return result;
}

/// A basis for an order that looks at the parameters last is one over their field, and needs no gcd
/// until it is reduced there. The engine gets a plan without weights unless it is a module's.
template <Field Base>
Solution<Element<RationalFunctions<Base>>> basis_over_parameters(
    const RationalFunctions<Base>& k, const System<Element<RationalFunctions<Base>>>& input,
    const Plan& given, const Engine<Element<Base>>& engine, const Run& run) {
  const std::size_t n = input.table->variables();
  const std::size_t all = n + k.parameters().size();
  const auto wide =
      std::make_shared<MonomialTable>(all, block_order(input.table->order(), n, {}, all));
  Plan plan = given;
  plan.options.series.reset();
  plan.weights.resize(plan.is_module() ? all : 0, 1);
  for (Truncation& cut : plan.options.truncation) cut.weights.resize(all);
  const Solution<Element<Base>> found = engine(with_parameters_as_variables(k, input, wide), plan);
  Solution<Element<RationalFunctions<Base>>> result{
      interreduced(k, with_parameters_as_coefficients(k, found.basis, input.table), run),
      found.status};
  check_series(result, given, run);
  return result;
}

}  // namespace invar::detail

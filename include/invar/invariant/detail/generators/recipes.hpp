#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/search.hpp>
#include <invar/invariant/reynolds.hpp>

// From a search, which knows no field, to invariants in the ring of the user.
namespace invar::detail {

template <Field F>
std::string subject_text(const F& k, const PermutationGroup& group) {
  std::string text = field_name(k) + ";" + std::to_string(group.variable_count());
  for (const Permutation& g : group.generators()) text += ";" + g.to_string();
  return text;
}

template <Field F>
std::string subject_text(const F& k, const MatrixGroup<F>& group) {
  std::string text = field_name(k) + ";" + std::to_string(group.variable_count());
  for (const MatrixOver<F>& g : group.generators())
    for (const Element<F>& x : g.entries()) text += ";" + k.to_string(x);
  return text;
}

/// The sum of the degree-th powers of the linear forms, by the multinomial theorem.
template <Ring R>
Polynomial<R> sum_of_powers(const R& ring, const Matrix<Coefficient<R>>& forms, Exponent degree,
                            const Run& run) {
  const FieldOf<R>& k = ring.field();
  const std::size_t n = ring.variable_count();
  run.reserve(monomial_count(n, degree) * (sizeof(Term<R>) + 100), "ask for the counts alone");
  std::vector<Term<R>> terms;
  auto monomial = R::monomial_type::one(n);
  // `values` holds, for each form, the product of the powers of its coefficients before variable i.
  const std::function<void(std::size_t, Exponent, std::vector<Coefficient<R>>, const Integer&)>
      extend = [&](std::size_t i, Exponent left, std::vector<Coefficient<R>> values,
                   const Integer& multinomial) {
        run.check();
        if (i + 1 == n) {
          monomial[i] = left;
          Coefficient<R> sum{};
          for (std::size_t f = 0; f < values.size(); ++f)
            if (!is_zero(k, values[f]))
              sum = k.add(sum, k.mul(values[f], power(k, forms(f, i), left)));
          if (!is_zero(k, sum))
            terms.push_back({monomial, k.mul(sum, from_integer(k, multinomial))});
          return;
        }
        for (Exponent e = 0; e <= left; ++e) {
          monomial[i] = e;
          extend(i + 1, left - e, values, multinomial * binomial(left, e));
          for (std::size_t f = 0; f < values.size(); ++f) values[f] = k.mul(values[f], forms(f, i));
        }
      };
  extend(0, degree, std::vector<Coefficient<R>>(forms.rows(), k.from_int(1)), 1);
  return {ring, std::move(terms), run};
}

template <Ring R>
Invariant<R> invariant_of(const R& ring, const PermutationGroup& group,
                          const GeneratorRecipe& recipe) {
  const typename R::monomial_type monomial{Exponents{recipe.monomial}};
  return {recipe.degree, [=](const Run& run) { return sum_of_orbit(ring, group, monomial, run); },
          monomial};
}

template <Ring R>
Invariant<R> invariant_of(const R& ring, const MatrixGroup<FieldOf<R>>& group,
                          const GeneratorRecipe& recipe) {
  if (recipe.form.empty()) {
    const typename R::monomial_type monomial{Exponents{recipe.monomial}};
    const auto expand = [=](const Run& run) {
      const Polynomial<R> f = ring.monomial(monomial);
      return is_invariant(f, group, run) ? f : primitive_part(group_sum(f, group, run));
    };
    return {recipe.degree, expand, monomial};
  }
  return {recipe.degree, [=](const Run& run) {
            const FieldOf<R>& k = ring.field();
            std::vector<Coefficient<R>> form(ring.variable_count());
            for (const auto& [row, c] : recipe.form)
              RowOps{k}.add_multiple(form.data(), k.from_int(c),
                                     group_data(group).points.row(row).data(), form.size());
            const auto orbit =
                vector_orbit<FieldOf<R>>(k, group.generators(), form, limits::orbit, run);
            if (!orbit) throw_limit("the orbit that this invariant sums over", limits::orbit);
            return primitive_part(sum_of_powers(ring, orbit->points, recipe.degree, run));
          }};
}

/// Lets `find` fill a search, and returns as much as it finished.
template <Ring R, class G>
FundamentalInvariants<R> run_search(const R& ring, const G& group,
                                    const FundamentalOptions& options, const Run& run,
                                    const std::function<void(Search&)>& find) {
  Search search{options, run, [&] { return subject_text(ring.field(), group); }};
  FundamentalInvariants<R> result;
  try {
    find(search);
  } catch (const Stopped& stop) {
    result.stopped = stop.reason();
    search.complete = false;
  }
  for (const GeneratorRecipe& recipe : search.recipes) {
    result.degrees.push_back(recipe.degree);
    if (!options.degrees_only) result.invariants.push_back(invariant_of(ring, group, recipe));
  }
  result.complete = search.complete;
  result.finished_degree = search.finished;
  result.method = search.method;
  result.prime = search.prime;
  return result;
}

}  // namespace invar::detail

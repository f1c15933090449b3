#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/detail/reduced_generators.hpp>
#include <invar/invariant/detail/generators/product_stream.hpp>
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

/// In how many ways the exponents can be arranged within the orbits, or the order if that is less.
inline double orbit_bound(const std::vector<Indices>& orbits, Exponents exponents,
                          const Integer& order) {
  double count = 1;
  for (const Indices& orbit : orbits) {
    std::map<Exponent, double> times;
    double placed = 0;
    for (const std::uint32_t i : orbit) count *= ++placed / ++times[exponents[i]];
  }
  return std::min(count, order.convert_to<double>());
}

template <Ring R>
std::vector<Invariant<R>> invariants_of(const R& ring, const PermutationGroup& group,
                                        const std::vector<GeneratorRecipe>& recipes) {
  std::vector<Invariant<R>> invariants;
  for (const GeneratorRecipe& recipe : recipes) {
    const typename R::monomial_type m{Exponents{recipe.monomial}};
    invariants.emplace_back(
        recipe.degree, [=](const Run& run) { return sum_of_orbit(ring, group, m, run); }, m,
        InvariantOrigin{[=] { return "orbit_sum(" + monomial_text(m, ring.names()) + ")"; },
                        [=] { return orbit_bound(group.orbits(), m, group.order()); }});
  }
  return invariants;
}

template <Field F>
PowerProduct<F> product_of(const MatrixGroup<F>& group, const GeneratorRecipe& recipe) {
  const F& k = group.field();
  const std::size_t n = group.variable_count();
  PowerProduct<F> product;
  for (const RecipeFactor& factor : factors_of(recipe)) {
    std::vector<Element<F>> form(n);
    for (const auto& [row, c] : factor.form)
      if (row < n)
        form[row] = k.add(form[row], k.from_int(c));
      else
        RowOps{k}.add_multiple(form.data(), k.from_int(c),
                               group_data(group).points.row(row - n).data(), n);
    product.push_back({std::move(form), factor.exponent});
  }
  return product;
}

template <Ring R>
std::string average_text(const R& ring, const PowerProduct<FieldOf<R>>& product) {
  std::string text;
  for (const LinearPower<FieldOf<R>>& factor : product) {
    const std::string form = linear_form(ring, factor.form).to_string();
    const bool bare = std::count(ring.names().begin(), ring.names().end(), form) != 0;
    append_factor(text, power_text(bare ? form : "(" + form + ")", factor.exponent));
  }
  return "reynolds(" + text + ")";
}

/// Nothing if a form of the product reaches into two blocks.
template <Field F>
std::optional<BlockDegrees> product_degrees(const F& k, const std::vector<Indices>& blocks,
                                            const PowerProduct<F>& product) {
  BlockDegrees degrees(blocks.size());
  for (const LinearPower<F>& factor : product) {
    std::size_t count = 0;
    for (std::size_t b = 0; b < blocks.size(); ++b)
      if (std::any_of(blocks[b].begin(), blocks[b].end(),
                      [&](std::uint32_t i) { return !is_zero(k, factor.form[i]); })) {
        degrees[b] += factor.exponent;
        ++count;
      }
    if (count != 1) return {};
  }
  return degrees;
}

template <Field F>
double term_bound(const MatrixGroup<F>& group, const PowerProduct<F>& product, Exponent degree) {
  const std::size_t n = group.variable_count();
  const auto shape = shaped(group.field(), n, group.generators(), product);
  if (!shape) return monomial_count(n, degree);
  return box_size(shape->shape.cells, shape->degrees) *
         orbit_bound(orbits_of(shape->degrees.size(), shape->moves), shape->degrees, group.order());
}

/// The blocks of the group, if all products and polynomials have one degree in each.
template <Field F>
std::optional<std::vector<Indices>> grading_blocks(const MatrixGroup<F>& group,
                                                   const std::vector<PowerProduct<F>>& products,
                                                   const Polynomials<DynamicRing<F>>& list) {
  const F& k = group.field();
  const std::vector<Indices> blocks =
      variable_blocks(k, group.variable_count(), group.generators());
  for (const PowerProduct<F>& product : products)
    if (!product_degrees(k, blocks, product)) return {};
  for (const Polynomial<DynamicRing<F>>& f : list) {
    const BlockDegrees degrees = block_degrees(blocks, f.leading_monomial());
    for (const Term<DynamicRing<F>>& term : f.terms())
      if (block_degrees(blocks, term.monomial) != degrees) return {};
  }
  return blocks;
}

/// The averages of the recipes, with whole coefficients. An orbit sum of monomials cannot be
/// shortened; any other is reduced modulo the products of the others and of `factors`. The last
/// `tags` variables are graded apart.
template <Ring R>
std::vector<Invariant<R>> invariants_of(const R& ring, const MatrixGroup<FieldOf<R>>& group,
                                        const std::vector<GeneratorRecipe>& recipes,
                                        const Polynomials<DynamicRing<FieldOf<R>>>& factors = {},
                                        std::size_t tags = 0) {
  using F = FieldOf<R>;
  if (recipes.empty()) return {};
  const F& k = ring.field();
  const std::size_t n = ring.variable_count();
  const DynamicRing<F> plain{n, k};
  std::vector<PowerProduct<F>> products;
  for (const GeneratorRecipe& recipe : recipes) products.push_back(product_of(group, recipe));
  const bool monomial = as_scaled_permutations(k, group.generators()).has_value();
  const bool reduces = !Reducible<F> || is_liftable(k);
  std::vector<Indices> coarse{iota(n - tags)};
  if (tags != 0) coarse.push_back(iota(tags, n - tags));
  const auto reduced = std::make_shared<ReducedGenerators<F>>(
      grading_blocks(group, products, factors).value_or(coarse));
  for (const Polynomial<DynamicRing<F>>& f : factors) reduced->add_fixed(f);

  std::vector<Invariant<R>> invariants;
  for (std::size_t i = 0; i < recipes.size(); ++i) {
    const auto product = std::make_shared<const PowerProduct<F>>(std::move(products[i]));
    const auto as_found = [=](const Run& run) {
      return product_average(plain, group, *product, run).polynomial;
    };
    const std::size_t number =
        reduced->add(*product_degrees(k, reduced->blocks(), *product), as_found);
    std::optional<typename R::monomial_type> own;
    if (monomial && recipes[i].factors.empty()) own.emplace(Exponents{recipes[i].monomial});
    const auto expand = [=, as_is = own || !reduces](const Run& run) {
      const auto whole = [&](const Polynomial<DynamicRing<F>>& f) {
        return whole_multiple(ring, f, run);
      };
      return as_is ? whole(as_found(run).monic()) : reduced->with(number, run, whole);
    };
    const Exponent degree = recipes[i].degree;
    invariants.emplace_back(degree, expand, own,
                            InvariantOrigin{[=] { return average_text(ring, *product); },
                                            [=] { return term_bound(group, *product, degree); }});
  }
  return invariants;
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
  for (const GeneratorRecipe& recipe : search.recipes) result.degrees.push_back(recipe.degree);
  if (!options.degrees_only) result.invariants = invariants_of(ring, group, search.recipes);
  result.complete = search.complete;
  result.finished_degree = search.finished;
  result.method = search.method;
  result.prime = search.prime;
  return result;
}

}  // namespace invar::detail

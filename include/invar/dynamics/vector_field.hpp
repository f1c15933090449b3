#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/reductive/modules.hpp>
#include <invar/invariant/rewrite.hpp>

// General equivariant vector fields and potentials.
namespace invar {

/// The general equivariant vector field, or the general invariant, up to a degree: a sum of
/// independent terms, each with a coefficient of its own.
template <Ring R>
struct GeneralForm {
  /// The variables, followed by the coefficients.
  DynamicRing<FieldOf<R>> ring;
  std::vector<std::string> coefficients = {};  ///< Their names: a1, a2, ...
  /// Whether the forms that are real at real points are just those with real coefficients.
  bool real_coefficients = false;
  Polynomials<R> invariants = {};                      ///< y1, y2, ...
  std::vector<Polynomials<R>> equivariants = {};       ///< b1, b2, ...; none for an invariant.
  std::vector<Exponent> degrees = {};                  ///< Of the term of each coefficient.
  std::vector<std::string> products = {};              ///< Each term as text in the y and b.
  std::vector<Polynomials<R>> terms = {};              ///< The components of each term.
  std::vector<Formula<R>> components = {};             ///< Of the sum; an invariant has one.
  std::vector<std::vector<Formula<R>>> jacobian = {};  ///< The gradient of each component.
  bool is_field = false;                               ///< Or else an invariant.
};

namespace detail {

/// prefix1, prefix2, ..., where the prefix is repeated until no name is taken.
inline std::vector<std::string> fresh_names(const std::string& prefix, std::size_t count,
                                            const std::vector<std::string>& taken) {
  for (std::string longer = prefix;; longer += prefix) {
    std::vector<std::string> names = numbered_names(longer, count);
    if (std::find_first_of(names.begin(), names.end(), taken.begin(), taken.end()) == names.end())
      return names;
  }
}

template <AlgebraicField F>
bool are_real_valued(const WeightSpace<F>& space, const WorkPolynomials<F>& shown) {
  return space.group.real ||
         (space.form && std::all_of(shown.begin(), shown.end(),
                                    [&](const auto& f) { return conjugate(*space.form, f) == f; }));
}

/// Products of generators that are a basis in all degrees up to the last; for a module, each ends
/// in one of its generators.
template <AlgebraicField F>
std::vector<Labels> basis_words(const WeightSpace<F>& space, const WorkPolynomials<F>& invariants,
                                const WorkPolynomials<F>& units, Exponent last, const Run& run) {
  return with_good_prime(
      space.group.field, 1, run,
      [&](const ResidueMap<F>& modulo) {
        ProductBasis<PrimeField<>> steps =
            start_product_basis(space, modulo, invariants, space.m != 0, run);
        std::size_t j = 0;
        for (const auto& b : residues(modulo, ModularRing{space.n + space.m, modulo.field}, units))
          steps.add_unit(b, space.degree(units[j++]));
        std::vector<Labels> words;
        for (Exponent d = 0; d <= last; ++d) {
          steps.advance();
          if (d > 0 || space.m != 0)
            words.insert(words.end(), steps.basis(d).begin(), steps.basis(d).end());
          check_limit("the number of variables and coefficients", space.n + words.size(),
                      limits::variables);
        }
        return words;
      },
      structure_prime_bound);
}

/// Leaves the generators that occur in the words, where they are numbered from `first`.
template <class Generator>
void drop_unused(std::vector<Generator>& generators, std::uint32_t first,
                 std::vector<Labels>& words) {
  for (auto g = static_cast<std::uint32_t>(generators.size()); g-- > 0;) {
    if (std::any_of(words.begin(), words.end(), [&](const Labels& word) {
          return std::count(word.begin(), word.end(), first + g) != 0;
        }))
      continue;
    for (Labels& word : words)
      for (auto& label : word)
        if (label > first + g && label < first + generators.size()) --label;
    generators.erase(generators.begin() + g);
  }
}

template <Ring R>
GeneralForm<R> general_form(const R& ring, const ReductiveData<FieldOf<R>>& group, Exponent last,
                            bool field, const Run& run,
                            const std::function<bool(Exponents)>& wanted = {}) {
  using F = FieldOf<R>;
  GeneratedModule<F> algebra = generated<F>({group, false, run}, {}, {last}, true, run);
  algebra.found.complete = false;  // so that no time goes into a proof for the equivariants
  const WeightSpace<F> space{group, field, run};
  WorkPolynomials<F> units =
      field ? generated(space, algebra.found, {last}, true, run).shown : WorkPolynomials<F>{};
  std::vector<Labels> words = basis_words(space, algebra.shown, units, last, run);
  std::erase_if(words, [&](const Labels& word) {  // `wanted` judges a term by one of its monomials
    Indices sum(space.n);
    for (const std::uint32_t g : word)
      for (std::size_t i = 0; i < space.n; ++i)
        sum[i] += (g < first_unit ? algebra.shown[g] : units[g - first_unit]).leading_monomial()[i];
    return wanted && !wanted(sum);
  });
  if (wanted) {
    drop_unused(algebra.shown, 0, words);
    drop_unused(units, first_unit, words);
  }
  const std::vector<std::string> coefficients = fresh_names("a", words.size(), ring.names());
  std::vector<std::string> names = ring.names();
  names.insert(names.end(), coefficients.begin(), coefficients.end());
  GeneralForm<R> form{
      DynamicRing<F>{names, ring.field()}, coefficients,
      are_real_valued(algebra.space, algebra.shown) && are_real_valued(space, units),
      in_ring(ring, algebra.shown)};
  form.is_field = field;
  for (const auto& b : units) form.equivariants.push_back(space.components(ring, b));
  std::vector<std::vector<Term<DynamicRing<F>>>> sums(field ? space.n : 1);
  for (const Labels& word : words) {
    run.check();
    WorkPolynomial<F> product = space.ring.one();
    std::vector<Exponent> powers(algebra.shown.size());
    for (const std::uint32_t i : word) {
      product = product.times(
          i < first_unit ? change_ring(space.ring, algebra.shown[i]) : units[i - first_unit], run);
      if (i < first_unit) ++powers[i];
    }
    run.reserve(static_cast<double>(product.size() * words.size()) * (field ? 12.0 : 8.0) *
                    static_cast<double>(names.size()) / 4,
                "ask for a lower degree");
    std::string text = monomial_text(powers, numbered_names("y", powers.size()));
    if (field) append_factor(text, "b" + std::to_string(word.back() - first_unit + 1));
    const auto coefficient = form.ring.variable(space.n + form.terms.size());
    form.degrees.push_back(space.degree(product));
    form.products.push_back(text);
    form.terms.push_back(field ? space.components(ring, product)
                               : Polynomials<R>{change_ring(ring, product)});
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const auto part = change_ring(form.ring, form.terms.back()[i]) * coefficient;
      sums[i].insert(sums[i].end(), part.terms().begin(), part.terms().end());
    }
  }
  for (auto& sum : sums) {
    form.components.emplace_back(form.ring, std::move(sum), run);
    form.jacobian.emplace_back();
    for (std::size_t j = 0; j < space.n; ++j) {
      run.check();
      form.jacobian.back().push_back(derivative(form.components.back(), j));
    }
  }
  return form;
}

}  // namespace detail

/// The general field with F(M x) = M F(x), up to a degree. In complex coordinates its coefficients
/// are real if the field of the ring has i.
template <Ring R, LinearGroup<FieldOf<R>> G>
[[nodiscard]] GeneralForm<R> general_vector_field(const R& ring, const G& group,
                                                  Exponent max_degree, const Run& run = {}) {
  return detail::general_form(ring, detail::data_in(ring, group, run), max_degree, true, run);
}

/// The general invariant without a constant term, up to a degree: a Landau free energy.
template <Ring R, LinearGroup<FieldOf<R>> G>
[[nodiscard]] GeneralForm<R> general_invariant(const R& ring, const G& group, Exponent max_degree,
                                               const Run& run = {}) {
  return detail::general_form(ring, detail::data_in(ring, group, run), max_degree, false, run);
}

}  // namespace invar

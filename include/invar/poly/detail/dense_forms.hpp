#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/field/detail/dot_product.hpp>
#include <invar/field/detail/residue_map.hpp>
#include <invar/poly/detail/monomial_box.hpp>
#include <invar/poly/polynomial.hpp>

// Forms as vectors over a MonomialBox: to and from polynomials, and their products.
namespace invar::detail {

/// One coefficient for each monomial of a box.
template <Field K>
using DenseForm = std::vector<Element<K>>;

/// @pre All terms are in the box. @throws BadPrime
template <Field F, Ring R>
DenseForm<WorkField<F>> dense_form(const ResidueMap<F>& map, const MonomialBox& box,
                                   const Polynomial<R>& f) {
  DenseForm<WorkField<F>> form(box.size());
  for (const Term<R>& term : f.terms()) form[box.number(term.monomial)] = map(term.coefficient);
  return form;
}

/// Of a form over a box, or over anything else that numbers its monomials by for_each.
template <Ring R, class Box>
Polynomial<R> polynomial_of(const R& ring, const Box& box, DenseForm<FieldOf<R>> form,
                            const Run& run) {
  std::vector<Term<R>> terms;
  terms.reserve(static_cast<std::size_t>(
      std::count_if(form.begin(), form.end(),
                    [&](const Coefficient<R>& c) { return !is_zero(ring.field(), c); })));
  box.for_each([&](std::size_t i, Exponents m) {
    if (!is_zero(ring.field(), form[i]))
      terms.push_back({typename R::monomial_type{m}, std::move(form[i])});
  });
  std::reverse(terms.begin(), terms.end());
  return {ring, std::move(terms), run};
}

/// The nonzero terms of a form, ready to be multiplied.
template <Field K>
struct KeyedTerms {
  KeyedTerms(const K& k, const MonomialBox& box, const DenseForm<K>& form) {
    box.for_each([&](std::size_t i, Exponents monomial) {
      if (is_zero(k, form[i])) return;
      coefficients.push_back(form[i]);
      box.append_key(monomial, keys);
    });
  }

  std::vector<Element<K>> coefficients;
  std::vector<Exponent> keys;
};

/// @pre The box is that of the product, on the same blocks.
template <Field K>
DenseForm<K> dense_product(const K& k, const MonomialBox& box, const KeyedTerms<K>& a,
                           const KeyedTerms<K>& b, const Run& run) {
  if (a.coefficients.size() > b.coefficients.size()) return dense_product(k, box, b, a, run);
  const DotProducts<K> dots{k};
  const std::size_t width = box.key_size();
  std::vector<typename DotProducts<K>::Sum> sums(box.size());
  std::vector<const std::size_t*> offsets(width);
  for (std::size_t i = 0; i < a.coefficients.size(); ++i) {
    if (b.coefficients.size() > 256) run.check();
    for (std::size_t s = 0; s < width; ++s) offsets[s] = box.offsets(s) + a.keys[i * width + s];
    const Exponent* key = b.keys.data();
    for (const Element<K>& c : b.coefficients) {
      std::size_t number = 0;
      for (const std::size_t* table : offsets) number += table[*key++];
      dots.add(sums[number], a.coefficients[i], c);
    }
  }
  DenseForm<K> product(box.size());
  for (std::size_t i = 0; i < sums.size(); ++i) product[i] = dots.value(std::move(sums[i]));
  return product;
}

}  // namespace invar::detail

#pragma once

#include <concepts>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/detail/archive.hpp>
#include <invar/poly/polynomial.hpp>

// Polynomials in checkpoints.
namespace invar::detail {

/// @throws InputError for an element that is no number or list of numbers.
template <class T>
void exchange_element(Archive& archive, T& element) {
  if constexpr (std::is_arithmetic_v<T>) {
    archive(element);
  } else if constexpr (std::same_as<T, Rational>) {
    std::string digits = element.str();
    archive(digits);
    if (archive.reading()) element = Rational{digits};
  } else if constexpr (requires { element.resize(0); }) {
    archive.each(element, [&](auto& coordinate) { exchange_element(archive, coordinate); });
  } else {
    throw InputError{"a checkpoint cannot hold the elements of this field"};
  }
}

template <Field F>
void exchange_polynomials(Archive& archive, const DynamicRing<F>& ring,
                          Polynomials<DynamicRing<F>>& list) {
  list.resize(archive.length(list.size(), 8), ring.zero());
  for (Polynomial<DynamicRing<F>>& f : list) {
    std::vector<Term<DynamicRing<F>>> terms = f.terms();
    archive.each(terms, [&](Term<DynamicRing<F>>& term) {
      if (archive.reading()) term.monomial = Monomial<>::one(ring.variable_count());
      archive.bytes(term.monomial.data(), term.monomial.size() * sizeof(Exponent));
      exchange_element(archive, term.coefficient);
    });
    if (archive.reading()) f = {ring, std::move(terms)};
  }
}

}  // namespace invar::detail

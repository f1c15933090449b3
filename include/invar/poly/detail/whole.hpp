#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include <invar/field/detail/heights.hpp>
#include <invar/poly/polynomial.hpp>

// The multiple of a polynomial that reads best.
namespace invar::detail {

/// The greatest rational number that some others are whole multiples of, with the sign of the
/// first.
class Content {
 public:
  void include(std::span<const Rational> numbers) {
    include_denominators(below_, numbers);
    for (const Rational& c : numbers) {
      if (sign_ == 0) sign_ = c.sign();
      if (above_ != 1)
        mpz_gcd(above_.backend().data(), above_.backend().data(), mpq_numref(c.backend().data()));
    }
  }

  /// The coefficients as they are printed.
  template <Ring R>
  void include(const Polynomial<R>& f) {
    const NamedBasis* basis = nullptr;
    if constexpr (std::same_as<FieldOf<R>, NumberField>) basis = named_basis(f.field());
    for (const Term<R>& term : f.terms()) {
      if constexpr (std::same_as<FieldOf<R>, NumberField>)
        if (basis != nullptr) include(basis->coordinates(term.coefficient));
      if (basis == nullptr) include(coordinates_of(term.coefficient));
    }
  }

  /// 1 if all were zero.
  [[nodiscard]] Rational inverse() const {
    return sign_ == 0 ? Rational{1} : Rational{sign_ * below_, above_};
  }

 private:
  Integer above_ = 0;
  Integer below_ = 1;
  int sign_ = 0;
};

/// The least positive integer that makes the coordinates whole, and the norm of that multiple.
template <Ring R>
std::pair<Integer, Integer> denominator_and_norm(const Heights& heights, const Polynomial<R>& f) {
  Integer common = 1;
  for (const Term<R>& term : f.terms())
    include_denominators(common, coordinates_of(term.coefficient));
  Integer norm;
  for (const Term<R>& term : f.terms())
    norm += heights.norm(coordinates_of(term.coefficient), common);
  return {std::move(common), std::move(norm)};
}

/// The same terms in another ring with as many variables, times a rational number.
/// @pre That is 1 unless the field is Reducible.
template <Ring S, Ring R>
Polynomial<S> rescaled(const S& target, const Polynomial<R>& f, const Rational& factor,
                       const Run& run = {}) {
  std::vector<Term<S>> terms;
  terms.reserve(f.size());
  const bool scales = factor != 1;
  for (const Term<R>& term : f.terms()) {
    terms.push_back({typename S::monomial_type{Exponents{term.monomial}}, term.coefficient});
    if constexpr (std::same_as<FieldOf<R>, Rationals>) {
      if (scales) terms.back().coefficient *= factor;
    } else if constexpr (std::same_as<FieldOf<R>, NumberField>) {
      if (scales)
        for (Rational& c : terms.back().coefficient) c *= factor;
    }
  }
  return {target, std::move(terms), run};
}

/// f in the target ring. Over Q and number fields it is the rational multiple whose printed numbers
/// are coprime integers, the first of them positive. Over other fields it is monic.
template <Ring S, Ring R>
Polynomial<S> whole_multiple(const S& target, const Polynomial<R>& f, const Run& run = {}) {
  if constexpr (Reducible<FieldOf<R>>) {
    Polynomial<S> result = rescaled(target, f, 1, run);
    Content content;
    content.include(result);
    if (content.inverse() == 1) return result;
    return rescaled(target, result, content.inverse(), run);
  } else {
    return rescaled(target, f, 1, run).monic();
  }
}

}  // namespace invar::detail

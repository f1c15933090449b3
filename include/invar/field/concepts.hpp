#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>

#include <invar/core/error.hpp>

// What the library asks of a field.
namespace invar {

template <class F>
using Element = typename F::value_type;

/// A field object does the arithmetic on plain values. Elements are canonical, so == is equality
/// in the field, and a value-initialised element is zero. inv is never called on zero.
template <class F>
concept Field = std::copyable<F> && std::regular<Element<F>> &&
    requires(const F& k, const Element<F>& a, std::int64_t n) {
  { k.from_int(n) } -> std::same_as<Element<F>>;
  { k.add(a, a) } -> std::same_as<Element<F>>;
  { k.sub(a, a) } -> std::same_as<Element<F>>;
  { k.mul(a, a) } -> std::same_as<Element<F>>;
  { k.inv(a) } -> std::same_as<Element<F>>;
  { k.characteristic() } -> std::same_as<std::uint64_t>;
  { k.to_string(a) } -> std::same_as<std::string>;
};

/// GF(p^degree()). The powers of generator() below degree() are a basis over GF(p).
template <class F>
concept FiniteField = Field<F> && requires(const F& k) {
  requires F::is_finite;
  { k.degree() } -> std::same_as<std::size_t>;
  { k.generator() } -> std::same_as<Element<F>>;
};

/// GF(p) whose elements are the integers 0, ..., p - 1. The tuned kernels take these.
template <class F>
concept ResidueField = FiniteField<F> && std::unsigned_integral<Element<F>> && F::is_residue_field;

/// A field may offer is_zero where that is cheaper than a comparison with a fresh zero.
template <Field F>
[[nodiscard]] constexpr bool is_zero(const F& k, const Element<F>& a) {
  if constexpr (requires { k.is_zero(a); })
    return k.is_zero(a);
  else
    return a == Element<F>{};
}

template <Field F>
[[nodiscard]] constexpr Element<F> negate(const F& k, const Element<F>& a) {
  return k.sub(Element<F>{}, a);
}

template <Field F>
[[nodiscard]] constexpr Element<F> power(const F& k, Element<F> a, std::uint64_t exponent) {
  Element<F> result = k.from_int(1);
  while (exponent != 0) {
    if (exponent % 2 != 0) result = k.mul(result, a);
    exponent /= 2;
    if (exponent != 0) a = k.mul(a, a);
  }
  return result;
}

namespace detail {

/// Any integer converts to the elements of a ResidueField, -1 and p too.
template <Field F>
constexpr void check_element(const F& k, const Element<F>& a) {
  if constexpr (ResidueField<F>)
    if (a >= k.characteristic())
      throw InputError{
          "the elements of GF(p) are 0, ..., p - 1; from_int gives that of an integer"};
}

}  // namespace detail

}  // namespace invar

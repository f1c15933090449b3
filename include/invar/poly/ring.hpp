#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/field/concepts.hpp>
#include <invar/field/rationals.hpp>
#include <invar/poly/matrix_order.hpp>
#include <invar/poly/monomial.hpp>
#include <invar/poly/order.hpp>

// Polynomial rings.
namespace invar {

template <Field F, MonomialOrder O, std::size_t N>
class PolynomialRing;

namespace detail {

template <class R>
inline constexpr bool is_ring = false;
template <Field F, MonomialOrder O, std::size_t N>
inline constexpr bool is_ring<PolynomialRing<F, O, N>> = true;

/// prefix1, prefix2, ...
inline std::vector<std::string> numbered_names(const std::string& prefix, std::size_t count) {
  check_limit("the number of variables", count, limits::variables);
  std::vector<std::string> names;
  for (std::size_t i = 1; i <= count; ++i) names.push_back(prefix + std::to_string(i));
  return names;
}

inline void check_distinct(std::vector<std::string> names) {
  std::sort(names.begin(), names.end());
  if (const auto twin = std::adjacent_find(names.begin(), names.end()); twin != names.end())
    throw InputError{"the variable " + *twin + " is named twice"};
}

}  // namespace detail

/// Any PolynomialRing.
template <class R>
concept Ring = detail::is_ring<R>;

template <Ring R>
class Polynomial;

/// The polynomials over F in N variables, largest first, with their terms sorted by O. A ring is a
/// cheap handle to immutable data, and each polynomial holds one.
template <Field F, MonomialOrder O = Grevlex, std::size_t N = dynamic>
class PolynomialRing {
 public:
  using field_type = F;
  using order_type = O;
  using coefficient_type = Element<F>;
  using monomial_type = Monomial<N>;
  static constexpr std::size_t extent = N;

  /// The variables are x1, x2, ...
  explicit PolynomialRing(F field = F{}, O order = O{}) requires(N != dynamic)
      : PolynomialRing{N, std::move(field), std::move(order)} {}
  explicit PolynomialRing(std::size_t variables, F field = F{}, O order = O{})
      : PolynomialRing{detail::numbered_names("x", variables), std::move(field), std::move(order)} {
  }
  template <std::same_as<char> Char>  // so that {0} is a count, and no null pointer
  explicit PolynomialRing(std::initializer_list<const Char*> names, F field = F{}, O order = O{})
      : PolynomialRing{std::vector<std::string>(names.begin(), names.end()), std::move(field),
                       std::move(order)} {}
  /// @throws InputError if a name repeats, or their number suits neither N nor the order.
  explicit PolynomialRing(std::vector<std::string> names, F field = F{}, O order = O{}) {
    if (N != dynamic && names.size() != N)
      throw InputError{"the ring has " + std::to_string(N) + " variables, not " +
                       std::to_string(names.size())};
    detail::check_limit("the number of variables", names.size(), limits::variables);
    detail::check_distinct(names);
    if constexpr (requires { order.check(N); }) order.check(names.size());
    data_ =
        std::make_shared<const Data>(Data{std::move(field), std::move(order), std::move(names)});
  }

  [[nodiscard]] const F& field() const { return data_->field; }
  [[nodiscard]] const O& order() const { return data_->order; }
  [[nodiscard]] const std::vector<std::string>& names() const { return data_->names; }
  [[nodiscard]] std::size_t variable_count() const { return N == dynamic ? names().size() : N; }

  [[nodiscard]] Polynomial<PolynomialRing> zero() const {
    return Polynomial<PolynomialRing>{*this};
  }
  [[nodiscard]] Polynomial<PolynomialRing> one() const { return constant(field().from_int(1)); }
  [[nodiscard]] Polynomial<PolynomialRing> constant(const Element<F>& c) const {
    return term(c, Monomial<N>::one(variable_count()));
  }
  [[nodiscard]] Polynomial<PolynomialRing> constant(std::signed_integral auto n) const {
    return constant(field().from_int(n));
  }
  /// Coefficients are exact: write a Rational.
  void constant(std::floating_point auto x) const = delete;
  [[nodiscard]] Polynomial<PolynomialRing> term(const Element<F>& c, Exponents exponents) const {
    return {*this, {{Monomial<N>{exponents}, c}}};
  }
  [[nodiscard]] Polynomial<PolynomialRing> monomial(Exponents exponents) const {
    return term(field().from_int(1), exponents);
  }
  /// Counts from 0. @throws InputError if there is no such variable.
  [[nodiscard]] Polynomial<PolynomialRing> variable(std::size_t index) const {
    detail::check_variable(index, variable_count());
    Monomial<N> m = Monomial<N>::one(variable_count());
    m[index] = 1;
    return monomial(m);
  }
  /// For `auto [x, y] = ring.variables();`.
  [[nodiscard]] std::array<Polynomial<PolynomialRing>, N == dynamic ? 0 : N> variables() const
      requires(N != dynamic) {
    return [this]<std::size_t... I>(std::index_sequence<I...>) {
      return std::array<Polynomial<PolynomialRing>, N>{variable(I)...};
    }
    (std::make_index_sequence<N>{});
  }
  [[nodiscard]] std::vector<Polynomial<PolynomialRing>> variables() const requires(N == dynamic) {
    std::vector<Polynomial<PolynomialRing>> all;
    for (std::size_t i = 0; i < variable_count(); ++i) all.push_back(variable(i));
    return all;
  }

  /// Fields and orders without an == are taken to agree.
  friend bool operator==(const PolynomialRing& a, const PolynomialRing& b) {
    if (a.data_ == b.data_) return true;
    if constexpr (std::equality_comparable<F>)
      if (a.field() != b.field()) return false;
    if constexpr (std::equality_comparable<O>)
      if (a.order() != b.order()) return false;
    return a.names() == b.names();
  }

 private:
  struct Data {
    F field;
    O order;
    std::vector<std::string> names;
  };
  std::shared_ptr<const Data> data_;
};

/// The ring whose order and variables are chosen at run time. The command works in these, and so
/// do algorithms that need a ring of their own.
template <Field F>
using DynamicRing = PolynomialRing<F, MatrixOrder, dynamic>;

template <Ring R>
using FieldOf = typename R::field_type;
template <Ring R>
using Coefficient = typename R::coefficient_type;

}  // namespace invar

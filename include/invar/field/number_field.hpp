#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/text.hpp>
#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/field/detail/embedding.hpp>
#include <invar/field/detail/irreducible.hpp>
#include <invar/field/detail/modular.hpp>
#include <invar/field/detail/named_basis.hpp>
#include <invar/field/extension_field.hpp>
#include <invar/field/rationals.hpp>

// Finite extensions of Q.
namespace invar {

class NumberField;

namespace detail {

/// The coefficients of the n-th cyclotomic polynomial, the product of (t^d - 1)^mu(n/d).
inline std::vector<Integer> cyclotomic_polynomial(std::uint64_t n) {
  if (n == 1) return {-1, 1};
  std::vector<Integer> c(euler_phi(n) + 1);
  c[0] = 1;
  for (const std::uint64_t d : divisors(n))
    if (const int sign = moebius(n / d); sign != 0) (sign > 0 ? times_factor : over_factor)(c, d);
  return c;
}

/// The basis that a field prints in, unless that is the powers of its generator.
inline const NamedBasis* named_basis(const NumberField& k);

/// Null unless the field was built from roots, by embedded_field.
inline const Embedding* embedding_of(const NumberField& k);

/// @pre The modulus is irreducible.
inline NumberField embedded_field(const std::vector<Rational>& modulus, Embedding embedding);

}  // namespace detail

/// The field Q[a]/(f). An element lists its rational coefficients from a^0.
class NumberField : public detail::Extension<Rationals> {
 public:
  /// The field that the coefficients of an element lie in, and its elements as elements of this.
  using Extension::base;
  using Extension::from_base;
  /// The class of a, its name, its monic minimal polynomial from degree 0, and the degree of that.
  using Extension::degree;
  using Extension::generator;
  using Extension::modulus;
  using Extension::symbol;

  /// The coefficients of f start at degree 0. @throws InputError unless f is irreducible.
  explicit NumberField(const value_type& f, const std::string& symbol = "a")
      : Extension{{},
                  detail::checked_modulus(
                      Rationals{}, f, symbol,
                      [](const value_type& g) { return detail::is_irreducible(Rationals{}, g); }),
                  symbol} {}

  /// Q(zeta(n)), where generator() is zeta(n) = exp(2 pi i/n).
  /// @throws InputError if n is 0, or beyond the limits on root orders and field degrees.
  [[nodiscard]] static NumberField cyclotomic(std::uint64_t n) {
    if (n == 0) throw InputError{"the order of a root of unity is at least 1"};
    detail::check_limit("the order of a root of unity", n, limits::root_order);
    detail::check_limit("the degree of Q(zeta(" + std::to_string(n) + "))", detail::euler_phi(n),
                        limits::field_degree);
    value_type f;
    for (const Integer& c : detail::cyclotomic_polynomial(n)) f.emplace_back(c);
    NumberField k{Extension{{}, f, n == 4 ? "i" : "zeta(" + std::to_string(n) + ")"}};
    k.conductor_ = n;
    return k;
  }

  /// The n of cyclotomic(n), and 0 for a field given by a polynomial.
  [[nodiscard]] std::uint64_t conductor() const { return conductor_; }

  /// The same field, which prints its elements in the given ones where it can.
  [[nodiscard]] NumberField with_names(
      const std::vector<std::pair<std::string, value_type>>& names) const {
    NumberField k = *this;
    k.basis_ = std::make_shared<const detail::NamedBasis>(*this, names);
    return k;
  }

  /// Those of the names given to with_names() that it uses.
  [[nodiscard]] std::vector<std::pair<std::string, value_type>> names() const {
    if (basis_) return basis_->names();
    return {};
  }

  [[nodiscard]] std::string to_string(const value_type& a) const {
    return basis_ && a.size() > 1 ? basis_->to_string(a) : Extension::to_string(a);
  }
  [[nodiscard]] std::string name() const {
    std::vector<std::string> parts;
    for (const auto& named : names()) parts.push_back(named.first);
    if (!parts.empty()) return "Q(" + detail::join(parts, ", ") + ")";
    return conductor_ != 0 ? "Q(" + symbol() + ")" : Extension::name();
  }

 private:
  friend const detail::NamedBasis* detail::named_basis(const NumberField& k);
  friend const detail::Embedding* detail::embedding_of(const NumberField& k);
  friend NumberField detail::embedded_field(const std::vector<Rational>& modulus,
                                            detail::Embedding embedding);

  explicit NumberField(Extension field) : Extension{std::move(field)} {}

  std::uint64_t conductor_ = 0;
  std::shared_ptr<const detail::NamedBasis> basis_;
  std::shared_ptr<const detail::Embedding> embedding_;
};

inline const detail::NamedBasis* detail::named_basis(const NumberField& k) {
  return k.basis_ && !k.basis_->is_plain() ? k.basis_.get() : nullptr;
}

inline const detail::Embedding* detail::embedding_of(const NumberField& k) {
  return k.embedding_.get();
}

inline NumberField detail::embedded_field(const std::vector<Rational>& modulus,
                                          Embedding embedding) {
  NumberField k{Extension<Rationals>{{}, modulus, "a"}};
  k.embedding_ = std::make_shared<const Embedding>(std::move(embedding));
  return k;
}

namespace detail {

/// f(point), for a polynomial over Q.
inline Element<NumberField> substituted(const NumberField& k, const std::vector<Rational>& f,
                                        const Element<NumberField>& point) {
  Element<NumberField> value;
  for (std::size_t i = f.size(); i-- > 0;) value = k.add(k.mul(value, point), k.from_base(f[i]));
  return value;
}

}  // namespace detail

}  // namespace invar

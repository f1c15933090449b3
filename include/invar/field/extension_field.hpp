#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/limits.hpp>
#include <invar/field/concepts.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/prime_field.hpp>

// Simple extensions of a field, and the finite fields among them.
namespace invar {
namespace detail {

/// Base[a]/(f) for an f that is trusted to be irreducible. An element is the list of its
/// coefficients from a^0, without trailing zeros.
template <Field Base>
class Extension {
 public:
  using value_type = std::vector<Element<Base>>;

  Extension(const Base& base, const value_type& modulus, std::string symbol)
      : data_{std::make_shared<const Data>(
            Data{{base}, Univariate<Base>{base}.monic(modulus), std::move(symbol)})} {}

  [[nodiscard]] const Base& base() const { return ring().k; }
  /// The monic minimal polynomial of generator(), from degree 0.
  [[nodiscard]] const value_type& modulus() const { return data_->modulus; }
  /// The name of generator().
  [[nodiscard]] const std::string& symbol() const { return data_->symbol; }
  [[nodiscard]] std::size_t degree() const { return modulus().size() - 1; }
  [[nodiscard]] std::uint64_t characteristic() const { return base().characteristic(); }
  [[nodiscard]] value_type generator() const { return ring().remainder(ring().x(), modulus()); }

  [[nodiscard]] value_type from_base(const Element<Base>& a) const {
    return ring().trimmed(value_type(1, a));
  }
  [[nodiscard]] value_type from_int(std::int64_t n) const { return from_base(base().from_int(n)); }
  [[nodiscard]] value_type from_integer(const Integer& n) const {
    return from_base(invar::from_integer(base(), n));
  }
  [[nodiscard]] value_type add(const value_type& a, const value_type& b) const {
    return ring().add(a, b);
  }
  [[nodiscard]] value_type sub(const value_type& a, const value_type& b) const {
    return ring().sub(a, b);
  }
  [[nodiscard]] value_type mul(const value_type& a, const value_type& b) const {
    return ring().remainder(ring().mul(a, b), modulus());
  }
  [[nodiscard]] value_type inv(const value_type& a) const {
    return ring().inverse_mod(a, modulus());
  }
  [[nodiscard]] std::string to_string(const value_type& a) const {
    return ring().to_string(a, symbol());
  }
  [[nodiscard]] std::string name() const {
    return field_name(base()) + "[" + symbol() + "]/(" + ring().to_string(modulus(), symbol()) +
           ")";
  }
  friend bool operator==(const Extension& a, const Extension& b) {
    return a.characteristic() == b.characteristic() && a.modulus() == b.modulus();
  }

 private:
  struct Data {
    Univariate<Base> ring;
    value_type modulus;
    std::string symbol;
  };
  [[nodiscard]] const Univariate<Base>& ring() const { return data_->ring; }

  std::shared_ptr<const Data> data_;
};

/// Returns f without trailing zeros. @throws InputError unless it is irreducible.
template <Field Base, class Test>
std::vector<Element<Base>> checked_modulus(const Base& base, std::vector<Element<Base>> f,
                                           const std::string& symbol, const Test& irreducible) {
  const Univariate<Base> ring{base};
  f = ring.trimmed(std::move(f));
  check_limit("the degree of the field", f.empty() ? 0 : f.size() - 1, limits::field_degree);
  if (!irreducible(f))
    throw InputError{ring.to_string(f, symbol) + " is not irreducible over " + field_name(base) +
                     ", so it defines no field"};
  return f;
}

}  // namespace detail

/// The finite field GF(p)[a]/(f).
class GaloisField : public detail::Extension<PrimeField<>> {
 public:
  /// The field that the coefficients of an element lie in, and its elements as elements of this.
  using Extension::base;
  using Extension::from_base;
  /// The class of a, its name, its monic minimal polynomial from degree 0, and the degree of that.
  using Extension::degree;
  using Extension::generator;
  using Extension::modulus;
  using Extension::symbol;

  static constexpr bool is_finite = true;

  /// GF(p^degree), by the first irreducible polynomial of a fixed list; name() tells which.
  /// @throws InputError if p is no prime, or the field has more than 2^256 elements.
  GaloisField(std::uint64_t p, std::size_t degree)
      : Extension{PrimeField<>{p},
                  detail::irreducible_polynomial(PrimeField<>{p}, checked(p, degree)), "a"} {}
  /// The coefficients of f start at degree 0. @throws InputError unless f is irreducible.
  GaloisField(const PrimeField<>& base, const value_type& f, const std::string& symbol = "a")
      : Extension{base,
                  detail::checked_modulus(base, f, symbol,
                                          [&](const value_type& g) {
                                            return g.size() > 1 &&
                                                   checked(base.characteristic(), g.size() - 1) &&
                                                   detail::is_irreducible(base, g);
                                          }),
                  symbol} {}

 private:
  static std::size_t checked(std::uint64_t p, std::size_t degree) {
    if (degree == 0) throw InputError{"the degree of a field is at least 1"};
    detail::check_limit("the degree of the field", degree, limits::field_degree);
    detail::check_limit("the bit length of the size of the field",
                        detail::bit_length(pow(Integer{p}, static_cast<unsigned>(degree)) - 1),
                        256);
    return degree;
  }
};

}  // namespace invar

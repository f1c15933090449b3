#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include <invar/field/extension_field.hpp>
#include <invar/field/radicals.hpp>

// Conway polynomials, which fix the generators of finite fields in GAP, Magma, Sage and others.
namespace invar::detail {

inline std::uint64_t least_primitive_root(std::uint64_t p) {
  check_limit("the bit length of a prime whose primitive root is sought", bit_length(Integer{p}),
              48);
  const std::vector<std::uint64_t> primes = prime_factors(p - 1);
  for (std::uint64_t g = 1;; ++g)
    if (std::none_of(primes.begin(), primes.end(),
                     [&](std::uint64_t r) { return pow_mod(g, (p - 1) / r, p) == 1; }))
      return g;
}

inline bool has_conway_polynomial(std::uint64_t p, std::size_t degree) {
  return pow(Integer{p}, static_cast<unsigned>(degree)) <= limits::conway_field;
}

/// The first primitive polynomial, in Parker's order, whose root has the Conway polynomials of the
/// subfields as those of its norms. From degree 0.
inline std::vector<std::uint64_t> conway_polynomial(std::uint64_t p, std::size_t degree) {
  using Poly = std::vector<std::uint64_t>;
  const Univariate<PrimeField<>> ring{PrimeField<>{p}};
  const std::uint64_t norm = least_primitive_root(p);
  if (degree == 1) return {p - norm, 1};
  if (!has_conway_polynomial(p, degree))
    throw_limit("the size of a field with a Conway polynomial", limits::conway_field);
  const auto units = [&](std::size_t d) -> Integer {
    return pow(Integer{p}, static_cast<unsigned>(d)) - 1;
  };
  const std::vector<std::uint64_t> primes =
      prime_factors(units(degree).convert_to<std::uint64_t>());
  std::map<std::size_t, Poly> subfields;
  for (const std::uint64_t r : prime_factors(degree))
    subfields[degree / r] = conway_polynomial(p, degree / r);
  for (std::uint64_t rank = 0;; ++rank) {
    Poly f(degree + 1, 1);
    std::uint64_t digits = rank * p + norm;
    for (std::size_t i = 0; i < degree; ++i, digits /= p)
      f[i] = (degree - i) % 2 == 0 ? digits % p : (p - digits % p) % p;
    const auto fits = [&](const auto& subfield) {
      const Poly image = ring.power_mod(ring.x(), units(degree) / units(subfield.first), f);
      Poly value;
      for (std::size_t i = subfield.second.size(); i-- > 0;)
        value = ring.add(ring.remainder(ring.mul(value, image), f), {subfield.second[i]});
      return value.empty();
    };
    const auto too_soon = [&](std::uint64_t r) {
      return ring.power_mod(ring.x(), units(degree) / r, f) == ring.one();
    };
    if (is_irreducible(ring.k, f) && std::all_of(subfields.begin(), subfields.end(), fits) &&
        std::none_of(primes.begin(), primes.end(), too_soon))
      return f;
  }
}

/// GAP's Z(p^degree). In a field with another modulus it is so up to one automorphism, the same
/// for all degrees. @throws InputError if the field lacks it.
template <Field F>
Element<F> conway_generator(const F& k, std::uint64_t p, std::size_t degree) {
  const Integer size = pow(Integer{p}, static_cast<unsigned>(degree));
  if (k.characteristic() == p && degree == 1)
    return k.from_int(static_cast<std::int64_t>(least_primitive_root(p)));
  if constexpr (std::same_as<F, GaloisField>) {
    if (k.characteristic() == p && k.degree() % degree == 0) {
      const std::vector<std::uint64_t> f = conway_polynomial(p, k.degree());
      std::vector<Element<F>> lifted;
      for (const std::uint64_t c : f) lifted.push_back(k.from_base(c));
      return big_power(k, f == k.modulus() ? k.generator() : roots(k, lifted)[0],
                       (field_size(k) - 1) / (size - 1));
    }
  }
  throw_missing(k, "Z(" + size.str() + ")");
}

}  // namespace invar::detail

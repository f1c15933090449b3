#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/field/detail/univariate.hpp>
#include <invar/field/rationals.hpp>

// Factoring in one variable over a finite field, after Cantor and Zassenhaus (1981).
namespace invar::detail {

/// Splits f, a product of distinct irreducibles of one degree, over the field with `size` elements.
template <Field F>
void split_equal_degree(const Univariate<F>& ring, const Integer& size, std::vector<Element<F>> f,
                        std::size_t degree, Random& random,
                        std::vector<std::vector<Element<F>>>& factors) {
  const Integer elements = pow(size, static_cast<unsigned>(degree));
  while (f.size() > degree + 1) {
    std::vector<Element<F>> a(f.size() - 1);
    for (Element<F>& c : a) c = random_element(ring.k, random);
    a = ring.trimmed(std::move(a));
    std::vector<Element<F>> probe;
    if (size % 2 != 0) {
      probe = ring.sub(ring.power_mod(a, elements / 2, f), ring.one());
    } else {
      for (std::size_t i = 1; i < bit_length(elements); ++i) {  // the trace to GF(2)
        probe = ring.add(std::move(probe), a);
        a = ring.remainder(ring.mul(a, a), f);
      }
    }
    const std::vector<Element<F>> part = ring.gcd(f, probe);
    if (part.size() == 1 || part.size() == f.size()) continue;
    split_equal_degree(ring, size, part, degree, random, factors);
    f = ring.quotient(std::move(f), part);
  }
  if (f.size() > 1) factors.push_back(std::move(f));
}

/// The monic irreducible factors of a squarefree f, by ascending degree.
template <Field F>
std::vector<std::vector<Element<F>>> irreducible_factors(const Univariate<F>& ring,
                                                         const Integer& size,
                                                         std::vector<Element<F>> f) {
  std::vector<std::vector<Element<F>>> factors;
  Random random{0};
  f = ring.monic(f);
  std::vector<Element<F>> frobenius = ring.x();
  for (std::size_t degree = 1; 2 * degree < f.size(); ++degree) {
    frobenius = ring.power_mod(frobenius, size, f);
    const std::vector<Element<F>> part = ring.gcd(f, ring.sub(frobenius, ring.x()));
    split_equal_degree(ring, size, part, degree, random, factors);
    f = ring.quotient(std::move(f), part);
  }
  if (f.size() > 1) factors.push_back(std::move(f));
  return factors;
}

/// The distinct roots of a nonzero f, in a fixed order.
template <FiniteField F>
std::vector<Element<F>> roots(const F& k, const std::vector<Element<F>>& f) {
  const Univariate<F> ring{k};
  const Integer size = field_size(k);
  std::vector<std::vector<Element<F>>> factors;
  Random random{0};
  split_equal_degree(ring, size, ring.gcd(f, ring.sub(ring.power_mod(ring.x(), size, f), ring.x())),
                     1, random, factors);
  std::vector<Element<F>> found;
  for (const std::vector<Element<F>>& factor : factors) found.push_back(negate(k, factor[0]));
  if constexpr (std::totally_ordered<Element<F>>) std::sort(found.begin(), found.end());
  return found;
}

template <FiniteField F>
bool is_irreducible(const F& k, const std::vector<Element<F>>& f) {
  const Univariate<F> ring{k};
  std::vector<Element<F>> frobenius = ring.x();
  for (std::size_t degree = 1; 2 * degree < f.size(); ++degree) {
    frobenius = ring.power_mod(frobenius, field_size(k), f);
    if (ring.gcd(f, ring.sub(frobenius, ring.x())).size() != 1) return false;
  }
  return f.size() > 1;
}

/// A monic irreducible polynomial, the same on every run, with small coefficients over GF(p).
template <FiniteField F>
std::vector<Element<F>> irreducible_polynomial(const F& k, std::size_t degree) {
  Random random{0};
  const std::uint64_t base = std::min<std::uint64_t>(k.characteristic(), 8);
  for (std::uint64_t attempt = 1;; ++attempt) {
    std::vector<Element<F>> f(degree + 1);
    f[degree] = k.from_int(1);
    std::uint64_t digits = attempt;
    for (std::size_t i = 0; i < degree; ++i, digits /= base)
      f[i] = k.degree() == 1 && attempt < 64 * degree
                 ? k.from_int(static_cast<std::int64_t>(digits % base))
                 : random_element(k, random);
    if (is_irreducible(k, f)) return f;
  }
}

}  // namespace invar::detail

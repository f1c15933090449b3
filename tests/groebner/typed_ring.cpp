#include <compare>
#include <cstddef>
#include <vector>

#include <invar/field/prime_field.hpp>
#include <invar/groebner.hpp>

#include "support/catch.hpp"

using namespace invar;

namespace {
/// Lex with the last variable largest, as a user would write it.
struct BackwardLex {
  [[nodiscard]] std::strong_ordering compare(Exponents a, Exponents b) const {
    for (std::size_t i = a.size(); i-- > 0;)
      if (a[i] != b[i]) return a[i] <=> b[i];
    return std::strong_ordering::equal;
  }
};
}  // namespace

TEST_CASE("a typed ring with a user's own order", "[groebner][quick]") {
  const PolynomialRing<Rationals, BackwardLex, 3> ring;
  const auto [z, y, x] = ring.variables();
  const std::vector ideal{x * y * z, (x + 1) * (y + 1) * (z + 1), (x + 2) * (y + 2) * (z + 2)};
  const std::vector expected{z * z * z + 3 * z * z + 2 * z,
                             y * y + y * z + z * z + 3 * y + 3 * z + 2, x + y + z + 3};
  for (const auto method :
       {GroebnerMethod::automatic, GroebnerMethod::buchberger, GroebnerMethod::f4,
        GroebnerMethod::fglm, GroebnerMethod::hilbert_driven})
    CHECK(groebner_basis(ring, ideal, {.method = method, .certify = true}).polynomials == expected);
  const auto basis = groebner_basis(ring, ideal);
  CHECK(standard_monomials(basis).size() == 6);
  CHECK(degree(basis) == 6);
  CHECK(dimension(basis) == 0);
  CHECK(is_groebner_basis(ring, expected));
  CHECK(syzygies(ring, std::vector{x, y, z}).size() == 3);
  const auto a = cofactors(expected[2], ideal).value();
  CHECK(a[0] * ideal[0] + a[1] * ideal[1] + a[2] * ideal[2] == expected[2]);
}

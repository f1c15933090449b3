#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

#include <invar/invariant/basis.hpp>
#include <invar/io/read_ring.hpp>

#include "support/catch.hpp"
#include "support/matrices.hpp"

// Dense kernels over finite fields, against those on polynomials.
namespace modular_kernels {

using namespace invar;

/// Two random blocks, of which the first is unitriangular, so that the order is modular and small.
template <Field F>
void check_random_group(const F& k, std::uint64_t seed) {
  detail::Random random{seed};
  const std::size_t n = 4 + random.below(2);
  std::vector<MatrixOver<F>> generators(1 + random.below(2), identity_matrix(k, n));
  for (MatrixOver<F>& g : generators) {
    for (std::size_t i = 0; i + 2 < n; ++i)
      for (std::size_t j = i + 1; j + 2 < n; ++j) g(i, j) = random_element(k, random);
    const MatrixOver<F> block = test::random_invertible(k, 2, random);
    for (std::size_t i = 0; i < 4; ++i) g(n - 2 + i / 2, n - 2 + i % 2) = block.entries()[i];
  }
  const MatrixGroup<F> group{k, generators};
  const DynamicRing<F> ring{n, k, seed % 2 == 0 ? MatrixOrder{} : parse_order("lex")};
  for (const Exponent degree : {0U, 3U, 8U})
    CHECK(invariant_basis(ring, group, degree) == detail::kernel_basis(ring, group, degree, {}));
}

TEST_CASE("dense kernels agree with those on polynomials", "[modular][quick]") {
  const std::uint64_t seed = GENERATE(range(0U, 6U));
  check_random_group(PrimeField<>{2}, seed);
  check_random_group(PrimeField<>{3}, seed);
  check_random_group(std::get<GaloisField>(parse_field("GF(4)")), seed);
}

}  // namespace modular_kernels

// SL(2,3) over GF(3). The characteristic divides the order, so nothing can be averaged; the first
// invariants are Dickson's.
#include <iostream>

#include <invar/invariant/basis.hpp>
#include <invar/linear/literal.hpp>

int main() try {
  using namespace invar;
  const PolynomialRing<PrimeField<3>, Grevlex, 2> ring{{"x", "y"}};
  const auto& k = ring.field();
  const MatrixGroup group{k, {matrix(k, {{1, 1}, {0, 1}}), matrix(k, {{0, 1}, {-1, 0}})}};

  std::cout << "order " << group.order() << '\n';
  for (Exponent degree = 1; degree <= 6; ++degree)
    for (const auto& f : invariant_basis(ring, group, degree))
      std::cout << "degree " << degree << ": " << f << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

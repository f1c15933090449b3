#include <iostream>

#include <invar/invar.hpp>

int main() try {
  const invar::PolynomialRing<invar::Rationals> ring{4};
  const char* separator = "";
  for (const invar::Exponent degree :
       fundamental_invariants(ring, invar::dihedral_group(4)).degrees)
    std::cout << std::exchange(separator, " ") << degree;
  std::cout << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

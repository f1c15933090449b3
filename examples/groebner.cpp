// The twisted cubic: its equations, their series and their syzygies.
#include <iostream>
#include <vector>

#include <invar/groebner.hpp>
#include <invar/ideal.hpp>

int main() {
  using namespace invar;
  const PolynomialRing<PrimeField<32003>, Grevlex, 2> line{"s", "t"};
  const PolynomialRing<PrimeField<32003>, Grevlex, 4> space{"w", "x", "y", "z"};
  const auto [s, t] = line.variables();
  const auto [w, x, y, z] = space.variables();

  const auto curve = map_kernel(space, std::vector{s * s * s, s * s * t, s * t * t, t * t * t});
  for (const auto& f : curve.polynomials) std::cout << f << '\n';
  std::cout << "series " << hilbert_series(curve).cancelled() << ", dimension " << dimension(curve)
            << ", degree " << degree(curve) << '\n';
  std::cout << "x^3 = " << normal_form(x * x * x, curve) << '\n';
  std::cout << syzygies(space, curve.polynomials).size() << " syzygies\n";
}

// The symmetries of a square, as matrices, in a ring whose type is fixed at compile time.
#include <iostream>

#include <invar/invariant.hpp>
#include <invar/linear/literal.hpp>

int main() try {
  using namespace invar;
  const PolynomialRing<PrimeField<32003>, Lex, 2> ring{{"x", "y"}};
  const auto& k = ring.field();
  const MatrixGroup group{k, {matrix(k, {{0, 1}, {-1, 0}}), matrix(k, {{0, 1}, {1, 0}})}};
  const auto [x, y] = ring.variables();

  std::cout << "order " << group.order() << ", series " << molien_series(k, group) << '\n';
  std::cout << "x^2 + y^2 is invariant: " << std::boolalpha << is_invariant(x * x + y * y, group)
            << '\n';
  std::cout << "twice the average of x^4: " << 2 * reynolds(pow(x, 4), group) << '\n';
  for (const auto& f : invariant_basis(ring, group, 6)) std::cout << "degree 6: " << f << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// Klein's simple group of order 168 over Q(zeta(7)), and the equation of his quartic curve.
#include <iostream>

#include <invar/invariant/fundamental.hpp>
#include <invar/linear/literal.hpp>

int main() try {
  using namespace invar;
  const NumberField k = NumberField::cyclotomic(7);
  const FieldNumber z{k, root_of_unity(k, 7)};
  const FieldNumber root{k, square_root(k, -7)};
  const auto entry = [&](int e) { return (pow(z, -e) - pow(z, e)) / root; };
  const auto a = entry(1);
  const auto b = entry(2);
  const auto c = entry(4);
  const MatrixGroup group{
      k,
      {matrix(k, {{pow(z, 4), 0, 0}, {0, z * z, 0}, {0, 0, z}}),
       matrix(k, {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}), matrix(k, {{a, b, c}, {b, c, a}, {c, a, b}})}};

  const DynamicRing<NumberField> ring{{"x", "y", "z"}, k};
  const auto found = fundamental_invariants(ring, group);
  std::cout << "order " << group.order() << ", degrees";
  for (const Exponent degree : found.degrees) std::cout << ' ' << degree;
  std::cout << '\n' << found.invariants[0] << '\n' << found.invariants[1] << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// A field and a group of one's own: GF(4) as two bits, and a rotation of order 3 over it.
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

#include <invar/invariant/fundamental.hpp>

/// The bits are the coefficients of 1 and w, where w^2 = w + 1.
struct Four {
  using value_type = int;

  static int from_int(std::int64_t n) { return static_cast<int>(n & 1); }
  static int add(int a, int b) { return a ^ b; }
  static int sub(int a, int b) { return a ^ b; }
  static int mul(int a, int b) { return a == 0 || b == 0 ? 0 : (a + b - 2) % 3 + 1; }
  static int inv(int a) { return mul(a, a); }
  static std::uint64_t characteristic() { return 2; }
  static std::string to_string(int a) { return a < 2 ? std::to_string(a) : a == 2 ? "w" : "w + 1"; }
};
static_assert(invar::Field<Four>);

struct Rotation {
  static std::size_t variable_count() { return 2; }
  static std::vector<invar::Matrix<int>> generators() { return {{{0, 2}, {3, 1}}}; }
};
static_assert(invar::FiniteGroup<Rotation, Four>);

int main() try {
  const invar::PolynomialRing<Four, invar::Grevlex, 2> ring{{"x", "y"}};
  for (const auto& f : fundamental_invariants(ring, Rotation{}).invariants) std::cout << f << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

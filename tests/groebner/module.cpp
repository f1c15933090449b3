#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/groebner.hpp>

#include "support/ideals.hpp"

using namespace invar;

namespace {

template <Ring R>
Polynomials<R> combination(const Polynomials<R>& factors, const PolynomialVectors<R>& vectors) {
  Polynomials<R> sum(vectors[0].size(), factors[0].ring().zero());
  for (std::size_t i = 0; i < vectors.size(); ++i)
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j] += factors[i] * vectors[i][j];
  return sum;
}

template <Field F>
void check_random_modules(const F& k, int trials) {
  using R = DynamicRing<F>;
  detail::Random random{test::seed(), k.characteristic()};
  for (int trial = 0; trial < trials; ++trial) {
    const R ring{3, k, std::vector<MatrixOrder>{Grevlex{}, Lex{}, Grlex{}}[trial % 3]};
    const bool homogeneous = trial % 2 == 0;
    PolynomialVectors<R> vectors(homogeneous ? 4 : 3);
    Polynomials<R> factors;
    for (Polynomials<R>& v : vectors) {
      for (std::uint64_t d : {1, 2})
        v.push_back(test::random_polynomial(ring, random, 2, d, homogeneous));
      factors.push_back(test::random_polynomial(ring, random, 2, 2));
    }
    CAPTURE(test::seed(), field_name(k), trial, vectors);
    const Polynomials<R> zero(2, ring.zero());
    const Polynomials<R> member = combination(factors, vectors);
    for (const auto order : {ModuleOrder::term_over_position, ModuleOrder::position_over_term}) {
      const auto plain =
          module_basis(ring, vectors, {.order = order, .method = GroebnerMethod::buchberger});
      REQUIRE(module_basis(ring, vectors,
                           {.order = order, .method = GroebnerMethod::f4, .certify = trial % 4 < 2})
                  .vectors == plain.vectors);
      REQUIRE(normal_form(member, plain) == zero);
    }
    REQUIRE(combination(cofactors(ring, member, vectors).value(), vectors) == member);
    const auto relations = syzygies(ring, vectors, {.method = GroebnerMethod::f4});
    REQUIRE(relations == syzygies(ring, vectors, {.method = GroebnerMethod::buchberger}));
    for (const Polynomials<R>& relation : relations)
      REQUIRE(combination(relation, vectors) == zero);
    if (!homogeneous) continue;
    // The module is the free module on its generators modulo all their syzygies.
    REQUIRE(hilbert_series(module_basis(ring, relations, {.shifts = {2, 2, 2, 2}})) ==
            RationalSeries{{1, 1}, {1, 1, 1}} -
                hilbert_series(module_basis(ring, vectors, {.shifts = {1, 0}})));
  }
}

}  // namespace

TEST_CASE("random modules", "[groebner][quick]") {
  for (const std::uint64_t p : {2U, 32003U}) check_random_modules(PrimeField<>{p}, 24);
  check_random_modules(Rationals{}, 12);
  check_random_modules(GaloisField{2, 2}, 12);
}

TEST_CASE("the resolution of the rational normal quartic", "[groebner][quick]") {
  const test::TextRing r{"a,b,c,d,e"};
  const auto ideal = r("a*c-b^2, a*d-b*c, a*e-b*d, b*d-c^2, b*e-c*d, c*e-d^2");
  const auto first = syzygies(r.ring, ideal);
  const auto second = syzygies(r.ring, first);
  CHECK(first.size() == 8);
  CHECK(second.size() == 3);
  CHECK(syzygies(r.ring, second).empty());
  CHECK(syzygies(r.ring, ideal, {.max_degree = 2}).empty());
}

TEST_CASE("minimal generators are the earliest that are needed", "[groebner][quick]") {
  const test::TextRing r{"x,y,z"};
  const ModuleOptions options{.method = GENERATE(GroebnerMethod::buchberger, GroebnerMethod::f4)};
  CHECK(minimal_generators(r.ring, r("y^3, 0, x*y, x^2+y^2, x^2+x*y+y^2, z^3, x*y"), options) ==
        r("x*y, x^2+y^2, z^3"));
  CHECK(minimal_generators(r.ring, r("x^2-z, x^3-x*z"), {.weights = {1, 1, 2}}) == r("x^2-z"));
  CHECK_THROWS_WITH(minimal_generators(r.ring, r("x^2-z"), options), test::contains("homogeneous"));
}

TEST_CASE("cofactors, and modules without vectors or positions", "[groebner][quick]") {
  const test::TextRing r{"x,y"};
  const auto ideal = r("x*y - 1, 0, x^2");
  const auto a = cofactors(r.ring.one(), ideal).value();
  CHECK(a[0] * ideal[0] + a[2] * ideal[2] == r.ring.one());
  CHECK(!cofactors(r.one("x"), r("x^2, y")));
  CHECK(!cofactors(r.one("x"), r("[]")));
  CHECK(cofactors(r.one("0"), r("[]")));
  CHECK(syzygies(r.ring, r("0, x")) == PolynomialVectors<test::TextRing<>::Ring>{r("1, 0")});
  CHECK(syzygies(r.ring, r("[]")).empty());
  CHECK(syzygies(r.ring, PolynomialVectors<test::TextRing<>::Ring>(2)).size() == 2);
  CHECK_THROWS_WITH(module_basis(r.ring, {r("x, y"), r("x")}), test::contains("differ in length"));
}

#include <cstdint>

#include <invar/groebner.hpp>
#include <invar/ideal.hpp>

#include "support/ideals.hpp"

using namespace invar;

TEST_CASE("V6, V7, V8: radicals in characteristic 0", "[ideal][quick]") {
  const test::TextRing lex{"x,y", "lex"};
  CHECK(radical(lex.ring, lex("x^2*y^2, (x+1)^3*(y-1)")).polynomials == lex.sorted("x-y+1, y^2-y"));
  CHECK(radical(lex.ring, lex("x^2*y^2")).polynomials == lex("x*y"));
  CHECK(radical(lex.ring, lex("x^2*y^2, (x+1)^3*y")).polynomials == lex("y"));
  CHECK(radical(lex.ring, lex("0")).polynomials.empty());
  CHECK(radical(lex.ring, lex("x, x + 1")).is_unit());
  CHECK_THROWS_WITH(radical(lex.ring, lex("x"), {RadicalMethod::matsumoto}),
                    test::contains("characteristic"));

  const test::TextRing r{"x,y,z"};
  const auto own = r("x*y*z, (x+1)*(y+1)*(z+1), (x+2)*(y+2)*(z+2)");
  CHECK(equal_ideals(r.ring, radical(r.ring, own).polynomials, own));
  CHECK(radical(r.ring, r("y^2*z^3, x^5*z^4, x^2*y*z^3")).polynomials == r.sorted("x*z, y*z"));
  CHECK(radical(r.ring, r("(x-1)^2*y*z, x*(y+2)^2*(z+3), x*(y+5)*(z+2)")).polynomials ==
        r.sorted("x^2-x, x*y+3/11*y*z+10/11*x, x*z+1/11*y*z+18/11*x, y^2*z+67/11*y*z-180/11*x,"
                 "y*z^2+37/11*y*z-60/11*x"));
  auto points = r("x-1, y+2, z+2");
  for (const char* point :
       {"x-1, y+5, z+3", "x, y+5, z", "x, y, z+2", "x+3, y+2, z", "x+3, y, z+3"})
    points = intersect(r.ring, points, r(point)).polynomials;
  CHECK(
      radical(r.ring, r("(x-1)^2*y^3*z^4, x*(y+2)^2*(z+3)^3, (x+3)^2*(y+5)^3*(z+2)")).polynomials ==
      points);
  CHECK(radical(r.ring, r("(x-1)^2*y*z, x*(y+2)^2*(z+3), (x+3)*(y+5)*(z+2)")).polynomials ==
        points);
}

TEST_CASE("V9, V12: radicals in characteristic p", "[ideal][quick]") {
  const RadicalOptions options{GENERATE(RadicalMethod::automatic, RadicalMethod::matsumoto)};
  const char* text = "z^7-x*y*u^5, y^4-x^3*u";
  const test::TextRing<PrimeField<>> r{"u,x,y,z", "grevlex", PrimeField<>{7}};
  const auto root = radical(r.ring, r(text), options);
  CHECK(root.polynomials == r.sorted("u*x-y*z, y^3-x^2*z, u*y^2-x*z^2, u^2*y-z^3"));
  CHECK(hilbert_series(root) == RationalSeries{{1, 2, 2, -1}, {1, 1}});
  CHECK(degree(r.basis(text)) == 28);
  const test::TextRing q{"u,x,y,z"};
  CHECK(radical(q.ring, q(text)).polynomials == q.basis(text).polynomials);
  const test::TextRing<PrimeField<>> large{"u,x,y,z", "grevlex", PrimeField<>{32003}};
  CHECK(radical(large.ring, large(text)).polynomials == large.basis(text).polynomials);

  const test::TextRing<PrimeField<>> two{"x,y", "grevlex", PrimeField<>{2}};
  CHECK(radical(two.ring, two("x^2+1, y^4+y^2+1"), options).polynomials == two("x+1, y^2+y+1"));
  const test::TextRing<GaloisField> nine{"x,y", "grevlex", GaloisField{PrimeField<>{3}, {1, 0, 1}}};
  CHECK(radical(nine.ring, nine("x^3-a*y^3"), options).polynomials == nine("x+a*y"));
}

TEST_CASE("both methods find the same radical", "[ideal][quick]") {
  const std::uint64_t p = GENERATE(2U, 3U, 5U);
  const DynamicRing<PrimeField<>> ring{3, PrimeField<>{p}};
  detail::Random random{test::seed(), p};
  for (int trial = 0; trial < 25; ++trial) {
    auto ideal = test::random_ideal(ring, random, trial % 2 == 0, 2);
    const auto factor = test::random_polynomial(ring, random, 2, 1, trial % 2 == 0);
    ideal[0] *= factor * factor;
    ideal[1] *= trial % 3 == 0 ? ideal[1] : factor;
    CAPTURE(test::seed(), p, ideal);
    const auto root = radical(ring, ideal);
    REQUIRE(root.polynomials == radical(ring, ideal, {RadicalMethod::matsumoto}).polynomials);
    for (const auto& f : root.polynomials) REQUIRE(in_radical(f, ideal));
  }
}

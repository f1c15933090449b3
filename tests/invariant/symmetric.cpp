#include <invar/invariant/symmetric.hpp>

#include "support/catch.hpp"
#include "support/rings.hpp"

using namespace invar;

TEST_CASE("symmetric polynomials in three variables", "[symmetric][quick]") {
  const auto e = test::over_q("S3");
  const auto is = [](const auto& f, const char* text) {
    return f == parse_polynomial(f.ring(), text);
  };
  CHECK(is(in_elementary(power_sum(e.ring, 4)), "e1^4 - 4*e1^2*e2 + 2*e2^2 + 4*e1*e3"));
  CHECK(is(in_power_sums(power_sum(e.ring, 4)), "p1^4/6 - p1^2*p2 + 4/3*p1*p3 + p2^2/2"));
  CHECK(is(in_elementary(e("((x1-x2)*(x1-x3)*(x2-x3))^2")),
           "e1^2*e2^2 - 4*e1^3*e3 - 4*e2^3 + 18*e1*e2*e3 - 27*e3^2"));
  CHECK(is(elementary_in_power_sums(e.k, 3, 3), "p1^3/6 - p1*p2/2 + p3/3"));
  CHECK(in_elementary(power_sum(e.ring, 10)) == power_sum_in_elementary(e.k, 3, 10));
  CHECK_THROWS_WITH(in_elementary(e("x1^2*x2+x2^2*x3+x3^2*x1")), test::contains("x1 and x2"));
  CHECK_THROWS_WITH(elementary_in_power_sums(PrimeField<>{2}, 3, 2), test::contains("e2"));
}

TEST_CASE("rewriting in the elementary polynomials undoes substitution", "[symmetric][quick]") {
  detail::Random random{test::seed()};
  for (const std::uint64_t p : {2, 32003}) {
    const auto e = test::over_gf(p, "S5");
    Polynomials<DynamicRing<PrimeField<>>> images;
    for (std::size_t d = 1; d <= 5; ++d) images.push_back(elementary_symmetric(e.ring, d));
    auto f = e.ring.one();
    for (int i = 0; i < 12; ++i)
      f += images[random.below(5)] * images[random.below(5)] * images[random.below(2)] * i;
    CAPTURE(test::seed(), p);
    CHECK(substitute(e.ring, in_elementary(f), images) == f);
  }
}

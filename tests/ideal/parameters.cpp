#include <cstdint>

#include <variant>

#include <invar/groebner.hpp>
#include <invar/ideal.hpp>
#include <invar/io/read_parameters.hpp>

#include "support/ideals.hpp"

using namespace invar;

namespace {

template <Field F>
void check_random_gcds(const F& k, int trials) {
  const DynamicRing<F> ring{3, k};
  detail::Random random{test::seed(), k.characteristic()};
  for (int trial = 0; trial < trials; ++trial) {
    const auto common = test::random_polynomial(ring, random, 3, 2);
    const auto f = common * test::random_polynomial(ring, random, 3, 2);
    const auto g = common * test::random_polynomial(ring, random, 4, 3);
    if (f.is_zero() || g.is_zero()) continue;
    CAPTURE(test::seed(), field_name(k), f, g);
    REQUIRE(polynomial_gcd(f, g) * intersect(ring, {f}, {g}).polynomials.at(0) == (f * g).monic());
    const auto root = squarefree_part(f);
    REQUIRE(squarefree_part(f * pow(common, 2 + trial % 3)) == root);
    REQUIRE(in_radical(root, {f}));
    // A polynomial is squarefree when its singular points have codimension 2.
    Polynomials<DynamicRing<F>> singular{root, derivative(root, 0), derivative(root, 1),
                                         derivative(root, 2)};
    REQUIRE(dimension(groebner_basis(ring, singular)) <= 1);
  }
}

}  // namespace

TEST_CASE("greatest common divisors and squarefree parts", "[ideal][quick]") {
  for (const std::uint64_t p : {2U, 3U, 32003U}) check_random_gcds(PrimeField<>{p}, 40);
  check_random_gcds(Rationals{}, 40);
  check_random_gcds(GaloisField{2, 2}, 15);
  const test::TextRing r{"x,y"};
  CHECK(polynomial_gcd(r.one("0"), r.one("2*x + 2")) == r.one("x + 1"));
  CHECK(polynomial_gcd(r.one("x^600000 - y^600000"), r.one("x^400000 - y^400000")) ==
        r.one("x^200000 - y^200000"));
  CHECK(squarefree_part(r.one("0")).is_zero());
}

TEST_CASE("fields of parameters", "[ideal][quick]") {
  using K = RationalFunctions<Rationals>;
  static_assert(Field<K> && !FiniteField<K>);
  const K k = std::get<K>(parse_parameter_field("Q(a, b)").value());
  CHECK(k.name() == "Q(a, b)");
  CHECK(parse_element(k, "1/(a-b) - 1/(a+b)") == parse_element(k, "2*b/(a^2-b^2)"));
  CHECK(k.to_string(parse_element(k, "(a^2-b^2)/(4*b-4*a)/b^2")) == "(-a - b)/(4*b^2)");
  const test::TextRing<K> r{"x,y", "lex", k};
  const auto basis = r.basis("a*x + y - 1, x + b*y - 2");
  CHECK(basis.polynomials == r("y - (2*a - 1)/(a*b - 1), x - (b - 2)/(a*b - 1)"));
  for (const auto& f : basis.polynomials) CHECK(r.one(f.to_string()) == f);
  CHECK(radical(r.ring, r("(a*x - y)^2/b, (y^2 - b)^2*(a + b)")).polynomials ==
        r("y^2 - b, x - y/a"));
  CHECK(radical(r.ring, r("x - a, x - b")).is_unit());
  for (const char* plain :
       {"Q", "Q(i)", "Q(zeta(8))", "GF(7)", "Q(cos(2*pi/7))", "GF(3)[a]/(a^2+1)"})
    CHECK(!parse_parameter_field(plain));
  for (const char* bad : {"Q(i, c)", "GF(9)(c)", "Q(c, c)", "GF(6)(c)", "Q(c"})
    CHECK_THROWS_AS(parse_parameter_field(bad), InputError);
}

TEST_CASE("a basis with a parameter specializes", "[ideal][quick]") {
  using K = RationalFunctions<PrimeField<>>;
  const PrimeField<> base{2147483647};
  const test::TextRing<K> r{"x,y,z", "lex", K{{"c"}, base}};
  const test::TextRing<PrimeField<>> at{"x,y,z", "lex", base};
  const K& k = r.ring.field();
  const auto method = GENERATE(GroebnerMethod::automatic, GroebnerMethod::buchberger,
                               GroebnerMethod::f4, GroebnerMethod::fglm);
  test::TextRing<PrimeField<>>::Ideal image;
  for (const auto& f :
       r.basis("x^2 + c*y - z, x*y + z - c, y*z - x/(c + 1)", {method}).polynomials) {
    image.push_back(at.ring.zero());
    for (const auto& [m, c] : f.terms())
      image.back() += at.ring.term(
          base.mul(evaluate(k.numerator(c), {1234}), base.inv(evaluate(k.denominator(c), {1234}))),
          m);
  }
  CHECK(image == at.basis("x^2 + 1234*y - z, x*y + z - 1234, y*z - x/1235").polynomials);

  const auto large = r("x^2 + c*y^2 - z + 1, x*y + y*z^2 - c, x*z^2 + y*z - x/(c + 1)");
  const auto adjoined = groebner_basis(r.ring, large);
  CHECK(adjoined.method == GroebnerMethod::hilbert_driven);
  if (method == GroebnerMethod::fglm)
    CHECK(adjoined.polynomials == groebner_basis(r.ring, large, {method}).polynomials);

  // This field is not perfect: x^3 - c is irreducible, yet x - y is nilpotent.
  const test::TextRing<K> three{"x,y", "lex", K{{"c"}, PrimeField<>{3}}};
  CHECK(radical(three.ring, three("x^3 - c, y^3 - c")).polynomials == three("y^3 - c, x - y"));
}

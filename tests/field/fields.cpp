#include <invar/field.hpp>
#include <invar/field/detail/primes.hpp>

#include "support/catch.hpp"

using namespace invar;

static_assert(Field<Rationals> && Field<NumberField> && FiniteField<GaloisField> &&
              ResidueField<PrimeField<>>);
static_assert(!Field<double> && !FiniteField<Rationals> && !ResidueField<GaloisField>);
static_assert(PrimeField<32003>{}.inv(2) == 16002 && power(PrimeField<7>{}, 3, 6) == 1);

namespace {

template <Field F>
void check_field_laws(const F& k, const Element<F>& generator) {
  detail::Random random{test::seed()};
  const auto draw = [&] {
    return k.add(detail::random_element(k, random),
                 k.mul(detail::random_element(k, random), power(k, generator, random.below(9))));
  };
  for (int trial = 0; trial < 50; ++trial) {
    const Element<F> a = draw();
    const Element<F> b = draw();
    const Element<F> c = draw();
    CAPTURE(test::seed(), field_name(k), k.to_string(a), k.to_string(b));
    REQUIRE(k.mul(a, k.add(b, c)) == k.add(k.mul(b, a), k.mul(c, a)));
    REQUIRE(k.mul(a, k.mul(b, c)) == k.mul(k.mul(a, b), c));
    REQUIRE(k.add(k.sub(a, b), b) == a);
    REQUIRE((is_zero(k, a) || k.mul(a, k.inv(a)) == k.from_int(1)));
    if constexpr (FiniteField<F>) REQUIRE(detail::big_power(k, a, detail::field_size(k)) == a);
  }
  REQUIRE(from_integer(k, -pow(Integer{10}, 31)) == power(k, k.from_int(-10), 31));
}

}  // namespace

TEST_CASE("the laws of a field hold in each model", "[quick]") {
  check_field_laws(Rationals{}, Rational{1, 3});
  check_field_laws(PrimeField<2>{}, 1);
  check_field_laws(PrimeField<65521>{}, 1);
  for (const std::uint64_t bound :
       {std::uint64_t{4}, std::uint64_t{1} << 32, std::uint64_t{1} << 33, limits::prime})
    check_field_laws(PrimeField<>{detail::previous_prime(bound)}, 1);
  for (const GaloisField& k : {GaloisField{2, 8}, GaloisField{3, 2}, GaloisField{32003, 3}})
    check_field_laws(k, k.generator());
  for (const NumberField& k : {NumberField{{-2, 0, 0, 3}}, NumberField::cyclotomic(15)})
    check_field_laws(k, k.generator());
}

TEST_CASE("what is no field is refused", "[quick]") {
  CHECK_THROWS_WITH(PrimeField<>{3215031751},
                    test::contains("not a prime"));  // a strong pseudoprime to 2, 3, 5, 7
  CHECK_THROWS_AS(PrimeField<>{(std::uint64_t{1} << 62) + 135}, LimitError);
  CHECK(NumberField{{1, 0, -10, 0, 1}}.degree() == 4);  // it splits modulo every prime
  for (const std::vector<Rational>& f :
       {std::vector<Rational>{4, 0, 0, 0, 1}, {1, 2, 1}, {-1, 0, 4}, {0, 1, 0, 1}, {5}})
    CHECK_THROWS_WITH(NumberField{f}, test::contains("not irreducible"));
  CHECK_THROWS_WITH(from_rational(PrimeField<7>{}, Rational{1, 14}),
                    test::contains("characteristic 7"));
}

TEST_CASE("roots, cosines and sines are consistent with each other", "[quick]") {
  const auto check = [](const auto& k) {
    for (const int n : {-1, 2, -2, 3, -3, 5, 6, -15, 30, 12})
      REQUIRE(power(k, square_root(k, n), 2) == k.from_int(n));
    REQUIRE(k.mul(square_root(k, 2), square_root(k, 3)) == square_root(k, 6));
    REQUIRE(k.mul(square_root(k, -1), square_root(k, 5)) == square_root(k, -5));
    for (const std::uint64_t n : detail::divisors(120))
      REQUIRE(power(k, root_of_unity(k, 120), 120 / n) == root_of_unity(k, n));
    for (int a = -3; a < 60; ++a) {
      const Rational turns{a, 120};
      REQUIRE(k.add(cos_turns(k, turns), k.mul(root_of_unity(k, 4), sin_turns(k, turns))) ==
              exp_turns(k, turns));
    }
  };
  check(NumberField::cyclotomic(120));
  check(PrimeField<>{241});
  check(GaloisField{11, 2});
  CHECK_THROWS_WITH(root_of_unity(PrimeField<>{7}, 4), test::contains("GF(7) does not contain i"));
}

TEST_CASE("fractions come back from their residues", "[quick]") {
  detail::Random random{test::seed()};
  const PrimeField<> k{detail::previous_prime(limits::prime)};
  for (int trial = 0; trial < 100; ++trial) {
    const Rational q{random.between(-1'000'000'000, 1'000'000'000),
                     random.between(1, 1'000'000'000)};
    REQUIRE(reconstruct_rational(*reduce_modulo(k, q), k.characteristic()) == q);
  }
  CHECK_FALSE(reconstruct_rational(3, 7));
  CHECK_FALSE(reduce_modulo(PrimeField<7>{}, Rational{1, 7}));
}

TEST_CASE("wide residues and primality agree with division", "[quick]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 20'000; ++trial) {
    const std::uint64_t m = 1 + (random.next() >> (1 + random.below(63)));
    const std::uint64_t high = trial % 3 == 0 ? m - 1 : random.below(m);
    const detail::Wide x = detail::Wide{high} << 64 | (trial % 5 == 0 ? ~0ULL : random.next());
    REQUIRE(detail::wide_residue(x, m, detail::wide_reciprocal(m)) ==
            static_cast<std::uint64_t>(x % m));
    const std::uint64_t n = 2 + random.below(1'000'000);
    REQUIRE(detail::is_prime(n) == (detail::prime_factors(n)[0] == n));
  }
  CHECK_FALSE(detail::is_prime(3'215'031'751));  // 151 * 751 * 28351
}

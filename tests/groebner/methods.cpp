#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/field/detail/primes.hpp>
#include <invar/groebner.hpp>

#include "support/ideals.hpp"

using namespace invar;

namespace {

const std::vector<MatrixOrder> orders_of_three{
    Grevlex{},
    Grlex{},
    Lex{},
    WeightedOrder{{3, 1, 2}},
    MatrixOrder{{{1, 0, 0}}},
    MatrixOrder{{{0, 1, 1}, {1, -1, 0}}, MatrixOrder::Tie::lex},
    MatrixOrder{{{0, 0, 1}}, MatrixOrder::Tie::grlex}};

template <Field F>
void compare_methods(const F& k, int trials, std::uint64_t degree = 3) {
  detail::Random random{test::seed(), k.characteristic()};
  for (int trial = 0; trial < trials; ++trial) {
    const DynamicRing<F> ring{3, k, orders_of_three[trial % orders_of_three.size()]};
    const auto ideal = test::random_ideal(ring, random, trial % 3 == 0, degree);
    CAPTURE(test::seed(), field_name(k), trial, ideal);
    const auto plain = groebner_basis(ring, ideal, {.method = GroebnerMethod::buchberger});
    for (const auto& f : plain.polynomials)
      for (const auto& g : plain.polynomials) REQUIRE(in_ideal(s_polynomial(f, g), plain));
    for (const auto& f : ideal) REQUIRE(in_ideal(f, plain));
    for (const auto method : {GroebnerMethod::automatic, GroebnerMethod::f4,
                              GroebnerMethod::hilbert_driven, GroebnerMethod::fglm}) {
      if (method == GroebnerMethod::fglm && dimension(plain) > 0) continue;
      CAPTURE(to_string(method));
      const bool certify = trial % 2 == 0;
      const auto other = groebner_basis(ring, ideal, {.method = method, .certify = certify});
      REQUIRE(other.polynomials == plain.polynomials);
      REQUIRE((!certify || other.proof == GroebnerProof::exact));
    }
  }
}

}  // namespace

TEST_CASE("all methods agree on random ideals", "[groebner][quick]") {
  for (const std::uint64_t p : {2ULL, 3ULL, 32003ULL, 2147483647ULL, 2305843009213693951ULL})
    compare_methods(PrimeField<>{p}, 84);
  compare_methods(Rationals{}, 84);
  compare_methods(GaloisField{3, 2}, 28);
  compare_methods(NumberField::cyclotomic(3), 21, 2);
}

TEST_CASE("sugar keeps Buchberger's coefficients small where the order is not by degree",
          "[groebner][quick]") {
  const test::TextRing r{"3", "[[0,1,1],[1,-1,0]]"};
  const char* text =
      "9*x3^2 + 7*x1*x3, 2*x1*x2*x3 + 4*x1*x2 - 9*x1 - 2, 3*x2*x3 - 8*x2^2 + 7*x1^2*x2 + 1";
  const auto found = detail::buchberger(Rationals{}, detail::to_system(r.ring, r(text)),
                                        {{}, {1, 1, 1}}, {}, 1'000'000);
  CHECK(from_system(r.ring, found.basis) == r.basis(text, {GroebnerMethod::fglm}).polynomials);
}

TEST_CASE("F4 on large matrices agrees with Buchberger, on any number of threads",
          "[groebner][quick]") {
  const std::uint64_t p = GENERATE(2U, 3U, 7U, 32003U, 65537U, 2147483647U);
  const DynamicRing<PrimeField<>> ring{7, PrimeField<>{p}};
  detail::Random random{test::seed(), p};
  Polynomials<DynamicRing<PrimeField<>>> ideal;
  for (int i = 0; i < 7; ++i)
    ideal.push_back(test::random_polynomial(ring, random, 60, i == 0 ? 3 : 2));
  CAPTURE(test::seed(), p);
  const auto plain = groebner_basis(ring, ideal, {.method = GroebnerMethod::buchberger});
  for (const unsigned threads : {1U, 3U})
    for (const bool certify : {false, true}) {
      const auto fast = groebner_basis(ring, ideal, {.certify = certify}, {.threads = threads});
      CHECK(fast.method == GroebnerMethod::f4);
      CHECK(fast.polynomials == plain.polynomials);
    }
}

TEST_CASE("random sums of rows lose nothing in tiny fields", "[groebner][standard]") {
  const std::uint64_t p = GENERATE(2U, 3U, 5U);
  const DynamicRing<PrimeField<>> ring{8, PrimeField<>{p}};
  const auto ideal = test::cyclic_roots(ring);
  const auto sampled = groebner_basis(ring, ideal, {}, {.seed = test::seed()});
  CHECK(sampled.proof == GroebnerProof::random_rows);
  CHECK(sampled.polynomials == groebner_basis(ring, ideal, {.certify = true}).polynomials);
}

TEST_CASE("every kernel of F4 that the processor has computes the same", "[groebner][quick]") {
  const std::uint32_t p = GENERATE(2U, 32003U, 46337U, 46349U, 1073741827U, 2147483647U);
  const detail::LaneModulus modulus{p};
  detail::Random random{test::seed()};
  const auto draw = [&] {
    return static_cast<std::uint32_t>(random.below(4) == 0 ? p - 1 : random.below(p));
  };
  for (const detail::Isa isa : {detail::Isa::portable, detail::Isa::avx2, detail::Isa::avx512}) {
    if (isa > detail::best_isa()) continue;
    const std::vector<std::uint32_t> columns{2, 0, 1};
    std::vector<detail::Lanes> sums(3);
    std::vector<std::uint64_t> expected(3 * detail::lane_count);
    for (int round = 0; round < 1000; ++round) {
      detail::Lanes factors{};
      for (std::uint32_t& factor : factors.at) factor = draw();
      const std::vector<std::uint32_t> values{draw(), draw(), draw()};
      detail::lane_kernel(modulus, isa)(sums.data(), columns.data(), values.data(), 3, factors,
                                        modulus);
      for (std::size_t i = 0; i < expected.size(); ++i)
        expected[i] = (expected[i] + std::uint64_t{values[i % 3]} * factors.at[i / 3]) % p;
    }
    for (std::size_t i = 0; i < expected.size(); ++i)
      CHECK(sums[columns[i % 3]].at[i / 3] % p == expected[i]);
  }
}

TEST_CASE("unlucky primes do not change a lift", "[groebner][quick]") {
  constexpr std::uint64_t unlucky = 2147483647;
  const test::TextRing r{"x,y,z"};
  // Modulo that prime: the rank drops; a tail loses a term; a generator loses a term or has none.
  const char* text =
      GENERATE("x + y + z^2, x + 2147483648*y + z^2", "x + y + z, x + 2*y + 2147483648*z",
               "2147483647*x^2 + y, x*y - z", "x^2 + y/2147483647, x*y - z");
  const std::size_t turn = GENERATE(range(0U, 8U));
  const auto input = detail::to_system(r.ring, r(text));
  detail::Plan plan{{}, {1, 1, 1}};
  plan.steady = true;
  const auto solver = [&](const auto& k, const auto& image, const Run& run, detail::Trace* trace) {
    return detail::basis_in_field(k, image, plan, run, trace);
  };
  std::size_t calls = 0;
  std::uint64_t p = unlucky;
  const auto primes = [&] { return calls++ == turn ? unlucky : p = detail::previous_prime(p); };
  CAPTURE(text, turn);
  CHECK(from_system(r.ring, detail::BasisLift{input, solver, primes, {}}.solve().basis) ==
        r.basis(text, {.method = GroebnerMethod::buchberger}).polynomials);
}

TEST_CASE("exponents outgrow their lanes", "[groebner][quick]") {
  const auto method =
      GENERATE(GroebnerMethod::automatic, GroebnerMethod::buchberger, GroebnerMethod::f4);
  const test::TextRing r{"x,y,z", "lex"};
  CHECK(r.basis("x - y^100, y - z^400", {method}).polynomials ==
        r.sorted("x - z^40000, y - z^400"));
  const test::TextRing s{"x,y"};
  CHECK(s.basis("x^120*y - y^121, x*y^120", {method}).polynomials ==
        s.sorted("x^120*y - y^121, x*y^120, y^240"));
  CHECK(s.basis("x^1000000000 - 1, y^1000000000 - 2", {method}).polynomials.size() == 2);
  CHECK_THROWS_AS(r.basis("x - y^600000000, x^2 - z", {method}), LimitError);
}

TEST_CASE("degenerate input is ordinary", "[groebner][quick]") {
  const auto method = GENERATE(GroebnerMethod::automatic, GroebnerMethod::buchberger,
                               GroebnerMethod::f4, GroebnerMethod::hilbert_driven);
  const char* order = GENERATE("grevlex", "lex");
  CAPTURE(to_string(method), order);
  const test::TextRing r{"x,y", order};
  CHECK(r.basis("[]", {method}).polynomials.empty());
  CHECK(r.basis("0, 0", {method}).polynomials.empty());
  CHECK(r.basis("0, 2*x + y, 2*x + y, 0", {method}).polynomials == r("x + y/2"));
  CHECK(r.basis("x*y - 1, x^2", {method}).is_unit());
  const test::TextRing none{"0", order};
  CHECK(none.basis("0, 3", {method}).is_unit());
  CHECK(dimension(none.basis("0", {method})) == 0);
  CHECK(degree(none.basis("0", {method})) == 1);

  const test::TextRing wide{"300", order};
  test::TextRing<>::Ideal chain;
  for (std::size_t i = 0; i + 1 < 300; ++i)
    chain.push_back(wide.ring.variable(i) - wide.ring.variable(i + 1));
  chain.push_back(wide.one("x1*x150 - 4"));
  const auto basis = groebner_basis(wide.ring, chain, {method});
  CHECK(basis.polynomials.size() == 300);
  CHECK(degree(basis) == 2);
  CHECK(normal_form(wide.one("x7^3"), basis) == wide.one("4*x300"));
}

TEST_CASE("a run stops a basis", "[groebner][quick]") {
  const test::TextRing r{"9"};
  const auto method = GENERATE(GroebnerMethod::buchberger, GroebnerMethod::f4);
  invar::StopSource source;
  const Run run{.stop = source.get_token(), .progress = [&](const Progress& state) {
                  if (state.degree >= 5) source.request_stop();
                }};
  CHECK_THROWS_AS(groebner_basis(r.ring, test::cyclic_roots(r.ring), {method}, run), Stopped);
  CHECK_THROWS_AS(groebner_basis(r.ring, test::cyclic_roots(r.ring), {}, {.memory_limit = 1}),
                  Stopped);
}

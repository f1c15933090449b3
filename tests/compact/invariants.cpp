#include <string>
#include <vector>

#include <invar/invariant/reductive.hpp>
#include <invar/io/read_reductive.hpp>
#include <invar/series/molien.hpp>

#include "support/catch.hpp"
#include "support/congruences.hpp"

namespace {

using namespace invar;
using RationalRing = DynamicRing<Rationals>;

ReductiveGroup<Rationals> reductive(const std::string& text) {
  return parse_reductive_group(Rationals{}, text);
}

/// The series count the kernels, and the generators are invariant or equivariant.
void check_against_series(const ReductiveGroup<Rationals>& group, Exponent last) {
  const RationalRing ring{group.variable_count()};
  const auto invariants = molien_series(Rationals{}, group).coefficients(last + 1);
  const auto maps = molien_series(Rationals{}, group, {.equivariant = true}).coefficients(last + 1);
  for (Exponent d = 0; d <= last; ++d) {
    CAPTURE(d);
    REQUIRE(invariant_basis(ring, group, d).size() == invariants[d]);
    REQUIRE(equivariant_basis(ring, group, d).size() == maps[d]);
  }
  for (const auto& f :
       fundamental_invariants(ring, group, {.max_degree = last, .certify = true}).invariants)
    REQUIRE(is_invariant(f.expand(), group));
  for (const auto& b : equivariants(ring, group, {.max_degree = last}).equivariants)
    REQUIRE(is_equivariant(b, group));
}

struct OwnCircle {
  operator ReductiveGroup<Rationals>() const { return so2_group(Rationals{}, {1}); }
};
static_assert(ReductiveAction<OwnCircle, Rationals> &&
              !ReductiveAction<PermutationGroup, Rationals>);
static_assert(LinearGroup<PermutationGroup, Rationals> &&
              !LinearGroup<PermutationGroup, PrimeField<7>>);

}  // namespace

TEST_CASE("Molien-Weyl series count the kernels", "[reductive][quick]") {
  const std::string text = GENERATE(
      "O2(0-,1,3)", "SO2(1,2)", "O3(1+,2-)", "SO3(0,3)", "SL2(1,3)", "SL2(0)", "O(2, matrices=1)",
      "O(4, vectors=2)", "O(1, vectors=2)", "SO(3, vectors=2)", "SL(3, vectors=2, covectors=1)",
      "GL(2, vectors=1, covectors=1, matrices=1)", "torus([1,1,1,-2]), (1,2,3)", "torus([1,2])",
      "[1,2,4] mod 7, (1,2,3)", "torus([1,1,-1,-1]), [[0,1,0,0],[-1,-1,0,0],[0,0,1,0],[0,0,0,-1]]",
      "algebraic([a*d - b*c - 1], [[a^2,2*a*b,b^2],[a*c,a*d+b*c,b*d],[c^2,2*c*d,d^2]])");
  CAPTURE(text);
  check_against_series(reductive(text), 4);
}

TEST_CASE("on random tori all methods agree", "[reductive][quick]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 25; ++trial) {
    const std::size_t n = 3 + random.below(2);
    const auto factors = test::random_congruences(random, n, 2, 2, 3);
    CAPTURE(test::seed(), trial);
    const auto group = torus_group(Rationals{}, factors);
    const RationalRing ring{n};
    check_against_series(group, 9);
    for (const auto method : {FundamentalMethod::lie, FundamentalMethod::derksen}) {
      const auto found = fundamental_invariants(ring, group, {.method = method});
      REQUIRE(found.complete);
      REQUIRE(found.degrees == fundamental_invariants(ring, group).degrees);
      REQUIRE(equivariants(ring, group, {}, method).degrees == equivariants(ring, group).degrees);
    }
    const auto graded =
        molien_series(Rationals{}, group, {.equivariant = true, .multigraded = true});
    REQUIRE(graded.coefficients(40) ==
            molien_series(Rationals{}, group, {.equivariant = true}).coefficients(40));
  }
}

TEST_CASE("the cone and the table count alike", "[reductive][quick]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t n = 3 + random.below(4);
    const auto factors = test::random_congruences(random, n, 2, 3, 5);
    CAPTURE(test::seed(), trial);
    const detail::WeightSpace<Rationals> space{
        detail::group_data(torus_group(Rationals{}, factors)), trial % 2 == 0, {}};
    const Run run;
    detail::WeylIntegral integral{space.group.field, space.joint, detail::Indices(n),
                                  limits::weight_table, run};
    REQUIRE(detail::cone_coefficients(space.joint.diagonal, n, 30, run) ==
            integral.coefficients({{30}}));
  }
}

TEST_CASE("the integral over a finite group is Molien's sum", "[reductive][quick]") {
  const auto finite = parse_group(Rationals{}, GENERATE("D5", "A4", "[[0,1],[-1,-1]]"));
  CHECK(molien_series(Rationals{}, reductive_group(Rationals{}, finite)) ==
        molien_series(Rationals{}, finite));
}

TEST_CASE("orthogonal groups keep their invariants under real matrices", "[reductive][quick]") {
  const Matrix<Rational> turn{{Rational{2} / 3, Rational{-1} / 3, Rational{2} / 3},
                              {Rational{2} / 3, Rational{2} / 3, Rational{-1} / 3},
                              {Rational{-1} / 3, Rational{2} / 3, Rational{2} / 3}};
  const auto on_both = detail::block_sum(turn, detail::kronecker_product(Rationals{}, turn, turn));
  const auto found = fundamental_invariants(
      RationalRing{12}, reductive("SO(3, vectors=1, matrices=1)"), {.max_degree = 3});
  REQUIRE(found.degrees.size() > 5);
  for (const auto& f : expand(found.invariants)) CHECK(act(f, on_both) == f);
}

TEST_CASE("the classical bounds leave out no generator", "[reductive][standard]") {
  const std::string text = GENERATE("GL(2, vectors=1, covectors=1, matrices=2)",
                                    "GL(3, vectors=1, covectors=1, matrices=1)",
                                    "SL(2, matrices=3)", "SO(2, vectors=2)", "SL(1, vectors=1)");
  auto data = detail::group_data(reductive(text));
  const RationalRing ring{data.action.size};
  const Exponent beyond = *std::exchange(data.degree_bound, {}) + 2;
  CHECK(fundamental_invariants(ring, reductive(text)).degrees ==
        fundamental_invariants(ring, detail::make_reductive(data), {.max_degree = beyond}).degrees);
}

TEST_CASE("a reducible ring is not shown to be a domain", "[reductive][quick]") {
  const detail::ModularRing ring{{"a", "b", "c"}, PrimeField<>{32003}};
  const auto shown = [&](const char* f) {
    return detail::is_shown_prime(groebner_basis(ring, parse_polynomials(ring, f)), {1, 1, 1}, {});
  };
  CHECK(shown("a^3 - a*b^2 + b*c^2"));
  CHECK(!shown("(a^2 - b*c)*(a^2 + b^2 + 2*c^2)"));
}

TEST_CASE("a typed ring and a group of one's own", "[reductive][quick]") {
  const PolynomialRing<Rationals, Lex, 2> ring;
  const auto [z, c] = ring.variables();
  CHECK(expand(fundamental_invariants(ring, OwnCircle{}).invariants) == std::vector{z * c});
  CHECK(rewrite(z * z * c * c, OwnCircle{}).result.to_string() == "y1^2");
  CHECK(relations(ring, OwnCircle{}).relations.empty());
  CHECK(hironaka_decomposition(ring, OwnCircle{}).primary.invariants == std::vector{z * c});
  CHECK_THROWS_WITH(invariant_basis(RationalRing{3}, OwnCircle{}, 2),
                    test::contains("acts on 2 variables"));
}

#include <set>

#include <invar/group.hpp>
#include <invar/group/detail/spectra.hpp>
#include <invar/io/read_polynomials.hpp>

#include "support/catch.hpp"
#include "support/finite_groups.hpp"

using namespace invar;

static_assert(closure({{1, 2, 0}, {1, 0, 2}}).size() == 6);
static_assert(FiniteGroup<PermutationGroup, Rationals> &&
              FiniteGroup<MatrixGroup<Rationals>, Rationals>);
static_assert(!FiniteGroup<MatrixGroup<PrimeField<7>>, Rationals> && !FiniteGroup<int, Rationals>);

TEST_CASE("Schreier-Sims agrees with the closure of random groups", "[quick]") {
  detail::Random random{test::seed()};
  for (int trial = 0; trial < 60; ++trial) {
    const PermutationGroup group = test::random_permutation_group(2 + random.below(8), 400, random);
    CAPTURE(test::seed(), trial);
    const std::vector<Permutation> plain = closure(group.generators());
    const std::vector<Permutation> listed = group.elements();
    const std::set<Permutation> members(plain.begin(), plain.end());
    REQUIRE(group.order() == plain.size());
    REQUIRE(std::set<Permutation>(listed.begin(), listed.end()) == members);
    const Permutation g = test::random_permutation(group.variable_count(), random);
    REQUIRE(group.contains(g) == members.contains(g));
    std::map<std::vector<detail::Indices>, Integer> types;
    for (const Permutation& h : plain) ++types[{h.cycle_type()}];
    REQUIRE(detail::cycle_index(group, {detail::iota(g.size())}, {}) == types);
  }
}

TEST_CASE("orders of large and built groups", "[quick]") {
  CHECK(symmetric_group(20).order() == detail::factorial(20));
  CHECK(alternating_group(1000).order() == detail::factorial(1000) / 2);
  CHECK(dihedral_group(1000).order() == 2000);
  CHECK(PermutationGroup{45, pairs(symmetric_group(10)).generators()}.order() == 3628800);
  CHECK(test::permutation_group(
            "(1,2,3,4,5,6,7,8,9,10,11),(3,7,11,8)(4,10,5,6),(1,12)(2,11)(3,6)(4,8)(5,9)(7,10)")
            .order() == 95040);
  CHECK(regular(symmetric_group(3)).variable_count() == 6);
  CHECK(copies(symmetric_group(3), 4).orbits().size() == 4);
  for (std::size_t n = 1; n < 4; ++n) CHECK(alternating_group(n).order() == (n == 3 ? 3 : 1));
  CHECK_THROWS_AS(Permutation({0, 0}), InputError);
}

TEST_CASE("matrix groups over each kind of field", "[quick]") {
  CHECK(order(parse_group(PrimeField<>{5}, "[[1,1],[0,1]], [[0,1],[1,0]], diag(2,1)")) == 480);
  CHECK(order(parse_group(PrimeField<>{100003}, "[[2]]")) == 100002);
  CHECK(order(parse_group(GaloisField{2, 2}, "[[1,1],[0,1]], [[1,0],[a,1]], diag(a,1/a)")) == 60);
  CHECK_THROWS_WITH(parse_group(NumberField::cyclotomic(5), "diag(zeta(5),1), [[0,1],[-1,1]]"),
                    test::contains("infinite order"));
  const Rationals q;
  detail::Random random{test::seed()};
  const MatrixGroup<Rationals> group = test::conjugated(MatrixGroup{q, symmetric_group(4)}, random);
  const std::vector<Matrix<Rational>> elements = group.elements();
  REQUIRE(elements.size() == 24);
  for (const Matrix<Rational>& g : elements)
    CHECK(std::count(elements.begin(), elements.end(), multiply(q, g, group.generators()[0])) == 1);
}

TEST_CASE("permutations and matrices act alike, and products act in order", "[quick]") {
  const DynamicRing<Rationals> ring{3};
  const auto f = parse_polynomial(ring, "x1^3*x2 + 2*x3");
  const Permutation a{1, 2, 0};
  const Permutation b{1, 0, 2};
  CHECK(act(f, a) == parse_polynomial(ring, "x2^3*x3 + 2*x1"));
  CHECK(act(act(f, a), b) == act(f, a * b));
  const Rationals& q = ring.field();
  CHECK(act(f, multiply(q, permutation_matrix(q, a), permutation_matrix(q, b))) == act(f, a * b));
}

TEST_CASE("the named groups have the orders that their generators give", "[quick]") {
  for (std::size_t n = 0; n < 10; ++n) {
    std::vector groups{symmetric_group(n), alternating_group(n), cyclic_group(n),
                       regular(cyclic_group(n))};
    if (n >= 3) groups.push_back(dihedral_group(n));
    for (const PermutationGroup& group : groups)
      CHECK(group.order() == PermutationGroup{group.variable_count(), group.generators()}.order());
  }
}

TEST_CASE("generators that may have been meant otherwise are refused", "[quick]") {
  CHECK_THROWS_AS((PermutationGroup{4, {{0, 1, 2}}}), InputError);
  CHECK_THROWS_AS((MatrixGroup{PrimeField<7>{}, {MatrixOver<PrimeField<7>>{{0, 8}, {1, 0}}}}),
                  InputError);
}

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include <unistd.h>

#include <invar/algebra/relations.hpp>
#include <invar/invariant/equivariants.hpp>
#include <invar/invariant/fundamental.hpp>
#include <invar/io/read_invariants.hpp>
#include <invar/io/read_ring.hpp>
#include <invar/poly/detail/dense_products.hpp>
#include <invar/series/molien.hpp>

#include "support/catch.hpp"
#include "support/finite_groups.hpp"

// The modular methods for matrix groups, against their plain twins and the classical answers.
using namespace invar;

namespace {

template <Field F>
MatrixGroup<F> matrices_over(const F& k, const std::string& text) {
  return detail::as_matrices(k, parse_group(k, text));
}

MatrixGroup<NumberField> klein_group() {
  const NumberField k = NumberField::cyclotomic(7);
  std::string fourier;
  for (const int s : {1, 2, 4})
    for (const int t : {1, 2, 4})
      fourier.append(t != 1   ? ","
                     : s == 1 ? "[["
                              : "],[")
          .append("(E(7)^" + std::to_string(7 - s * t % 7) + "-E(7)^" + std::to_string(s * t % 7))
          .append(")/sqrt(-7)");
  return matrices_over(k,
                       "diag(E(7)^4, E(7)^2, E(7)), [[0,1,0],[0,0,1],[1,0,0]], " + fourier + "]]");
}

template <Field F>
bool is_plainly_invariant(const Polynomial<DynamicRing<F>>& f, const MatrixGroup<F>& group) {
  return std::all_of(group.generators().begin(), group.generators().end(),
                     [&](const MatrixOver<F>& g) { return act(f, g) == f; });
}

template <Field F>
void check_against_twins(const MatrixGroup<F>& group, Exponent degree, detail::Random& random) {
  const F& k = group.field();
  const std::size_t n = group.variable_count();
  const DynamicRing<F> ring{n, k};
  CAPTURE(field_name(k), group.order(), degree);
  const MatrixOver<F> forms = test::random_invertible(k, n, random);
  const std::vector<Element<F>> form(forms.row(0).begin(), forms.row(0).end());
  const auto orbit =
      detail::vector_orbit<F>(k, detail::is_liftable(k), group.generators(), form, 9999, {});
  const auto plain = detail::plain_orbit<F>(k, group.generators(), form, 9999, {});
  CHECK((orbit->points == plain->points && orbit->images == plain->images));

  const auto power = pow(detail::linear_form(ring, form), degree);
  const auto sum = detail::plain_group_sum(power, group, {});
  const auto average = detail::product_average(ring, group, {{form, degree}}, {});
  CHECK(average.polynomial.scaled(average.factor) * group.order() == sum);
  const auto mixed = power * detail::linear_form(ring, forms.row(1)) + power / 11;
  CHECK(detail::group_sum(mixed, group, {}) == detail::plain_group_sum(mixed, group, {}));
  CHECK(detail::form_product(power / 11, sum, {}) == power * sum / 11);
  CHECK(is_invariant(sum, group));
  CHECK(is_invariant(sum + mixed, group) == is_plainly_invariant(sum + mixed, group));
  CHECK(invariant_basis(ring, group, degree) == detail::kernel_basis(ring, group, degree, {}));

  const auto found = fundamental_invariants(ring, group, {.max_degree = degree});
  const Polynomials<DynamicRing<F>> generators = expand(found.invariants);
  Polynomials<DynamicRing<F>> compact;
  for (std::size_t i = 0; i < generators.size(); ++i) {
    CHECK(is_plainly_invariant(generators[i], group));
    compact.push_back(parse_polynomials(ring, group, found.invariants[i].compact())[0]);
    CHECK(is_plainly_invariant(compact[i], group));
    CHECK(static_cast<double>(compact[i].size()) <= found.invariants[i].term_bound());
  }
  const RationalSeries series = molien_series(k, group);
  CHECK_FALSE(first_missing_degree(ring, generators, series, degree));
  CHECK_FALSE(first_missing_degree(ring, compact, series, degree));
}

template <Field F>
void check_in_two_bases(const F& k, const std::string& text, Exponent degree) {
  CAPTURE(text, test::seed());
  detail::Random random{test::seed(), degree};
  const MatrixGroup<F> group = matrices_over(k, text);
  check_against_twins(group, degree, random);
  check_against_twins(test::conjugated(group, random), degree, random);
}

const std::string tetrahedral_text = "[[0,1,0],[0,0,1],[-1,-1,-1]], [[0,1,0],[1,0,0],[0,0,1]]";

}  // namespace

TEST_CASE("Klein's group has Klein's invariants", "[quick]") {
  const MatrixGroup<NumberField> group = klein_group();
  const DynamicRing<NumberField> ring{{"x", "y", "z"}, group.field()};
  const auto found = fundamental_invariants(ring, group);
  REQUIRE(found.degrees == std::vector<Exponent>{4, 6, 14, 21});
  const auto f = expand(found.invariants);
  CHECK(f[0] == parse_polynomial(ring, "x^3*y + y^3*z + z^3*x"));
  CHECK(f[1] == parse_polynomial(ring, "x*y^5 + y*z^5 + z*x^5 - 5*x^2*y^2*z^2"));
  CHECK(is_zero(ring.field(), f[2].coefficient((f[0] * f[0] * f[1]).leading_monomial())));
  const auto minor = [&](std::size_t i, std::size_t j) {
    return derivative(f[1], i) * derivative(f[2], j) - derivative(f[1], j) * derivative(f[2], i);
  };
  const auto jacobian = derivative(f[0], 0) * minor(1, 2) + derivative(f[0], 1) * minor(2, 0) +
                        derivative(f[0], 2) * minor(0, 1);
  CHECK(f[3] == jacobian.monic());

  // Neither the seed, the threads, the method nor the order of the calls shows in them.
  const auto other = fundamental_invariants(ring, group, {.method = FundamentalMethod::points},
                                            {.threads = 1, .seed = 3});
  for (std::size_t i = f.size(); i-- > 0;)
    CHECK(other.invariants[i].expand({.threads = 1}) == f[i]);
}

TEST_CASE("modular expansions agree with exact ones, in any basis", "[standard]") {
  check_in_two_bases(Rationals{}, tetrahedral_text, 6);
  check_in_two_bases(Rationals{}, "copies([[0,-1],[1,-1]], 2)", 3);
  // A wreath product, which permutes two planes.
  check_in_two_bases(Rationals{},
                     "[[0,-1,0,0],[1,-1,0,0],[0,0,1,0],[0,0,0,1]], "
                     "[[0,0,1,0],[0,0,0,1],[1,0,0,0],[0,1,0,0]]",
                     4);
  check_in_two_bases(NumberField::cyclotomic(4),
                     "diag(i,-i), [[(1+i)/2,(1+i)/2],[(i-1)/2,(1-i)/2]]", 12);
  check_in_two_bases(NumberField::cyclotomic(15), "diag(E(15), E(15)^4)", 6);
  check_in_two_bases(NumberField{{-1, -1, 1}}, "[[-1,a],[0,1]], [[1,0],[a,-1]]", 5);
  // A field that is not normal, and one whose generator is no algebraic integer.
  check_in_two_bases(NumberField{{-2, 0, 0, 1}}, "[[0,-a],[1/a,-1]]", 6);
  check_in_two_bases(NumberField{{Rational{-1, 2}, 0, 1}}, "[[a,a],[a,-a]], diag(1,-1)", 8);
  for (const std::uint64_t p :
       {std::uint64_t{5}, std::uint64_t{32003}, (std::uint64_t{1} << 61) - 1})
    check_in_two_bases(PrimeField<>{p}, tetrahedral_text, 6);
  check_in_two_bases(GaloisField{7, 2}, tetrahedral_text, 4);
}

TEST_CASE("long orbits are summed modulo short primes", "[standard]") {
  const DynamicRing<Rationals> ring{4};
  const MatrixOver<Rationals> cartan{{2, -1, 0, 0}, {-1, 2, -2, 0}, {0, -1, 2, -1}, {0, 0, -1, 2}};
  const MatrixGroup<Rationals> f4 = test::coxeter_group(ring.field(), cartan, false);
  const auto f = parse_polynomials(ring, f4, "reynolds(1152*(x1 + 3*x2 - 9*x3 + 22*x4)^12)")[0];
  const std::vector<Rational> point{2, -1, 5, 3};
  Rational sum;
  for (const MatrixOver<Rationals>& g : f4.elements()) {
    Rational value;
    for (std::size_t j = 0; j < 4; ++j)
      value += (g(0, j) + 3 * g(1, j) - 9 * g(2, j) + 22 * g(3, j)) * point[j];
    sum += power(ring.field(), value, 12);
  }
  CHECK(evaluate(f, point) == sum);
  const auto basis = invariant_basis(ring, f4, 12);
  REQUIRE(basis.size() == 5);
  auto rest = f;
  for (const auto& b : basis) rest -= b * f.coefficient(b.leading_monomial());
  CHECK(rest.is_zero());

  // The degrees of the equivariants of a real reflection group are its exponents.
  const auto maps = equivariants(ring, f4);
  CHECK((maps.complete && maps.degrees == std::vector<Exponent>{1, 5, 7, 11}));
  MatrixOver<Rationals> values(0, 4);
  for (const auto& map : maps.equivariants) {
    CHECK(is_equivariant(map, f4));
    std::vector<Rational> row;
    for (const auto& component : map) row.push_back(evaluate(component, {2, 3, 50, 701}));
    values.append_row(row);
  }
  CHECK(rank(ring.field(), values) == 4);
}

TEST_CASE("input that vanishes modulo the first primes misleads nothing", "[quick]") {
  const DynamicRing<Rationals> ring{2};
  detail::Primes primes = detail::lifting_primes(ring.field());
  Integer many = 1;
  for (int i = 0; i < 4; ++i) many *= primes.next().characteristic();
  const Rational big{many};
  const std::vector<MatrixOver<Rationals>> infinite{{{0, -1}, {1, -1 + big}}};
  CHECK_THROWS_WITH(MatrixGroup(ring.field(), infinite), test::contains("infinite order"));

  const MatrixGroup<Rationals> group{ring.field(), {{{0, -big}, {1 / big, -1}}}};
  CHECK(group.order() == 3);
  const auto f = expand(fundamental_invariants(ring, group).invariants);
  REQUIRE(f.size() == 3);
  const auto [x, y] = std::pair{ring.variable(0), ring.variable(1)};
  CHECK(f[0] == x * x - big * x * y + big * big * y * y);
  CHECK((is_plainly_invariant(f[1], group) && is_plainly_invariant(f[2], group)));
  CHECK(invariant_basis(ring, group, 6) == detail::kernel_basis(ring, group, 6, {}));
  const MatrixGroup<Rationals> turn = matrices_over(ring.field(), "[[0,-1],[1,-1]]");
  CHECK_FALSE(is_invariant(x * x - x * y + (1 + big) * y * y, turn));
}

TEST_CASE("large monomial groups get single orbit sums", "[quick]") {
  const DynamicRing<Rationals> ring{5};
  const auto d5 = matrices_over(ring.field(), "(1,2,3,4,5), (1,2)").generators();
  const MatrixGroup<Rationals> group{
      ring.field(),
      {d5[0], d5[1], matrices_over(ring.field(), "diag(-1,-1,1,1,1)").generators()[0]}};
  const auto found = fundamental_invariants(ring, group);
  REQUIRE(found.degrees == std::vector<Exponent>{2, 4, 5, 6, 8});
  CHECK(found.method == FundamentalMethod::points);
  CHECK(found.invariants[2].expand() == parse_polynomial(ring, "x1*x2*x3*x4*x5"));
  for (const auto& f : found.invariants) CHECK((f.monomial() && f.expand().size() <= 5));
}

TEST_CASE("sparse matrices keep the short averages of monomials", "[quick]") {
  const DynamicRing<Rationals> ring{10};
  MatrixOver<Rationals> companion(10, 10);
  for (std::size_t i = 0; i < 10; ++i) companion(9, i) = -1;
  for (std::size_t i = 0; i < 9; ++i) companion(i, i + 1) = 1;
  const MatrixGroup<Rationals> group{ring.field(), {companion}};
  const auto found = fundamental_invariants(ring, group, {.max_degree = 4});
  std::size_t terms = 0;
  for (const auto& f : expand(found.invariants)) terms += f.size();
  CHECK(terms < found.invariants.size() * 715 / 4);  // there are 715 quartic monomials
  CHECK(is_plainly_invariant(found.invariants.back().expand(), group));
}

TEST_CASE("checkpoints of matrix groups resume, from either format", "[quick]") {
  const std::string path = "matrix-checkpoint-" + std::to_string(getpid());
  std::uint64_t first = 0;
  const Run watched{
      .progress = [&](const Progress& state) { first = first == 0 ? state.degree : first; }};
  const DynamicRing<Rationals> space{3};
  const auto tetrahedral = matrices_over(space.field(), tetrahedral_text);
  std::filesystem::copy_file(std::filesystem::path{__FILE__}.parent_path().parent_path() /
                                 "data/format1-matrices.checkpoint",
                             path);
  const auto old = fundamental_invariants(space, tetrahedral, {.checkpoint = path}, watched);
  std::filesystem::remove(path);
  CHECK(std::exchange(first, 0) == 4);
  CHECK(expand(old.invariants) == expand(fundamental_invariants(space, tetrahedral).invariants));

  const MatrixGroup<NumberField> klein = klein_group();
  const DynamicRing<NumberField> ring{3, klein.field()};
  const auto start = fundamental_invariants(ring, klein, {.max_degree = 6, .checkpoint = path});
  const auto resumed = fundamental_invariants(ring, klein, {.checkpoint = path}, watched);
  std::filesystem::remove(path);
  CHECK((first == 7 && resumed.degrees.size() == 4));
  CHECK(resumed.invariants[0].compact() == start.invariants[0].compact());
  CHECK(resumed.invariants[0].expand() == start.invariants[0].expand());
}

TEST_CASE("sums over the group are read, and refused where they mean nothing", "[quick]") {
  const DynamicRing<Rationals> ring{3};
  const auto c3 = parse_group(ring.field(), "C3");
  CHECK(parse_polynomials(ring, c3, "orbit_sum(2*x1^2*x2) - 1, 3*reynolds(x1 + x1*x2)") ==
        parse_polynomials(ring, "2*(x1^2*x2 + x2^2*x3 + x3^2*x1) - 1, x1+x2+x3+x1*x2+x2*x3+x3*x1"));
  const auto mirror = parse_group(ring.field(), "[[-1,1,0],[0,1,0],[0,0,1]]");
  CHECK(parse_polynomials(ring, mirror,
                          "reynolds(x1*x2*(x1 + x3)^2/2), reynolds(0*x1), reynolds(5)") ==
        Polynomials<DynamicRing<Rationals>>{
            reynolds(parse_polynomial(ring, "x1*x2*(x1 + x3)^2/2"), mirror), ring.zero(),
            5 * ring.one()});
  CHECK_THROWS_WITH(parse_polynomial(ring, "orbit_sum(x1)"),
                    test::contains("a finite group is given"));
  CHECK_THROWS_WITH(parse_polynomials(ring, c3, "orbit_sum(x1 + x2)"), test::contains("one term"));
  CHECK_THROWS_WITH(parse_polynomials(ring, mirror, "orbit_sum(x1)"),
                    test::contains("write reynolds"));
  CHECK_THROWS_WITH(parse_polynomials(ring, mirror, "reynolds(x1^99999)"), test::contains("limit"));
  CHECK_THROWS_WITH(parse_polynomials(ring, c3, "reynolds((x1 + x2 + 1)^9999)"),
                    test::contains("limit"));
  for (const char* text : {"reynolds((2*x1)^1000000000)", "reynolds((10^100000)^10000*x1)",
                           "reynolds((10^1000*x1 + x2)^60000)"})
    CHECK_THROWS_WITH(parse_polynomials(ring, mirror, text), test::contains("bits"));
  CHECK(parse_polynomials(ring, mirror, "reynolds((-1)^9999999*x3)")[0] == -ring.variable(2));
  const DynamicRing<PrimeField<>> three{3, PrimeField<>{3}};
  CHECK_THROWS_WITH(parse_polynomials(three, cyclic_group(3), "reynolds(x1)"),
                    test::contains("divides the group order"));
}

// Every public name of core/, field/, linear/ and poly/, as a program of a user has it.
#include <filesystem>
#include <sstream>

#include <invar/invar.hpp>

#include "support/catch.hpp"

namespace surface_foundations {

using namespace invar;
using R = PolynomialRing<Rationals, MatrixOrder, dynamic>;

static_assert(Field<Rationals> && FiniteField<GaloisField> && ResidueField<PrimeField<7>>);
static_assert(MonomialOrder<Lex> && Ring<R> && Scalar<int, R> && !Scalar<double, R>);
static_assert(PrimeField<7>::is_finite && PrimeField<7>::is_residue_field && R::extent == dynamic);
static_assert(std::same_as<R, DynamicRing<Rationals>>);
static_assert(std::same_as<Element<Rationals>, Rationals::value_type>);
static_assert(std::same_as<FieldOf<R>, R::field_type> && std::same_as<R::order_type, MatrixOrder>);
static_assert(std::same_as<Coefficient<R>, R::coefficient_type>);
static_assert(std::same_as<R::monomial_type, Monomial<>> &&
              std::same_as<Polynomial<R>::ring_type, R>);

// A release may raise a limit, but never lower it.
static_assert(limits::prime >= std::uint64_t{1} << 62 && limits::degree >= 1'000'000'000);
static_assert(limits::variables >= 5000 && limits::matrix_size >= 500 &&
              limits::orbit >= 1'000'000);
static_assert(limits::root_order >= 10'000 && limits::field_degree >= 512 &&
              limits::nesting >= 200);
static_assert(limits::number_bits >= 1U << 22 && limits::expansion >= 2'000'000);
static_assert(limits::text_bytes >= 1U << 28 && limits::series_terms >= 1'000'000);
static_assert(limits::primary_product >= 50'000 && limits::secondaries >= 100'000);
static_assert(limits::atoms >= 100 && limits::points >= 64 && limits::brackets >= 10'000);
static_assert(limits::weight >= 1'000'000 && limits::classical_size >= 12 &&
              limits::form_degree >= 100);
static_assert(limits::components >= 100'000 && limits::weight_table >= 1U << 27);
static_assert(limits::cone_points >= 1'000'000'000 && limits::eliminated_generators >= 60);
static_assert(limits::minors_size >= 16);

TEST_CASE("the public errors, runs and files", "[quick]") {
  static_assert(std::derived_from<LimitError, InputError> && std::derived_from<Stopped, Error>);
  CHECK(std::count(version.begin(), version.end(), '.') == 2);
  const ParseError error{"odd", 2, 5};
  CHECK((error.line() == 2 && error.column() == 5));
  CHECK(Stopped{StopReason::time_limit}.reason() == StopReason::time_limit);
  CHECK(to_string(StopReason::requested) != to_string(StopReason::memory_limit));

  invar::StopSource source;
  std::string seen;
  const Run run{.stop = source.get_token(),
                .deadline = {},
                .progress =
                    [&](const Progress& at) {
                      seen = std::string{at.stage} + std::to_string(at.degree + at.found);
                    },
                .threads = 3,
                .memory_limit = memory_in_use() + memory_available(),
                .seed = 1};
  run.report({"step ", 1, 2});
  CHECK((seen == "step 3" && run.thread_count() == 3));
  CHECK_THROWS_AS(run.reserve(1e30), Stopped);
  source.request_stop();
  CHECK_THROWS_AS(run.check(), Stopped);

  write_file("surface-test.txt", "four");
  CHECK(std::filesystem::file_size("surface-test.txt") == 4);
  const auto interrupted = [](const TextSink& sink) {
    sink("seven");
    throw Stopped{StopReason::requested};
  };
  CHECK_THROWS_AS(write_file("surface-test.txt", interrupted), Stopped);
  CHECK(std::filesystem::file_size("surface-test.txt") == 4);
  std::filesystem::remove("surface-test.txt");
}

TEST_CASE("the public fields", "[quick]") {
  const PrimeField<> p{7};
  CHECK((p.characteristic() == 7 && p.degree() == 1 && p.generator() == 1 && p.name() == "GF(7)"));
  CHECK(p.add(p.mul(3, p.inv(3)), p.sub(p.from_int(-1), negate(p, 1))) == 1);
  CHECK((is_zero(p, from_integer(p, Integer{14})) && p.to_string(power(p, 3, 6)) == "1"));
  CHECK(
      (from_rational(p, Rational{1, 2}) == 4 && reduce_modulo(p, Rational{1, 7}) == std::nullopt));
  CHECK(reconstruct_rational(51, 101) == Rational{1, 2});
  CHECK_THROWS_AS(reconstruct_rational(1, 0), InputError);

  const GaloisField nine{PrimeField<>{3}, {1, 0, 1}, "b"};
  CHECK((field_name(nine) == "GF(3)[b]/(b^2 + 1)" && GaloisField{3, 2}.degree() == 2));
  CHECK((nine.symbol() == "b" && nine.modulus().size() == 3 && nine.base().characteristic() == 3));
  CHECK(nine.mul(nine.generator(), nine.generator()) == nine.from_base(2));

  const NumberField k = NumberField::cyclotomic(8);
  const NumberField named = k.with_names({{"r", square_root(k, 2)}});
  CHECK((k.conductor() == 8 && named.names().size() == 1));
  const Rational eighth{1, 8};
  CHECK(named.to_string(cos_turns(k, eighth)) == "1/2*r");
  CHECK(exp_turns(k, eighth) ==
        k.add(cos_turns(k, eighth), k.mul(root_of_unity(k, 4), sin_turns(k, eighth))));
}

TEST_CASE("the public linear algebra", "[quick]") {
  const Rationals q;
  MatrixOver<Rationals> m{{1, 2}};
  m.reserve_rows(2);
  m.append_row(std::vector<Rational>{3, 4});
  CHECK((m.rows() == 2 && m.cols() == 2 && m.row(1)[0] == 3 && m.entries().size() == 4));
  CHECK(transpose(m) == Matrix<Rational>{{1, 3}, {2, 4}});
  CHECK((rank(q, m) == 2 && kernel(q, m).rows() == 0 && determinant(q, m) == -2));
  CHECK(multiply(q, m, *inverse(q, m)) == echelon_form(q, m));
  CHECK(solve(q, m, m) == identity_matrix(q, 2));
  CHECK(characteristic_polynomial(q, m) == std::vector<Rational>{-2, -5, 1});
  CHECK_THROWS_AS(Matrix<char>(std::size_t{1} << 40, std::size_t{1} << 40), LimitError);

  const HilbertBasis monoid = hilbert_basis(2, {Congruence{.weights = {1, 1}, .modulus = 2}});
  CHECK((monoid.complete && monoid.elements.size() == 3));
  const LinearOptimum best = maximize({1, 1}, m, {4, 10});
  CHECK((best.status == LinearOptimum::Status::optimal && best.value == Rational{10, 3} &&
         best.point[1] == 0));
  CHECK(maximize({1, 1}, m, {-1, 0}).status == LinearOptimum::Status::infeasible);
  CHECK(maximize({1, 1}, Matrix<Rational>{{1, -1}}, {0}).status ==
        LinearOptimum::Status::unbounded);
}

TEST_CASE("the public monomials, orders and gradings", "[quick]") {
  const Monomial<> a{2, 0, 0};
  const Monomial<> b{0, 1, 2};
  const Exponents exponents{b.data(), b.size()};
  CHECK(std::vector<Exponent>(b.begin(), b.end()) == std::vector<Exponent>{0, 1, 2});
  CHECK((gcd(a, b) == Monomial<>::one(3) && a.divides(lcm(a, b)) && (a * b / a).degree() == 3));
  CHECK((std::is_gt(Lex::compare(a, b)) && std::is_lt(Grlex::compare(a, b)) &&
         std::is_lt(Grevlex::compare(a, b))));
  const BlockOrder<Lex, Grevlex> blocks{.split = 1, .first = {}, .second = {}};
  CHECK(std::is_gt(blocks.compare(a, b)));
  CHECK_THROWS_AS(blocks.check(0), InputError);
  const WeightedOrder heavy{Weights{5, 1, 1}};
  CHECK((std::is_gt(heavy.compare(a, b)) && heavy.rows().size() == 1 &&
         heavy.tie() == MatrixOrder::Tie::grevlex));
  CHECK((MatrixOrder{Lex{}}.tie() == MatrixOrder::Tie::lex &&
         MatrixOrder{Grlex{}}.tie() == MatrixOrder::Tie::grlex));
  const Grading grading = Grading::weighted({1, 2, 3});
  CHECK((grading.degree(exponents) == Multidegree{8} &&
         grading.variable_degree(1) == Multidegree{2}));
  CHECK((grading.is_positive() && Grading::standard(3).variable_count() == 3));
  CHECK_THROWS_AS(grading.variable_degree(3), InputError);
  CHECK_THROWS_AS(Grading::standard(2).degree(exponents), InputError);
}

TEST_CASE("the public polynomials", "[quick]") {
  const R ring{{"x", "y"}};
  const Polynomial<R> x = ring.variable(0);
  const Polynomial<R> y = ring.variables()[1];
  const Polynomial<R> f = pow(x, 2) / 2 + x.times(y, Run{}) - 1;
  CHECK((ring.names()[1] == "y" && ring.field() == f.field() && f.ring().order() == MatrixOrder{}));
  CHECK(ring.term(2, Monomial<>{1, 0}) == ring.monomial(Monomial<>{1, 0}).scaled(2));
  CHECK((ring.zero().is_zero() && ring.constant(1) == ring.one() && ring.one().is_constant()));
  const Term<R>& lead = f.leading_term();
  CHECK((lead.monomial == f.leading_monomial() && lead.coefficient == f.leading_coefficient()));
  CHECK(Polynomial<R>{ring, Polynomial<R>::Terms{f.terms().rbegin(), f.terms().rend()}} == f);
  CHECK((f.coefficient(Monomial<>{1, 1}) == 1 && f.monic() == primitive_part(f)));
  CHECK_THROWS_AS(f.coefficient(Monomial<>{1}), InputError);
  CHECK((derivative(f, 1) == x && evaluate(f, {2, 1}) == 3));
  CHECK(substitute(f, Polynomials<R>{y, x}) == change_ring(ring, f, {1, 0}));
  CHECK((!is_homogeneous(f) && homogeneous_parts(f, Grading::standard(2)).size() == 2));
  std::ostringstream out;
  out << f;
  CHECK((out.str() == "1/2*x^2 + x*y - 1" && out.str() == f.to_string()));
}

TEST_CASE("the public series", "[quick]") {
  const RationalSeries series{{1, 0, -1}, {1, 1, 2}};
  CHECK((series.variable_count() == 1 && series.numerator().size() == 2 &&
         series.denominator().size() == 3));
  CHECK(
      (series.coefficients(3) == std::vector<Integer>{1, 2, 3} && series.expansion(2).size() == 3));
  CHECK((series.cancelled().to_string() == "1/(1 - t)^2" && simplified(series) == series));
  CHECK((series.over({{2}, {2}}) && !series.over({{1}})));
  CHECK(plethystic_logarithm(series, 4) == RationalSeries::Numerator{{{1}, 2}});
}

TEST_CASE("the public numbers and written matrices", "[quick]") {
  static_assert(RationalNumber<int> && RationalNumber<Rational> && !RationalNumber<double>);
  const NumberField k = NumberField::cyclotomic(4);
  const FieldNumber i{k, root_of_unity(k, 4)};
  CHECK((i * i == -1 && pow(i, -3) == i && 2 / (1 + i) == 1 - i && (i - 1) * 2 == 2 * i - 2));
  CHECK(((i + Rational{1, 2}) / 2).value() == Element<NumberField>{Rational{1, 4}, Rational{1, 2}});
  CHECK(matrix(i.field(), {{i, 0}, {0, -i}}) ==
        MatrixOver<NumberField>{{{0, 1}, {}}, {{}, {0, -1}}});
  CHECK(matrix(k, {{k.generator(), Integer{3}}}) == matrix(k, {{i, 3}}));
  CHECK_THROWS_AS(i / (i * i + 1), InputError);
  CHECK_THROWS_AS(matrix(k, {{i, 0}, {0}}), InputError);
  const NumberField other = NumberField::cyclotomic(3);
  CHECK_THROWS_AS(matrix(other, {{i}}), InputError);
  CHECK_THROWS_AS(i + FieldNumber(other, 1), InputError);

  const PrimeField<7> seven;
  CHECK(matrix(seven, {{-1, Rational{1, 2}, FieldNumber{seven, 3} / 2}}) ==
        MatrixOver<PrimeField<7>>{{6, 4, 5}});
  CHECK_THROWS_AS(matrix(seven, {{Rational{1, 7}}}), InputError);
}

}  // namespace surface_foundations

TEST_CASE("a stop token is the standard one where there is one", "[surface][quick]") {
  invar::StopSource source;
  const invar::StopToken token = source.get_token();
  CHECK((token.stop_possible() && !token.stop_requested()));
  CHECK(source.request_stop());
  CHECK((token.stop_requested() && source.stop_requested()));
#ifdef __cpp_lib_jthread
  STATIC_REQUIRE(std::same_as<decltype(invar::Run::stop), std::stop_token>);
#endif
}

#include <cmath>
#include <string>
#include <variant>
#include <vector>

#include <invar/io/read_action.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/io/read_ring.hpp>
#include <invar/program/numeric.hpp>

#include "support/catch.hpp"

using namespace invar;

namespace {

/// Whether the formula is 0 in the smallest field that holds its numbers.
bool vanishes(const std::string& formula) {
  return std::visit([&](const auto& k) { return is_zero(k, parse_element(k, formula)); },
                    smallest_field(PolynomialText{formula}.constants()));
}

TEST_CASE("roots have their principal values", "[io][quick]") {
  for (const char* zero :
       {"sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)", "sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2)) - sqrt(2)",
        "sqrt(2 + sqrt(2)) - 2*cos(pi/8)", "sqrt(5/8 + sqrt(5)/8) - sin(2*pi/5)", "8^(2/3) - 4",
        "cbrt(2)*cbrt(4) - 2", "root(2, 4)^2 - sqrt(2)", "(-8)^(1/3) - 1 - sqrt(-3)",
        "sqrt(i) - zeta(8)", "sqrt(1 - sqrt(2)) - i*sqrt(sqrt(2) - 1)", "2^(-3/2) - sqrt(2)/4",
        "cbrt(2 + sqrt(5)) - GoldenRatio", "tan(pi/8) + 1 - sqrt(2)", "(-3)^(-1/2)*sqrt(-3) - 1",
        "EB(7) - zeta7 - zeta7^2 - zeta7^4", "Z(9)^2 - Z(9) - 1", "Z(16)^5 - Z(4)", "Z(7) - 3"}) {
    INFO(zero);
    CHECK(vanishes(zero));
    CHECK_FALSE(vanishes(std::string{zero} + " + 1"));
  }
  CHECK_FALSE(vanishes("sqrt(3 - 2*sqrt(2)) - 1 + sqrt(2)"));
}

TEST_CASE("random nested roots agree with floating point, and read back", "[io][quick]") {
  detail::Random random{5};
  for (int round = 0; round < 12; ++round) {
    const int a = 4 + static_cast<int>(random.below(6));
    const int b = 2 + static_cast<int>(random.below(9));
    const int order = 2 + round % 3;
    const std::string formula = "1 - (" + std::to_string(a) + " - sqrt(" + std::to_string(b) +
                                "))^(1/" + std::to_string(order) + ")";
    INFO(formula);
    const AnyField field = smallest_field(PolynomialText{formula}.constants());
    const auto* k = std::get_if<NumberField>(&field);
    if (k == nullptr) continue;
    const Element<NumberField> x = parse_element(*k, formula);
    CHECK(std::abs(detail::to_double(*k, x) - 1 + std::pow(a - std::sqrt(b), 1.0 / order)) < 1e-12);
    CHECK(vanishes(formula + " - (" + k->to_string(x) + ")"));
    CHECK(std::get<NumberField>(parse_field(k->name())).degree() == k->degree());
  }
}

TEST_CASE("Conway polynomials are those of Luebeck's table", "[io][quick]") {
  using Coefficients = std::vector<std::uint64_t>;
  CHECK(detail::conway_polynomial(2, 8) == Coefficients{1, 0, 1, 1, 1, 0, 0, 0, 1});
  CHECK(detail::conway_polynomial(3, 4) == Coefficients{2, 0, 0, 2, 1});
  CHECK(detail::conway_polynomial(5, 2) == Coefficients{2, 4, 1});
  CHECK_THROWS_AS(detail::conway_polynomial(2, 21), LimitError);
}

TEST_CASE("the library obeys the field that a text states", "[io][quick]") {
  const ActionText group{"K<w> := GF(4); G := MatrixGroup<1, K | [w]>;"};
  const auto k = std::get<GaloisField>(group.field().value());
  CHECK(k.symbol() == "w");
  CHECK(group.over(k).order() == 3);
  CHECK_THROWS_AS(group.over(Rationals{}), InputError);
  const PolynomialText ideal{"ring r = 7,(y,x),dp; ideal I = x2-8y;"};
  const auto seven = std::get<PrimeField<>>(ideal.field().value());
  CHECK(ideal.variables(seven) == std::vector<std::string>{"y", "x"});
  const DynamicRing<PrimeField<>> ring{ideal.variables(seven), seven};
  CHECK(ideal.in(ring) == parse_polynomials(ring, "x^2 - y"));
  CHECK_THROWS_AS(ideal.in(DynamicRing<Rationals>{ring.names()}), InputError);
}

}  // namespace

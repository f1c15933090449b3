#include <invar/io/read_polynomials.hpp>
#include <invar/io/read_ring.hpp>

#include "support/catch.hpp"

using namespace invar;

namespace {

/// Reads a text as the command does, with the field and variables that it needs.
std::string read_back(const std::string& text) {
  const PolynomialText parsed{text};
  const auto print = [&](const auto& k) {
    std::vector<std::string> texts;
    const DynamicRing<std::remove_cvref_t<decltype(k)>> ring{parsed.variables(k), k};
    for (const auto& f : parsed.in(ring)) texts.push_back(f.to_string());
    return detail::join(texts, "; ");
  };
  const AnyField k = smallest_field(parsed.constants());
  return k.index() == 0 ? print(std::get<Rationals>(k)) : print(std::get<NumberField>(k));
}

}  // namespace

TEST_CASE("polynomials are read as people write them", "[quick]") {
  using namespace std::string_literals;
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"x^2*y - 1/2*z, x**3 + 0.25", "x^2*y - 1/2*z; x^3 + 1/4"},
      {"3x^2y + 2(x + 1) - 1/2x", "3*x^2*y + 3/2*x + 2"},
      {"x(1) + x[2]*x_3 + x_{10} + x₂", "x2*x3 + x1 + x2 + x10"},
      {"x² − 2·y³", "-2*y^3 + x^2"},
      {"x^2 = y; x y == 1;", "x^2 - y; x*y - 1"},
      {"x + y\n-x\n\n# note\ny +\n 1", "x + y; -x; y + 1"},
      {"x^2\n - y,\ny", "x^2 - y; y"},
      {"I = ideal(x, y^2)", "x; y^2"},
      {"ideal J = x, y;", "x; y"},
      {"{x, -y}", "x; -y"},
      {"(x + 1, y)", "x + 1; y"},
      {"(x + 1)*(x - 1)", "x^2 - 1"},
      {"-x^2 + 2^3^2 + 010 + 1.5e-1*2^-1", "-x^2 + 20883/40"},
      {"\xef\xbb\xbfx\r\ny\r\n", "x; y"},
      {"x\ry\r\r\nz\r", "x; y; z"},
      {"\xff\xfex\0+\0y\0"s, "x + y"},
      {"Sqrt[3]*x + √12 + 3^(1/2)", "sqrt(3)*x + 3*sqrt(3)"},
      {"(1 + I)*x + E(4)^2", "(1 + i)*x - 1"},
      {"E(3)^2 + E(3) + 1", "0"},
      {"(sqrt(2)*x + i*sqrt(3))^2", "2*x^2 + 2*sqrt(2)*i*sqrt(3)*x - 3"},
      {"cos(2*pi/7)^2 + sin(2*pi/7)^2, cos(4*pi/7)", "1; -1 + 2*cos(2*pi/7)^2"},
      {"cos(2*pi/5) + sin(pi/6)", "1/4 + 1/4*sqrt(5)"},
      {"exp(2*pi*I/8)^3", "zeta(8)^3"},
      {"z_[1]r + z_{1} + z_(1)", "r*z1 + 2*z1"},
      {"poly f = x^2;\npoly g = y;", "x^2; y"},
      {"f1 := x^2;\nf2 := y;", "x^2; y"},
      {"J := ideal<R | x^2, y>;", "x^2; y"},
      {"_[1]=x(1)^2\n_[2]=x(2)-1", "x1^2; x2 - 1"},
      {"X[1] = y", "X1 - y"},
      {"Die Gleichungen für x:\nx\ny", "x; y"},
      {"x # and now:\ny", "x; y"},
      {"mass\nmass + y", "mass; mass + y"},
      {"Rational(1, 2)*x + sympy.sqrt(3) - ER(3)", "1/2*x"},
      {"E^((2*I)/3*Pi)*x + e^2", "e^2 + zeta(3)*x"},
      {"12\\\n34*x", "1234*x"},
      {"sqrt(1000003)^3", "1000003*sqrt(1000003)"},
  }));
  CAPTURE(text);
  CHECK(read_back(text) == expected);
  CHECK(read_back(expected) == expected);
}

TEST_CASE("bad or unclear polynomials are refused with the cause", "[quick]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"", "no polynomial"},
      {"x +\n y * * 2", "line 2, column 6"},
      {"(x + 1", "expected ')'"},
      {"x/y", "divide by a variable"},
      {"x/(1 - 1)", "division by zero"},
      {"x/2y", "unclear"},
      {"xy + x", "one variable or a product"},
      {"x2y3", "one variable or a product"},
      {"2e3", "power of ten or a variable"},
      {"My ideal\nx", "before a title"},
      {"Polynomials\nx + y", "before a title"},
      {"J[1]=x", "label of Singular or an equation"},
      {"x^(3^9999/5^9999)", "exceeds the limit"},
      {"x - S(1)/2", "number of SymPy"},
      {"log(x)", "no function log"},
      {"x^y", "an exponent must be"},
      {"x^(1/2)", "whole number"},
      {"cos(1)", "multiple of pi"},
      {"x + \xe9", "not UTF-8"},
      {"x^99999999999", "exceeds the limit"},
      {"x^1000000000*x", "exceeds the limit"},
      {"zeta(10^9)", "exceeds the limit"},
      {"2^2^2^2^2^2", "exceeds the limit"},
      {"9^999999999", "exceeds the limit"},
      {"(x + y)^100000", "more than the limit"},
      {std::string(100000, '('), "nesting exceeds"},
  }));
  CAPTURE(text.substr(0, 40));
  CHECK_THROWS_WITH(read_back(text), test::contains(cause));
}

TEST_CASE("fields, orders and variables are read, and field names read back", "[quick]") {
  const auto name = [](const std::string& text) {
    return std::visit([](const auto& k) { return k.name(); }, parse_field(text));
  };
  for (const char* text : {"Q", "GF(7)", "Q(i)", "Q(zeta(8))", "Q(sqrt(2), cos(2*pi/7))",
                           "Q[b]/(b^3 - 2)", "GF(3)[a]/(a^2 + 2*a + 2)"})
    CHECK(name(text) == text);
  CHECK(name("Q(cos(2*pi/509))") == "Q(zeta(509))");
  CHECK(name("gf(9)") == "GF(3)[a]/(a^2 + 1)");
  CHECK(name("GF(2^31-1)") == "GF(2147483647)");
  CHECK_THROWS_WITH(parse_field("GF(6)"), test::contains("no power of a prime"));
  CHECK_THROWS_WITH(parse_field("Q[a]/(a^4+4)"), test::contains("not irreducible"));
  CHECK_THROWS_WITH(parse_field("GF(5)[a]/(a^2+1)"), test::contains("not irreducible"));
  CHECK_THROWS_WITH(parse_element(Rationals{}, "sqrt(2)"),
                    test::contains("does not contain sqrt(2)"));
  CHECK(parse_order("lex") == MatrixOrder{Lex{}});
  CHECK(parse_order("[1 1; 0 -1]") == parse_order("[[1,1],[0,-1]]"));
  CHECK_THROWS_WITH(parse_order("[[1,-1]]"), test::contains("no monomial order"));
  CHECK(parse_variables("x(1), y z") == std::vector<std::string>{"x1", "y", "z"});
  CHECK_THROWS_WITH(parse_variables("x,x"), test::contains("twice"));
}

TEST_CASE("a run stops the expansion of polynomials", "[quick]") {
  const Run late{.deadline = std::chrono::steady_clock::now()};
  CHECK_THROWS_AS(parse_polynomials(DynamicRing<Rationals>{2}, "(x1 + x2)^200", late), Stopped);
}

TEST_CASE("polynomials that were probably meant as others are refused", "[quick]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"x2+y2-1,\nx3-y2", "short=0"},
      {"x3-x", "short=0"},
      {" 2\nx  + y\n 3\nx  - 2y\n", "toString"},
      {"      2    2\no1 = x  + y\n", "toString"},
      {"x^2 -- a square", "a comment"},
      {"Integer(3)*x", "no function Integer"},
      {"binomial(4,2)*x", "no function binomial"},
      {"f1 = x^2-y; f2 = y^2-1", "a label"},
      {"dx = mu*x - x^3", "a label"},
      {"x^2\n- y^2", "could continue"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(read_back(text), test::contains(cause));
}

TEST_CASE("polynomials that only resemble doubtful ones are read", "[quick]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"x2 + x3", "x2 + x3"},
      {"x1 + y2", "x1 + y2"},
      {"x2*y2", "x2*y2"},
      {"x(2) + y(2)", "x2 + y2"},
      {"  2\n  x + y", "2; x + y"},
      {"-- circle\nx^2 - 1\n  -- line\nx--1", "x^2 - 1; x + 1"},
      {"lambda(1) + mu(2)", "lambda1 + mu2"},
      {"y = x^2", "-x^2 + y"},
      {"f = x, f^2", "f - x; f^2"},
  }));
  CAPTURE(text);
  CHECK(read_back(text) == expected);
}

TEST_CASE("a text of megabytes is read", "[standard]") {
  std::string text = "x";
  for (int i = 0; i < 200000; ++i) text += " + x(1)*y - y*x_1";
  CHECK(read_back(text) == "x");
}

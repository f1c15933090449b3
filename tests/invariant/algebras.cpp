#include <invar/invariant/algebra_basis.hpp>
#include <invar/io/read_group.hpp>
#include <invar/series/algebra_series.hpp>
#include <invar/series/stanley.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("series of the tensor and exterior algebras", "[algebras][quick]") {
  const NumberField k = NumberField::cyclotomic(4);
  const AnyFiniteGroup<NumberField> s3 = symmetric_group(3);
  const Character<NumberField> sign = determinant_character(k, s3);
  CHECK(tensor_series(k, s3).to_string() == "(2 + 3*exp(t) + exp(3*t))/6");
  CHECK(tensor_series(k, s3).coefficients(7) == std::vector<Integer>{1, 1, 2, 5, 14, 41, 122});
  CHECK(tensor_series(k, s3, {sign}).to_string() == "(2 - 3*exp(t) + exp(3*t))/6");
  CHECK(tensor_series(k, s3, {sign}).coefficients(6) == std::vector<Integer>{0, 0, 1, 4, 13, 40});
  const auto scalar = parse_group(k, "diag(-1,-1)");
  const auto turn = parse_group(k, "diag(i,-i)");
  CHECK(tensor_series(k, scalar).coefficients(5) == std::vector<Integer>{1, 0, 4, 0, 16});
  CHECK(tensor_series(k, turn).to_string() == "(2 + exp(-2*t) + exp(2*t))/4");
  CHECK(tensor_invariants_finitely_generated(k, scalar));
  CHECK_FALSE(tensor_invariants_finitely_generated(k, turn));
  CHECK_FALSE(tensor_invariants_finitely_generated(k, s3));
  CHECK(exterior_series(k, s3).to_string() == "1 + t");
  CHECK(exterior_series(k, s3, {sign}).to_string() == "t^2 + t^3");
  CHECK(exterior_series(k, parse_group(k, "[[0,1],[-1,0]]")).to_string() == "1 + t^2");
  CHECK(exterior_series(k, parse_group(k, "diag(i,i)")).to_string() == "1");
  // Set partitions, while there are enough points.
  CHECK(tensor_series(k, AnyFiniteGroup<NumberField>{symmetric_group(30)}).coefficients(7) ==
        std::vector<Integer>{1, 1, 2, 5, 15, 52, 203});
}

TEST_CASE("bases have the dimensions that the series give", "[algebras][quick]") {
  const NumberField k = NumberField::cyclotomic(12);
  const auto group =
      parse_group(k, GENERATE("S3", "A4", "[[0,-1],[1,1]], [[0,1],[1,0]]", "diag(i, zeta(3), -1)",
                              "[[0,1,0],[-1,0,0],[0,0,i]]", "[[0,-i],[i,-i]]"));
  const bool relative = GENERATE(false, true);
  std::optional<Character<NumberField>> character;
  if (relative) character = determinant_character(k, group);
  const std::vector<Integer> tensors = tensor_series(k, group, character).coefficients(5);
  const std::vector<Integer> forms = exterior_series(k, group, character).coefficients(5);
  for (Exponent d = 0; d < 5; ++d) {
    CHECK(algebra_basis(k, group, Algebra::tensor, d, character).size() == tensors[d]);
    CHECK(algebra_basis(k, group, Algebra::exterior, d, character).size() == forms[d]);
  }
}

TEST_CASE("bases of words", "[algebras][quick]") {
  const NumberField k = NumberField::cyclotomic(4);
  const DynamicRing<NumberField> ring{3, k};
  const auto shown = [&](const char* group, Algebra algebra, Exponent degree,
                         const std::optional<Character<NumberField>>& character = {}) {
    std::vector<std::string> texts;
    for (const auto& f : algebra_basis(k, parse_group(k, group), algebra, degree, character))
      texts.push_back(to_string(ring, f));
    return detail::join(texts, ", ");
  };
  CHECK(shown("S3", Algebra::exterior, 1) == "x1 + x2 + x3");
  CHECK(shown("[[0,1],[-1,0]]", Algebra::exterior, 2) == "x1*x2");
  CHECK(shown("[[0,1],[-1,0]]", Algebra::tensor, 2) == "x1*x1 + x2*x2, x1*x2 - x2*x1");
  CHECK(shown("[[0,-1],[1,1]]", Algebra::tensor, 2) == "x1*x1 + x2*x1 + x2*x2, x1*x2 - x2*x1");
  CHECK(shown("[[i]]", Algebra::tensor, 3, Character<NumberField>{k.generator()}) == "x1*x1*x1");
  CHECK_THROWS_WITH(shown("C3", Algebra::tensor, 2, Character<NumberField>{k.generator()}),
                    test::contains("no homomorphism"));
  CHECK_THROWS_AS(shown("S3", Algebra::tensor, 200), Stopped);
}

TEST_CASE("Stanley's sums have their closed forms", "[algebras][quick]") {
  for (const std::int64_t g : {1, 2, 3, 4, 7, 20, 1'000'003}) {
    const auto order = static_cast<std::uint64_t>(g);
    const Rational square = Rational{g} * g;
    CHECK(stanley_sum(order, 0) == g - 1);
    CHECK(stanley_sum(order, 2) == (square - 1) * (square + 11) / 720);
    CHECK(stanley_sum(order, 3) ==
          (square - 1) * (2 * square * square + 23 * square + 191) / 60480);
    for (std::int64_t c = 0; c <= std::min<std::int64_t>(g, 9); ++c) {
      CHECK(stanley_sum(order, 1, c) == (square - 1) / 12 - Rational{c * (g - c), 2});
      CHECK(stanley_sum(order, 2, -c) == stanley_sum(order, 2, c));
    }
  }
  CHECK_THROWS_AS(stanley_sum(0, 1), InputError);
}

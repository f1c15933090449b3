#include <invar/io/read_group.hpp>
#include <invar/io/read_ring.hpp>

#include "support/catch.hpp"

using namespace invar;

namespace {

/// The generators in one spelling: cycles after the number of points, or rows.
template <Field F>
std::string spell_group(const F& k, const GroupText& text) {
  const AnyFiniteGroup<F> group = text.over(k);
  std::string out;
  if (const auto* permutations = std::get_if<PermutationGroup>(&group)) {
    out = std::to_string(permutations->variable_count());
    for (const Permutation& g : permutations->generators()) out += " " + g.to_string();
    return out;
  }
  for (const MatrixOver<F>& m : std::get<1>(group).generators()) {
    for (const Element<F>& x : m.entries()) out += k.to_string(x) + ",";
    out.back() = ';';
  }
  return out;
}

std::string spell_group(const std::string& input) {
  const GroupText text{input};
  const AnyField k = smallest_field(text.constants());
  return k.index() == 0 ? spell_group(std::get<Rationals>(k), text)
                        : spell_group(std::get<NumberField>(k), text);
}

}  // namespace

TEST_CASE("permutations are read as each system writes them", "[quick]") {
  const std::string text = GENERATE(
      "(1,2,3)(4,5),(1,2)", "(1 2 3)(4 5); (1 2)", "(1,2,3) (4,5)\n(1,2)\n",
      "# two\r\n(1,2,3)(4,5)\r\n\r\n(1,2);", "Generators of G:\n(1,2,3)(4,5)\n(1,2)",
      "Group([ (1,2,3)(4,5), (1,2) ])", "G := Group((1,2,3)(4,5), (1,2));;",
      "sub<Sym(5) | (1,2,3)(4,5), (1,2)>", "PermutationGroup<5 | (1, 2, 3)(4, 5), (1, 2)>;",
      "PermutationGroup([[(1,2,3),(4,5)],[(1,2)]])", "PermutationGroup(['(1,2,3)(4,5)', '(1,2)'])",
      "PermutationGroup(Permutation(0,1,2)(3,4), Permutation(4)(0,1))",
      "PermutationGroup([Permutation([[0,1,2],[3,4]]), Permutation([1,0])])",
      "PermutationGroup[{Cycles[{{1,2,3},{4,5}}], Cycles[{{1,2}}]}]", "[2,3,1,5,4], [2,1,3,4,5]",
      "[[1,2,0,4,3],[1,0,2,3,4]]", "2 3 1 5 4\n2 1 3 4 5", "⟨(1 2 3)(4 5), (1 2)⟩",
      "Subgroup(SymmetricGroup(5), [(1,2,3)(4,5), (1,2)])", "[2 3 1 5 4]\n[2 1 3 4 5]",
      "Permutation([1,2,0,4,3], size=5), Permutation([1,0], size=5)",
      "The Würfel group S4 (order 24)\n(1,2,3)(4,5)\n(1,2)");
  CAPTURE(text);
  CHECK(spell_group(text) == "5 (1,2,3)(4,5) (1,2)");
}

TEST_CASE("matrices are read as each system writes them", "[quick]") {
  const std::string text = GENERATE(
      "[[0,1],[-1,0]], [[1,0],[0,-1]]", "[0 1; -1 0], [1 0; 0 -1]", "{{0,1},{-1,0}}, diag(1,-1)",
      "{{{0, 1}, {-1, 0}}, {{1, 0}, {0, -1}}}", "0 1\n-1 0\n\n1 0\n0 -1\n",
      "0\t1\n−1\t0\n\n\n1\t0\n# c\n0\t-1", "0,1\n-1,0\n,\n1,0\n0,-1\n",
      "```csv\n0,1\n \n-1,0\n\n1,0\n0,-1\n```", "0;1\n-1;0\n;\n1;0\n0;-1",
      "\"0\",\"1\"\n\"-1\",\"0\"\n\n1,0,\n0,-1,",
      "0.0e+00 1.000e+00\n-1.000e+00 0.0e+00\n\n1. 0.\n0. -1.",
      "[[ 0  1]\n [-1  0]]\n[[ 1  0]\n [ 0 -1]]",
      "[Matrix([[0,1],[-1,0]]), np.array([[1,0],[0,-1]])]",
      "A = [0, 1; -1, 0];\nB = [1, 0; 0, 1 - 2];",
      "MatrixGroup<2, Rationals() | [0,1,-1,0], [1,0,0,-1]>",
      "MatrixGroup([matrix(QQ,2,2,[0,1,-1,0]), matrix(QQ,[[1,0],[0,-1]])])",
      "matrix A[2][2] = 0,1,-1,0;\nintmat B[2][2] = 1,0,\n  0,-1;",
      "[ 0  1]\n[-1  0]\n\n[ 1  0]\n[ 0 -1]", "{matrix{{0,1},{-1,0}}, matrix{{1,0},{0,-1}}}",
      "sub<GL(2, Rationals()) | [0,1,-1,0], [1,0,0,-1]>",
      "Matrix([[0, Rational(2,2)], [np.cos(np.pi), 0]]), DiagonalMatrix[{1,-1}]",
      "i*0 1 # first row\n-1 0\n\n1 0\n0 -1",
      "Group([ [ [ 0, 1 ], [ E(4)^2, 0 ] ], DiagonalMat([1,-1]) ])");
  CAPTURE(text);
  CHECK(spell_group(text) == "0,1,-1,0;1,0,0,-1;");
}

TEST_CASE("named and built groups, and entries in the user's terms", "[quick]") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"S4", "4 (1,2,3,4) (1,2)"},
      {"a4", "4 (2,3,4) (1,2,3)"},
      {"C_3", "3 (1,2,3)"},
      {"D4", "4 (1,2,3,4) (2,4)"},
      {"SymmetricGroup(3)", "3 (1,2,3) (1,2)"},
      {"pairs(C4)", "6 (1,4,6,3)(2,5)"},
      {"copies((1,2), 2)", "4 (1,2)(3,4)"},
      {"regular([[0,1],[-1,0]])", "4 (1,2,3,4)"},
      {"copies([[-1]], 2)", "-1,0,0,-1;"},
      {"()", "1 ()"},
      {"[[0,1],[1,0]]", "2 (1,2)"},
      {"[[1,0],[0,1]]", "2 ()"},
      {"[1 0]\n[0 1]", "2 ()"},
      {"[[2,1],[1,2]]", "2 (1,2) ()"},
      {"diag(i,-i)", "i,0,0,-i;"},
      {"[-1/2 -sqrt(3)/2; sqrt(3)/2 -1/2]", "-1/2,-1/2*sqrt(3),1/2*sqrt(3),-1/2;"},
      {"[[0.6,0.8],[0.8,-0.6]]", "3/5,4/5,4/5,-3/5;"},
      {"[[(1+I)/Sqrt[2]]]", "1/2*sqrt(2) + 1/2*i*sqrt(2);"},
  }));
  CAPTURE(text);
  CHECK(spell_group(text) == expected);
}

TEST_CASE("bad or unclear groups are refused with the cause", "[quick]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"", "no generator"},
      {"(0,1,2)", "count from 1"},
      {"(1,2,1)", "occurs twice"},
      {"(1,2)(2,3)", "occurs twice"},
      {"(123)(45)", "commas or spaces"},
      {"(1,2", "input ends"},
      {"(1,2),[[1,0],[0,-1]]", "all permutations or all matrices"},
      {"[[1,0],[0]]", "this row has 1 entries"},
      {"[[1,2],[2,4]]", "generator 1 is singular"},
      {"diag(1,-1), diag(1,1,-1)", "generator 2 is 3 by 3"},
      {"diag(-1,1),[[1,1],[0,1]]", "generator 2 has infinite order"},
      {"diag(2,1/2)", "infinite order"},
      {"[[3/5,-4/5],[4/5,3/5]]", "infinite order"},
      {"[[0,-1],[1,0]], [[0,-1],[1,1]]", "the product of the generators"},
      {"[[-1,0],[0,1]], [[-1,1],[0,1]]", "the product of the generators"},
      {"[[-0.5,-0.866],[0.866,-0.5]]", "write sqrt(3)/2"},
      {"[[x,0],[0,1]]", "x is no number"},
      {"S1000000", "limit of 5000"},
      {"pairs(S200)", "limit of 5000"},
      {"regular(S8)", "limit of 5000"},
      {"D2", "at least 3"},
      {"DihedralGroup(4)", "systems differ"},
      {"matrix A[2][2] = 0,1,-1;", "needs 4 entries, not 3"},
      {"matrix A[1][4] = 0,1,-1,0;", "square"},
      {"matrix(QQ, 1, 4, [0,1,-1,0])", "square"},
      {"ring R = 7, (x,y), dp;\nmatrix A[2][2] = 0,1,-1,0;", "states the field GF(7)"},
      {"MatrixGroup<2, GF(3) | [0,1,-1,0]>", "--field"},
      {"Group(S4)", "stands alone"},
      {"Permutation([(1,2),(3,4)])", "SymPy from 0"},
      {"Permutation((1,2))", "SymPy from 0"},
      {"[[800*sqrt(111) - 10506 - i]]", "infinite order"},
      {"Q8", "such as S5"},
      {"diag(zeta(10^9))", "exceeds the limit"},
      {std::string(100000, '['), "nesting exceeds"},
      {std::string(100000, '('), "nesting exceeds"},
  }));
  CAPTURE(text.substr(0, 50));
  CHECK_THROWS_WITH(spell_group(text), test::contains(cause));
}

TEST_CASE("a label does not take the generator on its line", "[quick]") {
  CHECK(spell_group("Generators: 2 3 1\n2 1 3") == spell_group("2 3 1\n2 1 3"));
}

TEST_CASE("the lists in a permutation group are images over every field", "[quick]") {
  CHECK(spell_group(PrimeField<>{7}, GroupText{"PermutationGroup([[2,3,1],[2,1,3],[1,3,2]])"}) ==
        "3 (1,2,3) (1,2) (2,3)");
}

TEST_CASE("groups are read as GAP and Sage print them", "[quick]") {
  CHECK(spell_group("Sym( [ 1 .. 4 ] )") == spell_group("S4"));
  CHECK(spell_group("AlternatingGroup([1..5])") == spell_group("A5"));
  CHECK(spell_group("Permutation Group with generators [(1,2,3,4), (1,3)]") == "4 (1,2,3,4) (1,3)");
}

TEST_CASE("a number multiplies each entry of a matrix", "[quick]") {
  CHECK(spell_group("-diag(1,-1)/1") == spell_group("diag(-1,1)"));
  CHECK(spell_group("1/2*np.array([[0,2],[-2,0]])") == spell_group("[[0,1],[-1,0]]"));
}

TEST_CASE("guesses at a group get directions", "[quick]") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"Oh", "write point(Oh)"},
      {"m-3m", "write point(m-3m)"},
      {"432", "write point(432)"},
      {"SO3", "SO3(2)"},
      {"Cycles[{2,1,3}]", "a list of cycles"},
      {"MatrixGroup<2, GF(3) | [1,1,0,1]>", "--field"},
      {"Permutation(0,1)(1,2)", "the point 1 occurs twice"},
  }));
  CAPTURE(text);
  CHECK_THROWS_WITH(spell_group(text), test::contains(cause));
}

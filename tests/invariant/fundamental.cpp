#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>

#include <invar/algebra/relations.hpp>
#include <invar/field/detail/primes.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/fundamental.hpp>
#include <invar/invariant/plain.hpp>
#include <invar/io/read_ring.hpp>
#include <invar/series/molien.hpp>

#include "support/catch.hpp"
#include "support/finite_groups.hpp"
#include "support/transitive.hpp"

using namespace invar;

namespace {

using Method = FundamentalMethod;

template <Field F>
FundamentalInvariants<DynamicRing<F>> generators_of(const F& k, const AnyFiniteGroup<F>& group,
                                                    const FundamentalOptions& options = {},
                                                    const Run& run = {}) {
  const DynamicRing<F> ring{variable_count(group), k};
  if constexpr (!std::same_as<F, NumberField> && !std::same_as<F, GaloisField>)
    if (is_plain(options.method)) return plain_fundamental_invariants(ring, group, options, run);
  return fundamental_invariants(ring, group, options, run);
}

template <Field F = Rationals>
std::string counts_of(const AnyFiniteGroup<std::type_identity_t<F>>& group,
                      const FundamentalOptions& options = {}, const F& k = {}) {
  const auto result = generators_of(k, group, options);
  REQUIRE((result.complete || options.max_degree));
  return test::counts_text(result.degrees);
}

/// The generators are invariant; in each degree their products span the dimension that the Molien
/// series gives, and would not without any one of them.
template <Field F>
void check_generators(const F& k, const AnyFiniteGroup<F>& group,
                      const FundamentalOptions& options = {}) {
  const DynamicRing<F> ring{variable_count(group), k};
  const auto result = fundamental_invariants(ring, group, options);
  const Polynomials<DynamicRing<F>> generators = expand(result.invariants);
  const Exponent top = options.max_degree.value_or(result.degrees.back() + 1);
  const std::vector<Integer> dimensions = molien_series(k, group).coefficients(top + 1);
  std::vector<Polynomials<DynamicRing<F>>> bases{{ring.one()}};
  for (Exponent d = 1; d <= top; ++d) {
    Polynomials<DynamicRing<F>> all;
    std::size_t fresh = 0;
    for (std::size_t i = 0; i < generators.size() && result.degrees[i] <= d; ++i) {
      for (const auto& f : bases[d - result.degrees[i]]) all.push_back(generators[i] * f);
      if (result.degrees[i] != d) continue;
      ++fresh;
      REQUIRE(generators[i].degree() == d);
      REQUIRE(is_invariant(generators[i], group));
    }
    const auto rows = detail::coefficient_matrix(ring, all, {}).rows;
    const detail::Indices kept = detail::Echelon<F>{k, rows.cols()}.add(detail::view(rows));
    CAPTURE(d);
    REQUIRE(kept.size() == dimensions[d]);
    REQUIRE((fresh == 0 || kept[kept.size() - fresh] == all.size() - fresh));
    bases.emplace_back();
    for (const std::uint32_t i : kept) bases.back().push_back(all[i]);
  }
}

std::string rotation_text(int m) {
  const std::string c = "cos(2*pi/" + std::to_string(m) + ")";
  const std::string s = "sin(2*pi/" + std::to_string(m) + ")";
  return "[[" + c + ", -" + s + "], [" + s + ", " + c + "]]";
}

}  // namespace

TEST_CASE("the transitive groups up to degree 8, by each method", "[standard]") {
  for (const test::KnownGroup& known : test::transitive_groups()) {
    CAPTURE(known.name);
    const PermutationGroup group = test::permutation_group(known.generators);
    REQUIRE(group.order() == known.order);
    CHECK(counts_of(group) == known.counts);
    CHECK(counts_of(group, {.method = Method::evaluation, .degrees_only = true}) == known.counts);
    if (known.order < 2000)
      CHECK(counts_of(group, {.method = Method::coinvariants}) == known.counts);
    if (group.variable_count() < 8) CHECK(counts_of(group, {.certify = true}) == known.counts);
    if (group.variable_count() < 7)
      CHECK(counts_of(group, {.method = Method::orbits}) == known.counts);
    if (group.variable_count() < 5)
      CHECK(counts_of(group, {.method = Method::linear}) == known.counts);
  }
}

TEST_CASE("cyclic groups have the counts of King's tables", "[standard]") {
  const std::vector<std::string> counts{"1,1",
                                        "1,1,2",
                                        "1,2,2,2",
                                        "1,2,4,4,4",
                                        "1,3,6,6,2,2",
                                        "1,3,8,12,12,6,6",
                                        "1,4,10,18,16,8,4,4",
                                        "1,4,14,26,32,18,12,6,6",
                                        "1,5,16,36,48,32,12,8,4,4",
                                        "1,5,20,50,82,70,50,30,20,10,10",
                                        "1,6,24,64,104,84,36,20,12,8,4,4",
                                        "1,6,28,84,168,180,132,84,60,36,24,12,12",
                                        "1,7,32,104,216,242,162,96,42,30,18,12,6,6",
                                        "1,7,38,130,306,388,264,120,88,56,40,24,16,8,8",
                                        "1,8,42,158,388,532,386,236,144,88,56,40,24,16,8,8"};
  for (std::size_t n = 2; n <= 16; ++n) {
    CHECK(counts_of(cyclic_group(n), {.degrees_only = true}) == counts[n - 2]);
    if (n <= 13) CHECK(counts_of(cyclic_group(n)) == counts[n - 2]);
  }
  CHECK(counts_of(cyclic_group(13), {}, PrimeField<>{2}) == counts[11]);
}

TEST_CASE("graphs on five vertices", "[standard]") {
  const PermutationGroup group = pairs(symmetric_group(5));
  const std::string counts = "1,2,4,7,10,13,13,4,2";
  CHECK(counts_of(group) == counts);
  CHECK(counts_of(group, {.certify = true}) == counts);
  CHECK(counts_of(group, {.degrees_only = true}, PrimeField<>{7}) == counts);
  CHECK(counts_of(pairs(symmetric_group(6)), {.max_degree = 6}) == "1,2,5,10,21,41");
}

TEST_CASE("symmetric and alternating groups are answered by theorem", "[quick]") {
  const auto result = generators_of(Rationals{}, AnyFiniteGroup<Rationals>{alternating_group(20)});
  CHECK((result.method == Method::theorem && result.complete && !result.prime));
  CHECK((result.degrees.size() == 21 && result.degrees[19] == 20 && result.degrees[20] == 190));
  for (const char* text : {"A4", "(1,2,3),(1,2),(4,5)", "(1,2,3),(1,2)(4,5)", "(1,2)(3,4)"})
    check_generators(Rationals{}, parse_group(Rationals{}, text), {.method = Method::theorem});
}

TEST_CASE("the worked cases of Bayer, Vaccon and Shifler", "[quick]") {
  struct Case {
    std::string group, field, series;
    std::vector<Exponent> degrees;
  };
  std::vector<Case> cases{
      {"[[0,1,0],[1,0,0],[0,0,1]], [[0,0,1],[1,0,0],[0,1,0]]",
       "Q",
       "1/((1 - t)*(1 - t^2)*(1 - t^3))",
       {1, 2, 3}},
      {"diag(-1,1), diag(1,-1)", "Q", "1/(1 - t^2)^2", {2, 2}},
      {"[[0,1],[-1,0]]", "Q", "(1 + t^4)/((1 - t^2)*(1 - t^4))", {2, 4, 4}},
      {"[[0,-1],[1,0]]", "GF(7)", "(1 + t^4)/((1 - t^2)*(1 - t^4))", {2, 4, 4}},
      {"[[0,1,0],[-1,0,0],[0,0,-1]]",
       "Q",
       "(1 + 2*t^3 + t^4)/((1 - t^2)^2*(1 - t^4))",
       {2, 2, 3, 3, 4, 4}},
      {"[[1/sqrt(2),1/sqrt(2)],[1/sqrt(2),-1/sqrt(2)]], diag(1,i)",
       "Q(zeta(8))",
       "1/((1 - t^8)*(1 - t^24))",
       {8, 24}},
      {"[[1,2],[3,4]], [[0,3],[1,2]]", "GF(5)", "1/((1 - t^8)*(1 - t^12))", {8, 12}},
      {"(1,2)(3,4), (1,4)(2,3)", "Q", "(1 + t^3)/((1 - t)*(1 - t^2)^3)", {1, 2, 2, 2, 3}},
      {"[[0,-1],[1,1]]", "Q", "(1 + t^6)/((1 - t^2)*(1 - t^6))", {2, 6, 6}},
      {"diag(zeta(5)^2, zeta(5)^3)", "Q(zeta(5))", "(1 + t^5)/((1 - t^2)*(1 - t^5))", {2, 5, 5}},
      {"[[0,a],[1/a,0]], diag(-1,1)", "Q[a]/(a^3-2)", "1/((1 - t^2)*(1 - t^4))", {2, 4}}};
  const std::vector<int> primes{5, 13, 5, 41, 13, 29, 17, 37, 41, 89, 13};
  for (Exponent m = 2; m <= 12; ++m) {
    const std::string below =
        m == 2 ? "(1 - t^2)^2" : "((1 - t^2)*(1 - t^" + std::to_string(m) + "))";
    for (const std::string& field : {"Q(zeta(" + std::to_string(std::lcm(4U, m)) + "))",
                                     "GF(" + std::to_string(primes[m - 2]) + ")"}) {
      cases.push_back(
          {rotation_text(m), field, "(1 + t^" + std::to_string(m) + ")/" + below, {2, m, m}});
      cases.push_back({rotation_text(m) + ", diag(1,-1)", field, "1/" + below, {2, m}});
    }
  }
  for (const Case& c : cases) {
    CAPTURE(c.group, c.field);
    const auto check = [&](const auto& k) {
      const auto group = parse_group(k, c.group);
      CHECK(molien_series(k, group).to_string() == c.series);
      CHECK(generators_of(k, group).degrees == c.degrees);
      CHECK(generators_of(k, group, {.method = Method::coinvariants, .certify = true}).degrees ==
            c.degrees);
      check_generators(k, group);
    };
    const AnyField k = parse_field(c.field);
    if (k.index() == 0) check(std::get<Rationals>(k));
    if (k.index() == 1) check(std::get<PrimeField<>>(k));
    if (k.index() == 3) check(std::get<NumberField>(k));
  }
}

TEST_CASE("random groups: all methods give minimal generators, in any labelling and basis",
          "[standard]") {
  detail::Random random{test::seed()};
  const Rationals q;
  const PrimeField<> k{55441};
  for (int trial = 0; trial < 40; ++trial) {
    const std::size_t n = 3 + random.below(trial < 20 ? 3 : 6);
    const PermutationGroup group = test::random_permutation_group(n, 100, random);
    CAPTURE(test::seed(), trial, detail::subject_text(q, group));
    const std::string counts = counts_of(group);
    for (const Method method :
         {Method::coinvariants, Method::evaluation, Method::orbits, Method::automatic}) {
      CAPTURE(to_string(method));
      if (method != Method::orbits || n < 7)
        REQUIRE(counts_of(group, {.method = method}) == counts);
      check_generators(k, AnyFiniteGroup<PrimeField<>>{group},
                       {.max_degree = n < 6 ? 7 : 4, .method = method});
    }
    const Permutation relabel = test::random_permutation(n, random);
    std::vector<Permutation> others;
    for (const Permutation& g : group.generators())
      others.push_back(relabel.inverse() * g * relabel);
    others.push_back(others.front() * others.back());
    REQUIRE(counts_of(PermutationGroup{n, others}, {.degrees_only = true}) == counts);
    if (n > 6) continue;
    REQUIRE(counts_of(test::conjugated(MatrixGroup{q, group}, random)) == counts);
    for (const std::uint64_t p :
         {std::uint64_t{7}, std::uint64_t{32003}, detail::previous_prime(limits::prime)})
      REQUIRE(counts_of(test::conjugated(MatrixGroup{PrimeField<>{p}, group}, random), {},
                        PrimeField<>{p}) == counts);
    if (n > 4) continue;
    const AnyFiniteGroup<Rationals> matrices = test::conjugated(MatrixGroup{q, group}, random);
    check_generators(q, matrices);
    check_generators(q, matrices, {.max_degree = 6, .method = Method::points});
    REQUIRE(counts_of(matrices, {.method = Method::coinvariants, .certify = true}) == counts);
    REQUIRE(counts_of(matrices, {.method = Method::linear}) == counts);
  }
}

TEST_CASE("reflection groups and their rotations have the classical degrees", "[standard]") {
  const Rationals q;
  const Matrix<Rational> f4{{2, -1, 0, 0}, {-1, 2, -2, 0}, {0, -1, 2, -1}, {0, 0, -1, 2}};
  const Matrix<Rational> d4{{2, -1, -1, -1}, {-1, 2, 0, 0}, {-1, 0, 2, 0}, {-1, 0, 0, 2}};
  const Matrix<Rational> e6{{2, -1, 0, 0, 0, 0},  {-1, 2, -1, 0, 0, 0}, {0, -1, 2, -1, 0, -1},
                            {0, 0, -1, 2, -1, 0}, {0, 0, 0, -1, 2, 0},  {0, 0, -1, 0, 0, 2}};
  const auto degrees = [&](const Matrix<Rational>& cartan, bool rotations, Method method) {
    const auto result =
        generators_of(q, AnyFiniteGroup<Rationals>{test::coxeter_group(q, cartan, rotations)},
                      {.method = method});
    CHECK(result.complete);
    return result.degrees;
  };
  for (const Method method : {Method::points, Method::coinvariants}) {
    CHECK(degrees(f4, false, method) == std::vector<Exponent>{2, 6, 8, 12});
    CHECK(degrees(f4, true, method) == std::vector<Exponent>{2, 6, 8, 12, 24});
    CHECK(degrees(d4, true, method) == std::vector<Exponent>{2, 4, 4, 6, 12});
  }
  CHECK(degrees(e6, false, Method::automatic) == std::vector<Exponent>{2, 5, 6, 8, 9, 12});
  check_generators(q, AnyFiniteGroup<Rationals>{test::coxeter_group(q, d4, false)},
                   {.method = Method::points});

  const NumberField k{{-5, 0, 1}};
  const auto e = [&](const char* text) { return parse_element(k, text); };
  const MatrixOver<NumberField> h3{
      {e("2"), e("-(1+a)/2"), {}}, {e("-(1+a)/2"), e("2"), e("-1")}, {{}, e("-1"), e("2")}};
  const AnyFiniteGroup<NumberField> icosahedral = test::coxeter_group(k, h3, true);
  CHECK(generators_of(k, icosahedral, {.method = Method::points}).degrees ==
        std::vector<Exponent>{2, 6, 10, 15});
  check_generators(k, icosahedral, {.method = Method::points});
}

TEST_CASE("a cap, a stop and a limit leave a true partial result", "[quick]") {
  const Rationals q;
  const AnyFiniteGroup<Rationals> group = dihedral_group(7);
  for (const Method method : {Method::coinvariants, Method::evaluation, Method::orbits}) {
    const auto capped = generators_of(q, group, {.max_degree = 3, .method = method});
    CHECK((test::counts_text(capped.degrees) == "1,3,4" && !capped.complete &&
           capped.finished_degree == 3 && !capped.stopped));
    invar::StopSource stop;
    const Run run{.stop = stop.get_token(), .progress = [&](const Progress& state) {
                    if (state.degree == 3) stop.request_stop();
                  }};
    const auto stopped = generators_of(q, group, {.method = method}, run);
    CHECK((stopped.degrees == capped.degrees && !stopped.complete &&
           stopped.stopped == StopReason::requested));
  }
  CHECK(generators_of(q, AnyFiniteGroup<Rationals>{pairs(symmetric_group(6))}, {},
                      {.memory_limit = 1})
            .stopped == StopReason::memory_limit);
  CHECK_FALSE(generators_of(q, AnyFiniteGroup<Rationals>{cyclic_group(9)},
                            {.max_degree = 4, .degrees_only = true})
                  .complete);
  CHECK_THROWS_WITH(generators_of(q, group, {.method = Method::theorem}),
                    test::contains("needs a product of symmetric groups"));
  CHECK_THROWS_WITH(fundamental_invariants(DynamicRing<Rationals>{3}, group),
                    test::contains("acts on 7 variables"));
}

TEST_CASE("the generators do not depend on the threads, and the degrees not on the prime",
          "[quick]") {
  const Rationals q;
  const AnyFiniteGroup<Rationals> group = pairs(symmetric_group(5));
  const auto one = generators_of(q, group, {}, {.threads = 1});
  const auto other = generators_of(q, group, {}, {.seed = 1});
  CHECK(expand(one.invariants) == expand(generators_of(q, group, {}, {.threads = 5}).invariants));
  CHECK((one.prime != other.prime && one.degrees == other.degrees));
}

TEST_CASE("a checkpoint resumes the work, and refuses what is not its own", "[quick]") {
  const Rationals q;
  const AnyFiniteGroup<Rationals> group = test::permutation_group("(1,2,3,4,5,6,7),(1,2,4)(3,6,5)");
  const std::string path = "checkpoint-test-" + std::to_string(getpid());
  for (const Method method : {Method::coinvariants, Method::evaluation, Method::orbits}) {
    CAPTURE(to_string(method));
    std::remove(path.c_str());
    CHECK_FALSE(
        generators_of(q, group, {.max_degree = 4, .method = method, .checkpoint = path}).complete);
    std::uint64_t first = 0;
    const Run watched{
        .progress = [&](const Progress& state) { first = first == 0 ? state.degree : first; }};
    const auto resumed = generators_of(q, group, {.max_degree = 8, .checkpoint = path}, watched);
    CHECK((first == 5 && resumed.method == method));
    CHECK(expand(resumed.invariants) ==
          expand(generators_of(q, group, {.max_degree = 8, .method = method}).invariants));
    CHECK(test::counts_text(
              generators_of(q, group, {.max_degree = 3, .checkpoint = path}).degrees) == "1,1,4");
  }
  CHECK_THROWS_WITH(
      generators_of(q, AnyFiniteGroup<Rationals>{dihedral_group(7)}, {.checkpoint = path}),
      test::contains("another group"));
  CHECK_THROWS_WITH(generators_of(q, group, {.checkpoint = path}, {.seed = 5}),
                    test::contains("another seed"));
  std::fstream{path, std::ios::in | std::ios::out | std::ios::binary}.seekp(100).put('\x55');
  CHECK_THROWS_WITH(generators_of(q, group, {.checkpoint = path}), test::contains("is damaged"));
  std::ofstream{path} << "something else";
  CHECK_THROWS_WITH(generators_of(q, group, {.checkpoint = path}),
                    test::contains("is no invar checkpoint"));
  std::remove(path.c_str());
}

TEST_CASE("checkpoints of format 1 still resume", "[quick]") {
  const Rationals q;
  const AnyFiniteGroup<Rationals> group = test::permutation_group("(1,2,3,4,5,6,7),(1,2,4)(3,6,5)");
  const std::string path = "format-test-" + std::to_string(getpid());
  for (const Method method : {Method::coinvariants, Method::evaluation, Method::orbits}) {
    CAPTURE(to_string(method));
    const auto data = std::filesystem::path{__FILE__}.parent_path().parent_path() / "data";
    std::filesystem::copy_file(data / ("format1-" + to_string(method) + ".checkpoint"), path);
    std::uint64_t first = 0;
    const Run watched{
        .progress = [&](const Progress& state) { first = first == 0 ? state.degree : first; }};
    const auto resumed = generators_of(q, group, {.max_degree = 8, .checkpoint = path}, watched);
    std::filesystem::remove(path);
    CHECK((first == 5 && resumed.method == method));
    CHECK(resumed.degrees == generators_of(q, group, {.max_degree = 8}).degrees);
    CHECK(first_missing_degree(DynamicRing<Rationals>{7}, expand(resumed.invariants),
                               molien_series(q, group), 8) == std::nullopt);
  }
}

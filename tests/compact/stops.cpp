#include "support/stops.hpp"

#include <invar/dynamics.hpp>
#include <invar/group/named.hpp>
#include <invar/io/read_reductive.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("the jobs on infinite groups heed an early stop", "[reductive][quick]") {
  const Rationals q;
  const auto group = parse_reductive_group(
      q, GENERATE("SO2(1,2)", "O2(1,2)", "SO3(2)", "algebraic([a*b - 1], diag(a,b))"));
  const DynamicRing<Rationals> ring{group.variable_count()};
  const Run run = test::stopped_run();
  CHECK(fundamental_invariants(ring, group, {}, run).stopped == StopReason::requested);
  CHECK_THROWS_AS(molien_series(q, group, {}, run), Stopped);
  CHECK_THROWS_AS(invariant_basis(ring, group, 2, run), Stopped);
  CHECK_THROWS_AS(equivariant_basis(ring, group, 1, {}, run), Stopped);
  CHECK_THROWS_AS(equivariants(ring, group, {}, run), Stopped);
  CHECK_THROWS_AS(relations(ring, group, {}, run), Stopped);
  CHECK_THROWS_AS(hironaka_decomposition(ring, group, {}, run), Stopped);
  CHECK_THROWS_AS(general_vector_field(ring, group, 3, run), Stopped);
  CHECK_THROWS_AS(orbit_space(ring, group, {}, run), Stopped);
  CHECK_THROWS_AS(reduce_system(ring, group, ring.variables(), {}, run), Stopped);
  CHECK_THROWS_AS(isotropy_lattice(q, symmetric_group(4), run), Stopped);
  CHECK_THROWS_AS(torus_group(q, {{{1, 2}, 5}}).diagonal_order(run), Stopped);
}

TEST_CASE("a stopped search keeps the finished degrees", "[reductive][quick]") {
  const auto complex = so3_group(Rationals{}, {1, 2});
  const DynamicRing<Rationals> ring{complex.variable_count()};
  for (const auto& group : {complex, complex.in_real_coordinates()}) {
    const invar::StopSource source;
    const auto stop_at_three = [&](const Progress& state) {
      if (state.stage == "generators" && state.degree == 3) source.request_stop();
    };
    const auto found = fundamental_invariants(
        ring, group, {}, {.stop = source.get_token(), .progress = stop_at_three});
    CHECK(found.stopped == StopReason::requested);
    CHECK(!found.complete);
    CHECK(found.degrees == fundamental_invariants(ring, group, {found.finished_degree}).degrees);
    for (const auto& f : expand(found.invariants)) CHECK(is_invariant(f, group));
    CHECK_THROWS_AS(equivariants(ring, group, {}, test::stopping_run()), Stopped);
  }
}

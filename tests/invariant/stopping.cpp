#include <invar/invariant.hpp>

#include "support/catch.hpp"
#include "support/rings.hpp"

using namespace invar;

TEST_CASE("every long function of a finite group heeds a stop", "[quick]") {
  invar::StopSource source;
  source.request_stop();
  const Run run{.stop = source.get_token()};
  const auto e = test::over_q("[[0,1,0],[0,0,1],[-1,0,0]], diag(1,1,-1)");
  const auto f = e("x1^4 + x2^4 + x3^4");
  using Job = std::function<void()>;
  const std::vector<Job> jobs{
      [&] { static_cast<void>(molien_series(e.k, e.group, {}, run)); },
      [&] { static_cast<void>(molien_series(e.k, e.group, {.equivariant = true}, run)); },
      [&] { static_cast<void>(invariant_basis(e.ring, e.group, 4, run)); },
      [&] { static_cast<void>(reynolds(f, e.group, run)); },
      [&] { static_cast<void>(transfer(f, e.group, run)); },
      [&] { static_cast<void>(hironaka_decomposition(e.ring, e.group, {}, run)); },
      [&] { static_cast<void>(relations(e.ring, e.group, {}, run)); },
      [&] { static_cast<void>(rewrite(f, e.group, {}, run)); },
      [&] { static_cast<void>(equivariants(e.ring, e.group, {}, run)); },
      [&] { static_cast<void>(in_elementary(f, run)); },
      [&] { static_cast<void>(noether_invariants(e.ring, e.group, run)); },
      [&] { static_cast<void>(regular(symmetric_group(4), run)); },
      [&] { static_cast<void>(determinant(e.k, identity_matrix(e.k, 3), run)); },
      [&] {
        static_cast<void>(RationalSeries{{1}, {1}}.coefficients(5, run));
      },
      // Single steps that are large: clearing a matrix, and sorting terms.
      [&] { static_cast<void>(Matrix<char>(1 << 13, 1 << 12, run)); },
      [&] {
        std::vector<Term<DynamicRing<Rationals>>> terms;
        for (Exponent d = 0; d < 20'000; ++d) terms.push_back({{d, 0, 0}, 1});
        static_cast<void>(Polynomial{e.ring, std::move(terms), run});
      }};
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    CAPTURE(i);
    CHECK_THROWS_AS(jobs[i](), Stopped);
  }
  CHECK(fundamental_invariants(e.ring, e.group, {}, run).stopped == StopReason::requested);
  CHECK(plain_fundamental_invariants(e.ring, e.group, {}, run).stopped == StopReason::requested);
}

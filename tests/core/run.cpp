#include <invar/core.hpp>
#include <invar/core/detail/parallel.hpp>
#include <invar/core/detail/random.hpp>

#include "support/catch.hpp"

using namespace invar;

TEST_CASE("a run stops on request, on time and on memory", "[quick]") {
  invar::StopSource source;
  const Run run{.stop = source.get_token(), .memory_limit = std::size_t{1} << 40};
  CHECK_NOTHROW(run.check());
  CHECK_NOTHROW(run.reserve(1e9));
  CHECK_THROWS_WITH(run.reserve(1e300, "advice"), test::contains("advice"));
  source.request_stop();
  CHECK_THROWS_WITH(run.check(), test::contains("interrupted"));
  CHECK_THROWS_WITH(Run{.deadline = std::chrono::steady_clock::time_point{}}.check(),
                    test::contains("time limit"));
}

TEST_CASE("a parallel loop does each task once, and passes an error on", "[quick]") {
  std::vector<int> done(1000);
  detail::parallel_for(4, done.size(), [&](std::size_t i) { ++done[i]; });
  CHECK(done == std::vector<int>(1000, 1));
  const auto failing = [](std::size_t i) {
    if (i == 7) throw InputError{"seven"};
  };
  CHECK_THROWS_WITH(detail::parallel_for(4, 100, failing), "seven");
}

// The first output of SplitMix64 from the state 0.
static_assert(detail::mix(0x9e3779b97f4a7c15U) == 0xe220a8397b1dcdafU);

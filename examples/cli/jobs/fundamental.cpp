#include <array>
#include <cstdio>

#include <invar/invariant/fundamental.hpp>
#include <invar/invariant/plain.hpp>

#include "code.hpp"
#include "fundamental_once.hpp"
#include "fundamental_report.hpp"
#include "groups.hpp"
#include "output.hpp"

INVAR_FUNDAMENTAL_OVER(Rationals);
INVAR_FUNDAMENTAL_OVER(PrimeField<>);
INVAR_FUNDAMENTAL_OVER(GaloisField);
INVAR_FUNDAMENTAL_OVER(NumberField);

namespace cli {
namespace {

/// Whether the expansion may be huge, which it then announces.
template <invar::Ring R>
bool announce_size(const std::vector<invar::Invariant<R>>& invariants) {
  double terms = 0;
  for (const invar::Invariant<R>& f : invariants) terms += f.term_bound();
  if (terms < 250'000) return false;
  std::array<char, 32> number{};
  std::snprintf(number.data(), number.size(), terms < 1e15 ? "%.0f" : "%.1e", terms);
  note("the expanded invariants have up to " + std::string{number.data()} +
       " terms; --compact prints each in one short line, and --counts their degrees alone");
  return true;
}

Report fundamental(const Request& request) {
  const invar::FundamentalOptions options = fundamental_options(request);
  for (const std::string other : {"counts", "emit"})
    if (request.has("compact") && request.has(other))
      throw UsageError{"give --compact or --" + other + ", not both"};
  return with_finite_group(request, [&](const auto& ring, const auto& group, Report& report) {
    auto found = is_plain(options.method)
                     ? plain_fundamental_invariants(ring, group, options, request.run)
                     : fundamental_invariants(ring, group, options, request.run);
    if (request.has("compact")) return report_compact(found, request, report);
    if (announce_size(found.invariants) && !request.has("emit") && !found.stopped)
      return stream_fundamental(std::move(found), request, report);
    const auto invariants = report_fundamental(std::move(found), request, report);
    offer_code(
        request, report, invariants,
        group.index() == 0 ? std::get<0>(group).generators() : std::vector<invar::Permutation>{});
  });
}

const Registration fundamental_jobs{
    {"fundamental",
     "minimal generators of the invariant ring",
     {"GROUP"},
     with_code_options(
         {{"counts", "", "give the degrees alone"},
          {"compact", "",
           "give each generator as it was found, as orbit_sum(...) or reynolds(...)"},
          {"method", "NAME",
           "force theorem, abelian, coinvariants, evaluation, orbits, points, modular, linear, "
           "king, noether or intersection; for an infinite group monoid, lie or derksen"},
          {"checkpoint", "FILE", "save the work after each degree, and resume from there"}}),
     {"invar fundamental '(1,2,3,4),(1,3)'", "invar fundamental 'pairs(S5)' --counts",
      "invar fundamental '[[0,1],[-1,0]], diag(i,-i)' --vars x,y --json",
      "invar fundamental A12 --compact",
      "invar fundamental 'copies(S3, 4)' --max-degree 2 --field 'GF(7)'"},
     fundamental}};

}  // namespace
}  // namespace cli

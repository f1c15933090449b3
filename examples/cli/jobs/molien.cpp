#include <invar/invariant/molien.hpp>

#include "groups.hpp"

namespace cli {
namespace {

Report molien(const Request& request) {
  const std::size_t terms = request.number("terms", invar::limits::series_terms).value_or(10);
  return with_finite_group(request, [&](const auto& ring, const auto& group, Report& report) {
    const invar::RationalSeries series = molien_series(ring.field(), group, request.run);
    report.set("series", series).set("coefficients", series.coefficients(terms));
  });
}

const Registration molien_jobs{
    {"molien",
     "the series that counts the invariants of each degree",
     {"GROUP"},
     {{"terms", "N", "how many coefficients to list, from degree 0; default 10"}},
     {"invar molien '[[0,1],[-1,0]]'", "invar molien 'pairs(S6)' --terms 20"},
     molien}};

}  // namespace
}  // namespace cli

#include <invar/invariant/basis.hpp>

#include "algebras.hpp"
#include "groups.hpp"

namespace cli {
namespace {

Report basis(const Request& request) {
  const auto degree =
      static_cast<invar::Exponent>(*request.number("degree", invar::limits::degree));
  if (request.has("algebra")) return algebra_basis_report(request, degree);
  if (request.has("character"))
    throw UsageError{"--character needs --algebra; for polynomials see 'equivariants --degree'"};
  return with_finite_group(request, [&](const auto& ring, const auto& group, Report& report) {
    report.set("degree", degree)
        .set("invariants", invariant_basis(ring, group, degree, request.run));
  });
}

const Registration basis_jobs{
    {"basis",
     "a basis of the invariants of one degree",
     {"GROUP"},
     {{"degree", "D", "the degree", true}, algebra_option(), character_option()},
     {"invar basis S3 --degree 3", "invar basis '[[1,1],[0,1]]' --field 'GF(3)' --degree 3"},
     basis}};

}  // namespace
}  // namespace cli

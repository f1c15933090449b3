#pragma once

#include <invar/algebra/relations.hpp>
#include <invar/algebra/rewrite.hpp>
#include <invar/job/detail/bracket_jobs.hpp>
#include <invar/job/detail/ideal_jobs.hpp>

// One unit of invar::compiled: Gröbner bases and relations, and the jobs on ideals and brackets.
namespace invar::detail {

INVAR_INSTANCES(, compute_basis);
INVAR_INSTANCE(compute_basis<SmallField>);
INVAR_INSTANCES(, find_relations);
INVAR_INSTANCES(, formula_for);

}  // namespace invar::detail

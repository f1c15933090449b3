#pragma once

#include <invar/job/detail/dispatch.hpp>
#include <invar/job/detail/dynamics_jobs.hpp>
#include <invar/job/detail/module_jobs.hpp>
#include <invar/job/detail/molecule_job.hpp>
#include <invar/job/detail/ring_jobs.hpp>

// One unit of invar::compiled: the engines for reductive groups, and the jobs on groups.
namespace invar::detail {

INVAR_INSTANCE(reductive_generators<Rationals>);
INVAR_INSTANCE(reductive_generators<NumberField>);

template class ReductiveSpace<Rationals>;
template class ReductiveSpace<NumberField>;

}  // namespace invar::detail

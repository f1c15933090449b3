#pragma once

#include <invar/job/detail/group_jobs.hpp>
#include <invar/job/detail/read_setting.hpp>

// The third unit of invar::compiled: the readers of groups, the named groups, and their irreps.
namespace invar::detail {}  // namespace invar::detail

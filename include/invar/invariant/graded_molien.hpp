#pragma once

// An earlier path of <invar/series/graded_molien.hpp>.
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/series/graded_molien.hpp>

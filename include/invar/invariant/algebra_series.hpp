#pragma once

// An earlier path of <invar/series/algebra_series.hpp>.
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/series/algebra_series.hpp>

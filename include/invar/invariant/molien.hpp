#pragma once

// An earlier path of <invar/series/molien.hpp>.
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/series/molien.hpp>

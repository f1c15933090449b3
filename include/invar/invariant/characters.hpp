#pragma once

// An earlier path of <invar/series/characters.hpp>.
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/poly/series_form.hpp>
#include <invar/series/characters.hpp>

#pragma once

// An earlier path of <invar/group/representation.hpp>.
#include <invar/field/radicals.hpp>
#include <invar/group/representation.hpp>
#include <invar/invariant/basis.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/poly/series_form.hpp>

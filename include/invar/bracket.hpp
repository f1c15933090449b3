#pragma once

// The bracket algebra.
#include <invar/bracket/bracket.hpp>
#include <invar/bracket/coordinates.hpp>
#include <invar/bracket/extensor.hpp>
#include <invar/bracket/incidence.hpp>
#include <invar/bracket/normal_form.hpp>
#include <invar/bracket/numeric_extensor.hpp>
#include <invar/bracket/plucker.hpp>
#include <invar/bracket/tableau.hpp>

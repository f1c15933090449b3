#pragma once

// Polynomials for potential energy surfaces.
#include <invar/molecule/basis.hpp>
#include <invar/molecule/distances.hpp>
#include <invar/molecule/molecule.hpp>

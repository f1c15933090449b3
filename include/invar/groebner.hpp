#pragma once

// Gröbner bases.
#include <invar/groebner/basis.hpp>
#include <invar/groebner/detection.hpp>
#include <invar/groebner/division.hpp>
#include <invar/groebner/dynamic.hpp>
#include <invar/groebner/free_module.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/groebner/module.hpp>
#include <invar/groebner/options.hpp>

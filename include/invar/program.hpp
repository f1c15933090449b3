#pragma once

// Polynomials as programs on floating-point numbers.
#include <invar/program/evaluator.hpp>
#include <invar/program/numeric.hpp>

#pragma once

// The series that count invariants.
#include <invar/series/algebra_series.hpp>
#include <invar/series/characters.hpp>
#include <invar/series/graded_molien.hpp>
#include <invar/series/molien.hpp>
#include <invar/series/molien_coefficient.hpp>
#include <invar/series/stanley.hpp>

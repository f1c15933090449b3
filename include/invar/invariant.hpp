#pragma once

#include <invar/invariant/basis.hpp>
#include <invar/invariant/circuit.hpp>
#include <invar/invariant/equivariants_result.hpp>
#include <invar/invariant/evaluator.hpp>
#include <invar/invariant/fundamental_result.hpp>
#include <invar/invariant/hironaka_result.hpp>
#include <invar/invariant/invariant.hpp>
#include <invar/invariant/molien.hpp>
#include <invar/invariant/numeric.hpp>
#include <invar/invariant/relations_result.hpp>
#include <invar/invariant/reynolds.hpp>

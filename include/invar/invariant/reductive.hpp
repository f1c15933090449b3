#pragma once

#include <invar/invariant/reductive/cone_series.hpp>
#include <invar/invariant/reductive/coordinates.hpp>
#include <invar/invariant/reductive/coset.hpp>
#include <invar/invariant/reductive/covariants.hpp>
#include <invar/invariant/reductive/derksen.hpp>
#include <invar/invariant/reductive/generators.hpp>
#include <invar/invariant/reductive/invariants.hpp>
#include <invar/invariant/reductive/modules.hpp>
#include <invar/invariant/reductive/proofs.hpp>
#include <invar/invariant/reductive/series.hpp>
#include <invar/invariant/reductive/spans.hpp>
#include <invar/invariant/reductive/weight_table.hpp>
#include <invar/invariant/reductive/weyl.hpp>

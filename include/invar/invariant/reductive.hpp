#pragma once

// The invariants of infinite groups.
#include <invar/invariant/reductive/invariants.hpp>
#include <invar/invariant/reductive/modules.hpp>
#include <invar/invariant/reductive/series.hpp>
#include <invar/invariant/rewrite.hpp>

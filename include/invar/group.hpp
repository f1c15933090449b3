#pragma once

// All groups, and their actions.
#include <invar/group/action.hpp>
#include <invar/group/any_action.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/matrix_group.hpp>
#include <invar/group/named.hpp>
#include <invar/group/permutation.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/group/reductive.hpp>
#include <invar/group/representation.hpp>

#pragma once

#include <invar/ideal/operations.hpp>
#include <invar/ideal/ring_map.hpp>
#include <invar/ideal/workspace.hpp>

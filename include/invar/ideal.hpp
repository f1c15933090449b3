#pragma once

// Operations on ideals.
#include <invar/ideal/homogenize.hpp>
#include <invar/ideal/normalization.hpp>
#include <invar/ideal/operations.hpp>
#include <invar/ideal/radical.hpp>
#include <invar/ideal/resolution.hpp>
#include <invar/ideal/ring_map.hpp>
#include <invar/ideal/stanley.hpp>

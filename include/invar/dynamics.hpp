#pragma once

// Symmetric dynamical systems.
#include <invar/dynamics/isotropy.hpp>
#include <invar/dynamics/orbit_space.hpp>
#include <invar/dynamics/symmetric_system.hpp>
#include <invar/dynamics/vector_field.hpp>
#include <invar/invariant/rewrite.hpp>

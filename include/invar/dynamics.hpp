#pragma once

#include <invar/dynamics/coordinates.hpp>
#include <invar/dynamics/inequalities.hpp>
#include <invar/dynamics/isotropy.hpp>
#include <invar/dynamics/orbit_space.hpp>
#include <invar/dynamics/symmetric_system.hpp>
#include <invar/dynamics/vector_field.hpp>

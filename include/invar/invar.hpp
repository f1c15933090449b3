#pragma once

#include <invar/core.hpp>
#include <invar/field.hpp>
#include <invar/groebner.hpp>
#include <invar/ideal.hpp>
#include <invar/poly.hpp>

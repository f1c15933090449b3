#pragma once

#include <invar/core.hpp>
#include <invar/field.hpp>
#include <invar/groebner.hpp>
#include <invar/ideal.hpp>
#include <invar/io.hpp>
#include <invar/linear.hpp>
#include <invar/poly.hpp>

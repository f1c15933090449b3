#pragma once

// All fields.
#include <invar/field/concepts.hpp>
#include <invar/field/extension_field.hpp>
#include <invar/field/number.hpp>
#include <invar/field/number_field.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/field/radicals.hpp>
#include <invar/field/rationals.hpp>
#include <invar/field/reduction.hpp>

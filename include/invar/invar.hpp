#pragma once

#include <invar/core.hpp>
#include <invar/field.hpp>
#include <invar/poly.hpp>

#pragma once

// An earlier path of <invar/program/numeric.hpp>.
#include <invar/program/numeric.hpp>

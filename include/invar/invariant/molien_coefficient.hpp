#pragma once

// An earlier path of <invar/series/molien_coefficient.hpp>.
#include <invar/series/molien_coefficient.hpp>

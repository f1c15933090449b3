#pragma once

// An earlier path of <invar/series/stanley.hpp>.
#include <invar/series/stanley.hpp>

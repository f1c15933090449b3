#pragma once

// An earlier path of <invar/algebra/relations_result.hpp>.
#include <invar/algebra/relations_result.hpp>

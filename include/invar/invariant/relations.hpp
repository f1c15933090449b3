#pragma once

// An earlier path of <invar/algebra/relations.hpp>.
#include <invar/algebra/relations.hpp>

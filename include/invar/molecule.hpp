#pragma once

#include <invar/molecule/distances.hpp>

#pragma once

// With invar::compiled, this supplies the engines for a field that it does not hold.
#include <invar/invariant/detail/generators/finite.hpp>
#include <invar/invariant/fundamental.hpp>

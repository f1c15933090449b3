#pragma once

// An earlier path of <invar/program/evaluator.hpp>.
#include <invar/program/evaluator.hpp>

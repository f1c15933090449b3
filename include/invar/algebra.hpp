#pragma once

// Relations and rewriting for given generators.
#include <invar/algebra/relations.hpp>
#include <invar/algebra/relations_result.hpp>
#include <invar/algebra/rewrite.hpp>

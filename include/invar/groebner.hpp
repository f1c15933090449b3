#pragma once

#include <invar/groebner/basis.hpp>
#include <invar/groebner/buchberger.hpp>
#include <invar/groebner/division.hpp>
#include <invar/groebner/free_module.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/groebner/hilbert_guide.hpp>
#include <invar/groebner/module.hpp>
#include <invar/groebner/monomial_ideal.hpp>
#include <invar/groebner/monomial_table.hpp>
#include <invar/groebner/options.hpp>
#include <invar/groebner/pairs.hpp>
#include <invar/groebner/reducer.hpp>
#include <invar/groebner/strategy.hpp>
#include <invar/groebner/system.hpp>
#include <invar/groebner/term_order.hpp>

#pragma once

#include <invar/io/constants.hpp>
#include <invar/io/evaluate.hpp>
#include <invar/io/expression.hpp>
#include <invar/io/group_plan.hpp>
#include <invar/io/group_syntax.hpp>
#include <invar/io/lexer.hpp>
#include <invar/io/read_group.hpp>
#include <invar/io/read_polynomials.hpp>
#include <invar/io/read_ring.hpp>
#include <invar/io/script.hpp>
#include <invar/io/source.hpp>

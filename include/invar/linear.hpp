#pragma once

// Matrices and linear algebra.
#include <invar/field/reduction.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/linear/hilbert_basis.hpp>
#include <invar/linear/linear_program.hpp>
#include <invar/linear/literal.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/linear/product.hpp>
#include <invar/linear/square.hpp>
#include <invar/linear/transpose.hpp>

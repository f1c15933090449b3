#pragma once

#include <invar/poly/ring.hpp>

// Names that the search for generators mentions, and that it should not pay to parse.
namespace invar {

template <Field F>
struct MolienOptions;

template <Ring R>
struct EquivariantOptions;

template <Ring R>
struct Equivariants;

}  // namespace invar

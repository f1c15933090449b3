#pragma once

#include <invar/invariant/fundamental.hpp>

// Several jobs need the fundamental invariants of a finite group, which are slow to compile.
// jobs/fundamental.cpp compiles them for all.
#define INVAR_FUNDAMENTAL_OVER(F)                                       \
  template invar::FundamentalInvariants<invar::DynamicRing<invar::F>>   \
  invar::fundamental_invariants(const invar::DynamicRing<invar::F>&,    \
                                const invar::AnyFiniteGroup<invar::F>&, \
                                const invar::FundamentalOptions&, const invar::Run&)

extern INVAR_FUNDAMENTAL_OVER(Rationals);
extern INVAR_FUNDAMENTAL_OVER(PrimeField<>);
extern INVAR_FUNDAMENTAL_OVER(GaloisField);
extern INVAR_FUNDAMENTAL_OVER(NumberField);

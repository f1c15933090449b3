#pragma once

#include <invar/invariant/detail/generators/finite.hpp>
#include <invar/invariant/detail/spaces/finite_space.hpp>
#include <invar/invariant/fundamental.hpp>

// The search of a FiniteSpace. It stands apart because the modular method itself needs that class.
namespace invar::detail {

template <Field F>
auto FiniteSpace<F>::search(const FundamentalOptions& options) -> FundamentalInvariants<Plain> {
  return fundamental_invariants(shown, group, options, run);
}

}  // namespace invar::detail

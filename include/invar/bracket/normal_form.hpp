#pragma once

#include <cstddef>

#include <invar/bracket/plucker.hpp>
#include <invar/groebner/division.hpp>

// Straightening by division.
namespace invar {

/// The plain twin of straighten: the remainder of f on division by all straightening syzygies.
/// @throws LimitError if there are more brackets than limits::variables.
template <std::size_t D>
[[nodiscard]] BracketPolynomial<D> plucker_normal_form(const BracketPolynomial<D>& f,
                                                       const Run& run = {}) {
  const detail::TableauRows brackets = detail::plucker_variables(f.ring());
  const DynamicRing<Rationals> ring{brackets.size()};
  Polynomials<DynamicRing<Rationals>> basis;
  detail::SumWatch watch{run};
  for (const BracketPolynomial<D>& syzygy : straightening_syzygies(f.ring(), run)) {
    watch.step(syzygy.size() * brackets.size());
    basis.push_back(detail::in_plucker_ring(ring, brackets, detail::bracket_sum(syzygy)));
  }
  return from_plucker(f.ring(), divide(to_plucker(ring, f), basis, run).remainder);
}

}  // namespace invar

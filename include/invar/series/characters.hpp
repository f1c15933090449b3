#pragma once

#include <cstdint>

#include <invar/group/representation.hpp>
#include <invar/series/detail/class_sums.hpp>

// Inner products of the characters of a finite group.
namespace invar {

/// The inner product of the characters of two representations: the dimension of the space of
/// equivariant linear maps between them.
/// @throws InputError if one is no representation, or in the modular case.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] Integer character_inner_product(const F& k, const G& group,
                                              const Representation<F>& a,
                                              const Representation<F>& b, const Run& run = {}) {
  const detail::TargetedGroup<F> first{k, group, a, run};
  detail::check_non_modular(k, order(first.group), "an inner product of characters");
  const detail::TargetedGroup<F> second{k, first.joint, b, run};
  const detail::Spectra spectra = detail::spectra_of(
      second.joint,
      {detail::iota(first.variables), detail::iota(first.length, first.variables),
       detail::iota(second.length, second.variables)},
      run);
  const auto product = [](const PrimeField<>& field, std::uint64_t zeta,
                          const std::vector<detail::Indices>& eigenvalues) {
    return std::vector{field.mul(detail::trace_of(field, zeta, eigenvalues[1]),
                                 detail::trace_of(field, field.inv(zeta), eigenvalues[2]))};
  };
  return detail::class_average(spectra, order(first.group), first.length * second.length, product,
                               run)[0];
}

/// How often a representation occurs in another. @pre It is irreducible over the field.
template <Field F, FiniteGroup<F> G>
[[nodiscard]] Integer multiplicity(const F& k, const G& group, const Representation<F>& irreducible,
                                   const Representation<F>& whole, const Run& run = {}) {
  return character_inner_product(k, group, irreducible, whole, run) /
         character_inner_product(k, group, irreducible, irreducible, run);
}

}  // namespace invar

#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <memory>

#include <invar/groebner/detail/change_order.hpp>
#include <invar/groebner/detail/lift.hpp>

// Bases over Q by many primes, and their proofs.
namespace invar::detail {

/// For homogeneous input I and a lifted G, the ideal of G has at least the dimensions of I if it
/// contains I, and at most those if G is a basis, since rank can only drop modulo p. Other input is
/// homogenized first. Source: E. Arnold, "Modular algorithms for computing Gröbner bases" (2003).
/// These are templates so that only their callers instantiate F4.
template <std::same_as<Rational> E>
Solution<E> lifted_basis(const System<E>& input, Plan plan, const Run& run) {
  const Rationals k;
  const bool certify = plan.options.certify;
  if (certify && plan.find_essential) return buchberger(k, input, plan, run);
  if (certify && !(all_positive(plan.weights) && is_graded(input, plan.weights))) {
    for (std::int64_t& weight : plan.weights) weight = std::max<std::int64_t>(weight, 1);
    const auto engine = [&](const System<Rational>& homogeneous, const Plan& wide) {
      return lifted_basis(homogeneous, wide, run);
    };
    return through_homogenization<Rationals>(k, input, plan, engine, run);
  }
  const auto solver = [&](const LaneField& field, const System<std::uint32_t>& image,
                          const Run& at_prime, Trace* trace) {
    return basis_in_field(field, image, plan, at_prime, trace);
  };
  Solution<Rational> found = BasisLift{input, solver, primes_for(input, run.seed), run}.solve();
  if (!certify) return found;
  if (!all_reduce_to_zero(k, input, found.basis, plan, run) ||
      !pairs_reduce_to_zero(k, found.basis, plan, run))
    return buchberger(k, input, plan, run);
  found.status.proof = GroebnerProof::exact;
  return found;
}

/// A change of order, as converted() does it in the field itself.
template <std::same_as<Rational> E>
Solution<E> lifted_conversion(const System<E>& input, const Conversion& how, bool certify,
                              const Run& run) {
  const Rationals k;
  const auto solver = [&](const LaneField& field, const System<std::uint32_t>& image,
                          const Run& at_prime,
                          Trace* /*trace*/) { return converted(field, image, how, at_prime); };
  for (PrimeSource primes = primes_for(input, run.seed);;) {
    Solution<Rational> found = BasisLift{input, solver, std::ref(primes), run}.solve();
    if (!certify) return found;
    found.status.proof = GroebnerProof::exact;
    const auto source = std::make_shared<MonomialTable>(input.table->variables(), how.source);
    const Plan whole{{}, how.plan.weights};
    // In dimension 0 the leads leave as many standard monomials as the ideal has, so it is enough
    // that the polynomials lie in it.
    if (all_reduce_to_zero(k, moved_to(source, found.basis), moved_to(source, input), whole, run) &&
        (how.dimension || (pairs_reduce_to_zero(k, found.basis, whole, run) &&
                           all_reduce_to_zero(k, input, found.basis, whole, run))))
      return found;
  }
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/reductive.hpp>

// Between the weight coordinates and the user's.
namespace invar::detail {

/// The real and imaginary part of each polynomial, as far as they are not zero. Without i in the
/// field, the second is left multiplied by it. @pre There is a real form.
template <AlgebraicField F>
WorkPolynomials<F> real_and_imaginary_parts(const WeightSpace<F>& space,
                                            const WorkPolynomials<F>& list, const Run& run) {
  const F& k = space.group.field;
  const std::optional<Element<F>> unit = imaginary_unit(k);
  WorkPolynomials<F> parts;
  for (const auto& f : list) {
    run.check();
    const WorkPolynomial<F> g = conjugate(*space.form, f);
    if (f != -g) parts.push_back(f == g ? f : f + g);
    if (f != g) parts.push_back((f == -g ? f : f - g).scaled(unit.value_or(k.from_int(1))));
  }
  return parts;
}

/// Divides by the rational content, so that real values stay real.
template <AlgebraicField F>
WorkPolynomial<F> without_content(const WorkPolynomial<F>& f) {
  if constexpr (std::same_as<F, Rationals>) {
    return primitive_part(f);
  } else {
    Integer above = 0;
    Integer below = 1;
    for (const auto& term : f.terms())
      for (const Rational& c : term.coefficient) {
        above = gcd(above, numerator(c));
        below = lcm(below, denominator(c));
      }
    return f * (Rational{below} / (f.leading_coefficient().back() < 0 ? -above : above));
  }
}

/// f in real coordinates. @pre It is its own real or imaginary part.
template <AlgebraicField F>
WorkPolynomial<F> in_real_frame(const WorkPolynomial<F>& f, const GaussianMatrix& frame,
                                const Run& run) {
  return without_content<F>(substitute_gaussian(f, frame, run).at(0));
}

/// @pre As above, if the user's coordinates are real.
template <AlgebraicField F>
WorkPolynomial<F> to_user(const WeightSpace<F>& space, const WorkPolynomial<F>& f, const Run& run) {
  return space.group.real ? in_real_frame<F>(f, space.form->frame, run) : f;
}

/// One or two polynomials that span the same module or ideal as f and its conjugate.
template <AlgebraicField F>
WorkPolynomials<F> from_user(const WeightSpace<F>& space, const WorkPolynomial<F>& f,
                             const Run& run) {
  return space.group.real ? substitute_gaussian(f, space.form->coframe, run)
                          : WorkPolynomials<F>{f};
}

/// Generators in weight coordinates that are each their own real or imaginary part.
template <AlgebraicField F>
WorkPolynomials<F> real_generators(const WeightSpace<F>& space, const Generators<F>& found,
                                   const Generators<F>& invariants, const Run& run) {
  WorkPolynomials<F> parts = real_and_imaginary_parts(space, found.polynomials, run);
  WorkPolynomials<F> result;
  if (found.method == FundamentalMethod::monoid) {  // monomials come in conjugate pairs
    PolynomialSpan<F> span{run};
    std::erase_if(parts, [&](const WorkPolynomial<F>& f) { return !span.enlarges(f); });
  }
  for (const std::uint32_t i :
       parts.size() == found.polynomials.size()
           ? iota(parts.size())
           : minimal_offers(space, parts, invariants.polynomials, space.m != 0, run))
    result.push_back(without_content<F>(parts[i]));
  if (result.size() != found.polynomials.size())
    throw Error{"random points misled; try another seed"};
  return result;
}

/// The generators in the user's coordinates. They take real values at real points if those are
/// real coordinates, or if it is asked for and the field has i.
template <AlgebraicField F>
WorkPolynomials<F> for_user(const WeightSpace<F>& space, const Generators<F>& found,
                            const Generators<F>& invariants, bool real_valued, const Run& run) {
  if (!space.group.real && !(real_valued && space.form)) return found.polynomials;
  WorkPolynomials<F> result = real_generators(space, found, invariants, run);
  for (WorkPolynomial<F>& f : result) f = to_user(space, f, run);
  return result;
}

/// What moves a polynomial in the user's coordinates, if anything does.
template <AlgebraicField F>
std::optional<std::string> user_mover(const WeightSpace<F>& space, const WorkPolynomial<F>& f,
                                      const Run& run) {
  for (const auto& part : from_user(space, f, run))
    if (auto mover = space.mover(part, run)) return mover;
  return {};
}

/// A space with its generators, as they were found and as the user sees them.
template <AlgebraicField F>
struct GeneratedModule {
  WeightSpace<F> space;
  Generators<F> found;
  WorkPolynomials<F> shown;
};

/// A module needs the invariants as `scalars`. @throws Stopped
template <AlgebraicField F>
GeneratedModule<F> generated(const WeightSpace<F>& space, const Generators<F>& scalars,
                             const FundamentalOptions& options, bool real_valued, const Run& run) {
  GeneratedModule<F> module{space, generators_of(space, scalars, options, run), {}};
  module.shown = for_user(space, module.found, scalars, real_valued, run);
  return module;
}

}  // namespace invar::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/detail/subalgebra.hpp>
#include <invar/algebra/relations_result.hpp>
#include <invar/field/detail/compiled.hpp>
#include <invar/poly/detail/residues.hpp>

// Writing polynomials in given generators. No group is needed.
namespace invar {
namespace detail {

/// One coefficient for each unit. @throws InputError if f, which is encoded, is no member.
template <Field F>
Polynomials<DynamicRing<F>> formula_for(const Subalgebra<F>& subject,
                                        const Polynomial<DynamicRing<F>>& f, bool certify,
                                        const Run& run) {
  using Plain = DynamicRing<F>;
  const F& k = subject.ring.field();
  Weights weights(subject.variables, 1);
  weights.resize(subject.ring.variable_count());
  const auto parts = homogeneous_parts(f, Grading::weighted(weights));
  return with_good_prime(k, 1, run, [&](const ResidueMap<F>& first) {
    Polynomials<Plain> sum(subject.rank(), subject.formulas.zero());
    ProductBasis<WorkField<F>> steps = subject.product_basis(first, run);
    for (const auto& part : parts) {
      const auto degree = static_cast<Exponent>(part.first[0]);
      check_limit("the degree", degree, limits::series_terms);
      while (steps.finished() <= degree) steps.advance();
      const std::vector<Labels>& basis = steps.basis(degree);
      const auto image = [&](const ResidueMap<F>& modulo) {
        ProductBasis<WorkField<F>> rows = subject.product_basis(modulo, run);
        const auto m =
            rows.express({rows.guest(subject.image(modulo, {part.second})[0])}, basis, degree);
        if (!m)
          throw MaybeUnluckyPrime{"the part of degree " + std::to_string(degree) +
                                  " cannot be written in the generators"};
        return std::vector<Element<WorkField<F>>>(m->entries().begin(), m->entries().end());
      };
      std::optional<Polynomials<Plain>> formula;
      const auto accept = [&](const std::vector<Element<F>>& entries) {
        formula = formula_of(subject.formulas, subject.rank(), basis, entries);
        std::optional<std::uint64_t> prime;
        return subject.stands_for({*formula}, part.second, certify, prime, run);
      };
      const std::vector<Element<F>> entries = lifted<F>(k, image, accept, run);
      if (!formula && !accept(entries)) throw Error{"random points misled; try another seed"};
      for (std::size_t j = 0; j < sum.size(); ++j) sum[j] += (*formula)[j];
    }
    return sum;
  });
}

INVAR_ENGINE(formula_for);

}  // namespace detail

/// f as a polynomial in homogeneous generators, by linear algebra in each of its degrees. Among
/// the possible results it is the one that uses early generators most.
/// @throws InputError if f is outside their algebra, or one is constant or not homogeneous.
template <Ring R>
[[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const Polynomials<R>& generators,
                                   const RewriteOptions& options = {}, const Run& run = {}) {
  const detail::Subalgebra<FieldOf<R>> algebra{f.ring(), generators};
  return {algebra.degrees, generators,
          detail::formula_for(algebra, change_ring(algebra.ring, f), options.certify, run)[0]};
}

/// Coefficients c with v = the sum of c[j](generators) vectors[j], as for an equivariant.
/// @throws InputError if there are none.
template <Ring R>
[[nodiscard]] std::vector<Formula<R>> rewrite(const Polynomials<R>& v,
                                              const Polynomials<R>& generators,
                                              const std::vector<Polynomials<R>>& vectors,
                                              const RewriteOptions& options = {},
                                              const Run& run = {}) {
  if (v.empty()) throw InputError{"a vector needs a component"};
  detail::Subalgebra<FieldOf<R>> module{v[0].ring(), generators};
  module.set_units(vectors, v.size());
  return detail::formula_for(module, module.encoded(v), options.certify, run);
}

}  // namespace invar

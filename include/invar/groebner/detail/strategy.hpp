#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/field/detail/compiled.hpp>
#include <invar/field/extension_field.hpp>
#include <invar/field/number_field.hpp>
#include <invar/groebner/detail/adjoin.hpp>
#include <invar/groebner/detail/change_order.hpp>
#include <invar/groebner/detail/over_rationals.hpp>
#include <invar/groebner/detail/weights.hpp>

// Which method computes a basis.
namespace invar::detail {

/// Small ideals are done before any other method has started, and their basis is then proved.
template <Field F>
std::optional<Solution<Element<F>>> quick_basis(const F& k, const System<Element<F>>& input,
                                                const Plan& plan, const Run& run) {
  if (plan.options.method != GroebnerMethod::automatic) return {};
  std::uint64_t budget = std::same_as<F, Rationals> ? 50'000 : 5'000;
  for (const auto& f : input.polynomials) budget += 8 * f.monomials.size();
  try {
    return buchberger(k, input, plan, run, budget);
  } catch (const OverBudget&) {
    return {};
  }
}

template <Field F>
Solution<Element<F>> direct_basis(const F& k, const System<Element<F>>& input, const Plan& plan,
                                  const Run& run) {
  if constexpr (std::same_as<F, Rationals>)
    return lifted_basis(input, plan, run);
  else
    return basis_in_field(k, input, plan, run);
}

/// First a basis for the weighted degree and grevlex, where it is cheapest; then a change of order.
template <Field F>
Solution<Element<F>> basis_by_conversion(const F& k, const System<Element<F>>& input, Plan plan,
                                         const Run& run) {
  const std::size_t n = input.table->variables();
  for (std::int64_t& weight : plan.weights) weight = std::max<std::int64_t>(weight, 1);
  plan.steady = true;
  const TermOrder order{plan.weights == Weights(n, 1) ? MatrixOrder{}
                                                      : WeightedOrder{plan.weights}};
  const auto start = moved_to(std::make_shared<MonomialTable>(n, order), input);
  Solution<Element<F>> first = direct_basis(k, start, plan, run);
  const MonomialIdeal leads = lead_exponents(first.basis);
  const Conversion how{leads, order, plan, is_graded(first.basis, plan.weights), run};
  first.basis = moved_to(input.table, first.basis);
  if (how.dimension == 0) return first;
  Solution<Element<F>> found;
  if (plan.options.method == GroebnerMethod::automatic && lead_exponents(first.basis) == leads)
    found = {interreduced(k, first.basis, run), {.method = first.status.method}};
  else if constexpr (std::same_as<F, Rationals>)
    found = lifted_conversion(first.basis, how, plan.options.certify, run);
  else
    found = converted(k, first.basis, how, run);
  absorb(found.status, first.status);
  return found;
}

/// `direct` rules out a change of order that was not asked for.
template <Field F>
Solution<Element<F>> best_basis(const F& k, const System<Element<F>>& input, const Plan& plan,
                                bool direct, const Run& run) {
  const GroebnerMethod method = plan.options.method;
  if (method == GroebnerMethod::buchberger) return buchberger(k, input, plan, run);
  if (std::same_as<F, Rationals> || !direct || !plan.steady)
    if (auto found = quick_basis(k, input, plan, run)) return std::move(*found);
  const bool partial = plan.is_module() || !plan.options.truncation.empty();
  if (method == GroebnerMethod::fglm && partial)
    throw InputError{"FGLM works on whole ideals, not on modules or truncations"};
  const bool convert = method == GroebnerMethod::automatic        ? !direct
                       : method == GroebnerMethod::hilbert_driven ? !plan.options.series
                                                                  : method == GroebnerMethod::fglm;
  if (convert && !partial) return basis_by_conversion(k, input, plan, run);
  Solution<Element<F>> found = direct_basis(k, input, plan, run);
  if (plan.options.series && method == GroebnerMethod::hilbert_driven) found.status.method = method;
  return found;
}

/// All prime fields share two engines, one for primes below 2^31 and one for the others.
template <ResidueField Target, class E>
Solution<E> basis_over_prime(std::uint64_t p, const System<E>& input, const Plan& plan, bool direct,
                             const Run& run) {
  const auto recast = []<class From, class To>(System<From> from, System<To>& to) {
    for (TablePolynomial<From>& f : from.polynomials)
      to.polynomials.push_back(
          {std::move(f.monomials), {f.coefficients.begin(), f.coefficients.end()}});
  };
  System<Element<Target>> image{input.table};
  recast(input, image);
  Solution<Element<Target>> found = best_basis(Target{p}, image, plan, direct, run);
  Solution<E> result{{input.table}, found.status, std::move(found.essential)};
  recast(std::move(found.basis), result.basis);
  return result;
}

template <Field F>
Solution<Element<F>> compute_basis(const F& k, const System<Element<F>>& input, Plan plan,
                                   const Run& run);

template <Field F>
Solution<Element<F>> basis_over(const F& k, const System<Element<F>>& input, const Plan& plan,
                                bool direct, const Run& run) {
  if constexpr (ResidueField<F>) {
    if constexpr (sizeof(Element<F>) >= 4)
      if (k.characteristic() >= lane_prime_bound)
        return basis_over_prime<PrimeField<>>(k.characteristic(), input, plan, direct, run);
    return basis_over_prime<LaneField>(k.characteristic(), input, plan, direct, run);
  } else if constexpr (std::same_as<F, NumberField> || std::same_as<F, GaloisField>) {
    const bool too_wide = plan.options.method == GroebnerMethod::automatic &&
                          (k.degree() > 16 || input.table->variables() > 100);
    if (plan.options.method == GroebnerMethod::buchberger || plan.find_essential || too_wide)
      return buchberger(k, input, plan, run);
    if (auto found = quick_basis(k, input, plan, run)) return std::move(*found);
    const auto engine = [&](const auto& flat, const Plan& wide) {
      return basis_over(k.base(), flat, wide, direct, run);
    };
    return basis_over_extension(k, input, plan, engine, run);
  } else {
    if constexpr (has_parameters<F>) {
      // With many parameters, most of the work would go into their special values.
      if (plan.options.method == GroebnerMethod::automatic && !plan.find_essential &&
          k.parameters().size() <= 3 && input.table->variables() <= 100) {
        if (auto found = quick_basis(k, input, plan, run)) return std::move(*found);
        const auto engine = [&](const auto& flat, const Plan& wide) {
          return compute_basis(k.base(), flat, wide, run);
        };
        return basis_over_parameters(k, input, plan, engine, run);
      }
    }
    return best_basis(k, input, plan, direct, run);
  }
}

/// The reduced basis, in the table of the input. A plan that brings its own weights or a series is
/// followed without a change of order.
template <Field F>
Solution<Element<F>> compute_basis(const F& k, const System<Element<F>>& input, Plan plan,
                                   const Run& run) {
  run.check();
  check_options(input, plan.options);
  const bool direct = !plan.weights.empty() || plan.options.series ||
                      leading_weights(input.table->order(), input.table->variables());
  choose_weights(input, plan, run);
  return basis_over(stoppable(k, run), input, plan, direct, run);
}

INVAR_ENGINE(compute_basis);
#ifdef INVAR_COMPILED
extern INVAR_INSTANCE(compute_basis<SmallField>);
#endif

}  // namespace invar::detail

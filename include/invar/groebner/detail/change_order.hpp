#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/detail/buchberger.hpp>
#include <invar/groebner/detail/f4.hpp>
#include <invar/groebner/detail/fglm.hpp>
#include <invar/groebner/detail/weights.hpp>

// Bases for orders that are not by degree, in the field itself.
namespace invar::detail {

template <class E>
using Engine = std::function<Solution<E>(const System<E>&, const Plan&)>;

/// Homogenizes with one more variable of weight 1, lets the engine run, and sets that variable
/// to 1. The result lies in the table of the input. A series in the plan is that of the homogenized
/// ideal.
template <Field F>
Solution<Element<F>> through_homogenization(const F& k, const System<Element<F>>& input, Plan plan,
                                            const Engine<Element<F>>& engine, const Run& run) {
  const Weights weights = plan.weights;
  std::vector<std::int64_t> degrees;
  for (const auto& f : input.polynomials)
    degrees.push_back(top_degree(*input.table, weights, f.monomials));
  plan.weights.push_back(1);
  plan.steady = true;
  for (Truncation& cut : plan.options.truncation) cut.weights.push_back(0);
  const auto wide = std::make_shared<MonomialTable>(
      plan.weights.size(), homogenized_order(input.table->order(), plan.weights));
  const auto fill_up = [&](std::vector<Exponent>& m, std::size_t i) {
    const auto lack = static_cast<std::uint64_t>(degrees[i] - weighted_degree(weights, m));
    check_limit("the degree of a monomial", lack, limits::degree);
    m.push_back(static_cast<Exponent>(lack));
  };
  Solution<Element<F>> found = engine(moved_to(wide, input, fill_up), plan);
  const auto set_to_one = [](std::vector<Exponent>& m, std::size_t) { m.pop_back(); };
  found.basis = interreduced(k, moved_to(input.table, found.basis, set_to_one), run);
  return found;
}

/// F4 where it pays or is asked for, and Buchberger's algorithm elsewhere. F4 cannot choose its
/// reducers by sugar, so it works on the homogenized input unless degrees keep in bounds anyway.
template <Field F>
Solution<Element<F>> basis_in_field(const F& k, const System<Element<F>>& input, const Plan& plan,
                                    const Run& run, Trace* trace = nullptr) {
  if constexpr (!ResidueField<F>)
    if (plan.options.method != GroebnerMethod::f4) return buchberger(k, input, plan, run);
  if (plan.steady) return F4<F>{k, input, run, trace}.solve(plan);
  const auto engine = [&](const System<Element<F>>& homogeneous, const Plan& wide) {
    return F4<F>{k, homogeneous, run}.solve(wide);
  };
  return through_homogenization<F>(k, input, plan, engine, run);
}

/// How to get from a basis for a weighted degree order to one for another order.
struct Conversion {
  /// @throws InputError if FGLM is asked for in positive dimension.
  Conversion(const MonomialIdeal& leads, TermOrder order, const Plan& given, bool graded,
             const Run& run)
      : source{std::move(order)}, homogeneous{graded}, plan{{}, given.weights} {
    const std::size_t n = plan.weights.size();
    const GroebnerMethod asked = given.options.method;
    if (has_all_pure_powers(leads, n)) dimension = quotient_dimension(leads, n, run);
    if (asked == GroebnerMethod::fglm && !dimension)
      throw InputError{"FGLM needs an ideal of dimension 0"};
    // FGLM is dense, and blind to the blocks that a grading gives.
    by_fglm = asked == GroebnerMethod::fglm || (asked == GroebnerMethod::automatic && dimension &&
                                                *dimension <= (graded ? 500 : 20'000));
    if (by_fglm) return;
    Weights weights = plan.weights;
    MonomialIdeal ideal = leads;
    if (!graded) {
      weights.push_back(1);
      for (std::vector<Exponent>& m : ideal) m.push_back(0);
    }
    const Grading grading = Grading::weighted(weights);
    plan.options.series = {grading, monomial_series(std::move(ideal), grading, run)};
    plan.steady = true;
  }

  TermOrder source;
  bool homogeneous;
  Plan plan;
  std::optional<Integer> dimension;  ///< Of the quotient as a vector space, if it is finite.
  bool by_fglm = false;
};

/// @pre The input is a basis for the conversion's source order, held in the table of the target.
template <Field F>
Solution<Element<F>> converted(const F& k, const System<Element<F>>& input, const Conversion& how,
                               const Run& run) {
  if (how.by_fglm) {
    const auto source = std::make_shared<MonomialTable>(input.table->variables(), how.source);
    return {fglm(k, moved_to(source, input), input.table, run), {.method = GroebnerMethod::fglm}};
  }
  const auto engine = [&](const System<Element<F>>& homogeneous, const Plan& plan) {
    return basis_in_field(k, homogeneous, plan, run);
  };
  Solution<Element<F>> found = how.homogeneous
                                   ? engine(input, how.plan)
                                   : through_homogenization<F>(k, input, how.plan, engine, run);
  found.status.method = GroebnerMethod::hilbert_driven;
  found.status.proof = GroebnerProof::exact;  // reaching the series leaves nothing to chance
  return found;
}

}  // namespace invar::detail

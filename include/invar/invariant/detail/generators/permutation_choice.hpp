#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include <invar/invariant/detail/generators/evaluation.hpp>
#include <invar/invariant/detail/generators/orbit_products.hpp>
#include <invar/invariant/detail/generators/table_choice.hpp>
#include <invar/invariant/detail/generators/theorem.hpp>

// Picks the method for a permutation group in the non-modular case.
namespace invar::detail {

/// The lower of Göbel's and Noether's.
inline Exponent degree_bound(const PermutationGroup& group) {
  return std::min(Integer{goebel_bound(group)}, group.order()).convert_to<Exponent>();
}

/// Returns false if the work must be done in the user's own field, of a large characteristic.
inline bool search_modulo_prime(std::uint64_t characteristic, const PermutationGroup& group,
                                DegreeSearch& search) {
  using Method = FundamentalMethod;
  const std::uint64_t seed = search.run.seed;
  // The counts of an abelian group are those of characteristic 0.
  const auto modulo = [&](std::uint64_t wanted) -> GroupModulo {
    return [&group, wanted, seed](std::uint64_t step) -> std::optional<MatrixGroup<SmallField>> {
      const std::optional<SmallField> k = working_field(wanted, group.order(), step, seed);
      if (!k || group.variable_count() > limits::matrix_size) return {};
      return MatrixGroup<SmallField>{*k, group};
    };
  };
  const double never = HUGE_VAL;
  const bool automatic = search.options.method == Method::automatic;
  const std::optional<SmallField> plain = working_field(characteristic, group.order(), 1, seed);
  const double by_orbits =
      plain && search.allows(Method::orbits)
          ? orbit_products_seconds(group, std::min(search.cap(), degree_bound(group)))
          : never;
  const bool wide = group.variable_count() > 40 && by_orbits < 10;
  if (!wide &&
      try_abelian(group, modulo(search.wants_monomials() ? characteristic : 0), &group, search))
    return true;
  if (search.options.method == Method::abelian)
    refuse_method(search, "a small abelian group, and a prime with its roots of unity");

  // Evaluation needs a prime above the degrees. Its random step can be certified over Q only.
  const std::optional<SmallField> with_roots =
      working_field(characteristic, group.order(), Arrangements::period(group), seed);
  const double by_values = with_roots && with_roots->characteristic() > 256 &&
                                   search.allows(Method::evaluation) &&
                                   !(automatic && search.options.certify && characteristic != 0)
                               ? evaluation_seconds(group)
                               : never;
  if (search.options.method == Method::evaluation && by_values == never)
    refuse_method(search,
                  "a large permutation group, and a prime from 257 to 65535 with the roots of "
                  "unity of its orbits' sizes");

  // The size of the tables shows only as they grow, so they get a share of their rivals' time.
  const double rival =
      std::min(by_values, search.options.max_degree || !automatic ? by_orbits : never);
  const double setup = 1e-3 + 2e-6 * group.order().convert_to<double>() +
                       1e-8 * std::pow(group.variable_count(), 3.5);
  const double budget = !automatic ? never
                        : by_orbits < by_values && search.options.max_degree && setup < 0.01
                            ? std::max(rival / 2, 0.02)
                            : rival / 2;
  if (search.allows(Method::coinvariants) && budget > setup &&
      try_coinvariants(group, modulo(characteristic), &group, characteristic, budget, search))
    return true;
  if (by_values != never && by_values <= rival) {
    EvaluationMethod{*with_roots, group, search}.run(prime_of(*with_roots, characteristic));
  } else if (plain && (search.allows(Method::orbits) || characteristic == 0)) {
    OrbitProductMethod{group, search, free_columns_over(*plain)}.run(
        prime_of(*plain, characteristic), degree_bound(group));
  } else {
    return false;
  }
  return true;
}

/// Repeats the degrees that have generators over Q, with the bound that the prime proved.
inline void certify_minimality(const PermutationGroup& group, DegreeSearch& search) {
  const Exponent bound = !search.complete         ? degree_bound(group)
                         : search.recipes.empty() ? 0
                                                  : search.recipes.back().degree;
  const FundamentalMethod method = search.method;
  search.options.checkpoint.clear();
  OrbitProductMethod{group, search, rational_free_columns}.run({}, bound);
  search.method = method;
}

template <Field F>
void find_generators(const F& k, const PermutationGroup& group, DegreeSearch& search) {
  using Method = FundamentalMethod;
  if (search.allows(Method::theorem) && is_young_or_even_half(group))
    return apply_theorem(group, search);
  if (search.options.method == Method::theorem)
    refuse_method(search, "a product of symmetric groups, or its even half");
  if (search.options.method == Method::points)
    refuse_method(search, "a matrix group that is no permutation group");
  if (search_modulo_prime(k.characteristic(), group, search)) {
    if (search.options.certify && search.prime) certify_minimality(group, search);
  } else if constexpr (!Reducible<F>) {
    const bool many = search.options.max_degree &&
                      orbit_products_seconds(group, search.cap()) < 1 &&
                      group.variable_count() > 12;
    if (search.options.method != Method::orbits && !(many && search.allows(Method::orbits))) {
      CoinvariantMethod<F>{natural_coordinates(MatrixGroup<F>{k, group}, search.run), &group,
                           search}
          .run(Method::coinvariants, {});
      return;
    }
    OrbitProductMethod{group, search, free_columns_over(k)}.run({}, degree_bound(group));
  }
}

}  // namespace invar::detail

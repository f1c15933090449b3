#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <invar/group/concepts.hpp>
#include <invar/invariant/methods/adapted.hpp>
#include <invar/invariant/methods/coinvariants.hpp>
#include <invar/invariant/methods/evaluation.hpp>
#include <invar/invariant/methods/orbit_products.hpp>
#include <invar/invariant/methods/points.hpp>
#include <invar/invariant/methods/zero_sums.hpp>
#include <invar/invariant/molien.hpp>

// Picks the prime and the method for a finite group in the non-modular case.
namespace invar::detail {

/// Random samples stand for generic ones from this prime up.
inline constexpr std::uint64_t least_generic_prime = 4096;

/// A group modulo a prime that is 1 modulo the given number, if there is one that it reduces to.
using GroupModulo = std::function<std::optional<MatrixGroup<SmallField>>(std::uint64_t)>;

/// Calls attempt(p) on the primes of the fastest kernel that are 1 modulo the step, until it
/// returns true. The seed turns the list, so that other seeds give other primes.
inline bool try_primes(std::uint64_t step, std::uint64_t seed,
                       const std::function<bool(std::uint64_t)>& attempt) {
  std::vector<std::uint64_t> skipped;
  for (std::uint64_t p = previous_prime(65280, step); p > least_generic_prime;
       p = previous_prime(p, step))
    if (skipped.size() < seed % 8)
      skipped.push_back(p);
    else if (attempt(p))
      return true;
  return std::any_of(skipped.rbegin(), skipped.rend(), attempt);
}

/// The prime field that a permutation group's work can be done in.
inline std::optional<SmallField> working_field(std::uint64_t characteristic, const Integer& order,
                                               std::uint64_t step, std::uint64_t seed) {
  std::optional<SmallField> k;
  if (characteristic == 0)
    try_primes(step, seed, [&](std::uint64_t p) { return order % p != 0 && (k.emplace(p), true); });
  else if (characteristic < 65536 && (characteristic - 1) % step == 0)
    k.emplace(characteristic);
  return k;
}

template <Field F>
GroupModulo group_modulo(const MatrixGroup<F>& group, std::uint64_t seed) {
  return [=](std::uint64_t step) {
    std::optional<MatrixGroup<SmallField>> image;
    if constexpr (Reducible<F>) {
      try_primes(std::lcm(step, prime_step(group.field())), seed, [&](std::uint64_t p) {
        return (image = reduce_group(group, SmallField{p})).has_value();
      });
    } else if constexpr (ResidueField<F>) {
      if (const auto k = working_field(group.field().characteristic(), 1, step, seed)) {
        const auto narrow = [](const MatrixOver<F>& m) {
          Matrix<std::uint16_t> result(m.rows(), m.cols());
          std::copy(m.entries().begin(), m.entries().end(), result.entries().begin());
          return result;
        };
        const MatrixGroupData<F>& data = group_data(group);
        MatrixGroupData<SmallField> small{
            *k, {}, narrow(data.points), narrow(data.inverse_basis), data.action};
        for (const MatrixOver<F>& g : data.generators) small.generators.push_back(narrow(g));
        image.emplace(std::move(small));
      }
    }
    return image;
  };
}

[[noreturn]] inline void refuse_method(const Search& search, const std::string& need) {
  throw InputError{"the method " + to_string(search.options.method) + " needs " + need};
}

inline std::optional<std::uint64_t> prime_of(const SmallField& k, std::uint64_t characteristic) {
  if (characteristic != 0) return {};
  return k.characteristic();
}

/// Diagonalises an abelian group modulo a prime. The counts are combinatorial, hence exact.
inline bool try_abelian(const PermutationGroup& action, const GroupModulo& modulo,
                        const PermutationGroup* permutations, Search& search) {
  if (!search.allows(FundamentalMethod::abelian) || !is_abelian(action) ||
      action.order() > (search.wants_monomials() ? 2000 : 1'000'000))
    return false;
  const std::optional<MatrixGroup<SmallField>> group = modulo(exponent_of(action.generators()));
  if (!group || (search.wants_monomials() && group->field().characteristic() < least_generic_prime))
    return false;
  const Indices& witnesses = group_data(action).witnesses;
  AbelianSubgroup whole{{}, {witnesses}};
  for (const Permutation& g : action.generators()) whole.generators.push_back(times(witnesses, g));
  Coordinates<SmallField> coordinates = adapted_coordinates(*group, whole, search.run);
  if (search.wants_monomials())
    CoinvariantMethod<SmallField>{std::move(coordinates), permutations, search}.run(
        FundamentalMethod::abelian, {});
  else
    ZeroSums{coordinates.characters, search}.run();
  return true;
}

/// The finest gradings that a prime offers, for a group that is small enough to list.
inline std::optional<Coordinates<SmallField>> best_coordinates(const PermutationGroup& action,
                                                               const GroupModulo& modulo,
                                                               const Run& run) {
  std::optional<MatrixGroup<SmallField>> group = modulo(1);
  if (!group) return {};
  if (group->field().characteristic() > least_generic_prime &&
      action.order() * (action.variable_count() + 30) <= 4'000'000) {
    const std::vector<Permutation> elements = action.elements(run);
    if (const auto splitting = modulo(exponent_of(elements))) group = splitting;
    const AbelianSubgroup subgroup = large_abelian_subgroup(
        elements, group_data(action).witnesses, group->field().characteristic() - 1, run);
    if (subgroup.cosets.size() <= 4000) return adapted_coordinates(*group, subgroup, run);
  }
  return natural_coordinates(*group, run);
}

/// False if there is no prime for it, or the budget ran out.
inline bool try_coinvariants(const PermutationGroup& action, const GroupModulo& modulo,
                             const PermutationGroup* permutations, std::uint64_t characteristic,
                             double budget, Search& search) {
  std::optional<Coordinates<SmallField>> coordinates = best_coordinates(action, modulo, search.run);
  if (!coordinates) return false;
  const std::optional<std::uint64_t> prime = prime_of(coordinates->field, characteristic);
  return CoinvariantMethod<SmallField>{std::move(*coordinates), permutations, search}.run(
      FundamentalMethod::coinvariants, prime, budget);
}

/// The elementary symmetric polynomials of the orbits and, for the even half, the orbit sum of the
/// staircase, which holds in every characteristic.
inline void apply_theorem(const PermutationGroup& group, Search& search) {
  search.start(FundamentalMethod::theorem, {});
  std::vector<Seed> seeds;
  Seed staircase{0, std::vector<Exponent>(group.variable_count())};
  for (const Indices& orbit : group.orbits()) {
    Seed elementary{0,
                    std::vector<Exponent>(search.wants_monomials() ? group.variable_count() : 0)};
    for (const std::uint32_t variable : orbit) {
      if (search.wants_monomials()) elementary.monomial[variable] = 1;
      ++elementary.degree;
      seeds.push_back(elementary);
      staircase.degree += staircase.monomial[variable] =
          static_cast<Exponent>(orbit.size()) - elementary.degree;
    }
  }
  if (young_index(group) == 2) seeds.push_back(staircase);
  search.finish_all(std::move(seeds));
}

inline Exponent degree_bound(const PermutationGroup& group) {
  return std::min(Integer{goebel_bound(group)}, group.order())
      .convert_to<Exponent>();  // and Noether's
}

/// Returns false if the work must be done in the user's own field, of a large characteristic.
inline bool search_modulo_prime(std::uint64_t characteristic, const PermutationGroup& group,
                                Search& search) {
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
    const auto free_columns = [&](const std::vector<SparseRow>& rows, std::size_t width,
                                  const Run& run) {
      return sparse_row_space(*plain, rows, width, run).free_columns();
    };
    OrbitProductMethod{group, search, free_columns}.run(prime_of(*plain, characteristic),
                                                        degree_bound(group));
  } else {
    return false;
  }
  return true;
}

/// Repeats the degrees that have generators over Q, with the bound that the prime proved.
inline void certify_minimality(const PermutationGroup& group, Search& search) {
  const Exponent bound = !search.complete       ? degree_bound(group)
                         : search.seeds.empty() ? 0
                                                : search.seeds.back().degree;
  const FundamentalMethod method = search.method;
  search.options.checkpoint.clear();
  OrbitProductMethod{group, search, rational_free_columns}.run({}, bound);
  search.method = method;
}

template <Field F>
void find_generators(const F& k, const PermutationGroup& group, Search& search) {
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
    const auto free_columns = [&](const std::vector<SparseRow>& rows, std::size_t width,
                                  const Run& run) {
      return sparse_row_space(k, rows, width, run).free_columns();
    };
    OrbitProductMethod{group, search, free_columns}.run({}, degree_bound(group));
  }
}

template <Field F>
bool try_diagonal(const MatrixGroup<F>& group, Search& search) {
  const F& k = group.field();
  const std::size_t n = group.variable_count();
  if (!search.allows(FundamentalMethod::abelian) || group.order() > 1'000'000 ||
      variable_blocks(k, n, group.generators()).size() != n)
    return false;
  MatrixOver<F> eigenvalues(n, group.generators().size());
  for (std::size_t i = 0; i < n; ++i)
    for (std::size_t g = 0; g < eigenvalues.cols(); ++g)
      eigenvalues(i, g) = group.generators()[g](i, i);
  const Characters characters = characters_of(k, eigenvalues, search.run);
  ZeroSums{characters, search}.run();
  return true;
}

template <Field F>
bool try_points(const MatrixGroup<F>& group, const GroupModulo& modulo, Search& search) {
  const bool forced = search.options.method == FundamentalMethod::points;
  if (!forced && (!search.allows(FundamentalMethod::points) || group.order() < 400)) return false;
  const std::optional<MatrixGroup<SmallField>> image = modulo(1);
  if (!image || image->field().characteristic() < least_generic_prime) return false;
  const RationalSeries series = raw_molien(group, search.run);
  if (!search.options.max_degree && !hypersurface_shape(series, group.variable_count()))
    return false;
  return PointMethod{*image, series, search}.run(
             prime_of(image->field(), group.field().characteristic())) &&
         !(search.options.certify && search.prime);
}

template <Field F>
void find_generators(const F& k, const MatrixGroup<F>& group, Search& search) {
  using Method = FundamentalMethod;
  const Method method = search.options.method;
  if (method == Method::theorem || method == Method::evaluation || method == Method::orbits)
    refuse_method(search, "a permutation group");
  const PermutationGroup& action = group_data(group).action;
  const GroupModulo modulo = group_modulo(group, search.run.seed);
  if (try_diagonal(group, search) || try_abelian(action, modulo, nullptr, search)) return;
  if (method == Method::abelian)
    refuse_method(search, "a small abelian group, and a prime with its roots of unity");
  if (try_points(group, modulo, search)) return;
  if (method == Method::points)
    refuse_method(search,
                  "a prime from 4096 to 65535 and a degree cap, unless the ring is a polynomial "
                  "ring or a hypersurface");
  const bool exact = search.options.certify && k.characteristic() == 0;
  if (exact || !try_coinvariants(action, modulo, nullptr, k.characteristic(), HUGE_VAL, search))
    CoinvariantMethod<F>{natural_coordinates(group, search.run), nullptr, search}.run(
        Method::coinvariants, {});
}

}  // namespace invar::detail

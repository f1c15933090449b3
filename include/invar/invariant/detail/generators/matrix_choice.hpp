#pragma once

#include <cstddef>
#include <optional>

#include <invar/invariant/detail/generators/points.hpp>
#include <invar/invariant/detail/generators/table_choice.hpp>
#include <invar/series/detail/molien_sum.hpp>

// Picks the method for a finite matrix group in the non-modular case.
namespace invar::detail {

template <Field F>
bool try_diagonal(const MatrixGroup<F>& group, DegreeSearch& search) {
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
bool try_points(const MatrixGroup<F>& group, const GroupModulo& modulo, DegreeSearch& search) {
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
void find_generators(const F& k, const MatrixGroup<F>& group, DegreeSearch& search) {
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

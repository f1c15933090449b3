#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/dynamics/detail/coordinates.hpp>
#include <invar/invariant/rewrite.hpp>

// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 4.1.
namespace invar {

/// How reduce_system() works. All give the same ideal.
enum class SystemMethod {
  automatic,
  equivariants,  ///< Pairs the equations with the equivariants into their span: the fastest.
  elimination,   ///< Eliminates the variables from the equations and the y - invariant.
  derksen,       ///< Eliminates from the equations and Derksen's ideal, and projects.
};

namespace detail {
inline constexpr std::array system_method_names{"automatic", "equivariants", "elimination",
                                                "derksen"};
}  // namespace detail

/// The name that the command takes.
[[nodiscard]] inline std::string to_string(SystemMethod method) {
  return detail::system_method_names.at(static_cast<std::size_t>(method));
}

/// The method of a name. @throws InputError, with the list of names, if there is none.
[[nodiscard]] inline SystemMethod parse_system_method(std::string_view name) {
  return detail::parse_method<SystemMethod>(detail::system_method_names, name);
}

/// For reduce_system().
template <Ring R>
struct SystemOptions {
  SystemMethod method = SystemMethod::automatic;
  /// Your own generators of the invariant ring, which are checked.
  std::optional<Polynomials<R>> invariants = {};
  /// Of the result; by default, the degrees of the invariants and then grevlex.
  std::optional<MatrixOrder> order = {};
};

/// The invariants of a stable ideal. Its zeros are the orbits of solutions.
template <Ring R>
struct ReducedSystem {
  std::vector<Exponent> degrees = {};  ///< Of the invariants.
  Polynomials<R> invariants = {};      ///< What y1, y2, ... stand for.
  /// The reduced Gröbner basis; the relations among the y lie in its ideal.
  std::vector<Formula<R>> basis = {};
  SystemMethod method = SystemMethod::automatic;  ///< The one that ran.
};

namespace detail {

/// A basis of weight vectors of the least stable space that holds the polynomials.
template <AlgebraicField F>
WorkPolynomials<F> stable_span(const WeightSpace<F>& space, WorkPolynomials<F> pending,
                               const Run& run) {
  PolynomialSpan<F> span{run};
  WorkPolynomials<F> basis;
  for (std::size_t i = 0; i < pending.size(); ++i) {
    run.check();
    const WorkPolynomial<F> f = pending[i];
    const bool one_weight = std::all_of(f.terms().begin(), f.terms().end(), [&](const auto& term) {
      return monomial_weight(space.joint.diagonal, term.monomial) ==
             monomial_weight(space.joint.diagonal, f.leading_monomial());
    });
    if (one_weight && !span.enlarges(f)) continue;
    if (one_weight) basis.push_back(f);
    for (auto& g : space.relatives(f, run)) pending.push_back(std::move(g));
  }
  return basis;
}

/// @throws InputError unless the group maps the ideal to itself.
template <AlgebraicField F>
void check_stable(const WeightSpace<F>& space, const std::vector<WorkPolynomials<F>>& equations,
                  const Run& run) {
  WorkPolynomials<F> all;
  for (const auto& parts : equations) all.insert(all.end(), parts.begin(), parts.end());
  PolynomialSpan<F> span{run};
  for (const auto& f : all) span.enlarges(f);
  std::optional<GroebnerBasis<DynamicRing<F>>> ideal;
  for (std::size_t i = 0; i < equations.size(); ++i)
    for (const auto& f : stable_span(space, equations[i], run)) {
      if (!span.enlarges(f)) continue;
      if (!ideal) ideal = groebner_basis(space.ring, all, {}, run);
      if (!in_ideal(f, *ideal, run))
        throw InputError{"the ideal is not stable: the group moves polynomial " +
                         std::to_string(i + 1) + " out of it"};
    }
}

/// The action on a stable span, in its basis.
template <AlgebraicField F>
WeightAction<F> action_on(const WeightSpace<F>& space, const WorkPolynomials<F>& basis,
                          const Run& run) {
  const std::size_t m = basis.size();
  check_limit("the dimension of the span of the equations", m, limits::matrix_size);
  const DynamicRing<F> names{m, space.group.field};
  PolynomialSpan<F> span{run};
  for (std::size_t j = 0; j < m; ++j) span.add(basis[j], -names.variable(j));
  const auto matrix = [&](const auto& map) {
    MatrixOver<F> result(m, m);
    for (std::size_t i = 0; i < m; ++i) {
      const WorkPolynomial<F> row = span.add(map(basis[i]), names.zero()).value();
      for (std::size_t j = 0; j < m; ++j)
        result(i, j) = row.coefficient(names.variable(j).leading_monomial());
    }
    return result;
  };
  WeightAction<F> action{m};
  for (const Congruence& c : space.joint.diagonal) {
    action.diagonal.push_back({{}, c.modulus});
    for (const auto& f : basis)
      action.diagonal.back().weights.push_back(weighted_degree(c.weights, f.leading_monomial()));
  }
  check_conditions(m, action.diagonal);
  for (const auto list : {&WeightAction<F>::raising, &WeightAction<F>::lowering})
    for (const LieOperator<F>& x : space.joint.*list)
      (action.*list).push_back(sparse_operator(space.group.field, matrix([&](const auto& f) {
                                                 return derivation(x, f);
                                               })));
  for (const MatrixOver<F>& g : space.joint.finite)
    action.finite.push_back(matrix([&](const auto& f) { return act(f, g, run); }));
  return action;
}

/// Generators of the invariants of the ideal: the covariants that are linear in variables which
/// move as the equations do, with the equations put in for these.
template <AlgebraicField F>
WorkPolynomials<F> paired_invariants(const GeneratedModule<F>& algebra,
                                     const WorkPolynomials<F>& equations, const Run& run) {
  const WorkPolynomials<F> basis = stable_span(algebra.space, equations, run);
  if (basis.empty()) return {};
  const WeightSpace<F> space{algebra.space.group, action_on(algebra.space, basis, run)};
  WorkPolynomials<F> images = algebra.space.ring.variables();
  images.insert(images.end(), basis.begin(), basis.end());
  WorkPolynomials<F> found;
  for (const auto& b : generators_of(space, algebra.found, {}, run).polynomials)
    found.push_back(substitute(algebra.space.ring, b, images, run));
  return found;
}

/// The same by Derksen's ideal. The projection needs a homogeneous ideal, so a last variable is
/// added.
template <AlgebraicField F>
WorkPolynomials<F> projected_invariants(const WeightSpace<F>& space,
                                        const WorkPolynomials<F>& equations, const Run& run) {
  const std::size_t n = space.n;
  const DynamicRing<F> wide{2 * n + 1, space.group.field};
  WorkPolynomials<F> ideal =
      in_ring(wide, derksen_ideal(space, DynamicRing<F>{2 * n, space.group.field}, run));
  for (const auto& f : groebner_basis(space.ring, equations, {}, run).polynomials) {
    auto terms = change_ring(wide, f, index_range(n, 2 * n)).terms();
    for (auto& term : terms)
      term.monomial[2 * n] = static_cast<Exponent>(f.degree() - term.monomial.degree());
    ideal.emplace_back(wide, std::move(terms));
  }
  WorkPolynomials<F> images = space.ring.variables();
  images.resize(2 * n + 1, space.ring.one());
  WorkPolynomials<F> extended;
  for (const auto& f : minimal_generators(
           wide, eliminate(wide, ideal, index_range(n, 2 * n), {}, run).polynomials, {}, run))
    extended.push_back(substitute(space.ring, f, images, run));
  return space.invariants_among(stable_span(space, extended, run), run);
}

template <AlgebraicField F>
ReducedSystem<DynamicRing<F>> reduced_system(const ReductiveData<F>& group,
                                             const WorkPolynomials<F>& given,
                                             const SystemOptions<DynamicRing<F>>& options,
                                             const Run& run) {
  const SystemMethod method = options.method != SystemMethod::automatic ? options.method
                              : group.family || group.origin            ? SystemMethod::elimination
                                                             : SystemMethod::equivariants;
  if (method == SystemMethod::equivariants && group.family)
    throw InputError{"a group given by its ideal takes the methods elimination and derksen"};
  const WeightSpace<F> space{group, false, run};
  std::vector<WorkPolynomials<F>> each;
  WorkPolynomials<F> equations;
  for (const auto& f : given) {
    each.push_back(from_user(space, f, run));
    equations.insert(equations.end(), each.back().begin(), each.back().end());
  }
  // Without i, the parts generate more than the ideal unless it is stable under the reflection that
  // conjugates the weight coordinates.
  if (std::any_of(each.begin(), each.end(), [](const auto& parts) { return parts.size() > 1; })) {
    const auto ideal = groebner_basis(space.ring, given, {}, run);
    for (const auto& part : equations)
      for (const auto& f : substitute_gaussian(part, space.form->frame, run))
        if (!in_ideal(f, ideal, run))
          throw InputError{"in real coordinates this system needs a field that contains i"};
  }
  check_stable(space, each, run);
  const GeneratedModule<F> algebra = generated(space, {}, {}, false, run);
  const OrbitCoordinates<F> y = chosen_coordinates(algebra, options.invariants, run);
  const DynamicRing<F> ring =
      options.order ? DynamicRing<F>{y.formulas().names(), group.field, *options.order}
                    : y.formulas();
  ReducedSystem<DynamicRing<F>> result{y.algebra.degrees, y.invariants, {}, method};
  if (method == SystemMethod::elimination) {
    result.basis = map_kernel(ring, y.invariants, given, {}, run).polynomials;
    return result;
  }
  WorkPolynomials<F> ideal = y.relations_for(known_series(space, algebra.found, run), run);
  for (const auto& f : method == SystemMethod::derksen ? projected_invariants(space, equations, run)
                                                       : paired_invariants(algebra, equations, run))
    for (const auto& part :
         group.real ? substitute_gaussian(f, space.form->frame, run) : WorkPolynomials<F>{f})
      ideal.push_back(y.formula(part, run));
  result.basis = groebner_basis(ring, in_ring(ring, ideal), {}, run).polynomials;
  return result;
}

}  // namespace detail

/// Rewrites a system of equations in the invariants of its symmetry.
/// @throws InputError if the group does not map the ideal to itself.
template <Ring R, LinearGroup<FieldOf<R>> G>
[[nodiscard]] ReducedSystem<R> reduce_system(const R& ring, const G& group,
                                             const Polynomials<R>& equations,
                                             const SystemOptions<R>& options = {},
                                             const Run& run = {}) {
  auto found = detail::reduced_system(
      detail::data_in(ring, group, run), *detail::plain_list<R>(ring, equations),
      {options.method, detail::plain_list<R>(ring, options.invariants), options.order}, run);
  return {found.degrees, detail::in_ring(ring, found.invariants), std::move(found.basis),
          found.method};
}

}  // namespace invar

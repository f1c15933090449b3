#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/dynamics/detail/inequalities.hpp>
#include <invar/dynamics/isotropy.hpp>
#include <invar/dynamics/vector_field.hpp>
#include <invar/ideal/radical.hpp>
#include <invar/invariant/rewrite.hpp>

// The orbit space: its equations, inequalities and strata.
namespace invar {

/// For orbit_space().
template <Ring R>
struct OrbitSpaceOptions {
  /// Your own generators of the invariant ring, which are checked.
  std::optional<Polynomials<R>> invariants = {};
  /// A field to reduce in place of the general one. Its ring has the group's variables first, and
  /// may have parameters after them.
  std::optional<std::vector<Formula<R>>> vector_field = {};
  /// Write the general field over primary invariants, so that its functions are unique if the
  /// module is free.
  bool over_primaries = false;
  /// List the principal minors. By default that is done for up to 6 coordinates.
  std::optional<bool> inequalities = {};
  /// Linear equations of the fixed spaces whose images are wanted.
  std::vector<Polynomials<R>> fixed_spaces = {};
  /// Without those: the strata of all isotropy classes of a finite group, or for any other the
  /// union of the strata up to each dimension.
  bool strata = false;
  /// Choose coordinates that vanish on the fixed spaces, which must form a chain up to conjugacy.
  /// For a finite group the default is a longest chain.
  bool adapted = false;
};

/// The image of a fixed space in the orbit space, or a union of such images.
template <Ring R>
struct Stratum {
  Polynomials<R> fixed_space = {};  ///< Its equations; none for a union of strata.
  std::size_t dimension = 0;        ///< Of the image; for a union, the largest.
  /// A reduced Gröbner basis. That of a union may have more zeros outside the orbit space.
  std::vector<Formula<R>> ideal = {};
};

/// The image of the real points under the invariants y1, y2, ... is where the relations hold and
/// the matrix is positive semidefinite.
template <Ring R>
struct OrbitSpace {
  std::vector<Exponent> degrees = {};  ///< Of the invariants.
  Polynomials<R> invariants = {};      ///< What y1, y2, ... stand for.
  /// Of the orbit space. Adapted coordinates start with so many primary invariants.
  std::size_t dimension = 0;
  std::vector<Formula<R>> relations = {};  ///< Minimal ones among the y.
  /// The scalar products of the gradients. Empty if the group has no real form.
  std::vector<std::vector<Formula<R>>> matrix = {};
  /// Its principal minors, modulo the relations: none may be negative.
  std::vector<Formula<R>> inequalities = {};
  /// The general field is A1 b1 + A2 b2 + ... with these b, and any functions A of the y.
  std::vector<Polynomials<R>> equivariants = {};
  /// The derivative of each y in time, in the y followed by the A or the field's parameters.
  std::vector<Formula<R>> equations = {};
  std::vector<Stratum<R>> strata = {};  ///< Those that the options ask for.
};

namespace detail {

/// Reduces the sum of multipliers[j] fields[j], where the multipliers are monomials in parameters.
template <AlgebraicField F>
WorkPolynomials<F> reduced_equations(const OrbitCoordinates<F>& y,
                                     const std::vector<std::string>& parameters,
                                     const std::map<Indices, WorkPolynomials<F>>& fields,
                                     const Run& run) {
  std::vector<std::string> names = y.formulas().names();
  names.insert(names.end(), parameters.begin(), parameters.end());
  std::vector<Weights> rows;  // the terms of each parameter stay together
  for (std::size_t i = y.invariants.size(); i < names.size(); ++i)
    rows.emplace_back(names.size())[i] = 1;
  const DynamicRing<F> ring{names, y.formulas().field(), MatrixOrder{rows}};
  WorkPolynomials<F> equations(y.invariants.size(), ring.zero());
  for (const auto& [powers, field] : fields) {
    Indices m(equations.size());
    m.insert(m.end(), powers.begin(), powers.end());
    for (std::size_t i = 0; i < equations.size(); ++i)
      equations[i] += change_ring(ring, y.formula(along<F>(field, y.invariants[i], run), run)) *
                      ring.monomial(m);
  }
  return equations;
}

/// The part of a field at each monomial in its parameters. @throws InputError unless equivariant.
template <AlgebraicField F>
std::map<Indices, WorkPolynomials<F>> split_field(const GeneratedModule<F>& algebra,
                                                  const WorkPolynomials<F>& field, const Run& run) {
  const WeightSpace<F> space{algebra.space.group, true, run};
  const DynamicRing<F>& ring = algebra.space.ring;
  if (field.size() != space.n || field[0].ring().variable_count() < space.n)
    throw InputError{"the field has " + std::to_string(field.size()) +
                     " components, but the group acts on " + std::to_string(space.n) +
                     " variables"};
  check_same_field(field[0].field(), ring.field(), "the vector field is");
  std::map<Indices, WorkPolynomials<F>> parts;
  for (std::size_t i = 0; i < space.n; ++i) {
    check_member(field[0].ring(), field[i]);
    for (const auto& term : field[i].terms())
      parts
          .try_emplace(Indices(term.monomial.begin() + space.n, term.monomial.end()), space.n,
                       ring.zero())
          .first->second[i] += ring.term(term.coefficient, Exponents{term.monomial}.first(space.n));
  }
  for (const auto& part : parts)
    if (const auto mover = user_mover(space, space.encoded(part.second), run))
      throw InputError{"the field is not equivariant: it does not commute with " + *mover};
  return parts;
}

template <AlgebraicField F>
std::vector<WorkPolynomials<F>> fixed_space_equations(
    const WeightSpace<F>& space, const OrbitSpaceOptions<DynamicRing<F>>& options, const Run& run) {
  std::vector<WorkPolynomials<F>> spaces = options.fixed_spaces;
  for (const auto& equations : spaces)
    for (const auto& f : equations)
      if (f.degree() != 1 || !is_homogeneous(f))
        throw InputError{"the equations of a fixed space must be linear forms"};
  if (!spaces.empty() || (!options.strata && !options.adapted)) return spaces;
  if (!is_finite(space.group) && options.adapted)
    throw InputError{"adapted coordinates of an infinite group need the fixed spaces to adapt to"};
  if (!is_finite(space.group)) return {};
  for (const IsotropyClass<F>& c : isotropy_classes(space.group, run)) {
    if (c.equations.rows() != 0) spaces.emplace_back();
    for (std::size_t i = 0; i < c.equations.rows(); ++i)
      spaces.back().push_back(linear_form(space.ring, c.equations.row(i)));
  }
  return spaces;
}

/// The ideals of the images, ascending. Those that do not fit are dropped, or if `strict` refused.
template <AlgebraicField F>
std::vector<GroebnerBasis<DynamicRing<F>>> ideal_chain(
    const OrbitCoordinates<F>& y, const std::vector<WorkPolynomials<F>>& spaces, bool strict,
    const Run& run) {
  std::multimap<std::int64_t, GroebnerBasis<DynamicRing<F>>> images;
  for (const auto& equations : spaces) {
    auto image = y.image_of(equations, run);
    images.emplace(-dimension(image, run), image);
  }
  std::vector<GroebnerBasis<DynamicRing<F>>> chain;
  for (const auto& entry : images) {
    const auto inside = [&](const auto& f) { return in_ideal(f, entry.second, run); };
    if (chain.empty() ||
        std::all_of(chain.back().polynomials.begin(), chain.back().polynomials.end(), inside))
      chain.push_back(entry.second);
    else if (strict)
      throw InputError{
          "adapted coordinates need fixed spaces that lie in one another, up to conjugacy"};
  }
  return chain;
}

template <AlgebraicField F>
void add_dynamics(OrbitSpace<DynamicRing<F>>& result, const GeneratedModule<F>& algebra,
                  const OrbitCoordinates<F>& y, const OrbitSpaceOptions<DynamicRing<F>>& options,
                  const Run& run) {
  if (options.vector_field) {
    const auto parts = split_field(algebra, *options.vector_field, run);
    const std::vector<std::string>& names = (*options.vector_field)[0].ring().names();
    result.equations = reduced_equations(
        y, {names.begin() + static_cast<std::ptrdiff_t>(algebra.space.n), names.end()}, parts, run);
    return;
  }
  const GeneratedModule<F> module =
      generated<F>({algebra.space.group, true, run}, algebra.found, {}, true, run);
  const WorkPolynomials<F> generators =
      options.over_primaries ? over_primaries(module, decompose(algebra, {}, run), {}, run)
                             : module.shown;
  std::map<Indices, WorkPolynomials<F>> parts;
  for (std::size_t j = 0; j < generators.size(); ++j) {
    Indices unit(generators.size());
    unit[j] = 1;
    parts[unit] = result.equivariants.emplace_back(
        module.space.components(algebra.space.ring, generators[j]));
  }
  result.equations = reduced_equations(y, numbered_names("A", generators.size()), parts, run);
}

template <AlgebraicField F>
OrbitSpace<DynamicRing<F>> orbit_space_of(const ReductiveData<F>& group,
                                          const OrbitSpaceOptions<DynamicRing<F>>& options,
                                          const Run& run) {
  const GeneratedModule<F> algebra = generated<F>({group, false, run}, {}, {}, true, run);
  if (options.vector_field) split_field(algebra, *options.vector_field, run);
  const std::vector<WorkPolynomials<F>> spaces = fixed_space_equations(algebra.space, options, run);
  const RationalSeries series = known_series(algebra.space, algebra.found, run);
  OrbitCoordinates<F> y = chosen_coordinates(algebra, options.invariants, run);
  if (options.adapted)
    y = stratum_coordinates(algebra.space, y, y.relations_for(series, run),
                            ideal_chain(y, spaces, !options.fixed_spaces.empty(), run), run);
  OrbitSpace<DynamicRing<F>> result{y.algebra.degrees, y.invariants, true_poles(series, run)[1],
                                    y.relations_for(series, run)};
  const bool by_rank = options.strata && options.fixed_spaces.empty() && !is_finite(group);
  const bool compact = group.form && group.form->is_compact;
  if (compact) {
    if (!are_real_valued(algebra.space, y.invariants))
      throw InputError{
          "the orbit space needs invariants that are real at real points: take a field with i, or "
          "real coordinates"};
    const std::vector<MatrixOver<F>> generators = user_action(group, run).finite;
    result.matrix = gradient_matrix(y, cometric(group, generators, run), run);
  } else if (by_rank || options.inequalities.value_or(false)) {
    throw InputError{
        "inequalities and the strata by dimension need a compact group with a real form"};
  }
  const bool inequalities = compact && options.inequalities.value_or(y.invariants.size() <= 6);
  if (inequalities || by_rank) {
    const auto ideal = groebner_basis(y.formulas(), result.relations, {}, run);
    Minors<F> minors{result.matrix, ideal, run};
    for (std::size_t size = 1; size <= result.dimension; ++size) {
      if (inequalities)
        for (const auto& f : minors.all(size, true)) result.inequalities.push_back(f);
      if (!by_rank) continue;
      WorkPolynomials<F> locus =
          minors.all(size, false);  // the rank is the dimension of the stratum
      locus.insert(locus.end(), result.relations.begin(), result.relations.end());
      const auto stratum = radical(y.formulas(), locus, {}, run);
      if (!stratum.is_unit() &&
          (result.strata.empty() || result.strata.back().ideal != stratum.polynomials))
        result.strata.push_back({{}, size - 1, stratum.polynomials});
    }
  }
  for (const auto& equations : spaces) {
    const auto image = y.image_of(equations, run);
    result.strata.push_back(
        {equations, static_cast<std::size_t>(dimension(image, run)), image.polynomials});
  }
  add_dynamics(result, algebra, y, options, run);
  return result;
}

}  // namespace detail

/// The orbit space in coordinates, and a vector field reduced to it.
/// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 4.2 and 4.3.
/// @throws InputError if the field is not equivariant, your invariants do not generate, or the
/// coordinates are complex and real invariants need an i that the ring lacks.
template <Ring R, LinearGroup<FieldOf<R>> G>
[[nodiscard]] OrbitSpace<R> orbit_space(const R& ring, const G& group,
                                        const OrbitSpaceOptions<R>& options = {},
                                        const Run& run = {}) {
  using Plain = DynamicRing<FieldOf<R>>;
  OrbitSpaceOptions<Plain> own{detail::plain_list<R>(ring, options.invariants),
                               options.vector_field,
                               options.over_primaries,
                               options.inequalities,
                               {},
                               options.strata,
                               options.adapted};
  for (const Polynomials<R>& equations : options.fixed_spaces)
    own.fixed_spaces.push_back(*detail::plain_list<R>(ring, equations));
  const OrbitSpace<Plain> found =
      detail::orbit_space_of(detail::data_in(ring, group, run), own, run);
  OrbitSpace<R> result{found.degrees,
                       detail::in_ring(ring, found.invariants),
                       found.dimension,
                       found.relations,
                       found.matrix,
                       found.inequalities,
                       {},
                       found.equations};
  for (const auto& b : found.equivariants) result.equivariants.push_back(detail::in_ring(ring, b));
  for (const auto& stratum : found.strata)
    result.strata.push_back(
        {detail::in_ring(ring, stratum.fixed_space), stratum.dimension, stratum.ideal});
  return result;
}

}  // namespace invar

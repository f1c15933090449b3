#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/detail/chains/method.hpp>
#include <invar/invariant/detail/chains/steps.hpp>
#include <invar/invariant/detail/chains/text.hpp>
#include <invar/invariant/detail/spaces/weight_coordinates.hpp>

// The generators that the method evaluation returns, for invariants and for equivariants.
namespace invar::detail {

/// With known parameters, Stanley's criterion makes a module free over them, and its series then
/// bounds the degrees.
template <AlgebraicField F>
std::optional<DegreeBound> bound_for(const WeightSpace<F>& space, const ChainGroup& group,
                                     const Run& run) {
  if (space.m == 0 && space.group.degree_bound)
    return DegreeBound{*space.group.degree_bound, std::string{first_fundamental_theorem}};
  if (!group.elements.empty()) return {};
  std::optional<DegreeBound> bound = published_bound(group.summands, group.summands.list.size());
  if (bound && !bound->parameters.empty() && group.mixes_summands()) return {};
  if (space.m == 0 || (bound && bound->parameters.empty())) return bound;
  bound = published_bound(group.summands, group.source_count());
  if (!bound || bound->parameters.empty() || !meets_stanley_criterion(space)) return {};
  const std::optional<RationalSeries> series = weyl_series(space, limits::weight_table / 16, run);
  if (!series || series->numerator().empty()) return {};
  auto sum = static_cast<std::int64_t>(total_degree(bound->parameters));
  for (std::size_t f = 0; f < group.source_count(); ++f)
    if (group.summands.list[f].highest == Dynkin{}) ++sum;
  return DegreeBound{1 + last_free_degree(*series, sum), std::string{stanley_proof}};
}

template <AlgebraicField F>
Invariant<DynamicRing<F>> chain_invariant(const std::shared_ptr<ExactLinks>& links,
                                          const ChainSearch::Generator& generator,
                                          const DynamicRing<F>& ring) {
  using R = DynamicRing<F>;
  const Chain& chain = generator.chain;
  const ChainGroup& group = links->supply->group;
  Recipe<R> recipe{Recipe<R>::Kind::chain};
  recipe.expand = [=](const Run& run) {
    const WorkPolynomial<Rationals> f = expanded(*links, chain, run);
    std::vector<Term<R>> terms;
    for (const auto& term : f.terms())
      terms.push_back({term.monomial, from_rational(ring.field(), term.coefficient)});
    return Polynomial<R>{ring, std::move(terms), run};
  };
  recipe.term_bound = expected_terms(*links->supply, chain, group.form.has_value());
  recipe.text = [=] { return chain_text(*links->supply, chain); };
  recipe.steps = [=](const Run& run) { return ChainSteps::of(*links, chain, run); };
  if (group.variables == group.action.size)
    recipe.value = [=](std::span<const Element<F>> point, const Run& run) {
      check_count(point.size(), ring.variable_count(), "coordinates");
      return ChainSteps::of(*links, chain, run).value(ring.field(), point);
    };
  return {std::move(recipe), generator.degree()};
}

/// They are `invariants`, and not `polynomials`; equivariants are in the ring of the space. Nothing
/// if another method is asked for, or suits better.
/// @throws InputError if this method is asked for, and cannot take the group.
template <AlgebraicField F>
std::optional<Generators<F>> evaluated_generators(const WeightSpace<F>& space,
                                                  const DynamicRing<F>& shown,
                                                  FundamentalOptions options, const Run& run) {
  const bool forced = options.method == FundamentalMethod::evaluation;
  const Exponent last = std::min(options.max_degree.value_or(limits::degree),
                                 space.group.degree_bound.value_or(limits::degree));
  if (!forced &&
      (options.method != FundamentalMethod::automatic || options.certify ||
       (space.m == 0 && last <= 2 && options.checkpoint.empty()) || space.joint.raising.empty()))
    return {};
  if (options.max_degree) check_limit("the degree", *options.max_degree, limits::degree);
  if (options.max_degree && space.m != 0) ++*options.max_degree;
  DegreeSearch search{options, run, [&] { return subject_text(space); }};
  if (options.certify) refuse_method(search, "a prime, so it cannot certify; lie can");
  if (!search.allows(FundamentalMethod::evaluation)) return {};
  const Run unstopped{.memory_limit = run.memory_limit};
  std::optional<ChainGroup> group;
  if (const auto action = rational_action(space.joint))
    group = chain_group(*action, space.n, space.group.real ? space.form : std::nullopt, unstopped);
  if (!group && !forced) return {};
  if (!group)
    refuse_method(search, "a group with roots that act, of rank at most " +
                              std::to_string(limits::lie_rank) +
                              ", whose finite part has at most " +
                              std::to_string(limits::averaged_order) + " matrices, all rational");
  Generators<F> found;
  std::optional<ChainMethod> method;
  try {
    std::optional<DegreeBound> bound = bound_for(space, *group, run);
    // A module has no partial result, and its search would not end.
    if (space.m != 0 && !bound && !options.max_degree) {
      if (!forced) return {};
      refuse_method(search, "a last degree for these equivariants");
    }
    if (bound && !bound->parameters.empty() && group->grades.size() == 1)
      found.parameter_degrees = total_degree(bound->parameters);
    method.emplace(std::move(*group), std::move(bound), space.m == 0 && space.group.degree_bound,
                   search);
  } catch (const Stopped&) {
    return {};
  }
  if (!method->run()) return {};

  static_cast<FundamentalInvariants<DynamicRing<F>>&>(found) = search.summary<DynamicRing<F>>();
  if (options.degrees_only) return found;
  found.forms = summand_texts(*method->supply, shown.names(), unstopped);
  found.degrees.clear();
  const auto links = std::make_shared<ExactLinks>(method->supply);
  for (const ChainSearch::Generator& g : method->take_generators()) {
    if (space.m != 0 && !links->supply->group.is_target(g.chain.links.back().summand)) continue;
    found.degrees.push_back(g.degree() - (space.m == 0 ? 0 : 1));
    found.multidegrees.push_back(g.degrees);
    found.invariants.push_back(chain_invariant(links, g, space.m == 0 ? shown : space.ring));
  }
  return found;
}

/// The same generators, written out.
template <AlgebraicField F>
GeneratedModule<F> written_out(const WeightSpace<F>& space, Generators<F> found, const Run& run) {
  const WorkPolynomials<F> shown = in_ring(space.ring, expand(found.invariants, run), run);
  found.invariants.clear();
  for (const auto& f : shown) found.polynomials.push_back(from_user(space, f, run).at(0));
  return {space, std::move(found), shown};
}

}  // namespace invar::detail

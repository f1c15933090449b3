#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/invariant/detail/spaces/fixed_target.hpp>
#include <invar/invariant/equivariants.hpp>
#include <invar/invariant/finite_relations.hpp>
#include <invar/invariant/hilbert_series.hpp>
#include <invar/invariant/hironaka.hpp>
#include <invar/invariant/plain.hpp>
#include <invar/invariant/reductive.hpp>

// The invariant ring of any group, as one object.
namespace invar {

namespace detail {

template <Field F>
struct SpacesOver {
  using type = std::variant<FiniteSpace<F>>;
};

template <AlgebraicField F>
struct SpacesOver<F> {
  using type = std::variant<FiniteSpace<F>, ReductiveSpace<F>>;
};

}  // namespace detail

/// Answers what the free functions of the same names do, for a group of either kind. It keeps the
/// generators that it has found, so later calls do not search again, and their y1, y2, ... stand
/// for the same polynomials. A higher cap, a forced method, `certify` or a checkpoint starts a new
/// search. Use one object in one thread at a time.
template <Field F>
class InvariantRing {
  using R = DynamicRing<F>;
  using Spaces = typename detail::SpacesOver<F>::type;

 public:
  /// @throws InputError if the ring and the action differ in their field or number of variables.
  InvariantRing(R ring, Action<F> action)
      : ring_{std::move(ring)}, action_{std::move(action)}, space_{space_of(ring_, action_)} {
    std::visit([this](auto& space) { space.shown = ring_; }, space_);
  }

  template <class G>
  requires FiniteGroup<G, F> || ReductiveAction<G, F> InvariantRing(const R& ring, const G& group,
                                                                    const Run& run = {})
      : InvariantRing{ring, Action<F>{ring.field(), group, run}} {}

  [[nodiscard]] const R& ring() const { return ring_; }
  [[nodiscard]] const Action<F>& action() const { return action_; }

  /// In every characteristic, as hilbert_series. A multigraded one follows the blocks of the
  /// action.
  [[nodiscard]] RationalSeries series(MolienOptions<F> options = {}, const Run& run = {}) {
    if (options.blocks.empty() && action_.blocks().size() > 1)
      options.blocks.assign(action_.blocks().begin(), action_.blocks().end());
    if (const auto fixed = restrict_target(options, run); fixed && fixed->is_zero())
      return {options.multigraded ? variable_blocks().size() : 1, {}, {}};
    return with_space(run, [&](auto& space) { return space.hilbert_series(options); });
  }

  [[nodiscard]] std::vector<std::vector<std::uint32_t>> variable_blocks() {
    std::vector<detail::Indices> finest =
        with_space({}, [](auto& space) { return space.blocks(); });
    if (action_.blocks().size() < 2) return finest;
    return detail::coarsened(std::move(finest), {action_.blocks().begin(), action_.blocks().end()});
  }

  [[nodiscard]] Polynomials<R> basis(Exponent degree, const Run& run = {}) {
    return with_space(run, [&](auto& space) { return space.echelon_basis(degree); });
  }

  /// It runs the plain methods too.
  FundamentalInvariants<R> fundamental(const FundamentalOptions& options = {},
                                       const Run& run = {}) {
    return with_space(run, [&]<class S>(S& space) {
      if constexpr (S::is_finite)
        if (is_plain(options.method)) {
          FundamentalInvariants<R> found = detail::plain_generators(space, options);
          if (!options.degrees_only) space.kept = found;
          return found;
        }
      return detail::fundamental_in(space, options);
    });
  }

  /// The first terms of series(), up to a total degree. For infinite groups and in the modular case
  /// they need no closed form, and so reach much larger cases.
  [[nodiscard]] RationalSeries first_terms(Exponent last, MolienOptions<F> options = {},
                                           const Run& run = {}) {
    detail::check_limit("the number of terms", last, limits::series_terms);
    if (options.blocks.empty() && action_.blocks().size() > 1)
      options.blocks.assign(action_.blocks().begin(), action_.blocks().end());
    const MolienOptions<F> given = options;
    const auto fixed = restrict_target(options, run);
    return with_space(run, [&](auto& space) -> RationalSeries {
      if (!fixed || !fixed->is_zero())
        if (auto terms = space.first_terms(last, options)) return std::move(*terms);
      const RationalSeries whole = series(given, run);
      return {whole.variable_count(), whole.expansion(last, run), {}};
    });
  }

  [[nodiscard]] HironakaDecomposition<R> hironaka(const HironakaOptions<R>& options = {},
                                                  const Run& run = {}) {
    return with_space(run,
                      [&](auto& space) { return detail::decomposition_in(ring_, space, options); });
  }

  [[nodiscard]] Relations<R> relations(const RelationOptions& options = {}, const Run& run = {}) {
    return with_space(run,
                      [&](auto& space) { return detail::relations_in(ring_, space, options); });
  }

  [[nodiscard]] std::optional<Exponent> first_missing_degree(const Polynomials<R>& generators,
                                                             const Run& run = {}) {
    return with_space(run,
                      [&](auto& space) { return detail::first_gap_in(ring_, space, generators); });
  }

  [[nodiscard]] Rewriting<R> rewrite(const Polynomial<R>& f, const RewriteOptions& options = {},
                                     const Run& run = {}) {
    detail::check_member(ring_, f);
    return with_space(run, [&](auto& space) { return detail::rewriting_in(space, f, options); });
  }

  /// The method finds the invariants and, for a reductive group, the equivariants too. If on()
  /// built the target, the group need not act faithfully on the variables.
  [[nodiscard]] Equivariants<R> equivariants(
      EquivariantOptions<R> options = {}, FundamentalMethod method = FundamentalMethod::automatic,
      const Run& run = {}) {
    if (is_plain(method)) {
      if (const auto stopped = fundamental({.method = method}, run).stopped)
        throw Stopped{*stopped};
      method = FundamentalMethod::automatic;
    }
    const auto fixed = restrict_target(options, run);
    if (fixed && fixed->is_zero()) return {.complete = true};
    Equivariants<R> found = with_space(
        run, [&](auto& space) { return detail::equivariants_in(ring_, space, options, method); });
    if (fixed) fixed->embed(ring_, found.equivariants);
    return found;
  }

  /// Of the options it takes the target.
  [[nodiscard]] std::vector<Polynomials<R>> equivariant_basis(Exponent degree,
                                                              EquivariantOptions<R> options = {},
                                                              const Run& run = {}) {
    const auto fixed = restrict_target(options, run);
    if (fixed && fixed->is_zero()) return {};
    std::vector<Polynomials<R>> basis = with_space(run, [&](auto& space) {
      return detail::vectors_in(ring_, space.equivariant_basis(degree, options), run);
    });
    if (fixed) fixed->embed(ring_, basis);
    return basis;
  }

  /// @throws InputError, which names f and what moves it, unless it is invariant.
  void require_invariant(const Polynomial<R>& f, const std::string& name = "the polynomial",
                         const Run& run = {}) {
    detail::check_member(ring_, f);
    with_space(run, [&](auto& space) {
      detail::refuse_mover(space.mover(change_ring(space.ring, f)), name);
    });
  }

  /// The same for a map into the target of the options.
  void require_equivariant(Polynomials<R> map, EquivariantOptions<R> options = {},
                           const Run& run = {}) {
    detail::check_member(ring_, detail::ring_of(map).zero());
    if (const auto fixed = restrict_target(options, run)) map = fixed->restricted(ring_, map);
    if (map.empty()) return;
    with_space(run, [&](auto& space) {
      detail::refuse_mover(space.map_mover(detail::in_ring(space.ring, map), options), "the map",
                           "equivariant");
    });
  }

 private:
  static Spaces space_of(const R& ring, const Action<F>& action) {
    detail::check_same_field(action.field(), ring.field(), "the group is");
    if constexpr (AlgebraicField<F>)
      if (action.finite_group() == nullptr)
        return detail::ReductiveSpace<F>{ring, action.as_reductive(), {}};
    return detail::FiniteSpace<F>{ring, *action.finite_group(), {}};
  }

  template <class Options>
  std::optional<detail::FixedTarget<F>> restrict_target(Options& options, const Run& run) const {
    auto fixed = options.target ? std::nullopt
                                : detail::FixedTarget<F>::of(action_, options.target_action, run);
    if (fixed) {
      options.target = fixed->images;
      options.target_action.reset();
    }
    return fixed;
  }

  template <class Job>
  auto with_space(const Run& run, const Job& job) {
    return std::visit(
        [&](auto& space) {
          space.run = run;
          return job(space);
        },
        space_);
  }

  R ring_;
  Action<F> action_;
  Spaces space_;
};

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/symmetric.hpp>
#include <invar/job/detail/chain_keys.hpp>
#include <invar/job/detail/setting.hpp>

// The jobs hironaka, relations, rewrite and equivariants.
namespace invar::detail::jobs {

INVAR_INLINE Report hironaka_job(const Call& call) {
  const PrimaryMethod method = parse_primary_method(call.text("method").value_or("kemper"));
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    Report& report = at.report;
    auto found = InvariantRing<F>{at.ring, at.action}.hironaka(
        {method, at.polynomials("primaries"), call.has("irreducible")}, call.run);
    const auto listed = [&](const SecondaryInvariants<DynamicRing<F>>& part) {
      Value value;
      value.set("degrees", part.degrees);
      if (!call.has("counts")) value.set("invariants", part.invariants);
      return value;
    };
    report.set("primary", Value{}
                              .set("degrees", found.primary.degrees)
                              .set("invariants", std::move(found.primary.invariants))
                              .set("optimal", found.primary.optimal));
    if (!found.secondary.degrees.empty()) {
      Value secondary = listed(found.secondary);
      for (std::vector<std::size_t>& product : found.factors)
        for (std::size_t& position : product) ++position;
      if (!found.factors.empty()) secondary.set("factors", found.factors);
      report.set("secondary", std::move(secondary));
    }
    report.set("irreducible", listed(found.irreducible))
        .set("cohen_macaulay", found.cohen_macaulay)
        .set("series", found.series);
    if (found.cohen_macaulay) {
      Integer rank = 0;
      for (const auto& term : found.series.numerator()) rank += term.second;
      report.set("secondary_count", rank);
    } else {
      declare_generators(report, found.primary.degrees.size());
      report.set("syzygies", std::move(found.syzygies));
    }
  });
}

/// Sets the key `invariants`. If a result went without them, they are the ring's chains.
template <Field F>
void report_generators(Setting<F>& at, InvariantRing<F>& ring, const std::vector<Exponent>& degrees,
                       Polynomials<DynamicRing<F>> list) {
  const Call& call = at.call;
  declare_generators(at.report, degrees.size());
  at.report.set("degrees", degrees);
  if (list.size() < degrees.size()) {
    const auto found = ring.fundamental({.max_degree = degrees.back()}, call.run);
    if (shows_chains(call, found.invariants))
      return report_chains(call, at.report, "invariants", found.invariants, found.forms);
    list = expand(found.invariants, call.run);
  }
  at.report.set("invariants", std::move(list));
}

INVAR_INLINE Report relations_job(const Call& call) {
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    Report& report = at.report;
    InvariantRing<F> invariants{at.ring, at.action};
    RelationOptions options{{},
                            call.number("max-degree"),
                            call.has("certify"),
                            call.number("generator-degree"),
                            call.number("relation-degree"),
                            false};
    const auto own = at.polynomials("generators");
    if (own) {
      const std::optional<Exponent> missing = invariants.first_missing_degree(*own, call.run);
      report.set("generates", !missing);
      if (missing)
        report.set("first_missing_degree", *missing);
      else
        options.series = invariants.series({}, call.run);
    }
    auto found =
        own ? relations(at.ring, *own, options, call.run) : invariants.relations(options, call.run);
    report_generators(at, invariants, found.degrees, std::move(found.invariants));
    report.set("relation_degrees", found.relation_degrees)
        .set("relations", std::move(found.relations))
        .set("complete", found.complete);
    if (found.prime) report.set("checked_modulo", *found.prime);
  });
}

/// Leaves out the maps whose degrees pass the caps of the blocks.
template <Field F>
void drop_unwanted(const Setting<F>& at, Equivariants<DynamicRing<F>>& found) {
  for (std::size_t i = found.equivariants.size(); !at.caps.empty() && i-- > 0;) {
    bool wanted = false;
    for (const auto& f : found.equivariants[i])
      for (const auto& term : f.terms()) wanted = wanted || at.is_wanted(term.monomial);
    if (wanted) continue;
    found.equivariants.erase(found.equivariants.begin() + static_cast<std::ptrdiff_t>(i));
    found.degrees.erase(found.degrees.begin() + static_cast<std::ptrdiff_t>(i));
    found.complete = false;
  }
}

template <Field F>
void emit_equivariants(Setting<F>& at, const CodeOptions& code,
                       const Equivariants<DynamicRing<F>>& found, bool as_chains) {
  const auto about = [&](std::size_t components) {
    return "p holds " + std::to_string(found.degrees.size()) + " equivariants in turn, each with " +
           std::to_string(components) + " components.";
  };
  if (as_chains)
    return emit_chains(at.call, at.report, code,
                       about(found.chains[0].recipe().steps(at.call.run).outputs.size()),
                       found.chains, found.forms);
  NumericSystem system{.variables = at.ring.names()};
  for (const auto& v : found.equivariants)
    for (const auto& f : v) system.polynomials.push_back(numeric(f));
  emit_code(at.call, at.report, code,
            about(found.equivariants.empty() ? 0 : found.equivariants[0].size()), system);
}

INVAR_INLINE Report equivariants_job(const Call& call) {
  const std::optional<CodeOptions> code = chosen_code(call, "equivariants");
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    Report& report = at.report;
    InvariantRing<F> invariants{at.ring, at.action};
    Equivariants<DynamicRing<F>> found;
    const std::optional<Exponent> degree = call.number("degree");
    if (degree) {
      found.equivariants = invariants.equivariant_basis(*degree, at.target(), call.run);
      found.degrees.resize(found.equivariants.size(), *degree);
    } else if (call.has("congruences")) {
      const AnyFiniteGroup<F>& group = at.finite_group("congruences");
      if (!call.has("character")) throw UsageError{"--congruences needs --character"};
      found = abelian_relative_invariants(at.ring, group, *at.character(), call.run);
    } else {
      EquivariantOptions<DynamicRing<F>> options = at.target();
      options.max_degree = at.max_degree();
      if (!at.caps.empty() &&
          (call.has("relations") || call.has("over-primaries") || call.has("primaries")))
        throw UsageError{
            "caps for blocks go with none of --relations, --over-primaries and --primaries"};
      options.over_primaries = call.has("over-primaries");
      options.primaries = at.polynomials("primaries");
      options.relations = call.has("relations");
      options.expand = !at.caps.empty();
      found =
          invariants.equivariants(options, chosen_method(call, parse_fundamental_method), call.run);
    }
    const bool as_chains = shows_chains(call, found.chains, code);
    for (std::size_t i = 0; !as_chains && !call.has("counts") && i < found.chains.size(); ++i)
      found.equivariants.push_back(decoded(at.ring, found.chains[i].expand(call.run)));
    drop_unwanted(at, found);
    if (code) emit_equivariants(at, *code, found, as_chains);
    report.set("degrees", found.degrees);
    if (as_chains)
      report_chains(call, report, "equivariants", found.chains, found.forms);
    else if (!call.has("counts"))
      report.set("equivariants", std::move(found.equivariants));
    if (!degree) report.set("complete", found.complete);
    if (found.complete && !found.proof.empty()) report.set("proof", found.proof);
    if (!found.invariants.empty()) {
      declare_generators(report, found.invariants.size());
      report.set("invariants", std::move(found.invariants));
    }
    if (call.has("relations")) report.set("relations", std::move(found.relations));
  });
}

template <Field F>
void rewrite_map(Setting<F>& at, InvariantRing<F>& invariants,
                 const Polynomials<DynamicRing<F>>& map) {
  const Call& call = at.call;
  if (call.text("in").value_or("generators") != "generators" || call.has("generators"))
    throw UsageError{"--in and --generators are for one invariant, and not for a map"};
  EquivariantOptions<DynamicRing<F>> options = at.target();
  options.primaries = at.polynomials("primaries");
  invariants.require_equivariant(map, options, call.run);
  Exponent degree = 0;
  for (const auto& f : map) degree = std::max(degree, static_cast<Exponent>(f.degree()));
  options.max_degree = degree;
  auto found = invariants.equivariants(options, FundamentalMethod::automatic, call.run);
  if (found.invariants.empty()) {
    const auto generators = invariants.fundamental({.max_degree = degree}, call.run);
    if (generators.stopped) throw Stopped{*generators.stopped};
    found.invariants = expand(generators.invariants, call.run);
  }
  declare_generators(at.report, found.invariants.size());
  at.report.set("invariants", found.invariants)
      .set("equivariants", found.equivariants)
      .set("result",
           rewrite(map, found.invariants, found.equivariants, {call.has("certify")}, call.run));
}

template <Field F>
void rewrite_symmetric(const Polynomial<DynamicRing<F>>& f, bool elementary, const Run& run,
                       Report& report) {
  const auto result = elementary ? in_elementary(f, run) : in_power_sums(f, run);
  Polynomials<DynamicRing<F>> invariants;
  for (Exponent d = 1; d <= std::min(f.degree(), f.ring().variable_count()); ++d)
    invariants.push_back(elementary ? elementary_symmetric(f.ring(), d, run)
                                    : power_sum(f.ring(), d));
  report.more_variables = result.ring().names();
  report.generator_letter = elementary ? 'e' : 'p';
  report.set("invariants", invariants).set("result", result);
}

template <Field F>
void rewrite_in_hironaka(Setting<F>& at, InvariantRing<F>& invariants,
                         const Polynomial<DynamicRing<F>>& f) {
  const Call& call = at.call;
  const auto found = invariants.hironaka({.primaries = at.polynomials("primaries")}, call.run);
  auto secondaries = found.secondary.invariants;
  std::erase_if(secondaries, [&](const auto& s) { return s.degree() > f.degree(); });
  auto result = rewrite(f, found, {call.has("certify")}, call.run);
  result.resize(secondaries.size(), result[0]);
  declare_generators(at.report, found.primary.invariants.size());
  at.report.set("invariants", found.primary.invariants)
      .set("secondaries", secondaries)
      .set("result", result);
}

INVAR_INLINE Report rewrite_job(const Call& call) {
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    InvariantRing<F> invariants{at.ring, at.action};
    const auto given = *at.polynomials("");
    if (given.empty()) throw InputError{"there is no polynomial to rewrite"};
    if (given.size() > 1 || call.has("target") || call.has("character"))
      return rewrite_map(at, invariants, given);
    const std::string basis =
        call.text("in").value_or(call.has("primaries") ? "hironaka" : "generators");
    if ((call.has("primaries") && basis != "hironaka") ||
        (call.has("generators") && basis != "generators"))
      throw UsageError{"--in " + basis + " takes no " +
                       (call.has("generators") ? "--generators" : "--primaries")};
    if (basis == "elementary" || basis == "power-sums")
      static_cast<void>(at.finite_group("in " + basis));
    const auto& f = given[0];
    invariants.require_invariant(f, "the polynomial", call.run);
    if (basis == "hironaka") return rewrite_in_hironaka(at, invariants, f);
    if (basis != "generators")
      return rewrite_symmetric(f, basis == "elementary", call.run, at.report);
    const RewriteOptions options{call.has("certify"), false};
    const auto own = at.polynomials("generators");
    for (std::size_t i = 0; own && i < own->size(); ++i)
      invariants.require_invariant(
          (*own)[i], "polynomial " + std::to_string(i + 1) + " of --generators", call.run);
    auto found =
        own ? rewrite(f, *own, options, call.run) : invariants.rewrite(f, options, call.run);
    report_generators(at, invariants, found.degrees, std::move(found.invariants));
    at.report.set("result", std::move(found.result));
  });
}

}  // namespace invar::detail::jobs

#include <invar/invariant/equivariants.hpp>
#include <invar/invariant/finite_relations.hpp>
#include <invar/invariant/hilbert_series.hpp>
#include <invar/invariant/hironaka.hpp>
#include <invar/invariant/symmetric.hpp>

#include "code.hpp"
#include "fundamental_once.hpp"
#include "ring_inputs.hpp"
#include "ring_reports.hpp"

namespace cli {
namespace {

template <invar::Field F>
using Group = invar::AnyFiniteGroup<F>;
template <invar::Field F>
using Ring = invar::DynamicRing<F>;

template <class Job>
Report on_group(const Request& request, const Job& job) {
  return with_finite_group(
      request,
      [&](const auto& ring, const auto& group, Report& report) {
        job(request, ring, group, report);
      },
      further_constants(request));
}

template <invar::Field F>
invar::HironakaOptions<Ring<F>> hironaka_options(const Request& request, const Ring<F>& ring,
                                                 const Group<F>& group) {
  if (request.has("method") && request.has("primaries"))
    throw UsageError{"give --method or --primaries, not both"};
  return {invar::parse_primary_method(request.text("method").value_or("kemper")),
          chosen_polynomials(request, "primaries", ring, group), request.has("irreducible")};
}

Report hironaka(const Request& given) {
  return on_group(given, [](const Request& request, const auto& ring, const auto& group,
                            Report& report) {
    add_to(report,
           hironaka_decomposition(ring, group, hironaka_options(request, ring, group), request.run),
           request.run, request.has("counts"));
  });
}

template <invar::Field F>
void finite_relations(const Request& request, const Ring<F>& ring, const Group<F>& group,
                      Report& report) {
  invar::RelationOptions options{{}, chosen_max_degree(request), request.has("certify")};
  const auto own = chosen_polynomials(request, "generators", ring, group);
  if (!own) return add_to(report, relations(ring, group, options, request.run));
  const std::optional<invar::Exponent> missing =
      first_missing_degree(ring, *own, group, request.run);
  report.set("generates", !missing);
  if (missing)
    report.set("first_missing_degree", *missing);
  else
    options.series = hilbert_series(ring.field(), group, {}, request.run);
  add_to(report, relations(ring, *own, options, request.run));
}

Report relations(const Request& request) {
  return on_group(request, [](auto&&... arguments) { finite_relations(arguments...); });
}

template <invar::Field F>
invar::EquivariantOptions<Ring<F>> equivariant_options(const Request& request, const Ring<F>& ring,
                                                       const Group<F>& group) {
  return {chosen_target(request, ring.field(), group), chosen_max_degree(request),
          request.has("over-primaries"), chosen_polynomials(request, "primaries", ring, group),
          request.has("relations")};
}

template <invar::Field F>
void finite_equivariants(const Request& request, const Ring<F>& ring, const Group<F>& group,
                         Report& report) {
  const invar::EquivariantOptions<Ring<F>> options = equivariant_options(request, ring, group);
  if (const auto degree = request.number("degree", invar::limits::degree)) {
    const auto basis = equivariant_basis(ring, group, static_cast<invar::Exponent>(*degree),
                                         options.target, request.run);
    report.set("degrees", std::vector<std::uint64_t>(basis.size(), *degree))
        .set("equivariants", basis);
    offer_code(request, report, basis);
  } else if (request.has("congruences")) {
    const auto character = chosen_character(request, ring.field(), group);
    if (!character) throw UsageError{"--congruences needs --character"};
    add_to(report, abelian_relative_invariants(ring, group, *character, request.run));
  } else {
    const auto found = equivariants(ring, group, options, request.run);
    add_to(report, found);
    if (options.relations) report.set("relations", found.relations);
    offer_code(request, report, found.equivariants);
  }
}

Report equivariants(const Request& request) {
  return on_group(request, [](auto&&... arguments) { finite_equivariants(arguments...); });
}

template <invar::Field F>
void rewrite_equivariant(const Request& request, const invar::Polynomials<Ring<F>>& map,
                         const Group<F>& group, Report& report) {
  const Ring<F>& ring = map[0].ring();
  invar::EquivariantOptions<Ring<F>> options = equivariant_options(request, ring, group);
  require_equivariant(map, group, options.target, request.run);
  invar::Exponent degree = 0;
  for (const auto& f : map) degree = std::max(degree, static_cast<invar::Exponent>(f.degree()));
  options.max_degree = degree;
  auto found = equivariants(ring, group, options, request.run);
  if (found.invariants.empty()) {
    const auto generators =
        fundamental_invariants(ring, group, {.max_degree = degree}, request.run);
    if (generators.stopped) throw invar::Stopped{*generators.stopped};
    found.invariants = expand(generators.invariants, request.run);
  }
  declare_generators(report, found.invariants.size());
  report.set("invariants", found.invariants)
      .set("equivariants", found.equivariants)
      .set("result", rewrite(map, found.invariants, found.equivariants, {request.has("certify")},
                             request.run));
}

template <invar::Field F>
void rewrite_symmetric(const invar::Polynomial<Ring<F>>& f, bool elementary, const invar::Run& run,
                       Report& report) {
  const auto result = elementary ? in_elementary(f, run) : in_power_sums(f, run);
  invar::Polynomials<Ring<F>> invariants;
  for (invar::Exponent d = 1; d <= std::min(f.degree(), f.ring().variable_count()); ++d)
    invariants.push_back(elementary ? elementary_symmetric(f.ring(), d, run)
                                    : power_sum(f.ring(), d));
  report.more_variables = result.ring().names();
  report.generator_letter = elementary ? 'e' : 'p';
  report.set("invariants", invariants).set("result", result);
}

template <invar::Field F>
void finite_rewrite(const Request& request, const Ring<F>& ring, const Group<F>& group,
                    Report& report) {
  const invar::Run& run = request.run;
  const invar::RewriteOptions options{request.has("certify")};
  const invar::Polynomials<Ring<F>> given =
      read_polynomials(request, ring, request.inputs[1], group);
  if (given.empty()) throw invar::InputError{"there is no polynomial to rewrite"};
  if (given.size() > 1 || request.has("target") || request.has("character"))
    return rewrite_equivariant(request, given, group, report);
  const invar::Polynomial<Ring<F>>& f = given[0];
  const std::string basis =
      request.text("in").value_or(request.has("primaries") ? "hironaka" : "generators");
  require_invariant(f, group, "the polynomial", run);
  if (basis == "elementary" || basis == "power-sums") {
    rewrite_symmetric(f, basis == "elementary", run, report);
  } else if (basis == "hironaka") {
    const auto found =
        hironaka_decomposition(ring, group, hironaka_options(request, ring, group), run);
    auto secondaries = found.secondary.invariants;
    std::erase_if(secondaries, [&](const auto& s) { return s.degree() > f.degree(); });
    auto result = rewrite(f, found, options, run);
    result.resize(secondaries.size(), result[0]);
    declare_generators(report, ring.variable_count());
    report.set("invariants", found.primary.invariants)
        .set("secondaries", expand(secondaries, run))
        .set("result", result);
  } else if (basis != "generators") {
    throw UsageError{"--in takes generators, hironaka, elementary or power-sums"};
  } else if (const auto own = chosen_polynomials(request, "generators", ring, group)) {
    for (std::size_t i = 0; i < own->size(); ++i)
      require_invariant((*own)[i], group, "polynomial " + std::to_string(i + 1), run);
    add_to(report, rewrite(f, *own, options, run));
  } else {
    add_to(report, rewrite(f, group, options, run));
  }
}

Report rewrite(const Request& request) {
  return on_group(request, [](auto&&... arguments) { finite_rewrite(arguments...); });
}

const Option primaries_option{"primaries", "POLYS",
                              "your own primary invariants; they are checked"};
const Option generators_option{"generators", "POLYS", "your own homogeneous invariants"};

const Registration ring_jobs{
    {"hironaka",
     "primary and secondary invariants",
     {"GROUP"},
     {{"method", "NAME", "for the primaries: kemper (default), dade, elementary or abelian"},
      primaries_option,
      {"irreducible", "", "list only the irreducible secondaries"},
      {"counts", "", "do not expand the secondaries"}},
     {"invar hironaka '(1,2,3,4),(1,3)'", "invar hironaka C4 --field 'GF(2)'",
      "invar hironaka '[[0,1],[-1,0]]' --primaries 'x1^2+x2^2, x1^4+x2^4'"},
     hironaka},
    {"relations",
     "fundamental invariants and their minimal relations",
     {"GROUP"},
     {generators_option},
     {"invar relations '[[0,1],[-1,0]]'",
      "invar relations 'diag(-1,-1)' --generators 'x1^2, x2^2, (x1+x2)^2'"},
     relations},
    {"rewrite",
     "an invariant or an equivariant, written in generators",
     {"GROUP", "POLYNOMIAL"},
     {{"in", "NAME", "generators (default), hironaka, elementary or power-sums"},
      generators_option,
      primaries_option,
      target_option(),
      character_option()},
     {"invar rewrite S3 'x1^4+x2^4+x3^4' --in elementary",
      "invar rewrite '[[0,1],[-1,0]]' 'x1^8+x2^8'", "invar rewrite S2 'x1^3, x2^3'"},
     rewrite},
    {"equivariants",
     "minimal generators of the equivariant maps, or of the relative invariants",
     {"GROUP"},
     with_code_options(
         {target_option(),
          character_option(),
          {"degree", "D", "a basis of this degree instead"},
          {"over-primaries", "", "generate over primary invariants: a free basis if non-modular"},
          primaries_option,
          {"relations", "", "add the relations of the module"},
          {"congruences", "",
           "with --character, for an abelian group: Bayer's basis of monomials"}}),
     {"invar equivariants D4", "invar equivariants S3 --character det",
      "invar equivariants '[[0,1],[-1,0]]' --relations"},
     equivariants}};

}  // namespace
}  // namespace cli

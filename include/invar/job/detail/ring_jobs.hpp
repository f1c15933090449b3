#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/algebra_basis.hpp>
#include <invar/job/detail/chain_keys.hpp>
#include <invar/job/detail/generator_keys.hpp>
#include <invar/job/detail/setting.hpp>
#include <invar/poly/plethystic.hpp>
#include <invar/series/algebra_series.hpp>

// The jobs fundamental, basis and molien.
namespace invar::detail::jobs {

/// Whether the expansion may be huge, which it then announces.
inline bool announce_size(const Call& call, double terms) {
  if (terms < 250'000) return false;
  std::array<char, 32> digits{};
  std::to_chars(digits.data(), &digits.back(), terms,
                terms < 1e15 ? std::chars_format::fixed : std::chars_format::scientific,
                terms < 1e15 ? 0 : 1);
  call.note("the expanded invariants have up to " + std::string{digits.data()} +
            " terms; --compact prints each in one short line, and --counts their degrees alone");
  return true;
}

/// Sets all keys but the invariants. The degrees in several blocks need the polynomials, so
/// --counts and a huge expansion leave them out, unless they have caps.
template <Field F>
FundamentalInvariants<DynamicRing<F>> search_generators(Setting<F>& at,
                                                        FundamentalOptions options) {
  const bool wanted = !at.caps.empty() || (at.action.blocks().size() > 1 && !options.degrees_only &&
                                           !at.call.has("compact"));
  options.max_degree = at.max_degree();
  options.degrees_only = options.degrees_only && !wanted;
  auto found = InvariantRing<F>{at.ring, at.action}.fundamental(options, at.call.run);
  if (!found.complete && !found.stopped && !options.max_degree)
    at.call.note(
        "no bound is known for the degrees, and the last ones brought no generator; "
        "--max-degree or --time-limit goes further");
  if (!wanted || (at.caps.empty() && (total_terms(found.invariants) >= 250'000 || found.stopped))) {
    report_search(found, at.report);
    return found;
  }
  const Run rest = found.stopped ? Run{} : at.call.run;
  GradedInvariants<F> parts = graded(at.ring, at.action.blocks(), std::move(found), at.caps, rest);
  report_search(parts, at.report);
  std::vector<std::string> names;
  for (const VariableBlock& block : at.action.blocks()) names.push_back(block.name);
  at.report.set("block_names", names).set("multidegrees", parts.multidegrees);
  return std::move(static_cast<FundamentalInvariants<DynamicRing<F>>&>(parts));
}

INVAR_INLINE Report fundamental_job(const Call& call) {
  const FundamentalOptions options = fundamental_options(call);
  const std::optional<CodeOptions> code = chosen_code(call, "invariants");
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    Report& report = at.report;
    auto found = search_generators(at, options);
    if (options.degrees_only) return;
    if (shows_chains(call, found.invariants, code)) {
      report_chains(call, report, "invariants", found.invariants, found.forms);
      if (code)
        emit_chains(call, report, *code,
                    "Fundamental invariants: " + degree_counts(found.degrees) + ".",
                    found.invariants, found.forms);
      return;
    }
    if (!found.forms.empty() && call.has("expand")) report.set("forms", found.forms);
    if (call.has("compact")) {
      std::vector<Value> texts;
      for (const auto& f : found.invariants)
        texts.emplace_back(f.compact(found.stopped ? Run{} : call.run), Value::Kind::formula);
      report.set("invariants", std::move(texts));
      return;
    }
    report.is_long = announce_size(call, total_terms(found.invariants));
    report.set("invariants", std::move(found.invariants));
    if (!code) return;
    NumericSystem system{.variables = at.ring.names()};
    const AnyFiniteGroup<F>* finite = at.action.finite_group();
    if (finite != nullptr && finite->index() == 0)
      system.symmetries = std::get<0>(*finite).generators();
    expand_into<F>(system, report, call.run);
    emit_code(call, report, *code,
              (finite != nullptr ? "The invariants: " : "Fundamental invariants: ") +
                  degree_counts(degrees_of(report)) + ".",
              system);
  });
}

inline Algebra chosen_algebra(const Call& call) {
  return call.text("algebra") == "tensor" ? Algebra::tensor : Algebra::exterior;
}

INVAR_INLINE Report basis_job(const Call& call) {
  const Exponent degree = *call.number("degree");
  if (call.has("character") && !call.has("algebra"))
    throw UsageError{"--character needs --algebra; for polynomials see 'equivariants --degree'"};
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    if (!call.has("algebra")) {
      auto basis = InvariantRing<F>{at.ring, at.action}.basis(degree, call.run);
      std::erase_if(basis, [&](const auto& f) { return !at.is_wanted(f.leading_monomial()); });
      at.report.set("degree", degree).set("invariants", std::move(basis));
      return;
    }
    const AnyFiniteGroup<F>& group = at.finite_group("algebra");
    std::vector<Value> basis;
    for (const auto& f : algebra_basis(at.ring.field(), group, chosen_algebra(call), degree,
                                       at.character(), call.run))
      basis.emplace_back(invar::to_string(at.ring, f), Value::Kind::formula);
    at.report.set("algebra", *call.text("algebra")).set("degree", degree).set("invariants", basis);
  });
}

template <Field F>
void report_algebra_series(Setting<F>& at, std::size_t terms) {
  const Run& run = at.call.run;
  const F& k = at.ring.field();
  const AnyFiniteGroup<F>& group = at.finite_group("algebra");
  const auto character = at.character();
  if (chosen_algebra(at.call) == Algebra::exterior) {
    const auto series = exterior_series(k, group, character, run);
    at.report.set("series", series).set("coefficients", series.coefficients(terms));
    return;
  }
  const auto series = tensor_series(k, group, character, run);
  at.report.set("series", series.to_string())
      .set("exponential", true)
      .set("coefficients", series.coefficients(terms, run));
  if (!character)
    at.report.set("finitely_generated", tensor_invariants_finitely_generated(k, group, run));
}

/// By total degree, of the terms within the caps of the blocks.
template <Field F>
std::vector<Integer> capped_coefficients(const Setting<F>& at, const RationalSeries& series,
                                         std::size_t terms) {
  if (at.caps.empty() || terms == 0 || !at.call.has("max-degree"))
    return series.coefficients(terms, at.call.run);
  std::vector<Integer> sums(terms);
  for (const auto& [degrees, count] : series.expansion(terms - 1, at.call.run)) {
    const Indices own(degrees.begin(), degrees.end());
    if (is_within(at.caps.size() == 1 ? Indices{static_cast<Exponent>(total_degree(own))} : own,
                  at.caps))
      sums[total_degree(own)] += count;
  }
  return sums;
}

/// Nothing if it is not wanted, or is out of reach.
template <Field F>
std::optional<RationalSeries> closed_series(const Call& call, InvariantRing<F>& invariants,
                                            const MolienOptions<F>& options) {
  if (call.has("counts")) return {};
  try {
    return invariants.series(options, call.run);
  } catch (const SeriesOutOfReach& error) {
    call.note(std::string{error.what()} + ", so these are its first terms alone");
    return {};
  }
}

INVAR_INLINE Report molien_job(const Call& call) {
  return with_setting(call, {}, [&]<class F>(Setting<F>& at) {
    const std::size_t terms =
        call.has("terms") ? *call.number("terms") : std::size_t{at.max_degree().value_or(9)} + 1;
    if (terms > limits::series_terms)
      throw UsageError{"--max-degree takes a whole number from 0 to " +
                       std::to_string(limits::series_terms - 1)};
    if (call.has("algebra")) return report_algebra_series(at, terms);
    InvariantRing<F> invariants{at.ring, at.action};
    const auto into = at.target();
    const MolienOptions<F> options{
        call.has("equivariant"), into.target, call.has("multigraded") || !at.caps.empty(),
        into.target_action,      {},          call.has("terms")};
    if (options.multigraded) {
      std::vector<std::vector<std::string>> blocks;
      for (const std::vector<std::uint32_t>& block : invariants.variable_blocks()) {
        blocks.emplace_back();
        for (const std::uint32_t i : block) blocks.back().push_back(at.ring.names()[i]);
      }
      at.report.set("blocks", blocks);
    }
    const auto last = static_cast<Exponent>(std::max<std::size_t>(terms, 1) - 1);
    const std::optional<RationalSeries> closed = closed_series(call, invariants, options);
    const RationalSeries series =
        closed ? *closed : invariants.first_terms(last, options, call.run);
    (closed ? at.report.set("series", series) : at.report.set("first_terms", series))
        .set("coefficients", capped_coefficients(at, series, terms));
    if (!call.has("plethystic")) return;
    at.report.set(
        "plethystic_logarithm",
        RationalSeries{series.variable_count(), plethystic_logarithm(series, last, call.run), {}});
  });
}

}  // namespace invar::detail::jobs

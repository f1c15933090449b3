#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/invariant.hpp>
#include <invar/job/detail/code.hpp>
#include <invar/program/builder.hpp>

// Generators that a job gives as chains, and not as polynomials.
namespace invar::detail::jobs {

template <Ring R>
double total_terms(const std::vector<Invariant<R>>& list) {
  double terms = 0;
  for (const Invariant<R>& f : list) terms += f.term_bound();
  return terms;
}

/// Whether the generators are chains that stay so. Scripts and straight code need polynomials.
template <Ring R>
bool shows_chains(const Call& call, const std::vector<Invariant<R>>& list,
                  const std::optional<CodeOptions>& code = {}) {
  if (call.has("expand") || list.empty() || list[0].recipe().kind != Recipe<R>::Kind::chain)
    return false;
  if (code) return code->style != CodeStyle::straight && total_terms(list) > 20'000;
  return call.has("compact") ||
         (total_terms(list) > 1e6 && call.peek("emit") == nullptr && !call.has("counts"));
}

template <Ring R>
void report_chains(const Call& call, Report& report, const std::string& key,
                   const std::vector<Invariant<R>>& list, const std::vector<std::string>& forms) {
  if (!call.has("compact") && call.peek("emit") == nullptr)
    call.note("the " + key + " are given as chains, since they are long; --expand writes them out");
  std::vector<Value> texts;
  for (const Invariant<R>& f : list) texts.emplace_back(f.compact(), f);
  report.set("forms", forms).set(key, std::move(texts));
}

/// The code follows the chains, which its comment lists.
template <Ring R>
void emit_chains(const Call& call, Report& report, const CodeOptions& options, std::string about,
                 const std::vector<Invariant<R>>& list, const std::vector<std::string>& forms) {
  const Run run = report.stopped ? Run{} : call.run;
  StraightLineBuilder builder{report.ring.variables.size()};
  for (const std::string& form : forms) about += "\n" + form;
  for (const Invariant<R>& f : list) {
    about += "\n  " + f.compact();
    builder.add(f.recipe().steps(run), run);
  }
  report.document = write_code(std::move(builder).finish(), report.ring.variables,
                               commented(report, options, about), run);
}

}  // namespace invar::detail::jobs

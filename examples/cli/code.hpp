#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/io/write_code.hpp>
#include <invar/program/numeric.hpp>

#include "job.hpp"
#include "report.hpp"

// --emit c, cpp, fortran and python.
namespace cli {

/// The job's own options, followed by --emit, --name and --style.
std::vector<Option> with_code_options(std::vector<Option> options,
                                      std::vector<std::string> more_formats = {});

/// What the request says about code, if it asks for any. The comment holds the command.
std::optional<invar::CodeOptions> chosen_code(const Request& request, const std::string& name);

/// As "2 of degree 1, 3 of degree 2": how many polynomials each degree has, for a comment.
std::string degree_counts(const std::vector<invar::Exponent>& degrees);

/// Makes the code the report's output. `about` goes into its comment.
void emit_code(const Request& request, Report& report, invar::CodeOptions options,
               const std::string& about, const invar::NumericSystem& system);

/// Serves --emit, if it asks for code. The symmetries must leave each invariant unchanged.
template <invar::Ring R>
void offer_code(const Request& request, Report& report, const invar::Polynomials<R>& invariants,
                const std::vector<invar::Permutation>& symmetries = {}) {
  const std::optional<invar::CodeOptions> options = chosen_code(request, "invariants");
  if (!options) return;
  invar::NumericSystem system{.variables = report.ring.variables, .symmetries = symmetries};
  std::vector<invar::Exponent> degrees;
  for (const invar::Polynomial<R>& f : invariants) {
    system.polynomials.push_back(numeric(f));
    degrees.push_back(static_cast<invar::Exponent>(f.degree()));
  }
  emit_code(request, report, *options, "The invariants: " + degree_counts(degrees) + ".", system);
}

/// The same for any polynomials, with their own default name and description.
template <invar::Ring R>
void offer_code(const Request& request, Report& report, const std::string& name,
                const std::string& about, const R& ring, const invar::Polynomials<R>& polynomials) {
  if (const std::optional<invar::CodeOptions> options = chosen_code(request, name))
    emit_code(request, report, *options, about, numeric(ring, polynomials));
}

/// The same for vectors, whose components follow each other.
template <invar::Ring R>
void offer_code(const Request& request, Report& report,
                const std::vector<invar::Polynomials<R>>& equivariants) {
  const std::optional<invar::CodeOptions> options = chosen_code(request, "equivariants");
  if (!options) return;
  invar::NumericSystem system{.variables = report.ring.variables};
  for (const invar::Polynomials<R>& v : equivariants)
    for (const invar::Polynomial<R>& f : v) system.polynomials.push_back(numeric(f));
  emit_code(request, report, *options,
            "p holds " + std::to_string(equivariants.size()) + " equivariants in turn, each with " +
                std::to_string(equivariants.empty() ? 0 : equivariants[0].size()) + " components.",
            system);
}

}  // namespace cli

#pragma once

#include <optional>
#include <string>
#include <vector>

#include <invar/invariant/numeric.hpp>
#include <invar/io/code.hpp>

#include "job.hpp"
#include "report.hpp"

// --emit c, cpp, fortran and python.
namespace cli {

/// The job's own options, followed by --name and --style.
std::vector<Option> with_code_options(std::vector<Option> options);

/// What the request says about code, if it asks for any. The comment holds the command.
std::optional<invar::CodeOptions> chosen_code(const Request& request, const std::string& name);

/// Makes code the report's output, if the request asks for it. `about` goes into its comment.
/// The symmetries must leave each polynomial unchanged.
template <invar::Ring R>
void offer_code(const Request& request, Report& report, const std::string& name,
                const std::string& about, const R& ring, const invar::Polynomials<R>& polynomials,
                const std::vector<invar::Permutation>& symmetries = {}) {
  std::optional<invar::CodeOptions> options = chosen_code(request, name);
  if (!options) return;
  options->comment += "\n" + about;
  invar::NumericSystem system = numeric(ring, polynomials);
  system.symmetries = symmetries;
  report.emitted = write_code(system, *options, report.stopped ? invar::Run{} : request.run);
}

/// As "2 of degree 1, 3 of degree 2": how many polynomials each degree has, for a comment.
std::string degree_counts(const std::vector<invar::Exponent>& degrees);

}  // namespace cli

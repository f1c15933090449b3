#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <vector>

#include <invar/invariant/fundamental_result.hpp>

#include "job.hpp"
#include "report.hpp"
#include "setting.hpp"

// The options and the keys of every job that finds fundamental invariants.
namespace cli {

inline invar::FundamentalOptions fundamental_options(const Request& request) {
  invar::FundamentalOptions options{.max_degree = chosen_max_degree(request),
                                    .certify = request.has("certify"),
                                    .degrees_only = request.has("counts"),
                                    .checkpoint = request.text("checkpoint").value_or("")};
  try {
    options.method = invar::parse_fundamental_method(request.text("method").value_or("automatic"));
  } catch (const invar::InputError& error) {
    throw UsageError{error.what()};
  }
  return options;
}

/// Expands the invariants. After a stop it allows a second more, and cuts the result at the last
/// degree that it could expand.
template <invar::Ring R>
invar::Polynomials<R> expand_finished(invar::FundamentalInvariants<R>& result,
                                      const invar::Run& run) {
  invar::Run grace{.memory_limit = run.memory_limit};
  grace.deadline = std::chrono::steady_clock::now() + std::chrono::seconds{1};
  invar::Polynomials<R> polynomials;
  try {
    for (const invar::Invariant<R>& f : result.invariants) {
      (result.stopped ? grace : run).check();
      polynomials.push_back(f.expand(result.stopped ? grace : run));
    }
  } catch (const invar::Stopped& stop) {
    if (!result.stopped) result.stopped = stop.reason();
    result.complete = false;
    result.finished_degree = result.degrees[polynomials.size()] - 1;
    for (; !result.degrees.empty() && result.degrees.back() > result.finished_degree;
         result.degrees.pop_back()) {
      result.invariants.pop_back();
      if (polynomials.size() == result.degrees.size()) polynomials.pop_back();
    }
  }
  return polynomials;
}

/// Returns the expanded invariants, which are none under --counts.
template <invar::Ring R>
invar::Polynomials<R> report_fundamental(invar::FundamentalInvariants<R> result,
                                         const Request& request, Report& report) {
  invar::Polynomials<R> polynomials = expand_finished(result, request.run);
  std::vector<std::size_t> counts(result.degrees.empty() ? 0 : result.degrees.back());
  for (const invar::Exponent degree : result.degrees) ++counts[degree - 1];
  report.set("method", to_string(result.method)).set("complete", result.complete);
  if (!result.complete) report.set("finished_degree", result.finished_degree);
  report.set("minimality", result.prime ? "modulo " + std::to_string(*result.prime) : "exact");
  report.set("total", result.degrees.size());
  if (counts.size() <= 1000) report.set("counts", counts);
  report.set("degrees", result.degrees);
  if (!request.has("counts")) report.set("invariants", polynomials);
  report.stopped = result.stopped;
  return polynomials;
}

}  // namespace cli

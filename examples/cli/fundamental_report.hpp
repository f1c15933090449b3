#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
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

/// Expands the invariants one after another. After a stop it allows a second more.
template <invar::Ring R>
class Expansion {
 public:
  Expansion(invar::FundamentalInvariants<R> found, invar::Run run)
      : result{std::move(found)}, run_{std::move(run)} {
    if (!result.stopped) return;
    run_ = {.deadline = std::chrono::steady_clock::now() + std::chrono::seconds{1},
            .memory_limit = run_.memory_limit};
  }

  /// Nothing after the last, or on a stop, which cuts the result after those that were given.
  std::optional<invar::Polynomial<R>> next() {
    if (given_ == result.invariants.size()) return {};
    try {
      run_.check();
      invar::Polynomial<R> f = result.invariants[given_].expand(run_);
      ++given_;
      return f;
    } catch (const invar::Stopped& stop) {
      if (!result.stopped) result.stopped = stop.reason();
      result.complete = false;
      result.finished_degree = result.degrees[given_] - 1;
      result.degrees.resize(given_);
      result.invariants.clear();
      given_ = 0;
      return {};
    }
  }

  invar::FundamentalInvariants<R> result;

 private:
  invar::Run run_;
  std::size_t given_ = 0;
};

/// All keys but the method and the invariants.
template <invar::Ring R>
void report_degrees(const invar::FundamentalInvariants<R>& result, Report& report) {
  std::vector<std::size_t> counts(result.degrees.empty() ? 0 : result.degrees.back());
  for (const invar::Exponent degree : result.degrees) ++counts[degree - 1];
  report.set("complete", result.complete);
  if (!result.complete) report.set("finished_degree", result.finished_degree);
  report.set("minimality", result.prime ? "modulo " + std::to_string(*result.prime) : "exact");
  report.set("total", result.degrees.size());
  if (counts.size() <= 1000) report.set("counts", counts);
  report.set("degrees", result.degrees);
  report.stopped = result.stopped;
}

/// Expands the invariants. A stop cuts the result at the last degree that is whole.
template <invar::Ring R>
invar::Polynomials<R> expand_finished(invar::FundamentalInvariants<R>& result,
                                      const invar::Run& run) {
  Expansion<R> expansion{std::move(result), run};
  invar::Polynomials<R> polynomials;
  while (std::optional<invar::Polynomial<R>> f = expansion.next())
    polynomials.push_back(std::move(*f));
  result = std::move(expansion.result);
  for (; result.stopped && !polynomials.empty() && result.degrees.back() > result.finished_degree;
       result.degrees.pop_back())
    polynomials.pop_back();
  return polynomials;
}

/// Returns the expanded invariants, which are none under --counts.
template <invar::Ring R>
invar::Polynomials<R> report_fundamental(invar::FundamentalInvariants<R> result,
                                         const Request& request, Report& report) {
  invar::Polynomials<R> polynomials = expand_finished(result, request.run);
  report.set("method", to_string(result.method));
  report_degrees(result, report);
  if (!request.has("counts")) report.set("invariants", polynomials);
  return polynomials;
}

/// The invariants are printed as they are expanded, and the degrees after them.
template <invar::Ring R>
void stream_fundamental(invar::FundamentalInvariants<R> found, const Request& request,
                        Report& report) {
  report.set("method", to_string(found.method)).set("invariants", std::vector<Value>{});
  const auto expansion = std::make_shared<Expansion<R>>(std::move(found), request.run);
  report.next = [expansion](Report& own) -> std::optional<Value> {
    if (const std::optional<invar::Polynomial<R>> f = expansion->next()) return Value{*f};
    report_degrees(expansion->result, own);
    return {};
  };
}

template <invar::Ring R>
void report_compact(const invar::FundamentalInvariants<R>& result, const Request& request,
                    Report& report) {
  std::vector<Value> texts;
  for (const invar::Invariant<R>& f : result.invariants)
    texts.emplace_back(f.compact(result.stopped ? invar::Run{} : request.run),
                       Value::Kind::formula);
  report.set("method", to_string(result.method));
  report_degrees(result, report);
  report.set("invariants", texts);
}

}  // namespace cli

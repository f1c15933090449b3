#pragma once

#include <string>
#include <vector>

#include <invar/invariant/algebra_basis.hpp>
#include <invar/series/algebra_series.hpp>

#include "ring_inputs.hpp"

// --algebra: the tensor and exterior algebras in place of the polynomial ring.
namespace cli {

inline Option algebra_option() {
  return {"algebra", "NAME", "tensor or exterior: the variables do not commute, or anticommute"};
}

inline invar::Algebra chosen_algebra(const Request& request) {
  for (const std::string option : {"equivariant", "target", "multigraded", "plethystic", "emit"})
    if (request.has(option)) throw UsageError{"--algebra and --" + option + " exclude each other"};
  const std::string name = request.options.at("algebra");
  if (name != "tensor" && name != "exterior")
    throw UsageError{"--algebra takes tensor or exterior, not '" + name + "'"};
  return name == "tensor" ? invar::Algebra::tensor : invar::Algebra::exterior;
}

/// Templates, so that only the job that calls one compiles it.
template <std::same_as<Request> Given>
Report algebra_series_report(const Given& request, std::size_t terms) {
  const invar::Algebra algebra = chosen_algebra(request);
  const auto job = [&](const auto& ring, const auto& group, Report& report) {
    const auto character = chosen_character(request, ring.field(), group);
    if (algebra == invar::Algebra::exterior) {
      const auto series = exterior_series(ring.field(), group, character, request.run);
      report.set("series", series).set("coefficients", series.coefficients(terms));
      return;
    }
    const auto series = tensor_series(ring.field(), group, character, request.run);
    report.set("series", series.to_string())
        .set("exponential", true)
        .set("coefficients", series.coefficients(terms, request.run));
    if (!character)
      report.set("finitely_generated",
                 tensor_invariants_finitely_generated(ring.field(), group, request.run));
  };
  return with_finite_group(request, job, further_constants(request));
}

template <std::same_as<Request> Given>
Report algebra_basis_report(const Given& request, invar::Exponent degree) {
  const invar::Algebra algebra = chosen_algebra(request);
  const auto job = [&](const auto& ring, const auto& group, Report& report) {
    std::vector<Value> basis;
    for (const auto& f : algebra_basis(ring.field(), group, algebra, degree,
                                       chosen_character(request, ring.field(), group), request.run))
      basis.emplace_back(invar::to_string(ring, f), Value::Kind::formula);
    report.set("algebra", request.options.at("algebra"))
        .set("degree", degree)
        .set("invariants", basis);
  };
  return with_finite_group(request, job, further_constants(request));
}

}  // namespace cli

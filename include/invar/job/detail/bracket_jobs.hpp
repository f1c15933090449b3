#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/bracket/incidence.hpp>
#include <invar/bracket/normal_form.hpp>
#include <invar/io/read_brackets.hpp>
#include <invar/io/read_coordinates.hpp>
#include <invar/io/write_script.hpp>
#include <invar/job/detail/ring_options.hpp>
#include <invar/series/stanley.hpp>

// The jobs straighten, incidence, plucker and root-sum.
namespace invar::detail::jobs {

using RationalBrackets = BracketPolynomial<>;
using RationalRing = DynamicRing<Rationals>;

inline BracketText bracket_text(const Call& call) {
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < call.inputs().size(); ++i) texts.push_back(call.input_text(i));
  return BracketText{texts};
}

inline void check_rational(const Call& call) {
  if (call.text("field").value_or("Q") != "Q")
    throw UsageError{"brackets are over Q; identities with whole coefficients hold in every field"};
}

inline std::optional<std::size_t> chosen_rank(const Call& call) {
  const auto rank = call.number("rank");
  if (rank == 0) throw UsageError{"--rank is at least 1"};
  return rank;
}

inline BracketRing<> chosen_ring(const Call& call, const BracketText& text) {
  check_rational(call);
  BracketRing<> found = text.ring(chosen_rank(call));
  if (!call.has("vars")) return found;
  return BracketRing<>{*chosen_variables(call), found.rank()};
}

inline Report bracket_report(const BracketRing<>& ring) {
  Report report{ScriptRing{.variables = ring.names()}};
  report.set("rank", ring.rank());
  return report;
}

inline Report polynomial_report(const Call& call, const RationalBrackets& f) {
  if (call.has("expand") || call.has("emit")) {
    const bool minors = call.has("expand");
    const RationalRing ring{
        minors ? coordinate_names(f.ring()) : plucker_names(f.ring()), {}, chosen_order(call)};
    const auto result = minors ? expand(ring, f, call.run) : to_plucker(ring, f);
    Report report{script_ring(ring)};
    report.set("rank", f.ring().rank()).set("result", result);
    report.set_text(result.to_string() + "\n");
    return report;
  }
  Report report = bracket_report(f.ring());
  report.set("result", f.to_string());
  report.set_text(f.to_string() + "\n");
  return report;
}

INVAR_INLINE Report straighten_job(const Call& call) {
  if (call.has("coordinates")) {
    check_rational(call);
    const auto given = parse_coordinates(call.input_text(0), chosen_rank(call));
    return polynomial_report(call, to_brackets(given.points, given.polynomial, call.run));
  }
  const std::string method = call.text("method").value_or("syzygies");
  if (method != "syzygies" && method != "ideal" && method != "none")
    throw UsageError{"--method takes syzygies, ideal or none, not '" + method + "'"};
  const BracketText text = bracket_text(call);
  const BracketRing<> ring = chosen_ring(call, text);
  const Extensor<> given = text.in(ring, call.run)[0];
  RationalBrackets f = to_brackets(given);
  if (method == "ideal") f = plucker_normal_form(f, call.run);
  if (method == "syzygies" && !call.has("expand")) f = straighten(f, call.run);
  if (f.ring() == ring || call.has("expand") || call.has("emit")) return polynomial_report(call, f);
  const std::string result =
      f.is_zero() ? "0" : (method == "none" ? given : straighten(given, call.run)).to_string();
  Report report = bracket_report(ring);
  report.set("step", given.step()).set("result", result).set("condition", f.to_string());
  report.set_text(result + "\n");
  return report;
}

INVAR_INLINE Report incidence_job(const Call& call) {
  const BracketText text = bracket_text(call);
  const BracketRing<> ring = chosen_ring(call, text);
  std::vector<RationalBrackets> sides;
  for (const Extensor<>& side : text.in(ring, call.run)) {
    if (side.step() % ring.rank() != 0)
      throw InputError{"an expression of step " + std::to_string(side.step()) +
                       " stands for several conditions; join it with further points, up "
                       "to step " +
                       std::to_string(ring.rank())};
    sides.push_back(straighten(to_brackets(side), call.run));
  }
  const IncidenceComparison found = compare_incidences(sides[0], sides[1], call.run);
  std::vector<std::string> needed;
  for (const Bracket& b : found.nondegenerate) needed.push_back(ring.bracket(b).to_string());
  Report report = bracket_report(ring);
  report.set("first", sides[0].to_string())
      .set("second", sides[1].to_string())
      .set("equivalent", found.equivalent())
      .set("first_implies_second", found.implies)
      .set("second_implies_first", found.implied)
      .set("nondegenerate", needed);
  const auto side = [](const RationalBrackets& factor, const std::string& name) {
    const std::string shown = factor.to_string();
    return shown == "1" ? name : shown == "-1" ? "-" + name : shown + "*" + name;
  };
  if (found.scale)
    report.set("identity", side(ring.product(found.left), "first") + " = " +
                               side(*found.scale * ring.product(found.right), "second"));
  return report;
}

/// The whole numbers of the input, between commas or spaces; none if it holds anything else.
inline std::vector<std::int64_t> whole_numbers(const Call& call) {
  std::string list = call.input_text(0);
  std::replace(list.begin(), list.end(), ' ', ',');
  std::vector<std::int64_t> numbers;
  for (const auto& f : parse_polynomials(RationalRing(0), list)) {
    const Rational number = f.coefficient({});
    if (denominator(number) != 1 || abs(number) > INT64_MAX) return {};
    numbers.push_back(number.convert_to<std::int64_t>());
  }
  return numbers;
}

INVAR_INLINE Report root_sum_job(const Call& call) {
  const std::vector<std::int64_t> given = whole_numbers(call);
  if (given.size() < 2 || given.size() > 3 || given[0] < 1 || given[1] < 0)
    throw InputError{"expected the order G >= 1, the power N >= 0 and perhaps C, as 7,2,1"};
  const Rational sum =
      stanley_sum(static_cast<std::uint64_t>(given[0]), static_cast<std::uint64_t>(given[1]),
                  given.size() == 3 ? given[2] : 0, call.run);
  Report report{ScriptRing{}};
  report.set("result", sum.str());
  report.set_text(sum.str() + "\n");
  return report;
}

INVAR_INLINE Report plucker_job(const Call& call) {
  check_rational(call);
  const std::vector<std::int64_t> sizes = whole_numbers(call);
  if (sizes.size() != 2 || sizes[1] < 1 || sizes[1] > sizes[0])
    throw InputError{"expected the number of points N and a rank D from 1 to N, as 6,3"};
  const BracketRing<> brackets{static_cast<std::size_t>(sizes[0]),
                               static_cast<std::size_t>(sizes[1])};
  const RationalRing ring{plucker_names(brackets)};
  Polynomials<RationalRing> basis;
  if (call.has("syzygies"))
    for (const RationalBrackets& f : straightening_syzygies(brackets, call.run)) {
      call.run.check();
      basis.push_back(to_plucker(ring, f));
    }
  else
    basis = plucker_ideal(ring, brackets, call.run);
  Report report{script_ring(ring)};
  report.set("basis", std::move(basis));
  return report;
}

}  // namespace invar::detail::jobs

#include <invar/bracket/incidence.hpp>
#include <invar/bracket/normal_form.hpp>
#include <invar/io/read_brackets.hpp>
#include <invar/io/read_coordinates.hpp>
#include <invar/series/stanley.hpp>

#include "job.hpp"
#include "report.hpp"
#include "setting.hpp"

namespace cli {
namespace {

using Brackets = invar::BracketPolynomial<>;
using RationalRing = invar::DynamicRing<invar::Rationals>;

void check_rational(const Request& request) {
  if (request.text("field").value_or("Q") != "Q")
    throw UsageError{"brackets are over Q; identities with whole coefficients hold in every field"};
}

std::optional<std::size_t> chosen_rank(const Request& request) {
  const auto rank = request.number("rank", invar::limits::points);
  if (rank == 0) throw UsageError{"--rank is at least 1"};
  return rank;
}

invar::BracketRing<> chosen_ring(const Request& request, const invar::BracketText& text) {
  check_rational(request);
  invar::BracketRing<> found = text.ring(chosen_rank(request));
  if (!request.has("vars")) return found;
  return invar::BracketRing<>{*chosen_variables(request), found.rank()};
}

Report bracket_report(const invar::BracketRing<>& ring) {
  Report report{invar::ScriptRing{.variables = ring.names()}};
  report.set("rank", ring.rank());
  return report;
}

Report polynomial_report(const Request& request, const Brackets& f) {
  if (request.has("expand") || request.has("emit")) {
    const bool minors = request.has("expand");
    const RationalRing ring{
        minors ? coordinate_names(f.ring()) : plucker_names(f.ring()), {}, chosen_order(request)};
    const auto result = minors ? expand(ring, f, request.run) : to_plucker(ring, f);
    Report report{script_ring(ring)};
    report.set("rank", f.ring().rank()).set("result", result);
    report.text = result.to_string() + "\n";
    return report;
  }
  Report report = bracket_report(f.ring());
  report.set("result", f.to_string());
  report.text = f.to_string() + "\n";
  return report;
}

Report straighten_job(const Request& request) {
  if (request.has("coordinates")) {
    check_rational(request);
    const auto given = invar::parse_coordinates(request.inputs.at(0), chosen_rank(request));
    return polynomial_report(request, to_brackets(given.points, given.polynomial, request.run));
  }
  const std::string method = request.text("method").value_or("syzygies");
  if (method != "syzygies" && method != "ideal" && method != "none")
    throw UsageError{"--method takes syzygies, ideal or none, not '" + method + "'"};
  const invar::BracketText text{request.inputs};
  const invar::BracketRing<> ring = chosen_ring(request, text);
  const invar::Extensor<> given = text.in(ring, request.run)[0];
  Brackets f = to_brackets(given);
  if (method == "ideal") f = plucker_normal_form(f, request.run);
  if (method == "syzygies" && !request.has("expand")) f = straighten(f, request.run);
  if (f.ring() == ring || request.has("expand") || request.has("emit"))
    return polynomial_report(request, f);
  const std::string result =
      f.is_zero() ? "0" : (method == "none" ? given : straighten(given, request.run)).to_string();
  Report report = bracket_report(ring);
  report.set("step", given.step()).set("result", result).set("condition", f.to_string());
  report.text = result + "\n";
  return report;
}

Report incidence(const Request& request) {
  const invar::BracketText text{request.inputs};
  const invar::BracketRing<> ring = chosen_ring(request, text);
  std::vector<Brackets> sides;
  for (const invar::Extensor<>& side : text.in(ring, request.run)) {
    if (side.step() % ring.rank() != 0)
      throw invar::InputError{"an expression of step " + std::to_string(side.step()) +
                              " stands for several conditions; join it with further points, up "
                              "to step " +
                              std::to_string(ring.rank())};
    sides.push_back(straighten(to_brackets(side), request.run));
  }
  const invar::IncidenceComparison found = compare_incidences(sides[0], sides[1], request.run);
  std::vector<std::string> needed;
  for (const invar::Bracket& b : found.nondegenerate) needed.push_back(ring.bracket(b).to_string());
  Report report = bracket_report(ring);
  report.set("first", sides[0].to_string())
      .set("second", sides[1].to_string())
      .set("equivalent", found.equivalent())
      .set("first_implies_second", found.implies)
      .set("second_implies_first", found.implied)
      .set("nondegenerate", needed);
  const auto side = [](const Brackets& factor, const std::string& name) {
    const std::string shown = factor.to_string();
    return shown == "1" ? name : shown == "-1" ? "-" + name : shown + "*" + name;
  };
  if (found.scale)
    report.set("identity", side(ring.product(found.left), "first") + " = " +
                               side(*found.scale * ring.product(found.right), "second"));
  return report;
}

/// The whole numbers of the input, between commas or spaces; none if it holds anything else.
std::vector<std::int64_t> whole_numbers(const Request& request) {
  std::string list = request.inputs.at(0);
  std::replace(list.begin(), list.end(), ' ', ',');
  std::vector<std::int64_t> numbers;
  for (const auto& f : invar::parse_polynomials(RationalRing(0), list)) {
    const invar::Rational number = f.coefficient({});
    if (denominator(number) != 1 || abs(number) > INT64_MAX) return {};
    numbers.push_back(number.convert_to<std::int64_t>());
  }
  return numbers;
}

Report root_sum(const Request& request) {
  const std::vector<std::int64_t> given = whole_numbers(request);
  if (given.size() < 2 || given.size() > 3 || given[0] < 1 || given[1] < 0)
    throw invar::InputError{"expected the order G >= 1, the power N >= 0 and perhaps C, as 7,2,1"};
  const invar::Rational sum =
      invar::stanley_sum(static_cast<std::uint64_t>(given[0]), static_cast<std::uint64_t>(given[1]),
                         given.size() == 3 ? given[2] : 0, request.run);
  Report report{invar::ScriptRing{}};
  report.set("result", sum.str());
  report.text = sum.str() + "\n";
  return report;
}

Report plucker(const Request& request) {
  check_rational(request);
  const std::vector<std::int64_t> sizes = whole_numbers(request);
  if (sizes.size() != 2 || sizes[1] < 1 || sizes[1] > sizes[0])
    throw invar::InputError{"expected the number of points N and a rank D from 1 to N, as 6,3"};
  const invar::BracketRing<> brackets{static_cast<std::size_t>(sizes[0]),
                                      static_cast<std::size_t>(sizes[1])};
  const RationalRing ring{plucker_names(brackets)};
  std::vector<Value> basis;
  const auto add = [&](const invar::Polynomial<RationalRing>& f) {
    request.run.check();
    basis.emplace_back(f);
  };
  if (request.has("syzygies"))
    for (const Brackets& f : straightening_syzygies(brackets, request.run))
      add(to_plucker(ring, f));
  else
    for (const auto& f : plucker_ideal(ring, brackets, request.run)) add(f);
  Report report{script_ring(ring)};
  report.set("basis", basis);
  return report;
}

const Option rank_option{"rank", "D", "the length of a bracket; default: that of the first, or 3"};
const Option points_option{"vars", "NAMES", "the points in their order; default: natural order"};

const Registration bracket_jobs{
    {"straighten",
     "brackets, joins and meets as a combination of standard tableaux",
     {"EXPRESSION"},
     {rank_option,
      points_option,
      {"expand", "", "write the result in the coordinates of the points"},
      {"coordinates", "", "the input is an invariant polynomial in coordinates, as x1*y2 - x2*y1"},
      {"method", "NAME", "syzygies (default), ideal (by division), or none (only multiply out)"}},
     {"invar straighten '[1 4][2 3]'", "invar straighten 'meet(meet(12,34),56)'",
      "invar straighten 'a1*b2 - a2*b1' --coordinates"},
     straighten_job},
    {"incidence",
     "whether two conditions in brackets, joins and meets are equivalent",
     {"EXPRESSION", "EXPRESSION"},
     {rank_option, points_option},
     {"invar incidence 'join(meet(12,45), meet(23,56), meet(13,46))' 'meet(14,25,36)'"},
     incidence},
    {"plucker",
     "for N,D: the relations among the brackets of rank D on N points",
     {"SIZES"},
     {{"syzygies", "", "the straightening syzygies, and not the reduced basis"}},
     {"invar plucker 5,2"},
     plucker},
    {"root-sum",
     "for G,N,C: the sum of z^C/|1 - z|^(2N) over the G-th roots of unity z but 1",
     {"NUMBERS"},
     {},
     {"invar root-sum 7,3", "invar root-sum 4,1,1"},
     root_sum}};

}  // namespace
}  // namespace cli

#pragma once

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <invar/invariant/fundamental.hpp>
#include <invar/io/read_group.hpp>
#include <invar/io/read_molecule.hpp>
#include <invar/io/write_fitting_files.hpp>
#include <invar/job/detail/code.hpp>
#include <invar/job/detail/generator_keys.hpp>
#include <invar/job/detail/ring_options.hpp>

// The job molecule.
namespace invar::detail::jobs {

using MoleculeRing = DynamicRing<Rationals>;

/// The value of an option that takes one of a few words; the first is the default.
inline std::string chosen_word(const Call& call, const std::string& option,
                               const std::vector<std::string>& words) {
  std::string word = call.text(option).value_or(words[0]);
  if (std::find(words.begin(), words.end(), word) != words.end()) return word;
  throw UsageError{"--" + option + " takes one of " + join(words, ", ") + "; not '" + word + "'"};
}

inline bool emits(const Call& call, const std::vector<std::string>& formats) {
  return std::count(formats.begin(), formats.end(), call.text("emit").value_or("")) != 0;
}

inline bool emits_numbers(const Call& call) {
  return emits(call, {"c", "cpp", "fortran", "python", "pipfi", "pes-learn", "mono", "poly"});
}

inline void check_molecule_options(const Call& call) {
  chosen_word(call, "field", {"Q"});
  if (call.has("vars")) throw UsageError{"the variables of a molecule are x1, x2, ..."};
  if (call.has("basis") && !call.has("max-degree")) throw UsageError{"--basis needs --max-degree"};
  if (call.has("fragments") && !call.has("basis"))
    throw UsageError{"--fragments purifies the linear basis, so it needs --basis"};
  if (call.has("counts") && emits_numbers(call))
    throw UsageError{"--counts leaves out the polynomials that this format is made of"};
  if (emits(call, {"mono", "poly"}) && !call.has("basis"))
    throw UsageError{"MSA's files hold the linear basis: add --basis --max-degree D"};
  if (emits(call, {"pes-learn"}) && call.has("basis"))
    throw UsageError{"PES-Learn's files hold fundamental invariants: leave out --basis"};
}

inline Molecule chosen_molecule(const Call& call) {
  Molecule molecule = parse_molecule(call.input_text(0));
  if (call.has("subgroup"))
    molecule = read_option(call, "subgroup", [&](const std::string& text) {
      const auto group = parse_group(Rationals{}, text, call.run);
      if (group.index() != 0) throw InputError{"expected permutations of the atoms"};
      return Molecule{molecule.atoms(), std::get<0>(group).generators(), call.run};
    });
  return emits(call, {"pes-learn"}) ? molecule.sorted_by_count() : molecule;
}

inline BondOrder chosen_bond_order(const Call& call) {
  std::vector<std::string> orders{"row", "column"};
  if (emits(call, {"pes-learn"})) orders = {"column"};
  if (emits(call, {"pipfi", "mono", "poly"})) orders = {"row"};
  return chosen_word(call, "bond-order", orders) == "row" ? BondOrder::row : BondOrder::column;
}

inline DistanceVariables chosen_distances(const Call& call, const Molecule& molecule) {
  DistanceVariables distances{molecule.atoms().size(), molecule.bonds(chosen_bond_order(call))};
  const std::string transform = chosen_word(call, "transform", {"r", "1/r", "inverse", "morse"});
  if (transform != "r")
    distances.transform =
        transform == "morse" ? DistanceTransform::morse : DistanceTransform::inverse;
  if (const auto range = call.text("range")) {
    if (transform != "morse") throw UsageError{"--range needs --transform morse"};
    std::istringstream in{*range};  // libc++ has no from_chars for a double
    in.imbue(std::locale::classic());
    if (!(in >> distances.range) || !in.eof() || !std::isnormal(distances.range) ||
        distances.range < 0)
      throw UsageError{"--range takes a positive number, not '" + *range + "'"};
  }
  return distances;
}

/// Returns what the basis is called.
inline std::string report_linear_basis(const Call& call, const MoleculeRing& ring,
                                       const PermutationGroup& group,
                                       const DistanceVariables& distances, Report& report) {
  const Exponent cap = *call.number("max-degree");
  std::optional<Fragments> fragments;
  if (call.has("fragments"))
    fragments = read_option(call, "fragments", [&](const std::string& text) {
      return parse_fragments(distances.atoms, text);
    });
  Polynomials<MoleculeRing> basis = linear_basis(ring, group, cap, call.run);
  if (fragments) basis = purified(std::move(basis), distances.bonds, *fragments, call.run);
  std::vector<Exponent> degrees;
  for (const auto& f : basis) degrees.push_back(static_cast<Exponent>(f.degree()));
  report.set("max_degree", cap)
      .set("complete", true)
      .set("total", basis.size())
      .set("degrees", degrees);
  if (!call.has("counts")) report.set("invariants", std::move(basis));
  return std::string{fragments ? "purified" : "full"} + " linear basis up to degree " +
         std::to_string(cap);
}

inline void report_generators(const Call& call, const MoleculeRing& ring,
                              const PermutationGroup& group, Report& report) {
  auto found = fundamental_invariants(ring, group, fundamental_options(call), call.run);
  report_search(found, report);
  if (!call.has("counts")) report.set("invariants", std::move(found.invariants));
}

inline std::string atom_list(const Molecule& molecule) {
  std::string text;
  for (std::size_t i = 0; i < molecule.atoms().size(); ++i)
    text += (i == 0 ? "" : " ") + molecule.atoms()[i] + std::to_string(i + 1);
  return text;
}

inline std::string bond_list(const std::vector<Bond>& bonds) {
  std::string text;
  for (std::size_t j = 0; j < bonds.size(); ++j)
    text += (j == 0 ? "x" : ", x") + std::to_string(j + 1) + ": " +
            std::to_string(bonds[j][0] + 1) + "-" + std::to_string(bonds[j][1] + 1);
  return text;
}

inline std::string molecule_document(const Call& call, const Molecule& molecule,
                                     const DistanceVariables& distances,
                                     const NumericSystem& system, const std::string& summary,
                                     const Run& run) {
  if (emits(call, {"mono"})) return write_msa(system, run).mono;
  if (emits(call, {"poly"})) return write_msa(system, run).poly;
  if (emits(call, {"pes-learn"}))
    return "// atoms " + atom_list(molecule) + "; " + bond_list(distances.bonds) + "\n" +
           write_pes_learn(system);
  std::string name = molecule.formula().size() <= 40 ? molecule.formula() : "molecule";
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  CodeOptions options = emits(call, {"pipfi"}) ? code_options(call, Language::fortran, name)
                                               : *chosen_code(call, name);
  options.comment += "\n" + summary;
  options.distances = distances;
  const auto write = [&] {
    return emits(call, {"pipfi"}) ? write_pipfi(system, options, run)
                                  : write_code(system, options, run);
  };
  try {
    return write();
  } catch (const InputError&) {
    if (call.has("name")) throw;
  }
  options.name += "_molecule";  // SiN and IF spell words of the language
  return write();
}

/// `basis` names a linear basis, and is empty for generators.
inline std::string molecule_summary(const Result& result, const Molecule& molecule,
                                    const std::string& basis) {
  const std::vector<Exponent> degrees = degrees_of(result);
  const Value* cap = result.values.find("finished_degree");
  const std::string what =
      !basis.empty()
          ? basis
          : "fundamental invariants" + (cap != nullptr ? " up to degree " + cap->text() : "");
  return "The " + what + " of " + molecule.formula() + ": " + std::to_string(degrees.size()) +
         " in all" + (degrees.empty() ? "" : "; " + degree_counts(degrees)) + ".\nThe atoms are " +
         atom_list(molecule) + ", and the group has order " + result.values.at("order").text() +
         "." + (result.stopped ? "\nThe run was stopped, so the list is incomplete." : "");
}

INVAR_INLINE Report molecule_job(const Call& call) {
  check_molecule_options(call);
  const Molecule molecule = chosen_molecule(call);
  const DistanceVariables distances = chosen_distances(call, molecule);
  const PermutationGroup group = molecule.distance_group(chosen_bond_order(call));
  const MoleculeRing ring{group.variable_count(), {}, chosen_order(call)};
  std::vector<std::vector<std::uint32_t>> bonds;
  for (const Bond& bond : distances.bonds) bonds.push_back({bond[0] + 1, bond[1] + 1});
  Report report{script_ring(ring)};
  report.set("atoms", molecule.atoms()).set("bonds", bonds).set("order", group.order());

  std::string basis;
  if (call.has("basis"))
    basis = report_linear_basis(call, ring, group, distances, report);
  else
    report_generators(call, ring, group, report);
  report.text = [molecule, basis, pairs = distances.bonds](const Result& result) {
    std::string text = molecule_summary(result, molecule, basis) +
                       "\nThe pair of atoms of each variable: " + bond_list(pairs) + "\n";
    const Value* list = result.values.find("invariants");
    for (std::size_t i = 0; list != nullptr && i < list->items().size(); ++i)
      text += "p" + std::to_string(i + 1) + " = " + list->items()[i].text() + "\n";
    return text;
  };
  if (!emits_numbers(call)) return report;
  NumericSystem system{.variables = ring.names(), .symmetries = group.generators()};
  if (basis.empty())
    expand_into<Rationals>(system, report, call.run);
  else
    for (const Value& f : report.values.at("invariants").items()) {
      call.run.check();
      system.polynomials.push_back(numeric(*f.get<Polynomial<MoleculeRing>>()));
    }
  report.document = molecule_document(call, molecule, distances, system,
                                      molecule_summary(report, molecule, basis),
                                      report.stopped ? Run{} : call.run);
  return report;
}

}  // namespace invar::detail::jobs

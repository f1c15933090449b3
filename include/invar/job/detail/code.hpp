#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <invar/io/write_code.hpp>
#include <invar/job/detail/call.hpp>
#include <invar/program/numeric.hpp>

// --emit c, cpp, fortran and python.
namespace invar::detail::jobs {

/// The options of code in a language, with `name` unless --name gives one.
inline CodeOptions code_options(const Call& call, Language language, const std::string& name) {
  if (call.has("counts")) throw UsageError{"--counts leaves out the polynomials of the code"};
  CodeOptions options{
      .language = language, .name = call.text("name").value_or(name), .comment = call.title()};
  if (const auto style = call.text("style"))
    options.style = *style == "tables" ? CodeStyle::tables : CodeStyle::straight;
  return options;
}

/// The same, if --emit asks for code.
inline std::optional<CodeOptions> chosen_code(const Call& call, const std::string& name) {
  const std::map<std::string, Language> languages{{"c", Language::c},
                                                  {"cpp", Language::cpp},
                                                  {"fortran", Language::fortran},
                                                  {"python", Language::python}};
  const auto language = languages.find(call.text("emit").value_or(""));
  if (language == languages.end()) return {};
  return code_options(call, language->second, name);
}

/// As "2 of degree 1, 3 of degree 2": how many polynomials each degree has.
inline std::string degree_counts(const std::vector<Exponent>& degrees) {
  std::map<Exponent, std::size_t> counts;
  for (const Exponent degree : degrees) ++counts[degree];
  std::string text;
  for (const auto& [degree, count] : counts)
    text +=
        (text.empty() ? "" : ", ") + std::to_string(count) + " of degree " + std::to_string(degree);
  return text;
}

inline CodeOptions commented(const Report& report, CodeOptions options, const std::string& about) {
  options.comment += "\n" + about;
  if (report.stopped) options.comment += "\nThe run was stopped, so the list is incomplete.";
  return options;
}

/// Makes the code the report's document. `about` goes into its comment.
inline void emit_code(const Call& call, Report& report, const CodeOptions& options,
                      const std::string& about, const NumericSystem& system) {
  report.document =
      write_code(system, commented(report, options, about), report.stopped ? Run{} : call.run);
}

/// Expands the report's invariants into a system, of which a stop leaves the whole degrees.
template <Field F>
void expand_into(NumericSystem& system, Report& report, const Run& run) {
  const std::vector<Value> list = report.values.at("invariants").items();
  job::expand(report, run, [&](const Value& f) {
    const auto& polynomial = *f.get<Polynomial<DynamicRing<F>>>();
    run.reserve(400.0 * static_cast<double>(polynomial.size()), "choose a lower degree cap");
    system.polynomials.push_back(numeric(polynomial));
    return list[system.polynomials.size() - 1];
  });
  system.polynomials.resize(report.values.at("degrees").items().size());
}

}  // namespace invar::detail::jobs

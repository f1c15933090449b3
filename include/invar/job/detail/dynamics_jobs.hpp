#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/dynamics.hpp>
#include <invar/io/write_lattice.hpp>
#include <invar/io/write_python.hpp>
#include <invar/job/detail/code.hpp>
#include <invar/job/detail/setting.hpp>

// The jobs vector-field, orbit-space, isotropy and reduce.
namespace invar::detail::jobs {

/// Calls job(setting, ring, group, report) over Q or a number field.
template <class Visit>
Report with_reductive(const Call& call, GroupNeeds needs, const Visit& job) {
  needs.reductive = true;
  return with_setting(call, needs, [&]<class F>(Setting<F>& at) {
    if constexpr (AlgebraicField<F>) job(at, at.ring, at.action.as_reductive(call.run), at.report);
  });
}

/// Tells the script writers of the variables that formulas have beyond those declared so far.
inline void declare_more(Report& report, const std::vector<std::string>& names) {
  for (const std::string& name : names)
    if (std::count(report.more_variables.begin(), report.more_variables.end(), name) == 0 &&
        std::count(report.ring.variables.begin(), report.ring.variables.end(), name) == 0)
      report.more_variables.push_back(name);
}

INVAR_INLINE Report vector_field_job(const Call& call) {
  const bool is_field = !call.has("invariant");
  const auto code = chosen_code(call, is_field ? "field" : "energy");
  return with_reductive(
      call, {.real = code.has_value(), .real_valued = true},
      [&](const auto& at, const auto& ring, const auto& group, Report& report) {
        if (!at.max_degree())
          throw UsageError{"--max-degree needs a cap for each block, or a total"};
        std::function<bool(Exponents)> wanted;
        if (!at.caps.empty()) wanted = [&](Exponents monomial) { return at.is_wanted(monomial); };
        auto form = general_form(ring, data_in(ring, group, call.run), *at.max_degree(), is_field,
                                 call.run, wanted);
        if (!form.real_coefficients && group.conjugates(ring).empty())
          call.note(
              "the group has no real form, so nothing here depends on conjugates; to have them, "
              "give each complex variable a partner, as in diag(i,-i)");
        if (call.text("emit") == "python") {
          report.document = write_python(form, code->comment);
          return;
        }
        if (code)
          emit_code(call, report, *code, "The coefficients follow the variables.",
                    numeric(form.ring, form.components));
        declare_generators(report, form.invariants.size());
        report.more_variables = form.coefficients;
        std::vector<std::string> terms;
        for (std::size_t j = 0; j < form.products.size(); ++j)
          terms.push_back(form.coefficients[j] + "*" + form.products[j]);
        report.set("invariants", form.invariants);
        if (is_field) report.set("equivariants", form.equivariants);
        report.set("coefficients", form.coefficients)
            .set("real_coefficients", form.real_coefficients)
            .set("degrees", form.degrees)
            .set("form", {terms.empty() ? "0" : join(terms, " + "), Value::Kind::formula});
        if (is_field)
          report.set("components", std::move(form.components))
              .set("jacobian", std::move(form.jacobian));
        else
          report.set("invariant", form.components[0]).set("gradient", form.jacobian[0]);
      });
}

/// In the variables of the ring, followed by their other names.
template <Ring R>
Polynomials<R> with_parameters(const R& ring, const GivenPolynomials& given, const Run& run) {
  std::vector<std::string> names = ring.names();
  for (const std::string& name : given.variables(ring.field()))
    if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  return given.in(R{names, ring.field()}, run);
}

INVAR_INLINE Report orbit_space_job(const Call& call) {
  return with_reductive(
      call, {.real_valued = true},
      [&]<class R>(const auto& at, const R& ring, const auto& group, Report& report) {
        OrbitSpaceOptions<R> options{.over_primaries = call.has("over-primaries"),
                                     .strata = call.has("strata"),
                                     .adapted = call.has("adapted")};
        if (call.has("inequalities")) options.inequalities = true;
        options.invariants = at.polynomials("invariants");
        const auto& given = at.given;
        if (call.has("vector-field"))
          options.vector_field = with_parameters(ring, given.at("vector-field")[0], call.run);
        for (std::size_t i = 0; call.has("fixed") && i < given.at("fixed").size(); ++i)
          options.fixed_spaces.push_back(*at.polynomials("fixed", i));
        const OrbitSpace<R> found = orbit_space(ring, group, options, call.run);
        declare_generators(report, found.invariants.size());
        if (!found.equations.empty()) declare_more(report, found.equations[0].ring().names());
        report.set("degrees", found.degrees)
            .set("invariants", found.invariants)
            .set("dimension", found.dimension)
            .set("relations", found.relations);
        if (!found.matrix.empty()) report.set("matrix", found.matrix);
        if (!found.inequalities.empty()) report.set("inequalities", found.inequalities);
        if (!options.vector_field) report.set("equivariants", found.equivariants);
        report.set("equations", found.equations);
        std::vector<Value> strata;
        for (const Stratum<R>& stratum : found.strata) {
          Value& value = strata.emplace_back();
          if (!stratum.fixed_space.empty()) value.set("fixed_space", stratum.fixed_space);
          value.set("dimension", stratum.dimension).set("ideal", stratum.ideal);
        }
        if (!strata.empty()) report.set("strata", strata);
      });
}

template <Field F>
std::optional<Permutation> permutation_of(const F& k, const MatrixOver<F>& g) {
  std::vector<std::uint32_t> images;
  for (std::size_t i = 0; i < g.entries().size(); ++i) {
    if (is_zero(k, g.entries()[i])) continue;
    if (g.entries()[i] != k.from_int(1) || images.size() != i / g.cols()) return {};
    images.push_back(static_cast<std::uint32_t>(i % g.cols()));
  }
  return Permutation{images};
}

/// As the command reads it: as cycles, or as rows.
template <Field F>
std::string element_text(const F& k, const MatrixOver<F>& g, bool cycles) {
  if (const auto permutation = permutation_of(k, g); permutation && cycles)
    return permutation->to_string();
  std::string text;
  for (std::size_t i = 0; i < g.entries().size(); ++i)
    text += (i == 0 ? "[[" : i % g.cols() == 0 ? "],[" : ",") + k.to_string(g.entries()[i]);
  return text + "]]";
}

inline std::vector<std::string> class_names(const std::vector<std::size_t>& positions) {
  std::vector<std::string> names;
  for (const std::size_t i : positions) names.push_back("H" + std::to_string(i + 1));
  return names;
}

INVAR_INLINE Report isotropy_job(const Call& call) {
  return with_reductive(
      call, {}, [&]<class R>(const auto& /*at*/, const R& ring, const auto& group, Report& report) {
        const auto lattice = isotropy_lattice(ring.field(), group, call.run);
        if (call.text("emit") == "dot") report.document = write_dot(lattice);
        std::string text =
            "\n" + write_lattice(lattice) +
            "\nA + joins a class to one directly above it. A * marks a bifurcation subgroup.\n";
        bool cycles = true;
        for (const auto& g : lattice[0].generators)
          cycles = cycles && permutation_of(ring.field(), g);
        std::vector<Value> classes;
        for (const auto& c : lattice) {
          const auto row_form = [&](const auto& m, std::size_t row) {
            Polynomial<R> form = ring.zero();
            for (std::size_t j = 0; j < m.cols(); ++j) form += ring.variable(j).scaled(m(row, j));
            return form;
          };
          Polynomials<R> equations;
          std::vector<std::string> written;
          for (std::size_t i = 0; i < c.equations.rows(); ++i)
            written.push_back(equations.emplace_back(row_form(c.equations, i)).to_string() +
                              " = 0");
          std::vector<Polynomials<R>> basis(c.fixed_space.rows());
          for (std::size_t i = 0; i < basis.size(); ++i)
            for (const auto& entry : c.fixed_space.row(i)) basis[i].push_back(ring.constant(entry));
          std::vector<std::string> generators;
          for (const auto& g : c.generators)
            generators.push_back(element_text(ring.field(), g, cycles));
          const std::string name = class_names({classes.size()})[0];
          classes.push_back(Value{}
                                .set("name", name)
                                .set("order", c.order)
                                .set("conjugates", c.conjugates)
                                .set("dimension", basis.size())
                                .set("generators", generators)
                                .set("fixed_space", basis)
                                .set("equations", equations)
                                .set("below", class_names(c.below))
                                .set("branches", class_names(c.branches))
                                .set("bifurcation", c.bifurcation));
          const auto line = [&](const std::string& key, const std::vector<std::string>& items) {
            if (!items.empty()) text += "  " + key + ": " + join(items, ", ") + "\n";
          };
          if (!generators.empty()) text += "\n" + name + "\n";
          line("generators", generators);
          line("fixed space", written);
          line("branches", class_names(c.branches));
        }
        report.listed_keys = report.values.keys().size();
        report.set("classes", classes).set_text(text);
      });
}

INVAR_INLINE Report reduce_job(const Call& call) {
  const SystemMethod method = chosen_method(call, parse_system_method);
  GroupNeeds needs{.ordered = false};  // the order is that of the result
  if (!call.has("vars") && !call.has("on")) {
    const std::vector<std::string> names =
        GivenPolynomials{call.inputs()[1]}.variables(Rationals{});
    const auto numbered = [](const std::string& name) {
      return name.size() > 1 && name[0] == 'x' &&
             name.find_first_not_of("0123456789", 1) == std::string::npos;
    };
    if (!std::all_of(names.begin(), names.end(), numbered)) needs.names = names;
  }
  return with_reductive(
      call, needs, [&]<class R>(const auto& at, const R& ring, const auto& group, Report& report) {
        SystemOptions<R> options{method, at.polynomials("invariants")};
        if (call.has("order")) options.order = chosen_order(call);
        const auto equations = *at.polynomials("");
        ReducedSystem<R> found;
        try {
          found = reduce_system(ring, group, equations, options, call.run);
        } catch (const InputError& error) {
          if (!needs.names) throw;
          throw InputError{std::string{error.what()} + "; the variables were taken in the order " +
                           join(ring.names(), ", ") + ", which --vars changes"};
        }
        declare_generators(report, found.invariants.size());
        report.set("method", to_string(found.method))
            .set("degrees", found.degrees)
            .set("invariants", found.invariants)
            .set("basis", found.basis);
      });
}

}  // namespace invar::detail::jobs

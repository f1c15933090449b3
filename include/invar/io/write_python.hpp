#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <invar/dynamics/vector_field.hpp>
#include <invar/invariant/rewrite.hpp>
#include <invar/io/code_text.hpp>

// General vector fields and invariants for SciPy.
namespace invar {
namespace detail {

/// Statements that add coefficient j times f to an entry, short enough for Python's compiler.
template <Ring R>
std::string python_sum(const std::string& entry, std::size_t j, const Polynomial<R>& f) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < f.ring().variable_count(); ++i)
    names.push_back("x[" + std::to_string(i) + "]");
  const NumericPolynomial terms = numeric(f);
  std::string code;
  for (auto at = terms.begin(); at != terms.end();) {
    const auto end = at + std::min<std::ptrdiff_t>(terms.end() - at, 100);
    code += "    " + entry + " += a[" + std::to_string(j) + "]*(" +
            code_expression({at, end}, names, Language::python) + ")\n";
    at = end;
  }
  return code;
}

}  // namespace detail

/// A Python module. For a vector field it has field(t, x, a) and jacobian(t, x, a), as SciPy's
/// solve_ivp takes them; for an invariant, energy(x, a) and gradient(x, a).
/// @throws InputError if a term has a coefficient that is not real.
template <Ring R>
[[nodiscard]] std::string write_python(const GeneralForm<R>& form, std::string_view comment = {}) {
  const bool is_field = form.is_field;
  const std::size_t n = form.ring.variable_count() - form.coefficients.size();
  std::string about =
      is_field ? "The general equivariant vector field. Written by invar.\n\n"
                 "  solve_ivp(field, (0, 10), x0, args=(a,))\n"
                 "  solve_ivp(field, (0, 10), x0, args=(a,), method=\"Radau\", jac=jacobian)\n\n"
               : "The general invariant. Written by invar.\n\n  minimize(energy, x0, args=(a,), "
                 "jac=gradient)\n\n";
  if (!comment.empty()) about.append(comment).append("\n\n");
  for (std::size_t i = 0; i < n; ++i)
    about += "x[" + std::to_string(i) + "] is " + form.ring.names()[i] + "\n";
  for (std::size_t j = 0; j < form.terms.size(); ++j)
    about += "a[" + std::to_string(j) + "] is " + form.coefficients[j] + ", of " +
             form.products[j] + "\n";
  for (std::size_t j = 0; j < form.invariants.size(); ++j)
    about += "y" + std::to_string(j + 1) + " = " + form.invariants[j].to_string() + "\n";
  for (std::size_t j = 0; j < form.equivariants.size(); ++j) {
    std::vector<std::string> parts;
    for (const Polynomial<R>& f : form.equivariants[j]) parts.push_back(f.to_string());
    about += "b" + std::to_string(j + 1) + " = (" + detail::join(parts, ", ") + ")\n";
  }
  std::string values;
  std::string slopes;
  for (std::size_t j = 0; j < form.terms.size(); ++j)
    for (std::size_t i = 0; i < form.terms[j].size(); ++i) {
      values +=
          detail::python_sum(is_field ? "f[" + std::to_string(i) + "]" : "f", j, form.terms[j][i]);
      for (std::size_t t = 0; t < n; ++t)
        slopes += detail::python_sum(
            "d[" + (is_field ? std::to_string(i) + ", " : "") + std::to_string(t) + "]", j,
            derivative(form.terms[j][i], t));
    }
  const std::string start = "    x = _checked(x, a)\n";
  return detail::code_comment(about, Language::python) +
         "\nimport numpy as np\n\nVARIABLE_COUNT = " + std::to_string(n) +
         "\nCOEFFICIENT_COUNT = " + std::to_string(form.terms.size()) +
         "\n\n\ndef _checked(x, a):\n"
         "    if len(x) != VARIABLE_COUNT or len(a) != COEFFICIENT_COUNT:\n"
         "        raise ValueError(f\"x needs {VARIABLE_COUNT} entries, and a "
         "{COEFFICIENT_COUNT}\")\n"
         "    return np.asarray(x, dtype=float)\n\n\n" +
         (is_field ? "def field(t, x, a):\n" + start + "    f = np.zeros(x.shape)\n"
                   : "def energy(x, a):\n" + start + "    f = np.zeros(x.shape[1:])[()]\n") +
         values + "    return f\n\n\n" +
         (is_field ? "def jacobian(t, x, a):\n" + start +
                         "    d = np.zeros((VARIABLE_COUNT,) + x.shape)\n"
                   : "def gradient(x, a):\n" + start + "    d = np.zeros(x.shape)\n") +
         slopes + "    return d\n";
}

}  // namespace invar

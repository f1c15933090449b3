#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include <invar/group/any_action.hpp>
#include <invar/group/concepts.hpp>
#include <invar/group/families/products.hpp>
#include <invar/group/named.hpp>
#include <invar/io/detail/read/evaluate.hpp>
#include <invar/io/detail/read/finite_plan.hpp>
#include <invar/linear/square.hpp>

// The finite group that a plan stands for over a field.
namespace invar::detail {

/// Blames a rounded entry, if there is one, for a group that is not finite.
inline void blame_decimal(const Formulas& formulas) {
  for (const Node& node : formulas.nodes()) {
    if (node.kind != Node::number) continue;
    const Rational value = literal_value(formulas, node);
    if (denominator(value) <= 10) continue;
    const auto x = value.convert_to<double>();
    const std::array<std::pair<double, const char*>, 11> usual{{{0, "0"},
                                                                {0.5, "1/2"},
                                                                {1, "1"},
                                                                {1.0 / 3, "1/3"},
                                                                {2.0 / 3, "2/3"},
                                                                {std::sqrt(0.75), "sqrt(3)/2"},
                                                                {std::sqrt(0.5), "sqrt(2)/2"},
                                                                {0.309017, "cos(2*pi/5)"},
                                                                {0.809017, "cos(pi/5)"},
                                                                {0.951057, "sin(2*pi/5)"},
                                                                {0.587785, "sin(pi/5)"}}};
    std::string advice = "an exact expression, such as sqrt(3)/2 or cos(2*pi/7)";
    for (const auto& [exact, text] : usual)
      if (std::abs(x - exact) < 0.005) advice = text;
    formulas.fail(node,
                  "decimals are exact, and with this one the group is not finite: write " + advice);
  }
}

template <Field F>
std::vector<MatrixOver<F>> evaluate_matrices(const Formulas& formulas, const F& k,
                                             const std::vector<ActionPlan::Entries>& plans,
                                             const Run& run) {
  Evaluator evaluator{formulas, DynamicRing<F>{0, k}, run};
  std::vector<MatrixOver<F>> matrices;
  for (const ActionPlan::Entries& plan : plans) {
    check_limit("the size of a group's matrices", plan.rows(), limits::matrix_size);
    MatrixOver<F>& m = matrices.emplace_back(plan.rows(), plan.cols());
    for (std::size_t i = 0; i < m.entries().size(); ++i)
      if (plan.entries()[i] != 0) m.entries()[i] = evaluator.element(plan.entries()[i]);
  }
  return matrices;
}

inline PermutationGroup generated_by(std::vector<Permutation> generators, std::size_t variables,
                                     const Run& run) {
  variables = std::max<std::size_t>(variables, 1);
  for (const Permutation& g : generators) variables = std::max(variables, g.size());
  for (Permutation& g : generators) g = g.extended(variables);
  return {variables, std::move(generators), run};
}

/// In characteristic 0, a square table whose rows all list 1, ..., n has infinite order as a
/// matrix.
inline std::optional<PermutationGroup> rows_as_images(const Formulas& formulas,
                                                      const ActionPlan& plan, const Run& run) {
  if (plan.matrices.size() != 1 || plan.matrices[0].rows() < 2) return {};
  std::vector<Permutation> generators;
  for (std::size_t i = 0; i < plan.matrices[0].rows(); ++i) {
    const std::optional<Permutation> g = ItemValues{formulas}.images(plan.matrices[0].row(i));
    if (!g || (g->size() == 2 && formulas.word(formulas[plan.matrices[0](i, 0)]) != "2" &&
               formulas.word(formulas[plan.matrices[0](i, 1)]) != "2"))
      return {};
    generators.push_back(*g);
  }
  return generated_by(generators, 0, run);
}

/// Row i has the coefficients of the image of variable i.
template <Field F>
std::vector<MatrixOver<F>> evaluate_substitutions(const Formulas& formulas, const F& k,
                                                  const ActionPlan& plan, const Run& run) {
  const std::size_t n = plan.variables.size();
  Evaluator evaluator{formulas, DynamicRing<F>{plan.variables, k}, run};
  std::vector<MatrixOver<F>> matrices;
  for (const std::vector<Formulas::Id>& images : plan.substitutions) {
    MatrixOver<F>& m = matrices.emplace_back(n, n);
    for (std::size_t i = 0; i < n; ++i) {
      if (images[i] == 0) {
        m(i, i) = k.from_int(1);
        continue;
      }
      const auto image = evaluator.polynomial(images[i]);
      if (image.degree() != 1 || !is_homogeneous(image))
        formulas.fail(formulas[images[i]], "an image must be a linear form in the variables");
      for (const auto& term : image.terms())
        for (std::size_t j = 0; j < n; ++j)
          if (term.monomial[j] != 0) m(i, j) = term.coefficient;
    }
  }
  return matrices;
}

/// The generators that are given as matrices or substitutions.
template <Field F>
std::vector<MatrixOver<F>> given_matrices(const Formulas& formulas, const F& k,
                                          const ActionPlan& plan, const Run& run) {
  if (!plan.substitutions.empty()) return evaluate_substitutions(formulas, k, plan, run);
  std::vector<MatrixOver<F>> matrices = evaluate_matrices(formulas, k, plan.matrices, run);
  for (const MatrixOver<F>& m : matrices)
    if (plan.special && determinant(k, m, run) != k.from_int(1))
      formulas.source().fail(plan.offset, "a generator is not in SL: its determinant is not 1");
  return matrices;
}

template <Field F>
AnyFiniteGroup<F> build_generated(const Formulas& formulas, const ActionPlan& plan, const F& k,
                                  const Run& run) {
  if (plan.matrices.empty() && plan.substitutions.empty())
    return generated_by(plan.permutations, plan.number, run);
  if (const auto group =
          k.characteristic() == 0 ? rows_as_images(formulas, plan, run) : std::nullopt)
    return *group;
  const std::vector<MatrixOver<F>> matrices = given_matrices(formulas, k, plan, run);
  if (const auto group = as_permutations(k, matrices[0].rows(), matrices, run)) return *group;
  try {
    return MatrixGroup<F>{k, matrices, run};
  } catch (const InputError& error) {
    if (std::string_view{error.what()}.find("infinite") != std::string_view::npos)
      blame_decimal(formulas);
    throw;
  }
}

template <Field F>
AnyFiniteGroup<F> build_group(const Formulas& formulas, const ActionPlan& plan, const F& k,
                              const Run& run) {
  if (plan.is_reductive())
    formulas.source().fail(plan.offset,
                           "expected permutations or matrices that generate a finite group");
  if (plan.kind == ActionPlan::generators) return build_generated(formulas, plan, k, run);
  if (plan.kind == ActionPlan::symmetric) return symmetric_group(plan.number);
  if (plan.kind == ActionPlan::alternating) return alternating_group(plan.number);
  if (plan.kind == ActionPlan::cyclic) return cyclic_group(plan.number);
  if (plan.kind == ActionPlan::dihedral) return dihedral_group(plan.number);
  if (plan.kind == ActionPlan::named) return *plan.symmetry->on(k, {{"x"}}, run).finite_group();
  if (plan.kind == ActionPlan::finite_classical) {
    if constexpr (FiniteField<F> && std::is_constructible_v<AnyField, F>)
      return finite_classical_group(k, plan.family, plan.number, run);
    formulas.source().fail(plan.offset,
                           "this group needs a finite field; over Q, say what it acts on with --on "
                           "or as in GL(2, vectors=2)");
  }
  AnyFiniteGroup<F> inner = build_group(formulas, plan.inner[0], k, run);
  if (plan.kind == ActionPlan::rotations) return rotation_subgroup(k, inner, run);
  for (std::size_t i = 1; i < plan.inner.size(); ++i) {
    const AnyFiniteGroup<F> other = build_group(formulas, plan.inner[i], k, run);
    if (plan.kind == ActionPlan::wreath && other.index() != 0)
      formulas.source().fail(plan.inner[i].offset,
                             "the second group of a wreath product must be one of permutations");
    inner = plan.kind == ActionPlan::wreath ? wreath_product(k, inner, std::get<0>(other), run)
                                            : direct_product(k, inner, other, run);
  }
  if (plan.inner.size() > 1) return inner;
  const auto* permutations = std::get_if<PermutationGroup>(&inner);
  if (plan.kind == ActionPlan::regular)
    return std::visit([&](const auto& g) { return regular(g, run); }, inner);
  if (permutations != nullptr)
    return plan.kind == ActionPlan::pairs ? pairs(*permutations)
                                          : copies(*permutations, plan.number);
  if (plan.kind == ActionPlan::pairs)
    formulas.source().fail(plan.offset, "pairs needs a permutation group");
  return copies(std::get<1>(inner), plan.number, run);
}

/// The same with fixed points added to permutations, to act on at least so many variables.
template <Field F>
AnyFiniteGroup<F> build_padded(const Formulas& formulas, const ActionPlan& plan, const F& k,
                               std::size_t variables, const Run& run) {
  AnyFiniteGroup<F> group = build_group(formulas, plan, k, run);
  if (const auto* g = std::get_if<PermutationGroup>(&group);
      g != nullptr && g->variable_count() < variables)
    return faithful_image(*g, variables,
                          [variables](const Permutation& p) { return p.extended(variables); });
  return group;
}

/// The generators as matrices, which are not checked.
template <Field F>
std::vector<MatrixOver<F>> build_images(const Formulas& formulas, const ActionPlan& plan,
                                        const F& k, const Run& run) {
  if (plan.kind == ActionPlan::generators &&
      (!plan.matrices.empty() || !plan.substitutions.empty()))
    return given_matrices(formulas, k, plan, run);
  return generator_matrices(k, build_group(formulas, plan, k, run));
}

}  // namespace invar::detail

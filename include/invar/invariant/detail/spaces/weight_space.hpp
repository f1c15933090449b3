#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/groebner/division.hpp>
#include <invar/group/reductive/algebraic.hpp>
#include <invar/invariant/detail/spaces/spans.hpp>
#include <invar/linear/detail/sparse_kernel.hpp>
#include <invar/poly/detail/span.hpp>

// Invariants and equivariants of one degree, in weight coordinates.
namespace invar::detail {

/// The invariants of a group, or its covariants: the invariants that are linear in further
/// variables u. An equivariant F is the sum of the F[j] u[j], with the dual action on the u.
template <AlgebraicField F>
struct WeightSpace {
  using Poly = WorkPolynomial<F>;

  WeightSpace(const ReductiveData<F>& data, const WeightAction<F>& on_u)
      : group{data},
        n{data.action.size},
        m{on_u.size},
        joint{without_idle_roots(m == 0 ? data.action : direct_sum(data.action, on_u))},
        ring{n + m, data.field} {}
  WeightSpace(const ReductiveData<F>& data, bool equivariant, const Run& run)
      : WeightSpace{data, equivariant ? dual(data.field, data.action, run) : WeightAction<F>{}} {
    form = data.form;
    if (form && equivariant) form->append(data.form->dual());
  }

  [[nodiscard]] Exponent degree(const Poly& f) const {
    return static_cast<Exponent>(f.degree() - (m == 0 ? 0 : 1));
  }

  template <Ring R>
  [[nodiscard]] Poly encoded(const Polynomials<R>& vector) const {
    Poly sum = ring.zero();
    for (std::size_t j = 0; j < m; ++j) {
      check_member(vector[0].ring(), vector[j]);
      sum += change_ring(ring, vector[j]) * ring.variable(n + j);
    }
    return sum;
  }
  template <Ring R>
  [[nodiscard]] Polynomials<R> components(const R& target, const Poly& f) const {
    Polynomials<R> vector;
    for (std::size_t j = 0; j < m; ++j) vector.push_back(change_ring(target, derivative(f, n + j)));
    return vector;
  }

  /// A basis, each element of which is homogeneous in every block of variables.
  /// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 2.1.
  [[nodiscard]] WorkPolynomials<F> basis(Exponent d, const Run& run) const {
    std::vector<Monomial<>> monomials;
    WeightedMonomials list{joint.diagonal, n, run};
    for (std::size_t j = 0; j < std::max<std::size_t>(m, 1); ++j)
      list.extend((m == 0 ? ring.one() : ring.variable(n + j)).leading_monomial(), d, monomials);
    WorkPolynomials<F> found;
    const std::vector<LieOperator<F>> operators = killing_operators();
    if (operators.empty()) {
      for (const Monomial<>& monomial : monomials) {
        if (found.size() % 1024 == 0) run.check();
        found.push_back(ring.monomial(monomial));
      }
    } else {
      const Indices labels = block_labels(group.field, n + m, operators);
      std::map<Indices, std::vector<Monomial<>>, std::greater<>> blocks;
      for (Monomial<>& monomial : monomials) {
        run.check();
        Indices key(n + m);
        for (std::size_t i = 0; i < n + m; ++i) key[labels[i]] += monomial[i];
        blocks[key].push_back(std::move(monomial));
      }
      for (const auto& block : blocks)
        for (Poly& f : common_kernel(operators, block.second, run)) found.push_back(std::move(f));
    }
    return fixed_by_finite_part(std::move(found), !group.family || !group.family->is_connected,
                                run);
  }

  /// The invariants in the span of independent weight vectors.
  [[nodiscard]] WorkPolynomials<F> invariants_among(WorkPolynomials<F> list, const Run& run) const {
    std::erase_if(list, [&](const Poly& f) {
      return monomial_weight(joint.diagonal, f.leading_monomial()) !=
             Weights(joint.diagonal.size());
    });
    for (const LieOperator<F>& x : joint.raising)
      list = kernel_of<F>(
          list, [&](const Poly& f) { return derivation(x, f); }, run);
    return fixed_by_finite_part(std::move(list), true, run);
  }

  /// Polynomials that lie in every stable space that holds f: its parts of each weight, or if it
  /// has one weight, its images. Repeating this gives the least such space. @pre There are no u.
  [[nodiscard]] WorkPolynomials<F> relatives(const Poly& f, const Run& run) const {
    std::map<Weights, std::vector<Term<DynamicRing<F>>>> parts;
    if (group.family) {
      const Poly defect = family_defect(f, run);
      const std::size_t r = group.family->ring.variable_count();
      for (const auto& term : defect.terms())
        parts[Weights(term.monomial.begin(), term.monomial.begin() + r)].push_back(
            {Monomial<>{Exponents{term.monomial}.subspan(r)}, term.coefficient});
    } else {
      for (const auto& term : f.terms())
        parts[monomial_weight(joint.diagonal, term.monomial)].push_back(term);
    }
    WorkPolynomials<F> all;
    for (auto& part : parts) all.emplace_back(ring, std::move(part.second));
    if (all.size() > 1) return all;
    for (const auto* list : {&joint.raising, &joint.lowering})
      for (const LieOperator<F>& x : *list) all.push_back(derivation(x, f));
    for (const MatrixOver<F>& g : joint.finite) all.push_back(act(f, g, run));
    return all;
  }

  /// What moves f, if anything does.
  [[nodiscard]] std::optional<std::string> mover(const Poly& f, const Run& run) const {
    for (const auto& term : f.terms())
      if (monomial_weight(joint.diagonal, term.monomial) != Weights(joint.diagonal.size()))
        return "the diagonal subgroup";
    for (const LieOperator<F>& x : joint.raising) {
      run.check();
      if (!derivation(x, f).is_zero()) return "the Lie algebra";
    }
    for (std::size_t i = 0; i < joint.finite.size(); ++i)
      if (act(f, joint.finite[i], run) != f) return "generator " + std::to_string(i + 1);
    if (group.family && !family_defect(f, run).is_zero()) return "the group's matrix";
    return {};
  }

  /// An action of a family on the variables, with that on the u beside it.
  [[nodiscard]] WeightAction<F> with_target(const WeightAction<F>& own, const Run& run) const {
    return m == 0 ? own : direct_sum(own, dual(group.field, own, run));
  }

  /// What the Molien-Weyl integral needs. Of a family that is known only if it is connected.
  [[nodiscard]] std::optional<WeightAction<F>> integrable(const Run& run) const {
    if (!group.family) return joint;
    const auto roots =
        group.family->is_connected ? family_roots(*group.family, n, run) : std::nullopt;
    return roots ? std::optional{with_target(*roots, run)} : std::nullopt;
  }

  ReductiveData<F> group;
  std::size_t n;
  std::size_t m;
  WeightAction<F> joint;
  DynamicRing<F> ring;
  std::optional<RealForm> form;

 private:
  /// What the finite generators, and if asked the matrix of a family, fix in a span.
  [[nodiscard]] WorkPolynomials<F> fixed_by_finite_part(WorkPolynomials<F> found, bool by_family,
                                                        const Run& run) const {
    for (const MatrixOver<F>& g : joint.finite)
      found = kernel_of<F>(
          found, [&](const Poly& f) { return act(f, g, run) - f; }, run);
    if (group.family && by_family)
      found = kernel_of<F>(
          found, [&](const Poly& f) { return family_defect(f, run); }, run);
    for (Poly& f : found) {
      run.check();
      f = primitive_part(f);
    }
    return found;
  }

  /// f(A x, u) - f(x, A' u), modulo the group's ideal.
  [[nodiscard]] Poly family_defect(const Poly& f, const Run& run) const {
    const MatrixFamily<F>& family = *group.family;
    const std::size_t r = family.ring.variable_count();
    const DynamicRing<F> wide{r + n + m, group.field};
    WorkPolynomials<F> left;
    for (std::size_t i = 0; i < n + m; ++i) left.push_back(wide.variable(r + i));
    WorkPolynomials<F> right = left;
    for (std::size_t i = 0; i < n + m; ++i) (i < n ? left : right)[i] = wide.zero();
    for (std::size_t i = 0; i < n * n; ++i) {
      if (family.entries[i].is_zero()) continue;
      const Poly a = change_ring(wide, family.entries[i]);
      left[i / n] += a * wide.variable(r + i % n);
      if (m != 0) right[n + i % n] += a * wide.variable(r + n + i / n);
    }
    return normal_form(substitute(wide, f, left, run) - substitute(wide, f, right, run),
                       {{}, wide, in_ring(wide, family.ideal)}, run);
  }

  /// Their kernel on the monomials of weight zero is that of the whole Lie algebra.
  [[nodiscard]] std::vector<LieOperator<F>> killing_operators() const {
    if (group.family) {
      const WeightAction<F> own{n, {}, operators_of(group.field, group.family->algebra, n)};
      return with_target(own, {}).raising;
    }
    std::vector<LieOperator<F>> simple;
    for (const std::uint32_t i :
         simple_roots_among(positive_roots(joint), moduli_of(joint.diagonal)))
      simple.push_back(joint.raising[i]);
    return simple;
  }

  /// On the span of some monomials.
  [[nodiscard]] WorkPolynomials<F> common_kernel(const std::vector<LieOperator<F>>& operators,
                                                 const std::vector<Monomial<>>& monomials,
                                                 const Run& run) const {
    WorkPolynomials<F> found;
    for (const Monomial<>& monomial : monomials) found.push_back(ring.monomial(monomial));
    std::vector<RationalRow> rows;
    for (const LieOperator<F>& x : operators) {
      std::unordered_map<Monomial<>, std::size_t, RangeHash> place;
      for (std::uint32_t j = 0; j < found.size(); ++j) {
        if (j % 1024 == 0) run.check();
        const Poly image = derivation(x, found[j]);
        for (const auto& term : image.terms()) {
          const std::optional<Rational> c = as_rational(term.coefficient);
          if (!c) {
            for (const LieOperator<F>& y : operators)
              found = kernel_of<F>(
                  found, [&](const Poly& f) { return derivation(y, f); }, run);
            return found;
          }
          const auto [entry, fresh] = place.try_emplace(term.monomial, rows.size());
          (fresh ? rows.emplace_back() : rows[entry->second]).emplace_back(j, *c);
        }
      }
    }
    const MatrixOver<F> vectors = over_field(group.field, sparse_kernel(rows, found.size(), run));
    WorkPolynomials<F> result;
    for (std::size_t i = 0; i < vectors.rows(); ++i) {
      run.check();
      result.push_back(combination(ring, vectors.row(i), found));
    }
    return result;
  }
};

}  // namespace invar::detail

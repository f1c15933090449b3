#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/reductive.hpp>
#include <invar/io/detail/read/reductive_plan.hpp>
#include <invar/io/read_group.hpp>
#include <invar/io/read_polynomials.hpp>

// Infinite groups from text.
namespace invar {
namespace detail {

template <AlgebraicField F>
ReductiveGroup<F> build_algebraic(const Formulas& formulas, const ReductivePlan& plan, const F& k,
                                  const Run& run) {
  const DynamicRing<F> ring{variables_among(name_nodes(formulas), k), k};
  Evaluator evaluator{formulas, ring, run};
  const auto values = [&](std::span<const Formulas::Id> ids) {
    WorkPolynomials<F> list;
    for (const Formulas::Id id : ids)
      list.push_back(id == 0 ? ring.zero() : evaluator.polynomial(id));
    return list;
  };
  std::vector<WorkPolynomials<F>> rows;
  for (std::size_t i = 0; i < plan.finite.matrices[0].rows(); ++i)
    rows.push_back(values(plan.finite.matrices[0].row(i)));
  return algebraic_group(ring, values(plan.ideal), rows, run);
}

template <AlgebraicField F>
ReductiveGroup<F> build_torus(const Formulas& formulas, const ReductivePlan& plan, const F& k,
                              const Run& run) {
  const GroupPlan& finite = plan.finite;
  std::vector<MatrixOver<F>> matrices = evaluate_matrices(formulas, k, finite.matrices, run);
  if (finite.kind != GroupPlan::generators)
    matrices = generator_matrices(k, build_group(formulas, finite, k, run));
  for (const Permutation& g : finite.permutations) {
    const std::size_t n = std::max(g.size(), plan.factors[0].weights.size());
    check_limit("the size of a group's matrices", n, limits::matrix_size);
    matrices.push_back(permutation_matrix(k, g.extended(n)));
  }
  return torus_group(k, plan.factors, matrices, run);
}

}  // namespace detail

/// Whether ReductiveText, and not GroupText, is the reader for a text in characteristic 0.
[[nodiscard]] inline bool names_reductive_group(std::string_view text) {
  try {
    detail::Formulas formulas{text};
    detail::ReductiveReader reader{formulas};
    return reader.at_group() || reader.read_diagonal();
  } catch (const InputError&) {
    return false;
  }
}

/// An infinite group that has been read, but not yet placed over a field. docs/reductive.md gives
/// the syntax.
class ReductiveText {
 public:
  /// @throws ParseError
  explicit ReductiveText(std::string_view text) {
    const auto formulas = std::make_shared<detail::Formulas>(text);
    formulas_ = formulas;
    plan_ = detail::ReductiveReader{*formulas}.read();
  }

  /// Whether it is a list of diagonal matrices, which over a finite field GroupText reads.
  [[nodiscard]] bool is_diagonal_matrices() const {
    return plan_.kind == detail::ReductivePlan::diagonal;
  }

  /// The irrational numbers that occur, for smallest_field.
  [[nodiscard]] std::vector<Constant> constants() const {
    return detail::constants_of(*formulas_, {});
  }

  /// @throws InputError if the field lacks an entry, or the text gives no action of a group.
  template <AlgebraicField F>
  [[nodiscard]] ReductiveGroup<F> over(const F& k, const Run& run = {}) const {
    using Plan = detail::ReductivePlan;
    std::vector<std::uint32_t> indices;
    for (const Irreducible& part : plan_.parts) indices.push_back(part.index);
    if (plan_.kind == Plan::torus) return detail::build_torus(*formulas_, plan_, k, run);
    if (plan_.kind == Plan::so2) return so2_group(k, indices);
    if (plan_.kind == Plan::o2) return o2_group(k, plan_.parts);
    if (plan_.kind == Plan::so3) return so3_group(k, indices);
    if (plan_.kind == Plan::o3) return o3_group(k, plan_.parts);
    if (plan_.kind == Plan::sl2) return sl2_group(k, indices);
    if (plan_.kind == Plan::classical)
      return classical_group(k, plan_.series, plan_.size, plan_.tensors);
    if (plan_.kind == Plan::algebraic) return detail::build_algebraic(*formulas_, plan_, k, run);
    std::vector<std::vector<Rational>> diagonals;
    for (const Matrix<Rational>& m :
         detail::evaluate_matrices(*formulas_, Rationals{}, plan_.finite.matrices, run)) {
      diagonals.emplace_back();
      for (std::size_t i = 0; i < m.rows(); ++i) diagonals.back().push_back(m(i, i));
    }
    return diagonal_group(k, diagonals, run);
  }

 private:
  std::shared_ptr<const detail::Formulas> formulas_;
  detail::ReductivePlan plan_;
};

/// Reads an infinite group over a field. @throws InputError
template <AlgebraicField F>
[[nodiscard]] ReductiveGroup<F> parse_reductive_group(const F& k, std::string_view text,
                                                      const Run& run = {}) {
  return ReductiveText{text}.over(k, run);
}

}  // namespace invar

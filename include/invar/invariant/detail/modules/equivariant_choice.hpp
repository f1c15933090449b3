#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include <invar/algebra/detail/quotient_tables.hpp>
#include <invar/group/detail/power_orbit.hpp>
#include <invar/group/representation.hpp>
#include <invar/invariant/detail/generators/product_stream.hpp>

// From the invariant functionals of one degree to products whose averages are equivariants.
namespace invar::detail {

/// Picks products that are linear in the z and on which the functionals are independent: standard
/// monomials, or powers of linear forms where those expand faster.
template <Field F>
class EquivariantChoice {
 public:
  using Tables = QuotientTables<F>;
  using K = typename Tables::K;
  using Rows = typename Tables::Rows;

  EquivariantChoice(Tables& tables, const TargetedGroup<F>& both, const Run& run)
      : tables_{tables}, n_{both.variables}, length_{both.length}, run_{run} {
    const MatrixGroup<F>* joint = std::get_if<1>(&both.joint);
    if (joint == nullptr) return;
    const Cells cells = variable_cells(joint->field(), n_ + length_, joint->generators());
    if (has_sparse_elements(*joint, cells, run)) return;
    if (cells.parts.size() <= n_ || cells.parts[n_ - 1][0] != n_ - 1 || cells.parts[n_][0] != n_)
      action_ = CellAction::of(cells, run);
  }

  /// `functionals` is as InvariantFunctionals::rows gives them.
  std::vector<GeneratorRecipe> choose(const Rows& functionals, Exponent degree) {
    if (action_ && degree < UINT16_MAX && powers_span(tables_.field(), degree))
      return powers(functionals, degree);
    const std::vector<Monomial<>>& standard = tables_.standard(degree);
    Indices pivots = row_space(tables_.field(), functionals, run_).pivots();
    std::sort(pivots.begin(), pivots.end());
    std::vector<GeneratorRecipe> recipes;
    for (const std::uint32_t position : pivots) {
      const Monomial<>& m = standard[position % standard.size()];
      recipes.push_back({degree + 1, {m.begin(), m.end()}});
      recipes.back().monomial.resize(n_ + length_);
      recipes.back().monomial[n_ + position / standard.size()] = 1;
    }
    return recipes;
  }

 private:
  std::vector<GeneratorRecipe> powers(const Rows& functionals, Exponent degree) {
    const K& k = tables_.field();
    const std::size_t count = functionals.rows();
    std::vector<GeneratorRecipe> recipes;
    if (count == 0) return recipes;
    const Rows columns = transpose(functionals);
    const std::vector<Indices> blocks{iota(n_), iota(length_, n_)};
    ProductStream stream{blocks, *action_, {static_cast<std::uint16_t>(degree), 1}, count, run_};
    Echelon<K> found{k, count};
    for (std::size_t size = count + 8; found.rank() < count; size *= 2) {
      std::vector<GeneratorRecipe> batch(size = std::min<std::size_t>(size, 256));
      for (GeneratorRecipe& recipe : batch) recipe = stream.next();
      const Rows values = multiply(k, tensors(batch, degree), columns, run_);
      for (const std::uint32_t i : found.add(view(values), run_))
        recipes.push_back(std::move(batch[i]));
    }
    return recipes;
  }

  /// One row for each product, in the unit tensors.
  Rows tensors(const std::vector<GeneratorRecipe>& batch, Exponent degree) {
    const K& k = tables_.field();
    std::vector<Rows> forms(degree + 1, Rows(batch.size(), n_ + length_));  // that in the z is last
    for (std::size_t m = 0; m < batch.size(); ++m) {
      std::size_t step = 0;
      for (const RecipeFactor& factor : factors_of(batch[m]))
        for (Exponent e = 0; e < factor.exponent; ++e, ++step)
          for (const auto& [i, c] : factor.form) forms[step](m, i) = k.from_int(c);
    }
    Rows products(batch.size(), 1);
    std::fill(products.entries().begin(), products.entries().end(), k.from_int(1));
    for (Exponent d = 0; d < degree; ++d) products = tables_.times_forms(forms[d], products, d);
    const std::size_t width = products.cols();
    const RowOps<K> ops{k};
    Rows result(batch.size(), length_ * width);
    for (std::size_t m = 0; m < batch.size(); ++m)
      for (std::size_t j = 0; j < length_; ++j)
        ops.add_multiple(&result(m, j * width), forms[degree](m, n_ + j), &products(m, 0), width);
    return result;
  }

  Tables& tables_;
  std::size_t n_;
  std::size_t length_;
  const Run& run_;
  std::optional<CellAction> action_;
};

}  // namespace invar::detail

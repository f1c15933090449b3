#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/patterns.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/monomial_stream.hpp>

// The order in which products of powers of linear forms are tried as generators.
namespace invar::detail {

/// The cells of a group's variables, and its action on them.
struct CellAction {
  std::vector<Indices> cells;
  std::optional<PermutationGroup> group = {};

  /// Each variable by itself, and no action.
  static CellAction of_variables(std::size_t count) {
    CellAction action;
    for (std::uint32_t i = 0; i < count; ++i) action.cells.push_back({i});
    return action;
  }
  static CellAction of(const Cells& cells, const Run& run) {
    return {cells.parts, PermutationGroup{cells.parts.size(), cells.moves, run}};
  }
};

/// Products with one linear form on each cell and given degrees in the blocks. Their exponents come
/// from a MonomialStream on the cells. Their forms are first variables, whose orbits and
/// coefficients tend to be small, and then ever longer sums. If the cells are single variables,
/// the products are monomials.
class ProductStream {
 public:
  /// `wanted` is as in MonomialStream::Options.
  ProductStream(const std::vector<Indices>& blocks, const CellAction& action,
                const ShortVector& degrees, std::size_t wanted, const Run& run)
      : cells_{action.cells},
        cell_blocks_{cells_in(blocks, cells_)},
        exponents_{cell_blocks_, degrees, {action.group ? &*action.group : nullptr, wanted}, run},
        period_{exponents_.listed() != 0 ? exponents_.listed() : 64},
        random_{run.seed, RangeHash{}(degrees) + 1} {
    for (const Indices& cell : cells_) variables_ += cell.size();
  }

  /// How many are left before the exponents become random.
  [[nodiscard]] std::size_t listed() const { return exponents_.listed(); }

  GeneratorRecipe next() {
    const ShortVector exponents = exponents_.next();
    const std::size_t level = count_++ / period_;
    GeneratorRecipe recipe{0, std::vector<Exponent>(variables_)};
    bool monomial = true;
    for (std::size_t c = 0; c < cells_.size(); ++c) {
      if (exponents[c] == 0) continue;
      if (cells_.size() == variables_) {
        recipe.monomial[c] = exponents[c];
      } else {
        recipe.factors.push_back({exponents[c], form(cells_[c], level, recipe.degree == 0)});
        recipe.monomial[recipe.factors.back().form[0].first] = exponents[c];
        monomial = monomial && recipe.factors.back().form.size() == 1;
      }
      recipe.degree += exponents[c];
    }
    if (monomial)
      recipe.factors.clear();
    else
      recipe.monomial.clear();
    return recipe;
  }

 private:
  static std::vector<Indices> cells_in(const std::vector<Indices>& blocks,
                                       const std::vector<Indices>& cells) {
    const Indices block_of = part_index(blocks);
    std::vector<Indices> result(blocks.size());
    for (std::uint32_t c = 0; c < cells.size(); ++c) result[block_of[cells[c][0]]].push_back(c);
    return result;
  }

  std::vector<std::pair<std::uint32_t, std::int32_t>> form(Indices cell, std::size_t level,
                                                           bool first) {
    const std::size_t n = cell.size();
    if (level < n || n == 1) return {{cell[first ? level % n : random_.below(n)], 1}};
    level -= n;
    random_.shuffle(cell);
    cell.resize(std::min(n, 1 + (first ? 1 : random_.below(2)) + random_.below(1 + level / 2)));
    std::sort(cell.begin(), cell.end());
    const auto size = static_cast<std::int64_t>(1 + level / (4 * n));
    std::vector<std::pair<std::uint32_t, std::int32_t>> terms;
    for (const std::uint32_t variable : cell)
      terms.emplace_back(variable, random_.between(1, cell.size() == 1 ? 1 : size) *
                                       (terms.empty() || random_.below(2) == 0 ? 1 : -1));
    return terms;
  }

  const std::vector<Indices>& cells_;
  std::vector<Indices> cell_blocks_;
  MonomialStream exponents_;
  std::size_t period_;
  Random random_;
  std::size_t variables_ = 0;
  std::size_t count_ = 0;
};

/// The factors of a recipe of either kind.
inline std::vector<RecipeFactor> factors_of(const GeneratorRecipe& recipe) {
  std::vector<RecipeFactor> factors = recipe.factors;
  for (std::uint32_t i = 0; i < recipe.monomial.size(); ++i)
    if (recipe.monomial[i] != 0) factors.push_back({recipe.monomial[i], {{i, 1}}});
  return factors;
}

}  // namespace invar::detail

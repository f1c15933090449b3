#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/generators/product_stream.hpp>
#include <invar/invariant/detail/tables/tables.hpp>

// From the tables back to products of linear forms in the user's variables.
namespace invar::detail {

/// Finds products in the user's variables whose Reynolds images are the new generators of some
/// pieces of the top layer: those on which the pieces' functionals are independent.
template <Field K>
class Selection {
 public:
  using T = Element<K>;
  using Piece = TablePiece<T>;

  /// The pieces are all those with generators that have these degrees in the blocks.
  Selection(const Tables<K>& tables, ShortVector degrees, std::vector<const Piece*> targets)
      : tables_{tables}, degrees_{std::move(degrees)}, targets_{std::move(targets)} {
    for (const Piece* piece : targets_) count_ += piece->generators;
    // The products are multiplied up block by block, so the way down starts at the last block.
    route_.push_back(targets_);
    for (auto b = static_cast<std::uint32_t>(degrees_.size()); b-- > 0;)
      for (std::size_t e = 0; e < degrees_[b]; ++e) {
        std::vector<const Piece*> lower;
        for (const Piece* piece : route_.back())
          for (std::size_t part = 0; part < piece->parents.size(); ++part)
            if (piece->parents[part] != nullptr && tables.coordinates.block_of_part[part] == b)
              lower.push_back(piece->parents[part]);
        std::sort(lower.begin(), lower.end());
        lower.erase(std::unique(lower.begin(), lower.end()), lower.end());
        route_.push_back(std::move(lower));
      }
    std::reverse(route_.begin(), route_.end());
  }

  [[nodiscard]] std::vector<GeneratorRecipe> choose(const CellAction& action,
                                                    const Run& run) const {
    // Beyond some thousand generators, seeking short orbits would take longer than all else.
    ProductStream stream{tables_.coordinates.blocks, action, degrees_, count_ > 1000 ? 0 : count_,
                         run};
    Echelon<K> found{tables_.field(), count_};
    std::vector<GeneratorRecipe> recipes;
    for (std::size_t size = count_ + 8; found.rank() < count_;) {
      size = std::min<std::size_t>(size, ResidueField<K> ? 512 : 16);
      std::vector<GeneratorRecipe> batch(stream.listed() != 0 ? std::min(size, stream.listed())
                                                              : size);
      if (batch.size() == size) size *= 2;
      for (GeneratorRecipe& recipe : batch) recipe = stream.next();
      for (const std::uint32_t i : found.add(view(values(batch, run)), run))
        recipes.push_back(std::move(batch[i]));
    }
    return recipes;
  }

 private:
  using State = std::map<const Piece*, Columns<T>>;

  /// Column m lists the linear factors of product m, block by block, as rows of `forms`.
  [[nodiscard]] Matrix<std::uint32_t> linear_factors(const std::vector<GeneratorRecipe>& batch,
                                                     Matrix<T>& forms) const {
    const K& k = tables_.field();
    const Indices block_of = part_index(tables_.coordinates.blocks);
    Matrix<std::uint32_t> factors(route_.size() - 1, batch.size());
    for (std::size_t m = 0; m < batch.size(); ++m) {
      std::vector<std::size_t> steps{0};
      for (const std::uint16_t degree : degrees_) steps.push_back(steps.back() + degree);
      const auto place = [&](std::uint32_t variable, std::size_t row, Exponent exponent) {
        for (; exponent > 0; --exponent)
          factors(steps[block_of[variable]]++, m) = static_cast<std::uint32_t>(row);
      };
      for (std::uint32_t i = 0; i < batch[m].monomial.size(); ++i)
        place(i, i, batch[m].monomial[i]);
      for (const RecipeFactor& factor : batch[m].factors) {
        std::vector<T> form(forms.cols());
        for (const auto& [i, c] : factor.form)
          RowOps{k}.add_multiple(form.data(), k.from_int(c), forms.row(i).data(), form.size());
        place(factor.form[0].first, forms.rows(), factor.exponent);
        forms.append_row(form);
      }
    }
    return factors;
  }

  /// One row for each product, one column for each functional.
  [[nodiscard]] Matrix<T> values(const std::vector<GeneratorRecipe>& batch, const Run& run) const {
    const Coordinates<K>& coordinates = tables_.coordinates;
    Matrix<T> all_forms = coordinates.originals;
    const Matrix<std::uint32_t> factors = linear_factors(batch, all_forms);
    Indices block_at;
    for (std::uint32_t b = 0; b < degrees_.size(); ++b)
      block_at.insert(block_at.end(), degrees_[b], b);
    State state;
    Columns<T>& one = state[route_[0][0]];
    one.resize(coordinates.characters.count);
    one[0] = Matrix<T>(1, batch.size());
    std::fill_n(one[0].entries().data(), batch.size(), tables_.field().from_int(1));
    Matrix<T> result(0, batch.size());
    for (std::size_t step = 1; step < route_.size(); ++step) {
      const Matrix<T> forms =
          transposed(view(std::as_const(all_forms)).select(factors.row(step - 1)));
      const auto products = [&](const Piece& piece, std::size_t c, std::size_t rows) {
        run.check();
        Matrix<T> sum(rows, batch.size());
        for (std::size_t part = 0; part < piece.parents.size(); ++part)
          if (piece.parents[part] != nullptr &&
              coordinates.block_of_part[part] == block_at[step - 1])
            tables_.raise(piece.blocks[c], c, part, state.at(piece.parents[part]), forms, sum, run);
        return sum;
      };
      State next;
      for (const Piece* piece : route_[step]) {
        if (step + 1 == route_.size()) {
          const Matrix<T>& functionals = piece->blocks[0].functionals;
          const Matrix<T> own =
              multiply(tables_.field(), functionals, products(*piece, 0, functionals.cols()), run);
          for (std::size_t i = 0; i < own.rows(); ++i) result.append_row(own.row(i));
          continue;
        }
        run.reserve(static_cast<double>(sizeof(T) * piece->size * batch.size()));
        Columns<T>& columns = next[piece];
        columns.resize(piece->blocks.size());
        for (std::size_t c = 0; c < columns.size(); ++c)
          if (const TableBlock<T>& block = piece->blocks[c]; block.size != 0)
            columns[c] = tables_.normal_form(block, products(*piece, c, block.nonzero()), run);
      }
      state = std::move(next);
    }
    return transpose(result);
  }

  const Tables<K>& tables_;
  ShortVector degrees_;
  std::vector<const Piece*> targets_;
  std::size_t count_ = 0;
  std::vector<std::vector<const Piece*>> route_;  // the pieces that each number of factors reaches
};

}  // namespace invar::detail

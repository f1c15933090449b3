#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/invariant/detail/generators/monomial_stream.hpp>
#include <invar/invariant/detail/generators/search.hpp>
#include <invar/invariant/detail/tables/tables.hpp>

// From the tables back to monomials in the user's variables.
namespace invar::detail {

/// Finds monomials in the user's variables whose Reynolds images are the new generators of some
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
    // The monomials are multiplied up block by block, so the way down starts at the last block.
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

  [[nodiscard]] std::vector<GeneratorRecipe> choose(const PermutationGroup* group,
                                                    const Run& run) const {
    // Beyond some thousand generators, seeking short orbits would take longer than all else.
    MonomialStream stream{
        tables_.coordinates.blocks, degrees_, {group, count_ > 1000 ? 0 : count_}, run};
    Echelon<K> found{tables_.field(), count_};
    std::vector<GeneratorRecipe> recipes;
    for (std::size_t size = count_ + 8; found.rank() < count_; size *= 2) {
      size = std::min<std::size_t>(size, ResidueField<K> ? 512 : 16);
      std::vector<ShortVector> batch(stream.listed() != 0 ? std::min(size, stream.listed()) : size);
      for (ShortVector& monomial : batch) monomial = stream.next();
      for (const std::uint32_t i : found.add(view(values(batch, run)), run))
        recipes.push_back(
            {static_cast<Exponent>(route_.size() - 1), {batch[i].begin(), batch[i].end()}});
    }
    return recipes;
  }

 private:
  using State = std::map<const Piece*, Columns<T>>;

  /// One row for each monomial, one column for each functional.
  [[nodiscard]] Matrix<T> values(const std::vector<ShortVector>& batch, const Run& run) const {
    const Coordinates<K>& coordinates = tables_.coordinates;
    Matrix<std::uint32_t> factors(route_.size() - 1, batch.size());
    for (std::size_t m = 0; m < batch.size(); ++m) {
      std::size_t step = 0;
      for (const Indices& block : coordinates.blocks)
        for (const std::uint32_t variable : block)
          for (std::size_t e = 0; e < batch[m][variable]; ++e) factors(step++, m) = variable;
    }
    State state;
    Columns<T>& one = state[route_[0][0]];
    one.resize(coordinates.characters.count);
    one[0] = Matrix<T>(1, batch.size());
    std::fill_n(one[0].entries().data(), batch.size(), tables_.field().from_int(1));
    const Indices block_of = part_index(coordinates.blocks);
    Matrix<T> result(0, batch.size());
    for (std::size_t step = 1; step < route_.size(); ++step) {
      const Matrix<T> forms = transposed(view(coordinates.originals).select(factors.row(step - 1)));
      const auto products = [&](const Piece& piece, std::size_t c, std::size_t rows) {
        run.check();
        Matrix<T> sum(rows, batch.size());
        for (std::size_t part = 0; part < piece.parents.size(); ++part)
          if (piece.parents[part] != nullptr &&
              coordinates.block_of_part[part] == block_of[factors(step - 1, 0)])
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

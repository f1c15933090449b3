#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/field/prime_field.hpp>
#include <invar/groebner/detail/f4_kernel.hpp>
#include <invar/groebner/detail/f4_rows.hpp>

// Eliminating the matrices of F4 modulo a prime, many rows at once.
namespace invar::detail {

/// The field of the tuned F4: a run-time prime below lane_prime_bound.
using LaneField = PrimeField<dynamic, std::uint32_t>;
inline constexpr std::uint64_t lane_prime_bound = std::uint64_t{1} << 31;

/// Sixteen dense rows modulo p. They are all zero between uses.
class LaneBlock {
 public:
  using View = RowView<std::uint32_t>;
  using Row = TablePolynomial<std::uint32_t>;

  void prepare(const LaneField& k, std::size_t columns) {
    modulus_ = LaneModulus{k.characteristic()};
    kernel_ = lane_kernel(modulus_, base_of(best_isa()));
    if (sums_.size() < columns) sums_.resize(columns);
  }

  void load(std::size_t lane, const View& row) {
    for (std::size_t i = 0; i < row.size; ++i) sums_[row.columns[i]].at[lane] = row.values[i];
  }
  /// Fills each lane with a random combination of all the rows.
  void load_random(const std::vector<View>& rows, Random random) {
    Lanes factors{};
    for (const View& row : rows) {
      for (std::uint32_t& factor : factors.at)
        factor = static_cast<std::uint32_t>(random.below(modulus_.p));
      add(row, factors);
    }
  }

  /// Clears those of the columns that have a pivot. The others keep unreduced sums.
  void sweep(std::span<const std::uint32_t> columns, const std::vector<View>& pivots,
             const Run& run) {
    Lanes factors{};
    std::size_t work = 0;
    for (const std::uint32_t c : columns) {
      if (pivots[c].size == 0 || !take_negated(c, factors)) continue;
      add(pivots[c].tail(), factors);
      if ((work += pivots[c].size) < (1U << 22)) continue;
      work = 0;
      run.check();
    }
  }

  /// Empties the block into monic rows with distinct leads, and tells the lane of each. A lane is
  /// only ever subtracted from later ones. @pre Only the given columns are in use.
  void extract_echelon(const LaneField& k, std::span<const std::uint32_t> columns,
                       std::vector<Row>& rows, std::vector<std::uint32_t>& lanes) {
    Lanes factors{};
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!take_negated(columns[i], factors)) continue;
      std::uint32_t lane = 0;
      while (factors.at[lane] == 0) ++lane;
      const std::uint32_t scale = k.inv(modulus_.p - factors.at[lane]);
      Row& row = rows.emplace_back(Row{{columns[i]}, {1}});
      row.monomials.reserve(columns.size() - i);
      row.coefficients.reserve(columns.size() - i);
      for (const std::uint32_t c : columns.subspan(i + 1))
        if (const std::uint32_t value = residue(sums_[c].at[lane]); value != 0)
          row.append(c, k.mul(value, scale));
      add(View{row.monomials, row.coefficients}.tail(), factors);
      if (row.monomials.size() < row.monomials.capacity() / 2) row = Row{row};
      lanes.push_back(lane);
    }
  }

  /// Empties the block, appending each lane to its row. @pre Only the given columns are in use.
  void extract(std::span<const std::uint32_t> columns, std::span<Row> rows) {
    Lanes negated{};
    for (const std::uint32_t c : columns)
      if (take_negated(c, negated))
        for (std::size_t lane = 0; lane < rows.size(); ++lane)
          if (negated.at[lane] != 0) rows[lane].append(c, modulus_.p - negated.at[lane]);
  }
  void clear(std::span<const std::uint32_t> columns) {
    for (const std::uint32_t c : columns) sums_[c] = {};
  }

 private:
  void add(const View& row, const Lanes& factors) {
    kernel_(sums_.data(), row.columns, row.values, row.size, factors, modulus_);
  }
  [[nodiscard]] std::uint32_t residue(std::uint32_t x) const {
    const std::uint32_t rest =
        x - static_cast<std::uint32_t>((x * (modulus_.reciprocal >> 32)) >> 32) * modulus_.p;
    return std::min(rest, rest - modulus_.p);
  }
  /// Moves minus the column into `negated`, and tells whether it is not zero.
  bool take_negated(std::uint32_t c, Lanes& negated) {
    std::uint32_t any = 0;
    for (const std::uint32_t x : sums_[c].at) any |= x;
    if (any == 0) return false;
    Lanes column = std::exchange(sums_[c], {});
    if (modulus_.is_small())
      for (std::uint32_t& x : column.at) x = residue(x);
    any = 0;
    for (std::uint32_t& x : column.at) any |= x = x == 0 ? 0 : modulus_.p - x;
    negated = column;
    return any != 0;
  }

  LaneModulus modulus_;
  LaneKernel kernel_ = nullptr;
  std::vector<Lanes> sums_;
};

/// Sparse elimination modulo p, in blocks of sixteen rows with one block for each thread.
class LaneEliminator {
 public:
  using Row = LaneBlock::Row;
  using View = LaneBlock::View;

  /// The blocks are scratch memory that outlives the matrix.
  LaneEliminator(const LaneField& k, SparseMatrix<std::uint32_t>& matrix,
                 std::vector<LaneBlock>& blocks, const Run& run)
      : k_{k}, matrix_{matrix}, blocks_{blocks}, run_{run} {
    for (std::uint32_t c = 0; c < matrix.pivots.size(); ++c)
      (matrix.pivots[c].size != 0 ? known_ : free_).push_back(c);
    if (matrix.entries > 200'000)
      threads_ = std::min<std::size_t>(run.thread_count(), matrix.rows.size() / lane_count + 1);
    if (blocks.size() < threads_) blocks.resize(threads_);
    run.reserve(static_cast<double>(threads_ * matrix.pivots.size() * sizeof(Lanes)));
    for (std::size_t t = 0; t < threads_; ++t) blocks[t].prepare(k, matrix.pivots.size());
  }

  /// Stops at `bound` new rows. Most rows reduce to zero, so given a seed it reduces random sums of
  /// them instead, until so many vanish that chance is ruled out.
  /// Source of the idea: Monagan and Pearce, "A compact parallel implementation of F4" (2015).
  NewRows<std::uint32_t> echelon(std::size_t bound, std::optional<std::uint64_t> seed) {
    const std::size_t total = matrix_.rows.size();
    const auto margin = static_cast<std::size_t>(std::ceil(72 / std::log2(k_.characteristic())));
    NewRows<std::uint32_t> found;
    found.random = seed && total > 2 * (lane_count + margin);
    std::size_t zeros = 0;
    const auto finished = [&] {
      return found.rows.size() >= bound || (found.random ? zeros >= margin : found.tried >= total);
    };
    for (std::size_t wave = 2; !finished(); wave *= wave < threads_ ? 2 : 1) {
      const std::size_t start = found.tried;
      const std::size_t wanted = found.random ? bound - found.rows.size() : total - start;
      const std::size_t count = std::min({threads_, wave, (wanted + lane_count - 1) / lane_count});
      parallel_for(count, count, [&](std::size_t t) {
        const std::size_t first = start + t * lane_count;
        if (found.random) blocks_[t].load_random(matrix_.rows, Random{*seed, first});
        for (std::size_t i = first; !found.random && i < std::min(total, first + lane_count); ++i)
          blocks_[t].load(i - first, matrix_.rows[i]);
        blocks_[t].sweep(known_, matrix_.pivots, run_);
        blocks_[t].sweep(free_, matrix_.pivots, run_);
      });
      for (std::size_t t = 0; t < count; ++t) {
        if (finished()) {
          blocks_[t].clear(free_);
          continue;
        }
        if (t > 0) blocks_[t].sweep(free_, matrix_.pivots, run_);
        const std::size_t gained = harvest(blocks_[t], found);
        zeros = (gained == 0 ? zeros : 0) + lane_count - gained;
      }
      run_.check();
    }
    found.tried = std::min(found.tried, total);
    // A full rank leaves nothing to chance.
    found.random = found.random && found.rows.size() < bound;
    std::sort(found.sources.begin(), found.sources.end());
    substitute_back(found);
    return found;
  }

  /// Each row of the matrix, with all but its leading term reduced.
  std::vector<Row> reduce_tails() {
    std::vector<Row> result(matrix_.rows.size());
    std::vector<View> open;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < result.size(); ++i) {
      const View& row = matrix_.rows[i];
      if (matrix_.has_reduced_tail(row)) {
        result[i] = {{row.columns, row.columns + row.size}, {row.values, row.values + row.size}};
      } else {
        open.push_back(row);
        places.push_back(i);
      }
    }
    for (std::size_t start = 0; start < open.size(); start += threads_ * lane_count) {
      std::vector<Row> rows = reduce_wave(std::span{open}.subspan(start), known_);
      for (std::size_t i = 0; i < rows.size(); ++i) result[places[start + i]] = std::move(rows[i]);
    }
    return result;
  }

 private:
  std::size_t harvest(LaneBlock& block, NewRows<std::uint32_t>& found) {
    std::vector<std::uint32_t> open;
    for (const std::uint32_t c : free_)
      if (matrix_.pivots[c].size == 0) open.push_back(c);
    const std::size_t before = found.rows.size();
    block.extract_echelon(k_, open, found.rows, found.sources);
    for (std::size_t i = before; i < found.rows.size(); ++i) {
      matrix_.set_pivot(found.rows[i]);
      found.sources[i] += static_cast<std::uint32_t>(found.tried);
    }
    found.tried += lane_count;
    return found.rows.size() - before;
  }

  /// From the last lead to the first, so that the pivots in use are already short.
  void substitute_back(NewRows<std::uint32_t>& found) {
    found.sort();
    if (found.rows.size() < 2) return;
    Support leads;
    for (const Row& row : found.rows) leads.push_back(row.lead());
    for (std::size_t end = leads.size(); end > 0;) {
      std::vector<View> wave;
      while (wave.size() < std::min(end, threads_ * lane_count))
        wave.push_back(matrix_.pivots[leads[end - 1 - wave.size()]]);
      for (Row& row : reduce_wave(wave, leads))
        matrix_.set_pivot(found.rows[--end] = std::move(row));
    }
  }

  /// Reduces the tails of as many of the rows as the blocks hold.
  std::vector<Row> reduce_wave(std::span<const View> rows, const Support& pivot_columns) {
    std::vector<Row> result(std::min(rows.size(), threads_ * lane_count));
    const std::size_t count = (result.size() + lane_count - 1) / lane_count;
    parallel_for(count, count, [&](std::size_t t) {
      const std::size_t first = t * lane_count;
      const std::size_t size = std::min(lane_count, result.size() - first);
      for (std::size_t i = first; i < first + size; ++i) {
        result[i].monomials.reserve(rows[i].size);
        result[i].coefficients.reserve(rows[i].size);
        result[i].append(rows[i].columns[0], rows[i].values[0]);
        blocks_[t].load(i - first, rows[i].tail());
      }
      blocks_[t].sweep(pivot_columns, matrix_.pivots, run_);
      blocks_[t].extract(free_, std::span{result}.subspan(first, size));
    });
    run_.check();
    return result;
  }

  const LaneField& k_;
  SparseMatrix<std::uint32_t>& matrix_;
  std::vector<LaneBlock>& blocks_;
  const Run& run_;
  std::size_t threads_ = 1;
  Support known_;  ///< The columns of the reducers. New rows have no entries there.
  Support free_;
};

/// Picks the elimination that suits the field and the matrix.
template <Field F>
class Eliminator {
 public:
  using E = Element<F>;
  Eliminator(const F& k, const Run& run) : k_{k}, run_{run} {}

  NewRows<E> echelon(const MatrixShape& shape, const std::vector<TablePolynomial<E>>& polynomials,
                     std::size_t bound, [[maybe_unused]] std::optional<std::uint64_t> seed) {
    SparseMatrix<E> matrix{shape, polynomials};
    if constexpr (std::same_as<F, LaneField>)
      if (suits_lanes(shape, matrix.entries))
        return LaneEliminator{k_, matrix, blocks_, run_}.echelon(bound, seed);
    return RowEliminator<F>{k_, matrix, run_}.echelon(bound);
  }
  std::vector<TablePolynomial<E>> reduce_tails(const MatrixShape& shape,
                                               const std::vector<TablePolynomial<E>>& polynomials) {
    SparseMatrix<E> matrix{shape, polynomials};
    if constexpr (std::same_as<F, LaneField>)
      if (suits_lanes(shape, matrix.entries))
        return LaneEliminator{k_, matrix, blocks_, run_}.reduce_tails();
    return RowEliminator<F>{k_, matrix, run_}.reduce_tails();
  }

 private:
  static bool suits_lanes(const MatrixShape& shape, std::size_t entries) {
    return shape.rows.size() > 1 && entries > 8 * shape.columns;
  }

  const F& k_;
  const Run& run_;
  std::vector<LaneBlock> blocks_;
};

}  // namespace invar::detail

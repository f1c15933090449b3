#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/invariant/detail/tables/table_layout.hpp>

// The linear algebra of one block of the tables.
namespace invar::detail {

/// Builds one block of the tables. After construction it is the block of A', the quotient by the
/// generators of lower degree; finish() divides out the new invariants and stores the rest.
template <Field K>
class BlockStep {
 public:
  using T = Element<K>;
  using Block = TableBlock<T>;

  /// `spare` random rows without new rank end the search for relations; with 0 it takes them all.
  BlockStep(const Tables<K>& tables, TablePiece<T>& piece, std::size_t character, std::size_t spare,
            Random random, const Run& run)
      : tables_{tables},
        k_{tables.field()},
        piece_{piece},
        character_{character},
        block_{piece.blocks[character]},
        run_{run},
        layout_{LayoutBuilder<K>{tables, piece, character, block_}.finish()},
        relations_{k_, layout_.free} {
    if (layout_.free == 0) return;
    run.reserve(static_cast<double>(sizeof(T)) * layout_.free *
                    (3.0 * layout_.bound + (layout_.relations.empty() ? 0 : layout_.free)),
                "set a degree cap");
    substitute();
    find_relations(spare, random);
  }

  /// The dimension of the block of A'.
  [[nodiscard]] std::size_t dimension() const { return relations_.free_columns().size(); }
  /// The last variable and the quotient by it, for each of its standard monomials.
  [[nodiscard]] Side standard(std::size_t i) const {
    return layout_.sides[relations_.free_columns()[i]];
  }

  /// The products of elements of the parent in a part with their linear forms, as rows in A'.
  [[nodiscard]] Matrix<T> multiply(std::size_t part, const Columns<T>& elements,
                                   const Matrix<T>& forms) const {
    Matrix<T> sum(layout_.free + layout_.bound, forms.cols(), run_);
    tables_.raise(block_, character_, part, elements, forms, sum, run_);
    return relations_.reduce(view(in_free(transpose(sum, run_))), run_);
  }

  /// The rows of `invariants` span the fixed space of A'. Those of `functionals`, if there are any,
  /// are kept for the choice of generators.
  void finish(const Matrix<T>& invariants, const Matrix<T>& functionals) {
    const Matrix<T> values = values_on_slots(functionals);
    if (invariants.rows() != 0) {
      Matrix<T> lifted(invariants.rows(), layout_.free, run_);
      for (std::size_t i = 0; i < invariants.rows(); ++i)
        for (std::size_t j = 0; j < invariants.cols(); ++j)
          lifted(i, relations_.free_columns()[j]) = invariants(i, j);
      relations_.add(view(lifted), run_);
    }
    const Indices slots = store_normal_forms();
    const Indices number = Permutation{slots}.inverse().images();
    for (std::uint32_t& product : block_.up) product = number[product];
    for (const std::uint32_t slot : slots) block_.rank.push_back(layout_.rank[slot]);
    for (std::size_t i = 0; i < dimension(); ++i) {
      block_.last.push_back(standard(i).variable);
      block_.down.push_back(standard(i).candidate);
    }
    if (values.rows() != 0)
      block_.functionals = transposed(view(values).select({slots.data(), values.rows()}), run_);
  }

 private:
  /// The bound candidates that one variable defines, as combinations of earlier bound ones.
  struct Definitions {
    Indices rows;
    Indices columns;
    Matrix<T> coefficients;
  };

  [[nodiscard]] const Block& below(std::size_t variable) const {
    return *tables_.below(piece_, character_, variable);
  }
  [[nodiscard]] const T* normal_row(Side side) const {
    const Block& block = below(side.variable);
    return block.normal.row(side.candidate - block.size).data();
  }

  /// Writes the bound candidates in the free ones.
  void substitute() {
    const std::uint32_t free = layout_.free;
    bound_ = Matrix<T>(layout_.bound, free, run_);
    if (layout_.bound == 0) return;
    std::vector<Definitions> all(tables_.coordinates.variable_count());
    for (std::uint32_t r = 0; r < layout_.bound; ++r)
      all[layout_.sides[free + r].variable].rows.push_back(r);
    for (std::size_t j = 0; j < all.size(); ++j) {
      Definitions& own = all[j];
      if (own.rows.empty()) continue;
      const std::span<const std::uint32_t> up = block_.products(j);
      Indices to_free;
      Indices to_bound;
      for (auto t = static_cast<std::uint32_t>(up.size()); t-- > 0;) {
        if (up[t] < free) to_free.push_back(t);
        if (up[t] < free || up[t] - free >= own.rows.back()) continue;
        to_bound.push_back(t);
        own.columns.push_back(up[t] - free);
      }
      own.coefficients = Matrix<T>(own.rows.size(), to_bound.size(), run_);
      for (std::size_t i = 0; i < own.rows.size(); ++i) {
        if (i % 1024 == 1023) run_.check();
        const T* form = normal_row(layout_.sides[free + own.rows[i]]);
        T* row = bound_.row(own.rows[i]).data();
        T* coefficients = own.coefficients.row(i).data();
        for (const std::uint32_t t : to_free) row[up[t]] = form[t];
        for (std::size_t c = 0; c < to_bound.size(); ++c) coefficients[c] = form[to_bound[c]];
      }
    }
    std::erase_if(all, [](const Definitions& own) { return own.columns.empty(); });
    if (!all.empty()) solve(all, 0, layout_.bound);
  }

  /// Forward substitution in halves, so that nearly all of it is matrix products.
  void solve(const std::vector<Definitions>& all, std::uint32_t low, std::uint32_t high) {
    if (high - low < 2) return;
    const std::uint32_t middle = (low + high) / 2;
    solve(all, low, middle);
    // The rows before the middle are zero in the free candidates that are larger.
    const auto ranks = layout_.rank.begin();
    const auto skip = static_cast<std::size_t>(
        std::partition_point(
            ranks, ranks + layout_.free,
            [&](std::uint32_t rank) { return rank > layout_.rank[layout_.free + middle - 1]; }) -
        ranks);
    const View<T> x = view(bound_).col_range(skip, layout_.free - skip);
    for (const Definitions& own : all) {
      const auto range = [](const Indices& list, std::uint32_t from, std::uint32_t to) {
        const auto first = std::lower_bound(list.begin(), list.end(), from);
        return std::span<const std::uint32_t>{first, std::lower_bound(first, list.end(), to)};
      };
      const std::span<const std::uint32_t> rows = range(own.rows, middle, high);
      if (rows.empty()) continue;
      const std::span<const std::uint32_t> columns = range(own.columns, low, middle);
      const View<const T> a = view(own.coefficients)
                                  .row_range(rows.data() - own.rows.data(), rows.size())
                                  .col_range(columns.data() - own.columns.data(), columns.size());
      if (rows.size() * columns.size() > 16) {
        multiply_add(k_, x.select(rows), a, x.select(columns), run_);
        continue;
      }
      for (std::size_t i = 0; i < a.rows; ++i)
        for (std::size_t c = 0; c < a.cols; ++c)
          if (!is_zero(k_, a[i][c]))
            tables_.ops.add_multiple(x[rows[i]], a[i][c], x[columns[c]], x.cols);
    }
    solve(all, middle, high);
  }

  /// Rows over the free and bound slots, in the free ones.
  [[nodiscard]] Matrix<T> in_free(const Matrix<T>& rows) const {
    Matrix<T> result = copy_of(view(rows).col_range(0, layout_.free), run_);
    multiply_add(k_, view(result), view(rows).col_range(layout_.free, layout_.bound), view(bound_),
                 run_);
    return result;
  }

  /// Adds combinations of relations, and returns by how much the rank grew. weigh(add) calls
  /// add(relation, row, coefficient). If most rows take most relations, set `dense`.
  template <class Weigh>
  std::size_t add_combinations(std::size_t count, bool dense, const Weigh& weigh) {
    // For each variable, the factor that it multiplies: in candidates if dense, else in normal
    // form.
    std::vector<Matrix<T>> factors(tables_.coordinates.variable_count());
    std::vector<const Block*> blocks(factors.size());
    const auto add_side = [&](Side side, std::size_t row, const T& c) {
      const Block*& block = blocks[side.variable];
      Matrix<T>& factor = factors[side.variable];
      if (block == nullptr) {
        block = &below(side.variable);
        factor = Matrix<T>(count, dense ? block->nonzero() : block->size, run_);
      }
      if (side.candidate < factor.cols())
        factor(row, side.candidate) = k_.add(factor(row, side.candidate), c);
      else if (side.candidate < block->nonzero())
        tables_.ops.add_multiple(factor.row(row).data(), c,
                                 block->normal.row(side.candidate - block->size).data(),
                                 block->size);
    };
    weigh([&](std::size_t relation, std::size_t row, const T& c) {
      add_side(layout_.relations[relation].first, row, c);
      add_side(layout_.relations[relation].second, row, negate(k_, c));
    });
    Matrix<T> rows(count, layout_.free + layout_.bound, run_);
    for (std::size_t j = 0; j < factors.size(); ++j) {
      if (blocks[j] == nullptr) continue;
      run_.check();
      const View<T> factor = view(factors[j]);
      const std::size_t size = blocks[j]->size;
      if (dense)
        multiply_add(k_, factor.col_range(0, size), factor.col_range(size, factor.cols - size),
                     view(blocks[j]->normal), run_);
      const std::span<const std::uint32_t> up = block_.products(j);
      for (std::size_t row = 0; row < count; ++row) {
        T* to = rows.row(row).data();
        const T* from = factor[row];
        for (std::size_t t = 0; t < size; ++t)
          if (up[t] < rows.cols()) to[up[t]] = k_.add(to[up[t]], from[t]);
      }
      factors[j] = {};
    }
    return relations_.add(view(in_free(rows)), run_).size();
  }

  /// Most relations follow from few. Sparse sketches, which deal each relation to one random row,
  /// gather rank cheaply; only dense random rows can show that none is left.
  void find_relations(std::size_t spare, Random& random) {
    const std::size_t total = layout_.relations.size();
    if (spare == 0 || total <= 2 * spare + 8) {
      for (std::size_t first = 0; first < total && dimension() != 0; first += 256)
        add_combinations(std::min<std::size_t>(256, total - first), false, [&](const auto& add) {
          for (std::size_t r = first; r < std::min(first + 256, total); ++r)
            add(r, r - first, k_.from_int(1));
        });
      return;
    }
    const auto sketch = [&](std::size_t count) {
      return add_combinations(count, false, [&](const auto& add) {
        for (std::size_t r = 0; r < total; ++r)
          add(r, random.below(count), random_element(k_, random));
      });
    };
    for (std::size_t count = spare + 1; dimension() != 0; count = std::min(2 * count, 8 * spare)) {
      const std::size_t gain = add_combinations(count, true, [&](const auto& add) {
        for (std::size_t r = 0; r < total; ++r)
          for (std::size_t row = 0; row < count; ++row) add(r, row, random_element(k_, random));
      });
      if (gain + spare <= count) return;
      if (gain < count) continue;
      for (std::size_t rows = 48 + dimension() / 6; dimension() != 0; rows *= 2) {
        rows = std::min({rows, dimension() + 4, total});
        if (sketch(rows) + 2 < rows || rows == total) break;
      }
      count = (spare + 2) / 2;
    }
  }

  /// The values of functionals of A' on the free and bound slots, one row for each slot.
  [[nodiscard]] Matrix<T> values_on_slots(const Matrix<T>& functionals) const {
    if (functionals.rows() == 0) return {};
    const Matrix<T> standard = transpose(functionals, run_);
    Matrix<T> values(layout_.free + layout_.bound, standard.cols(), run_);
    for (std::size_t i = 0; i < standard.rows(); ++i)
      std::copy_n(standard.row(i).data(), standard.cols(),
                  values.row(relations_.free_columns()[i]).data());
    multiply_add(k_, view(values).select(relations_.pivots()), view(relations_.rest()),
                 view(standard), run_, Sign::minus);
    multiply_add(k_, view(values).row_range(layout_.free, layout_.bound), view(bound_),
                 view(values).row_range(0, layout_.free), run_);
    return values;
  }

  /// Returns the slots in the order of their final numbers.
  Indices store_normal_forms() {
    Indices slots = relations_.free_columns();
    Indices zero;
    block_.size = static_cast<std::uint32_t>(dimension());
    Matrix<T> forms(0, dimension());
    const Matrix<T> reduced =
        dimension() == 0 ? Matrix<T>(layout_.bound, 0) : relations_.reduce(view(bound_), run_);
    bound_ = {};
    forms.reserve_rows(relations_.rank() + reduced.rows());
    const auto keep = [&](std::uint32_t slot, std::span<const T> form) {
      if ((slots.size() + zero.size()) % 1024 == 1023) run_.check();
      const bool vanishes =
          std::all_of(form.begin(), form.end(), [&](const T& x) { return is_zero(k_, x); });
      (vanishes ? zero : slots).push_back(slot);
      if (!vanishes) forms.append_row(form);
    };
    for (std::size_t i = 0; i < relations_.rank(); ++i)
      keep(relations_.pivots()[i], relations_.rest().row(i));
    for (T& x : forms.entries()) x = negate(k_, x);
    for (std::uint32_t r = 0; r < layout_.bound; ++r) keep(layout_.free + r, reduced.row(r));
    slots.insert(slots.end(), zero.begin(), zero.end());
    while (slots.size() < layout_.rank.size())
      slots.push_back(static_cast<std::uint32_t>(slots.size()));

    block_.normal = std::move(forms);
    return slots;
  }

  const Tables<K>& tables_;
  const K k_;
  TablePiece<T>& piece_;
  std::size_t character_;
  Block& block_;
  const Run& run_;
  BlockLayout layout_;
  Matrix<T> bound_;       // the bound candidates in the free ones
  Echelon<K> relations_;  // among the free ones
};

}  // namespace invar::detail

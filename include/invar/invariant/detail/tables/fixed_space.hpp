#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <utility>
#include <vector>

#include <invar/invariant/detail/tables/table_step.hpp>
#include <invar/linear/square.hpp>

// Two ways to the invariants in a block of A', which are the new generators.
namespace invar::detail {

template <class T>
struct FixedSpace {
  Matrix<T> invariants;
  Matrix<T> functionals;  ///< They vanish on every f - g f.
};

/// From the matrices of the generators, by g(y_j b) = g(y_j) g(b). It never lists the group, and
/// works over any field. It leaves the matrices on the quotient in the block. @pre H is trivial.
template <Field K>
FixedSpace<Element<K>> fixed_by_generators(const Tables<K>& tables, TablePiece<Element<K>>& piece,
                                           const BlockStep<K>& step, const Run& run) {
  using T = Element<K>;
  const K& k = tables.field();
  const std::size_t size = step.dimension();
  const std::vector<Matrix<T>>& generators = tables.coordinates.generators;
  run.reserve(static_cast<double>(sizeof(T) * size * size * (generators.size() + 4)),
              "set a degree cap");
  std::vector<Indices> by_part(tables.coordinates.parts.size());
  for (std::uint32_t m = 0; m < size; ++m)
    by_part[tables.part_of(step.standard(m).variable)].push_back(m);
  std::vector<Matrix<T>> images;
  while (images.size() < generators.size()) images.emplace_back(size, size, run);
  Echelon<K> moved{k, size};
  for (std::size_t g = 0; g < generators.size(); ++g) {
    for (std::size_t part = 0; part < by_part.size(); ++part) {
      if (by_part[part].empty()) continue;
      Indices variables;
      Indices quotients;
      for (const std::uint32_t m : by_part[part]) {
        variables.push_back(step.standard(m).variable);
        quotients.push_back(step.standard(m).candidate);
      }
      const Matrix<T> rows = step.multiply(
          part, {columns_of(view(piece.parents[part]->blocks[0].actions[g]), quotients)},
          transposed(view(generators[g]).select(variables)));
      for (std::size_t i = 0; i < rows.rows(); ++i)
        std::copy_n(rows.row(i).data(), size, images[g].row(by_part[part][i]).data());
    }
    moved.add(view(minus_scalar(k, images[g], k.from_int(1))), run);
  }
  FixedSpace<T> fixed{Matrix<T>(0, size), moved.kernel(run)};
  if (moved.rank() < size) {
    Echelon<K> equations{k, size};
    for (const Matrix<T>& image : images)
      if (equations.rank() < moved.rank())
        equations.add(view(transpose(minus_scalar(k, image, k.from_int(1)))), run);
    fixed.invariants = equations.kernel(run);
  }
  const Echelon<K> quotient = row_space(k, fixed.invariants, run);
  for (const Matrix<T>& image : images)
    piece.blocks[0].actions.push_back(
        transpose(quotient.reduce(view(image).select(quotient.free_columns()), run)));
  return fixed;
}

/// From samples: products of powers of random linear forms, one form in each part, with their
/// images under one element of each coset g H. In the block of the trivial character, the sum of
/// those images is an invariant, and their differences are killed by the Reynolds operator. Once
/// both kinds span the block, the sums span its invariants; so chance affects only the time.
/// @pre The characteristic is far above the degree.
class Sampler {
 public:
  using K = SmallField;
  using T = Element<K>;
  using Piece = TablePiece<T>;

  Sampler(const Tables<K>& tables, std::uint64_t seed)
      : tables_{tables}, cosets_{tables.coordinates.cosets.size()}, seed_{seed} {}

  FixedSpace<T> fixed_space(Piece& piece, const BlockStep<K>& step, const Run& run) {
    const K& k = tables_.field();
    const std::size_t size = step.dimension();
    if (cosets_ == 1) return {identity_matrix(k, size, run), identity_matrix(k, size, run)};
    Echelon<K> sums{k, size};
    Echelon<K> differences{k, size};
    const std::size_t part = smallest_parent(piece);
    for (std::size_t batch = 0; sums.rank() + differences.rank() < size; ++batch) {
      run.check();
      Matrix<T> rows = step.multiply(part, samples(*piece.parents[part], batch, run), forms(batch));
      Matrix<T> totals(rows.rows() / cosets_, size);
      Indices others;
      for (std::uint32_t i = 0; i < rows.rows(); ++i) {
        tables_.ops.add_multiple(totals.row(i / cosets_).data(), 1, rows.row(i).data(), size);
        if (i % cosets_ == 0) continue;
        tables_.ops.add_multiple(rows.row(i).data(), k.from_int(-1),
                                 rows.row(i - i % cosets_).data(), size);
        others.push_back(i);
      }
      sums.add(view(totals), run);
      for (std::size_t first = 0, count = size + 4;
           first < others.size() && sums.rank() + differences.rank() < size; first += count)
        differences.add(
            view(rows).select(others).row_range(first, std::min(count, others.size() - first)),
            run);
    }
    return {sums.rows(run), differences.kernel(run)};
  }

 private:
  static std::size_t smallest_parent(const Piece& piece) {
    const auto& parents = piece.parents;
    return static_cast<std::size_t>(std::min_element(parents.begin(), parents.end(),
                                                     [](const Piece* a, const Piece* b) {
                                                       return a != nullptr &&
                                                              (b == nullptr || a->size < b->size);
                                                     }) -
                                    parents.begin());
  }

  /// One column for each sample and coset. Batches grow by a quarter of all before them.
  const Matrix<T>& forms(std::size_t batch) {
    const std::lock_guard lock{mutex_};
    const std::size_t n = tables_.coordinates.variable_count();
    while (forms_.size() <= batch) {
      const std::size_t count = std::max((31 + cosets_) / cosets_, drawn_ / 4);
      Random random{seed_, forms_.size()};
      Matrix<T> plain(count, n);
      for (T& x : plain.entries()) x = random_element(tables_.field(), random);
      Matrix<T> images(count * cosets_, n);
      for (std::size_t c = 0; c < cosets_; ++c)
        multiply_add(tables_.field(), View<T>{&images(c, 0), count, n, cosets_ * n}, view(plain),
                     view(tables_.coordinates.cosets[c]), Run{});
      forms_.push_back(transpose(images));
      drawn_ += count;
    }
    return forms_[batch];
  }

  /// The normal forms of a batch in a finished piece. Locks are taken from higher degrees to lower.
  const Columns<T>& samples(Piece& piece, std::size_t batch, const Run& run) {
    const std::lock_guard lock{piece.mutex};
    const std::size_t part = smallest_parent(piece);
    while (piece.samples.size() <= batch) {
      const Matrix<T>& factors = forms(piece.samples.size());
      run.reserve(static_cast<double>(sizeof(T) * piece.size * factors.cols()), "set a degree cap");
      Columns<T> result(piece.blocks.size());
      if (piece.parents[part] == nullptr) {
        result[0] = Matrix<T>(1, factors.cols());
        std::fill_n(result[0].entries().data(), factors.cols(), 1);
      } else {
        const Columns<T>& below = samples(*piece.parents[part], piece.samples.size(), run);
        for (std::size_t c = 0; c < result.size(); ++c) {
          const TableBlock<T>& block = piece.blocks[c];
          if (block.size == 0) continue;
          Matrix<T> sum(block.nonzero(), factors.cols());
          tables_.raise(block, c, part, below, factors, sum, run);
          result[c] = tables_.normal_form(block, std::move(sum), run);
        }
      }
      piece.samples.push_back(std::move(result));
    }
    return piece.samples[batch];
  }

  const Tables<K>& tables_;
  std::size_t cosets_;
  std::uint64_t seed_;
  std::mutex mutex_;
  std::deque<Matrix<T>> forms_;
  std::size_t drawn_ = 0;
};

}  // namespace invar::detail

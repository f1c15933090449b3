#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <span>
#include <vector>

#include <invar/core/detail/archive.hpp>
#include <invar/invariant/detail/generators/short_vectors.hpp>
#include <invar/invariant/detail/tables/coordinates.hpp>
#include <invar/linear/echelon.hpp>

// The multiplication tables of A = K[y]/I, where the invariants of positive degree generate I.
namespace invar::detail {

/// The part of A with one multidegree and one character. Its candidates are the products of a
/// variable and a standard monomial. They are numbered: the standard ones, from the largest down;
/// then those with a row in `normal`; then those that are zero. No exponents are kept.
template <class T>
struct TableBlock {
  std::uint32_t size = 0;  ///< Of the standard monomials.
  Indices rank;            ///< For each candidate, its place in ascending grevlex order.
  Indices start;           ///< For each variable, where its products begin in `up`.
  Indices up;              ///< The number of the variable times each standard monomial below.
  Indices last;            ///< For each standard monomial, its last variable,
  Indices down;            ///< and the number of the quotient by it.
  Matrix<T> normal;        ///< Normal forms, as rows.
  /// Rows that vanish on the ideal of the lower generators and on all non-invariants, one for each
  /// new generator here. They have a column for each of the first candidates.
  Matrix<T> functionals;
  /// Where no cosets are listed: for each generator of the group, the images as columns.
  std::vector<Matrix<T>> actions;

  [[nodiscard]] std::span<const std::uint32_t> products(std::size_t variable) const {
    return {up.data() + start[variable], start[variable + 1] - start[variable]};
  }
  [[nodiscard]] std::size_t nonzero() const { return size + normal.rows(); }
};

/// Elements of one multidegree: a matrix for each character, with a column for each element.
template <class T>
using Columns = std::vector<Matrix<T>>;

/// The part of A with one multidegree.
template <class T>
struct TablePiece {
  ShortVector degrees;                ///< In each part.
  std::vector<TablePiece*> parents;   ///< One degree less in each part, or null.
  std::vector<TableBlock<T>> blocks;  ///< By character.
  std::size_t generators = 0;
  std::size_t size = 0;
  std::mutex mutex;  ///< Guards the samples.
  std::deque<Columns<T>> samples;
};

template <Field K>
class Tables {
 public:
  using T = Element<K>;
  using Block = TableBlock<T>;
  using Piece = TablePiece<T>;
  using Layer = std::map<ShortVector, Piece>;

  explicit Tables(Coordinates<K> given)
      : coordinates{std::move(given)},
        ops{coordinates.field},
        part_of_{part_index(coordinates.parts)} {
    Piece& root = layers.emplace_back()[ShortVector(coordinates.parts.size())];
    root.degrees.resize(coordinates.parts.size());
    root.parents.resize(coordinates.parts.size());
    root.blocks.resize(coordinates.characters.count);
    root.size = 1;
    Block& one = root.blocks[0];
    one.size = 1;
    one.rank = one.last = one.down = {0};
    one.actions.assign(coordinates.generators.size(), identity_matrix(field(), 1));
  }

  Coordinates<K> coordinates;
  RowOps<K> ops;
  std::deque<Layer> layers;  ///< By degree.

  [[nodiscard]] const K& field() const { return coordinates.field; }
  [[nodiscard]] std::uint32_t part_of(std::size_t variable) const { return part_of_[variable]; }

  /// The block that the variable multiplies into this one, or null.
  [[nodiscard]] const Block* below(const Piece& piece, std::size_t character,
                                   std::size_t variable) const {
    const Piece* parent = piece.parents[part_of_[variable]];
    return parent == nullptr ? nullptr
                             : &parent->blocks[coordinates.characters.over[variable][character]];
  }

  /// Adds the next degree, with empty blocks. A piece above one that is zero is left out.
  Layer& add_layer(const Run& run) {
    Layer& old = layers.back();
    Layer& layer = layers.emplace_back();
    const std::size_t parts = coordinates.parts.size();
    for (const auto& entry : old) {
      run.check();
      // Each piece is reached once, from the parent in its last part.
      for (std::size_t part = parts; entry.second.size != 0 && part-- > 0;) {
        ShortVector degrees = entry.first;
        ++degrees[part];
        std::vector<Piece*> parents(parts);
        bool alive = true;
        for (std::size_t q = 0; q <= part && alive; ++q) {
          if (degrees[q] == 0) continue;
          --degrees[q];
          const auto parent = old.find(degrees);
          ++degrees[q];
          alive = parent != old.end() && parent->second.size != 0;
          if (alive) parents[q] = &parent->second;
        }
        if (alive) {
          Piece& piece = layer[degrees];
          piece.degrees = degrees;
          piece.parents = std::move(parents);
          piece.blocks.resize(coordinates.characters.count);
        }
        if (entry.first[part] != 0) break;
      }
    }
    return layer;
  }

  /// Multiplies each element of the parent piece in a part by its own linear form, a column of
  /// `forms`, and adds the products of one character to `sum`, whose rows are the first candidates.
  void raise(const Block& block, std::size_t character, std::size_t part,
             const Columns<T>& elements, const Matrix<T>& forms, Matrix<T>& sum,
             const Run& run) const {
    for (const std::uint32_t i : coordinates.parts[part]) {
      const Matrix<T>& from = elements[coordinates.characters.over[i][character]];
      if (from.rows() == 0) continue;
      if (from.entries().size() > 1000) run.check();
      const std::span<const std::uint32_t> up = block.products(i);
      for (std::size_t t = 0; t < up.size(); ++t)
        if (up[t] < sum.rows())
          ops.add_product(sum.row(up[t]).data(), forms.row(i).data(), from.row(t).data(),
                          sum.cols());
    }
  }

  /// The normal forms of such a sum, which has block.nonzero() rows.
  [[nodiscard]] Matrix<T> normal_form(const Block& block, Matrix<T> sum, const Run& run) const {
    if (block.normal.rows() == 0) return sum;
    Matrix<T> rows = transpose(sum, run);
    const View<T> standard = view(rows).col_range(0, block.size);
    multiply_add(field(), standard, view(rows).col_range(block.size, block.normal.rows()),
                 view(block.normal), run);
    return transposed(standard, run);
  }

  /// Writes the tables, or reads them into new ones.
  void exchange(Archive& archive, const Run& run) requires ResidueField<K> {
    const std::size_t count = archive.length(layers.size(), 1);
    for (std::size_t d = 1; d < count; ++d)
      for (auto& entry : archive.reading() ? add_layer(run) : layers[d]) {
        Piece& piece = entry.second;
        archive(piece.generators, piece.size);
        for (Block& block : piece.blocks) {
          archive(block.size, block.rank, block.start, block.up, block.last, block.down);
          exchange_matrix(archive, block.normal);
          archive.each(block.actions, [&](Matrix<T>& action) { exchange_matrix(archive, action); });
        }
      }
  }

 private:
  Indices part_of_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/detail/dot_product.hpp>
#include <invar/group/permutation.hpp>
#include <invar/linear/product.hpp>
#include <invar/poly/monomial.hpp>

// The orbit of a vector.
namespace invar::detail {

/// Equal exactly for equal vectors. Fields need offer no hash or order, so their text serves.
template <Field F>
std::string vector_key(const F& k, std::span<const Element<F>> v) {
  if constexpr (ResidueField<F>) return {reinterpret_cast<const char*>(v.data()), v.size_bytes()};
  std::string key;
  for (const Element<F>& x : v) {
    if constexpr (requires { k.base().to_string(x[0]); })
      for (const auto& c : x) key.append(k.base().to_string(c)).push_back(' ');
    else if (!is_zero(k, x))
      key += k.to_string(x);
    key += ',';
  }
  return key;
}

/// The orbit of a row vector v under v -> v M, and where each generator takes each of its points.
template <Field F>
struct VectorOrbit {
  MatrixOver<F> points;
  std::vector<Indices> images;
};

/// Multiplies row vectors by a matrix, of which it keeps the nonzero entries.
template <Field F>
class RowMover {
 public:
  RowMover(const F& k, const MatrixOver<F>& m) : dots_{k}, columns_(m.cols()) {
    for (std::uint32_t i = 0; i < m.rows(); ++i)
      for (std::size_t j = 0; j < m.cols(); ++j)
        if (!is_zero(k, m(i, j))) columns_[j].emplace_back(i, m(i, j));
  }

  void operator()(std::span<const Element<F>> row, std::span<Element<F>> image) const {
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      typename DotProducts<F>::Sum sum{};
      for (const auto& [i, entry] : columns_[j]) dots_.add(sum, row[i], entry);
      image[j] = dots_.value(std::move(sum));
    }
  }

 private:
  DotProducts<F> dots_;
  std::vector<std::vector<std::pair<std::uint32_t, Element<F>>>> columns_;
};

template <Field F>
std::vector<RowMover<F>> row_movers(const F& k, const std::vector<MatrixOver<F>>& matrices) {
  std::vector<RowMover<F>> movers;
  for (const MatrixOver<F>& m : matrices) movers.emplace_back(k, m);
  return movers;
}

/// A vector may stand for a product of powers of linear forms, one on each of some cells of
/// variables. Its last entries are then the exponents, one for each cell, and the matrices permute
/// them with the cells. Without cells a vector stands for itself.
struct PowerShape {
  std::vector<Indices> cells = {};
  std::vector<Exponent> exponents = {};  ///< Those that occur.
};

/// Equal exactly for vectors that stand for the same thing.
template <Field F>
std::string shape_key(const F& k, const PowerShape& shape, std::span<const Element<F>> v) {
  if (shape.cells.empty()) return vector_key(k, v);
  std::vector<Element<F>> key(v.begin(), v.end());
  key.push_back(k.from_int(1));
  for (std::size_t c = 0; c < shape.cells.size(); ++c) {
    const Indices& cell = shape.cells[c];
    const auto lead =
        std::find_if(cell.begin(), cell.end(), [&](std::uint32_t i) { return !is_zero(k, v[i]); });
    if (lead == cell.end()) continue;
    for (const Exponent e : shape.exponents)
      if (k.from_int(e) == v[v.size() - shape.cells.size() + c])
        key.back() = k.mul(key.back(), power(k, v[*lead], e));
    const Element<F> inverse = cell.size() == 1 ? v[*lead] : k.inv(v[*lead]);
    for (const std::uint32_t i : cell) key[i] = i == *lead ? k.from_int(1) : k.mul(v[i], inverse);
  }
  return vector_key<F>(k, key);
}

/// By arithmetic in the field itself. Nothing if the orbit has more than `most` points.
template <Field F>
std::optional<VectorOrbit<F>> plain_orbit(const F& k, const std::vector<MatrixOver<F>>& generators,
                                          std::span<const Element<F>> start, std::size_t most,
                                          const Run& run, const PowerShape& shape = {}) {
  VectorOrbit<F> orbit{MatrixOver<F>(0, start.size()), std::vector<Indices>(generators.size())};
  std::unordered_map<std::string, std::uint32_t> index{{shape_key(k, shape, start), 0}};
  orbit.points.append_row(start);
  const std::vector<RowMover<F>> movers = row_movers(k, generators);
  std::vector<Element<F>> image(start.size());
  for (std::size_t i = 0; i < orbit.points.rows(); ++i) {
    if (!ResidueField<F> || i % 64 == 0) run.check();
    for (std::size_t g = 0; g < generators.size(); ++g) {
      movers[g](orbit.points.row(i), image);
      const auto [entry, fresh] = index.try_emplace(shape_key<F>(k, shape, image),
                                                    static_cast<std::uint32_t>(index.size()));
      if (fresh) orbit.points.append_row(image);
      orbit.images[g].push_back(entry->second);
    }
    if (index.size() > most) return {};
  }
  return orbit;
}

/// The points of orbits whose images are known, as a search reaches them. `start` gives the first
/// point of each orbit.
template <Field F, class Images, class Start>
MatrixOver<F> replayed_points(const F& k, const std::vector<MatrixOver<F>>& generators,
                              const std::vector<Images>& images, std::size_t count,
                              std::size_t width, const Start& start) {
  const std::vector<RowMover<F>> movers = row_movers(k, generators);
  MatrixOver<F> points(count, width);
  std::vector<bool> known(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    if (!known[i]) start(i, points.row(i));
    known[i] = true;
    for (std::size_t g = 0; g < movers.size(); ++g)
      if (const std::uint32_t j = images[g][i]; !known[j]) {
        movers[g](points.row(i), points.row(j));
        known[j] = true;
      }
  }
  return points;
}

}  // namespace invar::detail

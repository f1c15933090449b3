#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/group/permutation.hpp>
#include <invar/linear/product.hpp>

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

/// Nothing if the orbit has more than `most` points.
template <Field F>
std::optional<VectorOrbit<F>> vector_orbit(const F& k, const std::vector<MatrixOver<F>>& generators,
                                           std::span<const Element<F>> start, std::size_t most,
                                           const Run& run) {
  const std::size_t n = start.size();
  VectorOrbit<F> orbit{MatrixOver<F>(0, n), std::vector<Indices>(generators.size())};
  std::unordered_map<std::string, std::uint32_t> index{{vector_key(k, start), 0}};
  orbit.points.append_row(start);
  const RowOps<F> ops{k};
  for (std::size_t i = 0; i < orbit.points.rows(); ++i) {
    run.check();
    for (std::size_t g = 0; g < generators.size(); ++g) {
      std::vector<Element<F>> image(n);
      for (std::size_t t = 0; t < n; ++t)
        if (!is_zero(k, orbit.points(i, t)))
          ops.add_multiple(image.data(), orbit.points(i, t), generators[g].row(t).data(), n);
      const auto [entry, fresh] =
          index.try_emplace(vector_key<F>(k, image), static_cast<std::uint32_t>(index.size()));
      if (fresh) orbit.points.append_row(image);
      orbit.images[g].push_back(entry->second);
    }
    if (index.size() > most) return {};
  }
  return orbit;
}

}  // namespace invar::detail

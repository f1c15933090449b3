#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <invar/group/detail/orbit_lift.hpp>
#include <invar/group/detail/patterns.hpp>
#include <invar/poly/detail/power_sums.hpp>
#include <invar/poly/detail/whole.hpp>

// The sum over the orbit of a product of powers of linear forms.
namespace invar::detail {

template <Field F>
struct LinearPower {
  std::vector<Element<F>> form;
  Exponent exponent;
};

/// A product of powers of nonzero linear forms.
template <Field F>
using PowerProduct = std::vector<LinearPower<F>>;

/// Whether products of powers are worth trying as invariants of this degree. They span all forms
/// once the characteristic is above it.
template <Field F>
bool powers_span(const F& k, std::uint64_t degree) {
  return k.characteristic() == 0 || k.characteristic() > degree + degree / 4;
}

/// A product and the matrices that move it, in the terms of a PowerShape.
template <Field F>
struct ShapedProduct {
  /// The empty product.
  ShapedProduct(const F& k, const std::vector<MatrixOver<F>>& matrices, const Cells& cells)
      : shape{cells.parts},
        start(cells.variables() + cells.parts.size()),
        moves{cells.moves},
        degrees(cells.parts.size()) {
    const std::size_t n = cells.variables();
    for (std::size_t g = 0; g < matrices.size(); ++g) {
      MatrixOver<F>& m = generators.emplace_back(start.size(), start.size());
      for (std::size_t i = 0; i < n; ++i) std::copy_n(matrices[g].row(i).data(), n, &m(i, 0));
      for (std::size_t c = 0; c < degrees.size(); ++c) m(n + c, n + moves[g][c]) = k.from_int(1);
    }
  }

  /// Makes the factor of a cell a power of the part of the form that lies in it.
  void set(const F& k, std::size_t cell, std::span<const Element<F>> form, Exponent e) {
    for (const std::uint32_t i : shape.cells[cell]) start[i] = e == 0 ? Element<F>{} : form[i];
    start[start.size() - degrees.size() + cell] = k.from_int(degrees[cell] = e);
    if (e != 0 && std::count(shape.exponents.begin(), shape.exponents.end(), e) == 0)
      shape.exponents.push_back(e);
  }

  PowerShape shape;
  std::vector<MatrixOver<F>> generators;
  std::vector<Element<F>> start;
  std::vector<Permutation> moves;  ///< Of the cells.
  BlockDegrees degrees;            ///< In the cells.
};

/// Nothing if two factors share a cell, or the characteristic is at most an exponent.
template <Field F>
std::optional<ShapedProduct<F>> shaped(const F& k, std::size_t n,
                                       const std::vector<MatrixOver<F>>& generators,
                                       const PowerProduct<F>& product) {
  std::vector<Indices> supports(product.size());
  for (std::size_t f = 0; f < product.size(); ++f)
    for (std::uint32_t i = 0; i < n; ++i)
      if (!is_zero(k, product[f].form[i])) supports[f].push_back(i);
  const Cells cells = variable_cells(k, n, generators, supports);
  const Indices cell_of = part_index(cells.parts);
  ShapedProduct<F> result{k, generators, cells};
  for (std::size_t f = 0; f < product.size(); ++f) {
    const std::uint32_t cell = cell_of[supports[f][0]];
    if (result.degrees[cell] != 0 ||
        (k.characteristic() != 0 && k.characteristic() <= product[f].exponent))
      return {};
    result.set(k, cell, product[f].form, product[f].exponent);
  }
  return result;
}

/// The members of an orbit of products, by their degrees in the cells. The sum has one dense form
/// for each, and they follow each other by ascending degrees.
class OrbitLayout {
 public:
  template <Field F>
  OrbitLayout(const ShapedProduct<F>& product, const std::vector<Indices>& images, const Run& run)
      : degree_{total_degree(product.degrees)} {
    std::map<BlockDegrees, Indices> members{{product.degrees, {0}}};
    std::vector<const BlockDegrees*> degrees{&members.begin()->first};
    for (std::size_t i = 0; i < degrees.size(); ++i)
      for (std::size_t g = 0; g < images.size(); ++g) {
        if (images[g][i] < degrees.size()) continue;
        BlockDegrees next(product.degrees.size());
        for (std::size_t c = 0; c < next.size(); ++c) next[product.moves[g][c]] = (*degrees[i])[c];
        const auto entry = members.try_emplace(std::move(next)).first;
        entry->second.push_back(images[g][i]);
        degrees.push_back(&entry->first);
      }
    run.reserve(
        static_cast<double>(members.size()) * 250 * box_size(product.shape.cells, product.degrees),
        "ask for the counts or the compact form");
    for (auto& [own, list] : members) {
      parts_.push_back({MonomialBox{product.shape.cells, own}, std::move(list)});
      size_ += parts_.back().box.size();
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// The coefficients of the sum, given the points of the orbit.
  template <Field K>
  [[nodiscard]] std::vector<Element<K>> sum(const K& k, const MatrixOver<K>& points,
                                            const Run& run) const {
    std::vector<Element<K>> all;
    for (const Part& part : parts_) {
      const DenseForm<K> form = PowerSum<K>{k, part.box, run}.of(view(points).select(part.members));
      all.insert(all.end(), form.begin(), form.end());
    }
    return all;
  }

  /// The same under a map to a prime field, given the orbit's images. A small prime runs in short
  /// words. @throws BadPrime
  template <Field F>
  [[nodiscard]] std::vector<Element<WorkField<F>>> sum(const ResidueMap<F>& map,
                                                       const std::vector<MatrixOver<F>>& generators,
                                                       std::span<const Element<F>> start,
                                                       const std::vector<Indices>& images,
                                                       const Run& run) const {
    const MatrixOver<WorkField<F>> points = orbit_residues(map, generators, start, images);
    if constexpr (std::same_as<WorkField<F>, PrimeField<>>) {
      if (const std::uint64_t p = map.field.characteristic(); p < small_prime_bound) {
        const std::vector<std::uint16_t> all =
            sum(SmallField{KnownPrime{p}}, copy_as<std::uint16_t>(view(points)), run);
        return {all.begin(), all.end()};
      }
    }
    return sum(map.field, points, run);
  }

  /// Whether many images in short words are cheaper than a few in long ones.
  [[nodiscard]] bool suits_small_primes() const {
    return parts_[0].members.size() >= 100 && parts_[0].box.size() >= 300 &&
           degree_ < least_generic_prime;
  }

  /// Calls visit(position, Exponents) for each coefficient.
  template <class Visit>
  void for_each(const Visit& visit) const {
    std::size_t offset = 0;
    for (const Part& part : parts_) {
      part.box.for_each([&](std::size_t i, Exponents m) { visit(offset + i, m); });
      offset += part.box.size();
    }
  }

 private:
  struct Part {
    MonomialBox box;
    Indices members;
  };
  std::uint64_t degree_;
  std::vector<Part> parts_;
  std::size_t size_ = 0;
};

/// A polynomial, and the number by which it becomes an average.
template <Field F>
struct ScaledAverage {
  Polynomial<DynamicRing<F>> polynomial;
  Element<F> factor;
};

/// The average of a product over the group of the generators. Over Q and number fields the sum over
/// the orbit is expanded modulo as many primes as a bound on its coefficients asks for, so it is
/// exact without a test. Nothing if the product is not shaped(), or its orbit is beyond the limit.
/// @pre The characteristic does not divide the order.
template <Field F>
std::optional<ScaledAverage<F>> power_average(const DynamicRing<F>& ring,
                                              const std::vector<MatrixOver<F>>& generators,
                                              const PowerProduct<F>& factors, const Run& run) {
  const F& k = ring.field();
  const std::optional<ShapedProduct<F>> product =
      shaped(k, ring.variable_count(), generators, factors);
  if (!product) return {};
  const bool lifts = is_liftable(k);
  const std::optional<VectorOrbit<F>> orbit = vector_orbit<F>(
      k, lifts, product->generators, product->start, limits::orbit, run, product->shape);
  if (!orbit) return {};
  const OrbitLayout layout{*product, orbit->images, run};
  const std::size_t count = orbit->points.rows();
  Element<F> factor = k.inv(k.from_int(static_cast<std::int64_t>(count)));
  std::vector<Element<F>> sum;
  if (!lifts) sum = layout.sum(k, orbit->points, run);
  if constexpr (Reducible<F>) {
    if (lifts) {
      const Heights heights{k};
      const Integer below = common_denominator(orbit->points.entries());
      Integer largest = 1;
      for (std::size_t i = 0; i < count; ++i)
        for (const Indices& cell : product->shape.cells) {
          Integer norm;
          for (const std::uint32_t j : cell)
            norm += heights.norm(coordinates_of(orbit->points(i, j)), below);
          if (norm > largest) largest = std::move(norm);
        }
      std::vector<Element<F>> start = product->start;
      for (Element<F>& c : start) c = k.mul(c, from_integer(k, below));
      const auto image = [&](const ResidueMap<F>& map) {
        return layout.sum<F>(map, product->generators, start, orbit->images, run);
      };
      const auto degree = static_cast<unsigned>(total_degree(product->degrees));
      Lift<F> lift{k, lifting_primes(k, layout.suits_small_primes()), image, run};
      lift.extend_beyond(heights.modulus_for(count * pow(largest, degree)),
                         count * layout.size() > 100'000 ? run.thread_count() : 1);
      Integer content;
      sum = std::move(lift).primitive(content);
      factor = k.mul(factor, from_rational(k, Rational{content, pow(below, degree)}));
    }
  }
  return ScaledAverage<F>{polynomial_of(ring, layout, std::move(sum), run), std::move(factor)};
}

}  // namespace invar::detail

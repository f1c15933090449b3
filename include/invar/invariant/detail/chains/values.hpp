#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <span>
#include <vector>

#include <invar/invariant/detail/chains/chain.hpp>
#include <invar/linear/detail/lift.hpp>
#include <invar/program/detail/residue_values.hpp>

// Chains and their products at random points, modulo a prime below 2^16.
namespace invar::detail {

/// Residues are doubles of size at most about 2^15, so a sum of 50 products of two, each with a
/// weight, is exact.
class ChainValues {
 public:
  /// One entry for each block of points.
  using Values = std::vector<RealLanes>;
  using Maps = std::vector<const Coupling<SmallField>*>;

  /// With `conjugates`, a chain stands for its real or its imaginary part.
  ChainValues(ChainSupply& supply, bool conjugates, const Run& run)
      : k_{supply.k}, p_{static_cast<double>(k_.characteristic())}, seed_{run.seed} {
    for (const std::vector<Dynkin>& own : supply.weights)
      starts_.push_back(starts_.back() + own.size());
    const ChainGroup& group = supply.group;
    if (group.elements.empty() && !conjugates) return;
    const std::lock_guard lock{supply.mutex};
    const ResidueMap<Rationals, SmallField> modulo{k_};
    Matrix<std::uint16_t> forms(starts_.back(), starts_.back());
    for (std::uint32_t f = 0, row = 0; f < supply.weights.size(); ++f)
      for (const LinearForm& form : supply.forms(f, run)) {
        for (const auto& [variable, c] : form) forms(row, variable) = modulo(c);
        ++row;
      }
    for (const Matrix<Rational>& g : group.elements)
      images_.push_back(invar::multiply(k_, forms, residues(modulo, g), run));
    if (images_.empty()) images_.push_back(std::move(forms));
    unconjugated_ = images_.size();
    if (!conjugates) return;
    const Matrix<std::uint16_t> sigma = residues(modulo, group.conjugation());
    for (std::size_t i = 0; i < unconjugated_; ++i)
      images_.push_back(invar::multiply(k_, images_[i], sigma, run));
  }

  /// Draws further blocks of points, until there are so many.
  void provide(std::size_t blocks, const Run& run) {
    run.reserve(static_cast<double>((blocks - std::min(blocks, points_.size())) * images_.size() *
                                    starts_.back() * sizeof(RealLanes)),
                "choose a lower degree cap");
    while (points_.size() < blocks) {
      Random random{seed_, points_.size() + 1};
      Matrix<std::uint16_t> x(starts_.back(), RealLanes::width);
      for (std::uint16_t& c : x.entries())
        c = static_cast<std::uint16_t>(random.below(k_.characteristic()));
      Values& block = points_.emplace_back();
      if (images_.empty()) append(x.entries(), block);
      for (const Matrix<std::uint16_t>& g : images_)
        append(invar::multiply(k_, g, x, run).entries(), block);
    }
  }

  /// Adds whole blocks of residues from 0 to the values.
  void append(std::span<const std::uint16_t> row, Values& values) const {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i % RealLanes::width == 0) values.emplace_back();
      values.back().set(i % RealLanes::width, row[i] - (2 * row[i] > p_ ? p_ : 0));
    }
  }

  /// Evaluates further blocks, until there are so many.
  void extend(const Chain& chain, const Maps& maps, std::size_t blocks, Values& values,
              const Run& run) const {
    Values left;
    Values next;
    while (values.size() < blocks) {
      const Values& block = points_[values.size()];
      RealLanes sum;
      for (std::size_t image = 0; image * starts_.back() < block.size(); ++image) {
        run.check();
        left.assign(1, {});
        for (auto& quad : left[0].quads) quad += 1;
        for (std::size_t i = 0; i < maps.size(); ++i) {
          const RealLanes* right = &block[image * starts_.back() + starts_[chain.links[i].summand]];
          next.resize(maps[i]->rows.size());
          wide_ ? wide_couple(*maps[i], left.data(), right, next.data())
                : couple(*maps[i], left.data(), right, next.data());
          left.swap(next);
        }
        const double sign = chain.imaginary && image >= unconjugated_ ? -1 : 1;
        for (std::size_t q = 0; q < 4; ++q) sum.quads[q] += sign * left[0].quads[q];
      }
      reduce_lanes(sum, p_, 1 / p_);
      values.push_back(sum);
    }
  }

  /// The product of the factors, as residues from 0. @pre The row is whole blocks.
  void write_row(std::span<const RealLanes* const> factors, std::span<std::uint16_t> row) const {
    wide_ ? wide_multiply(factors, row) : multiply(factors, row);
  }

 private:
  using Ints [[gnu::vector_size(16)]] = std::int32_t;
  using Words [[gnu::vector_size(8)]] = std::uint16_t;

  [[gnu::always_inline]] void couple(const Coupling<SmallField>& map, const RealLanes* left,
                                     const RealLanes* right, RealLanes* image) const {
    const double inverse = 1 / p_;
    for (const auto& row : map.rows) {
      RealLanes sum;
      std::size_t count = 0;
      for (const auto& [a, b, weight] : row) {
        add_product(sum, weight, left[a], right[b]);
        if (++count % 50 == 0) reduce_lanes(sum, p_, inverse);
      }
      reduce_lanes(sum, p_, inverse);
      *image++ = sum;
    }
  }

  [[gnu::always_inline]] void multiply(std::span<const RealLanes* const> factors,
                                       std::span<std::uint16_t> row) const {
    const double inverse = 1 / p_;
    const auto p = static_cast<std::int32_t>(p_);
    for (std::size_t block = 0; block < row.size() / RealLanes::width; ++block) {
      RealLanes x = factors[0][block];
      for (std::size_t i = 1; i < factors.size(); ++i) {
#pragma GCC unroll 4
        for (std::size_t q = 0; q < 4; ++q) x.quads[q] *= factors[i][block].quads[q];
        if (i % 2 == 0 || i + 1 == factors.size()) reduce_lanes(x, p_, inverse);
      }
#pragma GCC unroll 4
      for (std::size_t q = 0; q < 4; ++q) {
        const Ints whole = __builtin_convertvector(x.quads[q], Ints);
        const Words residues = __builtin_convertvector(whole + ((whole >> 31) & p), Words);
        std::memcpy(&row[block * RealLanes::width + 4 * q], &residues, sizeof residues);
      }
    }
  }

#if INVAR_X86
  INVAR_TARGET_AVX2
#endif
  void wide_couple(const Coupling<SmallField>& map, const RealLanes* left, const RealLanes* right,
                   RealLanes* image) const {
    couple(map, left, right, image);
  }

#if INVAR_X86
  INVAR_TARGET_AVX2
#endif
  void wide_multiply(std::span<const RealLanes* const> factors,
                     std::span<std::uint16_t> row) const {
    multiply(factors, row);
  }

  SmallField k_;
  double p_;
  std::uint64_t seed_;
  std::vector<std::size_t> starts_{0};  // of each summand's coordinates
  std::vector<Values> points_;          // by block, all coordinates of all images
  // From the variables to the coordinates at each image of a point; none if it is its only one.
  std::vector<Matrix<std::uint16_t>> images_;
  std::size_t unconjugated_ = 1;
  bool wide_ = base_of(best_isa()) != Isa::portable;
};

}  // namespace invar::detail

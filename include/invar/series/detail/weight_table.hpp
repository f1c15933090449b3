#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include <invar/series/detail/coset.hpp>

// The first coefficients of the integral over a coset, modulo a prime.
namespace invar::detail {

/// The multidegrees below `sides`, numbered so that the last entry runs fastest.
struct DegreeBox {
  Multidegree sides;

  [[nodiscard]] double volume() const {
    return std::accumulate(sides.begin(), sides.end(), 1.0,
                           [](double v, std::int64_t s) { return v * static_cast<double>(s); });
  }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(volume()); }
  [[nodiscard]] Multidegree degree(std::size_t at) const {
    Multidegree d(sides.size());
    for (std::size_t i = d.size(); i-- > 0; at /= static_cast<std::size_t>(sides[i]))
      d[i] = static_cast<std::int64_t>(at) % sides[i];
    return d;
  }
  /// The number of d - times step, or nothing if an entry is negative.
  [[nodiscard]] std::optional<std::size_t> before(const Multidegree& d, const Multidegree& step,
                                                  std::int64_t times = 1) const {
    std::int64_t at = 0;
    for (std::size_t i = 0; i < d.size(); ++i) {
      if (d[i] < times * step[i]) return {};
      at = at * sides[i] + d[i] - times * step[i];
    }
    return static_cast<std::size_t>(at);
  }
};

/// The coefficients of one over the factors. Each degree keeps only the weights that it can reach,
/// and from which a term of the numerator can still be cancelled.
class WeightTable {
 public:
  /// @throws LimitError if it has more than `budget` entries.
  WeightTable(const Coset& coset, const std::vector<std::int64_t>& moduli, const DegreeBox& box,
              std::size_t budget)
      : coset_{coset}, moduli_{moduli}, box_{box} {
    if (box.volume() > static_cast<double>(budget) / 16)
      throw_limit("the table behind the series", budget);
    const std::size_t r = moduli.size();
    std::vector<double> fall(r), rise(r), least(r), most(r);
    for (std::size_t i = 0; i < r; ++i) {
      for (const CosetFactor& f : coset.factors) {
        const double slope =
            static_cast<double>(f.weight[i]) / static_cast<double>(total_of(f.degree));
        fall[i] = std::min(fall[i], slope);
        rise[i] = std::max(rise[i], slope);
      }
      for (const auto& term : coset.numerator) {
        least[i] = std::min(least[i], static_cast<double>(-term.first.first[i]));
        most[i] = std::max(most[i], static_cast<double>(-term.first.first[i]));
      }
    }
    const std::int64_t last = total_of(box.sides) - static_cast<std::int64_t>(box.sides.size());
    for (std::int64_t d = 0; d <= last; ++d) {
      Window& w = windows_.emplace_back();
      const auto done = static_cast<double>(d);
      const auto left = static_cast<double>(last - d);
      for (std::size_t i = 0; i < r; ++i) {
        const auto low = static_cast<std::int64_t>(
            std::floor(std::max(done * fall[i], least[i] - left * rise[i])));
        const auto high = static_cast<std::int64_t>(
            std::ceil(std::min(done * rise[i], most[i] - left * fall[i])));
        w.low.push_back(moduli[i] != 0 ? 0 : low);
        w.box.sides.push_back(moduli[i] != 0 ? moduli[i] : high - low + 1);
      }
    }
    starts_.push_back(0);
    for (std::size_t at = 0; at < box.size(); ++at) {
      const double end = static_cast<double>(starts_.back()) + window(box.degree(at)).box.volume();
      if (end > static_cast<double>(budget)) throw_limit("the table behind the series", budget);
      starts_.push_back(static_cast<std::size_t>(end));
    }
  }

  /// Adds `times` the integral to the sum, which has an entry for each degree of the box.
  void add_to(std::vector<std::uint64_t>& sum, const PrimeField<>& k, std::uint64_t times,
              const Run& run) {
    run.reserve(8.0 * static_cast<double>(starts_.back()));
    cells_.assign(starts_.back(), 0);
    *cell(0, windows_[0], Weights(moduli_.size())) = 1;
    for (const CosetFactor& f : coset_.factors)
      for (std::size_t at = 0; at < box_.size(); ++at) {
        if (at % 16 == 0) run.check();
        const Multidegree d = box_.degree(at);
        for (std::int64_t j = 1; j <= static_cast<std::int64_t>(f.c.size()); ++j) {
          const auto from = box_.before(d, f.degree, j);
          const std::uint64_t c = negate(k, f.c[static_cast<std::size_t>(j - 1)]);
          if (!from || c == 0) continue;
          const Window& source =
              windows_[static_cast<std::size_t>(total_of(d) - j * total_of(f.degree))];
          add_shifted({k, c, window(d), source, f.weight, j}, 0, &cells_[starts_[at]],
                      &cells_[starts_[*from]]);
        }
      }
    for (const auto& [place, c] : coset_.numerator) {
      run.check();
      const Weights wanted = add_weights(moduli_, Weights(moduli_.size()), place.first, -1);
      for (std::size_t at = 0; at < box_.size(); ++at)
        if (const auto from = box_.before(box_.degree(at), place.second))
          if (const std::uint64_t* value = cell(*from, window(box_.degree(*from)), wanted))
            sum[at] = k.add(sum[at], k.mul(k.mul(times, c), *value));
    }
  }

 private:
  struct Window {
    Weights low;
    DegreeBox box;
  };
  struct Shift {
    const PrimeField<>& k;
    std::uint64_t c;
    const Window& to;
    const Window& from;
    const Weights& weight;
    std::int64_t times;
  };

  [[nodiscard]] const Window& window(const Multidegree& d) const {
    return windows_[static_cast<std::size_t>(total_of(d))];
  }

  std::uint64_t* cell(std::size_t at, const Window& w, const Weights& weight) {
    std::int64_t offset = 0;
    for (std::size_t i = weight.size(); i-- > 0;) {
      if (weight[i] < w.low[i] || weight[i] >= w.low[i] + w.box.sides[i]) return nullptr;
      offset = offset * w.box.sides[i] + weight[i] - w.low[i];
    }
    return &cells_[starts_[at]] + offset;
  }

  /// The first coordinate runs fastest; `done` counts those that are fixed, from the last.
  void add_shifted(const Shift& s, std::size_t done, std::uint64_t* to,
                   const std::uint64_t* from) const {
    if (done == moduli_.size()) {
      *to = s.k.add(*to, s.c == 1 ? *from : s.k.mul(s.c, *from));
      return;
    }
    const std::size_t i = moduli_.size() - 1 - done;
    const std::int64_t gap = s.to.low[i] - s.times * s.weight[i] - s.from.low[i];
    const std::int64_t m = moduli_[i];
    const std::int64_t first = m != 0 ? 0 : std::max<std::int64_t>(0, -gap);
    const std::int64_t end = m != 0 ? m : std::min(s.to.box.sides[i], s.from.box.sides[i] - gap);
    if (i == 0 && m == 0 && s.c == 1) {
      const PrimeField<> k = s.k;
      for (std::int64_t x = first; x < end; ++x) to[x] = k.add(to[x], from[x + gap]);
      return;
    }
    std::int64_t to_step = 1;
    std::int64_t from_step = 1;
    for (std::size_t j = 0; j < i; ++j) {
      to_step *= s.to.box.sides[j];
      from_step *= s.from.box.sides[j];
    }
    for (std::int64_t x = first; x < end; ++x)
      add_shifted(s, done + 1, to + x * to_step,
                  from + (m != 0 ? ((x + gap) % m + m) % m : x + gap) * from_step);
  }

  const Coset& coset_;
  const std::vector<std::int64_t>& moduli_;
  const DegreeBox& box_;
  std::vector<Window> windows_;  // by total degree
  std::vector<std::size_t> starts_;
  std::vector<std::uint64_t> cells_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <numeric>
#include <set>
#include <utility>
#include <vector>

#include <invar/core/detail/hash.hpp>
#include <invar/core/detail/indices.hpp>
#include <invar/core/detail/processor.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/linear/detail/lower_trie.hpp>

// Generators of the solutions of congruences in natural numbers.
namespace invar {

/// The condition that the sum of weights[i] x[i] is a multiple of the modulus; for the modulus 0,
/// that it is zero.
struct Congruence {
  std::vector<std::int64_t> weights;
  std::int64_t modulus = 0;
};

struct HilbertBasis {
  /// By ascending sum, and then in descending lexicographic order.
  std::vector<std::vector<std::uint32_t>> elements = {};
  /// False if the bound on the sum may have hidden some.
  bool complete = true;
};

namespace detail {

/// Cuts a monoid by one condition. A minimal solution is reached by adding generators one at a
/// time, each with a value of the other sign than the sum so far, and those of one sign in the
/// order of their list. No sum on the way lies above a solution.
///
/// Where the generators have relations, far fewer sums arise if only those are kept that are no
/// sum of two of their own sign, and these are added in pairs.
class MonoidCut {
 public:
  /// The coordinates from `first_capped` on may sum to 1 at most.
  MonoidCut(const Congruence& condition, std::size_t first_capped, const Run& run)
      : condition_{condition},
        n_{condition.weights.size()},
        first_capped_{first_capped},
        run_{run},
        solutions_{n_},
        signed_{LowerTrie{n_ + 1}, LowerTrie{n_ + 1}} {}

  HilbertBasis operator()(const HilbertBasis& monoid, std::uint64_t bound) {
    std::set<std::uint64_t> pending;
    for (const Indices& v : monoid.elements) {
      const std::uint64_t degree = std::accumulate(v.begin(), v.end(), std::uint64_t{0});
      steps_[degree].push_back(first_sum(v));
      pending.insert(degree);
    }
    HilbertBasis result{{}, monoid.complete};
    paired_ = condition_.modulus == 0 && !pending.empty() && *pending.rbegin() > 1;
    for (; !pending.empty() && *pending.begin() <= bound; pending.erase(pending.begin())) {
      const std::uint64_t degree = *pending.begin();
      check_limit("the degree of a generator", degree, limits::degree);
      gather(degree);
      if (sift(degree, result)) {
        for (const auto& step : steps_) pending.insert(degree + step.first);
        if (paired_)
          for (const auto& layer : layers_) pending.insert(degree + layer.first);
      }
      while (!paired_ && !layers_.empty() &&
             layers_.begin()->first + steps_.rbegin()->first <= degree)
        layers_.erase(layers_.begin());
      run_.report({"generators", degree, result.elements.size()});
    }
    result.complete = result.complete && pending.empty();
    return result;
  }

 private:
  struct Sum {
    const std::uint32_t* entries;
    std::int64_t value;
    std::uint64_t hash;
    std::uint32_t from[2];  // the first generator of each side that may still be added
    std::uint32_t capped;
    // The least value of a summand of its own sign. A partner of that size gives a reducible sum.
    std::int64_t reach = INT64_MAX;
  };
  struct Layer {
    Indices entries;
    std::vector<Sum> takers[2];  // by the side of the generators that they take
  };

  static int side(std::int64_t value) { return value < 0 ? 1 : 0; }

  Sum first_sum(const Indices& v) {
    SignedWide value = 0;
    Sum s{v.data(), 0, 0, {0, 0}, 0};
    for (std::size_t i = 0; i < n_; ++i) {
      value += SignedWide{condition_.weights[i]} * v[i];
      s.hash += mix(i + 1) * v[i];
      if (i >= first_capped_) s.capped += v[i];
    }
    if (const std::int64_t m = condition_.modulus; m != 0) value = (value % m + m) % m;
    if (value > INT64_MAX / 2 || value < INT64_MIN / 2) throw_limit("a weight", INT64_MAX / 2);
    s.value = static_cast<std::int64_t>(value);
    s.from[side(s.value)] = count_++;
    return s;
  }

  /// All distinct sums of a degree.
  void gather(std::uint64_t degree) {
    sums_.clear();
    entries_.clear();
    table_.assign(64, 0);
    paired_ ? add_pairs(degree) : add_generators(degree);
    const Indices zero(n_);
    if (const auto own = steps_.find(degree); own != steps_.end())
      for (const Sum& g : own->second) offer(g, zero.data(), g.entries);
  }

  void add_pairs(std::uint64_t degree) {
    for (const auto& [step, layer] : layers_) {
      const auto other = layers_.find(degree - step);
      if (other == layers_.end()) continue;
      for (const Sum& p : layer.takers[1]) {
        run_.check();
        for (const Sum& q : other->second.takers[0]) {
          if (-q.value >= p.reach) break;
          if (p.value >= q.reach || p.capped + q.capped > 1) continue;
          const std::int64_t value = p.value + q.value;
          offer({nullptr,
                 value,
                 p.hash + q.hash,
                 {0, 0},
                 p.capped + q.capped,
                 value > 0 ? p.value : -q.value},
                p.entries, q.entries);
        }
      }
    }
  }

  void add_generators(std::uint64_t degree) {
    for (const auto& [step, generators] : steps_)
      for (const Sum& g : generators) {
        const auto layer = step < degree ? layers_.find(degree - step) : layers_.end();
        if (layer == layers_.end()) break;
        if (g.value == 0) continue;
        run_.check();
        const int own = side(g.value);
        for (const Sum& s : layer->second.takers[own]) {
          if (s.from[own] > g.from[own]) break;
          Sum next{nullptr,
                   s.value + g.value,
                   s.hash + g.hash,
                   {s.from[0], s.from[1]},
                   s.capped + g.capped};
          next.from[own] = g.from[own];
          if (condition_.modulus != 0) next.value %= condition_.modulus;
          if (next.capped <= 1) offer(next, s.entries, g.entries);
        }
      }
  }

  void offer(const Sum& s, const std::uint32_t* a, const std::uint32_t* b) {
    std::size_t slot = mix(s.hash) & (table_.size() - 1);
    for (; table_[slot] != 0; slot = (slot + 1) & (table_.size() - 1)) {
      Sum& old = sums_[table_[slot] - 1];
      if (old.hash != s.hash) continue;
      const std::uint32_t* v = &entries_[(table_[slot] - 1) * n_];
      std::uint32_t differs = 0;
      for (std::size_t i = 0; i < n_; ++i) differs |= v[i] ^ (a[i] + b[i]);
      if (differs != 0) continue;
      for (const int i : {0, 1}) old.from[i] = std::min(old.from[i], s.from[i]);
      old.reach = std::min(old.reach, s.reach);
      return;
    }
    sums_.push_back(s);
    for (std::size_t i = 0; i < n_; ++i) entries_.push_back(a[i] + b[i]);
    table_[slot] = static_cast<std::uint32_t>(sums_.size());
    if (2 * sums_.size() < table_.size()) return;
    run_.reserve(static_cast<double>(3 * sums_.size() * (sizeof(Sum) + 4 * n_)));
    table_.assign(4 * table_.size(), 0);
    for (std::uint32_t i = 0; i < sums_.size(); ++i) {
      for (slot = mix(sums_[i].hash) & (table_.size() - 1); table_[slot] != 0;)
        slot = (slot + 1) & (table_.size() - 1);
      table_[slot] = i + 1;
    }
  }

  /// Files the new solutions, and returns whether any other sums remain.
  bool sift(std::uint64_t degree, HilbertBasis& result) {
    const std::size_t before = result.elements.size();
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      if (i % 4096 == 0) run_.check();
      const std::uint32_t* v = &entries_[i * n_];
      const std::int64_t value = sums_[i].value;
      if (solutions_.has_below(v)) continue;
      if (paired_ && value != 0 && signed_[side(value)].has_below(with_value(v, value))) continue;
      if (sums_[i].value == 0)
        result.elements.emplace_back(v, v + n_);
      else
        open.push_back(i);
    }
    std::sort(result.elements.rbegin(),
              result.elements.rend() - static_cast<std::ptrdiff_t>(before));
    for (std::size_t i = before; i < result.elements.size(); ++i)
      solutions_.insert(result.elements[i].data());
    if (open.empty()) return false;
    Layer& layer = layers_[degree];
    layer.entries.resize(open.size() * n_);
    for (std::size_t i = 0; i < open.size(); ++i) {
      Sum s = sums_[open[i]];
      s.entries = std::copy_n(&entries_[open[i] * n_], n_, &layer.entries[i * n_]) - n_;
      layer.takers[condition_.modulus != 0 ? 0 : 1 - side(s.value)].push_back(s);
      if (paired_ && std::abs(s.value) < UINT32_MAX)
        signed_[side(s.value)].insert(with_value(s.entries, s.value));
    }
    for (const int i : {0, 1})
      std::sort(layer.takers[i].begin(), layer.takers[i].end(), [&](const Sum& a, const Sum& b) {
        return paired_ ? a.value > b.value : a.from[i] < b.from[i];
      });
    return true;
  }

  const std::uint32_t* with_value(const std::uint32_t* v, std::int64_t value) {
    buffer_.assign(v, v + n_);
    buffer_.push_back(
        static_cast<std::uint32_t>(std::min<std::int64_t>(std::abs(value), UINT32_MAX)));
    return buffer_.data();
  }

  const Congruence& condition_;
  std::size_t n_;
  std::size_t first_capped_;
  const Run& run_;
  LowerTrie solutions_;
  LowerTrie signed_[2];  // the sums of each side, followed by the size of their value
  bool paired_ = false;
  Indices buffer_;
  std::uint32_t count_ = 0;
  std::map<std::uint64_t, std::vector<Sum>> steps_;
  std::map<std::uint64_t, Layer> layers_;
  std::vector<Sum> sums_;
  Indices entries_;
  Indices table_;
};

inline void check_conditions(std::size_t n, const std::vector<Congruence>& conditions) {
  for (const Congruence& c : conditions) {
    if (c.weights.size() != n) throw InputError{"the lists of weights differ in length"};
    if (c.modulus < 0) throw InputError{"a modulus cannot be negative"};
    check_limit("a modulus", static_cast<std::uint64_t>(c.modulus), limits::weight);
    for (const std::int64_t w : c.weights)
      if (w > limits::weight || w < -limits::weight) throw_limit("a weight", limits::weight);
  }
}

inline HilbertBasis capped_hilbert_basis(std::size_t n, std::vector<Congruence> conditions,
                                         std::size_t first_capped, std::uint64_t bound,
                                         const Run& run) {
  HilbertBasis basis{{}, bound > 0 || n == 0};
  for (std::size_t i = 0; i < n && bound > 0; ++i) basis.elements.emplace_back(n)[i] = 1;
  const auto cost = [](const Congruence& c) {
    std::int64_t size = 0;
    for (const std::int64_t w : c.weights) size += std::abs(w);
    return std::pair{c.modulus, size};
  };
  std::stable_sort(conditions.begin(), conditions.end(),
                   [&](const Congruence& a, const Congruence& b) { return cost(a) < cost(b); });
  for (const Congruence& c : conditions) basis = MonoidCut{c, first_capped, run}(basis, bound);
  return basis;
}

}  // namespace detail

/// The minimal generators of the monoid of the x in N^n that meet all conditions, as far as their
/// sum is at most the bound.
/// Source: a completion, one condition at a time, after Lambert (1987) and Pottier (1996).
/// @throws InputError unless each condition has n weights, within limits::weight.
[[nodiscard]] inline HilbertBasis hilbert_basis(std::size_t n,
                                                const std::vector<Congruence>& conditions,
                                                std::uint64_t bound = UINT64_MAX,
                                                const Run& run = {}) {
  detail::check_limit("the number of variables", n, limits::variables);
  detail::check_conditions(n, conditions);
  return detail::capped_hilbert_basis(n, conditions, n, bound, run);
}

}  // namespace invar

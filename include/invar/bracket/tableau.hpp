#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>
#include <invar/field/rationals.hpp>

// Products of brackets as tableaux, and the step that straightens one.
namespace invar {

/// Points, counted from 0.
using Bracket = std::vector<std::uint32_t>;
/// A product of brackets, one in each row.
using Tableau = std::vector<Bracket>;

/// Whether the rows have one length and increase, and no column decreases.
[[nodiscard]] inline bool is_standard(const Tableau& tableau) {
  for (std::size_t i = 0; i < tableau.size(); ++i) {
    const Bracket& row = tableau[i];
    if (std::adjacent_find(row.begin(), row.end(), std::greater_equal{}) != row.end()) return false;
    if (i > 0 && !std::equal(row.begin(), row.end(), tableau[i - 1].begin(), tableau[i - 1].end(),
                             std::greater_equal{}))
      return false;
  }
  return true;
}

namespace detail {

/// A set of points. Point 0 is the highest bit, so that among sets of one size the larger number is
/// the lexicographically smaller bracket.
using PointSet = std::uint64_t;

constexpr PointSet point_bit(std::size_t point) { return PointSet{1} << (63 - point); }
constexpr PointSet first_points(std::size_t count) {
  return count == 0 ? 0 : ~PointSet{0} << (64 - count);
}
constexpr std::size_t size_of(PointSet set) { return static_cast<std::size_t>(std::popcount(set)); }

inline Bracket points_of(PointSet set) {
  Bracket points;
  for (; set != 0; set ^= std::bit_floor(set))
    points.push_back(static_cast<std::uint32_t>(std::countl_zero(set)));
  return points;
}

/// The sign of sorting the points of a followed by those of b; 0 if they share one.
constexpr int shuffle_sign(PointSet a, PointSet b) {
  if ((a & b) != 0) return 0;
  int inversions = 0;
  for (; b != 0; b &= b - 1) inversions += std::popcount(a & (b ^ (b - 1)));
  return inversions % 2 == 0 ? 1 : -1;
}

/// The set of a list of points, and the sign of sorting it. @throws InputError if one is too large.
inline std::pair<PointSet, int> sorted_points(const Bracket& points, std::size_t count) {
  PointSet set = 0;
  int sign = 1;
  for (const std::uint32_t point : points) {
    if (point >= count)
      throw InputError{"there is no point of index " + std::to_string(point) + " among " +
                       std::to_string(count)};
    sign *= shuffle_sign(set, point_bit(point));
    set |= point_bit(point);
  }
  return {set, sign};
}

/// Calls visit(PointSet) on each subset of a size, in lexicographic order.
template <class Visit>
void for_each_subset(PointSet set, std::size_t size, const Visit& visit, PointSet chosen = 0) {
  if (size == 0) return visit(chosen);
  while (size_of(set) >= size) {
    const PointSet first = std::bit_floor(set);
    set ^= first;
    for_each_subset(set, size - 1, visit, chosen | first);
  }
}

/// The rows of a tableau in lexicographic order, which is descending as numbers.
using TableauRows = std::vector<PointSet>;

/// The tableau order, from the largest down: grevlex, with the first bracket the least variable.
struct LargerTableau {
  bool operator()(const TableauRows& a, const TableauRows& b) const {
    return a.size() != b.size() ? a.size() > b.size() : a < b;
  }
};

/// A bracket polynomial without its ring. No coefficient is zero.
using BracketSum = std::map<TableauRows, Rational, LargerTableau>;

inline void add_tableau(BracketSum& sum, TableauRows rows, const Rational& c) {
  std::sort(rows.begin(), rows.end(), std::greater{});
  const auto [entry, fresh] = sum.try_emplace(std::move(rows), c);
  if (!fresh) entry->second += c;
  if (entry->second.is_zero()) sum.erase(entry);
}

/// Counts the steps of a loop that fills a sum, and now and then looks at the run.
class SumWatch {
 public:
  explicit SumWatch(const Run& run) : run_{run} { run.check(); }
  void step(std::size_t rows) {
    work_ += 20 + rows;
    if (work_ < 1U << 19) return;
    run_.check();
    run_.reserve(16.0 * static_cast<double>(std::exchange(work_, 0)));
  }

 private:
  const Run& run_;
  std::size_t work_ = 0;
};

/// Adds sign * a * b * (the extra rows) to the sum.
inline void add_bracket_product(BracketSum& sum, const BracketSum& a, const BracketSum& b, int sign,
                                const TableauRows& extra, SumWatch& watch) {
  for (const auto& [left, c] : a)
    for (const auto& [right, e] : b) {
      TableauRows rows = extra;
      rows.insert(rows.end(), left.begin(), left.end());
      rows.insert(rows.end(), right.begin(), right.end());
      check_limit("the number of brackets in a product", rows.size(), limits::brackets);
      watch.step(rows.size());
      add_tableau(sum, std::move(rows), sign > 0 ? c * e : -c * e);
    }
}

/// Calls visit(sign, upper, lower) on each term of the van der Waerden syzygy [[alpha beta gamma]].
template <class Visit>
void for_each_syzygy_term(PointSet alpha, PointSet beta, PointSet gamma, const Visit& visit) {
  // A point that alpha has too must go down, and one that gamma has too must stay up.
  const PointSet forced = beta & alpha;
  for_each_subset(
      beta & ~alpha & ~gamma, size_of(alpha ^ forced) + 1,
      [&](PointSet down) {
        const PointSet up = beta ^ down;
        if (const int sign =
                shuffle_sign(down, up) * shuffle_sign(alpha, up) * shuffle_sign(down, gamma))
          visit(sign, alpha | up, down | gamma);
      },
      forced);
}

/// The syzygy whose largest term is the product of two rows that are not standard.
struct Violation {
  PointSet alpha = 0;
  PointSet beta = 0;  ///< Empty if the rows are standard.
  PointSet gamma = 0;
};

/// @pre The upper row is lexicographically first.
constexpr Violation violation(PointSet upper, PointSet lower) {
  for (PointSet a = upper, b = lower; a != 0;) {
    const PointSet above = std::bit_floor(a);
    const PointSet below = std::bit_floor(b);
    b ^= below;
    if (above < below) return {upper ^ a, a | (lower ^ b), b};
    a ^= above;
  }
  return {};
}

/// Rewrites the largest tableau until all are standard. Each rewriting gives only smaller ones, so
/// like terms meet before they are rewritten, and no tableau is handled twice.
inline BracketSum straightened(BracketSum open, const Run& run) {
  BracketSum done;
  SumWatch watch{run};
  while (!open.empty()) {
    auto term = open.extract(open.begin());
    const TableauRows& rows = term.key();
    Violation found;
    std::size_t lower = 0;
    while (found.beta == 0 && ++lower < rows.size())
      found = violation(rows[lower - 1], rows[lower]);
    if (found.beta == 0) {
      watch.step(rows.size());
      done.insert(done.end(), std::move(term));
      continue;
    }
    const Rational negative = -term.mapped();
    for_each_syzygy_term(found.alpha, found.beta, found.gamma,
                         [&](int sign, PointSet a, PointSet b) {
                           watch.step(rows.size());
                           if (b == rows[lower]) return;
                           TableauRows next = rows;
                           next[lower - 1] = a;
                           next[lower] = b;
                           add_tableau(open, std::move(next), sign > 0 ? negative : term.mapped());
                         });
  }
  return done;
}

}  // namespace detail
}  // namespace invar

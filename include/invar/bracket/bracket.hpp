#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include <invar/bracket/tableau.hpp>
#include <invar/core/detail/text.hpp>
#include <invar/poly/ring.hpp>

// Polynomials in brackets, and their syzygies.
namespace invar {

template <std::size_t D>
class BracketRing;
template <std::size_t D>
class BracketPolynomial;

namespace detail {

template <std::size_t D>
BracketPolynomial<D> make_brackets(BracketRing<D> ring, BracketSum sum);

template <std::size_t D>
const BracketSum& bracket_sum(const BracketPolynomial<D>& f);

/// The names of the points, with the separator between them.
inline std::string point_names(const std::vector<std::string>& names, PointSet points,
                               const char* separator = ",") {
  std::vector<std::string> parts;
  for (const std::uint32_t point : points_of(points)) parts.push_back(names[point]);
  return join(parts, separator);
}

}  // namespace detail

/// The polynomials over Q in the brackets of rank D on named points. It is a cheap handle.
template <std::size_t D = dynamic>
class BracketRing {
 public:
  /// The points are named 1, 2, ...
  explicit BracketRing(std::size_t points, std::size_t rank = D)
      : BracketRing{detail::numbered_names("", points), rank} {}
  template <std::same_as<char> Char>  // so that {0} is a count, and no null pointer
  explicit BracketRing(std::initializer_list<const Char*> names, std::size_t rank = D)
      : BracketRing{std::vector<std::string>(names.begin(), names.end()), rank} {}
  /// @throws InputError if a name repeats, there are more than limits::points, or the rank is 0,
  /// missing, or not D.
  explicit BracketRing(std::vector<std::string> names, std::size_t rank = D) : rank_{rank} {
    if (rank == 0 || rank == dynamic || (D != dynamic && rank != D))
      throw InputError{"brackets need a rank of at least 1, which agrees with their type"};
    detail::check_limit("the rank", rank, limits::points);
    detail::check_limit("the number of points", names.size(), limits::points);
    detail::check_distinct(names);
    names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
  }

  /// The number of points in a bracket.
  [[nodiscard]] std::size_t rank() const { return D == dynamic ? rank_ : D; }
  /// Of the points.
  [[nodiscard]] const std::vector<std::string>& names() const { return *names_; }
  [[nodiscard]] std::size_t point_count() const { return names().size(); }

  /// The polynomial without brackets.
  [[nodiscard]] BracketPolynomial<D> constant(const Rational& c) const { return product({}) * c; }
  /// Sorted, with the sign that this takes; zero if a point repeats.
  /// @throws InputError unless there are rank() points, all of this ring.
  [[nodiscard]] BracketPolynomial<D> bracket(const Bracket& points) const {
    return product(Tableau(1, points));
  }
  /// The same, with the length checked by the compiler: ring(0, 3, 4).
  template <std::integral... I>
  requires(D == dynamic || sizeof...(I) == D) [[nodiscard]] BracketPolynomial<D> operator()(
      I... points) const {
    if (((static_cast<std::uint64_t>(points) >= point_count()) || ...))
      throw InputError{"a bracket has a point that is not among the " +
                       std::to_string(point_count())};
    return bracket({static_cast<std::uint32_t>(points)...});
  }
  /// The product of the rows.
  [[nodiscard]] BracketPolynomial<D> product(const Tableau& tableau) const {
    detail::check_limit("the number of brackets in a product", tableau.size(), limits::brackets);
    detail::TableauRows rows;
    int sign = 1;
    for (const Bracket& row : tableau) {
      if (row.size() != rank())
        throw InputError{"a bracket has " + std::to_string(row.size()) +
                         " points, but the rank is " + std::to_string(rank())};
      const auto sorted = detail::sorted_points(row, point_count());
      rows.push_back(sorted.first);
      sign *= sorted.second;
    }
    detail::BracketSum sum;
    detail::add_tableau(sum, std::move(rows), sign);
    return detail::make_brackets(*this, std::move(sum));
  }

  /// All brackets with ascending points, in lexicographic order.
  /// @throws LimitError if they are more than limits::expansion.
  [[nodiscard]] std::vector<Bracket> brackets() const {
    if (detail::binomial(point_count(), rank()) > limits::expansion)
      detail::throw_limit("the number of brackets", limits::expansion);
    std::vector<Bracket> all;
    detail::for_each_subset(detail::first_points(point_count()), rank(),
                            [&](detail::PointSet set) { all.push_back(detail::points_of(set)); });
    return all;
  }

  friend bool operator==(const BracketRing& a, const BracketRing& b) {
    return a.rank_ == b.rank_ && (a.names_ == b.names_ || a.names() == b.names());
  }

 private:
  std::size_t rank_;
  std::shared_ptr<const std::vector<std::string>> names_;
};

/// A multiple of one product of brackets.
struct BracketTerm {
  Tableau tableau;  ///< Its rows ascend.
  Rational coefficient;
};

namespace detail {

template <std::size_t D>
void check_same_ring(const BracketRing<D>& a, const BracketRing<D>& b) {
  if (a != b) throw InputError{"the brackets belong to different rings"};
}

}  // namespace detail

/// A formal polynomial in brackets, which a BracketRing makes: == compares the terms, so straighten
/// both sides to compare values. Operators throw InputError on polynomials of different rings.
template <std::size_t D = dynamic>
class BracketPolynomial {
 public:
  [[nodiscard]] const BracketRing<D>& ring() const { return ring_; }
  /// The number of terms.
  [[nodiscard]] std::size_t size() const { return sum_.size(); }
  [[nodiscard]] bool is_zero() const { return sum_.empty(); }
  /// From the largest tableau down, each with sorted rows in lexicographic order.
  [[nodiscard]] std::vector<BracketTerm> terms() const {
    std::vector<BracketTerm> all;
    for (const auto& [rows, c] : sum_) {
      all.push_back({{}, c});
      for (const detail::PointSet row : rows) all.back().tableau.push_back(detail::points_of(row));
    }
    return all;
  }

  /// The product, which a run can stop.
  [[nodiscard]] BracketPolynomial times(const BracketPolynomial& other, const Run& run) const {
    detail::check_same_ring(ring_, other.ring_);
    detail::BracketSum product;
    detail::SumWatch watch{run};
    detail::add_bracket_product(product, sum_, other.sum_, 1, {}, watch);
    return {ring_, std::move(product)};
  }
  BracketPolynomial& operator+=(const BracketPolynomial& other) {
    detail::check_same_ring(ring_, other.ring_);
    for (const auto& [rows, c] : detail::BracketSum{other.sum_}) detail::add_tableau(sum_, rows, c);
    return *this;
  }
  friend BracketPolynomial operator+(BracketPolynomial f, const BracketPolynomial& g) {
    return std::move(f += g);
  }
  friend BracketPolynomial operator-(BracketPolynomial f, const BracketPolynomial& g) {
    return std::move(f += -g);
  }
  friend BracketPolynomial operator-(const BracketPolynomial& f) { return f * Rational{-1}; }
  friend BracketPolynomial operator*(const BracketPolynomial& f, const BracketPolynomial& g) {
    return f.times(g, {});
  }
  friend BracketPolynomial operator*(BracketPolynomial f, const Rational& c) {
    if (c.is_zero()) f.sum_.clear();
    for (auto& term : f.sum_) term.second *= c;
    return f;
  }
  friend BracketPolynomial operator*(const Rational& c, const BracketPolynomial& f) {
    return f * c;
  }
  friend bool operator==(const BracketPolynomial&, const BracketPolynomial&) = default;

  /// As "[1,3]*[2,4] - [1,2]^2".
  [[nodiscard]] std::string to_string() const {
    std::string text;
    for (const auto& [rows, c] : sum_) {
      std::string product;
      for (auto row = rows.begin(); row != rows.end();) {
        const auto next = std::upper_bound(row, rows.end(), *row, std::greater{});
        detail::append_factor(
            product, detail::power_text("[" + detail::point_names(ring_.names(), *row) + "]",
                                        static_cast<std::size_t>(next - row)));
        row = next;
      }
      detail::append_term(text, c.str(), product);
    }
    return text.empty() ? "0" : text;
  }
  friend std::ostream& operator<<(std::ostream& out, const BracketPolynomial& f) {
    return out << f.to_string();
  }

 private:
  friend BracketPolynomial detail::make_brackets<D>(BracketRing<D> ring, detail::BracketSum sum);
  friend const detail::BracketSum& detail::bracket_sum<D>(const BracketPolynomial& f);

  BracketPolynomial(BracketRing<D> ring, detail::BracketSum sum)
      : ring_{std::move(ring)}, sum_{std::move(sum)} {}

  BracketRing<D> ring_;
  detail::BracketSum sum_;
};

namespace detail {

template <std::size_t D>
BracketPolynomial<D> make_brackets(BracketRing<D> ring, BracketSum sum) {
  return {std::move(ring), std::move(sum)};
}

template <std::size_t D>
const BracketSum& bracket_sum(const BracketPolynomial<D>& f) {
  return f.sum_;
}

}  // namespace detail

/// The one combination of standard tableaux that has the same value as f on all points.
/// Source: T. Bayer, "Algorithmic Aspects of Invariant Theory", section 4.4. Each step forms the
/// one syzygy that it needs; no basis is stored.
template <std::size_t D>
[[nodiscard]] BracketPolynomial<D> straighten(const BracketPolynomial<D>& f, const Run& run = {}) {
  return detail::make_brackets(f.ring(), detail::straightened(detail::bracket_sum(f), run));
}

/// [[alpha beta gamma]]: the sum, over the ways to take s points tau from beta, of
/// sign(tau, rest) [alpha rest] [tau gamma]. It vanishes on all points.
/// @throws InputError unless the lists have s - 1, rank + 1 and rank - s points.
template <std::size_t D>
[[nodiscard]] BracketPolynomial<D> van_der_waerden_syzygy(const BracketRing<D>& ring,
                                                          const Bracket& alpha, const Bracket& beta,
                                                          const Bracket& gamma,
                                                          const Run& run = {}) {
  if (beta.size() != ring.rank() + 1 || alpha.size() + gamma.size() + 1 != ring.rank())
    throw InputError{"a syzygy of rank d needs lists of s - 1, d + 1 and d - s points"};
  const auto a = detail::sorted_points(alpha, ring.point_count());
  const auto b = detail::sorted_points(beta, ring.point_count());
  const auto c = detail::sorted_points(gamma, ring.point_count());
  detail::BracketSum sum;
  detail::SumWatch watch{run};
  if (const int sign = a.second * b.second * c.second)
    detail::for_each_syzygy_term(a.first, b.first, c.first,
                                 [&](int own, detail::PointSet upper, detail::PointSet lower) {
                                   watch.step(2);
                                   detail::add_tableau(sum, {upper, lower}, sign * own);
                                 });
  return detail::make_brackets(ring, std::move(sum));
}

/// For each product of two brackets that is not standard, the syzygy that has it as its largest
/// term, from the least up. They are a Gröbner basis of the Plücker ideal, in general not reduced.
template <std::size_t D>
[[nodiscard]] std::vector<BracketPolynomial<D>> straightening_syzygies(const BracketRing<D>& ring,
                                                                       const Run& run = {}) {
  detail::TableauRows all;
  for (const Bracket& b : ring.brackets())
    all.push_back(detail::sorted_points(b, ring.point_count()).first);
  std::vector<BracketPolynomial<D>> syzygies;
  detail::SumWatch watch{run};
  for (std::size_t i = 0; i < all.size(); ++i)
    for (std::size_t j = i + 1; j < all.size(); ++j) {
      watch.step(20 * ring.rank());
      if (const detail::Violation v = detail::violation(all[i], all[j]); v.beta != 0)
        syzygies.push_back(van_der_waerden_syzygy(ring, detail::points_of(v.alpha),
                                                  detail::points_of(v.beta),
                                                  detail::points_of(v.gamma), run));
    }
  return syzygies;
}

}  // namespace invar

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/poly/polynomial.hpp>

// An invariant that need not be written out.
namespace invar {
namespace detail {

/// What the origin of an invariant tells without expanding it.
struct InvariantOrigin {
  std::function<std::string()> text = {};
  double term_bound = 0;
};

}  // namespace detail

/// A homogeneous invariant, kept as it was found and expanded on demand.
template <Ring R>
class Invariant {
 public:
  using Expand = std::function<Polynomial<R>(const Run&)>;

  explicit Invariant(const Polynomial<R>& f)
      : Invariant{static_cast<Exponent>(f.degree()), [f](const Run& /*run*/) { return f; }} {}
  /// The last argument is for the library's own constructions.
  Invariant(Exponent degree, Expand expand, std::optional<typename R::monomial_type> monomial = {},
            detail::InvariantOrigin origin = {})
      : degree_{degree},
        expand_{std::move(expand)},
        monomial_{std::move(monomial)},
        origin_{std::move(origin)} {}

  [[nodiscard]] Exponent degree() const { return degree_; }
  /// The monomial whose orbit sum this is, or whose Reynolds image up to a factor, if there is one.
  /// For permutations there always is.
  [[nodiscard]] const std::optional<typename R::monomial_type>& monomial() const {
    return monomial_;
  }
  /// The polynomial. A call may compute it anew.
  [[nodiscard]] Polynomial<R> expand(const Run& run = {}) const { return expand_(run); }
  /// A generator of a finite group as it was found, such as orbit_sum(x1^2*x2) or
  /// reynolds((x + y)^14), which parse_polynomials reads back, given the group. It differs from
  /// expand() by a factor, and by other generators and their products. An invariant of any other
  /// origin is expanded.
  [[nodiscard]] std::string compact(const Run& run = {}) const {
    return origin_.text ? origin_.text() : expand(run).to_string();
  }
  /// At most about how many terms expand() makes; 0 if that is not known.
  [[nodiscard]] double term_bound() const { return origin_.term_bound; }

  friend std::ostream& operator<<(std::ostream& out, const Invariant& f) {
    return out << f.expand();
  }

 private:
  Exponent degree_;
  Expand expand_;
  std::optional<typename R::monomial_type> monomial_;
  detail::InvariantOrigin origin_;
};

template <Ring R>
[[nodiscard]] Polynomials<R> expand(const std::vector<Invariant<R>>& invariants,
                                    const Run& run = {}) {
  Polynomials<R> polynomials;
  for (const Invariant<R>& f : invariants) polynomials.push_back(f.expand(run));
  return polynomials;
}

}  // namespace invar

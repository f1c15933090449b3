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

/// A homogeneous invariant, kept as it was found and expanded on demand.
template <Ring R>
class Invariant {
 public:
  using Expand = std::function<Polynomial<R>(const Run&)>;

  explicit Invariant(const Polynomial<R>& f)
      : Invariant{static_cast<Exponent>(f.degree()), [f](const Run& /*run*/) { return f; }} {}
  Invariant(Exponent degree, Expand expand, std::optional<typename R::monomial_type> monomial = {})
      : degree_{degree}, expand_{std::move(expand)}, monomial_{std::move(monomial)} {}

  [[nodiscard]] Exponent degree() const { return degree_; }
  /// The monomial whose orbit sum this is, or whose Reynolds image up to a factor, if there is one.
  /// For permutations there always is.
  [[nodiscard]] const std::optional<typename R::monomial_type>& monomial() const {
    return monomial_;
  }
  /// The polynomial, computed anew by each call.
  [[nodiscard]] Polynomial<R> expand(const Run& run = {}) const { return expand_(run); }

  friend std::ostream& operator<<(std::ostream& out, const Invariant& f) {
    return out << f.expand();
  }

 private:
  Exponent degree_;
  Expand expand_;
  std::optional<typename R::monomial_type> monomial_;
};

template <Ring R>
[[nodiscard]] Polynomials<R> expand(const std::vector<Invariant<R>>& invariants,
                                    const Run& run = {}) {
  Polynomials<R> polynomials;
  for (const Invariant<R>& f : invariants) polynomials.push_back(f.expand(run));
  return polynomials;
}

}  // namespace invar

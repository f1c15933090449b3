#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/error.hpp>
#include <invar/core/run.hpp>
#include <invar/group/permutation_group.hpp>
#include <invar/poly/operations.hpp>
#include <invar/poly/polynomial.hpp>
#include <invar/program/detail/exact_program.hpp>

// An invariant that need not be written out.
namespace invar {

/// How an invariant was found, and what follows from that without expanding it.
template <Ring R>
struct Recipe {
  enum class Kind {
    polynomial,  ///< It is written out.
    orbit_sum,   ///< Of `monomial`, under permutations.
    average,     ///< Over a matrix group, up to a factor and to products of other generators.
    closure,     ///< Only `expand` knows.
    chain,       ///< Of transvectants or their like, or the trace of a word in matrices.
  };

  Kind kind = Kind::closure;
  std::function<Polynomial<R>(const Run&)> expand = {};
  std::optional<typename R::monomial_type> monomial = {};
  double term_bound = 0;
  /// These two are set where they need no expansion.
  std::function<std::string()> text = {};
  std::function<Coefficient<R>(std::span<const Coefficient<R>>, const Run&)> value = {};
  /// The group of an orbit sum in characteristic 0.
  std::optional<PermutationGroup> orbit_group = {};
  /// Of a chain, for add_invariant and the library's own use.
  std::function<detail::ExactProgram(const Run&)> steps = {};
};

/// A homogeneous invariant, kept as it was found and expanded on demand.
template <Ring R>
class Invariant {
 public:
  using Expand = std::function<Polynomial<R>(const Run&)>;

  explicit Invariant(const Polynomial<R>& f)
      : degree_{static_cast<Exponent>(f.degree())},
        recipe_{Recipe<R>::Kind::polynomial, [f](const Run& /*run*/) { return f; }} {}
  Invariant(Exponent degree, Expand expand, std::optional<typename R::monomial_type> monomial = {})
      : degree_{degree},
        recipe_{Recipe<R>::Kind::closure, std::move(expand), std::move(monomial)} {}
  Invariant(Recipe<R> recipe, Exponent degree) : degree_{degree}, recipe_{std::move(recipe)} {}

  [[nodiscard]] Exponent degree() const { return degree_; }
  [[nodiscard]] const Recipe<R>& recipe() const { return recipe_; }

  /// The monomial whose orbit sum this is, or whose Reynolds image up to a factor, if there is one.
  /// For permutations there always is.
  [[nodiscard]] const std::optional<typename R::monomial_type>& monomial() const {
    return recipe_.monomial;
  }

  /// The polynomial. A call may compute it anew.
  [[nodiscard]] Polynomial<R> expand(const Run& run = {}) const { return recipe_.expand(run); }

  /// The value of expand() at a point. An orbit sum or a chain is not expanded for it.
  /// @throws InputError unless the point has one coordinate for each variable.
  [[nodiscard]] Coefficient<R> value(std::span<const Coefficient<R>> point,
                                     const Run& run = {}) const {
    return recipe_.value ? recipe_.value(point, run)
                         : evaluate(expand(run), {point.begin(), point.end()});
  }

  /// A generator of a finite group as it was found, such as orbit_sum(x1^2*x2) or
  /// reynolds((x + y)^14), which parse_polynomials reads back, given the group. It differs from
  /// expand() by a factor, and by other generators and their products. A chain is as ((f,f)_4,f)_2,
  /// and equals expand(). An invariant of any other origin is expanded.
  [[nodiscard]] std::string compact(const Run& run = {}) const {
    return recipe_.text ? recipe_.text() : expand(run).to_string();
  }

  /// At most about how many terms expand() makes; 0 if that is not known.
  [[nodiscard]] double term_bound() const { return recipe_.term_bound; }

  friend std::ostream& operator<<(std::ostream& out, const Invariant& f) {
    return out << f.expand();
  }

 private:
  Exponent degree_;
  Recipe<R> recipe_;
};

template <Ring R>
[[nodiscard]] Polynomials<R> expand(const std::vector<Invariant<R>>& invariants,
                                    const Run& run = {}) {
  Polynomials<R> polynomials;
  for (const Invariant<R>& f : invariants) polynomials.push_back(f.expand(run));
  return polynomials;
}

}  // namespace invar

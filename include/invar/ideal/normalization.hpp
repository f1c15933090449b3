#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/detail/workspace.hpp>

// Systems of parameters of a graded ring A = K[x]/I.
// Source: Gatermann, "Computer Algebra Methods for Equivariant Dynamical Systems", 2.3.11, 2.4.1.
namespace invar {

/// For systems of parameters.
struct ParameterOptions {
  Weights weights = {};  ///< The positive degrees of the variables. None: all 1.
  bool certify = false;  ///< As in GroebnerOptions.
};

/// How A lies over the subring of some forms. They are a homogeneous system of parameters if they
/// are independent and A is finite over them.
template <Ring R>
struct ParameterSystem {
  Polynomials<R> parameters;  ///< The forms that were given or found.
  bool independent = false;   ///< They satisfy no relation in A.
  bool finite = false;        ///< A is a finitely generated module over them.
  bool free = false;          ///< Both hold, and the module is free: A is Cohen-Macaulay.
  /// If finite, monomials that generate that module minimally, by ascending degree.
  Polynomials<R> generators;
  /// Of I with the y_j - parameters[j], in the variables of A followed by the y_j. Normal forms by
  /// it write an element of A in the generators, with coefficients in the y_j.
  GroebnerBasis<DynamicRing<FieldOf<R>>> basis;
};

namespace detail {

template <Ring R>
void check_forms(const R& ring, const Polynomials<R>& forms, const Weights& weights) {
  for (const Polynomial<R>& f : forms) {
    check_member(ring, f);
    if (!is_homogeneous(f, Grading::weighted(weights)))
      throw InputError{f.to_string() + " is not homogeneous"};
  }
}

/// Finds parameters one by one, each of a low degree and with few terms.
template <Field F>
class ParameterSearch {
 public:
  using Poly = typename Workspace<F>::Poly;
  using Ideal = typename Workspace<F>::Ideal;

  ParameterSearch(Workspace<F>& work, const Weights& weights, const Ideal& ideal)
      : work_{work},
        weights_{weights},
        ring_{work.ring_with(weights.size(), WeightedOrder{weights})},
        basis_{work.basis(ring_, ideal)},
        dimension_{dimension(basis_, work.run)},
        random_{work.run.seed} {}

  Ideal find() {
    Ideal found;
    if (dimension_ <= 0) return found;
    for (const std::size_t i : largest_independent_set(basis_, work_.run))
      found.push_back(ring_.variable(i));
    if (dimension(with(found), work_.run) == 0) return found;
    for (found.clear(); dimension_ > 0; --dimension_) {
      found.push_back(next());
      basis_ = with({found.back()});
    }
    return found;
  }

 private:
  GroebnerBasis<DynamicRing<F>> with(Ideal more) {
    more.insert(more.end(), basis_.polynomials.begin(), basis_.polynomials.end());
    return work_.basis(ring_, more);
  }
  bool cuts(const Ideal& forms) { return dimension(with(forms), work_.run) < dimension_; }

  /// A degree has a parameter if all its pure powers together cut the dimension, and the field is
  /// large. The least common multiple of all weights always does.
  Poly next() {
    std::set<std::int64_t> degrees(weights_.begin(), weights_.end());
    std::int64_t degree = 1;
    for (; !degrees.empty(); degrees.erase(degrees.begin())) {
      degree = *degrees.begin();
      check_limit("the degree of a parameter", static_cast<std::uint64_t>(degree), limits::degree);
      Ideal powers;
      for (std::size_t i = weights_.size(); i-- > 0;) {
        degrees.insert(std::lcm(degree, weights_[i]));
        if (degree % weights_[i] != 0) continue;
        Poly f = pow(ring_.variable(i), static_cast<std::uint64_t>(degree / weights_[i]));
        if (!in_ideal(f, basis_, work_.run)) powers.push_back(std::move(f));
      }
      if (!cuts(powers)) continue;
      for (const Poly& f : powers)
        if (cuts({f})) return f;
      for (std::size_t i = powers.size(); i-- > 0;) {
        Ideal fewer = powers;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        if (cuts(fewer)) powers = std::move(fewer);
      }
      if (std::optional<Poly> f = combination(powers)) return *f;
    }
    for (std::int64_t multiple = degree;; multiple += degree) {  // the field is tiny
      Ideal all;
      for (const Monomial<>& m : standard_monomials(basis_, {{weights_, multiple}}, work_.run))
        if (weighted_degree(weights_, m) == multiple) all.push_back(ring_.monomial(m));
      if (std::optional<Poly> f = combination(all)) return *f;
    }
  }

  std::optional<Poly> combination(const Ideal& forms) {
    for (std::int64_t attempt = 0; attempt < 24; ++attempt) {
      Poly sum = ring_.zero();
      for (const Poly& f : forms)
        sum += attempt == 0
                   ? f
                   : f.scaled(random_element(ring_.field(), random_, 1 + attempt * attempt / 4));
      if (cuts({sum})) return primitive_part(sum);
    }
    return {};
  }

  Workspace<F>& work_;
  Weights weights_;
  DynamicRing<F> ring_;
  GroebnerBasis<DynamicRing<F>> basis_;
  std::int64_t dimension_;
  Random random_;
};

}  // namespace detail

/// Tests forms of positive degree as parameters of the quotient by a homogeneous ideal, by one
/// basis for an order that ranks terms with parameters last.
/// @throws InputError if a polynomial is not homogeneous, or a candidate is a nonzero constant.
template <Ring R>
[[nodiscard]] ParameterSystem<R> check_parameters(const R& ring, const Polynomials<R>& ideal,
                                                  const Polynomials<R>& candidates,
                                                  const ParameterOptions& options = {},
                                                  const Run& run = {}) {
  const std::size_t n = ring.variable_count();
  Weights weights = detail::positive_weights(options.weights, n);
  detail::check_forms(ring, ideal, weights);
  detail::check_forms(ring, candidates, weights);
  std::vector<std::string> names = ring.names();
  Weights last(n);
  for (const Polynomial<R>& f : candidates) {
    weights.push_back(f.is_zero() ? 1 : detail::weighted_degree(weights, f.leading_monomial()));
    if (weights.back() == 0) throw InputError{"a parameter needs a positive degree"};
    last.push_back(-weights.back());
    std::string name = "y" + std::to_string(names.size() - n + 1);
    while (std::find(names.begin(), names.end(), name) != names.end()) name.insert(0, "y");
    names.push_back(name);
  }
  const DynamicRing<FieldOf<R>> wide{names, ring.field(), MatrixOrder{{weights, last}}};
  auto graph = detail::in_ring(wide, ideal);
  for (std::size_t j = 0; j < candidates.size(); ++j)
    graph.push_back(change_ring(wide, candidates[j]) - wide.variable(n + j));
  ParameterSystem<R> result{
      candidates, true, false,
      true,       {},   groebner_basis(wide, graph, {.certify = options.certify}, run)};
  detail::MonomialIdeal in_x;
  for (const std::vector<Exponent>& m : detail::leading_ideal(result.basis)) {
    const Exponents head = Exponents{m}.first(n);
    if (detail::total_degree(head) == 0) result.independent = false;
    if (detail::total_degree(head) == detail::total_degree(m))
      in_x.emplace_back(head.begin(), head.end());
    else
      result.free = false;
  }
  result.finite = detail::has_all_pure_powers(in_x, n);
  result.free = result.free && result.finite && result.independent;
  if (!result.finite) return result;
  detail::MonomialIdeal standard = detail::monomials_outside(in_x, n, {}, run);
  std::stable_sort(standard.begin(), standard.end(), [&](Exponents a, Exponents b) {
    return detail::weighted_degree(weights, a) < detail::weighted_degree(weights, b);
  });
  for (const std::vector<Exponent>& m : standard) result.generators.push_back(ring.monomial(m));
  return result;
}

/// A homogeneous system of parameters of the quotient by a homogeneous ideal, over any field.
/// Unequal weights and tiny fields can force parameters that are not linear.
/// @throws InputError if the ideal is not homogeneous, or is the unit ideal.
template <Ring R>
[[nodiscard]] ParameterSystem<R> noether_normalization(const R& ring, const Polynomials<R>& ideal,
                                                       const ParameterOptions& options = {},
                                                       const Run& run = {}) {
  const Weights weights = detail::positive_weights(options.weights, ring.variable_count());
  detail::check_forms(ring, ideal, weights);
  for (const Polynomial<R>& f : ideal)
    if (!f.is_zero() && f.is_constant())
      throw InputError{"the unit ideal has no system of parameters"};
  const GroebnerOptions stages{.certify = options.certify};
  detail::Workspace<FieldOf<R>> work{ring.field(), ring.variable_count(), stages, run};
  const auto found =
      detail::ParameterSearch<FieldOf<R>>{work, weights, work.enter(ring, ideal)}.find();
  return check_parameters(ring, ideal, detail::in_ring(ring, found), options, run);
}

/// Whether the quotient by a homogeneous ideal is Cohen-Macaulay.
/// @throws InputError if the ideal is not homogeneous, or is the unit ideal.
template <Ring R>
[[nodiscard]] bool is_cohen_macaulay(const R& ring, const Polynomials<R>& ideal,
                                     const ParameterOptions& options = {}, const Run& run = {}) {
  return noether_normalization(ring, ideal, options, run).free;
}

}  // namespace invar

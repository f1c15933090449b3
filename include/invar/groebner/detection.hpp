#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/groebner/detail/weights.hpp>

// Finding an order for which given polynomials are a Gröbner basis already.
namespace invar {
namespace detail {

/// The weights under which given monomials lead their polynomials.
class LeadCone {
 public:
  explicit LeadCone(std::size_t variables) : conditions_(0, variables), weights_(variables, 1) {}

  /// Positive, and strictly inside the cone.
  [[nodiscard]] const Weights& weights() const { return weights_; }

  /// Narrows the cone so that terms[lead] is the largest term. False, and no change, if nothing
  /// would be left. Only the inequalities that some solution has broken enter the linear program.
  /// @pre The terms outlive the cone.
  bool require(const MonomialIdeal& terms, std::size_t lead, const Run& run) {
    marked_.emplace_back(&terms, lead);
    Matrix<Rational> conditions = conditions_;
    for (std::optional<Weights> weights = weights_; weights;) {
      if (!add_broken(*weights, conditions)) {
        weights_ = *weights;
        conditions_ = std::move(conditions);
        return true;
      }
      const auto solution = positive_solution(conditions, {}, run);
      weights = solution ? as_weights(*solution) : std::nullopt;
      overflowed = overflowed || (solution && !weights);
    }
    marked_.pop_back();
    return false;
  }
  /// Records a lead that the present weights give only with their tie-break.
  void keep(const MonomialIdeal& terms, std::size_t lead) { marked_.emplace_back(&terms, lead); }

  bool overflowed = false;  ///< Some choice was refused only because its weights are too large.

 private:
  bool add_broken(const Weights& weights, Matrix<Rational>& conditions) const {
    const std::size_t before = conditions.rows();
    for (const auto& [terms, lead] : marked_) {
      std::size_t rival = lead;
      std::int64_t most = weighted_degree(weights, (*terms)[lead]);
      for (std::size_t i = 0; i < terms->size(); ++i)
        if (const std::int64_t degree = weighted_degree(weights, (*terms)[i]);
            i != lead && degree >= most) {
          rival = i;
          most = degree;
        }
      if (rival != lead)
        conditions.append_row(exponent_difference((*terms)[lead], (*terms)[rival]));
    }
    return conditions.rows() > before;
  }

  std::vector<std::pair<const MonomialIdeal*, std::size_t>> marked_;
  Matrix<Rational> conditions_;
  Weights weights_;
};

/// For each row, its column in an assignment with the largest product of entries, which are not
/// negative; nothing if that is 0. The Hungarian method, with products in place of sums.
inline std::optional<std::vector<std::size_t>> heaviest_matching(const Matrix<Exponent>& entries,
                                                                 const Run& run) {
  const std::size_t n = entries.rows();
  std::vector<Rational> of_row(n, 1);
  std::vector<Rational> of_column(n + 1, 1);
  std::vector<std::size_t> owner(n + 1, n);
  for (std::size_t start = 0; start < n; ++start) {
    std::vector<Rational> gain(n);
    std::vector<std::size_t> from(n);
    std::vector<bool> visited(n + 1);
    std::size_t column = n;
    for (owner[n] = start; owner[column] != n;) {
      run.check();
      visited[column] = true;
      const std::size_t row = owner[column];
      std::size_t best = n;
      for (std::size_t j = 0; j < n; ++j) {
        if (visited[j]) continue;
        if (entries(row, j) != 0)
          if (Rational offer = entries(row, j) / (of_row[row] * of_column[j]); offer > gain[j]) {
            gain[j] = std::move(offer);
            from[j] = column;
          }
        if (gain[j] > 0 && (best == n || gain[j] > gain[best])) best = j;
      }
      if (best == n) return {};
      const Rational step = gain[best];
      for (std::size_t j = 0; j <= n; ++j) {
        if (visited[j]) of_row[owner[j]] *= step;
        (visited[j] ? of_column[j] : gain[j]) /= step;
      }
      column = best;
    }
    for (; column != n; column = from[column]) owner[column] = owner[from[column]];
  }
  std::vector<std::size_t> columns(n);
  for (std::size_t j = 0; j < n; ++j) columns[owner[j]] = j;
  return columns;
}

/// Backtracks over the choices of coprime leads.
struct LeadSearch {
  std::vector<MonomialIdeal> supports;  ///< Of polynomials that are not constant.
  std::size_t variables;
  std::size_t most;
  const Run& run;
  std::vector<Weights> found = {};
  std::optional<std::vector<std::size_t>> matching = {};

  void start() {
    if (supports.size() == variables) {
      // The leads are pure powers, and the product of their exponents beats any other choice.
      Matrix<Exponent> powers(variables, variables);
      for (std::size_t i = 0; i < variables; ++i)
        for (const std::vector<Exponent>& m : supports[i])
          for (std::size_t j = 0; j < variables && support_size(m) == 1; ++j)
            powers(i, j) = std::max(powers(i, j), m[j]);
      matching = heaviest_matching(powers, run);
      if (!matching) return;
    }
    extend(0, LeadCone{variables}, std::vector<Exponent>(variables));
  }

  void extend(std::size_t next, const LeadCone& cone, const std::vector<Exponent>& product) {
    run.check();
    if (support_size(product) + supports.size() - next > variables) return;
    if (next == supports.size()) return found.push_back(cone.weights());
    for (std::size_t lead = 0; lead < supports[next].size() && found.size() < most; ++lead) {
      const std::vector<Exponent>& m = supports[next][lead];
      if (matching && (support_size(m) != 1 || m[(*matching)[next]] == 0)) continue;
      std::vector<Exponent> larger = product;
      for (std::size_t i = 0; i < variables; ++i) larger[i] += m[i];
      if (support_size(larger) != support_size(product) + support_size(m)) continue;
      LeadCone narrower = cone;
      if (narrower.require(supports[next], lead, run)) extend(next + 1, narrower, larger);
      if (narrower.overflowed) throw_limit("the size of a weight", std::uint64_t{1} << 31);
    }
  }
};

}  // namespace detail

/// Structural detection: positive weights under which the leading monomials are pairwise coprime,
/// so that the polynomials are a Gröbner basis for that WeightedOrder as they stand. It returns
/// weights for each such choice of leading monomials, up to `most`, and none only if no order gives
/// one. Source: Sturmfels and Wiegelmann, "Structural Gröbner basis detection" (1997). Complexity:
/// one matching and one linear program for as many polynomials as variables; a search, exponential
/// at worst, for fewer.
template <Ring R>
[[nodiscard]] std::vector<Weights> detect_groebner_weights(const R& ring,
                                                           const Polynomials<R>& polynomials,
                                                           std::size_t most = 1,
                                                           const Run& run = {}) {
  detail::LeadSearch search{{}, ring.variable_count(), most, run};
  for (const Polynomial<R>& f : polynomials) {
    detail::check_member(ring, f);
    if (f.is_constant()) continue;
    detail::MonomialIdeal& support = search.supports.emplace_back();
    for (const Term<R>& term : f.terms())
      support.emplace_back(term.monomial.begin(), term.monomial.end());
  }
  if (most != 0) search.start();
  return std::move(search.found);
}

}  // namespace invar

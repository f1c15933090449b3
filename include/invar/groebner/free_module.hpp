#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/detail/strategy.hpp>
#include <invar/groebner/detail/system.hpp>

// Free modules over a polynomial ring, and their orders.
namespace invar {

/// Vectors of polynomials, each the list of its components.
template <Ring R>
using PolynomialVectors = std::vector<Polynomials<R>>;

/// What a module order compares first. Earlier positions are larger.
enum class ModuleOrder { term_over_position, position_over_term };

/// For all functions on submodules of a free module.
struct ModuleOptions {
  ModuleOrder order = ModuleOrder::term_over_position;
  /// The positive degrees of the variables. None: all 1.
  Weights weights = {};
  /// The degrees of the unit vectors. None: those that make the vectors homogeneous, if any do,
  /// with 0 as the least among positions that a vector links.
  std::vector<std::int64_t> shifts = {};
  /// Stops after this degree. The vectors must be homogeneous.
  std::optional<std::int64_t> max_degree = {};
  GroebnerMethod method = GroebnerMethod::automatic;  ///< Any but `fglm`.
  bool certify = false;                               ///< As in GroebnerOptions.
};

namespace detail {

/// The degrees of the unit vectors under which the vectors' leading terms agree.
template <Ring R>
std::vector<std::int64_t> inferred_shifts(const PolynomialVectors<R>& vectors, std::size_t rank,
                                          const Weights& weights) {
  std::vector<std::vector<std::pair<std::size_t, std::int64_t>>> links(rank);
  for (const Polynomials<R>& v : vectors)
    for (std::size_t i = 0, first = rank; i < rank; ++i) {
      if (v[i].is_zero()) continue;
      first = std::min(first, i);
      const std::int64_t step = weighted_degree(weights, v[first].leading_monomial()) -
                                weighted_degree(weights, v[i].leading_monomial());
      links[first].emplace_back(i, step);
      links[i].emplace_back(first, -step);
    }
  std::vector<std::int64_t> shifts(rank);
  std::vector<bool> seen(rank);
  for (std::size_t start = 0; start < rank; ++start) {
    if (seen[start]) continue;
    seen[start] = true;
    std::vector<std::size_t> linked{start};
    std::int64_t least = 0;
    for (std::size_t next = 0; next < linked.size(); ++next)
      for (const auto& [i, step] : links[linked[next]]) {
        if (seen[i]) continue;
        seen[i] = true;
        shifts[i] = shifts[linked[next]] + step;
        check_weights({{shifts[i]}});
        least = std::min(least, shifts[i]);
        linked.push_back(i);
      }
    for (const std::size_t i : linked) shifts[i] -= least;
  }
  return shifts;
}

/// The options with their weights and shifts filled in. @throws InputError if sizes do not fit.
template <Ring R>
ModuleOptions completed(const R& ring, const PolynomialVectors<R>& vectors, ModuleOptions options) {
  const std::size_t rank = vectors.empty() ? options.shifts.size() : vectors[0].size();
  for (const Polynomials<R>& v : vectors) {
    if (v.size() != rank) throw InputError{"the vectors differ in length"};
    for (const Polynomial<R>& f : v) check_member(ring, f);
  }
  options.weights = positive_weights(std::move(options.weights), ring.variable_count());
  if (options.shifts.empty()) options.shifts = inferred_shifts(vectors, rank, options.weights);
  if (options.shifts.size() != rank) throw InputError{"a module needs one shift for each position"};
  check_weights({options.shifts});
  return options;
}

/// A free module as the polynomials of degree 1 in one more variable for each position.
template <Ring R>
class FreeModule {
 public:
  using Poly = TablePolynomial<Coefficient<R>>;

  /// Any term in the first `dominant` positions is larger than all terms in the others.
  FreeModule(R ring, std::size_t rank, ModuleOrder kind, std::size_t dominant = 0)
      : ring_{std::move(ring)}, rank_{rank} {
    const std::size_t n = ring_.variable_count();
    TermOrder order = term_order(ring_.order(), n);
    // The positions go where the order's tie-break looks last.
    const bool ahead = !order.custom && order.matrix.tie() == MatrixOrder::Tie::grevlex;
    first_variable_ = ahead ? rank : 0;
    first_position_ = ahead ? 0 : n;
    Weights priority(n + rank);
    for (std::size_t i = 0; i < rank; ++i)
      priority[first_position_ + i] = kind == ModuleOrder::position_over_term
                                          ? static_cast<std::int64_t>(rank - i)
                                          : std::int64_t{i < dominant};
    if (order.custom) {
      order.custom = [terms = block_order(order, n, {Lex{}}, n + rank), priority](Exponents a,
                                                                                  Exponents b) {
        const auto sign = weighted_degree(priority, a) <=> weighted_degree(priority, b);
        return std::is_neq(sign) ? sign : terms.compare(a, b);
      };
    } else {
      std::vector<Weights> rows = padded_rows(order.matrix.rows(), first_variable_, n + rank);
      if (priority != Weights(n + rank)) rows.insert(rows.begin(), priority);
      order.matrix = MatrixOrder{std::move(rows), order.matrix.tie()};
    }
    table_ = std::make_shared<MonomialTable>(n + rank, std::move(order));
  }

  [[nodiscard]] Poly encode(const Polynomials<R>& v) const {
    if (v.size() != rank_) throw InputError{"the vectors differ in length"};
    Poly f;
    std::vector<Exponent> m(table_->variables());
    for (std::size_t i = 0; i < rank_; ++i) {
      check_member(ring_, v[i]);
      m[first_position_ + i] = 1;
      for (const Term<R>& term : v[i].terms()) {
        std::copy(term.monomial.begin(), term.monomial.end(), m.data() + first_variable_);
        f.append(table_->insert(m), term.coefficient);
      }
      m[first_position_ + i] = 0;
    }
    return sorted_terms(*table_, std::move(f));
  }
  [[nodiscard]] System<Coefficient<R>> encode(const PolynomialVectors<R>& vectors) const {
    System<Coefficient<R>> system{table_};
    for (const Polynomials<R>& v : vectors) system.polynomials.push_back(encode(v));
    return system;
  }

  /// The position of a monomial of the table, and its exponents in the ring.
  [[nodiscard]] std::pair<std::size_t, std::vector<Exponent>> split(MonomialId id) const {
    const std::vector<Exponent> m = table_->exponents(id);
    std::size_t position = 0;
    while (m[first_position_ + position] == 0) ++position;
    const Exponent* const start = m.data() + first_variable_;
    return {position, {start, start + ring_.variable_count()}};
  }
  [[nodiscard]] Polynomials<R> decode(const Poly& f) const {
    std::vector<std::vector<Term<R>>> terms(rank_);
    for (std::size_t i = 0; i < f.monomials.size(); ++i) {
      const auto [position, m] = split(f.monomials[i]);
      terms[position].push_back({typename R::monomial_type{Exponents{m}}, f.coefficients[i]});
    }
    Polynomials<R> v;
    for (std::vector<Term<R>>& part : terms) v.emplace_back(ring_, std::move(part));
    return v;
  }

  /// @pre The options are completed.
  [[nodiscard]] Plan plan(const ModuleOptions& options) const {
    Plan result{{.method = options.method, .certify = options.certify},
                Weights(table_->variables()),
                first_position_,
                first_position_ + rank_};
    std::int64_t offset = 1;  // keeps all weights positive
    for (const std::int64_t shift : options.shifts) offset = std::max(offset, 1 - shift);
    std::copy(options.weights.begin(), options.weights.end(),
              result.weights.data() + first_variable_);
    for (std::size_t i = 0; i < rank_; ++i)
      result.weights[first_position_ + i] = options.shifts[i] + offset;
    check_weights({result.weights});
    if (options.max_degree)
      result.options.truncation.push_back(
          {result.weights, std::min(*options.max_degree, std::int64_t{1} << 62) + offset});
    return result;
  }

 private:
  R ring_;
  std::size_t rank_;
  std::size_t first_variable_ = 0;
  std::size_t first_position_ = 0;
  std::shared_ptr<MonomialTable> table_;
};

}  // namespace detail
}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/matrix_group.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/linear/hilbert_basis.hpp>
#include <invar/poly/grading.hpp>

// A reductive group in coordinates in which a maximal torus is diagonal.
namespace invar::detail {

/// The nonzero entries of an element of a Lie algebra, by row and column. They are few.
template <Field F>
using LieOperator = std::map<std::pair<std::size_t, std::size_t>, Element<F>>;

template <Field F>
void add_entry(const F& k, LieOperator<F>& x, std::size_t row, std::size_t column,
               const Element<F>& c) {
  const auto at = x.try_emplace({row, column}).first;
  at->second = k.add(at->second, c);
  if (is_zero(k, at->second)) x.erase(at);
}

template <Field F>
LieOperator<F> sparse_operator(const F& k, const MatrixOver<F>& m) {
  LieOperator<F> x;
  for (std::size_t i = 0; i < m.rows(); ++i)
    for (std::size_t j = 0; j < m.cols(); ++j)
      if (!is_zero(k, m(i, j))) x[{i, j}] = m(i, j);
  return x;
}

template <Field F>
LieOperator<F> operator_product(const F& k, const LieOperator<F>& a, const LieOperator<F>& b) {
  LieOperator<F> product;
  for (const auto& [place, c] : a)
    for (auto at = b.lower_bound({place.second, 0});
         at != b.end() && at->first.first == place.second; ++at)
      add_entry(k, product, place.first, at->first.second, k.mul(c, at->second));
  return product;
}

template <Field F>
struct WeightAction {
  std::size_t size = 0;
  /// The circles of the torus, with modulus 0, and then the finite diagonal factors.
  std::vector<Congruence> diagonal = {};
  /// One element of the Lie algebra for each positive root, and one for each negative root.
  std::vector<LieOperator<F>> raising = {};
  std::vector<LieOperator<F>> lowering = {};
  /// They generate a finite group that normalises the diagonal part and the raising operators.
  std::vector<MatrixOver<F>> finite = {};

  [[nodiscard]] bool is_diagonal() const { return raising.empty() && finite.empty(); }
};

inline std::vector<std::int64_t> moduli_of(const std::vector<Congruence>& diagonal) {
  std::vector<std::int64_t> moduli;
  for (const Congruence& c : diagonal) moduli.push_back(c.modulus);
  return moduli;
}

/// a + factor b, with residues in [0, modulus).
inline Weights add_weights(const std::vector<std::int64_t>& moduli, Weights a, const Weights& b,
                           std::int64_t factor = 1) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] += factor * b[i];
    if (moduli[i] != 0) a[i] = (a[i] % moduli[i] + moduli[i]) % moduli[i];
  }
  return a;
}

/// The character of each variable.
inline std::vector<Weights> variable_weights(std::size_t n,
                                             const std::vector<Congruence>& diagonal) {
  const std::vector<std::int64_t> moduli = moduli_of(diagonal);
  std::vector<Weights> all(n);
  for (std::size_t i = 0; i < n; ++i) {
    for (const Congruence& c : diagonal) all[i].push_back(c.weights[i]);
    all[i] = add_weights(moduli, Weights(moduli.size()), all[i]);
  }
  return all;
}

inline Weights monomial_weight(const std::vector<Congruence>& diagonal, Exponents m) {
  Weights w;
  for (const Congruence& c : diagonal) w.push_back(weighted_degree(c.weights, m));
  return add_weights(moduli_of(diagonal), Weights(w.size()), w);
}

/// Without the roots of the factors that act trivially.
template <Field F>
WeightAction<F> without_idle_roots(WeightAction<F> action) {
  for (auto* list : {&action.raising, &action.lowering})
    std::erase_if(*list, [](const LieOperator<F>& x) { return x.empty(); });
  return action;
}

/// What each raising operator adds to the weight of a polynomial.
template <Field F>
std::vector<Weights> positive_roots(const WeightAction<F>& action) {
  const std::vector<Weights> weights = variable_weights(action.size, action.diagonal);
  std::vector<Weights> roots;
  for (const LieOperator<F>& x : action.raising) {
    const auto [i, j] = x.begin()->first;
    roots.push_back(add_weights(moduli_of(action.diagonal), weights[j], weights[i], -1));
  }
  return roots;
}

/// The positions of the positive roots that are no sum of two.
inline Indices simple_roots_among(const std::vector<Weights>& roots,
                                  const std::vector<std::int64_t>& moduli) {
  Indices simple = iota(roots.size());
  std::erase_if(simple, [&](std::uint32_t r) {
    return std::any_of(roots.begin(), roots.end(), [&](const Weights& a) {
      return std::count(roots.begin(), roots.end(), add_weights(moduli, roots[r], a, -1)) != 0;
    });
  });
  return simple;
}

template <class T>
Matrix<T> block_sum(const Matrix<T>& a, const Matrix<T>& b) {
  Matrix<T> sum(a.rows() + b.rows(), a.cols() + b.cols());
  for (std::size_t i = 0; i < a.rows(); ++i) std::copy_n(a.row(i).data(), a.cols(), &sum(i, 0));
  for (std::size_t i = 0; i < b.rows(); ++i)
    std::copy_n(b.row(i).data(), b.cols(), &sum(a.rows() + i, a.cols()));
  return sum;
}

template <Field F>
MatrixOver<F> negated(const F& k, MatrixOver<F> m) {
  for (Element<F>& c : m.entries()) c = negate(k, c);
  return m;
}

template <Field F>
MatrixOver<F> matrix_sum(const F& k, MatrixOver<F> a, const MatrixOver<F>& b) {
  for (std::size_t i = 0; i < a.entries().size(); ++i)
    a.entries()[i] = k.add(a.entries()[i], b.entries()[i]);
  return a;
}

/// Joins neighbours until one part is left, so that a block matrix is copied few times.
/// @pre There is a part.
template <class T, class Join>
T joined_in_pairs(std::vector<T> parts, const Join& join) {
  for (std::size_t step = 1; step < parts.size(); step *= 2)
    for (std::size_t i = 0; i + step < parts.size(); i += 2 * step)
      parts[i] = join(std::move(parts[i]), std::exchange(parts[i + step], {}));
  return std::move(parts[0]);
}

/// Two actions of one group, side by side.
template <Field F>
WeightAction<F> direct_sum(WeightAction<F> a, const WeightAction<F>& b) {
  for (std::size_t i = 0; i < a.diagonal.size(); ++i)
    for (const std::int64_t w : b.diagonal[i].weights) a.diagonal[i].weights.push_back(w);
  for (const auto list : {&WeightAction<F>::raising, &WeightAction<F>::lowering})
    for (std::size_t i = 0; i < (a.*list).size(); ++i)
      for (const auto& [place, c] : (b.*list)[i])
        (a.*list)[i][{a.size + place.first, a.size + place.second}] = c;
  for (std::size_t i = 0; i < a.finite.size(); ++i)
    a.finite[i] = block_sum(a.finite[i], b.finite[i]);
  a.size += b.size;
  return a;
}

template <Field F>
WeightAction<F> dual(const F& k, WeightAction<F> a, const Run& run) {
  for (Congruence& c : a.diagonal)
    for (std::int64_t& w : c.weights) w = -w;
  for (auto* list : {&a.raising, &a.lowering})
    for (LieOperator<F>& x : *list)
      for (const auto& [place, c] : std::exchange(x, {}))
        x[{place.second, place.first}] = negate(k, c);
  for (MatrixOver<F>& g : a.finite) g = transpose(*inverse(k, g, run));
  return a;
}

/// For each variable, its block in the finest grading that the operators and matrices respect.
template <Field F>
Indices block_labels(const F& k, std::size_t n, const std::vector<LieOperator<F>>& operators,
                     std::vector<MatrixOver<F>> matrices = {}) {
  if (!operators.empty()) matrices.emplace_back(n, n);
  for (const LieOperator<F>& x : operators)
    for (const auto& [place, c] : x) matrices.back()(place.first, place.second) = c;
  Indices label(n);
  std::uint32_t next = 0;
  for (const Indices& block : variable_blocks(k, n, matrices)) {
    for (const std::uint32_t i : block) label[i] = next;
    ++next;
  }
  return label;
}

/// A basis of the integer vectors that meet all conditions.
inline std::vector<std::vector<Integer>> solution_lattice(std::size_t n,
                                                          const std::vector<Congruence>& conditions,
                                                          const Run& run) {
  std::vector<std::vector<Integer>> basis(n, std::vector<Integer>(n));
  for (std::size_t i = 0; i < n; ++i) basis[i][i] = 1;
  for (const Congruence& c : conditions) {
    std::vector<Integer> pivot(n);
    Integer pivot_value = c.modulus;
    for (std::vector<Integer>& v : basis) {  // Euclid's algorithm leaves v with the value 0
      run.check();
      Integer value = 0;
      for (std::size_t i = 0; i < n; ++i) value += v[i] * c.weights[i];
      while (value != 0) {
        const Integer q = pivot_value / value;
        for (std::size_t i = 0; i < n; ++i) pivot[i] -= q * v[i];
        pivot_value -= q * value;
        pivot.swap(v);
        pivot_value.swap(value);
      }
    }
    std::erase(basis, std::vector<Integer>(n));
  }
  return basis;
}

/// A matrix normalises a diagonal group if it permutes the weight spaces and keeps the relations
/// among their weights.
template <Field F>
void check_normalises(const F& k, const WeightAction<F>& action, const Run& run) {
  if (action.diagonal.empty() || action.finite.empty()) return;
  const std::size_t n = action.size;
  const std::vector<Weights> weights = variable_weights(n, action.diagonal);
  const auto lattice = solution_lattice(n, action.diagonal, run);
  for (std::size_t number = 0; number < action.finite.size(); ++number) {
    const std::string blame =
        "generator " + std::to_string(number + 1) + " does not normalise the torus: ";
    Indices image(n);
    for (std::size_t i = 0; i < n; ++i) {
      bool seen = false;
      for (std::uint32_t j = 0; j < n; ++j) {
        if (is_zero(k, action.finite[number](i, j))) continue;
        if (std::exchange(seen, true) && weights[j] != weights[image[i]])
          throw InputError{blame + "its row " + std::to_string(i + 1) +
                           " mixes variables of different weights"};
        image[i] = j;
      }
    }
    for (const std::vector<Integer>& v : lattice)
      for (const Congruence& c : action.diagonal) {
        run.check();
        Integer value = 0;
        for (std::size_t i = 0; i < n; ++i) value += v[i] * c.weights[image[i]];
        if ((c.modulus == 0 ? value : value % c.modulus) != 0)
          throw InputError{blame +
                           "it permutes the weights in a way that breaks their linear relations"};
      }
  }
}

}  // namespace invar::detail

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

template <Field F>
struct WeightAction {
  std::size_t size = 0;
  /// The circles of the torus, with modulus 0, and then the finite diagonal factors.
  std::vector<Congruence> diagonal = {};
  /// One element of the Lie algebra for each positive root, and one for each negative root.
  std::vector<MatrixOver<F>> raising = {};
  std::vector<MatrixOver<F>> lowering = {};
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

/// The row and column of the first nonzero entry. @pre There is one.
template <class T>
std::pair<std::size_t, std::size_t> first_entry(const Matrix<T>& m) {
  std::size_t at = 0;
  while (m.entries()[at] == T{}) ++at;
  return {at / m.cols(), at % m.cols()};
}

/// What each raising operator adds to the weight of a polynomial.
template <Field F>
std::vector<Weights> positive_roots(const WeightAction<F>& action) {
  const std::vector<Weights> weights = variable_weights(action.size, action.diagonal);
  std::vector<Weights> roots;
  for (const MatrixOver<F>& x : action.raising) {
    const auto [i, j] = first_entry(x);
    roots.push_back(add_weights(moduli_of(action.diagonal), weights[j], weights[i], -1));
  }
  return roots;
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

/// Two actions of one group, side by side.
template <Field F>
WeightAction<F> direct_sum(WeightAction<F> a, const WeightAction<F>& b) {
  if (a.size == 0) return b;
  a.size += b.size;
  for (std::size_t i = 0; i < a.diagonal.size(); ++i)
    for (const std::int64_t w : b.diagonal[i].weights) a.diagonal[i].weights.push_back(w);
  for (const auto list :
       {&WeightAction<F>::raising, &WeightAction<F>::lowering, &WeightAction<F>::finite})
    for (std::size_t i = 0; i < (a.*list).size(); ++i)
      (a.*list)[i] = block_sum((a.*list)[i], (b.*list)[i]);
  return a;
}

template <Field F>
WeightAction<F> dual(const F& k, WeightAction<F> a) {
  for (Congruence& c : a.diagonal)
    for (std::int64_t& w : c.weights) w = -w;
  for (auto* list : {&a.raising, &a.lowering})
    for (MatrixOver<F>& x : *list) x = negated(k, transpose(x));
  for (MatrixOver<F>& g : a.finite) g = transpose(*inverse(k, g));
  return a;
}

/// For each variable, its block in the finest grading that the matrices respect.
template <Field F>
Indices block_labels(const F& k, std::size_t n, const std::vector<MatrixOver<F>>& matrices) {
  Indices label(n);
  std::uint32_t next = 0;
  for (const Indices& block : variable_blocks(k, n, matrices)) {
    for (const std::uint32_t i : block) label[i] = next;
    ++next;
  }
  return label;
}

/// A basis of the integer vectors that meet all conditions.
inline std::vector<std::vector<Integer>> solution_lattice(
    std::size_t n, const std::vector<Congruence>& conditions) {
  std::vector<std::vector<Integer>> basis(n, std::vector<Integer>(n));
  for (std::size_t i = 0; i < n; ++i) basis[i][i] = 1;
  for (const Congruence& c : conditions) {
    std::vector<Integer> pivot(n);
    Integer pivot_value = c.modulus;
    for (std::vector<Integer>& v : basis) {  // Euclid's algorithm leaves v with the value 0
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
void check_normalises(const F& k, const WeightAction<F>& action) {
  if (action.diagonal.empty() || action.finite.empty()) return;
  const std::size_t n = action.size;
  const std::vector<Weights> weights = variable_weights(n, action.diagonal);
  const auto lattice = solution_lattice(n, action.diagonal);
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
        Integer value = 0;
        for (std::size_t i = 0; i < n; ++i) value += v[i] * c.weights[image[i]];
        if ((c.modulus == 0 ? value : value % c.modulus) != 0)
          throw InputError{blame +
                           "it permutes the weights in a way that breaks their linear relations"};
      }
  }
}

}  // namespace invar::detail

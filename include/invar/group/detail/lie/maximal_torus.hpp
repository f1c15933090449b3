#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/group/detail/lie/family_algebra.hpp>

// The weights and roots of a reductive Lie algebra of matrices, whose basis is in the rows of one.
namespace invar::detail {

template <Field K>
std::vector<LieOperator<K>> operators_of(const K& k, const MatrixOver<K>& algebra, std::size_t n) {
  std::vector<LieOperator<K>> list;
  for (std::size_t i = 0; i < algebra.rows(); ++i)
    list.push_back(sparse_operator(k, square_of_row<K>(algebra, i, n)));
  return list;
}

/// The circles whose weights span the rows, if those are small fractions.
template <Field K>
std::optional<std::vector<Congruence>> circles_spanning(const K& k, const MatrixOver<K>& rows,
                                                        const Run& run) {
  const MatrixOver<K> basis = echelon_form(k, rows, run);
  std::vector<Congruence> circles(basis.rows());
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    std::vector<Rational> row;
    Integer common = 1;
    for (const Element<K>& c : basis.row(i)) {
      std::optional<Rational> q;
      if constexpr (Reducible<K>)
        q = as_rational(c);
      else
        q = reconstruct_rational(c, k.characteristic());
      if (!q) return {};
      common = lcm(common, denominator(row.emplace_back(*q)));
    }
    for (const Rational& q : row) {
      if (abs(q * common) > 10'000) return {};
      circles[i].weights.push_back(numerator(Rational{q * common}).convert_to<std::int64_t>());
    }
  }
  return circles;
}

/// The connected group, if a maximal torus of it is diagonal.
template <Field K>
std::optional<WeightAction<K>> split_action(const K& k, const MatrixOver<K>& algebra, std::size_t n,
                                            const Run& run) {
  MatrixOver<K> diagonals(algebra.rows(), n);
  for (std::size_t i = 0; i < algebra.rows(); ++i)
    for (std::size_t j = 0; j < n; ++j) diagonals(i, j) = algebra(i, j * (n + 1));
  const std::optional<std::vector<Congruence>> circles = circles_spanning(k, diagonals, run);
  if (!circles) return {};
  const std::vector<Weights> weights = variable_weights(n, *circles);
  const Weights zero(circles->size());
  std::map<Weights, LieOperator<K>> roots;
  for (const LieOperator<K>& x : operators_of(k, algebra, n)) {
    std::map<Weights, LieOperator<K>> parts;
    for (const auto& [place, c] : x)
      if (place.first != place.second)
        parts[add_weights(zero, weights[place.second], weights[place.first], -1)][place] = c;
    roots.merge(parts);
  }
  if (roots.contains(zero) || roots.size() + circles->size() != algebra.rows()) return {};
  WeightAction<K> action{n, *circles};
  const Echelon<K> space = row_space(k, algebra, run);
  for (const auto& [root, x] : roots) {
    std::vector<Element<K>> entries(n * n);
    for (const auto& [place, c] : x) entries[place.first * n + place.second] = c;
    const auto opposite = roots.find(add_weights(zero, zero, root, -1));
    if (!space.contains(entries) || opposite == roots.end()) return {};
    if (root < zero) continue;
    action.raising.push_back(x);
    action.lowering.push_back(opposite->second);
  }
  return action;
}

/// Coordinates modulo a prime in which a maximal torus is diagonal.
template <Field F>
struct TorusFrame {
  /// The user's variables in them. Each keeps its block.
  Matrix<std::uint64_t> frame;
  /// It has the weights, and one entry of each raising operator. That is all that a series needs.
  WeightAction<F> roots;
};

/// The columns of a basis of eigenvectors, each at a place in its own block, if there is one.
inline std::optional<Matrix<std::uint64_t>> eigenvectors(const PrimeField<>& k,
                                                         const Matrix<std::uint64_t>& x,
                                                         Indices labels, const Run& run) {
  const std::size_t n = x.rows();
  const Indices blocks = labels;
  Matrix<std::uint64_t> basis(n, n);
  std::size_t count = 0;
  for (const std::uint64_t value : roots(k, characteristic_polynomial(k, x, run))) {
    Matrix<std::uint64_t> shifted = x;
    for (std::size_t i = 0; i < n; ++i) shifted(i, i) = k.sub(x(i, i), value);
    const Matrix<std::uint64_t> vectors = kernel(k, shifted, run);
    for (std::size_t v = 0; v < vectors.rows(); ++v, ++count) {
      std::size_t first = 0;
      while (vectors(v, first) == 0) ++first;
      const auto place = std::find(labels.begin(), labels.end(), blocks[first]);
      *place = UINT32_MAX;
      for (std::size_t i = 0; i < n; ++i)
        basis(i, static_cast<std::size_t>(place - labels.begin())) = vectors(v, i);
    }
  }
  if (count != n) return {};
  return basis;
}

/// From a random element whose eigenvalues lie in the prime field. Their share is one over the
/// order of Weyl's group, or for some primes none. @throws BadPrime
template <AlgebraicField F>
std::optional<TorusFrame<F>> torus_frame(const F& field, const ResidueMap<F>& modulo,
                                         const MatrixOver<F>& given, std::size_t n,
                                         const Run& run) {
  using K = PrimeField<>;
  const K& k = modulo.field;
  const MatrixOver<K> algebra = residues(modulo, given);
  const Indices labels = block_labels(k, n, operators_of(k, algebra, n));
  Random random{run.seed};
  for (std::size_t attempt = 0; attempt < 8 * algebra.rows() * algebra.rows(); ++attempt) {
    MatrixOver<K> mixture(1, algebra.rows());
    for (std::uint64_t& c : mixture.entries()) c = random_element(k, random);
    const auto frame =
        eigenvectors(k, square_of_row<K>(multiply(k, mixture, algebra, run), 0, n), labels, run);
    if (!frame) continue;
    const MatrixOver<K> back = *inverse(k, *frame, run);
    MatrixOver<K> moved(0, n * n);
    for (std::size_t i = 0; i < algebra.rows(); ++i)
      moved.append_row(
          multiply(k, back, multiply(k, square_of_row<K>(algebra, i, n), *frame, run), run)
              .entries());
    const std::optional<WeightAction<K>> split = split_action(k, moved, n, run);
    if (!split) continue;
    TorusFrame<F> found{*frame, {n, split->diagonal}};
    for (const LieOperator<K>& x : split->raising)
      found.roots.raising.push_back({{x.begin()->first, field.from_int(1)}});
    return found;
  }
  return {};
}

/// The weights and roots alone, from one of the first few primes.
template <AlgebraicField F>
std::optional<WeightAction<F>> family_roots(const MatrixFamily<F>& family, std::size_t n,
                                            const Run& run) {
  const F& k = family.ring.field();
  int primes = 0;
  const auto attempt = [&](const ResidueMap<F>& modulo) -> std::optional<WeightAction<F>> {
    if (auto found = torus_frame(k, modulo, family.algebra, n, run)) return found->roots;
    if (++primes < 12) throw BadPrime{};
    return {};
  };
  if (family.algebra.rows() == 0) return {};
  return with_good_prime(k, 1, run, attempt, limits::prime);
}

}  // namespace invar::detail

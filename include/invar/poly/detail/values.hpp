#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <invar/linear/detail/rows.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/poly/polynomial.hpp>

// The values of a polynomial at many points at once.
namespace invar::detail {

/// Each column of `points` is one. Neighbouring terms mostly agree in their last variables, whose
/// product is kept. The coefficients are residues modulo the prime of k, in words of any length.
template <ResidueField K, Ring R>
std::vector<Element<K>> values_at(const K& k, const Polynomial<R>& f, const MatrixOver<K>& points,
                                  const Run& run) {
  using T = Element<K>;
  const RowOps<K> ops{k};
  const std::size_t n = points.rows();
  const std::size_t count = points.cols();
  const std::vector<T> ones(count, 1);
  std::vector<std::vector<std::vector<T>>> powers(n, {ones});
  MatrixOver<K> store(n, count);
  std::vector<const T*> tails(n + 1, ones.data());  // the product from each variable on
  std::vector<T> sum(count);
  const Term<R>* before = nullptr;
  for (const Term<R>& term : f.terms()) {
    if ((&term - f.terms().data()) % 256 == 0) run.check();
    std::size_t v = n;
    while (before != nullptr && before->monomial[v - 1] == term.monomial[v - 1]) --v;
    while (v-- > 0) {
      const Exponent e = term.monomial[v];
      for (std::vector<std::vector<T>>& own = powers[v]; own.size() <= e;) {
        if (own.size() % 1024 == 0) run.reserve(static_cast<double>(e * count * sizeof(T)));
        own.emplace_back(count);
        ops.add_product(own.back().data(), own[own.size() - 2].data(), &points(v, 0), count);
      }
      tails[v] = e == 0 ? tails[v + 1] : powers[v][e].data();
      if (e == 0 || tails[v + 1] == ones.data()) continue;
      std::fill_n(&store(v, 0), count, 0);
      ops.add_product(&store(v, 0), tails[v], tails[v + 1], count);
      tails[v] = &store(v, 0);
    }
    ops.add_multiple(sum.data(), static_cast<T>(term.coefficient), tails[0], count);
    before = &term;
  }
  return sum;
}

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/group/detail/weight_action.hpp>

// Matrices and Lie operators on tensor products, and on symmetric and alternating powers.
namespace invar::detail {

template <Field F>
MatrixOver<F> kronecker_product(const F& k, const MatrixOver<F>& a, const MatrixOver<F>& b) {
  const std::size_t n = b.rows();
  MatrixOver<F> product(a.rows() * n, a.rows() * n);
  for (std::size_t i = 0; i < product.rows(); ++i)
    for (std::size_t j = 0; j < product.rows(); ++j)
      if (!is_zero(k, a(i / n, j / n))) product(i, j) = k.mul(a(i / n, j / n), b(i % n, j % n));
  return product;
}

/// Two actions of one group, on the products of their variables.
template <Field F>
WeightAction<F> tensor_product(const F& k, const WeightAction<F>& a, const WeightAction<F>& b) {
  const std::size_t n = b.size;
  WeightAction<F> product{a.size * n};
  for (std::size_t c = 0; c < a.diagonal.size(); ++c) {
    Weights& weights = product.diagonal.emplace_back(Congruence{{}, a.diagonal[c].modulus}).weights;
    for (const std::int64_t u : a.diagonal[c].weights)
      for (const std::int64_t v : b.diagonal[c].weights) weights.push_back(u + v);
  }
  for (const auto list : {&WeightAction<F>::raising, &WeightAction<F>::lowering})
    for (std::size_t r = 0; r < (a.*list).size(); ++r) {
      LieOperator<F>& x = (product.*list).emplace_back();
      for (const auto& [place, c] : (a.*list)[r])
        for (std::size_t t = 0; t < n; ++t)
          add_entry(k, x, place.first * n + t, place.second * n + t, c);
      for (const auto& [place, c] : (b.*list)[r])
        for (std::size_t t = 0; t < a.size; ++t)
          add_entry(k, x, t * n + place.first, t * n + place.second, c);
    }
  for (std::size_t g = 0; g < a.finite.size(); ++g)
    product.finite.push_back(kronecker_product(k, a.finite[g], b.finite[g]));
  return product;
}

/// The components of a symmetric or alternating tensor, whose indices ascend. They move as the
/// products of the variables do.
class TensorPower {
 public:
  TensorPower(std::size_t size, std::size_t rank, bool alternating) : alternating_{alternating} {
    check_limit("the rank of a tensor", rank, limits::form_degree);
    Indices indices;
    extend(size, rank, indices);
  }

  std::vector<Indices> components;

  [[nodiscard]] std::size_t place(const Indices& sorted) const {
    return static_cast<std::size_t>(std::lower_bound(components.begin(), components.end(), sorted) -
                                    components.begin());
  }

  /// How many components of the whole tensor are equal to this one, up to a common factor.
  [[nodiscard]] static Integer arrangements(const Indices& indices) {
    Integer count = 1;
    for (std::size_t i = 0, run = 0; i < indices.size(); ++i) {
      run = i > 0 && indices[i] == indices[i - 1] ? run + 1 : 1;
      count = count * (i + 1) / run;
    }
    return count;
  }

  template <Field F>
  [[nodiscard]] MatrixOver<F> of(const F& k, const MatrixOver<F>& g) const {
    MatrixOver<F> power(components.size(), components.size());
    for (std::size_t row = 0; row < components.size(); ++row) {
      std::map<Indices, Element<F>> terms{{{}, k.from_int(1)}};
      for (const std::uint32_t i : components[row])
        for (const auto& [indices, c] : std::exchange(terms, {}))
          for (std::uint32_t j = 0; j < g.cols(); ++j) {
            if (is_zero(k, g(i, j))) continue;
            Indices longer = indices;
            longer.push_back(j);
            if (const int sign = sort_indices(longer); sign != 0) {
              Element<F>& sum = terms[longer];
              sum = sign > 0 ? k.add(sum, k.mul(c, g(i, j))) : k.sub(sum, k.mul(c, g(i, j)));
            }
          }
      for (const auto& [indices, c] : terms) power(row, place(indices)) = c;
    }
    return power;
  }

  template <Field F>
  [[nodiscard]] WeightAction<F> of(const F& k, const WeightAction<F>& action) const {
    WeightAction<F> power{components.size()};
    for (const Congruence& c : action.diagonal) {
      Weights& weights = power.diagonal.emplace_back(Congruence{{}, c.modulus}).weights;
      for (const Indices& indices : components) {
        weights.push_back(0);
        for (const std::uint32_t i : indices) weights.back() += c.weights[i];
      }
    }
    for (const auto list : {&WeightAction<F>::raising, &WeightAction<F>::lowering})
      for (const LieOperator<F>& x : action.*list) (power.*list).push_back(derived(k, x));
    for (const MatrixOver<F>& g : action.finite) power.finite.push_back(of(k, g));
    return power;
  }

 private:
  void extend(std::size_t size, std::size_t rank, Indices& indices) {
    if (indices.size() == rank) {
      check_limit("the size of a group's matrices", components.size() + 1, limits::matrix_size);
      return components.push_back(indices);
    }
    const std::size_t room = alternating_ ? rank - indices.size() : 1;
    for (std::uint32_t i = indices.empty() ? 0 : indices.back() + (alternating_ ? 1 : 0);
         i + room <= size; ++i) {
      indices.push_back(i);
      extend(size, rank, indices);
      indices.pop_back();
    }
  }

  /// Returns the sign that sorting brings, or 0 if the component vanishes.
  [[nodiscard]] int sort_indices(Indices& indices) const {
    int sign = 1;
    for (std::size_t i = 1; i < indices.size(); ++i)
      for (std::size_t j = i; j > 0 && indices[j - 1] > indices[j]; --j, sign = -sign)
        std::swap(indices[j - 1], indices[j]);
    if (!alternating_) return 1;
    return std::adjacent_find(indices.begin(), indices.end()) == indices.end() ? sign : 0;
  }

  template <Field F>
  [[nodiscard]] LieOperator<F> derived(const F& k, const LieOperator<F>& x) const {
    LieOperator<F> result;
    for (std::size_t row = 0; row < components.size(); ++row)
      for (std::size_t position = 0; position < components[row].size(); ++position)
        for (const auto& [entry, c] : x) {
          if (entry.first != components[row][position]) continue;
          Indices other = components[row];
          other[position] = static_cast<std::uint32_t>(entry.second);
          if (const int sign = sort_indices(other); sign != 0)
            add_entry(k, result, row, place(other), sign > 0 ? c : negate(k, c));
        }
    return result;
  }

  bool alternating_;
};

/// The symmetric tensors whose traces vanish. The last components are eliminated.
template <Field F>
struct Traceless {
  Traceless(const F& k, const TensorPower& power, const MatrixOver<F>& metric) {
    const std::size_t n = power.components.size();
    const std::size_t rank = power.components[0].size();
    MatrixOver<F> traces(0, n);
    for (const Indices& rest : rank < 2 ? std::vector<Indices>{}
                                        : TensorPower{metric.rows(), rank - 2, false}.components) {
      std::vector<Element<F>> row(n);
      for (std::uint32_t i = 0; i < metric.entries().size(); ++i) {
        Indices indices = rest;
        indices.insert(indices.end(), {static_cast<std::uint32_t>(i / metric.rows()),
                                       static_cast<std::uint32_t>(i % metric.rows())});
        std::sort(indices.begin(), indices.end());
        Element<F>& entry = row[power.place(indices)];
        entry = k.add(entry, metric.entries()[i]);
      }
      traces.append_row(row);
    }
    std::vector<std::size_t> order(n);  // by how often the last index occurs, then the one before
    for (std::size_t i = 0; i < n; ++i) order[i] = i;
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return std::lexicographical_compare(power.components[b].rbegin(), power.components[b].rend(),
                                          power.components[a].rbegin(), power.components[a].rend());
    });
    MatrixOver<F> sorted(traces.rows(), n);
    for (std::size_t i = 0; i < traces.rows() * n; ++i)
      sorted(i / n, i % n) = traces(i / n, order[i % n]);
    solve_for_pivots(k, echelon_form(k, sorted), order);
  }

  std::vector<std::size_t> kept;
  MatrixOver<F> embedding;  ///< All components, in those that are kept.

  /// The rows of m that are kept.
  template <class T>
  [[nodiscard]] Matrix<T> kept_rows(const Matrix<T>& m) const {
    Matrix<T> rows(0, m.cols());
    for (const std::size_t i : kept) rows.append_row(m.row(i));
    return rows;
  }

 private:
  void solve_for_pivots(const F& k, const MatrixOver<F>& reduced,
                        const std::vector<std::size_t>& order) {
    const std::size_t n = order.size();
    std::map<std::size_t, std::size_t> pivot_rows;
    for (std::size_t i = 0; i < reduced.rows(); ++i)
      for (std::size_t j = 0; j < n && pivot_rows.size() == i; ++j)
        if (!is_zero(k, reduced(i, j))) pivot_rows[order[j]] = i;
    for (std::size_t i = 0; i < n; ++i)
      if (!pivot_rows.contains(i)) kept.push_back(i);
    embedding = MatrixOver<F>(n, kept.size());
    for (std::size_t j = 0; j < kept.size(); ++j) {
      embedding(kept[j], j) = k.from_int(1);
      const auto column =
          static_cast<std::size_t>(std::find(order.begin(), order.end(), kept[j]) - order.begin());
      for (const auto& [component, row] : pivot_rows)
        embedding(component, j) = negate(k, reduced(row, column));
    }
  }
};

}  // namespace invar::detail

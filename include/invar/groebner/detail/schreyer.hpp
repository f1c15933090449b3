#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/groebner/detail/monomial_ideal.hpp>
#include <invar/groebner/detail/monomial_table.hpp>
#include <invar/linear/echelon.hpp>

// Minimal Betti numbers from Schreyer's resolution, which is not minimal but needs no further
// Gröbner basis. Source: Eröcal, Motsak, Schreyer and Steenpaß, "Refined algorithms to compute
// syzygies" (2016).
namespace invar::detail {

/// For each degree, a number of generators.
using DegreeCounts = std::map<std::int64_t, std::size_t>;

template <Field K>
class SchreyerResolution {
 public:
  /// A monic vector. Its leading term comes first, and the others in any order.
  struct Vector {
    std::int64_t degree = 0;
    Indices positions = {};
    std::vector<MonomialId> monomials = {};
    std::vector<Element<K>> coefficients = {};

    void add(std::uint32_t position, MonomialId monomial, Element<K> coefficient) {
      positions.push_back(position);
      monomials.push_back(monomial);
      coefficients.push_back(std::move(coefficient));
    }
  };
  using Level = std::vector<Vector>;

  SchreyerResolution(const K& k, Weights weights, const Run& run)
      : table{weights.size(), {}}, k_{k}, weights_{std::move(weights)}, run_{run} {}

  /// Of the quotient of a free module by a reduced Gröbner basis, up to a length.
  std::vector<DegreeCounts> betti(const std::vector<std::int64_t>& shifts, Level basis,
                                  std::size_t length) {
    std::vector<DegreeCounts> columns(1);
    for (const std::int64_t shift : shifts) ++columns[0][shift];
    for (Level level = std::move(basis); !level.empty(); level = syzygies(level)) {
      DegreeCounts counts;
      for (const auto& [degree, members] : by_degree(level)) {
        const std::size_t cancelled = constant_rank(level, members);
        if (cancelled != 0) columns.back()[degree] -= cancelled;
        counts[degree] = members.size() - cancelled;
      }
      run_.report({"resolution", static_cast<Exponent>(columns.size()), level.size()});
      if (columns.size() > length) break;
      columns.push_back(std::move(counts));
    }
    for (DegreeCounts& column : columns)
      std::erase_if(column, [](const auto& entry) { return entry.second == 0; });
    while (!columns.empty() && columns.back().empty()) columns.pop_back();
    return columns;
  }

  MonomialTable table;

 private:
  /// A term that a leading term divides. The edges are the reducible terms that replace it.
  struct Node {
    std::uint32_t divisor;
    MonomialId quotient;
    std::vector<std::pair<std::uint32_t, Element<K>>> edges = {};
  };
  /// The terms that the syzygies of one degree meet.
  struct Graph {
    const Level& level;
    const std::vector<Indices>& by_position;
    std::vector<Node> nodes = {};
    std::unordered_map<std::uint64_t, std::uint32_t> places = {};
  };

  static std::map<std::int64_t, Indices> by_degree(const Level& level) {
    std::map<std::int64_t, Indices> members;
    for (std::uint32_t i = 0; i < level.size(); ++i) members[level[i].degree].push_back(i);
    return members;
  }

  std::size_t constant_rank(const Level& level, const Indices& members) {
    const MonomialId one = table.one();
    std::map<std::uint32_t, std::size_t> columns;
    for (const std::uint32_t i : members)
      for (std::size_t t = 0; t < level[i].monomials.size(); ++t)
        if (level[i].monomials[t] == one)
          columns.try_emplace(level[i].positions[t], columns.size());
    run_.reserve(3.0 * static_cast<double>(members.size() * columns.size() * sizeof(Element<K>)));
    MatrixOver<K> constants(members.size(), columns.size());
    for (std::size_t row = 0; row < members.size(); ++row) {
      const Vector& v = level[members[row]];
      for (std::size_t t = 0; t < v.monomials.size(); ++t)
        if (v.monomials[t] == one) constants(row, columns[v.positions[t]]) = v.coefficients[t];
    }
    return rank(k_, constants, run_);
  }

  /// Their leading terms follow from those of the level: for each vector, the least multiples of
  /// its leading term that an earlier one divides.
  Level syzygies(const Level& level) {
    std::vector<Indices> by_position;
    Level next;
    for (std::uint32_t i = 0; i < level.size(); ++i) {
      run_.check();
      by_position.resize(std::max<std::size_t>(by_position.size(), level[i].positions[0] + 1));
      MonomialIdeal earlier;
      for (const std::uint32_t j : by_position[level[i].positions[0]])
        earlier.push_back(table.exponents(level[j].monomials[0]));
      MonomialIdeal factors =
          monomial_quotient(std::move(earlier), table.exponents(level[i].monomials[0]), run_);
      std::sort(factors.begin(), factors.end(), [](const auto& a, const auto& b) {
        return std::pair{total_degree(a), b} < std::pair{total_degree(b), a};
      });
      for (const std::vector<Exponent>& factor : factors)
        next.emplace_back(Vector{level[i].degree + weighted_degree(weights_, factor)})
            .add(i, table.insert(factor), k_.from_int(1));
      by_position[level[i].positions[0]].push_back(i);
      if (i % 1024 == 1023) run_.reserve(200.0 * static_cast<double>(next.size()));
    }
    for (const auto& entry : by_degree(next)) complete(next, entry.second, {level, by_position});
    return next;
  }

  /// The first divisor serves, so that of a syzygy's own leading term is an earlier vector.
  std::uint32_t node_of(Graph& graph, std::uint32_t position, MonomialId monomial) {
    if (position >= graph.by_position.size()) return no_index;
    const auto [place, fresh] =
        graph.places.try_emplace(std::uint64_t{position} << 32 | monomial, no_index);
    for (std::size_t i = 0; fresh && i < graph.by_position[position].size(); ++i) {
      const std::uint32_t j = graph.by_position[position][i];
      if (const MonomialId lead = graph.level[j].monomials[0]; table.divides(lead, monomial)) {
        graph.nodes.push_back({j, table.quotient(table.words(monomial), lead)});
        return place->second = static_cast<std::uint32_t>(graph.nodes.size() - 1);
      }
    }
    return place->second;
  }

  /// The reducible terms of a multiple of a vector, from some term on. The others cancel in the
  /// end.
  Node multiple(Graph& graph, std::uint32_t vector, MonomialId factor, std::size_t first) {
    const Vector& v = graph.level[vector];
    std::vector<MonomialId> products(v.monomials.size());
    table.multiply(table, factor, v.monomials, products.data());
    Node result{vector, factor};
    for (std::size_t t = first; t < products.size(); ++t)
      if (const std::uint32_t node = node_of(graph, v.positions[t], products[t]); node != no_index)
        result.edges.emplace_back(node, v.coefficients[t]);
    return result;
  }

  /// Finds all nodes, and lists each before those that replace it.
  Indices close(Graph& graph) {
    Indices waiting;
    for (std::size_t at = 0; at < graph.nodes.size(); ++at) {
      if (at % 1024 == 1023) run_.reserve(100.0 * static_cast<double>(graph.places.size()));
      run_.check();
      Node node = multiple(graph, graph.nodes[at].divisor, graph.nodes[at].quotient, 1);
      waiting.resize(graph.nodes.size());
      for (const auto& edge : node.edges) ++waiting[edge.first];
      graph.nodes[at] = std::move(node);
    }
    Indices order = iota(graph.nodes.size());
    std::erase_if(order, [&](std::uint32_t at) { return waiting[at] != 0; });
    for (std::size_t at = 0; at < order.size(); ++at)
      for (const auto& edge : graph.nodes[order[at]].edges)
        if (--waiting[edge.first] == 0) order.push_back(edge.first);
    return order;
  }

  /// Reduces the syzygies of one degree side by side, and notes each step as a further term.
  void complete(Level& next, const Indices& members, Graph graph) {
    std::vector<Node> starts;
    for (const std::uint32_t s : members)
      starts.push_back(multiple(graph, next[s].positions[0], next[s].monomials[0], 0));
    const Indices order = close(graph);
    const RowOps<K> ops{k_};
    const std::size_t batch = std::min<std::size_t>(members.size(), 64);
    run_.reserve(static_cast<double>(order.size() * batch * sizeof(Element<K>)));
    MatrixOver<K> rows(order.size(), batch);
    std::vector<bool> touched(order.size());
    for (std::size_t first = 0; first < members.size(); first += batch) {
      run_.reserve(0);
      run_.check();
      for (std::size_t s = first; s < std::min(first + batch, members.size()); ++s)
        for (const auto& [node, c] : starts[s].edges) {
          rows(node, s - first) = negate(k_, c);
          touched[node] = true;
        }
      for (const std::uint32_t at : order) {
        if (!touched[at]) continue;
        touched[at] = false;
        const Node& node = graph.nodes[at];
        for (const auto& [lower, c] : node.edges) {
          ops.add_multiple(&rows(lower, 0), negate(k_, c), &rows(at, 0), batch);
          touched[lower] = true;
        }
        for (std::size_t s = 0; s < batch; ++s)
          if (!is_zero(k_, rows(at, s)))
            next[members[first + s]].add(node.divisor, node.quotient,
                                         std::exchange(rows(at, s), {}));
      }
    }
  }

  K k_;
  Weights weights_;
  const Run& run_;
};

}  // namespace invar::detail

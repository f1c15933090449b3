#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/field/rationals.hpp>

// Polynomials over Q as a list of steps, for their exact values and for numerical programs.
namespace invar::detail {

/// Node 0 is 1, and the variables follow. Each further node is a step: a weighted sum of products
/// of two earlier nodes.
struct ExactProgram {
  struct Product {
    Rational weight;
    std::uint32_t left = 0;
    std::uint32_t right = 0;
  };
  using Step = std::vector<Product>;

  std::size_t variables = 0;
  std::vector<Step> steps = {};
  Indices outputs = {};

  [[nodiscard]] std::size_t first_step() const { return 1 + variables; }

  std::uint32_t add(Step step) {
    steps.push_back(std::move(step));
    return static_cast<std::uint32_t>(variables + steps.size());
  }

  /// Drops the steps that no output needs.
  void prune() {
    Indices place(first_step() + steps.size());
    for (const std::uint32_t node : outputs) place[node] = 1;
    for (std::size_t s = steps.size(); s-- > 0;)
      for (std::size_t i = 0; place[first_step() + s] != 0 && i < steps[s].size(); ++i)
        place[steps[s][i].left] = place[steps[s][i].right] = 1;
    for (std::uint32_t node = 0; node < first_step(); ++node) place[node] = node;
    std::size_t old = first_step();
    for (Step& step : std::exchange(steps, {})) {
      if (place[old++] == 0) continue;
      for (Product& product : step) {
        product.left = place[product.left];
        product.right = place[product.right];
      }
      place[old - 1] = add(std::move(step));
    }
    for (std::uint32_t& node : outputs) node = place[node];
  }

  /// A product of variables that the first output is made of. If all its steps are homogeneous in
  /// a grading, that shows its degree.
  [[nodiscard]] Indices some_monomial() const {
    Indices exponents(variables);
    for (Indices open{outputs[0]}; !open.empty();) {
      const std::uint32_t node = open.back();
      open.pop_back();
      if (node >= first_step())
        open.insert(open.end(),
                    {steps[node - first_step()][0].left, steps[node - first_step()][0].right});
      else if (node != 0)
        ++exponents[node - 1];
    }
    return exponents;
  }

  /// Of the first output.
  template <Field F>
  [[nodiscard]] Element<F> value(const F& k, std::span<const Element<F>> point) const {
    std::vector<Element<F>> nodes{k.from_int(1)};
    nodes.insert(nodes.end(), point.begin(), point.end());
    for (const Step& step : steps) {
      Element<F> sum{};
      for (const auto& [weight, left, right] : step)
        sum = k.add(sum, k.mul(from_rational(k, weight), k.mul(nodes[left], nodes[right])));
      nodes.push_back(std::move(sum));
    }
    return nodes[outputs[0]];
  }
};

}  // namespace invar::detail

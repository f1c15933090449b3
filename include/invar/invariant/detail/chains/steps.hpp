#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include <invar/invariant/detail/chains/exact.hpp>
#include <invar/program/detail/exact_program.hpp>

// A chain as a program in the user's coordinates.
namespace invar::detail {

/// Complex numbers are pairs of nodes, so the program needs only real ones.
class ChainSteps {
 public:
  /// One output, or one for each component of an equivariant.
  static ExactProgram of(ExactLinks& exact, const Chain& chain, const Run& run) {
    const ChainGroup& group = exact.supply->group;
    const std::vector<ExactLink> links = exact.of(chain, run);
    ChainSteps steps{group, chain, run};
    if (group.elements.empty()) steps.add_image(links, nullptr);
    for (const Matrix<Rational>& g : group.elements) steps.add_image(links, &g);
    for (Sum& sum : steps.totals_)
      steps.program_.outputs.push_back(steps.program_.add(std::move(sum[chain.imaginary ? 1 : 0])));
    steps.program_.prune();
    return std::move(steps.program_);
  }

 private:
  static constexpr std::uint32_t zero = UINT32_MAX;
  using Number = std::array<std::uint32_t, 2>;
  using Sum = std::array<ExactProgram::Step, 2>;

  ChainSteps(const ChainGroup& group, const Chain& chain, const Run& run)
      : group_{group},
        chain_{chain},
        run_{run},
        program_{group.variables},
        totals_(std::max<std::size_t>(group.action.size - group.variables, 1)) {}

  static void add_product(Sum& sum, const Rational& weight, const Number& a, const Number& b) {
    for (const std::size_t i : {0U, 1U})
      for (const std::size_t j : {0U, 1U})
        if (a[i] != zero && b[j] != zero)
          sum[i ^ j].push_back({i + j == 2 ? Rational{-weight} : weight, a[i], b[j]});
  }

  /// A sum of one node, unweighted, takes no step.
  Number number(Sum sum) {
    Number result{zero, zero};
    for (const std::size_t part : {0U, 1U}) {
      ExactProgram::Step& step = sum[part];
      if (step.size() == 1 && step[0].left == 0 && step[0].weight == 1)
        result[part] = step[0].right;
      else if (!step.empty())
        result[part] = program_.add(std::move(step));
    }
    return result;
  }

  Number number(const GaussianForm& form) {
    Sum sum;
    for (const std::size_t part : {0U, 1U})
      for (const auto& [variable, c] : form[part]) sum[part].push_back({c, 0, 1 + variable});
    return number(std::move(sum));
  }

  /// Adds the chain's share at the image of the point, or without a matrix at the point itself.
  void add_image(const std::vector<ExactLink>& links, const Matrix<Rational>* g) {
    const auto moved = [&](const LinearForm& form) {
      return in_user_coordinates(group_, g != nullptr ? composed(form, *g) : form);
    };
    const Rational share = Rational{1} / std::max<std::size_t>(group_.elements.size(), 1);
    std::map<std::uint32_t, std::vector<Number>> summands;
    std::vector<Number> covariant{{0, zero}};
    for (std::size_t i = 0; i < links.size(); ++i) {
      const auto& [coupling, forms, scale] = links[i];
      run_.reserve(200.0 * static_cast<double>(coupling->rows.size() * forms->size()));
      if (group_.is_target(chain_.links[i].summand)) {
        for (const auto& [a, b, weight] : coupling->rows[0])
          add_components(share * scale * weight, covariant[a], moved((*forms)[b]));
        return;
      }
      std::vector<Number>& right = summands[chain_.links[i].summand];
      while (right.size() < forms->size()) right.push_back(number(moved((*forms)[right.size()])));
      std::vector<Number> next;
      for (const auto& row : coupling->rows) {
        run_.check();
        Sum sum;
        for (const auto& [a, b, weight] : row)
          add_product(sum, scale * weight, covariant[a], right[b]);
        next.push_back(number(std::move(sum)));
      }
      covariant = std::move(next);
    }
    add_product(totals_[0], share, {0, zero}, covariant[0]);
  }

  void add_components(const Rational& weight, const Number& value, const GaussianForm& in_u) {
    for (const auto& [u, c] : in_u[0])
      add_product(totals_[u - group_.variables], weight * c, {0, zero}, value);
    for (const auto& [u, c] : in_u[1])
      add_product(totals_[u - group_.variables], weight * c, {zero, 0}, value);
  }

  const ChainGroup& group_;
  const Chain& chain_;
  const Run& run_;
  ExactProgram program_;
  std::vector<Sum> totals_;
};

}  // namespace invar::detail

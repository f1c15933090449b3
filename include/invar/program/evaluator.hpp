#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <invar/linear/matrix.hpp>
#include <invar/program/detail/program.hpp>

// Values and derivatives of polynomials in floating point.
namespace invar {

/// Evaluates polynomials and their derivatives in double precision, with shared products.
/// Its functions throw InputError on a list of the wrong length.
class PolynomialEvaluator {
 public:
  /// @throws InputError if the system is malformed.
  explicit PolynomialEvaluator(const NumericSystem& system, const Run& run = {})
      : program_{detail::build_program(system.variables.size(), system.polynomials,
                                       system.symmetries, run)} {}

  [[nodiscard]] std::size_t variable_count() const { return program_.variables; }
  /// The number of polynomials.
  [[nodiscard]] std::size_t size() const { return program_.outputs(); }

  [[nodiscard]] std::vector<double> values(std::span<const double> x) const {
    std::vector<double> p(size());
    for_each_lane(x, [&](const Permutation& /*lane*/, const std::vector<double>& v) {
      for (std::size_t i = 0; i < size(); ++i)
        for_each_term(i, [&](double c, Pair term) { p[i] += c * v[term[0]] * v[term[1]]; });
    });
    return p;
  }

  /// The gradient of the sum of weights[i] times polynomial i, in one reverse sweep.
  [[nodiscard]] std::vector<double> gradient(std::span<const double> x,
                                             std::span<const double> weights) const {
    detail::check_count(weights.size(), size(), "weights");
    std::vector<double> g(variable_count());
    for_each_lane(x, [&](const Permutation& lane, const std::vector<double>& v) {
      std::vector<double> d(v.size());
      const auto spread = [&](double c, Pair factors) {
        d[factors[0]] += c * v[factors[1]];
        d[factors[1]] += c * v[factors[0]];
      };
      for (std::size_t i = 0; i < size(); ++i)
        for_each_term(i, [&](double c, Pair term) { spread(c * weights[i], term); });
      for (std::size_t k = program_.products.size(); k-- > 0;)
        spread(d[program_.first_product() + k], program_.products[k]);
      for (std::size_t j = 0; j < g.size(); ++j) g[lane[j]] += d[1 + j];
    });
    return g;
  }

  /// One row for each polynomial, one column for each variable.
  [[nodiscard]] Matrix<double> jacobian(std::span<const double> x) const {
    Matrix<double> result(size(), variable_count());
    for_each_lane(x, [&](const Permutation& lane, const std::vector<double>& v) {
      for (std::size_t i = 0; i < size(); ++i)
        for_each_term(i, [&](double c, Pair term) { descend(c, term, v, lane, result.row(i)); });
    });
    return result;
  }

 private:
  using Pair = detail::Program::Pair;

  template <class Visit>
  void for_each_lane(std::span<const double> x, const Visit& visit) const {
    detail::check_count(x.size(), variable_count(), "values of variables");
    std::vector<double> v(program_.nodes(), 1);
    for (const Permutation& lane : program_.lanes) {
      std::size_t node = 1;
      for (const std::uint32_t j : lane.images()) v[node++] = x[j];
      for (const Pair& factors : program_.products) v[node++] = v[factors[0]] * v[factors[1]];
      visit(lane, v);
    }
  }

  template <class Visit>
  void for_each_term(std::size_t output, const Visit& visit) const {
    for (std::size_t s = program_.sum_starts[output]; s < program_.sum_starts[output + 1]; ++s)
      for (std::size_t t = program_.term_starts[s]; t < program_.term_starts[s + 1]; ++t)
        visit(program_.weights[s], program_.terms[t]);
  }

  /// Adds c times the gradient of a product to the row.
  void descend(double c, Pair factors, const std::vector<double>& v, const Permutation& lane,
               std::span<double> row) const {
    const bool square = factors[0] == factors[1];
    for (std::size_t side = 0; side < (square ? 1U : 2U); ++side) {
      const std::uint32_t node = factors[side];
      const double slope = (square ? 2 : 1) * c * v[factors[1 - side]];
      if (node >= program_.first_product())
        descend(slope, program_.products[node - program_.first_product()], v, lane, row);
      else if (node != 0)
        row[lane[node - 1]] += slope;
    }
  }

  detail::Program program_;
};

}  // namespace invar

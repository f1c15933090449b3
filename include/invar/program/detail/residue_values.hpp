#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/detail/residue_map.hpp>
#include <invar/linear/matrix.hpp>
#include <invar/program/detail/exact_program.hpp>
#include <invar/program/detail/point_block.hpp>

// The values of an exact program modulo a prime.
namespace invar::detail {

/// Whole numbers below 2^53 become their residues of least size, or nearly so.
[[gnu::always_inline]] inline void reduce_lanes(RealLanes& x, double p, double inverse) {
#pragma GCC unroll 4
  for (RealLanes::Quad& quad : x.quads) quad -= p * ((quad * inverse + 0x1.8p52) - 0x1.8p52);
}

/// Of all steps in turn, with one inversion. @throws BadPrime
inline std::vector<std::uint64_t> weight_residues(const PrimeField<>& k,
                                                  const ExactProgram& program) {
  std::vector<std::uint64_t> weights;
  std::vector<std::uint64_t> denominators;
  std::uint64_t common = 1;
  for (const ExactProgram::Step& step : program.steps)
    for (const ExactProgram::Product& product : step) {
      const mpq_srcptr q = product.weight.backend().data();
      weights.push_back(k.mul(common, mpz_fdiv_ui(mpq_numref(q), k.characteristic())));
      denominators.push_back(mpz_fdiv_ui(mpq_denref(q), k.characteristic()));
      common = k.mul(common, denominators.back());
    }
  if (common == 0) throw BadPrime{};
  common = k.inv(common);
  for (std::size_t i = weights.size(); i-- > 0; common = k.mul(common, denominators[i]))
    weights[i] = k.mul(weights[i], common);
  return weights;
}

/// Fills in the steps. `add` adds a product to a sum, given the number of its weight.
template <class Number, class Add, class Finish>
void run_steps(const ExactProgram& program, std::vector<Number>& nodes, const Add& add,
               const Finish& finish) {
  std::size_t weight = 0;
  for (std::size_t s = 0; s < program.steps.size(); ++s) {
    Number sum{};
    for (const ExactProgram::Product& product : program.steps[s])
      add(sum, weight++, nodes[product.left], nodes[product.right]);
    finish(sum);
    nodes[program.first_step() + s] = sum;
  }
}

/// Of the first output, at each column of `points`. @throws BadPrime
inline std::vector<std::uint64_t> values_at(const PrimeField<>& k, const ExactProgram& program,
                                            const Matrix<std::uint64_t>& points, const Run& run) {
  const std::vector<std::uint64_t> weights = weight_residues(k, program);
  const std::size_t size = program.first_step() + program.steps.size();
  const auto p = static_cast<double>(k.characteristic());
  std::vector<std::uint64_t> values;
  if (k.characteristic() < small_prime_bound) {
    const std::vector<double> factors(weights.begin(), weights.end());
    const double inverse = 1 / p;
    std::vector<RealLanes> nodes(size);
    for (RealLanes::Quad& quad : nodes[0].quads) quad += 1;
    while (values.size() + RealLanes::width <= points.cols()) {
      run.check();
      for (std::size_t i = 0; i < points.rows(); ++i)
        for (std::size_t lane = 0; lane < RealLanes::width; ++lane)
          nodes[1 + i].set(lane, static_cast<double>(points(i, values.size() + lane)));
      run_steps(
          program, nodes,
          [&](RealLanes& sum, std::size_t weight, const RealLanes& a, const RealLanes& b) {
            add_product(sum, factors[weight], a, b);
            if (weight % 16 == 0) reduce_lanes(sum, p, inverse);
          },
          [&](RealLanes& sum) { reduce_lanes(sum, p, inverse); });
      for (std::size_t lane = 0; lane < RealLanes::width; ++lane)
        values.push_back(k.from_int(static_cast<std::int64_t>(nodes[program.outputs[0]].at(lane))));
    }
  }
  for (std::vector<std::uint64_t> nodes(size, 1); values.size() < points.cols();) {
    run.check();
    for (std::size_t i = 0; i < points.rows(); ++i) nodes[1 + i] = points(i, values.size());
    run_steps(
        program, nodes,
        [&](std::uint64_t& sum, std::size_t weight, std::uint64_t a, std::uint64_t b) {
          sum = k.add(sum, k.mul(weights[weight], k.mul(a, b)));
        },
        [](std::uint64_t /*sum*/) {});
    values.push_back(nodes[program.outputs[0]]);
  }
  return values;
}

}  // namespace invar::detail

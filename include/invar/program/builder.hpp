#pragma once

#include <algorithm>
#include <bit>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/program/detail/exact_program.hpp>
#include <invar/program/detail/orbit_steps.hpp>
#include <invar/program/detail/program.hpp>

// From polynomials and orbit sums to one straight-line program.
namespace invar {

/// Gives each polynomial the next output. They share their products.
class StraightLineBuilder {
 public:
  explicit StraightLineBuilder(std::size_t variables)
      : program_{variables}, tables_{variables, {Permutation::identity(variables)}} {}

  /// In Q[a]/(g), a is the largest real root of g; if g is quadratic and has none, it is the one
  /// above the real axis.
  /// @throws InputError if a coefficient is no complex number, or the variables differ in number.
  template <Ring R>
  void add(const Polynomial<R>& f, const Run& run = {}) {
    detail::check_count(f.ring().variable_count(), program_.variable_count(), "variables");
    run.reserve(400.0 * static_cast<double>(f.size()), "choose a lower degree cap");
    NumericPolynomial real;
    NumericPolynomial imaginary;
    std::complex<double> z;
    for (std::size_t i = 0; i < f.size(); ++i) {
      run.check();
      const Term<R>& term = f.terms()[i];
      if (i == 0 || term.coefficient != f.terms()[i - 1].coefficient)
        z = detail::to_complex(f.field(), term.coefficient);
      if (z.real() != 0) real.push_back({z.real(), detail::powers_of(term.monomial)});
      if (z.imag() != 0) imaginary.push_back({z.imag(), detail::powers_of(term.monomial)});
    }
    tables_.add(real, run);
    if (!imaginary.empty()) tables_.add(imaginary, run);
    outputs_.push_back({{}, !imaginary.empty()});
  }

  /// The sum of the distinct images of a monomial, in far fewer steps than a long orbit has terms.
  /// @throws InputError if the variables differ in number.
  void add_orbit_sum(const PermutationGroup& group, Exponents monomial, const Run& run = {}) {
    detail::check_variables(group.variable_count(), program_.variable_count());
    detail::check_count(monomial.size(), program_.variable_count(), "exponents");
    if (!orbits_ || !orbits_->is_for(group)) orbits_.emplace(group, run);
    outputs_.push_back({orbits_->orbit_sum(program_, {monomial.begin(), monomial.end()}, run)});
  }

  /// The outputs of the library's own programs, with rounded weights. Equal steps are shared.
  void add(const detail::ExactProgram& exact, const Run& run = {}) {
    detail::check_count(exact.variables, program_.variable_count(), "variables");
    std::vector<Node> nodes{StraightLineProgram::one};
    for (std::size_t i = 0; i < exact.variables; ++i)
      nodes.push_back(StraightLineProgram::variable(i));
    for (const detail::ExactProgram::Step& step : exact.steps) {
      run.check();
      std::vector<StraightLineProgram::Product> sum;
      std::vector<std::uint64_t> key;
      for (const auto& [weight, left, right] : step) {
        sum.push_back({detail::to_double(Rationals{}, weight), nodes[left], nodes[right]});
        key.push_back(std::bit_cast<std::uint64_t>(sum.back().weight));
        key.push_back(std::uint64_t{nodes[left]} << 32 | nodes[right]);
      }
      const auto [known, fresh] = shared_.try_emplace(std::move(key));
      if (fresh) known->second = program_.add_step(sum);
      nodes.push_back(known->second);
    }
    for (const std::uint32_t node : exact.outputs) outputs_.push_back({nodes[node]});
  }

  [[nodiscard]] StraightLineProgram finish() && {
    const std::vector<Node> parts = detail::append_tables(program_, tables_.take());
    auto part = parts.begin();
    for (const Output& output : outputs_) {
      Node node = output.node ? *output.node : *part++;
      if (output.complex)
        node = program_.add_step({{{1, node}, {1, StraightLineProgram::imaginary_unit, *part++}}});
      program_.add_output(node);
    }
    return std::move(program_);
  }

 private:
  using Node = StraightLineProgram::Node;
  struct Output {
    std::optional<Node> node;  // else it is in the tables
    bool complex = false;
  };

  StraightLineProgram program_;
  detail::ProgramBuilder tables_;
  std::optional<detail::OrbitSteps> orbits_;
  std::map<std::vector<std::uint64_t>, Node> shared_;
  std::vector<Output> outputs_;
};

}  // namespace invar

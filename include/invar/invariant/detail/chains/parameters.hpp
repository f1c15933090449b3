#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <invar/invariant/detail/chains/bounds.hpp>
#include <invar/invariant/detail/chains/search.hpp>

// The proof that no generator is missing, modulo a system of parameters.
namespace invar::detail {

/// The invariants of a semisimple group are Gorenstein (Hochster and Roberts; Murthy), so their
/// quotient A by parameters has a perfect pairing of the degrees d and s - d. If multiplication by
/// the generators y is injective on the degree s - d, then dually their multiples fill the degree
/// d, which so has no generator. Ranks up to a little beyond s/2 therefore settle all degrees.
///
/// The parameters here are random invariants of the published degrees. Each rank that they show is
/// the greatest possible, so it holds for generic ones in characteristic 0, which are parameters.
class ParameterProof {
 public:
  /// @pre Only one summand is not trivial.
  ParameterProof(ChainSupply& supply, ChainSearch& search, const DegreeBound& bound, const Run& run)
      : supply_{supply}, search_{search}, bound_{bound}, run_{run} {
    while (supply.summands.list[summand_].highest == Dynkin{}) ++summand_;
    layers_.push_back({{{}}, 1, {supply.k, 1}});
  }

  [[nodiscard]] Exponent finished() const { return static_cast<Exponent>(layers_.size() - 1); }

  /// Shows that the next degree is spanned. The search supplies the generators that it lacks.
  void advance() {
    const Exponent degree = finished() + 1;
    if (degree > bound_.parameters.back() && spans(degree)) return;
    while (search_.finished < degree) search_.advance();
    for (const Exponent d : bound_.parameters)
      if (d == degree) add_parameter(degree);
    if (!spans(degree)) throw Error{"random points misled; try another seed"};
  }

  [[nodiscard]] bool holds() const {
    if (finished() < bound_.parameters.back() || 2 * finished() < bound_.degree) return false;
    for (Exponent e = 0; e + finished() < bound_.degree; ++e)
      if (!layers_[e].is_injected()) return false;
    return true;
  }

 private:
  /// The factors of a product: parameters, ascending, after generators.
  using Word = Indices;
  static constexpr std::uint32_t first_parameter = 1U << 31;

  struct Layer {
    std::vector<Word> basis;  // of the invariants; it ends with that of A
    std::size_t secondaries;
    Echelon<SmallField> functionals;  // on A, that factor through multiplication by generators

    [[nodiscard]] bool is_injected() const { return functionals.rank() == secondaries; }
  };
  struct Parameter {
    Exponent degree;
    std::vector<Word> terms;
    Matrix<std::uint16_t> coefficients = {};
  };

  void add_monomials(Word& word, std::uint32_t first, Exponent left, std::vector<Word>& all) const {
    if (left == 0) all.push_back(word);
    for (std::uint32_t g = first; left > 0 && g < search_.generators.size(); ++g)
      if (const Exponent d = search_.generators[g].degrees[summand_]; d != 0 && d <= left) {
        word.push_back(g);
        add_monomials(word, g, left - d, all);
        word.pop_back();
      }
  }

  void add_parameter(Exponent degree) {
    Random random{run_.seed, first_parameter + parameters_.size()};
    Parameter& next = parameters_.emplace_back(Parameter{degree, {}});
    Word word;
    add_monomials(word, 0, degree, next.terms);
    next.coefficients = Matrix<std::uint16_t>(1, next.terms.size());
    for (std::uint16_t& c : next.coefficients.entries())
      c = static_cast<std::uint16_t>(1 + random.below(supply_.k.characteristic() - 1));
  }

  [[nodiscard]] Matrix<std::uint16_t> rows(const std::vector<Word>& words) const {
    Matrix<std::uint16_t> all(words.size(), width_);
    parallel_for(all.entries().size() > 500'000 ? run_.thread_count() : 1, words.size(),
                 [&](std::size_t i) {
                   std::vector<const RealLanes*> factors;
                   for (const std::uint32_t factor : words[i])
                     factors.push_back(factor < first_parameter
                                           ? search_.generators[factor].values.data()
                                           : parameter_values_[factor - first_parameter].data());
                   values_->write_row(factors, all.row(i));
                 });
    return all;
  }

  void evaluate(std::size_t dimension) {
    const std::size_t blocks = ChainSearch::blocks_for(dimension);
    width_ = blocks * RealLanes::width;
    run_.reserve(8.0 * static_cast<double>(width_ * width_));
    values_ = &search_.evaluate(blocks, dimension > 200 ? run_.thread_count() : 1);
    parameter_values_.clear();
    for (const Parameter& p : parameters_)
      values_->append(multiply(supply_.k, p.coefficients, rows(p.terms), run_).entries(),
                      parameter_values_.emplace_back());
  }

  /// If so, it records the degree.
  bool spans(Exponent degree) {
    Indices degrees(supply_.weights.size());
    degrees[summand_] = degree;
    const std::size_t dimension = supply_.dimension(degrees, run_);
    evaluate(dimension);
    std::vector<Word> basis;
    for (std::uint32_t p = 0; p < parameters_.size(); ++p)
      for (const Word& word : layers_[degree - parameters_[p].degree].basis)
        if (word.empty() || word.back() <= first_parameter + p)
          basis.emplace_back(word).push_back(first_parameter + p);
    const std::size_t multiples = basis.size();
    const Echelon<SmallField> ideal = row_space(supply_.k, rows(basis), run_);
    if (ideal.rank() != multiples) throw Error{"random points misled; try another seed"};

    Echelon<SmallField> quotient{supply_.k, width_ - multiples};
    Indices factors = irreducible_;
    for (std::uint32_t g = 0; g < search_.generators.size(); ++g)
      if (search_.generators[g].degrees[summand_] == degree) factors.push_back(g);
    for (const std::uint32_t g : factors) {
      const Exponent lower = degree - search_.generators[g].degree();
      Layer& source = layers_[lower];
      const bool wanted = !source.is_injected() && lower + degree < bound_.degree;
      if (basis.size() == dimension && !wanted) continue;
      std::vector<Word> words(source.basis.end() - static_cast<std::ptrdiff_t>(source.secondaries),
                              source.basis.end());
      for (Word& word : words) word.push_back(g);
      const Matrix<std::uint16_t> images = ideal.reduce(view(rows(words)), run_);
      if (wanted) source.functionals.add(view(transpose(images, run_)), run_);
      for (const std::uint32_t i : quotient.add(view(images), run_)) basis.push_back(words[i]);
    }
    if (basis.size() != dimension) return false;
    for (std::size_t i = multiples; i < dimension; ++i)
      if (basis[i].size() == 1) irreducible_.push_back(basis[i][0]);
    layers_.push_back(
        {std::move(basis), dimension - multiples, {supply_.k, dimension - multiples}});
    return true;
  }

  ChainSupply& supply_;
  ChainSearch& search_;
  const DegreeBound& bound_;
  const Run& run_;
  std::size_t summand_ = 0;
  std::vector<Layer> layers_;  // by degree
  std::vector<Parameter> parameters_;
  Indices irreducible_;  // the generators that generate A
  const ChainValues* values_ = nullptr;
  std::vector<ChainValues::Values> parameter_values_;
  std::size_t width_ = 0;
};

}  // namespace invar::detail

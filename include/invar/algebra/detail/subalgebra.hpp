#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/detail/product_basis.hpp>
#include <invar/poly/detail/vectors.hpp>

// The algebra or module that some polynomials generate.
namespace invar::detail {

/// @throws InputError unless all are homogeneous polynomials of the ring, of positive degree.
template <Ring R>
std::vector<Exponent> positive_degrees(const R& ring, const Polynomials<R>& list,
                                       const std::string& noun) {
  std::vector<Exponent> degrees;
  for (const Polynomial<R>& f : list) {
    const std::string name = noun + " " + std::to_string(degrees.size() + 1);
    if (f.ring() != ring) throw InputError{name + " belongs to another ring"};
    if (f.is_constant()) throw InputError{name + " is constant"};
    if (!is_homogeneous(f)) throw InputError{name + " is not homogeneous"};
    degrees.push_back(static_cast<Exponent>(f.degree()));
  }
  return degrees;
}

/// The polynomial ring in y1, y2, ..., ordered by these degrees.
template <Field F>
DynamicRing<F> formula_ring(const F& k, const std::vector<Exponent>& degrees) {
  return DynamicRing<F>{numbered_names("y", degrees.size()), k,
                        WeightedOrder{Weights(degrees.begin(), degrees.end())}};
}

/// The sum of coefficients[i] words[i], with one component for each unit.
template <Field F>
Polynomials<DynamicRing<F>> formula_of(const DynamicRing<F>& ring, std::size_t units,
                                       const std::vector<Labels>& words,
                                       const std::vector<Element<F>>& coefficients) {
  std::vector<std::vector<Term<DynamicRing<F>>>> terms(units);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (is_zero(ring.field(), coefficients[i])) continue;
    Monomial<> m = Monomial<>::one(ring.variable_count());
    std::size_t unit = 0;
    for (const std::uint32_t label : words[i])
      if (label < first_unit)
        ++m[label];
      else
        unit = label - first_unit;
    terms[unit].push_back({std::move(m), coefficients[i]});
  }
  Polynomials<DynamicRing<F>> components;
  for (auto& list : terms) components.emplace_back(ring, std::move(list));
  return components;
}

/// The algebra of some homogeneous polynomials, or the module of some vectors over it.
template <Field F>
class Subalgebra {
 public:
  using Plain = DynamicRing<F>;
  using K = WorkField<F>;

  /// The permutations fix all polynomials that will occur; they only save work.
  template <Ring R>
  Subalgebra(const R& source, const Polynomials<R>& list, std::vector<Permutation> fixing = {})
      : variables{source.variable_count()},
        ring{variables, source.field()},
        degrees{positive_degrees(source, list, "generator")},
        formulas{formula_ring(source.field(), degrees)},
        symmetry{std::move(fixing)} {
    for (const Polynomial<R>& f : list) generators.push_back(change_ring(ring, f));
  }

  /// Of generators that are known by their values, and are homogeneous in a finer grading.
  Subalgebra(Plain source, std::vector<Exponent> totals, std::vector<ExactProgram> steps,
             const std::vector<Indices>& multidegrees)
      : variables{source.variable_count()},
        ring{std::move(source)},
        degrees{std::move(totals)},
        formulas{formula_ring(ring.field(), degrees)},
        programs{std::make_shared<const std::vector<ExactProgram>>(std::move(steps))} {
    for (std::size_t g = 0; g < degrees.size(); ++g) {
      grades.push_back(0);
      for (std::size_t i = 0; i < multidegrees[g].size(); ++i)
        grades.back() += mix(i + 1) * multidegrees[g][i];
    }
  }

  /// Turns it into a module of vectors with `length` components.
  template <Ring R>
  void set_units(const std::vector<Polynomials<R>>& vectors, std::size_t length) {
    module = true;
    components = length;
    if (length > 1) {
      ring = Plain{variables + length, ring.field()};
      for (Polynomial<Plain>& f : generators) f = change_ring(ring, f);
      symmetry.clear();
    }
    for (const Polynomials<R>& v : vectors) {
      const std::optional<Exponent> degree = vector_degree(v);
      if (!degree)
        throw InputError{"vector " + std::to_string(units.size() + 1) +
                         " is zero or not homogeneous"};
      units.push_back(encoded(v));
      shifts.push_back(*degree);
    }
  }

  /// The sum of the v[j] z[j], or v[0] if that is all.
  template <Ring R>
  [[nodiscard]] Polynomial<Plain> encoded(const Polynomials<R>& v) const {
    if (v.size() != components) throw InputError{"the vectors differ in length"};
    for (const Polynomial<R>& f : v)
      if (f.ring().variable_count() != variables)
        throw InputError{"the polynomials belong to different rings"};
    return components == 1 ? change_ring(ring, v[0]) : tagged(v, variables, variables + components);
  }

  [[nodiscard]] std::size_t rank() const { return module ? units.size() : 1; }

  [[nodiscard]] Polynomials<WorkRing<F>> image(const ResidueMap<F>& modulo,
                                               const Polynomials<Plain>& list) const {
    return residues(modulo, WorkRing<F>{ring.variable_count(), modulo.field}, list);
  }

  [[nodiscard]] ProductBasis<K> product_basis(const ResidueMap<F>& modulo, const Run& run) const {
    ProductBasis<K> steps{WorkRing<F>{ring.variable_count(), modulo.field}, module, symmetry, run};
    std::size_t i = 0;
    for (const auto& f : image(modulo, generators)) steps.add_generator(f, degrees[i++]);
    for (; i < grades.size(); ++i) steps.add_generator((*programs)[i], degrees[i], grades[i]);
    i = 0;
    for (const auto& v : image(modulo, units)) steps.add_unit(v, shifts[i++]);
    return steps;
  }

  /// What a formula stands for, encoded.
  [[nodiscard]] Polynomial<Plain> value(const Polynomials<Plain>& formula, const Run& run) const {
    Polynomial<Plain> sum = ring.zero();
    for (std::size_t j = 0; j < formula.size(); ++j) {
      const Polynomial<Plain> f = substitute(ring, formula[j], generators, run);
      sum += module ? f.times(units[j], run) : f;
    }
    return sum;
  }

  /// Whether each formula stands for `expected`: exactly, or at a random point modulo a prime of 62
  /// bits, which it notes.
  bool stands_for(const std::vector<Polynomials<Plain>>& list, const Polynomial<Plain>& expected,
                  bool exactly, std::optional<std::uint64_t>& prime, const Run& run) const {
    const auto at_a_point = [&](const ResidueMap<F>& modulo) {
      const K& k = modulo.field;
      Random random{run.seed, 1};
      std::vector<Element<K>> point;
      while (point.size() < ring.variable_count())
        point.push_back(k.from_int(static_cast<std::int64_t>(random.below(k.characteristic()))));
      std::vector<Element<K>> y;
      std::vector<Element<K>> e;
      for (const auto& f : image(modulo, generators)) y.push_back(evaluate(f, point));
      if constexpr (Reducible<F>)
        for (MatrixOver<K> column = transpose(MatrixOver<K>{point}); y.size() < degrees.size();)
          y.push_back(values_at(k, (*programs)[y.size()], column, run)[0]);
      for (const auto& v : image(modulo, module ? units : Polynomials<Plain>{ring.one()}))
        e.push_back(evaluate(v, point));
      const Element<K> wanted = evaluate(image(modulo, {expected})[0], point);
      prime = k.characteristic();
      return std::all_of(list.begin(), list.end(), [&](const Polynomials<Plain>& formula) {
        Element<K> sum{};
        std::size_t j = 0;
        for (const auto& f : residues(modulo, WorkRing<F>{y.size(), k}, formula))
          sum = k.add(sum, k.mul(evaluate(f, y), e[j++]));
        return sum == wanted;
      });
    };
    if constexpr (Reducible<F>)
      if (!with_good_prime(ring.field(), 1, run, at_a_point, limits::prime)) return false;
    if (!exactly) return true;
    prime.reset();
    return std::all_of(list.begin(), list.end(),
                       [&](const Polynomials<Plain>& f) { return value(f, run) == expected; });
  }

  std::size_t variables;
  Plain ring;
  std::vector<Exponent> degrees;
  Plain formulas;
  std::vector<Permutation> symmetry;
  Polynomials<Plain> generators;
  /// In their place, with an additive hash of each multidegree.
  std::shared_ptr<const std::vector<ExactProgram>> programs;
  std::vector<std::uint64_t> grades;
  bool module = false;
  std::size_t components = 1;
  Polynomials<Plain> units;
  std::vector<Exponent> shifts;
};

}  // namespace invar::detail

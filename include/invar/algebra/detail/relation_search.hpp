#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/algebra/detail/subalgebra.hpp>
#include <invar/groebner/module.hpp>
#include <invar/poly/detail/span.hpp>
#include <invar/poly/series_form.hpp>

// Finding minimal relations modulo a prime.
namespace invar::detail {

/// The series times the product of the 1 - t^d.
inline RationalSeries times_factors(const RationalSeries& series,
                                    const std::vector<Exponent>& degrees) {
  std::vector<Integer> top = dense_numerator(series);
  for (const Exponent d : degrees) {
    top.resize(top.size() + d);
    times_factor(top, d);
  }
  return {top, denominator_degrees(series)};
}

/// Minimal relations among generators, or among the units of a module, in the work field.
///
/// Let I' be the relations found so far, H the series of the target, and theta any forms in the y.
/// As far as the series of the quotient by I' and theta agrees with H times the 1 - t^deg(theta),
/// theta is a regular sequence and I' lacks nothing. The first difference is the next degree to
/// visit. With a system of parameters for theta, all Gröbner bases are those of a small algebra of
/// finite dimension. A form that proves to be a zero divisor is dropped.
template <Field K>
class RelationSearch {
 public:
  using Work = DynamicRing<K>;

  /// Each of the corners is a combination of the basis, and these are the minimal relations.
  struct Layer {
    std::vector<Labels> corners;
    std::vector<Labels> basis;
  };

  /// `known` holds for each unit, and is not looked for.
  RelationSearch(ProductBasis<K>& steps, const K& k, const std::vector<Exponent>& degrees,
                 const std::vector<Exponent>& shifts, const Polynomials<Work>& known,
                 const Run& run)
      : steps_{steps},
        degrees_{degrees},
        ring_{formula_ring(k, degrees)},
        shifts_(shifts.begin(), shifts.end()),
        run_{run} {
    for (const Polynomial<Work>& f : known) add_multiples(found_, f);
  }

  /// Returns whether none is missing. @pre There is a series or a last degree.
  /// @throws MaybeUnluckyPrime if the series is not that of the generators.
  bool search(const std::optional<RationalSeries>& series, std::optional<Exponent> last) {
    if (series) choose_forms(*series);
    for (Exponent degree = 0, visits = 0;;) {
      if (last && degree > *last) return false;
      const ModuleBasis<Work> basis = quotient_basis(degree);
      Exponent next = degree + visits;
      if (series) {
        const RationalSeries excess =
            hilbert_series(basis, run_) - times_factors(*series, form_degrees_);
        if (excess.numerator().empty()) return true;
        next = static_cast<Exponent>(excess.numerator().begin()->first[0]);
        if (next < degree || (next == degree && excess.numerator().begin()->second < 0))
          throw_mismatch(next);
      }
      if (next > degree) {
        degree = next;
        visits = 0;
      } else if (visits == 0) {
        visit(degree, series, basis);
        visits = 1;
      } else {
        drop_form(degree);
        visits = 0;
      }
    }
  }

  [[nodiscard]] const std::map<Exponent, Layer>& layers() const { return layers_; }
  /// The known ones, and then the new ones.
  [[nodiscard]] const PolynomialVectors<Work>& found() const { return found_; }
  /// The series of the free module modulo what was found.
  [[nodiscard]] RationalSeries series() const {
    return hilbert_series(module_basis(ring_, found_, options({}), run_), run_);
  }

 private:
  [[noreturn]] static void throw_mismatch(Exponent degree) {
    throw MaybeUnluckyPrime{"the generators and the series disagree in degree " +
                            std::to_string(degree)};
  }

  [[nodiscard]] ModuleOptions options(std::optional<std::int64_t> last) const {
    return {.weights = Weights(degrees_.begin(), degrees_.end()),
            .shifts = shifts_,
            .max_degree = last};
  }

  void add_multiples(PolynomialVectors<Work>& list, const Polynomial<Work>& f) const {
    for (std::size_t j = 0; j < shifts_.size(); ++j)
      list.emplace_back(shifts_.size(), ring_.zero())[j] = f;
  }

  void add_terms(std::vector<Term<Work>>& terms, Monomial<>& m, std::size_t end, Exponent left,
                 Random& random, std::size_t& budget) const {
    if (left == 0) terms.push_back({m, random_coefficient(random)});
    for (std::size_t i = end; i-- > 0 && budget > 0;) {
      if (degrees_[i] > left) continue;
      --budget;
      ++m[i];
      add_terms(terms, m, i + 1, left - degrees_[i], random, budget);
      --m[i];
    }
  }

  Element<K> random_coefficient(Random& random) const {
    if constexpr (FiniteField<K>)
      return random_element(ring_.field(), random);
    else
      return ring_.field().from_int(random.between(-9, 9));
  }

  /// Random forms in the degrees of the denominator.
  void choose_forms(const RationalSeries& series) {
    Random random{run_.seed, 2};
    for (const std::int64_t d :
         denominator_degrees(has_no_negative_term(series) ? series : simplified(series, run_))) {
      if (d > 1000) continue;
      std::vector<Term<Work>> terms;
      Monomial<> m = Monomial<>::one(degrees_.size());
      std::size_t budget = 5000;
      add_terms(terms, m, degrees_.size(), static_cast<Exponent>(d), random, budget);
      forms_.emplace_back(ring_, std::move(terms));
      form_degrees_.push_back(static_cast<Exponent>(d));
    }
  }

  void drop_form(Exponent degree) {
    const auto at = std::upper_bound(form_degrees_.begin(), form_degrees_.end(), degree);
    if (at == form_degrees_.begin()) throw_mismatch(degree);
    forms_.erase(forms_.begin() + (at - form_degrees_.begin() - 1));
    form_degrees_.erase(at - 1);
  }

  [[nodiscard]] ModuleBasis<Work> quotient_basis(Exponent degree) const {
    PolynomialVectors<Work> vectors;
    for (const Polynomial<Work>& f : forms_) add_multiples(vectors, f);
    vectors.insert(vectors.end(), found_.begin(), found_.end());
    return module_basis(ring_, vectors, options(degree), run_);
  }

  /// The corners of a degree span its relations modulo earlier ones. It keeps those that are
  /// independent in the quotient.
  void visit(Exponent degree, const std::optional<RationalSeries>& series,
             const ModuleBasis<Work>& quotient) {
    while (steps_.finished() <= degree) {
      const Exponent d = steps_.finished();
      if (!series)
        steps_.advance();
      else if (const std::size_t wanted = dimension_in(*series, d);
               steps_.advance(wanted) != wanted)
        throw_mismatch(d);
    }
    const std::vector<Labels>& corners = steps_.corners();
    if (corners.empty()) return;
    const K& k = ring_.field();
    std::vector<Labels> words = steps_.basis(degree);
    const auto solution = steps_.express(corners, words, degree);
    if (!solution) throw_mismatch(degree);
    const MatrixOver<K> tails = transpose(*solution);
    words.emplace_back();
    const Work tagged{degrees_.size() + 1, k};
    PolynomialVectors<Work> relations;
    Polynomials<Work> rests;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      std::vector<Element<K>> row(tails.row(i).begin(), tails.row(i).end());
      row.push_back(k.from_int(-1));
      words.back() = corners[i];
      relations.push_back(formula_of(ring_, shifts_.size(), words, row));
    }
    for (const Polynomials<Work>& rest : remainders(relations, quotient)) {
      rests.push_back(tagged.zero());
      for (std::size_t j = 0; j < rest.size(); ++j)
        if (!rest[j].is_zero())
          rests.back() += change_ring(tagged, rest[j]) * pow(tagged.variable(degrees_.size()), j);
    }
    const MatrixOver<K> rows = coefficient_matrix(tagged, rests, run_).rows;
    for (const std::uint32_t i : Echelon<K>{k, rows.cols()}.add(view(rows), run_)) {
      Layer& layer = layers_[degree];
      if (layer.corners.empty()) layer.basis = steps_.basis(degree);
      layer.corners.push_back(corners[i]);
      found_.push_back(std::move(relations[i]));
    }
    run_.report({"relations", degree, found_.size()});
  }

  [[nodiscard]] PolynomialVectors<Work> remainders(const PolynomialVectors<Work>& vectors,
                                                   const ModuleBasis<Work>& basis) const {
    PolynomialVectors<Work> rests;
    for (const Polynomials<Work>& v : vectors) rests.push_back(normal_form(v, basis, run_));
    return rests;
  }

  ProductBasis<K>& steps_;
  std::vector<Exponent> degrees_;
  Work ring_;
  std::vector<std::int64_t> shifts_;
  const Run& run_;
  Polynomials<Work> forms_;
  std::vector<Exponent> form_degrees_;
  PolynomialVectors<Work> found_;
  std::map<Exponent, Layer> layers_;
};

}  // namespace invar::detail

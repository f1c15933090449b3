#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/field/radicals.hpp>
#include <invar/group/representation.hpp>
#include <invar/invariant/detail/primary/secondaries.hpp>

// Primary and secondary invariants of an abelian group.
namespace invar::detail {

/// An abelian group in the linear forms that it scales. Powers of these are primary invariants, and
/// the monomials below them that solve one congruence for each generator are a basis over them.
/// Source: T. Bayer, "Algorithmic aspects of invariant theory" (1998).
template <Field F>
class Eigenforms {
 public:
  using Plain = DynamicRing<F>;
  /// For each generator, the exponent of a root of unity.
  using Weight = std::vector<std::uint64_t>;

  /// @throws InputError if the group is not abelian, or the field lacks an eigenvalue.
  explicit Eigenforms(const FiniteSpace<F>& space) : ring_{space.ring}, run_{space.run} {
    const F& k = ring_.field();
    check_non_modular(k, space.order, "the method abelian");
    const MatrixGroup<F> group = as_matrices(k, space.group);
    const std::vector<MatrixOver<F>>& generators = group.generators();
    for (std::size_t i = 0; i < generators.size(); ++i)
      for (std::size_t j = 0; j < i; ++j)
        if (times(generators[i], generators[j]) != times(generators[j], generators[i]))
          throw InputError{"the group is not abelian: generators " + std::to_string(j + 1) +
                           " and " + std::to_string(i + 1) + " do not commute"};
    for (const Permutation& g : group_data(group).action.generators())
      g.for_each_cycle([&](std::uint32_t /*start*/, std::uint32_t length) {
        exponent_ = std::lcm<std::uint64_t>(exponent_, length);
        check_limit("the exponent of the group", exponent_, limits::root_order);
      });
    const Element<F> zeta = root_of_unity(k, exponent_);
    for (roots_.push_back(k.from_int(1)); roots_.size() < exponent_;)
      roots_.push_back(k.mul(roots_.back(), zeta));
    split(generators, identity_matrix(k, ring_.variable_count()), {});
  }

  [[nodiscard]] Polynomials<Plain> powers() const {
    Polynomials<Plain> list;
    for (std::size_t j = 0; j < forms_.size(); ++j) list.push_back(pow(forms_[j], sides_[j], run_));
    return list;
  }

  /// The exponents below the primaries, by ascending degree, of the monomials in the forms that
  /// each generator multiplies by its factor. @pre The factors are a character.
  [[nodiscard]] std::vector<Monomial<>> solutions(const Character<F>& factors) const {
    Weight wanted;
    for (const Element<F>& c : factors)
      wanted.push_back(
          static_cast<std::uint64_t>(std::find(roots_.begin(), roots_.end(), c) - roots_.begin()));
    wanted.resize(weights_[0].size());
    // reach[j]: the weights of the monomials in the first j forms, so that no branch is in vain.
    std::vector<std::set<Weight>> reach{{Weight(wanted.size())}};
    Integer count = 1;
    for (std::size_t j = 0; j < forms_.size(); ++j) {
      std::set<Weight> next = reach.back();
      run_.reserve(static_cast<double>(next.size() * sides_[j] * (80 + 8 * wanted.size())));
      for (Weight w : reach.back())
        for (run_.check(); next.insert(w = minus(w, j)).second;) {
        }
      reach.push_back(std::move(next));
      count *= sides_[j];
    }
    if (count / reach.back().size() > limits::secondaries)
      throw_limit("the number of secondary invariants", limits::secondaries);
    std::vector<Monomial<>> found;
    Monomial<> m = Monomial<>::one(forms_.size());
    descend(reach, forms_.size(), wanted, m, found);
    sort_by(found, [](const auto& f) { return f.degree(); });
    return found;
  }

  [[nodiscard]] Invariant<Plain> product(const Monomial<>& m) const {
    return {static_cast<Exponent>(m.degree()), [ring = ring_, forms = forms_, m](const Run& run) {
              return substitute(ring.monomial(m), forms, run);
            }};
  }

  /// Fills in the secondaries. One that another divides is a product of two.
  void decompose(PlainDecomposition<F>& result) const {
    std::vector<Monomial<>> irreducible;
    std::vector<Labels> words;
    for (Monomial<> m : solutions({})) {
      run_.check();
      Labels& word = words.emplace_back();
      for (std::uint32_t i = 0; m.degree() != 0; ++i) {
        if (i == irreducible.size()) {
          irreducible.push_back(m);
          result.irreducible.degrees.push_back(static_cast<Exponent>(m.degree()));
          result.irreducible.invariants.push_back(product(m));
        }
        for (; irreducible[i].divides(m); m = m / irreducible[i]) word.push_back(i);
      }
    }
    ProductLister<F> lister{ring_, result};
    for (const Labels& word : words) lister.add(word);
  }

 private:
  [[nodiscard]] MatrixOver<F> times(const MatrixOver<F>& a, const MatrixOver<F>& b) const {
    return detail::product(ring_.field(), view(a), view(b), run_);
  }

  /// Splits a space of forms, on which the first generators have this weight, by the next one.
  void split(const std::vector<MatrixOver<F>>& generators, const MatrixOver<F>& forms,
             Weight weight) {
    const F& k = ring_.field();
    if (weight.size() == generators.size()) {
      std::uint64_t common = exponent_;
      for (const std::uint64_t a : weight) common = std::gcd(common, a);
      const MatrixOver<F> rows = echelon_form(k, forms, run_);
      for (std::size_t i = 0; i < rows.rows(); ++i) {
        forms_.push_back(linear_form(ring_, rows.row(i)));
        weights_.push_back(weight);
        sides_.push_back(static_cast<Exponent>(exponent_ / common));
      }
      return;
    }
    const MatrixOver<F>& g = generators[weight.size()];
    weight.push_back(0);
    for (std::size_t done = 0; done < forms.rows(); ++weight.back()) {
      run_.check();
      const MatrixOver<F> part =
          kernel(k, transpose(times(forms, minus_scalar(k, g, roots_[weight.back()]))), run_);
      if (part.rows() != 0) split(generators, times(part, forms), weight);
      done += part.rows();
    }
  }

  [[nodiscard]] Weight minus(Weight w, std::size_t form) const {
    for (std::size_t i = 0; i < w.size(); ++i)
      w[i] = (w[i] + exponent_ - weights_[form][i]) % exponent_;
    return w;
  }

  void descend(const std::vector<std::set<Weight>>& reach, std::size_t count, Weight rest,
               Monomial<>& m, std::vector<Monomial<>>& found) const {
    if (!reach[count].contains(rest)) return;
    if (count == 0) return found.push_back(m);
    run_.check();
    for (Exponent a = 0; a < sides_[count - 1]; ++a, rest = minus(rest, count - 1)) {
      m[count - 1] = a;
      descend(reach, count - 1, rest, m, found);
    }
  }

  Plain ring_;
  const Run& run_;
  std::uint64_t exponent_ = 1;
  std::vector<Element<F>> roots_;
  Polynomials<Plain> forms_;
  std::vector<Weight> weights_;
  std::vector<Exponent> sides_;
};

}  // namespace invar::detail

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <invar/field/detail/factor.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/ideal/operations.hpp>
#include <invar/linear/square.hpp>

// What the random fibres of a finite map tell about a variety modulo a prime.
namespace invar::detail {

using ModularRing = DynamicRing<PrimeField<>>;

inline Polynomial<ModularRing> random_linear_form(const ModularRing& ring, Random& random) {
  Polynomial<ModularRing> u = ring.zero();
  for (const auto& y : ring.variables()) u += y.scaled(random_element(ring.field(), random));
  return u;
}

/// The zeros of an ideal at which some parameters take random values.
class Fibres {
 public:
  /// @pre The parameters give a finite map of this degree.
  Fibres(GroebnerBasis<ModularRing> ideal, Polynomials<ModularRing> parameters, std::size_t degree,
         const Run& run)
      : ideal_{std::move(ideal)},
        parameters_{std::move(parameters)},
        degree_{degree},
        run_{run},
        random_{run.seed} {}

  /// Whether some fibre is shown to be reduced.
  bool are_reduced() { return draw() || draw(); }

  /// Whether one component is shown to have the whole degree: no lower one suits the factors of all
  /// of some fibres. It gives up when so many in a row exclude no further degree.
  bool are_irreducible(int patience) {
    const PrimeField<>& k = ideal_.ring.field();
    std::set<std::size_t> possible;
    for (std::size_t d = 1; d < degree_; ++d) possible.insert(d);
    for (int idle = 0; idle < patience && !possible.empty(); ++idle) {
      if (!draw()) continue;
      std::set<std::size_t> sums{0};
      for (const auto& factor :
           irreducible_factors(Univariate<PrimeField<>>{k}, k.characteristic(), values_))
        for (const std::size_t sum : std::set{sums}) sums.insert(sum + factor.size() - 1);
      if (std::erase_if(possible, [&](std::size_t d) { return !sums.contains(d); }) != 0) idle = -1;
    }
    return possible.empty();
  }

  /// A random zero with coordinates in the prime field, if one turns up.
  std::optional<std::vector<std::uint64_t>> point() {
    const ModularRing& ring = ideal_.ring;
    for (int attempt = 0; attempt < 200; ++attempt) {
      if (!draw()) continue;
      const std::vector<std::uint64_t> found = roots(ring.field(), values_);
      if (found.empty()) continue;
      equations_.push_back(form_ - ring.constant(found[0]));
      std::vector<std::uint64_t> z;
      for (const auto& c :
           normal_forms(ring.variables(), groebner_basis(ring, equations_, {}, run_), run_))
        z.push_back(c.is_zero() ? 0 : c.leading_coefficient());
      return z;
    }
    return {};
  }

 private:
  /// Whether the next fibre is reduced and of the right size, and a random form separates it.
  bool draw() {
    const ModularRing& ring = ideal_.ring;
    const PrimeField<>& k = ring.field();
    equations_ = ideal_.polynomials;
    for (const auto& p : parameters_)
      equations_.push_back(p - ring.constant(random_element(k, random_)));
    const auto fibre = groebner_basis(ring, equations_, {}, run_);
    if (dimension(fibre, run_) != 0) return false;
    const auto monomials = standard_monomials(fibre, {}, run_);
    if (monomials.size() != degree_) return false;
    form_ = random_linear_form(ring, random_);
    Polynomials<ModularRing> products;
    for (const Monomial<>& m : monomials) products.push_back(form_ * ring.monomial(m));
    products = normal_forms(products, fibre, run_);
    Matrix<std::uint64_t> times_form(degree_, degree_);
    for (std::size_t i = 0; i < degree_ * degree_; ++i)
      times_form.entries()[i] = products[i / degree_].coefficient(monomials[i % degree_]);
    const Univariate<PrimeField<>> line{k};
    values_ = characteristic_polynomial(k, times_form, run_);
    return line.gcd(values_, line.derivative(values_)).size() == 1;
  }

  GroebnerBasis<ModularRing> ideal_;
  Polynomials<ModularRing> parameters_;
  std::size_t degree_;
  const Run& run_;
  Random random_;
  Polynomials<ModularRing> equations_;
  Polynomial<ModularRing> form_ = ideal_.ring.zero();
  std::vector<std::uint64_t> values_;  // the polynomial whose roots are those of the form
};

}  // namespace invar::detail

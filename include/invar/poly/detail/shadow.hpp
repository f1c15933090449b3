#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/linear/detail/modular_images.hpp>
#include <invar/poly/polynomial.hpp>

// Finding the structure of a ring modulo a prime.
namespace invar::detail {

/// Where the structure is found: a prime field for Q and number fields, else the field itself.
template <Field F>
using WorkField = std::conditional_t<Reducible<F>, PrimeField<>, F>;
template <Field F>
using WorkRing = DynamicRing<WorkField<F>>;

/// A failure that the prime may be to blame for. If other primes agree, the input is.
class MaybeUnluckyPrime : public InputError {
 public:
  using InputError::InputError;
};

/// The prime divides a denominator.
class BadPrime : public Error {
 public:
  BadPrime() : Error{"the prime divides a denominator"} {}
};

/// The map from F to its work field.
template <Field F>
struct Shadow {
  using K = WorkField<F>;
  K field;
  Element<K> root{};

  /// @throws BadPrime
  Element<K> operator()(const Element<F>& c) const {
    if constexpr (Reducible<F>) {
      const std::optional<Element<K>> image = Reduction<K>{field, root}(c);
      if (!image) throw BadPrime{};
      return *image;
    } else {
      return c;
    }
  }
  [[nodiscard]] MatrixOver<K> matrix(const MatrixOver<F>& m) const {
    if constexpr (Reducible<F>) {
      std::optional<MatrixOver<K>> image = reduce_matrix(Reduction<K>{field, root}, m);
      if (!image) throw BadPrime{};
      return std::move(*image);
    } else {
      return m;
    }
  }
  /// The ring may have more variables than the polynomials.
  template <Ring R>
  [[nodiscard]] Polynomials<WorkRing<F>> polynomials(const WorkRing<F>& ring,
                                                     const Polynomials<R>& list) const {
    Polynomials<WorkRing<F>> images;
    for (const Polynomial<R>& f : list) {
      std::vector<Term<WorkRing<F>>> terms;
      terms.reserve(f.size());
      for (const Term<R>& term : f.terms()) {
        terms.push_back({Monomial<>::one(ring.variable_count()), (*this)(term.coefficient)});
        std::copy(term.monomial.begin(), term.monomial.end(), terms.back().monomial.begin());
      }
      images.emplace_back(ring, std::move(terms));
    }
    return images;
  }
};

/// Calls job(Shadow) with one prime below the bound after another, until it returns. No prime
/// divides `avoid`. The third MaybeUnluckyPrime is passed on.
template <Field F, class Job>
std::invoke_result_t<Job, Shadow<F>> with_shadow(const F& k, const Integer& avoid, const Run& run,
                                                 const Job& job,
                                                 std::uint64_t bound = small_prime_bound) {
  if constexpr (Reducible<F>) {
    PrimeSupply primes{prime_step(k), bound};
    for (int doubts = 0;;) {
      run.check();
      const auto map = reduction(k, primes.next());
      if (!map || avoid % map->field.characteristic() == 0) continue;
      try {
        return job(Shadow<F>{map->field, map->root});
      } catch (const BadPrime&) {
        continue;
      } catch (const MaybeUnluckyPrime&) {
        if (++doubts == 3) throw;
      }
    }
  } else {
    return job(Shadow<F>{k});
  }
}

}  // namespace invar::detail

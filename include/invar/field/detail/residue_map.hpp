#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/core/run.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/primes.hpp>
#include <invar/field/reduction.hpp>

// Maps from characteristic 0 onto prime fields, and the search for a prime that suits a job.
namespace invar::detail {

/// The fields that the modular methods reduce. All others are computed in as they are.
template <class F>
concept Reducible = std::same_as<F, Rationals> || std::same_as<F, NumberField>;

/// Where the structure is found: a prime field for Q and number fields, else the field itself.
template <Field F>
using WorkField = std::conditional_t<Reducible<F>, PrimeField<>, F>;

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

/// The step between the primes at which the field may reduce.
template <Reducible F>
std::uint64_t prime_step(const F& k) {
  if constexpr (std::same_as<F, NumberField>) return std::max<std::uint64_t>(k.conductor(), 1);
  return 1;
}

/// An element in the powers of its field's generator, without trailing zeros.
inline std::span<const Rational> coordinates_of(const Rational& q) {
  return {&q, q.is_zero() ? 0U : 1U};
}
inline std::span<const Rational> coordinates_of(const std::vector<Rational>& a) { return a; }

/// The ring map onto a prime field from the elements of F that have no p below the line. For a
/// field that is not Reducible it is the identity.
template <Field F, Field K = WorkField<F>>
struct ResidueMap {
  K field;
  Element<K> root{};  ///< The image of a number field's generator.

  /// @throws BadPrime
  Element<K> operator()(const Element<F>& a) const {
    if constexpr (Reducible<F>) {
      const std::uint64_t p = field.characteristic();
      Element<K> above{};
      Element<K> below = 1;
      const std::span<const Rational> c = coordinates_of(a);
      for (std::size_t i = c.size(); i-- > 0;) {
        above = field.mul(above, root);
        if (c[i].is_zero()) continue;
        const mpq_srcptr q = c[i].backend().data();
        const auto top = field.mul(static_cast<Element<K>>(mpz_fdiv_ui(mpq_numref(q), p)), below);
        if (mpz_cmp_ui(mpq_denref(q), 1) != 0) {
          const auto bottom = static_cast<Element<K>>(mpz_fdiv_ui(mpq_denref(q), p));
          above = field.mul(above, bottom);
          below = field.mul(below, bottom);
        }
        above = field.add(above, top);
      }
      if (below == 0) throw BadPrime{};
      return below == 1 ? above : field.mul(above, field.inv(below));
    } else {
      return a;
    }
  }
};

/// The simple roots modulo p of the minimal polynomial of the field's generator.
template <ResidueField K>
std::vector<Element<K>> simple_roots(const NumberField& k, const K& target) {
  std::vector<Element<K>> f;
  for (const Rational& c : k.modulus()) {
    const std::optional<Element<K>> image = reduce_modulo(target, c);
    if (!image) return {};
    f.push_back(*image);
  }
  const Univariate<K> ring{target};
  std::vector<Element<K>> found = roots(target, f);
  std::erase_if(found, [&](Element<K> x) { return ring.evaluate(ring.derivative(f), x) == 0; });
  return found;
}

/// One map onto the target, if there is any.
template <Reducible F, ResidueField K>
std::optional<ResidueMap<F, K>> residue_map(const F& k, const K& target) {
  Element<K> root{};
  if constexpr (std::same_as<F, NumberField>) {
    const std::uint64_t p = target.characteristic();
    if (const std::uint64_t n = k.conductor(); n != 0) {
      if ((p - 1) % n != 0) return {};
      root = static_cast<Element<K>>(root_of_unity_mod(n, p));
    } else {
      const std::vector<Element<K>> found = simple_roots(k, target);
      if (found.empty()) return {};
      root = found[0];
    }
  }
  return ResidueMap<F, K>{target, root};
}

/// One map for each embedding of the field, if the prime splits completely, and else none.
template <Reducible F>
std::vector<ResidueMap<F>> all_residue_maps(const F& k, const PrimeField<>& target) {
  std::vector<ResidueMap<F>> maps;
  if constexpr (std::same_as<F, Rationals>) {
    maps.push_back({target});
  } else {
    if (const std::uint64_t n = k.conductor(); n == 0) {
      for (const std::uint64_t root : simple_roots(k, target)) maps.push_back({target, root});
    } else if (const std::optional<ResidueMap<F>> first = residue_map(k, target)) {
      for (std::uint64_t e = 1; e <= n; ++e)
        if (std::gcd(e, n) == 1) maps.push_back({target, power(target, first->root, e)});
    }
    if (maps.size() != k.degree()) maps.clear();
  }
  return maps;
}

/// Calls job(ResidueMap) with one prime below the bound after another, until it returns. No prime
/// divides `avoid`. The third MaybeUnluckyPrime is passed on.
template <Field F, class Job>
std::invoke_result_t<Job, ResidueMap<F>> with_good_prime(const F& k, const Integer& avoid,
                                                         const Run& run, const Job& job,
                                                         std::uint64_t bound = small_prime_bound) {
  if constexpr (Reducible<F>) {
    Primes primes{bound, prime_step(k), run.seed};
    for (int doubts = 0;;) {
      run.check();
      const std::optional<ResidueMap<F>> map = residue_map(k, primes.next());
      if (!map || avoid % map->field.characteristic() == 0) continue;
      try {
        return job(*map);
      } catch (const BadPrime&) {
        continue;
      } catch (const MaybeUnluckyPrime&) {
        if (++doubts == 3) throw;
      }
    }
  } else {
    return job(ResidueMap<F>{k});
  }
}

}  // namespace invar::detail

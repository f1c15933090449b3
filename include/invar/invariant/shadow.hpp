#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include <invar/field/reduction.hpp>
#include <invar/group/finiteness.hpp>
#include <invar/linear/echelon.hpp>
#include <invar/poly/polynomial.hpp>

// Finding the structure of a ring modulo a prime, and lifting coefficients back.
namespace invar::detail {

/// Where the structure is found: a prime field for Q and number fields, else the field itself.
template <Field F>
using WorkField = std::conditional_t<Reducible<F>, PrimeField<>, F>;
template <Field F>
using WorkRing = DynamicRing<WorkField<F>>;

/// A failure that the prime may be to blame for. If other primes agree, the input is.
class Suspect : public InputError {
 public:
  using InputError::InputError;
};

/// The prime divides a denominator.
class BadPrime : public Error {
 public:
  BadPrime() : Error{"the prime divides a denominator"} {}
};

/// The primes of the fastest kernel from the largest down, and then longer ones.
class PrimeSupply {
 public:
  explicit PrimeSupply(std::uint64_t step, std::uint64_t bound = 65280) : step_{step}, p_{bound} {}
  PrimeField<> next() {
    p_ = previous_prime(p_, step_);
    if (p_ < 20'000) p_ = previous_prime(std::uint64_t{1} << 40, step_);
    return PrimeField<>{p_};
  }

 private:
  std::uint64_t step_;
  std::uint64_t p_;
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
    MatrixOver<K> image(m.rows(), m.cols());
    for (std::size_t i = 0; i < m.entries().size(); ++i)
      image.entries()[i] = (*this)(m.entries()[i]);
    return image;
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
/// divides `avoid`. The third Suspect is passed on.
template <Field F, class Job>
std::invoke_result_t<Job, Shadow<F>> with_shadow(const F& k, const Integer& avoid, const Run& run,
                                                 const Job& job, std::uint64_t bound = 65280) {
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
      } catch (const Suspect&) {
        if (++doubts == 3) throw;
      }
    }
  } else {
    return job(Shadow<F>{k});
  }
}

/// All maps onto a prime field, if there are as many as the degree, and else none.
template <Reducible F>
std::vector<Shadow<F>> all_shadows(const F& k, const PrimeField<>& target) {
  if constexpr (std::same_as<F, Rationals>) {
    return {{target}};
  } else {
    std::vector<std::uint64_t> f;
    for (const Rational& c : k.modulus()) {
      const std::optional<std::uint64_t> image = reduce_modulo(target, c);
      if (!image) return {};
      f.push_back(*image);
    }
    std::vector<Shadow<F>> maps;
    for (const std::uint64_t root : roots(target, f)) maps.push_back({target, root});
    if (maps.size() != k.degree()) maps.clear();
    return maps;
  }
}

/// The elements whose coordinates, those of a^0 first, are these residues.
template <Reducible F>
std::optional<std::vector<Element<F>>> reconstructed(const Remainders& sums, std::size_t degree) {
  const std::size_t count = sums.values().size() / degree;
  std::vector<Element<F>> elements(count);
  for (std::size_t i = 0; i < sums.values().size(); ++i) {
    if (sums.values()[i] == 0) continue;
    std::optional<Rational> q = reconstruct_rational(sums.values()[i], sums.modulus());
    if (!q) return {};
    if constexpr (std::same_as<F, Rationals>) {
      elements[i] = std::move(*q);
    } else {
      elements[i % count].resize(i / count + 1);
      elements[i % count].back() = std::move(*q);
    }
  }
  return elements;
}

/// A list of elements of F, from its images under many maps. `image` may throw BadPrime.
template <Field F>
std::vector<Element<F>> lifted(
    const F& k, const std::function<std::vector<Element<WorkField<F>>>(const Shadow<F>&)>& image,
    const std::function<bool(const std::vector<Element<F>>&)>& accept, const Run& run) {
  if constexpr (Reducible<F>) {
    Remainders sums;
    for (PrimeSupply primes{prime_step(k)};;) {
      run.check();
      const PrimeField<> target = primes.next();
      const std::vector<Shadow<F>> maps = all_shadows(k, target);
      if (maps.empty()) continue;
      Matrix<std::uint64_t> powers(maps.size(), maps.size());
      Matrix<std::uint64_t> values;
      try {
        for (std::size_t i = 0; i < maps.size(); ++i) {
          const std::vector<std::uint64_t> row = image(maps[i]);
          if (i == 0) values = Matrix<std::uint64_t>(0, row.size());
          values.append_row(row);
          for (std::size_t j = 0; j < maps.size(); ++j)
            powers(i, j) = power(target, maps[i].root, j);
        }
      } catch (const BadPrime&) {
        continue;
      }
      if (maps.size() > 1) values = *solve(target, powers, values, run);
      sums.add(target.characteristic(), values.entries());
      if (auto elements = reconstructed<F>(sums, maps.size()); elements && accept(*elements))
        return std::move(*elements);
    }
  } else {
    return image(Shadow<F>{k});
  }
}

}  // namespace invar::detail

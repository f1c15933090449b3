#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include <invar/poly/detail/shadow.hpp>

// Lifting coefficients from their shadows.
namespace invar::detail {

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

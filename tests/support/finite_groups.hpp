#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <invar/io/read_group.hpp>

#include "support/matrices.hpp"

namespace test {

inline invar::PermutationGroup permutation_group(const std::string& text) {
  return std::get<invar::PermutationGroup>(invar::parse_group(invar::Rationals{}, text));
}

/// The number of generators in degrees 1, 2, ..., as "1,2,0,1".
inline std::string counts_text(const std::vector<invar::Exponent>& degrees) {
  std::vector<std::string> counts;
  for (invar::Exponent d = 1; !degrees.empty() && d <= degrees.back(); ++d)
    counts.push_back(std::to_string(std::count(degrees.begin(), degrees.end(), d)));
  return invar::detail::join(counts, ",");
}

inline invar::Permutation random_permutation(std::size_t n, invar::detail::Random& random) {
  invar::detail::Indices images = invar::detail::iota(n);
  random.shuffle(images);
  return invar::Permutation{images};
}

/// Powers of random permutations, so that small and intransitive groups are frequent.
inline invar::PermutationGroup random_permutation_group(std::size_t n, int most,
                                                        invar::detail::Random& random) {
  for (;;) {
    std::vector<invar::Permutation> generators;
    for (std::size_t i = 1 + random.below(3) / 2 + random.below(2); i > 0; --i) {
      const invar::Permutation g = random_permutation(n, random);
      generators.push_back(g);
      for (std::size_t e = random.below(4); e > 0; --e) generators.back() = generators.back() * g;
    }
    if (invar::PermutationGroup group{n, generators}; group.order() > 1 && group.order() <= most)
      return group;
  }
}

/// The same group in a random basis.
template <invar::Field F>
invar::MatrixGroup<F> conjugated(const invar::MatrixGroup<F>& group,
                                 invar::detail::Random& random) {
  const F& k = group.field();
  const auto t = random_invertible(k, group.variable_count(), random);
  std::vector<invar::MatrixOver<F>> generators;
  for (const auto& g : group.generators())
    generators.push_back(multiply(k, multiply(k, t, g), *inverse(k, t)));
  return {k, generators};
}

/// The reflection group of a Cartan matrix, or its subgroup of rotations.
template <invar::Field F>
invar::MatrixGroup<F> coxeter_group(const F& k, const invar::MatrixOver<F>& cartan,
                                    bool rotations) {
  std::vector<invar::MatrixOver<F>> mirrors(cartan.rows(), identity_matrix(k, cartan.rows()));
  for (std::size_t i = 0; i < cartan.rows(); ++i)
    for (std::size_t j = 0; j < cartan.rows(); ++j)
      mirrors[i](j, i) = k.sub(mirrors[i](j, i), cartan(j, i));
  if (rotations) {
    for (std::size_t i = 1; i < mirrors.size(); ++i)
      mirrors[i] = multiply(k, mirrors[0], mirrors[i]);
    mirrors.erase(mirrors.begin());
  }
  return {k, mirrors};
}

}  // namespace test

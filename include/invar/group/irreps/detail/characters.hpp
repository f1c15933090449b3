#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include <invar/core/detail/random.hpp>
#include <invar/field/detail/factor.hpp>
#include <invar/field/detail/primes.hpp>
#include <invar/group/detail/exact_matrix.hpp>
#include <invar/group/irreps/detail/group_table.hpp>
#include <invar/linear/square.hpp>

// The irreducible characters of a finite group. Source: Dixon, "High speed computation of group
// characters" (1967): they are found modulo a prime, and lifted by the multiplicities of
// eigenvalues.
namespace invar::detail {

struct IrreducibleCharacter {
  std::size_t dimension = 1;
  int indicator = 1;  ///< Of Frobenius and Schur: 1 real, 0 complex, -1 quaternionic.
  ExactVector values = {};
  std::vector<std::uint64_t> residues = {};
};

/// Whether a comes first in a table: by dimension, and then by falling values.
inline bool precedes(const ExactVector& a, const ExactVector& b) {
  for (std::size_t c = 0; c < a.size(); ++c) {
    if (a[c] == b[c]) continue;
    const std::complex<double> step = a[c].approximation() - b[c].approximation();
    return c == 0                         ? step.real() < 0
           : std::abs(step.real()) > 1e-9 ? step.real() > 0
                                          : step.imag() > 0;
  }
  return false;
}

class Irreducibles {
 public:
  Irreducibles(GroupTable table, const Run& run)
      : group{std::move(table)},
        exponent{exponent_of(group)},
        field{previous_prime(std::uint64_t{1} << 40, exponent)},
        zeta{root_of_unity_mod(exponent, field.characteristic())} {
    for (const GroupTable::Class& own : group.classes()) {
      Indices& powers = powers_.emplace_back();
      for (std::uint32_t a = 0; powers.size() < own.order; a = group.product(a, own.members[0]))
        powers.push_back(group.class_of(a));
    }
    for (Random random{0}; irreducibles.empty();)
      for (const Residues& omega : central_characters(random, run)) {
        run.check();
        irreducibles.push_back(lifted(omega));
      }
    std::sort(irreducibles.begin(), irreducibles.end(),
              [](const auto& a, const auto& b) { return precedes(a.values, b.values); });
  }

  GroupTable group;
  std::uint64_t exponent;
  PrimeField<> field;
  std::uint64_t zeta;  ///< The residue of zeta(exponent).
  std::vector<IrreducibleCharacter> irreducibles;

 private:
  using Residues = std::vector<std::uint64_t>;

  static std::uint64_t exponent_of(const GroupTable& table) {
    std::uint64_t e = 1;
    for (const GroupTable::Class& own : table.classes()) e = std::lcm(e, std::uint64_t{own.order});
    return e;
  }

  /// The eigenvectors of a random element of the centre of the group algebra; none if two share an
  /// eigenvalue. The class of the identity has a part in each.
  std::vector<Residues> central_characters(Random& random, const Run& run) const {
    const PrimeField<>& k = field;
    const std::size_t n = group.classes().size();
    Residues weights(n);
    for (std::uint64_t& weight : weights) weight = random.below(k.characteristic());
    MatrixOver<PrimeField<>> m(n, n);
    for (std::size_t t = 0; t < n; ++t) {
      run.check();
      for (std::uint32_t x = 0; x < group.order(); ++x) {
        std::uint64_t& entry =
            m(group.class_of(group.product(group.inverse(x), group.classes()[t].members[0])), t);
        entry = k.add(entry, weights[group.class_of(x)]);
      }
    }
    const Residues polynomial = characteristic_polynomial(k, m, run);
    const Residues eigenvalues = roots(k, polynomial);
    if (eigenvalues.size() != n) return {};
    std::vector<Residues> krylov(n, Residues(n));
    krylov[0][0] = 1;
    for (std::size_t e = 1; e < n; ++e)
      for (std::size_t i = 0; i < n * n; ++i)
        krylov[e][i / n] = k.add(krylov[e][i / n], k.mul(m.entries()[i], krylov[e - 1][i % n]));
    std::vector<Residues> vectors;
    for (const std::uint64_t lambda : eigenvalues) {
      const Residues others =
          Univariate<PrimeField<>>{k}.quotient(polynomial, {k.sub(0, lambda), 1});
      Residues& v = vectors.emplace_back(n);
      for (std::size_t i = 0; i < n * n; ++i)
        v[i % n] = k.add(v[i % n], k.mul(others[i / n], krylov[i / n][i % n]));
      const std::uint64_t scale = k.inv(v[0]);
      for (std::uint64_t& entry : v) entry = k.mul(entry, scale);
    }
    return vectors;
  }

  IrreducibleCharacter lifted(const Residues& omega) {
    const PrimeField<>& k = field;
    const std::vector<GroupTable::Class>& classes = group.classes();
    IrreducibleCharacter chi;
    std::uint64_t norm = 0;
    for (std::size_t c = 0; c < classes.size(); ++c) {
      chi.residues.push_back(k.mul(omega[c], k.inv(classes[c].members.size())));
      norm = k.add(norm, k.mul(chi.residues[c], omega[powers_[c].back()]));
    }
    chi.dimension =
        static_cast<std::size_t>(std::lround(std::sqrt(k.mul(group.order(), k.inv(norm)))));
    for (std::uint64_t& value : chi.residues) value = k.mul(value, chi.dimension);
    std::uint64_t squares = 0;
    for (std::size_t c = 0; c < classes.size(); ++c) {
      chi.values.push_back(value_at(chi, powers_[c]));
      squares = k.add(squares, k.mul(classes[c].members.size(),
                                     chi.residues[powers_[c][2 % powers_[c].size()]]));
    }
    chi.indicator = squares == 0 ? 0 : squares == group.order() ? 1 : -1;
    return chi;
  }

  /// The sum of the eigenvalues of an element, given the classes of its powers.
  Cyclotomic value_at(const IrreducibleCharacter& chi, const Indices& powers) {
    const PrimeField<>& k = field;
    const std::size_t n = powers.size();
    Residues values;
    for (const std::uint32_t c : powers) values.push_back(chi.residues[c]);
    const auto [entry, fresh] = known_.try_emplace(values);
    if (!fresh) return entry->second;
    const std::uint64_t step = k.inv(power(k, zeta, exponent / n));
    std::vector<Rational> multiplicities;
    for (std::uint64_t root = 1; multiplicities.size() < n; root = k.mul(root, step))
      multiplicities.emplace_back(
          k.mul(Univariate<PrimeField<>>{k}.evaluate(values, root), k.inv(n)));
    return entry->second = Cyclotomic{std::move(multiplicities)};
  }

  std::vector<Indices> powers_;  ///< For each class, those of the powers of its elements.
  std::map<Residues, Cyclotomic> known_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <tuple>
#include <vector>

#include <invar/core/limits.hpp>
#include <invar/group/crystal/operation.hpp>
#include <invar/group/detail/exact_matrix.hpp>
#include <invar/linear/square.hpp>

// The operations of a space group, modulo whole translations, and wave vectors under them.
namespace invar::detail {

inline Rational fractional_part(const Rational& q) {
  const Integer rest = numerator(q) % denominator(q);
  return Rational{rest < 0 ? rest + denominator(q) : rest, denominator(q)};
}

inline Rational dot(const WaveVector& k, const WaveVector& t) {
  return k[0] * t[0] + k[1] * t[1] + k[2] * t[2];
}

/// k R.
inline WaveVector moved(const WaveVector& k, const SymmetryOperation& g) {
  WaveVector image;
  for (std::size_t i = 0; i < 9; ++i)
    if (g.rotation[i] != 0) image[i % 3] += k[i / 3] * g.rotation[i];
  return image;
}

/// First b, then a.
inline SymmetryOperation composed(const SymmetryOperation& a, const SymmetryOperation& b) {
  SymmetryOperation c{{}, a.translation, a.reverses_time != b.reverses_time};
  for (std::size_t i = 0; i < 9; ++i) {
    if (a.rotation[i] == 0) continue;
    c.translation[i / 3] += a.rotation[i] * b.translation[i % 3];
    for (std::size_t j = 0; j < 3; ++j)
      c.rotation[i - i % 3 + j] += a.rotation[i] * b.rotation[i % 3 * 3 + j];
  }
  if (std::any_of(c.rotation.begin(), c.rotation.end(),
                  [](int entry) { return entry > 10'000 || entry < -10'000; }))
    throw InputError{"these operations generate no finite point group"};
  return c;
}

inline bool same_rotation(const SymmetryOperation& a, const SymmetryOperation& b) {
  return a.rotation == b.rotation && a.reverses_time == b.reverses_time;
}

/// @pre Its rotation has finite order.
inline SymmetryOperation inverse_of(const SymmetryOperation& g) {
  SymmetryOperation back{.rotation = SymmetryOperation{}.rotation};
  const SymmetryOperation turn{g.rotation, {}, g.reverses_time};
  while (!same_rotation(composed(back, turn), {})) back = composed(back, turn);
  return composed(back, {.translation = {-g.translation[0], -g.translation[1], -g.translation[2]}});
}

inline ExactMatrix rotation_matrix(const SymmetryOperation& g) {
  ExactMatrix m(3, 3);
  for (std::size_t i = 0; i < 9; ++i) m.entries()[i] = g.rotation[i];
  return m;
}

/// A space group as its lattice and one operation for each rotation.
struct Cosets {
  /// The whole translations belong to it in any case. @throws InputError if it is not discrete.
  explicit Cosets(const std::vector<SymmetryOperation>& operations) {
    const auto before = [](const SymmetryOperation& a, const SymmetryOperation& b) {
      return std::tie(a.reverses_time, b.rotation, a.translation) <
             std::tie(b.reverses_time, a.rotation, b.translation);
    };
    std::set<SymmetryOperation, decltype(before)> all{{SymmetryOperation{}}, before};
    const auto reduced = [](SymmetryOperation g) {
      for (Rational& t : g.translation) t = fractional_part(t);
      return g;
    };
    for (const SymmetryOperation& fresh : operations) {
      if (all.contains(reduced(fresh))) continue;
      if (const Cyclotomic volume = determinant(Cyclotomics{}, rotation_matrix(fresh));
          volume != 1 && volume != -1)
        throw InputError{"the operation " + fresh.to_string() + " changes volumes"};
      generators.push_back(fresh);
      for (std::vector<SymmetryOperation> open(all.begin(), all.end()); !open.empty();) {
        const SymmetryOperation a = open.back();
        open.pop_back();
        for (const SymmetryOperation& g : generators)
          if (const auto [entry, added] = all.insert(reduced(composed(a, g))); added)
            open.push_back(*entry);
        if (all.size() > 6144)
          throw InputError{
              "these operations generate no space group: the rotations generate no finite group, "
              "or a translation is "
              "rounded"};
      }
    }
    representatives.emplace_back();
    for (const SymmetryOperation& g : all) {
      if (same_rotation(g, {}))
        lattice.push_back(g.translation);
      else if (!same_rotation(g, representatives.back()))
        representatives.push_back(g);
    }
    lattice.erase(lattice.begin());
    for (std::size_t i = 0; i < 3; ++i) {
      lattice.emplace_back()[i] = 1;
      generators.push_back({.translation = lattice.back()});
    }
  }

  /// Whether they differ by a vector of the reciprocal lattice, after a change of sign if it is -1.
  [[nodiscard]] bool are_equivalent(const WaveVector& a, const WaveVector& b, int sign) const {
    const WaveVector step{a[0] - sign * b[0], a[1] - sign * b[1], a[2] - sign * b[2]};
    return std::all_of(lattice.begin(), lattice.end(),
                       [&](const WaveVector& t) { return denominator(dot(step, t)) == 1; });
  }
  [[nodiscard]] bool on_one_axis(const WaveVector& a, const WaveVector& b) const {
    return are_equivalent(a, b, 1) || are_equivalent(a, b, -1);
  }
  [[nodiscard]] bool in_one_star(const WaveVector& a, const WaveVector& b) const {
    return std::any_of(representatives.begin(), representatives.end(),
                       [&](const SymmetryOperation& g) { return on_one_axis(moved(a, g), b); });
  }

  std::vector<SymmetryOperation> generators;  ///< A few of those given, and the unit translations.
  std::vector<WaveVector> lattice;            ///< Generators of the pure translations.
  std::vector<SymmetryOperation> representatives;  ///< The identity first, then in a fixed order.
};

}  // namespace invar::detail

#pragma once

#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>

#include <invar/field/detail/primes.hpp>
#include <invar/group/matrix_group.hpp>

// The small prime field that a search for generators works in.
namespace invar::detail {

/// A group modulo a prime that is 1 modulo the given number, if there is one that it reduces to.
using GroupModulo = std::function<std::optional<MatrixGroup<SmallField>>(std::uint64_t)>;

/// The prime field that a permutation group's work can be done in.
inline std::optional<SmallField> working_field(std::uint64_t characteristic, const Integer& order,
                                               std::uint64_t step, std::uint64_t seed) {
  std::optional<SmallField> k;
  if (characteristic == 0)
    try_primes(step, seed, [&](std::uint64_t p) { return order % p != 0 && (k.emplace(p), true); });
  else if (characteristic < 65536 && (characteristic - 1) % step == 0)
    k.emplace(characteristic);
  return k;
}

template <Field F>
GroupModulo group_modulo(const MatrixGroup<F>& group, std::uint64_t seed) {
  return [=](std::uint64_t step) {
    std::optional<MatrixGroup<SmallField>> image;
    if constexpr (Reducible<F>) {
      try_primes(std::lcm(step, prime_step(group.field())), seed, [&](std::uint64_t p) {
        return (image = reduce_group(group, SmallField{p})).has_value();
      });
    } else if constexpr (ResidueField<F>) {
      if (const auto k = working_field(group.field().characteristic(), 1, step, seed)) {
        const auto narrow = [](const MatrixOver<F>& m) { return copy_as<std::uint16_t>(view(m)); };
        const MatrixGroupData<F>& data = group_data(group);
        MatrixGroupData<SmallField> small{
            *k, {}, narrow(data.points), narrow(data.inverse_basis), data.action};
        for (const MatrixOver<F>& g : data.generators) small.generators.push_back(narrow(g));
        image.emplace(std::move(small));
      }
    }
    return image;
  };
}

inline std::optional<std::uint64_t> prime_of(const SmallField& k, std::uint64_t characteristic) {
  if (characteristic != 0) return {};
  return k.characteristic();
}

}  // namespace invar::detail

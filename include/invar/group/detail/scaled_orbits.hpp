#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <invar/group/action.hpp>
#include <invar/group/detail/patterns.hpp>

// Orbit sums of monomials under matrices that permute and scale the variables.
namespace invar::detail {

/// Few distinct coefficients occur, so they go by numbers, and each product is computed once.
template <Ring R>
class ScaledOrbits {
 public:
  using F = FieldOf<R>;
  using M = typename R::monomial_type;

  ScaledOrbits(const F& k, const std::vector<ScaledPermutation<F>>& generators) : k_{k} {
    number(k.from_int(1));
    for (const ScaledPermutation<F>& g : generators) {
      Generator& own = generators_.emplace_back(Generator{g.permutation});
      for (std::uint32_t j = 0; j < g.scalars.size(); ++j)
        if (const std::uint32_t c = number(g.scalars[j]); c != 0) own.scalars.emplace_back(j, c);
    }
  }

  /// The terms of the invariant that has the monomial with coefficient 1. There are none if the
  /// scalars contradict each other, if an earlier call met the orbit, or beyond `most` terms.
  std::vector<Term<R>> sum(Exponents start, const Run& run, std::size_t most = SIZE_MAX) {
    if (!met_.try_emplace(M{start}, 0).second) return {};
    std::vector<Term<R>> orbit{{M{start}, values_[0]}};
    Indices coefficients{0};
    bool consistent = true;
    for (std::size_t i = 0; i < orbit.size(); ++i) {
      if (i % 1024 == 0) run.check();
      if (i % 4096 == 4095) run.reserve(static_cast<double>(orbit.size() * sizeof(Term<R>)));
      if (i > most) {
        for (const Term<R>& term : orbit) met_[term.monomial] = UINT32_MAX;  // contradicts all
        return {};
      }
      for (const Generator& g : generators_) {
        M image = permuted(orbit[i].monomial, g.permutation);
        std::uint32_t c = coefficients[i];
        for (const auto& [j, scalar] : g.scalars)
          if (const Exponent e = orbit[i].monomial[j]; e != 0) c = times(c, raised(scalar, e));
        const auto [entry, fresh] = met_.try_emplace(image, c);
        consistent = consistent && entry->second == c;
        if (!fresh) continue;
        orbit.push_back({std::move(image), values_[c]});
        coefficients.push_back(c);
      }
    }
    if (!consistent) orbit.clear();
    return orbit;
  }

  /// How many monomials all calls have met.
  [[nodiscard]] std::size_t met() const { return met_.size(); }

 private:
  struct Generator {
    Permutation permutation;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> scalars = {};  // by variable, unless 1
  };

  std::uint32_t number(Element<F> value) {
    const auto [entry, fresh] = numbers_.try_emplace(vector_key<F>(k_, {&value, 1}),
                                                     static_cast<std::uint32_t>(values_.size()));
    if (fresh) values_.push_back(std::move(value));
    return entry->second;
  }
  std::uint32_t times(std::uint32_t a, std::uint32_t b) {
    if (a == 0 || b == 0) return a + b;
    const auto [entry, fresh] = products_.try_emplace(std::uint64_t{a} << 32 | b);
    if (fresh) entry->second = number(k_.mul(values_[a], values_[b]));
    return entry->second;
  }
  std::uint32_t raised(std::uint32_t a, Exponent e) {
    if (e == 1) return a;
    const std::uint32_t half = raised(a, e / 2);
    return times(times(half, half), e % 2 == 0 ? 0 : a);
  }

  F k_;
  std::vector<Generator> generators_;
  std::vector<Element<F>> values_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
  std::unordered_map<std::uint64_t, std::uint32_t> products_;
  std::unordered_map<M, std::uint32_t, RangeHash> met_;  // with their coefficients
};

}  // namespace invar::detail

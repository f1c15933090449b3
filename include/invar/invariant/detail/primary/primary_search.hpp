#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/sort.hpp>
#include <invar/groebner/hilbert.hpp>
#include <invar/invariant/detail/spaces/finite_space.hpp>
#include <invar/invariant/invariant.hpp>
#include <invar/poly/detail/residues.hpp>

// Kemper's search for primary invariants.
namespace invar::detail {

/// The codimension of the common zeros. Modulo a prime it can only be too small.
template <Ring R>
std::size_t codimension(const GroebnerBasis<R>& basis, const Run& run) {
  return basis.ring.variable_count() - static_cast<std::size_t>(dimension(basis, run));
}

/// Looks for primary invariants, by ascending product of degrees.
/// Source: G. Kemper, "An algorithm to calculate optimal homogeneous systems of parameters" (1999).
template <Field F>
class PrimarySearch {
 public:
  using Plain = DynamicRing<F>;
  using Work = WorkRing<F>;
  using Degrees = std::vector<Exponent>;

  /// The `favourites` are tried before any basis is computed.
  PrimarySearch(FiniteSpace<F>& space, const ResidueMap<F>& modulo,
                const std::vector<Invariant<Plain>>& favourites)
      : space_{space},
        favourites_{favourites},
        modulo_{modulo},
        work_{space.variables(), modulo.field},
        run_{space.run},
        random_{space.run.seed, 3} {
    if (space.has_series()) poles_ = true_poles(space.series(), run_);
  }

  /// A system whose product is below the bound, if it finds one.
  std::optional<Polynomials<Plain>> below(const std::optional<Integer>& bound) {
    for (Integer product = space_.order; !bound || product < *bound; product += space_.order) {
      if (bound && (product > limits::prime || steps_ > 300'000)) exhaustive_ = false;
      if (!exhaustive_ && bound && product > limits::primary_product) return {};
      if (product > limits::prime) throw_limit("the product of the primary degrees", limits::prime);
      std::vector<Degrees> candidates;
      Degrees prefix;
      collect(prefix, product.template convert_to<std::uint64_t>(), candidates);
      sort_by(candidates, [](const Degrees& degrees) { return degrees.back(); });
      for (const Degrees& degrees : candidates) {
        if (bound && product > limits::primary_product) {
          exhaustive_ = false;
          return {};
        }
        if (auto system = among_favourites(degrees)) return system;
        if (!is_possible({}, 0, degrees, codimensions_)) continue;
        for (int attempt = 0; attempt < 6; ++attempt)
          if (auto system = choose(degrees, attempt)) return system;
        exhaustive_ = false;  // over a finite field the test is only necessary
      }
    }
    return {};
  }

  /// Whether every smaller product was ruled out.
  [[nodiscard]] bool exhaustive() const { return exhaustive_; }

 private:
  /// On a codimension.
  struct Bounds {
    std::size_t least;
    std::size_t most;
  };

  /// The ascending lists with this product that the series allows.
  void collect(Degrees& prefix, std::uint64_t product, std::vector<Degrees>& found) {
    if (++steps_ % 256 == 0) run_.check();
    const std::size_t left = space_.variables() - prefix.size();
    if (left == 0) {
      if (fits_series(prefix)) found.push_back(prefix);
      return;
    }
    if (!space_.has_series() && !is_possible({}, 0, prefix, codimensions_)) return;
    const std::uint64_t least = prefix.empty() ? 1 : prefix.back();
    for (std::uint64_t d = left == 1 ? product : least; d >= least && d <= 100'000; ++d) {
      std::uint64_t rest = product;
      for (std::size_t i = 0; i < left && rest != 0; ++i) rest /= d;
      if (rest == 0) break;
      const auto degree = static_cast<Exponent>(d);
      if (product % d != 0) continue;
      const auto before =
          static_cast<std::size_t>(std::count(prefix.begin(), prefix.end(), degree));
      if (space_.dimension(degree) <= before) continue;
      prefix.push_back(degree);
      collect(prefix, product / d, found);
      prefix.pop_back();
    }
  }

  bool fits_series(const Degrees& degrees) {
    for (const auto& pole : poles_)
      if (static_cast<std::size_t>(std::count_if(degrees.begin(), degrees.end(), [&](Exponent d) {
            return d % pole.first == 0;
          })) < pole.second)
        return false;
    if (space_.modular) return true;
    const std::vector<std::int64_t> factors(degrees.begin(), degrees.end());
    return has_no_negative_term(
        series_over(space_.series().coefficients(degree_sum(factors) + 1), factors, run_));
  }

  const Polynomials<Work>& pool(Exponent degree) {
    if (!pools_.contains(degree)) pools_[degree] = residues(modulo_, work_, space_.basis(degree));
    return pools_.at(degree);
  }

  /// Kemper's test: with the chosen ones, the invariants of any set of the degrees must cut out as
  /// many more dimensions as there are parameters to come from them.
  bool is_possible(const Polynomials<Work>& chosen, std::size_t count, const Degrees& degrees,
                   std::map<Degrees, Bounds>& known) {
    Degrees distinct = degrees;
    distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
    std::vector<std::size_t> at_least(std::size_t{1} << distinct.size(), count);
    for (std::size_t set = 1; set < at_least.size(); ++set) {
      Degrees members;
      std::size_t needed = count;
      for (std::size_t i = 0; i < distinct.size(); ++i) {
        if ((set >> i & 1) == 0) continue;
        members.push_back(distinct[i]);
        needed += static_cast<std::size_t>(std::count(degrees.begin(), degrees.end(), distinct[i]));
        at_least[set] = std::max(at_least[set], at_least[set ^ std::size_t{1} << i]);
      }
      if (count == 0) at_least[set] = std::max<std::size_t>(at_least[set], 1);
      if (at_least[set] >= needed) continue;
      Bounds& bounds = known.try_emplace(members, Bounds{0, work_.variable_count()}).first->second;
      if (bounds.least < needed && needed <= bounds.most) {
        Polynomials<Work> ideal = chosen;
        for (const Exponent d : members) ideal.insert(ideal.end(), pool(d).begin(), pool(d).end());
        narrow(bounds, ideal, needed);
      }
      at_least[set] = bounds.least;
      if (bounds.least < needed) return false;
    }
    return true;
  }

  /// Decides whether the codimension is at least `needed`. In a large field it is if a random
  /// subspace of that dimension meets only the origin, which is a far smaller problem.
  void narrow(Bounds& bounds, const Polynomials<Work>& ideal, std::size_t needed) {
    const std::size_t n = work_.variable_count();
    const auto& k = work_.field();
    const bool slice = k.characteristic() > 10'000 && needed < n;
    for (int trial = 0; trial < 2; ++trial) {
      Polynomials<Work> cut = ideal;
      for (std::size_t i = 0; slice && i + needed < n; ++i) {
        cut.push_back(work_.variable(i));
        for (std::size_t j = n - needed; j < n; ++j)
          cut.back() += work_.variable(j) * random_.below(k.characteristic());
      }
      const std::size_t found = codimension(groebner_basis(work_, cut, {}, run_), run_);
      if (!slice) {
        bounds = {found, found};
        return;
      }
      if (found == n) {
        bounds.least = needed;
        return;
      }
    }
    bounds.most = needed - 1;
  }

  /// Where a degree has more of them than it needs, each try moves on by one.
  std::optional<Polynomials<Plain>> among_favourites(const Degrees& degrees) {
    for (std::size_t trial = 0, tries = 1; trial < std::min<std::size_t>(tries, 4); ++trial) {
      std::vector<Invariant<Plain>> system;
      while (system.size() < degrees.size()) {
        const Exponent degree = degrees[system.size()];
        std::vector<Invariant<Plain>> own = favourites_;
        std::erase_if(own, [&](const Invariant<Plain>& f) { return f.degree() != degree; });
        const auto count =
            static_cast<std::size_t>(std::count(degrees.begin(), degrees.end(), degree));
        if (own.size() < count) return {};
        if (own.size() > count) tries = std::max(tries, own.size());
        for (std::size_t i = 0; i < count; ++i) system.push_back(own[(trial + i) % own.size()]);
      }
      Polynomials<Plain> list = expand(system, run_);
      if (codimension(groebner_basis(work_, residues(modulo_, work_, list), {}, run_), run_) ==
          list.size())
        return list;
    }
    return {};
  }

  /// The first tries are single short invariants, and later ones ever longer sums.
  std::optional<Polynomial<Plain>> candidate(Exponent degree, std::size_t trial, bool dense) {
    const F& k = space_.field();
    const Polynomials<Plain>& basis = space_.basis(degree);
    const std::size_t singles = dense ? 0 : std::min<std::size_t>(basis.size(), 8);
    if (trial < singles) return basis[trial];
    const std::size_t step = trial - singles;
    const std::size_t length = std::size_t{2} << std::min<std::size_t>(dense ? 30 : step / 3, 30);
    const std::size_t full = dense ? 0 : 3 * (std::bit_width(basis.size()) - 1);
    if (step > full + (k.characteristic() != 0 ? 12 : 5) || (basis.size() == 1 && trial > 0))
      return {};
    Indices places = iota(std::min(basis.size(), 3 * length));
    random_.shuffle(places);
    places.resize(std::min(places.size(), length));
    std::vector<Element<F>> c(basis.size());
    const auto size = static_cast<std::int64_t>(step > full ? std::size_t{1} << (step - full) : 1);
    for (const std::uint32_t i : places) {
      c[i] = k.from_int(random_.between(1, dense ? 50 : size) * (random_.below(2) == 0 ? 1 : -1));
      if constexpr (FiniteField<F>)
        if (dense || step > full) c[i] = random_element(k, random_);
    }
    return primitive_part(combination(space_.ring, c, basis));
  }

  /// The first attempt is greedy. Later ones keep Kemper's condition true, and the last are dense.
  std::optional<Polynomials<Plain>> choose(const Degrees& degrees, int attempt) {
    Polynomials<Plain> system;
    Polynomials<Work> chosen;
    for (std::size_t trial = 0; system.size() < degrees.size(); ++trial) {
      const std::optional<Polynomial<Plain>> f =
          candidate(degrees[system.size()], trial, attempt > 1);
      if (!f) return {};
      if (f->is_zero() || std::count(system.begin(), system.end(), *f) != 0) continue;
      Polynomials<Work> ideal = chosen;
      ideal.push_back(residues(modulo_, work_, Polynomials<Plain>{*f})[0]);
      const GroebnerBasis<Work> basis = groebner_basis(work_, ideal, {}, run_);
      if (codimension(basis, run_) <= system.size()) continue;
      const Degrees rest(degrees.begin() + static_cast<std::ptrdiff_t>(ideal.size()),
                         degrees.end());
      std::map<Degrees, Bounds> known;
      if (attempt > 0 && !is_possible(ideal, ideal.size(), rest, known)) continue;
      system.push_back(*f);
      chosen = std::move(ideal);
      trial = ~std::size_t{0};
      run_.report({"primary invariants", degrees[system.size() - 1], system.size()});
    }
    return system;
  }

  FiniteSpace<F>& space_;
  const std::vector<Invariant<Plain>>& favourites_;
  ResidueMap<F> modulo_;
  Work work_;
  const Run& run_;
  Random random_;
  Poles poles_;
  std::map<Exponent, Polynomials<Work>> pools_;
  std::map<Degrees, Bounds> codimensions_;
  std::size_t steps_ = 0;
  bool exhaustive_ = true;
};

}  // namespace invar::detail

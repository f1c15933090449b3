#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <invar/invariant/detail/chains/expansion.hpp>
#include <invar/invariant/detail/chains/parameters.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>

// The method evaluation for infinite groups, and when it takes over.
namespace invar::detail {

/// The method lie can prove its list complete, but must expand. So chains go first, in silence, and
/// take over only once their generators are long. If those stay short, the work is dropped.
/// For equivariants, the degrees of the search and of the bound count the target as one.
class ChainMethod {
 public:
  /// `is_known_to_lie` tells whether that method has the bound too.
  ChainMethod(ChainGroup group, std::optional<DegreeBound> bound, bool is_known_to_lie,
              DegreeSearch& search)
      : supply{std::make_shared<ChainSupply>(
            std::move(group),
            SmallField{*Primes{small_prime_bound, 1, search.run.seed}.next_above(0)}, search.run)},
        chains_{supply, search.run},
        bound_{std::move(bound)},
        is_known_to_lie_{is_known_to_lie},
        search_{search} {}

  /// Whether it took over.
  bool run() {
    try {
      if (search_.allows(FundamentalMethod::lie) && !finds_long_generators()) return false;
    } catch (const LimitError&) {
      return false;
    } catch (const Stopped& stop) {
      search_.stopped = stop.reason();
    }
    search_.start(FundamentalMethod::evaluation, supply->k.characteristic(),
                  [&](Archive& archive) { chains_.exchange(archive); });
    search_.proof = bound_ ? bound_->source : "";
    // Far below the bound, the proof could not end before the cap.
    if (bound_ && !bound_->parameters.empty() && 3.0 * search_.cap() > 2.0 * bound_->degree)
      proof_.emplace(*supply, chains_, *bound_, search_.run);
    search_.drive([&] {
      while (search_.goes_on() && !has_run_dry() &&
             (!search_.stopped || search_.finished < chains_.finished))
        finish(search_.finished + 1);
    });
    return true;
  }

  /// Those of the finished degrees.
  std::vector<ChainSearch::Generator> take_generators() {
    std::vector<ChainSearch::Generator> list = std::move(chains_.generators);
    list.resize(search_.recipes.size());
    if (!supply->group.form || supply->group.is_complex) return list;
    // Each is real or imaginary, and its real part tells which.
    const Run unstopped{.seed = search_.run.seed};
    ChainValues parts{*supply, true, unstopped};
    parts.provide(1, unstopped);
    for (ChainSearch::Generator& g : list) {
      g.values.clear();
      parts.extend(g.chain, g.maps, 1, g.values, unstopped);
      g.chain.imaginary = true;
      for (std::size_t lane = 0; lane < RealLanes::width; ++lane)
        if (g.values[0].at(lane) != 0) g.chain.imaginary = false;
    }
    return list;
  }

  const std::shared_ptr<ChainSupply> supply;

 private:
  void finish(Exponent degree) {
    while (proof_ && !search_.stopped && proof_->finished() < degree) proof_->advance();
    while (!proof_ && chains_.finished < degree) chains_.advance();
    const auto count =
        std::count_if(chains_.generators.begin(), chains_.generators.end(),
                      [&](const ChainSearch::Generator& g) { return g.degree() == degree; });
    search_.finish_degree(std::vector(static_cast<std::size_t>(count), GeneratorRecipe{degree}),
                          (bound_ && degree >= bound_->degree) || (proof_ && proof_->holds()));
  }

  /// A search that nothing else would end stops well beyond its last generator.
  [[nodiscard]] bool has_run_dry() const {
    if (bound_ || search_.options.max_degree || search_.run.deadline) return false;
    const Exponent top = search_.recipes.empty() ? 12 : search_.recipes.back().degree;
    return search_.finished >= 2 * top + 4 || (search_.finished >= top + 3 && chains_.work > 1e11);
  }

  bool finds_long_generators() {
    const std::size_t rank = supply->summands.roots.rank();
    if (bound_ && !is_known_to_lie_ && rank > 2) return true;  // its proofs would take too long
    // Without a cap or a bound chains never end, so lie keeps all that it could finish.
    // Under a cap it may still prove the list complete, though at a higher rank seldom in time.
    const double capped = rank > 1 ? 1500 : 10'000;
    const double enough = bound_ ? 1500 : search_.options.max_degree ? capped : 300'000;
    double terms = 0;
    for (Exponent top = 0; chains_.finished < std::min(search_.cap(), bound_     ? bound_->degree
                                                                      : top <= 1 ? 12
                                                                                 : 2 * top) &&
                           chains_.breadth() < 20'000;) {
      const std::size_t before = chains_.generators.size();
      chains_.advance();
      for (std::size_t g = before; g < chains_.generators.size(); ++g) {
        terms += expected_terms(*supply, chains_.generators[g].chain, false);
        top = chains_.finished;
      }
      if (terms > enough) return true;
      if (!bound_ && top < chains_.finished && chains_.work > 3e7) break;
    }
    return false;
  }

  ChainSearch chains_;
  std::optional<DegreeBound> bound_;
  bool is_known_to_lie_;
  DegreeSearch& search_;
  std::optional<ParameterProof> proof_;
};

}  // namespace invar::detail

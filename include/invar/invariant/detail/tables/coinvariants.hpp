#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/core/detail/parallel.hpp>
#include <invar/core/detail/sort.hpp>
#include <invar/group/detail/power_orbit.hpp>
#include <invar/invariant/detail/generators/degree_search.hpp>
#include <invar/invariant/detail/tables/fixed_space.hpp>
#include <invar/invariant/detail/tables/selection.hpp>

// The method coinvariants.
namespace invar::detail {

/// Invariants generate the ring minimally exactly when they generate the Hilbert ideal I minimally.
/// This builds A = K[y]/I degree by degree, and A = 0 proves the generators complete.
/// Complexity: a few times b^3 for each block of dimension b.
template <Field K>
class CoinvariantMethod {
 public:
  using T = Element<K>;
  using Piece = TablePiece<T>;

  /// `permutations` is the group, if it is of that kind.
  CoinvariantMethod(Coordinates<K> coordinates, const PermutationGroup* permutations,
                    DegreeSearch& search)
      : tables_{std::move(coordinates)},
        monomials_{CellAction::of_variables(tables_.coordinates.variable_count())},
        search_{search} {
    if (permutations != nullptr)
      monomials_.group = *permutations;
    else if (search.wants_monomials() && tables_.coordinates.cells)
      powers_ = CellAction::of(*tables_.coordinates.cells, search.run);
  }

  /// Gives up, and returns false, when its estimate of the seconds it takes passes the budget.
  bool run(FundamentalMethod name, std::optional<std::uint64_t> prime, double budget = HUGE_VAL) {
    DegreeSearch::State state;
    if constexpr (ResidueField<K>) {
      state = [this](Archive& archive) { tables_.exchange(archive, search_.run); };
    }
    if constexpr (std::same_as<K, SmallField>) {
      if (!tables_.coordinates.cosets.empty()) sampler_.emplace(tables_, search_.run.seed);
    }
    search_.start(name, prime, state);
    while (search_.goes_on()) {
      check_limit("the degree", search_.finished + 1,
                  sampler_ ? tables_.field().characteristic() / 2 : 65535);
      typename Tables<K>::Layer& layer = tables_.add_layer(search_.run);
      const std::vector<Task> tasks = plan(layer);
      for (const Task& task : tasks) budget -= task.seconds;
      if (budget < 0) return false;
      execute(
          tasks.size(), [&](std::size_t i) { return tasks[i].seconds; },
          [&](std::size_t i, const Run& run) { build(tasks[i], i, run); });
      std::size_t dimension = 0;
      for (auto& entry : layer) {
        for (const TableBlock<T>& block : entry.second.blocks) entry.second.size += block.size;
        dimension += entry.second.size;
      }
      release();

      search_.finish_degree(generators(layer), dimension == 0);
    }
    return true;
  }

 private:
  struct Task {
    Piece* piece;
    std::size_t character;
    double seconds;
  };

  /// The blocks that have candidates, the costliest first.
  [[nodiscard]] std::vector<Task> plan(typename Tables<K>::Layer& layer) const {
    const Coordinates<K>& coordinates = tables_.coordinates;
    const double slowness = WordField<K> ? 1 : ResidueField<K> ? 10 : 5000;
    std::vector<Task> tasks;
    for (auto& entry : layer)
      for (std::size_t c = 0; c < coordinates.characters.count; ++c) {
        double ways = 0;
        double largest = 0;
        double table = 0;
        for (std::size_t i = 0; i < coordinates.variable_count(); ++i)
          if (const TableBlock<T>* block = tables_.below(entry.second, c, i)) {
            ways += block->size;
            largest = std::max<double>(largest, block->size);
            table = std::max(table, static_cast<double>(block->normal.entries().size()));
          }
        if (ways == 0) continue;
        const double invariants = c != 0 ? 0
                                         : static_cast<double>(coordinates.characters.count +
                                                               4 * coordinates.generators.size());
        const double products =
            (3 + invariants / 2) * largest * (table + (c == 0 ? largest * largest : 0));
        tasks.push_back({&entry.second, c,
                         slowness * (1e-5 + 2e-7 * ways +
                                     2e-9 * (c == 0 ? 4 : 1) * std::min(ways * largest, 8 * table) +
                                     1e-11 * products)});
      }
    sort_by(tasks, [](const Task& task) { return -task.seconds; });
    return tasks;
  }

  /// Runs tasks that descend in cost. One that outweighs the rest gets all threads; the others one
  /// each.
  void execute(std::size_t count, const std::function<double(std::size_t)>& seconds,
               const std::function<void(std::size_t, const Run&)>& task) const {
    const Run& run = search_.run;
    double left = 0;
    for (std::size_t i = 0; i < count; ++i) left += seconds(i);
    std::size_t first = 0;
    for (; first < count && seconds(first) * run.thread_count() > 1.2 * left;
         left -= seconds(first++))
      task(first, run);
    const Run single = with_threads(run, 1);
    parallel_for(left > 4e-4 ? run.thread_count() : 1, count - first,
                 [&](std::size_t i) { task(first + i, single); });
  }

  void build(const Task& task, std::size_t index, const Run& run) {
    run.check();
    Piece& piece = *task.piece;
    const std::size_t spare = search_.options.certify ? 0 : spare_rows(tables_.field());
    BlockStep<K> step{
        tables_, piece, task.character, spare, Random{run.seed + search_.finished, index}, run};
    FixedSpace<T> fixed;
    if (task.character == 0 && step.dimension() != 0) {
      if constexpr (std::same_as<K, SmallField>)
        if (sampler_) fixed = sampler_->fixed_space(piece, step, run);
      if (!sampler_) fixed = fixed_by_generators(tables_, piece, step, run);
      piece.generators = fixed.invariants.rows();
    }
    step.finish(fixed.invariants, search_.wants_monomials() ? fixed.functionals : Matrix<T>{});
  }

  /// Drops what only the degree just built needed.
  void release() {
    const std::size_t top = tables_.layers.size() - 1;
    for (auto& entry : tables_.layers[top - 1])
      for (TableBlock<T>& block : entry.second.blocks) {
        block.functionals = {};
        block.actions = {};
      }
    for (std::size_t d = top; d-- > 0 && top - d < 16;)
      for (auto& entry : tables_.layers[d])
        if (d + 1 < top) entry.second.samples.clear();
  }

  [[nodiscard]] std::vector<GeneratorRecipe> generators(
      const typename Tables<K>::Layer& layer) const {
    const Coordinates<K>& coordinates = tables_.coordinates;
    std::map<ShortVector, std::vector<const Piece*>> by_blocks;
    std::vector<GeneratorRecipe> recipes;
    for (const auto& [degrees, piece] : layer) {
      if (piece.generators == 0) continue;
      if (!search_.wants_monomials()) {
        recipes.insert(recipes.end(), piece.generators, GeneratorRecipe{search_.finished + 1});
        continue;
      }
      ShortVector coarse(coordinates.blocks.size());
      for (std::size_t part = 0; part < degrees.size(); ++part)
        coarse[coordinates.block_of_part[part]] += degrees[part];
      by_blocks[coarse].push_back(&piece);
    }
    const std::vector<std::pair<ShortVector, std::vector<const Piece*>>> groups(by_blocks.rbegin(),
                                                                                by_blocks.rend());
    std::vector<std::vector<GeneratorRecipe>> chosen(groups.size());
    const CellAction& action =
        powers_ && powers_span(tables_.field(), search_.finished + 1) ? *powers_ : monomials_;
    execute(
        groups.size(), [](std::size_t /*i*/) { return 2e-4; },
        [&](std::size_t i, const Run& run) {
          chosen[i] = Selection<K>{tables_, groups[i].first, groups[i].second}.choose(action, run);
        });
    for (const std::vector<GeneratorRecipe>& some : chosen)
      recipes.insert(recipes.end(), some.begin(), some.end());
    return recipes;
  }

  Tables<K> tables_;
  CellAction monomials_;
  std::optional<CellAction> powers_;
  DegreeSearch& search_;
  std::optional<Sampler> sampler_;
};

}  // namespace invar::detail

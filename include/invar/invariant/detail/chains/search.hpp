#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include <invar/core/detail/archive.hpp>
#include <invar/core/detail/parallel.hpp>
#include <invar/invariant/detail/chains/values.hpp>

// Minimal generators of a reductive group's invariants, from their values at random points.
namespace invar::detail {

/// In each multidegree the products of the earlier generators come first, and random chains then
/// bring the rank to the dimension. That rank proves that they span, whatever the prime and the
/// points. It also shows that the points tell all invariants apart, so a product that depends on
/// earlier ones there does so modulo the prime, and its multiples need never be tried.
/// Source: the use of values is that of Brouwer and Popoviciu, "The invariants of the binary
/// decimic".
class ChainSearch {
 public:
  struct Generator {
    Indices degrees;  ///< In the grades.
    Chain chain;
    ChainValues::Maps maps = {};
    ChainValues::Values values = {};

    /// For an equivariant, the target counts as one.
    [[nodiscard]] Exponent degree() const { return static_cast<Exponent>(chain.links.size()); }
  };

  ChainSearch(std::shared_ptr<ChainSupply> supply, const Run& run)
      : supply_{std::move(supply)}, run_{run}, values_{*supply_, supply_->group.is_complex, run} {
    const ChainGroup& group = supply_->group;
    first_target_ = group.source_count() < group.grades.size()
                        ? *std::min_element(group.grades.begin() +
                                                static_cast<std::ptrdiff_t>(group.source_count()),
                                            group.grades.end())
                        : group.grade_count();
  }

  /// By ascending degree. A stop leaves those of the finished degrees.
  std::vector<Generator> generators;
  Exponent finished = 0;
  /// About how many multiplications the last degree took.
  double work = 0;

  /// How many multidegrees the next degree has.
  [[nodiscard]] double breadth() const {
    const ChainGroup& group = supply_->group;
    const std::size_t idle = group.grade_count() - graded().size();
    auto count = static_cast<double>(1 + group.grades.size() - group.source_count());
    for (std::size_t i = 1; i + idle < group.source_count(); ++i)
      count *= 1 + (finished + 1.0) / static_cast<double>(i);
    return count;
  }

  /// Gives all generators their values in so many blocks of points.
  const ChainValues& evaluate(std::size_t blocks, std::size_t threads) {
    values_.provide(blocks, run_);
    parallel_for(threads, generators.size(), [&](std::size_t g) {
      values_.extend(generators[g].chain, generators[g].maps, blocks, generators[g].values, run_);
    });
    return values_;
  }

  /// The blocks of points that tell so many invariants apart.
  static std::size_t blocks_for(std::size_t dimension) {
    return (dimension + spare_points - 1) / RealLanes::width + 1;
  }

  void advance() {
    std::vector<Task> tasks;
    Indices degrees(supply_->group.grade_count());
    const Indices active = finished == 0 ? iota(degrees.size()) : graded();
    if (!active.empty()) list_tasks(active, 0, finished + 1, degrees, tasks);
    work = 0;
    double largest = 0;
    for (const Task& task : tasks) {
      const auto size = static_cast<double>(task.blocks * RealLanes::width);
      work += size * size * (size + 300) + 2e5;
      largest = std::max(largest, size);
    }
    const std::size_t threads = work > 2e7 ? run_.thread_count() : 1;
    const std::size_t side_by_side = work > 2 * std::pow(largest, 3) ? threads : 1;
    const auto blocks = static_cast<std::size_t>(largest) / RealLanes::width;
    run_.reserve(largest * (6.0 * largest * static_cast<double>(side_by_side) +
                            8.0 * static_cast<double>(generators.size())),
                 "choose a lower degree cap");
    evaluate(blocks, threads);
    Indices order = iota(tasks.size());
    std::sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
      return tasks[a].dimension > tasks[b].dimension;
    });
    const Run inner = with_threads(run_, threads / side_by_side);
    parallel_for(side_by_side, tasks.size(), [&](std::size_t i) { span(tasks[order[i]], inner); });
    for (Task& task : tasks) record(task);
    ++finished;
  }

  void exchange(Archive& archive) {
    archive(finished);
    archive.each(generators, [&](Generator& g) {
      archive(g.degrees, g.chain.imaginary);
      archive.each(g.chain.links, [&](Link& link) {
        archive(link.summand, link.copy);
        for (std::int16_t& label : link.image) archive(label);
      });
      if (archive.reading()) g.maps = supply_->maps_of(g.chain, run_);
    });
    archive.each(products_,
                 [&](Product& product) { archive(product.last, product.rest, product.hash); });
    std::vector<std::pair<Indices, Range>> bases(bases_.begin(), bases_.end());
    archive.each(
        bases, [&](auto& basis) { archive(basis.first, basis.second.first, basis.second.second); });
    if (!archive.reading()) return;
    bases_ = {bases.begin(), bases.end()};
    for (const Product& product : products_) standard_.insert(product.hash);
  }

 private:
  /// The generator `last` times a product of generators that are no later. Product 0 is empty.
  struct Product {
    std::uint32_t last = 0;
    std::uint32_t rest = 0;
    std::uint64_t hash = 0;  // the sum of those of its factors
  };
  using Range = std::pair<std::uint32_t, std::uint32_t>;
  struct Task {
    Indices degrees;
    std::size_t dimension;
    std::size_t blocks;
    std::vector<Product> products = {};
    std::vector<Generator> fresh = {};
  };
  static constexpr std::size_t spare_points = 8;

  static std::uint64_t hash_of(std::size_t generator) { return mix(generator + 1); }

  /// The grades but those that are one invariant, and so only multiply the others.
  [[nodiscard]] Indices graded() const {
    const ChainGroup& group = supply_->group;
    Indices all = iota(group.grade_count());
    for (const Generator& g : generators)
      if (g.degree() == 1 && group.matrix_size == 0 && !group.mixes_summands())
        std::erase(all, g.chain.links[0].summand);
    return all;
  }

  /// The target comes last, and only once.
  void list_tasks(const Indices& active, std::size_t first, Exponent left, Indices& degrees,
                  std::vector<Task>& tasks) {
    if (left == 0) {
      run_.check();
      if (const std::size_t dimension = supply_->dimension(degrees, run_); dimension != 0)
        tasks.push_back({degrees, dimension, blocks_for(dimension)});
      return;
    }
    for (std::size_t i = first; i < active.size() && (left == 1 || active[i] < first_target_);
         ++i) {
      for (Exponent d = left; d >= (i + 1 == active.size() ? left : 1); --d) {
        degrees[active[i]] = d;
        list_tasks(active, i + 1, left - d, degrees, tasks);
      }
      degrees[active[i]] = 0;
    }
  }

  /// Whether each divisor is in the basis of its degree. An error of the hash only adds a row.
  [[nodiscard]] bool is_candidate(const Product& product) const {
    for (std::uint32_t at = product.rest, before = product.last; at != 0; at = products_[at].rest)
      if (const std::uint32_t factor = products_[at].last;
          std::exchange(before, factor) != factor &&
          !standard_.contains(product.hash - hash_of(factor)))
        return false;
    return true;
  }

  void span(Task& task, const Run& run) const {
    Echelon<SmallField> space{supply_->k, task.blocks * RealLanes::width};
    add_products(task, space, run);
    add_chains(task, space, run);
    if (space.rank() > task.dimension) throw Error{"the characters and the values disagree"};
  }

  /// In lexicographic order, in which later generators are larger.
  void add_products(Task& task, Echelon<SmallField>& space, const Run& run) const {
    std::vector<Product> batch;
    const auto flush = [&] {
      Matrix<std::uint16_t> rows(batch.size(), space.width());
      parallel_for(rows.entries().size() > 500'000 ? run.thread_count() : 1, batch.size(),
                   [&](std::size_t i) {
                     std::vector<const RealLanes*> factors{generators[batch[i].last].values.data()};
                     for (std::uint32_t at = batch[i].rest; at != 0; at = products_[at].rest)
                       factors.push_back(generators[products_[at].last].values.data());
                     values_.write_row(factors, rows.row(i));
                   });
      for (const std::uint32_t i : space.add(view(rows), run)) task.products.push_back(batch[i]);
      batch.clear();
    };
    Indices rest(task.degrees.size());
    for (std::uint32_t g = 0; g < generators.size() && space.rank() < task.dimension; ++g) {
      if (generators[g].degree() + generators[0].degree() > finished + 1) break;
      std::size_t f = 0;
      for (; f < rest.size() && generators[g].degrees[f] <= task.degrees[f]; ++f)
        rest[f] = task.degrees[f] - generators[g].degrees[f];
      const auto basis = f == rest.size() ? bases_.find(rest) : bases_.end();
      if (basis == bases_.end()) continue;
      for (std::uint32_t at = basis->second.first;
           at < basis->second.second && products_[at].last <= g && space.rank() < task.dimension;
           ++at) {
        if (const Product product{g, at, products_[at].hash + hash_of(g)}; is_candidate(product))
          batch.push_back(product);
        if (batch.size() >= std::max(task.dimension - space.rank(), task.dimension / 8)) flush();
      }
    }
    if (!batch.empty()) flush();
  }

  /// Narrow chains are cheaper, so the width grows only with the misses.
  void add_chains(Task& task, Echelon<SmallField>& space, const Run& run) const {
    Random random{run.seed, RangeHash{}(task.degrees)};
    // A last generator may be in only one of the ways to split the degrees among the summands.
    const double choices = supply_->group.mixes_summands() ? 16 : 1;
    for (double misses = 0; space.rank() < task.dimension;) {
      const double width = 2 * std::exp2(misses / 48);
      if (supply_->is_widest(width))
        throw_limit("the length of a covariant on the way to an invariant", limits::covariant_size);
      std::vector<Generator> batch;
      const std::size_t attempts = std::min<std::size_t>(task.dimension - space.rank(), 48);
      for (std::size_t i = 0; i < attempts; ++i)
        if (std::optional<Chain> chain = supply_->draw(task.degrees, width, random, run))
          batch.push_back({task.degrees, *chain, supply_->maps_of(*chain, run)});
      Matrix<std::uint16_t> rows(batch.size(), space.width());
      parallel_for(
          rows.entries().size() > 5000 ? run.thread_count() : 1, batch.size(), [&](std::size_t i) {
            values_.extend(batch[i].chain, batch[i].maps, task.blocks, batch[i].values, run);
            const RealLanes* const own = batch[i].values.data();
            values_.write_row({&own, 1}, rows.row(i));
          });
      const Indices kept = space.add(view(rows), run);
      for (const std::uint32_t i : kept) task.fresh.push_back(std::move(batch[i]));
      misses = kept.empty() ? misses + static_cast<double>(attempts) / choices
                            : std::max(misses - 16, 0.0);
    }
  }

  void record(Task& task) {
    for (Generator& g : task.fresh) {
      task.products.push_back(
          {static_cast<std::uint32_t>(generators.size()), 0, hash_of(generators.size())});
      generators.push_back(std::move(g));
    }
    check_limit("the number of products of generators", products_.size() + task.products.size(),
                UINT32_MAX);
    bases_[task.degrees] = {products_.size(), products_.size() + task.products.size()};
    for (const Product& product : task.products)
      standard_.insert(products_.emplace_back(product).hash);
  }

  std::shared_ptr<ChainSupply> supply_;
  const Run& run_;
  ChainValues values_;
  std::size_t first_target_ = 0;  // among the grades
  std::vector<Product> products_{{}};
  std::unordered_map<Indices, Range, RangeHash> bases_;  // of each multidegree, in products_
  std::unordered_set<std::uint64_t> standard_;           // the hashes of products_
};

}  // namespace invar::detail

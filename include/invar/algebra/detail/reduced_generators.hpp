#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include <invar/algebra/detail/product_span.hpp>
#include <invar/core/detail/parallel.hpp>

// Minimal generators that are expanded on demand, each modulo the products of the lower ones.
namespace invar::detail {

/// Generators are reduced where that takes about as long as printing them, or little time at all,
/// and does not make them much longer. All limits count operations, so a result depends neither on
/// the machine nor on the order of the calls. It may be shared between threads.
template <Field F>
class ReducedGenerators {
 public:
  using Plain = DynamicRing<F>;
  using Expand = std::function<Polynomial<Plain>(const Run&)>;

  /// All generators have one degree in each block.
  explicit ReducedGenerators(std::vector<Indices> blocks) : blocks_{std::move(blocks)} {}

  [[nodiscard]] const std::vector<Indices>& blocks() const { return blocks_; }

  /// A generator that only serves as a factor.
  void add_fixed(const Polynomial<Plain>& f) {
    entries_.push_back({block_degrees(blocks_, f.leading_monomial()), {}, f, true, true});
  }
  /// Returns its number. @pre Nothing was expanded yet.
  std::size_t add(BlockDegrees degrees, Expand as_found) {
    entries_.push_back({std::move(degrees), std::move(as_found)});
    return entries_.size() - 1;
  }

  /// Calls use(const Polynomial&) on the generator, and returns the result.
  template <class Use>
  auto with(std::size_t i, const Run& run, const Use& use) {
    const std::lock_guard lock{mutex_};
    auto result = use(polynomial(i, run));
    if (Entry& entry = entries_[i]; !entry.stays) {
      entry.stays = entry.known->size() <= 10'000 && kept_terms_ <= 200'000;
      if (entry.stays)
        kept_terms_ += entry.known->size();
      else
        entry.known.reset();
    }
    return result;
  }

 private:
  struct Entry {
    BlockDegrees degrees;
    Expand as_found;
    std::optional<Polynomial<Plain>> known = {};
    bool decided = false;
    bool stays = false;     // it is kept: as_found does not give it, or it is short
    bool resisted = false;  // a reduction was due, and was given up
  };
  using Words = std::optional<std::vector<Indices>>;
  static constexpr std::size_t most_words = 300;

  /// Expands the generator as it was found. Other threads meanwhile take the next small ones.
  void find(std::size_t i, const Run& run) {
    if (entries_[i].known) return;
    std::vector<std::size_t> batch{i};
    double total = box_size(blocks_, entries_[i].degrees);
    for (std::size_t j = i + 1; j < entries_.size() && batch.size() < 8 * run.thread_count(); ++j) {
      if (entries_[j].known || entries_[j].decided) continue;
      const double size = box_size(blocks_, entries_[j].degrees);
      if (total + size > 3e4 * run.thread_count()) break;
      total += size;
      batch.push_back(j);
    }
    parallel_for(total > 100 ? run.thread_count() : 1, batch.size(), [&](std::size_t j) {
      Entry& entry = entries_[batch[batch.size() - 1 - j]];
      entry.known = entry.as_found(run);
    });
  }

  /// Whether the divisors of the degrees are few enough to search.
  [[nodiscard]] bool is_small(const BlockDegrees& degrees) const {
    auto divisors = static_cast<double>(entries_.size());
    for (const Exponent d : degrees) divisors *= d + 1;
    return divisors <= 1e7 && box_size(blocks_, degrees) <= 1e6 && total_degree(degrees) <= 1000;
  }

  bool has_products(const BlockDegrees& degrees) {
    if (!is_small(degrees) || !words_of(degrees)) return true;
    const std::vector<Indices>& words = *words_of(degrees);
    return std::any_of(words.begin(), words.end(), [](const Indices& w) { return w.size() > 1; });
  }

  const Polynomial<Plain>& polynomial(std::size_t i, const Run& run) {
    find(i, run);
    if (entries_[i].decided) return *entries_[i].known;
    Indices offers;
    for (std::uint32_t j = 0; j < entries_.size(); ++j)
      if (entries_[j].degrees == entries_[i].degrees && !entries_[j].decided) offers.push_back(j);
    const bool due = has_products(entries_[i].degrees);
    std::optional<Polynomials<Plain>> reduced;
    if (due || offers.size() > 1 || std::same_as<F, NumberField>) reduced = reduce(offers, run);
    for (std::size_t j = 0; j < offers.size(); ++j) {
      Entry& entry = entries_[offers[j]];
      entry.decided = true;
      entry.stays = reduced.has_value();
      entry.resisted = due && !reduced;
      if (reduced) entry.known = std::move((*reduced)[j]);
    }
    return *entries_[i].known;
  }

  std::optional<Polynomials<Plain>> reduce(const Indices& offers, const Run& run) {
    const BlockDegrees& degrees = entries_[offers[0]].degrees;
    const double size = box_size(blocks_, degrees);
    if (!is_small(degrees) || !words_of(degrees)) return {};
    std::vector<Indices> words = *words_of(degrees);
    std::erase_if(words, [](const Indices& word) { return word.size() == 1; });

    find(offers[0], run);
    const Polynomial<Plain>& first = *entries_[offers[0]].known;
    double degree = 1;
    if constexpr (std::same_as<F, NumberField>)
      degree = static_cast<double>(first.field().degree());
    const auto rows = static_cast<double>(words.size() + offers.size());
    const auto columns = static_cast<double>(first.size());
    const double budget = 1e7 + 500 * degree * columns * static_cast<double>(offers.size());
    if (rows * (rows * columns + 40 * degree * size) > budget) return {};

    std::map<std::uint32_t, typename ProductSpan<F>::Factor> factors;
    for (const Indices& word : words)
      for (const std::uint32_t i : word) {
        if (!factors.contains(i)) factors[i] = {&polynomial(i, run), entries_[i].degrees};
        if (entries_[i].resisted && rows * columns > 2000) return {};  // it would fare no better
      }
    for (const std::uint32_t i : offers) {
      find(i, run);
      factors[i] = {&*entries_[i].known, entries_[i].degrees};
      words.push_back({i});
    }
    return ProductSpan<F>{blocks_, std::move(factors), std::move(words), offers.size(), budget, run}
        .reduced();
  }

  /// The ascending lists of generators with these degrees; nothing if they are too many.
  const Words& words_of(const BlockDegrees& degrees) {
    if (const auto at = words_.find(degrees); at != words_.end()) return at->second;
    std::vector<Indices> words;
    if (total_degree(degrees) == 0) words.emplace_back();
    BlockDegrees rest(degrees.size());
    for (std::uint32_t i = 0; i < entries_.size(); ++i) {
      const BlockDegrees& own = entries_[i].degrees;
      if (!std::equal(own.begin(), own.end(), degrees.begin(), std::less_equal{})) continue;
      std::transform(degrees.begin(), degrees.end(), own.begin(), rest.begin(), std::minus{});
      const Words& tails = words_of(rest);
      if (!tails || words.size() > most_words) return words_[degrees];
      for (const Indices& tail : *tails) {
        if (!tail.empty() && tail[0] < i) continue;
        words.push_back({i});
        words.back().insert(words.back().end(), tail.begin(), tail.end());
      }
    }
    return words_[degrees] = std::move(words);
  }

  std::vector<Indices> blocks_;
  std::vector<Entry> entries_;
  std::map<BlockDegrees, Words> words_;
  std::size_t kept_terms_ = 0;
  std::mutex mutex_;
};

}  // namespace invar::detail

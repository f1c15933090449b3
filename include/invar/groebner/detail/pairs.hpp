#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include <invar/groebner/detail/hilbert_guide.hpp>
#include <invar/groebner/detail/system.hpp>

// Critical pairs, and the criteria that drop them.
namespace invar::detail {

/// Leading monomials, laid out for the search for a divisor.
class DivisorList {
 public:
  struct Entry {
    std::uint64_t mask;
    MonomialId lead;
    std::uint32_t index;  ///< Of the polynomial.
  };

  void add(const MonomialTable& table, MonomialId lead, std::size_t index) {
    entries_.push_back({table.mask(lead), lead, static_cast<std::uint32_t>(index)});
  }
  void remove_multiples(const MonomialTable& table, MonomialId m) {
    std::erase_if(entries_, [&](const Entry& entry) { return table.divides(m, entry.lead); });
  }
  /// The index of the first divisor of the monomial with these words and mask, or no_index.
  [[nodiscard]] std::uint32_t find(const MonomialTable& table, const MonomialTable::Word* words,
                                   std::uint64_t mask) const {
    for (const Entry& entry : entries_)
      if ((entry.mask & ~mask) == 0 && table.divides(table.words(entry.lead), words))
        return entry.index;
    return no_index;
  }
  [[nodiscard]] std::uint32_t find(const MonomialTable& table, MonomialId m) const {
    return find(table, table.words(m), table.mask(m));
  }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

/// Two elements of the basis; or, where `second` is no_index, the generator `first`.
struct CriticalPair {
  std::uint32_t first;
  std::uint32_t second;
  MonomialId lcm;
  std::int64_t sugar;

  [[nodiscard]] bool is_generator() const { return second == no_index; }
};

/// The bookkeeping that Buchberger's algorithm and F4 share: which pairs are left, and in what
/// order. Sources: Gebauer and Möller's criteria (1988); the sugar of Giovini, Mora, Niesi,
/// Robbiano and Traverso (1991).
class PairQueue {
 public:
  PairQueue(MonomialTable& table, const Plan& plan, const Run& run)
      : table_{table}, plan_{plan}, run_{run} {
    if (plan.options.series) guide_.emplace(*plan.options.series, plan.options.truncation, run);
  }

  void add_generator(std::size_t index, const Support& support) {
    if (support.empty()) return;
    offer({static_cast<std::uint32_t>(index), no_index, support[0],
           top_degree(table_, plan_.weights, support)});
  }

  /// Enters the next element of the basis. @pre No earlier lead that is still active divides it.
  void add_element(MonomialId lead, std::int64_t sugar) {
    run_.check();
    leads_.push_back(lead);
    surplus_.push_back(std::max<std::int64_t>(0, sugar - table_.degree(plan_.weights, lead)));
    positions_.push_back(position(lead));
    if (guide_) guide_->add(table_.exponents(lead));
    if (table_.mask(lead) == 0) {  // the unit ideal
      sorted_.clear();
      fresh_.clear();
      status.complete = true;
    } else {
      drop_chains(sorted_, lead);
      drop_chains(fresh_, lead);
      add_pairs(lead);
    }
    active_.remove_multiples(table_, lead);
    active_.add(table_, lead, leads_.size() - 1);
  }

  /// Removes up to `most` pairs of the least sugar; none only at the end. Generators come after the
  /// pairs of their degree, and under Plan::find_essential never together with them.
  std::vector<CriticalPair> take(std::size_t most) {
    merge_fresh();
    std::vector<CriticalPair> taken;
    while (!sorted_.empty() && taken.size() < most) {
      const CriticalPair pair = sorted_.back();
      if (!taken.empty() &&
          (pair.sugar != taken[0].sugar ||
           (plan_.find_essential && pair.is_generator() != taken[0].is_generator())))
        break;
      sorted_.pop_back();
      // Generators are always reduced, since that is cheap and can expose a wrong series.
      if (trusts_series() && guide_->gap(table_.exponents(pair.lcm)) == 0 && !pair.is_generator())
        ++status.statistics.skipped;
      else
        taken.push_back(pair);
    }
    return taken;
  }

  /// How many new elements the pairs just taken, as so many rows, can give, at most.
  std::size_t yield_bound(const std::vector<CriticalPair>& pairs, std::size_t rows) {
    if (!trusts_series()) return rows;
    std::map<Multidegree, std::uint64_t> gaps;
    for (const CriticalPair& pair : pairs) {
      if (pair.is_generator()) return rows;
      const std::vector<Exponent> m = table_.exponents(pair.lcm);
      gaps[guide_->grading().degree(m)] = guide_->gap(m);
    }
    std::size_t sum = 0;
    for (const auto& entry : gaps) sum += entry.second;
    return std::min(sum, rows);
  }

  /// The indices of a minimal basis, by ascending leading monomial.
  /// @throws InputError if it contradicts the given series.
  std::vector<std::uint32_t> finish() {
    if (guide_) {
      guide_->finish(status.complete);
      if (trusts_series() && guide_->satisfied()) status.complete = true;
    }
    Support leads;
    for (const DivisorList::Entry& entry : active_.entries()) leads.push_back(entry.lead);
    std::vector<std::uint32_t> indices = table_.ranking(leads);
    for (std::uint32_t& i : indices) i = active_.entries()[i].index;
    std::reverse(indices.begin(), indices.end());
    return indices;
  }

  /// Tells that the order has changed, though no lead has.
  void resort() {
    fresh_.insert(fresh_.end(), sorted_.begin(), sorted_.end());
    sorted_.clear();
  }

  [[nodiscard]] const DivisorList& active() const { return active_; }

  /// Of all elements so far that divide m, the one that adds the least sugar, which it accounts
  /// for. Only a leading term is worth raising the sugar; coefficients swell badly otherwise.
  std::uint32_t sweetest_divisor(MonomialId m, bool leading, std::int64_t& sugar) const {
    std::uint32_t best = no_index;
    for (std::uint32_t i = 0; i < leads_.size(); ++i)
      if (table_.divides(leads_[i], m) && (best == no_index || surplus_[i] < surplus_[best]))
        best = i;
    if (best == no_index) return best;
    const std::int64_t needed = table_.degree(plan_.weights, m) + surplus_[best];
    if (needed > sugar && !leading) return no_index;
    sugar = std::max(sugar, needed);
    return best;
  }

  GroebnerStatus status;

 private:
  using Word = MonomialTable::Word;

  [[nodiscard]] bool trusts_series() const { return guide_ && !plan_.options.certify; }

  [[nodiscard]] std::size_t position(MonomialId m) const {
    std::size_t found = 0;
    if (plan_.is_module())
      table_.for_each_power(table_.words(m), [&](std::size_t i, Exponent) {
        if (i >= plan_.first_position && i < plan_.last_position) found = i;
      });
    return found;
  }

  void offer(const CriticalPair& pair) {
    if (plan_.keeps(table_, pair.lcm))
      fresh_.push_back(pair);
    else
      status.complete = false;
  }

  void merge_fresh() {
    if (fresh_.empty()) return;
    const auto later = [&](const CriticalPair& a, const CriticalPair& b) {
      if (a.sugar != b.sugar) return a.sugar > b.sugar;
      if (a.is_generator() != b.is_generator()) return a.is_generator();
      if (a.lcm != b.lcm && !(plan_.find_essential && a.is_generator()))
        return table_.greater(a.lcm, b.lcm);
      return std::pair{a.first, a.second} > std::pair{b.first, b.second};
    };
    std::sort(fresh_.begin(), fresh_.end(), later);
    const auto middle = sorted_.insert(sorted_.end(), fresh_.begin(), fresh_.end());
    std::inplace_merge(sorted_.begin(), middle, sorted_.end(), later);
    fresh_.clear();
  }

  [[nodiscard]] bool is_lcm(MonomialId a, MonomialId b, MonomialId m) const {
    for (std::size_t w = 0; w < table_.width(); ++w)
      if (table_.lcm_word(table_.words(a)[w], table_.words(b)[w]) != table_.words(m)[w])
        return false;
    return true;
  }

  void drop_chains(std::vector<CriticalPair>& pairs, MonomialId lead) const {
    std::erase_if(pairs, [&](const CriticalPair& pair) {
      return table_.divides(lead, pair.lcm) && !pair.is_generator() &&
             !is_lcm(leads_[pair.first], lead, pair.lcm) &&
             !is_lcm(leads_[pair.second], lead, pair.lcm);
    });
  }

  /// One pair for each minimal lcm with the new lead. A coprime lead g makes no pair, and rules out
  /// no other: its lcm could only divide that of a lead which g divides.
  void add_pairs(MonomialId lead) {
    const std::size_t width = table_.width();
    const std::vector<DivisorList::Entry>& others = active_.entries();
    std::vector<Word> lcms(others.size() * width);
    std::vector<std::size_t> minimal;
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (positions_[others[i].index] != positions_.back()) continue;
      Word* const lcm = &lcms[i * width];
      bool coprime = true;
      for (std::size_t w = 0; w < width; ++w) {
        const Word a = table_.words(others[i].lead)[w];
        const Word b = table_.words(lead)[w];
        lcm[w] = table_.lcm_word(a, b);
        coprime = coprime && lcm[w] == a + b;
      }
      const auto below = [&](std::size_t j) { return table_.divides(&lcms[j * width], lcm); };
      if (coprime || std::any_of(minimal.begin(), minimal.end(), below)) continue;
      std::erase_if(minimal, [&](std::size_t j) { return table_.divides(lcm, &lcms[j * width]); });
      minimal.push_back(i);
    }
    for (const std::size_t i : minimal) {
      const MonomialId lcm = table_.insert(&lcms[i * width]);
      const std::int64_t surplus = std::max(surplus_[others[i].index], surplus_.back());
      offer({others[i].index, static_cast<std::uint32_t>(leads_.size() - 1), lcm,
             table_.degree(plan_.weights, lcm) + surplus});
    }
  }

  MonomialTable& table_;
  const Plan& plan_;
  const Run& run_;
  std::optional<HilbertGuide> guide_;
  Support leads_;
  std::vector<std::int64_t> surplus_;  ///< The sugar of each element less the degree of its lead.
  std::vector<std::size_t> positions_;
  DivisorList active_;
  std::vector<CriticalPair> sorted_;  ///< The next pair is at the back.
  std::vector<CriticalPair> fresh_;
};

}  // namespace invar::detail

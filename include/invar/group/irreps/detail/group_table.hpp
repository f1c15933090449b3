#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include <invar/core/detail/indices.hpp>
#include <invar/core/limits.hpp>
#include <invar/core/run.hpp>

// A finite group of moderate order with all its elements numbered.
namespace invar::detail {

class GroupTable {
 public:
  using Key = std::vector<std::uint64_t>;
  /// The key of an element times a generator, from the right.
  using Step = std::function<Key(const Key&, std::size_t)>;

  struct Class {
    Indices members;
    std::uint32_t order = 1;
  };

  /// The identity gets the number 0, and the others follow by the lengths of their words.
  GroupTable(const Key& identity, std::size_t generators, const Step& step, const Run& run)
      : keys_{identity}, right_(generators), parents_(1) {
    std::map<Key, std::uint32_t> numbers{{identity, 0}};
    for (std::uint32_t a = 0; a < keys_.size(); ++a) {
      if (a % 256 == 0) run.check();
      for (std::uint32_t g = 0; g < generators; ++g) {
        const auto [entry, fresh] =
            numbers.try_emplace(step(keys_[a], g), static_cast<std::uint32_t>(keys_.size()));
        right_[g].push_back(entry->second);
        if (!fresh) continue;
        keys_.push_back(entry->first);
        parents_.emplace_back(a, g);
        check_limit("the order of a group whose elements are listed", keys_.size(),
                    limits::components);
      }
    }
    find_inverses();
    find_classes(run);
  }

  [[nodiscard]] std::size_t order() const { return keys_.size(); }
  [[nodiscard]] std::size_t generator_count() const { return right_.size(); }
  [[nodiscard]] std::uint32_t generator(std::size_t g) const { return right_[g][0]; }
  [[nodiscard]] const Key& key(std::uint32_t a) const { return keys_[a]; }
  /// The element is the first times the generator that the second names. @pre It is not 0.
  [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> parent(std::uint32_t a) const {
    return parents_[a];
  }
  [[nodiscard]] std::uint32_t times_generator(std::uint32_t a, std::size_t g) const {
    return right_[g][a];
  }
  [[nodiscard]] std::uint32_t inverse(std::uint32_t a) const { return inverses_[a]; }

  [[nodiscard]] std::uint32_t product(std::uint32_t a, std::uint32_t b) const {
    for (b = inverses_[b]; b != 0; b = parents_[b].first) a = undo_[parents_[b].second][a];
    return a;
  }

  /// The generators whose product it is.
  [[nodiscard]] Indices word(std::uint32_t a) const {
    Indices letters;
    for (; a != 0; a = parents_[a].first) letters.push_back(parents_[a].second);
    std::reverse(letters.begin(), letters.end());
    return letters;
  }

  /// By the order of their elements, and then by size.
  [[nodiscard]] const std::vector<Class>& classes() const { return classes_; }
  [[nodiscard]] std::uint32_t class_of(std::uint32_t a) const { return class_of_[a]; }

 private:
  void find_inverses() {
    undo_ = right_;
    for (std::size_t g = 0; g < right_.size(); ++g)
      for (std::uint32_t a = 0; a < order(); ++a) undo_[g][right_[g][a]] = a;
    inverses_.resize(order());
    for (std::uint32_t a = 0; a < order(); ++a)
      for (std::uint32_t b = a; b != 0; b = parents_[b].first)
        inverses_[a] = undo_[parents_[b].second][inverses_[a]];
  }

  void find_classes(const Run& run) {
    std::vector<bool> seen(order());
    for (std::uint32_t a = 0; a < order(); ++a) {
      if (seen[a]) continue;
      run.check();
      check_limit("the number of conjugacy classes", classes_.size() + 1, limits::classes);
      Class& own = classes_.emplace_back(Class{{a}});
      seen[a] = true;
      for (std::size_t i = 0; i < own.members.size(); ++i)
        for (const Indices& times : right_)
          if (const std::uint32_t b = times[inverses_[times[inverses_[own.members[i]]]]];
              !seen[b]) {
            seen[b] = true;
            own.members.push_back(b);
          }
      for (std::uint32_t power = a; power != 0; power = product(power, a)) ++own.order;
    }
    std::sort(classes_.begin(), classes_.end(), [](const Class& a, const Class& b) {
      return std::tuple{a.order, a.members.size(), a.members[0]} <
             std::tuple{b.order, b.members.size(), b.members[0]};
    });
    class_of_.resize(order());
    for (std::uint32_t c = 0; c < classes_.size(); ++c)
      for (const std::uint32_t a : classes_[c].members) class_of_[a] = c;
  }

  std::vector<Key> keys_;
  std::vector<Indices> right_;
  std::vector<Indices> undo_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> parents_;
  Indices inverses_;
  std::vector<Class> classes_;
  Indices class_of_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

// Stable sorting by a key, compiled once for all kinds of items.
namespace invar::detail {

/// The positions of the keys, by ascending keys and then positions.
inline std::vector<std::size_t> ascending_positions(const std::vector<double>& keys) {
  std::vector<std::size_t> positions(keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) positions[i] = i;
  std::sort(positions.begin(), positions.end(), [&](std::size_t a, std::size_t b) {
    return keys[a] != keys[b] ? keys[a] < keys[b] : a < b;
  });
  return positions;
}

/// A stable sort by a number below 2^53. All callers share one sort, which saves compiling.
template <class T, class Key>
void sort_by(std::vector<T>& items, const Key& key) {
  std::vector<double> keys;
  for (const T& item : items) keys.push_back(static_cast<double>(key(item)));
  std::vector<T> sorted;
  for (const std::size_t i : ascending_positions(keys)) sorted.push_back(std::move(items[i]));
  items = std::move(sorted);
}

}  // namespace invar::detail

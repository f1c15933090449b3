#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

// The degrees in a free resolution.
namespace invar {

struct BettiTable {
  /// columns[i] gives for each degree how many generators the i-th free module has.
  std::vector<std::map<std::int64_t, std::size_t>> columns = {};

  friend bool operator==(const BettiTable& a, const BettiTable& b) = default;

  /// The ranks of the free modules.
  [[nodiscard]] std::vector<std::size_t> totals() const {
    std::vector<std::size_t> sums(columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i)
      for (const auto& entry : columns[i]) sums[i] += entry.second;
    return sums;
  }

  /// The line r has in column i the count of the degree r + i. Lines of zeros are left out.
  [[nodiscard]] std::vector<std::string> lines() const {
    std::set<std::int64_t> rows;
    for (std::size_t i = 0; i < columns.size(); ++i)
      for (const auto& entry : columns[i]) rows.insert(entry.first - static_cast<std::int64_t>(i));
    std::vector<std::string> texts{"", "total:"};
    for (const std::int64_t row : rows) texts.push_back(std::to_string(row) + ":");
    const auto align = [&](std::vector<std::string> cells, std::size_t gap) {
      std::size_t width = 0;
      for (const std::string& cell : cells) width = std::max(width, cell.size() + gap);
      for (std::string& cell : cells) cell.insert(0, width - cell.size(), ' ');
      return cells;
    };
    texts = align(texts, 0);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      std::vector<std::string> cells{std::to_string(i), std::to_string(totals()[i])};
      for (const std::int64_t row : rows) {
        const auto entry = columns[i].find(row + static_cast<std::int64_t>(i));
        cells.push_back(entry == columns[i].end() ? "." : std::to_string(entry->second));
      }
      cells = align(cells, 1);
      for (std::size_t line = 0; line < texts.size(); ++line) texts[line] += cells[line];
    }
    return texts;
  }
};

}  // namespace invar

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/read/action_plan.hpp>
#include <invar/io/detail/read/group_syntax.hpp>

// Items as whole numbers, permutations and rows.
namespace invar::detail {

inline ActionPlan::Entries diagonal_entries(const std::vector<Formulas::Id>& diagonal) {
  check_limit("the size of a group's matrices", diagonal.size(), limits::matrix_size);
  ActionPlan::Entries m(diagonal.size(), diagonal.size());
  for (std::size_t i = 0; i < diagonal.size(); ++i) m(i, i) = diagonal[i];
  return m;
}

class ItemValues {
 public:
  explicit ItemValues(const Formulas& formulas) : formulas_{formulas} {}

  /// The permutation whose images these are, counted from 0 or from 1, if they are such.
  [[nodiscard]] std::optional<Permutation> images(std::span<const Formulas::Id> entries) const {
    Indices points;
    for (const Formulas::Id id : entries) {
      const std::optional<std::uint32_t> point = whole(id);
      if (!point) return {};
      points.push_back(*point);
    }
    if (std::find(points.begin(), points.end(), 0) == points.end())
      for (std::uint32_t& point : points) --point;
    Indices sorted = points;
    std::sort(sorted.begin(), sorted.end());
    if (sorted != iota(points.size())) return {};
    return Permutation{points};
  }

  [[nodiscard]] std::size_t count(const Item& item, const std::string& what) const {
    const std::optional<std::uint32_t> value = whole(item.formula);
    if (!value || *value == 0 || *value > limits::variables)
      fail(item.offset, what + " must be a whole number from 1 to the limit of " +
                            std::to_string(limits::variables));
    return *value;
  }

 protected:
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const {
    formulas_.source().fail(offset, cause);
  }

  static bool named(const Item& item, std::initializer_list<std::string_view> names) {
    return item.kind == Item::call &&
           std::find(names.begin(), names.end(), item.name) != names.end();
  }
  static bool all(const Item& list, Item::Kind kind) {
    return list.kind == Item::list && !list.items.empty() &&
           std::all_of(list.items.begin(), list.items.end(),
                       [&](const Item& item) { return item.kind == kind; });
  }
  static bool is_table(const Item& item) {
    return all(item, Item::list) &&
           std::all_of(item.items.begin(), item.items.end(), [](const Item& row) {
             return all(row, Item::scalar) && row.factors.empty();
           });
  }
  static std::vector<Formulas::Id> formulas_of(const Item& row) {
    std::vector<Formulas::Id> ids;
    for (const Item& entry : row.items) ids.push_back(entry.formula);
    return ids;
  }

  [[nodiscard]] std::optional<std::uint32_t> whole(Formulas::Id id) const {
    if (id == 0 || formulas_[id].kind != Node::number) return {};
    return whole_number(formulas_.word(formulas_[id]));
  }

  /// Whether these are the rows of square matrices as Sage and Magma print them: [ 0 1] [-1 0].
  [[nodiscard]] bool are_printed_rows(const std::vector<Item>& rows) const {
    const std::size_t n = rows.empty() ? 0 : rows[0].items.size();
    const auto is_row = [&](const Item& row) {
      return row.spaced && row.factors.empty() && all(row, Item::scalar) && row.items.size() == n;
    };
    const auto lists_images = [&](const Item& row) {
      const std::vector<Formulas::Id> ids = formulas_of(row);
      return images(ids) && (n > 2 || whole(ids[0]) == 2U || whole(ids[1]) == 2U);
    };
    return n > 1 && rows.size() % n == 0 && std::all_of(rows.begin(), rows.end(), is_row) &&
           !std::all_of(rows.begin(), rows.end(), lists_images);
  }

  /// Printed rows in the order of their matrices. Sage sets matrices side by side, with commas on
  /// their last line only; a line that holds one whole matrix has no such pattern.
  [[nodiscard]] std::vector<Item> by_matrices(const std::vector<Item>& rows) const {
    const std::size_t n = rows[0].items.size();
    const auto gap_has = [&](std::size_t i, char c) {  // between the rows i - 1 and i
      const std::string_view text = formulas_.source().text().substr(0, rows[i].offset);
      return text.find(c, rows[i - 1].items.back().offset) != std::string_view::npos;
    };
    const auto line_length = [&](std::size_t first) {
      std::size_t end = first + 1;
      while (end < rows.size() && !gap_has(end, '\n')) ++end;
      return end - first;
    };
    std::vector<Item> sorted;
    for (std::size_t first = 0; first < rows.size(); first = sorted.size()) {
      const std::size_t width = line_length(first);
      const std::size_t last_line = first + (n - 1) * width;
      bool block = last_line < rows.size();
      for (std::size_t line = first; block && line <= last_line; line += width)
        block = line_length(line) == width;
      const bool sage =
          block && width > 1 && !gap_has(first + 1, ',') && gap_has(last_line + 1, ',');
      if (!sage && width % n == 0) {
        for (std::size_t i = 0; i < width; ++i) sorted.push_back(rows[first + i]);
        continue;
      }
      if (!block) fail(rows[first].offset, "it is unclear which of these rows form a matrix");
      for (std::size_t i = 0; i < n * width; ++i)
        sorted.push_back(rows[first + i % n * width + i / n]);
    }
    return sorted;
  }

  /// Cycles that overlap would need a convention for their product, on which systems differ.
  /// The points count from 1 here, and from `first` in the text.
  [[nodiscard]] Permutation from_cycles(std::vector<Indices> cycles, std::size_t offset,
                                        std::uint32_t first = 1) const {
    std::vector<char> seen;
    for (Indices& cycle : cycles)
      for (std::uint32_t& point : cycle) {
        if (point == 0 || point > limits::variables)
          fail(offset, "points count from 1 to the limit of " + std::to_string(limits::variables));
        seen.resize(std::max<std::size_t>(seen.size(), point));
        if (seen[--point]++ != 0)
          fail(offset, "the point " + std::to_string(point + first) +
                           " occurs twice in this permutation; a comma separates generators");
      }
    return Permutation::from_cycles(seen.size(), cycles);
  }

  /// Cycles as lists of points, counted from `first`.
  [[nodiscard]] Permutation from_table(const Item& table, std::uint32_t first) const {
    std::vector<Indices> cycles;
    for (const Item& row : table.items) {
      cycles.emplace_back();
      for (const Item& entry : row.items)
        cycles.back().push_back(whole(entry.formula).value_or(limits::variables + 1) + 1 - first);
    }
    return from_cycles(std::move(cycles), table.offset, first);
  }

 private:
  const Formulas& formulas_;
};

}  // namespace invar::detail

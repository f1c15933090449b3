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

// What a tree of items means as a finite group, as far as that is clear without a field.
namespace invar::detail {

inline ActionPlan::Entries diagonal_entries(const std::vector<Formulas::Id>& diagonal) {
  check_limit("the size of a group's matrices", diagonal.size(), limits::matrix_size);
  ActionPlan::Entries m(diagonal.size(), diagonal.size());
  for (std::size_t i = 0; i < diagonal.size(); ++i) m(i, i) = diagonal[i];
  return m;
}

class FinitePlanner {
 public:
  explicit FinitePlanner(const Formulas& formulas) : formulas_{formulas} {}

  [[nodiscard]] ActionPlan plan(const std::vector<Item>& items, std::size_t offset) const {
    ActionPlan result{.offset = offset};
    if (items.size() == 1 && items[0].kind == Item::call && plan_named(items[0], result))
      return result;
    if (are_printed_rows(items)) {
      const auto n = static_cast<std::ptrdiff_t>(items[0].items.size());
      const std::vector<Item> rows = by_matrices(items);
      for (auto row = rows.begin(); row != rows.end(); row += n)
        add_table({.offset = row->offset, .items = {row, row + n}}, result);
      return result;
    }
    for (const Item& item : items) add(item, result, false);
    if (result.permutations.empty() && result.matrices.empty() && result.number == 0)
      fail(offset, "there is no generator in the input");
    if (!result.permutations.empty() && !result.matrices.empty())
      fail(offset, "the generators must be all permutations or all matrices");
    return result;
  }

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

 private:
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
           std::all_of(item.items.begin(), item.items.end(),
                       [](const Item& row) { return all(row, Item::scalar); });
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
      return row.spaced && all(row, Item::scalar) && row.items.size() == n;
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

  bool plan_named(const Item& call, ActionPlan& result) const {
    result.offset = call.offset;
    const bool joined = ItemReader::is_group_name(call.name);
    const std::string name = joined ? call.name.substr(0, 1) : call.name;
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return std::find(names.begin(), names.end(), name) != names.end();
    };
    if (is({"pairs", "copies", "regular"})) {
      std::vector<Item> arguments = call.items;
      result.kind = name == "pairs"    ? ActionPlan::pairs
                    : name == "copies" ? ActionPlan::copies
                                       : ActionPlan::regular;
      if (result.kind == ActionPlan::copies) {
        if (arguments.size() < 2)
          fail(call.offset, "copies takes a group and a number, as copies(S3, 4)");
        result.number = count(arguments.back(), "the number of copies");
        arguments.pop_back();
      }
      result.inner.push_back(plan(arguments, call.offset));
      return true;
    }
    if (name == "dihedralgroup")
      fail(call.offset,
           "systems differ on whether this number is the order or the degree: write D4 for order 8 "
           "on 4 points");
    if (is({"s", "sym", "symmetricgroup"})) result.kind = ActionPlan::symmetric;
    if (is({"a", "alt", "alternatinggroup"})) result.kind = ActionPlan::alternating;
    if (is({"c", "z", "cyclicgroup", "cyclicpermutationgroup"})) result.kind = ActionPlan::cyclic;
    if (is({"d"})) result.kind = ActionPlan::dihedral;
    if (result.kind == ActionPlan::generators) return false;
    if (call.items.size() != (joined ? 0 : 1))
      fail(call.offset, "a named group takes one number, as S5");
    result.number = joined ? whole_number(call.name.substr(1)).value_or(0)
                           : count(call.items[0], "the number of points");
    if (result.number == 0 || result.number > limits::variables)
      fail(call.offset, "the number of points must be from 1 to the limit of " +
                            std::to_string(limits::variables));
    return true;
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

  void add_images(const Item& row, ActionPlan& result) const {
    const std::optional<Permutation> g = images(formulas_of(row));
    if (!g || row.items.empty())
      fail(row.offset, "this is neither a square matrix nor a list of the images of 1, ..., n");
    result.permutations.push_back(*g);
  }

  /// A square matrix from one list of its entries.
  void add_flat(const Item& list, ActionPlan& result) const {
    std::size_t n = 1;
    while (n * n < list.items.size()) ++n;
    if (n * n != list.items.size()) fail(list.offset, "these entries do not fill a square matrix");
    const std::vector<Formulas::Id> ids = formulas_of(list);
    std::copy(ids.begin(), ids.end(), result.matrices.emplace_back(n, n).entries().begin());
  }

  void add_table(const Item& table, ActionPlan& result) const {
    const std::size_t n = table.items.size();
    if (std::any_of(table.items.begin(), table.items.end(),
                    [&](const Item& row) { return row.items.size() != n; })) {
      for (const Item& row : table.items)
        if (row.items.size() != n && (row.items.size() < 3 || !images(formulas_of(row))))
          fail(row.offset, "this row has " + std::to_string(row.items.size()) +
                               " entries, but the matrix has " + std::to_string(n) +
                               " rows; a blank line separates matrices");
      for (const Item& row : table.items) add_images(row, result);
      return;
    }
    ActionPlan::Entries& m = result.matrices.emplace_back(0, n);
    for (const Item& row : table.items) m.append_row(formulas_of(row));
    if (n != 1) return;
    const Node& lone = formulas_[m(0, 0)];
    const std::string_view text = formulas_.source().text();
    const bool crystal =
        text.find_first_not_of("-/12346m \n") > text.size() && text.find('m') < text.size();
    if (crystal || (lone.kind == Node::name && formulas_.word(lone).size() > 1))
      fail(table.offset,
           "there is no such group; there are groups such as S5, A5, C7, D4, pairs(S5), O2(1,2) "
           "and SO3(2), and a point group is given by its matrices");
  }

  /// Notes the size of a finite field, which for the integers modulo a number must be a prime.
  void state_field(const Item& size, bool prime, ActionPlan& result) const {
    const std::uint32_t q = whole(size.formula).value_or(0);
    if (q < 2 || q >= 1'000'000'000)
      fail(size.offset, "expected the size of a field in digits, below 10^9; --field takes others");
    if (prime && !is_prime(q))
      fail(size.offset, "the integers modulo " + std::to_string(q) + " are no field");
    if (result.field_size != 0 && result.field_size != q)
      fail(size.offset, "the text states two fields");
    result.field_size = q;
  }

  /// Whether the item names the ring of the entries, which it notes if that is finite.
  bool read_ring(const Item& item, ActionPlan& result) const {
    const bool residues = named(item, {"integers", "integerring", "zmod", "integermodring"});
    if (named(item, {"gf", "finitefield"}) || (residues && !item.items.empty())) {
      if (item.items.size() != 1)
        fail(item.offset, "expected only the size here; --field takes a field by its polynomial");
      state_field(item.items[0], residues, result);
      return true;
    }
    return named(item, {"rationals", "rationalfield", "integers", "integerring", "qq", "zz",
                        "cyclotomicfield"});
  }

  /// GL(n, q) or GL(n, ring). Returns n.
  std::size_t read_ambient(const Item& call, ActionPlan& result) const {
    if (call.items.size() != 2) fail(call.offset, "expected a size and a field, as in GL(2, 7)");
    if (!read_ring(call.items[1], result)) state_field(call.items[1], false, result);
    return count(call.items[0], "the size of the matrices");
  }

  /// Group(...) and its like. Only a subgroup starts with a group that it lies in.
  void add_generators(const Item& call, ActionPlan& result) const {
    const bool subgroup = named(call, {"sub", "subgroup"});
    bool flat = call.name == "matrixgroup";
    for (const Item& item : call.items) {
      const bool ambient = subgroup && &item == call.items.data() && item.kind == Item::call;
      ActionPlan whole_group;
      if (item.label == "domain") {
        if (!all(item, Item::scalar) || !images(formulas_of(item)))
          fail(item.offset, "a domain must list the points 1, ..., n");
        result.number = item.items.size();
      } else if (item.kind == Item::scalar) {
        result.number = count(item, "the degree");
      } else if (ambient && named(item, {"gl", "sl"})) {
        result.number = read_ambient(item, result);
        flat = true;
      } else if (ambient && plan_named(item, whole_group) && whole_group.inner.empty()) {
        result.number = whole_group.number;
      } else if (flat && all(item, Item::scalar)) {
        add_flat(item, result);
      } else if (!read_ring(item, result)) {
        add(item, result, call.name == "permutationgroup");
      }
    }
    if (flat && result.number != 0 && !result.matrices.empty() &&
        result.matrices.back().rows() != result.number)
      fail(call.offset, "the generators must be matrices of the size that is given");
  }

  /// The one argument of a call that is no number and no ring.
  [[nodiscard]] const Item& data_of(const Item& call, ActionPlan& result) const {
    const Item* data = nullptr;
    for (const Item& item : call.items) {
      if (item.kind == Item::scalar || read_ring(item, result)) continue;
      if (data != nullptr) fail(item.offset, "expected only one list here");
      data = &item;
    }
    if (data == nullptr) fail(call.offset, "expected a list in this call");
    return *data;
  }

  /// Matrix([[0,1],[-1,0]]), or matrix(QQ, 2, 2, [0,1,-1,0]).
  void add_matrix(const Item& call, ActionPlan& result) const {
    const Item& data = data_of(call, result);
    if (!all(data, Item::scalar)) return add(data, result, false);
    add_flat(data, result);
    for (const Item& item : call.items)
      if (const auto size = whole(item.formula); size && *size != result.matrices.back().rows())
        fail(item.offset, "a generator must be a square matrix, of the size that is given");
  }

  /// A call with a list of images or of cycles, and perhaps SymPy's size=n.
  void add_permutation(const Item& call, ActionPlan& result) const {
    const Item& data = data_of(call, result);
    if (data.kind == Item::cycles || all(data, Item::cycles))
      fail(call.offset,
           "Sage counts these points from 1, and SymPy from 0: write plain cycles, as (1,2)(3,4)");
    if (is_table(data) || (data.kind == Item::list && data.items.empty()))
      result.permutations.push_back(from_table(data, call.name == "cycles" ? 1 : 0));
    else if (call.name == "cycles")
      fail(data.offset, "Cycles takes a list of cycles, as Cycles[{{1,2}}]");
    else
      add_images(data, result);
    for (const Item& item : call.items)
      if (item.kind == Item::scalar)
        result.number = std::max(result.number, count(item, "the size"));
  }

  void add_diagonal(const Item& call, ActionPlan& result) const {
    const Item bare{.items = call.items};
    const Item& list = all(bare, Item::scalar) ? bare : data_of(call, result);
    if (!all(list, Item::scalar)) fail(call.offset, "diag takes a list of numbers");
    result.matrices.push_back(diagonal_entries(formulas_of(list)));
  }

  void add_call(const Item& call, ActionPlan& result) const {
    if (named(call, {"group", "permutationgroup", "groupwithgenerators", "sub", "subgroup",
                     "matrixgroup"}))
      return add_generators(call, result);
    if (named(call, {"diag", "diagonalmat", "diagonalmatrix", "diagonal_matrix"}))
      return add_diagonal(call, result);
    if (named(call, {"matrix", "array", "immutablematrix"})) return add_matrix(call, result);
    if (named(call, {"permlist", "permutation", "perm", "cycles"}))
      return add_permutation(call, result);
    fail(call.offset,
         "this is no generator; a named or built group, such as S5, A5, C7, D4, pairs(S5), "
         "copies(S3, 4) or regular(S3), stands alone");
  }

  /// One permutation from a list of its cycles.
  void add_cycles(const Item& list, ActionPlan& result) const {
    std::vector<Indices> cycles;
    for (const Item& part : list.items)
      cycles.insert(cycles.end(), part.cycle_list.begin(), part.cycle_list.end());
    result.permutations.push_back(from_cycles(std::move(cycles), list.offset));
  }

  /// In Sage's PermutationGroup, an inner list of cycles or of images is one permutation.
  void add(const Item& item, ActionPlan& result, bool sage) const {
    if (item.kind == Item::cycles)
      return result.permutations.push_back(
          from_cycles(item.cycle_list, item.offset, item.name.empty() ? 1 : 0));
    if (item.kind == Item::call) return add_call(item, result);
    if (item.kind == Item::scalar)
      fail(item.offset,
           "expected a permutation, a matrix, or a group such as S5, A5, C7, D4 or pairs(S5)");
    if (all(item, Item::scalar)) {
      if (item.items.size() == 1) return add_flat(item, result);
      return add_images(item, result);
    }
    if (is_table(item) && !sage) return add_table(item, result);
    for (const Item& inner : item.items) {
      if (sage && all(inner, Item::cycles))
        add_cycles(inner, result);
      else if (sage && all(inner, Item::scalar))
        add_images(inner, result);
      else
        add(inner, result, false);
    }
  }

  const Formulas& formulas_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <invar/io/detail/names/named_plan.hpp>
#include <invar/io/detail/read/item_values.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// What a tree of items means as a finite group, as far as that is clear without a field.
namespace invar::detail {

class FinitePlanner final : public NamedPlanner {
 public:
  using NamedPlanner::NamedPlanner;

  [[nodiscard]] ActionPlan plan_of_permutations(const std::string& text) const override {
    Formulas own{text};
    Lexer in{own.source()};
    Declared nothing;
    return FinitePlanner{own, nothing}.plan(ItemReader{own, in, nothing}.read_items(false), 0);
  }

  [[nodiscard]] ActionPlan plan(const std::vector<Item>& items, std::size_t offset) const override {
    ActionPlan result{.offset = offset};
    if (plan_infix(items, result)) return result;
    if (items.size() == 1 && items[0].kind == Item::call && plan_named(items[0], result))
      return result;
    if (!add_printed_rows(items, result))
      for (const Item& item : items) add(item, result, false);
    if (result.permutations.empty() && result.matrices.empty() && result.number == 0)
      fail(offset, "there is no generator in the input");
    if (!result.permutations.empty() && !result.matrices.empty())
      fail(offset, "the generators must be all permutations or all matrices");
    return result;
  }

  [[nodiscard]] bool names_group(const Item& item) const {
    ActionPlan group;
    return item.kind == Item::call && plan_named(item, group);
  }

 private:
  bool add_printed_rows(const std::vector<Item>& items, ActionPlan& result) const {
    if (!are_printed_rows(items)) return false;
    const auto n = static_cast<std::ptrdiff_t>(items[0].items.size());
    const std::vector<Item> rows = by_matrices(items);
    for (auto row = rows.begin(); row != rows.end(); row += n)
      add_table({.offset = row->offset, .items = {row, row + n}}, result);
    return true;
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
    if (n == 1) refuse_name(table.offset, formulas_[m(0, 0)]);
  }

  /// A text of one entry is more likely meant as the name of a group.
  void refuse_name(std::size_t offset, const Node& entry) const {
    const std::string text{trimmed(formulas_.source().text())};
    if (text.find_first_of("[({") < text.size() || text.size() > 40) return;
    const bool word = entry.kind == Node::name && formulas_.word(entry).size() > 1 &&
                      !named_constant(formulas_, formulas_.word(entry));
    if (word || text.find('m') < text.size() ||
        (is_digits(text) && text.size() > 1 && !declared_.field && point_symbol(text) &&
         text.back() <= '3'))
      fail(offset, unknown_group(text));
  }

  void state_size(const Item& item, ActionPlan& result, std::size_t size) const {
    if (result.number != 0 && result.number != size) fail(item.offset, "the text states two sizes");
    result.number = size;
  }

  /// What a subgroup takes from the group that it lies in: its size, and for SL and Alt a
  /// condition.
  [[nodiscard]] ActionPlan ambient_group(const Item& call) const {
    if (named(call, {"gl", "sl", "generallineargroup", "speciallineargroup", "general_linear_group",
                     "special_linear_group"})) {
      ActionPlan linear{.number = read_linear_group(call), .special = call.name[0] == 's'};
      linear.matrices.emplace_back(0, 0);
      return linear;
    }
    ActionPlan group = plan({call}, call.offset);
    if (group.kind > ActionPlan::alternating)
      fail(call.offset, "a subgroup of this group cannot be read: write Group(...)");
    for (const Permutation& g : group.permutations) group.number = std::max(group.number, g.size());
    if (!group.matrices.empty()) group.number = group.matrices[0].rows();
    return group;
  }

  static bool is_group(const Item& item) {
    return item.kind == Item::call &&
           (among(group_constructors, item.name) || is_group_name(item.name) ||
            item.name.ends_with("group") || named(item, {"gl", "sl", "sym", "alt"}));
  }

  /// Group(...) and its like. Only a subgroup starts with a group that it lies in.
  void add_generators(const Item& call, ActionPlan& total) const {
    ActionPlan result;
    ActionPlan ambient;
    const bool sage = named(call, {"permutationgroup", "permutation_group"});
    for (const Item& item : call.items) {
      if (sage && ((is_table(item) && is_table(call.items[0]) && &item != call.items.data()) ||
                   (item.kind == Item::list && !item.items.empty() && is_table(item.items[0]))))
        fail(item.offset,
             "these lists could be cycles, as in Maple, or images: write cycles as (1,2,3)");
      const bool flat = call.name == "matrixgroup" || !ambient.matrices.empty();
      if (item.label == "domain") {
        if (!all(item, Item::scalar) || !images(formulas_of(item)))
          fail(item.offset, "a domain must list the points 1, ..., n");
        state_size(item, result, item.items.size());
      } else if (named(call, {"matrixgroup", "matrix_group"}) && result.matrices.empty() &&
                         &item != &call.items.back()
                     ? is_field(item)
                     : item.kind == Item::field) {
        continue;
      } else if (item.kind == Item::scalar) {
        state_size(item, result, count(item, "the degree"));
      } else if (named(call, {"sub", "subgroup"}) && &item == call.items.data() && is_group(item) &&
                 call.items.size() > 1) {
        ambient = ambient_group(item);
        result.number = ambient.number;
      } else if (flat && all(item, Item::scalar)) {
        add_flat(item, result);
        scale(item, result, result.matrices.size() - 1);
      } else if (flat && is_table(item) && item.items.size() != result.number &&
                 result.number > 1 && item.items[0].items.size() == result.number * result.number) {
        for (const Item& list : item.items) add_flat(list, result);
      } else {
        add(item, result, sage);
      }
    }
    for (const ActionPlan::Entries& m : result.matrices)
      if (result.number != 0 && m.rows() != result.number)
        fail(call.offset, "the generators must be matrices of the size that is given");
    for (const Permutation& g : result.permutations) {
      if (result.number != 0 && g.size() > result.number && ambient.permutations.empty())
        fail(call.offset, "a generator has more points than the " + std::to_string(result.number) +
                              " that are given");
      if (ambient.kind == ActionPlan::alternating && !g.is_even())
        fail(call.offset, "a generator is odd, and so not in the alternating group");
    }
    total.number = std::max(total.number, result.number);
    total.special = total.special || result.special || ambient.special;
    total.matrices.insert(total.matrices.end(), result.matrices.begin(), result.matrices.end());
    total.permutations.insert(total.permutations.end(), result.permutations.begin(),
                              result.permutations.end());
  }

  /// The one argument of a call that is no number and no field.
  [[nodiscard]] const Item& data_of(const Item& call) const {
    const Item* data = nullptr;
    for (const Item& item : call.items) {
      if (item.kind == Item::scalar || item.kind == Item::field) continue;
      if (data != nullptr) fail(item.offset, "expected only one list here");
      data = &item;
    }
    if (data == nullptr) fail(call.offset, "expected a list in this call");
    return *data;
  }

  /// The numbers among the arguments must be the size of the last matrix.
  void check_sizes(const Item& call, const ActionPlan& result) const {
    for (const Item& item : call.items)
      if (item.kind == Item::scalar && !(&item == call.items.data() && is_field(item)) &&
          (result.matrices.empty() || whole(item.formula) != result.matrices.back().rows()))
        fail(item.offset, "a generator must be a square matrix, of the size that is given");
  }

  /// Matrix([[0,1],[-1,0]]), or matrix(QQ, 2, 2, [0,1,-1,0]). An array may hold several.
  void add_matrix(const Item& call, ActionPlan& result) const {
    const Item& data = data_of(call);
    const std::size_t before = result.matrices.size();
    if (all(data, Item::scalar)) {
      add_flat(data, result);
      scale(data, result, before);
    } else {
      add(data, result, false);
    }
    if (call.name != "array" && result.matrices.size() != before + 1)
      fail(data.offset, "expected the rows of one square matrix");
    check_sizes(call, result);
  }

  [[nodiscard]] ActionPlan::Entries one_matrix(const Item& item) const {
    ActionPlan own;
    add(item, own, false);
    if (own.matrices.size() != 1 || !own.permutations.empty())
      fail(item.offset, "expected one matrix");
    return std::move(own.matrices[0]);
  }

  void add_transpose(const Item& call, ActionPlan& result) const {
    if (call.items.size() != 1) fail(call.offset, "expected one matrix");
    ActionPlan::Entries& m = result.matrices.emplace_back(one_matrix(call.items[0]));
    for (std::size_t i = 0; i < m.rows(); ++i)
      for (std::size_t j = 0; j < i; ++j) std::swap(m(i, j), m(j, i));
  }

  void add_identity(const Item& call, ActionPlan& result) const {
    const auto size = std::find_if(call.items.begin(), call.items.end(), [&](const Item& item) {
      return whole(item.formula).has_value();
    });
    if (size == call.items.end() ||
        std::any_of(call.items.begin(), call.items.end(), [](const Item& item) {
          return item.kind != Item::scalar && item.kind != Item::field;
        }))
      fail(call.offset, "expected the size of the matrix");
    result.matrices.push_back(
        diagonal_entries(std::vector(count(*size, "the size"), formulas_.integer(1, call.offset))));
    check_sizes(call, result);
  }

  /// Row i has its 1 at the image of i, but Macaulay2's permutationMatrix has that in column i.
  /// After a size, it takes cycles.
  void add_permutation_matrix(const Item& call, ActionPlan& result) const {
    const Item& data = data_of(call);
    const bool macaulay = call.name == "permutationmatrix" && call.camel;
    ActionPlan own;
    if (macaulay && call.items.size() > 1)
      own.permutations.push_back(from_table(is_table(data) ? data : Item{.items = {data}}, 1));
    else
      add(data, own, false);
    if (own.permutations.size() != 1) fail(data.offset, "expected one permutation");
    std::size_t n = std::max(own.permutations[0].size(), own.number);
    for (const Item& item : call.items)
      n = std::max<std::size_t>(n, whole(item.formula).value_or(0));
    check_limit("the size of a group's matrices", n, limits::matrix_size);
    const Permutation g = own.permutations[0].extended(n);
    ActionPlan::Entries& m = result.matrices.emplace_back(n, n);
    for (std::size_t i = 0; i < n; ++i)
      (macaulay ? m(g[i], i) : m(i, g[i])) = formulas_.integer(1, call.offset);
    check_sizes(call, result);
  }

  /// Multiplies the matrices from this position on by the factors of the item.
  void scale(const Item& item, ActionPlan& result, std::size_t first) const {
    if (item.factors.empty()) return;
    if (first == result.matrices.size()) fail(item.offset, "a number can multiply only a matrix");
    const Formulas::Id factor = formulas_.product(item.factors);
    for (; first < result.matrices.size(); ++first)
      for (Formulas::Id& entry : result.matrices[first].entries())
        if (entry != 0) entry = formulas_.product({factor, entry});
  }

  [[nodiscard]] Permutation padded(const Permutation& g, const Item& size) const {
    if (count(size, "the size") < g.size())
      fail(size.offset, "the permutation has more points than this");
    return g.extended(count(size, "the size"));
  }

  /// A call with a list of images or of cycles, and perhaps SymPy's size=n.
  void add_permutation(const Item& call, ActionPlan& result) const {
    const Item& data = data_of(call);
    if (data.kind == Item::cycles || all(data, Item::cycles))
      fail(call.offset,
           "Sage counts these points from 1, and SymPy from 0: write plain cycles, as (1,2)(3,4)");
    if (is_table(data) || (data.kind == Item::list && data.items.empty()))
      result.permutations.push_back(from_table(data, call.name == "permutation" ? 0 : 1));
    else if (call.name == "cycles")
      fail(data.offset, "Cycles takes a list of cycles, as Cycles[{{1,2}}]");
    else
      add_images(data, result);
    for (const Item& item : call.items)
      if (item.kind == Item::scalar)
        result.permutations.back() = padded(result.permutations.back(), item);
  }

  /// diag(1, -1), DiagonalMatrix(K, 2, [1, -1]), or the same with matrices for the blocks.
  void add_diagonal(const Item& call, ActionPlan& result) const {
    const Item bare{.items = call.items};
    const auto lists = std::count_if(call.items.begin(), call.items.end(), [](const Item& item) {
      return item.kind == Item::list || item.kind == Item::call;
    });
    const bool listed = lists == 1 && !is_table(data_of(call)) && data_of(call).kind == Item::list;
    const Item& list = listed ? data_of(call) : bare;
    if (list.items.empty() || !list.factors.empty())
      fail(call.offset, "diag takes a list of numbers or matrices");
    std::vector<ActionPlan::Entries> blocks;
    std::size_t n = 0;
    for (const Item& item : list.items) {
      blocks.push_back(item.kind == Item::scalar ? diagonal_entries({item.formula})
                                                 : one_matrix(item));
      check_limit("the size of a group's matrices", n += blocks.back().rows(), limits::matrix_size);
    }
    ActionPlan::Entries& m = result.matrices.emplace_back(n, n);
    std::size_t corner = 0;
    for (const ActionPlan::Entries& block : blocks) {
      for (std::size_t i = 0; i < block.rows(); ++i)
        for (std::size_t j = 0; j < block.rows(); ++j) m(corner + i, corner + j) = block(i, j);
      corner += block.rows();
    }
    if (listed) check_sizes(call, result);
  }

  void add_call(const Item& call, ActionPlan& result) const {
    if (among(group_constructors, call.name)) return add_generators(call, result);
    if (named(call, {"diag", "diagm", "diagonalmat", "diagonalmatrix", "diagonal_matrix",
                     "diagonaljoin", "block_diagonal_matrix", "blockdiagonalmatrix", "block_diag",
                     "blkdiag", "directsummat", "directsum"}))
      return add_diagonal(call, result);
    if (named(call, {"matrix", "array", "immutablematrix", "map", "newmatrix"}))
      return add_matrix(call, result);
    if (named(call, {"transpose", "transposedmat"})) return add_transpose(call, result);
    if (named(call, {"identitymat", "identitymatrix", "identity_matrix", "eye"}))
      return add_identity(call, result);
    if (named(call, {"permutationmat", "permutationmatrix", "permutation_matrix"}))
      return add_permutation_matrix(call, result);
    if (named(call, {"permlist", "permutation", "perm", "cycles"}))
      return add_permutation(call, result);
    if (const Item table{.offset = call.offset, .items = call.items};
        call.name == "cperm" && (is_table(table) || call.items.empty()))
      return result.permutations.push_back(from_table(table, 1));
    if (ActionPlan group; plan_named(call, group))
      fail(call.offset,
           "this is no generator; a named or built group stands alone, or in product(...)");
    fail(call.offset, unknown_group(call.name));
  }

  /// One permutation from a list of its cycles.
  void add_cycles(const Item& list, ActionPlan& result) const {
    std::vector<Indices> cycles;
    for (const Item& part : list.items)
      cycles.insert(cycles.end(), part.cycle_list.begin(), part.cycle_list.end());
    result.permutations.push_back(from_cycles(std::move(cycles), list.offset));
  }

  void add(const Item& item, ActionPlan& result, bool sage) const {
    const std::size_t before = result.matrices.size();
    add_unscaled(item, result, sage);
    scale(item, result, before);
  }

  /// In Sage's PermutationGroup, an inner list of cycles or of images is one permutation.
  void add_unscaled(const Item& item, ActionPlan& result, bool sage) const {
    if (item.kind == Item::cycles)
      return result.permutations.push_back(
          from_cycles(item.cycle_list, item.offset, item.name.empty() ? 1 : 0));
    if (item.kind == Item::call) return add_call(item, result);
    if (item.kind != Item::list)
      fail(item.offset,
           "expected a permutation, a matrix, or a group such as S5, A5, C7, D4 or pairs(S5)");
    if (all(item, Item::scalar)) {
      if (item.items.size() == 1) return add_flat(item, result);
      return add_images(item, result);
    }
    if (!sage && add_printed_rows(item.items, result)) return;
    if (is_table(item) && !sage) return add_table(item, result);
    for (const Item& inner : item.items) {
      if (sage && all(inner, Item::cycles))
        add_cycles(inner, result);
      else if (sage && all(inner, Item::scalar))
        add_images(inner, result);
      else if (inner.kind != Item::field || &inner != item.items.data())  // Magma's [K | ...]
        add(inner, result, false);
    }
  }
};

}  // namespace invar::detail

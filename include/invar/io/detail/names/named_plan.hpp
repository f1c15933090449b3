#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/families/finite_classical.hpp>
#include <invar/io/detail/names/gap_library.hpp>
#include <invar/io/detail/names/operation_syntax.hpp>
#include <invar/io/detail/read/item_values.hpp>

// The plans of groups that have names, and of those that are built from others.
namespace invar::detail {

/// With wave vectors, the operations are those of a space group.
inline ActionPlan operations_plan(const std::vector<SymmetryOperation>& operations,
                                  Declared& declared, bool space = false) {
  return {.kind = ActionPlan::named,
          .symmetry = space || !declared.wave_vectors.empty()
                          ? space_group(operations, std::exchange(declared.wave_vectors, {}))
                          : point_group(operations)};
}

class NamedPlanner : public ItemValues {
 public:
  NamedPlanner(Formulas& formulas, Declared& declared)
      : ItemValues{formulas}, formulas_{formulas}, declared_{declared} {}
  NamedPlanner(const NamedPlanner&) = delete;
  NamedPlanner& operator=(const NamedPlanner&) = delete;
  virtual ~NamedPlanner() = default;

  /// Of any finite group.
  [[nodiscard]] virtual ActionPlan plan(const std::vector<Item>& items,
                                        std::size_t offset) const = 0;
  /// Of the text that GAP has printed.
  [[nodiscard]] virtual ActionPlan plan_of_permutations(const std::string& text) const = 0;

 protected:
  /// G x H and G wr H, where wr binds more tightly.
  bool plan_infix(const std::vector<Item>& items, ActionPlan& result) const {
    for (const std::string_view sign : {"x", "wr"}) {
      const auto at = std::find_if(items.rbegin(), items.rend(), [&](const Item& item) {
        return named(item, {sign}) && item.items.empty();
      });
      if (at == items.rend()) continue;
      result.kind = sign == "x" ? ActionPlan::product : ActionPlan::wreath;
      result.inner = {plan({items.begin(), at.base() - 1}, at->offset),
                      plan({at.base(), items.end()}, at->offset)};
      return true;
    }
    return false;
  }

  bool plan_named(const Item& call, ActionPlan& result) const {
    result.offset = call.offset;
    if (!call.factors.empty()) return false;
    if (named(call, {"invariantring", "invariant_ring"}) &&
        std::count_if(call.items.begin(), call.items.end(),
                      [](const Item& item) { return item.kind != Item::field; }) == 1)
      for (const Item& item : call.items)
        if (item.kind == Item::call) return plan_named(item, result);
    try {
      return plan_built(call, result) || plan_symbol(call, result) || plan_numbered(call, result) ||
             plan_permutations(call, result);
    } catch (const ParseError&) {
      throw;
    } catch (const InputError& error) {
      fail(call.offset, error.what());
    }
  }

  /// Whether the item is the ring of the entries. One that has only a name needs --field.
  [[nodiscard]] bool is_field(const Item& item) const {
    if (item.kind != Item::scalar || formulas_[item.formula].kind != Node::name)
      return item.kind == Item::field;
    declared_.unknown_field = {item.offset, "the text does not define " +
                                                formulas_.word(formulas_[item.formula]) +
                                                ": give the field with --field"};
    formulas_.forget(item.formula);
    return true;
  }

  /// GL(n, q) or GL(n, field). Returns n.
  [[nodiscard]] std::size_t read_linear_group(const Item& call) const {
    if (call.items.size() != 2) fail(call.offset, "expected a size and a field, as in GL(2, 7)");
    if (const Item& size = call.items[1]; !is_field(size)) {
      Lexer in{formulas_.source(), size.offset};
      state_field(declared_.field, FieldReader{in}.read_size(false), formulas_.source(),
                  size.offset);
    }
    return count(call.items[0], "the size of the matrices");
  }

  Formulas& formulas_;
  Declared& declared_;

 private:
  bool plan_built(const Item& call, ActionPlan& result) const {
    const std::string key = catalogue_key(call.name);
    const bool wreath = among(" wreath wreathproduct ", key);
    if (wreath || among(" product directproduct ", key)) {
      if (call.items.size() < 2 || (wreath && call.items.size() > 2))
        fail(call.offset, "expected two groups; write Group(...) around the generators of each");
      result.kind = wreath ? ActionPlan::wreath : ActionPlan::product;
      for (const Item& item : call.items) result.inner.push_back(plan({item}, item.offset));
      return true;
    }
    if (key == "rotations") {
      result.kind = ActionPlan::rotations;
      result.inner.push_back(plan(call.items, call.offset));
      return true;
    }
    const bool unipotent = key == "unipotent" && call.items.size() == 1;
    const Item& linear = unipotent ? call.items[0] : call;
    const std::string series = catalogue_key(linear.name);
    const bool symplectic = among(" sp symplecticgroup ", series);
    if (!symplectic && !among(" gl sl generallineargroup speciallineargroup ", series))
      return false;
    result.kind = ActionPlan::finite_classical;
    result.number = read_linear_group(linear);
    result.family = symplectic         ? (unipotent ? FiniteClassical::unipotent_symplectic
                                                    : FiniteClassical::symplectic)
                    : unipotent        ? FiniteClassical::unipotent
                    : series[0] == 's' ? FiniteClassical::special_linear
                                       : FiniteClassical::general_linear;
    return true;
  }

  bool plan_symbol(const Item& call, ActionPlan& result) const {
    if (call.symbol_end == 0) return false;
    const std::string key = catalogue_key(call.name);
    const std::string_view symbol =
        formulas_.source().text().substr(call.symbol_begin, call.symbol_end - call.symbol_begin);
    const bool space = key.starts_with("space");
    if (key[0] == 'w' || key[0] == 'c' || key[0] == 'k')
      result.symmetry = group_of_diagram(key, symbol);
    else if (starts_with_operation(trimmed(symbol)))
      result.symmetry =
          operations_plan(read_operations(formulas_.source(), call.symbol_begin, call.symbol_end),
                          declared_, space)
              .symmetry;
    else
      result.symmetry = space ? space_group(symbol, std::exchange(declared_.wave_vectors, {}))
                              : point_group(symbol);
    result.kind = result.symmetry->is_continuous() ? ActionPlan::limit : ActionPlan::named;
    return true;
  }

  bool plan_numbered(const Item& call, ActionPlan& result) const {
    const std::string key = catalogue_key(call.name);
    std::vector<std::size_t> numbers;
    for (const Item& item : call.items)
      numbers.push_back(item.kind == Item::scalar ? whole(item.formula).value_or(0) : 0);
    if (std::count(numbers.begin(), numbers.end(), 0) != 0) numbers.clear();
    if (among(" transitivegroup smallgroup ", key)) {
      if (numbers.size() != 2) fail(call.offset, "this group takes 2 numbers");
      result = plan_of_permutations(gap_permutations(key[0] == 't', numbers[0], numbers[1]));
      return true;
    }
    result.symmetry = call.items.empty() && is_group_word(key) ? group_of_word(key)
                                                               : group_of_numbers(key, numbers);
    if (result.symmetry) result.kind = ActionPlan::named;
    return result.symmetry.has_value();
  }

  bool plan_permutations(const Item& call, ActionPlan& result) const {
    const bool joined = is_group_name(call.name);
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
    if (is({"s", "sym", "symmetricgroup", "symmetric_group"})) result.kind = ActionPlan::symmetric;
    if (is({"a", "alt", "alternatinggroup", "alternating_group"}))
      result.kind = ActionPlan::alternating;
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
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/io/detail/read/finite_plan.hpp>
#include <invar/io/detail/read/formula_constants.hpp>
#include <invar/io/detail/read/substitution_syntax.hpp>

// The one reader of groups. It reads the reductive ones itself, and lists of generators as items.
namespace invar::detail {

class ActionReader {
 public:
  /// With `blocks`, a classical group need not say what it acts on.
  ActionReader(Formulas& formulas, Declared& declared, bool blocks = false)
      : formulas_{formulas}, declared_{declared}, blocks_{blocks}, in_{formulas.source()} {}

  /// Whether the text starts like a reductive group, other than one of diagonal matrices, or like
  /// a product with one.
  [[nodiscard]] bool at_reductive() const {
    return starts_reductive(in_) || later_factor(in_, false);
  }

  /// Substitutions act on the variables that are given, if any are.
  ActionPlan read(const std::vector<std::string>& variables) {
    if (SubstitutionReader::at_substitution(in_)) {
      ActionPlan plan = SubstitutionReader{formulas_, in_}.read(
          !variables.empty() || declared_.symbols ? variables : declared_.variables);
      declared_.variables = plan.variables;
      declared_.symbols = false;
      return plan;
    }
    const bool reductive = at_reductive();
    ActionPlan plan = reductive ? read_product() : ActionPlan{};
    formulas_.numbers_only = plan.summand().kind != ActionPlan::algebraic;
    const std::size_t offset = in_.peek().offset;
    const std::vector<Item> items = ItemReader{formulas_, in_, declared_}.read_items(false);
    in_.expect_end();
    if (!reductive) return FinitePlanner{formulas_, declared_}.plan(items, offset);
    extend(plan, items);
    return plan;
  }

 private:
  void extend(ActionPlan& plan, const std::vector<Item>& generators) const {
    if (generators.empty()) return;
    if (plan.kind != ActionPlan::torus)
      in_.fail(generators[0].offset,
               "further generators can follow only torus(...) and [...] mod n");
    plan.inner.push_back(
        FinitePlanner{formulas_, declared_}.plan(generators, generators[0].offset));
  }

  static bool at_times(const Lexer& in) { return in.at_word("x") || in.at('*'); }
  static bool ends_factor(const Lexer& in) {
    return in.at_end() || at_times(in) || in.at_any("^),");
  }

  static bool starts_reductive(Lexer in) {
    for (; in.at_word_of(" copies pairs regular product ") && in.ahead().at('(');
         in = in.ahead().ahead())
      if (later_factor(in.ahead().ahead(), in.at_word("product"))) return true;
    return names_reductive(in);
  }

  static bool names_reductive(const Lexer& in) {
    Lexer second = in;
    for (int i = 0; i < 4; ++i) second.next();
    if (in.at_word_of(" gl sl sp ") && in.ahead().at('(') && in.ahead().ahead().ahead().at(',') &&
        !second.ahead().at('='))
      return false;  // over a finite field
    return at_congruence(in) ||
           (in.at_word_of(" so2 o2 so3 o3 sl2 su2 su3 u1 g2 ") && ends_factor(in.ahead())) ||
           (in.ahead().at('(') &&
            in.at_word_of(" torus so2 o2 so3 o3 sl2 gl sl o so sp su u algebraic "));
  }

  /// The sign before the next reductive factor of a product, if one comes within 1000 tokens.
  static std::optional<Lexer> later_factor(Lexer in, bool listed) {
    try {
      for (int depth = 0, count = 0; depth >= 0 && count < 1000 && !in.at_end();
           in.next(), ++count) {
        if (depth == 0 && count > 0 && (at_times(in) || (listed && in.at(','))) &&
            names_reductive(in.ahead()))
          return in;
        depth += in.depth_change();
      }
    } catch (const InputError&) {  // the reader proper will name the place
      return {};
    }
    return {};
  }

  /// Factors with x between them, or in product(...) with commas; G^n is n of them. A finite factor
  /// reaches up to the next reductive one. @pre at_reductive()
  ActionPlan read_product(bool listed = false) {
    ActionPlan plan{ActionPlan::reductive_product, in_.peek().offset};
    for (bool more = true; more;) {
      const std::size_t offset = in_.peek().offset;
      if (!starts_reductive(in_)) {
        formulas_.numbers_only = true;
        const std::optional<Lexer> sign = later_factor(in_, listed);
        if (sign) in_ = in_.before(sign->peek().offset);
        const std::vector<Item> items = ItemReader{formulas_, in_, declared_}.read_items(listed);
        const bool all_named = listed && items.size() > 1 &&
                               std::all_of(items.begin(), items.end(), [&](const Item& item) {
                                 return FinitePlanner{formulas_, declared_}.names_group(item);
                               });
        for (std::size_t i = 0; all_named && i < items.size(); ++i)
          plan.inner.push_back(
              FinitePlanner{formulas_, declared_}.plan({items[i]}, items[i].offset));
        if (!all_named)
          plan.inner.push_back(FinitePlanner{formulas_, declared_}.plan(items, offset));
        if (!sign) break;
        in_.expect_end();
        in_ = sign->ahead();
        continue;
      }
      const ActionPlan factor = read_reductive(listed);
      const std::size_t count =
          in_.accept('^') ? in_.natural("the number of factors", limits::matrix_size) : 1;
      if (count == 0 || (factors_ += count) > limits::matrix_size)
        in_.fail(offset, "the number of factors is from 1 to the limit of 500");
      plan.inner.insert(plan.inner.end(), count, factor);
      more = at_times(in_) || (listed && in_.at(','));
      if (more) in_.next();
    }
    if (plan.inner.size() == 1) return plan.inner[0];
    for (const ActionPlan& factor : plan.inner)
      if (factor.summand().kind == ActionPlan::algebraic)
        in_.fail(factor.offset, "algebraic(...) is no factor of a product");
    return plan;
  }

  /// In a list of factors, a comma ends a torus. @pre at_reductive()
  ActionPlan read_reductive(bool listed = false) {
    const Lexer::Nested nested{in_};
    ActionPlan plan{ActionPlan::torus, in_.peek().offset};
    if (at_congruence(in_) || in_.at_word("torus")) {
      read_torus(plan, listed);
      return plan;
    }
    const std::string name = lower_case(in_.next().text);
    if (name == "g2") return {ActionPlan::g2, plan.offset};
    if (!in_.accept('(')) return bare_plan(name, plan.offset);
    if (name == "pairs" || name == "regular")
      in_.fail(plan.offset, name + " needs a finite group, given by its generators");
    if (name == "product")
      plan = read_product(true);
    else if (name == "copies")
      read_copies(plan);
    else if (name == "algebraic")
      read_algebraic(plan);
    else if (is_digit(name.back()))
      read_parts(plan, name);
    else
      read_classical(plan, name);
    in_.expect(')');
    return plan;
  }

  /// A compact group has the invariants of its complexification.
  static Classical series_of(const std::string& name) {
    return among(" gl u ", name)    ? Classical::general_linear
           : among(" sl su ", name) ? Classical::special_linear
           : name == "sp"           ? Classical::symplectic
           : name == "o"            ? Classical::orthogonal
                                    : Classical::special_orthogonal;
  }

  /// O3 and its like, on their vectors.
  [[nodiscard]] ActionPlan bare_plan(const std::string& name, std::size_t offset) const {
    if (!blocks_)
      in_.fail(offset, "say what the group acts on, with --on or as in SO3(2), O2(1,2) or SL2(4)");
    if (name == "so3" || name == "o3")
      return {.kind = ActionPlan::limit,
              .offset = offset,
              .symmetry = point_group(name == "o3" ? "Kh" : "K")};
    ActionPlan plan{ActionPlan::classical, offset, static_cast<std::size_t>(name.back() - '0')};
    plan.series = series_of(name.substr(0, name.size() - 1));
    plan.tensors.vectors = 1;
    return plan;
  }

  void read_copies(ActionPlan& plan) {
    plan.kind = ActionPlan::copies;
    plan.inner.push_back(read_product());
    in_.accept(',');
    std::vector<Item> rest = ItemReader{formulas_, in_, declared_}.read_items(true);
    if (rest.empty())
      in_.fail(plan.offset, "copies takes a group and a number, as copies(O2(1), 2)");
    plan.number = ItemValues{formulas_}.count(rest.back(), "the number of copies");
    rest.pop_back();
    extend(plan.inner[0], rest);
  }

  [[nodiscard]] static bool at_congruence(Lexer in) {
    if (!in.accept('[')) return false;
    while (!in.at_end() && !in.at_any("[]")) in.next();
    return in.accept(']') && in.at_word("mod");
  }

  void read_factor(ActionPlan& plan) {
    const std::size_t offset = in_.peek().offset;
    Congruence c;
    for (in_.expect('['); !in_.accept(']'); in_.accept(','))
      c.weights.push_back(in_.integer("a weight", limits::weight));
    if (in_.accept_word("mod")) {
      const std::size_t place = in_.peek().offset;
      c.modulus = static_cast<std::int64_t>(in_.natural("a modulus", limits::weight));
      if (c.modulus == 0) in_.fail(place, "a modulus is at least 1");
    }
    if (c.weights.empty()) in_.fail(offset, "a list of weights needs one for each variable");
    if (!plan.factors.empty() && c.weights.size() != plan.factors[0].weights.size())
      in_.fail(offset, "this list has " + std::to_string(c.weights.size()) +
                           " weights, but the first has " +
                           std::to_string(plan.factors[0].weights.size()));
    plan.factors.push_back(std::move(c));
  }

  void read_torus(ActionPlan& plan, bool single) {
    while (at_congruence(in_) || in_.at_word("torus")) {
      if (in_.accept_word("torus")) {
        in_.expect('(');
        const bool table = in_.at('[') && in_.ahead().at('[') && in_.accept('[');
        do {
          read_factor(plan);
          in_.accept(',') || in_.accept(';');
        } while (in_.at('['));
        if (table) in_.expect(']');
        in_.expect(')');
      } else {
        read_factor(plan);
      }
      if (single) return;
      in_.accept(',') || in_.accept(';');
    }
  }

  void read_parts(ActionPlan& plan, const std::string& name) {
    using Kind = ActionPlan::Kind;
    plan.kind = name == "so2"   ? Kind::so2
                : name == "o2"  ? Kind::o2
                : name == "so3" ? Kind::so3
                : name == "o3"  ? Kind::o3
                                : Kind::sl2;
    do {
      Irreducible& part = plan.parts.emplace_back();
      part.index = static_cast<std::uint32_t>(in_.natural(name == "sl2"        ? "a degree"
                                                          : name.back() == '2' ? "a mode"
                                                                               : "a value of l",
                                                          limits::weight));
      part.odd = name == "o3" && part.index % 2 != 0;
      if (!in_.at_any("+-")) continue;
      if (name != "o3" && (name != "o2" || part.index != 0))
        in_.fail("only O3, and the mode 0 of O2, take a parity");
      part.odd = in_.next().text == "-";
    } while (in_.accept(','));
  }

  void read_classical(ActionPlan& plan, const std::string& name) {
    plan.kind = ActionPlan::classical;
    plan.series = series_of(name);
    plan.number = in_.natural("the size of the matrices", limits::classical_size);
    Tensors& on = plan.tensors;
    if (blocks_ && in_.at(')')) {
      on.vectors = 1;
      return;
    }
    do {
      const bool comma = in_.accept(',');
      std::size_t* count = !comma                         ? nullptr
                           : in_.accept_word("vectors")   ? &on.vectors
                           : in_.accept_word("covectors") ? &on.covectors
                           : in_.accept_word("matrices")  ? &on.matrices
                                                          : nullptr;
      if (count == nullptr)
        in_.unexpected(
            "what the group acts on, as in SL(3, vectors=2, covectors=1, matrices=1), O2(1,2) or "
            "SO3(2), unless --on says so");
      in_.expect('=');
      *count += in_.natural("a number of copies", limits::matrix_size);
    } while (in_.at(','));
  }

  std::vector<Formulas::Id> read_formulas(char open) {
    std::vector<Formulas::Id> list;
    in_.expect(open);
    if (!in_.at(closing(open))) do
        list.push_back(formulas_.read(in_));
      while (in_.accept(','));
    in_.expect(closing(open));
    return list;
  }

  void read_algebraic(ActionPlan& plan) {
    plan.kind = ActionPlan::algebraic;
    plan.ideal = read_formulas('[');
    in_.expect(',');
    const std::size_t offset = in_.peek().offset;
    if (in_.accept_word("diag")) {
      plan.matrices.push_back(diagonal_entries(read_formulas('(')));
      return;
    }
    in_.expect('[');
    std::vector<std::vector<Formulas::Id>> rows;
    do rows.push_back(read_formulas('['));
    while (in_.accept(','));
    in_.expect(']');
    ActionPlan::Entries& m = plan.matrices.emplace_back(0, rows.size());
    for (const auto& row : rows) {
      if (row.size() != rows.size()) in_.fail(offset, "the group's matrix is not square");
      m.append_row(row);
    }
  }

  Formulas& formulas_;
  Declared& declared_;
  bool blocks_;
  Lexer in_;
  std::size_t factors_ = 0;
};

}  // namespace invar::detail

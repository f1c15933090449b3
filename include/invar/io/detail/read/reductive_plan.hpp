#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <invar/group/reductive.hpp>
#include <invar/io/detail/read/formula_constants.hpp>
#include <invar/io/detail/read/group_plan.hpp>

// What a text means as an infinite group, as far as that is clear without a field.
namespace invar::detail {

struct ReductivePlan {
  enum Kind { torus, diagonal, so2, o2, so3, o3, sl2, classical, algebraic };
  Kind kind = torus;
  std::vector<Congruence> factors = {};
  GroupPlan finite = {};  ///< The generators after a torus, the diagonal matrices, or A(z).
  std::vector<Irreducible> parts = {};
  Classical series = Classical::general_linear;
  std::size_t size = 0;
  Tensors tensors = {};
  std::vector<Formulas::Id> ideal = {};
};

class ReductiveReader {
 public:
  explicit ReductiveReader(Formulas& formulas)
      : formulas_{formulas}, in_{after_title(formulas.source(), false)} {}

  /// Whether the text starts like an infinite group, other than one of diagonal matrices.
  [[nodiscard]] bool at_group() const {
    static constexpr std::array names{"torus", "so2", "o2", "so3", "o3",       "sl2",
                                      "gl",    "sl",  "o",  "so",  "algebraic"};
    return at_congruence() ||
           (in_.ahead().at('(') && std::any_of(names.begin(), names.end(), [&](const char* name) {
              return in_.at_word(name);
            }));
  }

  /// Nothing unless these are diagonal matrices with rational entries, of which one is not 1 or -1.
  std::optional<ReductivePlan> read_diagonal() {
    read_generators();
    bool infinite = false;
    for (const GroupPlan::Entries& m : plan_.finite.matrices)
      for (std::size_t i = 0; i < m.entries().size(); ++i) {
        const std::optional<Multiple> x =
            m.entries()[i] == 0 ? Multiple{} : multiple_value(formulas_, formulas_[m.entries()[i]]);
        if (!x || x->pi_power != 0 || x->i_power != 0 ||
            (i % (m.cols() + 1) != 0) != (x->factor == 0))
          return {};
        infinite = infinite || (x->factor != 0 && abs(x->factor) != 1);
      }
    if (!infinite) return {};
    plan_.kind = ReductivePlan::diagonal;
    return plan_;
  }

  ReductivePlan read() {
    if (at_congruence() || in_.at_word("torus")) return read_torus();
    if (!at_group()) {
      if (auto diagonal = read_diagonal()) return *diagonal;
      in_.fail(0,
               "expected an infinite group, such as torus([1,-1]), O2(1,2), SL2(4) or diag(2,1/2)");
    }
    const std::string name = lower_case(in_.next().text);
    in_.expect('(');
    if (name == "algebraic")
      read_algebraic();
    else if (is_digit(name.back()))
      read_parts(name);
    else
      read_classical(name);
    in_.expect(')');
    if (in_.accept(',')) in_.fail("further generators can follow only torus(...) and [...] mod n");
    in_.expect_end();
    return plan_;
  }

 private:
  [[nodiscard]] bool at_congruence() const {
    if (!in_.at('[')) return false;
    Lexer in = in_.ahead();
    while (!in.at_end() && !in.at_any("[]")) in.next();
    return in.accept(']') && in.at_word("mod");
  }

  void read_factor() {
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
    if (!plan_.factors.empty() && c.weights.size() != plan_.factors[0].weights.size())
      in_.fail(offset, "this list has " + std::to_string(c.weights.size()) +
                           " weights, but the first has " +
                           std::to_string(plan_.factors[0].weights.size()));
    plan_.factors.push_back(std::move(c));
  }

  ReductivePlan read_torus() {
    while (at_congruence() || in_.at_word("torus")) {
      if (in_.accept_word("torus")) {
        in_.expect('(');
        const bool table = in_.at('[') && in_.ahead().at('[') && in_.accept('[');
        do {
          read_factor();
          in_.accept(',') || in_.accept(';');
        } while (in_.at('['));
        if (table) in_.expect(']');
        in_.expect(')');
      } else {
        read_factor();
      }
      in_.accept(',') || in_.accept(';');
    }
    if (!in_.at_end()) read_generators();
    return plan_;
  }

  void read_generators() {
    const std::size_t offset = in_.peek().offset;
    const std::vector<Item> items = ItemReader{formulas_, in_}.read_items(false);
    in_.expect_end();
    plan_.finite = GroupPlanner{formulas_}.plan(items, offset);
  }

  void read_parts(const std::string& name) {
    using Kind = ReductivePlan::Kind;
    plan_.kind = name == "so2"   ? Kind::so2
                 : name == "o2"  ? Kind::o2
                 : name == "so3" ? Kind::so3
                 : name == "o3"  ? Kind::o3
                                 : Kind::sl2;
    do {
      Irreducible& part = plan_.parts.emplace_back();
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

  void read_classical(const std::string& name) {
    plan_.kind = ReductivePlan::classical;
    plan_.series = name == "gl"   ? Classical::general_linear
                   : name == "sl" ? Classical::special_linear
                   : name == "o"  ? Classical::orthogonal
                                  : Classical::special_orthogonal;
    plan_.size = in_.natural("the size of the matrices", limits::classical_size);
    Tensors& on = plan_.tensors;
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
            "SO3(2)");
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

  void read_algebraic() {
    plan_.kind = ReductivePlan::algebraic;
    plan_.ideal = read_formulas('[');
    in_.expect(',');
    const std::size_t offset = in_.peek().offset;
    if (in_.accept_word("diag")) {
      plan_.finite.matrices.push_back(diagonal_entries(read_formulas('(')));
      return;
    }
    in_.expect('[');
    std::vector<std::vector<Formulas::Id>> rows;
    do rows.push_back(read_formulas('['));
    while (in_.accept(','));
    in_.expect(']');
    GroupPlan::Entries& m = plan_.finite.matrices.emplace_back(0, rows.size());
    for (const auto& row : rows) {
      if (row.size() != rows.size()) in_.fail(offset, "the group's matrix is not square");
      m.append_row(row);
    }
  }

  Formulas& formulas_;
  Lexer in_;
  ReductivePlan plan_;
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/permutation.hpp>
#include <invar/io/detail/read/expression.hpp>
#include <invar/io/detail/read/labels.hpp>

// The brackets, cycles and calls in which people and programs write generators, as a tree.
namespace invar::detail {

struct Item {
  enum Kind { scalar, cycles, list, call };
  Kind kind = list;
  std::size_t offset = 0;
  Formulas::Id formula = 0;              ///< Of a scalar.
  std::vector<Indices> cycle_list = {};  ///< Points as they were written.
  std::string name = {};                 ///< Of a call, in lower case.
  std::vector<Item> items = {};          ///< Of a list, or the arguments of a call.
  bool spaced = false;                   ///< No comma stands between the items.
  std::string label = {};  ///< The name of a keyword argument, or that it was assigned to.
};

class ItemReader {
 public:
  ItemReader(Formulas& formulas, Lexer& in) : formulas_{formulas}, in_{in} {}

  /// Reads items up to the end of the input or a closing bracket. Numbers that semicolons or line
  /// ends divide form the rows of a matrix, and blank lines divide matrices.
  std::vector<Item> read_items(bool bracketed) {
    const Lexer::Nested nested{in_};
    const bool spaced = !has_own_comma(bracketed);
    const bool semicolon_rows = bracketed || !has_line_of_numbers();
    bool quoted = false;
    bool piped = false;
    std::string label;
    std::vector<Item> items;
    std::vector<int> gaps;  // before each item: 0 none, 1 a new row, 2 a new matrix
    for (int gap = 0; !in_.at_end() && !in_.at_any(")]}>");) {
      if (const int breaks = in_.peek().line_breaks; breaks > 0 && (!bracketed || spaced))
        gap = std::max(gap, breaks == 2 || (gap > 0 && in_.at_any(",;")) || empty_row_ ? 2 : 1);
      if (in_.at('\'') && !quoted && !in_.peek().after_space && !items.empty() &&
          items.back().kind != Item::scalar && in_.peek().offset > 0 &&
          std::string_view{")]}"}.find(formulas_.source().text()[in_.peek().offset - 1]) !=
              std::string_view::npos) {
        transpose_marked(items.back());
        continue;
      }
      if (in_.at_any(",;\"'|")) {
        quoted = quoted != in_.at('\'');
        piped = piped || in_.at('|');
        empty_row_ = in_.at_any(",;") && (empty_row_ || (!bracketed && in_.peek().line_breaks > 0));
        if (in_.next().text == ";" && semicolon_rows) gap = std::max(gap, 1);
        continue;
      }
      empty_row_ = false;
      if (skip_words({"permutation", "group", "with", "generators"})) continue;  // as Sage prints
      if (const Token name = in_.peek(); skip_assignment(in_, [](const Lexer&) { return true; })) {
        label = name.text;
        continue;
      }
      items.push_back(read_item(spaced      ? Formulas::Ends::space
                                : bracketed ? Formulas::Ends::never
                                            : Formulas::Ends::line));
      items.back().label = std::exchange(label, {});
      gaps.push_back(std::exchange(gap, 0));
      if (items.back().kind == Item::scalar && !spaced && in_.peek().kind == Token::number &&
          in_.peek().line_breaks == 0)
        in_.fail("a comma is missing before this number; a decimal comma cannot be read");
    }
    spaced_ = spaced;
    piped_ = piped;
    return arrange(std::move(items), gaps, bracketed);
  }

  /// Whether a name starts a call or names a group, as opposed to starting a number.
  static bool is_call(Lexer in) {
    Formulas::skip_module(in);
    if (in.peek().kind != Token::name || Formulas::function(in.peek().text) != Node::name)
      return false;
    const std::string name = lower_case(in.peek().text);
    return in.ahead().at_any("([{<.") || is_group_name(name) || name == "qq" || name == "zz";
  }

  static bool is_group_name(const std::string& name) {
    return name.size() > 1 && std::string_view{"sacdz"}.find(name[0]) != std::string_view::npos &&
           is_digits(name.substr(1));
  }

 private:
  /// Whether a comma stands at this level of brackets.
  [[nodiscard]] bool has_own_comma(bool bracketed) const {
    Lexer in = in_;
    if (bracketed && in.at_any("[{")) return true;  // no numbers stand at this level
    for (int depth = 0; !in.at_end() && depth >= 0 && depth <= static_cast<int>(limits::nesting);
         in.next()) {
      if (depth == 0 && in.at(',')) return true;
      depth += static_cast<int>(in.at_any("([{<")) - static_cast<int>(in.at_any(")]}>"));
    }
    return false;
  }

  /// Whether semicolons separate the cells of a table, rather than rows: there are several lines,
  /// and no two numbers have only a space or a comma between them.
  [[nodiscard]] bool has_line_of_numbers() const {
    bool lines = false;
    for (Lexer in = in_; !in.at_end();) {
      const Token token = in.next();
      const bool same_line = in.peek().line_breaks == 0;
      lines = lines || (!same_line && !in.at_end());
      if (token.text == "," || (token.kind == Token::number && same_line && in.peek().after_space &&
                                (in.peek().kind == Token::number || in.at('-'))))
        return false;
    }
    return lines;
  }

  bool skip_words(std::initializer_list<std::string_view> words) {
    if (!in_.at_word(*words.begin())) return false;
    Lexer rest = in_;
    for (const std::string_view word : words)
      if (!rest.accept_word(word)) return false;
    in_ = rest;
    return true;
  }

  /// Reads the "([1 .. 4])" after GAP's Sym or Alt as "(4)", if that follows.
  bool read_range(Item& call) {
    Lexer rest = in_;
    if (!among(" sym alt symmetricgroup alternatinggroup ", call.name) || !rest.accept('(') ||
        !rest.accept('[') || rest.next().text != "1" || !rest.accept('.') || !rest.accept('.'))
      return false;
    in_ = rest;
    call.items.push_back({Item::scalar, rest.peek().offset, formulas_.read(in_)});
    in_.expect(']');
    in_.expect(')');
    return true;
  }

  /// Whether Singular's "matrix A[" follows.
  [[nodiscard]] bool at_declaration() const {
    if (!in_.at_word("matrix") && !in_.at_word("intmat")) return false;
    const Lexer name = in_.ahead();
    return name.peek().kind == Token::name && name.ahead().at('[');
  }

  /// Reads "matrix A[2][2] = 0,1,-1,0" as a list of rows.
  Item read_declaration(Item item) {
    in_ = in_.ahead().ahead();
    const auto dimension = [&] {
      in_.expect('[');
      const std::size_t size = in_.natural("the size of a group's matrices", limits::matrix_size);
      in_.expect(']');
      return size;
    };
    const std::size_t n = dimension();
    if (dimension() != n || n == 0) in_.fail(item.offset, "a generator must be a square matrix");
    in_.expect('=');
    std::size_t count = 0;
    do {
      const std::size_t offset = in_.peek().offset;
      if (count++ % n == 0) item.items.push_back({.offset = offset});
      item.items.back().items.push_back({Item::scalar, offset, formulas_.read(in_)});
    } while (in_.accept(','));
    if (count != n * n)
      in_.fail(item.offset, "this matrix needs " + std::to_string(n * n) + " entries, not " +
                                std::to_string(count));
    if (!in_.at_end()) in_.expect(';');
    return item;
  }

  static std::vector<Item> arrange(std::vector<Item> items, const std::vector<int>& gaps,
                                   bool bracketed) {
    const bool numbers = std::all_of(items.begin(), items.end(),
                                     [](const Item& item) { return item.kind == Item::scalar; });
    const bool one_row = gaps.size() < 2 || *std::max_element(gaps.begin() + 1, gaps.end()) == 0;
    if (!numbers || items.empty() || (bracketed && one_row)) return items;
    std::vector<Item> matrices;
    for (std::size_t i = 0; i < items.size(); ++i) {
      // A blank line inside a matrix that is not yet square divides nothing.
      if (i == 0 || (gaps[i] == 2 && !bracketed &&
                     matrices.back().items.size() >= matrices.back().items[0].items.size()))
        matrices.push_back({.offset = items[i].offset});
      if (i == 0 || gaps[i] > 0) matrices.back().items.push_back({.offset = items[i].offset});
      matrices.back().items.back().items.push_back(std::move(items[i]));
    }
    return bracketed ? std::move(matrices[0].items) : std::move(matrices);
  }

  /// Whether the parenthesis holds whole numbers only, and is no part of a formula.
  [[nodiscard]] bool at_cycle() const {
    if (!in_.at('(')) return false;
    Lexer in = in_.ahead();
    std::size_t count = 0;
    for (; in.peek().kind == Token::number || in.at(','); in.next()) ++count;
    return count > 1 || (in.accept(')') && !in.at_any("*/^"));
  }

  void read_cycles(Item& item) {
    do {
      Indices& cycle = item.cycle_list.emplace_back();
      for (in_.expect('('); !in_.accept(')'); in_.accept(',')) {
        const std::size_t offset = in_.peek().offset;
        const std::string digits = in_.peek().text;
        if (cycle.empty() && digits.size() > 1 && digits.find('0') == std::string::npos &&
            in_.ahead().at(')') && item.name.empty() && item.cycle_list[0].size() <= 1)
          in_.fail(offset, "a cycle needs commas or spaces between its points");
        cycle.push_back(static_cast<std::uint32_t>(in_.natural("a point", limits::variables)));
        if (cycle.back() == 0 && item.name.empty())
          in_.fail(offset, "points count from 1, not from 0");
      }
      if (in_.at('*') && in_.ahead().at('(')) in_.next();
    } while (in_.at('(') && in_.peek().line_breaks == 0);
  }

  Item read_bracket(Item item) {
    const char close = closing(in_.next().text[0]);
    item.items = read_items(true);
    item.spaced = spaced_;
    if (item.kind == Item::list && close == '>' && piped_ && !item.items.empty()) {
      if (item.items[0].kind != Item::scalar)  // Maple's <<a, b> | <c, d>> lists columns
        transpose(item);
      else if (!item.spaced)
        in_.fail(item.offset, "write each column in brackets of its own, as <<a, b> | <c, d>>");
    }
    for (const Item& argument : item.items)
      if (item.kind == Item::call && argument.label.size() > 3 && argument.label[0] >= 'a' &&
          !is_digit(argument.label.back()) &&
          !among(" size gens generators domain dtype nrows ncols entries ", argument.label))
        in_.fail(argument.offset, "the keyword " + argument.label + " cannot be read");
    in_.expect(close);
    return item;
  }

  void transpose(Item& table) const {
    std::vector<Item>& rows = table.items;
    for (const Item& row : rows)
      if (table.kind != Item::list || row.kind != Item::list || row.items.size() != rows.size() ||
          row.items[0].kind != Item::scalar)
        in_.fail(table.offset, "only a square matrix in plain brackets can be transposed");
    for (std::size_t i = 0; i < rows.size(); ++i)
      for (std::size_t j = 0; j < i; ++j) std::swap(rows[i].items[j], rows[j].items[i]);
  }

  /// Reads the mark of MATLAB and Julia, which also conjugates. So it takes no irrational entry.
  void transpose_marked(Item& table) {
    if (table.items.empty()) in_.fail("only a square matrix in plain brackets can be transposed");
    const std::vector<Node>& nodes = formulas_.nodes();
    for (std::size_t i = nodes.size(); --i > 0 && nodes[i].offset > table.offset;)
      if (nodes[i].kind == Node::name || nodes[i].kind >= Node::power)
        in_.fail("this mark may conjugate the entries too: write the matrix that it stands for");
    transpose(table);
    in_.next();
  }

  Item read_item(Formulas::Ends ends) {
    Item item{.offset = in_.peek().offset};
    if (at_cycle()) {
      item.kind = Item::cycles;
      read_cycles(item);
      return item;
    }
    if (in_.at_any("[{<")) return read_bracket(std::move(item));
    if (at_declaration()) return read_declaration(std::move(item));
    if (in_.at_word("ring") && in_.ahead().peek().kind == Token::name)
      in_.fail("leave out the ring, and give its field as an option, as --field 'GF(7)'");
    if (!is_call(in_)) {
      item.kind = Item::scalar;
      item.formula = formulas_.read(in_, ends);
      return item;
    }
    do item.name = lower_case(in_.next().text);  // np.array is array
    while (in_.accept('.'));
    if (item.name == "permutation" && at_cycle()) {  // SymPy's, whose points count from 0
      item.kind = Item::cycles;
      read_cycles(item);
      for (Indices& cycle : item.cycle_list)
        for (std::uint32_t& point : cycle) ++point;
      return item;
    }
    item.kind = Item::call;
    if (read_range(item)) return item;
    if (item.name == "z" && in_.at('(') && in_.ahead().ahead().ahead().at_any("^*"))
      in_.fail(item.offset, finite_field_advice);
    if (in_.at('{')) {  // Macaulay2's matrix{...}
      item.items.push_back(read_bracket({.offset = in_.peek().offset}));
      return item;
    }
    return in_.at_any("([<") && in_.peek().line_breaks == 0 ? read_bracket(std::move(item)) : item;
  }

  Formulas& formulas_;
  Lexer& in_;
  bool spaced_ = false;     // of the items that were read last
  bool piped_ = false;      // a | stood among them
  bool empty_row_ = false;  // the line so far has separators only
};

}  // namespace invar::detail

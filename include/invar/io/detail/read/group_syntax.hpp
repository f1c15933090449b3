#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/group/permutation.hpp>
#include <invar/io/detail/names/catalogue.hpp>
#include <invar/io/detail/paste/statements.hpp>
#include <invar/io/detail/read/expression.hpp>
#include <invar/io/detail/read/labels.hpp>

// The brackets, cycles and calls in which people and programs write generators, as a tree.
namespace invar::detail {

struct Item {
  enum Kind { scalar, cycles, list, call, field };
  Kind kind = list;
  std::size_t offset = 0;
  Formulas::Id formula = 0;              ///< Of a scalar.
  std::vector<Indices> cycle_list = {};  ///< Points as they were written.
  std::string name = {};                 ///< Of a call, in lower case.
  std::vector<Item> items = {};          ///< Of a list, or the arguments of a call.
  bool spaced = false;                   ///< No comma stands between the items.
  std::string label = {};  ///< The name of a keyword argument, or that it was assigned to.
  std::vector<Formulas::Id> factors = {};  ///< Numbers that multiply a matrix.
  std::size_t symbol_begin = 0;  ///< Where the argument of point(...) and its like stands.
  std::size_t symbol_end = 0;
  bool camel = false;  ///< The name of the call starts in lower case.
};

class ItemReader {
 public:
  ItemReader(Formulas& formulas, Lexer& in, Declared& declared)
      : formulas_{formulas}, in_{in}, declared_{declared} {}

  /// Reads items up to the end of the input or a closing bracket. Numbers that semicolons or line
  /// ends divide form the rows of a matrix, and blank lines divide matrices.
  std::vector<Item> read_items(bool bracketed, char open = '(') {
    const Lexer::Nested nested{in_};
    Level level{
        .bracketed = bracketed,
        .spaced = !has_own_comma(bracketed),
        .semicolon_rows = bracketed || !has_line_of_numbers(),
        .bars = open == '<' || in_.at('|') || in_.ahead().at('|') || FieldReader::at_field(in_)};
    while (!in_.at_end() && !in_.at_any(")]}>")) {
      if (const int breaks = in_.peek().line_breaks; breaks > 0 && (!bracketed || level.spaced)) {
        level.gap = std::max(
            level.gap, breaks == 2 || (level.gap > 0 && in_.at_any(",;")) || empty_row_ ? 2 : 1);
        level.cells = 0;
      }
      if (read_mark(level) || read_separator(level)) continue;
      empty_row_ = false;
      if (read_words(level)) continue;
      read_next(level);
    }
    if (level.wrapped && level.comma_ends_line)
      in_.fail(
          *level.wrapped,
          "these cycles could continue the line above: end that with a comma, or join the lines");
    if (level.quote) in_.fail(*level.quote, "this quotation mark is not closed");
    if (!level.label.empty()) in_.unexpected("a value for " + level.label);
    refuse_blocks(level);
    spaced_ = level.spaced;
    piped_ = level.piped;
    return arrange(std::move(level.items), level.gaps, bracketed);
  }

  /// Whether a name starts a call or names a group, as opposed to starting a number.
  static bool is_call(Lexer in) {
    Formulas::skip_module(in);
    if (in.peek().kind != Token::name || Formulas::is_function(in.peek().text) || in.at_word("one"))
      return false;
    return in.ahead().at_any("([{<") || (in.ahead().at('.') && !in.ahead().peek().after_space) ||
           is_group_name(lower_case(in.peek().text)) ||
           in.at_word_of(" permutationmatrix transpose ") ||
           is_group_word(catalogue_key(in.peek().text));
  }

 private:
  /// The state within one pair of brackets.
  struct Level {
    bool bracketed;
    bool spaced;
    bool semicolon_rows;
    bool bars;  ///< Whether a | may stand here: around rows, or after a field or a group.
    std::vector<Item> items = {};
    std::vector<int> gaps = {};  ///< Before each item: 0 none, 1 a new row, 2 a new matrix.
    int gap = 0;
    int cells = 0;  ///< The commas, or semicolons between cells, since the last item.
    bool piped = false;
    bool comma_ends_line = false;
    std::optional<std::size_t> wrapped = {};  ///< Where cycles follow cycles on the next line.
    std::optional<std::size_t> quote = {};
    std::string label = {};
  };

  /// The transpose mark.
  bool read_mark(Level& level) {
    if (!in_.at('\'') || level.quote || in_.peek().after_space || level.items.empty()) return false;
    if (level.items.back().kind == Item::scalar) return false;
    transpose_marked(level.items.back());
    return true;
  }

  bool read_separator(Level& level) {
    if (in_.at('|') && !level.bars &&
        (level.items.empty() || level.items.back().kind != Item::list) &&
        in_.peek().line_breaks == 0)
      in_.unexpected("a comma");
    if (!in_.at_any(",;\"'|")) return false;
    if (in_.at_any("\"'"))
      level.quote = level.quote ? std::nullopt : std::optional{in_.peek().offset};
    level.piped = level.piped || in_.at('|');
    level.bars = level.bars || in_.at('|');
    if (in_.at(',') || (in_.at(';') && !level.semicolon_rows)) ++level.cells;
    empty_row_ =
        in_.at_any(",;") && (empty_row_ || (!level.bracketed && in_.peek().line_breaks > 0));
    if (in_.next().text == ";" && level.semicolon_rows) level.gap = std::max(level.gap, 1);
    return true;
  }

  /// Labels, and the words with which Sage and GAP print groups.
  bool read_words(Level& level) {
    if (in_.peek().kind != Token::name && !at_cross()) return false;
    if (in_.accept_phrase("permutation group with generators")) return true;
    if (level.items.empty() &&
        (in_.accept_phrase("generators :") || in_.accept_phrase("is8bitmatrixrep ,") ||
         in_.accept_phrase("isgf2matrixrep ,")))
      return true;
    if (!level.items.empty() && level.items.back().kind != Item::scalar && in_.accept_word("and"))
      return true;
    const std::size_t offset = in_.peek().offset;
    if (in_.accept_phrase("matrix group over") ||
        (in_.at_word("over") && FieldReader::at_field(in_.ahead()) && in_.accept_word("over"))) {
      if (!FieldReader::at_field(in_)) in_.unexpected("a field");
      state(FieldReader{in_}.read(), offset);
      if (Lexer rest = in_; rest.accept_word("with") && rest.next().kind == Token::number &&
                            rest.accept_word("generators"))
        in_ = rest;
      return true;
    }
    if (in_.at_word_of(" mod modulo ") && in_.ahead().at_digits() && !level.items.empty() &&
        (level.items.back().kind == Item::list || level.items.back().kind == Item::call)) {
      in_.next();
      state(FieldReader{in_}.read_size(true), offset);
      return true;
    }
    if ((at_cross() || (in_.at_word_of(" x wr ") && in_.ahead().peek().after_space)) &&
        !level.items.empty() && level.items.back().kind != Item::scalar && level.cells == 0 &&
        in_.peek().line_breaks == 0) {
      level.items.push_back(
          {.kind = Item::call, .offset = offset, .name = in_.at_word("wr") ? "wr" : "x"});
      level.gaps.push_back(0);
      in_.next();
      return true;
    }
    const Token name = in_.peek();
    if (!skip_assignment(in_, [](const Lexer&) { return true; })) return false;
    if (name.text == "dtype") {
      Formulas::skip_module(in_);
      if (!in_.at_word_of(" int float complex object int32 int64 float64 complex128 "))
        in_.unexpected("a type of numbers");
      in_.next();
    } else {
      level.label = name.text;
    }
    return true;
  }

  /// The sign of a direct product.
  [[nodiscard]] bool at_cross() const {
    return in_.at('*') && formulas_.source().text().substr(in_.peek().offset).starts_with("×") &&
           is_call(in_.ahead()) && !Formulas::at_matrix(in_.ahead());
  }

  void state(const StatedField& field, std::size_t offset) {
    state_field(declared_.field, field, formulas_.source(), offset);
  }

  void read_next(Level& level) {
    const bool row_start = level.items.empty() || level.gap > 0;
    const bool hole =
        row_start ? level.cells > 0 && level.bracketed && level.items.empty() : level.cells > 1;
    joins_lines_ = level.bracketed && (!level.spaced || call_depth_ > 0);
    Item item = read_scaled(level.spaced      ? Formulas::Ends::space
                            : level.bracketed ? Formulas::Ends::never
                                              : Formulas::Ends::line);
    item.label = std::exchange(level.label, {});
    if (hole && item.kind == Item::scalar)
      in_.fail(item.offset, "an entry is missing before this one");
    if (item.kind == Item::scalar && !level.spaced && in_.peek().kind == Token::number &&
        in_.peek().line_breaks == 0)
      in_.fail("a comma is missing before this number; a decimal comma cannot be read");
    if (item.kind != Item::scalar && in_.at_any("+-^*") && !at_cross() &&
        in_.peek().line_breaks == 0)
      in_.fail("sums, products and powers of generators cannot be read: write out the result");
    if (item.kind == Item::cycles && !level.bracketed && in_.at('(') && in_.peek().line_breaks == 1)
      level.wrapped = in_.peek().offset;
    if (in_.at(',') && in_.ahead().peek().line_breaks > 0) level.comma_ends_line = true;
    level.items.push_back(std::move(item));
    level.gaps.push_back(std::exchange(level.gap, 0));
    level.cells = 0;
  }

  /// Matrices in rows and columns, as in [A B; C D], are blocks and no generators.
  void refuse_blocks(const Level& level) const {
    if (!level.bracketed || level.items.size() < 4) return;
    const auto is_table = [](const Item& item) {
      return item.kind == Item::list && !item.items.empty() && item.items[0].kind == Item::list;
    };
    if (std::all_of(level.items.begin(), level.items.end(), is_table) && level.gaps[1] == 0 &&
        std::count(level.gaps.begin(), level.gaps.end(), 1) > 0)
      in_.fail(level.items[0].offset, "a matrix of blocks cannot be read: write out its entries");
  }

  /// An item with the numbers that multiply it, as in -[...], 1/2*[...] or [...]*Z(3)^0.
  Item read_scaled(Formulas::Ends ends) {
    std::vector<Formulas::Id> factors;
    if (in_.at('-') && Formulas::at_matrix(in_.ahead()))
      factors.push_back(formulas_.integer(-1, in_.next().offset));
    Item item = read_item(ends);
    if (item.kind == Item::scalar && in_.accept('*')) {
      factors.push_back(item.formula);
      item = read_item(ends);
    }
    while ((item.kind == Item::list || item.kind == Item::call) && in_.at_any("*/") &&
           !at_cross() && !Formulas::at_matrix(in_.ahead())) {
      const Token sign = in_.next();
      const Formulas::Id factor = formulas_.read_factor(in_);
      factors.push_back(sign.text == "*"
                            ? factor
                            : formulas_.product({formulas_.integer(1, sign.offset), factor}, true));
    }
    item.factors.insert(item.factors.end(), factors.begin(), factors.end());
    return item;
  }

  /// Whether a comma stands at this level of brackets.
  [[nodiscard]] bool has_own_comma(bool bracketed) const {
    Lexer in = in_;
    if (bracketed && in.at_any("[{")) return true;  // no numbers stand at this level
    for (int depth = 0; !in.at_end() && depth >= 0 && depth <= static_cast<int>(limits::nesting);
         in.next()) {
      if (depth == 0 && in.at(',')) return true;
      depth += in.depth_change();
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
                                (in.peek().kind == Token::number || in.at_any("-."))))
        return false;
    }
    return lines;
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

  [[nodiscard]] std::vector<Item> arrange(std::vector<Item> items, const std::vector<int>& gaps,
                                          bool bracketed) const {
    const bool numbers = std::all_of(items.begin(), items.end(),
                                     [](const Item& item) { return item.kind == Item::scalar; });
    const bool one_row = gaps.size() < 2 || *std::max_element(gaps.begin() + 1, gaps.end()) == 0;
    if (!numbers || items.empty() || (bracketed && one_row)) return items;
    std::vector<Item> matrices;
    for (std::size_t i = 0; i < items.size(); ++i) {
      // A blank line inside a matrix that is not yet square divides nothing. GAP leaves out
      // those between the matrices in which it writes dots.
      if (i == 0 || (gaps[i] >= (dotted_ ? 1 : 2) && !bracketed &&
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

  /// GAP may break a line between two cycles of a permutation.
  void read_cycles(Item& item) {
    bool commas = false;
    do {
      Indices& cycle = item.cycle_list.emplace_back();
      for (in_.expect('('); !in_.accept(')'); commas = in_.accept(',') || commas) {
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
    } while (in_.at('(') && (in_.peek().line_breaks == 0 || (joins_lines_ && commas)));
  }

  Item read_bracket(Item item) {
    const char open = in_.next().text[0];
    const char close = closing(open);
    const int gap = static_cast<int>(among(" group groupwithgenerators subgroup ", item.name));
    call_depth_ += gap;
    const bool outer = std::exchange(
        names_group_, among(" pairs copies regular product wreath rotations ", item.name));
    item.items = read_items(true, open);
    call_depth_ -= gap;
    names_group_ = outer;
    item.spaced = spaced_;
    if (item.kind == Item::list && close == '>' && piped_ && !item.items.empty()) {
      if (item.items[0].kind != Item::scalar)  // Maple's <<a, b> | <c, d>> lists columns
        transpose(item);
      else if (!item.spaced)
        in_.fail(item.offset, "write each column in brackets of its own, as <<a, b> | <c, d>>");
    }
    for (const Item& argument : item.items)
      if (item.kind == Item::call && !argument.label.empty() && !is_keyword(argument))
        in_.fail(argument.offset, "the keyword " + argument.label + " cannot be read");
    in_.expect(close);
    return item;
  }

  /// A short name or a numbered one may label a generator.
  static bool is_keyword(const Item& argument) {
    const std::string& label = argument.label;
    if (argument.kind == Item::scalar) return among(" size nrows ncols degree n ", label);
    return label.size() <= 3 || label[0] < 'a' || is_digit(label.back()) ||
           among(argument.kind == Item::field ? " ring base_ring "
                                              : " gens generators domain entries ",
                 label);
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

  /// Whether a parenthesis holds matrices, permutations or calls, as a tuple of Python does.
  [[nodiscard]] bool at_tuple() const {
    if (!in_.at('(')) return false;
    const Lexer inner = in_.ahead();
    if (!inner.at('('))
      return inner.at('[') ||
             (is_call(inner) && !inner.ahead().at(')') && !inner.ahead().at_any("^*/+-"));
    const Lexer point = inner.ahead();
    return point.at_any(")[") ||
           (point.at_digits() && (point.ahead().at(',') || point.ahead().at_digits()));
  }

  /// A field, and what it is applied to in OSCAR's QQ[0 1; 1 0] or Macaulay2's QQ^2.
  Item read_field(Item item) {
    state(FieldReader{in_}.read(), item.offset);
    if (in_.at('[') && !in_.peek().after_space) return read_bracket(std::move(item));
    if (in_.accept('^'))
      return {Item::scalar, item.offset,
              formulas_.integer(in_.integer("a rank", limits::matrix_size), item.offset)};
    item.kind = Item::field;
    return item;
  }

  Item read_item(Formulas::Ends ends) {
    Item item{.offset = in_.peek().offset};
    if (at_cycle()) {
      item.kind = Item::cycles;
      read_cycles(item);
      return item;
    }
    if (FieldReader::at_field(in_) && !in_.at('(')) return read_field(std::move(item));
    if (in_.at('(') && FieldReader::at_field(in_.ahead()) && in_.ahead().ahead().at('/'))
      return read_field(std::move(item));
    if (in_.at_any("[{<") || at_tuple()) return read_bracket(std::move(item));
    if (at_declaration()) return read_declaration(std::move(item));
    if (in_.at('.') && ends == Formulas::Ends::space && call_depth_ == 0 &&
        (in_.ahead().peek().after_space || in_.ahead().at_end()) &&
        (in_.peek().after_space || item.offset == 0)) {
      dotted_ = true;
      declared_.unknown_field = {
          item.offset, "GAP writes dots for zeros over a finite field: give that with --field"};
      return {Item::scalar, item.offset, formulas_.integer(0, in_.next().offset)};
    }
    const bool alone = in_.taken_stop() == 0 && in_.ahead().at_end();
    const bool cyclic =
        in_.at_word("z") && in_.ahead().at('(') &&
        (names_group_ || (in_.taken_stop() == 0 && in_.ahead().ahead().ahead().ahead().at_end()));
    // z8 is a root of unity, except where it is the whole group.
    const bool root =
        in_.peek().text[0] == 'z' && is_group_name(in_.peek().text) && !alone && !names_group_;
    if (!cyclic && (!is_call(in_) || root)) {
      item.kind = Item::scalar;
      item.formula = formulas_.read(in_, ends);
      return item;
    }
    Item call = read_call(std::move(item));
    if (!in_.accept('!')) return call;
    const Lexer::Nested nested{in_};  // Magma's G!g
    return {
        .kind = Item::call, .offset = call.offset, .name = "sub", .items = {call, read_item(ends)}};
  }

  Item read_call(Item item) {
    Formulas::skip_module(in_);
    while (in_.accept_phrase("combinatorics .") || in_.accept_phrase("linalg .")) continue;
    item.camel = in_.peek().text[0] >= 'a';
    item.name = lower_case(in_.next().text);
    if (item.name == "permutation" && at_cycle()) {  // SymPy's, whose points count from 0
      item.kind = Item::cycles;
      read_cycles(item);
      for (Indices& cycle : item.cycle_list)
        for (std::uint32_t& point : cycle) ++point;
      return item;
    }
    item.kind = Item::call;
    if (in_.at('.') && !in_.peek().after_space)
      in_.fail(item.offset, "a method or a member cannot be read");
    if (takes_symbol(catalogue_key(item.name)) && in_.at('(')) {
      item.symbol_begin = in_.peek().stop;
      in_.skip_bracket();
      item.symbol_end = in_.taken_stop() - 1;
      return item;
    }
    if (read_range(item)) return item;
    if (item.name == "permutationmatrix" && (in_.at('"') || in_.ahead().at('"')))
      return read_digits(std::move(item));
    if (in_.at('{') || (item.name == "transpose" && in_.peek().kind == Token::name) ||
        (item.name == "permutationmatrix" && item.camel && in_.at('['))) {
      const Lexer::Nested nested{in_};  // Macaulay2 needs no parentheses
      item.items.push_back(read_item(Formulas::Ends::never));
      return item;
    }
    return in_.at_any("([<") && in_.peek().line_breaks == 0 ? read_bracket(std::move(item)) : item;
  }

  /// The images as Macaulay2's permutationMatrix "231" has them.
  Item read_digits(Item call) {
    const bool bracketed = in_.accept('(');
    in_.expect('"');
    if (!in_.at_digits()) in_.unexpected("the images of the points");
    Item& list = call.items.emplace_back(Item{.offset = in_.peek().offset});
    for (const char digit : in_.next().text)
      list.items.push_back(
          {Item::scalar, list.offset, formulas_.integer(digit - '0', list.offset)});
    in_.expect('"');
    if (bracketed) in_.expect(')');
    return call;
  }

  Formulas& formulas_;
  Lexer& in_;
  Declared& declared_;
  int call_depth_ = 0;        // of GAP's calls
  bool spaced_ = false;       // of the items that were read last
  bool piped_ = false;        // a | stood among them
  bool empty_row_ = false;    // the line so far has separators only
  bool joins_lines_ = false;  // cycles on the next line belong to the same permutation
  bool names_group_ = false;  // a group is the argument here
  bool dotted_ = false;       // a dot stood for 0
};

}  // namespace invar::detail

#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <invar/io/detail/read/lexer.hpp>
#include <invar/io/detail/read/source.hpp>

// The grammar of formulas.
namespace invar::detail {

/// A node of a formula's tree. Its operands are `first` and that one's chain of `next`; 0 is none.
struct Node {
  enum Kind : std::uint8_t {
    number,
    name,
    sum,
    product,
    orbit_sum,
    reynolds,
    power,  // This and those after it may stand for irrational numbers.
    sqrt,
    zeta,
    cos,
    sin,
    exp
  };
  Kind kind = number;
  bool inverted = false;  ///< It is subtracted in a sum, or divides in a product.
  std::uint32_t offset = 0;
  std::uint32_t first = 0;
  std::uint32_t next = 0;
  std::uint32_t word = 0;  ///< The text of a number or name, as an index into the words.
};

inline constexpr const char* finite_field_advice =
    "GAP's Z(q) cannot be read: write integers, and give the field as --field 'GF(q)'";

/// The formulas of one text. They are read before the field and the variables are known.
class Formulas {
 public:
  using Id = std::uint32_t;

  /// What ends a formula, besides a token that cannot continue it.
  enum class Ends {
    never,
    line,   ///< A line end, unless the next line starts with an operator other than minus.
    space,  ///< Also a space, as in the row "1 -1": only "a - b" and "a * b" span one.
  };

  explicit Formulas(std::string_view text) : source_{text} {}
  Formulas(const Formulas&) = delete;  // lexers point at the source
  Formulas& operator=(const Formulas&) = delete;

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& operator[](Id id) const { return nodes_[id]; }
  [[nodiscard]] const std::string& word(const Node& node) const { return words_[node.word]; }
  [[noreturn]] void fail(const Node& node, const std::string& cause) const {
    source_.fail(node.offset, cause);
  }

  Id read(Lexer& in, Ends ends = Ends::never) {
    const std::size_t offset = in.peek().offset;
    std::vector<Id> terms;
    do {
      bool negative = false;
      while (in.at_any("+-")) negative ^= in.next().text == "-";
      terms.push_back(read_product(in, ends));
      nodes_[terms.back()].inverted = negative;
    } while (in.at_any("+-") && continues_sum(in, ends));
    return terms.size() == 1 && !nodes_[terms[0]].inverted ? terms[0]
                                                           : add(Node::sum, offset, terms);
  }

  /// left - right.
  Id difference(Id left, Id right) {
    nodes_[right].inverted = true;
    return add(Node::sum, nodes_[left].offset, {left, right});
  }

  /// A variable's name; x(1) and x[1] are x1, and x[1,2] is x1_2.
  static std::string read_name(Lexer& in) {
    if (in.peek().kind != Token::name) in.unexpected("a name");
    std::string name = in.next().text;
    for (const char* joint = ""; !in.peek().after_space && in.at_any("([") && is_index(in);) {
      in.next();
      do name.append(std::exchange(joint, "_")).append(in.next().text);
      while (in.accept(','));
      in.next();
    }
    return plain_name(std::move(name));
  }

  /// The function of this name, or else Node::name. SymPy's Rational is a product.
  static Node::Kind function(const std::string& name) {
    if (name == "E") return Node::zeta;
    if (name == "ER") return Node::sqrt;
    if (name.size() < 3) return Node::name;
    const std::string lower = lower_case(name);
    if (lower == "sqrt") return Node::sqrt;
    if (lower == "zeta" || lower == "rootofunity") return Node::zeta;
    if (lower == "rational") return Node::product;
    return lower == "cos"   ? Node::cos
           : lower == "sin" ? Node::sin
           : lower == "exp" ? Node::exp
                            : Node::name;
  }

  /// Passes over the "np." of np.sqrt(3), and the like.
  static void skip_module(Lexer& in) {
    if (in.peek().kind != Token::name || in.peek().text.size() < 2 ||
        !among(" np numpy sp sympy math ", in.peek().text))
      return;
    if (Lexer rest = in.ahead(); rest.accept('.') && rest.peek().kind == Token::name) in = rest;
  }

 private:
  /// Before a parenthesis, any word but a letter is more likely a function that we lack.
  static bool takes_index(const std::string& name) {
    return name.size() == 1 || name.back() == '_' || among(" mu nu xi ", name) || is_greek(name);
  }

  static bool is_index(Lexer in) {
    const char close = closing(in.peek().text[0]);
    do {
      in.next();
      if (!in.at_digits()) return false;
      in.next();
    } while (in.at(','));
    return in.at(close);
  }

  static bool continues_sum(const Lexer& in, Ends ends) {
    if (ends == Ends::never || !in.peek().after_space) return true;
    if (in.peek().line_breaks > 0) return ends == Ends::line && in.at('+');
    return ends == Ends::line || in.ahead().peek().after_space;
  }

  /// Whether a factor follows without a sign, as in 3x, 2(x + 1) or Mathematica's "x y".
  static bool juxtaposed(const Lexer& in, Ends ends) {
    if (in.peek().line_breaks > 0 || (ends == Ends::space && in.peek().after_space)) return false;
    return in.peek().kind == Token::name || in.at('(') || in.at('r');
  }

  [[nodiscard]] bool is_word(Id id) const {
    const Node& node = nodes_[id];
    return node.kind == Node::name && word(node).size() > 1 && is_letter(word(node)[1]) &&
           lower_case(word(node)) != "pi";
  }

  Id read_product(Lexer& in, Ends ends) {
    const std::size_t offset = in.peek().offset;
    std::vector<Id> factors{read_power(in)};
    while (in.at_any("*/") || juxtaposed(in, ends)) {
      const Id last = factors.back();
      const bool implied = !in.at_any("*/");
      const bool divides = !implied && in.next().text == "/";
      factors.push_back(read_power(in));
      nodes_[factors.back()].inverted = divides;
      if (!implied) continue;
      const Node& fresh = nodes_[factors.back()];
      if (nodes_[last].inverted && (nodes_[last].kind != Node::number ||
                                    nodes_[factors[factors.size() - 3]].kind != Node::number))
        fail(fresh, "it is unclear whether this multiplies or divides: write * or parentheses");
      if (nodes_[last].kind == Node::name && (is_word(last) || is_word(factors.back())))
        fail(fresh, "words stand side by side: write * for a product, or # before a title");
    }
    return factors.size() == 1 ? factors[0] : add(Node::product, offset, factors);
  }

  Id read_power(Lexer& in) {
    const Lexer::Nested nested{in};
    const std::size_t offset = in.peek().offset;
    if (in.at_any("+-")) {  // as in 2*-x and x^-1
      const bool negative = in.next().text == "-";
      const Id operand = read_power(in);
      nodes_[operand].inverted = negative;
      return add(Node::sum, offset, {operand});
    }
    const Id base = read_atom(in);
    if (in.peek().kind == Token::superscript) {
      const Token token = in.next();
      if (token.text == "-" || token.text.find('-', 1) != std::string::npos)
        in.fail(token.offset, "this exponent is no number");
      return add(Node::power, offset, {base, leaf(Node::number, token.offset, token.text)});
    }
    return in.accept('^') ? read_exponent(in, base, offset) : base;
  }

  Id read_bracketed(Lexer& in) {
    const char close = closing(in.next().text[0]);
    const Id inner = read(in);
    in.expect(close);
    return inner;
  }

  /// The "(p, q)" after Rational.
  Id read_fraction(Lexer& in, std::size_t offset) {
    const char close = closing(in.next().text[0]);
    std::vector<Id> parts{read(in)};
    if (in.accept(',')) {
      parts.push_back(read(in));
      nodes_[parts[1]].inverted = true;
    }
    in.expect(close);
    return add(Node::product, offset, parts);
  }

  [[nodiscard]] bool is_name(Id id, std::string_view lower) const {
    return nodes_[id].kind == Node::name && lower_case(word(nodes_[id])) == lower;
  }

  /// base^exponent, or a call of exp for e^(2*pi*i/3), which no variable e could mean.
  Id read_exponent(Lexer& in, Id base, std::size_t offset) {
    const Id exponent = read_power(in);
    for (Id id = base + 1; is_name(base, "e") && id <= exponent; ++id) {
      if (!is_name(id, "pi")) continue;
      nodes_[base] = {.kind = Node::sum};  // it is no variable
      return add(Node::exp, offset, {exponent});
    }
    return add(Node::power, offset, {base, exponent});
  }

  static bool at_matrix(const Lexer& in) {
    if (in.peek().kind != Token::name) return in.at('[');
    return in.peek().text.size() > 3 &&
           among(" diag diagonalmat diagonalmatrix matrix array ", lower_case(in.peek().text)) &&
           in.ahead().at('(');
  }

  Id read_atom(Lexer& in) {
    const std::size_t offset = in.peek().offset;
    if (in.peek().kind == Token::number) return leaf(Node::number, offset, in.next().text);
    if (in.at_any("({")) return read_bracketed(in);
    if (in.accept('r')) {
      const Lexer::Nested nested{in};
      return add(Node::sqrt, offset, {read_atom(in)});
    }
    skip_module(in);
    if (at_matrix(in) && offset > 0 &&
        std::string_view{"*-"}.find(source_.text()[offset - 1]) != std::string_view::npos)
      in.fail("a factor or sign cannot stand before a matrix or list: put it into each entry");
    if (in.peek().kind != Token::name) in.unexpected("a number, a name or '('");
    if (const Node::Kind kind = function(in.peek().text);
        kind != Node::name && in.ahead().at_any("([")) {
      in.next();
      return kind == Node::product ? read_fraction(in, offset)
                                   : add(kind, offset, {read_bracketed(in)});
    }
    const bool call =
        source_.text()
            .substr(std::min(in.peek().offset + in.peek().text.size(), source_.text().size()))
            .starts_with('(');
    if (call && among(" orbit_sum reynolds ", in.peek().text)) {
      const Node::Kind kind = in.next().text == "reynolds" ? Node::reynolds : Node::orbit_sum;
      return add(kind, offset, {read_bracketed(in)});
    }
    if (call && in.peek().text == "Z") in.fail(finite_field_advice);
    const bool sympy = call && in.peek().text == "S";
    const std::string name = call && !takes_index(in.peek().text) ? in.next().text : read_name(in);
    if (sympy && in.at('/'))
      in.fail(offset,
              "this could be a number of SymPy or a variable: leave out the S, or write " + name);
    if (in.at('(') && !in.peek().after_space)
      in.fail(offset, "there is no function " + name +
                          " (there are sqrt, zeta, E, cos, sin and exp); for a product write " +
                          name + "*(...)");
    return leaf(Node::name, offset, name);
  }

  Id add(Node::Kind kind, std::size_t offset, const std::vector<Id>& operands) {
    for (std::size_t i = 0; i + 1 < operands.size(); ++i)
      nodes_[operands[i]].next = operands[i + 1];
    nodes_.push_back({.kind = kind,
                      .offset = static_cast<std::uint32_t>(offset),
                      .first = operands.empty() ? 0 : operands[0]});
    return static_cast<Id>(nodes_.size() - 1);
  }

  Id leaf(Node::Kind kind, std::size_t offset, const std::string& text) {
    const auto [entry, fresh] =
        word_index_.try_emplace(text, static_cast<std::uint32_t>(words_.size()));
    if (fresh) words_.push_back(text);
    const Id id = add(kind, offset, {});
    nodes_[id].word = entry->second;
    return id;
  }

  Source source_;
  std::vector<Node> nodes_{Node{.kind = Node::sum}};
  std::vector<std::string> words_;
  std::map<std::string, std::uint32_t> word_index_;
};

}  // namespace invar::detail
